//! The places that change, and the report of them.

use std::collections::{BTreeMap, BTreeSet};

use hoon_interp::aura::draft::{self, Obstacle};
use hoon_interp::noun::Term;
use hoon_interp::syntax::ast::Position;
use hoon_interp::types::Objection;

use crate::host::terminal::{BAD, GOOD, HEADING, abridged, visible};
use crate::report::{FailedCheck, Outcome, Report};

const MOST_CHARACTERS: usize = 2000;
/// The area of a file as a whole. That of a change is its rule.
const FILES: &str = "files";

/// Its name, which reports store, and what it finds.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct DraftRule(&'static str, &'static str);

impl DraftRule {
    pub const SYNTAX: DraftRule = DraftRule("syntax", "only one dialect can read it");
    const MAJOR: DraftRule = DraftRule("nesting-major", "an aura stands where an extension of it is needed");
    const EMPTY: DraftRule = DraftRule("nesting-empty", "a written @ stands where a major part is needed");
    const WIDTH: DraftRule = DraftRule("nesting-width", "an aura is wider than the one needed, or unlimited");
    const MINOR: DraftRule = DraftRule("nesting-minor", "the minor parts differ");
    const LITERAL: DraftRule = DraftRule("sanity-literal", "a literal is not sane");
    pub const CHECK: DraftRule = DraftRule("sanity-check", "a mold or +sane may answer otherwise when it runs");
    pub const VALUE: DraftRule = DraftRule("printing-value", "the values of an aura print otherwise");
    pub const CALL: DraftRule = DraftRule("printing-call", "+scot, +scow or +co gives other text");

    const ALL: [DraftRule; 9] = [
        DraftRule::SYNTAX,
        DraftRule::MAJOR,
        DraftRule::EMPTY,
        DraftRule::WIDTH,
        DraftRule::MINOR,
        DraftRule::LITERAL,
        DraftRule::CHECK,
        DraftRule::VALUE,
        DraftRule::CALL,
    ];
}

/// An aura as a source writes it.
pub(super) fn shown(aura: &Term) -> String {
    format!("@{}", draft::spelling(aura).to_text())
}

/// The changes in one file, by line, column and rule.
#[derive(Default)]
pub(super) struct Changes(BTreeMap<(u64, u64, DraftRule), BTreeSet<String>>);

impl Changes {
    pub fn add(&mut self, place: &Position, rule: DraftRule, detail: String) {
        self.0.entry((place.line, place.column, rule)).or_default().insert(detail);
    }

    pub fn has(&self, rule: DraftRule) -> bool {
        self.0.keys().any(|key| key.2 == rule)
    }

    pub fn add_objection(&mut self, place: &Position, objection: &Objection) {
        let (rule, detail) = match objection {
            Objection::Nesting { need, have } => {
                let rule = match draft::obstacle(need, have) {
                    Some(Obstacle::NoMajor) => DraftRule::EMPTY,
                    Some(Obstacle::Width) => DraftRule::WIDTH,
                    Some(Obstacle::Minor) => DraftRule::MINOR,
                    Some(Obstacle::Major) | None => DraftRule::MAJOR,
                };
                (rule, format!("need {}, have {}", shown(need), shown(have)))
            }
            Objection::Insane { aura, value } => {
                let bytes = value.to_bytes().escape_ascii().to_string();
                (DraftRule::LITERAL, format!("the bytes '{}' are not a sane {}", abridged(&bytes, 60), shown(aura)))
            }
        };
        self.add(place, rule, detail);
    }

    /// A failure for each change, and one for the file if it could not be checked to the end. Otherwise, a pass.
    pub fn outcomes(self, file: &str, checked: Result<(), String>) -> Vec<Outcome> {
        let failure = |((line, column, DraftRule(rule, _)), details): ((u64, u64, DraftRule), BTreeSet<String>)| {
            let message = Vec::from_iter(details).join("; ");
            Outcome::new(format!("{file}:{line}:{column}:{rule}"), rule, Err(FailedCheck::new(message)))
        };
        let mut outcomes: Vec<_> = self.0.into_iter().map(failure).collect();
        if outcomes.is_empty() || checked.is_err() {
            outcomes.push(Outcome::new(file, FILES, checked.map_err(FailedCheck::new)));
        }
        outcomes
    }
}

/// A line for each change, then the counts by rule, then the totals, as styled text.
pub(crate) fn render(report: &Report) -> String {
    let outcomes = || report.runs.iter().flat_map(|run| &run.outcomes);
    let mut text = String::new();
    for Outcome { name, area, message, .. } in outcomes().filter(|outcome| outcome.verdict.fails_the_run()) {
        let message = abridged(message.as_deref().unwrap_or_default().trim_end(), MOST_CHARACTERS);
        let message = visible(&message).replace('\n', "\n  ");
        text += &match name.strip_suffix(area.as_str()).filter(|place| place.ends_with(':')) {
            Some(place) => format!("{HEADING}{}{HEADING:#} {BAD}{area}{BAD:#}: {message}\n", visible(place)),
            None => format!("{BAD}FAIL{BAD:#} {HEADING}{}{HEADING:#}\n  {message}\n", visible(name)),
        };
    }
    text.extend((!text.is_empty()).then_some('\n'));
    let count = |area: &str| outcomes().filter(|it| it.area == area && it.verdict.held() == Some(false)).count();
    text.extend(DraftRule::ALL.map(|DraftRule(name, meaning)| format!("{:>6}  {name:<16}{meaning}\n", count(name))));
    if count(FILES) > 0 {
        text += &format!("{:>6}  {FILES:<16}could not be checked to the end\n", count(FILES));
    }
    let totals = report.totals();
    let style = if totals.failed == 0 { GOOD } else { BAD };
    text + &format!("\n{style}{totals}{style:#}\n")
}
