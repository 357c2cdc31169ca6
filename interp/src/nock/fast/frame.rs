//! The slots of one call, and the reading and writing of operands. Every operand is one of the frame's own code.

use std::mem::{forget, replace};

use super::code::{ArgumentRun, CluePiece, Code, MAX_ARGUMENTS, Op};
use super::operand::{Operand, Path, Slot, Whereabouts};
use crate::nock::cost::{FUEL_PER_RECALL, fuel_to_read};
use crate::nock::{Context, Failure};
use crate::noun::Noun;

const FUEL_PER_BIG_ATOM: u64 = 10;
/// A mold rebuilds a few cells around parts that other molds have already shared.
const CELLS_COMPARED_TO_SHARE: u32 = 24;

pub(super) struct CallFrame<'a> {
    code: &'a Code,
    /// Its own, and then the room for the arguments of a call.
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
    /// The stack has room at `base` for the code's frame and [`MAX_ARGUMENTS`] more slots, and the frame is given only
    /// slots, operands and arguments of that code.
    #[inline(always)]
    pub(super) unsafe fn new(code: &'a Code, stack: &'a mut [Noun], base: usize) -> CallFrame<'a> {
        // SAFETY: the caller's promise.
        CallFrame { code, slots: unsafe { stack.get_unchecked_mut(base..base + code.frame_size + MAX_ARGUMENTS) } }
    }

    #[inline(always)]
    pub(super) fn code(&self) -> &'a Code {
        self.code
    }

    /// A copy to hand to a function that is not inlined, so that this one can stay in registers.
    #[inline(always)]
    pub(super) fn reborrow(&mut self) -> CallFrame<'_> {
        CallFrame { code: self.code, slots: self.slots }
    }

    #[inline(always)]
    fn get(&self, slot: Slot) -> &Noun {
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
    fn remove(&mut self, slot: Slot) -> Noun {
        self.swap(slot, Noun::ZERO)
    }

    /// Small atoms are left, since they hold nothing.
    #[inline(always)]
    pub(super) fn clear(&mut self) {
        for slot in 0..self.code.frame_size as Slot {
            if self.get(slot).as_small().is_none() {
                drop(self.remove(slot));
            }
        }
    }

    #[inline(always)]
    pub(super) fn peek(&self, operand: Operand) -> Result<&Noun, Crash> {
        if let Some(slot) = operand.as_whole() {
            return Ok(self.get(slot));
        }
        match operand.source() {
            Whereabouts::Part(slot, path) => path.follow(self.get(slot)).ok_or(Crash),
            // SAFETY: as for `get`.
            Whereabouts::Constant(index) => Ok(unsafe { self.code.constants.get_unchecked(index as usize) }),
        }
    }

    #[inline(always)]
    pub(super) fn take(&mut self, operand: Operand) -> Result<Noun, Crash> {
        match operand.as_last_use() {
            Some(slot) => Ok(self.remove(slot)),
            None => Ok(self.peek(operand)?.clone()),
        }
    }

    #[inline(always)]
    pub(super) fn cons(&mut self, head: Operand, tail: Operand) -> Result<Noun, Crash> {
        Ok(Noun::cell(self.take(head)?, self.take(tail)?))
    }

    #[inline(always)]
    pub(super) fn peek_both(&self, left: Operand, right: Operand) -> Result<(&Noun, &Noun), Crash> {
        Ok((self.peek(left)?, self.peek(right)?))
    }

    #[inline(always)]
    pub(super) fn edit(&mut self, value: Operand, target: Operand, path: Path) -> Result<Noun, Crash> {
        let (value, mut target) = (self.take(value)?, self.take(target)?);
        drop(replace(path.follow_mut(&mut target).ok_or(Crash)?, value));
        Ok(target)
    }

    /// Replaces the copy by the original, if it is a whole slot and they are plainly equal.
    #[inline(never)]
    pub(super) fn share(mut self, original: Operand, copy: Operand) -> Result<(), Crash> {
        let (original, lent_copy) = self.peek_both(original, copy)?;
        if let Some(slot) = copy.as_whole()
            && are_plainly_equal(original, lent_copy, &mut { CELLS_COMPARED_TO_SHARE })
        {
            #[cfg(test)]
            lent_copy.head().filter(|_| !original.is(lent_copy)).inspect(|_| super::census::note("a copy shared"));
            self.set(slot, original.clone());
        }
        Ok(())
    }

    /// A gate with a new sample.
    #[inline(always)]
    pub(super) fn with_sample(&mut self, sample: Operand, gate: Operand) -> Result<Noun, Crash> {
        let sample = self.take(sample)?;
        let [battery, _, context] = self.peek(gate)?.as_tuple().ok_or(Crash)?;
        Ok(Noun::cell(battery.clone(), Noun::cell(sample, context.clone())))
    }

    /// Puts an argument where the callee's frame will start. The index is less than [`MAX_ARGUMENTS`].
    #[inline(always)]
    pub(super) fn pass(&mut self, index: usize, argument: Noun) {
        // What was there is a small atom.
        forget(self.swap((self.code.frame_size + index) as Slot, argument));
    }

    #[inline(always)]
    pub(super) fn pass_all(&mut self, arguments: ArgumentRun) -> Result<(), Crash> {
        // SAFETY: as for `get`.
        for (index, operand) in unsafe { self.code.arguments.get_unchecked(arguments.range()) }.iter().enumerate() {
            let argument = self.take(*operand)?;
            self.pass(index, argument);
        }
        Ok(())
    }

    /// Clears the frame for a tail call, and moves the arguments that have been passed to its start.
    #[inline(always)]
    pub(super) fn give_way(&mut self, arguments: usize) {
        self.clear();
        for index in 0..arguments {
            let argument = self.remove((self.code.frame_size + index) as Slot);
            forget(self.swap(index as Slot, argument));
        }
    }

    /// Makes the clue of a hint.
    pub(super) fn clue(&self, pieces: &[CluePiece]) -> Option<Noun> {
        #[cfg(test)]
        super::census::note_clue(pieces);
        let mut made = Vec::new();
        for piece in pieces {
            let noun = match piece {
                CluePiece::Noun(operand) => self.peek(*operand).ok()?.clone(),
                CluePiece::Cons => made.pop().zip(made.pop()).map(|(tail, head)| Noun::cell(head, tail))?,
            };
            made.push(noun);
        }
        made.pop()
    }

    /// Runs an instruction that is rare or slow anyway, and says whether it jumps.
    #[inline(never)]
    pub(super) fn run_rare(mut self, context: &Context, op: &Op) -> Result<bool, Failure> {
        let Context { machine, budget } = *context;
        match *op {
            Op::Increment { atom, to } => {
                let atom = self.peek(atom)?.as_atom().ok_or(Crash)?;
                budget.spend(FUEL_PER_BIG_ATOM + fuel_to_read(atom))?;
                self.set(to, atom.increment().into());
            }
            Op::FarPart { axis, noun, to } => {
                let axis = self.peek(axis)?.as_atom().ok_or(Crash)?;
                budget.spend(axis.bit_len() as u64)?;
                self.set(to, self.peek(noun)?.at_axis(axis).ok_or(Crash)?.clone());
            }
            Op::FarEdit { axis, value, target, to } => {
                let (axis, value, target) = (self.take(axis)?, self.take(value)?, self.take(target)?);
                let axis = axis.as_atom().ok_or(Crash)?;
                budget.spend(axis.bit_len() as u64)?;
                self.set(to, target.edit(axis, value).ok_or(Crash)?);
            }
            Op::Scry { reference, path, to } => {
                let answer = machine.scry(self.take(reference)?, self.take(path)?, budget)?;
                self.set(to, answer);
            }
            Op::AdmitCellAsTag => machine.admit_cell_as_tag()?,
            Op::Slog { clue } => machine.slog(self.peek(clue)?, budget)?,
            Op::Recall { formula, subject, to, .. } => {
                budget.spend(FUEL_PER_RECALL)?;
                if let Some(product) = machine.memo.get(self.peek(formula)?, self.peek(subject)?) {
                    self.set(to, product);
                    return Ok(true);
                }
            }
            Op::CountScries { to } => self.set(to, Noun::small(machine.scries())),
            Op::Remember { formula, subject, scries, product } => {
                let scries = self.peek(scries)?.as_small().unwrap_or_default() as u32;
                machine.remember(self.peek(formula)?, self.peek(subject)?, self.peek(product)?, scries);
            }
            Op::Keep { product, kept } => {
                let (product, kept) = (self.peek(product)?, &self.code.kept[kept as usize]);
                if machine.may_keep_constant_call(kept.before.get()) {
                    kept.product.get_or_init(|| product.clone());
                }
            }
            _ => return Err(Crash.into()),
        }
        Ok(false)
    }
}

fn are_plainly_equal<'a>(mut left: &'a Noun, mut right: &'a Noun, cells_left: &mut u32) -> bool {
    while !left.is(right) {
        let (Some(one), Some(other), Some(fewer)) = (left.as_cell(), right.as_cell(), cells_left.checked_sub(1)) else {
            return false;
        };
        *cells_left = fewer;
        if !one.0.is(other.0) && !are_plainly_equal(one.0, other.0, cells_left) {
            return false;
        }
        (left, right) = (one.1, other.1);
    }
    true
}
