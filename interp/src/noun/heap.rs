//! Where cells come from: a free list for each thread, which also counts the memory that the thread's nouns hold.
//!
//! The list hides the use of a freed cell from a sanitizer. With `--cfg no_free_list`, each cell is an allocation.

use std::alloc::{self, Layout};
use std::cell::Cell;
use std::ptr::{self, NonNull};
use std::sync::{Mutex, PoisonError};

/// Pairs are linked into a free list this many at a time, so that they are still in the processor's cache when used.
const PAIRS_PER_CHUNK: usize = 1 << 10;
const CHUNK_BYTES: usize = PAIRS_PER_CHUNK * size_of::<Spare>();
const HUGE_PAGE_BYTES: usize = 2 << 20;
/// mimalloc packs this size well. At 31 MiB, a gibibyte of cells takes over two of addresses.
const REGION_BYTES: usize = 30 << 20;

/// A pair that is not in use. `pending` holds a head that is still to be released while a tree is being freed.
#[repr(C)]
pub(super) struct Spare {
    pub(super) next: *mut Spare,
    pub(super) pending: *mut (),
    _unused: usize,
}

pub(super) struct Heap {
    spare: Cell<*mut Spare>,
    live_bytes: Cell<usize>,
}

/// Hands a finished thread's free list to later threads.
struct Bequest;

struct SpareList(*mut Spare);

// SAFETY: nothing else refers to the pairs of a free list, so the thread that holds the list owns them.
unsafe impl Send for SpareList {}

static BEQUEATHED: Mutex<Vec<SpareList>> = Mutex::new(Vec::new());

/// The part of the latest region that has not been handed out.
struct Unused {
    start: *mut u8,
    bytes: usize,
}

// SAFETY: nothing refers to that memory until it is handed out, and then only the thread that took it.
unsafe impl Send for Unused {}

static UNUSED: Mutex<Unused> = Mutex::new(Unused { start: ptr::null_mut(), bytes: 0 });

thread_local! {
    static HEAP: Heap = const { Heap { spare: Cell::new(ptr::null_mut()), live_bytes: Cell::new(0) } };
    static BEQUEST: Bequest = const { Bequest };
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
pub(super) fn heap() -> &'static Heap {
    // SAFETY: `HEAP` has no destructor, so it lasts as long as its thread, and a `&Heap` cannot leave the thread.
    unsafe { &*HEAP.with(ptr::from_ref) }
}

impl Heap {
    /// Room for one pair.
    #[inline(always)]
    pub(super) fn take(&self) -> NonNull<Spare> {
        self.gain(size_of::<Spare>());
        if cfg!(no_free_list) {
            let spare = Spare { next: ptr::null_mut(), pending: ptr::null_mut(), _unused: 0 };
            return NonNull::from(Box::leak(Box::new(spare)));
        }
        let mut spare = self.spare.get();
        if spare.is_null() {
            spare = fresh_spares();
        }
        // SAFETY: the list is not empty, and holds only spares.
        unsafe {
            self.spare.set((*spare).next);
            NonNull::new_unchecked(spare)
        }
    }

    /// # Safety
    /// `spare` came from [`Heap::take`], and is a dead pair whose halves have been read.
    #[inline(always)]
    pub(super) unsafe fn recycle(&self, spare: *mut Spare) {
        // SAFETY: nothing else refers to a dead pair.
        unsafe {
            if cfg!(no_free_list) {
                drop(Box::from_raw(spare));
            } else {
                (*spare).next = self.spare.replace(spare);
            }
        }
        self.lose(size_of::<Spare>());
    }

    #[inline(always)]
    pub(super) fn gain(&self, bytes: usize) {
        self.live_bytes.set(self.live_bytes.get().wrapping_add(bytes));
    }

    #[inline(always)]
    pub(super) fn lose(&self, bytes: usize) {
        self.live_bytes.set(self.live_bytes.get().wrapping_sub(bytes));
    }
}

/// Asks the processor to fetch something into its cache, without waiting for that.
#[inline(always)]
#[cfg_attr(not(target_arch = "x86_64"), expect(unused_variables))]
pub(crate) fn prefetch<T>(address: *const T) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: this is only a hint, for which any address will do.
    unsafe {
        std::arch::x86_64::_mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T0 }>(address.cast())
    };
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
    let chunk = new_chunk();
    let mut next = ptr::null_mut();
    for index in (0..PAIRS_PER_CHUNK).rev() {
        // SAFETY: the index is inside the chunk, which is never deallocated.
        unsafe {
            chunk.add(index).write(Spare { next, pending: ptr::null_mut(), _unused: 0 });
            next = chunk.add(index);
        }
    }
    next
}

/// Cells that are used together soon lie far apart, so a heap of any size asks for huge pages, which spare most misses in
/// the processor's cache of addresses.
fn new_chunk() -> *mut Spare {
    if live_bytes() < 2 * HUGE_PAGE_BYTES {
        return allocate_for_good(CHUNK_BYTES).cast();
    }
    let mut unused = UNUSED.lock().unwrap_or_else(PoisonError::into_inner);
    if unused.bytes < CHUNK_BYTES {
        *unused = huge_pages();
    }
    let chunk = unused.start;
    *unused = Unused { start: chunk.wrapping_add(CHUNK_BYTES), bytes: unused.bytes - CHUNK_BYTES };
    chunk.cast()
}

/// They are cut from a larger region, because an allocator asked for their alignment takes twice the addresses.
fn huge_pages() -> Unused {
    let region = allocate_for_good(REGION_BYTES);
    let skipped = region.addr().next_multiple_of(HUGE_PAGE_BYTES) - region.addr();
    let (start, bytes) = (region.wrapping_add(skipped), (REGION_BYTES - skipped) / HUGE_PAGE_BYTES * HUGE_PAGE_BYTES);
    #[cfg(target_os = "linux")]
    // SAFETY: the range is inside the allocation just made. This is only advice, so its failure does not matter.
    unsafe {
        libc::madvise(start.cast(), bytes, libc::MADV_HUGEPAGE)
    };
    Unused { start, bytes }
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
