//! How a noun sits in memory: one tagged word, with reference-counted cells.
//!
//! Only this and [`super::heap`] need `unsafe`. Evaluating Nock is little else than making, copying and dropping nouns,
//! and the safe equivalent (an enum of `u64` and `Rc`) doubles their size and drops recursively.
//!
//! The word's low bits say what it is: `1` a small atom, `00` a pointer to a `Pair`, `10` a pointer to a `Big`.

use std::cell::{Cell, RefCell};
use std::mem::ManuallyDrop;
use std::num::{NonZeroU64, NonZeroUsize};
use std::ptr::{self, NonNull};

use dashu_int::UBig;
use rustc_hash::FxHashMap;

use super::heap::{Spare, heap, prefetch};

const _: () = assert!(usize::BITS == 64, "nouns are laid out for 64-bit machines");

const SMALL_TAG: usize = 1;
const BIG_TAG: usize = 2;
const TAG_MASK: usize = 3;
/// Mugs have 31 bits; the spare one marks a noun that has an entry in `NOTES`.
const HAS_NOTE: u32 = 1 << 31;
/// An entry, with its share of the table's spare room.
const BYTES_PER_NOTE: usize = 2 * size_of::<(usize, SideNote)>();

/// An atom or a cell. Cloning shares it.
#[repr(transparent)]
pub struct Noun(NonNull<Header>);

/// A noun that is known to be a natural number.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct Atom(Noun);

/// A borrowed noun, for matching.
pub enum View<'a> {
    Atom(&'a Atom),
    Cell(&'a Noun, &'a Noun),
}

#[repr(C)]
struct Header {
    references: Cell<u32>,
    /// Zero until computed, since no mug is zero.
    mug: Cell<u32>,
}

#[repr(C)]
struct Pair {
    header: Header,
    head: Noun,
    tail: Noun,
}

#[repr(C)]
struct Big {
    header: Header,
    value: UBig,
}

const _: () = assert!(size_of::<Spare>() == size_of::<Pair>() && align_of::<Spare>() == align_of::<Pair>());

/// What has been learnt about an allocated noun at some expense. Few nouns have one, so it is not in the header.
#[derive(Clone, Default)]
pub(super) struct SideNote {
    /// Another noun that was found equal to this one.
    pub(super) twin: Option<Noun>,
    pub(super) fingerprint: Option<NonZeroU64>,
}

thread_local! {
    /// By identity. Never dropped, because nouns in other thread-locals may outlive it; entries go when their nouns do.
    static NOTES: ManuallyDrop<RefCell<FxHashMap<usize, SideNote>>> = ManuallyDrop::default();
}

fn big_bytes(value: &UBig) -> usize {
    size_of::<Big>() + size_of_val(value.as_words())
}

impl Header {
    const fn new() -> Header {
        Header { references: Cell::new(1), mug: Cell::new(0) }
    }
}

impl Noun {
    /// The largest atom that needs no allocation.
    const SMALL_MAX: u64 = u64::MAX >> 1;

    #[inline(always)]
    pub const fn small(value: u32) -> Noun {
        Noun::from_small(value as u64)
    }

    #[inline(always)]
    const fn from_small(value: u64) -> Noun {
        let word = NonZeroUsize::new(((value as usize) << 1) | SMALL_TAG).expect("the tag bit is set");
        Noun(NonNull::without_provenance(word))
    }

    #[inline(always)]
    pub fn cell(head: Noun, tail: Noun) -> Noun {
        let pair = heap().take().cast::<Pair>();
        // SAFETY: a spare is unused, and has the layout of a pair.
        unsafe { pair.write(Pair { header: Header::new(), head, tail }) };
        Noun(pair.cast())
    }

    /// Equal for two nouns that are the same small atom or the same allocation, for as long as both are alive.
    #[inline(always)]
    pub fn identity(&self) -> usize {
        self.0.addr().get()
    }

    /// A constant-time test that implies equality.
    #[inline(always)]
    pub fn is(&self, other: &Noun) -> bool {
        self.0 == other.0
    }

    #[inline(always)]
    pub fn is_cell(&self) -> bool {
        self.identity() & TAG_MASK == 0
    }

    /// The value of an atom below 2^63.
    #[inline(always)]
    pub fn as_small(&self) -> Option<u64> {
        (self.identity() & SMALL_TAG != 0).then_some((self.identity() >> 1) as u64)
    }

    #[inline(always)]
    pub fn as_cell(&self) -> Option<(&Noun, &Noun)> {
        // SAFETY: an untagged word points to a pair, which this reference keeps alive.
        let pair = self.is_cell().then(|| unsafe { self.0.cast::<Pair>().as_ref() })?;
        Some((&pair.head, &pair.tail))
    }

    #[inline]
    pub fn as_atom(&self) -> Option<&Atom> {
        match self.view() {
            View::Atom(atom) => Some(atom),
            View::Cell(..) => None,
        }
    }

    #[inline]
    pub fn view(&self) -> View<'_> {
        match self.as_cell() {
            Some((head, tail)) => View::Cell(head, tail),
            // SAFETY: `Atom` is a transparent wrapper for nouns that are not cells.
            None => View::Atom(unsafe { &*ptr::from_ref(self).cast::<Atom>() }),
        }
    }

    /// The halves of a cell, for changing in place. A cell that others can see is copied first.
    #[inline(always)]
    pub(crate) fn as_cell_mut(&mut self) -> Option<(&mut Noun, &mut Noun)> {
        let header = self.header().filter(|_| self.is_cell())?;
        if header.references.get() == 1 && header.mug.get() & HAS_NOTE == 0 {
            header.mug.set(0);
        } else {
            self.unshare();
        }
        // SAFETY: this is a cell, and the only reference to it is borrowed mutably.
        let pair = unsafe { self.0.cast::<Pair>().as_mut() };
        Some((&mut pair.head, &mut pair.tail))
    }

    #[inline(never)]
    fn unshare(&mut self) {
        if let Some((head, tail)) = self.as_cell() {
            *self = Noun::cell(head.clone(), tail.clone());
        }
    }

    /// Whether more than one reference to this allocation exists, so that a walk may meet it twice.
    #[inline]
    pub fn is_shared(&self) -> bool {
        self.references() > 1
    }

    /// See [`prefetch`].
    #[inline(always)]
    pub(crate) fn prefetch(&self) {
        prefetch(self.0.as_ptr());
    }

    /// Zero for a small atom.
    #[inline]
    pub(super) fn references(&self) -> u32 {
        self.header().map_or(0, |header| header.references.get())
    }

    #[inline(always)]
    fn header(&self) -> Option<&Header> {
        // SAFETY: any word but a small atom points, once untagged, to a live allocation that starts with a header.
        (self.identity() & SMALL_TAG == 0).then(|| unsafe { &*untagged(self.0.as_ptr()) })
    }

    #[inline]
    pub(super) fn cached_mug(&self) -> Option<u32> {
        Some(self.header()?.mug.get() & !HAS_NOTE).filter(|mug| *mug != 0)
    }

    #[inline]
    pub(crate) fn cache_mug(&self, mug: u32) {
        if let Some(header) = self.header() {
            header.mug.set(header.mug.get() & HAS_NOTE | mug);
        }
    }

    #[inline]
    pub(super) fn has_note(&self) -> bool {
        self.header().is_some_and(|header| header.mug.get() & HAS_NOTE != 0)
    }

    #[inline]
    pub(super) fn note(&self) -> SideNote {
        if self.has_note() { NOTES.with(|notes| notes.borrow()[&self.identity()].clone()) } else { SideNote::default() }
    }

    /// A small atom keeps no note.
    pub(super) fn set_note(&self, note: SideNote) {
        let Some(header) = self.header() else { return };
        header.mug.set(header.mug.get() | HAS_NOTE);
        // Freeing a former twin may use the table, so it waits until the borrow has ended.
        let former = NOTES.with(|notes| notes.borrow_mut().insert(self.identity(), note));
        if former.is_none() {
            heap().gain(BYTES_PER_NOTE);
        }
    }
}

#[inline(always)]
fn untagged(word: *mut Header) -> *mut Header {
    word.map_addr(|address| address & !TAG_MASK)
}

impl Clone for Noun {
    #[inline(always)]
    fn clone(&self) -> Noun {
        if let Some(header) = self.header() {
            let Some(references) = header.references.get().checked_add(1) else { std::process::abort() };
            header.references.set(references);
        }
        Noun(self.0)
    }
}

impl Drop for Noun {
    #[inline(always)]
    fn drop(&mut self) {
        // SAFETY: this reference is given up, and the allocation is freed only if it was the last.
        unsafe {
            if release(self.0.as_ptr()) {
                free(self.0.as_ptr());
            }
        }
    }
}

/// Gives up one reference, and says whether it was the last.
///
/// # Safety
/// The caller owns a reference to the noun `word`.
#[inline(always)]
unsafe fn release(word: *mut Header) -> bool {
    if word.addr() & SMALL_TAG != 0 {
        return false;
    }
    // SAFETY: the caller's reference keeps the allocation alive.
    let references = unsafe { &(*untagged(word)).references };
    references.set(references.get() - 1);
    references.get() == 0
}

/// Frees a noun and all that only it refers to. The dead pairs themselves form the stack of work still to do.
///
/// # Safety
/// `word` is an allocated noun whose count has reached zero.
#[inline(never)]
unsafe fn free(mut word: *mut Header) {
    let heap = heap();
    let mut waiting: *mut Spare = ptr::null_mut();
    // SAFETY: every word followed below is a reference owned by a dead pair, read before that pair is overwritten.
    unsafe {
        loop {
            if word.addr() & BIG_TAG != 0 {
                waiting = free_big(word, waiting);
            } else {
                let pair = word.cast::<Pair>();
                if (*pair).header.mug.get() & HAS_NOTE != 0 {
                    waiting = release_note(word.addr(), waiting);
                }
                let (head, tail) = ((*pair).head.0.as_ptr(), (*pair).tail.0.as_ptr());
                let spare = word.cast::<Spare>();
                let (head_died, tail_died) = (release(head), release(tail));
                if head_died && tail_died {
                    (*spare).next = waiting;
                    (*spare).pending = head.cast();
                    waiting = spare;
                } else {
                    heap.recycle(spare);
                }
                if head_died || tail_died {
                    word = if tail_died { tail } else { head };
                    continue;
                }
            }
            if waiting.is_null() {
                return;
            }
            let spare = waiting;
            (word, waiting) = ((*spare).pending.cast(), (*spare).next);
            heap.recycle(spare);
        }
    }
}

/// Gives the new top of the stack of work, as [`release_note`] does.
///
/// # Safety
/// `word` is a big atom whose count has reached zero.
#[inline(never)]
unsafe fn free_big(word: *mut Header, waiting: *mut Spare) -> *mut Spare {
    // SAFETY: big atoms are leaked boxes, and this was the last reference.
    let big = unsafe { Box::from_raw(untagged(word).cast::<Big>()) };
    heap().lose(big_bytes(&big.value));
    if big.header.mug.get() & HAS_NOTE == 0 { waiting } else { release_note(word.addr(), waiting) }
}

/// Lets go of a dying noun's note. If its twin dies too, that joins the stack of work, whose new top is returned.
#[cold]
fn release_note(identity: usize, waiting: *mut Spare) -> *mut Spare {
    heap().lose(BYTES_PER_NOTE);
    let note = NOTES.with(|notes| notes.borrow_mut().remove(&identity));
    let Some(twin) = note.and_then(|note| note.twin) else { return waiting };
    let twin = ManuallyDrop::new(twin).0.as_ptr();
    // SAFETY: the table's reference is given up here. The new spare is never seen as a noun, and `free` recycles it.
    unsafe {
        if !release(twin) {
            return waiting;
        }
        let spare = heap().take().as_ptr();
        ((*spare).next, (*spare).pending) = (waiting, twin.cast());
        spare
    }
}

impl Atom {
    pub const ZERO: Atom = Atom::small(0);
    pub const ONE: Atom = Atom::small(1);

    #[inline(always)]
    pub const fn small(value: u32) -> Atom {
        Atom(Noun::small(value))
    }

    #[inline]
    pub fn as_noun(&self) -> &Noun {
        &self.0
    }

    /// The value of an atom larger than [`Noun::SMALL_MAX`].
    #[inline]
    pub(crate) fn as_big(&self) -> Option<&UBig> {
        let is_big = self.0.identity() & TAG_MASK == BIG_TAG;
        // SAFETY: a word with this tag points to a `Big`, which this reference keeps alive.
        is_big.then(|| unsafe { &(*untagged(self.0.0.as_ptr()).cast::<Big>()).value })
    }

    #[inline(never)]
    fn allocate(value: UBig) -> Atom {
        heap().gain(big_bytes(&value));
        let big = NonNull::from(Box::leak(Box::new(Big { header: Header::new(), value })));
        Atom(Noun(big.cast::<Header>().map_addr(|address| address | BIG_TAG)))
    }
}

impl From<u64> for Atom {
    #[inline]
    fn from(value: u64) -> Atom {
        if value <= Noun::SMALL_MAX { Atom(Noun::from_small(value)) } else { Atom::allocate(value.into()) }
    }
}

impl From<UBig> for Atom {
    fn from(value: UBig) -> Atom {
        match u64::try_from(&value) {
            Ok(word) => Atom::from(word),
            Err(_) => Atom::allocate(value),
        }
    }
}

impl From<Atom> for Noun {
    #[inline]
    fn from(atom: Atom) -> Noun {
        atom.0
    }
}
