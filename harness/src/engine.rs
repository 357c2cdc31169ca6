//! The interpreter as the command line sets it up.

use std::path::Path;

use anyhow::Result;
use hoon_interp::limits::Limits;
use hoon_interp::nock::JetMode;

/// What each thread needs to make its own engine.
#[derive(Clone, Default)]
pub struct Setup {
    pub limits: Limits,
    pub jets: JetMode,
}

impl Setup {
    pub fn new(kernel: Option<&Path>, limits: Limits, jets: JetMode) -> Result<Setup> {
        anyhow::ensure!(kernel.is_none(), "--kernel is not available yet");
        Ok(Setup { limits, jets })
    }
}
