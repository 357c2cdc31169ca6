//! Entering code: from outside, from a jet, or from an instruction, and by a shortcut where there is one.

use std::rc::Rc;

use super::cache::{code_for, compile_paid};
use super::code::{Code, Shortcut};
use super::execute::execute;
use crate::nock::binding::{Binding, run_jet, settle};
use crate::nock::jet::Native;
use crate::nock::{Context, Failure, JetResult};
use crate::noun::Noun;

/// Runs a formula that is unlikely to be run again, and so is neither hashed nor kept.
pub(in crate::nock) fn run(context: &Context, subject: Noun, formula: &Noun) -> Result<Noun, Failure> {
    execute(context, compile_paid(context, formula, Shortcut::None, false)?, subject)
}

/// Runs an arm's Nock, whatever jets it has.
pub(in crate::nock) fn rehearse(context: &Context, core: Noun, arm: &Noun) -> Result<Noun, Failure> {
    execute(context, code_for(context, arm)?, core)
}

/// Calls a gate. `known` keeps its code from one call to the next.
#[inline]
pub(in crate::nock) fn slam(
    context: &Context,
    gate: &Noun,
    sample: Noun,
    known: &std::cell::OnceCell<Rc<Code>>,
) -> Result<Noun, Failure> {
    let [battery, _, gate_context] = gate.as_tuple().ok_or_else(Failure::crash)?;
    let code = match known.get() {
        Some(code) => code,
        None => {
            let code = code_for(context, battery)?;
            known.get_or_init(|| code)
        }
    };
    let core = Noun::cell(battery.clone(), Noun::cell(sample, gate_context.clone()));
    if let Shortcut::None = code.shortcut {
        return execute(context, code.clone(), core);
    }
    match context.budget.descend(|| take_shortcut(context, code, &core))? {
        Some(product) => Ok(product),
        None => execute(context, code.clone(), core),
    }
}

/// The product of code, if it can be had without running the instructions.
#[inline(always)]
pub(super) fn take_shortcut(context: &Context, code: &Code, core: &Noun) -> Result<Option<Noun>, Failure> {
    match &code.shortcut {
        Shortcut::None => Ok(None),
        Shortcut::MakeGate { jetted: Some(gate), .. } if gate.at(7).is_some_and(|usual| usual.is(core)) => {
            Ok(Some(gate.clone()))
        }
        Shortcut::MakeGate { battery, sample, .. } => {
            Ok(Some(Noun::cell(battery.clone(), Noun::cell(sample.clone(), core.clone()))))
        }
        Shortcut::Jets(bindings) => run_jet(bindings, context, core),
    }
}

/// A gate's sample before it is put into the gate.
#[derive(Clone, Copy)]
pub(super) enum Sample<'a> {
    Whole(&'a Noun),
    Halves(&'a Noun, &'a Noun),
}

/// The product of a jet that needs only the sample, so that the gate need not be edited.
#[inline(always)]
pub(super) fn jet_on_sample(
    context: &Context,
    bindings: &[Rc<Binding>],
    gate: &Noun,
    sample: Sample,
) -> Option<Result<Option<Noun>, Failure>> {
    let binding = bindings.iter().find(|binding| binding.applies_to_any_sample(gate))?;
    let result: JetResult = match (&binding.jet.native, sample) {
        (Native::Gate(run), Sample::Whole(sample)) => run(context, sample),
        (Native::Gate(run), Sample::Halves(head, tail)) => run(context, &Noun::cell(head.clone(), tail.clone())),
        (Native::Pair(run), Sample::Halves(head, tail)) => run(context, head, tail),
        (Native::Pair(run), Sample::Whole(sample)) => run(context, sample.head()?, sample.tail()?),
        (Native::Core(_) | Native::Stateful(_), _) => return None,
    };
    Some(settle(result))
}
