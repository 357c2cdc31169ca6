//! Native versions of library arms, one file per section of the library.
//!
//! Invariants:
//! - A jet gives what its Hoon gives. Where the Hoon crashes, or the sample is not of the arm's type, the jet punts and
//!   the Nock decides, so the trace is the Hoon's own. `+sub`, whose Hoon would take for ever to crash, crashes for
//!   itself, and `+bend` answers in one case where its Nock crashes.
//! - A jet pays fuel in proportion to its work, and checks the size of an atom before making it.
//! - Native recursion over a noun draws on the budget's depth.
//! - Each jet comes with a [`Probe`], which says how to compare it with its Hoon.

#[macro_use]
mod entry;

mod argument;
mod arithmetic;
pub(crate) mod auras;
mod bit_string;
mod bits;
pub mod compiler;
mod cost;
mod floats;
mod lists;
pub mod matching;
mod nouns;
mod parsing;
mod probe;
mod sha;
mod shortcuts;
mod signed;
mod text;
mod treaps;
pub mod vere;
mod virtualization;
pub mod zuse;

pub use entry::Entry;
pub use probe::{Choose, Probe};

use crate::nock::Jet;

const SECTIONS: &[&[Entry]] = &[
    arithmetic::JETS,
    bits::JETS,
    floats::HALF,
    floats::SINGLE,
    floats::DOUBLE,
    floats::QUAD,
    lists::JETS,
    nouns::JETS,
    parsing::JETS,
    sha::JETS,
    signed::JETS,
    text::JETS,
    treaps::JETS,
    virtualization::JETS,
];

/// Each jet of the standard library, with its probe.
pub fn entries() -> impl Iterator<Item = &'static Entry> {
    SECTIONS.iter().copied().flatten()
}

/// The jets of the standard library.
pub fn standard() -> impl Iterator<Item = &'static Jet> {
    entries().map(|entry| &entry.jet)
}

/// Every jet that a real kernel can have: those of the standard library, and zuse's.
pub fn of_kernel() -> impl Iterator<Item = &'static Jet> {
    standard().chain(zuse::entries().map(|entry| &entry.jet))
}
