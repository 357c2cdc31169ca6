//! The ways in which running code calls a jet.

use std::rc::Rc;

use super::code::DirectJet;
use super::operand::Path;
use crate::cell;
use crate::nock::binding::{Binding, run_jet};
use crate::nock::jet::Native;
use crate::nock::{Context, Failure, JetResult, Stop};
use crate::noun::Noun;

impl DirectJet {
    #[inline(always)]
    pub(super) fn run(&self, context: &Context, first: &Noun, second: &Noun) -> JetResult {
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
        && let Some(change) = binding.jet.in_place
        && binding.applies_to(core)
        && let Some(sample) = core.at(6).cloned()
        && let Some(door_sample) = Path::new(30).and_then(|path| path.follow_mut(core))
    {
        return match change(context, door_sample, &sample) {
            Ok(()) => Ok(Some(std::mem::take(door_sample))),
            Err(stop) => unless_punt(stop).map(|()| None),
        };
    }
    run_jet(bindings, context, core)
}

#[cold]
pub(super) fn unless_punt(stop: Stop) -> Result<(), Failure> {
    match stop {
        Stop::Punt => Ok(()),
        Stop::Fail(failure) => Err(failure),
    }
}
