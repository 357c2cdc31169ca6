//! What work on large atoms costs in fuel.

use crate::limits::{Budget, Limit};

/// What multiplying long numbers takes on the side, for each word of the shorter.
const SCRATCH_BYTES_PER_WORD: usize = 200;

/// Pays for one pass over so many bits.
#[inline]
pub(super) fn pay_bits(budget: &Budget, bits: usize) -> Result<(), Limit> {
    budget.spend(1 + bits as u64 / 256)
}

/// Checks that an atom of so many bits may be made, and pays for making it.
#[inline]
pub(super) fn reserve(budget: &Budget, bits: usize) -> Result<(), Limit> {
    if bits > 64 {
        budget.check_atom(bits)?;
        budget.spend(8)?;
    }
    pay_bits(budget, bits)
}

/// Pays for multiplying or dividing numbers of so many bits, which is better than quadratic when both are long.
pub(super) fn pay_product(budget: &Budget, left_bits: usize, right_bits: usize) -> Result<(), Limit> {
    let short_words = left_bits.min(right_bits) / 64 + 1;
    pay_bits(budget, left_bits.max(right_bits).saturating_mul(short_words.min(6 * short_words.isqrt())))?;
    budget.check_memory(short_words * SCRATCH_BYTES_PER_WORD)
}
