//! The type of a noun after one of its parts is replaced.

use smallvec::SmallVec;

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
    mut whole: &Type,
    mut descent: AxisSteps,
    then: &[PathStep],
    change: &mut Replacement,
    holds: &Visited<&Type>,
) -> Result<Type> {
    compiler.step(|compiler| {
        let mut passed = SmallVec::<[(&Type, Side); 16]>::new();
        let changed = loop {
            let Some((side, below)) = descent.split() else { break change_at(compiler, whole, then, change)? };
            let mut change_in =
                |compiler: &mut Compiler, same: &Type| change_within(compiler, same, descent, then, change, holds);
            let half = match (whole.kind(), side) {
                (TypeKind::Cell(half, _), Side::Head) | (TypeKind::Cell(_, half), Side::Tail) => half,
                // A core keeps its code whatever is written to its payload:
                // `=/(f |=(a=@ a) a:f(a [1 2]))` gives `[1 2]`.
                (TypeKind::Core(payload, _), Side::Tail) => payload,
                // An atom has no half to change: `=/(x 1 =>(x(- 2) 3))` fails with `mint-vain`.
                (TypeKind::Void | TypeKind::Atom(..), _) => break Type::void(),
                // A core whose code is replaced is only a cell: `=/(f =>(5 |.(1)) f(- %a))` gives `[%a 5]`.
                (TypeKind::Core(..), Side::Head) => {
                    let as_cell = unfold(compiler, whole)?;
                    break change_in(compiler, &as_cell)?;
                }
                // `=/(x ^-(* [1 2]) x(- %a))` has the type `[%a *]`.
                (TypeKind::Noun, _) => break change_in(compiler, &Type::any_cell())?,
                (TypeKind::Hold(..), _) if holds.contains(&whole, compiler.budget)? => break Type::void(),
                (TypeKind::Hold(..), _) => {
                    let unfolded = unfold(compiler, whole)?;
                    break change_within(compiler, &unfolded, descent, then, change, &holds.and(whole))?;
                }
                // Each member is changed: `=/(x *$%([%a @] [%b @]) x(- %c))` has the type `[%c @]`.
                (TypeKind::Face(..) | TypeKind::Annotated(..) | TypeKind::Union(_), _) => {
                    break map_inside(compiler, whole, change_in)?;
                }
            };
            passed.push((whole, side));
            (whole, descent) = (half, below);
        };
        compiler.pay_for_steps(passed.len())?;
        Ok(passed.iter().rfold(changed, |half, (whole, side)| match (whole.kind(), side) {
            (TypeKind::Cell(_, tail), Side::Head) => whole.with_halves(half, tail.clone()),
            (TypeKind::Cell(head, _), Side::Tail) => whole.with_halves(head.clone(), half),
            _ => whole.around(half),
        }))
    })
}
