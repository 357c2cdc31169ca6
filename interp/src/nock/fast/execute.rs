//! The loop that runs instructions.
//!
//! Nearly all the time of a Hoon program is spent here, so instructions, slots, constants and sites are reached without
//! bounds checks, on the strength of the invariant of [`Code`]. Debug builds do check the last three.

use super::cache::Callee;
use super::code::{Call, Code, Op, Operand, Path, Shortcut};
use super::frame::{CallFrame, Crash};
use super::shortcut::{direct_jet, gate, take_shortcut};
use super::stack::{Caller, Stack};
use crate::limits::Budget;
use crate::nock::cost::equal;
use crate::nock::jet::Native;
use crate::nock::{Context, Failure, Stop, TraceFrame};
use crate::noun::Noun;

#[inline]
pub(super) fn execute(context: &Context, entry: &Callee, subject: Noun) -> Result<Noun, Failure> {
    let stacks = &context.machine.cache.stacks;
    let mut stack = stacks.lend();
    let result = context.budget.descend(|| stack.run(context, entry, subject));
    stacks.take_back(stack, result.is_ok());
    result
}

impl Stack {
    #[inline(never)]
    fn run(&mut self, context: &Context, entry: &Callee, mut subject: Noun) -> Result<Noun, Failure> {
        let Stack { slots, callers } = self;
        let (mut code, mut base) = (entry.code(), 0);
        loop {
            context.budget.spend(code.fuel)?;
            if slots.len() < base + code.frame_size {
                context.machine.cache.stacks.grow(slots, base + code.frame_size, context.budget)?;
            }
            // SAFETY: the stack has just been made long enough.
            let mut frame = unsafe { CallFrame::new(code, slots, base) };
            frame.set(0, subject);
            let mut next = code.ops.as_ptr();

            macro_rules! attempt {
                ($result:expr) => {
                    match $result {
                        Ok(value) => value,
                        Err(failure) => return Err(self.unwind(failure.into(), code, next, base, context.budget)),
                    }
                };
            }
            macro_rules! jump {
                ($target:expr) => {
                    next = code.ops.as_ptr().wrapping_add(*$target as usize)
                };
            }
            macro_rules! callee {
                ($call:expr, $key:expr, $path:expr) => {{
                    let key = attempt!($key);
                    // SAFETY: the site is one of this code's, and all code here comes from `entry`.
                    attempt!(unsafe {
                        entry.follow(context, code.sites.get_unchecked($call.site as usize), key, $path)
                    })
                }};
            }
            // Goes on with a jet's product, or with the call if the jet punts.
            macro_rules! use_jet {
                ($call:expr, $result:expr) => {
                    match $result {
                        Ok(product) => {
                            frame.set($call.to, product);
                            continue;
                        }
                        Err(stop) => attempt!(unless_punt(stop)),
                    }
                };
            }

            let (callee, core, call): (&Code, Noun, &Call) = loop {
                // SAFETY: every target is an instruction, and the last does not fall through.
                let op = unsafe { &*next };
                next = next.wrapping_add(1);
                let (callee, core, call) = match op {
                    Op::Copy { from, to } => {
                        let noun = attempt!(frame.take(from));
                        frame.set(*to, noun);
                        continue;
                    }
                    Op::Cons { head, tail, to } => {
                        let cell = attempt!(frame.cons(head, tail));
                        frame.set(*to, cell);
                        continue;
                    }
                    Op::IsCell { noun, to } => {
                        frame.set(*to, Noun::loobean(attempt!(frame.peek(noun)).is_cell()));
                        continue;
                    }
                    Op::Increment { atom, to } => {
                        match attempt!(frame.peek(atom)).as_small() {
                            Some(small) => frame.set(*to, Noun::from(small + 1)),
                            None => _ = attempt!(frame.reborrow().run_rare(context, op)),
                        }
                        continue;
                    }
                    Op::Equal { left, right, to } => {
                        let is_equal = attempt!(equal(attempt!(frame.peek_both(left, right)), context.budget));
                        frame.set(*to, Noun::loobean(is_equal));
                        continue;
                    }
                    Op::Edit { value, target, path, to } => {
                        let edited = attempt!(frame.edit(value, target, *path));
                        frame.set(*to, edited);
                        continue;
                    }
                    Op::Require { part } => {
                        attempt!(frame.peek(part));
                        continue;
                    }
                    Op::Jump { target } => {
                        jump!(target);
                        continue;
                    }
                    Op::JumpIf { test, is, target } => {
                        if attempt!(frame.peek(test).and_then(|test| test.as_loobean().ok_or(Crash))) == *is {
                            jump!(target);
                        }
                        continue;
                    }
                    Op::JumpIfCell { noun, is, target } => {
                        if attempt!(frame.peek(noun)).is_cell() == *is {
                            jump!(target);
                        }
                        continue;
                    }
                    Op::JumpIfEqual { left, right, is, target } => {
                        if attempt!(equal(attempt!(frame.peek_both(left, right)), context.budget)) == *is {
                            jump!(target);
                        }
                        continue;
                    }
                    Op::Pull { core, arm, call } => {
                        let borrowed = attempt!(frame.peek(core));
                        let callee = callee!(call, borrowed.head().ok_or(Crash), *arm);
                        if let Shortcut::MakeGate { jetted: Some((context, gate)), .. } = &callee.shortcut
                            && context.is(borrowed)
                        {
                            frame.set(call.to, gate.clone());
                            continue;
                        }
                        let core = if let Operand::Last(slot) = core { frame.remove(*slot) } else { borrowed.clone() };
                        if let Shortcut::MakeGate { battery, sample, .. } = &callee.shortcut {
                            frame.set(call.to, gate(battery, sample, core));
                            continue;
                        }
                        (callee, core, call)
                    }
                    Op::Slam { sample, gate, call } => {
                        let borrowed = attempt!(frame.peek(gate));
                        let callee = callee!(call, borrowed.head().ok_or(Crash), Path::WHOLE);
                        if let Some(Native::Gate(run)) = direct_jet(callee, borrowed) {
                            use_jet!(call, run(context, attempt!(frame.peek(sample))));
                            break (callee, attempt!(frame.with_sample(gate, |frame| frame.take(sample))), call);
                        }
                        (callee, attempt!(frame.with_sample(gate, |frame| frame.take(sample))), call)
                    }
                    Op::SlamPair { head, tail, gate, call } => {
                        let borrowed = attempt!(frame.peek(gate));
                        let callee = callee!(call, borrowed.head().ok_or(Crash), Path::WHOLE);
                        if let Some(Native::Pair(run)) = direct_jet(callee, borrowed) {
                            use_jet!(call, run(context, attempt!(frame.peek(head)), attempt!(frame.peek(tail))));
                            break (callee, attempt!(frame.with_sample(gate, |frame| frame.cons(head, tail))), call);
                        }
                        (callee, attempt!(frame.with_sample(gate, |frame| frame.cons(head, tail))), call)
                    }
                    Op::Evaluate { formula, subject, call } => {
                        (callee!(call, frame.peek(formula), Path::WHOLE), attempt!(frame.take(subject)), call)
                    }
                    Op::Return { product } => {
                        let product = attempt!(frame.take(product));
                        frame.clear();
                        let Some(caller) = callers.pop() else { return Ok(product) };
                        // SAFETY: the caller's code is kept alive by `entry`, and its frame lies just below this one.
                        unsafe {
                            (code, next) = (&*caller.code, caller.next);
                            base -= code.frame_size;
                            frame = CallFrame::new(code, slots, base);
                        }
                        frame.set(caller.to, product);
                        continue;
                    }
                    Op::Recall { target, .. } => {
                        if attempt!(frame.reborrow().run_rare(context, op)) {
                            jump!(target);
                        }
                        continue;
                    }
                    Op::FarPart { .. }
                    | Op::FarEdit { .. }
                    | Op::Scry { .. }
                    | Op::Slog { .. }
                    | Op::AdmitCellAsTag
                    | Op::Remember { .. }
                    | Op::Crash => {
                        attempt!(frame.reborrow().run_rare(context, op));
                        continue;
                    }
                };
                if let Shortcut::None = callee.shortcut {
                    break (callee, core, call);
                }
                // Lent from a slot, so that the other calls can keep their core in a register.
                frame.set(call.to, core);
                match attempt!(take_shortcut(context, callee, frame.get(call.to))) {
                    Some(product) => frame.set(call.to, product),
                    None => break (callee, frame.remove(call.to), call),
                }
            };
            if call.is_tail {
                frame.clear();
            } else {
                base += code.frame_size;
                callers.push(Caller { code, next, to: call.to });
            }
            (code, subject) = (callee, core);
        }
    }

    /// Adds the hints that are open in each frame to the trace of a crash.
    #[cold]
    #[inline(never)]
    fn unwind(&mut self, failure: Failure, code: &Code, next: *const Op, base: usize, budget: &Budget) -> Failure {
        let Failure::Crash(mut trace) = failure else { return failure };
        let mut end = base + code.frame_size;
        for caller in self.callers.iter().chain([&Caller { code, next, to: 0 }]).rev() {
            // SAFETY: these are the frames of the run that is ending, whose code is still alive.
            let code = unsafe { &*caller.code };
            end -= code.frame_size;
            // SAFETY: likewise their slots.
            let frame = unsafe { CallFrame::new(code, &mut self.slots, end) };
            let index = (caller.next.addr() - code.ops.as_ptr().addr()) / size_of::<Op>() - 1;
            for hint in code.hints.iter().filter(|hint| hint.ops.contains(&index)) {
                trace
                    .frames
                    .extend(frame.peek(&hint.clue).map(|clue| TraceFrame { kind: hint.kind, clue: clue.clone() }));
            }
            let paid = budget.spend(code.hints.len() as u64 / 4);
            if let Err(limit) = paid.and_then(|()| budget.check_memory(size_of_val(&*trace.frames))) {
                return limit.into();
            }
        }
        Failure::Crash(trace)
    }
}

#[cold]
fn unless_punt(stop: Stop) -> Result<(), Failure> {
    match stop {
        Stop::Punt => Ok(()),
        Stop::Fail(failure) => Err(failure),
    }
}
