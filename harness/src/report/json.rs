//! The stored form of a report. Fields may be added within a version; none changes its meaning.

use std::borrow::Cow;
use std::path::Path;

use anyhow::{Context, Result};
use serde::{Deserialize, Serialize};

use super::{Report, Run, Totals};
use crate::host::text::TextFile;
use crate::host::version;

const VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
struct StoredReport<'a> {
    version: u32,
    #[serde(skip_deserializing)]
    totals: Totals,
    runs: Cow<'a, [Run]>,
}

pub fn render(report: &Report) -> Result<String> {
    let stored = StoredReport { version: VERSION, totals: report.totals(), runs: Cow::Borrowed(&report.runs) };
    Ok(serde_json::to_string_pretty(&stored)? + "\n")
}

pub fn read(path: &Path) -> Result<Report> {
    parse(&TextFile::read(path)?.text).with_context(|| format!("{} is not a report written by --json", path.display()))
}

fn parse(text: &str) -> Result<Report> {
    #[derive(Deserialize)]
    struct ReportHeader {
        version: u32,
    }
    let ReportHeader { version } = serde_json::from_str(text)?;
    version::require(version, VERSION)?;
    Ok(Report { runs: serde_json::from_str::<StoredReport>(text)?.runs.into_owned() })
}
