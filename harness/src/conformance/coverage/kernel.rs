//! The arms of a real kernel's parser, compiler and printer that run while it answers some cases.

use std::collections::{BTreeMap, HashSet};
use std::num::NonZeroUsize;
use std::path::Path;
use std::sync::mpsc;

use anyhow::Result;

use super::{Measure, request_of};
use crate::conformance::suite::Case;
use crate::host::runner::run_in_parallel;
use crate::implementation::engine::Setup;
use crate::implementation::kernel::Kernel;
use crate::implementation::{Implementation, KernelImplementation};

/// A measure for each of the compiler's cores.
pub fn measure_kernel(cases: &[Case], kernel: &Path, setup: &Setup, jobs: NonZeroUsize) -> Result<Vec<Measure>> {
    let marked = Kernel::read(kernel)?.build_marked_compiler(setup.limits)?;
    let (sender, receiver) = mpsc::channel();
    let start = || {
        let sender = sender.clone();
        // The receiver outlives every worker.
        let compiler = marked.start(setup.jets, move |arm| _ = sender.send(arm))?;
        Ok(KernelImplementation { compiler, limits: setup.limits })
    };
    let requests: Vec<_> = cases.iter().filter_map(request_of).collect();
    run_in_parallel(&requests, jobs, start, |kernel, request| _ = kernel.answer(request))?;

    let have_run: HashSet<String> = receiver.try_iter().collect();
    let mut cores = BTreeMap::<_, Vec<_>>::new();
    for (core, arm) in marked.arms() {
        cores.entry(core).or_default().push((arm.to_owned(), have_run.contains(arm)));
    }
    Ok(cores.into_iter().map(|(core, arms)| Measure::new(format!("kernel-{core}"), arms)).collect())
}
