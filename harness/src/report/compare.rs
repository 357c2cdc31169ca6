//! What changed between two reports.

use std::collections::{BTreeMap, BTreeSet};

use super::Report;
use crate::host::terminal::{BAD, GOOD, HEADING, visible};

/// The names of the checks whose result changed. A skipped check counts as absent.
#[derive(Debug, Default)]
pub struct Comparison {
    pub fixed: Vec<String>,
    pub broken: Vec<String>,
    pub added_failing: Vec<String>,
    pub added_passing: Vec<String>,
    pub removed: Vec<String>,
}

impl Comparison {
    /// Reports of one run each are compared whatever their implementations; otherwise runs are paired by name.
    pub fn between(old: &Report, new: &Report) -> Comparison {
        let by_implementation = old.runs.len() > 1 || new.runs.len() > 1;
        let (old, new) = (results(old, by_implementation), results(new, by_implementation));
        let mut comparison = Comparison::default();
        for name in old.keys().chain(new.keys()).collect::<BTreeSet<_>>() {
            let list = match (old.get(name), new.get(name)) {
                (Some(false), Some(true)) => &mut comparison.fixed,
                (Some(true), Some(false)) => &mut comparison.broken,
                (None, Some(false)) => &mut comparison.added_failing,
                (None, Some(true)) => &mut comparison.added_passing,
                (_, None) => &mut comparison.removed,
                _ => continue,
            };
            list.push(name.clone());
        }
        comparison
    }

    pub fn has_new_failures(&self) -> bool {
        !self.broken.is_empty() || !self.added_failing.is_empty()
    }

    /// The comparison as styled text.
    pub fn render(&self) -> String {
        let lists = [
            ("fixed", GOOD, &self.fixed),
            ("broke", BAD, &self.broken),
            ("new and failing", BAD, &self.added_failing),
            ("no longer run", HEADING, &self.removed),
        ];
        let mut text = String::new();
        for (label, style, names) in lists {
            text.extend(names.iter().map(|name| format!("{style}{label}{style:#}: {}\n", visible(name))));
        }
        let added = self.added_failing.len() + self.added_passing.len();
        let (fixed, broken, removed) = (self.fixed.len(), self.broken.len(), self.removed.len());
        text + &format!("{fixed} fixed, {broken} broke, {added} new, {removed} no longer run\n")
    }
}

fn results(report: &Report, by_implementation: bool) -> BTreeMap<String, bool> {
    let mut results = BTreeMap::new();
    for run in &report.runs {
        let suffix = if by_implementation { format!(" ({})", run.implementation) } else { String::new() };
        let outcomes = run.outcomes.iter();
        results.extend(
            outcomes.filter_map(|outcome| Some((format!("{}{suffix}", outcome.name), outcome.verdict.held()?))),
        );
    }
    results
}
