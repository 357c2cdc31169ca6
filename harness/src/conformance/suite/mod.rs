//! Suites in KHoon's layout: `good/NAME.hoon` must print `good/NAME.hoon.output`, and `bad/NAME.hoon` must fail.
//!
//! Nothing in a suite is passed over in silence: a file that cannot be run is a case that fails.

#[cfg(not(suites_packed))]
mod archive;
mod discover;
pub(crate) mod embedded;
mod judge;
mod reason;
mod settings;
mod sitting;

use std::path::PathBuf;

pub use discover::discover;
pub(crate) use discover::{are_whole, built_in};
pub use judge::Mode;
pub use settings::Settings;
pub(crate) use sitting::Sitting;

use crate::host::text::TextFile;

pub(crate) const EMPTY_SUITE: &str = "the suite is empty: there is no good/NAME.hoon or bad/NAME.hoon here";

#[derive(Clone, Debug)]
pub struct Case {
    /// The path within its suite, without the extension: `runes/wut/good/wutcol-wide`.
    pub name: String,
    /// The folder that holds its `good` or `bad` folder.
    pub area: String,
    /// The case, or why it cannot be run.
    content: Result<Content, String>,
}

#[derive(Clone, Debug)]
struct Content {
    kind: Expectation,
    source: String,
    settings: Settings,
    output: Option<TextFile>,
    output_path: PathBuf,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Expectation {
    Good,
    Bad,
}

impl Case {
    pub fn source(&self) -> Option<&str> {
        self.content.as_ref().ok().map(|content| content.source.as_str())
    }

    /// Whether it only stands for a path that holds no case, and is named by that path.
    pub fn is_empty_suite(&self) -> bool {
        self.content.as_ref().is_err_and(|problem| problem == EMPTY_SUITE)
    }

    /// Whether it must fail.
    pub fn is_bad(&self) -> bool {
        self.content.as_ref().is_ok_and(|content| content.kind == Expectation::Bad)
    }

    pub fn settings(&self) -> Option<Settings> {
        self.content.as_ref().ok().map(|content| content.settings)
    }
}
