//! `hooncheck dojo`.

use anyhow::Result;

use super::Exit;
use super::flags::{DialectFlag, EngineFlags};
use crate::conformance::dojo;

/// Evaluate Hoon at a prompt, as in a ship's dojo
#[derive(clap::Args)]
#[command(after_help = "`=name expr` binds a name, `=name` unbinds it, and `? expr` shows the type too.
Ctrl-C stops a computation; Ctrl-D leaves.

Examples:
  hooncheck dojo
  hooncheck dojo --kernel pkg/arvo/sys < commands.txt")]
pub struct Arguments {
    #[command(flatten)]
    rules: DialectFlag,
    #[command(flatten)]
    engine: EngineFlags,
}

impl Arguments {
    pub fn run(mut self) -> Result<Exit> {
        self.engine.stand_in_for_a_ship();
        dojo::converse(self.engine.setup()?.in_dialect(self.rules.dialect).engine())?;
        Ok(Exit::Held)
    }
}
