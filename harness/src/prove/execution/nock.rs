//! Nock on symbolic nouns: one match arm for each rule, in the interpreter's order of evaluation.
//!
//! Both sides of a branch are run and their products merged, so there is one path, and `reached` says which runs are
//! on it. In a program each way to crash becomes an obligation. In a clause it only narrows `reached`, which there is
//! exact: it says when the clause has a product.

use std::collections::HashSet;
use std::rc::Rc;

use hoon_interp::cell;
use hoon_interp::limits::Limit;
use hoon_interp::nock::Failure;
use hoon_interp::noun::axis::{self, Axis, Side};
use hoon_interp::noun::{Noun, View};
use hoon_interp::types::Type;

use super::context::ClaimContext;
use super::event::ProofEvent;
use super::halt::{Flow, Halt, Resource, Revision};
use crate::prove::reading::prints_in;
use crate::prove::symbolic::{NO, NounPattern, Operator, PatternMatch, SymbolicTerm, YES};

/// How deep calls may nest.
const MAX_FRAMES: usize = 1_000;
/// Fuel for a call on constants as Nock alone, before it is given jets.
const UNJETTED_FUEL: u64 = 100_000;

const NATIVE_CALL: &str = "the code gives the compiler, parser or printer what depends on the inputs";

/// A formula that is about to be run against a subject.
pub struct NockCall {
    pub subject: SymbolicTerm,
    pub formula: SymbolicTerm,
    /// The formula as a noun.
    pub code: Noun,
    /// The first frame whose product this call's product will be.
    pub tail: usize,
}

/// What becomes of calls, which is all that differs between one kind of run and another.
pub trait CallRules: Sized {
    /// What is known of a loop while its body is run.
    type Loop;

    /// Whether some runs may be left unfollowed, to be ruled out later.
    const MAY_ABANDON: bool = true;

    /// A call of the formula of this frame from within itself. Nothing if it is to be treated like any other.
    fn call_again(execution: &mut Execution<Self>, frame: usize, call: &NockCall) -> Flow<Option<SymbolicTerm>>;

    /// The product of a call that need not be followed.
    fn known_product(execution: &mut Execution<Self>, call: &NockCall) -> Flow<Option<SymbolicTerm>>;

    /// The product of a call that [`CallRules::call_again`] has found to be a loop.
    fn loop_product(_: &mut Execution<Self>, _: &NockCall) -> Flow<SymbolicTerm> {
        Err(Halt::Stuck("a loop cannot be followed".into()))
    }
}

/// A call that has not returned.
pub struct OpenCall<Loop> {
    pub subject: SymbolicTerm,
    pub formula: SymbolicTerm,
    pub induction: Option<Rc<Loop>>,
    open_branches: usize,
}

pub struct Execution<'a, Rules: CallRules> {
    pub context: ClaimContext<'a>,
    pub rules: Rules,
    pub reached: SymbolicTerm,
    pub frames: Vec<OpenCall<Rules::Loop>>,
    pub events: Vec<ProofEvent>,
    /// How many branches on an unknown enclose this point.
    open_branches: usize,
    /// Truths that hold of every run, and so decide a branch.
    given: HashSet<SymbolicTerm>,
    /// Whether this point is within the message of a `%slog` hint.
    is_printing: bool,
}

/// The embedded library has no Nock for its compiler, parser and printer. In their place are gates that crash with such
/// a message, though a call of them does not. To take that for a crash would leave inputs out of a requires.
fn names_a_native(message: &Noun) -> bool {
    message.as_atom().is_some_and(|text| text.to_bytes().starts_with(b"native-"))
}

fn is_want_of_a_native(failure: &Failure) -> bool {
    matches!(failure, Failure::Crash(trace) if trace.frames.iter().any(|frame| names_a_native(&frame.clue)))
}

impl<'a, Rules: CallRules> Execution<'a, Rules> {
    pub fn new(context: ClaimContext<'a>, rules: Rules) -> Self {
        let (frames, events, given) = Default::default();
        Execution { context, rules, reached: YES, frames, events, open_branches: 0, given, is_printing: false }
    }

    /// Leaves out, before anything is run, the runs in which a condition does not hold.
    pub fn start_from(&mut self, condition: SymbolicTerm) -> Flow<()> {
        self.given = self.context.terms.conjuncts(condition).into_iter().collect();
        self.assume(condition)
    }

    /// `tail` is the first frame whose product this formula's product will be.
    pub fn run(&mut self, subject: SymbolicTerm, formula: &Noun, tail: usize) -> Flow<SymbolicTerm> {
        let budget = self.context.budget;
        budget.spend(1)?;
        budget.descend(|| self.reduce(subject, formula, tail).unwrap_or_else(|| Err(self.crash())))
    }

    fn operand(&mut self, subject: SymbolicTerm, formula: &Noun) -> Flow<SymbolicTerm> {
        self.run(subject, formula, self.frames.len())
    }

    fn operands(&mut self, subject: SymbolicTerm, first: &Noun, second: &Noun) -> Flow<(SymbolicTerm, SymbolicTerm)> {
        Ok((self.operand(subject, first)?, self.operand(subject, second)?))
    }

    /// Nothing for a formula that is not Nock.
    fn reduce(&mut self, subject: SymbolicTerm, formula: &Noun, tail: usize) -> Option<Flow<SymbolicTerm>> {
        let terms = self.context.terms;
        let (opcode, rest) = formula.as_cell()?;
        if opcode.is_cell() {
            return Some(self.operands(subject, opcode, rest).map(|(head, tail)| terms.cell(head, tail)));
        }
        Some(match (opcode.as_small()?, rest.as_cell()) {
            (0, _) => self.part(subject, rest.as_atom()?),
            (1, _) => Ok(terms.constant(rest.clone())),
            (2, Some((first, second))) => {
                self.operands(subject, first, second).and_then(|(subject, formula)| self.call(subject, formula, tail))
            }
            (3, _) => self.operand(subject, rest).map(|noun| terms.loobean(terms.is_cell(noun))),
            (4, _) => self.operand(subject, rest).and_then(|noun| {
                self.require(terms.is_atom(noun), "the program may increment a cell")?;
                Ok(terms.atom(terms.add(terms.value(noun), terms.small(1))))
            }),
            (5, Some((left, right))) => {
                self.operands(subject, left, right).map(|(left, right)| terms.loobean(terms.equal(left, right)))
            }
            (6, Some((test, branches))) => {
                let (yes, no) = branches.as_cell()?;
                self.operand(subject, test).and_then(|test| {
                    let (is_yes, is_no) = (terms.is_loobean(test, true), terms.is_loobean(test, false));
                    self.require(terms.or(is_yes, is_no), "the program may branch on what is not a loobean")?;
                    self.branch(is_yes, |this, is_yes| this.run(subject, if is_yes { yes } else { no }, tail))
                })
            }
            (7, Some((first, next))) => self.operand(subject, first).and_then(|subject| self.run(subject, next, tail)),
            (8, Some((value, next))) => {
                self.operand(subject, value).and_then(|value| self.run(terms.cell(value, subject), next, tail))
            }
            (9, Some((arm, core))) => {
                let arm = arm.as_atom()?;
                self.operand(subject, core)
                    .and_then(|core| self.part(core, arm).and_then(|it| self.call(core, it, tail)))
            }
            (10, Some((change, target))) => {
                let axis = change.head()?.as_atom().filter(|axis| !axis.is_zero())?;
                self.operands(subject, target, change.tail()?)
                    .and_then(|(target, value)| self.edit(target, axis, value))
            }
            (11, Some((hint, next))) => match hint.view() {
                View::Atom(_) => self.run(subject, next, tail),
                View::Cell(_, clue) if clue.tail().is_some_and(names_a_native) => Err(self.abandon(NATIVE_CALL.into())),
                View::Cell(tag, clue) => self.clue(subject, tag, clue).and_then(|_| self.run(subject, next, tail)),
            },
            (12, Some(_)) => Err(self.abandon("the code may scry".into())),
            _ => return None,
        })
    }

    fn clue(&mut self, subject: SymbolicTerm, tag: &Noun, clue: &Noun) -> Flow<SymbolicTerm> {
        let was_printing = self.is_printing;
        self.is_printing |= tag.is_text("slog");
        let product = self.operand(subject, clue);
        self.is_printing = was_printing;
        product
    }

    /// The cells on the way to an axis with the side taken at each, and the noun there.
    fn descend(&mut self, mut noun: SymbolicTerm, axis: &Axis) -> Flow<(Vec<(SymbolicTerm, Side)>, SymbolicTerm)> {
        let (terms, mut path) = (self.context.terms, Vec::new());
        for side in axis::steps(axis).ok_or_else(|| self.crash())? {
            self.context.budget.spend(u64::from(path.len() > 64))?;
            self.require(terms.is_cell(noun), "the program may take a part of an atom")?;
            path.push((noun, side));
            noun = if side == Side::Head { terms.head(noun) } else { terms.tail(noun) };
        }
        Ok((path, noun))
    }

    fn part(&mut self, noun: SymbolicTerm, axis: &Axis) -> Flow<SymbolicTerm> {
        Ok(self.descend(noun, axis)?.1)
    }

    fn edit(&mut self, target: SymbolicTerm, axis: &Axis, value: SymbolicTerm) -> Flow<SymbolicTerm> {
        let terms = self.context.terms;
        Ok(self.descend(target, axis)?.0.into_iter().rev().fold(value, |inner, (cell, side)| match side {
            Side::Head => terms.cell(inner, terms.tail(cell)),
            Side::Tail => terms.cell(terms.head(cell), inner),
        }))
    }

    fn branch(
        &mut self,
        test: SymbolicTerm,
        mut side: impl FnMut(&mut Self, bool) -> Flow<SymbolicTerm>,
    ) -> Flow<SymbolicTerm> {
        if test == YES || test == NO {
            return side(self, test == YES);
        }
        let (terms, before) = (self.context.terms, self.reached);
        let starts = [test, terms.not(test)].map(|it| if self.rules_out(it) { NO } else { terms.and(before, it) });
        let mut follow = |start: SymbolicTerm, is_yes: bool| {
            (self.reached, self.open_branches) = (start, self.open_branches + 1);
            let product = if start == NO { Err(Halt::Dead) } else { side(self, is_yes) };
            self.open_branches -= 1;
            match product {
                Ok(product) => Ok((self.reached, Some(product))),
                Err(Halt::Dead) => Ok((NO, None)),
                Err(stop) => Err(stop),
            }
        };
        let ((after_yes, yes), (after_no, no)) = (follow(starts[0], true)?, follow(starts[1], false)?);
        self.reached = if [after_yes, after_no] == starts { before } else { terms.or(after_yes, after_no) };
        yes.zip(no).map(|(yes, no)| terms.choice(test, yes, no)).or(yes).or(no).ok_or(Halt::Dead)
    }

    /// Whether what is given plainly contradicts a truth.
    fn rules_out(&self, truth: SymbolicTerm) -> bool {
        let terms = self.context.terms;
        let is_given = |truth| terms.conjuncts(truth).iter().all(|conjunct| self.given.contains(conjunct));
        !self.given.is_empty() && terms.conjuncts(truth).into_iter().any(|conjunct| is_given(terms.not(conjunct)))
    }

    /// Goes on with the runs in which a condition holds.
    pub fn assume(&mut self, condition: SymbolicTerm) -> Flow<()> {
        if condition != YES {
            self.reached = self.context.terms.and(self.reached, condition);
        }
        if self.reached == NO { Err(Halt::Dead) } else { Ok(()) }
    }

    /// The same, where there must be no other runs.
    pub fn require(&mut self, condition: SymbolicTerm, fault: impl ToString) -> Flow<()> {
        if condition != YES {
            let violation = self.context.terms.and(self.reached, self.context.terms.not(condition));
            self.events.push(ProofEvent::Obligation { violation, fault: fault.to_string() });
        }
        self.assume(condition)
    }

    fn crash(&mut self) -> Halt {
        self.events.push(ProofEvent::Obligation { violation: self.reached, fault: "the program may crash".into() });
        Halt::Dead
    }

    /// Gives up on the runs that get here. A program may yet be shown to have none.
    pub fn abandon(&mut self, why: String) -> Halt {
        if !Rules::MAY_ABANDON {
            return Halt::Stuck(why);
        }
        let calls = self.frames.iter().filter_map(|frame| self.context.terms.as_constant(frame.formula)).collect();
        self.events.push(ProofEvent::Abandoned { reached: self.reached, why, calls });
        Halt::Dead
    }

    /// The printer can crash, so it cannot be passed over, and it is far too large to follow.
    fn abandon_printing(&mut self) -> Halt {
        let ClaimContext { claim, preamble, .. } = self.context;
        let prints = [&claim.statement.program, &preamble.prelude].map(prints_in).concat();
        self.abandon(match self.is_printing && !prints.is_empty() {
            true => format!(
                "the printer, which can crash and is not followed, is given what depends on the inputs by {}",
                prints.join(" or ")
            ),
            false => NATIVE_CALL.into(),
        })
    }

    /// Runs a computed formula.
    pub fn call(&mut self, subject: SymbolicTerm, formula: SymbolicTerm, tail: usize) -> Flow<SymbolicTerm> {
        let (terms, budget) = (self.context.terms, self.context.budget);
        let code = match terms.node(formula) {
            (Operator::Constant(code), _) => code,
            (Operator::Choice, parts) => {
                budget.spend(1)?;
                let side = |this: &mut Self, is_yes| this.call(subject, parts[if is_yes { 1 } else { 2 }], tail);
                return budget.descend(|| self.branch(parts[0], side));
            }
            _ => return Err(self.abandon("code is run that depends on the inputs, or that a loop changes".into())),
        };
        let call = &NockCall { subject, formula, code, tail };
        if let Some(frame) = self.frames.iter().rposition(|frame| frame.formula == formula)
            && let Some(product) = Rules::call_again(self, frame, call)?
        {
            return Ok(product);
        }
        if let Some(product) = Rules::known_product(self, call)? {
            return Ok(product);
        }
        if Some(formula) == self.context.workspace.printer && terms.as_constant(subject).is_none() {
            return Err(self.abandon_printing());
        }
        self.attempt(subject, &call.code, None, tail)?.or_else(|_| Rules::loop_product(self, call))
    }

    /// Whether a branch on an unknown has been taken since a frame began.
    pub fn has_branched_since(&self, frame: usize) -> bool {
        self.open_branches > self.frames[frame].open_branches
    }

    /// What a loop's call of itself has in the holes of its pattern. If it differs elsewhere, the loop starts again.
    pub fn match_or_widen(
        &self,
        frame: usize,
        pattern: &NounPattern,
        whole: &Type,
        subject: SymbolicTerm,
    ) -> Flow<PatternMatch> {
        let types = self.context.types();
        match types.matching(pattern, subject)? {
            Some(found) => Ok(found),
            None => Err(Halt::Again { frame, change: Revision::Widen(types.widen(pattern, whole, subject)?) }),
        }
    }

    /// Runs a call in a new frame. If it must be made in another way, all that it did is undone.
    pub fn attempt(
        &mut self,
        subject: SymbolicTerm,
        code: &Noun,
        induction: Option<Rc<Rules::Loop>>,
        tail: usize,
    ) -> Flow<Result<SymbolicTerm, Revision>> {
        let (depth, reached, events) = (self.frames.len(), self.reached, self.events.len());
        if depth >= MAX_FRAMES {
            return Err(Limit::Depth.into());
        }
        let formula = self.context.terms.constant(code.clone());
        self.frames.push(OpenCall { subject, formula, induction, open_branches: self.open_branches });
        let product = self.run(subject, code, tail);
        self.frames.pop();
        match product {
            Err(Halt::Again { frame, change }) if frame == depth => {
                self.reached = reached;
                self.events.truncate(events);
                Ok(Err(change))
            }
            Err(Halt::Exhausted { wanting, mut calls }) => {
                calls.push(code.clone());
                Err(Halt::Exhausted { wanting, calls })
            }
            product => product.map(Ok),
        }
    }

    /// Leaves a call with no unknown in it to the interpreter, which uses jets only if Nock alone cannot finish.
    pub fn run_on_constants(&mut self, call: &NockCall) -> Flow<Option<SymbolicTerm>> {
        let ClaimContext { workspace, terms, .. } = self.context;
        let Some(subject) = terms.as_constant(call.subject) else { return Ok(None) };
        match workspace.unjetted.run(subject, &call.code, &workspace.budget(UNJETTED_FUEL)) {
            Err(failure) if matches!(failure, Failure::Limit(_)) || is_want_of_a_native(&failure) => {
                self.run_with_jets(call)
            }
            outcome => self.accept(outcome).map(Some),
        }
    }

    /// The same, with jets from the start.
    pub fn run_with_jets(&mut self, call: &NockCall) -> Flow<Option<SymbolicTerm>> {
        let ClaimContext { workspace, terms, fuel, .. } = self.context;
        let Some(subject) = terms.as_constant(call.subject) else { return Ok(None) };
        self.events.push(ProofEvent::Jets);
        // A jet answers only for a formula that is called, so the call is made again in Nock.
        let formula = cell![2, cell![0, 1], 1, &call.code];
        self.accept(workspace.engine.interpreter.machine().run(subject, &formula, &workspace.budget(fuel))).map(Some)
    }

    fn accept(&mut self, outcome: Result<Noun, Failure>) -> Flow<SymbolicTerm> {
        match outcome {
            _ if self.context.is_late() => Err(Halt::Exhausted { wanting: Resource::Time, calls: Vec::new() }),
            Ok(product) => Ok(self.context.terms.constant(product)),
            Err(failure) if is_want_of_a_native(&failure) => {
                Err(self
                    .abandon("the code runs the compiler, parser or printer in a way that cannot be followed".into()))
            }
            Err(Failure::Crash(_)) => Err(self.crash()),
            Err(failure) => Err(self.abandon(format!("a call on constants gave no product: {failure}"))),
        }
    }
}
