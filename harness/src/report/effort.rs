//! What went into a check, beside its verdict.

use std::time::{Duration, Instant};

use hoon_interp::nock::UncheckedJets;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Effort {
    pub time: Duration,
    pub unchecked_jets: UncheckedJets,
}

impl Effort {
    pub fn of<T>(check: impl FnOnce() -> T) -> (T, Effort) {
        let began = Instant::now();
        let (product, unchecked_jets) = UncheckedJets::during(check);
        (product, Effort { time: began.elapsed(), unchecked_jets })
    }

    pub fn add(&mut self, more: &Effort) {
        self.time += more.time;
        self.unchecked_jets.include(&more.unchecked_jets);
    }
}
