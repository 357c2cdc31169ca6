//! One run of `batch.hoon`: writing its sample, and reading the notes that it leaves in its trace.

use std::time::Duration;

use hoon_interp::limits::Budget;
use hoon_interp::noun::{Atom, Noun, cue};
use hoon_interp::syntax::{self, ParseOptions};

use super::eval::{Bail, Eval, EvalOutput};
use crate::host::child::Patience;
use crate::implementation::adapter::trace;
use crate::implementation::noun_text::cord;
use crate::implementation::protocol::{Detail, Reply, Request, Status, Subject};
use crate::implementation::{Answer, Fault};

const DRIVER: &str = include_str!("batch.hoon");

/// Of a long trace, `+mook` keeps the outermost 512 frames.
const MOST_CASES: usize = 400;
/// Reading a cord takes time in the square of its length.
const BYTES_PER_CORD: usize = 512;
/// Vere stops a slow case itself, and so keeps the earlier answers. These only bound a run in which it does not.
const TIME_TO_START: Duration = Duration::from_secs(2);
const TIME_PER_CASE: Duration = Duration::from_millis(250);
/// A note spells a byte in two and a half characters, and a jam has its own overhead.
const CHARACTERS_PER_BYTE: usize = 4;

/// What the subject `library` is. The two differ, since arvo and lull use some of hoon.hoon's names again.
#[derive(Clone, Copy)]
pub enum LibraryCore {
    /// The core of hoon.hoon, or zuse for a case that compiles only there.
    Hoon,
    Zuse,
}

/// How far a batch got.
pub(super) struct Progress {
    /// Those of the first cases.
    pub(super) replies: Vec<Reply>,
    /// What ended it at the next case, unless all were answered.
    pub(super) stopped_at: Option<Stoppage>,
}

/// A failure that no virtual run catches.
pub(super) struct Stoppage {
    bail: Bail,
    phase: Status,
    trace: String,
}

/// Why a run left no notes, so that any of its cases may be to blame.
pub(super) enum Silence {
    Fault(Fault),
    Bail(Bail),
}

impl Stoppage {
    pub(super) fn is_out_of_memory(&self) -> bool {
        self.bail.is_out_of_memory()
    }

    pub(super) fn into_reply(self) -> Reply {
        with_trace(self.bail.reply(self.phase), self.trace)
    }
}

impl Silence {
    /// The answer of a case that was run alone.
    pub(super) fn into_answer(self) -> Answer {
        match self {
            Silence::Fault(fault) => Err(fault),
            // Only a jet of cryptography bails without a trace.
            Silence::Bail(bail) => Ok(bail.reply(Status::Runtime)),
        }
    }
}

pub(super) fn run(
    eval: &Eval,
    patience: Patience,
    library: LibraryCore,
    requests: &[&Request],
) -> Result<Progress, Silence> {
    let cases: String = requests.iter().map(|request| case_source(request)).collect();
    // No case can know this, and so none can forge a note.
    let mark = format!("note-{:016x}-", xxhash_rust::xxh3::xxh3_64(cases.as_bytes()));
    let limit = hexadecimal(duration_of(patience.timeout));
    let libraries = match library {
        LibraryCore::Hoon => "~[=>(..ride !>(.)) !>(.)]",
        LibraryCore::Zuse => "~[!>(.)]",
    };
    let source = format!("%.  :^  {libraries}  '{mark}'  `@`{limit}\n:*\n{cases}~\n==\n{DRIVER}");
    let patience = Patience {
        timeout: (patience.timeout.saturating_mul(2))
            .saturating_add(TIME_TO_START + TIME_PER_CASE * requests.len() as u32),
        output_bytes: patience.output_bytes.saturating_mul(CHARACTERS_PER_BYTE),
    };
    // With `--jam` it starts in half the time, and prints a trace just the same.
    read(eval(&["--jam"], &source, patience).map_err(Silence::Fault)?, &mark, requests.len())
}

fn case_source(request: &Request) -> String {
    let flag = |holds| if holds { '&' } else { '|' };
    let (is_bare, is_detailed) = (flag(request.subject == Subject::Bare), flag(request.detail == Detail::Everything));
    let (pinned, rest) = match pinned_atom(&request.source) {
        Some((literal, rest)) => (format!("`{literal}"), rest),
        None => ("~".into(), request.source.as_str()),
    };
    let source = match rest.as_bytes() {
        short if short.len() <= BYTES_PER_CORD => cord(short),
        long => {
            let parts = long.chunks(BYTES_PER_CORD).map(|part| format!("[{} {}] ", part.len(), cord(part)));
            format!("(can 3 {}~)", parts.collect::<String>())
        }
    };
    format!("[{is_bare} {is_detailed} {pinned} {source}]\n")
}

/// The literal of a first line `=+  0w...`, and the rest from that line's end. Vere parses only 100 KB a second, so
/// such data is kept out of the cord, in which it would be parsed twice.
fn pinned_atom(source: &str) -> Option<(&str, &str)> {
    let after_rune = source.strip_prefix("=+  ").filter(|rest| rest.starts_with("0w"))?;
    let (literal, rest) = after_rune.split_at(after_rune.find('\n')?);
    let is_literal = literal.bytes().all(|byte| byte.is_ascii_alphanumeric() || b".-~".contains(&byte))
        && syntax::parse(literal.as_bytes(), &ParseOptions::default(), &Budget::default()).is_ok();
    (is_literal && rest[1..].starts_with(['(', '%'])).then_some((literal, rest))
}

/// How many of these to put in one run.
pub(super) fn fitting(requests: &[&Request], most_bytes: usize) -> usize {
    let totals = requests.iter().scan(0, |total, request| {
        *total += request.source.len();
        Some(*total)
    });
    let count = totals.take(MOST_CASES).take_while(|total| *total <= most_bytes).count().max(1);
    requests[..count].iter().position(|request| may_register_jets(&request.source)).map_or(count, |last| last + 1)
}

/// A core that a case registers stays so after its virtual run, and could give a later case a jet.
fn may_register_jets(source: &str) -> bool {
    ["~%", "~/", "%fast", "'fast'", "1.953.718.630"].iter().any(|hint| source.contains(hint))
}

/// As a `@dr`, which counts 2^64 to the second.
fn duration_of(time: Duration) -> u128 {
    (time.as_millis().min(u32::MAX.into()) << 64) / 1000
}

fn hexadecimal(number: u128) -> String {
    match number >> 16 {
        0 => format!("0x{number:x}"),
        high => format!("{}.{:04x}", hexadecimal(high), number & 0xffff),
    }
}

fn read(EvalOutput { text, bail }: EvalOutput, mark: &str, count: usize) -> Result<Progress, Silence> {
    let nonsense = |why| Silence::Fault(Fault::nonsense(why, &text));
    let bail = bail.ok_or_else(|| nonsense("a batch gave a product"))?;
    let (mut is_ready, mut replies, mut phase, mut trace) = (false, Vec::new(), Status::Rejected, Vec::new());
    for line in text.lines() {
        let Some(note) = line.strip_prefix(mark) else {
            trace.push(line);
            continue;
        };
        let note = noun_in(note).ok_or_else(|| nonsense("a note is not a jam"))?;
        match note.as_cell().and_then(|(tag, news)| Some((tag.as_atom()?.to_text(), news))) {
            Some((tag, _)) if tag == "ready" => is_ready = true,
            Some((tag, name)) if tag == "phase" => phase = phase_named(name).unwrap_or(phase),
            Some((_, news)) => {
                let fields = news.as_cell().filter(|(index, _)| index.as_u64() == Some(replies.len() as u64));
                replies.push(fields.and_then(|it| reply_of(it.1)).ok_or_else(|| nonsense("an answer is malformed"))?);
            }
            None => return Err(nonsense("a note has no tag")),
        }
    }
    if !is_ready {
        return Err(Silence::Bail(bail));
    }
    replies.truncate(count);
    let stopped_at = (replies.len() < count).then(|| Stoppage { bail, phase, trace: trace.join("\n") });
    Ok(Progress { replies, stopped_at })
}

/// The noun whose jam is spelt as a `@ux`.
fn noun_in(literal: &str) -> Option<Noun> {
    let digits = literal.strip_prefix("0x")?.chars().filter(|&character| character != '.').rev();
    let digits: Vec<u32> = digits.map(|digit| digit.to_digit(16)).collect::<Option<_>>()?;
    cue(&digits.chunks(2).map(|pair| pair.iter().rfold(0, |high, low| high << 4 | *low as u8)).collect::<Vec<_>>()).ok()
}

fn phase_named(name: &Noun) -> Option<Status> {
    [Status::Parse, Status::Compile, Status::Runtime].into_iter().find(|phase| name.is_text(&phase.to_string()))
}

fn reply_of(fields: &Noun) -> Option<Reply> {
    let mug = |noun: &Noun| u32::try_from(noun.as_u64()?).ok();
    let mut reply = Reply::new(Status::Ok);
    for (name, value) in fields.items().filter_map(Noun::as_cell) {
        match name.as_atom()?.to_text().as_str() {
            "status" => reply.status = phase_named(value)?,
            "line" => reply.line = value.as_u64(),
            "column" => reply.column = value.as_u64(),
            "ast" => reply.describe_syntax(value),
            "compiled" => reply.describe_formula(mug(value.head()?)?, value.tail()?),
            "trace" => reply = with_trace(reply, text_of(value.items().flat_map(Noun::items))?),
            "output" => reply.output = Some(text_of(value.items())?),
            "type" => reply.printed_type = Some(text_of(value.items())?),
            "value-mug" => reply.value_mug = mug(value),
            _ => return None,
        }
    }
    Some(reply)
}

fn text_of<'a>(lines: impl Iterator<Item = &'a Noun>) -> Option<String> {
    let lines: Vec<_> = lines.map(|line| line.as_atom().map(Atom::to_bytes)).collect::<Option<_>>()?;
    Some(String::from_utf8_lossy(&lines.join(&b'\n')).into_owned())
}

fn with_trace(reply: Reply, trace: String) -> Reply {
    let error = trace::compile_tag(&trace).filter(|_| reply.status == Status::Compile).map(str::to_owned);
    Reply { error, trace: Some(trace).filter(|trace| !trace.is_empty()), ..reply }
}
