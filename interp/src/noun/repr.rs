//! How a noun sits in memory: one tagged word, with reference-counted cells from a per-thread free list.
//!
//! This is the one place where nouns need `unsafe`. Evaluating Nock is little else than making, copying and dropping
//! nouns, and the safe equivalent (an enum of `u64` and `Rc`) doubles their size and drops recursively.
//!
//! The word's low bits say what it is: `1` a small atom, `00` a pointer to a `Pair`, `10` a pointer to a `Big`.

use std::alloc::{self, Layout};
use std::cell::{Cell, RefCell};
use std::mem::ManuallyDrop;
use std::num::NonZeroUsize;
use std::ptr::{self, NonNull};
use std::sync::{Mutex, PoisonError};

use dashu_int::UBig;
use rustc_hash::FxHashMap;

const _: () = assert!(usize::BITS == 64, "nouns are laid out for 64-bit machines");

const SMALL_TAG: usize = 1;
const BIG_TAG: usize = 2;
const TAG_MASK: usize = 3;
/// Mugs have 31 bits; the spare one marks a noun that has an entry in `TWINS`.
const HAS_TWIN: u32 = 1 << 31;
const SMALL_CHUNK_BYTES: usize = 48 << 10;
const HUGE_PAGE_BYTES: usize = 2 << 20;
/// mimalloc packs this size well. At 31 MiB, a gibibyte of cells takes over two of addresses.
const REGION_BYTES: usize = 30 << 20;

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

/// A `Pair` that is not in use. `pending` holds a head that is still to be released while a tree is being freed.
#[repr(C)]
struct Spare {
    next: *mut Spare,
    pending: *mut Header,
    _unused: usize,
}

const _: () = assert!(size_of::<Spare>() == size_of::<Pair>() && align_of::<Spare>() == align_of::<Pair>());

struct Heap {
    spare: Cell<*mut Spare>,
    live_bytes: Cell<usize>,
}

/// Hands a finished thread's free list to later threads.
struct Bequest;

struct SpareList(*mut Spare);

// SAFETY: nothing else refers to the pairs of a free list, so the thread that holds the list owns them.
unsafe impl Send for SpareList {}

static BEQUEATHED: Mutex<Vec<SpareList>> = Mutex::new(Vec::new());

struct UnusedPage(*mut u8);

// SAFETY: nothing refers to the page until it is taken from the list, and then only the thread that took it.
unsafe impl Send for UnusedPage {}

static UNUSED_PAGES: Mutex<Vec<UnusedPage>> = Mutex::new(Vec::new());

thread_local! {
    static HEAP: Heap = const { Heap { spare: Cell::new(ptr::null_mut()), live_bytes: Cell::new(0) } };
    static BEQUEST: Bequest = const { Bequest };
    /// For a noun's identity, another noun found equal to it. Never dropped, because nouns in other thread-locals may
    /// outlive it; entries go when their nouns do.
    static TWINS: ManuallyDrop<RefCell<FxHashMap<usize, Noun>>> = ManuallyDrop::default();
}

impl Drop for Bequest {
    fn drop(&mut self) {
        let list = HEAP.with(|heap| heap.spare.replace(ptr::null_mut()));
        if !list.is_null() {
            BEQUEATHED.lock().unwrap_or_else(PoisonError::into_inner).push(SpareList(list));
        }
    }
}

/// This thread's heap. `LocalKey::with` around a larger body is not reliably inlined.
#[inline(always)]
fn heap() -> &'static Heap {
    // SAFETY: `HEAP` has no destructor, so it lasts as long as its thread, and a `&Heap` cannot leave the thread.
    unsafe { &*HEAP.with(ptr::from_ref) }
}

impl Heap {
    /// # Safety
    /// `spare` is a dead pair, whose halves have been read.
    #[inline(always)]
    unsafe fn recycle(&self, spare: *mut Spare) {
        // SAFETY: nothing else refers to a dead pair.
        unsafe { (*spare).next = self.spare.replace(spare) };
        self.live_bytes.set(self.live_bytes.get().wrapping_sub(size_of::<Pair>()));
    }
}

/// The memory held by this thread's nouns.
#[inline]
pub(crate) fn live_bytes() -> usize {
    heap().live_bytes.get()
}

#[cold]
fn fresh_spares() -> *mut Spare {
    // Fails only while the thread is ending, when the worst outcome is one leaked chunk.
    let _ = BEQUEST.try_with(|_| ());
    if let Some(SpareList(list)) = BEQUEATHED.lock().unwrap_or_else(PoisonError::into_inner).pop() {
        return list;
    }
    let (chunk, pairs) = new_chunk();
    let mut next = ptr::null_mut();
    for index in (0..pairs).rev() {
        // SAFETY: the index is inside the chunk, which is never deallocated.
        unsafe {
            chunk.add(index).write(Spare { next, pending: ptr::null_mut(), _unused: 0 });
            next = chunk.add(index);
        }
    }
    next
}

/// Room for some pairs, and how many. Cells that are used together soon lie far apart, so a heap of any size asks for
/// huge pages, which spare most misses in the processor's cache of addresses.
fn new_chunk() -> (*mut Spare, usize) {
    let (chunk, size) = if live_bytes() >= HUGE_PAGE_BYTES {
        (huge_page(), HUGE_PAGE_BYTES)
    } else {
        (allocate_for_good(SMALL_CHUNK_BYTES), SMALL_CHUNK_BYTES)
    };
    (chunk.cast(), size / size_of::<Spare>())
}

/// Huge pages are cut from larger regions, because an allocator asked for their alignment takes twice the addresses.
fn huge_page() -> *mut u8 {
    let mut unused = UNUSED_PAGES.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(UnusedPage(page)) = unused.pop() {
        return page;
    }
    let region = allocate_for_good(REGION_BYTES);
    let skipped = region.addr().next_multiple_of(HUGE_PAGE_BYTES) - region.addr();
    let (first, pages) = (region.wrapping_add(skipped), (REGION_BYTES - skipped) / HUGE_PAGE_BYTES);
    #[cfg(target_os = "linux")]
    // SAFETY: the range is inside the allocation just made. This is only advice, so its failure does not matter.
    unsafe {
        libc::madvise(first.cast(), pages * HUGE_PAGE_BYTES, libc::MADV_HUGEPAGE)
    };
    unused.extend((1..pages).rev().map(|index| UnusedPage(first.wrapping_add(index * HUGE_PAGE_BYTES))));
    first
}

/// Memory that is aligned for pairs and never deallocated.
fn allocate_for_good(size: usize) -> *mut u8 {
    let layout = Layout::from_size_align(size, align_of::<Spare>()).expect("the sizes are small constants");
    // SAFETY: neither of those sizes is zero.
    let memory = unsafe { alloc::alloc(layout) };
    if memory.is_null() {
        alloc::handle_alloc_error(layout);
    }
    memory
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
        let heap = heap();
        let mut spare = heap.spare.get();
        if spare.is_null() {
            spare = fresh_spares();
        }
        heap.live_bytes.set(heap.live_bytes.get().wrapping_add(size_of::<Pair>()));
        // SAFETY: a spare is non-null, unused, and has the layout of a pair.
        unsafe {
            heap.spare.set((*spare).next);
            spare.cast::<Pair>().write(Pair { header: Header::new(), head, tail });
            Noun(NonNull::new_unchecked(spare.cast()))
        }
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
        if header.references.get() == 1 && header.mug.get() & HAS_TWIN == 0 {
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
        self.header().is_some_and(|header| header.references.get() > 1)
    }

    #[inline(always)]
    fn header(&self) -> Option<&Header> {
        // SAFETY: any word but a small atom points, once untagged, to a live allocation that starts with a header.
        (self.identity() & SMALL_TAG == 0).then(|| unsafe { &*untagged(self.0.as_ptr()) })
    }

    #[inline]
    pub(super) fn cached_mug(&self) -> Option<u32> {
        Some(self.header()?.mug.get() & !HAS_TWIN).filter(|mug| *mug != 0)
    }

    #[inline]
    pub(crate) fn cache_mug(&self, mug: u32) {
        if let Some(header) = self.header() {
            header.mug.set(header.mug.get() & HAS_TWIN | mug);
        }
    }

    #[inline]
    pub(super) fn has_twin(&self) -> bool {
        self.header().is_some_and(|header| header.mug.get() & HAS_TWIN != 0)
    }

    /// The noun that stands for all those found equal to this one.
    pub(super) fn representative(&self) -> Noun {
        let (mut noun, mut links) = (self.clone(), 0);
        while noun.has_twin() {
            noun = TWINS.with(|twins| twins.borrow()[&noun.identity()].clone());
            links += 1;
        }
        // Comparing one noun with a series of fresh copies would otherwise chain them all together and keep them alive.
        if links > 1 {
            self.set_twin(noun.clone());
        }
        noun
    }

    /// Remembers that two allocated nouns are equal, for as long as they live.
    pub(super) fn record_twins(&self, other: &Noun) {
        let (first, second) = (self.representative(), other.representative());
        let references = |noun: &Noun| noun.header().map_or(0, |header| header.references.get());
        // The more widely used noun is likely to live longer, so the other points to it.
        let (minor, major) = if references(&first) < references(&second) { (first, second) } else { (second, first) };
        if !minor.is(&major) {
            minor.set_twin(major);
        }
    }

    fn set_twin(&self, twin: Noun) {
        let Some(header) = self.header() else { return };
        header.mug.set(header.mug.get() | HAS_TWIN);
        // Freeing the former twin may use the table, so it waits until the borrow has ended.
        let former = TWINS.with(|twins| twins.borrow_mut().insert(self.identity(), twin));
        drop(former);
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
                if (*pair).header.mug.get() & HAS_TWIN != 0 {
                    waiting = release_twin(word.addr(), waiting);
                }
                let (head, tail) = ((*pair).head.0.as_ptr(), (*pair).tail.0.as_ptr());
                let spare = word.cast::<Spare>();
                let (head_died, tail_died) = (release(head), release(tail));
                if head_died && tail_died {
                    (*spare).next = waiting;
                    (*spare).pending = head;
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
            (word, waiting) = ((*spare).pending, (*spare).next);
            heap.recycle(spare);
        }
    }
}

/// Gives the new top of the stack of work, as [`release_twin`] does.
///
/// # Safety
/// `word` is a big atom whose count has reached zero.
#[inline(never)]
unsafe fn free_big(word: *mut Header, waiting: *mut Spare) -> *mut Spare {
    // SAFETY: big atoms are leaked boxes, and this was the last reference.
    let big = unsafe { Box::from_raw(untagged(word).cast::<Big>()) };
    heap().live_bytes.set(live_bytes().wrapping_sub(big_bytes(&big.value)));
    if big.header.mug.get() & HAS_TWIN == 0 { waiting } else { release_twin(word.addr(), waiting) }
}

/// Lets go of a dying noun's twin. If the twin dies too, it joins the stack of work, whose new top is returned.
#[cold]
fn release_twin(identity: usize, waiting: *mut Spare) -> *mut Spare {
    let Some(twin) = TWINS.with(|twins| twins.borrow_mut().remove(&identity)) else { return waiting };
    let twin = ManuallyDrop::new(twin).0.as_ptr();
    // SAFETY: the table's reference is given up here. The new pair is never seen as a noun, and `free` recycles it.
    unsafe {
        if !release(twin) {
            return waiting;
        }
        let spare = ManuallyDrop::new(Noun::cell(Noun::ZERO, Noun::ZERO)).0.as_ptr().cast::<Spare>();
        spare.write(Spare { next: waiting, pending: twin, _unused: 0 });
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
        heap().live_bytes.set(live_bytes().wrapping_add(big_bytes(&value)));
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
