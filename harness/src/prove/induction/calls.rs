//! The calls that a claim speaks of: of its own gate, and of the gate that its program does nothing but call.

use crate::prove::execution::{CallRules, ClaimContext, Execution, Flow, Halt, NockCall};
use crate::prove::symbolic::{NounPattern, Operator, SymbolicTerm, TypeReasoner, YES};

/// For taking a claim's inputs apart. It allows a few thousand atoms, which is more than a solver can be asked about.
const INPUTS_FUEL: u64 = 20_000;

/// A claim's unknown inputs, and the calls that it speaks of.
pub struct ClaimedCalls {
    pub inputs: SymbolicTerm,
    /// The inputs with a hole for each unknown.
    pattern: NounPattern,
    /// The unknown in each hole.
    unknowns: Vec<SymbolicTerm>,
    /// Of the gate that the claim itself is.
    pub whole: ClaimedCall,
    /// Of the gate that its program calls.
    pub inner: Option<ClaimedCall>,
    /// Whether the program is only a call, whatever it passes.
    pub is_one_call: bool,
}

pub struct ClaimedCall {
    pub subject: SymbolicTerm,
    pub formula: SymbolicTerm,
    /// The subject with holes for the unknowns of the inputs.
    pattern: NounPattern,
    /// The unknown in each hole.
    unknowns: Vec<SymbolicTerm>,
    /// If not, the claim is no lemma, and as a hypothesis it keeps the other inputs as they are.
    pub has_every_input: bool,
}

/// Stops a run at its first call in tail position.
struct FindingCall;

impl CallRules for FindingCall {
    type Loop = ();

    fn call_again(execution: &mut Execution<Self>, _: usize, call: &NockCall) -> Flow<Option<SymbolicTerm>> {
        Self::known_product(execution, call)?;
        Err(Halt::Dead)
    }

    fn known_product(execution: &mut Execution<Self>, call: &NockCall) -> Flow<Option<SymbolicTerm>> {
        let is_last = call.tail == 0 && !execution.frames.is_empty();
        if is_last { Err(Halt::Found { subject: call.subject, formula: call.formula }) } else { Ok(None) }
    }
}

impl ClaimContext<'_> {
    /// They are found with a budget of their own, so they do not depend on which proof asks first.
    pub fn find_calls(&self) -> Option<ClaimedCalls> {
        ClaimContext { budget: &self.workspace.budget(INPUTS_FUEL), ..*self }.find_calls_within_budget()
    }

    fn find_calls_within_budget(&self) -> Option<ClaimedCalls> {
        let terms = self.terms;
        let (inputs, mut unknowns) = (self.types().unknown_member(&self.claim.input_type).ok()?, Vec::new());
        let pattern = self.types().with_holes(inputs, &mut unknowns).ok()?;
        let gate = terms.constant(self.claim.gate.clone());
        let formula = terms.head(gate);
        let subject = terms.cell(formula, terms.cell(inputs, terms.tail(terms.tail(gate))));
        let whole = self.call_of(subject, formula, &unknowns)?;
        let only = self.afresh(|context| context.only_call(&whole));
        let inner = only.and_then(|(subject, formula)| self.call_of(subject, formula, &unknowns));
        Some(ClaimedCalls { inputs, pattern, unknowns, whole, inner, is_one_call: only.is_some() })
    }

    /// The subject and formula of the call that the program comes to on every input, with nothing left to do after.
    fn only_call(self, whole: &ClaimedCall) -> Option<(SymbolicTerm, SymbolicTerm)> {
        let mut execution = Execution::new(self, FindingCall);
        let Err(Halt::Found { subject, formula }) = execution.call(whole.subject, whole.formula, 0) else {
            return None;
        };
        (execution.reached == YES && execution.events.is_empty()).then_some((subject, formula))
    }

    /// Nothing unless the subject is made of constants and of the unknowns of the inputs, each at most once.
    fn call_of(&self, subject: SymbolicTerm, formula: SymbolicTerm, of_inputs: &[SymbolicTerm]) -> Option<ClaimedCall> {
        let mut unknowns = Vec::new();
        let pattern = self.types().with_holes(subject, &mut unknowns).ok()?;
        let is_each_once = of_inputs.iter().filter(|it| unknowns.contains(it)).count() == unknowns.len();
        let has_every_input = unknowns.len() == of_inputs.len();
        is_each_once.then_some(ClaimedCall { subject, formula, pattern, unknowns, has_every_input })
    }
}

impl ClaimedCalls {
    /// The claim's inputs for a call with this subject, and the condition that it is such a call.
    pub fn inputs_for(
        &self,
        call: &ClaimedCall,
        subject: SymbolicTerm,
        types: TypeReasoner,
    ) -> Flow<Option<(SymbolicTerm, SymbolicTerm)>> {
        let Some(found) = types.matching(&call.pattern, subject)? else { return Ok(None) };
        let ClaimedCalls { pattern, unknowns, .. } = self;
        let (terms, mut condition) = (types.terms, found.condition);
        let mut part_for = |unknown: &SymbolicTerm| {
            let part = found.parts[call.unknowns.iter().position(|it| it == unknown)?];
            if terms.op(*unknown) != Operator::Atom {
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
