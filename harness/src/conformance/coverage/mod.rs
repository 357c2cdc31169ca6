//! What a set of cases exercises, of the language and of a real kernel's compiler.
//!
//! Invariant: nothing is taken from a case's name or folder but whether it is good or bad. Only mutants are held to
//! its `.output` file.

mod kernel;
mod language;
mod library;
mod mutation;
mod survey;
mod unreachable;

use std::collections::BTreeMap;

use anyhow::{Context, Result};
pub use kernel::measure_kernel;
pub use language::measure_language;
pub use mutation::MutantSample;
use serde::{Deserialize, Serialize};
pub use survey::Scout;

use super::suite::Case;
use crate::host::terminal::{BAD, GOOD, HEADING, visible};
use crate::host::version;
use crate::implementation::protocol::{Detail, Request};

const VERSION: u32 = 1;

/// Everything of one kind, divided by whether some case exercises it.
#[derive(Debug, Serialize)]
pub struct Measure {
    name: String,
    covered: Vec<String>,
    missing: Vec<String>,
    /// What no case could exercise, by the reason.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    left_out: BTreeMap<&'static str, Vec<String>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Coverage {
    Covered,
    Missing,
    LeftOut(&'static str),
}

impl From<bool> for Coverage {
    fn from(is_covered: bool) -> Coverage {
        if is_covered { Coverage::Covered } else { Coverage::Missing }
    }
}

impl Measure {
    fn new(name: impl Into<String>, items: impl IntoIterator<Item = (String, impl Into<Coverage>)>) -> Measure {
        let (mut covered, mut missing, mut left_out) = (Vec::new(), Vec::new(), BTreeMap::<_, Vec<_>>::new());
        for (item, coverage) in items {
            match coverage.into() {
                Coverage::Covered => covered.push(item),
                Coverage::Missing => missing.push(item),
                Coverage::LeftOut(reason) => left_out.entry(reason).or_default().push(item),
            }
        }
        Measure { name: name.into(), covered, missing, left_out }
    }
}

/// The measures as styled text: a line for each, after what they miss if that is wanted. Mutants that survive are always
/// listed.
pub fn render(measures: &[Measure], lists_missing: bool) -> String {
    let list = |heading: String, items: &[String]| {
        let lines: String = items.iter().map(|item| format!("  {}\n", visible(item).replace('\n', "\\n"))).collect();
        if items.is_empty() { lines } else { format!("{HEADING}{heading}{HEADING:#}\n{lines}\n") }
    };
    let mut text = String::new();
    for Measure { name, missing, left_out, .. } in measures {
        if lists_missing || name == mutation::MEASURE {
            text += &list(format!("missing from {name}"), missing);
            text.extend(left_out.iter().map(|(reason, items)| list(format!("left out of {name}: {reason}"), items)));
        }
    }
    for Measure { name, covered, missing, left_out } in measures {
        let style = if missing.is_empty() { GOOD } else { BAD };
        text += &format!("{name:<18}{style}{:>5}{style:#} of {}", covered.len(), covered.len() + missing.len());
        text += &match left_out.values().map(Vec::len).sum() {
            0 => "\n".to_owned(),
            count => format!(", and {count} left out\n"),
        };
    }
    text
}

/// The stored form. Fields and measures may be added within a version; none changes its meaning.
pub fn to_json(measures: &[Measure]) -> Result<String> {
    #[derive(Serialize)]
    struct StoredCoverage<'a> {
        version: u32,
        measures: &'a [Measure],
    }
    Ok(serde_json::to_string_pretty(&StoredCoverage { version: VERSION, measures })? + "\n")
}

/// The branches that a stored report lists as missing, as [`CodeProbe::describe_branch`] gives them.
///
/// [`CodeProbe::describe_branch`]: crate::implementation::kernel::CodeProbe::describe_branch
pub fn missing_branches(json: &str) -> Result<Vec<String>> {
    #[derive(Deserialize)]
    struct ReadCoverage {
        version: u32,
        measures: Vec<ReadMeasure>,
    }
    #[derive(Deserialize)]
    struct ReadMeasure {
        name: String,
        missing: Vec<String>,
    }
    let ReadCoverage { version, measures } = serde_json::from_str(json)?;
    version::require(version, VERSION)?;
    let branches = measures.into_iter().find(|measure| measure.name == kernel::BRANCHES);
    Ok(branches.context("it has no measure of branches, which needs --impl kernel:PATH")?.missing)
}

/// What a case asks, unless it cannot be read or is in another dialect than Hoon 136.
fn request_of(case: &Case) -> Option<Request> {
    let settings = case.settings().filter(|settings| settings.dialect.is_standard())?;
    Some(Request { detail: Detail::Answer, ..Request::new(case.source()?, settings.subject) })
}
