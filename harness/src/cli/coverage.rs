//! `hooncheck coverage`.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use anyhow::{Result, bail, ensure};

use super::Exit;
use super::flags::{EngineFlags, RunFlags, SubjectFlags, conclude};
use crate::conformance::coverage::{self, MutantSample};
use crate::conformance::suite::{self, Settings};
use crate::host::{files, terminal};
use crate::implementation::ImplementationName;

/// Measure how much of the language, and of a kernel's compiler, some cases exercise
#[derive(clap::Args)]
#[command(after_help = "Examples:
  hooncheck coverage my-suite --missing
  hooncheck coverage --impl kernel:pkg/arvo/sys/hoon.hoon --json coverage.json
  hooncheck coverage --impl kernel:pkg/arvo/sys/hoon.hoon --mutants 100 --seed 7")]
pub struct Arguments {
    /// Suites or single cases [default: the built-in suites]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Also measure which arms and branches of this kernel's parser, compiler and printer run
    #[arg(long = "impl", value_name = "kernel:PATH")]
    implementation: Option<ImplementationName>,
    /// Plant this many one-token faults in that kernel, one at a time, and list those that no case notices
    #[arg(long, value_name = "N", requires = "implementation")]
    mutants: Option<NonZeroUsize>,
    /// Which faults are planted
    #[arg(long, value_name = "S", default_value_t = 0, requires = "mutants")]
    seed: u64,
    /// List what no case exercises
    #[arg(long)]
    missing: bool,
    /// Write what is covered and what is missing as JSON
    #[arg(long, value_name = "FILE")]
    json: Option<PathBuf>,
    #[command(flatten)]
    subject: SubjectFlags,
    #[command(flatten)]
    run: RunFlags,
    #[command(flatten)]
    engine: EngineFlags,
}

impl Arguments {
    pub fn run(self) -> Result<Exit> {
        let kernel = match &self.implementation {
            None | Some(ImplementationName::Reference) => None,
            Some(ImplementationName::Kernel(path)) => Some(path),
            Some(other) => bail!("there is no telling which parts of {other} run: only kernel:PATH can be measured"),
        };
        let sample = self.mutants.map(|size| MutantSample { size, seed: self.seed });
        ensure!(sample.is_none() || kernel.is_some(), "--mutants needs --impl kernel:PATH");
        let defaults = Settings { subject: self.subject.subject, dialect: self.subject.rules.dialect };
        let cases = if self.paths.is_empty() { suite::built_in()? } else { suite::discover(&self.paths, defaults)? };
        if let Some(empty) = cases.iter().find(|case| case.is_empty_suite()) {
            bail!("cannot measure {}: {}", empty.name, suite::EMPTY_SUITE);
        }
        let cases: Vec<_> = cases.into_iter().filter(|case| !case.is_question()).collect();
        ensure!(
            cases.iter().any(|case| case.source().is_some()),
            "there is no case that can be run; `hooncheck test` says why"
        );
        let cases = self.run.select(cases, |case| &case.name)?;
        for case in cases.iter().filter(|case| case.source().is_none()) {
            let name = terminal::visible(&case.name);
            terminal::note(&format!("warning: {name} is not a case that can be run; `hooncheck test` says why"));
        }
        let (setup, jobs) = (self.engine.setup()?, self.run.jobs());
        let mut measures = coverage::measure_language(&cases, &setup, jobs)?;
        if let Some(kernel) = kernel {
            measures.extend(coverage::measure_kernel(&cases, kernel, sample, &setup, jobs)?);
        }
        if let Some(path) = &self.json {
            files::write_atomically(path, coverage::to_json(&measures)?.as_bytes())?;
        }
        conclude(&coverage::render(&measures, self.missing), false)
    }
}
