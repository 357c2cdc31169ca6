//! The native stack, which grows by segments so that a recursion may go as deep as the limits allow on any thread.

use std::cell::Cell;

const RED_ZONE_BYTES: usize = 512 << 10;
pub(super) const SEGMENT_BYTES: usize = 8 << 20;

thread_local! {
    static SEGMENTS: Cell<usize> = const { Cell::new(0) };
}

/// The memory of the segments that this thread has added.
pub(super) fn grown_bytes() -> usize {
    SEGMENTS.get() * SEGMENT_BYTES
}

/// Runs one level of a recursion whose depth is bounded by other means, moving to a new stack when this one is short.
#[inline]
pub fn with_stack<T>(body: impl FnOnce() -> T) -> T {
    if is_short() { on_new_segment(body) } else { body() }
}

#[inline]
pub(super) fn is_short() -> bool {
    stacker::remaining_stack().is_none_or(|bytes| bytes < RED_ZONE_BYTES)
}

#[cold]
pub(super) fn on_new_segment<T>(body: impl FnOnce() -> T) -> T {
    let (mut body, mut product) = (Some(body), None);
    grow(&mut || product = body.take().map(|body| body()));
    product.expect("the body has been run")
}

/// Not generic, so that it is compiled once.
fn grow(body: &mut dyn FnMut()) {
    struct Segment;
    impl Drop for Segment {
        fn drop(&mut self) {
            SEGMENTS.set(SEGMENTS.get() - 1);
        }
    }
    SEGMENTS.set(SEGMENTS.get() + 1);
    let _segment = Segment;
    stacker::grow(SEGMENT_BYTES, body);
}
