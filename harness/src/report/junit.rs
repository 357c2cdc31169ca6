//! The report as JUnit XML, for CI servers: a suite for each implementation, and a class for each area.

use anyhow::Result;
use quick_junit::{NonSuccessKind, TestCase, TestCaseStatus, TestSuite};

use super::terminal::plain_details;
use super::{Outcome, Report, Verdict};
use crate::terminal::visible;

pub fn render(report: &Report) -> Result<String> {
    let mut document = quick_junit::Report::new("hooncheck");
    for run in &report.runs {
        let mut suite = TestSuite::new(run.implementation.as_str());
        suite.add_test_cases(run.outcomes.iter().map(test_case));
        document.add_test_suite(suite);
    }
    Ok(document.to_string()?)
}

fn test_case(outcome: &Outcome) -> TestCase {
    let mut status = match outcome.verdict {
        Verdict::Passed => TestCaseStatus::success(),
        Verdict::Failed | Verdict::UnexpectedPass => TestCaseStatus::non_success(NonSuccessKind::Failure),
        Verdict::Skipped | Verdict::ExpectedFailure => TestCaseStatus::skipped(),
    };
    if outcome.verdict != Verdict::Passed {
        let details = plain_details(outcome);
        status.set_message(details.lines().next().unwrap_or_default()).set_description(details.as_str());
    }
    let mut case = TestCase::new(&*visible(&outcome.name), status);
    case.set_classname(&*visible(&outcome.area));
    case
}
