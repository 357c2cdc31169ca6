//! The four total orders on nouns. Hoon's arms answer yes where these answer `Less` or `Equal`.

use std::cmp::Ordering;

use super::comparison::{Purpose, compare};
use super::{Atom, Noun, effort};

/// Atoms before cells, atoms by value, cells by head and then tail (`+dor`).
pub(crate) fn depth_order(left: &Noun, right: &Noun) -> Ordering {
    compare::<ByValue>(left, right)
}

/// As [`depth_order`], but atoms compare as text (`+aor`).
pub(crate) fn alphabetical_order(left: &Noun, right: &Noun) -> Ordering {
    compare::<AsText>(left, right)
}

/// The left-to-right order of keys in a map or set: by mug (`+gor`).
#[inline]
pub fn key_order(left: &Noun, right: &Noun) -> Ordering {
    left.mug().cmp(&right.mug()).then_with(|| depth_order(left, right))
}

/// The top-to-bottom order of keys in a map or set: by the mug of the mug (`+mor`).
#[inline]
pub(crate) fn priority_order(left: &Noun, right: &Noun) -> Ordering {
    let priority = |noun: &Noun| Noun::mug_of_word(noun.mug().into());
    priority(left).cmp(&priority(right)).then_with(|| depth_order(left, right))
}

struct ByValue;
struct AsText;

impl Purpose for ByValue {
    #[inline]
    fn unequal_atoms(left: &Atom, right: &Atom) -> Ordering {
        let Some((left, right)) = left.as_big().zip(right.as_big()) else { return left.cmp(right) };
        effort::add_words(left.as_words().len().min(right.as_words().len()));
        left.cmp(right)
    }
}

impl Purpose for AsText {
    fn unequal_atoms(left: &Atom, right: &Atom) -> Ordering {
        let (left, right) = (left.to_big(), right.to_big());
        let (left, right) = (left.as_words(), right.as_words());
        let shared = left.iter().zip(right).take_while(|(left, right)| left == right).count();
        effort::add_words(shared);
        left.get(shared).map(|word| word.to_le_bytes()).cmp(&right.get(shared).map(|word| word.to_le_bytes()))
    }
}
