//! The type of a part of a noun, by axis, and what a core's variance lets one see.

use super::compiler::Visited;
use super::{CompileError, Compiler, Result, Traced, Type, TypeKind, Variance};
use crate::noun::axis::{self, Axis, Side};

/// What is to be done with a part of the subject (`$vial`).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Access {
    Read,
    Write,
    ReadWrite,
    /// The compiler's own view, which variance does not restrict.
    Unrestricted,
}

/// How much of a core's payload an access may reach (`+peel`).
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reach {
    Nothing,
    Sample,
    Everything,
}

impl Access {
    pub(super) fn reach(self, variance: Variance) -> Reach {
        match (self, variance) {
            (Access::Unrestricted, _) | (_, Variance::Gold) => Reach::Everything,
            (Access::Read, Variance::Zinc) | (Access::Write, Variance::Iron) => Reach::Sample,
            _ => Reach::Nothing,
        }
    }
}

pub(super) const WHOLE: &Axis = &Axis::ONE;
pub(super) const SAMPLE: &Axis = &Axis::small(6);
pub(super) const HEAD: &Axis = &Axis::small(2);
pub(super) const TAIL: &Axis = &Axis::small(3);

impl Compiler<'_> {
    /// The type at an axis (`+peek`).
    pub fn part(&mut self, whole: &Type, access: Access, axis: &Axis) -> Result<Type> {
        let (mut whole, mut axis) = (whole, axis.clone());
        while axis != Axis::ONE {
            let (side, rest) = axis::split(&axis).ok_or_else(CompileError::silent)?;
            let TypeKind::Cell(head, tail) = whole.kind() else {
                return self.part_below(whole, access, side, &rest, &Visited::NOTHING);
            };
            self.budget.spend(1 + rest.bit_len() as u64 / 64)?;
            (whole, axis) = (if side == Side::Head { head } else { tail }, rest);
        }
        Ok(whole.clone())
    }

    fn part_below(
        &mut self,
        whole: &Type,
        access: Access,
        side: Side,
        rest: &Axis,
        holds: &Visited<Type>,
    ) -> Result<Type> {
        self.step(|this| match whole.kind() {
            TypeKind::Noun => Ok(Type::any()),
            TypeKind::Void | TypeKind::Atom(..) => Ok(Type::void()),
            TypeKind::Cell(head, tail) => this.part(if side == Side::Head { head } else { tail }, access, rest),
            TypeKind::Core(..) if side == Side::Head => Ok(Type::any()),
            TypeKind::Core(payload, shape) => {
                let visible = this.visible_payload(payload, access, shape.traits.variance, rest);
                this.part(&visible.under_message("payload-block")?, access, rest)
            }
            TypeKind::Face(_, inner) | TypeKind::Annotated(_, inner) => {
                this.part_below(inner, access, side, rest, holds)
            }
            TypeKind::Union(members) => {
                this.map_union(members, |this, member| this.part_below(member, access, side, rest, holds))
            }
            TypeKind::Hold(..) if holds.contains(whole, this.budget)? => Ok(Type::void()),
            TypeKind::Hold(..) => {
                let unfolded = this.unfold(whole)?;
                this.part_below(&unfolded, access, side, rest, &holds.and(whole.clone()))
            }
        })
    }

    /// A hidden part can still be read, as a plain noun. It cannot be written.
    fn visible_payload(&mut self, payload: &Type, access: Access, variance: Variance, wanted: &Axis) -> Result<Type> {
        let wants_sample = axis::split(wanted).is_some_and(|(side, _)| side == Side::Head);
        match (access.reach(variance), access) {
            (Reach::Everything, _) => Ok(payload.clone()),
            (Reach::Sample, _) if wants_sample => Ok(payload.clone()),
            (Reach::Sample, Access::Read) => Ok(Type::cell(self.part(payload, access, HEAD)?, Type::any())),
            (Reach::Nothing, Access::Read) => Ok(Type::any_cell()),
            _ => Err(CompileError::silent()),
        }
    }
}
