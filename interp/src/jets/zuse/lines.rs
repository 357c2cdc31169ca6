//! Text as a list of lines.

use super::octs::Octs;
use crate::jets::Entry;
use crate::jets::argument::{items, punt, read};
use crate::jets::bit_string::{Builder, span};
use crate::limits::Budget;
use crate::nock::{Context, JetResult};
use crate::noun::{Atom, Noun};

pub(super) const JETS: &[Entry] = &[
    gate!("to-wain:format", split, "(to-wain:format a)", [Lines]),
    gate!(
        "lune:unix:userlib",
        split_ended,
        "[(lune:unix:userlib (cat 3 a 10)) (lune:unix:userlib ?:((lth b 3) a (end 3 a)))]",
        [Lines, Tiny]
    ),
    gate!("nule:unix:userlib", join_ended, "(nule:unix:userlib a)", [Atoms]),
];

const BYTES_PER_LINE: usize = 64;

/// The lines of what `body` keeps of a text. An empty text has none.
fn lines(budget: &Budget, text: &Atom, body: fn(&[u8]) -> Option<&[u8]>) -> JetResult {
    if text.is_zero() {
        return Ok(Noun::ZERO);
    }
    let text = Octs::whole(text).low_first(budget)?;
    let lines = body(&text).map_or_else(punt, Ok)?.split(|byte| *byte == b'\n');
    budget.check_memory(lines.clone().count() * BYTES_PER_LINE)?;
    Ok(lines.rfold(Noun::ZERO, |rest, line| Noun::cell(Atom::from_bytes(line).into(), rest)))
}

/// A final newline is followed by an empty line.
fn split(context: &Context, text: &Atom) -> JetResult {
    lines(context.budget, text, |text| Some(text))
}

fn split_ended(context: &Context, text: &Atom) -> JetResult {
    lines(context.budget, text, |text| text.strip_suffix(b"\n"))
}

fn join_ended(context: &Context, lines: &Noun) -> JetResult {
    let mut text = Builder::new(context.budget);
    for line in items(context.budget, lines)? {
        let line: &Atom = read(line)?;
        text.push(line, span(3, line.byte_len()))?;
        text.push(&"\n".into(), 8)?;
    }
    Ok(text.finish().into())
}
