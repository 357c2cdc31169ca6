//! From a formula to instructions: the rules of Nock, applied to sketches. Calls and hints have files of their own.

mod calls;
mod hints;

use super::arm::Arms;
use super::code::{Code, CompiledArm, Op, Signature, Target, Version};
use super::emit::Emitter;
use super::lineage::Lineage;
use super::operand::{Operand, Slot};
use super::sketch::Sketch;
use crate::limits::with_stack;
use crate::nock::Machine;
use crate::nock::formula::Formula;
use crate::nock::hint::Hint;
use crate::noun::Noun;

/// What lies beyond these bounds becomes a call, and is compiled if it is ever reached. So compiling takes bounded
/// time and stack, even for a formula that is very deep or doubles a hundred times.
const MAX_DEPTH: usize = 200;
const MAX_SIZE: usize = 30_000;

/// What is to be done with a product.
#[derive(Clone, Copy)]
enum Goal {
    /// It is the product of a region, and goes where the ways through the code meet again.
    Store(Slot),
    Return,
    /// It must be a loobean: jump if it is this one, else go on.
    JumpIf(bool, Target),
}

pub(super) struct FormulaCompiler<'a> {
    machine: &'a Machine,
    arms: &'a Arms,
    /// The version being compiled, a tail call of which is a loop.
    own_version: Option<&'a Version>,
    emit: Emitter,
    depth: usize,
    visited: usize,
    open_hints: usize,
    inlined_calls: usize,
    knew_an_arm: bool,
}

impl<'a> FormulaCompiler<'a> {
    pub(super) fn new(machine: &'a Machine, arms: &'a Arms) -> FormulaCompiler<'a> {
        FormulaCompiler {
            machine,
            arms,
            own_version: None,
            emit: Emitter::new(),
            depth: 0,
            visited: 0,
            open_hints: 0,
            inlined_calls: 0,
            knew_an_arm: false,
        }
    }

    pub(super) fn version(mut self, version: &'a Version) -> Code {
        self.own_version = Some(version);
        self.code(&version.signature, |compiler, subject| compiler.pursue(&version.formula, subject, Goal::Return))
    }

    /// Code whose one argument is a subject of this lineage.
    pub(super) fn formula(mut self, formula: &Noun, lineage: Lineage) -> Code {
        self.code(&Signature::Passed(lineage), |compiler, subject| compiler.pursue(formula, subject, Goal::Return))
    }

    /// The same for an arm, and whether it calls any arm that it knows. If not, the lineage is not worth checking.
    pub(super) fn arm(mut self, arm: &CompiledArm, lineage: Lineage) -> (Code, bool) {
        let code = self.code(&Signature::Passed(lineage), |compiler, subject| {
            if arm.is_memoized {
                let product = compiler.memoized(&arm.formula, subject);
                compiler.deliver(&product, Goal::Return);
            } else {
                compiler.pursue(&arm.formula, subject, Goal::Return);
            }
        });
        (code, self.knew_an_arm)
    }

    fn code(&mut self, signature: &Signature, body: impl FnOnce(&mut Self, &Sketch)) -> Code {
        let subject = Sketch::from_arguments(signature, &mut self.emit);
        body(self, &subject);
        std::mem::replace(&mut self.emit, Emitter::new()).finish(signature.arity(), self.visited)
    }

    fn is_too_much(&self) -> bool {
        self.depth >= MAX_DEPTH || self.visited + self.emit.size() > MAX_SIZE
    }

    fn descend<T>(&mut self, body: impl FnOnce(&mut Self) -> T) -> T {
        self.visited += 1;
        self.depth += 1;
        let product = with_stack(|| body(self));
        self.depth -= 1;
        product
    }

    /// Emits instructions that may be skipped.
    fn region(&mut self, body: impl FnOnce(&mut Self)) {
        let outer = self.emit.open_region();
        body(self);
        self.emit.close_region(outer);
    }

    /// The product of a formula.
    fn sketch(&mut self, formula: &Noun, subject: &Sketch) -> Sketch {
        match Formula::decode(formula) {
            None => Sketch::crash(&mut self.emit),
            Some(Formula::Constant(noun)) => Sketch::Known(noun.clone()),
            Some(Formula::Part(axis)) => subject.part(axis, &mut self.emit),
            Some(_) if self.is_too_much() => self.evaluate(&Sketch::Known(formula.clone()), subject, false),
            Some(rule) => self.descend(|compiler| compiler.sketch_rule(rule, subject)),
        }
    }

    fn sketch_rule(&mut self, rule: Formula, subject: &Sketch) -> Sketch {
        match rule {
            Formula::Part(_) | Formula::Constant(_) => unreachable!("these have no formulas within them"),
            Formula::Cons(head, tail) => {
                let [head, tail] = self.sketches([head, tail], subject);
                Sketch::cell(head, tail, &mut self.emit)
            }
            Formula::Evaluate { subject: first, formula } => {
                let [subject, formula] = self.sketches([first, formula], subject);
                self.evaluate(&formula, &subject, false)
            }
            Formula::IsCell(noun) => {
                let [noun] = self.operands([noun], subject);
                self.emit.compute(|to| Op::IsCell { noun, to }).into()
            }
            Formula::Increment(atom) => {
                let [atom] = self.operands([atom], subject);
                self.emit.compute(|to| Op::Increment { atom, to }).into()
            }
            Formula::Equal(left, right) => {
                let [left, right] = self.operands([left, right], subject);
                self.emit.compute(|to| Op::Equal { left, right, to }).into()
            }
            Formula::If { test, yes, no } => {
                let to = self.emit.slot();
                self.branch(test, yes, no, subject, Goal::Store(to));
                Operand::whole(to).into()
            }
            Formula::Compose { subject: first, next } => {
                let subject = self.sketch(first, subject);
                self.sketch(next, &subject)
            }
            Formula::Push { value, next } => {
                let subject = self.push(value, subject);
                self.sketch(next, &subject)
            }
            Formula::Call { arm, core } => self.call(arm, core, subject, false),
            Formula::Edit { axis, value, target } => {
                let [target, value] = self.sketches([target, value], subject);
                target.edit(axis, value.forgotten(&mut self.emit), &mut self.emit)
            }
            Formula::Hint { tag, clue, next } => self.hinted(tag, clue, subject, |compiler, hint| match hint {
                Some(Hint::Memo) => compiler.memoized(next, subject),
                _ => compiler.sketch(next, subject),
            }),
            Formula::Scry { reference, path } => {
                let [reference, path] = self.operands([reference, path], subject);
                self.emit.compute(|to| Op::Scry { reference, path, to }).into()
            }
        }
    }

    fn sketches<const N: usize>(&mut self, formulas: [&Noun; N], subject: &Sketch) -> [Sketch; N] {
        formulas.map(|formula| self.sketch(formula, subject))
    }

    fn operands<const N: usize>(&mut self, formulas: [&Noun; N], subject: &Sketch) -> [Operand; N] {
        self.sketches(formulas, subject).map(|sketch| sketch.build(&mut self.emit))
    }

    fn push(&mut self, value: &Noun, subject: &Sketch) -> Sketch {
        let value = self.sketch(value, subject);
        Sketch::cell(value, subject.clone(), &mut self.emit)
    }

    /// Meets a goal with the product of a formula. Tests become jumps, and calls whose product is returned, tail calls.
    fn pursue(&mut self, formula: &Noun, subject: &Sketch, goal: Goal) {
        let is_tail = matches!(goal, Goal::Return) && self.open_hints == 0;
        if self.is_too_much() && !matches!(Formula::decode(formula), Some(Formula::Part(_) | Formula::Constant(_))) {
            let product = self.evaluate(&Sketch::Known(formula.clone()), subject, is_tail);
            return self.deliver(&product, goal);
        }
        let product = match (Formula::decode(formula), goal) {
            (Some(Formula::If { test, yes, no }), _) => {
                return self.descend(|compiler| compiler.branch(test, yes, no, subject, goal));
            }
            (Some(Formula::Compose { subject: first, next }), _) => {
                let subject = self.sketch(first, subject);
                return self.descend(|compiler| compiler.pursue(next, &subject, goal));
            }
            (Some(Formula::Push { value, next }), _) => {
                let subject = self.push(value, subject);
                return self.descend(|compiler| compiler.pursue(next, &subject, goal));
            }
            // A product that is not a loobean crashes outside the hint, so a test is not taken inside.
            (Some(Formula::Hint { tag, clue, next }), Goal::Store(_) | Goal::Return)
                if Hint::from_tag(tag) != Some(Hint::Memo) =>
            {
                return self.descend(|compiler| {
                    compiler.hinted(tag, clue, subject, |compiler, _| compiler.pursue(next, subject, goal))
                });
            }
            (Some(Formula::IsCell(noun)), Goal::JumpIf(is, target)) => {
                let [noun] = self.descend(|compiler| compiler.operands([noun], subject));
                return self.emit.op(Op::JumpIfCell { is, noun, target });
            }
            (Some(Formula::Equal(left, right)), Goal::JumpIf(is, target)) => {
                let [left, right] = self.descend(|compiler| compiler.operands([left, right], subject));
                return self.emit.op(Op::JumpIfEqual { is, left, right, target });
            }
            (Some(Formula::Call { arm, core }), _) => {
                self.descend(|compiler| compiler.call(arm, core, subject, is_tail))
            }
            (Some(Formula::Evaluate { subject: first, formula }), _) => {
                let [subject, formula] = self.descend(|compiler| compiler.sketches([first, formula], subject));
                self.evaluate(&formula, &subject, is_tail)
            }
            _ => self.sketch(formula, subject),
        };
        self.deliver(&product, goal);
    }

    fn deliver(&mut self, product: &Sketch, goal: Goal) {
        let product = product.build(&mut self.emit);
        match goal {
            Goal::Store(to) => self.emit.store(product, to),
            Goal::Return => self.emit.op(Op::Return { product }),
            Goal::JumpIf(is, target) => self.emit.op(Op::JumpIf { is, test: product, target }),
        }
    }

    fn branch(&mut self, test: &Noun, yes: &Noun, no: &Noun, subject: &Sketch, goal: Goal) {
        // `?&`, `?|` and `!` have a constant on one side, so their tests can jump straight to where that would lead.
        if let Goal::JumpIf(is, target) = goal {
            let constant = |formula| Formula::constant(formula).and_then(Noun::as_loobean);
            let sides = [(true, constant(yes), no), (false, constant(no), yes)];
            if let Some(&(side, _, other)) = sides.iter().find(|(_, constant, _)| *constant == Some(is)) {
                self.pursue(test, subject, Goal::JumpIf(side, target));
                if constant(other) != Some(!is) {
                    self.region(|compiler| compiler.pursue(other, subject, goal));
                }
                return;
            }
            if let Some(&(side, _, other)) = sides.iter().find(|(_, constant, _)| constant.is_some()) {
                let end = self.emit.label();
                self.pursue(test, subject, Goal::JumpIf(side, end));
                self.region(|compiler| compiler.pursue(other, subject, goal));
                return self.emit.place(end);
            }
        }
        let (otherwise, end) = (self.emit.label(), self.emit.label());
        self.pursue(test, subject, Goal::JumpIf(false, otherwise));
        self.region(|compiler| compiler.pursue(yes, subject, goal));
        if !matches!(goal, Goal::Return) {
            self.emit.op(Op::Jump { target: end });
        }
        self.emit.place(otherwise);
        self.region(|compiler| compiler.pursue(no, subject, goal));
        self.emit.place(end);
    }
}
