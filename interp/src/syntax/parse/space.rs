//! Whitespace and comments.

use super::doccord;
use super::parser::{Parsed, Parser, first_of, require};
use crate::aura::text::is_printable;
use crate::syntax::Form;
use crate::syntax::runes::Separator;

pub(super) fn is_blank(byte: u8) -> bool {
    byte == b' ' || byte == b'\n'
}

/// Any number of spaces; gives how many.
pub(super) fn spaces(p: &mut Parser) -> usize {
    p.take_while(|byte| byte == b' ').len()
}

/// A comment and the end of its line (`+vul`).
pub(super) fn comment(p: &mut Parser) -> Parsed<()> {
    p.expect("::")?;
    rest_of_line(p)
}

/// A comment that is not a doccord (`+skip`).
fn plain_comment(p: &mut Parser) -> Parsed<()> {
    p.expect("::")?;
    require(!p.sees(doccord::body)?)?;
    rest_of_line(p)
}

fn rest_of_line(p: &mut Parser) -> Parsed<()> {
    p.take_while(is_printable);
    p.expect("\n")
}

/// Whitespace and comments, but more than a single space.
fn blanks_and(p: &mut Parser, comment: fn(&mut Parser) -> Parsed<()>) -> Parsed<()> {
    p.eat(b' ');
    if p.byte(is_blank).is_err() {
        comment(p)?;
    }
    loop {
        p.take_while(is_blank);
        if p.peek() != Some(b':') || p.optional(comment)?.is_none() {
            return Ok(());
        }
    }
}

/// What separates the parts of a tall form (`+gap`).
pub(super) fn gap(p: &mut Parser) -> Parsed<()> {
    blanks_and(p, comment)
}

/// A gap that stops before a doccord (`+leap`).
pub(super) fn gap_before_doccord(p: &mut Parser) -> Parsed<()> {
    blanks_and(p, plain_comment)
}

/// A gap that leaves a doccord for what follows, if there is a gap before the doccord (`+jump`).
pub(super) fn jump(p: &mut Parser) -> Parsed<()> {
    first_of!(p, gap_before_doccord(p), gap(p))
}

/// The `==` that ends a tall list.
pub(super) fn terminator(p: &mut Parser) -> Parsed<()> {
    gap(p)?;
    p.expect("==")
}

/// What stands between two arguments (`+muck`, `+mush`).
pub(super) fn between_arguments(p: &mut Parser, form: Form, separator: Separator) -> Parsed<()> {
    match (form, separator) {
        (Form::Wide, _) => p.expect(" "),
        (Form::Tall, Separator::Gap) => gap(p),
        (Form::Tall, Separator::Jump) => jump(p),
    }
}

/// What stands between two pairs of arguments (`+mash`, `+muss`).
pub(super) fn between_pairs(p: &mut Parser, form: Form, separator: Separator) -> Parsed<()> {
    if form == Form::Wide {
        p.expect(",")?;
    }
    between_arguments(p, form, separator)
}
