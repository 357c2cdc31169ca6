//! A count of the work done in comparing nouns.
//!
//! `==`, sorting and hash tables have no budget to draw on, so their work is counted here, and a budget collects it.

use std::cell::Cell;

const WORDS_PER_STEP: usize = 4;

thread_local! {
    static STEPS: Cell<u64> = const { Cell::new(0) };
}

/// The steps that this thread has taken so far, each worth a unit of fuel.
#[inline]
pub(crate) fn effort() -> u64 {
    STEPS.get()
}

#[inline]
pub(super) fn add(steps: usize) {
    STEPS.set(STEPS.get() + steps as u64);
}

/// Counts one pass over so many words of an atom.
#[inline]
pub(super) fn add_words(words: usize) {
    add(words / WORDS_PER_STEP);
}
