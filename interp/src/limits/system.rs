//! What the system can give, whatever the limits allow. An allocation that fails ends the process, so a computation that
//! grows is stopped well before one could.
//!
//! There are two guards. A ceiling, set by the host, covers memory that the system would promise and not have. Asking
//! for room before it is needed covers a cap on addresses, of which an allocator keeps all that it has ever used.

use std::sync::atomic::{AtomicUsize, Ordering};

use super::{Limit, stack};

/// Below this, 32 bits can count a computation's cells, and the references to any one of them.
const HIGHEST_CEILING: usize = 32 << 30;
/// Room for growth between one request and the next, and for reporting a refusal.
const MARGIN_BYTES: usize = 64 << 20;
const SMALLEST_STEP: usize = 32 << 20;

static CEILING: AtomicUsize = AtomicUsize::new(HIGHEST_CEILING);

/// Sets the most that any one computation in this process may hold, with its native stack, whatever its limits are.
pub fn set_memory_ceiling(bytes: usize) {
    CEILING.store(bytes.min(HIGHEST_CEILING), Ordering::Relaxed);
}

pub(super) fn ceiling() -> usize {
    CEILING.load(Ordering::Relaxed)
}

/// An amount of memory in use or wanted.
#[derive(Clone, Copy, Debug)]
pub(super) struct Demand {
    /// Nouns, syntax and types, which are many small allocations.
    pub(super) scattered: usize,
    /// An atom, a text or a table, which may be one allocation.
    pub(super) contiguous: usize,
}

impl Demand {
    /// What is granted without asking.
    pub(super) const SLIGHT: Demand = Demand { scattered: SMALLEST_STEP, contiguous: SMALLEST_STEP };

    #[inline]
    pub(super) fn total(self) -> usize {
        self.scattered.saturating_add(self.contiguous)
    }

    #[inline]
    pub(super) fn is_within(self, granted: Demand) -> bool {
        self.scattered <= granted.scattered && self.contiguous <= granted.contiguous
    }
}

/// Grants a demand, and a little more.
pub(super) fn request(demand: Demand) -> Result<Demand, Limit> {
    let (total, ceiling) = (demand.total().saturating_add(stack::grown_bytes()), ceiling());
    if total > ceiling {
        return Err(Limit::SystemMemory);
    }
    // Near the ceiling, there must also be room for a vector to double, and for a walk over all the nouns.
    let spare = if total > ceiling / 2 { demand.contiguous + demand.scattered / 2 } else { 0 };
    if !can_allocate(demand.contiguous + spare + MARGIN_BYTES) {
        return Err(Limit::SystemMemory);
    }
    Ok(Demand { scattered: demand.scattered + SMALLEST_STEP, contiguous: demand.contiguous + SMALLEST_STEP })
}

/// Grants one more segment of stack to a computation that holds so much besides.
pub(super) fn request_stack(held_bytes: usize) -> Result<(), Limit> {
    let stack_bytes = stack::grown_bytes() + stack::SEGMENT_BYTES;
    // Each level also owns a little that nothing counts.
    let has_room = held_bytes + stack_bytes <= ceiling() && can_map(MARGIN_BYTES + stack_bytes / 8);
    if has_room { Ok(()) } else { Err(Limit::SystemMemory) }
}

/// The memory is never touched, so this costs the same for any size.
fn can_allocate(bytes: usize) -> bool {
    let mut trial = Vec::<u8>::new();
    let is_granted = trial.try_reserve_exact(bytes).is_ok();
    // An allocation that nothing uses would be optimised into a success.
    std::hint::black_box(&mut trial);
    is_granted
}

/// Stacks come straight from the system, and cannot use what the allocator has in reserve.
#[cfg(target_os = "linux")]
#[allow(unsafe_code)]
fn can_map(bytes: usize) -> bool {
    let (access, kind) = (libc::PROT_READ | libc::PROT_WRITE, libc::MAP_PRIVATE | libc::MAP_ANONYMOUS);
    // SAFETY: the system chooses unused addresses, and they are given back untouched.
    unsafe {
        let start = libc::mmap(std::ptr::null_mut(), bytes, access, kind, -1, 0);
        start != libc::MAP_FAILED && libc::munmap(start, bytes) == 0
    }
}

#[cfg(not(target_os = "linux"))]
fn can_map(bytes: usize) -> bool {
    can_allocate(bytes)
}
