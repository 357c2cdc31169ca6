//! The ways in which running code calls a jet.

use std::rc::Rc;

use super::code::{DirectDetour, DirectJet};
use super::operand::Path;
use crate::cell;
use crate::nock::binding::{Binding, run_jet};
use crate::nock::jet::{Native, Shortcut};
use crate::nock::{Context, Failure, JetResult, Stop};
use crate::noun::Noun;

impl DirectJet {
    #[inline(always)]
    pub(super) fn run(&self, context: &Context, first: &Noun, second: &Noun) -> JetResult {
        match &self.detour {
            Some(detour) if (detour.screen)(first, second) => self.run_by_detour(detour, context, first, second),
            _ => self.run_natively(context, first, second),
        }
    }

    #[cold]
    fn run_by_detour(&self, detour: &DirectDetour, context: &Context, first: &Noun, second: &Noun) -> JetResult {
        detour.binding.run(context, &self.gate(first, second))
    }

    #[inline(always)]
    fn run_natively(&self, context: &Context, first: &Noun, second: &Noun) -> JetResult {
        match self.native {
            Native::Gate(run) => run(context, first),
            Native::Pair(run) => run(context, first, second),
            Native::Core(_) | Native::Stateful(_) => unreachable!("these need a core"),
        }
    }

    /// The gate that was not made.
    #[cold]
    pub(super) fn gate(&self, first: &Noun, second: &Noun) -> Noun {
        let sample = if let Native::Pair(_) = self.native { cell![first, second] } else { first.clone() };
        cell![&self.battery, sample, &self.context]
    }
}

/// The product of an arm's jet, which may have taken the core apart, or nothing if the Nock must be run.
#[inline(never)]
pub(super) fn try_jets(bindings: &[Rc<Binding>], context: &Context, core: &mut Noun) -> Result<Option<Noun>, Failure> {
    if let [binding] = bindings
        && let Some(Shortcut::InPlace(change)) = binding.jet.shortcut
        && binding.applies_to(core)
        && let Some(sample) = core.at(6).cloned()
        && let Some(door_sample) = Path::new(30).and_then(|path| path.follow_mut(core))
    {
        #[cfg(test)]
        super::census::note("a jet in place");
        return match change(context, door_sample, &sample) {
            Ok(()) => Ok(Some(std::mem::take(door_sample))),
            Err(stop) => unless_punt(stop).map(|()| None),
        };
    }
    run_jet(bindings, context, core)
}

/// What a jet makes of a call of this gate, if it can do without the sample being put into the core.
#[inline(always)]
pub(super) fn try_on_samples(
    bindings: &[Rc<Binding>],
    context: &Context,
    gate: &Noun,
    sample: &Noun,
) -> Option<JetResult> {
    let [binding] = bindings else { return None };
    let Some(Shortcut::Samples(run)) = binding.jet.shortcut else { return None };
    let outer_sample = gate.at(30).filter(|_| binding.applies_to(gate))?;
    #[cfg(test)]
    super::census::note("a jet on samples");
    if binding.jet.detour.as_ref().is_some_and(|detour| detour.screen.admits(gate, sample)) {
        return Some(binding.by_detour(context, [gate, sample], &|| run(context, outer_sample, sample)));
    }
    Some(run(context, outer_sample, sample))
}

#[cold]
pub(super) fn unless_punt(stop: Stop) -> Result<(), Failure> {
    match stop {
        Stop::Punt => Ok(()),
        Stop::Fail(failure) => Err(failure),
    }
}
