//! What a set of cases exercises, of the language and of a real kernel's compiler.
//!
//! Invariant: nothing is taken from a case's name or folder but whether it is good or bad.

mod kernel;
mod language;
mod library;

use anyhow::Result;
pub use kernel::measure_kernel;
pub use language::measure_language;
use serde::Serialize;

use super::suite::Case;
use crate::host::terminal::{BAD, GOOD, HEADING, visible};
use crate::implementation::protocol::{Detail, Request};

const VERSION: u32 = 1;

/// Everything of one kind, divided by whether some case exercises it.
#[derive(Debug, Serialize)]
pub struct Measure {
    name: String,
    covered: Vec<String>,
    missing: Vec<String>,
}

impl Measure {
    fn new(name: impl Into<String>, items: impl IntoIterator<Item = (String, bool)>) -> Measure {
        let mut measure = Measure { name: name.into(), covered: Vec::new(), missing: Vec::new() };
        for (item, is_covered) in items {
            if is_covered { measure.covered.push(item) } else { measure.missing.push(item) }
        }
        measure
    }
}

/// The measures as styled text: a line for each, after what they miss if that is wanted.
pub fn render(measures: &[Measure], lists_missing: bool) -> String {
    let mut text = String::new();
    for Measure { name, missing, .. } in measures.iter().filter(|measure| lists_missing && !measure.missing.is_empty())
    {
        text += &format!("{HEADING}missing from {name}{HEADING:#}\n");
        text.extend(missing.iter().map(|item| format!("  {}\n", visible(item).replace('\n', "\\n"))));
        text.push('\n');
    }
    for Measure { name, covered, missing } in measures {
        let style = if missing.is_empty() { GOOD } else { BAD };
        text += &format!("{name:<18}{style}{:>5}{style:#} of {}\n", covered.len(), covered.len() + missing.len());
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

/// What a case asks, unless it cannot be read or is in another dialect than Hoon 136.
fn request_of(case: &Case) -> Option<Request> {
    let settings = case.settings().filter(|settings| settings.dialect.is_standard())?;
    Some(Request { detail: Detail::Answer, ..Request::new(case.source()?, settings.subject) })
}
