//! The flags that choose what answers.

use std::time::Duration;

use anyhow::{Result, ensure};

use super::{EngineFlags, duration};
use crate::conformance::suite::Mode;
use crate::implementation::engine::Setup;
use crate::implementation::{ImplementationName, Labelled, Launcher};

#[derive(Clone, Debug, clap::Args)]
pub struct ImplementationFlags {
    /// What answers: reference, kernel:PATH, urbit:BINARY, serve:COMMAND or exec:COMMAND; NAME is its column in reports [default: reference]
    #[arg(long = "impl", value_name = "[NAME=]SPEC")]
    chosen: Vec<Labelled>,
    /// How long another program may take over one case
    #[arg(long, value_name = "TIME", value_parser = duration, default_value = "20s")]
    timeout: Duration,
}

impl ImplementationFlags {
    /// A launcher for each `--impl`, or for the reference alone when there is none.
    pub fn launchers(&self, engine: &EngineFlags) -> Result<Vec<Launcher>> {
        let setup = engine.setup()?;
        let chosen = if self.chosen.is_empty() { &[ImplementationName::Reference.into()] } else { &self.chosen[..] };
        chosen.iter().map(|chosen| Launcher::new(chosen.clone(), setup.clone(), self.timeout)).collect()
    }

    pub fn specs(&self) -> impl Iterator<Item = &ImplementationName> {
        self.chosen.iter().map(|chosen| &chosen.spec)
    }

    /// What is done with an answer that differs, given `--bless`.
    pub fn mode(&self, bless: bool) -> Result<Mode> {
        ensure!(!bless || self.chosen.len() <= 1, "--bless takes its answers from one --impl, not several");
        Ok(if bless { Mode::Bless } else { Mode::Check })
    }

    /// The launcher of a command that takes one implementation.
    pub fn launcher(&self, setup: Setup) -> Result<Launcher> {
        ensure!(self.chosen.len() <= 1, "this command takes one --impl");
        Launcher::new(self.chosen.first().cloned().unwrap_or(ImplementationName::Reference.into()), setup, self.timeout)
    }
}
