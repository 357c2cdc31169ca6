//! `hooncheck completions`.

use std::io::Write;

use anyhow::Result;
use clap::CommandFactory;

use super::{CommandLine, Exit};

/// Print a completion script for a shell
#[derive(clap::Args)]
#[command(after_help = "Example:\n  hooncheck completions bash > ~/.local/share/bash-completion/completions/hooncheck")]
pub struct Arguments {
    shell: clap_complete::Shell,
}

impl Arguments {
    pub fn run(self) -> Result<Exit> {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut CommandLine::command(), "hooncheck", &mut script);
        std::io::stdout().write_all(&script)?;
        Ok(Exit::Held)
    }
}
