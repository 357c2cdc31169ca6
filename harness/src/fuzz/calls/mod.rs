//! Holding a library to its Hoon by the hundred calls.
//!
//! A question costs an implementation far more than a call does. So the calls of one arm go in a [`Volley`], which is
//! one question, and only a hash of each product comes back. A call that differs is a [`SuspectCall`]. Its sample is made
//! as simple as it can be, and it is then written as a user would write it and put to the law like any other case.

mod census;
mod narrowing;
mod question;
#[cfg(test)]
mod tests;
mod volley;
mod witness;

use std::rc::Rc;

use fastrand::Rng;
use hoon_interp::jets::vere::Departure;
use hoon_interp::jets::{self, Entry};
use hoon_interp::noun::{Noun, jam};

pub use census::Census;
pub(crate) use narrowing::narrow;
use volley::Volley;
use witness::{Fate, Witnesses};

use super::laws::{Checker, Observation, Sweep, departure_to_blame};
use crate::generate::calls::{Catalogue, Forms, ListedArm};
use crate::implementation::engine::Setup;

/// What a thread needs to draw and judge volleys.
pub(crate) struct Sweeper {
    witnesses: Witnesses,
    catalogue: Catalogue,
    probes: Vec<&'static Entry>,
}

#[derive(Clone, Copy)]
enum CallTarget<'a> {
    Arm(&'a ListedArm),
    Probe(&'static Entry),
}

/// What came of some volleys.
#[derive(Default)]
pub(crate) struct Sifted {
    pub(crate) census: Census,
    /// The volleys in which some call was held to the Hoon, or to the embedded library.
    pub(crate) tested: u64,
    pub(crate) suspects: Vec<SuspectCall>,
}

/// The simplest call of a volley that differs in some way, for some cause.
pub(crate) struct SuspectCall {
    /// That of its volley, among the cases of the campaign.
    pub(crate) index: u64,
    pub(crate) symptom: &'static str,
    /// The row of Vere's table that accounts for it.
    pub(crate) departure: Option<&'static Departure>,
    volley: Rc<Volley>,
    sample: Noun,
    /// Nothing, if it was set aside and has not been asked yet.
    actual: Option<Fate>,
}

impl SuspectCall {
    /// Whether the implementation has been seen to differ on it.
    pub(crate) fn was_asked(&self) -> bool {
        self.actual.is_some()
    }

    pub(crate) fn arm(&self) -> &str {
        &self.volley.route.arm
    }
}

impl Sweeper {
    pub(crate) fn new(setup: &Setup) -> anyhow::Result<Sweeper> {
        let witnesses = Witnesses::new(setup);
        let (engine, library) = witnesses.own()?;
        let catalogue = Catalogue::of(&library.value_type, &Forms::new(&engine.interpreter));
        let probes = jets::entries().chain(jets::zuse::entries().filter(|_| setup.has_zuse())).collect();
        Ok(Sweeper { witnesses, catalogue, probes })
    }

    /// In an order that the seed gives, so that a short run is a fair sample and a long one leaves none out.
    fn targets(&self, sweep: Sweep, seed: u64) -> Vec<CallTarget<'_>> {
        let arms = self.catalogue.0.iter().filter(|arm| arm.is_hinted || sweep == Sweep::EveryArm).map(CallTarget::Arm);
        let probes = self.probes.iter().filter(|_| sweep == Sweep::JettedArms).map(|entry| CallTarget::Probe(entry));
        let mut targets: Vec<_> = arms.chain(probes).collect();
        Rng::with_seed(seed).shuffle(&mut targets);
        targets
    }

    /// Draws some volleys, given the index and the number of each, and puts them all to the implementation.
    pub(crate) fn sift(&self, checker: &mut Checker, sweep: Sweep, seed: u64, turns: &[(u64, u64)]) -> Sifted {
        let (targets, mut sifted, mut volleys) = (self.targets(sweep, seed), Sifted::default(), Vec::new());
        for target in &targets {
            if let CallTarget::Arm(arm) = target {
                sifted.census.list(&arm.name);
            }
        }
        for &(index, number) in turns {
            let Some(&target) = targets.get((number % targets.len().max(1) as u64) as usize) else { break };
            let random = &mut Rng::with_seed(xxhash_rust::xxh3::xxh3_64_with_seed(&number.to_le_bytes(), seed));
            let volley = Volley::draw(target, sweep, &self.witnesses, checker, random);
            if let CallTarget::Arm(arm) = target {
                sifted.census.reach(&arm.name, volley.as_ref().err().copied());
            }
            volleys.extend(volley.map(|volley| (index, Rc::new(volley))));
        }
        let asked: Vec<_> = volleys.iter().map(|(_, volley)| (&volley.route, volley.samples())).collect();
        for ((index, volley), fates) in volleys.iter().zip(question::ask_all(checker, &asked)) {
            let mut is_tested = false;
            for (call, actual) in volley.calls.iter().zip(fates) {
                let Some(actual) = actual else { continue };
                sifted.census.count(&volley.route.arm, matches!(actual, Fate::Product(_)));
                let Some(symptom) = volley.symptom(&self.witnesses, call, &actual) else {
                    is_tested |= call.is_sure && actual != Fate::Limit;
                    continue;
                };
                let departure = volley.departure(&self.witnesses, &call.sample, &actual);
                let (index, volley, sample) = (*index, volley.clone(), call.sample.clone());
                sifted.add(SuspectCall { index, symptom, departure, volley, sample, actual: Some(actual) });
                is_tested = true;
            }
            sifted.tested += u64::from(is_tested);
            for call in &volley.set_aside {
                let Some((fate, rows)) = volley.rows_for(&self.witnesses, &call.sample) else { continue };
                let departure = departure_to_blame(&rows, Observation::Foretold);
                let symptom = volley.symptom(&self.witnesses, call, &fate);
                let symptom = symptom.or(departure.filter(|row| !row.can_be_followed()).map(|_| "it is erratic"));
                if let (Some(symptom), Some(_)) = (symptom, departure) {
                    let (index, volley, sample) = (*index, volley.clone(), call.sample.clone());
                    sifted.add(SuspectCall { index, symptom, departure, volley, sample, actual: None });
                }
            }
        }
        sifted
    }
}

impl Sifted {
    fn add(&mut self, suspect: SuspectCall) {
        let key = |it: &SuspectCall| (it.index, it.symptom, it.departure);
        let size = |it: &SuspectCall| jam(&it.sample).len();
        match self.suspects.iter_mut().find(|held| key(held) == key(&suspect)) {
            Some(held) if size(&suspect) < size(held) => *held = suspect,
            Some(_) => {}
            None => self.suspects.push(suspect),
        }
    }
}
