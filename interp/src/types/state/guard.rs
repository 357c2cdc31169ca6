//! Guards against loops: what a walk has met on its way down from the root.

use std::hash::Hash;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::limits::{Budget, Limit};

/// A path on the native stack, newest first, for walks in which it is short.
pub(crate) struct Visited<'a, T>(Option<(T, &'a Visited<'a, T>)>);

impl<'a, T: PartialEq> Visited<'a, T> {
    pub(crate) const NOTHING: Self = Visited(None);

    pub(crate) fn and(&'a self, item: T) -> Visited<'a, T> {
        Visited(Some((item, self)))
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_none()
    }

    #[inline]
    pub(crate) fn contains(&self, item: &T, budget: &Budget) -> Result<bool, Limit> {
        let mut rest = self;
        while let Some((seen, earlier)) = &rest.0 {
            if seen == item {
                return Ok(true);
            }
            budget.spend(1)?;
            rest = earlier;
        }
        Ok(false)
    }
}

/// This many items are quicker to scan than to hash.
const SCANNED: usize = 16;

/// A path of distinct items, outermost first, for walks in which it can be as long as the source.
pub(crate) struct OpenSet<T> {
    items: SmallVec<[T; 4]>,
    depth_beyond_scan: FxHashMap<T, usize>,
}

impl<T> Default for OpenSet<T> {
    fn default() -> OpenSet<T> {
        OpenSet { items: SmallVec::new(), depth_beyond_scan: FxHashMap::default() }
    }
}

impl<T: Clone + Eq + Hash> OpenSet<T> {
    pub(crate) fn items(&self) -> &[T] {
        &self.items
    }

    #[inline]
    pub(crate) fn depth_of(&self, item: &T) -> Option<usize> {
        let scanned = self.items.iter().take(SCANNED).position(|open| open == item);
        scanned.or_else(|| self.depth_beyond_scan.get(item).copied())
    }

    #[inline]
    pub(crate) fn contains(&self, item: &T) -> bool {
        self.depth_of(item).is_some()
    }

    #[inline]
    pub(crate) fn push(&mut self, item: T) {
        if self.items.len() >= SCANNED {
            self.depth_beyond_scan.insert(item.clone(), self.items.len());
        }
        self.items.push(item);
    }

    #[inline]
    pub(crate) fn pop(&mut self) {
        if let Some(item) = self.items.pop().filter(|_| self.items.len() >= SCANNED) {
            self.depth_beyond_scan.remove(&item);
        }
    }
}
