//! Sail: XML elements with Hoon inside them.

use super::expression::{hoon, wide};
use super::literal::symbol;
use super::markdown::markdown;
use super::parser::{NoParse, Parsed, Parser, first_of, require};
use super::space::{gap, spaces, terminator};
use super::text::{TAPE_BLOCK_END, cord, escape, interpolation, newline_within, quoted, tape, tape_byte};
use crate::aura::text::is_printable;
use crate::noun::Term;
use crate::syntax::ast::{Attribute, Element, ElementData, Hoon, HoonKind, MarkupName, MarkupNode, TapePart};
use crate::syntax::{Feature, Form, Irregular};

/// What the enclosing Sail allows.
#[derive(Clone, Copy)]
pub(super) struct SailContext {
    form: Form,
    /// Whether this is within `"""`, where text may span lines.
    in_block: bool,
}

impl SailContext {
    pub const TALL: SailContext = SailContext { form: Form::Tall, in_block: false };
    pub const WIDE: SailContext = SailContext { form: Form::Wide, in_block: false };

    fn widened(self) -> SailContext {
        SailContext { form: Form::Wide, ..self }
    }
}

/// What follows a `;`. One element is a different expression from a list of one.
pub(super) enum Markup {
    One(Element),
    Many(Vec<MarkupNode>),
}

impl Markup {
    pub fn into_nodes(self) -> Vec<MarkupNode> {
        match self {
            Markup::One(element) => vec![MarkupNode::Element(element)],
            Markup::Many(nodes) => nodes,
        }
    }
}

type Tag = (MarkupName, Vec<Attribute>);

pub(super) fn attribute(name: &str, value: &[u8]) -> Attribute {
    (MarkupName::Plain(name.into()), value.iter().copied().map(tape_byte).collect())
}

pub(super) fn element(name: &str, attributes: Vec<Attribute>, children: Vec<MarkupNode>) -> Element {
    ElementData { tag: (MarkupName::Plain(name.into()), attributes), children }.into()
}

pub(super) fn text_node(text: &[u8]) -> MarkupNode {
    MarkupNode::Element(element("", vec![attribute("", text)], Vec::new()))
}

/// Sail as an expression (`+apex:sail`).
pub(super) fn sail(p: &mut Parser, form: Form) -> Parsed<Hoon> {
    Ok(Hoon::new(match markup(p, SailContext { form, in_block: false })? {
        Markup::One(element) => HoonKind::Element(element),
        Markup::Many(nodes) => HoonKind::Elements(nodes),
    }))
}

/// A `;` and what follows it (`+top-level`).
pub(super) fn markup(p: &mut Parser, context: SailContext) -> Parsed<Markup> {
    p.expect(";")?;
    if context.form == Form::Tall { p.nested(tall_markup) } else { wide_markup(p, context) }
}

/// What follows `;` in tall form. With nothing else, that is a newline (`+tall-top`).
fn tall_markup(p: &mut Parser) -> Parsed<Markup> {
    let rune = |glyph| Feature::Rune([b';', glyph], Form::Tall);
    if spaces(p) > 0 {
        return text(p, SailContext::TALL, Form::Tall).map(Markup::Many);
    }
    let markdown_division = |p: &mut Parser| {
        p.after(">", gap)?;
        Ok(element("div", Vec::new(), markdown(p)?))
    };
    first_of!(
        p,
        verbatim_element(p).map(Markup::One),
        tall_element(p).map(Markup::One),
        quoted_text(p, SailContext::TALL).map(Markup::Many),
        p.noted(rune(b'='), |p| p.after("=", tall_children)).map(Markup::Many),
        p.noted(rune(b'>'), markdown_division).map(Markup::One),
        computed_node(p, Form::Tall, |p| gap(p).and_then(|()| hoon(p, Form::Tall)))
            .map(|node| Markup::Many(vec![node])),
        Ok(Markup::Many(vec![text_node(b"\n")])),
    )
}

/// What follows `;` in wide form (`+wide-top`).
fn wide_markup(p: &mut Parser, context: SailContext) -> Parsed<Markup> {
    p.nested(|p| match p.peek() {
        Some(b'"') => quoted_text(p, context).map(Markup::Many),
        Some(b'(') => {
            let items = p.between("(", ")", |p| p.optional(|p| p.joined(" ", |p| wide_item(p, context))))?;
            Ok(Markup::Many(items.unwrap_or_default().concat()))
        }
        _ => {
            let tag = tag(p)?;
            let children = first_of!(p, p.after(":", |p| wide_children(p, context)), {
                p.eat(b';');
                Ok::<_, NoParse>(Vec::new())
            })?;
            Ok(Markup::One(ElementData { tag, children }.into()))
        }
    })
}

/// One of several things in parentheses or braces (`+wide-inner-top`).
fn wide_item(p: &mut Parser, context: SailContext) -> Parsed<Vec<MarkupNode>> {
    first_of!(
        p,
        wide_markup(p, context).map(Markup::into_nodes),
        computed_node(p, Form::Wide, wide).map(|node| vec![node]),
    )
}

/// The children after the `:` of an element (`+wrapped-elems`).
fn wide_children(p: &mut Parser, context: SailContext) -> Parsed<Vec<MarkupNode>> {
    match p.peek() {
        Some(b'\'') => Ok(vec![text_node(&cord(p)?.to_bytes())]),
        _ => wide_markup(p, context).map(Markup::into_nodes),
    }
}

/// `-`, `+`, `*` or `%`, and the expression that it applies to (`+tuna-mode`).
fn computed_node(p: &mut Parser, form: Form, value: impl FnOnce(&mut Parser) -> Parsed<Hoon>) -> Parsed<MarkupNode> {
    let glyph = p.byte(|byte| b"-+*%".contains(&byte))?;
    let node = match glyph {
        b'-' => MarkupNode::Text,
        b'+' => MarkupNode::One,
        b'*' => MarkupNode::Many,
        _ => MarkupNode::Transform,
    };
    p.noted(Feature::Rune([b';', glyph], form), value).map(node)
}

/// A `script` or `style` element, whose lines are not interpolated (`+script-or-style`).
fn verbatim_element(p: &mut Parser) -> Parsed<Element> {
    let name = if p.eat_text("script")? { "script" } else { p.expect("style").map(|()| "style")? };
    let attributes = wide_attributes(p)?;
    let line = |p: &mut Parser| Ok(text_node(if p.eat(b' ') { p.take_while(is_printable) } else { b"\n" }));
    gap(p)?;
    let lines = p.separated(gap, |p| p.after(";", line))?;
    terminator(p)?;
    Ok(element(name, attributes, lines))
}

/// A tag, attributes on lines of their own, and children (`+tall-elem`).
fn tall_element(p: &mut Parser) -> Parsed<Element> {
    let mut tag = tag(p)?;
    tag.1.extend(p.many(|p| {
        gap(p)?;
        let name = p.after("=", markup_name)?;
        gap(p)?;
        Ok((name, attribute_value(p)?))
    })?);
    Ok(ElementData { tag, children: tall_children(p)? }.into())
}

/// No children, children on the same line, or children up to `==` (`+tall-tail`).
fn tall_children(p: &mut Parser) -> Parsed<Vec<MarkupNode>> {
    let child = |p: &mut Parser| first_of!(p, markup(p, SailContext::TALL).map(Markup::into_nodes), markdown(p));
    first_of!(
        p,
        p.expect(";").map(|()| Vec::new()),
        p.after(":", |p| wide_children(p, SailContext::WIDE)),
        p.after(": ", |p| text(p, SailContext::TALL, Form::Wide)),
        {
            gap(p)?;
            let children = p.separated(gap, child)?;
            terminator(p).map(|()| children.concat())
        },
    )
}

/// `name#id.class/"href"(key "value")` (`+tag-head`).
fn tag(p: &mut Parser) -> Parsed<Tag> {
    let name = markup_name(p)?;
    let mut attributes = Vec::new();
    attributes.extend(p.optional(|p| p.after("#", symbol))?.map(|id| attribute("id", &id.to_bytes())));
    let classes = p.many(|p| Ok(p.after(".", symbol)?.to_bytes()))?;
    if !classes.is_empty() {
        attributes.push(attribute("class", &classes.join(&b' ')));
    }
    let address = |p: &mut Parser, glyph, name: &str| Ok((MarkupName::Plain(name.into()), p.after(glyph, tape)?));
    attributes.extend(p.optional(|p| first_of!(p, address(p, "/", "href"), address(p, "@", "src")))?);
    attributes.extend(wide_attributes(p)?);
    p.note(Irregular::Element);
    Ok((name, attributes))
}

/// `(key "value", key "value")`, or nothing (`+wide-attrs`).
fn wide_attributes(p: &mut Parser) -> Parsed<Vec<Attribute>> {
    let pair = |p: &mut Parser| Ok((markup_name(p)?, p.after(" ", attribute_value)?));
    Ok(p.optional(|p| p.between("(", ")", |p| p.optional(|p| p.joined(", ", pair))))?.flatten().unwrap_or_default())
}

/// An expression, taken apart if it is a tape (`+hopefully-quote`).
fn attribute_value(p: &mut Parser) -> Parsed<Vec<TapePart>> {
    let value = wide(p)?;
    Ok(if let HoonKind::Tape(parts) = value.kind() { parts.clone() } else { vec![TapePart::Interpolated(value)] })
}

/// `name` or `namespace_name` (`+a-mane`).
fn markup_name(p: &mut Parser) -> Parsed<MarkupName> {
    let word = |p: &mut Parser| {
        require(p.peek().is_some_and(|byte| byte.is_ascii_alphabetic()))?;
        Ok(Term::from_bytes(p.take_while(|byte| byte.is_ascii_alphanumeric() || byte == b'-')))
    };
    let first = word(p)?;
    Ok(match p.optional(|p| p.after("_", word))? {
        Some(name) => MarkupName::Qualified(first, name),
        None => MarkupName::Plain(first),
    })
}

/// Text between `"` or `"""` (`+wide-quote`).
fn quoted_text(p: &mut Parser, context: SailContext) -> Parsed<Vec<MarkupNode>> {
    quoted(p, |p, is_block| text(p, SailContext { in_block: is_block || context.in_block, ..context }, context.form))
}

/// Text with nodes embedded in it (`+quote-innards`). A tall ending is one newline in place of any spaces.
fn text(p: &mut Parser, context: SailContext, ending: Form) -> Parsed<Vec<MarkupNode>> {
    let mut nodes = Vec::new();
    let mut run = Vec::new();
    loop {
        if let Some(node) = p.optional(|p| embedded_node(p, context))? {
            nodes.extend((!run.is_empty()).then(|| text_node(&std::mem::take(&mut run))));
            nodes.push(node);
        } else if let Some(byte) = p.optional(|p| text_byte(p, context))? {
            p.hold_tape(1)?;
            run.push(byte);
        } else {
            break;
        }
    }
    if ending == Form::Tall {
        while run.pop_if(|byte| *byte == b' ').is_some() {}
        run.push(b'\n');
    }
    nodes.extend((!run.is_empty()).then(|| text_node(&run)));
    Ok(nodes)
}

fn text_byte(p: &mut Parser, context: SailContext) -> Parsed<u8> {
    match p.peek() {
        Some(b'\\') => escape(p, b"-+*%;{\\\""),
        Some(b'\n') if context.in_block => newline_within(p, TAPE_BLOCK_END),
        _ => p.byte(|byte| is_printable(byte) && byte != b'{' && (byte != b'"' || context.form == Form::Tall)),
    }
}

/// `;{tag children}`, `+{node}` or `{tape}` (`+inline-embed`).
pub(super) fn embedded_node(p: &mut Parser, context: SailContext) -> Parsed<MarkupNode> {
    match p.peek() {
        Some(b';') => p.between(";{", "}", |p| {
            let tag = tag(p)?;
            let children = p.many(|p| p.after(" ", |p| wide_item(p, context.widened())))?.concat();
            Ok(MarkupNode::Element(ElementData { tag, children }.into()))
        }),
        Some(b'{') => interpolation(p).map(MarkupNode::Text),
        _ => computed_node(p, Form::Wide, interpolation),
    }
}
