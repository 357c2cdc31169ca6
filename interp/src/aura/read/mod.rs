//! Text as atoms (`+so`).
//!
//! Each function reads one literal from the start of a text and leaves what follows. As in Hoon, the first alternative that matches
//! wins, and a value is worked out as soon as its text has matched, so it can crash a parse that would have failed later.

mod literal;
mod name;
mod number;
mod reader;
mod time;

use reader::{AtomReader, Step};

use super::{AuraFault, Coin, Dialect, Dime};
use crate::limits::Budget;
use crate::noun::{Atom, Term};

/// The result of reading the start of a text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Scan<T> {
    /// The furthest offset that any alternative reached, which is where Hoon reports a syntax error.
    pub furthest: usize,
    /// The value and the offset of its end, or `None` if the text does not match.
    pub outcome: Result<Option<(T, usize)>, AuraFault>,
}

/// Any literal (`+nuck`).
pub fn coin(text: &[u8], budget: &Budget) -> Scan<Coin> {
    coin_in(Dialect::Hoon136, text, budget)
}

pub(crate) fn coin_in(dialect: Dialect, text: &[u8], budget: &Budget) -> Scan<Coin> {
    AtomReader::scan(text, budget, |reader| reader.in_dialect(dialect).coin())
}

/// An unsigned number in any base (`+bisk`).
pub(crate) fn unsigned(text: &[u8], budget: &Budget) -> Scan<Dime> {
    AtomReader::scan(text, budget, AtomReader::unsigned)
}

/// A signed number in any base (`+tash`).
pub(crate) fn signed(text: &[u8], budget: &Budget) -> Scan<Dime> {
    AtomReader::scan(text, budget, AtomReader::signed)
}

/// A decimal number without dots or leading zeros (`+dim:ag`).
pub(crate) fn decimal(text: &[u8], budget: &Budget) -> Scan<Atom> {
    AtomReader::scan(text, budget, AtomReader::decimal)
}

/// The rest of an atom that began with `.` (`+zust`).
pub(crate) fn dime_after_dot(text: &[u8], budget: &Budget) -> Scan<Dime> {
    AtomReader::scan(text, budget, AtomReader::dime_after_dot)
}

/// The rest of an atom that began with `~`, other than null (`+crub`).
pub(crate) fn dime_after_tilde(dialect: Dialect, text: &[u8], budget: &Budget) -> Scan<Dime> {
    AtomReader::scan(text, budget, |reader| reader.in_dialect(dialect).dime_after_tilde())
}

/// The literal that is the whole of the text (`+slay`).
pub fn whole_coin(text: &[u8], budget: &Budget) -> Result<Option<Coin>, AuraFault> {
    whole_coin_in(Dialect::Hoon136, text, budget)
}

pub(super) fn whole_coin_in(dialect: Dialect, text: &[u8], budget: &Budget) -> Result<Option<Coin>, AuraFault> {
    whole(text, budget, |reader| reader.in_dialect(dialect).coin())
}

/// The atom of this aura that is the whole of the text (`+slaw`).
pub fn whole_atom(aura: &Term, text: &[u8], budget: &Budget) -> Result<Option<Atom>, AuraFault> {
    // For these auras Hoon tries only their own syntax, so another's cannot crash it.
    let may_match = match (aura.to_bytes().as_slice(), text) {
        (b"da", _) => return whole(text, budget, |reader| reader.expect("~").and_then(|()| reader.date())),
        (b"p", _) => return whole(text, budget, |reader| reader.expect("~").and_then(|()| reader.ship())),
        (b"ta", _) => text.starts_with(b"~."),
        (b"ud" | b"ux" | b"uv" | b"tas", [b'~' | b'.', ..]) => false,
        _ => true,
    };
    Ok(match if may_match { whole_coin(text, budget)? } else { None } {
        Some(Coin::Dime(dime)) if dime.aura == *aura => Some(dime.value),
        _ => None,
    })
}

fn whole<'a, T>(
    text: &'a [u8],
    budget: &'a Budget,
    rule: impl FnOnce(&mut AtomReader<'a>) -> Step<T>,
) -> Result<Option<T>, AuraFault> {
    Ok(AtomReader::scan(text, budget, rule).outcome?.and_then(|(value, end)| (end == text.len()).then_some(value)))
}
