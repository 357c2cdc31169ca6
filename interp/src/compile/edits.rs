//! `%=`, the one form behind every name, call and assignment: find a leg or an arm, change parts of it, and, if it is an
//! arm, run it (`+et`).

use crate::noun::Noun;
use crate::noun::axis::Axis;
use crate::syntax::ast::{Edit, Limb, Wing};
use crate::types::{Access, CompileError, Compiler, Resolved, Result, Target, Type};
use crate::{cell, formula};

impl Compiler<'_> {
    pub(super) fn infer_edits(&mut self, subject: &Type, wing: &[Limb], edits: &[Edit]) -> Result<Type> {
        let mut target = match self.resolve_wing(subject, Access::Read, wing)? {
            Resolved::Place(place) => place.target,
            Resolved::Computed(product, _) => return unedited(product, edits),
        };
        for (wing, value) in edits {
            let value = self.infer_rune(subject, value)?;
            self.write_into(&mut target, wing, &value)?;
        }
        self.product_of(subject, target)
    }

    pub(super) fn compile_edits(
        &mut self,
        subject: &Type,
        goal: &Type,
        wing: &[Limb],
        edits: &[Edit],
    ) -> Result<(Type, Noun)> {
        let (product, code) = match self.resolve_wing(subject, Access::Read, wing)? {
            Resolved::Computed(product, code) => (unedited(product, edits)?, code),
            Resolved::Place(mut place) => {
                // Merging the edits compares each with every other.
                self.budget.spend((edits.len() as u64).saturating_pow(2) * 8)?;
                let mut changes = Vec::new();
                for (wing, value) in edits {
                    let (value, code) = self.compile_any(subject, value)?;
                    changes.push((self.write_into(&mut place.target, wing, &value)?, code));
                }
                let edited = formula::edit(&place.axis(), changes);
                let code = match &place.target {
                    Target::Leg(_) => edited,
                    Target::Arm(arm, _) => cell![9, arm, edited],
                };
                (self.product_of(subject, place.target)?, code)
            }
        };
        self.check_nesting(goal, &product)?;
        Ok((product, code))
    }

    /// Edits a leg, or the core of an arm, and says at which axis. Under a union all cores must agree on it (`+toss`).
    pub(super) fn write_into(&mut self, target: &mut Target, wing: &Wing, value: &Type) -> Result<Axis> {
        let mut write = |whole: &mut Type| {
            let axis;
            (axis, *whole) = self.write(whole, wing, value)?;
            Ok(axis)
        };
        match target {
            Target::Leg(leg) => write(leg),
            Target::Arm(_, calls) => {
                let mut axes = calls.iter_mut().map(|call| write(&mut call.core)).collect::<Result<Vec<_>>>()?;
                axes.dedup();
                axes.pop().filter(|_| axes.is_empty()).ok_or_else(|| CompileError::new("mate"))
            }
        }
    }

    pub(super) fn product_of(&mut self, subject: &Type, target: Target) -> Result<Type> {
        match target {
            Target::Leg(leg) => Ok(leg),
            Target::Arm(_, calls) => self.fire(subject, &calls),
        }
    }
}

/// An alias for an expression has no place in the subject, so nothing in it can be changed.
fn unedited(product: Type, edits: &[Edit]) -> Result<Type> {
    if edits.is_empty() { Ok(product) } else { Err(CompileError::new("hoon")) }
}
