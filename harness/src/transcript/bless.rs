//! Rewriting stale answers. Every other line, with its own line end, stays as it was.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use super::screen::Entry;
use crate::terminal::visible;

pub struct Edit {
    /// The places in the file of the lines to take out.
    removed: Vec<usize>,
    /// The place of the line after which the new ones go.
    after: usize,
    added: Vec<String>,
}

impl Edit {
    /// Puts an answer in place of these lines of an entry's old one.
    pub fn new(entry: &Entry, stale: Range<usize>, answer: &str) -> Edit {
        let above = entry.answer[..stale.start].last().map_or(entry.last_input_line, |line| line.index);
        let removed: Vec<_> = entry.answer[stale].iter().map(|line| line.index).collect();
        let added = answer.lines().map(|line| format!("{}{}", entry.margin, visible(line))).collect();
        Edit { after: removed.first().copied().unwrap_or(above).max(entry.last_input_line), removed, added }
    }
}

/// `text` still has its own line ends. A new line gets the end of the one that it replaces or follows.
pub fn apply(text: &str, edits: &[Edit]) -> String {
    let removed: HashSet<_> = edits.iter().flat_map(|edit| &edit.removed).collect();
    let added: HashMap<_, _> = edits.iter().map(|edit| (edit.after, &edit.added)).collect();
    let separator = if text.contains('\n') || !text.contains('\r') { "\n" } else { "\r" };
    let (mut blessed, mut line_end) = (String::new(), separator);
    for (index, line) in text.split_inclusive(separator).enumerate() {
        let old = ["\r\n", separator].into_iter().find_map(|end| Some((line.strip_suffix(end)?, end)));
        let content;
        (content, line_end) = old.unwrap_or((line, line_end));
        let new = added.get(&index).into_iter().flat_map(|lines| lines.iter().map(String::as_str));
        for line in (!removed.contains(&index)).then_some(content).into_iter().chain(new) {
            blessed.extend([line, line_end]);
        }
    }
    if !text.ends_with(separator) {
        blessed.truncate(blessed.len().saturating_sub(line_end.len()));
    }
    blessed
}
