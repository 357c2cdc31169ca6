//! The report for a terminal: each failure, then the totals as the last line.

use similar::ChangeTag;

use super::{Outcome, Report, Run, Totals, unchecked};
use crate::host::terminal::{BAD, GOOD, HEADING, WARNING, abridged, visible};

const MAX_MESSAGE_CHARACTERS: usize = 8000;
const MOST_UNCHECKED_LISTED: usize = 20;

/// The report as styled text.
pub fn render(report: &Report) -> String {
    let mut text = String::new();
    let has_several_runs = report.runs.len() > 1;
    for run in &report.runs {
        let suffix = if has_several_runs { format!(" ({})", visible(&run.implementation)) } else { String::new() };
        for outcome in run.outcomes.iter().filter(|outcome| outcome.verdict.fails_the_run()) {
            text += &format!("{BAD}FAIL{BAD:#} {HEADING}{}{HEADING:#}{suffix}\n", visible(&outcome.name));
            text.extend(details(outcome).lines().map(|line| format!("  {line}\n")));
            if !outcome.unchecked_jets.is_empty() {
                text += &format!("  it leaned on the {}\n", visible(&unchecked::in_brief(&outcome.unchecked_jets)));
            }
            text.push('\n');
        }
        text += &unchecked_lines(run, &suffix);
    }
    for run in report.runs.iter().filter(|_| has_several_runs) {
        text += &format!("{}: {}\n", visible(&run.implementation), Totals::of(&run.outcomes));
    }
    let totals = report.totals();
    let style = if totals.failed == 0 { GOOD } else { BAD };
    text + &format!("{style}{totals}{style:#}\n")
}

/// The checks that leaned on an unchecked jet, of those that are not shown as failures.
fn unchecked_lines(run: &Run, suffix: &str) -> String {
    let mut leaning = run.outcomes.iter().filter(|it| !it.unchecked_jets.is_empty() && !it.verdict.fails_the_run());
    let line = |outcome: &Outcome| {
        let (name, jets) = (visible(&outcome.name), unchecked::in_brief(&outcome.unchecked_jets));
        format!("{WARNING}UNCHECKED{WARNING:#} {name}{suffix}: it leaned on the {}\n", visible(&jets))
    };
    let listed: String = leaning.by_ref().take(MOST_UNCHECKED_LISTED).map(line).collect();
    match leaning.count() {
        0 => listed,
        more => format!("{listed}{WARNING}UNCHECKED{WARNING:#} and {more} more{suffix}; a report file marks each\n"),
    }
}

/// The message and diff of an outcome, as styled text.
fn details(outcome: &Outcome) -> String {
    let message = abridged(outcome.message.as_deref().unwrap_or_default(), MAX_MESSAGE_CHARACTERS);
    let mut text = format!("{}\n", visible(message.trim_end()));
    if let Some(difference) = &outcome.difference {
        text += &format!("{BAD}--- expected{BAD:#}\n{GOOD}+++ actual{GOOD:#}\n");
        for (tag, line) in difference.lines() {
            text += &match tag {
                ChangeTag::Equal => format!("{line}\n"),
                ChangeTag::Delete => format!("{BAD}{line}{BAD:#}\n"),
                ChangeTag::Insert => format!("{GOOD}{line}{GOOD:#}\n"),
            };
        }
    }
    text
}

/// The message and diff of an outcome, without colour.
pub fn plain_details(outcome: &Outcome) -> String {
    anstream::adapter::strip_str(&details(outcome)).to_string()
}
