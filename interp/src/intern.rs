//! Interning: equal values share one allocation, so comparing and hashing them costs one pointer.
//!
//! Each thread has one pool for all kinds of value, in order of creation. A value refers only to older ones, so a sweep
//! from newest to oldest frees everything unused in one pass, and dropping never recurses.
//!
//! Most values are built on a part that was made just before, and that few others are ever built on. Such a value is
//! found through a short chain of that part's *holders*, in memory that is already at hand. Only the holders of a
//! crowded part, and values with no part, need the pool's hash table.

use std::any::Any;
use std::cell::{Cell, OnceCell, RefCell};
use std::fmt;
use std::hash::{BuildHasher, Hash, Hasher};
use std::ops::Deref;
use std::rc::Rc;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use crate::noun::Noun;

/// The pool is not swept while it is smaller than this.
const SMALLEST_SWEEP: usize = 1 << 17;
/// A typical value with its count, its places in the pool and the lists that it owns.
pub(crate) const BYTES_PER_VALUE: usize = 160;
const LONGEST_CHAIN: usize = 4;

/// An index into the pool, or one of the two marks below.
type PoolIndex = u32;
const END_OF_CHAIN: PoolIndex = PoolIndex::MAX;
/// In place of a chain: the holders are in the hash table.
const CROWDED: PoolIndex = PoolIndex::MAX - 1;

/// A shared, immutable value that is equal to another exactly when it is the same allocation.
pub struct Interned<T>(Rc<Allocation<T>>);

struct Allocation<T> {
    value: T,
    anchor: Anchor,
    /// Zero until computed, since no mug is zero.
    mug: Cell<u32>,
    /// Where a [`SideTable`] last put this value.
    row: Cell<u32>,
    noun: OnceCell<Noun>,
}

/// A value's place in the pool, and the way to the values that were built on it.
pub struct Anchor {
    index: Cell<PoolIndex>,
    newest_holder: Cell<PoolIndex>,
}

impl Anchor {
    #[inline]
    pub(crate) fn or_newer<'a>(&'a self, other: &'a Anchor) -> &'a Anchor {
        if other.index.get() > self.index.get() { other } else { self }
    }
}

/// A value that can be interned.
pub trait Intern: Hash + Eq + Sized + 'static {
    /// The interned part to find this value through. Equal values must choose alike, and the newest part is the best
    /// choice. Having one only makes interning faster.
    fn newest_part(&self) -> Option<&Anchor> {
        None
    }
}

trait Pooled: Any {
    fn anchor(&self) -> &Anchor;
}

impl<T: 'static> Pooled for Allocation<T> {
    fn anchor(&self) -> &Anchor {
        &self.anchor
    }
}

struct PoolEntry {
    /// Empty only during a sweep.
    allocation: Option<Rc<dyn Pooled>>,
    hash: u32,
    older_holder: PoolIndex,
}

impl PoolEntry {
    #[inline(always)]
    fn holding<T: Intern>(&self, value: &T) -> Option<Rc<Allocation<T>>> {
        let allocation: Rc<dyn Any> = self.allocation.clone()?;
        allocation.downcast::<Allocation<T>>().ok().filter(|allocation| allocation.value == *value)
    }
}

struct Pool {
    by_age: Vec<PoolEntry>,
    by_hash: HashTable<(u32, PoolIndex)>,
    /// The size at which to sweep.
    next_sweep: usize,
}

thread_local! {
    // Room that is never written costs nothing, and copying the pool as it grows would slow each start.
    static POOL: RefCell<Pool> = RefCell::new(Pool { by_age: Vec::with_capacity(SMALLEST_SWEEP), by_hash: HashTable::new(), next_sweep: SMALLEST_SWEEP });
    static POOL_SIZE: Cell<usize> = const { Cell::new(0) };
}

/// An estimate of the memory held by this thread's interned values.
pub(crate) fn live_bytes() -> usize {
    POOL_SIZE.get() * BYTES_PER_VALUE
}

/// The table wants entropy at both ends of a 64-bit hash.
#[inline]
fn widen(hash: u32) -> u64 {
    u64::from(hash).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

impl Pool {
    #[inline]
    fn intern<T: Intern>(&mut self, value: T) -> Rc<Allocation<T>> {
        if self.by_age.len() >= self.next_sweep {
            self.sweep();
        }
        let wide_hash = FxBuildHasher.hash_one(&value);
        let hash = (wide_hash ^ (wide_hash >> 32)) as u32;
        let part = value.newest_part().filter(|part| part.newest_holder.get() != CROWDED);
        let mut chain_length = 0;
        if let Some(part) = part {
            let mut holder = part.newest_holder.get();
            while let Some(entry) = self.by_age.get(holder as usize) {
                if entry.hash == hash
                    && let Some(found) = entry.holding(&value)
                {
                    return found;
                }
                (holder, chain_length) = (entry.older_holder, chain_length + 1);
            }
        } else {
            let mut found = None;
            self.by_hash.find(widen(hash), |(other, index)| {
                found = if *other == hash { self.by_age[*index as usize].holding(&value) } else { None };
                found.is_some()
            });
            if let Some(found) = found {
                return found;
            }
        }
        let index = self.by_age.len() as PoolIndex;
        let older_holder = match part {
            Some(part) if chain_length < LONGEST_CHAIN => part.newest_holder.replace(index),
            _ => {
                self.move_to_table(part, hash, index);
                END_OF_CHAIN
            }
        };
        let anchor = Anchor { index: Cell::new(index), newest_holder: Cell::new(END_OF_CHAIN) };
        let allocation =
            Rc::new(Allocation { value, anchor, mug: Cell::new(0), row: Cell::new(0), noun: OnceCell::new() });
        self.by_age.push(PoolEntry { allocation: Some(allocation.clone()), hash, older_holder });
        POOL_SIZE.set(self.by_age.len());
        allocation
    }

    /// Puts a new value in the hash table, and with it the other holders of its part.
    fn move_to_table(&mut self, part: Option<&Anchor>, hash: u32, index: PoolIndex) {
        let mut add = |hash, index| {
            self.by_hash.insert_unique(widen(hash), (hash, index), |row| widen(row.0));
        };
        add(hash, index);
        let mut holder = part.map_or(END_OF_CHAIN, |part| part.newest_holder.replace(CROWDED));
        while let Some(entry) = self.by_age.get(holder as usize) {
            add(entry.hash, holder);
            holder = entry.older_holder;
        }
    }

    fn free_unused(&mut self) {
        for entry in self.by_age.iter_mut().rev() {
            entry.allocation.take_if(|allocation| Rc::strong_count(allocation) == 1);
        }
    }

    #[cold]
    fn sweep(&mut self) {
        self.free_unused();
        // Where each value moves to. A freed one leads to the next in its chain that is kept.
        let mut moved = Vec::<PoolIndex>::with_capacity(self.by_age.len());
        let follow = |moved: &[PoolIndex], index: PoolIndex| moved.get(index as usize).copied().unwrap_or(index);
        let mut kept = 0;
        for entry in &mut self.by_age {
            entry.older_holder = follow(&moved, entry.older_holder);
            moved.push(if entry.allocation.is_some() { kept } else { entry.older_holder });
            kept += PoolIndex::from(entry.allocation.is_some());
        }
        self.by_hash.retain(|(_, index)| {
            let old = std::mem::replace(index, moved[*index as usize]);
            self.by_age[old as usize].allocation.is_some()
        });
        self.by_age.retain(|entry| {
            let Some(allocation) = &entry.allocation else { return false };
            let Anchor { index, newest_holder } = allocation.anchor();
            index.set(follow(&moved, index.get()));
            newest_holder.set(follow(&moved, newest_holder.get()));
            true
        });
        self.next_sweep = SMALLEST_SWEEP.max(2 * self.by_age.len());
        POOL_SIZE.set(self.by_age.len());
    }
}

impl Drop for Pool {
    fn drop(&mut self) {
        self.free_unused();
        // What is still held belongs to other thread-locals. Leaking it keeps their destructors from recursing.
        self.by_age.drain(..).for_each(std::mem::forget);
    }
}

impl<T: Intern> Interned<T> {
    pub fn new(value: T) -> Interned<T> {
        Interned(POOL.with_borrow_mut(|pool| pool.intern(value)))
    }

    /// For a table of values of several kinds.
    pub(crate) fn to_any(&self) -> Rc<dyn Any> {
        self.0.clone()
    }

    pub(crate) fn from_any(any: Rc<dyn Any>) -> Option<Interned<T>> {
        any.downcast().ok().map(Interned)
    }
}

impl<T> Interned<T> {
    /// The value itself, for matching.
    #[inline]
    pub fn kind(&self) -> &T {
        &self.0.value
    }

    #[inline]
    pub(crate) fn anchor(&self) -> &Anchor {
        &self.0.anchor
    }

    /// Where the value's noun is kept once it has been made.
    #[inline]
    pub(crate) fn noun_slot(&self) -> &OnceCell<Noun> {
        &self.0.noun
    }

    /// The mug of the value's noun, which is computed once.
    #[inline]
    pub(crate) fn mug_or(&self, compute: impl FnOnce() -> u32) -> u32 {
        if self.0.mug.get() == 0 {
            self.0.mug.set(compute());
        }
        self.0.mug.get()
    }
}

impl<T: Intern> From<T> for Interned<T> {
    #[inline]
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

/// A cache by interned value that needs no hashing, since each value knows its own row. A value knows only one row, so
/// putting it in another table makes this one forget it.
pub(crate) struct SideTable<T, Answer>(Vec<(Interned<T>, Answer)>);

impl<T, Answer> SideTable<T, Answer> {
    #[inline]
    pub(crate) fn get(&self, key: &Interned<T>) -> Option<&Answer> {
        self.0.get(key.0.row.get() as usize).filter(|(owner, _)| owner == key).map(|(_, answer)| answer)
    }

    pub(crate) fn insert(&mut self, key: &Interned<T>, answer: Answer) {
        key.0.row.set(self.0.len() as u32);
        self.0.push((key.clone(), answer));
    }

    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }
}

impl<T, Answer> Default for SideTable<T, Answer> {
    fn default() -> Self {
        SideTable(Vec::new())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[derive(PartialEq, Eq, Hash)]
    struct Chain(usize, Option<Interned<Chain>>);

    impl Intern for Chain {
        fn newest_part(&self) -> Option<&Anchor> {
            self.1.as_ref().map(Interned::anchor)
        }
    }

    fn chain(start: usize, length: usize) -> Option<Interned<Chain>> {
        (start..start + length).fold(None, |rest, index| Some(Chain(index, rest).into()))
    }

    #[test]
    fn values_in_use_survive_sweeps_and_the_rest_are_freed() {
        let kept = chain(0, 10);
        for round in 1..12 {
            chain(round, SMALLEST_SWEEP / 2);
        }
        assert!(kept == chain(0, 10));
        assert!(kept != chain(1, 10));
        assert!(live_bytes() <= 2 * SMALLEST_SWEEP * BYTES_PER_VALUE);
    }

    #[test]
    fn a_value_is_found_again_however_many_holders_its_part_has_had() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut held = vec![Interned::new(Chain(0, None))];
        for round in 0..20_000 {
            let part = held[random.usize(..held.len())].clone();
            held.push(Chain(random.usize(..2 * LONGEST_CHAIN), Some(part)).into());
            if held.len() > 200 {
                held.swap_remove(random.usize(..held.len()));
            }
            if round % 100 == 0 {
                POOL.with_borrow_mut(Pool::sweep);
                assert!(held.iter().all(|value| *value == Chain(value.kind().0, value.1.clone()).into()));
            }
        }
    }

    #[test]
    fn two_side_tables_never_give_each_others_answers() {
        let [first, second] = [1, 2].map(|index| Interned::new(Chain(index, None)));
        let (mut one, mut other) = (SideTable::default(), SideTable::default());
        one.insert(&first, "one");
        other.insert(&second, "other");
        assert_eq!([one.get(&first), one.get(&second), other.get(&first)], [Some(&"one"), None, None]);
    }
}
