//! Doccords: comments whose indentation makes them part of the tree.

use super::literal::{number, symbol};
use super::parser::{Cursor, NoParse, Parsed, Parser, Point, first_of, require};
use super::space::{gap, gap_before_doccord, spaces};
use crate::aura::text::is_printable;
use crate::noun::{Atom, key_order};
use crate::syntax::Irregular;
use crate::syntax::ast::{Help, Link, Summary};
use crate::syntax::noun_form::NounForm;

/// A production with the doccords before it, in the order in which they wrap it (`+scye`).
pub(super) fn with_prefix<T>(p: &mut Parser, production: impl Fn(&mut Parser) -> Parsed<T>) -> Parsed<(Vec<Help>, T)> {
    if matches!(p.peek(), Some(b' ' | b'\n' | b':')) {
        let documented = p.optional(|p| {
            let doccords = prefix(p)?;
            gap(p)?;
            Ok((doccords, production(p)?))
        })?;
        if let Some(documented) = documented {
            return Ok(documented);
        }
    }
    Ok((Vec::new(), production(p)?))
}

/// A production wrapped in the doccords before and after it (`+clad`, `+coat`).
pub(super) fn documented<T>(
    p: &mut Parser,
    production: impl Fn(&mut Parser) -> Parsed<T>,
    wrap: impl Fn(Help, T) -> T,
) -> Parsed<T> {
    let (before, (value, after)) = with_prefix(p, |p| Ok((production(p)?, postfix(p)?)))?;
    let after = after.map(|summary| Help { links: Vec::new(), summary });
    Ok(after.into_iter().chain(before).fold(value, |value, help| wrap(help, value)))
}

/// Doccords on lines of their own (`+apex:docs`).
fn prefix(p: &mut Parser) -> Parsed<Vec<Help>> {
    if !p.mode.doccords {
        return Ok(Vec::new());
    }
    let doccords = p.many(|p| {
        p.optional(gap_before_doccord)?;
        opening(p)?;
        body(p)
    })?;
    if doccords.is_empty() {
        return Ok(doccords);
    }
    p.note(Irregular::PrefixDoccord);
    // Give back the last newline, since a gap must follow.
    let Cursor { offset, point, .. } = p.cursor;
    p.retreat(Cursor { offset: offset - 1, point: Point { line: point.line - 1, ..point }, ..p.cursor })?;

    // Real Hoon keeps them in a map by their links: the last for each topic wins, and mugs decide the order.
    let mut by_topic: Vec<_> = doccords.into_iter().rev().map(|help| (help.links.to_noun(), help)).collect();
    by_topic.sort_by(|left, right| key_order(&right.0, &left.0));
    by_topic.dedup_by(|earlier, later| earlier.0 == later.0);
    Ok(by_topic.into_iter().map(|(_, help)| help).collect())
}

/// A doccord at the end of a line of code (`+apse:docs`).
pub(super) fn postfix(p: &mut Parser) -> Parsed<Option<Summary>> {
    if !p.mode.doccords {
        return Ok(None);
    }
    let headline = p.optional(|p| {
        let start = p.cursor;
        opening(p)?;
        p.expect("  ")?;
        if p.sees(|p| link(p).and_then(|_| p.expect(": ")))? {
            p.jump_to(start);
            return Err(NoParse::Mismatch);
        }
        line(p)
    })?;
    let Some(headline) = headline.filter(|headline| !headline.is_zero()) else { return Ok(None) };
    p.note(Irregular::PostfixDoccord);
    Ok(Some(Summary { headline, details: Vec::new() }))
}

/// Indentation and `::` (`+into`).
fn opening(p: &mut Parser) -> Parsed<()> {
    spaces(p);
    p.expect("::")
}

/// A doccord after its first `::`.
pub(super) fn body(p: &mut Parser) -> Parsed<Help> {
    p.expect("  ")?;
    if p.peek() == Some(b' ') { with_indented_headline(p) } else { with_indented_details(p) }
}

/// Four spaces before the headline, two before the details (`+larg`).
fn with_indented_headline(p: &mut Parser) -> Parsed<Help> {
    p.expect("  ")?;
    let links = p.optional(|p| p.between("", ": ", links))?.unwrap_or_default();
    let headline = line(p)?;
    require(!headline.is_zero())?;
    p.expect("\n")?;
    Ok(Help { links, summary: Summary { headline, details: details(p, "  ", "    ")? } })
}

/// Two spaces before the links and headline, four before the details (`+smol`).
fn with_indented_details(p: &mut Parser) -> Parsed<Help> {
    let links = links(p)?;
    let headline = if p.peek() == Some(b':') {
        let headline = p.after(": ", |p| Ok(Atom::from_bytes(p.take_while(is_printable))))?;
        require(!headline.is_zero())?;
        headline
    } else {
        spaces(p);
        Atom::ZERO
    };
    p.expect("\n")?;
    Ok(Help { links, summary: Summary { headline, details: details(p, "    ", "  ")? } })
}

/// Paragraphs, each after an empty comment. Code is indented further than prose (`+rant`).
fn details(p: &mut Parser, indent: &str, code_indent: &str) -> Parsed<Vec<Vec<(bool, Atom)>>> {
    let prose_or_code = |p: &mut Parser| {
        opening(p)?;
        p.expect(indent)?;
        let is_prose = p.peek() != Some(b' ');
        Ok((is_prose, p.between(if is_prose { "" } else { code_indent }, "\n", line)?))
    };
    p.many(|p| {
        opening(p)?;
        spaces(p);
        p.after("\n", |p| p.joined("", prose_or_code))
    })
}

/// The rest of a line, which must not start with a space.
fn line(p: &mut Parser) -> Parsed<Atom> {
    require(p.peek() != Some(b' '))?;
    Ok(Atom::from_bytes(p.take_while(is_printable)))
}

fn links(p: &mut Parser) -> Parsed<Vec<Link>> {
    p.joined("", link)
}

/// What a doccord is about (`+en-link`).
fn link(p: &mut Parser) -> Parsed<Link> {
    first_of!(
        p,
        p.after("|", symbol).map(Link::Chapter),
        p.after(".", symbol).map(Link::Face),
        p.after("+", symbol).map(Link::Arm),
        p.after("$", symbol).map(Link::Mold),
        p.after("%", number).map(|(aura, value)| Link::Constant(aura, value)),
    )
}
