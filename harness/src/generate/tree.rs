//! Small helpers for trees and their source.

use hoon_interp::limits::{Budget, Limits, with_stack};
use hoon_interp::noun::Term;
use hoon_interp::syntax::ast::{Hoon, HoonKind, Limb, Skin, SkinKind, Spec, SpecKind};
use hoon_interp::syntax::{self, Node, ParseOptions, Style};

use crate::implementation::noun_text::cord;

fn budget() -> Budget {
    Budget::new(Limits { fuel: 100_000_000, ..Limits::default() })
}

pub fn parse(source: &str) -> Option<Hoon> {
    syntax::parse(source.as_bytes(), &ParseOptions::default(), &budget()).ok()
}

pub fn source(hoon: &Hoon, style: Style) -> Option<String> {
    let text = String::from_utf8(syntax::unparse(hoon, style, &budget()).ok()?).ok()?;
    // A doccord, a block of text or Sail may need its last line ended.
    let trimmed = text.trim_end();
    Some(if trimmed.len() < text.len() && parse(trimmed).as_ref() == Some(hoon) { trimmed.to_owned() } else { text })
}

/// The same expression without the nodes that only expansion and some irregular forms make.
pub fn spellable(hoon: &Hoon) -> Option<Hoon> {
    as_hoon(Node::Hoon(hoon.clone()).rewrite(|node| {
        let Node::Hoon(hoon) = &node else { return node };
        Node::Hoon(Hoon::new(match hoon.kind().clone() {
            HoonKind::Cell(head, tail) => HoonKind::Pair(head, tail),
            HoonKind::Axis(axis) => HoonKind::Edit(vec![Limb::Axis(axis)], vec![]),
            HoonKind::Name(name) => HoonKind::Wing(vec![Limb::Name(name)]),
            _ => return node,
        }))
    }))
}

/// The source of a tree that has been changed, and so may no longer be one that the parser makes.
pub fn source_of_changed(hoon: &Hoon) -> Option<String> {
    source(hoon, Style::Irregular).or_else(|| source(&spellable(hoon)?, Style::Irregular))
}

pub fn as_hoon(node: Node) -> Option<Hoon> {
    if let Node::Hoon(hoon) = node { Some(hoon) } else { None }
}

pub fn as_spec(node: Node) -> Option<Spec> {
    if let Node::Spec(spec) = node { Some(spec) } else { None }
}

/// The tree of a template, with an expression or a spec in place of each of some names.
pub fn fill(template: &str, parts: &[(&str, Node)]) -> Option<Node> {
    Some(Node::Hoon(parse(template)?).rewrite(|node| {
        let name = match &node {
            Node::Hoon(hoon) if !matches!(hoon.kind(), HoonKind::Wing(_)) => return node,
            _ => wing_of(&node).filter(|wing| wing.len() == 1).and_then(|wing| wing[0].name()),
        };
        let part = parts.iter().find(|(wanted, _)| name.is_some_and(|name| name.is_text(wanted)));
        part.map_or(node, |(_, part)| part.clone())
    }))
}

/// The same for a template that is a spec.
pub fn fill_spec(template: &str, parts: &[(&str, Node)]) -> Option<Node> {
    fill(&format!("^*({template})"), parts)?.children().pop()
}

/// An expression and every node within it, parents first.
pub fn nodes_of(hoon: &Hoon) -> Vec<Node> {
    descendants(&Node::Hoon(hoon.clone()), Node::children)
}

/// A node and all that `children` leads to from it, nearest first.
pub fn descendants(node: &Node, children: impl Fn(&Node) -> Vec<Node>) -> Vec<Node> {
    let mut nodes = vec![node.clone()];
    let mut next = 0;
    while let Some(node) = nodes.get(next) {
        nodes.extend(children(node));
        next += 1;
    }
    nodes
}

/// The arms of a node that is a core.
pub fn arms(node: &Node) -> Vec<(Term, Hoon)> {
    use HoonKind::{Core, Door, RunWithArms, WetCore};
    let Node::Hoon(hoon) = node else { return Vec::new() };
    let (Core(_, chapters) | WetCore(_, chapters) | Door(_, _, chapters) | RunWithArms(_, chapters)) = hoon.kind()
    else {
        return Vec::new();
    };
    chapters.iter().flat_map(|(_, chapter)| chapter.arms.iter().cloned()).collect()
}

pub fn bound_name(skin: &Skin) -> Option<Term> {
    match skin.kind() {
        SkinKind::Name(name) | SkinKind::Named(name, _) => Some(name.clone()),
        _ => None,
    }
}

/// The wing that a node reads, tests or calls.
pub fn wing_of(node: &Node) -> Option<&[Limb]> {
    use HoonKind::*;
    match node {
        Node::Hoon(hoon) => match hoon.kind() {
            Wing(wing) | Edit(wing, _) | EditKeepingType(wing, _) | CallDoor(wing, ..) | Assign(wing, ..) => Some(wing),
            Matches(_, wing) | MatchesSkin(_, wing) | Switch(wing, _) | SwitchWithDefault(wing, ..) => Some(wing),
            IfAtom(wing, ..) | IfCell(wing, ..) | IfNull(wing, ..) => Some(wing),
            IfMissing(wings, ..) => wings.first().map(Vec::as_slice),
            _ => None,
        },
        Node::Spec(spec) => match spec.kind() {
            SpecKind::Reference(wing, _) => Some(wing),
            _ => None,
        },
        Node::Skin(_) => None,
    }
}

/// The root with another node at a path, which lists indices into [`Node::children`].
pub fn replace(root: &Node, path: &[usize], node: Node) -> Node {
    let Some((wanted, rest)) = path.split_first() else { return node };
    let mut indices = 0..;
    root.map_children(|child| match indices.next() == Some(*wanted) {
        true => with_stack(|| replace(&child, rest, node.clone())),
        false => child,
    })
}

/// A source on one line that has the same tree, or that asks the library to parse the original.
pub fn one_line(text: &str) -> String {
    if !text.contains('\n') {
        return text.to_owned();
    }
    let joined = text.lines().map(str::trim).collect::<Vec<_>>().join("  ");
    let shape = |text: &str| parse(text).map(|hoon| syntax::without_positions(&hoon));
    if shape(&joined).is_some_and(|joined| Some(joined) == shape(text)) {
        return joined;
    }
    format!("(ream {})", cord(text.as_bytes()))
}
