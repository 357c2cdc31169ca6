//! The arms and branches of a real kernel's parser, compiler and printer that run while it answers some cases.

use std::collections::BTreeMap;
use std::num::NonZeroUsize;
use std::path::Path;

use anyhow::{Context, Result};

use super::mutation::{MutantSample, Mutation};
use super::survey::CaseSurvey;
use super::unreachable::Unreachable;
use super::{Coverage, Measure};
use crate::conformance::suite::Case;
use crate::implementation::engine::Setup;
use crate::implementation::kernel::{Kernel, Probes, Reached};

pub(super) const BRANCHES: &str = "branches";

/// A measure of arms for each of the compiler's cores, one of branches, and one of mutants if a sample is wanted.
pub fn measure_kernel(
    cases: &[Case],
    path: &Path,
    sample: Option<MutantSample>,
    setup: &Setup,
    jobs: NonZeroUsize,
) -> Result<Vec<Measure>> {
    let kernel = Kernel::read(path)?;
    let source = || kernel.compiler_source().context("a pill has no source to plant faults in");
    let sample = sample.map(|sample| source().map(|source| (sample, source))).transpose()?;
    let probed = kernel.build_probed(setup.limits)?;
    let (survey, unreachable) = (CaseSurvey::take(cases, &probed, setup, jobs)?, Unreachable::in_kernel(&probed));
    let mut measures = arms(&probed.probes, &survey.by_any);
    measures.push(branches(&probed.probes, &survey.by_any, &unreachable));
    if let Some((sample, source)) = sample {
        let mutation = Mutation { source, kernel: &probed, survey: &survey, unreachable: &unreachable, setup };
        measures.push(mutation.measure(sample, jobs)?);
    }
    Ok(measures)
}

fn arms(probes: &Probes, reached: &Reached) -> Vec<Measure> {
    let mut cores = BTreeMap::<_, BTreeMap<_, _>>::new();
    for arm in &probes.arms {
        cores.entry(arm.core).or_default().insert(arm.name.clone(), reached.contains(arm.probe));
    }
    cores.into_iter().map(|(core, arms)| Measure::new(format!("kernel-{core}"), arms)).collect()
}

fn branches(probes: &Probes, reached: &Reached, unreachable: &Unreachable) -> Measure {
    let mut branches = Vec::new();
    for (id, probe) in probes.all.iter().enumerate() {
        let Some(description) = probe.describe_branch() else { continue };
        let coverage = match unreachable.reason(id) {
            Some(reason) if !reached.contains(id) => Coverage::LeftOut(reason),
            _ => reached.contains(id).into(),
        };
        branches.push((probe.span.as_ref().map(|span| span.start), description, coverage));
    }
    branches.sort_by_key(|(place, ..)| *place);
    Measure::new(BRANCHES, branches.into_iter().map(|(_, description, coverage)| (description, coverage)))
}
