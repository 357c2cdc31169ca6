//! The cache behind `%memo` hints and memoising jets. It is bounded, and forgets first what was not used lately.

use std::cell::{Cell, RefCell};

use super::UncheckedJets;
use crate::noun::{Noun, NounTable};

const ENTRIES_PER_GENERATION: usize = 400_000;

/// Products by function and argument. The function is a formula, or 0 for what a jet remembers.
type Products = NounTable<2, Remembered>;

struct Remembered {
    product: Noun,
    unchecked: UncheckedJets,
}

impl Remembered {
    fn recall(&self) -> Noun {
        self.unchecked.note();
        self.product.clone()
    }
}

#[derive(Default)]
pub(super) struct Memo {
    young: RefCell<Products>,
    old: RefCell<Products>,
    /// Those made since this run first printed. In a later run they could keep it from printing what this one did.
    for_this_run: RefCell<Products>,
    has_printed: Cell<bool>,
}

impl Memo {
    pub(super) fn get(&self, function: &Noun, argument: &Noun) -> Option<Noun> {
        if let Some(remembered) = self.young.borrow().get([function, argument]) {
            return Some(remembered.recall());
        }
        if self.has_printed()
            && let Some(remembered) = self.for_this_run.borrow().get([function, argument])
        {
            return Some(remembered.recall());
        }
        let remembered = self.old.borrow_mut().remove([function, argument])?;
        let product = remembered.recall();
        self.add([function, argument], remembered);
        Some(product)
    }

    pub(super) fn insert(&self, function: &Noun, argument: &Noun, product: &Noun) {
        let remembered = Remembered { product: product.clone(), unchecked: UncheckedJets::so_far() };
        if !self.has_printed() {
            return self.add([function, argument], remembered);
        }
        if self.for_this_run.borrow().len() >= ENTRIES_PER_GENERATION {
            self.for_this_run.take();
        }
        self.for_this_run.borrow_mut().get_or_insert([function, argument], remembered);
    }

    fn add(&self, key: [&Noun; 2], remembered: Remembered) {
        if self.young.borrow().len() >= ENTRIES_PER_GENERATION {
            self.old.replace(self.young.take());
        }
        self.young.borrow_mut().get_or_insert(key, remembered);
    }

    pub(super) fn clear(&self) {
        self.young.take();
        self.old.take();
        self.for_this_run.take();
    }

    pub(super) fn note_printing(&self) {
        self.has_printed.set(true);
    }

    pub(super) fn has_printed(&self) -> bool {
        self.has_printed.get()
    }

    pub(super) fn end_run(&self) {
        if self.has_printed.take() {
            self.for_this_run.take();
        }
    }
}
