//! What becomes of one prompt, given its reply.

use super::bless::Edit;
use super::compare::{self, answer_lines};
use super::diff;
use super::replay::Reply;
use super::screen::Entry;
use crate::dojo::Answer;
use crate::report::Failure;
use crate::terminal::abridged;

const MAX_INPUT_CHARACTERS: usize = 600;
/// Printed output is looked for in this many more lines than ours has, for a narrower terminal.
const MAX_EXTRA_LINES: usize = 100;

pub enum Finding {
    Holds,
    Skipped(String),
    /// The answer is wrong, and this edit would mend it.
    Stale(Failure, Edit),
    /// There is no answer to put in its place.
    Broken(Failure),
}

/// What `~&` printed may stand before the answer, or be left out. A terminal shows it even earlier, above the echo of
/// its input, so `printed_next` may end this answer.
pub fn judge(entry: &Entry, reply: &Reply, printed_next: &str) -> Finding {
    let headed =
        |cause: &str| format!("{cause}\n> {}", abridged(&entry.input, MAX_INPUT_CHARACTERS).replace('\n', "\n  "));
    match &reply.answer {
        Answer::Unavailable(why) => return Finding::Skipped(why.clone()),
        Answer::Stopped(why) => return Finding::Broken(Failure::new(headed(&format!("there is no answer: {why}")))),
        _ => {}
    }
    let lines: Vec<_> = entry.answer.iter().map(|line| line.text.as_str()).collect();
    let start = printed_length(&reply.printed, lines.len(), |count| &lines[..count]);
    let end = lines.len() - printed_length(printed_next, lines.len(), |count| &lines[lines.len() - count..]);
    // Printed lines can be the same as the answer, so each way of reading them is tried.
    let readings = [start..end, 0..end, start..lines.len(), 0..lines.len()];
    if readings.into_iter().filter_map(|range| lines.get(range)).any(|shown| holds(shown, reply)) {
        return Finding::Holds;
    }
    let stale = start..end.max(start);
    let shown = &lines[stale.clone()];
    if let Answer::Refused { explanation, .. } = &reply.answer {
        if is_prose(&entry.input) {
            return Finding::Skipped("it reads as a quotation, not as Hoon".to_owned());
        }
        return Finding::Broken(Failure::new(headed(&format!("the dojo would refuse this input: {explanation}"))));
    }
    if let Some(why) = reply.doubt.or(compare::is_abridged(shown).then_some("the answer is abridged with `...`")) {
        return Finding::Skipped(why.to_owned());
    }
    // Output that was shown but is wrong is replaced together with the answer.
    let has_stale_output = start == 0 && (1..shown.len()).take(MAX_EXTRA_LINES).any(|it| holds(&shown[it..], reply));
    let printed = if has_stale_output { reply.printed.as_str() } else { "" };
    let answer = format!("{printed}{}", reply.answer.text());
    let message = format!("{}\n{}", headed("the answer differs"), word_diff(shown, &answer, &reply.answer));
    Finding::Stale(Failure::differs(message, shown.join("\n"), &answer), Edit::new(entry, stale, &answer))
}

fn is_prose(input: &str) -> bool {
    let mut words = input.split([' ', '\n']).take(2);
    input.contains(' ') && words.all(|word| !word.is_empty() && word.chars().all(char::is_alphabetic))
}

fn holds(shown: &[&str], reply: &Reply) -> bool {
    match &reply.answer {
        Answer::Shown(value) => compare::shows_value(shown, value),
        Answer::Failed(trace) if !reply.has_whole_trace => {
            compare::says_it_failed(shown) && shown.iter().any(|line| line.contains(trace))
        }
        Answer::Failed(trace) | Answer::Refused { trace, .. } => {
            std::iter::once(trace).chain(&reply.other_traces).any(|trace| compare::shows_failure(shown, trace))
        }
        Answer::Unavailable(_) | Answer::Stopped(_) => false,
    }
}

/// How many of the lines at one end of an answer are this printed output.
fn printed_length<'a>(printed: &str, available: usize, take: impl Fn(usize) -> &'a [&'a str]) -> usize {
    let count = printed.lines().count();
    let most = if count == 0 { 0 } else { available.min(count + MAX_EXTRA_LINES) };
    let mut likeliest_first = (count..=most).chain(1..count.min(most + 1)).take(2 * MAX_EXTRA_LINES);
    likeliest_first.find(|count| compare::shows_printed(take(*count), printed)).unwrap_or(0)
}

fn word_diff(shown: &[&str], text: &str, answer: &Answer) -> String {
    let are_traces = matches!(answer, Answer::Failed(_)) && compare::says_it_failed(shown);
    let words = |lines: &[&str]| {
        if are_traces {
            compare::entries(lines).concat()
        } else {
            // On one line, so that the last word of a message is not taken for a face.
            let is_trace = compare::says_it_failed(lines);
            if is_trace { compare::meaning(&[&lines.join(" ")]) } else { compare::meaning(lines) }
        }
    };
    diff::by_words(&words(shown), &words(&answer_lines(text)))
}
