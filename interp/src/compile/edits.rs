//! `%=`, the one form behind every name, call and assignment: find a leg or an arm, change parts of it, and, if it is an
//! arm, run it (`+et`).

use super::generate::compile_any;
use super::infer::type_of;
use crate::noun::Noun;
use crate::noun::axis::Axis;
use crate::syntax::ast::{Edit, Limb};
use crate::types::fire::{CallingSubject, fire};
use crate::types::glance::plain_leg;
use crate::types::{Access, CompileError, Compiler, Referent, Resolved, Result, Type, edit, nest, wing};
use crate::{cell, formula};

pub(super) fn infer(compiler: &mut Compiler, subject: &Type, wing: &[Limb], edits: &[Edit]) -> Result<Type> {
    if edits.is_empty()
        && let Some((leg, _)) = plain_leg(subject, wing)
    {
        return Ok(leg.clone());
    }
    let mut referent = match wing::resolve(compiler, subject, Access::Read, wing)? {
        Resolved::Located(location) => location.referent,
        Resolved::Computed(product, _) => return unedited(product, edits),
    };
    for (wing, value) in edits {
        let value = type_of(compiler, subject, value)?;
        write_into(compiler, &mut referent, wing, &value)?;
    }
    product_of(compiler, &|| subject.clone(), referent)
}

pub(super) fn compile(
    compiler: &mut Compiler,
    subject: &Type,
    goal: &Type,
    wing: &[Limb],
    edits: &[Edit],
) -> Result<(Type, Noun)> {
    if edits.is_empty()
        && let Some((leg, axis)) = plain_leg(subject, wing)
    {
        return nest::check(compiler, goal, leg).map(|()| (leg.clone(), formula::part(&axis)));
    }
    let (product, code) = match wing::resolve(compiler, subject, Access::Read, wing)? {
        Resolved::Computed(product, code) => (unedited(product, edits)?, code),
        Resolved::Located(mut location) => {
            // Merging the edits compares each with every other.
            compiler.pay_for_glances(edits.len().saturating_pow(2).saturating_mul(8))?;
            let mut changes = Vec::new();
            for (wing, value) in edits {
                let (value, code) = compile_any(compiler, subject, value)?;
                let axis = write_into(compiler, &mut location.referent, wing, &value)?;
                changes.push((axis, code));
            }
            let code = running(&location.referent, formula::edit(&location.axis(), changes));
            (product_of(compiler, &|| subject.clone(), location.referent)?, code)
        }
    };
    nest::check(compiler, goal, &product)?;
    Ok((product, code))
}

/// The code for what a wing names, given the code for the leg or the core.
pub(super) fn running(referent: &Referent, edited: Noun) -> Noun {
    match referent {
        Referent::Leg(_) => edited,
        Referent::Arm(arm, _) => cell![9, arm, edited],
    }
}

/// Edits a leg, or the core of an arm, and says at which axis. Under a union all cores must agree on it (`+toss`).
pub(super) fn write_into(
    compiler: &mut Compiler,
    referent: &mut Referent,
    wing: &[Limb],
    value: &Type,
) -> Result<Axis> {
    let mut write = |whole: &mut Type| {
        let axis;
        (axis, *whole) = edit::write(compiler, whole, wing, value)?;
        Ok(axis)
    };
    match referent {
        Referent::Leg(leg) => write(leg),
        Referent::Arm(_, calls) => {
            let mut axes = calls.iter_mut().map(|call| write(&mut call.core)).collect::<Result<Vec<_>>>()?;
            axes.dedup();
            axes.pop().filter(|_| axes.is_empty()).ok_or_else(|| CompileError::new("mate"))
        }
    }
}

#[inline]
pub(super) fn product_of(compiler: &mut Compiler, caller: CallingSubject, referent: Referent) -> Result<Type> {
    match referent {
        Referent::Leg(leg) => Ok(leg),
        Referent::Arm(_, calls) => fire(compiler, caller, &calls),
    }
}

/// An alias for an expression has no place in the subject, so nothing in it can be changed.
fn unedited(product: Type, edits: &[Edit]) -> Result<Type> {
    if edits.is_empty() { Ok(product) } else { Err(not_editable()) }
}

pub(super) fn not_editable() -> CompileError {
    CompileError::new("hoon")
}
