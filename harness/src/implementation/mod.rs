//! Anything that can answer "what does this Hoon do?": our interpreter, a real kernel, or another program.

pub(crate) mod child;
mod exec;
mod kernel;
mod launcher;
mod process_group;
mod reference;
mod serve;
mod trace;
mod urbit;
mod words;

use std::fmt::Display;
use std::process::ExitStatus;
use std::time::Duration;

pub(crate) use kernel::KernelImplementation;
pub(crate) use launcher::{Launcher, Spec};
pub use reference::Reference;

use crate::protocol::{Dialect, Reply, Request};
use crate::terminal::abridged;

pub(crate) const LACKS_DIALECT: &str = "the implementation does not have this dialect";

/// A running implementation. It belongs to one thread, and goes on answering after a fault.
pub trait Implementation {
    fn answer(&mut self, request: &Request) -> Result<Reply, Fault>;

    /// Whether its failures carry every tag and position that Hoon gives, so that a missing one is a wrong one.
    fn gives_every_reason(&self) -> bool {
        false
    }

    /// Whether it can be asked for this dialect.
    fn knows(&mut self, dialect: Dialect) -> bool {
        dialect.is_standard()
    }
}

/// Why there is no answer. This is never a verdict on the Hoon, so it never passes for a rejection.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Fault {
    #[error("the implementation could not be started: {0}")]
    CannotStart(String),
    #[error("the implementation timed out: no answer within {0:?}")]
    TimedOut(Duration),
    #[error("the implementation died without answering ({status})\n{errors}")]
    Died { status: ExitStatus, errors: String },
    #[error("the implementation flooded its output: more than {0} bytes")]
    Flooded(usize),
    #[error("the implementation answered nonsense: {why}\n{text}")]
    Nonsense { why: String, text: String },
}

impl Fault {
    fn nonsense(why: impl Display, text: &str) -> Fault {
        Fault::Nonsense { why: why.to_string(), text: abridged(text.trim_end(), 400).into_owned() }
    }
}
