//! The text of Markdown paragraphs and headings: emphasis, code, links and embedded Hoon.

use super::node;
use crate::aura::text::{is_printable, is_term_byte};
use crate::syntax::ast::{MarkupName, MarkupNode, TapePart};
use crate::syntax::parse::expression::wide;
use crate::syntax::parse::literal::{self, coin};
use crate::syntax::parse::parser::{NoParse, Parsed, Parser, first_of, require};
use crate::syntax::parse::sail::{SailContext, attribute, element, embedded_node, text_node};
use crate::syntax::parse::space::{is_blank, spaces};

/// A part of a paragraph (`$graf`). Text that stands together becomes one node.
#[derive(Clone)]
enum Piece {
    Text(Vec<u8>),
    Node(MarkupNode),
}

fn into_nodes(pieces: Vec<Piece>) -> Vec<MarkupNode> {
    let mut nodes = Vec::new();
    let mut run: Option<Vec<u8>> = None;
    for piece in pieces {
        match piece {
            Piece::Text(text) => run.get_or_insert_default().extend(text),
            Piece::Node(node) => nodes.extend(run.take().map(|text| text_node(&text)).into_iter().chain([node])),
        }
    }
    nodes.extend(run.map(|text| text_node(&text)));
    nodes
}

fn code(text: &[u8]) -> Piece {
    Piece::Node(node("code", vec![text_node(text)]))
}

/// A whole text as a paragraph, or as nothing if it is blank (`+para`).
pub(super) fn paragraph(p: &mut Parser) -> Parsed<Option<MarkupNode>> {
    p.take_while(is_blank);
    let children = into_nodes(pieces(p)?);
    Ok((!children.is_empty()).then(|| node("p", children)))
}

/// A whole text as a heading, with an identifier made from its words (`+head`).
pub(super) fn heading(p: &mut Parser) -> Parsed<Option<MarkupNode>> {
    spaces(p);
    let level = (0..6).take_while(|_| p.eat(b'#')).count();
    require(level > 0)?;
    whitespace(p)?;
    let children = into_nodes(pieces(p)?);
    let id = attribute("id", &identifier(p, &children)?);
    Ok(Some(MarkupNode::Element(element(&format!("h{level}"), vec![id], children))))
}

/// The fixed text of some nodes in lower case, with `-` for all but letters and digits (`+contents-to-id`).
fn identifier(p: &Parser, nodes: &[MarkupNode]) -> Parsed<Vec<u8>> {
    let is_unnamed = |name: &MarkupName| matches!(name, MarkupName::Plain(name) if name.is_zero());
    let mut text = Vec::new();
    let mut pending: Vec<&MarkupNode> = nodes.iter().rev().collect();
    while let Some(node) = pending.pop() {
        p.budget.spend(4)?;
        let MarkupNode::Element(element) = node else { continue };
        match &element.tag.1[..] {
            [(name, parts)] if is_unnamed(&element.tag.0) && is_unnamed(name) => {
                text.extend(parts.iter().filter_map(|part| match part {
                    TapePart::Byte(byte) => byte.as_small().map(|byte| byte as u8),
                    TapePart::Interpolated(_) => None,
                }));
            }
            _ => pending.extend(element.children.iter().rev()),
        }
    }
    Ok(text.iter().map(|byte| if byte.is_ascii_alphanumeric() { byte.to_ascii_lowercase() } else { b'-' }).collect())
}

fn whitespace(p: &mut Parser) -> Parsed<()> {
    require(!p.take_while(is_blank).is_empty())
}

/// All the rest of the text (`+werk`).
fn pieces(p: &mut Parser) -> Parsed<Vec<Piece>> {
    let pieces = p.nested(|p| p.many(word))?;
    p.expect_end().map(|()| pieces.concat())
}

/// The next thing in a paragraph. What fails to be markup is text (`+word`).
fn word(p: &mut Parser) -> Parsed<Vec<Piece>> {
    let text = |text: &[u8]| vec![Piece::Text(text.to_vec())];
    p.budget.spend(16)?;
    if p.peek().is_some_and(|byte| byte.is_ascii_alphabetic()) {
        return Ok(text(p.take_while(|byte| byte.is_ascii_alphanumeric() || byte == b'-')));
    }
    first_of!(
        p,
        p.after("\\", visible_byte).map(|byte| text(&[byte])),
        quotation(p),
        marked_up(p).map(|piece| vec![piece]),
        hoon_as_code(p, |p| p.after("#", |p| p.spelling(wide))),
        hoon_as_code(p, |p| p.spelling(constant)),
        whitespace(p).map(|()| text(b" ")),
        embedded_node(p, SailContext::WIDE).map(|node| vec![Piece::Node(node)]),
        visible_byte(p).map(|byte| text(&[byte])),
    )
}

fn visible_byte(p: &mut Parser) -> Parsed<u8> {
    p.byte(|byte| is_printable(byte) && byte != b' ')
}

/// `"text"`, which gets curly quotes.
fn quotation(p: &mut Parser) -> Parsed<Vec<Piece>> {
    let mark = |mark: &str| vec![Piece::Text(mark.into())];
    let quoted = [mark("\u{201c}"), enclosed(p, "\"", "\"")?, mark("\u{201d}")].concat();
    Ok(into_nodes(quoted).into_iter().map(Piece::Node).collect())
}

/// Markup that makes one element, chosen by its first byte.
fn marked_up(p: &mut Parser) -> Parsed<Piece> {
    let with_address =
        |name, attributes, children| Piece::Node(MarkupNode::Element(element(name, attributes, children)));
    Ok(match p.peek().ok_or(NoParse::Mismatch)? {
        b'\\' => p.expect("\\\n").map(|()| Piece::Node(node("br", Vec::new())))?,
        b'*' => Piece::Node(node("b", into_nodes(enclosed(p, "*", "*")?))),
        b'_' => Piece::Node(node("i", into_nodes(enclosed(p, "_", "_")?))),
        b'`' => code(&p.between("`", "`", |p| p.many(code_byte))?),
        b'+' => code(&p.spelling(arm_name)?),
        b'[' => {
            let children = into_nodes(enclosed(p, "[", "]")?);
            with_address("a", vec![attribute("href", &address(p)?)], children)
        }
        b'!' => {
            let description = p.between("![", "]", |p| raw_until(p, "]"))?;
            let mut attributes = vec![attribute("src", &address(p)?)];
            attributes.extend((!description.is_empty()).then(|| attribute("alt", &description)));
            with_address("img", attributes, Vec::new())
        }
        _ => return Err(NoParse::Mismatch),
    })
}

fn code_byte(p: &mut Parser) -> Parsed<u8> {
    if p.eat_text("\\`")? { Ok(b'`') } else { p.byte(|byte| is_printable(byte) && byte != b'`') }
}

/// `++arm`, `+$mold` or `+*alias:core`.
fn arm_name(p: &mut Parser) -> Parsed<()> {
    p.expect("+")?;
    p.byte(|byte| b"+$*".contains(&byte))?;
    p.byte(|byte| byte.is_ascii_lowercase())?;
    p.take_while(|byte| is_term_byte(byte) || byte == b':');
    Ok(())
}

/// The `(url)` of a link or an image.
fn address(p: &mut Parser) -> Parsed<Vec<u8>> {
    p.take_while(is_blank);
    p.between("(", ")", |p| raw_until(p, ")"))
}

/// The bytes before the first delimiter that has no backslash (`+cash`).
fn raw_until(p: &mut Parser, close: &str) -> Parsed<Vec<u8>> {
    let length = {
        let (rest, close) = (p.rest(), close.as_bytes());
        let ends = |index: &usize| match rest[*index] {
            byte if close == [byte] => !rest[..*index].ends_with(b"\\"),
            byte => !is_printable(byte) && byte != b'\n',
        };
        (0..rest.len()).find(ends).unwrap_or(rest.len())
    };
    p.budget.spend(length as u64)?;
    p.spelling(|p| {
        p.advance(length);
        Ok(())
    })
}

/// Text between delimiters, parsed on its own. An error within is reported at its start (`+cool`).
fn enclosed(p: &mut Parser, open: &str, close: &str) -> Parsed<Vec<Piece>> {
    p.between(open, close, |p| {
        let start = p.cursor;
        let text = raw_until(p, close)?;
        // Real Hoon parses the text before it looks, which takes exponential time over many unclosed brackets.
        require(p.rest().starts_with(close.as_bytes()))?;
        let (pieces, _) = p.in_text(text, start.point, pieces)?;
        pieces.ok_or_else(|| {
            p.jump_to(start);
            NoParse::Mismatch
        })
    })
}

/// Hoon that stands between whitespace, shown as it is written.
fn hoon_as_code(p: &mut Parser, spelling: impl FnOnce(&mut Parser) -> Parsed<Vec<u8>>) -> Parsed<Vec<Piece>> {
    let space = if whitespace(p).is_ok() { " " } else { require(p.cursor.point.column == 1).map(|()| "")? };
    let spelling = spelling(p)?;
    require(p.peek().is_some_and(is_blank))?;
    Ok(vec![Piece::Text(space.into()), code(&spelling)])
}

/// A literal or a constant, other than a plain decimal number.
fn constant(p: &mut Parser) -> Parsed<()> {
    match p.peek() {
        Some(b'0') => {
            require(p.sees(|p| p.after("0", |p| p.byte(|byte| byte.is_ascii_alphanumeric() || byte == b'-')))?)?;
            coin(p).map(drop)
        }
        Some(b'-' | b'.' | b'~') => coin(p).map(drop),
        _ => p.after("%", literal::constant).map(drop),
    }
}
