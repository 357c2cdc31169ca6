//! Nouns, the only data that Hoon has: an atom is a natural number, and a cell is a pair of nouns.
//!
//! Invariants:
//! - A noun never changes while anyone else can see it, and belongs to the thread that made it.
//! - Atoms below 2^63 never allocate.
//! - No operation here recurses on the native stack over a noun, and none is slowed by sharing: a noun that doubles a
//!   hundred times compares, hashes, jams and drops in about a hundred steps.
//! - Equal mugs are common: those of a long list of one item repeat after some tens of thousands of cells. So nothing
//!   here relies on them to tell nouns apart quickly, and what can still take long adds to [`effort`], which costs fuel.

mod atom;
pub mod axis;
mod comparison;
mod display;
mod distinct;
mod effort;
mod equality;
mod fingerprint;
#[allow(unsafe_code)]
mod heap;
mod jam;
mod list;
mod mug;
mod order;
#[allow(unsafe_code)]
mod repr;
mod scale;
mod table;
#[cfg(test)]
pub(crate) mod tests;
pub mod treap;
mod twins;

pub(crate) use distinct::{DistinctPart, WorkDone, distinct_parts, unwatched};
pub(crate) use effort::effort;
pub(crate) use heap::{live_bytes, prefetch};
pub(crate) use jam::jam_watched;
pub use jam::{CueError, cue, jam};
pub use list::Items;
pub(crate) use mug::murmur3;
pub use order::key_order;
pub(crate) use order::{alphabetical_order, depth_order, priority_order};
pub use repr::{Atom, Noun, View};
pub(crate) use scale::scaled;
pub(crate) use table::NounTable;

/// A name such as a face, an arm or an aura: ASCII text, least significant byte first. The empty name is `$`.
pub type Term = Atom;

/// Builds a right-nested cell from anything that converts to nouns: `cell![6, test, "yes", 0]`.
#[doc(hidden)]
#[macro_export]
macro_rules! cell {
    ($last:expr $(,)?) => { $crate::noun::Noun::from($last) };
    ($head:expr, $($rest:expr),+ $(,)?) => {
        $crate::noun::Noun::cell($crate::noun::Noun::from($head), $crate::cell![$($rest),+])
    };
}

impl Noun {
    /// The atom 0: also `~`, the empty list and yes.
    pub const ZERO: Noun = Noun::small(0);

    /// Hoon's booleans: yes is 0 and no is 1.
    #[inline]
    pub fn loobean(yes: bool) -> Noun {
        Noun::small(u32::from(!yes))
    }

    #[inline]
    pub fn as_loobean(&self) -> Option<bool> {
        self.as_small().filter(|value| *value < 2).map(|value| value == 0)
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        self.as_small() == Some(0)
    }

    #[inline]
    pub fn as_u64(&self) -> Option<u64> {
        self.as_atom()?.as_u64()
    }

    #[inline]
    pub fn head(&self) -> Option<&Noun> {
        self.as_cell().map(|(head, _)| head)
    }

    #[inline]
    pub fn tail(&self) -> Option<&Noun> {
        self.as_cell().map(|(_, tail)| tail)
    }

    /// Reads `[a b c]` as its `N` parts; the last takes whatever remains.
    #[inline]
    pub fn as_tuple<const N: usize>(&self) -> Option<[&Noun; N]> {
        let mut parts = [self; N];
        for index in 1..N {
            (parts[index - 1], parts[index]) = parts[index - 1].as_cell()?;
        }
        Some(parts)
    }

    /// Whether this is the atom that spells `text`.
    pub fn is_text(&self, text: &str) -> bool {
        self.as_atom().is_some_and(|atom| atom.is_text(text))
    }

    /// Hoon's `unit`: `~` or `[~ value]`.
    pub fn unit(value: Option<Noun>) -> Noun {
        value.map_or(Noun::ZERO, |value| Noun::cell(Noun::ZERO, value))
    }
}

impl Default for Noun {
    fn default() -> Noun {
        Noun::ZERO
    }
}

impl From<u64> for Noun {
    #[inline]
    fn from(value: u64) -> Noun {
        Atom::from(value).into()
    }
}

impl From<&str> for Noun {
    fn from(text: &str) -> Noun {
        Atom::from(text).into()
    }
}

impl From<&Noun> for Noun {
    #[inline]
    fn from(noun: &Noun) -> Noun {
        noun.clone()
    }
}

impl From<&Atom> for Noun {
    #[inline]
    fn from(atom: &Atom) -> Noun {
        atom.clone().into()
    }
}
