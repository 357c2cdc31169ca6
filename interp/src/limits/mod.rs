//! The bounds on a computation. Reaching one is an outcome of its own, never a crash of the program being run.

mod stack;
mod system;

use std::cell::Cell;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

pub use stack::with_stack;
pub use system::set_memory_ceiling;

use crate::{intern, noun};
use system::Demand;

/// How much a computation may use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    /// Steps of work, each worth a few nanoseconds.
    pub fuel: u64,
    /// Bytes held in nouns, syntax, types and the evaluator's stack, beyond those held at the start.
    pub memory_bytes: usize,
    /// Levels of recursion in the compiler and printer.
    pub depth: usize,
    /// Levels of nesting in source text.
    pub nesting: usize,
    pub source_bytes: usize,
    pub atom_bytes: usize,
    pub output_bytes: usize,
}

impl Default for Limits {
    fn default() -> Limits {
        Limits {
            fuel: 1_000_000_000,
            memory_bytes: 1 << 30,
            depth: 200_000,
            nesting: 20_000,
            source_bytes: 64 << 20,
            atom_bytes: 64 << 20,
            output_bytes: 16 << 20,
        }
    }
}

/// The bound that a computation reached.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, thiserror::Error)]
pub enum Limit {
    #[error("out of fuel")]
    Fuel,
    #[error("out of memory")]
    Memory,
    /// The limits allow more memory than the system has for this computation.
    #[error("the system has too little memory for this")]
    SystemMemory,
    #[error("recursion is too deep")]
    Depth,
    #[error("the source is nested too deeply")]
    Nesting,
    #[error("the source is too large")]
    SourceSize,
    #[error("an atom is too large")]
    AtomSize,
    #[error("the output is too large")]
    OutputSize,
    #[error("interrupted")]
    Interrupted,
}

/// What one computation has left. Every phase draws on the same budget.
#[derive(Debug)]
pub struct Budget {
    limits: Limits,
    /// Fuel that can be spent before memory and the interrupt are looked at again.
    ready: Cell<u64>,
    reserve: Cell<u64>,
    /// The thread's [`noun::effort`] when it was last paid for.
    effort_paid: Cell<u64>,
    depth: Cell<usize>,
    memory_at_start: usize,
    /// What the system was last found to have room for.
    granted: Cell<Demand>,
    interrupt: Option<Arc<AtomicBool>>,
}

const LEVELS_PER_STACK_CHECK: usize = 8;
const FUEL_BETWEEN_CHECKS: u64 = 1 << 14;

fn memory_held() -> usize {
    noun::live_bytes() + intern::live_bytes()
}

impl Budget {
    pub fn new(limits: Limits) -> Budget {
        Budget {
            limits,
            ready: Cell::new(0),
            reserve: Cell::new(limits.fuel),
            effort_paid: Cell::new(noun::effort()),
            depth: Cell::new(0),
            memory_at_start: memory_held(),
            granted: Cell::new(Demand::SLIGHT),
            interrupt: None,
        }
    }

    /// Makes the computation stop soon after another thread or a signal handler sets the flag.
    pub fn interrupted_by(self, flag: Arc<AtomicBool>) -> Budget {
        Budget { interrupt: Some(flag), ..self }
    }

    /// A budget with the same limits and interrupt, and this fuel of its own.
    pub(crate) fn apart(&self, fuel: u64) -> Budget {
        Budget { interrupt: self.interrupt.clone(), ..Budget::new(Limits { fuel, ..self.limits }) }
    }

    pub fn limits(&self) -> &Limits {
        &self.limits
    }

    pub fn fuel_spent(&self) -> u64 {
        self.limits.fuel - self.reserve.get() - self.ready.get()
    }

    /// Pays for some work. Every so often this also pays for comparisons, and checks memory and the interrupt.
    #[inline]
    pub fn spend(&self, fuel: u64) -> Result<(), Limit> {
        let Some(left) = self.ready.get().checked_sub(fuel) else { return self.refill(fuel) };
        self.ready.set(left);
        Ok(())
    }

    /// Pays for some work, and at once for all comparisons of nouns so far, any of which may have been long.
    #[inline]
    pub(crate) fn pay_for_comparisons(&self, fuel: u64) -> Result<(), Limit> {
        self.spend(fuel + self.take_unpaid_effort())
    }

    #[inline]
    fn take_unpaid_effort(&self) -> u64 {
        let effort = noun::effort();
        effort - self.effort_paid.replace(effort)
    }

    #[cold]
    fn refill(&self, fuel: u64) -> Result<(), Limit> {
        let fuel = fuel.saturating_add(self.take_unpaid_effort());
        let left = (self.ready.take() + self.reserve.take()).checked_sub(fuel).ok_or(Limit::Fuel)?;
        self.ready.set(left.min(FUEL_BETWEEN_CHECKS));
        self.reserve.set(left - self.ready.get());
        if self.interrupt.as_ref().is_some_and(|flag| flag.load(Ordering::Relaxed)) {
            return Err(Limit::Interrupted);
        }
        self.check_memory(0)
    }

    /// Checks that `more_bytes` would fit beside what the computation already holds.
    pub(crate) fn check_memory(&self, more_bytes: usize) -> Result<(), Limit> {
        let demand = Demand { scattered: self.held_bytes(), contiguous: more_bytes };
        if demand.total() <= self.limits.memory_bytes && demand.is_within(self.granted.get()) {
            return Ok(());
        }
        self.request(demand)
    }

    fn held_bytes(&self) -> usize {
        memory_held().saturating_sub(self.memory_at_start)
    }

    #[cold]
    fn request(&self, demand: Demand) -> Result<(), Limit> {
        self.check_total(demand.total())?;
        system::request(demand).map(|granted| self.granted.set(granted))
    }

    /// Refuses at once cells that could never fit. Room for the others is found as fuel is spent on making them.
    pub(crate) fn check_cells(&self, count: usize) -> Result<(), Limit> {
        self.check_total(count.saturating_mul(3 * size_of::<noun::Noun>()).saturating_add(self.held_bytes()))
    }

    /// The limit is blamed only if it is what binds, so that the advice to raise it is good.
    fn check_total(&self, bytes: usize) -> Result<(), Limit> {
        let (limit, ceiling) = (self.limits.memory_bytes, system::ceiling());
        if bytes <= limit.min(ceiling) {
            return Ok(());
        }
        Err(if limit <= ceiling { Limit::Memory } else { Limit::SystemMemory })
    }

    /// Checks, before it is made, that an atom of this many bits is allowed.
    pub(crate) fn check_atom(&self, bits: usize) -> Result<(), Limit> {
        if bits / 8 > self.limits.atom_bytes { Err(Limit::AtomSize) } else { self.check_memory(bits / 8) }
    }

    /// Runs one level of a recursion, which may go as deep as the depth limit whatever the thread's stack.
    #[inline]
    pub fn descend<T, E: From<Limit>>(&self, body: impl FnOnce() -> Result<T, E>) -> Result<T, E> {
        let depth = self.depth.get();
        if depth >= self.limits.depth {
            return Err(Limit::Depth.into());
        }
        self.depth.set(depth + 1);
        let is_short = depth.is_multiple_of(LEVELS_PER_STACK_CHECK) && stack::is_short();
        let result = if is_short { self.on_new_segment(body) } else { body() };
        self.depth.set(depth);
        result
    }

    /// Runs one level of a recursion that counts its own depth, if the system has room for the stack.
    #[inline]
    pub(crate) fn with_stack<T, E: From<Limit>>(&self, body: impl FnOnce() -> Result<T, E>) -> Result<T, E> {
        if stack::is_short() { self.on_new_segment(body) } else { body() }
    }

    #[cold]
    fn on_new_segment<T, E: From<Limit>>(&self, body: impl FnOnce() -> Result<T, E>) -> Result<T, E> {
        system::request_stack(self.held_bytes())?;
        stack::on_new_segment(body)
    }
}

impl Default for Budget {
    fn default() -> Budget {
        Budget::new(Limits::default())
    }
}
