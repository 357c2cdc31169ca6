//! The loop that runs instructions. Frames live on a stack of its own, which counts against the memory limit.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use super::cache::callee;
use super::call::{Sample, jet_on_sample, take_shortcut};
use super::code::{Call, Code, Op, Operand, Path, Shortcut, Slot};
use crate::limits::{Budget, Limit};
use crate::nock::{Context, Failure, TraceFrame};
use crate::noun::Noun;

const FUEL_PER_RECALL: u64 = 20;
const FUEL_PER_BIG_ATOM: u64 = 10;
/// Stacks up to this many slots are kept for later runs.
const KEPT_SLOTS: usize = 1 << 16;
const KEPT_STACKS: usize = 256;
/// A slot, and its share of the callers: a frame has at least two slots.
const BYTES_PER_SLOT: usize = size_of::<Noun>() + size_of::<Caller>() / 2;

/// A frame that is waiting for a product.
struct Caller {
    code: Rc<Code>,
    next: u32,
    to: Slot,
}

/// Slots beyond the running frame are all zero.
#[derive(Default)]
struct Stack {
    slots: Vec<Noun>,
    callers: Vec<Caller>,
}

/// A jet that calls back starts a run with its own stack, so jets can borrow from the slots of their caller.
#[derive(Default)]
pub(super) struct Stacks {
    #[expect(clippy::vec_box, reason = "a stack is handed out on every call from a jet, and one word moves fastest")]
    idle: RefCell<Vec<Box<Stack>>>,
    total_slots: Cell<usize>,
}

impl Stacks {
    #[cold]
    fn grow(&self, slots: &mut Vec<Noun>, needed: usize, budget: &Budget) -> Result<(), Limit> {
        let length = needed + needed / 8 + 8;
        let total = self.total_slots.get() + length - slots.len();
        budget.check_memory(total * BYTES_PER_SLOT)?;
        self.total_slots.set(total);
        slots.resize(length, Noun::ZERO);
        Ok(())
    }
}

pub(super) fn execute(context: &Context, code: Rc<Code>, subject: Noun) -> Result<Noun, Failure> {
    let stacks = &context.machine.cache.stacks;
    let mut stack = stacks.idle.borrow_mut().pop().unwrap_or_default();
    let result = context.budget.descend(|| stack.run(context, code, subject));
    let mut idle = stacks.idle.borrow_mut();
    if result.is_ok() && stack.slots.len() <= KEPT_SLOTS && idle.len() < KEPT_STACKS {
        idle.push(stack);
    } else {
        stacks.total_slots.set(stacks.total_slots.get() - stack.slots.len());
    }
    result
}

/// Why a frame stops running.
enum Transfer {
    Return(Noun),
    Call(Rc<Code>, Noun, Call),
}

impl Stack {
    #[inline(always)]
    fn run(&mut self, context: &Context, mut code: Rc<Code>, mut subject: Noun) -> Result<Noun, Failure> {
        let mut base = 0;
        'enter: loop {
            context.budget.spend(code.fuel)?;
            if self.slots.len() < base + code.frame_size {
                context.machine.cache.stacks.grow(&mut self.slots, base + code.frame_size, context.budget)?;
            }
            self.slots[base] = subject;
            let mut next = 0;
            loop {
                let mut frame = Frame { code: &code, slots: &mut self.slots[base..base + code.frame_size] };
                match frame.run(context, &mut next) {
                    Ok(Transfer::Return(product)) => {
                        frame.clear();
                        let Some(caller) = self.callers.pop() else { return Ok(product) };
                        (code, next) = (caller.code, caller.next as usize);
                        base -= code.frame_size;
                        self.slots[base + caller.to as usize] = product;
                    }
                    Ok(Transfer::Call(callee, core, call)) => {
                        if call.is_tail {
                            frame.clear();
                        } else {
                            base += code.frame_size;
                            self.callers.push(Caller { code, next: next as u32, to: call.to });
                        }
                        (code, subject) = (callee, core);
                        continue 'enter;
                    }
                    Err(failure) => return Err(self.unwind(failure, code, next, base, context.budget)),
                }
            }
        }
    }

    /// Adds the hints that are open in each frame to the trace of a crash.
    #[cold]
    fn unwind(
        &mut self,
        failure: Failure,
        mut code: Rc<Code>,
        mut next: usize,
        mut base: usize,
        budget: &Budget,
    ) -> Failure {
        let Failure::Crash(mut trace) = failure else { return failure };
        loop {
            let frame = Frame { code: &code, slots: &mut self.slots[base..] };
            let open = code.hints.iter().filter(|hint| hint.ops.contains(&(next - 1)));
            trace.frames.extend(
                open.filter_map(|hint| Some(TraceFrame { kind: hint.kind, clue: frame.peek(hint.clue).ok()?.clone() })),
            );
            let paid = budget.spend(code.hints.len() as u64 / 4);
            if let Err(limit) = paid.and_then(|()| budget.check_memory(size_of_val(&*trace.frames))) {
                return limit.into();
            }
            let Some(caller) = self.callers.pop() else { return Failure::Crash(trace) };
            (code, next) = (caller.code, caller.next as usize);
            base -= code.frame_size;
        }
    }
}

struct Frame<'a> {
    code: &'a Code,
    slots: &'a mut [Noun],
}

#[inline(always)]
fn take(slot: &mut Noun) -> Noun {
    std::mem::replace(slot, Noun::ZERO)
}

/// A crash of Nock itself, which takes no room until it becomes a [`Failure`].
struct Crash;

impl From<Crash> for Failure {
    #[cold]
    fn from(_: Crash) -> Failure {
        Failure::crash()
    }
}

impl Frame<'_> {
    #[inline(always)]
    fn peek(&self, operand: Operand) -> Result<&Noun, Crash> {
        match operand {
            Operand::Part(slot, path) => path.follow(&self.slots[slot as usize]).ok_or(Crash),
            Operand::Last(slot) => Ok(&self.slots[slot as usize]),
            Operand::Constant(index) => Ok(&self.code.constants[index as usize]),
        }
    }

    #[inline(always)]
    fn take(&mut self, operand: Operand) -> Result<Noun, Crash> {
        match operand {
            Operand::Last(slot) => Ok(take(&mut self.slots[slot as usize])),
            _ => self.peek(operand).cloned(),
        }
    }

    /// Lets go of an operand that was only looked at, if it is not needed again.
    #[inline(always)]
    fn release(&mut self, operand: Operand) {
        if let Operand::Last(slot) = operand {
            self.set(slot, Noun::ZERO);
        }
    }

    #[inline(always)]
    fn set(&mut self, slot: Slot, noun: Noun) {
        drop(std::mem::replace(&mut self.slots[slot as usize], noun));
    }

    #[inline(always)]
    fn clear(&mut self) {
        for slot in self.slots.iter_mut() {
            drop(take(slot));
        }
    }

    /// Runs instructions until the frame returns or needs another. `next` is left just after the last one begun.
    #[inline(always)]
    fn run(&mut self, context: &Context, next: &mut usize) -> Result<Transfer, Failure> {
        let code = self.code;
        loop {
            let op = &code.ops[*next];
            *next += 1;
            match *op {
                Op::Copy { from, to } => {
                    let noun = self.take(from)?;
                    self.set(to, noun);
                }
                Op::Cons { head, tail, to } => {
                    let cell = Noun::cell(self.take(head)?, self.take(tail)?);
                    self.set(to, cell);
                }
                Op::IsCell { noun, to } => self.set(to, Noun::loobean(self.peek(noun)?.is_cell())),
                Op::Increment { atom, to } => self.set(to, increment(self.peek(atom)?, context.budget)?),
                Op::Equal { left, right, to } => self.set(to, Noun::loobean(self.peek(left)? == self.peek(right)?)),
                Op::Edit { value, target, path, to } => {
                    let (value, mut target) = (self.take(value)?, self.take(target)?);
                    *path.follow_mut(&mut target).ok_or(Crash)? = value;
                    self.set(to, target);
                }
                Op::Require { part } => _ = self.peek(part)?,
                Op::Jump { target } => *next = target as usize,
                Op::JumpIf { test, is, target } => {
                    if self.peek(test)?.as_loobean().ok_or(Crash)? == is {
                        *next = target as usize;
                    }
                }
                Op::JumpIfCell { noun, is, target } => {
                    if self.peek(noun)?.is_cell() == is {
                        *next = target as usize;
                    }
                }
                Op::JumpIfEqual { left, right, is, target } => {
                    if (self.peek(left)? == self.peek(right)?) == is {
                        *next = target as usize;
                    }
                }
                Op::Pull { core, arm, call } => {
                    let borrowed = self.peek(core)?;
                    let callee = callee(context, &code.sites[call.site as usize], borrowed.head().ok_or(Crash)?, arm)?;
                    match take_shortcut(context, &callee, borrowed)? {
                        Some(product) => {
                            self.release(core);
                            self.set(call.to, product);
                        }
                        None => return Ok(Transfer::Call(callee, self.take(core)?, call)),
                    }
                }
                Op::Slam { sample, gate, call } => {
                    if let Some(transfer) = self.slam(context, gate, [sample], call)? {
                        return Ok(transfer);
                    }
                }
                Op::SlamPair { head, tail, gate, call } => {
                    if let Some(transfer) = self.slam(context, gate, [head, tail], call)? {
                        return Ok(transfer);
                    }
                }
                Op::Return { product } => return Ok(Transfer::Return(self.take(product)?)),
                Op::Evaluate { formula, subject, call } => {
                    let callee = callee(context, &code.sites[call.site as usize], self.peek(formula)?, Path::WHOLE)?;
                    let subject = self.take(subject)?;
                    match take_shortcut(context, &callee, &subject)? {
                        Some(product) => self.set(call.to, product),
                        None => return Ok(Transfer::Call(callee, subject, call)),
                    }
                }
                Op::Recall { formula, subject, scries, to, target } => {
                    context.budget.spend(FUEL_PER_RECALL)?;
                    match context.machine.memo.get(self.peek(formula)?, self.peek(subject)?) {
                        Some(product) => {
                            self.set(to, product);
                            *next = target as usize;
                        }
                        None => self.set(scries, Noun::small(context.machine.scries())),
                    }
                }
                _ => Frame { code, slots: self.slots }.run_rare(context, op)?,
            }
        }
    }

    /// Calls a gate on one operand, or on the cell of two. Gives nothing if a jet has left the product in its slot.
    #[inline(always)]
    fn slam<const N: usize>(
        &mut self,
        context: &Context,
        gate: Operand,
        parts: [Operand; N],
        call: Call,
    ) -> Result<Option<Transfer>, Failure> {
        let (first, last) = (parts[0], parts[N - 1]);
        let borrowed = self.peek(gate)?;
        let battery = borrowed.head().ok_or(Crash)?;
        let callee = callee(context, &self.code.sites[call.site as usize], battery, Path::WHOLE)?;
        let mut may_have_shortcut = false;
        if let Shortcut::Jets(bindings) = &callee.shortcut {
            let head = self.peek(first)?;
            let sample = if N == 1 { Sample::Whole(head) } else { Sample::Halves(head, self.peek(last)?) };
            match jet_on_sample(context, bindings, borrowed, sample).transpose()? {
                Some(Some(product)) => {
                    self.set(call.to, product);
                    return Ok(None);
                }
                Some(None) => {}
                None => may_have_shortcut = true,
            }
        }
        let sample = if N == 1 { self.take(first)? } else { Noun::cell(self.take(first)?, self.take(last)?) };
        let mut core = self.take(gate)?;
        *core.as_cell_mut().and_then(|(_, payload)| payload.as_cell_mut()).ok_or(Crash)?.0 = sample;
        if may_have_shortcut && let Some(product) = take_shortcut(context, &callee, &core)? {
            self.set(call.to, product);
            return Ok(None);
        }
        Ok(Some(Transfer::Call(callee, core, call)))
    }

    #[inline(never)]
    fn run_rare(mut self, context: &Context, op: &Op) -> Result<(), Failure> {
        let Context { machine, budget } = *context;
        match *op {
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
            Op::Slog { clue } => machine.slog(self.peek(clue)?, budget)?,
            Op::Remember { formula, subject, scries, product } => {
                let scries = self.slots[scries as usize].as_small().unwrap_or_default() as u32;
                machine.remember(self.peek(formula)?, self.peek(subject)?, &self.slots[product as usize], scries);
            }
            _ => return Err(Crash.into()),
        }
        Ok(())
    }
}

#[inline(always)]
fn increment(noun: &Noun, budget: &Budget) -> Result<Noun, Failure> {
    if let Some(small) = noun.as_small() {
        return Ok(Noun::from(small + 1));
    }
    let atom = noun.as_atom().ok_or(Crash)?;
    budget.spend(FUEL_PER_BIG_ATOM + atom.bit_len() as u64 / 256)?;
    Ok(atom.increment().into())
}
