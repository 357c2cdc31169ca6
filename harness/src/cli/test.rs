//! `hooncheck test`.

use std::path::PathBuf;

use anyhow::{Result, anyhow};

use super::Exit;
use super::flags::{EngineFlags, ImplementationFlags, ReportFlags, RunFlags, SubjectFlags};
use crate::conformance::suite::{self, Settings, Sitting};
use crate::host::terminal;
use crate::report::{Outcome, Report, Run};

/// Hold an implementation to suites of good and bad cases
#[derive(clap::Args)]
#[command(after_help = "Examples:
  hooncheck test
  hooncheck test --subject bare my-suite --filter wutcol
  hooncheck test --impl 'exec:my-hoon {}' --expect-failures known.txt --html report.html")]
pub struct Arguments {
    /// Suites or single cases [default: the built-in suites]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Write each answer to its .output file
    #[arg(long, requires = "paths")]
    bless: bool,
    /// Stop at the first failure; the cases not reached are skipped
    #[arg(long)]
    fail_fast: bool,
    /// Print the names of the cases and run nothing
    #[arg(long, conflicts_with = "bless")]
    list: bool,
    #[command(flatten)]
    subject: SubjectFlags,
    #[command(flatten)]
    implementations: ImplementationFlags,
    #[command(flatten)]
    run: RunFlags,
    #[command(flatten)]
    report: ReportFlags,
    #[command(flatten)]
    engine: EngineFlags,
}

impl Arguments {
    pub fn run(self) -> Result<Exit> {
        let defaults = Settings { subject: self.subject.subject, dialect: self.subject.rules.dialect };
        let mut cases =
            if self.paths.is_empty() { suite::built_in()? } else { suite::discover(&self.paths, defaults)? };
        // A built-in case holds in its own dialect only, so there the flag chooses among them.
        let is_choosing = self.paths.is_empty() && !defaults.dialect.is_standard();
        cases.retain(|case| !is_choosing || case.settings().is_some_and(|it| it.dialect == defaults.dialect));
        let cases = self.run.select(cases, |case| &case.name)?;
        if self.list {
            terminal::print(&cases.iter().map(|case| terminal::visible(&case.name) + "\n").collect::<String>())?;
            return Ok(Exit::Held);
        }
        let mode = self.implementations.mode(self.bless)?;
        let launchers = self.implementations.launchers(&self.engine)?;
        let (mut report, mut written) = (Report::default(), Ok(()));
        let mut asked = Ok(());
        for launcher in launchers {
            let ends_run = |outcome: &Outcome| self.fail_fast && self.report.fails_the_run(outcome);
            let ran = Sitting { launcher: &launcher, mode, jobs: self.run.jobs(), ends_run: &ends_run }.run(&cases)?;
            let (outcomes, writes): (Vec<_>, Vec<_>) = ran.into_iter().unzip();
            written = writes.into_iter().fold(written, Result::and);
            if suite::could_ask_nothing(&outcomes) {
                asked = Err(anyhow!("nothing was tested: {launcher} has the level of none of these cases"));
            }
            report.runs.push(Run { implementation: launcher.to_string(), outcomes });
        }
        let exit = self.report.publish(report, self.run.selects_all() && !is_choosing && suite::are_whole(&self.paths));
        written.and(asked).and(exit)
    }
}
