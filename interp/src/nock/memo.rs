//! The cache behind `%memo` hints and memoising jets. It is bounded, and forgets first what was not used lately.

use std::cell::RefCell;
use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::UncheckedJets;
use crate::noun::Noun;

const ENTRIES_PER_GENERATION: usize = 400_000;

struct Entry {
    hash: u64,
    /// A formula, or 0 for what a jet remembers.
    function: Noun,
    argument: Noun,
    product: Noun,
    unchecked: UncheckedJets,
}

#[derive(Default)]
pub(super) struct Memo {
    young: RefCell<HashTable<Entry>>,
    old: RefCell<HashTable<Entry>>,
}

impl Memo {
    pub(super) fn get(&self, function: &Noun, argument: &Noun) -> Option<Noun> {
        let hash = FxBuildHasher.hash_one((function, argument));
        let matches = |entry: &Entry| entry.hash == hash && entry.function == *function && entry.argument == *argument;
        if let Some(entry) = self.young.borrow().find(hash, matches) {
            entry.unchecked.note();
            return Some(entry.product.clone());
        }
        let (entry, _) = self.old.borrow_mut().find_entry(hash, matches).ok()?.remove();
        entry.unchecked.note();
        let product = entry.product.clone();
        self.add(entry);
        Some(product)
    }

    pub(super) fn insert(&self, function: &Noun, argument: &Noun, product: &Noun) {
        let hash = FxBuildHasher.hash_one((function, argument));
        self.add(Entry {
            hash,
            function: function.clone(),
            argument: argument.clone(),
            product: product.clone(),
            unchecked: UncheckedJets::so_far(),
        });
    }

    fn add(&self, entry: Entry) {
        if self.young.borrow().len() >= ENTRIES_PER_GENERATION {
            self.old.replace(self.young.take());
        }
        self.young.borrow_mut().insert_unique(entry.hash, entry, |entry| entry.hash);
    }

    pub(super) fn clear(&self) {
        self.young.take();
        self.old.take();
    }
}
