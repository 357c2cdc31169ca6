//! What one thread does with one assignment of a campaign: drawing its cases, checking them, and shrinking what is new.

use std::collections::BTreeSet;
use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::time::{Duration, Instant};

use anyhow::{Result, anyhow};
use hoon_interp::jets::vere::Departure;
use hoon_interp::limits::Budget;
use hoon_interp::syntax::{self, Feature, ParseOptions};

use super::calls::{Sifted, Sweeper, narrow};
use super::campaign::Tally;
use super::examination::{first_look, shrunk};
use super::laws::{Breach, Checker, Law, NotHeld, SMALL_LIMITS, Specimen, Sweep};
use super::{Campaign, Finding, Origin, Results};

/// The bytes that a generator may draw on for one case.
const BYTES_PER_CASE: usize = 2048;
/// Listing the runes of a case costs a second parse, so after this many cases only a sample is listed.
const CASES_ALL_LISTED: u64 = 4096;
/// How long a case that is being shrunk may keep a campaign beyond its time.
const GRACE: Duration = Duration::from_secs(10);

pub(super) struct Assignment {
    pub(super) law: &'static Law,
    pub(super) cases: Range<u64>,
    pub(super) earlier: Arc<Earlier>,
}

/// What earlier rounds found, which need not be shrunk again.
pub(super) struct Earlier {
    pub(super) findings: Vec<Finding>,
    pub(super) faulty_arms: BTreeSet<(String, &'static str)>,
}

pub(super) struct Shift<'a> {
    pub(super) campaign: &'a Campaign,
    pub(super) assignment: &'a Assignment,
    pub(super) end: Option<Instant>,
    pub(super) results: Results,
}

/// A case, by its number among those of its own sort.
#[derive(Clone, Copy)]
enum CaseSort {
    Plain(u64),
    Volley(u64),
}

impl Shift<'_> {
    /// The thread's `sweeper` is made when it is first needed.
    pub(super) fn work(mut self, checker: &mut Checker, sweeper: &mut Option<Sweeper>) -> Result<Results> {
        let (Assignment { law, cases, .. }, seed) = (self.assignment, self.campaign.seed);
        let in_shard = |index: &u64| self.campaign.shard.is_none_or(|shard| shard.holds(*index as usize));
        let (mut plain, mut volleys) = (Vec::new(), Vec::new());
        for index in cases.clone().filter(in_shard).filter(|_| !self.is_over()) {
            match self.turn(index) {
                CaseSort::Plain(number) => plain.push((index, number)),
                CaseSort::Volley(number) => volleys.push((index, number)),
            }
        }
        let failed = |index| anyhow!("hooncheck itself failed on case {index} of {} with seed {seed}", law.name);
        checker.forget_answers();
        if let (Some(sweep), Some(&(first, _))) = (law.sweep(), volleys.first()) {
            let sweeper = match sweeper {
                Some(sweeper) => sweeper,
                None => sweeper.insert(Sweeper::new(checker.setup())?),
            };
            let run = AssertUnwindSafe(|| self.run_volleys(checker, sweeper, sweep, &volleys));
            catch_unwind(run).map_err(|_| failed(first))?;
        }
        let check = |checker: &mut Checker, number| law.check(checker, &self.draw(checker, number));
        let check_all = |checker: &mut Checker| plain.iter().for_each(|(_, number)| drop(check(checker, *number)));
        if !self.is_over() {
            checker.avoiding(&self.departures(), |checker| checker.ask_ahead(check_all));
            for &(index, number) in &plain {
                // Vere's answers are already paid for.
                if self.campaign.is_batched || !self.is_over() {
                    catch_unwind(AssertUnwindSafe(|| self.run_case(checker, index, number)))
                        .map_err(|_| failed(index))?;
                }
            }
        }
        if let Some(corpus) = self.campaign.corpus.as_ref().filter(|_| !self.is_over()) {
            corpus.study(law, plain.iter().map(|&(index, number)| (index, self.draw(checker, number))))?;
        }
        self.results.programs = std::mem::take(&mut checker.programs);
        Ok(self.results)
    }

    fn is_over(&self) -> bool {
        self.end.is_some_and(|end| Instant::now() >= end)
    }

    fn end_of_shrinking(&self) -> Option<Instant> {
        self.end.map(|end| end + GRACE)
    }

    /// Of a law that sweeps the arms, the cheaper sort of case is the commoner. A plain case of `jet-is-hoon` is one
    /// call, and one of `same-library` is hundreds that must be compiled, which Vere does slowly.
    fn turn(&self, index: u64) -> CaseSort {
        let (plain, volleys) = match self.assignment.law.sweep() {
            None => (1, 0),
            Some(_) if self.campaign.is_batched => (1, 31),
            Some(Sweep::JettedArms) => (15, 1),
            Some(Sweep::EveryArm) => (1, 3),
        };
        match (index / (plain + volleys), index % (plain + volleys)) {
            (cycle, place) if place < plain => CaseSort::Plain(cycle * plain + place),
            (cycle, place) => CaseSort::Volley(cycle * volleys + place - plain),
        }
    }

    fn tally(&mut self) -> &mut Tally {
        self.results.tallies.entry(self.assignment.law.name).or_default()
    }

    fn findings(&self) -> impl Iterator<Item = &Finding> {
        self.assignment.earlier.findings.iter().chain(self.results.findings.values())
    }

    /// Those of Vere's that have been found already.
    fn departures(&self) -> Vec<&'static Departure> {
        self.findings().filter_map(|finding| finding.departure).collect()
    }

    fn draw(&self, checker: &Checker, number: u64) -> Specimen {
        let law = self.assignment.law;
        let identity = [&self.campaign.seed.to_le_bytes()[..], &number.to_le_bytes(), law.name.as_bytes()].concat();
        let mut bytes = [0; BYTES_PER_CASE];
        fastrand::Rng::with_seed(xxhash_rust::xxh3::xxh3_64(&identity)).fill(&mut bytes);
        let drawn = law.draw_in_turn(checker, &bytes, number);
        self.campaign.corpus.iter().fold(drawn, |drawn, corpus| corpus.redraw(law, drawn, &bytes))
    }

    fn run_case(&mut self, checker: &mut Checker, index: u64, number: u64) {
        let (campaign, law) = (self.campaign, self.assignment.law);
        let case = self.draw(checker, number);
        let checked = checker.avoiding(&self.departures(), |checker| law.check(checker, &case));
        self.tally().cases += 1;
        self.tally().tested += u64::from(checked != Err(NotHeld::Idle));
        if index < CASES_ALL_LISTED || index.is_multiple_of(17) {
            let used = syntax::features(case.source.as_bytes(), &ParseOptions::default(), &Budget::new(SMALL_LIMITS));
            self.results.runes.extend(used.into_iter().flatten().filter_map(rune));
        }
        let Err(NotHeld::Broken(breach)) = checked else { return };
        let case = law.narrow(case, &breach);
        let mut failures = self.assignment.earlier.findings.iter().filter(|it| campaign.fails(it));
        let is_repeat = failures.any(|it| it.law.name == law.name && it.accounts_for(&case, &breach));
        if is_repeat && (campaign.known_kinds_fail || !law.is_shared(checker, &case, &breach)) {
            self.tally().failed += 1;
        } else {
            self.record(checker, (case, breach), index, self.end_of_shrinking());
        }
    }

    /// `volleys` has the index and the number of each.
    fn run_volleys(&mut self, checker: &mut Checker, sweeper: &Sweeper, sweep: Sweep, volleys: &[(u64, u64)]) {
        let law = self.assignment.law;
        let Sifted { census, tested, suspects } = sweeper.sift(checker, sweep, self.campaign.seed, volleys);
        self.tally().cases += volleys.len() as u64;
        self.tally().tested += tested;
        self.results.censuses.entry(law.name).or_default().merge(&census);
        for suspect in suspects {
            let fault = (suspect.arm().to_owned(), suspect.symptom);
            match suspect.departure {
                Some(departure) if self.departures().contains(&departure) => {
                    self.tally().known += u64::from(suspect.was_asked());
                }
                Some(_) if self.is_over() && !suspect.was_asked() => {}
                None if self.assignment.earlier.faulty_arms.contains(&fault) => self.tally().failed += 1,
                None if self.results.faulty_arms.contains(&fault) => self.tally().failed += 1,
                _ => {
                    let narrowed = narrow(sweeper, checker, law, &suspect, self.end_of_shrinking());
                    // Its sample is as simple as it can be, and each further step would cost Vere a run.
                    let end = if self.campaign.is_batched { Some(Instant::now()) } else { self.end_of_shrinking() };
                    if narrowed.is_some_and(|narrowed| self.record(checker, narrowed, suspect.index, end)) {
                        self.results.faulty_arms.insert(fault);
                    }
                }
            }
        }
    }

    /// Whether it fails the run.
    fn record(
        &mut self,
        checker: &mut Checker,
        (case, breach): (Specimen, Breach),
        index: u64,
        end: Option<Instant>,
    ) -> bool {
        let finding = first_look(self.assignment.law, checker, case, breach);
        if !self.campaign.fails(&finding) && self.findings().any(|it| it.name() == finding.name()) {
            self.tally().known += 1;
            return false;
        }
        let finding = shrunk(finding, checker, end);
        let fails = self.campaign.fails(&finding);
        *(if fails { &mut self.tally().failed } else { &mut self.tally().known }) += 1;
        self.results.add(Finding { origin: Some(Origin { seed: self.campaign.seed, index }), ..finding });
        fails
    }
}

pub(super) fn rune(feature: Feature) -> Option<[u8; 2]> {
    if let Feature::Rune(glyphs, _) = feature { Some(glyphs) } else { None }
}
