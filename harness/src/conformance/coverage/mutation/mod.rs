//! Planting faults in a kernel's compiler, one at a time, to see whether some case notices.
//!
//! Invariants:
//! - A mutant is killed only by a case that fails on it as `hooncheck test` would report, and that passes on the kernel.
//! - The mutants depend on the kernel and the seed alone, and their fates not on the number of threads.

mod edits;
mod trial;

use std::collections::HashMap;
use std::num::NonZeroUsize;
use std::sync::atomic::{AtomicUsize, Ordering};

use anyhow::Result;

use super::survey::{CaseSurvey, CaseVisit};
use super::unreachable::Unreachable;
use super::{Coverage, Measure};
use crate::conformance::suite::Case;
use crate::host::runner::run_in_parallel;
use crate::implementation::engine::Setup;
use crate::implementation::kernel::{CodeProbe, LineAndColumn, ProbeId, ProbedKernel};
use edits::TokenEdit;
use trial::{Bench, MutantFate};

pub(super) const MEASURE: &str = "mutants";
const SAME_CODE: &str = "it compiles to the same code, but for the names of jets";
const IN_UNREACHABLE_BRANCH: &str = "it is in a branch that no source can reach";
/// Cases that agree on this many probes, either side of a fault, are taken to go the same way there.
const NEIGHBOURHOOD: usize = 24;

/// Which mutants are wanted.
#[derive(Clone, Copy, Debug)]
pub struct MutantSample {
    /// Those that do not compile are not counted.
    pub size: NonZeroUsize,
    pub seed: u64,
}

pub(super) struct Mutation<'a> {
    pub source: &'a [u8],
    pub kernel: &'a ProbedKernel,
    pub survey: &'a CaseSurvey<'a>,
    pub unreachable: &'a Unreachable,
    pub setup: &'a Setup,
}

impl Mutation<'_> {
    pub fn measure(&self, sample: MutantSample, jobs: NonZeroUsize) -> Result<Measure> {
        let edits = edits::shuffled(self.source, sample.seed);
        let counted = AtomicUsize::new(0);
        let start = || Bench::new(self.source, &self.kernel.unedited, self.setup);
        // Edits are begun in order, so none is passed over before one that is counted.
        let mutants = run_in_parallel(&edits, jobs, start, |bench, edit| {
            let is_wanted = counted.load(Ordering::Relaxed) < sample.size.get();
            let mutant = is_wanted.then(|| self.try_edit(bench, edit)).flatten();
            mutant.inspect(|_| _ = counted.fetch_add(1, Ordering::Relaxed))
        })?;
        let mut mutants: Vec<_> = mutants.into_iter().flatten().take(sample.size.get()).collect();
        mutants.sort_by_key(|(place, ..)| *place);
        Ok(Measure::new(MEASURE, mutants.into_iter().map(|(_, description, coverage)| (description, coverage))))
    }

    /// Nothing if the edit is outside the compiler, or does not compile.
    fn try_edit(&self, bench: &mut Bench, edit: &TokenEdit) -> Option<(LineAndColumn, String, Coverage)> {
        let entrances = self.entrances_to(edit.place);
        let innermost = *entrances.last()?;
        let is_unreachable =
            |probe: &ProbeId| self.unreachable.reason(*probe).is_some() && !self.survey.by_any.contains(*probe);
        let coverage = match bench.judge(edit, || self.suspects(innermost, edit.place)) {
            MutantFate::DoesNotCompile => return None,
            MutantFate::SameCode => Coverage::LeftOut(SAME_CODE),
            MutantFate::Survived if entrances.iter().any(is_unreachable) => Coverage::LeftOut(IN_UNREACHABLE_BRANCH),
            MutantFate::Survived => Coverage::Missing,
            MutantFate::Killed => Coverage::Covered,
        };
        let (arm, (line, column)) = (&self.kernel.probes.all[innermost].arm, edit.place);
        Some((edit.place, format!("{line}:{column} {arm}: {edit}"), coverage))
    }

    /// The probes that must be passed on the way to a place, outermost first.
    fn entrances_to(&self, place: LineAndColumn) -> Vec<ProbeId> {
        let leads_there =
            |probe: &CodeProbe| probe.is_entrance && probe.span.as_ref().is_some_and(|it| it.contains(&place));
        self.kernel.probes.all.iter().enumerate().filter(|(_, probe)| leads_there(probe)).map(|(id, _)| id).collect()
    }

    /// The cases that may notice a fault at a place, likeliest first: those that take the next branch after it, before
    /// those that only come near; the cheapest of each way through the code around it, before a second of any.
    fn suspects(&self, entrance: ProbeId, place: LineAndColumn) -> Vec<&Case> {
        let probes = &self.kernel.probes.all;
        let later = (entrance..probes.len()).filter_map(|id| Some((probes[id].span.as_ref()?.start, id)));
        let next = later.filter(|(start, id)| start.0 >= place.0 && probes[*id].branch.is_some()).min();
        let next = next.map(|(_, id)| id).filter(|id| probes[*id].arm == probes[entrance].arm).unwrap_or(entrance);
        let around = next.saturating_sub(NEIGHBOURHOOD)..next + NEIGHBOURHOOD;

        let mut visits: Vec<_> = self.survey.leaning_on(entrance).collect();
        visits.sort_by_key(|visit| visit.reached.passes);
        let mut cheaper_by_way = HashMap::<Vec<bool>, usize>::new();
        let rank = |visit: &&CaseVisit| {
            let way = around.clone().map(|probe| visit.reached.contains(probe)).collect();
            let cheaper = cheaper_by_way.entry(way).or_default();
            *cheaper += 1;
            (!visit.reached.contains(entrance), !visit.reached.contains(next), *cheaper)
        };
        let mut ranked: Vec<_> = visits.iter().map(rank).zip(&visits).collect();
        ranked.sort_by_key(|(rank, _)| *rank);
        ranked.into_iter().map(|(_, visit)| visit.case).collect()
    }
}
