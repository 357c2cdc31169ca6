//! The stacks on which frames live. They count against the memory limit.

use std::cell::{Cell, RefCell};

use super::code::{Code, MIN_FRAME_SIZE, Op};
use super::operand::Slot;
use crate::limits::{Budget, Limit};
use crate::noun::Noun;

/// Stacks up to this many slots are kept for the next call from a jet.
const KEPT_SLOTS: usize = 1 << 16;
const KEPT_STACKS: usize = 256;
/// A slot, and its share of the callers.
const BYTES_PER_SLOT: usize = size_of::<Noun>() + size_of::<Caller>() / MIN_FRAME_SIZE;

/// A frame that is waiting for a product.
#[derive(Clone, Copy)]
pub(super) struct Caller {
    pub(super) code: *const Code,
    /// The instruction that made the call.
    pub(super) at: *const Op,
    pub(super) to: Slot,
}

/// Slots beyond the running frame hold only small atoms, except while the arguments of a call are being passed.
#[derive(Default)]
pub(super) struct Stack {
    pub(super) slots: Vec<Noun>,
    pub(super) callers: Vec<Caller>,
}

/// A jet that calls back starts a run with its own stack, so jets can borrow from the slots of their caller.
#[derive(Default)]
pub(super) struct Stacks {
    #[expect(clippy::vec_box, reason = "a stack is handed out on every call from a jet, and one word moves fastest")]
    idle: RefCell<Vec<Box<Stack>>>,
    total_slots: Cell<usize>,
}

impl Stacks {
    #[inline]
    pub(super) fn lend(&self) -> Box<Stack> {
        self.idle.borrow_mut().pop().unwrap_or_default()
    }

    /// A run that failed leaves nouns in its stack, so that is not kept.
    #[inline]
    pub(super) fn take_back(&self, stack: Box<Stack>, is_clean: bool) {
        let mut idle = self.idle.borrow_mut();
        if is_clean && stack.slots.len() <= KEPT_SLOTS && idle.len() < KEPT_STACKS {
            idle.push(stack);
        } else {
            self.total_slots.set(self.total_slots.get() - stack.slots.len());
        }
    }

    /// Frees the idle stacks, which would count against the memory limit of a later evaluation.
    pub(super) fn free_idle(&self) {
        let freed: usize = self.idle.take().iter().map(|stack| stack.slots.len()).sum();
        self.total_slots.set(self.total_slots.get() - freed);
    }

    #[cold]
    pub(super) fn grow(&self, slots: &mut Vec<Noun>, needed: usize, budget: &Budget) -> Result<(), Limit> {
        let length = needed + needed / 8 + 8;
        let total = self.total_slots.get() + length - slots.len();
        // While a vector doubles, it holds three times what it uses.
        budget.check_memory(3 * total * BYTES_PER_SLOT)?;
        self.total_slots.set(total);
        slots.resize(length, Noun::ZERO);
        Ok(())
    }
}
