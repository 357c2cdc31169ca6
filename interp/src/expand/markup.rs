//! Sail to the plain cells of `$manx` and `$marl`.

use super::build::*;
use crate::aura::Dialect;
use crate::syntax::ast::{Base, Element, Hoon, HoonKind, Limb, MarkupName, MarkupNode, SpecKind};

pub(super) fn element(element: &Element) -> Hoon {
    let (tag, attributes) = &element.tag;
    let attributes = attributes.iter().map(|(key, value)| cell(markup_name(key), HoonKind::Tape(value.clone()).into()));
    let opening = cell(markup_name(tag), HoonKind::List(attributes.collect()).into());
    cell(opening, HoonKind::Elements(element.children.clone()).into())
}

pub(super) fn elements(nodes: &[MarkupNode]) -> Hoon {
    nodes.iter().cloned().rfold(bunt_of(Base::Null), |rest, node| match node {
        MarkupNode::Element(element) => cell(HoonKind::Element(element).into(), rest),
        MarkupNode::One(element) => cell(element, rest),
        MarkupNode::Text(tape) => cell(HoonKind::TextElement(tape).into(), rest),
        MarkupNode::Transform(gate) => call(gate, [rest]),
        MarkupNode::Many(list) => HoonKind::ReversedCall(cell(list, rest), wet_weld()).into(),
    })
}

/// Text is an unnamed element with one unnamed attribute. Hoon 136 makes the name a knot, which the draft would not
/// let stand for a term.
pub(super) fn text(tape: Hoon, dialect: Dialect) -> Hoon {
    let aura = if dialect.is_draft() { "tas" } else { "ta" };
    let unnamed_with = |value| Hoon::new(HoonKind::List(vec![cell(constant(aura, 0), value)]));
    unnamed_with(unnamed_with(tape))
}

fn markup_name(name: &MarkupName) -> Hoon {
    match name {
        MarkupName::Plain(name) => constant("tas", name),
        MarkupName::Qualified(namespace, name) => cell(constant("tas", namespace), constant("tas", name)),
    }
}

/// A wet gate that joins the lists at axes 12 and 13, written without names so that it needs no library.
fn wet_weld() -> Hoon {
    let front = || wing_at(12);
    let rest = edit(vec![Limb::Name(MAIN_ARM)], front(), part(25));
    let body = HoonKind::IfNull(front(), edit(front(), wing_at(1), part(13)), edit(front(), wing_at(3), rest));
    let gate = HoonKind::WetCore(None, only_main_arm(body.into())).into();
    HoonKind::PushBunt(SpecKind::Base(Base::Cell).into(), gate).into()
}
