//! How an interned value sits in memory, and the pool that finds and frees it.
//!
//! This needs `unsafe` because compiling is little else than making, copying and dropping handles. Here a drop only
//! lowers a count, and a value is found by following pointers between nodes, with no table in between.
//!
//! Invariants:
//! - Only a sweep frees a node, and only one that no handle refers to.
//! - A node is in at most one chain, that of an older node, or else in the table. It is not freed until it has left.

use std::any::Any;
use std::cell::{Cell, OnceCell, RefCell};
use std::hash::BuildHasher;
use std::marker::PhantomData;
use std::ptr::{self, NonNull};

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::Intern;
use crate::noun::{Noun, prefetch};

/// The pool is not swept while it is smaller than this, which leaves small work within the processor's cache.
pub(super) const SMALLEST_SWEEP: usize = 1 << 12;
pub(super) const LONGEST_CHAIN: usize = 4;
/// After a sweep that frees little, the pool may grow by this much before the next, up to four times its size.
const LONGEST_RESPITE: usize = 400_000;
/// How many nodes ahead a sweep asks for memory.
const SWEEP_LOOKAHEAD: usize = 12;
/// In place of a link in a chain: the table is used.
const IN_TABLE: Link = Some(NonNull::dangling());

type Link = Option<NonNull<Anchor>>;
type Widen = fn(NonNull<Anchor>) -> NonNull<dyn AnyNode>;

/// What every interned value has in front of it, whatever its kind.
#[repr(C)]
pub struct Anchor {
    /// Makes a pointer to this into one to the whole node.
    widen: Widen,
    pub(super) noun: OnceCell<Noun>,
    /// The chain of the values that were built on this one.
    newest_holder: Cell<Link>,
    /// The next in the chain that this one is in.
    older_holder: Cell<Link>,
    /// Higher for a newer value, until the count wraps round. That costs only speed.
    serial: u32,
    pub(super) mug: Cell<u32>,
    /// Where a [`super::SideTable`] last put this value.
    pub(super) row: Cell<u32>,
    references: Cell<u32>,
}

#[repr(C)]
struct Node<T> {
    anchor: Anchor,
    value: T,
}

trait AnyNode: Any {
    fn table_hash(&self) -> u64;

    fn newest_part(&self) -> Option<&Anchor>;
}

impl<T: Intern> AnyNode for Node<T> {
    fn table_hash(&self) -> u64 {
        table_hash(&self.value)
    }

    fn newest_part(&self) -> Option<&Anchor> {
        self.value.newest_part()
    }
}

#[inline(never)]
fn widen<T: Intern>(node: NonNull<Anchor>) -> NonNull<dyn AnyNode> {
    node.cast::<Node<T>>()
}

#[inline(never)]
fn table_hash<T: Intern>(value: &T) -> u64 {
    FxBuildHasher.hash_one(value)
}

impl Anchor {
    #[inline]
    pub(crate) fn or_newer<'a>(&'a self, other: &'a Anchor) -> &'a Anchor {
        if other.serial > self.serial { other } else { self }
    }
}

/// A counted reference to an interned value of any kind.
#[derive(PartialEq, Eq, Hash)]
pub(crate) struct AnyInterned(NonNull<Anchor>);

impl AnyInterned {
    /// # Safety
    /// The node is alive.
    #[inline(always)]
    unsafe fn of(node: NonNull<Anchor>) -> AnyInterned {
        // SAFETY: the caller's promise.
        let references = unsafe { &node.as_ref().references };
        references.set(references.get().checked_add(1).unwrap_or_else(|| std::process::abort()));
        AnyInterned(node)
    }

    #[inline(always)]
    fn anchor(&self) -> &Anchor {
        // SAFETY: this reference keeps the node alive.
        unsafe { self.0.as_ref() }
    }

    fn whole(&self) -> &dyn AnyNode {
        // SAFETY: as for `anchor`.
        unsafe { (self.anchor().widen)(self.0).as_ref() }
    }

    #[inline]
    fn is<T: Intern>(&self) -> bool {
        // A function can have several addresses, so only their being equal is proof.
        ptr::fn_addr_eq(self.anchor().widen, widen::<T> as Widen) || (self.whole() as &dyn Any).is::<Node<T>>()
    }

    #[inline]
    pub(crate) fn downcast<T: Intern>(&self) -> Option<Interned<T>> {
        self.is::<T>().then(|| Interned(self.clone(), PhantomData))
    }

    #[inline]
    fn holds<T: Intern>(&self, value: &T) -> bool {
        // SAFETY: the node is one of `T`, which this reference keeps alive.
        self.is::<T>() && unsafe { self.0.cast::<Node<T>>().as_ref() }.value == *value
    }
}

impl Clone for AnyInterned {
    #[inline(always)]
    fn clone(&self) -> AnyInterned {
        // SAFETY: this reference keeps the node alive.
        unsafe { AnyInterned::of(self.0) }
    }
}

impl Drop for AnyInterned {
    #[inline(always)]
    fn drop(&mut self) {
        let references = &self.anchor().references;
        references.set(references.get() - 1);
    }
}

/// A shared, immutable value that is equal to another exactly when it is the same allocation.
pub struct Interned<T>(AnyInterned, PhantomData<*const T>);

impl<T> Interned<T> {
    /// The value itself, for matching.
    #[inline(always)]
    pub fn kind(&self) -> &T {
        // SAFETY: the node is one of `T`, which this reference keeps alive.
        unsafe { &self.0.0.cast::<Node<T>>().as_ref().value }
    }

    #[inline(always)]
    pub(crate) fn anchor(&self) -> &Anchor {
        self.0.anchor()
    }

    #[inline(always)]
    pub(crate) fn as_any(&self) -> &AnyInterned {
        &self.0
    }
}

impl<T> Clone for Interned<T> {
    #[inline(always)]
    fn clone(&self) -> Interned<T> {
        Interned(self.0.clone(), PhantomData)
    }
}

impl<T: Intern> Interned<T> {
    #[inline(never)]
    pub fn new(value: T) -> Interned<T> {
        let part = value.newest_part().filter(|part| part.newest_holder.get() != IN_TABLE);
        let mut length = 0;
        if let Some(part) = part {
            let mut link = part.newest_holder.get();
            while let Some(holder) = link {
                // SAFETY: a node in a chain is alive.
                let holder = unsafe { AnyInterned::of(holder) };
                if holder.holds(&value) {
                    return Interned(holder, PhantomData);
                }
                (link, length) = (holder.anchor().older_holder.get(), length + 1);
            }
            if length == LONGEST_CHAIN {
                move_holders_to_table(part);
            }
        }
        let place = match part.filter(|_| length < LONGEST_CHAIN) {
            Some(part) => Place::Chain(part.into()),
            None => {
                let hash = table_hash(&value);
                if let Some(found) = find_in_table(hash, &|candidate| candidate.holds(&value)) {
                    return Interned(found, PhantomData);
                }
                Place::Table(hash)
            }
        };
        let anchor = Anchor {
            widen: widen::<T>,
            noun: OnceCell::new(),
            newest_holder: Cell::new(None),
            older_holder: Cell::new(None),
            serial: SERIAL.replace(SERIAL.get().wrapping_add(1)),
            mug: Cell::new(0),
            row: Cell::new(0),
            references: Cell::new(1),
        };
        let node = NonNull::from(Box::leak(Box::new(Node { anchor, value }))).cast();
        let handle = AnyInterned(node);
        // SAFETY: the node is new, and only a sweep could have freed the part.
        unsafe { add(&handle, place) };
        Interned(handle, PhantomData)
    }
}

/// Where a value is to be found.
enum Place {
    Chain(NonNull<Anchor>),
    Table(u64),
}

struct Pool {
    by_age: Vec<NonNull<Anchor>>,
    by_hash: HashTable<(u64, NonNull<Anchor>)>,
    /// The size at which to sweep.
    next_sweep: usize,
    frees_at_end: bool,
}

thread_local! {
    static POOL: RefCell<Pool> = const {
        RefCell::new(Pool { by_age: Vec::new(), by_hash: HashTable::new(), next_sweep: 0, frees_at_end: true })
    };
    static POOL_SIZE: Cell<usize> = const { Cell::new(0) };
    static SERIAL: Cell<u32> = const { Cell::new(0) };
}

pub(super) fn pool_size() -> usize {
    POOL_SIZE.get()
}

/// Spares the time that freeing this thread's values would take when it ends, for a thread that ends with the program.
pub fn leak_at_end() {
    POOL.with_borrow_mut(|pool| pool.frees_at_end = false);
}

fn find_in_table(hash: u64, is_wanted: &dyn Fn(&AnyInterned) -> bool) -> Option<AnyInterned> {
    // SAFETY: a node in the table is alive.
    let handle = |node: &NonNull<Anchor>| unsafe { AnyInterned::of(*node) };
    POOL.with_borrow(|pool| {
        pool.by_hash
            .find(hash, |(other, node)| *other == hash && is_wanted(&handle(node)))
            .map(|(_, node)| handle(node))
    })
}

#[cold]
fn move_holders_to_table(part: &Anchor) {
    POOL.with_borrow_mut(|pool| {
        let mut link = part.newest_holder.replace(IN_TABLE);
        while let Some(holder) = link {
            // SAFETY: a node in a chain is alive.
            let holder = unsafe { AnyInterned::of(holder) };
            link = holder.anchor().older_holder.get();
            pool.add_to_table(holder.whole().table_hash(), &holder);
        }
    });
}

/// # Safety
/// The node has not been added before, and the owner of the chain is alive and not crowded.
unsafe fn add(node: &AnyInterned, place: Place) {
    POOL.with_borrow_mut(|pool| {
        match place {
            Place::Chain(part) => {
                // SAFETY: the caller's promise.
                node.anchor().older_holder.set(unsafe { part.as_ref() }.newest_holder.replace(Some(node.0)));
            }
            Place::Table(hash) => pool.add_to_table(hash, node),
        }
        pool.by_age.push(node.0);
        if pool.by_age.len() >= pool.next_sweep {
            pool.sweep();
        }
        POOL_SIZE.set(pool.by_age.len());
    });
}

impl Pool {
    fn add_to_table(&mut self, hash: u64, node: &AnyInterned) {
        node.anchor().older_holder.set(IN_TABLE);
        self.by_hash.insert_unique(hash, (hash, node.0), |(hash, _)| *hash);
    }

    /// Takes a node out of its chain or the table, and says whether it was found there.
    fn forget(&mut self, node: &AnyInterned) -> bool {
        let older = node.anchor().older_holder.get();
        if older == IN_TABLE {
            let entry = self.by_hash.find_entry(node.whole().table_hash(), |(_, other)| *other == node.0);
            return entry.map(|entry| entry.remove()).is_ok();
        }
        let Some(mut link) = node.whole().newest_part().map(|part| &part.newest_holder) else { return false };
        while let Some(holder) = link.get().filter(|holder| Some(*holder) != IN_TABLE) {
            if holder == node.0 {
                link.set(older);
                return true;
            }
            // SAFETY: a node in a chain is alive.
            link = unsafe { &holder.as_ref().older_holder };
        }
        false
    }

    /// A value refers to older ones, so going from newest to oldest frees all that is unused in one pass.
    #[cold]
    fn sweep(&mut self) {
        let mut first_kept = self.by_age.len();
        for index in (0..self.by_age.len()).rev() {
            let ahead = self.by_age[index.saturating_sub(SWEEP_LOOKAHEAD)].as_ptr();
            [ahead, ahead.wrapping_add(1)].into_iter().for_each(|half| prefetch(half));
            // SAFETY: a node in the pool is alive.
            let handle = unsafe { AnyInterned::of(self.by_age[index]) };
            let (node, widen) = (handle.0, handle.anchor().widen);
            if handle.anchor().references.get() == 1 && self.forget(&handle) {
                drop(handle);
                // SAFETY: the node was made as a box, and nothing leads to it any more.
                drop(unsafe { Box::from_raw(widen(node).as_ptr()) });
            } else {
                first_kept -= 1;
                self.by_age[first_kept] = node;
            }
        }
        self.by_age.drain(..first_kept);
        let (freed, kept) = (first_kept, self.by_age.len());
        let respite = if 2 * freed < kept { LONGEST_RESPITE.min(3 * kept) } else { 0 };
        self.next_sweep = SMALLEST_SWEEP.max(kept + kept.max(respite));
    }
}

/// What is still held belongs to other thread-locals, and is leaked.
impl Drop for Pool {
    fn drop(&mut self) {
        if self.frees_at_end {
            self.sweep();
        }
    }
}

#[cfg(test)]
pub(super) fn sweep() {
    POOL.with_borrow_mut(Pool::sweep);
}
