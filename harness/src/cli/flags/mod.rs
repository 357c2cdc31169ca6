//! The groups of flags that several commands share. Each is taken with `#[command(flatten)]`.

mod engine;
mod implementation;
mod report;
mod run;

use std::time::Duration;

pub use engine::EngineFlags;
pub use implementation::ImplementationFlags;
pub use report::{ReportFiles, ReportFlags, conclude};
pub use run::{RunFlags, jobs_or_cores};

use crate::implementation::protocol::{Dialect, Subject};

/// As good as for ever, and short enough to be added to the clock.
const LONGEST_TIME: Duration = Duration::from_secs(1 << 31);

#[derive(Clone, Copy, Debug, clap::Args)]
pub struct SubjectFlags {
    /// What expressions are evaluated against
    #[arg(long, value_enum, default_value_t)]
    pub subject: Subject,
    #[command(flatten)]
    pub rules: DialectFlag,
}

#[derive(Clone, Copy, Debug, clap::Args)]
pub struct DialectFlag {
    /// The rules for auras: those of Hoon 136, or of the draft UIP-0107
    #[arg(long, value_enum, default_value_t)]
    pub dialect: Dialect,
}

/// Every flag that takes a time reads it so. A number alone is seconds.
pub fn duration(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.trim_end_matches('s').parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    let duration = seconds.or_else(|| humantime::parse_duration(text).ok());
    let duration = duration.filter(|duration| !duration.is_zero()).map(|duration| duration.min(LONGEST_TIME));
    duration.ok_or("expected a time above 0, such as 30s, 10m or 2h")
}
