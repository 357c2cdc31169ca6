//! Cords and tapes, on one line and in indented blocks.

use super::block::block;
use super::expression::wide;
use super::literal::{continuation, dot_and_gap};
use super::parser::{NoParse, Parsed, Parser, require};
use super::space::{comment, spaces};
use crate::aura::text::is_printable;
use crate::noun::Atom;
use crate::syntax::ast::{Hoon, HoonKind, TapePart};
use crate::syntax::{Feature, Irregular};

/// `'text'`, or a block between `'''` (`+qut`).
pub(super) fn cord(p: &mut Parser) -> Parsed<Atom> {
    let bytes = if p.sees(|p| p.expect("'''"))? {
        p.noted(Irregular::CordBlock, |p| block(p, CORD_BLOCK_END, cord_block))?
    } else {
        p.between("'", "'", |p| Ok(p.optional(|p| p.separated(continuation, cord_byte))?.unwrap_or_default()))?
    };
    p.budget.check_atom(bytes.len() * 8)?;
    p.note(Feature::Aura("t"));
    Ok(Atom::from_bytes(&bytes))
}

/// One byte of a cord (`+qit`).
fn cord_byte(p: &mut Parser) -> Parsed<u8> {
    if p.eat(b'\\') {
        return p.byte(|byte| byte == b'\\' || byte == b'\'').or_else(|_| hex_byte(p, |byte| byte.is_ascii_hexdigit()));
    }
    p.byte(|byte| is_printable(byte) && byte != b'\'')
}

fn cord_block(p: &mut Parser) -> Parsed<Vec<u8>> {
    p.expect("'''")?;
    if spaces(p) > 0 { comment(p) } else { p.expect("\n") }?;
    p.between("", CORD_BLOCK_END, |p| p.many(|p| p.byte(is_printable).or_else(|_| newline_within(p, CORD_BLOCK_END))))
}

/// A newline that does not start the end of a block.
pub(super) fn newline_within(p: &mut Parser, end: &str) -> Parsed<u8> {
    require(!p.sees(|p| p.expect(end))?)?;
    p.byte(|byte| byte == b'\n')
}

fn hex_byte(p: &mut Parser, is_digit: fn(u8) -> bool) -> Parsed<u8> {
    let mut digit = || char::from(p.byte(is_digit)?).to_digit(16).ok_or(NoParse::Mismatch);
    Ok((digit()? * 16 + digit()?) as u8)
}

/// A backslash, and then one of some bytes or two lower-case hexadecimal digits.
pub(super) fn escape(p: &mut Parser, escapable: &[u8]) -> Parsed<u8> {
    p.expect("\\")?;
    p.byte(|byte| escapable.contains(&byte)).or_else(|_| hex_byte(p, |byte| matches!(byte, b'0'..=b'9' | b'a'..=b'f')))
}

/// Tapes joined by dots, each after a prefix.
pub(super) fn joined_tapes(p: &mut Parser, prefix: &str) -> Parsed<Vec<TapePart>> {
    Ok(p.separated(dot_and_gap, |p| p.after(prefix, tape))?.concat())
}

/// `"text {code}"`, or a block between `"""` (`+soil`).
pub(super) fn tape(p: &mut Parser) -> Parsed<Vec<TapePart>> {
    let parts = quoted(p, |p, is_block| {
        p.many(|p| {
            let byte = match p.peek() {
                Some(b'{') => return interpolation(p).map(TapePart::Interpolated),
                Some(b'\\') => escape(p, if is_block { b"\\{" } else { b"\\{\"" }),
                Some(b'\n') if is_block => newline_within(p, TAPE_BLOCK_END),
                _ => p.byte(|byte| is_printable(byte) && (is_block || byte != b'"')),
            };
            byte.map(tape_byte)
        })
    })?;
    p.hold_tape(parts.len()).map(|()| parts)
}

pub(super) fn tape_byte(byte: u8) -> TapePart {
    TapePart::Byte(Atom::small(byte.into()))
}

const CORD_BLOCK_END: &str = "\n'''";
pub(super) const TAPE_BLOCK_END: &str = "\n\"\"\"";

/// Contents between double quotes or in a block between `"""`. They are told whether they are in a block.
pub(super) fn quoted<T>(p: &mut Parser, contents: impl Fn(&mut Parser, bool) -> Parsed<T>) -> Parsed<T> {
    if p.sees(|p| p.expect("\"\"\""))? {
        p.note(Irregular::TapeBlock);
        block(p, TAPE_BLOCK_END, |p| p.between("\"\"\"\n", TAPE_BLOCK_END, |p| contents(p, true)))
    } else {
        p.between("\"", "\"", |p| contents(p, false))
    }
}

/// `{a b}` (`+sump`).
pub(super) fn interpolation(p: &mut Parser) -> Parsed<Hoon> {
    p.noted(Irregular::Interpolation, |p| Ok(HoonKind::Tuple(p.spaced("{", "}", wide)?).into()))
}
