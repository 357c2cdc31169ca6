//! The price of the steps that take more than a moment.

use crate::limits::{Budget, Limit};
use crate::noun::{Atom, Noun};

pub(super) const FUEL_PER_RECALL: u64 = 40;
const FUEL_PER_COMPARISON: u64 = 4;
const BITS_PER_STEP: u64 = 256;

pub(crate) fn fuel_to_read(atom: &Atom) -> u64 {
    atom.bit_len() as u64 / BITS_PER_STEP
}

/// Nock 5.
#[inline(always)]
pub(super) fn equal((left, right): (&Noun, &Noun), budget: &Budget) -> Result<bool, Limit> {
    if left.is(right) || left.as_small().is_some() || right.as_small().is_some() {
        return Ok(left.is(right));
    }
    equal_allocated(left, right, budget)
}

#[inline(never)]
fn equal_allocated(left: &Noun, right: &Noun, budget: &Budget) -> Result<bool, Limit> {
    let is_equal = left == right;
    budget.pay_for_comparisons(FUEL_PER_COMPARISON)?;
    Ok(is_equal)
}
