//! The slots of one call, and the reading and writing of operands. Every operand is one of the frame's own code.

use std::mem::replace;

use super::code::{Code, Op, Operand, Path, Slot};
use crate::nock::cost::{FUEL_PER_RECALL, fuel_to_read};
use crate::nock::{Context, Failure};
use crate::noun::Noun;

const FUEL_PER_BIG_ATOM: u64 = 10;

pub(super) struct CallFrame<'a> {
    code: &'a Code,
    slots: &'a mut [Noun],
}

/// A crash of Nock itself, which takes no room until it becomes a [`Failure`].
pub(super) struct Crash;

impl From<Crash> for Failure {
    #[cold]
    fn from(_: Crash) -> Failure {
        Failure::crash()
    }
}

impl<'a> CallFrame<'a> {
    /// # Safety
    /// The stack has room for the code's frame at `base`, and the frame is given only slots and operands of that code.
    #[inline(always)]
    pub(super) unsafe fn new(code: &'a Code, stack: &'a mut [Noun], base: usize) -> CallFrame<'a> {
        // SAFETY: the caller's promise.
        CallFrame { code, slots: unsafe { stack.get_unchecked_mut(base..base + code.frame_size) } }
    }

    /// A copy to hand to a function that is not inlined, so that this one can stay in registers.
    #[inline(always)]
    pub(super) fn reborrow(&mut self) -> CallFrame<'_> {
        CallFrame { code: self.code, slots: self.slots }
    }

    #[inline(always)]
    pub(super) fn get(&self, slot: Slot) -> &Noun {
        // SAFETY: the promise made to `new`, and the invariant of `Code`.
        unsafe { self.slots.get_unchecked(slot as usize) }
    }

    #[inline(always)]
    fn swap(&mut self, slot: Slot, noun: Noun) -> Noun {
        // SAFETY: as for `get`.
        replace(unsafe { self.slots.get_unchecked_mut(slot as usize) }, noun)
    }

    #[inline(always)]
    pub(super) fn set(&mut self, slot: Slot, noun: Noun) {
        drop(self.swap(slot, noun));
    }

    #[inline(always)]
    pub(super) fn remove(&mut self, slot: Slot) -> Noun {
        self.swap(slot, Noun::ZERO)
    }

    /// Small atoms are left, since they hold nothing.
    #[inline(always)]
    pub(super) fn clear(&mut self) {
        for slot in &mut *self.slots {
            if slot.as_small().is_none() {
                drop(replace(slot, Noun::ZERO));
            }
        }
    }

    #[inline(always)]
    pub(super) fn peek(&self, operand: &Operand) -> Result<&Noun, Crash> {
        match *operand {
            Operand::Part(slot, path) => path.follow(self.get(slot)).ok_or(Crash),
            Operand::Last(slot) => Ok(self.get(slot)),
            // SAFETY: as for `get`.
            Operand::Constant(index) => Ok(unsafe { self.code.constants.get_unchecked(index as usize) }),
        }
    }

    #[inline(always)]
    pub(super) fn take(&mut self, operand: &Operand) -> Result<Noun, Crash> {
        match *operand {
            Operand::Last(slot) => Ok(self.remove(slot)),
            _ => Ok(self.peek(operand)?.clone()),
        }
    }

    #[inline(always)]
    pub(super) fn cons(&mut self, head: &Operand, tail: &Operand) -> Result<Noun, Crash> {
        Ok(Noun::cell(self.take(head)?, self.take(tail)?))
    }

    #[inline(always)]
    pub(super) fn peek_both(&self, left: &Operand, right: &Operand) -> Result<(&Noun, &Noun), Crash> {
        Ok((self.peek(left)?, self.peek(right)?))
    }

    #[inline(always)]
    pub(super) fn edit(&mut self, value: &Operand, target: &Operand, path: Path) -> Result<Noun, Crash> {
        let (value, mut target) = (self.take(value)?, self.take(target)?);
        drop(replace(path.follow_mut(&mut target).ok_or(Crash)?, value));
        Ok(target)
    }

    /// A gate with a new sample, which is read first.
    #[inline(always)]
    pub(super) fn with_sample(
        &mut self,
        gate: &Operand,
        sample: impl FnOnce(&mut Self) -> Result<Noun, Crash>,
    ) -> Result<Noun, Crash> {
        let (sample, mut core) = (sample(self)?, self.take(gate)?);
        let (_, payload) = core.as_cell_mut().ok_or(Crash)?;
        drop(replace(payload.as_cell_mut().ok_or(Crash)?.0, sample));
        Ok(core)
    }

    /// Runs an instruction that is rare or slow anyway, and says whether it jumps.
    #[inline(never)]
    pub(super) fn run_rare(mut self, context: &Context, op: &Op) -> Result<bool, Failure> {
        let Context { machine, budget } = *context;
        match op {
            Op::Increment { atom, to } => {
                let atom = self.peek(atom)?.as_atom().ok_or(Crash)?;
                budget.spend(FUEL_PER_BIG_ATOM + fuel_to_read(atom))?;
                self.set(*to, atom.increment().into());
            }
            Op::FarPart { axis, noun, to } => {
                let axis = self.peek(axis)?.as_atom().ok_or(Crash)?;
                budget.spend(axis.bit_len() as u64)?;
                self.set(*to, self.peek(noun)?.at_axis(axis).ok_or(Crash)?.clone());
            }
            Op::FarEdit { axis, value, target, to } => {
                let (axis, value, target) = (self.take(axis)?, self.take(value)?, self.take(target)?);
                let axis = axis.as_atom().ok_or(Crash)?;
                budget.spend(axis.bit_len() as u64)?;
                self.set(*to, target.edit(axis, value).ok_or(Crash)?);
            }
            Op::Scry { reference, path, to } => {
                let answer = machine.scry(self.take(reference)?, self.take(path)?, budget)?;
                self.set(*to, answer);
            }
            Op::AdmitCellAsTag => machine.admit_cell_as_tag()?,
            Op::Slog { clue } => machine.slog(self.peek(clue)?, budget)?,
            Op::Recall { formula, subject, scries, to, .. } => {
                budget.spend(FUEL_PER_RECALL)?;
                if let Some(product) = machine.memo.get(self.peek(formula)?, self.peek(subject)?) {
                    self.set(*to, product);
                    return Ok(true);
                }
                self.set(*scries, Noun::small(machine.scries()));
            }
            Op::Remember { formula, subject, scries, product } => {
                let scries = self.get(*scries).as_small().unwrap_or_default() as u32;
                machine.remember(self.peek(formula)?, self.peek(subject)?, self.get(*product), scries);
            }
            _ => return Err(Crash.into()),
        }
        Ok(false)
    }
}
