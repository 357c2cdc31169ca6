//! The type of a noun after one of its parts is replaced.

use super::part::AxisSteps;
use super::rewrite::{map_inside, unfold};
use super::state::Visited;
use super::wing::{self, PathStep};
use super::{Access, CompileError, Compiler, Resolved, Result, TraceLine, Tracing, Type, TypeKind};
use crate::noun::axis::{Axis, Side};
use crate::syntax::ast::Limb;

/// What becomes of the part at the end of a path.
pub(super) type Replacement<'a> = dyn FnMut(&mut Compiler, &Type) -> Result<Type> + 'a;

/// Where `wing` is in `whole`, and the type once a `value` is written there (`+tack`).
pub(crate) fn write(compiler: &mut Compiler, whole: &Type, wing: &[Limb], value: &Type) -> Result<(Axis, Type)> {
    let written = wing::resolve(compiler, whole, Access::Write, wing).and_then(|resolved| match resolved {
        // The value need not be of the old type: `=/(x [a=1 b=2] x(a %z))` gives `[a=%z b=2]`.
        Resolved::Located(location) => {
            Ok((location.axis(), change_at(compiler, whole, &location.path, &mut |_, _| Ok(value.clone()))?))
        }
        // `=*(a +(1) .(a 3))` fails with `tack`.
        Resolved::Computed(..) => Err(CompileError::silent()),
    });
    written.under(|| TraceLine::LabelledWing("tack", wing.to_vec()))
}

/// Rebuilds a type around a change at the end of a path, keeping the faces on the way (`+take`).
pub(super) fn change_at(
    compiler: &mut Compiler,
    whole: &Type,
    path: &[PathStep],
    change: &mut Replacement,
) -> Result<Type> {
    match path.split_first() {
        None => change(compiler, whole),
        // `=/(x [a=1 b=2] x(- 3))` gives `[3 b=2]`.
        Some((PathStep::Into(axis), rest)) => {
            change_within(compiler, whole, AxisSteps::to(axis)?, rest, change, &Visited::NOTHING)
        }
        // `=/(x [a=1 b=2] x(,.- 3))` gives `[a=3 b=2]`.
        Some((PathStep::ThroughFace, rest)) => compiler.step(|compiler| match whole.kind() {
            TypeKind::Face(_, inner) => Ok(whole.around(change_at(compiler, inner, rest, change)?)),
            TypeKind::Annotated(..) | TypeKind::Union(_) => {
                map_inside(compiler, whole, |compiler, inner| change_at(compiler, inner, path, change))
            }
            TypeKind::Hold(..) => {
                let unfolded = unfold(compiler, whole)?;
                change_at(compiler, &unfolded, path, change)
            }
            _ => change_at(compiler, whole, rest, change),
        }),
    }
}

fn change_within(
    compiler: &mut Compiler,
    whole: &Type,
    descent: AxisSteps,
    then: &[PathStep],
    change: &mut Replacement,
    holds: &Visited<&Type>,
) -> Result<Type> {
    compiler.step(|compiler| {
        let Some((side, below)) = descent.split() else { return change_at(compiler, whole, then, change) };
        let mut descend =
            |compiler: &mut Compiler, part: &Type, descent| change_within(compiler, part, descent, then, change, holds);
        match (whole.kind(), side) {
            // An atom has no half to change: `=/(x 1 =>(x(- 2) 3))` fails with `mint-vain`.
            (TypeKind::Void | TypeKind::Atom(..), _) => Ok(Type::void()),
            (TypeKind::Cell(head, tail), Side::Head) => {
                Ok(whole.with_halves(descend(compiler, head, below)?, tail.clone()))
            }
            (TypeKind::Cell(head, tail), Side::Tail) => {
                Ok(whole.with_halves(head.clone(), descend(compiler, tail, below)?))
            }
            // A core keeps its code whatever is written to its payload: `=/(f |=(a=@ a) a:f(a [1 2]))` gives `[1 2]`.
            (TypeKind::Core(payload, _), Side::Tail) => Ok(whole.around(descend(compiler, payload, below)?)),
            // A core whose code is replaced is only a cell: `=/(f =>(5 |.(1)) f(- %a))` gives `[%a 5]`.
            (TypeKind::Core(..), Side::Head) => {
                let as_cell = unfold(compiler, whole)?;
                descend(compiler, &as_cell, descent)
            }
            // `=/(x ^-(* [1 2]) x(- %a))` has the type `[%a *]`.
            (TypeKind::Noun, _) => descend(compiler, &Type::any_cell(), descent),
            (TypeKind::Hold(..), _) if holds.contains(&whole, compiler.budget)? => Ok(Type::void()),
            (TypeKind::Hold(..), _) => {
                let unfolded = unfold(compiler, whole)?;
                change_within(compiler, &unfolded, descent, then, change, &holds.and(whole))
            }
            // Each member is changed: `=/(x *$%([%a @] [%b @]) x(- %c))` has the type `[%c @]`.
            (TypeKind::Face(..) | TypeKind::Annotated(..) | TypeKind::Union(_), _) => {
                map_inside(compiler, whole, |compiler, inner| descend(compiler, inner, descent))
            }
        }
    })
}
