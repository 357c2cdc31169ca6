//! Putting many cases to one implementation.

use std::num::NonZeroUsize;
use std::sync::atomic::{AtomicBool, Ordering};

use anyhow::Result;

use super::{Case, Mode};
use crate::host::runner::run_in_parallel;
use crate::implementation::{Implementation, Launcher};
use crate::report::{Effort, Outcome};

/// How many cases an implementation that is slow to start is given at once.
const MOST_IN_A_BATCH: usize = 250;
const NOT_REACHED: &str = "the run stopped at an earlier failure";

pub(crate) struct Sitting<'a> {
    pub(crate) launcher: &'a Launcher,
    pub(crate) mode: Mode,
    pub(crate) jobs: NonZeroUsize,
    /// Whether the cases after one with this outcome are to be skipped.
    pub(crate) ends_run: &'a (dyn Fn(&Outcome) -> bool + Sync),
}

impl Sitting<'_> {
    /// The outcome of each case, and the error if its blessed answer could not be written.
    pub(crate) fn run(&self, cases: &[Case]) -> Result<Vec<(Outcome, Result<()>)>> {
        let most = if self.launcher.spec().is_vere() { MOST_IN_A_BATCH } else { 1 };
        let batches: Vec<_> = cases.chunks(cases.len().div_ceil(self.jobs.get()).clamp(1, most)).collect();
        let has_ended = AtomicBool::new(false);
        let run_batch =
            |it: &mut Box<dyn Implementation>, batch: &&[Case]| self.run_batch(it.as_mut(), batch, &has_ended);
        Ok(run_in_parallel(&batches, self.jobs, || self.launcher.start(), run_batch)?.into_iter().flatten().collect())
    }

    fn run_batch(
        &self,
        implementation: &mut dyn Implementation,
        batch: &[Case],
        has_ended: &AtomicBool,
    ) -> Vec<(Outcome, Result<()>)> {
        let mut share = Effort::default();
        if self.launcher.spec().is_vere() && !has_ended.load(Ordering::Relaxed) {
            let mut requests: Vec<_> = batch.iter().flat_map(Case::requests).collect();
            requests.retain(|request| implementation.knows(request.dialect));
            implementation.forget_prefetched();
            share.time = Effort::of(|| implementation.prefetch(&requests)).1.time / batch.len() as u32;
        }
        let run = |case: &Case| {
            if has_ended.load(Ordering::Relaxed) {
                return (Outcome::skipped(&case.name, &case.area, NOT_REACHED), Ok(()));
            }
            let (outcome, written) = case.run_and_write(implementation, self.mode);
            has_ended.fetch_or((self.ends_run)(&outcome), Ordering::Relaxed);
            (outcome.after(share.clone()), written)
        };
        batch.iter().map(run).collect()
    }
}
