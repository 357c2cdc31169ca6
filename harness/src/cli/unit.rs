//! `hooncheck unit`.

use std::path::PathBuf;

use anyhow::{Result, ensure};

use super::Exit;
use super::flags::{DialectFlag, EngineFlags, ReportFlags, RunFlags};
use crate::desk::{BuiltFiles, Desk, Ford};
use crate::host::runner::run_in_parallel;
use crate::implementation::protocol::Subject;
use crate::report::Report;

/// Run the test- arms of a desk, as Urbit's -test thread does
#[derive(clap::Args)]
#[command(after_help = "Examples:
  hooncheck unit pkg/arvo tests/sys/hoon
  hooncheck unit pkg/arvo /tests/sys/hoon/map/test-map-put
  hooncheck unit my-desk --kernel urbit/pkg/arvo/sys --junit results.xml")]
pub struct Arguments {
    /// The desk's folder. If it has a sys/hoon.hoon, its sys is the default for --kernel
    desk: PathBuf,
    /// Folders or files of tests, in the desk or on disk; a file may be followed by /ARM-PREFIX [default: /tests]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    #[command(flatten)]
    rules: DialectFlag,
    #[command(flatten)]
    run: RunFlags,
    #[command(flatten)]
    report: ReportFlags,
    #[command(flatten)]
    engine: EngineFlags,
}

impl Arguments {
    pub fn run(mut self) -> Result<Exit> {
        let mut desk = Desk::open(&self.desk)?;
        let mut files = desk.select_tests(&self.paths)?;
        files.retain(|file| !self.run.skips(&file.name()));
        ensure!(!files.is_empty(), "--skip leaves no file");
        let (count, files) = (files.len(), self.run.shard(files));
        let is_one_shard = files.len() < count;
        self.engine.kernel = self.engine.kernel.or_else(|| desk.kernel());
        self.engine.stand_in_for_a_ship();
        let setup = self.engine.setup()?.in_dialect(self.rules.dialect);
        let start = || {
            let engine = setup.engine();
            engine.show_debug_output();
            Ok((engine.subject(Subject::Library)?, engine, BuiltFiles::default()))
        };
        let outcomes = run_in_parallel(&files, self.run.jobs(), start, |(library, engine, built), file| {
            Ford::new(&desk, &engine.interpreter, library, built).run_tests(file, |name| self.run.admits(name))
        })?
        .concat();
        ensure!(!outcomes.is_empty() || is_one_shard, "there is no arm that starts with test- among those asked for");
        self.report.publish(Report::single("reference", outcomes), self.run.selects_all() && self.paths.is_empty())
    }
}
