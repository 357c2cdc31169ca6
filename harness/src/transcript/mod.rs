//! Dojo transcripts: finding their prompts, replaying them, and comparing or rewriting their answers.
//!
//! A file is one conversation, so its bindings last from one block to the next. A prompt that cannot be replayed is
//! skipped, never passed, and `--bless` leaves it alone.

mod bless;
mod compare;
mod context;
mod diff;
mod judge;
mod other;
mod page;
mod replay;
mod screen;
mod words;
mod zuse;

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use judge::Finding;
pub use replay::Replayer;
use screen::Conversation;

use crate::files;
use crate::report::Outcome;
use crate::suite::Mode;
use crate::text::{self, TextFile};

const MARKDOWN_EXTENSIONS: [&str; 3] = ["md", "markdown", "mdx"];
const SCREEN_EXTENSIONS: [&str; 3] = ["dojo", "txt", "log"];

/// A file with at least one prompt.
pub struct Transcript {
    pub name: String,
    path: PathBuf,
    bytes: Vec<u8>,
    conversation: Conversation,
}

/// The transcripts at or under each path. Finding none is a mistake, not a success.
pub fn discover(paths: &[PathBuf]) -> Result<Vec<Transcript>> {
    let (mut transcripts, mut seen) = (Vec::new(), HashSet::new());
    for root in paths {
        let is_wanted = |path: &PathBuf| {
            path == root || has_extension(path, &MARKDOWN_EXTENSIONS) || has_extension(path, &SCREEN_EXTENSIONS)
        };
        let found = if root.is_dir() { files::walk(root)? } else { vec![root.clone()] };
        for path in found.into_iter().filter(is_wanted) {
            if seen.insert(path.canonicalize().unwrap_or_else(|_| path.clone())) {
                transcripts.push(Transcript::new(&path, files::read(&path)?)?);
            }
        }
    }
    transcripts.retain(|transcript| !transcript.conversation.entries.is_empty());
    ensure!(!transcripts.is_empty(), "there is no dojo prompt here; in Markdown, only fenced blocks are read");
    Ok(transcripts)
}

fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|found| extensions.iter().any(|extension| found.eq_ignore_ascii_case(extension)))
}

impl Transcript {
    fn new(path: &Path, bytes: Vec<u8>) -> Result<Transcript> {
        let name = path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/");
        let text = TextFile::decode(&bytes).with_context(|| format!("cannot read {name}"))?.text;
        let blocks = page::blocks(&text, has_extension(path, &MARKDOWN_EXTENSIONS));
        Ok(Transcript { name, path: path.to_owned(), bytes, conversation: Conversation::read(&blocks) })
    }

    /// One outcome for each prompt, named by its file and line.
    pub fn check(&self, replayer: &mut Replayer, mode: Mode) -> Result<Vec<Outcome>> {
        let (outcomes, edits) = self.review(replayer, mode);
        if !edits.is_empty() {
            let blessed = text::edit(&self.bytes, |text| bless::apply(text, &edits))?;
            ensure!(files::read(&self.path)? == self.bytes, "{} changed while it was being checked", self.name);
            files::write_atomically(&self.path, &blessed)?;
        }
        Ok(outcomes)
    }

    fn review(&self, replayer: &mut Replayer, mode: Mode) -> (Vec<Outcome>, Vec<bless::Edit>) {
        let replies = replayer.replay(&self.conversation);
        let (mut outcomes, mut edits) = (Vec::new(), Vec::new());
        for (index, (entry, reply)) in self.conversation.entries.iter().zip(&replies).enumerate() {
            let (name, area) = (format!("{}:{}", self.name, entry.line + 1), &self.name);
            let printed_next = replies.get(index + 1).map_or("", |next| &next.printed);
            let outcome = match judge::judge(entry, reply, printed_next) {
                Finding::Holds => Outcome::new(name, area, Ok(())),
                Finding::Skipped(why) => Outcome::skipped(name, area, why),
                Finding::Stale(_, edit) if mode == Mode::Bless => {
                    edits.push(edit);
                    Outcome { message: Some("the answer was rewritten".to_owned()), ..Outcome::new(name, area, Ok(())) }
                }
                Finding::Stale(failure, _) | Finding::Broken(failure) => Outcome::new(name, area, Err(failure)),
            };
            outcomes.push(Outcome { source: Some(entry.input.clone()), ..outcome });
        }
        (outcomes, edits)
    }
}
