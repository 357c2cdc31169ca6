//! What the two elliptic curves share.
//!
//! Their arithmetic is `dashu-int`'s. The crates for these curves take longer to build than all the other jets together,
//! and a test has no use for their constant timing.

use dashu_base::BitTest;
use dashu_int::UBig;
use dashu_int::modular::Reduced;

use crate::limits::{Budget, Limit};

/// Of decoding a point, or of any other power or inverse in a field.
pub(in crate::jets) const FUEL_PER_POWER: u64 = 8_000;
const FUEL_PER_ADDITION: u64 = 400;

/// A number modulo one of a curve's primes.
pub(in crate::jets) type Residue = Reduced<'static>;

pub(super) fn from_halves(high: u128, low: u128) -> UBig {
    UBig::from(high) << 128 | UBig::from(low)
}

pub(super) fn is_odd(residue: &Residue) -> bool {
    residue.residue().bit(0)
}

pub(in crate::jets) trait CurvePoint: Sized {
    fn identity() -> Self;

    /// For any two points, even equal or opposite ones.
    fn plus(&self, other: &Self) -> Self;

    /// The sum of some multiples of points, which share their doublings.
    fn combine(budget: &Budget, terms: &[(&UBig, &Self)]) -> Result<Self, Limit> {
        let bits = terms.iter().map(|(factor, _)| factor.bit_len()).max().unwrap_or(0);
        budget.spend(FUEL_PER_POWER + FUEL_PER_ADDITION * (bits + bits * terms.len() / 2) as u64)?;
        Ok((0..bits).rev().fold(Self::identity(), |sum, bit| {
            let present = terms.iter().filter(|(factor, _)| factor.bit(bit));
            present.fold(sum.plus(&sum), |sum, (_, point)| sum.plus(point))
        }))
    }
}
