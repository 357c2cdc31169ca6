//! The results of any checking command, and the forms in which they are shown and stored.

pub mod compare;
pub(crate) mod diagnostic;
mod diff;
mod effort;
pub mod expected_failures;
pub mod html;
pub mod json;
pub mod junit;
mod markup;
pub mod terminal;
pub(crate) mod unchecked;

use std::fmt;
use std::time::Duration;

pub use effort::Effort;
use hoon_interp::nock::UncheckedJets;
use serde::{Deserialize, Serialize};

/// Everything that one command checked.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Report {
    pub runs: Vec<Run>,
}

/// The checks of one implementation.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Run {
    pub implementation: String,
    #[serde(rename = "results")]
    pub outcomes: Vec<Outcome>,
}

/// What became of one check: a case, a prompt, a test arm, a law or a claim.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Outcome {
    /// Unique within a run, and the same from one run to the next.
    pub name: String,
    /// The group in which it is counted, such as a folder or a file.
    pub area: String,
    pub verdict: Verdict,
    /// Why it failed or was skipped.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub message: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub difference: Option<Difference>,
    /// The Hoon that was checked.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub source: Option<String>,
    #[serde(default, skip_serializing_if = "UncheckedJets::is_empty", with = "unchecked::stored")]
    pub unchecked_jets: UncheckedJets,
    /// Not in JSON, which is the same from one run to the next.
    #[serde(skip)]
    pub time: Duration,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Verdict {
    Passed,
    Failed,
    Skipped,
    /// Failed, as a list of expected failures says. It counts as skipped.
    ExpectedFailure,
    /// Passed, though a list of expected failures says not. It counts as failed.
    UnexpectedPass,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Difference {
    pub expected: String,
    pub actual: String,
}

/// Why a check did not hold.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FailedCheck {
    /// A line that gives the cause, then any detail.
    pub message: String,
    pub difference: Option<Difference>,
}

impl FailedCheck {
    pub fn new(message: impl fmt::Display) -> FailedCheck {
        FailedCheck { message: message.to_string(), difference: None }
    }

    /// A failure that is shown with a diff.
    pub fn differs(message: impl fmt::Display, expected: impl Into<String>, actual: impl Into<String>) -> FailedCheck {
        let difference = Difference { expected: expected.into(), actual: actual.into() };
        FailedCheck { difference: Some(difference), ..FailedCheck::new(message) }
    }
}

impl Outcome {
    pub fn new(name: impl Into<String>, area: impl Into<String>, result: Result<(), FailedCheck>) -> Outcome {
        let (verdict, message, difference) = match result {
            Ok(()) => (Verdict::Passed, None, None),
            Err(failure) => (Verdict::Failed, Some(failure.message), failure.difference),
        };
        let Effort { time, unchecked_jets } = Effort::default();
        Outcome {
            name: name.into(),
            area: area.into(),
            verdict,
            message,
            difference,
            source: None,
            unchecked_jets,
            time,
        }
    }

    /// The outcome of a check, with the time that it took and the unchecked jets that it leaned on.
    pub fn measured(check: impl FnOnce() -> Outcome) -> Outcome {
        let (outcome, effort) = Effort::of(check);
        outcome.after(effort)
    }

    pub fn after(mut self, effort: Effort) -> Outcome {
        self.time += effort.time;
        self.unchecked_jets.include(&effort.unchecked_jets);
        self
    }

    pub fn skipped(name: impl Into<String>, area: impl Into<String>, why: impl fmt::Display) -> Outcome {
        Outcome { verdict: Verdict::Skipped, ..Outcome::new(name, area, Err(FailedCheck::new(why))) }
    }
}

impl Verdict {
    /// Whether the check itself held, whatever was expected of it; nothing if it was not run.
    pub fn held(self) -> Option<bool> {
        match self {
            Verdict::Passed | Verdict::UnexpectedPass => Some(true),
            Verdict::Failed | Verdict::ExpectedFailure => Some(false),
            Verdict::Skipped => None,
        }
    }

    pub fn fails_the_run(self) -> bool {
        matches!(self, Verdict::Failed | Verdict::UnexpectedPass)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
pub struct Totals {
    pub passed: usize,
    pub failed: usize,
    pub skipped: usize,
}

impl Totals {
    pub fn of<'a>(outcomes: impl IntoIterator<Item = &'a Outcome>) -> Totals {
        let mut totals = Totals::default();
        for outcome in outcomes {
            match outcome.verdict {
                Verdict::Passed => totals.passed += 1,
                Verdict::Failed | Verdict::UnexpectedPass => totals.failed += 1,
                Verdict::Skipped | Verdict::ExpectedFailure => totals.skipped += 1,
            }
        }
        totals
    }
}

impl fmt::Display for Totals {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{} passed, {} failed, {} skipped", self.passed, self.failed, self.skipped)
    }
}

impl Report {
    /// A report of one run.
    pub fn single(implementation: impl Into<String>, outcomes: Vec<Outcome>) -> Report {
        Report { runs: vec![Run { implementation: implementation.into(), outcomes }] }
    }

    pub fn totals(&self) -> Totals {
        Totals::of(self.outcomes())
    }

    pub fn outcomes(&self) -> impl Iterator<Item = &Outcome> + Clone {
        self.runs.iter().flat_map(|run| &run.outcomes)
    }

    /// Those that any check leaned on.
    pub fn unchecked_jets(&self) -> UncheckedJets {
        let mut all = UncheckedJets::default();
        self.outcomes().for_each(|outcome| all.include(&outcome.unchecked_jets));
        all
    }
}
