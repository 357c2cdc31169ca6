//! The loop that runs instructions.
//!
//! Nearly all the time of a Hoon program is spent here, so instructions, slots and tables are reached without bounds
//! checks, on the strength of the invariant of [`Code`]. Debug builds do check the last two.

use super::cache::Generation;
use super::code::{Call, Code, MAX_ARGUMENTS, Op};
use super::frame::{CallFrame, Crash};
use super::jets::{try_jets, try_on_samples, unless_punt};
use super::operand::Path;
use super::stack::{Caller, Stack};
use crate::cell;
use crate::limits::Budget;
use crate::nock::cost::equal;
use crate::nock::{Context, Failure, TraceFrame};
use crate::noun::Noun;

/// Runs code that the generation has given, whose one argument is the subject.
#[inline]
pub(super) fn execute(context: &Context, generation: &Generation, code: &Code, subject: Noun) -> Result<Noun, Failure> {
    let stacks = &context.machine.cache.stacks;
    let mut stack = stacks.lend();
    let result = context.budget.descend(|| stack.run(context, generation, code, subject));
    stacks.take_back(stack, result.is_ok());
    result
}

impl Stack {
    #[inline(never)]
    fn run<'a>(
        &mut self,
        context: &Context,
        generation: &'a Generation,
        mut code: &'a Code,
        subject: Noun,
    ) -> Result<Noun, Failure> {
        let (Stack { slots, callers }, budget) = (&mut *self, context.budget);
        let mut base = 0;
        let mut frame;
        let mut at;

        // Starts `code` in a frame at `base`.
        macro_rules! begin {
            () => {
                budget.spend(code.fuel)?;
                if slots.len() < base + code.frame_size + MAX_ARGUMENTS {
                    context.machine.cache.stacks.grow(slots, base + code.frame_size + MAX_ARGUMENTS, budget)?;
                }
                // SAFETY: the stack has just been made long enough.
                frame = unsafe { CallFrame::new(code, slots, base) };
                at = code.ops.as_ptr();
            };
        }
        // Goes to a callee whose arguments have been passed.
        macro_rules! enter {
            ($callee:expr, $arguments:expr, $call:expr) => {{
                if $call.is_tail {
                    frame.give_way($arguments);
                } else {
                    base += code.frame_size;
                    callers.push(Caller { code, at, to: $call.to });
                }
                code = $callee;
                begin!();
                continue;
            }};
        }
        macro_rules! jump_if {
            ($condition:expr, $target:expr) => {
                if $condition {
                    at = code.ops.as_ptr().wrapping_add(*$target as usize);
                    continue;
                }
            };
        }

        begin!();
        frame.set(0, subject);
        let failure = 'running: loop {
            macro_rules! attempt {
                ($result:expr) => {
                    match $result {
                        Ok(value) => value,
                        Err(failure) => {
                            seldom();
                            break 'running failure.into();
                        }
                    }
                };
            }
            // SAFETY: every target is an instruction, and the last does not fall through.
            let op = unsafe { &*at };
            #[cfg(test)]
            super::census::note_instruction(op);
            match op {
                Op::Copy { from, to } => {
                    let noun = attempt!(frame.take(*from));
                    frame.set(*to, noun);
                }
                Op::Cons { head, tail, to } => {
                    let cell = attempt!(frame.cons(*head, *tail));
                    frame.set(*to, cell);
                }
                Op::IsCell { noun, to } => frame.set(*to, Noun::loobean(attempt!(frame.peek(*noun)).is_cell())),
                Op::Increment { atom, to } => match attempt!(frame.peek(*atom)).as_small() {
                    Some(small) => frame.set(*to, Noun::from(small + 1)),
                    None => _ = attempt!(frame.reborrow().run_rare(context, op)),
                },
                Op::Equal { left, right, to } => {
                    let is_equal = attempt!(equal(attempt!(frame.peek_both(*left, *right)), budget));
                    frame.set(*to, Noun::loobean(is_equal));
                }
                Op::Edit { value, target, path, to } => {
                    let edited = attempt!(frame.edit(*value, *target, *path));
                    frame.set(*to, edited);
                }
                Op::Require { first, second } => _ = attempt!(frame.peek_both(*first, *second)),
                Op::Share { original, copy } => attempt!(frame.reborrow().share(*original, *copy)),
                Op::Jump { target } => jump_if!(true, target),
                Op::JumpIf { is, test, target } => {
                    let test = attempt!(frame.peek(*test).and_then(|test| test.as_loobean().ok_or(Crash)));
                    jump_if!(test == *is, target);
                }
                Op::JumpIfCell { is, noun, target } => jump_if!(attempt!(frame.peek(*noun)).is_cell() == *is, target),
                Op::JumpIfEqual { is, left, right, target } => {
                    jump_if!(attempt!(equal(attempt!(frame.peek_both(*left, *right)), budget)) == *is, target);
                }
                Op::Repeat => {
                    budget.spend(code.fuel)?;
                    at = code.ops.as_ptr();
                    continue;
                }
                Op::Enter { arguments, version, call } => {
                    attempt!(frame.pass_all(*arguments));
                    // SAFETY: the invariant of `Code`, and all code here comes from the generation.
                    let callee =
                        unsafe { generation.version(context, *code.versions.get_unchecked(*version as usize)) }?;
                    enter!(callee, arguments.count as usize, call);
                }
                Op::Jet { shortcut, first, second, call, .. } => {
                    let (first, second) = attempt!(frame.peek_both(*first, *second));
                    if let (Some(operation), Some(left), Some(right)) = (shortcut, first.as_small(), second.as_small())
                        && let Some(word) = operation.apply(left, right)
                    {
                        frame.set(call.to, Noun::from(word));
                    } else {
                        // SAFETY: all code here comes from the generation.
                        let entered = unsafe { call_out(context, generation, frame.reborrow(), op) };
                        if let Some(callee) = attempt!(entered) {
                            enter!(callee, 1, call);
                        }
                    }
                }
                Op::Pull { call, .. } | Op::Slam { call, .. } | Op::Evaluate { call, .. } => {
                    // SAFETY: all code here comes from the generation.
                    if let Some(callee) = attempt!(unsafe { call_out(context, generation, frame.reborrow(), op) }) {
                        enter!(callee, 1, call);
                    }
                }
                Op::Return { product } => {
                    let product = attempt!(frame.take(*product));
                    frame.clear();
                    let Some(caller) = callers.pop() else { return Ok(product) };
                    // SAFETY: the caller's code outlives the run, and its frame lies just below this one.
                    unsafe {
                        (code, at) = (&*caller.code, caller.at);
                        base -= code.frame_size;
                        frame = CallFrame::new(code, slots, base);
                    }
                    frame.set(caller.to, product);
                }
                Op::Reuse { kept, to, target } => {
                    let kept = &code.kept[*kept as usize];
                    match kept.product.get() {
                        Some(product) => frame.set(*to, product.clone()),
                        None => kept.before.set(context.machine.begin_constant_call()),
                    }
                    jump_if!(kept.product.get().is_some(), target);
                }
                Op::Recall { target, .. } => jump_if!(attempt!(frame.reborrow().run_rare(context, op)), target),
                Op::FarPart { .. }
                | Op::FarEdit { .. }
                | Op::Scry { .. }
                | Op::Slog { .. }
                | Op::AdmitCellAsTag
                | Op::CountScries { .. }
                | Op::Remember { .. }
                | Op::Keep { .. }
                | Op::Crash => _ = attempt!(frame.reborrow().run_rare(context, op)),
            }
            at = at.wrapping_add(1);
        };
        Err(self.unwind(failure, code, at, base, budget))
    }

    /// Adds the hints that are open in each frame to the trace of a crash.
    #[cold]
    #[inline(never)]
    fn unwind(&mut self, failure: Failure, code: &Code, at: *const Op, base: usize, budget: &Budget) -> Failure {
        let Failure::Crash(mut trace) = failure else { return failure };
        let mut end = base + code.frame_size;
        for caller in self.callers.iter().chain([&Caller { code, at, to: 0 }]).rev() {
            // SAFETY: these are the frames of the run that is ending, whose code is still alive.
            let code = unsafe { &*caller.code };
            end -= code.frame_size;
            // SAFETY: likewise their slots.
            let frame = unsafe { CallFrame::new(code, &mut self.slots, end) };
            let index = (caller.at.addr() - code.ops.as_ptr().addr()) / size_of::<Op>();
            let mut fuel = code.hints.len() / 4;
            for hint in code.hints.iter().filter(|hint| hint.ops.contains(&index)) {
                trace.frames.extend(frame.clue(&hint.clue).map(|clue| TraceFrame { kind: hint.kind, clue }));
                fuel += hint.clue.len() / 2;
            }
            let paid = budget.spend(fuel as u64);
            if let Err(limit) = paid.and_then(|()| budget.check_memory(size_of_val(&*trace.frames))) {
                return limit.into();
            }
        }
        Failure::Crash(trace)
    }
}

/// Tells the optimiser that a branch is seldom taken.
#[cold]
#[inline]
fn seldom() {}

/// Makes a call that needs a jet or a whole core. Either its product is then in place, or this gives the code to enter,
/// whose argument has been passed. It is apart from the loop so that the loop's own state can stay in registers.
///
/// # Safety
/// The frame's code comes from the generation.
#[inline(never)]
unsafe fn call_out<'a>(
    context: &Context,
    generation: &'a Generation,
    mut frame: CallFrame,
    op: &Op,
) -> Result<Option<&'a Code>, Failure> {
    let (machine, code) = (context.machine, frame.code());
    // SAFETY: the caller's promise.
    let callee =
        |site: u32, key: &Noun, path| unsafe { generation.follow(machine, &code.sites[site as usize], key, path) };
    let finish = |frame: &mut CallFrame, call: Call, product| {
        frame.set(call.to, product);
        Ok(None)
    };
    let (arm, mut core, call, tries_jets) = match *op {
        Op::Jet { first, second, jet, call, .. } => {
            let (jet, (first, second)) = (&code.jets[jet as usize], frame.peek_both(first, second)?);
            match jet.run(context, first, second) {
                Ok(product) => return finish(&mut frame, call, product),
                Err(stop) => unless_punt(stop)?,
            }
            #[cfg(test)]
            super::census::note("a direct jet punts");
            (generation.arm(machine, &jet.battery), jet.gate(first, second), call, false)
        }
        Op::Pull { core, arm, site, call } => {
            let core = frame.take(core)?;
            let arm = callee(site, core.head().ok_or(Crash)?, arm).ok_or(Crash)?;
            if let Some((battery, sample)) = &arm.gate {
                return finish(&mut frame, call, cell![battery, sample, core]);
            }
            (arm, core, call, true)
        }
        Op::Slam { sample, gate, site, call } => {
            let (lent_sample, lent_gate) = frame.peek_both(sample, gate)?;
            let arm = callee(site, lent_gate.head().ok_or(Crash)?, Path::WHOLE).ok_or(Crash)?;
            let tries_jets = match try_on_samples(&arm.bindings, context, lent_gate, lent_sample) {
                Some(Ok(product)) => return finish(&mut frame, call, product),
                Some(Err(stop)) => unless_punt(stop).map(|()| false)?,
                None => true,
            };
            (arm, frame.with_sample(sample, gate)?, call, tries_jets)
        }
        Op::Evaluate { formula, subject, site, call } => {
            (callee(site, frame.peek(formula)?, Path::WHOLE).ok_or(Crash)?, frame.take(subject)?, call, true)
        }
        _ => unreachable!("no other instruction calls out"),
    };
    if tries_jets && !arm.bindings.is_empty() {
        // A jet may then be the only holder of what it changes.
        if call.is_tail {
            frame.clear();
        }
        if let Some(product) = try_jets(&arm.bindings, context, &mut core)? {
            return finish(&mut frame, call, product);
        }
    }
    let entered = generation.entrance(context, arm, &core)?;
    frame.pass(0, core);
    Ok(Some(entered))
}
