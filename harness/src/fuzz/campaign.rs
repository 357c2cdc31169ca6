//! Drawing and checking cases on several threads.
//!
//! Invariant: what a campaign finds does not depend on the number of threads. A case comes from the seed, the law and
//! its own number. The work goes in rounds of fixed sizes, and a round sees only the findings of those before it.

use std::collections::{BTreeMap, BTreeSet};
use std::num::NonZeroUsize;
use std::ops::Range;
use std::sync::{Arc, Mutex, mpsc};
use std::thread;
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use hoon_interp::jets::vere::{DEPARTURES, Departure};

use super::calls::Census;
use super::examination::confirm;
use super::laws::{Checker, Law, Programs, Sweep};
use super::shift::{Assignment, Earlier, Shift};
use super::{Corpus, Finding};
use crate::host::runner::Shard;
use crate::report::Effort;

const LARGEST_ROUND: u64 = 2048;
const BATCHES_PER_ROUND: u64 = 32;
/// The least size of a batch, and so of a round, for an implementation that is slow to start.
const LEAST_SLOW_BATCH: u64 = 64;

pub struct Campaign {
    pub laws: Vec<&'static Law>,
    pub seed: u64,
    /// The number of cases for each law.
    pub runs: Option<u64>,
    pub time: Option<Duration>,
    pub shard: Option<Shard>,
    pub jobs: NonZeroUsize,
    /// Whether the implementation is slow to start, and so should be given many cases at a time.
    pub is_batched: bool,
    /// Whether a fault of a known kind counts as a failure, as it does in a user's own mold.
    pub known_kinds_fail: bool,
    /// If a kernel's branches guide the campaign.
    pub corpus: Option<Corpus>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Tally {
    pub cases: u64,
    /// The cases that met the law's conditions, and whose check was carried through.
    pub tested: u64,
    /// The breaches that fail the run, and those of a known kind.
    pub failed: u64,
    pub known: u64,
}

#[derive(Default)]
pub struct Results {
    /// By the law's name.
    pub tallies: BTreeMap<&'static str, Tally>,
    pub efforts: BTreeMap<&'static str, Effort>,
    /// The smallest of each cause, by name.
    pub findings: BTreeMap<String, Finding>,
    pub programs: Programs,
    pub runes: BTreeSet<[u8; 2]>,
    /// Of the calls that were drawn from the types of arms, by the law's name.
    pub censuses: BTreeMap<&'static str, Census>,
    /// Each arm that has a finding of no known cause, with its symptom.
    pub(super) faulty_arms: BTreeSet<(String, &'static str)>,
    pub roll_call: Option<RollCall>,
}

/// The rows of Vere's table, by how they were seen.
pub struct RollCall {
    /// In the search, which knows nothing of their reproducers.
    pub met: Vec<&'static Departure>,
    /// Only in their own reproducers.
    pub confirmed: Vec<&'static Departure>,
    pub absent: Vec<&'static Departure>,
}

impl Results {
    pub fn cases(&self) -> u64 {
        self.tallies.values().map(|tally| tally.cases).sum()
    }

    pub(super) fn add(&mut self, finding: Finding) {
        let rank = |finding: &Finding| (finding.case.source.len(), finding.origin.map(|origin| origin.index));
        let kept = self.findings.entry(finding.name()).or_insert_with(|| finding.clone());
        if rank(&finding) < rank(kept) {
            *kept = finding;
        }
    }

    fn merge(&mut self, more: Results) {
        for (law, more) in more.tallies {
            let Tally { cases, tested, failed, known } = self.tallies.entry(law).or_default();
            (*cases, *tested) = (*cases + more.cases, *tested + more.tested);
            (*failed, *known) = (*failed + more.failed, *known + more.known);
        }
        more.efforts.iter().for_each(|(law, effort)| self.efforts.entry(law).or_default().add(effort));
        more.findings.into_values().for_each(|finding| self.add(finding));
        self.programs.tried += more.programs.tried;
        self.programs.compiled += more.programs.compiled;
        self.runes.extend(more.runes);
        more.censuses.iter().for_each(|(law, census)| self.censuses.entry(law).or_default().merge(census));
        self.faulty_arms.extend(more.faulty_arms);
    }
}

impl Campaign {
    pub fn fails(&self, finding: &Finding) -> bool {
        self.known_kinds_fail || !finding.is_known()
    }

    /// Each thread makes its checker with `start`. `watch` sees the results so far, often.
    pub fn run(
        &self,
        start: impl Fn() -> Result<Checker> + Sync,
        mut watch: impl FnMut(&Results) -> Result<()>,
    ) -> Result<Results> {
        let end = self.time.and_then(|time| Instant::now().checked_add(time));
        let ((batches, queue), (done, finished)) = (mpsc::channel::<Assignment>(), mpsc::channel());
        let queue = Mutex::new(queue);
        let serve = |done: &mpsc::Sender<Result<Results>>| {
            let (mut checker, mut sweeper) = (start()?, None);
            while let Some(batch) = queue.lock().ok().and_then(|queue| queue.recv().ok()) {
                let shift = Shift { campaign: self, assignment: &batch, end, results: Results::default() };
                let (results, effort) = Effort::of(|| shift.work(&mut checker, &mut sweeper));
                if done.send(Ok(Results { efforts: [(batch.law.name, effort)].into(), ..results? })).is_err() {
                    break;
                }
            }
            Ok(())
        };
        thread::scope(|scope| {
            // Leaving this closure closes both channels, which ends the threads.
            let (batches, finished) = (batches, finished);
            for _ in 0..self.jobs.get() {
                let (done, serve) = (done.clone(), &serve);
                let work = move || serve(&done).map_err(|error| done.send(Err(error)).ok());
                thread::Builder::new().stack_size(16 << 20).spawn_scoped(scope, work)?;
            }
            let mut results = Results::default();
            let (mut next, last) = (0, self.runs.unwrap_or(u64::MAX));
            while next < last && end.is_none_or(|end| Instant::now() < end) {
                let cases = next..last.min(next + next.clamp(8.max(self.least_batch()), LARGEST_ROUND));
                next = cases.end;
                let round = self.round(cases, &results);
                let count = round.len();
                round.into_iter().try_for_each(|batch| batches.send(batch).ok()).context("the threads have stopped")?;
                for batch in finished.iter().take(count) {
                    results.merge(batch?);
                    watch(&results)?;
                }
                self.corpus.iter().for_each(Corpus::end_round);
            }
            Ok(results)
        })
    }

    /// Tries the reproducer of each of Vere's departures that the search did not meet, if the laws are about arms.
    pub fn confirm_departures(&self, checker: &mut Checker, results: &mut Results) {
        let laws: Vec<_> = self.laws.iter().filter(|law| law.sweep().is_some()).collect();
        if laws.is_empty() {
            return;
        }
        let is_found = |row: &Departure, results: &Results| {
            results.findings.values().any(|finding| finding.departure == Some(row))
        };
        let is_in_reach = |row: &&Departure| checker.setup().has_zuse() || !row.needs_zuse;
        let (met, unmet): (Vec<_>, Vec<_>) =
            DEPARTURES.iter().filter(is_in_reach).partition(|row| is_found(row, results));
        for law in laws {
            let left: Vec<_> = unmet.iter().copied().filter(|row| !is_found(row, results)).collect();
            for finding in confirm(law, checker, &left) {
                results.tallies.entry(law.name).or_default().failed += u64::from(self.fails(&finding));
                results.add(finding);
            }
        }
        let (confirmed, absent) = unmet.into_iter().partition(|row| is_found(row, results));
        results.roll_call = Some(RollCall { met, confirmed, absent });
    }

    fn least_batch(&self) -> u64 {
        if self.is_batched || self.corpus.is_some() { LEAST_SLOW_BATCH } else { 1 }
    }

    /// The batches take turns by law, so that running out of time treats the laws alike.
    fn round(&self, cases: Range<u64>, results: &Results) -> Vec<Assignment> {
        let findings = results.findings.values().cloned().collect();
        let earlier = Arc::new(Earlier { findings, faulty_arms: results.faulty_arms.clone() });
        let size = (cases.end - cases.start).div_ceil(BATCHES_PER_ROUND).max(self.least_batch());
        let parts = cases.clone().step_by(size as usize).map(|start| start..cases.end.min(start + size));
        let turns = parts.flat_map(|part| self.laws.iter().map(move |law| (*law, part.clone())));
        let batches =
            turns.map(|(law, part)| Assignment { law, cases: self.share(law, part), earlier: earlier.clone() });
        batches.filter(|batch| !batch.cases.is_empty()).collect()
    }

    /// When time is what is limited, a costly law gets fewer cases, so that it does not starve the others.
    fn share(&self, law: &Law, cases: Range<u64>) -> Range<u64> {
        let cost = match law.sweep() {
            _ if self.runs.is_some() => 1,
            // An arm with no jet can differ on Vere only through one that has.
            Some(Sweep::EveryArm) if self.is_batched && self.laws.len() > 1 => 4,
            _ => law.cost(),
        };
        cases.start.div_ceil(cost)..cases.end.div_ceil(cost)
    }
}
