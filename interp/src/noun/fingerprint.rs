//! The fingerprint: a 64-bit hash that tells apart nouns whose mugs are equal.
//!
//! A cell has no room for one, so it is noted only on parts that took some work to hash. Once a noun has been hashed,
//! any part of it is therefore at most that much work from its fingerprint.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::num::NonZeroU64;

use super::repr::SideNote;
use super::{Noun, View, effort};

/// In cells, or in words of an atom.
const WORTH_NOTING: usize = 16;
const STEPS_PER_HASH: usize = 4;

pub(super) fn fingerprint(whole: &Noun) -> u64 {
    /// A cell that is being hashed. `head` is that half's fingerprint, once it is known.
    struct Open<'a> {
        cell: &'a Noun,
        head: Option<NonZeroU64>,
        cost_before: usize,
    }
    let mut open: Vec<Open> = Vec::new();
    let (mut noun, mut cost) = (whole, 0);
    loop {
        let mut print = match (noun.note().fingerprint, noun.view()) {
            (Some(print), _) => print,
            (None, View::Atom(atom)) => {
                let value = atom.to_big();
                let print = strong_hash(value.as_words());
                effort::add(value.as_words().len());
                if value.as_words().len() >= WORTH_NOTING {
                    note(noun, print);
                }
                print
            }
            (None, View::Cell(head, _)) => {
                open.push(Open { cell: noun, head: None, cost_before: cost });
                (noun, cost) = (head, cost + 1);
                continue;
            }
        };
        loop {
            let Some(parent) = open.last_mut() else { return print.get() };
            let Some(head) = parent.head else {
                parent.head = Some(print);
                noun = parent.cell.tail().expect("only cells are opened");
                break;
            };
            // A slice is hashed with its length, so no atom reads the same as this.
            print = strong_hash((u64::MAX, head, print));
            if cost - parent.cost_before >= WORTH_NOTING {
                note(parent.cell, print);
                cost = parent.cost_before;
            }
            open.pop();
        }
    }
}

/// SipHash with a fixed key, so that the fuel spent is the same in every run.
fn strong_hash(value: impl Hash) -> NonZeroU64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    effort::add(STEPS_PER_HASH);
    NonZeroU64::new(hasher.finish()).unwrap_or(NonZeroU64::MIN)
}

fn note(noun: &Noun, print: NonZeroU64) {
    noun.set_note(SideNote { fingerprint: Some(print), ..noun.note() });
}

/// Whether fingerprints show that two nouns differ. They are consulted only if one of the two has its own at hand.
#[inline]
pub(super) fn differ_by_fingerprint(left: &Noun, right: &Noun) -> bool {
    let is_noted = |noun: &Noun| noun.note().fingerprint.is_some();
    (is_noted(left) || is_noted(right)) && fingerprint(left) != fingerprint(right)
}
