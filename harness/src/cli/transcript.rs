//! `hooncheck transcript`.

use std::path::PathBuf;

use anyhow::Result;

use super::Exit;
use super::flags::{DialectFlag, EngineFlags, ImplementationFlags, ReportFlags, RunFlags};
use crate::conformance::suite::Mode;
use crate::conformance::transcript::{self, Blessing, Replayer};
use crate::host::runner::run_in_parallel;
use crate::host::terminal::{self, visible};
use crate::implementation::ImplementationName;
use crate::report::{Outcome, Report, Run, Verdict};

/// Replay the dojo examples in transcripts and Markdown, and report the answers that differ
#[derive(clap::Args)]
#[command(after_help = "Examples:
  hooncheck transcript docs/
  hooncheck transcript --kernel pkg/arvo/sys --bless docs/lists.md")]
pub struct Arguments {
    /// Files, or folders of .dojo, .md, .txt and .log files
    #[arg(value_name = "PATH", required = true)]
    paths: Vec<PathBuf>,
    /// Rewrite the answers that differ, in place, and write those that are missing
    #[arg(long)]
    bless: bool,
    /// With --bless, write missing answers even in a Markdown page that shows others
    #[arg(long, requires = "bless")]
    fill: bool,
    #[command(flatten)]
    rules: DialectFlag,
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
    pub fn run(mut self) -> Result<Exit> {
        self.engine.stand_in_for_a_ship();
        let transcripts = self.run.select(transcript::discover(&self.paths)?, |transcript| &transcript.name)?;
        let blessing = match self.implementations.mode(self.bless)? {
            Mode::Check => Blessing::None,
            Mode::Bless if self.fill => Blessing::All,
            Mode::Bless => Blessing::Stale,
        };
        let launchers = self.implementations.launchers(&self.engine)?;
        let setup = self.engine.setup()?.in_dialect(self.rules.dialect);
        let mut report = Report::default();
        for launcher in launchers {
            let start = || {
                let other =
                    (*launcher.spec() != ImplementationName::Reference).then(|| launcher.start()).transpose()?;
                Replayer::new(&setup, other)
            };
            let files = run_in_parallel(&transcripts, self.run.jobs(), start, |it, file| file.check(it, blessing))?;
            // Even if one file cannot be written, the user must learn which others were.
            terminal::print_unless_closed(&files.iter().flatten().flatten().filter_map(remark).collect::<String>())?;
            let outcomes = files.into_iter().collect::<Result<Vec<_>>>()?.concat();
            report.runs.push(Run { implementation: launcher.to_string(), outcomes });
        }
        self.report.publish(report, self.run.selects_all())
    }
}

/// A line for a prompt that was skipped or blessed, which the report of failures does not list.
fn remark(outcome: &Outcome) -> Option<String> {
    let label = match outcome.verdict {
        Verdict::Skipped => "SKIP",
        Verdict::Passed => "BLESS",
        _ => return None,
    };
    Some(format!("{label} {}: {}\n", visible(&outcome.name), visible(outcome.message.as_ref()?)))
}
