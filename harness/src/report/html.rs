//! The report as one page that needs nothing else: areas and runes by implementation, a search, and every diff.
//!
//! Invariant: all text from a case or an implementation passes through [`escape`], and the script reads only the page.

use std::collections::{BTreeMap, BTreeSet};

use hoon_interp::limits::Budget;
use hoon_interp::syntax::{self, Feature, ParseOptions};
use similar::ChangeTag;

use super::markup::escaped;
use super::{Outcome, Report, Totals, Verdict, unchecked};
use crate::host::terminal::abridged;

const MAX_TEXT_CHARACTERS: usize = 20_000;

/// One check, with what became of it in each run.
struct Row<'a> {
    area: &'a str,
    source: &'a str,
    runes: Vec<String>,
    outcomes: Vec<Option<&'a Outcome>>,
}

impl Row<'_> {
    fn has_failure(&self) -> bool {
        let is_failure = |verdict: Verdict| verdict.fails_the_run() || verdict.held() == Some(false);
        self.outcomes.iter().flatten().any(|outcome| is_failure(outcome.verdict))
    }
}

pub fn render(report: &Report) -> String {
    let mut rows = BTreeMap::<&str, Row>::new();
    for (column, run) in report.runs.iter().enumerate() {
        for outcome in &run.outcomes {
            let row = rows.entry(&outcome.name).or_insert_with(|| {
                let source = outcome.source.as_deref().unwrap_or_default();
                Row { area: &outcome.area, source, runes: runes_in(source), outcomes: vec![None; report.runs.len()] }
            });
            row.outcomes[column] = Some(outcome);
        }
    }
    let mut totals: String = report
        .runs
        .iter()
        .map(|run| format!("<li><b>{}</b>: {}</li>", escape(&run.implementation), Totals::of(&run.outcomes)))
        .collect();
    let warning = |sentence: &String| format!(r#"<li class="mixed">Warning: {}</li>"#, escape(sentence));
    totals.extend(unchecked::sentences(&report.unchecked_jets()).iter().map(warning));
    let areas = matrix(report, &rows, "area", |row| vec![row.area]);
    let runes = matrix(report, &rows, "rune", |row| row.runes.iter().map(String::as_str).collect());
    let (failing, passing): (Vec<_>, Vec<_>) = rows.iter().partition(|(_, row)| row.has_failure());
    let cases: String = failing.into_iter().chain(passing).map(|(name, row)| case(report, name, row)).collect();
    let (style, script) = (include_str!("page.css"), include_str!("page.js"));
    format!(
        include_str!("page.html"),
        style = style,
        script = script,
        totals = totals,
        areas = areas,
        runes = runes,
        cases = cases
    )
}

/// The runes that a source uses, if it parses.
fn runes_in(source: &str) -> Vec<String> {
    let features = syntax::features(source.as_bytes(), &ParseOptions::default(), &Budget::default());
    features.iter().flatten().filter_map(Feature::rune).collect()
}

/// A table of how many checks held, with a row for each group that `groups_of` names and a column for each run.
fn matrix<'a>(
    report: &Report,
    rows: &'a BTreeMap<&str, Row>,
    kind: &str,
    groups_of: impl Fn(&'a Row) -> Vec<&'a str>,
) -> String {
    let mut groups = BTreeMap::<&str, Vec<&Row>>::new();
    for row in rows.values() {
        for group in groups_of(row).into_iter().collect::<BTreeSet<_>>() {
            groups.entry(group).or_default().push(row);
        }
    }
    let mut html = format!("<table><thead><tr><th>{kind}</th>");
    html.extend(report.runs.iter().map(|run| format!("<th>{}</th>", escape(&run.implementation))));
    html += "</tr></thead><tbody>\n";
    for (group, members) in groups {
        let group = escape(group);
        html += &format!(r#"<tr><th><button data-search="{kind}:{group}">{group}</button></th>"#);
        for column in 0..report.runs.len() {
            let results: Vec<_> = members.iter().filter_map(|row| row.outcomes[column]?.verdict.held()).collect();
            let (held, run) = (results.iter().filter(|held| **held).count(), results.len());
            let look = match held {
                _ if run == 0 => r#"class="skipped""#.to_owned(),
                _ if held == run => r#"class="passed""#.to_owned(),
                _ => format!(r#"class="mixed" style="--held: {}%""#, 100 * held / run),
            };
            html += &format!("<td {look}>{held}/{run}</td>");
        }
        html += "</tr>\n";
    }
    html + "</tbody></table>"
}

fn case(report: &Report, name: &str, row: &Row) -> String {
    let (mut badges, mut details) = (String::new(), String::new());
    for (run, outcome) in report.runs.iter().zip(&row.outcomes) {
        let Some(outcome) = outcome else { continue };
        let implementation = escape(&run.implementation);
        let (class, label) = match outcome.verdict {
            Verdict::Passed => ("passed", "passed"),
            Verdict::Failed => ("failed", "failed"),
            Verdict::Skipped => ("skipped", "skipped"),
            Verdict::ExpectedFailure => ("mixed", "expected failure"),
            Verdict::UnexpectedPass => ("failed", "unexpected pass"),
        };
        let whose = if report.runs.len() > 1 { format!("{implementation}: ") } else { String::new() };
        badges += &format!(r#" <span class="badge {class}">{whose}{label}</span>"#);
        if let Some(message) = &outcome.message {
            details += &format!("<h3>{implementation}</h3><pre>{}</pre>", escape(message));
        }
        if !outcome.unchecked_jets.is_empty() {
            badges += &format!(r#" <span class="badge mixed">{whose}unchecked jet</span>"#);
            let warnings = escape(&unchecked::sentences(&outcome.unchecked_jets).join("\n"));
            details += &format!(r#"<pre class="mixed">{warnings}</pre>"#);
        }
        if let Some(difference) = &outcome.difference {
            details += r#"<pre class="diff"><del>--- expected</del><ins>+++ actual</ins>"#;
            for (tag, line) in difference.lines() {
                let element = match tag {
                    ChangeTag::Equal => "span",
                    ChangeTag::Delete => "del",
                    ChangeTag::Insert => "ins",
                };
                details += &format!("<{element}>{}</{element}>", escape(&line));
            }
            details += "</pre>";
        }
    }
    let (name, area, runes, source) =
        (escape(name), escape(row.area), escape(&row.runes.join(" ")), escape(row.source));
    let open = if row.has_failure() { " open" } else { "" };
    format!(
        r#"<details data-area="{area}" data-runes="{runes}"{open}><summary>{name}{badges}</summary><pre class="source">{source}</pre>{details}</details>"#
    ) + "\n"
}

fn escape(text: &str) -> String {
    escaped(&abridged(text, MAX_TEXT_CHARACTERS))
}
