//! Nock on symbolic nouns: one match arm for each rule, in the interpreter's order of evaluation.
//!
//! Both sides of a branch are run and their products merged, so there is one path, and `reached` says which runs are
//! on it. In a program each way to crash becomes an obligation. In a clause it only narrows `reached`, which there is
//! exact: it says when the clause has a product.

use std::collections::HashSet;
use std::rc::Rc;

use hoon_interp::limits::Limit;
use hoon_interp::nock::Failure;
use hoon_interp::noun::axis::{self, Axis, Side};
use hoon_interp::noun::{Noun, View};
use hoon_interp::types::Type;

use super::context::{Change, Context, Resource, Run, Stop};
use super::induction::Induction;
use super::statement::prints_in;
use super::term::{NO, Op, Term, YES};
use super::termination::Step;

/// How deep calls may nest.
const MAX_FRAMES: usize = 1_000;
/// Fuel for a call on constants as Nock alone, before it is given jets.
const UNJETTED_FUEL: u64 = 100_000;

const NATIVE_CALL: &str = "the code gives the compiler, parser or printer what depends on the inputs";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Mode {
    /// The library's arithmetic has its mathematical meaning.
    Clause,
    /// Stops at the first call in tail position.
    FindCall,
    /// Loops are proved by induction. The call that the claim is about may be answered by other claims, or not.
    Prove { opens_own_call: bool },
    /// Loops are followed for this many turns.
    Unroll(usize),
}

/// Something that a run leaves to be proved or reported.
pub(super) enum Event {
    /// `violation` must be impossible, or else `fault` may be so.
    Obligation {
        violation: Term,
        fault: String,
    },
    /// The runs that were not followed.
    Abandoned {
        reached: Term,
        why: String,
        /// The code that was under way, outermost first.
        calls: Vec<Noun>,
    },
    Step(Step),
    /// What follows is within a turn of a loop, which began with these unknown parts in its subject.
    Turn(Vec<(Type, Term)>),
    Lemma {
        name: String,
        terminates: bool,
        /// Whether it is from the same file, and not from the library.
        is_neighbour: bool,
    },
    /// The claim was assumed of a call within its own.
    Hypothesis,
    /// The loop clauses with this index found their loop.
    Annotated(usize),
    Jets,
    /// What may help if the proof fails.
    Advice(String),
}

/// A call that has not returned.
pub(super) struct Frame {
    pub(super) subject: Term,
    pub(super) formula: Term,
    pub(super) induction: Option<Rc<Induction>>,
    open_branches: usize,
}

pub(super) struct Execution<'a> {
    pub(super) context: Context<'a>,
    pub(super) mode: Mode,
    pub(super) reached: Term,
    pub(super) frames: Vec<Frame>,
    pub(super) events: Vec<Event>,
    /// The one formula whose calls the claim is assumed of.
    pub(super) hypothesis: Option<Term>,
    /// How many branches on an unknown enclose this point.
    open_branches: usize,
    /// Truths that hold of every run, and so decide a branch.
    given: HashSet<Term>,
    /// Whether this point is within the message of a `%slog` hint.
    is_printing: bool,
}

/// The embedded library has no Nock for its compiler, parser and printer. In their place are gates that crash with such
/// a message, though a call of them does not. To take that for a crash would leave inputs out of a requires.
fn names_a_native(message: &Noun) -> bool {
    message.as_atom().is_some_and(|text| text.to_bytes().starts_with(b"native-"))
}

impl<'a> Execution<'a> {
    pub(super) fn new(context: Context<'a>, mode: Mode) -> Execution<'a> {
        let (frames, events, given) = Default::default();
        Execution {
            context,
            mode,
            reached: YES,
            frames,
            events,
            hypothesis: None,
            open_branches: 0,
            given,
            is_printing: false,
        }
    }

    /// Leaves out, before anything is run, the runs in which a condition does not hold.
    pub(super) fn start_from(&mut self, condition: Term) -> Run<()> {
        self.given = self.context.terms.conjuncts(condition).into_iter().collect();
        self.assume(condition)
    }

    /// `tail` is the first frame whose product this formula's product will be.
    pub(super) fn run(&mut self, subject: Term, formula: &Noun, tail: usize) -> Run<Term> {
        let budget = self.context.budget;
        budget.spend(1)?;
        budget.descend(|| self.reduce(subject, formula, tail).unwrap_or_else(|| Err(self.crash())))
    }

    fn operand(&mut self, subject: Term, formula: &Noun) -> Run<Term> {
        self.run(subject, formula, self.frames.len())
    }

    fn operands(&mut self, subject: Term, first: &Noun, second: &Noun) -> Run<(Term, Term)> {
        Ok((self.operand(subject, first)?, self.operand(subject, second)?))
    }

    /// Nothing for a formula that is not Nock.
    fn reduce(&mut self, subject: Term, formula: &Noun, tail: usize) -> Option<Run<Term>> {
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

    fn clue(&mut self, subject: Term, tag: &Noun, clue: &Noun) -> Run<Term> {
        let was_printing = self.is_printing;
        self.is_printing |= tag.is_text("slog");
        let product = self.operand(subject, clue);
        self.is_printing = was_printing;
        product
    }

    /// The cells on the way to an axis with the side taken at each, and the noun there.
    fn descend(&mut self, mut noun: Term, axis: &Axis) -> Run<(Vec<(Term, Side)>, Term)> {
        let (terms, mut path) = (self.context.terms, Vec::new());
        for side in axis::steps(axis).ok_or_else(|| self.crash())? {
            self.context.budget.spend(u64::from(path.len() > 64))?;
            self.require(terms.is_cell(noun), "the program may take a part of an atom")?;
            path.push((noun, side));
            noun = if side == Side::Head { terms.head(noun) } else { terms.tail(noun) };
        }
        Ok((path, noun))
    }

    fn part(&mut self, noun: Term, axis: &Axis) -> Run<Term> {
        Ok(self.descend(noun, axis)?.1)
    }

    fn edit(&mut self, target: Term, axis: &Axis, value: Term) -> Run<Term> {
        let terms = self.context.terms;
        Ok(self.descend(target, axis)?.0.into_iter().rev().fold(value, |inner, (cell, side)| match side {
            Side::Head => terms.cell(inner, terms.tail(cell)),
            Side::Tail => terms.cell(terms.head(cell), inner),
        }))
    }

    fn branch(&mut self, test: Term, mut side: impl FnMut(&mut Self, bool) -> Run<Term>) -> Run<Term> {
        if test == YES || test == NO {
            return side(self, test == YES);
        }
        let (terms, before) = (self.context.terms, self.reached);
        let starts = [test, terms.not(test)].map(|it| if self.rules_out(it) { NO } else { terms.and(before, it) });
        let mut follow = |start: Term, is_yes: bool| {
            (self.reached, self.open_branches) = (start, self.open_branches + 1);
            let product = if start == NO { Err(Stop::Dead) } else { side(self, is_yes) };
            self.open_branches -= 1;
            match product {
                Ok(product) => Ok((self.reached, Some(product))),
                Err(Stop::Dead) => Ok((NO, None)),
                Err(stop) => Err(stop),
            }
        };
        let ((after_yes, yes), (after_no, no)) = (follow(starts[0], true)?, follow(starts[1], false)?);
        self.reached = if [after_yes, after_no] == starts { before } else { terms.or(after_yes, after_no) };
        yes.zip(no).map(|(yes, no)| terms.choice(test, yes, no)).or(yes).or(no).ok_or(Stop::Dead)
    }

    /// Whether what is given plainly contradicts a truth.
    fn rules_out(&self, truth: Term) -> bool {
        let terms = self.context.terms;
        let is_given = |truth| terms.conjuncts(truth).iter().all(|conjunct| self.given.contains(conjunct));
        !self.given.is_empty() && terms.conjuncts(truth).into_iter().any(|conjunct| is_given(terms.not(conjunct)))
    }

    /// Goes on with the runs in which a condition holds.
    pub(super) fn assume(&mut self, condition: Term) -> Run<()> {
        if condition != YES {
            self.reached = self.context.terms.and(self.reached, condition);
        }
        if self.reached == NO { Err(Stop::Dead) } else { Ok(()) }
    }

    /// The same, where there must be no other runs.
    pub(super) fn require(&mut self, condition: Term, fault: impl ToString) -> Run<()> {
        if condition != YES {
            let violation = self.context.terms.and(self.reached, self.context.terms.not(condition));
            self.events.push(Event::Obligation { violation, fault: fault.to_string() });
        }
        self.assume(condition)
    }

    fn crash(&mut self) -> Stop {
        self.events.push(Event::Obligation { violation: self.reached, fault: "the program may crash".into() });
        Stop::Dead
    }

    /// Gives up on the runs that get here. A program may yet be shown to have none.
    fn abandon(&mut self, why: String) -> Stop {
        if self.mode == Mode::Clause {
            return Stop::Stuck(why);
        }
        let calls = self.frames.iter().filter_map(|frame| self.context.terms.as_constant(frame.formula)).collect();
        self.events.push(Event::Abandoned { reached: self.reached, why, calls });
        Stop::Dead
    }

    /// The printer can crash, so it cannot be passed over, and it is far too large to follow.
    fn abandon_printing(&mut self) -> Stop {
        let Context { claim, file, .. } = self.context;
        let prints = [&claim.statement.program, &file.prelude].map(prints_in).concat();
        self.abandon(match self.is_printing && !prints.is_empty() {
            true => format!(
                "the printer, which can crash and is not followed, is given what depends on the inputs by {}",
                prints.join(" or ")
            ),
            false => NATIVE_CALL.into(),
        })
    }

    /// Runs a computed formula.
    pub(super) fn call(&mut self, subject: Term, formula: Term, tail: usize) -> Run<Term> {
        let (terms, budget) = (self.context.terms, self.context.budget);
        let code = match terms.node(formula) {
            (Op::Constant(code), _) => code,
            (Op::Choice, parts) => {
                budget.spend(1)?;
                let side = |this: &mut Self, is_yes| this.call(subject, parts[if is_yes { 1 } else { 2 }], tail);
                return budget.descend(|| self.branch(parts[0], side));
            }
            _ => return Err(self.abandon("code is run that depends on the inputs, or that a loop changes".into())),
        };
        if self.mode == Mode::FindCall && tail == 0 && !self.frames.is_empty() {
            return Err(Stop::Found { subject, formula });
        }
        if Some(formula) == self.context.prover.printer && terms.as_constant(subject).is_none() {
            return Err(self.abandon_printing());
        }
        if let Some(frame) = self.frames.iter().rposition(|frame| frame.formula == formula)
            && let Some(product) = self.call_again(frame, subject, &code, tail)?
        {
            return Ok(product);
        }
        let known = match self.mode {
            Mode::Clause => self.calculate(subject, formula)?,
            Mode::FindCall => None,
            Mode::Prove { .. } | Mode::Unroll(_) => self.use_lemmas(subject, formula, tail)?,
        };
        if let Some(product) = known.map_or_else(|| self.run_on_constants(subject, &code), |it| Ok(Some(it)))? {
            return Ok(product);
        }
        match self.attempt(subject, &code, None, tail)? {
            Ok(product) => Ok(product),
            Err(_) if self.mode == Mode::Clause => self.apply_helper(subject, &code),
            Err(_) => self.induct(subject, &code, tail),
        }
    }

    /// A call of a formula from within itself. Nothing if it is to be followed like any other.
    fn call_again(&mut self, frame: usize, subject: Term, code: &Noun, tail: usize) -> Run<Option<Term>> {
        if let Some(induction) = self.frames[frame].induction.clone() {
            return self.recur(frame, &induction, subject, tail).map(Some);
        }
        let (formula, is_conditional) =
            (self.frames[frame].formula, self.open_branches > self.frames[frame].open_branches);
        let is_loop = match self.mode {
            Mode::Clause => is_conditional,
            Mode::FindCall => return Err(Stop::Dead),
            Mode::Prove { .. } => match self.use_hypothesis(subject, code)? {
                Some(product) => return Ok(Some(product)),
                None => is_conditional || self.clauses_for(code)?.is_some(),
            },
            Mode::Unroll(turns) => {
                if is_conditional && self.frames.iter().filter(|frame| frame.formula == formula).count() >= turns {
                    return Err(self.abandon(format!("a loop may take more than {turns} turns")));
                }
                false
            }
        };
        if is_loop { Err(Stop::Again { frame, change: Change::Induct }) } else { Ok(None) }
    }

    /// Runs a call in a new frame. If it must be made in another way, all that it did is undone.
    pub(super) fn attempt(
        &mut self,
        subject: Term,
        code: &Noun,
        induction: Option<Rc<Induction>>,
        tail: usize,
    ) -> Run<Result<Term, Change>> {
        let (depth, reached, events) = (self.frames.len(), self.reached, self.events.len());
        if depth >= MAX_FRAMES {
            return Err(Limit::Depth.into());
        }
        let formula = self.context.terms.constant(code.clone());
        self.frames.push(Frame { subject, formula, induction, open_branches: self.open_branches });
        let product = self.run(subject, code, tail);
        self.frames.pop();
        match product {
            Err(Stop::Again { frame, change }) if frame == depth => {
                self.reached = reached;
                self.events.truncate(events);
                Ok(Err(change))
            }
            Err(Stop::Exhausted { wanting, mut calls }) => {
                calls.push(code.clone());
                Err(Stop::Exhausted { wanting, calls })
            }
            product => product.map(Ok),
        }
    }

    /// Leaves a call with no unknown in it to the interpreter, unless the claim has something to say of its loops,
    /// or it is in a clause and the interpreter's arithmetic may not be the clause's.
    fn run_on_constants(&mut self, subject: Term, code: &Noun) -> Run<Option<Term>> {
        let Context { prover, terms, claim, .. } = self.context;
        let is_followed = match self.mode {
            Mode::Prove { .. } => !claim.statement.loops.is_empty(),
            Mode::Clause => !prover.mathematics.is_what_the_code_does,
            Mode::FindCall => true,
            Mode::Unroll(_) => false,
        };
        let Some(subject) = terms.as_constant(subject).filter(|_| !is_followed) else { return Ok(None) };
        let unjetted = (self.mode != Mode::Clause)
            .then(|| prover.unjetted.run(subject.clone(), code, &prover.budget(UNJETTED_FUEL)));
        let is_final = |outcome: &Result<Noun, Failure>| match outcome {
            Err(Failure::Limit(_)) => false,
            Err(Failure::Crash(trace)) => !trace.frames.iter().any(|frame| names_a_native(&frame.clue)),
            _ => true,
        };
        let outcome = unjetted.filter(is_final).unwrap_or_else(|| {
            self.events.push(Event::Jets);
            prover.engine.interpreter.machine().run(subject, code, &prover.budget(self.context.fuel))
        });
        if self.context.is_late() {
            return Err(Stop::Exhausted { wanting: Resource::Time, calls: Vec::new() });
        }
        match outcome {
            Ok(product) => Ok(Some(terms.constant(product))),
            Err(Failure::Crash(_)) => Err(self.crash()),
            Err(failure) => Err(self.abandon(format!("a call on constants gave no product: {failure}"))),
        }
    }
}
