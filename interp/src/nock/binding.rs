//! A jet attached to an arm: when it applies, and how it is held to the Nock that it replaces.

use std::cell::Cell;
use std::rc::Rc;

use super::{Context, Failure, Jet, JetMode, JetResult, LibraryArm, Mismatch, Stop};
use crate::limits::{Budget, Limit, Limits};
use crate::noun::Noun;

/// How many calls of a jet on probation are all compared, before the comparisons thin out.
const EARLY_CALLS: u64 = 256;
/// Nock can be exponentially slower than its jet, so a comparison is given up after this much fuel.
const PROBATION_FUEL: u64 = 50_000;
const CHECK_FUEL: u64 = 1_000_000;
/// Comparisons are paid for at a discount: enough to end an endless loop, too little to fail a program that ends.
const COMPARISON_DISCOUNT: u64 = 16;

/// How sure it is that a jet equals an arm.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trust {
    Full,
    /// Something that the arm uses has changed. Some calls are also run as Nock, and a disagreement retires the jet.
    Probation,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Trusted,
    Checked,
    Probation,
    /// Retired, or set aside while its Nock is being run for comparison.
    Off,
}

pub(super) struct Binding {
    pub(super) jet: Jet,
    pub(super) arm: LibraryArm,
    state: Cell<State>,
    calls: Cell<u64>,
    next_comparison: Cell<u64>,
    abandoned_comparisons: Cell<u64>,
}

impl Binding {
    pub(super) fn new(jet: Jet, arm: LibraryArm, trust: Trust, mode: JetMode) -> Binding {
        let state = match (trust, mode) {
            _ if jet.is_stateful() => State::Trusted,
            (_, JetMode::Off) => State::Off,
            (Trust::Probation, _) => State::Probation,
            (Trust::Full, JetMode::Check) => State::Checked,
            (Trust::Full, JetMode::On) => State::Trusted,
        };
        let zero = || Cell::new(0);
        Binding { jet, arm, state: state.into(), calls: zero(), next_comparison: zero(), abandoned_comparisons: zero() }
    }

    /// Whether the jet stands for its formula when that is run against this core.
    #[inline]
    pub(super) fn applies_to(&self, core: &Noun) -> bool {
        if self.state.get() == State::Off || !core.head().is_some_and(|battery| *battery == self.arm.formula) {
            return false;
        }
        for (axis, expected) in &self.arm.surroundings {
            if !core.at(*axis).is_some_and(|actual| actual == expected) {
                return false;
            }
        }
        true
    }

    /// For a trusted jet of a gate made directly by a layer of the library: that layer.
    pub(super) fn trusted_context(&self) -> Option<&Noun> {
        match &*self.arm.surroundings {
            [(7, layer)] if self.is_trusted() => Some(layer),
            _ => None,
        }
    }

    #[inline]
    fn is_trusted(&self) -> bool {
        self.state.get() == State::Trusted
    }

    #[inline]
    pub(super) fn run(&self, context: &Context, core: &Noun) -> JetResult {
        if self.is_trusted() || !self.is_due(context) {
            self.jet.run(context, core)
        } else {
            self.compare(context, core)
        }
    }

    fn is_due(&self, context: &Context) -> bool {
        if self.state.get() == State::Checked && context.machine.is_rehearsing() {
            return false;
        }
        self.calls.set(self.calls.get() + 1);
        self.calls.get() >= self.next_comparison.get()
    }

    #[cold]
    fn compare(&self, context: &Context, core: &Noun) -> JetResult {
        let (state, calls) = (self.state.get(), self.calls.get());
        if state == State::Probation && calls >= EARLY_CALLS {
            self.next_comparison.set(calls + calls / 8);
        }
        let result = self.jet.run(context, core);
        let jet = match &result {
            Ok(product) => Some(product.clone()),
            Err(Stop::Fail(Failure::Crash(_))) => None,
            Err(_) => return result,
        };
        let nock = match self.rehearse(context, core)? {
            Ok(product) => Some(product),
            Err(Failure::Crash(_)) => None,
            Err(_) => {
                let abandoned = self.abandoned_comparisons.get() + 1;
                self.abandoned_comparisons.set(abandoned);
                if state == State::Checked {
                    self.next_comparison.set(calls + abandoned * abandoned / 64);
                }
                return result;
            }
        };
        // Two crashes agree whatever their traces, even when `+mink` has made products of them.
        let is_caught_crash =
            |product: &Option<Noun>| product.as_ref().and_then(Noun::head).and_then(Noun::as_small) == Some(2);
        if jet == nock || (self.jet.name() == "mink" && is_caught_crash(&jet) && is_caught_crash(&nock)) {
            result
        } else if state == State::Checked {
            let sample = core.at(6).cloned().unwrap_or_default();
            Err(Failure::JetMismatch(Box::new(Mismatch { name: self.jet.name(), sample, jet, nock })).into())
        } else {
            self.state.set(State::Off);
            context.machine.memo.clear();
            Err(Stop::Punt)
        }
    }

    /// Runs the arm as Nock. A jet on probation takes no part, lest it vouch for itself when the arm recurses.
    fn rehearse(&self, context: &Context, core: &Noun) -> Result<Result<Noun, Failure>, Limit> {
        let state = self.state.get();
        let (fuel, meanwhile) =
            if state == State::Checked { (CHECK_FUEL, state) } else { (PROBATION_FUEL, State::Off) };
        let budget = Budget::new(Limits { fuel, ..*context.budget.limits() });
        self.state.set(meanwhile);
        let result = context.machine.rehearse(core, &budget);
        self.state.set(state);
        context.budget.spend(budget.fuel_spent() / COMPARISON_DISCOUNT)?;
        Ok(result)
    }
}

/// The product of the first of an arm's jets that applies to a core, or nothing if the Nock must be run.
#[inline]
pub(super) fn run_jet(bindings: &[Rc<Binding>], context: &Context, core: &Noun) -> Result<Option<Noun>, Failure> {
    let Some(binding) = bindings.iter().find(|binding| binding.applies_to(core)) else { return Ok(None) };
    match binding.run(context, core) {
        Ok(product) => Ok(Some(product)),
        Err(Stop::Punt) => Ok(None),
        Err(Stop::Fail(failure)) => Err(failure),
    }
}
