//! Opening a type's outermost layer, and the rewritings that visit a whole type.

use super::state::holds;
use super::{Battery, CompileError, Compiler, CoreShapeData, Result, Tracing, Type, TypeKind, Variance};
use crate::compile::infer;

/// A type with its outermost layer opened (`+repo`).
#[inline]
pub(crate) fn unfold(compiler: &mut Compiler, folded: &Type) -> Result<Type> {
    match folded.kind() {
        // A hold is computed, with nothing checked (`+rest`). It may not need itself for that:
        // `|-(-:$)` fails with `rest-loop`.
        TypeKind::Hold(subject, hoon) => {
            holds::unfolding(compiler, folded, |compiler| infer::anew(compiler, subject, hoon))
        }
        _ => unfold_other(folded),
    }
}

fn unfold_other(folded: &Type) -> Result<Type> {
    match folded.kind() {
        TypeKind::Face(_, inner) | TypeKind::Annotated(_, inner) => Ok(inner.clone()),
        TypeKind::Core(payload, _) => Ok(TypeKind::Cell(Type::any(), payload.clone()).into()),
        TypeKind::Noun => Ok(Type::union([Type::any_atom(), Type::any_cell()])),
        _ => Err(CompileError::new("repo-fltt")),
    }
}

/// Converts what is directly inside a face, an annotation or a union, and keeps that around it. Any other type is left as
/// it is.
#[inline]
pub(super) fn map_inside(
    compiler: &mut Compiler,
    wrapper: &Type,
    mut convert: impl FnMut(&mut Compiler, &Type) -> Result<Type>,
) -> Result<Type> {
    match wrapper.kind() {
        TypeKind::Face(_, inner) | TypeKind::Annotated(_, inner) => Ok(wrapper.around(convert(compiler, inner)?)),
        TypeKind::Union(members) => compiler.map_union(members, |compiler, member| convert(compiler, member)),
        _ => Ok(wrapper.clone()),
    }
}

/// Gives every core in a type a variance (`+wrap`).
pub(crate) fn restrict_cores(compiler: &mut Compiler, whole: &Type, variance: Variance) -> Result<Type> {
    let restricted = compiler.step(|compiler| match whole.kind() {
        // `a:^?(|=(a=@ a))` fails with `find`.
        TypeKind::Core(payload, shape) if shape.traits.variance == Variance::Gold || variance == Variance::Lead => {
            Ok(TypeKind::Core(payload.clone(), shape.with_variance(variance)).into())
        }
        // Only a gold core can be made anything but lead: `^&(^|(|=(a=@ a)))` fails with `wrap`.
        TypeKind::Core(..) => Err(CompileError::silent()),
        // `a:+:^?([1 |=(a=@ a)])` fails with `find`.
        TypeKind::Cell(head, tail) => {
            Ok(whole.with_halves(restrict_cores(compiler, head, variance)?, restrict_cores(compiler, tail, variance)?))
        }
        TypeKind::Hold(..) => {
            let unfolded = unfold(compiler, whole)?;
            restrict_cores(compiler, &unfolded, variance)
        }
        // `^?(a=1)` gives `a=1`.
        _ => map_inside(compiler, whole, |compiler, inner| restrict_cores(compiler, inner, variance)),
    });
    restricted.under_message("wrap")
}

/// Forgets every battery that is still being compiled, so that a type can be kept as data, as `!>` does (`+burp`).
pub(crate) fn settle(compiler: &mut Compiler, whole: &Type) -> Result<Type> {
    let compute = |compiler: &mut Compiler| compiler.step(|compiler| settle_parts(compiler, whole));
    compiler.cached(|caches| &mut caches.settled, whole.clone(), compute)
}

fn settle_parts(compiler: &mut Compiler, whole: &Type) -> Result<Type> {
    let mut settle = |part| settle(compiler, part);
    let settled = match whole.kind() {
        TypeKind::Noun | TypeKind::Void | TypeKind::Atom(..) => return Ok(whole.clone()),
        TypeKind::Cell(head, tail) => TypeKind::Cell(settle(head)?, settle(tail)?),
        TypeKind::Face(label, inner) => TypeKind::Face(label.clone(), settle(inner)?),
        TypeKind::Hold(subject, hoon) => TypeKind::Hold(settle(subject)?, hoon.clone()),
        TypeKind::Union(members) => TypeKind::Union(members.iter().map(settle).collect::<Result<_>>()?),
        TypeKind::Annotated(annotation, inner) => {
            let (subject, note) = annotation.kind();
            return Ok(Type::annotated((settle(subject)?, note.clone()).into(), settle(inner)?));
        }
        TypeKind::Core(payload, shape) => {
            let battery = match &shape.battery {
                compiled @ Battery::Compiled(_) => compiled.clone(),
                _ => Battery::Unknown,
            };
            let shape = CoreShapeData { context: settle(&shape.context)?, battery, ..shape.kind().clone() };
            TypeKind::Core(settle(payload)?, shape.into())
        }
    };
    Ok(if settled == *whole.kind() { whole.clone() } else { settled.into() })
}
