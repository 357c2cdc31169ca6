//! Putting the faces of a wet arm's formal payload on the payload that it was given (`+redo`).
//!
//! The body of `|*([a=* b=*] ...)` says `a` and `b`, whatever the caller's value calls its parts. The two types are
//! walked together, and each part of the actual type gains the faces that the formal type has in that place.

use std::borrow::Cow;

use smallvec::SmallVec;

use super::disjoint::are_disjoint;
use super::part::{HEAD, TAIL, part};
use super::rewrite::{map_inside, unfold};
use super::state::{Visited, holds};
use super::union::Types;
use super::{Access, CompileError, Compiler, Result, Tracing, Type, TypeKind};
use crate::syntax::ast::Label;

/// Faces on one place, outermost first.
type Labels = SmallVec<[Label; 2]>;

/// The faces removed on the ways to a place in the formal type. Each member of a union is one way.
#[derive(Clone, PartialEq)]
enum FormalFaces {
    NoWay,
    Agreed(Labels),
    Conflicting,
}

impl FormalFaces {
    fn or(self, other: FormalFaces) -> FormalFaces {
        match (self, other) {
            (FormalFaces::NoWay, only) | (only, FormalFaces::NoWay) => only,
            (one, other) if one == other => one,
            _ => FormalFaces::Conflicting,
        }
    }
}

/// A place in the formal type: what is left of it, and the faces removed to get there.
#[derive(Clone)]
struct Formal {
    rest: Type,
    faces: FormalFaces,
}

impl Formal {
    /// Puts back the actual faces, and the formal ones around them.
    fn label(&self, bare: Type, actual_faces: &[Label]) -> Result<Type> {
        let formal_faces = match &self.faces {
            // A value that fits no formal case loses its own faces too: `(|*(?(%a %b) +<) x=%c)` gives `%c`.
            FormalFaces::NoWay => return Ok(bare),
            // `=>(|*(a=* +<) $(+< b=1))` gives `a=b=1`.
            FormalFaces::Agreed(faces) => faces,
            // `(|*($@(a=@ b=^) 1) ^-(* 1))` fails with `redo-match`.
            FormalFaces::Conflicting => return Err(CompileError::silent()),
        };
        // Faces that both have in the middle appear once: `=>(|*(a=* +<) $(+< a=1))` gives `a=1`.
        let overlap = (1..=actual_faces.len().min(formal_faces.len()))
            .rfind(|length| formal_faces.ends_with(&actual_faces[..*length]))
            .unwrap_or(0);
        let faces = formal_faces.iter().chain(&actual_faces[overlap..]);
        Ok(faces.rfold(bare, |inner, label| Type::face(label.clone(), inner)))
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum FormalHolds {
    Unfold,
    Keep,
}

/// The actual holds unfolded on the way, each with its formal type.
type RelabelledHolds<'a> = Visited<'a, (&'a Type, &'a Type)>;

pub(super) fn relabel(compiler: &mut Compiler, actual: &Type, formal: &Type) -> Result<Type> {
    relabel_whole(compiler, actual, formal, &Visited::NOTHING).under_message("%redo-match")
}

/// Relabels a place that no face has been passed at yet.
fn relabel_whole(compiler: &mut Compiler, actual: &Type, formal: &Type, seen: &RelabelledHolds) -> Result<Type> {
    if actual == formal || has_no_faces(formal) {
        return Ok(actual.clone());
    }
    let compute = |compiler: &mut Compiler| {
        let place = Formal { rest: formal.clone(), faces: FormalFaces::Agreed(Labels::new()) };
        relabel_part(compiler, actual, &[], &place, seen)
    };
    match actual.unwrapped().kind() {
        TypeKind::Cell(..) | TypeKind::Union(_) | TypeKind::Hold(..) if seen.is_empty() => {
            compiler.cached(|caches| &mut caches.relabelled, (actual.clone(), formal.clone()), compute)
        }
        _ => compute(compiler),
    }
}

fn has_no_faces(formal: &Type) -> bool {
    matches!(formal.kind(), TypeKind::Noun | TypeKind::Void | TypeKind::Atom(..) | TypeKind::Core(..))
}

fn relabel_part(
    compiler: &mut Compiler,
    actual: &Type,
    faces: &[Label],
    formal: &Formal,
    seen: &RelabelledHolds,
) -> Result<Type> {
    use TypeKind::*;
    // The formal type has no more faces to give: `(|*(* +<) [a=1 b=2])` gives `[a=1 b=2]`.
    if *actual == formal.rest || has_no_faces(&formal.rest) {
        return formal.label(actual.clone(), faces);
    }
    compiler.step(|compiler| match actual.kind() {
        // `=>(|*(a=* +<) $(+< 1))` gives `a=1`.
        Noun | Void | Atom(..) | Core(..) => {
            strip(compiler, formal, actual, FormalHolds::Unfold)?.label(actual.clone(), faces)
        }
        // `(|*([a=* b=*] +<) [1 2])` gives `[a=1 b=2]`.
        Cell(head, tail) => {
            let formal = strip(compiler, formal, actual, FormalHolds::Unfold)?;
            let mut half = |actual: &Type, axis| {
                let formal = part(compiler, &formal.rest, Access::Unrestricted, axis)?;
                relabel_whole(compiler, actual, &formal, seen)
            };
            let relabelled = Cell(half(head, HEAD)?, half(tail, TAIL)?);
            formal.label(if relabelled == *actual.kind() { actual.clone() } else { relabelled.into() }, faces)
        }
        Face(label, inner) => {
            compiler.pay_for_glances(faces.len())?;
            let faces: Labels = faces.iter().chain([label]).cloned().collect();
            relabel_part(compiler, inner, &faces, formal, seen)
        }
        // `=>(|*(a=* +<) $(+< *?(%x %y)))` has the type `?(a=%x a=%y)`.
        Annotated(..) | Union(_) => {
            map_inside(compiler, actual, |compiler, inner| relabel_part(compiler, inner, faces, formal, seen))
        }
        Hold(..) => relabel_hold(compiler, actual, faces, formal, seen),
    })
}

fn relabel_hold(
    compiler: &mut Compiler,
    hold: &Type,
    faces: &[Label],
    formal: &Formal,
    seen: &RelabelledHolds,
) -> Result<Type> {
    let formal = strip(compiler, formal, hold, FormalHolds::Keep)?;
    // An open hold is the product of the very arm that is making this call, so only its top can be labelled.
    if holds::is_open(compiler, hold) {
        return strip(compiler, &formal, hold, FormalHolds::Unfold)?.label(hold.clone(), faces);
    }
    // A recursive type is labelled once round.
    if seen.contains(&(hold, &formal.rest), compiler.budget)? {
        return strip(compiler, &formal, hold, FormalHolds::Keep)?.label(hold.clone(), faces);
    }
    // `(|*([a=* b=*] b) (|=(* [1 2]) ~))` gives `2`.
    let unfolded = unfold(compiler, hold)?;
    let relabelled = relabel_part(compiler, &unfolded, faces, &formal, &seen.and((hold, &formal.rest)))?;
    Ok(if relabelled == unfolded { hold.clone() } else { relabelled })
}

/// Removes the faces from the top of a formal type, and the members of its unions that `actual` rules out.
fn strip<'a>(
    compiler: &mut Compiler,
    formal: &'a Formal,
    actual: &Type,
    holds: FormalHolds,
) -> Result<Cow<'a, Formal>> {
    match (formal.rest.kind(), holds) {
        (TypeKind::Cell(..), _) | (TypeKind::Hold(..), FormalHolds::Keep) => Ok(Cow::Borrowed(formal)),
        _ => strip_from(compiler, &formal.rest, formal.faces.clone(), actual, holds).map(Cow::Owned),
    }
}

fn strip_from(
    compiler: &mut Compiler,
    mut rest: &Type,
    mut faces: FormalFaces,
    actual: &Type,
    holds: FormalHolds,
) -> Result<Formal> {
    while let TypeKind::Annotated(_, inner) | TypeKind::Face(_, inner) = rest.kind() {
        if let (TypeKind::Face(label, _), FormalFaces::Agreed(labels)) = (rest.kind(), &mut faces) {
            labels.push(label.clone());
        }
        compiler.pay_for_steps(1)?;
        rest = inner;
    }
    compiler.step(|compiler| match rest.kind() {
        TypeKind::Hold(..) if holds == FormalHolds::Unfold => {
            let unfolded = unfold(compiler, rest)?;
            strip_from(compiler, &unfolded, faces, actual, holds)
        }
        // `(|*($@(a=@ b=^) +<) [1 2])` gives `b=[1 2]`.
        TypeKind::Union(members) => {
            compiler.pay_for_glances(members.len())?;
            let (mut kept, mut kept_faces) = (Types::new(), FormalFaces::NoWay);
            for member in members.members_like(actual).rev() {
                if !are_disjoint(compiler, actual, member)? {
                    compiler.pay_for_glances(if let FormalFaces::Agreed(labels) = &faces {
                        labels.len()
                    } else {
                        0
                    })?;
                    let stripped = strip_from(compiler, member, faces.clone(), actual, holds)?;
                    kept.push(stripped.rest);
                    kept_faces = kept_faces.or(stripped.faces);
                }
            }
            Ok(Formal { rest: Type::union_of(kept), faces: kept_faces })
        }
        _ => Ok(Formal { rest: rest.clone(), faces }),
    })
}
