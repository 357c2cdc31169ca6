//! Attempts at a proof: running the program on unknown inputs, and having the solver rule out all that may go wrong.

use std::collections::BTreeSet;
use std::rc::Rc;
use std::time::Duration;

use hoon_interp::types::Type;

use super::Prover;
use super::claim::{Claim, File};
use super::context::{Context, Run, Stop};
use super::execute::{Event, Execution, Mode};
use super::solver::Answer;
use super::statement::Place;
use super::term::{NO, Op, Term, YES};
use super::trial::Trial;

/// For how many turns loops are followed when induction fails.
const UNROLLINGS: [usize; 2] = [4, 24];
/// How long each attempt after the first may take.
const RETRY_TIME: Duration = Duration::from_secs(2);

const UNUSED_CLAUSES: &str = "no loop was met for the loop clauses, so they are unchecked\n\
                              Remove them, or, if the loop is in a gate that a lemma covers, name its arm with %loop.";

/// That on every input that the claim admits, the program does not crash, and any product is as the claim ensures.
pub(crate) struct Proof {
    /// Why termination was not shown.
    pub(crate) endless: Option<String>,
    pub(super) lemmas: BTreeSet<String>,
    /// Whether jets ran a call on constants.
    pub(super) uses_jets: bool,
    pub(super) is_product_typed: bool,
}

#[derive(Clone)]
pub(crate) enum Unproved {
    /// With a counterexample that has been run.
    Refuted(String),
    Unknown(String),
}

#[derive(Default)]
pub(super) enum Progress {
    #[default]
    Untried,
    UnderWay,
    /// The claim is true, so no input can break it, and only its termination is still sought.
    PartlyDone,
    Done(Result<Rc<Proof>, Unproved>),
}

impl Prover {
    /// Proves a claim, or recalls what became of it. No input is tried but those that the solver suggests.
    pub(crate) fn proof(&self, file: &File, claim: &Claim) -> Result<Rc<Proof>, Unproved> {
        match &*claim.progress.borrow() {
            Progress::Untried => {}
            Progress::UnderWay | Progress::PartlyDone => {
                return Err(Unproved::Unknown("its proof needs itself".into()));
            }
            Progress::Done(result) => return result.clone(),
        }
        claim.progress.replace(Progress::UnderWay);
        let start = self.now();
        let result = self.search(file, claim).map(Rc::new);
        self.time_in_proofs.set(self.time_in_proofs.get() + (self.now() - start));
        claim.progress.replace(Progress::Done(result.clone()));
        result
    }

    fn search(&self, file: &File, claim: &Claim) -> Result<Proof, Unproved> {
        let attempt = |mode, time| self.within(file, claim, time, |context| context.attempt(mode));
        let has_loop_clauses = !claim.statement.loops.is_empty();
        let Attempt { result, is_exact } = attempt(Mode::Prove { opens_own_call: has_loop_clauses }, self.timeout);
        let opened = (!has_loop_clauses).then_some(Mode::Prove { opens_own_call: true });
        let modes = opened.into_iter().chain(UNROLLINGS.map(Mode::Unroll));
        let mut others = modes.map(|mode| attempt(mode, self.timeout.min(RETRY_TIME)).result);
        match result {
            _ if is_exact => result,
            // A wrong invariant is reported, even where the claim could do without it.
            Err(Unproved::Unknown(_)) => others
                .find(|other| matches!(other, Err(Unproved::Refuted(_))) || (other.is_ok() && !has_loop_clauses))
                .unwrap_or(result),
            Ok(Proof { endless: Some(_), .. }) if !has_loop_clauses => {
                claim.progress.replace(Progress::PartlyDone);
                others.find(|other| matches!(other, Ok(Proof { endless: None, .. }))).unwrap_or(result)
            }
            _ => result,
        }
    }
}

struct Attempt {
    result: Result<Proof, Unproved>,
    /// Whether all of the program was followed with nothing lost, so that no other mode can do better.
    is_exact: bool,
}

impl Context<'_> {
    fn attempt(&self, mode: Mode) -> Attempt {
        let mut execution = Execution::new(*self, mode);
        let mistyped = match execution.run_claim() {
            Ok(mistyped) => mistyped,
            Err(Stop::Dead) => NO,
            Err(stop) => {
                return Attempt { result: Err(Unproved::Unknown(self.reason(stop, "the program"))), is_exact: false };
            }
        };
        let events = &execution.events;
        let loses =
            |it: &Event| matches!(it, Event::Turn(_) | Event::Hypothesis | Event::Lemma { is_neighbour: true, .. });
        let discharged =
            if matches!(mode, Mode::Unroll(_)) { self.discharge_together(events) } else { self.discharge(events) };
        Attempt { result: discharged.map(|()| self.conclude(events, mistyped)), is_exact: !events.iter().any(loses) }
    }

    fn conclude(&self, events: &[Event], mistyped: Term) -> Proof {
        let is_product_typed = self.is_impossible(mistyped);
        let mut proof = Proof { endless: None, lemmas: BTreeSet::new(), uses_jets: false, is_product_typed };
        for event in events {
            match event {
                Event::Lemma { name, terminates, .. } => {
                    proof.lemmas.insert(name.clone());
                    proof.endless = proof.endless.or((!terminates).then(|| format!("it was not shown for {name}")));
                }
                Event::Jets => proof.uses_jets = true,
                _ => {}
            }
        }
        let endless_loop = || self.endless_loop(events, YES).map(|site| format!("{site} needs a %decreases"));
        Proof { endless: proof.endless.or_else(endless_loop), ..proof }
    }

    /// Rules out each fault in turn, so that the first that is left can be named.
    fn discharge(&self, events: &[Event]) -> Result<(), Unproved> {
        let mut turn: &[_] = &[];
        for event in events {
            let (violation, fault, calls) = match event {
                Event::Obligation { violation, fault } => (*violation, fault, &[][..]),
                Event::Abandoned { reached, why, calls } => (*reached, why, &calls[..]),
                Event::Turn(parts) => {
                    turn = parts;
                    continue;
                }
                _ => continue,
            };
            self.rule_out(violation, turn).map_err(|unproved| match unproved {
                Unproved::Unknown(detail) => {
                    let reason = format!("{fault}{}{detail}", self.route(calls.iter()));
                    let advice = self.advice(events, violation).into_iter();
                    Unproved::Unknown(advice.fold(reason, |text, line| format!("{text}\n{line}")))
                }
                refuted => refuted,
            })?;
        }
        // An arm may have a loop in one library and none in another, but the claim's own text is known.
        match self.unmet_places(events).find(|place| place.arm.is_none()) {
            Some(place) if place.ordinal.is_none() => Err(Unproved::Unknown(UNUSED_CLAUSES.into())),
            Some(place) => Err(Unproved::Unknown(format!("no loop was met for {place}, so its clauses are unchecked"))),
            None => Ok(()),
        }
    }

    /// The places whose loop clauses found no loop.
    fn unmet_places(&self, events: &[Event]) -> impl Iterator<Item = &Place> {
        let is_met = |index| events.iter().any(|event| matches!(event, Event::Annotated(met) if *met == index));
        let loops = self.claim.statement.loops.iter().enumerate();
        loops.filter(move |(index, _)| !is_met(*index)).map(|(_, clauses)| &clauses.place)
    }

    /// For unrolled loops, whose faults are many and alike. The real ones come first, as they give counterexamples.
    fn discharge_together(&self, events: &[Event]) -> Result<(), Unproved> {
        let (mut faults, mut abandoned) = (NO, NO);
        for event in events {
            match event {
                Event::Obligation { violation, .. } => faults = self.terms.or(faults, *violation),
                Event::Abandoned { reached, .. } => abandoned = self.terms.or(abandoned, *reached),
                _ => {}
            }
        }
        [faults, abandoned].into_iter().try_for_each(|violation| self.rule_out(violation, &[]))
    }

    /// `turn` holds the unknown parts of the latest loop, to show where the solver sees a fault. What is unknown is
    /// given as the end of a sentence that names the fault.
    fn rule_out(&self, violation: Term, turn: &[(Type, Term)]) -> Result<(), Unproved> {
        let calls = self.calls().map_err(|_| Unproved::Unknown(String::new()))?;
        let wanted = [&[(self.claim.input_type.clone(), calls.inputs)], turn].concat();
        let example = match self.ask_for_members(violation, &wanted) {
            Answer::Impossible => return Ok(()),
            Answer::Possible(example) => example.unwrap_or_default(),
            Answer::Undecided(why) => return Err(Unproved::Unknown(format!(": {why}"))),
        };
        let may_be_false = !matches!(*self.claim.progress.borrow(), Progress::PartlyDone);
        let is_admitted = match example.head().filter(|_| may_be_false).map(|inputs| self.try_input(inputs)) {
            Some(Trial::Broken(counterexample)) => return Err(Unproved::Refuted(counterexample)),
            trial => matches!(trial, Some(Trial::Held | Trial::Unfinished)),
        };
        if self.is_impossible_by_induction(violation) {
            return Ok(());
        }
        let shown: Vec<_> =
            wanted.iter().zip(example.items()).map(|((whole, _), part)| self.show(whole, part)).collect();
        Err(Unproved::Unknown(match shown.split_first().filter(|_| is_admitted) {
            None => String::new(),
            Some((inputs, [])) => format!("\nWhat is known does not rule that out for {inputs}."),
            Some((inputs, parts)) => {
                format!(
                    "\nWhat is known does not rule that out for {inputs}, with {} as a turn begins.",
                    parts.join(" ")
                )
            }
        }))
    }

    fn advice(&self, events: &[Event], violation: Term) -> BTreeSet<String> {
        let of_events = events.iter().filter_map(|event| match event {
            Event::Advice(advice) => Some(advice.clone()),
            Event::Lemma { name, is_neighbour: true, .. } => {
                Some(format!("All that is known of a call is the claim {name}."))
            }
            _ => None,
        });
        let of_helpers = self.terms.parts_since(violation, YES).into_iter().filter_map(|term| {
            let Op::Ends(index) = self.terms.op(term) else { return None };
            let helper = &self.prover.helpers.borrow()[index];
            helper.typings.is_empty().then(|| format!("A clause uses {}, which may crash or never end.", helper.site))
        });
        let named = self.unmet_places(events).filter(|place| **place != Place::default());
        of_events.chain(of_helpers).chain(named.map(|place| format!("No loop was met for {place}."))).collect()
    }
}

impl Execution<'_> {
    /// Gives the condition under which the product lacks its type, which only a lemma need rule out.
    fn run_claim(&mut self) -> Run<Term> {
        let (context, terms, claim) = (self.context, self.context.terms, self.context.claim);
        let calls = context.calls()?;
        self.start_from(context.admits(calls.inputs)?)?;
        let product = self.call(calls.whole.subject, calls.whole.formula, 0)?;
        let fits = context.fits(&claim.product_type, product)?;
        if self.events.iter().any(|event| matches!(event, Event::Hypothesis)) {
            self.require(fits, "the product may not have its type")?;
        }
        let mistyped = terms.and(self.reached, terms.not(fits));
        for clause in &claim.ensures {
            let holds = context.holds(clause, terms.cell(product, context.scope(calls.inputs)))?;
            self.require(holds, format!("the ensures {} may not hold", clause.text))?;
        }
        Ok(mistyped)
    }
}
