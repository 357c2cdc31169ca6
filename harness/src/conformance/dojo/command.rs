//! The dojo's own syntax around Hoon (`+parse-command`), and when a command is finished (`+he-dope`).

use hoon_interp::limits::Budget;
use hoon_interp::syntax::ast::{Hoon, HoonKind};
use hoon_interp::syntax::{Form, ParseError, ParseOptions, SourcePosition, parse_hoon_at};

use crate::report::diagnostic::{place_of, syntax_error};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum DojoCommand {
    /// A blank line or a comment.
    Nothing,
    /// `expr`, or `? expr` with its type.
    Show { expression: Expression, with_type: bool },
    /// `=name expr`
    Bind(String, Expression),
    /// `=name`
    Unbind(String),
    /// Something that only a real dojo can do, and the names that it would bind.
    Unavailable { why: &'static str, names: Vec<String> },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Expression {
    pub hoon: Hoon,
    pub text: String,
}

impl Expression {
    pub fn name(name: &str) -> Expression {
        Expression { hoon: HoonKind::Name(name.into()).into(), text: name.to_owned() }
    }
}

/// Why some lines are not a command.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RefusedInput {
    pub error: ParseError,
    /// More lines could still make one.
    pub is_unfinished: bool,
}

const GENERATOR: &str = "it needs a ship: it runs a generator";
const THREAD: &str = "it needs a ship: it runs a thread";
const POKE: &str = "it needs a ship: it pokes an app";
const DESK: &str = "it needs a ship: it uses files or marks";
const VIEW: &str = "it needs a ship: of the dojo's views, hooncheck has only `?`";

impl DojoCommand {
    /// Reads the lines typed so far, which do not end in a newline.
    pub fn read(text: &str, options: &ParseOptions, budget: &Budget) -> Result<DojoCommand, RefusedInput> {
        let unavailable = |why, names: &[&str]| {
            Ok(DojoCommand::Unavailable { why, names: names.iter().map(|name| (*name).to_owned()).collect() })
        };
        if is_blank(text) {
            return Ok(DojoCommand::Nothing);
        }
        if let Some(why) = ship_command(text) {
            return unavailable(why, &imported_names(text));
        }
        let (name, source) = match text.strip_prefix('=').map(split_name).filter(|(name, _)| !name.is_empty()) {
            Some(("dir", _)) => return unavailable(DESK, &[]),
            Some((name, rest)) if is_blank(rest) => return Ok(DojoCommand::Unbind(name.to_owned())),
            Some((name, rest)) => rest.strip_prefix(' ').map_or((None, text), |source| (Some(name), source)),
            None => (None, text.strip_prefix("? ").unwrap_or(text)),
        };
        if let Some(why) = ship_source(source) {
            return unavailable(why, name.as_slice());
        }
        match (expression(text, text.len() - source.len(), options, budget), name) {
            (Ok(expression), Some(name)) => Ok(DojoCommand::Bind(name.to_owned(), expression)),
            (Ok(expression), None) => Ok(DojoCommand::Show { expression, with_type: source.len() < text.len() }),
            (Err(refusal), _) if !refusal.is_unfinished && is_conversion(source) => unavailable(DESK, name.as_slice()),
            (Err(refusal), _) => Err(refusal),
        }
    }
}

/// The name that a text means to bind or unbind, even if the rest of it is not Hoon.
pub fn name_bound_by(text: &str) -> Option<&str> {
    let (name, rest) = split_name(text.strip_prefix('=')?);
    (!name.is_empty() && rest.chars().next().is_none_or(char::is_whitespace)).then_some(name)
}

fn is_blank(text: &str) -> bool {
    text.lines().map(str::trim_start).all(|line| line.is_empty() || line.starts_with("::"))
}

/// The name that a text starts with, which may be empty, and the rest.
fn split_name(text: &str) -> (&str, &str) {
    let rest = text.trim_start_matches(|character: char| {
        character.is_ascii_lowercase() || character.is_ascii_digit() || character == '-'
    });
    text.split_at(if starts_with_name(text) { text.len() - rest.len() } else { 0 })
}

fn starts_with_name(text: &str) -> bool {
    text.starts_with(|first: char| first.is_ascii_lowercase())
}

fn names_after(mark: &str, text: &str) -> bool {
    text.strip_prefix(mark).is_some_and(starts_with_name)
}

fn ship_command(text: &str) -> Option<&'static str> {
    let first_word = text.split(' ').next().unwrap_or_default();
    match first_word {
        "/+" | "/-" | "/=" | "/%" => Some(DESK),
        "#" | "??" | "???" | "????" | "?????" => Some(VIEW),
        _ => ["|", ":", ":|", ":~"].iter().any(|mark| names_after(mark, text)).then_some(POKE),
    }
}

/// `/+  a, b=c` binds `a` and `b`; `/=  a  /path` and `/%  a  %mark` bind `a`.
fn imported_names(text: &str) -> Vec<&str> {
    let imports = text.strip_prefix('/').and_then(|rest| rest.get(1..)).unwrap_or_default();
    imports.split(',').map(|import| split_name(import.trim()).0).filter(|name| !name.is_empty()).collect()
}

fn ship_source(source: &str) -> Option<&'static str> {
    let source = source.trim_start_matches('[');
    [("+", GENERATOR), ("-", THREAD), ("*&", DESK)]
        .into_iter()
        .find(|(mark, _)| names_after(mark, source))
        .map(|it| it.1)
}

/// Whether text that is not Hoon converts a value (`&json a`, `_gate a`) or writes it to a file (`*%/a/txt a`, `@a a`).
fn is_conversion(source: &str) -> bool {
    let has_mark = ["&", "_", "@", "."].iter().any(|mark| names_after(mark, source));
    (has_mark || source.starts_with("*%") || source.starts_with("*/")) && source.trim_end().contains(' ')
}

fn expression(text: &str, start: usize, options: &ParseOptions, budget: &Budget) -> Result<Expression, RefusedInput> {
    let typed = format!("{text}\n");
    let refuse = |error: ParseError| {
        let is_past_the_end = |place: &SourcePosition| place.line > typed.matches('\n').count();
        RefusedInput {
            is_unfinished: matches!(&error, ParseError::Syntax { place, .. } if is_past_the_end(place)),
            error,
        }
    };
    let prefix = parse_hoon_at(typed.as_bytes(), start, Form::Tall, options, budget).map_err(refuse)?;
    let rest = typed.get(prefix.end..).unwrap_or_default();
    if is_blank(rest) {
        return Ok(Expression { hoon: prefix.value, text: text[start..].to_owned() });
    }
    let stray = place_of(typed.as_bytes(), typed.len() - rest.trim_start_matches(' ').len());
    let place = if prefix.furthest.offset > stray.offset { prefix.furthest } else { stray };
    Err(refuse(syntax_error(typed.as_bytes(), place)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[track_caller]
    fn check(expected: &str, texts: &[&str]) {
        for text in texts {
            let found = match DojoCommand::read(text, &ParseOptions::default(), &Budget::default()) {
                Ok(DojoCommand::Nothing) => "nothing".to_owned(),
                Ok(DojoCommand::Show { with_type, .. }) => if with_type { "type" } else { "show" }.to_owned(),
                Ok(DojoCommand::Bind(name, _)) => format!("bind {name}"),
                Ok(DojoCommand::Unbind(name)) => format!("unbind {name}"),
                Ok(DojoCommand::Unavailable { names, .. }) => format!("ship {names:?}"),
                Err(refusal) => if refusal.is_unfinished { "unfinished" } else { "error" }.to_owned(),
            };
            assert_eq!(found, expected, "{text:?}");
        }
    }

    #[test]
    fn hoon_is_told_from_the_dojos_own_syntax() {
        check("show", &["+(1)", "-.a", "-1", "|(& |)", ":(add 1 2)", ":~(1)", "=(a b)", "?(%a)", "@ud", "_a", "/a"]);
        check("type", &["? 1"]);
        check("bind a-1", &["=a-1 5", "=a-1 :-  1\n2", "=a-1 5  :: five"]);
        check("unbind a", &["=a", "=a  "]);
        check("nothing", &["", ":: a note"]);
        check("ship []", &["+code", "-test %", "|hi ~zod", ":app 1", ":~zod/app|a", "&json 1", "=dir /", "# add"]);
        check("ship [\"a\"]", &["=a +code", "=a -build-file %/a/hoon", "/=  a  /lib/b", "/+  a=b"]);
    }

    #[test]
    fn only_a_tall_form_waits_for_more() {
        check("unfinished", &["=/  a  1", "|%\n++  a  1", "=a |=  b=@", ":~  1", "'''\nab", ";div"]);
        check("error", &["(add 1", "1 2", "=a  5", "'ab", ":-  1\n2  3"]);
    }
}
