//! Anything that can answer "what does this Hoon do?": our interpreter, a real kernel, or another program.

mod adapter;
pub mod engine;
pub mod kernel;
mod launcher;
pub mod levels;
pub(crate) mod noun_text;
pub mod protocol;
pub(crate) mod vase;

use std::fmt::Display;

pub(crate) use adapter::kernel::KernelImplementation;
pub use adapter::reference::Reference;
pub(crate) use launcher::{ImplementationName, Labelled, Launcher};

use crate::host::child::ChildFault;
use crate::host::terminal::abridged;
use levels::{Levels, Question};
use protocol::{Dialect, Reply, Request};

pub(crate) const LACKS_DIALECT: &str = "the implementation does not have this dialect";

pub type Answer = Result<Reply, Fault>;

/// A running implementation. It belongs to one thread, and goes on answering after a fault.
pub trait Implementation {
    fn answer(&mut self, request: &Request) -> Answer;

    /// What it can be asked. Whatever has Hoon with its library has every level.
    fn levels(&self) -> &Levels {
        Levels::all()
    }

    /// The status is `ok`, with a [normalized](Question::normalized) output, or `rejected`, `limit` or `error`.
    fn answer_question(&mut self, question: &Question) -> Answer {
        question.answer_from_hoon(self.answer(&question.as_request())?)
    }

    fn runtime(&self) -> Runtime {
        Runtime::Unknown
    }

    /// Says what is about to be asked, so that it can be worked out all at once. That changes no answer.
    fn prefetch(&mut self, _requests: &[Request]) {}

    fn is_prefetched(&self, _request: &Request) -> bool {
        false
    }

    fn forget_prefetched(&mut self) {}

    /// Whether its failures carry every tag and position that Hoon gives, so that a missing one is a wrong one.
    fn gives_every_reason(&self) -> bool {
        false
    }

    /// Whether it can be asked for this dialect.
    fn knows(&mut self, dialect: Dialect) -> bool {
        dialect.is_standard()
    }
}

/// Whose Nock and jets an implementation runs on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Runtime {
    Ours,
    /// It is slow to start, so it should be told beforehand of all that it will be asked.
    Vere,
    Unknown,
}

/// Why there is no answer. This is never a verdict on the Hoon, so it never passes for a rejection.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Fault {
    #[error("the implementation {0}")]
    Program(#[from] ChildFault),
    #[error("the implementation answered nonsense: {why}\n{text}")]
    Nonsense { why: String, text: String },
}

impl Fault {
    fn cannot_start(why: impl Display) -> Fault {
        ChildFault::CannotStart(format!("{why:#}")).into()
    }

    fn nonsense(why: impl Display, text: &str) -> Fault {
        Fault::Nonsense { why: why.to_string(), text: abridged(text.trim_end(), 400).into_owned() }
    }
}
