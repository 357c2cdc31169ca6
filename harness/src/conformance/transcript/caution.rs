//! The signs that an answer which differs may be right all the same, or holds more than an answer. `--bless` leaves it.

use std::collections::HashSet;
use std::ops::Range;

use super::compare::{self, answer_lines};
use super::conversation::Conversation;
use super::doubt::names_in;
use super::page::ScreenLine;
use super::prompt::Lookalike;
use super::replay::Replayed;
use super::screen::Exchange;
use super::words;
use crate::conformance::dojo::{DojoAnswer, EXPRESSION_FAILED, PRIORITY_MARKS};

/// The right answer is looked for among this many of the things that an answer shows.
const MAX_ITEMS: usize = 100;
/// A type and a value, either of which a terminal may have broken.
const MAX_ITEMS_IN_ANSWER: usize = 4;

/// What the rest of its file says of an answer.
pub struct Caution<'a> {
    bound_somewhere: HashSet<&'a str>,
    /// Whether some prompt shows a value, but fails here for want of a name.
    lacks_a_name: bool,
    /// The line of the first import that exposes names, as `/+  *math` does. They may hide any of the library's.
    exposing_import: Option<usize>,
}

impl<'a> Caution<'a> {
    pub fn new(conversation: &'a Conversation, replies: &[Replayed]) -> Caution<'a> {
        let lacks_a_name = conversation.exchanges().zip(replies).any(|(exchange, reply)| {
            let cause = if let DojoAnswer::Failed(trace) = &reply.answer { trace.lines().last() } else { None };
            cause.is_some_and(|cause| cause.starts_with("-find.")) && is_value(&exchange.answer_lines())
        });
        let exposes = |input: &str| (input.starts_with("/+ ") || input.starts_with("/- ")) && input.contains('*');
        let exposing_import = conversation.exchanges().find(|it| exposes(&it.input)).map(|it| it.line);
        Caution { bound_somewhere: conversation.bound_names().collect(), lacks_a_name, exposing_import }
    }

    pub fn is_bound_somewhere(&self, name: &str) -> bool {
        self.bound_somewhere.contains(name)
    }

    /// Why the author's dojo may really have given these lines.
    pub fn may_be_right(&self, exchange: &Exchange, shown: &[&str], reply: &Replayed) -> Option<String> {
        if exchange.spans_prompts {
            return Some("its input runs over several prompts, and it may belong to the last alone".to_owned());
        }
        if exchange.has_unclear_spaces {
            return Some("its input has spaces in quotes that may not be the ones that were typed".to_owned());
        }
        if let Some(line) = self.exposing_import.filter(|line| *line < exchange.line) {
            return Some(format!("it may use a name from the import on line {}", line + 1));
        }
        let missed = shown.iter().find_map(|line| compare::name_not_found(line.trim_start_matches("! ")));
        let is_used = |name: &str| names_in(&exchange.input).any(|used| used == name);
        if let Some(name) = missed.filter(|name| self.is_bound_somewhere(name) && is_used(name)) {
            return Some(format!("the author's dojo may have lost or dropped the binding of `{name}`"));
        }
        if self.lacks_a_name && matches!(shown, [value] if is_float(value)) && !is_float(&reply.answer.text()) {
            return Some("it shows a float, so it may use another library's gate of the same name".to_owned());
        }
        if let Some(name) = &reply.shadowed_name {
            return Some(format!("`{name}` is the library's here, but the file binds it elsewhere"));
        }
        let uses_a_binding = || names_in(&exchange.input).any(|name| self.is_bound_somewhere(name));
        if matches!(reply.answer, DojoAnswer::Failed(_)) && is_value(shown) && (self.lacks_a_name || uses_a_binding()) {
            return Some("it shows a value, so it may rest on a binding that the file does not show".to_owned());
        }
        let as_vere = reply.as_vere.as_deref().unwrap_or(reply);
        (as_vere.is_shown_by(shown) || as_vere.leans_on_erratic_jet())
            .then(|| "a ship may give it, since Vere's jet is known to differ from the Hoon".to_owned())
    }
}

/// The cause that ends a trace is a word or starts with `-find`, and a value never is or does.
fn is_value(shown: &[&str]) -> bool {
    let is_cause = |line: &&str| {
        line.starts_with("-find") || (line.starts_with(|first: char| first.is_alphabetic()) && !line.contains('='))
    };
    !compare::says_it_failed(shown) && shown.last().is_some_and(|last| !is_cause(last))
}

fn is_float(value: &str) -> bool {
    value.starts_with('.')
}

/// Whether a `>` that closes nothing stands between other things, as where a line end was lost or is a strange one.
pub fn hides_a_prompt(line: &ScreenLine) -> bool {
    let pieces: Vec<_> = line.written.split_whitespace().collect();
    matches!(&pieces[..], [_, inner @ .., _] if inner.contains(&">")) && !words::are_balanced(&[&line.written])
}

/// Why these lines are more than a wrong answer, and perhaps wrong output of `~&` above it.
pub fn holds_more(shown: &[&str], reply: &Replayed, has_stale_output: bool) -> Option<&'static str> {
    let is_output = |line: &str| has_stale_output && PRIORITY_MARKS.iter().any(|mark| line.starts_with(mark));
    let could_be_prompt = |line: &&str| {
        Lookalike::of(line).is_some()
            || (line.trim_start().starts_with('>') && line.contains(char::is_alphanumeric) && !is_output(line))
    };
    if shown.iter().any(could_be_prompt) {
        Some("one of its lines could be a prompt")
    } else if has_stale_output {
        None
    } else if has_right_part(shown, reply) {
        Some("the right answer is there, among other lines")
    } else if shown.iter().any(|line| line.contains("  ::")) {
        Some("it holds a comment")
    } else {
        (!is_one_answer(shown)).then_some("not all of its lines read as an answer; start a note with `::`")
    }
}

/// Outside brackets, each line of an answer shows one thing, and none follows the end of a trace. Other lines may be
/// anything: a note, a log, or a prompt of a kind that is not known.
fn is_one_answer(shown: &[&str]) -> bool {
    let mut outermost: Vec<_> = words::starts_of_items(shown).map(|start| shown[start]).collect();
    if !words::are_balanced(shown) {
        outermost.extend(shown.iter().filter(|line| !line.starts_with(' ')));
    }
    let is_cut_short = shown.iter().rev().skip(1).any(|line| *line == EXPRESSION_FAILED);
    shown.len() == 1 || (!is_cut_short && outermost.into_iter().all(compare::shows_one_thing))
}

/// Whether the right answer stands among other lines, which may be a log that is not known as one.
fn has_right_part(shown: &[&str], reply: &Replayed) -> bool {
    let length = answer_lines(&reply.answer.text()).len();
    if length == 0 {
        return !compare::says_it_failed(shown);
    }
    let starts: Vec<_> = words::starts_of_items(shown).take(MAX_ITEMS).collect();
    let mut parts: Vec<Range<usize>> = starts.iter().flat_map(|start| [0..*start, *start..start + length]).collect();
    // The end of a stale trace is a right one, since outer lines may be left out.
    if matches!(reply.answer, DojoAnswer::Shown(_)) {
        for (index, start) in starts.iter().enumerate() {
            let ends = starts[index + 1..].iter().copied().take(MAX_ITEMS_IN_ANSWER).chain([shown.len()]);
            parts.extend(ends.map(|end| *start..end));
        }
    }
    parts.into_iter().filter_map(|part| shown.get(part)).any(|lines| reply.is_shown_by(lines))
}
