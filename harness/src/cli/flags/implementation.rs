//! The flags that choose what answers.

use std::time::Duration;

use anyhow::{Result, ensure};

use super::{EngineFlags, duration};
use crate::conformance::suite::Mode;
use crate::implementation::engine::Setup;
use crate::implementation::{ImplementationName, Launcher};

#[derive(Clone, Debug, clap::Args)]
pub struct ImplementationFlags {
    /// What answers: reference, kernel:PATH, urbit:BINARY, serve:COMMAND or exec:COMMAND [default: reference]
    #[arg(long = "impl", value_name = "SPEC")]
    pub specs: Vec<ImplementationName>,
    /// How long another program may take over one case
    #[arg(long, value_name = "TIME", value_parser = duration, default_value = "20s")]
    timeout: Duration,
}

impl ImplementationFlags {
    /// A launcher for each `--impl`, or for the reference alone when there is none.
    pub fn launchers(&self, engine: &EngineFlags) -> Result<Vec<Launcher>> {
        let setup = engine.setup()?;
        let specs = if self.specs.is_empty() { &[ImplementationName::Reference] } else { &self.specs[..] };
        specs.iter().map(|spec| Launcher::new(spec.clone(), setup.clone(), self.timeout)).collect()
    }

    /// What is done with an answer that differs, given `--bless`.
    pub fn mode(&self, bless: bool) -> Result<Mode> {
        ensure!(!bless || self.specs.len() <= 1, "--bless takes its answers from one --impl, not several");
        Ok(if bless { Mode::Bless } else { Mode::Check })
    }

    /// The launcher of a command that takes one implementation.
    pub fn launcher(&self, setup: Setup) -> Result<Launcher> {
        ensure!(self.specs.len() <= 1, "this command takes one --impl");
        Launcher::new(self.specs.first().cloned().unwrap_or(ImplementationName::Reference), setup, self.timeout)
    }
}
