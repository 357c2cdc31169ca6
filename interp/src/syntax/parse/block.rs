//! Blocks of text, which are read with their indentation taken off (`+iny`, `+inde`).
//!
//! Real Hoon takes the indentation off all the lines that follow, as far as they are indented, and puts it back on those
//! that the block did not use. That changes only the empty ones, so where there are none a block copies only itself.

use super::parser::{Cursor, NoParse, Parsed, Parser, Point};
use crate::aura::text::is_printable;

/// Runs a production on the following lines with the cursor's indentation taken off them. It is expected to stop at
/// `ending`, which is a newline and some quotes.
pub(super) fn block<T>(p: &mut Parser, ending: &str, production: impl Fn(&mut Parser) -> Parsed<T>) -> Parsed<T> {
    let (start, indent) = (p.cursor, p.cursor.point.column - 1);
    let attempt = |p: &mut Parser, line_count| {
        let (mut text, mut length) = (Vec::new(), 0);
        for (index, line) in indented_lines(p.rest(), indent).take(line_count).enumerate() {
            text.extend((index > 0).then_some(b'\n'));
            text.extend_from_slice(line.text);
            length = line.end;
        }
        p.removed_columns += indent;
        let unused = |p: &mut Parser| Ok((production(p)?, p.cursor.point, p.rest().to_vec()));
        let (parsed, furthest) = p.in_text(text, Point { column: 1, ..start.point }, unused)?;
        p.removed_columns -= indent;
        Parsed::Ok((parsed, furthest, length))
    };
    let mut outcome = None;
    if let Some(last) = last_line(p, indent, &ending.as_bytes()[1..])? {
        // One more line shows whether code within the text runs past those quotes.
        outcome =
            Some(attempt(p, last + 2)?).filter(|(_, furthest, _)| furthest.line <= start.point.line + last as u32);
    }
    let (parsed, furthest, length) = outcome.map_or_else(
        || {
            p.jump_to(start);
            attempt(p, usize::MAX)
        },
        Ok,
    )?;
    let indented = |point: Point| Point { column: point.column + indent, ..point };
    p.reach(indented(furthest));
    let (value, end, unused) = parsed.ok_or(NoParse::Mismatch)?;
    go_on_with(p, &unused, indent, length, indented(end)).map(|()| value)
}

/// Goes on with what a block left of the `length` bytes that it was given. Real Hoon puts the indentation back on every
/// line of that, even on those that were empty and had none. A later block that is indented further fails at such a line.
fn go_on_with(p: &mut Parser, unused: &[u8], indent: u32, length: usize, point: Point) -> Parsed<()> {
    let lines: Vec<&[u8]> = unused.split(|byte| *byte == b'\n').collect();
    p.budget.check_memory(lines.len().saturating_mul(indent as usize))?;
    let mut restored = lines.join(format!("\n{}", " ".repeat(indent as usize)).as_bytes());
    let (seen, unseen) = p.rest().split_at(length);
    if seen.ends_with(&restored) {
        p.cursor = Cursor { offset: p.cursor.offset + (length - restored.len()) as u32, point, ..p.cursor };
        return Ok(());
    }
    restored.extend_from_slice(unseen);
    p.switch_text(restored, point)
}

/// The index of the first later line that starts with some quotes, if no empty line would be changed after it.
fn last_line(p: &mut Parser, indent: u32, quotes: &[u8]) -> Parsed<Option<usize>> {
    let found = indented_lines(p.rest(), indent).enumerate().skip(1).find(|(_, line)| line.text.starts_with(quotes));
    let Some((index, after)) = found.map(|(index, line)| (index, line.end)) else { return Ok(None) };
    let (key, offset) = ((p.cursor.text, indent), p.cursor.offset as usize + after);
    if !p.without_empty_lines.get(&key).is_some_and(|known| known.contains(&offset)) {
        let lengths = indented_lines(&p.rest()[after..], indent).map(|line| line.has_indent.then_some(line.end));
        let Some(length) = lengths.reduce(Option::and).flatten() else { return Ok(None) };
        p.budget.spend(length as u64 / 2)?;
        p.without_empty_lines.insert(key, offset..=offset + length);
    }
    Ok(Some(index))
}

struct IndentedLine<'a> {
    /// Without the indentation.
    text: &'a [u8],
    /// The offset after it.
    end: usize,
    has_indent: bool,
}

/// The first line of a text, and those after it as far as they are empty or indented.
fn indented_lines(text: &[u8], indent: u32) -> impl Iterator<Item = IndentedLine<'_>> {
    let line_at = |start: usize, has_indent| {
        let end = start + text[start..].iter().take_while(|byte| is_printable(**byte)).count();
        IndentedLine { text: &text[start..end], end, has_indent }
    };
    let indent = indent as usize;
    std::iter::successors(Some(line_at(0, true)), move |line| match &text[line.end..] {
        [b'\n', next @ ..] if next.iter().take(indent).take_while(|byte| **byte == b' ').count() == indent => {
            Some(line_at(line.end + 1 + indent, true))
        }
        [b'\n', b'\n', ..] => Some(line_at(line.end + 1, false)),
        _ => None,
    })
}
