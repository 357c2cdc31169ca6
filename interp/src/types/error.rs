//! Why the compiler refuses a program.

use super::Type;
use crate::expand::ExpandError;
use crate::limits::Limit;
use crate::syntax::ast::{Hoon, Spot, Wing};

pub(crate) type Result<T> = std::result::Result<T, CompileError>;

#[derive(Clone, Debug)]
pub enum CompileError {
    /// Real Hoon refuses the program too.
    Rejected(Box<Rejection>),
    Limit(Limit),
}

#[derive(Clone, Debug, Default)]
pub struct Rejection {
    /// The real compiler's stack trace, innermost first. It can be empty: some of its checks have no message.
    pub frames: Vec<TraceLine>,
    /// The expressions that were being compiled, innermost first.
    pub trail: Vec<Hoon>,
}

/// One line of the real compiler's stack trace.
#[derive(Clone, Debug)]
pub enum TraceLine {
    /// `nest-fail`
    Message(String),
    /// `-need.@ud`
    LabelledType(&'static str, Type),
    /// The type that `~!` asked for.
    Type(Type),
    /// `-find.a.b`
    LabelledWing(&'static str, Wing),
    /// `[%test ~[%a]]`, the wing of a `?=`.
    TestedWing(Wing),
    /// Source compiled under `!:`.
    Spot(Spot),
}

impl Rejection {
    /// The real compiler's name for the fault, such as `nest-fail` or `find`.
    pub fn tag(&self) -> Option<String> {
        self.frames.iter().find_map(|frame| match frame {
            // A failed look-up inside the real compiler, and the noun that it shows, are no name for a fault.
            TraceLine::Message(text) if text == "need" || text.starts_with('[') => None,
            // `duplicate arm: +a` and `unexpected-arm.a` name the arm after the tag.
            TraceLine::Message(text) => {
                text.split([':', '.']).next().map(|tag| tag.trim_start_matches('%').replace(' ', "-"))
            }
            TraceLine::LabelledWing(label, _) => Some((*label).to_owned()),
            _ => None,
        })
    }

    /// For a `nest-fail`, the type that was needed and the type that was found.
    pub fn mismatch(&self) -> Option<(&Type, &Type)> {
        match self.frames.as_slice() {
            [_, TraceLine::LabelledType("have", have), TraceLine::LabelledType("need", need), ..] => Some((need, have)),
            _ => None,
        }
    }
}

impl CompileError {
    pub(crate) fn new(message: impl Into<String>) -> CompileError {
        CompileError::silent().under(TraceLine::Message(message.into()))
    }

    /// A refusal that only the frames around it will explain.
    pub(crate) fn silent() -> CompileError {
        CompileError::Rejected(Box::default())
    }

    pub(crate) fn under(mut self, frame: TraceLine) -> CompileError {
        if let CompileError::Rejected(rejection) = &mut self {
            rejection.frames.push(frame);
        }
        self
    }

    pub(crate) fn under_message(self, message: impl Into<String>) -> CompileError {
        self.under(TraceLine::Message(message.into()))
    }
}

impl From<Limit> for CompileError {
    fn from(limit: Limit) -> CompileError {
        CompileError::Limit(limit)
    }
}

impl From<ExpandError> for CompileError {
    fn from(error: ExpandError) -> CompileError {
        match error {
            ExpandError::Reported(message) => CompileError::new(String::from_utf8_lossy(&message)),
            ExpandError::UnknownLoop(name) => CompileError::new(format!("[%loop %{}]", name.to_text())),
            ExpandError::NothingToCompose => CompileError::new("open-mcsg"),
            ExpandError::WrongVersion => CompileError::new("hoon-version"),
            ExpandError::Limit(limit) => limit.into(),
        }
    }
}

/// Adds context to a failure on its way out.
pub(crate) trait Tracing: Sized {
    fn under(self, frame: impl FnOnce() -> TraceLine) -> Self;

    fn within(self, hoon: &Hoon) -> Self;

    #[inline]
    fn under_message(self, message: &'static str) -> Self {
        self.under(|| TraceLine::Message(message.to_owned()))
    }
}

impl<T> Tracing for Result<T> {
    #[inline]
    fn under(self, frame: impl FnOnce() -> TraceLine) -> Self {
        self.map_err(|error| error.under(frame()))
    }

    #[inline]
    fn within(mut self, hoon: &Hoon) -> Self {
        if let Err(CompileError::Rejected(rejection)) = &mut self {
            rejection.trail.push(hoon.clone());
        }
        self
    }
}
