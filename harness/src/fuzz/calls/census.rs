//! Which arms have been called, and which of them never gave a product.

use std::collections::BTreeMap;

use crate::generate::calls::Uncallable;

#[derive(Clone, Debug, Default)]
pub struct Census {
    /// Those that the implementation answered.
    pub calls: u64,
    arms: BTreeMap<String, Headway>,
}

/// How far the calls of an arm have got, from least to most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Headway {
    NotReached,
    NoRoute(Uncallable),
    NoProduct,
    Product,
}

impl Census {
    pub(super) fn list(&mut self, arm: &str) {
        self.raise(arm, Headway::NotReached);
    }

    pub(super) fn reach(&mut self, arm: &str, obstacle: Option<Uncallable>) {
        self.raise(arm, obstacle.map_or(Headway::NoProduct, Headway::NoRoute));
    }

    /// A call that the implementation answered. A probe's is counted, but belongs to no arm.
    pub(super) fn count(&mut self, arm: &str, has_product: bool) {
        self.calls += 1;
        if let Some(headway) = self.arms.get_mut(arm).filter(|_| has_product) {
            *headway = Headway::Product;
        }
    }

    fn raise(&mut self, arm: &str, headway: Headway) {
        match self.arms.get_mut(arm) {
            Some(held) => *held = headway.max(*held),
            None => drop(self.arms.insert(arm.to_owned(), headway)),
        }
    }

    pub(crate) fn merge(&mut self, more: &Census) {
        self.calls += more.calls;
        more.arms.iter().for_each(|(arm, headway)| self.raise(arm, *headway));
    }

    pub fn listed(&self) -> usize {
        self.arms.len()
    }

    pub fn not_reached(&self) -> usize {
        self.arms.values().filter(|headway| **headway == Headway::NotReached).count()
    }

    /// The arms whose turn came and that gave no product, by the reason.
    pub fn unsuccessful(&self) -> BTreeMap<&'static str, Vec<&str>> {
        let mut by_reason: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for (arm, headway) in &self.arms {
            let reason = match headway {
                Headway::NotReached | Headway::Product => continue,
                Headway::NoRoute(Uncallable::NoArguments) => "no arguments were found that compile",
                Headway::NoRoute(Uncallable::GivesCode) => "its product holds code, which is not compared",
                Headway::NoRoute(Uncallable::TakesCode) => "it takes the compiler's own data, which needs --kernel",
                Headway::NoProduct => "every call crashed or reached a limit",
            };
            by_reason.entry(reason).or_default().push(arm.as_str());
        }
        by_reason
    }
}
