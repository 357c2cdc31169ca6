//! `hooncheck auras`.

use std::path::PathBuf;

use anyhow::Result;

use super::Exit;
use super::flags::{EngineFlags, ReportFlags, RunFlags};
use crate::desk::auras::{self, HomeSetups};
use crate::report::Report;

/// List every place in some Hoon that the draft UIP-0107 would change
#[derive(clap::Args)]
#[command(after_help = "Each change counts as a failure, and each file with none as a pass.

Examples:
  hooncheck auras program.hoon
  hooncheck auras pkg/arvo/sys --json changes.json
  hooncheck auras my-desk --kernel urbit/pkg/arvo/sys")]
pub struct Arguments {
    /// Files, desks, or a kernel's sys folder. A desk's own sys is the default for --kernel
    #[arg(value_name = "PATH", required = true)]
    paths: Vec<PathBuf>,
    #[command(flatten)]
    run: RunFlags,
    #[command(flatten)]
    report: ReportFlags,
    #[command(flatten)]
    engine: EngineFlags,
}

impl Arguments {
    pub fn run(self) -> Result<Exit> {
        let inputs = self.run.select(auras::discover(&self.paths)?, |input| &input.name)?;
        let setups = HomeSetups::new(&inputs, |desks_kernel| {
            let mut engine = self.engine.clone();
            engine.kernel = engine.kernel.or(desks_kernel);
            engine.setup()
        })?;
        let report = Report::single("reference", setups.check(&inputs, self.run.jobs())?);
        self.report.publish_as(report, self.run.selects_all(), auras::render)
    }
}
