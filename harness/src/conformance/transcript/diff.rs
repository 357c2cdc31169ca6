//! The words in which two answers differ, marked as `git diff --word-diff` marks them.

use std::time::Duration;

use similar::{ChangeTag, TextDiff};

use super::words::{self, Words};

const CONTEXT_WORDS: usize = 8;

/// One line for each stretch of changes, with `[-removed-]` and `{+added+}` words.
pub fn by_words(shown: &Words, answer: &Words) -> String {
    let [shown, answer] = [shown, answer].map(|words| words.iter().map(String::as_str).collect::<Vec<_>>());
    let diff = TextDiff::configure().timeout(Duration::from_secs(1)).diff_slices(&shown, &answer);
    let line = |operations: &Vec<_>| {
        let changes: Vec<_> = operations.iter().flat_map(|operation| diff.iter_changes(operation)).collect();
        let (mut text, mut previous) = (String::new(), None);
        for run in changes.chunk_by(|left, right| left.tag() == right.tag()) {
            let (open, close) = match run[0].tag() {
                ChangeTag::Equal => ("", ""),
                ChangeTag::Delete => ("[-", "-]"),
                ChangeTag::Insert => ("{+", "+}"),
            };
            for (index, word) in run.iter().map(|change| change.value()).enumerate() {
                let is_spaced = previous.is_some_and(|previous| words::stand_apart(previous, word));
                text.extend([if is_spaced { " " } else { "" }, if index == 0 { open } else { "" }, word]);
                previous = Some(word);
            }
            text += close;
        }
        text
    };
    diff.grouped_ops(CONTEXT_WORDS).iter().map(line).collect::<Vec<_>>().join("\n")
}
