//! Drawing and checking cases on several threads.
//!
//! Invariant: what a campaign finds does not depend on the number of threads. A case comes from the seed, the law and
//! its own number. The work goes in rounds of fixed sizes, and a round sees only the findings of those before it.

use std::collections::{BTreeMap, BTreeSet};
use std::num::NonZeroUsize;
use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, Mutex, mpsc};
use std::thread;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, anyhow};
use hoon_interp::limits::Budget;
use hoon_interp::syntax::{self, Feature, ParseOptions};

use super::laws::{Checker, Law, NotHeld, Programs, SMALL_LIMITS, Specimen};
use super::{Finding, Origin};
use crate::host::runner::Shard;
use crate::report::Effort;

/// The bytes that a generator may draw on for one case.
const BYTES_PER_CASE: usize = 2048;
const LARGEST_ROUND: u64 = 2048;
const BATCHES_PER_ROUND: u64 = 32;
/// The least size of a batch, and so of a round, for an implementation that is slow to start.
const LEAST_SLOW_BATCH: u64 = 64;
/// Listing the runes of a case costs a second parse, so after this many cases only a sample is listed.
const CASES_ALL_LISTED: u64 = 4096;
/// How long a case that is being shrunk may keep a campaign beyond its time.
const GRACE: Duration = Duration::from_secs(10);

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
}

struct Assignment {
    law: &'static Law,
    cases: Range<u64>,
    /// The findings of earlier rounds, which need not be shrunk again.
    earlier: Arc<[Finding]>,
}

impl Results {
    pub fn cases(&self) -> u64 {
        self.tallies.values().map(|tally| tally.cases).sum()
    }

    fn add(&mut self, finding: Finding) {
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
    }
}

impl Campaign {
    pub fn fails(&self, finding: &Finding) -> bool {
        self.known_kinds_fail || finding.kind.is_none()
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
            let mut checker = start()?;
            while let Some(batch) = queue.lock().ok().and_then(|queue| queue.recv().ok()) {
                let (results, effort) = Effort::of(|| self.run_batch(&mut checker, &batch, end));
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
            }
            Ok(results)
        })
    }

    fn least_batch(&self) -> u64 {
        if self.is_batched { LEAST_SLOW_BATCH } else { 1 }
    }

    /// The batches take turns by law, so that running out of time treats the laws alike.
    fn round(&self, cases: Range<u64>, results: &Results) -> Vec<Assignment> {
        let earlier: Arc<[Finding]> = results.findings.values().cloned().collect();
        let size = (cases.end - cases.start).div_ceil(BATCHES_PER_ROUND).max(self.least_batch());
        let parts = cases.clone().step_by(size as usize).map(|start| start..cases.end.min(start + size));
        let turns = parts.flat_map(|part| self.laws.iter().map(move |law| (*law, part.clone())));
        let batches =
            turns.map(|(law, part)| Assignment { law, cases: self.share(law, part), earlier: earlier.clone() });
        batches.filter(|batch| !batch.cases.is_empty()).collect()
    }

    /// When time is what is limited, a costly law gets fewer cases, so that it does not starve the others.
    fn share(&self, law: &Law, cases: Range<u64>) -> Range<u64> {
        let cost = if self.runs.is_none() { law.cost() } else { 1 };
        cases.start.div_ceil(cost)..cases.end.div_ceil(cost)
    }

    fn run_batch(&self, checker: &mut Checker, batch: &Assignment, end: Option<Instant>) -> Result<Results> {
        let mut results = Results::default();
        let in_shard = |index: &u64| self.shard.is_none_or(|shard| shard.holds(*index as usize));
        let indices =
            || batch.cases.clone().filter(in_shard).take_while(|_| end.is_none_or(|end| Instant::now() < end));
        checker.ask_ahead(|checker| {
            for index in indices() {
                let case = self.draw(checker, batch.law, index);
                let _ = batch.law.check(checker, &case);
            }
        });
        for index in indices() {
            catch_unwind(AssertUnwindSafe(|| self.run_case(checker, batch, index, end, &mut results))).map_err(
                |_| anyhow!("hooncheck itself failed on case {index} of {} with seed {}", batch.law.name, self.seed),
            )?;
        }
        results.programs = std::mem::take(&mut checker.programs);
        Ok(results)
    }

    fn draw(&self, checker: &Checker, law: &Law, index: u64) -> Specimen {
        let identity = [&self.seed.to_le_bytes()[..], &index.to_le_bytes(), law.name.as_bytes()].concat();
        let mut bytes = [0; BYTES_PER_CASE];
        fastrand::Rng::with_seed(xxhash_rust::xxh3::xxh3_64(&identity)).fill(&mut bytes);
        law.draw_in_turn(checker, &bytes, index)
    }

    fn run_case(
        &self,
        checker: &mut Checker,
        batch: &Assignment,
        index: u64,
        end: Option<Instant>,
        results: &mut Results,
    ) {
        let law = batch.law;
        let case = self.draw(checker, law, index);
        let checked = law.check(checker, &case);
        let tally = results.tallies.entry(law.name).or_default();
        tally.cases += 1;
        tally.tested += u64::from(checked != Err(NotHeld::Idle));
        if index < CASES_ALL_LISTED || index.is_multiple_of(17) {
            let used = syntax::features(case.source.as_bytes(), &ParseOptions::default(), &Budget::new(SMALL_LIMITS));
            results.runes.extend(used.into_iter().flatten().filter_map(rune));
        }
        let Err(NotHeld::Broken(breach)) = checked else { return };
        let case = law.narrow(case, &breach);
        let earlier = || batch.earlier.iter().filter(|it| it.law.name == law.name);
        let is_repeat = earlier().any(|it| self.fails(it) && it.accounts_for(&case, &breach));
        if is_repeat && (self.known_kinds_fail || !law.is_shared(checker, &case, &breach)) {
            tally.failed += 1;
            return;
        }
        let finding = Finding::as_drawn(law, checker, case, breach);
        if !self.fails(&finding) && earlier().chain(results.findings.values()).any(|it| it.name() == finding.name()) {
            tally.known += 1;
            return;
        }
        let finding = finding.shrunk(checker, end.map(|end| end + GRACE));
        *(if self.fails(&finding) { &mut tally.failed } else { &mut tally.known }) += 1;
        results.add(Finding { origin: Some(Origin { seed: self.seed, index }), ..finding });
    }
}

pub(super) fn rune(feature: Feature) -> Option<[u8; 2]> {
    if let Feature::Rune(glyphs, _) = feature { Some(glyphs) } else { None }
}
