//! Which probes of a kernel each case reaches.
//!
//! A compiler remembers answers, and passes no probe when it recalls one. So cases run in batches, each on a compiler that
//! begins by remembering nothing: a case may lean on a probe only if it, or an earlier case of its batch, passed it.

use std::cell::RefCell;
use std::num::NonZeroUsize;
use std::rc::Rc;

use anyhow::Result;
use hoon_interp::limits::Limits;

use super::request_of;
use crate::conformance::suite::Case;
use crate::host::runner::run_in_parallel;
use crate::implementation::engine::Setup;
use crate::implementation::kernel::{ProbeId, ProbedKernel, Reached};
use crate::implementation::protocol::{Request, Status};
use crate::implementation::{Implementation, KernelImplementation};

/// Smaller batches tell more exactly who leans on a probe, and take longer.
const CASES_PER_BATCH: usize = 128;
/// Probes burn fuel, which must not end a case early.
const FUEL_FACTOR: u64 = 8;

/// A compiler with probes, which belongs to one thread.
pub struct Scout {
    implementation: KernelImplementation,
    reached: Rc<RefCell<Reached>>,
}

impl Scout {
    pub fn start(kernel: &ProbedKernel, setup: &Setup) -> Result<Scout> {
        let (compiler, reached) = kernel.start(setup.machine_options())?;
        let limits = Limits { fuel: setup.limits.fuel.saturating_mul(FUEL_FACTOR), ..setup.limits };
        Ok(Scout { implementation: KernelImplementation { compiler, limits }, reached })
    }

    /// How a request ends, and the probes that it passes in working out what this scout has not met before.
    pub fn follow(&mut self, request: &Request) -> (Status, Reached) {
        (self.implementation.answer(request).map_or(Status::Error, |reply| reply.status), self.reached.take())
    }
}

pub(super) struct CaseSurvey<'a> {
    batches: Vec<Vec<CaseVisit<'a>>>,
    pub by_any: Reached,
}

pub(super) struct CaseVisit<'a> {
    pub case: &'a Case,
    pub reached: Reached,
}

impl<'a> CaseSurvey<'a> {
    pub fn take(cases: &'a [Case], kernel: &ProbedKernel, setup: &Setup, jobs: NonZeroUsize) -> Result<CaseSurvey<'a>> {
        let requests: Vec<_> = cases.iter().filter_map(|case| Some((case, request_of(case)?))).collect();
        let batches: Vec<_> = requests.chunks(CASES_PER_BATCH).collect();
        let visit_all = |_: &mut (), batch: &&[(&'a Case, Request)]| {
            let mut scout = Scout::start(kernel, setup)?;
            Ok(batch
                .iter()
                .map(|(case, request)| CaseVisit { case, reached: scout.follow(request).1 })
                .collect::<Vec<_>>())
        };
        let batches = run_in_parallel(&batches, jobs, || Ok(()), visit_all)?;
        let batches: Vec<_> = batches.into_iter().collect::<Result<_>>()?;
        let mut by_any = Reached::default();
        batches.iter().flatten().for_each(|visit| by_any.include(&visit.reached));
        Ok(CaseSurvey { batches, by_any })
    }

    /// Every case whose answer may depend on the code behind a probe.
    pub fn leaning_on(&self, probe: ProbeId) -> impl Iterator<Item = &CaseVisit<'a>> {
        self.batches.iter().flat_map(move |batch| batch.iter().skip_while(move |it| !it.reached.contains(probe)))
    }
}
