//! `==` on nouns, and the hash that goes with it.

use std::cmp::Ordering;
use std::hash::{BuildHasher, Hash, Hasher};

use rustc_hash::FxBuildHasher;

use super::comparison::{Purpose, compare};
use super::fingerprint::fingerprint;
use super::{Atom, Noun, effort};

/// Longer atoms are hashed once, to their fingerprints.
const MOST_WORDS_HASHED: usize = 32;
/// About what a table spends on an entry that has the right hash and the wrong key.
const STEPS_PER_COLLISION: usize = 8;

struct Equality;

impl Purpose for Equality {
    const IS_EQUALITY: bool = true;

    #[inline]
    fn unequal_atoms(_: &Atom, _: &Atom) -> Ordering {
        Ordering::Less
    }
}

impl PartialEq for Noun {
    #[inline(always)]
    fn eq(&self, other: &Noun) -> bool {
        self.is(other) || (self.as_small().is_none() && other.as_small().is_none() && allocated_equal(self, other))
    }
}

impl Eq for Noun {}

#[inline(never)]
fn allocated_equal(left: &Noun, right: &Noun) -> bool {
    let is_equal = compare::<Equality>(left, right).is_eq();
    if !is_equal && left.cached_mug().is_some() && left.cached_mug() == right.cached_mug() {
        effort::add(STEPS_PER_COLLISION);
    }
    is_equal
}

/// A cell hashes as its mug, so a table that a program can fill with cells should be a [`super::NounTable`].
impl Hash for Noun {
    #[inline(always)]
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.as_small().unwrap_or_else(|| allocated_hash(self)));
    }
}

#[inline(never)]
fn allocated_hash(noun: &Noun) -> u64 {
    match noun.as_atom().and_then(Atom::as_big).map(|value| value.as_words()) {
        None => noun.mug().into(),
        Some(words) if words.len() <= MOST_WORDS_HASHED => FxBuildHasher.hash_one(words),
        Some(_) => fingerprint(noun),
    }
}
