//! Entering code from outside the loop, and the shortcuts past its instructions.

use std::cell::OnceCell;

use super::cache::Callee;
use super::code::{Code, Shortcut};
use super::execute::execute;
use crate::nock::binding::run_jet;
use crate::nock::{Context, Failure};
use crate::noun::Noun;

pub(in crate::nock) fn run(context: &Context, subject: Noun, formula: &Noun) -> Result<Noun, Failure> {
    execute(context, &Callee::once(context, formula)?, subject)
}

/// Runs an arm's Nock, whatever jets it has.
pub(in crate::nock) fn run_arm(context: &Context, core: Noun, arm: &Noun) -> Result<Noun, Failure> {
    execute(context, &Callee::arm(context, arm)?, core)
}

/// Calls a gate. `known` keeps its code from one call to the next.
#[inline]
pub(in crate::nock) fn slam(
    context: &Context,
    gate: &Noun,
    sample: Noun,
    known: &OnceCell<Callee>,
) -> Result<Noun, Failure> {
    let Some((battery, gate_context)) = gate.head().zip(gate.tail().and_then(Noun::tail)) else {
        return Err(Failure::crash());
    };
    let callee = match known.get() {
        Some(callee) => callee,
        None => {
            let callee = Callee::arm(context, battery)?;
            known.get_or_init(|| callee)
        }
    };
    let core = Noun::cell(battery.clone(), Noun::cell(sample, gate_context.clone()));
    if !matches!(callee.code().shortcut, Shortcut::None)
        && let Some(product) = context.budget.descend(|| take_shortcut(context, callee.code(), &core))?
    {
        return Ok(product);
    }
    execute(context, callee, core)
}

/// The product of code, if it can be had without running the instructions.
#[inline(never)]
pub(super) fn take_shortcut(context: &Context, code: &Code, core: &Noun) -> Result<Option<Noun>, Failure> {
    match &code.shortcut {
        Shortcut::None => Ok(None),
        Shortcut::MakeGate { battery, sample, .. } => Ok(Some(gate(battery, sample, core.clone()))),
        Shortcut::Jets { bindings, .. } => run_jet(bindings, context, core),
    }
}

#[inline(always)]
pub(super) fn gate(battery: &Noun, sample: &Noun, context: Noun) -> Noun {
    Noun::cell(battery.clone(), Noun::cell(sample.clone(), context))
}
