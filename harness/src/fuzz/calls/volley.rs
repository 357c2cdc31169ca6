//! Many calls of one arm, each with the fate that it should have.

use std::collections::HashSet;

use fastrand::Rng;
use hoon_interp::jets::vere::Departure;
use hoon_interp::limits::with_stack;
use hoon_interp::noun::{Noun, View, jam};

use super::CallTarget;
use super::witness::{Fate, Testimony, Witness, Witnesses};
use crate::fuzz::laws::{Checker, Observation, Sweep, departure_to_blame};
use crate::generate::calls::{ArmRoute, Forms, Sampler, Uncallable};
use crate::implementation::Runtime;

const CALLS: usize = 128;
/// Vere takes 15 microseconds to read each byte of the samples.
const MOST_BYTES: usize = 6 << 10;
/// Running a jet's Nock beside it is slow, so only so many calls of a volley are held to the Hoon itself.
const CHECKED_CALLS: usize = 12;
/// A call gets this fraction of the fuel, unless the arm seems to need more.
const THRIFT: u64 = 16;
/// To tell whether a departure applies, an arm may have to be run several times.
const MODEL_ALLOWANCE: u64 = 4;
/// Each call that runs out costs all its fuel.
const MOST_LIMITS: usize = 24;

pub(super) struct Volley {
    pub(super) route: ArmRoute,
    /// A bail ends the volley. It is likelier with wide atoms, and where the Hoon crashes, so those come last.
    pub(super) calls: Vec<PlannedCall>,
    /// Those on which Vere is known to bail or to be erratic. Each would cost the others a run, so it is asked alone.
    pub(super) set_aside: Vec<PlannedCall>,
    witness: Witness,
    /// For the calls that only the Hoon itself can judge.
    checked: Option<Witness>,
    /// Only if Vere is under test.
    model: Option<Witness>,
    /// What one call may take.
    fuel: u64,
}

pub(super) struct PlannedCall {
    pub(super) sample: Noun,
    pub(super) expected: Fate,
    /// Whether agreeing with it shows that the law holds. It does not if only a jet of ours gave it.
    pub(super) is_sure: bool,
}

impl Volley {
    pub(super) fn draw(
        target: CallTarget,
        sweep: Sweep,
        witnesses: &Witnesses,
        checker: &Checker,
        random: &mut Rng,
    ) -> Result<Volley, Uncallable> {
        let (engine, library) = witnesses.own().map_err(|_| Uncallable::NoArguments)?;
        let (forms, library) = (&Forms::new(&engine.interpreter), &library.value_type);
        let (route, constants) = match target {
            CallTarget::Arm(arm) => (ArmRoute::to(arm, library, forms, random)?, arm.constants()),
            CallTarget::Probe(entry) => {
                (ArmRoute::of_probe(entry, library, forms).ok_or(Uncallable::NoArguments)?, vec![])
            }
        };
        let summon = |testimony, is_wanted: bool| is_wanted.then(|| witnesses.summon(testimony, &route)).flatten();
        let takes_code = route.takes_code(forms);
        if takes_code && !checker.setup().has_kernel() {
            return Err(Uncallable::TakesCode);
        }
        let embedded = summon(Testimony::Embedded, sweep == Sweep::EveryArm && !takes_code);
        let runs_our_jets = checker.runtime() == Runtime::Ours;
        let needs_checking = sweep == Sweep::JettedArms || (embedded.is_none() && runs_our_jets);
        let mut volley = Volley {
            witness: embedded.or_else(|| summon(Testimony::Own, true)).ok_or(Uncallable::NoArguments)?,
            checked: summon(Testimony::Checked, needs_checking),
            model: summon(Testimony::FollowingVere, checker.runtime() == Runtime::Vere),
            calls: Vec::new(),
            set_aside: Vec::new(),
            fuel: witnesses.fuel() / THRIFT,
            route,
        };
        let (of, sampler) = (volley.route.sample_type(), &mut Sampler::new(forms, &constants, random));
        let wanted = if needs_checking && runs_our_jets { CHECKED_CALLS } else { CALLS };
        volley.fill(witnesses, wanted, |accepted| {
            match (sampler.random().choice(accepted).filter(|_| sampler.random().bool()), target) {
                (Some(accepted), _) => sampler.changed(&of, accepted),
                (None, CallTarget::Arm(_)) => sampler.fresh(&of),
                (None, CallTarget::Probe(entry)) => {
                    Some(entry.probe.sample(&mut |bound| sampler.random().u64(..bound.max(1))))
                }
            }
        });
        Ok(volley)
    }

    /// `draw` is shown the samples that have given a product.
    fn fill(&mut self, witnesses: &Witnesses, mut wanted: usize, mut draw: impl FnMut(&[Noun]) -> Option<Noun>) {
        let (mut accepted, mut seen, mut crashes) = (Vec::new(), HashSet::new(), Vec::new());
        let (mut limits, mut bytes) = (0, 0);
        for _ in 0..3 * CALLS {
            if self.calls.len() + crashes.len() >= wanted || limits >= MOST_LIMITS || bytes >= MOST_BYTES {
                break;
            }
            let Some(sample) = draw(&accepted).filter(|sample| seen.insert(sample.clone())) else { continue };
            let (expected, _) = witnesses.hear(&self.witness, &sample, self.fuel);
            match expected {
                Fate::Limit if accepted.is_empty() && limits + 1 == MOST_LIMITS / 2 => {
                    (self.fuel, wanted, limits) = (witnesses.fuel(), wanted.min(CHECKED_CALLS), limits + 1);
                }
                Fate::Limit => limits += 1,
                _ if self.may_end_the_run(witnesses, &sample) => {
                    self.set_aside.push(self.call(witnesses, sample, expected, false));
                }
                Fate::Product(_) => {
                    bytes += jam(&sample).len();
                    accepted.push(sample.clone());
                    self.calls.push(self.call(witnesses, sample, expected, self.calls.len() < CHECKED_CALLS));
                }
                _ if crashes.len() < wanted / 4 => {
                    crashes.push(self.call(witnesses, sample, expected, crashes.len() < CHECKED_CALLS / 4));
                }
                _ => {}
            }
        }
        self.calls.extend(crashes);
        self.calls.sort_by_cached_key(|call| wide_atoms(&call.sample));
    }

    fn may_end_the_run(&self, witnesses: &Witnesses, sample: &Noun) -> bool {
        let foretold = self.rows_for(witnesses, sample);
        foretold.is_some_and(|(fate, rows)| fate == Fate::Bail || rows.iter().any(|row| !row.can_be_followed()))
    }

    fn call(&self, witnesses: &Witnesses, sample: Noun, expected: Fate, is_to_be_checked: bool) -> PlannedCall {
        let unchecked = PlannedCall { sample, expected, is_sure: self.checked.is_none() };
        let Some(checked) = self.checked.as_ref().filter(|_| is_to_be_checked) else { return unchecked };
        match witnesses.hear(checked, &unchecked.sample, witnesses.fuel()) {
            (Fate::Limit, _) => unchecked,
            (expected, is_sure) => PlannedCall { expected, is_sure, ..unchecked },
        }
    }

    /// A call on another sample, unless that does not end here.
    pub(super) fn call_on(&self, witnesses: &Witnesses, sample: Noun, is_to_be_checked: bool) -> Option<PlannedCall> {
        let (expected, _) = witnesses.hear(&self.witness, &sample, self.fuel);
        (expected != Fate::Limit).then(|| self.call(witnesses, sample, expected, is_to_be_checked))
    }

    pub(super) fn samples(&self) -> Vec<Noun> {
        self.calls.iter().map(|call| call.sample.clone()).collect()
    }

    /// Whether one of our own jets was seen to differ from its Nock.
    pub(super) fn has_faulty_jet(&self) -> bool {
        self.calls.iter().any(|call| matches!(call.expected, Fate::Death(_)))
    }

    /// What Vere is known to do with a sample, and the departures that bear on that.
    pub(super) fn rows_for(&self, witnesses: &Witnesses, sample: &Noun) -> Option<(Fate, Vec<&'static Departure>)> {
        Some(witnesses.foretell(self.model.as_ref()?, sample, self.fuel.saturating_mul(MODEL_ALLOWANCE)))
    }

    pub(super) fn departure(&self, witnesses: &Witnesses, sample: &Noun, actual: &Fate) -> Option<&'static Departure> {
        let (foretold, rows) = self.rows_for(witnesses, sample)?;
        let seen = match (foretold, actual) {
            // A bail for lack of memory is read as a limit.
            (Fate::Bail, Fate::Limit) => Observation::Foretold,
            (_, Fate::Limit | Fate::Death(_)) => Observation::NoAnswer,
            (foretold, _) if foretold == *actual => Observation::Foretold,
            _ => Observation::OtherAnswer,
        };
        departure_to_blame(&rows, seen)
    }

    /// How the implementation's fate for a call differs, if it does. Any two ways of crashing agree.
    pub(super) fn symptom(&self, witnesses: &Witnesses, call: &PlannedCall, actual: &Fate) -> Option<&'static str> {
        let ends_as_hoon = || {
            let checked = witnesses.summon(Testimony::Checked, &self.route);
            checked.is_some_and(
                |it| matches!(witnesses.hear(&it, &call.sample, self.fuel), (fate, true) if fate != Fate::Limit),
            )
        };
        match (&call.expected, actual) {
            (Fate::Death(_), _) => Some("the reference's jet differs from the Hoon"),
            (_, Fate::Death(_)) => Some("there is no answer"),
            // Elsewhere a limit may only mean that an arm has lost its jet.
            (_, Fate::Limit) => (self.model.is_some() && ends_as_hoon()).then_some("it does not end"),
            (Fate::Product(expected), Fate::Product(actual)) => (expected != actual).then_some("the product differs"),
            (Fate::Product(_), _) => Some("it crashes where there should be a product"),
            (_, Fate::Product(_)) => Some("there is a product where it should crash"),
            _ => None,
        }
    }
}

/// How many are too wide for Vere to take as a count.
fn wide_atoms(sample: &Noun) -> usize {
    with_stack(|| match sample.view() {
        View::Atom(atom) => usize::from(atom.bit_len() > 31),
        View::Cell(head, tail) => wide_atoms(head) + wide_atoms(tail),
    })
}
