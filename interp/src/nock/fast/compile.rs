//! From a formula to instructions.
//!
//! Reading a part of the subject is left to the instruction that uses it, but never put off past anything that could
//! be told apart from its crash: a call, a hint or a scry. That keeps traces exact.

use super::code::{Call, Code, HintSpan, Op, Operand, Path, Shortcut, Slot, Target};
use super::emit::Emitter;
use crate::limits::with_stack;
use crate::nock::formula::Formula;
use crate::nock::hint::Hint;
use crate::noun::Noun;
use crate::noun::axis::Axis;

/// What lies beyond these bounds becomes a call, and is compiled if it is ever reached. So compiling takes bounded
/// time and stack, even for a formula that is very deep or doubles a hundred times.
const MAX_DEPTH: usize = 200;
const MAX_SIZE: usize = 30_000;
const MAX_JOINT_EDITS: usize = 16;

/// Compiles a formula, with its products remembered if `memoize` is set.
pub(super) fn compile(formula: &Noun, shortcut: Shortcut, memoize: bool) -> Code {
    let mut compiler = FormulaCompiler { emit: Emitter::new(), depth: 0, visited: 0, open_hints: 0 };
    let subject = Subject { value: Operand::whole(0), rest: None };
    if memoize {
        compiler.memoized(formula, &subject, Goal::Return);
    } else {
        compiler.formula(formula, &subject, Goal::Return);
    }
    compiler.emit.finish(shortcut)
}

/// A subject that has not been built: `[value rest]`, or `value` alone. The value is a whole slot or a constant.
#[derive(Clone, Copy)]
struct Subject<'a> {
    value: Operand,
    rest: Option<&'a Subject<'a>>,
}

/// Where an axis leads in such a subject.
enum SubjectPart<'a> {
    Unbuilt(&'a Subject<'a>),
    Within(Operand, u64),
}

impl<'a> Subject<'a> {
    fn find(&'a self, axis: u64) -> SubjectPart<'a> {
        let (mut subject, mut depth) = (self, axis.ilog2());
        let remaining = |depth: u32| (axis & ((1 << depth) - 1)) | (1 << depth);
        while let Some(rest) = subject.rest {
            let Some(below) = depth.checked_sub(1) else { return SubjectPart::Unbuilt(subject) };
            depth = below;
            if (axis >> depth) & 1 == 0 {
                break;
            }
            subject = rest;
        }
        SubjectPart::Within(subject.value, remaining(depth))
    }
}

/// What is to be done with a product.
#[derive(Clone, Copy)]
enum Goal {
    Store(Slot),
    Return,
    /// It must be a loobean: jump if it is this one, else go on.
    JumpIf(bool, Target),
}

struct FormulaCompiler {
    emit: Emitter,
    depth: usize,
    visited: usize,
    open_hints: usize,
}

impl FormulaCompiler {
    fn formula(&mut self, formula: &Noun, subject: &Subject, goal: Goal) {
        let free_slot = self.emit.free_slot;
        self.visited += 1;
        self.depth += 1;
        let is_too_much = self.depth > MAX_DEPTH || self.visited + self.emit.ops.len() > MAX_SIZE;
        match Formula::decode(formula) {
            None => self.emit.op(Op::Crash),
            Some(Formula::Part(_) | Formula::Constant(_)) => {
                let product = self.operand(formula, subject);
                self.deliver(product, goal);
            }
            Some(_) if is_too_much => {
                let (formula, subject) = (self.emit.constant(formula), self.build(subject));
                self.call(goal, |call| Op::Evaluate { formula, subject, call });
            }
            Some(rule) => with_stack(|| self.rule(rule, subject, goal)),
        }
        self.depth -= 1;
        self.emit.free_slot = free_slot;
    }

    fn rule(&mut self, rule: Formula, subject: &Subject, goal: Goal) {
        match rule {
            Formula::Part(_) | Formula::Constant(_) => unreachable!("these are operands"),
            Formula::Cons(head, tail) => {
                let [head, tail] = self.operands([head, tail], subject);
                self.compute(goal, |to| Op::Cons { head, tail, to });
            }
            Formula::Evaluate { subject: first, formula } => {
                let [subject, formula] = self.operands([first, formula], subject);
                self.call(goal, |call| Op::Evaluate { formula, subject, call });
            }
            Formula::IsCell(noun) => match (self.operand(noun, subject), goal) {
                (noun, Goal::JumpIf(is, target)) => self.emit.op(Op::JumpIfCell { noun, is, target }),
                (noun, _) => self.compute(goal, |to| Op::IsCell { noun, to }),
            },
            Formula::Increment(atom) => {
                let atom = self.operand(atom, subject);
                self.compute(goal, |to| Op::Increment { atom, to });
            }
            Formula::Equal(left, right) => match (self.operands([left, right], subject), goal) {
                ([left, right], Goal::JumpIf(is, target)) => self.emit.op(Op::JumpIfEqual { left, right, is, target }),
                ([left, right], _) => self.compute(goal, |to| Op::Equal { left, right, to }),
            },
            Formula::If { test, yes, no } => self.branch(test, yes, no, subject, goal),
            Formula::Compose { subject: first, next } => self.compose(first, next, subject, goal),
            Formula::Push { value, next } => {
                let value = self.settled(value, subject);
                self.formula(next, &Subject { value, rest: Some(subject) }, goal);
            }
            Formula::Call { arm, core } => self.pull(arm, core, subject, goal),
            Formula::Edit { axis, value, target } => match Path::of(axis) {
                Some(path) => self.edits(path, value, target, subject, goal),
                None => {
                    let [target, value] = self.operands([target, value], subject);
                    let axis = self.emit.constant(axis.as_noun());
                    self.compute(goal, |to| Op::FarEdit { axis, value, target, to });
                }
            },
            Formula::Hint { clue: None, next, .. } => self.formula(next, subject, goal),
            Formula::Hint { tag, clue: Some(clue), next } => {
                if tag.is_cell() {
                    self.emit.op(Op::AdmitCellAsTag);
                }
                self.hint(Hint::from_tag(tag), clue, next, subject, goal);
            }
            Formula::Scry { reference, path } => {
                let [reference, path] = self.operands([reference, path], subject);
                self.compute(goal, |to| Op::Scry { reference, path, to });
            }
        }
    }

    fn deliver(&mut self, product: Operand, goal: Goal) {
        self.emit.op(match goal {
            Goal::Store(to) => Op::Copy { from: product, to },
            Goal::Return => Op::Return { product },
            Goal::JumpIf(is, target) => Op::JumpIf { test: product, is, target },
        });
    }

    /// Meets a goal with an instruction that writes to a slot.
    fn compute(&mut self, goal: Goal, op: impl FnOnce(Slot) -> Op) {
        self.compute_with(goal, |compiler, to| compiler.emit.op(op(to)));
    }

    fn compute_with(&mut self, goal: Goal, write: impl FnOnce(&mut FormulaCompiler, Slot)) {
        if let Goal::Store(to) = goal {
            return write(self, to);
        }
        let to = self.emit.slot();
        write(self, to);
        self.deliver(Operand::whole(to), goal);
    }

    fn call(&mut self, goal: Goal, op: impl FnOnce(Call) -> Op) {
        let is_tail = matches!(goal, Goal::Return) && self.open_hints == 0;
        self.compute_with(goal, |compiler, to| {
            let call = compiler.emit.call(to, is_tail);
            compiler.emit.op(op(call));
        });
    }

    /// An operand for a formula's product. Reading it may still crash.
    fn operand(&mut self, formula: &Noun, subject: &Subject) -> Operand {
        match Formula::decode(formula) {
            Some(Formula::Constant(noun)) => self.emit.constant(noun),
            Some(Formula::Part(axis)) => self.part(axis, subject),
            _ => {
                let to = self.emit.slot();
                self.formula(formula, subject, Goal::Store(to));
                Operand::whole(to)
            }
        }
    }

    /// Operands for formulas that are to be run from first to last.
    fn operands<const N: usize>(&mut self, formulas: [&Noun; N], subject: &Subject) -> [Operand; N] {
        std::array::from_fn(|index| {
            if formulas[index + 1..].iter().all(|later| is_quiet(later)) {
                self.operand(formulas[index], subject)
            } else {
                self.settled(formulas[index], subject)
            }
        })
    }

    /// An operand that cannot crash: a whole slot or a constant.
    fn settled(&mut self, formula: &Noun, subject: &Subject) -> Operand {
        match self.operand(formula, subject) {
            from @ Operand::Part(_, path) if path != Path::WHOLE => Operand::whole(self.copy(from)),
            settled => settled,
        }
    }

    fn copy(&mut self, from: Operand) -> Slot {
        self.emit.temporary(|to| Op::Copy { from, to })
    }

    fn part(&mut self, axis: &Axis, subject: &Subject) -> Operand {
        match axis.as_small().map(|axis| subject.find(axis)) {
            Some(SubjectPart::Unbuilt(subject)) => self.build(subject),
            Some(SubjectPart::Within(value, 1)) => value,
            Some(SubjectPart::Within(value, axis)) => match (value, Path::new(axis)) {
                (Operand::Part(slot, _), Some(path)) => Operand::Part(slot, path),
                (_, Some(path)) => Operand::Part(self.copy(value), path),
                (_, None) => self.far_part(&axis.into(), value),
            },
            None => {
                let subject = self.build(subject);
                self.far_part(axis, subject)
            }
        }
    }

    fn far_part(&mut self, axis: &Axis, noun: Operand) -> Operand {
        let axis = self.emit.constant(axis.as_noun());
        Operand::whole(self.emit.temporary(|to| Op::FarPart { axis, noun, to }))
    }

    fn build(&mut self, subject: &Subject) -> Operand {
        let Some(rest) = subject.rest else { return subject.value };
        let to = self.emit.slot();
        let mut values: Vec<_> = std::iter::successors(Some(rest), |rest| rest.rest).map(|rest| rest.value).collect();
        let mut tail = values.pop().expect("there is at least the first of the rest");
        for head in values.into_iter().rev().chain([subject.value]) {
            self.emit.op(Op::Cons { head, tail, to });
            tail = Operand::whole(to);
        }
        tail
    }

    fn compose(&mut self, first: &Noun, next: &Noun, subject: &Subject, goal: Goal) {
        if Formula::is_subject(Formula::without_fast_hint(next)) {
            return self.formula(first, subject, goal);
        }
        if let Some(Formula::Part(axis)) = Formula::decode(first)
            && let Some(SubjectPart::Unbuilt(outer)) = axis.as_small().map(|axis| subject.find(axis))
        {
            return self.formula(next, outer, goal);
        }
        let value = self.settled(first, subject);
        self.formula(next, &Subject { value, rest: None }, goal);
    }

    fn branch(&mut self, test: &Noun, yes: &Noun, no: &Noun, subject: &Subject, goal: Goal) {
        // `?&`, `?|` and `!` have a constant on one side, so their tests can jump straight to where that would lead.
        if let Goal::JumpIf(is, target) = goal {
            let constant = |formula| Formula::constant(formula).and_then(Noun::as_loobean);
            let sides = [(true, constant(yes), no), (false, constant(no), yes)];
            if let Some(&(side, _, other)) = sides.iter().find(|(_, constant, _)| *constant == Some(is)) {
                self.formula(test, subject, Goal::JumpIf(side, target));
                if constant(other) != Some(!is) {
                    self.formula(other, subject, goal);
                }
                return;
            }
            if let Some(&(side, _, other)) = sides.iter().find(|(_, constant, _)| constant.is_some()) {
                let end = self.emit.label();
                self.formula(test, subject, Goal::JumpIf(side, end));
                self.formula(other, subject, goal);
                return self.emit.place(end);
            }
        }
        let (otherwise, end) = (self.emit.label(), self.emit.label());
        self.formula(test, subject, Goal::JumpIf(false, otherwise));
        self.formula(yes, subject, goal);
        if !matches!(goal, Goal::Return) {
            self.emit.op(Op::Jump { target: end });
        }
        self.emit.place(otherwise);
        self.formula(no, subject, goal);
        self.emit.place(end);
    }

    fn pull(&mut self, arm: &Axis, core: &Noun, subject: &Subject, goal: Goal) {
        if let Some(Formula::Edit { axis, value, target }) = Formula::decode(core)
            && (arm.as_small(), axis.as_small()) == (Some(2), Some(6))
            && !matches!(Formula::decode(target), Some(Formula::Edit { .. }))
        {
            return self.slam(target, value, subject, goal);
        }
        if let Some(arm) = Path::of(arm).and_then(Path::within_head) {
            let core = self.operand(core, subject);
            return self.call(goal, |call| Op::Pull { core, arm, call });
        }
        let subject = self.settled(core, subject);
        let formula = self.far_part(arm, subject);
        self.call(goal, |call| Op::Evaluate { formula, subject, call });
    }

    fn slam(&mut self, gate: &Noun, sample: &Noun, subject: &Subject, goal: Goal) {
        // `%-` computes its sample against the subject without the gate.
        let mut halves = (sample, subject);
        if let Some(Formula::Compose { subject: first, next }) = Formula::decode(sample)
            && let Some(Formula::Part(axis)) = Formula::decode(first)
            && let Some(outer) = subject.rest.filter(|_| axis.as_small() == Some(3))
        {
            halves = (next, outer);
        }
        if let Some(Formula::Cons(head, tail)) = Formula::decode(halves.0) {
            let gate = self.settled(gate, subject);
            let [head, tail] = self.operands([head, tail], halves.1);
            self.call(goal, |call| Op::SlamPair { head, tail, gate, call });
        } else {
            let gate = self.settled(gate, subject);
            let sample = self.operand(halves.0, halves.1);
            self.call(goal, |call| Op::Slam { sample, gate, call });
        }
    }

    /// Nested edits of separate parts. All the values are computed first, since they usually read the target, which
    /// can only be changed in place after its last use.
    fn edits<'a>(&mut self, path: Path, value: &'a Noun, mut target: &'a Noun, subject: &Subject, goal: Goal) {
        let mut changes = vec![(path, value)];
        while let Some(Formula::Edit { axis, value, target: inner }) = Formula::decode(target)
            && let Some(path) = Path::of(axis)
            && changes.len() < MAX_JOINT_EDITS
            && changes.iter().all(|(other, _)| !other.overlaps(path))
        {
            changes.push((path, value));
            target = inner;
        }
        changes.reverse();
        let slot = match self.operand(target, subject) {
            Operand::Part(slot, Path::WHOLE) => slot,
            other => self.copy(other),
        };
        let mut values = Vec::new();
        let mut checked = 0;
        for (index, &(_, value)) in changes.iter().enumerate() {
            if !is_quiet(value) {
                for (earlier, _) in &changes[checked..index] {
                    self.emit.op(Op::Require { part: Operand::Part(slot, *earlier) });
                }
                checked = index;
            }
            // The last value is put in first, so it alone may be read from the target at that moment.
            values.push(match self.operand(value, subject) {
                from @ Operand::Part(source, path)
                    if index + 1 < changes.len() && (source == slot || path != Path::WHOLE) =>
                {
                    Operand::whole(self.copy(from))
                }
                value => value,
            });
        }
        self.compute_with(goal, |compiler, to| {
            let mut target = Operand::whole(slot);
            for (&(path, _), value) in changes.iter().zip(values).rev() {
                compiler.emit.op(Op::Edit { value, target, path, to });
                target = Operand::whole(to);
            }
        });
    }

    fn hint(&mut self, hint: Option<Hint>, clue: &Noun, next: &Noun, subject: &Subject, goal: Goal) {
        let clue = self.settled(clue, subject);
        match hint {
            Some(Hint::Trace(kind)) => {
                // No instruction reads this copy, so none will move it.
                let clue = if matches!(clue, Operand::Constant(_)) { clue } else { Operand::whole(self.copy(clue)) };
                // A product that is not a loobean crashes outside the hint.
                let inner = if let Goal::JumpIf(..) = goal { Goal::Store(self.emit.slot()) } else { goal };
                let start = self.emit.ops.len();
                self.open_hints += 1;
                self.formula(next, subject, inner);
                self.open_hints -= 1;
                self.emit.hints.push(HintSpan { ops: start..self.emit.ops.len(), kind, clue });
                if let (Goal::Store(test), Goal::JumpIf(..)) = (inner, goal) {
                    self.deliver(Operand::whole(test), goal);
                }
            }
            Some(Hint::Slog) => {
                self.emit.op(Op::Slog { clue });
                self.formula(next, subject, goal);
            }
            Some(Hint::Memo) => self.memoized(next, subject, goal),
            Some(Hint::Fast) | None => self.formula(next, subject, goal),
        }
    }

    fn memoized(&mut self, body: &Noun, subject: &Subject, goal: Goal) {
        self.compute_with(goal, |compiler, to| {
            let (formula, subject) = (compiler.emit.constant(body), compiler.build(subject));
            let (scries, target) = (compiler.emit.slot(), compiler.emit.label());
            compiler.emit.op(Op::Recall { formula, subject, scries, to, target });
            compiler.formula(body, &Subject { value: subject, rest: None }, Goal::Store(to));
            compiler.emit.op(Op::Remember { formula, subject, scries, product: to });
            compiler.emit.place(target);
        });
    }
}

/// Whether a formula plainly does nothing but give a product or crash with no hint of its own open.
fn is_quiet(formula: &Noun) -> bool {
    fn within(formula: &Noun, depth: u32) -> bool {
        match Formula::decode(formula) {
            Some(Formula::Part(_) | Formula::Constant(_)) => true,
            _ if depth == 0 => false,
            Some(Formula::IsCell(only) | Formula::Increment(only)) => within(only, depth - 1),
            Some(Formula::Cons(first, second) | Formula::Equal(first, second)) => {
                within(first, depth - 1) && within(second, depth - 1)
            }
            _ => false,
        }
    }
    within(formula, 3)
}
