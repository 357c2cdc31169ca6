//! The kinds of line in Markdown, and those blocks that hold no paragraphs.

use super::{Enclosure, node};
use crate::aura::text::is_printable;
use crate::syntax::ast::MarkupNode;
use crate::syntax::parse::parser::{Parsed, Parser, first_of, require};
use crate::syntax::parse::sail::{SailContext, markup, text_node};
use crate::syntax::parse::space::{gap, spaces};

const FENCE: &str = "```\n";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum LineStyle {
    EndOfSource,
    /// `==`, or a line to the left of the margin.
    End,
    Rule,
    Fence,
    Sail,
    Heading,
    /// An item of this kind of list.
    Item(Enclosure),
    Quote,
    Verse,
    Text,
}

pub(super) struct Line {
    /// Where the first thing that is not a space stands.
    pub column: u32,
    pub style: LineStyle,
}

/// What the rest of a line starts with, or nothing if it is blank (`+look`).
pub(super) fn classify(text: &[u8], start_column: u32, margin: u32) -> Option<Line> {
    let indent = text.iter().take_while(|byte| **byte == b' ').count();
    let column = start_column + indent as u32;
    let style = match &text[indent..] {
        [b'\n', ..] => return None,
        [] => LineStyle::EndOfSource,
        [b'=', b'=', ..] => LineStyle::End,
        _ if column < margin => LineStyle::End,
        [b'-', b'-', b'-', ..] => LineStyle::Rule,
        [b'`', b'`', b'`', ..] => LineStyle::Fence,
        [b';', ..] => LineStyle::Sail,
        [b'-', b' ', ..] => LineStyle::Item(Enclosure::BulletList),
        [b'+', b' ', ..] => LineStyle::Item(Enclosure::NumberedList),
        [b'>', b' ', ..] => LineStyle::Quote,
        rest if rest.iter().find(|byte| **byte != b'#') == Some(&b' ') => LineStyle::Heading,
        _ => LineStyle::Text,
    };
    Some(Line { column, style })
}

/// `---` (`+hrul`).
pub(super) fn rule(p: &mut Parser) -> Parsed<Vec<MarkupNode>> {
    spaces(p);
    p.take_while(|byte| byte == b'-');
    p.expect("\n")?;
    Ok(vec![node("hr", Vec::new())])
}

/// Lines of code between fences (`+fens`).
pub(super) fn fenced_code(p: &mut Parser, indent: u32) -> Parsed<Vec<MarkupNode>> {
    let indentation = |p: &mut Parser| require((0..indent).all(|_| p.eat(b' ')));
    let code = |p: &mut Parser| {
        indentation(p)?;
        require(!p.sees(|p| p.expect(FENCE))?)?;
        p.spelling(|p| {
            p.take_while(is_printable);
            p.expect("\n")
        })
    };
    let blank = |p: &mut Parser| {
        spaces(p);
        p.spelling(|p| p.expect("\n"))
    };
    spaces(p);
    let lines = p.after(FENCE, |p| p.many(|p| first_of!(p, code(p), blank(p))))?;
    p.between("", FENCE, indentation)?;
    Ok(vec![node("pre", vec![text_node(&lines.concat())])])
}

/// Tall Sail, which a gap must follow (`+expr`).
pub(super) fn sail(p: &mut Parser) -> Parsed<Vec<MarkupNode>> {
    spaces(p);
    let nodes = markup(p, SailContext::TALL)?.into_nodes();
    require(p.sees(gap)?).map(|()| nodes)
}
