//! The arms of a library that can be given data: its gates, and the arms of its doors.

use std::collections::{BTreeSet, HashSet, VecDeque};

use hoon_interp::noun::{Atom, Term};
use hoon_interp::syntax::Node;
use hoon_interp::syntax::ast::{Chapters, Hoon, HoonKind, SpecKind};
use hoon_interp::types::{Type, TypeKind};

use super::form::Forms;
use crate::generate::tree;

/// How the names of the embedded library's own helpers begin. No kernel has them.
const PRIVATE: [&str; 6] =
    ["native-", "absorb:sha", "prime-roots:sha", "schedule:sha", "sha-2:sha", "type-of-types:us"];

/// In the order of their names.
pub(crate) struct Catalogue(pub(crate) Vec<ListedArm>);

#[derive(Clone)]
pub(crate) struct ListedArm {
    /// Such as `put:by`.
    pub(crate) name: String,
    /// Whether it asks for a jet.
    pub(crate) is_hinted: bool,
    /// The arms that lead to it from the library, and then itself.
    pub(super) path: Vec<Pull>,
    source: Hoon,
}

#[derive(Clone)]
pub(super) struct Pull {
    pub(super) name: String,
    /// Whether it is an arm of the core that it is pulled from, and not of one in that core's context.
    pub(super) is_own: bool,
    pub(super) gives_door: bool,
}

impl Catalogue {
    pub(crate) fn of(library: &Type, forms: &Forms) -> Catalogue {
        let (mut arms, mut seen) = (Vec::new(), HashSet::new());
        let mut pending = VecDeque::from([(library.clone(), Vec::new())]);
        while let Some((core, way)) = pending.pop_front() {
            for (name, source) in visible_arms(&core, forms, &mut seen) {
                let is_own = matches!(forms.bared(&core).0.kind(), TypeKind::Core(_, shape)
                    if arms_of(&shape.chapters).any(|arm| arm.0 == name));
                let path = [&way[..], &[Pull { name: name.to_text(), is_own, gives_door: is_door(&source) }]].concat();
                let wing = path.iter().rev().map(|pull| pull.name.as_str()).collect::<Vec<_>>().join(":");
                let is_within_door = path.windows(2).any(|pair| pair[0].gives_door && pair[1].is_own);
                if is_mold(&source) || PRIVATE.iter().any(|private| wing.starts_with(private)) {
                    continue;
                }
                let product = forms.interpreter.with_compiler(|it| it.infer(&core, &HoonKind::Name(name).into()));
                let (product, _) = forms.bared(&product.unwrap_or(Type::void()));
                match product.kind() {
                    TypeKind::Core(_, shape) if !is_gate(&shape.chapters) => pending.push_back((product, path)),
                    kind if is_within_door || matches!(kind, TypeKind::Core(..)) => {
                        arms.push(ListedArm { name: wing, is_hinted: has_hint(&source), path, source });
                    }
                    _ => {}
                }
            }
        }
        arms.sort_by(|one, other| one.name.cmp(&other.name));
        Catalogue(arms)
    }
}

impl ListedArm {
    /// The atoms that its source spells, which are often where it changes its ways.
    pub(crate) fn constants(&self) -> Vec<Atom> {
        let constant = |node: Node| match node {
            Node::Hoon(hoon) => match hoon.kind() {
                HoonKind::Constant(_, value) | HoonKind::Literal(_, value) => value.as_atom().map(Atom::to_bytes),
                _ => None,
            },
            Node::Spec(spec) => match spec.kind() {
                SpecKind::Constant(_, value) => Some(value.to_bytes()),
                _ => None,
            },
            Node::Skin(_) => None,
        };
        let distinct: BTreeSet<_> = tree::nodes_of(&self.source).into_iter().filter_map(constant).collect();
        distinct.iter().map(|bytes| Atom::from_bytes(bytes)).collect()
    }
}

pub(super) fn arms_of(chapters: &Chapters) -> impl Iterator<Item = &(Term, Hoon)> {
    chapters.iter().flat_map(|(_, chapter)| chapter.arms.iter())
}

/// The other arms of a core with a `$` are its own business.
pub(super) fn is_gate(chapters: &Chapters) -> bool {
    arms_of(chapters).any(|(name, _)| name.is_zero())
}

/// Those of a core and of the cores in its context, as far as the first that has been seen.
fn visible_arms(core: &Type, forms: &Forms, seen: &mut HashSet<Chapters>) -> Vec<(Term, Hoon)> {
    let (mut arms, mut names, mut rest) = (Vec::new(), HashSet::new(), core.clone());
    loop {
        rest = match forms.bared(&rest).0.kind() {
            TypeKind::Core(payload, shape) if seen.insert(shape.chapters.clone()) => {
                let is_new = |arm: &&(Term, Hoon)| !is_gate(&shape.chapters) && names.insert(arm.0.clone());
                arms.extend(arms_of(&shape.chapters).filter(is_new).cloned());
                payload.clone()
            }
            TypeKind::Cell(_, context) => context.clone(),
            _ => return arms,
        };
    }
}

/// The expression, and in turn each within it whose product is the whole's.
fn spine(source: &Hoon) -> impl Iterator<Item = &Hoon> {
    use HoonKind::*;
    std::iter::successors(Some(source), |hoon| match hoon.kind() {
        Traced(_, body) | Annotated(_, body) | RegisterCore(.., body) | RegisterGate(_, body) => Some(body),
        ToIron(body) | ToZinc(body) | ToLead(body) | Fold(body) | HintBefore(_, body) => Some(body),
        With(_, body) | ReversedWith(body, _) | Push(_, body) | PushBunt(_, body) | Let(.., body) => Some(body),
        Alias(.., body) | Expose(_, body) => Some(body),
        _ => None,
    })
}

fn is_mold(source: &Hoon) -> bool {
    spine(source).any(|hoon| matches!(hoon.kind(), HoonKind::Mold(_) | HoonKind::MoldBuilder(..)))
}

/// A core over constants has the same type as a door, so the source must tell.
fn is_door(source: &Hoon) -> bool {
    use HoonKind::*;
    let binds = |hoon: &&Hoon| matches!(hoon.kind(), Door(..) | PushBunt(..) | Push(..) | Let(..) | With(..));
    spine(source).filter(binds).last().is_some_and(|hoon| matches!(hoon.kind(), Door(..) | PushBunt(..)))
}

fn has_hint(source: &Hoon) -> bool {
    let is_hint = |hoon: Hoon| matches!(hoon.kind(), HoonKind::RegisterCore(..) | HoonKind::RegisterGate(..));
    tree::nodes_of(source).into_iter().filter_map(tree::as_hoon).any(is_hint)
}
