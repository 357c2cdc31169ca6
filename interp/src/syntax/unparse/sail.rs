//! Sail. What was written as Markdown comes back as the elements that it made.

use super::literal::plain_bytes;
use super::writer::{NO_SPELLING, Opening, SourceWriter, Way, Written};
use crate::syntax::Form;
use crate::syntax::ast::{Element, Hoon, HoonKind, MarkupName, MarkupNode, TapePart};

/// The text of a node that is only text.
fn text_of(node: &MarkupNode) -> Option<Vec<u8>> {
    let MarkupNode::Element(element) = node else { return None };
    match (&element.tag.0, &element.tag.1[..]) {
        (MarkupName::Plain(name), [(_, parts)]) if name.is_zero() => plain_bytes(parts),
        _ => None,
    }
}

impl SourceWriter<'_> {
    pub fn sail(&mut self, hoon: &Hoon, way: Way, slot: Opening) -> Written {
        let Way::Rune(form) = way else { return NO_SPELLING };
        let indent = self.column();
        self.put(";")?;
        match hoon.kind() {
            HoonKind::Element(element) => self.element(element, form, indent),
            HoonKind::Elements(nodes) if slot == Opening::Wide => self.wide_nodes(nodes),
            HoonKind::Elements(nodes) => self.put("=").and_then(|()| self.children(nodes, form, indent)),
            _ => NO_SPELLING,
        }
    }

    fn markup_name(&mut self, name: &MarkupName) -> Written {
        match name {
            MarkupName::Plain(name) => self.put(name.to_bytes()),
            MarkupName::Qualified(namespace, name) => self.put([namespace.to_bytes(), name.to_bytes()].join(&b'_')),
        }
    }

    fn element(&mut self, element: &Element, form: Form, indent: usize) -> Written {
        let (name, attributes) = &element.tag;
        self.markup_name(name)?;
        if !attributes.is_empty() {
            self.between("(", ")", |w| w.joined(attributes, ", ", |w, (name, value)| w.attribute(name, value)))?;
        }
        self.budget.descend(|| self.children(&element.children, form, indent))
    }

    fn attribute(&mut self, name: &MarkupName, value: &[TapePart]) -> Written {
        self.between("", " ", |w| w.markup_name(name))?;
        match value {
            [TapePart::Interpolated(hoon)] if !matches!(hoon.kind(), HoonKind::Tuple(_)) => {
                self.paired_hoon(hoon, Opening::Wide)
            }
            parts => self.wide_hoon(&HoonKind::Tape(parts.to_vec()).into()),
        }
    }

    /// What follows a tag or `;=`.
    fn children(&mut self, nodes: &[MarkupNode], form: Form, indent: usize) -> Written {
        match (nodes, form) {
            ([], _) => self.put(";"),
            // Only a cord can be empty text.
            ([node], _) if text_of(node).is_some_and(|text| text.is_empty()) => self.put(":''"),
            (_, Form::Wide) => self.put(":").and_then(|()| self.wide_nodes(nodes)),
            (_, Form::Tall) => {
                for node in nodes {
                    self.newline(indent + 2)?;
                    self.put(";")?;
                    if text_of(node).is_some() {
                        self.put("=").and_then(|()| self.children(std::slice::from_ref(node), Form::Wide, indent))?;
                    } else {
                        self.node(node, Form::Tall, indent + 2)?;
                    }
                }
                self.newline(indent).and_then(|()| self.put("=="))
            }
        }
    }

    fn wide_nodes(&mut self, nodes: &[MarkupNode]) -> Written {
        let node = |w: &mut Self, node: &MarkupNode| match text_of(node) {
            Some(text) if text.is_empty() => NO_SPELLING,
            Some(text) => w.quoted("\"", &text, b"{\\\""),
            None => w.node(node, Form::Wide, 0),
        };
        self.between("(", ")", |w| w.joined(nodes, " ", node))
    }

    /// A node that is not text, after its `;` if it has one.
    fn node(&mut self, node: &MarkupNode, form: Form, indent: usize) -> Written {
        let (glyph, hoon) = match node {
            MarkupNode::Element(element) => return self.element(element, form, indent),
            MarkupNode::Text(hoon) => ("-", hoon),
            MarkupNode::One(hoon) => ("+", hoon),
            MarkupNode::Many(hoon) => ("*", hoon),
            MarkupNode::Transform(hoon) => ("%", hoon),
        };
        self.put(glyph)?;
        if form == Form::Wide {
            self.wide_hoon(hoon)
        } else {
            self.put("  ").and_then(|()| self.hoon(hoon, Opening::AfterGap))
        }
    }
}
