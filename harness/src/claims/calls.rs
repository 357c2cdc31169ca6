//! The calls that a claim speaks of: of its own gate, and of the gate that its program does nothing but call.

use super::context::{Context, Run, Stop};
use super::execute::{Execution, Mode};
use super::pattern::Pattern;
use super::term::{Op, Term, YES};

/// For taking a claim's inputs apart. It allows a few thousand atoms, which is more than a solver can be asked about.
const INPUTS_FUEL: u64 = 20_000;

/// A claim's unknown inputs, and the calls that it speaks of.
pub(super) struct Calls {
    pub(super) inputs: Term,
    /// The inputs with a hole for each unknown.
    pattern: Pattern,
    /// The unknown in each hole.
    unknowns: Vec<Term>,
    /// Of the gate that the claim itself is.
    pub(super) whole: Call,
    /// Of the gate that its program calls.
    pub(super) inner: Option<Call>,
    /// Whether the program is only a call, whatever it passes.
    pub(super) is_one_call: bool,
}

pub(super) struct Call {
    pub(super) subject: Term,
    pub(super) formula: Term,
    /// The subject with holes for the unknowns of the inputs.
    pattern: Pattern,
    /// The unknown in each hole.
    unknowns: Vec<Term>,
    /// If not, the claim is no lemma, and as a hypothesis it keeps the other inputs as they are.
    pub(super) has_every_input: bool,
}

impl<'a> Context<'a> {
    /// They are found once, with a budget of their own, so they do not depend on which proof asks first.
    pub(super) fn calls(&self) -> Run<&'a Calls> {
        let find = || Context { budget: &self.prover.budget(INPUTS_FUEL), ..*self }.find_calls();
        let calls = self.claim.calls.get_or_init(find).as_ref();
        calls.ok_or_else(|| Stop::Stuck("the type of the inputs has too many parts".into()))
    }

    fn find_calls(&self) -> Option<Calls> {
        let terms = self.terms;
        let (inputs, mut unknowns) = (self.unknown_member(&self.claim.input_type).ok()?, Vec::new());
        let pattern = self.with_holes(inputs, &mut unknowns).ok()?;
        let gate = terms.constant(self.claim.gate.clone());
        let formula = terms.head(gate);
        let subject = terms.cell(formula, terms.cell(inputs, terms.tail(terms.tail(gate))));
        let whole = self.call_of(subject, formula, &unknowns)?;
        let only = self.afresh(|context| context.only_call(&whole));
        let inner = only.and_then(|(subject, formula)| self.call_of(subject, formula, &unknowns));
        Some(Calls { inputs, pattern, unknowns, whole, inner, is_one_call: only.is_some() })
    }

    /// The subject and formula of the call that the program comes to on every input, with nothing left to do after.
    fn only_call(self, whole: &Call) -> Option<(Term, Term)> {
        let mut execution = Execution::new(self, Mode::FindCall);
        let Err(Stop::Found { subject, formula }) = execution.call(whole.subject, whole.formula, 0) else {
            return None;
        };
        (execution.reached == YES && execution.events.is_empty()).then_some((subject, formula))
    }

    /// Nothing unless the subject is made of constants and of the unknowns of the inputs, each at most once.
    fn call_of(&self, subject: Term, formula: Term, of_inputs: &[Term]) -> Option<Call> {
        let mut unknowns = Vec::new();
        let pattern = self.with_holes(subject, &mut unknowns).ok()?;
        let is_each_once = of_inputs.iter().filter(|it| unknowns.contains(it)).count() == unknowns.len();
        let has_every_input = unknowns.len() == of_inputs.len();
        is_each_once.then_some(Call { subject, formula, pattern, unknowns, has_every_input })
    }

    /// The claim's inputs for a call with this subject, and the condition that it is such a call.
    pub(super) fn inputs_for(&self, call: &Call, subject: Term) -> Run<Option<(Term, Term)>> {
        let Some(found) = self.matching(&call.pattern, subject)? else { return Ok(None) };
        let Calls { pattern, unknowns, .. } = self.calls()?;
        let (terms, mut condition) = (self.terms, found.condition);
        let mut part_for = |unknown: &Term| {
            let part = found.parts[call.unknowns.iter().position(|it| it == unknown)?];
            if terms.op(*unknown) != Op::Atom {
                return Some(part);
            }
            // An input that is plainly an atom keeps the claim's arithmetic plain.
            condition = terms.and(condition, terms.is_atom(part));
            Some(terms.atom(terms.value(part)))
        };
        let mut parts = unknowns.iter().map(|unknown| part_for(unknown).unwrap_or(*unknown));
        let inputs = pattern.fill(terms, &mut |_| Ok(parts.next().expect("each hole has its unknown")))?;
        Ok(Some((inputs, condition)))
    }
}
