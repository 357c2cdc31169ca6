//! Auras: how atoms are read from text, printed, checked and nested in one another.
//!
//! Everything here but [`draft`] gives Hoon's answer, faults included: where Hoon crashes the result is [`AuraFault::Crash`].
//! Work that grows faster than the size of its input is paid for before it is done.

mod base58;
mod dialect;
mod digits;
pub mod draft;
pub mod float;
mod nesting;
pub(crate) mod phonetic;
pub mod read;
#[cfg(test)]
mod tests;
pub mod text;
mod time;
pub mod write;

pub use dialect::Dialect;
pub(crate) use nesting::fits;
pub use text::is_sane;

use crate::cell;
use crate::limits::Limit;
use crate::noun::{Atom, Noun, Term};

/// The auras that have a literal, in alphabetical order.
pub(crate) const LITERAL_AURAS: [&str; 30] = [
    "c", "da", "dr", "f", "if", "is", "n", "p", "q", "rd", "rh", "rq", "rs", "sb", "sc", "sd", "si", "sv", "sw", "sx",
    "t", "ta", "tas", "ub", "uc", "ud", "ui", "uv", "uw", "ux",
];

/// An atom with its aura (`$dime`).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dime {
    pub aura: Term,
    pub value: Atom,
}

impl Dime {
    pub fn new(aura: &str, value: impl Into<Atom>) -> Dime {
        Dime { aura: aura.into(), value: value.into() }
    }
}

/// A literal that can be written without spaces or brackets (`$coin`).
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Coin {
    Dime(Dime),
    /// Any noun, written as its jam: `~04hh`.
    Blob(Noun),
    /// A tuple: `._1_2__`. Each level doubles the escapes inside it, so these are never deep.
    Many(Vec<Coin>),
}

impl Coin {
    pub fn to_noun(&self) -> Noun {
        match self {
            Coin::Dime(dime) => cell![0, &dime.aura, &dime.value],
            Coin::Blob(noun) => cell!["blob", noun],
            Coin::Many(coins) => cell!["many", Noun::list(coins.iter().map(Coin::to_noun))],
        }
    }
}

/// Why reading or printing gave no answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum AuraFault {
    /// Hoon crashes on this input, leaving this message in the trace.
    #[error("{}", .0.unwrap_or("crash"))]
    Crash(Option<&'static str>),
    #[error(transparent)]
    Limit(#[from] Limit),
}
