//! The type of a noun after one of its parts is replaced.

use super::compiler::Visited;
use super::wing::{Path, PathStep};
use super::{Access, CompileError, Compiler, Frame, Resolved, Result, Traced, Type, TypeKind, Variance};
use crate::noun::axis::{self, Axis, Side};
use crate::syntax::ast::{Limb, Wing};

type Change<'a, 'compiler> = dyn FnMut(&mut Compiler<'compiler>, &Type) -> Result<Type> + 'a;

impl<'compiler> Compiler<'compiler> {
    /// Where `wing` is in `whole`, and the type once a `value` is written there (`+tack`).
    pub(crate) fn write(&mut self, whole: &Type, wing: &Wing, value: &Type) -> Result<(Axis, Type)> {
        if let [Limb::Search(0, None), Limb::Axis(axis)] = wing.as_slice()
            && let Some(written) = write_argument(whole, axis, value)
        {
            return Ok((axis.clone(), written));
        }
        let written = self.resolve_wing(whole, Access::Write, wing).and_then(|resolved| match resolved {
            Resolved::Place(place) => {
                Ok((place.axis(), self.change_at(whole, &place.path, &mut |_, _| Ok(value.clone()))?))
            }
            Resolved::Computed(..) => Err(CompileError::silent()),
        });
        written.under(|| Frame::LabelledWing("tack", wing.clone()))
    }

    /// Rebuilds a type around a change at the end of a path, keeping the faces on the way (`+take`).
    pub(super) fn change_at(&mut self, whole: &Type, path: &Path, change: &mut Change<'_, 'compiler>) -> Result<Type> {
        match path.split_first() {
            None => change(self, whole),
            Some((PathStep::Into(axis), rest)) => self.change_within(whole, axis, rest, change, &Visited::NOTHING),
            Some((PathStep::ThroughFace, rest)) => self.step(|this| match whole.kind() {
                TypeKind::Face(label, inner) => Ok(Type::face(label.clone(), this.change_at(inner, rest, change)?)),
                TypeKind::Annotated(..) | TypeKind::Union(_) => {
                    this.map_inside(whole, |this, inner| this.change_at(inner, path, change))
                }
                TypeKind::Hold(..) => {
                    let unfolded = this.unfold(whole)?;
                    this.change_at(&unfolded, path, change)
                }
                _ => this.change_at(whole, rest, change),
            }),
        }
    }

    fn change_within(
        &mut self,
        whole: &Type,
        axis: &Axis,
        then: &Path,
        change: &mut Change<'_, 'compiler>,
        holds: &Visited<Type>,
    ) -> Result<Type> {
        self.step(|this| {
            let Some((side, below)) = axis::split(axis) else { return this.change_at(whole, then, change) };
            this.pay_for_axis(axis)?;
            let mut descend = |this: &mut Self, part, axis| this.change_within(part, axis, then, change, holds);
            match (whole.kind(), side) {
                (TypeKind::Void | TypeKind::Atom(..), _) => Ok(Type::void()),
                (TypeKind::Cell(head, tail), Side::Head) => Ok(Type::cell(descend(this, head, &below)?, tail.clone())),
                (TypeKind::Cell(head, tail), Side::Tail) => Ok(Type::cell(head.clone(), descend(this, tail, &below)?)),
                (TypeKind::Core(payload, shape), Side::Tail) => {
                    Ok(Type::core(descend(this, payload, &below)?, shape.clone()))
                }
                // A core whose code is replaced is only a cell.
                (TypeKind::Core(..), Side::Head) => {
                    let as_cell = this.unfold(whole)?;
                    descend(this, &as_cell, axis)
                }
                (TypeKind::Noun, _) => descend(this, &Type::any_cell(), axis),
                (TypeKind::Hold(..), _) if holds.contains(whole, this.budget)? => Ok(Type::void()),
                (TypeKind::Hold(..), _) => {
                    let unfolded = this.unfold(whole)?;
                    this.change_within(&unfolded, axis, then, change, &holds.and(whole.clone()))
                }
                (TypeKind::Face(..) | TypeKind::Annotated(..) | TypeKind::Union(_), _) => {
                    this.map_inside(whole, |this, inner| this.change_within(inner, axis, then, change, holds))
                }
            }
        })
    }
}

/// A shortcut for the write that every call makes, `,.+axis`, where the way is through plain cells of a gold core.
fn write_argument(whole: &Type, axis: &Axis, value: &Type) -> Option<Type> {
    // The bound on the axis is also the bound on this recursion.
    axis.as_small().filter(|axis| *axis != 0)?;
    let Some((side, below)) = axis::split(axis) else {
        return match whole.kind() {
            TypeKind::Face(_, inner) if inner == value && !value.is_void() => Some(whole.clone()),
            TypeKind::Face(label, _) => Some(Type::face(label.clone(), value.clone())),
            TypeKind::Noun | TypeKind::Atom(..) | TypeKind::Cell(..) | TypeKind::Core(..) => Some(value.clone()),
            _ => None,
        };
    };
    let rebuild = |part: &Type, around: &dyn Fn(Type) -> Type| {
        let written = write_argument(part, &below, value)?;
        Some(if written == *part { whole.clone() } else { around(written) })
    };
    match (whole.kind(), side) {
        (TypeKind::Cell(head, tail), Side::Head) => rebuild(head, &|head| Type::cell(head, tail.clone())),
        (TypeKind::Cell(head, tail), Side::Tail) => rebuild(tail, &|tail| Type::cell(head.clone(), tail)),
        (TypeKind::Core(payload, shape), Side::Tail) if shape.traits.variance == Variance::Gold => {
            rebuild(payload, &|payload| Type::core(payload, shape.clone()))
        }
        _ => None,
    }
}
