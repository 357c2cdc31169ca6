//! Small helpers for trees and their source.

use hoon_interp::limits::{Budget, Limits, with_stack};
use hoon_interp::noun::Term;
use hoon_interp::syntax::ast::{Hoon, HoonKind, Limb, Skin, SkinKind, SpecKind};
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

pub fn as_hoon(node: Node) -> Option<Hoon> {
    if let Node::Hoon(hoon) = node { Some(hoon) } else { None }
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
