//! Entering code from outside the loop.

use std::cell::OnceCell;

use super::cache::Callee;
use super::execute::execute;
use super::jets::{try_jets, try_on_samples, unless_punt};
use crate::nock::{Context, Failure};
use crate::noun::Noun;

pub(in crate::nock) fn run(context: &Context, subject: Noun, formula: &Noun) -> Result<Noun, Failure> {
    let generation = context.machine.cache.generation();
    execute(context, &generation, &generation.once(context, formula, &subject)?, subject)
}

/// Runs an arm's Nock, whatever jets it has.
pub(in crate::nock) fn run_arm(context: &Context, core: Noun, formula: &Noun) -> Result<Noun, Failure> {
    enter(context, &Callee::new(context.machine, formula), core)
}

/// Calls a gate. `known` keeps its arm from one call to the next.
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
    let callee = known.get_or_init(|| Callee::new(context.machine, battery));
    let bindings = &callee.get().1.bindings;
    let with = |sample| Noun::cell(battery.clone(), Noun::cell(sample, gate_context.clone()));
    if bindings.is_empty() {
        return enter(context, callee, with(sample));
    }
    context.budget.descend(|| match try_on_samples(bindings, context, gate, &sample) {
        Some(Ok(product)) => Ok(product),
        Some(Err(stop)) => unless_punt(stop).and_then(|()| enter(context, callee, with(sample))),
        None => {
            let mut core = with(sample);
            try_jets(bindings, context, &mut core)?.map_or_else(|| enter(context, callee, core), Ok)
        }
    })
}

#[inline]
fn enter(context: &Context, callee: &Callee, core: Noun) -> Result<Noun, Failure> {
    let (generation, arm) = callee.get();
    execute(context, generation, generation.entrance(context, arm, &core)?, core)
}
