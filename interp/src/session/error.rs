//! The one error type for all phases.

use std::ops::Range;

use crate::limits::Limit;
use crate::nock::Failure;
use crate::print::PrintError;
use crate::syntax::{self, ParseError, ParseOptions};
use crate::types::{CompileError, Rejection};

/// Why a source has no printed value. Reaching a limit is always [`Error::Limit`], whatever the phase.
#[derive(Clone, Debug, thiserror::Error)]
pub enum Error {
    #[error(transparent)]
    Parse(ParseError),
    #[error("{}", .0.tag().unwrap_or_else(|| "the compiler rejects this without a message".into()))]
    Compile(Box<Rejection>),
    #[error(transparent)]
    Runtime(Failure),
    /// There is a value, but Hoon's printer crashes on it.
    #[error(transparent)]
    Print(PrintError),
    #[error(transparent)]
    Limit(#[from] Limit),
}

/// Where real Hoon fails.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phase {
    Parse,
    Compile,
    /// Running the program, or printing its value.
    Runtime,
}

impl Error {
    /// Nothing for a limit, which is no verdict on the program.
    pub fn phase(&self) -> Option<Phase> {
        match self {
            Error::Parse(_) => Some(Phase::Parse),
            Error::Compile(_) => Some(Phase::Compile),
            Error::Runtime(_) | Error::Print(_) => Some(Phase::Runtime),
            Error::Limit(_) => None,
        }
    }

    /// The real compiler's name for a compile error.
    pub fn tag(&self) -> Option<String> {
        match self {
            Error::Compile(rejection) => rejection.tag(),
            _ => None,
        }
    }

    /// The bytes at fault, given the source and the options that it was parsed with.
    pub fn span(&self, source: &[u8], options: &ParseOptions) -> Option<Range<usize>> {
        match self {
            Error::Parse(ParseError::Syntax { place, .. } | ParseError::Crash { place }) => {
                Some(place.offset..place.offset)
            }
            Error::Compile(rejection) => {
                syntax::locate(source, options, &rejection.trail.iter().rev().cloned().collect::<Vec<_>>())
            }
            _ => None,
        }
    }
}

impl From<ParseError> for Error {
    fn from(error: ParseError) -> Error {
        match error {
            ParseError::Limit(limit) => limit.into(),
            error => Error::Parse(error),
        }
    }
}

impl From<CompileError> for Error {
    fn from(error: CompileError) -> Error {
        match error {
            CompileError::Limit(limit) => limit.into(),
            CompileError::Rejected(rejection) => Error::Compile(rejection),
        }
    }
}

impl From<Failure> for Error {
    fn from(failure: Failure) -> Error {
        match failure {
            Failure::Limit(limit) => limit.into(),
            failure => Error::Runtime(failure),
        }
    }
}

impl From<PrintError> for Error {
    fn from(error: PrintError) -> Error {
        match error {
            PrintError::Limit(limit) => limit.into(),
            error => Error::Print(error),
        }
    }
}
