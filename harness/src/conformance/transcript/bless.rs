//! Rewriting stale answers. Every other line, with its own line end, stays as it was.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use super::conversation::Conversation;
use super::page;
use super::screen::Exchange;
use crate::host::terminal::visible;

/// Which answers are written into the files. Each takes in those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Blessing {
    None,
    Stale,
    /// Those of the expressions that show none.
    Unanswered,
    /// The failures of the bindings that show none, and so say that they worked.
    All,
}

impl Blessing {
    /// What it comes to in one file. One with no answers is waiting for them, but the text of a page that has some may
    /// give the others, or leave them to the reader.
    pub(super) fn in_file(self, conversation: &Conversation, is_page: bool) -> Blessing {
        match self {
            Blessing::None => self,
            _ if conversation.exchanges().all(|exchange| exchange.answer.is_empty()) => Blessing::All,
            _ if is_page => self,
            _ => self.max(Blessing::Unanswered),
        }
    }
}

pub struct Rewrite {
    /// The places in the file of the lines to take out.
    removed: Vec<usize>,
    /// The place of the line after which the new ones go.
    after: usize,
    added: Vec<String>,
}

impl Rewrite {
    /// Puts an answer in place of these lines of an exchange's old one.
    pub fn new(exchange: &Exchange, stale: Range<usize>, answer: &str) -> Rewrite {
        let above = exchange.answer[..stale.start].last().map_or(exchange.last_input_line, |line| line.index);
        let removed: Vec<_> = exchange.answer[stale].iter().map(|line| line.index).collect();
        // A blank line would end the answer, if a sentence followed it.
        let filled = answer.lines().filter(|line| !line.trim().is_empty());
        let added = filled.map(|line| format!("{}{}", exchange.margin, visible(line))).collect();
        Rewrite { after: removed.first().copied().unwrap_or(above).max(exchange.last_input_line), removed, added }
    }

    /// Whether it writes an answer where there was none.
    pub fn only_adds(&self) -> bool {
        self.removed.is_empty()
    }

    pub fn adds_a_fence(&self) -> bool {
        self.added.iter().any(|line| page::is_fence(line))
    }
}

/// `text` still has its own line ends. A new line gets the end of the one that it replaces or follows.
pub fn apply(text: &str, rewrites: &[&Rewrite]) -> String {
    let removed: HashSet<_> = rewrites.iter().flat_map(|rewrite| &rewrite.removed).collect();
    let added: HashMap<_, _> = rewrites.iter().map(|rewrite| (rewrite.after, &rewrite.added)).collect();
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
