//! Interning: equal values share one allocation, so comparing and hashing them costs one pointer.
//!
//! Each thread has one pool for all kinds of value, in order of creation. A value refers only to older ones, so a sweep
//! from newest to oldest frees everything unused in one pass, and dropping never recurses.
//!
//! Most values are built on another that was made just before, and are the only one ever built on it. Such a value is
//! found through that part instead of through the pool's hash table, which keeps the table small enough to stay in cache.

use std::any::Any;
use std::cell::{Cell, OnceCell, RefCell};
use std::fmt;
use std::hash::{BuildHasher, Hash, Hasher};
use std::ops::Deref;
use std::rc::{Rc, Weak};

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use crate::noun::Noun;

/// The pool is not swept while it is smaller than this.
const SMALLEST_SWEEP: usize = 1 << 17;
/// A typical value with its count, its places in the pool and the lists that it owns.
pub(crate) const BYTES_PER_VALUE: usize = 160;

/// A shared, immutable value that is equal to another exactly when it is the same allocation.
pub struct Interned<T>(Rc<Node<T>>);

struct Node<T> {
    value: T,
    noun: OnceCell<Noun>,
    birth: u64,
    /// The first value whose newest part this was. It is never replaced, so any later one is sure to be in the table.
    first_holder: OnceCell<Weak<Node<T>>>,
}

/// A value that can be interned.
pub trait Intern: Hash + Eq + Sized + 'static {
    /// The parts of this value that are of its own kind. Listing them is optional, and only makes interning faster.
    fn parts(&self) -> impl Iterator<Item = &Interned<Self>> {
        std::iter::empty()
    }
}

#[derive(Default)]
struct Pool {
    /// With its hash, if it is in the table.
    by_age: Vec<(Option<u32>, Rc<dyn Any>)>,
    /// Each value's hash and its index in `by_age`.
    by_hash: HashTable<(u32, u32)>,
    size_after_sweep: usize,
    births: u64,
}

thread_local! {
    static POOL: RefCell<Pool> = RefCell::default();
    static POOL_SIZE: Cell<usize> = const { Cell::new(0) };
}

/// An estimate of the memory held by this thread's interned values.
pub(crate) fn live_bytes() -> usize {
    POOL_SIZE.get() * BYTES_PER_VALUE
}

/// The table wants entropy at both ends of a 64-bit hash.
fn widen(hash: u32) -> u64 {
    u64::from(hash).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

impl Pool {
    fn sweep(&mut self) {
        let mut kept = Vec::new();
        while let Some(entry) = self.by_age.pop() {
            if Rc::strong_count(&entry.1) > 1 {
                kept.push(entry);
            }
        }
        self.by_hash.clear();
        self.size_after_sweep = kept.len();
        for (hash, node) in kept.into_iter().rev() {
            self.add(hash, node);
        }
    }

    fn create<T: 'static>(&mut self, hash: Option<u32>, value: T) -> Rc<Node<T>> {
        if self.by_age.len() >= SMALLEST_SWEEP.max(2 * self.size_after_sweep) {
            self.sweep();
        }
        self.births += 1;
        let node = Rc::new(Node { value, noun: OnceCell::new(), birth: self.births, first_holder: OnceCell::new() });
        self.add(hash, node.clone());
        node
    }

    fn add(&mut self, hash: Option<u32>, node: Rc<dyn Any>) {
        if let Some(hash) = hash {
            self.by_hash.insert_unique(widen(hash), (hash, self.by_age.len() as u32), |entry| widen(entry.0));
        }
        self.by_age.push((hash, node));
        POOL_SIZE.set(self.by_age.len());
    }
}

impl Drop for Pool {
    fn drop(&mut self) {
        while let Some((_, node)) = self.by_age.pop() {
            // What is still held belongs to other thread-locals. Leaking it keeps their destructors from recursing.
            if Rc::strong_count(&node) > 1 {
                std::mem::forget(node);
            }
        }
    }
}

impl<T: Intern> Interned<T> {
    pub fn new(value: T) -> Interned<T> {
        let Some(part) = value.parts().max_by_key(|part| part.0.birth).cloned() else {
            return Interned::by_hash(value);
        };
        match part.0.first_holder.get().map(Weak::upgrade) {
            None => {
                let node = POOL.with_borrow_mut(|pool| pool.create(None, value));
                part.0.first_holder.get_or_init(|| Rc::downgrade(&node));
                Interned(node)
            }
            Some(Some(holder)) if holder.value == value => Interned(holder),
            Some(_) => Interned::by_hash(value),
        }
    }

    fn by_hash(value: T) -> Interned<T> {
        let wide_hash = FxBuildHasher.hash_one(&value);
        let hash = (wide_hash ^ (wide_hash >> 32)) as u32;
        POOL.with_borrow_mut(|pool| {
            let node_at = |index: u32| &pool.by_age[index as usize].1;
            let holds_value = |index| node_at(index).downcast_ref::<Node<T>>().is_some_and(|node| node.value == value);
            let found = pool.by_hash.find(widen(hash), |entry| entry.0 == hash && holds_value(entry.1));
            let found = found.and_then(|entry| node_at(entry.1).clone().downcast().ok());
            Interned(found.unwrap_or_else(|| pool.create(Some(hash), value)))
        })
    }
}

impl<T> Interned<T> {
    /// The value itself, for matching.
    #[inline]
    pub fn kind(&self) -> &T {
        &self.0.value
    }

    /// Where the value's noun is kept once it has been made.
    #[inline]
    pub(crate) fn noun_slot(&self) -> &OnceCell<Noun> {
        &self.0.noun
    }
}

impl<T: Intern> From<T> for Interned<T> {
    fn from(value: T) -> Interned<T> {
        Interned::new(value)
    }
}

impl<T> Clone for Interned<T> {
    #[inline]
    fn clone(&self) -> Interned<T> {
        Interned(self.0.clone())
    }
}

impl<T> Deref for Interned<T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        self.kind()
    }
}

impl<T> PartialEq for Interned<T> {
    #[inline]
    fn eq(&self, other: &Interned<T>) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl<T> Eq for Interned<T> {}

impl<T> Hash for Interned<T> {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_usize(Rc::as_ptr(&self.0).addr());
    }
}

impl<T: fmt::Debug> fmt::Debug for Interned<T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.kind().fmt(formatter)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[derive(PartialEq, Eq, Hash)]
    struct Chain(usize, Option<Interned<Chain>>);

    impl Intern for Chain {
        fn parts(&self) -> impl Iterator<Item = &Interned<Chain>> {
            self.1.iter()
        }
    }

    fn chain(start: usize, length: usize) -> Option<Interned<Chain>> {
        (start..start + length).fold(None, |rest, index| Some(Chain(index, rest).into()))
    }

    #[test]
    fn values_in_use_survive_sweeps_and_the_rest_are_freed() {
        let kept = chain(0, 10);
        let on_kept = |index| Interned::new(Chain(index, kept.clone()));
        drop(on_kept(1));
        let second_holder = on_kept(2);
        for round in 1..12 {
            chain(round, SMALLEST_SWEEP / 2);
        }
        assert!(kept == chain(0, 10));
        assert!(second_holder == on_kept(2) && on_kept(1) == on_kept(1));
        assert!(kept != chain(1, 10));
        assert!(live_bytes() <= 2 * SMALLEST_SWEEP * BYTES_PER_VALUE);
    }
}
