//! Whether what a transcript shows means the same as an answer.

use super::context::{Bindings, without_ship};
use super::log::is_log;
use super::words::{self, Words, is_closing, is_name};
use crate::conformance::dojo::{EXPRESSION_FAILED, PRIORITY_MARKS};

/// How the dojo, and Ford before it, have said that an expression failed.
const FAILURE_NOTICES: [&str; 4] = [EXPRESSION_FAILED, "exit", "bail: exit", "bail: %exit"];
const FORD_NOTICE: &str = "ford: ";
/// What older dojos wrote before each line of a trace.
const OLD_MARGIN: &str = "! ";
const SYNTAX_ERROR: &str = "syntax error";
/// No terminal is narrower, so a shorter line was not broken by one.
pub const NARROWEST_TERMINAL: usize = 20;

/// The words of a value that mean something on every ship.
pub fn meaning(lines: &[&str]) -> Words {
    without_ship(words::split(lines), Bindings::Absent)
}

pub fn shows_value(shown: &[&str], value: &str) -> bool {
    if !are_spaced_alike(shown, &answer_lines(value)) {
        return false;
    }
    let value = meaning(&answer_lines(value));
    in_any_terminal(shown, |shown| {
        let words = words::split(shown);
        [Bindings::Absent, Bindings::WithoutHelp].into_iter().any(|it| without_ship(words.clone(), it) == value)
    })
}

/// Between `<|` and `|>` a space may be an item. Only the wide layout shows that, so the words leave it out.
fn are_spaced_alike(shown: &[&str], ours: &[&str]) -> bool {
    let wide_lists = |lines: &[&str]| -> Vec<String> {
        let tails = lines.iter().flat_map(|line| line.split("<|").skip(1));
        tails.filter_map(|tail| Some(tail.split_once("|>")?.0.replace('\u{a0}', " "))).collect()
    };
    let (shown, ours) = (wide_lists(shown), wide_lists(ours));
    let agree =
        |(shown, ours): (&String, &String)| shown == ours || shown.split_whitespace().ne(ours.split_whitespace());
    shown.len() != ours.len() || shown.iter().zip(&ours).all(agree)
}

/// Whether the lines are what `~&` printed.
pub fn shows_printed(shown: &[&str], printed: &str) -> bool {
    let unmarked = |line: &'_ str| -> String {
        PRIORITY_MARKS.iter().find_map(|mark| line.strip_prefix(mark)).unwrap_or(line).to_owned()
    };
    let shown: Vec<_> = shown.iter().map(|line| unmarked(line)).collect();
    let printed: Vec<_> = printed.lines().map(unmarked).collect();
    shows_value(&shown.iter().map(String::as_str).collect::<Vec<_>>(), &printed.join("\n"))
}

/// A transcript may leave out entries of a trace, as older dojos did, but not the innermost, which gives the cause. It
/// may have none that the trace lacks.
pub fn shows_failure(shown: &[&str], trace: &str) -> bool {
    let trace = entries(&answer_lines(trace));
    // Older dojos put a message in quotes, and gave a syntax error by its position alone.
    let is_old = shown.iter().any(|line| line.starts_with(OLD_MARGIN));
    let agree = |shown: &Words, ours: &Words| shown == ours || (is_old && *shown == [format!("'{}'", ours.join(" "))]);
    let mut causes = trace.iter().rev().filter(|entry| !is_position(entry)).peekable();
    causes
        .next_if(|cause| is_old && cause.join(" ") == SYNTAX_ERROR && shown.iter().any(|line| line.starts_with("! {")));
    let cause = causes.next();
    in_any_terminal(shown, |lines| {
        let (shown, mut rest) = (entries(lines), trace.iter());
        (says_it_failed(lines) || !shown.is_empty())
            && shown.iter().all(|entry| rest.any(|ours| agree(entry, ours)))
            && cause.is_none_or(|cause| shown.iter().any(|entry| agree(entry, cause)))
    })
}

pub fn says_it_failed(shown: &[&str]) -> bool {
    shown.iter().any(|line| line.starts_with(OLD_MARGIN) || is_notice(line))
}

/// The name that a trace says is missing. Of a wing, it is the one that is looked for first.
pub fn name_not_found(trace: &str) -> Option<&str> {
    let name = trace.lines().last()?.strip_prefix("-find.")?.rsplit('.').next()?;
    (name != "$" && is_name(name)).then_some(name)
}

/// Whether a line is a notice, or shows no more than one value or one entry of a trace.
pub fn shows_one_thing(line: &str) -> bool {
    let text = line.strip_prefix(OLD_MARGIN).unwrap_or(line);
    // The tall forms of a path and of `-need` and `-have`.
    let is_tall = text.starts_with("/ ") || ["- need", "- have"].contains(&text);
    is_tall || is_notice(text) || text == SYNTAX_ERROR || (!text.starts_with('(') && words::count_items(text) <= 1)
}

/// Whether a line starts with two plain words, as no value does, and is not one of the dojo's notices.
pub fn is_sentence(line: &str) -> bool {
    let is_plain = |word: &str| {
        word.starts_with(char::is_alphabetic) && word.chars().all(|it| it.is_alphabetic() || "',.:’".contains(it))
    };
    line.split([' ', '\n']).take(2).filter(|word| is_plain(word)).count() == 2
        && line != SYNTAX_ERROR
        && !is_notice(line)
}

/// The entries of a trace in one spelling, without the notice that ends it and without positions in the kernel.
pub fn entries(lines: &[&str]) -> Vec<Words> {
    let lines: Vec<_> = lines
        .iter()
        .map(|line| line.strip_prefix(OLD_MARGIN).unwrap_or(line))
        .filter(|line| !is_notice(line))
        .collect();
    let goes_on = |above: &&str, line: &&str| {
        let is_label = above.starts_with([' ', '-']) && above.rsplit(' ').next().is_some_and(is_name);
        is_label || line.starts_with([' ', '|']) || is_closing(line)
    };
    let spell = |entry: &[&str]| match entry {
        [line] if line.starts_with("/sys/") => None,
        [line] => Some(meaning(&[&respelled(line)])),
        _ => Some(meaning(entry)),
    };
    lines.chunk_by(goes_on).filter_map(spell).collect()
}

fn respelled(line: &str) -> String {
    if line.trim_matches('\'') == "syntax-error" {
        return SYNTAX_ERROR.to_owned();
    }
    if let Some(wing) = line.strip_prefix("find.").or_else(|| line.strip_prefix("find-limb.")) {
        return format!("-find.{wing}");
    }
    // A position in the input is signed with the ship, the desk and the time.
    let span = line.strip_prefix("/~").and_then(|rest| rest.split_once(':')).map(|(_, span)| span);
    span.map_or(line.to_owned(), |span| format!("/:{span}"))
}

fn is_position(entry: &Words) -> bool {
    entry.first().is_some_and(|word| word.starts_with("/:"))
}

fn is_notice(line: &str) -> bool {
    FAILURE_NOTICES.contains(&line) || (line.starts_with(FORD_NOTICE) && line.contains("failed"))
}

/// An answer's lines as the reader of a screen would keep them.
pub fn answer_lines(text: &str) -> Vec<&str> {
    text.lines().map(str::trim_end).filter(|line| !line.is_empty() && !is_log(line)).collect()
}

/// Tries the lines as they are, and then as if a terminal had broken the longest of them.
fn in_any_terminal(lines: &[&str], holds: impl Fn(&[&str]) -> bool) -> bool {
    let width = lines.iter().map(|line| line.chars().count()).max().unwrap_or(0);
    let mended = || {
        let pieces = lines.chunk_by(|above, _| above.chars().count() == width);
        let whole: Vec<_> = pieces.map(<[&str]>::concat).collect();
        holds(&whole.iter().map(String::as_str).collect::<Vec<_>>())
    };
    holds(lines) || (width >= NARROWEST_TERMINAL && mended())
}
