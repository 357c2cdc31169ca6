//! What might stand in for a node, boldest first.

use std::mem::discriminant;

use hoon_interp::noun::{Atom, Noun, Term};
use hoon_interp::syntax::Node;
use hoon_interp::syntax::ast::{
    Base, Chapter, Chapters, Hoon, HoonKind, Limb, NonEmpty, SkinKind, Spec, SpecKind, TermMap,
};

use crate::generate::tree::{self, bound_name};

/// How many of the nodes within one are tried in its place. Deeper ones get their turn as the tree shrinks.
const MOST_HOISTED: usize = 24;

pub(super) fn than(node: &Node) -> Vec<Node> {
    let inner = tree::descendants(node, operands).into_iter().skip(1);
    let hoisted = inner.filter(|inner| discriminant(inner) == discriminant(node)).take(MOST_HOISTED);
    let (leaves, reduced): (Vec<Node>, Vec<Node>) = match node {
        Node::Hoon(hoon) => (
            ["0", "1", "&", "[0 0]"].into_iter().filter_map(tree::parse).map(Node::Hoon).collect(),
            reduced_hoons(hoon).into_iter().map(Node::Hoon).collect(),
        ),
        Node::Spec(spec) => (
            [Base::Atom(Term::ZERO), Base::Noun, Base::Cell, Base::Null]
                .map(|base| Node::Spec(SpecKind::Base(base).into()))
                .into(),
            reduced_specs(spec).into_iter().map(|spec| Node::Spec(spec.into())).collect(),
        ),
        Node::Skin(skin) => {
            (Vec::new(), bound_name(skin).map(|name| Node::Skin(SkinKind::Name(name).into())).into_iter().collect())
        }
    };
    hoisted.chain(leaves).chain(reduced).filter(|simpler| simpler != node).collect()
}

/// The children that are values. A gate of the library is not one: it differs from one library to the next.
fn operands(node: &Node) -> Vec<Node> {
    use HoonKind::*;
    let is_borrowed = |gate: &Hoon| matches!(gate.kind(), Wing(_) | ReversedWith(..) | CallDoor(..));
    let callee = match node {
        Node::Hoon(hoon) => match hoon.kind() {
            Call(gate, _) | CallDoor(_, gate, _) | Compose(gate, _) | Reduce(gate, _) => {
                Some(gate).filter(|it| is_borrowed(it))
            }
            _ => None,
        },
        _ => None,
    };
    node.children().into_iter().filter(|child| callee.is_none_or(|gate| *child != Node::Hoon(gate.clone()))).collect()
}

/// The list with each item left out in turn.
fn shorter<T: Clone, Made>(items: &[T], make: impl Fn(Vec<T>) -> Made) -> Vec<Made> {
    (0..items.len()).map(|index| make([&items[..index], &items[index + 1..]].concat())).collect()
}

fn fewer_arms(chapters: &Chapters, make: impl Fn(Chapters) -> HoonKind) -> Vec<HoonKind> {
    let arms: Vec<_> = chapters.iter().flat_map(|(_, chapter)| chapter.arms.iter().cloned()).collect();
    let core = |arms: Vec<(Term, Hoon)>| make(Chapters::of_arms(arms.into_iter().collect()));
    let keeping = |name: &Term| {
        let without = |chapter: &Chapter| {
            let arms: TermMap<Hoon> = chapter.arms.iter().filter(|arm| arm.0 != *name).cloned().collect();
            Chapter { arms: arms.into(), ..chapter.clone() }
        };
        make(chapters.map(without).into())
    };
    arms.iter().map(|(name, _)| keeping(name)).chain([core(arms.clone())]).collect()
}

/// Smaller atoms: with one byte left out, halved, and the least.
pub(crate) fn smaller_atoms(value: &Noun) -> Vec<Atom> {
    let Some(atom) = value.as_atom() else { return Vec::new() };
    let bytes = atom.to_bytes();
    let halves = [&bytes[..bytes.len() / 2], &bytes[bytes.len() / 2..]].map(Atom::from_bytes);
    let lower = atom.as_u64().into_iter().flat_map(|small| [small / 2, small - small / 8, small.saturating_sub(1)]);
    let cut = if bytes.len() <= 16 { shorter(&bytes, |bytes| Atom::from_bytes(&bytes)) } else { Vec::new() };
    [Atom::ZERO, Atom::ONE].into_iter().chain(halves).chain(cut).chain(lower.map(Atom::from)).collect()
}

/// The body with a value in place of each bare use of a name.
pub(crate) fn substituted(body: &Hoon, name: &Term, value: &Hoon) -> Option<Hoon> {
    let wing = [Limb::Name(name.clone())];
    let spec = tree::nodes_of(value).into_iter().find_map(|node| match node {
        Node::Spec(spec) if !matches!(spec.kind(), SpecKind::Named(..)) => Some(spec),
        _ => None,
    });
    tree::as_hoon(Node::Hoon(body.clone()).rewrite(|node| match (&node, &spec) {
        (Node::Hoon(hoon), _) if *hoon.kind() == HoonKind::Wing(wing.to_vec()) => Node::Hoon(value.clone()),
        (Node::Spec(_), Some(spec)) if tree::wing_of(&node) == Some(&wing) => Node::Spec(spec.clone()),
        _ => node,
    }))
}

/// A binding made in the plainest way, or not at all.
fn rebound(name: Option<Term>, value: &Hoon, body: &Hoon) -> Vec<Hoon> {
    let Some(name) = name else { return Vec::new() };
    let plain = HoonKind::Let(SkinKind::Name(name.clone()).into(), value.clone(), body.clone()).into();
    substituted(body, &name, value).into_iter().chain([plain]).collect()
}

fn face_of(spec: &Spec) -> Option<Term> {
    if let SpecKind::Face(skin, _) = spec.kind() { bound_name(skin) } else { None }
}

fn reduced_hoons(hoon: &Hoon) -> Vec<Hoon> {
    use HoonKind::*;
    let with_arms = |core: &Hoon, body: &Hoon| -> Vec<Hoon> {
        let arms = tree::nodes_of(core).into_iter().take(2).flat_map(|node| tree::arms(&node));
        let inlined = |(name, arm): (Term, Hoon)| {
            let inlined = substituted(body, &name, &arm)?;
            Some([inlined.clone(), With(core.clone(), inlined).into()])
        };
        arms.filter_map(inlined).flatten().collect()
    };
    let reduced = match hoon.kind().clone() {
        Let(skin, value, body) | ReversedLet(skin, body, value) => return rebound(bound_name(&skin), &value, &body),
        Alias((name, _), value, body) => return rebound(Some(name), &value, &body),
        PushBunt(spec, body) => return rebound(face_of(&spec), &Bunt(spec).into(), &body),
        Push(value, body) | ReversedPush(body, value) => match value.kind() {
            ApplySkin(skin, value) => return rebound(bound_name(skin), value, &body),
            _ => Vec::new(),
        },
        With(core, body) => return with_arms(&core, &body),
        CallOne(gate, argument) | ReversedCall(argument, gate) => vec![Call(gate, vec![argument])],
        Call(gate, arguments) => match (gate.kind(), &arguments[..]) {
            (Gate(spec, body) | WetGate(spec, body), [value]) => return rebound(face_of(spec), value, body),
            _ => shorter(&arguments, |arguments| Call(gate.clone(), arguments)),
        },
        Literal(aura, value) => {
            let smaller = smaller_atoms(&value).into_iter().map(|atom| Literal(aura.clone(), atom.into()));
            smaller.chain([Literal("ud".into(), value.clone())]).collect()
        }
        Constant(..) => ["%a", "%b"].into_iter().filter_map(tree::parse).map(|leaf| leaf.kind().clone()).collect(),
        Wing(wing) => shorter(&wing, Wing),
        Tape(parts) => shorter(&parts, Tape),
        Tuple(items) => shorter(&items, Tuple),
        List(items) => shorter(&items, List),
        And(tests) => shorter(&tests, And),
        Or(tests) => shorter(&tests, Or),
        Chain(steps) => shorter(&steps, Chain),
        Pair(head, tail) | ReversedPair(tail, head) => vec![Tuple(vec![head, tail])],
        Triple(first, second, third) => vec![Tuple(vec![first, second, third])],
        Quadruple(first, second, third, fourth) => vec![Tuple(vec![first, second, third, fourth])],
        Edit(wing, edits) => shorter(&edits, |edits| Edit(wing.clone(), edits)),
        EditKeepingType(wing, edits) => shorter(&edits, |edits| EditKeepingType(wing.clone(), edits)),
        EditWithin(wing, source, edits) => shorter(&edits, |edits| EditWithin(wing.clone(), source.clone(), edits)),
        AssignMany(edits, body) => shorter(&edits, |edits| AssignMany(edits, body.clone())),
        Switch(wing, cases) => shorter(&cases, |cases| Switch(wing.clone(), cases)),
        SwitchWithDefault(wing, default, cases) => {
            shorter(&cases, |cases| SwitchWithDefault(wing.clone(), default.clone(), cases))
        }
        Reduce(gate, arguments) => shorter(&arguments, |arguments| Reduce(gate.clone(), arguments)),
        Compose(combinator, gates) => shorter(&gates, |gates| Compose(combinator.clone(), gates)),
        IfMissing(wings, missing, present) => {
            let simplest = [vec![vec![Limb::Name("a".into())]]];
            let wings = shorter(&wings, |wings| wings).into_iter().chain(simplest);
            wings.map(|wings| IfMissing(wings, missing.clone(), present.clone())).collect()
        }
        Core(name, chapters) => fewer_arms(&chapters, |chapters| Core(name.clone(), chapters)),
        WetCore(name, chapters) => fewer_arms(&chapters, |chapters| WetCore(name.clone(), chapters)),
        RunWithArms(body, chapters) => fewer_arms(&chapters, |chapters| RunWithArms(body.clone(), chapters)),
        Door(sample, _, chapters) => fewer_arms(&chapters, |chapters| Door(sample.clone(), Vec::new(), chapters)),
        _ => Vec::new(),
    };
    reduced.into_iter().map(Hoon::new).collect()
}

fn reduced_specs(spec: &Spec) -> Vec<SpecKind> {
    use SpecKind::*;
    let fewer = |items: &[Spec], make: fn(NonEmpty<Spec>) -> SpecKind| {
        shorter(items, NonEmpty::new).into_iter().flatten().map(make).collect()
    };
    match spec.kind() {
        Tuple(items) => fewer(items, Tuple),
        Union(cases) => fewer(cases, Union),
        TaggedUnion(cases) => fewer(cases, TaggedUnion),
        Constant(..) => ["a", "b"].map(|name| Constant("tas".into(), name.into())).into(),
        _ => Vec::new(),
    }
}
