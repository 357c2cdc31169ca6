//! Short cuts for `search`: what a quick look at the top of a subject says about a name.
//!
//! Most names are faces a few steps away, with only cells, other faces, gates and traps on the way. Nothing here unfolds
//! a hold or can fail, and whatever is less plain is left to the rules.

use smallvec::SmallVec;

use super::part::HEAD;
use super::state::holds;
use super::wing::WingPath;
use super::{ArmCall, Compiler, Location, Referent, Type, TypeKind, Variance};
use crate::noun::Term;
use crate::noun::axis::{self, Axis, Side};
use crate::syntax::ast::{Label, Limb};

/// How many parts of a type one glance takes in. It also keeps the axis within a word.
const PARTS_AT_A_GLANCE: u32 = 48;

enum Glance<'a> {
    Leg(&'a Type, u64),
    Absent,
    Unsure,
}

fn glance<'a>(mut within: &'a Type, name: &Term, mut axis: u64, parts_left: &mut u32) -> Glance<'a> {
    while let Some(fewer) = parts_left.checked_sub(1) {
        *parts_left = fewer;
        (within, axis) = match within.kind() {
            TypeKind::Face(Label::Name(face), leg) if face == name => return Glance::Leg(leg, axis),
            TypeKind::Face(Label::Name(_), _) | TypeKind::Noun | TypeKind::Atom(..) => return Glance::Absent,
            TypeKind::Annotated(_, inner) => (inner, axis),
            TypeKind::Cell(head, tail) if is_other_face(head, name) => (tail, 2 * axis + 1),
            TypeKind::Cell(head, tail) => match glance(head, name, 2 * axis, parts_left) {
                Glance::Absent => (tail, 2 * axis + 1),
                seen => return seen,
            },
            TypeKind::Core(payload, _) if is_other_gate(within, name) => (payload, 2 * axis + 1),
            _ => break,
        };
    }
    Glance::Unsure
}

#[inline(always)]
fn is_other_face(part: &Type, name: &Term) -> bool {
    matches!(part.kind(), TypeKind::Face(Label::Name(face), _) if face != name)
}

/// Whether this is a gold core whose only arm has another name.
#[inline(always)]
fn is_other_gate(part: &Type, name: &Term) -> bool {
    matches!(part.kind(), TypeKind::Core(_, shape)
        if shape.traits.variance == Variance::Gold && shape.chapters.only_arm().is_some_and(|(only, _)| only != name))
}

/// The type and axis of a short wing that plainly names a leg.
#[inline]
pub(crate) fn plain_leg<'a>(subject: &'a Type, wing: &[Limb]) -> Option<(&'a Type, Axis)> {
    let (mut leg, mut axis, mut parts_left) = (subject, 1, PARTS_AT_A_GLANCE);
    for limb in wing.iter().rev() {
        match limb {
            Limb::Name(name) => {
                let Glance::Leg(inner, inner_axis) = glance(leg, name, axis, &mut parts_left) else { return None };
                (leg, axis) = (inner, inner_axis);
            }
            Limb::Axis(inner) => {
                parts_left = parts_left.checked_sub(inner.bit_len().try_into().ok()?)?;
                for side in axis::steps(inner)? {
                    let TypeKind::Cell(head, tail) = leg.unwrapped().kind() else { return None };
                    (leg, axis) = if side == Side::Head { (head, 2 * axis) } else { (tail, 2 * axis + 1) };
                }
            }
            Limb::Search(..) => return None,
        }
    }
    Some((leg, axis.into()))
}

/// The arm of what is plainly a gate or a trap, or is already known to unfold to one.
#[inline]
pub(crate) fn plain_main_arm<'a>(compiler: &'a Compiler, mut door: &'a Type) -> Option<Location> {
    if let TypeKind::Hold(..) = door.kind() {
        door = holds::already_unfolded(compiler, door)?;
    }
    let TypeKind::Core(_, shape) = door.kind() else { return None };
    let (_, body) = shape.chapters.only_arm().filter(|(name, _)| name.is_zero() && !compiler.is_observed())?;
    let call = ArmCall { core: door.clone(), wetness: shape.traits.wetness, body: body.clone() };
    let referent = Referent::Arm(HEAD.clone(), SmallVec::from_buf([call]));
    Some(Location { path: WingPath::new(), referent })
}

/// What is left of a subject below the bindings, aliases and cores that plainly lack a name.
pub(super) struct Skimmed<'a> {
    pub(super) rest: &'a Type,
    pub(super) tails: usize,
    pub(super) namespaces: u32,
    /// How many layers were passed in all.
    pub(super) layers: usize,
    /// The first leg of that name in the rest, with its axis there, if it is plain to see.
    pub(super) leg: Option<(&'a Type, u64)>,
}

#[inline]
pub(super) fn skim<'a>(compiler: &mut Compiler, mut rest: &'a Type, name: Option<&Term>) -> Skimmed<'a> {
    let (mut tails, mut namespaces, mut layers, mut leg) = (0, 0, 0, None);
    while let Some(name) = name {
        match rest.kind() {
            TypeKind::Cell(head, tail) if is_other_face(head, name) => (rest, tails) = (tail, tails + 1),
            TypeKind::Cell(head, tail) => match glance(head, name, 2, &mut (PARTS_AT_A_GLANCE / 4)) {
                Glance::Absent => (rest, tails) = (tail, tails + 1),
                Glance::Leg(inner, axis) => {
                    leg = Some((inner, axis));
                    break;
                }
                Glance::Unsure => break,
            },
            TypeKind::Face(Label::Name(face), inner) => {
                leg = (face == name).then_some((inner, 1));
                break;
            }
            TypeKind::Annotated(_, inner) => rest = inner,
            TypeKind::Core(payload, _) if is_other_gate(rest, name) => (rest, tails) = (payload, tails + 1),
            // A door. The layers of a library are left to the search, which remembers what they hold.
            TypeKind::Core(payload, shape)
                if shape.traits.variance == Variance::Gold
                    && matches!(payload.kind(), TypeKind::Cell(..))
                    && shape.chapters.only_arm().is_none()
                    && compiler.layout(&shape.chapters).arm(name).is_none() =>
            {
                (rest, tails) = (payload, tails + 1);
            }
            TypeKind::Face(Label::Namespace(namespace), inner)
                if namespace.bridges.is_empty() && namespace.aliases.get(name).is_none() =>
            {
                (rest, namespaces) = (inner, namespaces + 1);
            }
            _ => break,
        }
        layers += 1;
    }
    Skimmed { rest, tails, namespaces, layers, leg }
}
