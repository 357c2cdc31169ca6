//! Attempts at a proof: running the program on unknown inputs, and having the solver rule out all that may go wrong.

use std::collections::BTreeSet;
use std::rc::Rc;
use std::time::Duration;

use hoon_interp::types::Type;

use super::trial::InputResult;
use crate::prove::execution::{CallRules, ClaimContext, Execution, Flow, Halt, ProofEvent, Workspace};
use crate::prove::induction::{
    ClaimProof, ClaimedCalls, Dossier, Inducting, LemmaSource, LoadedFile, NoProof, ProofProgress, Unrolling,
};
use crate::prove::reading::LoopPlace;
use crate::prove::solver::SolverAnswer;
use crate::prove::symbolic::{NO, Operator, SymbolicTerm, YES};

/// For how many turns loops are followed when induction fails.
const UNROLLINGS: [usize; 2] = [4, 24];
/// How long each attempt after the first may take.
const RETRY_TIME: Duration = Duration::from_secs(2);

const UNUSED_CLAUSES: &str = "no loop was met for the loop clauses, so they are unchecked\n\
                              Remove them, or, if the loop is in a gate that a lemma covers, name its arm with %loop.";

#[derive(Clone, Copy)]
enum Strategy {
    Induct { opens_own_call: bool },
    Unroll { turns: usize },
}

/// Proves a claim, or recalls what became of it.
pub fn prove(
    workspace: &Workspace,
    lemmas: &dyn LemmaSource,
    file: &LoadedFile,
    dossier: &Dossier,
) -> Result<Rc<ClaimProof>, NoProof> {
    match &*dossier.progress.borrow() {
        ProofProgress::Untried => {}
        ProofProgress::UnderWay | ProofProgress::PartlyDone => {
            return Err(NoProof::Unknown("its proof needs itself".into()));
        }
        ProofProgress::Done(result) => return result.clone(),
    }
    dossier.progress.replace(ProofProgress::UnderWay);
    let attempt = |mode, time| {
        workspace.within(&file.preamble, &dossier.claim, time, |context| {
            let attempt = ProofAttempt { context, dossier };
            match mode {
                Strategy::Induct { opens_own_call } => {
                    attempt.make(Inducting::new(lemmas, file, dossier, opens_own_call), ProofAttempt::discharge)
                }
                Strategy::Unroll { turns } => {
                    attempt.make(Unrolling::new(lemmas, file, dossier, turns), ProofAttempt::discharge_together)
                }
            }
        })
    };
    let result = workspace.clock.set_aside(|| best_attempt(dossier, workspace.timeout, attempt)).map(Rc::new);
    dossier.progress.replace(ProofProgress::Done(result.clone()));
    result
}

fn best_attempt(
    dossier: &Dossier,
    timeout: Duration,
    attempt: impl Fn(Strategy, Duration) -> AttemptResult,
) -> Result<ClaimProof, NoProof> {
    let has_loop_clauses = !dossier.claim.statement.loops.is_empty();
    let AttemptResult { result, is_exact } = attempt(Strategy::Induct { opens_own_call: has_loop_clauses }, timeout);
    let opened = (!has_loop_clauses).then_some(Strategy::Induct { opens_own_call: true });
    let modes = opened.into_iter().chain(UNROLLINGS.map(|turns| Strategy::Unroll { turns }));
    let mut others = modes.map(|mode| attempt(mode, timeout.min(RETRY_TIME)).result);
    match result {
        _ if is_exact => result,
        // A wrong invariant is reported, even where the claim could do without it.
        Err(NoProof::Unknown(_)) => others
            .find(|other| matches!(other, Err(NoProof::Refuted(_))) || (other.is_ok() && !has_loop_clauses))
            .unwrap_or(result),
        Ok(ClaimProof { endless: Some(_), .. }) if !has_loop_clauses => {
            dossier.progress.replace(ProofProgress::PartlyDone);
            others.find(|other| matches!(other, Ok(ClaimProof { endless: None, .. }))).unwrap_or(result)
        }
        _ => result,
    }
}

struct AttemptResult {
    result: Result<ClaimProof, NoProof>,
    /// Whether all of the program was followed with nothing lost, so that no other attempt can do better.
    is_exact: bool,
}

struct ProofAttempt<'a> {
    context: ClaimContext<'a>,
    dossier: &'a Dossier,
}

impl ProofAttempt<'_> {
    fn make(&self, rules: impl CallRules, discharge: fn(&Self, &[ProofEvent]) -> Result<(), NoProof>) -> AttemptResult {
        let mut execution = Execution::new(self.context, rules);
        let mistyped = match self.dossier.calls(self.context).and_then(|calls| execution.run_claim(calls)) {
            Ok(mistyped) => mistyped,
            Err(Halt::Dead) => NO,
            Err(stop) => {
                let reason = self.context.reason(stop, "the program");
                return AttemptResult { result: Err(NoProof::Unknown(reason)), is_exact: false };
            }
        };
        let events = &execution.events;
        let loses = |it: &ProofEvent| {
            matches!(it, ProofEvent::Turn(_) | ProofEvent::Hypothesis | ProofEvent::Lemma { is_neighbour: true, .. })
        };
        let result = discharge(self, events).map(|()| self.conclude(events, mistyped));
        AttemptResult { result, is_exact: !events.iter().any(loses) }
    }

    fn conclude(&self, events: &[ProofEvent], mistyped: SymbolicTerm) -> ClaimProof {
        let is_product_typed = self.context.oracle().is_impossible(mistyped);
        let mut proof = ClaimProof { endless: None, lemmas: BTreeSet::new(), uses_jets: false, is_product_typed };
        for event in events {
            match event {
                ProofEvent::Lemma { name, terminates, .. } => {
                    proof.lemmas.insert(name.clone());
                    proof.endless = proof.endless.or((!terminates).then(|| format!("it was not shown for {name}")));
                }
                ProofEvent::Jets => proof.uses_jets = true,
                _ => {}
            }
        }
        let endless_loop = || self.context.endless_loop(events, YES).map(|site| format!("{site} needs a %decreases"));
        ClaimProof { endless: proof.endless.or_else(endless_loop), ..proof }
    }

    /// Rules out each fault in turn, so that the first that is left can be named.
    fn discharge(&self, events: &[ProofEvent]) -> Result<(), NoProof> {
        let mut turn: &[_] = &[];
        for event in events {
            let (violation, fault, calls) = match event {
                ProofEvent::Obligation { violation, fault } => (*violation, fault, &[][..]),
                ProofEvent::Abandoned { reached, why, calls } => (*reached, why, &calls[..]),
                ProofEvent::Turn(parts) => {
                    turn = parts;
                    continue;
                }
                _ => continue,
            };
            self.rule_out(violation, turn).map_err(|unproved| match unproved {
                NoProof::Unknown(detail) => {
                    let reason = format!("{fault}{}{detail}", self.context.route(calls.iter()));
                    let advice = self.advice(events, violation).into_iter();
                    NoProof::Unknown(advice.fold(reason, |text, line| format!("{text}\n{line}")))
                }
                refuted => refuted,
            })?;
        }
        // An arm may have a loop in one library and none in another, but the claim's own text is known.
        match self.unmet_places(events).find(|place| place.arm.is_none()) {
            Some(place) if place.ordinal.is_none() => Err(NoProof::Unknown(UNUSED_CLAUSES.into())),
            Some(place) => Err(NoProof::Unknown(format!("no loop was met for {place}, so its clauses are unchecked"))),
            None => Ok(()),
        }
    }

    /// The places whose loop clauses found no loop.
    fn unmet_places(&self, events: &[ProofEvent]) -> impl Iterator<Item = &LoopPlace> {
        let is_met = |index| events.iter().any(|event| matches!(event, ProofEvent::Annotated(met) if *met == index));
        let loops = self.context.claim.statement.loops.iter().enumerate();
        loops.filter(move |(index, _)| !is_met(*index)).map(|(_, clauses)| &clauses.place)
    }

    /// For unrolled loops, whose faults are many and alike. The real ones come first, as they give counterexamples.
    fn discharge_together(&self, events: &[ProofEvent]) -> Result<(), NoProof> {
        let (mut faults, mut abandoned) = (NO, NO);
        for event in events {
            match event {
                ProofEvent::Obligation { violation, .. } => faults = self.context.terms.or(faults, *violation),
                ProofEvent::Abandoned { reached, .. } => abandoned = self.context.terms.or(abandoned, *reached),
                _ => {}
            }
        }
        [faults, abandoned].into_iter().try_for_each(|violation| self.rule_out(violation, &[]))
    }

    /// `turn` holds the unknown parts of the latest loop, to show where the solver sees a fault. What is unknown is
    /// given as the end of a sentence that names the fault.
    fn rule_out(&self, violation: SymbolicTerm, turn: &[(Type, SymbolicTerm)]) -> Result<(), NoProof> {
        let calls = self.dossier.calls(self.context).map_err(|_| NoProof::Unknown(String::new()))?;
        let wanted = [&[(self.context.claim.input_type.clone(), calls.inputs)], turn].concat();
        let example = match self.context.oracle().ask_for_members(violation, &wanted) {
            SolverAnswer::Impossible => return Ok(()),
            SolverAnswer::Possible(example) => example.unwrap_or_default(),
            SolverAnswer::Undecided(why) => return Err(NoProof::Unknown(format!(": {why}"))),
        };
        let may_be_false = !matches!(*self.dossier.progress.borrow(), ProofProgress::PartlyDone);
        let is_admitted = match example.head().filter(|_| may_be_false).map(|inputs| self.context.try_input(inputs)) {
            Some(InputResult::Broken(counterexample)) => return Err(NoProof::Refuted(counterexample)),
            trial => matches!(trial, Some(InputResult::Held | InputResult::Unfinished)),
        };
        if self.context.oracle().is_impossible_by_induction(violation) {
            return Ok(());
        }
        let shown: Vec<_> =
            wanted.iter().zip(example.items()).map(|((whole, _), part)| self.context.show(whole, part)).collect();
        Err(NoProof::Unknown(match shown.split_first().filter(|_| is_admitted) {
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

    fn advice(&self, events: &[ProofEvent], violation: SymbolicTerm) -> BTreeSet<String> {
        let of_events = events.iter().filter_map(|event| match event {
            ProofEvent::Advice(advice) => Some(advice.clone()),
            ProofEvent::Lemma { name, is_neighbour: true, .. } => {
                Some(format!("All that is known of a call is the claim {name}."))
            }
            _ => None,
        });
        let of_helpers = self.context.terms.parts_since(violation, YES).into_iter().filter_map(|term| {
            let Operator::Ends(index) = self.context.terms.op(term) else { return None };
            let Workspace { helpers, recurrences, .. } = self.context.workspace;
            let advice = || format!("A clause uses {}, which may crash or never end.", helpers.borrow()[index].site);
            recurrences.borrow()[index].typings.is_empty().then(advice)
        });
        let named = self.unmet_places(events).filter(|place| **place != LoopPlace::default());
        of_events.chain(of_helpers).chain(named.map(|place| format!("No loop was met for {place}."))).collect()
    }
}

impl<Rules: CallRules> Execution<'_, Rules> {
    /// Gives the condition under which the product lacks its type, which only a lemma need rule out.
    fn run_claim(&mut self, calls: &ClaimedCalls) -> Flow<SymbolicTerm> {
        let (context, terms, claim) = (self.context, self.context.terms, self.context.claim);
        self.start_from(context.admits(calls.inputs)?)?;
        let product = self.call(calls.whole.subject, calls.whole.formula, 0)?;
        let fits = context.types().fits(&claim.product_type, product)?;
        if self.events.iter().any(|event| matches!(event, ProofEvent::Hypothesis)) {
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
