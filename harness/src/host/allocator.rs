//! mimalloc as Rust's allocator. The compiler makes and drops millions of small values, and runs a fifth faster with it
//! than with the system's.
//!
//! The usual wrapper always asks for an alignment, which sends most sizes down a slow path that also pads them.

use std::alloc::{GlobalAlloc, Layout};

use libmimalloc_sys::{mi_free, mi_malloc, mi_malloc_aligned, mi_realloc, mi_realloc_aligned, mi_zalloc_aligned};

/// What every block has without asking.
const USUAL_ALIGNMENT: usize = size_of::<usize>();

pub struct Allocator;

// SAFETY: each method is mimalloc's own of that meaning, and asks for any alignment beyond the usual.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let (size, alignment) = (layout.size(), layout.align());
        // SAFETY: any size and any power of two may be asked for.
        unsafe { if alignment <= USUAL_ALIGNMENT { mi_malloc(size) } else { mi_malloc_aligned(size, alignment) } }
            .cast()
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as for `alloc`.
        unsafe { mi_zalloc_aligned(layout.size(), layout.align()) }.cast()
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, _: Layout) {
        // SAFETY: the caller promises that the block came from this allocator.
        unsafe { mi_free(block.cast()) }
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: as for `dealloc`.
        unsafe {
            match layout.align() {
                ..=USUAL_ALIGNMENT => mi_realloc(block.cast(), size),
                alignment => mi_realloc_aligned(block.cast(), size, alignment),
            }
        }
        .cast()
    }
}
