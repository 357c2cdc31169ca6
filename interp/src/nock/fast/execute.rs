//! The loop that runs instructions.
//!
//! Nearly all the time of a Hoon program is spent here, so instructions, slots and tables are reached without bounds
//! checks, on the strength of the invariant of [`Code`]. Debug builds do check the last two.

use super::cache::Generation;
use super::code::{Call, Code, CompiledArm, MAX_ARGUMENTS, Op};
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
        let (Stack { slots, callers }, Context { machine, budget }) = (&mut *self, *context);
        let mut base = 0;
        let mut frame;
        let mut next;

        // Starts `code` in a frame at `base`.
        macro_rules! begin {
            () => {
                budget.spend(code.fuel)?;
                if slots.len() < base + code.frame_size + MAX_ARGUMENTS {
                    machine.cache.stacks.grow(slots, base + code.frame_size + MAX_ARGUMENTS, budget)?;
                }
                // SAFETY: the stack has just been made long enough.
                frame = unsafe { CallFrame::new(code, slots, base) };
                next = code.ops.as_ptr();
            };
        }
        // Goes to a callee whose arguments have been passed.
        macro_rules! enter {
            ($callee:expr, $arguments:expr, $call:expr) => {
                if $call.is_tail {
                    frame.give_way($arguments);
                } else {
                    base += code.frame_size;
                    callers.push(Caller { code, next, to: $call.to });
                }
                code = $callee;
                begin!();
            };
        }
        macro_rules! attempt {
            ($result:expr) => {
                match $result {
                    Ok(value) => value,
                    Err(failure) => return Err(self.unwind(failure.into(), code, next, base, budget)),
                }
            };
        }
        macro_rules! jump_if {
            ($condition:expr, $target:expr) => {
                if $condition {
                    next = code.ops.as_ptr().wrapping_add(*$target as usize);
                }
            };
        }
        // Goes on with a jet's product, or with the call if the jet punts.
        macro_rules! use_jet {
            ($result:expr, $call:expr) => {
                match $result {
                    Ok(product) => {
                        frame.set($call.to, product);
                        continue;
                    }
                    Err(stop) => attempt!(unless_punt(stop)),
                }
            };
        }
        macro_rules! entry {
            ($table:ident, $index:expr) => {
                // SAFETY: the invariant of `Code`.
                unsafe { code.$table.get_unchecked(*$index as usize) }
            };
        }
        macro_rules! callee {
            ($site:expr, $key:expr, $path:expr) => {{
                let (site, key) = (entry!(sites, $site), attempt!($key));
                // SAFETY: all code here comes from the generation.
                attempt!(unsafe { generation.follow(machine, site, key, $path) }.ok_or(Crash))
            }};
        }

        begin!();
        frame.set(0, subject);
        loop {
            // SAFETY: every target is an instruction, and the last does not fall through.
            let op = unsafe { &*next };
            next = next.wrapping_add(1);
            #[cfg(test)]
            super::census::note_instruction(op);
            // Only the calls that make a core come out of this, with whether its jets are still to be tried.
            let (arm, mut core, call, tries_jets): (&CompiledArm, Noun, &Call, bool) = match op {
                Op::Copy { from, to } => {
                    let noun = attempt!(frame.take(*from));
                    frame.set(*to, noun);
                    continue;
                }
                Op::Cons { head, tail, to } => {
                    let cell = attempt!(frame.cons(*head, *tail));
                    frame.set(*to, cell);
                    continue;
                }
                Op::IsCell { noun, to } => {
                    frame.set(*to, Noun::loobean(attempt!(frame.peek(*noun)).is_cell()));
                    continue;
                }
                Op::Increment { atom, to } => {
                    match attempt!(frame.peek(*atom)).as_small() {
                        Some(small) => frame.set(*to, Noun::from(small + 1)),
                        None => _ = attempt!(frame.reborrow().run_rare(context, op)),
                    }
                    continue;
                }
                Op::Equal { left, right, to } => {
                    let is_equal = attempt!(equal(attempt!(frame.peek_both(*left, *right)), budget));
                    frame.set(*to, Noun::loobean(is_equal));
                    continue;
                }
                Op::Edit { value, target, path, to } => {
                    let edited = attempt!(frame.edit(*value, *target, *path));
                    frame.set(*to, edited);
                    continue;
                }
                Op::Require { first, second } => {
                    attempt!(frame.peek_both(*first, *second));
                    continue;
                }
                Op::Jump { target } => {
                    jump_if!(true, target);
                    continue;
                }
                Op::JumpIf { is, test, target } => {
                    let test = attempt!(frame.peek(*test).and_then(|test| test.as_loobean().ok_or(Crash)));
                    jump_if!(test == *is, target);
                    continue;
                }
                Op::JumpIfCell { is, noun, target } => {
                    jump_if!(attempt!(frame.peek(*noun)).is_cell() == *is, target);
                    continue;
                }
                Op::JumpIfEqual { is, left, right, target } => {
                    jump_if!(attempt!(equal(attempt!(frame.peek_both(*left, *right)), budget)) == *is, target);
                    continue;
                }
                Op::Repeat => {
                    budget.spend(code.fuel)?;
                    next = code.ops.as_ptr();
                    continue;
                }
                Op::Enter { arguments, version, call } => {
                    attempt!(frame.pass_all(*arguments));
                    let version = *entry!(versions, version);
                    // SAFETY: all code here comes from the generation.
                    let callee = unsafe { generation.version(context, version) }?;
                    enter!(callee, arguments.count as usize, call);
                    continue;
                }
                Op::Jet { shortcut, first, second, jet, call } => {
                    let (first, second) = attempt!(frame.peek_both(*first, *second));
                    if let (Some(operation), Some(left), Some(right)) = (shortcut, first.as_small(), second.as_small())
                        && let Some(word) = operation.apply(left, right)
                    {
                        frame.set(call.to, Noun::from(word));
                        continue;
                    }
                    let jet = entry!(jets, jet);
                    use_jet!(jet.run(context, first, second), call);
                    #[cfg(test)]
                    super::census::note("a direct jet punts");
                    (generation.arm(machine, &jet.battery), jet.gate(first, second), call, false)
                }
                Op::Pull { core, arm, site, call } => {
                    let core = attempt!(frame.take(*core));
                    let arm = callee!(site, core.head().ok_or(Crash), *arm);
                    if let Some((battery, sample)) = &arm.gate {
                        frame.set(call.to, cell![battery, sample, core]);
                        continue;
                    }
                    (arm, core, call, true)
                }
                Op::Slam { sample, gate, site, call } => {
                    let (lent_sample, lent_gate) = attempt!(frame.peek_both(*sample, *gate));
                    let arm = callee!(site, lent_gate.head().ok_or(Crash), Path::WHOLE);
                    let tried = try_on_samples(&arm.bindings, context, lent_gate, lent_sample);
                    let tries_jets = tried.is_none();
                    if let Some(result) = tried {
                        use_jet!(result, call);
                    }
                    (arm, attempt!(frame.with_sample(*sample, *gate)), call, tries_jets)
                }
                Op::Evaluate { formula, subject, site, call } => {
                    (callee!(site, frame.peek(*formula), Path::WHOLE), attempt!(frame.take(*subject)), call, true)
                }
                Op::Return { product } => {
                    let product = attempt!(frame.take(*product));
                    frame.clear();
                    let Some(caller) = callers.pop() else { return Ok(product) };
                    // SAFETY: the caller's code outlives the run, and its frame lies just below this one.
                    unsafe {
                        (code, next) = (&*caller.code, caller.next);
                        base -= code.frame_size;
                        frame = CallFrame::new(code, slots, base);
                    }
                    frame.set(caller.to, product);
                    continue;
                }
                Op::Reuse { kept, to, target } => {
                    let kept = entry!(kept, kept);
                    match kept.product.get() {
                        Some(product) => frame.set(*to, product.clone()),
                        None => kept.before.set(machine.begin_constant_call()),
                    }
                    jump_if!(kept.product.get().is_some(), target);
                    continue;
                }
                Op::Recall { target, .. } => {
                    jump_if!(attempt!(frame.reborrow().run_rare(context, op)), target);
                    continue;
                }
                Op::FarPart { .. }
                | Op::FarEdit { .. }
                | Op::Scry { .. }
                | Op::Slog { .. }
                | Op::AdmitCellAsTag
                | Op::CountScries { .. }
                | Op::Remember { .. }
                | Op::Keep { .. }
                | Op::Crash => {
                    attempt!(frame.reborrow().run_rare(context, op));
                    continue;
                }
            };
            if tries_jets && !arm.bindings.is_empty() {
                // A jet may then be the only holder of what it changes.
                if call.is_tail {
                    frame.clear();
                }
                if let Some(product) = attempt!(try_jets(&arm.bindings, context, &mut core)) {
                    frame.set(call.to, product);
                    continue;
                }
            }
            let callee = generation.entrance(context, arm, &core)?;
            frame.pass(0, core);
            enter!(callee, 1, call);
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
