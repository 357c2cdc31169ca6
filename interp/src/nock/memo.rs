//! The cache behind `%memo` hints and memoising jets. It is bounded, and forgets first what was not used lately.

use std::cell::RefCell;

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
}

impl Memo {
    pub(super) fn get(&self, function: &Noun, argument: &Noun) -> Option<Noun> {
        if let Some(remembered) = self.young.borrow().get([function, argument]) {
            return Some(remembered.recall());
        }
        let remembered = self.old.borrow_mut().remove([function, argument])?;
        let product = remembered.recall();
        self.add([function, argument], remembered);
        Some(product)
    }

    pub(super) fn insert(&self, function: &Noun, argument: &Noun, product: &Noun) {
        self.add([function, argument], Remembered { product: product.clone(), unchecked: UncheckedJets::so_far() });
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
    }
}
