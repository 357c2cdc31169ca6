//! The type of a part of a noun, by axis, and what a core's variance lets one see.

use super::rewrite::unfold;
use super::state::Visited;
use super::{CompileError, Compiler, Result, Tracing, Type, TypeKind, Variance};
use crate::noun::axis::{Axis, Side};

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
    #[inline]
    pub(super) fn reach(self, variance: Variance) -> Reach {
        match (self, variance) {
            (Access::Unrestricted, _) | (_, Variance::Gold) => Reach::Everything,
            (Access::Read, Variance::Zinc) | (Access::Write, Variance::Iron) => Reach::Sample,
            _ => Reach::Nothing,
        }
    }
}

pub(crate) const SAMPLE: &Axis = &Axis::small(6);
pub(crate) const HEAD: &Axis = &Axis::small(2);
pub(crate) const TAIL: &Axis = &Axis::small(3);

const FEW_MEMBERS: usize = 8;

/// The steps towards an axis that are still to be taken.
#[derive(Clone, Copy)]
pub(super) struct AxisSteps<'a> {
    axis: &'a Axis,
    steps_left: usize,
}

impl<'a> AxisSteps<'a> {
    /// There is no way to axis 0.
    #[inline]
    pub(super) fn to(axis: &'a Axis) -> Result<AxisSteps<'a>> {
        Ok(AxisSteps { axis, steps_left: axis.bit_len().checked_sub(1).ok_or_else(CompileError::silent)? })
    }

    #[inline]
    pub(super) fn split(self) -> Option<(Side, AxisSteps<'a>)> {
        let steps_left = self.steps_left.checked_sub(1)?;
        Some((if self.axis.bit(steps_left) { Side::Tail } else { Side::Head }, AxisSteps { steps_left, ..self }))
    }
}

/// The type at an axis (`+peek`).
#[inline]
pub(crate) fn part(compiler: &mut Compiler, whole: &Type, access: Access, axis: &Axis) -> Result<Type> {
    descend(compiler, whole, access, AxisSteps::to(axis)?)
}

fn descend(compiler: &mut Compiler, mut whole: &Type, access: Access, mut descent: AxisSteps) -> Result<Type> {
    while let Some((side, rest)) = descent.split() {
        // `+6:[1 %a 3]` gives `%a`.
        let TypeKind::Cell(head, tail) = whole.unwrapped().kind() else {
            return below(compiler, whole, access, side, rest, &Visited::NOTHING);
        };
        compiler.pay_for_glances(1)?;
        (whole, descent) = (if side == Side::Head { head } else { tail }, rest);
    }
    Ok(whole.clone())
}

fn below(
    compiler: &mut Compiler,
    whole: &Type,
    access: Access,
    side: Side,
    rest: AxisSteps,
    holds: &Visited<&Type>,
) -> Result<Type> {
    let whole = whole.unwrapped();
    compiler.step(|compiler| match whole.kind() {
        // `-:^-(* [1 2])` has the type `*`.
        TypeKind::Noun => Ok(Type::any()),
        // An atom has no parts, so what would use one can never run: `=>(-:1 2)` fails with `mint-vain`.
        TypeKind::Void | TypeKind::Atom(..) => Ok(Type::void()),
        TypeKind::Cell(head, tail) => descend(compiler, if side == Side::Head { head } else { tail }, access, rest),
        // Code is any noun: `-:|.(1)` has the type `*`.
        TypeKind::Core(..) if side == Side::Head => Ok(Type::any()),
        // `+6:|=(a=@ a)` gives `a=0`.
        TypeKind::Core(payload, shape) => {
            let visible = visible_payload(compiler, payload, access, shape.traits.variance, rest);
            descend(compiler, &visible.under_message("payload-block")?, access, rest)
        }
        // `-:a=[1 2]` gives `1`.
        TypeKind::Face(_, inner) | TypeKind::Annotated(_, inner) => below(compiler, inner, access, side, rest, holds),
        // `-:*$%([%a @] [%b @])` has the type `?(%a %b)`.
        TypeKind::Union(members) => {
            let each = |compiler: &mut Compiler| {
                compiler.map_union(members, |compiler, member| below(compiler, member, access, side, rest, holds))
            };
            // Each case of a `?-` asks for the tags of its subject several times.
            match members.len() > FEW_MEMBERS && side == Side::Head && rest.steps_left == 0 && holds.is_empty() {
                true => compiler.cached(|caches| &mut caches.heads, whole.clone(), each),
                false => each(compiler),
            }
        }
        // `-:|-(?:(& [%a 2] $))` has the type `%a`.
        TypeKind::Hold(..) if holds.contains(&whole, compiler.budget)? => Ok(Type::void()),
        TypeKind::Hold(..) => {
            let unfolded = unfold(compiler, whole)?;
            below(compiler, &unfolded, access, side, rest, &holds.and(whole))
        }
    })
}

fn visible_payload(
    compiler: &mut Compiler,
    payload: &Type,
    access: Access,
    variance: Variance,
    wanted: AxisSteps,
) -> Result<Type> {
    let wants_sample = wanted.split().is_some_and(|(side, _)| side == Side::Head);
    match (access.reach(variance), access) {
        (Reach::Everything, _) => Ok(payload.clone()),
        // `+6:^&(|=(a=@ a))` gives `a=0`.
        (Reach::Sample, _) if wants_sample => Ok(payload.clone()),
        // A hidden part can still be read, as a plain noun: `=>(1 +:^&(|=(a=@ a)))` has the type `[a=@ *]`.
        (Reach::Sample, Access::Read) => Ok(Type::cell(part(compiler, payload, access, HEAD)?, Type::any())),
        // `+6:^|(|=(a=@ a))` has the type `*`.
        (Reach::Nothing, Access::Read) => Ok(Type::any_cell()),
        // It cannot be written: `(^&(|=(a=@ a)) 1)` fails with `payload-block`.
        _ => Err(CompileError::silent()),
    }
}
