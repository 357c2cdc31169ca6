//! A list of checks that are known to fail: one name a line, with comments after `#`.
//!
//! The list cannot go stale unnoticed: an entry that passes, or that names nothing, fails the run.

use std::collections::BTreeSet;
use std::path::Path;

use anyhow::Result;

use super::{FailedCheck, Outcome, Run, Verdict};
use crate::host::text::TextFile;

#[derive(Clone, Debug)]
pub struct ExpectedFailures {
    file_name: String,
    names: BTreeSet<String>,
}

impl ExpectedFailures {
    pub fn read(path: &Path) -> Result<ExpectedFailures> {
        let names = TextFile::read(path)?.text.lines().filter_map(name_on).map(str::to_owned).collect();
        Ok(ExpectedFailures { file_name: path.display().to_string(), names })
    }

    pub fn lists(&self, name: &str) -> bool {
        self.names.contains(name) || self.names.contains(&format!("{name}.hoon"))
    }

    /// Changes the verdicts of the listed checks. Only a whole run can show that an entry names nothing.
    pub fn apply(&self, run: &mut Run, is_whole_run: bool) {
        let mut unseen = self.names.clone();
        for outcome in &mut run.outcomes {
            if !(unseen.remove(&outcome.name) | unseen.remove(&format!("{}.hoon", outcome.name))) {
                continue;
            }
            match outcome.verdict.held() {
                Some(false) => outcome.verdict = Verdict::ExpectedFailure,
                Some(true) => {
                    outcome.verdict = Verdict::UnexpectedPass;
                    outcome.message = Some(format!("it now passes: remove it from {}", self.file_name));
                }
                None => {}
            }
        }
        for name in unseen.into_iter().filter(|_| is_whole_run) {
            let failure = FailedCheck::new(format!("nothing has this name: remove it from {}", self.file_name));
            run.outcomes.push(Outcome::new(name, &self.file_name, Err(failure)));
        }
    }
}

/// A `#` begins a comment at the start of a line or after white space, so a name may contain one.
fn name_on(line: &str) -> Option<&str> {
    let opens_comment = |at: &usize| *at == 0 || line[..*at].ends_with(char::is_whitespace);
    let end = line.match_indices('#').map(|(at, _)| at).find(opens_comment).unwrap_or(line.len());
    Some(line[..end].trim()).filter(|name| !name.is_empty())
}
