//! `hooncheck compare`.

use std::path::PathBuf;

use anyhow::Result;

use super::Exit;
use super::flags::{ReportFiles, conclude};
use crate::report::compare::Comparison;
use crate::report::{Report, json, unchecked};

/// List what was fixed and what broke between two JSON reports
#[derive(clap::Args)]
#[command(after_help = "Example:
  hooncheck test --impl kernel:old/hoon.hoon --json old.json
  hooncheck test --impl kernel:new/hoon.hoon --json new.json
  hooncheck compare old.json new.json --html both.html")]
pub struct Arguments {
    /// The earlier report
    old: PathBuf,
    /// The later report
    new: PathBuf,
    #[command(flatten)]
    both: ReportFiles,
}

impl Arguments {
    pub fn run(self) -> Result<Exit> {
        let (old, new) = (json::read(&self.old)?, json::read(&self.new)?);
        let comparison = Comparison::between(&old, &new);
        let mut both = Report::default();
        for (report, path) in [(old, &self.old), (new, &self.new)] {
            for mut run in report.runs {
                run.implementation = format!("{} in {}", run.implementation, path.display());
                both.runs.push(run);
            }
        }
        unchecked::warn(&both.unchecked_jets());
        self.both.write(&both)?;
        conclude(&comparison.render(), comparison.has_new_failures())
    }
}
