//! The two ways to run a claim's program: with induction over its loops, or following them for some turns.

use super::calls::ClaimedCall;
use super::dossier::{Dossier, LoadedFile};
use super::lemma::{LemmaSource, Lemmas};
use super::loops::Induction;
use crate::prove::execution::{CallRules, Execution, Flow, Halt, NockCall, ProofEvent, Revision};
use crate::prove::symbolic::SymbolicTerm;

/// Loops are proved by induction, or by the claim itself.
pub struct Inducting<'a> {
    lemmas: Lemmas<'a>,
    /// Whether the call that the claim is about is followed even if other claims speak of it.
    opens_own_call: bool,
    /// The one formula whose calls the claim is assumed of.
    hypothesis: Option<SymbolicTerm>,
}

impl<'a> Inducting<'a> {
    pub fn new(source: &'a dyn LemmaSource, file: &'a LoadedFile, own: &'a Dossier, opens_own_call: bool) -> Self {
        Inducting { lemmas: Lemmas { source, file, own, heeds_file: true }, opens_own_call, hypothesis: None }
    }
}

impl CallRules for Inducting<'_> {
    type Loop = Induction;

    fn call_again(execution: &mut Execution<Self>, frame: usize, call: &NockCall) -> Flow<Option<SymbolicTerm>> {
        if let Some(induction) = execution.frames[frame].induction.clone() {
            return execution.recur_in_loop(frame, &induction, call.subject, call.tail).map(Some);
        }
        match execution.use_hypothesis(call)? {
            None if execution.has_branched_since(frame) || execution.clauses_for(&call.code)?.is_some() => {
                Err(Halt::Again { frame, change: Revision::Induct })
            }
            product => Ok(product),
        }
    }

    fn known_product(execution: &mut Execution<Self>, call: &NockCall) -> Flow<Option<SymbolicTerm>> {
        let (Inducting { lemmas, opens_own_call, .. }, context) = (&execution.rules, execution.context);
        let is_own = call.tail == 0 && execution.frames.len() == 1;
        let is_opened = is_own && *opens_own_call && lemmas.own.calls(context)?.is_one_call;
        match if is_opened { None } else { execution.use_lemmas(*lemmas, call)? } {
            // A call on constants may hold a loop that the claim has something to say of.
            None if context.claim.statement.loops.is_empty() => execution.run_on_constants(call),
            product => Ok(product),
        }
    }

    fn loop_product(execution: &mut Execution<Self>, call: &NockCall) -> Flow<SymbolicTerm> {
        let inputs = execution.rules.lemmas.own.calls(execution.context)?.inputs;
        execution.induct(call, inputs)
    }
}

impl Execution<'_, Inducting<'_>> {
    /// The product of a call from within the call that the claim is about, if the claim speaks of this one too and
    /// gives the loop no other rule. It is induction on the length of the run, so it needs no measure.
    fn use_hypothesis(&mut self, made: &NockCall) -> Flow<Option<SymbolicTerm>> {
        let (context, terms, lemmas) = (self.context, self.context.terms, self.rules.lemmas);
        let (subject, formula, calls) = (made.subject, made.formula, lemmas.own.calls(context)?);
        let is_under_way = |call: &&ClaimedCall| {
            call.formula == formula && self.frames.iter().any(|it| (it.subject, it.formula) == (call.subject, formula))
        };
        // Two gates that call each other could each lower one measure while raising the other.
        let is_only = self.rules.hypothesis.is_none_or(|it| it == formula);
        let Some(call) = calls.inner.iter().chain([&calls.whole]).find(is_under_way).filter(|_| is_only) else {
            return Ok(None);
        };
        let Some(inputs) = calls.inputs_for(call, subject, context.types())? else { return Ok(None) };
        let contract = self.contract_for(subject, &made.code)?;
        if contract.says_what_holds() {
            return Ok(None);
        }
        self.rules.hypothesis = Some(formula);
        self.events.push(ProofEvent::Hypothesis);
        let advice = "was taken to keep the claim itself; if that says too little, give it an %invariant or a %yields";
        self.events.push(ProofEvent::Advice(format!("Each call of {} {advice}.", contract.site)));
        let mut instances = vec![context.instance(inputs, context.claim.product_type.clone())?];
        instances.extend(self.lemmas_for(lemmas, made)?);
        // The inner call is the claim afresh, with inputs and an `old` of its own.
        let afresh = |subject, inputs| (subject, terms.cell(subject, context.scope(inputs)));
        self.step(&contract, 0, [afresh(call.subject, calls.inputs), afresh(subject, inputs.0)])?;
        self.rely_on(&instances).map(Some)
    }
}

/// Loops are followed for some turns, and the only lemmas are the library's.
pub struct Unrolling<'a> {
    lemmas: Lemmas<'a>,
    turns: usize,
}

impl<'a> Unrolling<'a> {
    pub fn new(source: &'a dyn LemmaSource, file: &'a LoadedFile, own: &'a Dossier, turns: usize) -> Self {
        Unrolling { lemmas: Lemmas { source, file, own, heeds_file: false }, turns }
    }
}

impl CallRules for Unrolling<'_> {
    type Loop = ();

    fn call_again(execution: &mut Execution<Self>, frame: usize, call: &NockCall) -> Flow<Option<SymbolicTerm>> {
        let turns = execution.rules.turns;
        let is_last = || execution.frames.iter().filter(|frame| frame.formula == call.formula).count() >= turns;
        if execution.has_branched_since(frame) && is_last() {
            return Err(execution.abandon(format!("a loop may take more than {turns} turns")));
        }
        Ok(None)
    }

    fn known_product(execution: &mut Execution<Self>, call: &NockCall) -> Flow<Option<SymbolicTerm>> {
        match execution.use_lemmas(execution.rules.lemmas, call)? {
            None => execution.run_on_constants(call),
            product => Ok(product),
        }
    }
}
