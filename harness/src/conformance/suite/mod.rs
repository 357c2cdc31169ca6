//! Suites in KHoon's layout: `good/NAME.hoon` must print `good/NAME.hoon.output`, and `bad/NAME.hoon` must fail.
//! Beside them, `NAME.questions.jsonl` holds cases of nouns, Nock and atoms.
//!
//! Nothing in a suite is passed over in silence: a file that cannot be run is a case that fails.

#[cfg(not(suites_packed))]
mod archive;
mod as_nock;
mod discover;
pub(crate) mod embedded;
mod judge;
mod questions;
mod reason;
mod settings;
mod sitting;

use std::path::PathBuf;

pub use discover::discover;
pub(crate) use discover::{are_whole, built_in};
pub use judge::Mode;
pub(crate) use judge::could_ask_nothing;
use questions::QuestionCase;
pub(crate) use questions::{QUESTIONS_SUFFIX, QuestionLine};
pub use settings::Settings;
pub(crate) use sitting::Sitting;

use crate::host::text::TextFile;

pub(crate) const EMPTY_SUITE: &str =
    "the suite is empty: there is no good/NAME.hoon, bad/NAME.hoon or NAME.questions.jsonl here";

#[derive(Clone, Debug)]
pub struct Case {
    /// The path within its suite, without the extension: `runes/wut/good/wutcol-wide`.
    pub name: String,
    /// The folder that holds its `good` or `bad` folder, or its file of questions.
    pub area: String,
    /// The case, or why it cannot be run.
    content: Result<Content, String>,
}

#[derive(Clone, Debug)]
enum Content {
    Hoon(HoonCase),
    Question(QuestionCase),
}

#[derive(Clone, Debug)]
struct HoonCase {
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
    fn hoon(&self) -> Option<&HoonCase> {
        if let Ok(Content::Hoon(case)) = &self.content { Some(case) } else { None }
    }

    /// Its Hoon.
    pub fn source(&self) -> Option<&str> {
        self.hoon().map(|case| case.source.as_str())
    }

    /// Whether it is below the level of Hoon.
    pub fn is_question(&self) -> bool {
        matches!(self.content, Ok(Content::Question(_)))
    }

    /// Whether it only stands for a path that holds no case, and is named by that path.
    pub fn is_empty_suite(&self) -> bool {
        self.content.as_ref().is_err_and(|problem| problem == EMPTY_SUITE)
    }

    /// Whether it is Hoon that must fail.
    pub fn is_bad(&self) -> bool {
        self.hoon().is_some_and(|case| case.kind == Expectation::Bad)
    }

    pub fn settings(&self) -> Option<Settings> {
        self.hoon().map(|case| case.settings)
    }
}
