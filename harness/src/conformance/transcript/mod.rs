//! Dojo transcripts: finding their prompts, replaying them, and comparing or rewriting their answers.
//!
//! Invariants:
//! - A file is one conversation, so each ship's bindings last from one block to the next.
//! - A prompt that is not read, cannot be replayed or shows too little is skipped, never passed.
//! - `--bless` keeps every prompt, and replaces only lines that are known to be wrong.

mod abridged;
mod bless;
mod caution;
mod compare;
mod context;
mod conversation;
mod diff;
mod doubt;
mod judge;
mod log;
mod other;
mod page;
mod prompt;
mod replay;
mod screen;
mod words;
mod zuse;

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
pub use bless::Blessing;
use bless::Rewrite;
use conversation::Conversation;
use judge::{Judge, Judgement};
pub use replay::Replayer;
use screen::{Exchange, Visibility};

use crate::host::files;
use crate::host::text::{self, TextFile};
use crate::report::Outcome;

const MARKDOWN_EXTENSIONS: [&str; 3] = ["md", "markdown", "mdx"];
const SCREEN_EXTENSIONS: [&str; 3] = ["dojo", "txt", "log"];

/// A file with at least one prompt, or something that looks like one.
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
    transcripts.retain(|transcript| !transcript.conversation.turns.is_empty());
    let reasons = transcripts.iter().flat_map(|transcript| {
        transcript.conversation.exchanges().map(|exchange| match &exchange.standing {
            Visibility::Unread(why) => Some(format!("\n{}: {why}", transcript.name_of(exchange))),
            Visibility::Unprompted => Some(String::new()),
            Visibility::Shown | Visibility::Hidden => None,
        })
    });
    if let Some(reasons) = reasons.collect::<Option<String>>() {
        bail!("there is no dojo prompt here; in Markdown, only code blocks are read{reasons}");
    }
    Ok(transcripts)
}

fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|found| extensions.iter().any(|extension| found.eq_ignore_ascii_case(extension)))
}

fn conversation(path: &Path, bytes: &[u8]) -> Result<Conversation> {
    Ok(Conversation::read(&TextFile::decode(bytes)?.text, has_extension(path, &MARKDOWN_EXTENSIONS)))
}

impl Transcript {
    fn new(path: &Path, bytes: Vec<u8>) -> Result<Transcript> {
        let name = path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/");
        let conversation = conversation(path, &bytes).with_context(|| format!("cannot read {name}"))?;
        Ok(Transcript { name, path: path.to_owned(), bytes, conversation })
    }

    /// One outcome for each prompt, named by its file and line. Set-up that works is not counted.
    pub fn check(&self, replayer: &mut Replayer, blessing: Blessing) -> Result<Vec<Outcome>> {
        let blessing = blessing.in_file(&self.conversation, has_extension(&self.path, &MARKDOWN_EXTENSIONS));
        let mut replies = replayer.replay(&self.conversation);
        replayer.ask_as_vere(&self.conversation, &mut replies);
        let (mut judge, mut judgements) = (Judge::new(&self.conversation, &replies), Vec::new());
        for (index, (exchange, reply)) in self.conversation.exchanges().zip(&replies).enumerate() {
            judgements.push(judge.judge(exchange, reply, replies.get(index + 1).map_or("", |next| &next.printed)));
        }
        self.bless(&mut judgements, blessing)?;
        let judged = self.conversation.exchanges().zip(judgements);
        let outcomes = judged.map(|(exchange, judgement)| self.outcome(exchange, judgement, blessing));
        Ok(outcomes.zip(replies).filter_map(|(outcome, reply)| Some(outcome?.after(reply.effort))).collect())
    }

    fn name_of(&self, exchange: &Exchange) -> String {
        format!("{}:{}", self.name, exchange.line + 1)
    }

    fn outcome(&self, exchange: &Exchange, judgement: Judgement, blessing: Blessing) -> Option<Outcome> {
        let (name, area) = (self.name_of(exchange), &self.name);
        let outcome = match judgement {
            _ if judgement.rewrite(blessing).is_some() => {
                Outcome { message: Some("the answer was rewritten".to_owned()), ..Outcome::new(name, area, Ok(())) }
            }
            Judgement::Holds if exchange.is_only_setup() => return None,
            Judgement::Holds => Outcome::new(name, area, Ok(())),
            Judgement::Unanswered(why, _) if blessing != Blessing::None => {
                Outcome::skipped(name, area, format!("{why}; add --fill to write one"))
            }
            Judgement::Skipped(why) | Judgement::Unanswered(why, _) => Outcome::skipped(name, area, why),
            Judgement::Stale(failure, _) | Judgement::Broken(failure) => Outcome::new(name, area, Err(failure)),
        };
        Some(Outcome { source: Some(exchange.input.clone()), ..outcome })
    }

    /// Writes the rewrites that are wanted. One that would change the prompts of the file is taken off its judgement.
    fn bless(&self, judgements: &mut [Judgement], blessing: Blessing) -> Result<()> {
        let wanted = |judgements: &[Judgement]| {
            self.rewritten(&judgements.iter().filter_map(|it| it.rewrite(blessing)).collect::<Vec<_>>())
        };
        if judgements.iter().all(|judgement| judgement.rewrite(blessing).is_none()) {
            return Ok(());
        }
        if wanted(judgements).is_none() {
            for judgement in judgements.iter_mut() {
                if judgement.rewrite(blessing).is_some_and(|rewrite| self.rewritten(&[rewrite]).is_none()) {
                    judgement.forgo_rewrite("a line of the new one would be read as a prompt or a fence");
                }
            }
        }
        let blessed =
            wanted(judgements).with_context(|| format!("blessing would change the prompts of {}", self.name))?;
        if blessed == self.bytes {
            return Ok(());
        }
        let metadata = std::fs::metadata(&self.path).with_context(|| format!("cannot write {}", self.name))?;
        ensure!(metadata.is_file(), "cannot write {}: it is not a regular file", self.name);
        ensure!(!metadata.permissions().readonly(), "cannot write {}: it is read-only", self.name);
        ensure!(files::read(&self.path)? == self.bytes, "{} changed while it was being checked", self.name);
        files::write_atomically(&self.path, &blessed)
    }

    /// The file with these rewrites, if it then has just the prompts that it has now.
    fn rewritten(&self, rewrites: &[&Rewrite]) -> Option<Vec<u8>> {
        fn prompts(conversation: &Conversation) -> impl Iterator<Item = (&String, &Visibility)> {
            conversation.exchanges().map(|exchange| (&exchange.input, &exchange.standing))
        }
        let bytes = text::edit(&self.bytes, |text| bless::apply(text, rewrites)).ok()?;
        let keeps_prompts = prompts(&conversation(&self.path, &bytes).ok()?).eq(prompts(&self.conversation));
        (keeps_prompts && !rewrites.iter().any(|rewrite| rewrite.adds_a_fence())).then_some(bytes)
    }
}
