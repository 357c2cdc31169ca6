//! Which holds are being unfolded, and what each has unfolded to.

use super::Compiler;
use crate::types::{CompileError, Result, Type};

/// Counts the answers that depended on which holds were open. One that moved a count must not be cached.
#[derive(Clone, Copy, Default)]
pub(super) struct Sightings {
    pub(super) of_any_hold: u64,
    /// Those that saw any but the innermost open hold.
    of_an_outer_hold: u64,
}

/// Whether a hold is being unfolded now.
pub(in crate::types) fn is_open(compiler: &mut Compiler, hold: &Type) -> bool {
    let open = &compiler.in_progress.holds;
    let Some(depth) = open.depth_of(hold) else { return false };
    compiler.sightings.of_any_hold += 1;
    compiler.sightings.of_an_outer_hold += u64::from(depth + 1 < open.items().len());
    true
}

#[inline]
pub(in crate::types) fn already_unfolded<'a>(compiler: &'a Compiler, hold: &Type) -> Option<&'a Type> {
    compiler.caches.unfolded.get(hold)
}

/// What `compute` makes of a hold, unless that is known. A hold that is needed to compute itself is an error.
#[inline]
pub(in crate::types) fn unfolding(
    compiler: &mut Compiler,
    hold: &Type,
    compute: impl FnOnce(&mut Compiler) -> Result<Type>,
) -> Result<Type> {
    match already_unfolded(compiler, hold) {
        Some(known) => Ok(known.clone()),
        None => open(compiler, hold, compute),
    }
}

#[inline(never)]
fn open(compiler: &mut Compiler, hold: &Type, compute: impl FnOnce(&mut Compiler) -> Result<Type>) -> Result<Type> {
    if is_open(compiler, hold) {
        return Err(CompileError::new("rest-loop"));
    }
    compiler.pay_for_glances(compiler.in_progress.holds.items().len() / 2)?;
    compiler.in_progress.holds.push(hold.clone());
    let result = compute_open(compiler, hold, compute);
    compiler.in_progress.holds.pop();
    result
}

fn compute_open(
    compiler: &mut Compiler,
    hold: &Type,
    compute: impl FnOnce(&mut Compiler) -> Result<Type>,
) -> Result<Type> {
    if let Some(known) = compiler.caches.unfolded_within.get(compiler.in_progress.holds.items()) {
        compiler.sightings.of_any_hold += 1;
        compiler.sightings.of_an_outer_hold += 1;
        return Ok(known.clone());
    }
    let before = compiler.sightings;
    let product = compute(compiler)?;
    if compiler.sightings.of_an_outer_hold == before.of_an_outer_hold {
        // The hold saw at most itself, which it always will.
        compiler.sightings = before;
        compiler.caches.unfolded.insert(hold, product.clone());
    } else {
        compiler.caches.unfolded_within.insert(compiler.in_progress.holds.items().to_vec(), product.clone());
    }
    Ok(product)
}
