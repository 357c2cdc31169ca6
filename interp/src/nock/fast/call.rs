//! Entering code from outside the loop.

use std::cell::OnceCell;

use super::cache::Callee;
use super::code::Shortcut;
use super::execute::execute;
use super::shortcut::take_shortcut;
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
