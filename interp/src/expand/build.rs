//! Short names for the nodes that expansions are made of.

use crate::noun::axis::Axis;
use crate::noun::{Noun, Term};
use crate::syntax::ast::{Base, Chapters, Hoon, HoonKind, Limb, SkinKind, TermMap, Wing};

/// The name of the arm that a gate or trap runs.
pub(super) const MAIN_ARM: Term = Term::ZERO;

/// `+axis`
pub(super) fn part(axis: u32) -> Hoon {
    HoonKind::Axis(Axis::small(axis)).into()
}

pub(super) fn name(text: &str) -> Hoon {
    HoonKind::Name(text.into()).into()
}

/// `$`
pub(super) fn main_arm() -> Hoon {
    HoonKind::Name(MAIN_ARM).into()
}

pub(super) fn wing_named(text: &str) -> Wing {
    vec![Limb::Name(text.into())]
}

pub(super) fn wing_at(axis: u32) -> Wing {
    vec![Limb::axis(axis)]
}

/// `[head tail]`
pub(super) fn cell(head: Hoon, tail: Hoon) -> Hoon {
    HoonKind::Cell(head, tail).into()
}

/// `[a b c last]`
pub(super) fn cells_onto(items: &[Hoon], last: Hoon) -> Hoon {
    items.iter().rfold(last, |tail, head| cell(head.clone(), tail))
}

/// `%5`, with an aura.
pub(super) fn constant(aura: &str, value: impl Into<Noun>) -> Hoon {
    HoonKind::Constant(aura.into(), value.into()).into()
}

/// `%.y` or `%.n`
pub(super) fn flag(yes: bool) -> Hoon {
    constant("f", Noun::loobean(yes))
}

pub(super) fn bunt_of(base: Base) -> Hoon {
    HoonKind::BaseBunt(base).into()
}

/// `!!`
pub(super) fn crash() -> Hoon {
    HoonKind::Crash.into()
}

/// `=>(subject body)`
pub(super) fn with(subject: Hoon, body: Hoon) -> Hoon {
    HoonKind::With(subject, body).into()
}

/// `body:subject`
pub(super) fn within(body: Hoon, subject: Hoon) -> Hoon {
    HoonKind::ReversedWith(body, subject).into()
}

/// `=+(value body)`
pub(super) fn push(value: Hoon, body: Hoon) -> Hoon {
    HoonKind::Push(value, body).into()
}

/// An expression meant for the subject as it was before one `=+`.
pub(super) fn before_push(body: &Hoon) -> Hoon {
    with(part(3), body.clone())
}

/// Gives the whole subject the face `v`, so that [`in_saved_subject`] can reach it under any later pushes.
pub(super) fn saving_subject(body: Hoon) -> Hoon {
    with(face("v", part(1)), body)
}

pub(super) fn in_saved_subject(body: &Hoon) -> Hoon {
    with(name("v"), body.clone())
}

/// `text=value`
pub(super) fn face(text: &str, value: Hoon) -> Hoon {
    HoonKind::ApplySkin(SkinKind::Name(text.into()).into(), value).into()
}

/// `^+(example value)`
pub(super) fn cast_like(example: Hoon, value: Hoon) -> Hoon {
    HoonKind::CastByExample(example, value).into()
}

/// `(gate a b)`
pub(super) fn call(gate: Hoon, arguments: impl Into<Vec<Hoon>>) -> Hoon {
    HoonKind::Call(gate, arguments.into()).into()
}

/// `%-(gate argument)`
pub(super) fn call_one(gate: Hoon, argument: Hoon) -> Hoon {
    HoonKind::CallOne(gate, argument).into()
}

/// `target(wing value)`
pub(super) fn edit(target: Wing, wing: Wing, value: Hoon) -> Hoon {
    HoonKind::Edit(target, vec![(wing, value)]).into()
}

/// `?:(test yes no)`
pub(super) fn branch(test: Hoon, yes: Hoon, no: Hoon) -> Hoon {
    HoonKind::If(test, yes, no).into()
}

/// `?>(test body)`
pub(super) fn assert(test: Hoon, body: Hoon) -> Hoon {
    HoonKind::Assert(test, body).into()
}

/// `=(left right)`
pub(super) fn equals(left: Hoon, right: Hoon) -> Hoon {
    HoonKind::Equals(left, right).into()
}

/// `|.(body)`
pub(super) fn trap(body: Hoon) -> Hoon {
    HoonKind::Trap(body).into()
}

/// The chapters of a core whose only arm is `$`.
pub(super) fn only_main_arm(body: Hoon) -> Chapters {
    Chapters::of_arms(TermMap::single(MAIN_ARM, body))
}
