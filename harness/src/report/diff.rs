//! The lines in which an answer differs from the one expected, cut to a size that someone can read.

use std::time::Duration;

use similar::{ChangeTag, TextDiff};

use super::Difference;
use crate::host::terminal::{abridged, visible};

const CONTEXT_LINES: usize = 3;
const MAX_LINES: usize = 200;
const MAX_LINE_CHARACTERS: usize = 2000;

impl Difference {
    /// Each line with its sign, `-` for expected and `+` for actual.
    pub(super) fn lines(&self) -> Vec<(ChangeTag, String)> {
        let expected: Vec<_> = self.expected.split_terminator('\n').collect();
        let actual: Vec<_> = self.actual.split_terminator('\n').collect();
        let diff = TextDiff::configure().timeout(Duration::from_secs(1)).diff_slices(&expected, &actual);
        let mut lines = Vec::new();
        for (index, group) in diff.grouped_ops(CONTEXT_LINES).iter().enumerate() {
            if index > 0 {
                lines.push((ChangeTag::Equal, " ...".to_owned()));
            }
            for change in group.iter().flat_map(|operation| diff.iter_changes(operation)) {
                if lines.len() >= MAX_LINES {
                    lines.push((ChangeTag::Equal, " ... (the diff goes on)".to_owned()));
                    return lines;
                }
                let text = abridged(change.value(), MAX_LINE_CHARACTERS);
                let remark = if text.ends_with(' ') { "(a space ends the line)" } else { "" };
                lines.push((change.tag(), format!("{}{}{remark}", change.tag(), visible(&text))));
            }
        }
        lines
    }
}
