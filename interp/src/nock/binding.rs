//! A jet attached to an arm: when it applies, and how it is held to the Nock that it replaces.
//!
//! Invariant: a jet that is not simply trusted either agrees with its Nock on a call, or is noted as unchecked.

use std::cell::{Cell, OnceCell};
use std::rc::Rc;

use super::{
    Context, Failure, Jet, JetCall, JetMode, JetResult, LibraryArm, Machine, Mismatch, Omission, Stop, UncheckedJet,
    UncheckedJets,
};
use crate::limits::Limit;
use crate::noun::Noun;

/// How many calls of a jet on probation are all compared, before the comparisons thin out.
const EARLY_CALLS: u64 = 256;
/// Nock can be exponentially slower than its jet, so a comparison is given up after this much fuel.
const PROBATION_FUEL: u64 = 50_000;
const CHECK_FUEL: u64 = 1_000_000;
/// Comparisons are paid for at a discount: enough to end an endless loop, too little to fail a program that ends.
const COMPARISON_DISCOUNT: u64 = 16;

thread_local! {
    /// When jets are checked, a comparison over edited code may take the limit on fuel divided by this. It grows with
    /// each that is abandoned, so that Nock which will never end is waited for only a few times.
    static IMPATIENCE: Cell<u64> = const { Cell::new(1) };
}

/// How sure it is that a jet equals an arm.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trust {
    Full,
    /// Something that the arm uses has changed. Some calls are also run as Nock, and a disagreement retires the jet.
    Probation,
    /// The same, for a jet that is never retired, since it can differ from its Nock in an unedited kernel.
    Indispensable,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Standing {
    Trusted,
    Compared,
    /// Retired, or set aside while its Nock is being run for comparison.
    Off,
}

pub(super) struct Binding {
    pub(super) jet: Jet,
    pub(super) arm: LibraryArm,
    trust: Trust,
    is_checking: bool,
    standing: Cell<Standing>,
    /// Whether it is off while its own Nock runs. If not, it vouches for itself when the arm recurses, and only one step
    /// of the recursion is compared.
    stands_aside: Cell<bool>,
    calls: Cell<u64>,
    next_comparison: Cell<u64>,
    abandoned_comparisons: Cell<u64>,
    /// What is noted for a call that is not compared, which most are not.
    not_compared: OnceCell<UncheckedJets>,
}

impl Binding {
    pub(super) fn new(jet: Jet, arm: LibraryArm, trust: Trust, mode: JetMode) -> Binding {
        let standing = match (trust, mode) {
            _ if jet.is_stateful() => Standing::Trusted,
            (_, JetMode::Off) => Standing::Off,
            (Trust::Full, JetMode::On) => Standing::Trusted,
            _ => Standing::Compared,
        };
        Binding {
            jet,
            arm,
            trust,
            is_checking: mode == JetMode::Check,
            standing: standing.into(),
            stands_aside: Cell::new(trust == Trust::Probation),
            calls: Cell::new(0),
            next_comparison: Cell::new(0),
            abandoned_comparisons: Cell::new(0),
            not_compared: OnceCell::new(),
        }
    }

    /// Whether the jet stands for its formula when that is run against this core.
    #[inline]
    pub(super) fn applies_to(&self, core: &Noun) -> bool {
        if self.standing.get() == Standing::Off || !core.head().is_some_and(|battery| *battery == self.arm.formula) {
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
        self.standing.get() == Standing::Trusted
    }

    #[inline]
    pub(super) fn run(&self, context: &Context, core: &Noun) -> JetResult {
        let run = || if self.is_trusted() { self.jet.run(context, core) } else { self.run_untrusted(context, core) };
        match self.jet.detour.as_ref().and_then(|detour| core.at(6).filter(|sample| detour.screen.admits(core, sample)))
        {
            Some(sample) => self.by_detour(context, [core, sample], &run),
            None => run(),
        }
    }

    /// `run` gives the jet's own answer for this gate and sample. Nock that is run for comparison takes no detour.
    #[inline(never)]
    pub(super) fn by_detour(&self, context: &Context, call: [&Noun; 2], run: &dyn Fn() -> JetResult) -> JetResult {
        let Some(detour) = self.jet.detour.as_ref().filter(|_| !context.machine.is_rehearsing()) else { return run() };
        let call = JetCall::new(context, &self.jet, call, run);
        let Some(result) = (detour.take)(&call) else { return call.finish() };
        if self.trust != Trust::Full && !matches!(result, Err(Stop::Punt)) {
            self.not_compared.get_or_init(|| self.unchecked(Omission::NotCompared)).note();
        }
        result
    }

    #[inline(never)]
    fn run_untrusted(&self, context: &Context, core: &Noun) -> JetResult {
        // Comparisons within comparisons, if none were left out, would take exponential time.
        match (context.machine.is_rehearsing(), self.trust) {
            (true, Trust::Full) => return self.jet.run(context, core),
            (true, Trust::Probation) if self.is_checking => return Err(Stop::Punt),
            (true, Trust::Indispensable) => return self.run_uncompared(context, core),
            _ => {}
        }
        self.calls.set(self.calls.get() + 1);
        if self.calls.get() >= self.next_comparison.get() {
            self.compare(context, core)
        } else {
            self.run_uncompared(context, core)
        }
    }

    fn run_uncompared(&self, context: &Context, core: &Noun) -> JetResult {
        let result = self.jet.run(context, core);
        if !matches!(result, Err(Stop::Punt)) {
            self.not_compared.get_or_init(|| self.unchecked(Omission::NotCompared)).note();
        }
        result
    }

    #[cold]
    fn compare(&self, context: &Context, core: &Noun) -> JetResult {
        let calls = self.calls.get();
        if !self.is_checking && calls >= EARLY_CALLS {
            self.next_comparison.set(calls + calls / 8);
        }
        let departures = context.machine.departures();
        let result = self.jet.run(context, core);
        let jet = match &result {
            // A gate that the jet called has followed Vere, which the Nock beside it would not.
            _ if departures != context.machine.departures() => {
                if self.trust != Trust::Full {
                    self.unchecked(Omission::NotCompared).note();
                }
                return result;
            }
            Ok(product) => Some(product.clone()),
            Err(Stop::Fail(Failure::Crash(_))) => None,
            Err(_) => return result,
        };
        let nock = match self.rehearse(context, core)? {
            Ok(product) => Some(product),
            Err(Failure::Crash(_)) => None,
            Err(Failure::Limit(Limit::Interrupted)) => return Err(Limit::Interrupted.into()),
            Err(_) => {
                self.abandon(calls);
                return result;
            }
        };
        // Two crashes agree whatever their traces, even when `+mink` has made products of them.
        let is_caught_crash =
            |product: &Option<Noun>| product.as_ref().and_then(Noun::head).and_then(Noun::as_small) == Some(2);
        if jet == nock || (self.jet.name() == "mink" && is_caught_crash(&jet) && is_caught_crash(&nock)) {
            result
        } else if self.is_checking {
            let sample = core.at(6).cloned().unwrap_or_default();
            Err(Failure::JetMismatch(Box::new(Mismatch { name: self.jet.name(), sample, jet, nock })).into())
        } else if self.trust == Trust::Indispensable {
            self.unchecked(Omission::Overruled).note();
            result
        } else {
            self.standing.set(Standing::Off);
            context.machine.memo.clear();
            Err(Stop::Punt)
        }
    }

    fn abandon(&self, calls: u64) {
        self.unchecked(Omission::Abandoned).note();
        let abandoned = self.abandoned_comparisons.get() + 1;
        self.abandoned_comparisons.set(abandoned);
        if self.is_checking {
            self.next_comparison.set(calls + abandoned * abandoned / 64);
            if self.trust != Trust::Full {
                IMPATIENCE.set(IMPATIENCE.get().saturating_mul(4));
            }
        }
    }

    /// Runs the arm as Nock.
    fn rehearse(&self, context: &Context, core: &Noun) -> Result<Result<Noun, Failure>, Limit> {
        let fuel = match (self.is_checking, self.trust) {
            (false, _) => PROBATION_FUEL,
            (true, Trust::Full) => CHECK_FUEL,
            (true, _) => CHECK_FUEL.max(context.budget.limits().fuel / IMPATIENCE.get()),
        };
        let budget = context.budget.apart(fuel);
        let standing = self.standing.get();
        if self.stands_aside.get() {
            self.standing.set(Standing::Off);
        }
        let result = context.machine.rehearse(core, &budget);
        self.standing.set(standing);
        context.budget.spend(budget.fuel_spent() / COMPARISON_DISCOUNT)?;
        Ok(result)
    }

    fn unchecked(&self, reason: Omission) -> UncheckedJets {
        let (jet, edited) = (self.jet.name().to_owned(), self.jet.edited_arms.clone());
        UncheckedJets::from_iter([UncheckedJet { jet, reason, edited }])
    }
}

impl Machine {
    /// Turns off for good every jet whose arm uses edited code.
    pub fn retire_unproven_jets(&self) {
        for binding in self.bindings.borrow().values().flatten().filter(|binding| binding.trust != Trust::Full) {
            binding.standing.set(Standing::Off);
        }
        self.memo.clear();
    }

    /// Holds each jet attached so far to the whole of its arm's recursion whenever it is compared. That is far slower.
    pub fn compare_whole_recursions(&self) {
        self.bindings.borrow().values().flatten().for_each(|binding| binding.stands_aside.set(true));
    }

    /// Whether a jet that is on applies to this gate.
    pub fn has_jet(&self, core: &Noun) -> bool {
        core.head().is_some_and(|battery| self.bindings_of(battery).iter().any(|binding| binding.applies_to(core)))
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
