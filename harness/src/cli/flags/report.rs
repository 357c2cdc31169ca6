//! The flags that say what becomes of a command's results.

use std::path::PathBuf;

use anyhow::Result;
use clap::builder::{PathBufValueParser, TypedValueParser};
use hoon_interp::nock::UncheckedJets;

use crate::cli::Exit;
use crate::host::{files, terminal};
use crate::report::expected_failures::ExpectedFailures;
use crate::report::{self, Outcome, Report, unchecked};

#[derive(Clone, Debug, clap::Args)]
pub struct ReportFlags {
    /// A list of names that are known to fail; one that passes is an error
    #[arg(long, value_name = "FILE", value_parser = PathBufValueParser::new().try_map(list_of_failures))]
    expect_failures: Option<ExpectedFailures>,
    #[command(flatten)]
    files: ReportFiles,
}

/// The list is read with the flags, so that a wrong path is found before a long run and not after it.
fn list_of_failures(path: PathBuf) -> Result<ExpectedFailures, String> {
    ExpectedFailures::read(&path).map_err(|error| format!("{error:#}"))
}

impl ReportFlags {
    /// Whether this outcome will count as a failure, once the list of expected ones has been applied.
    pub fn fails_the_run(&self, outcome: &Outcome) -> bool {
        let is_expected = self.expect_failures.as_ref().is_some_and(|expected| expected.lists(&outcome.name));
        outcome.verdict.held() == Some(is_expected)
    }

    /// Ends a checking command: writes the reports asked for, and prints the failures and the totals.
    pub fn publish(&self, report: Report, is_whole_run: bool) -> Result<Exit> {
        self.publish_as(report, is_whole_run, report::terminal::render)
    }

    /// The same, for a command that has its own way to show a report.
    pub fn publish_as(&self, mut report: Report, is_whole_run: bool, render: fn(&Report) -> String) -> Result<Exit> {
        if let Some(expected) = &self.expect_failures {
            report.runs.iter_mut().for_each(|run| expected.apply(run, is_whole_run));
        }
        // What was done outside any one check, such as building a file that several import, may bear on them all.
        let shared = UncheckedJets::take();
        for outcome in report.runs.iter_mut().flat_map(|run| &mut run.outcomes) {
            outcome.unchecked_jets.include(&shared);
        }
        unchecked::warn(&report.unchecked_jets());
        let written = self.files.write(&report);
        let exit = conclude(&render(&report), report.totals().failed > 0);
        written.and(exit)
    }
}

#[derive(Clone, Debug, clap::Args)]
pub struct ReportFiles {
    /// Write the results as JSON
    #[arg(long, value_name = "FILE")]
    json: Option<PathBuf>,
    /// Write the results as JUnit XML
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
    /// Write the results as one HTML page
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,
}

impl ReportFiles {
    pub fn write(&self, report: &Report) -> Result<()> {
        if let Some(path) = &self.json {
            files::write_atomically(path, report::json::render(report)?.as_bytes())?;
        }
        if let Some(path) = &self.junit {
            files::write_atomically(path, report::junit::render(report).as_bytes())?;
        }
        if let Some(path) = &self.html {
            files::write_atomically(path, report::html::render(report).as_bytes())?;
        }
        Ok(())
    }
}

/// Prints the last words of a command. A reader that has gone does not change the exit code.
pub fn conclude(styled: &str, has_failed: bool) -> Result<Exit> {
    terminal::print_unless_closed(styled)?;
    Ok(if has_failed { Exit::Failed } else { Exit::Held })
}
