//! Binary floating point in software (`+fl`, `+ff`).
//!
//! Every operation finds its exact result and rounds it once. That is IEEE 754, except that Hoon has only one NaN and
//! overflows to infinity in every rounding mode.

mod arithmetic;
mod decimal;
#[cfg(test)]
mod tests;

pub(crate) use decimal::Decimal;

use dashu_base::BitTest;
use dashu_int::UBig;

/// An IEEE 754 interchange format. Its values are passed as their bits; any bits above the sign are ignored.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Format {
    exponent_bits: u32,
    fraction_bits: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rounding {
    /// With ties to even.
    Nearest,
    Up,
    Down,
    TowardZero,
    AwayFromZero,
}

/// A number of any precision (`$fn`). A finite one is `significand * 2^exponent`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Float {
    Finite { negative: bool, exponent: i64, significand: UBig },
    Infinite { negative: bool },
    NotANumber,
}

impl Rounding {
    /// Divides a magnitude by `2^shift`, rounding it as a number of this sign.
    fn shift_right(self, negative: bool, magnitude: &UBig, shift: usize) -> UBig {
        let kept = magnitude >> shift;
        let Some(lowest_bit) = magnitude.trailing_zeros().filter(|lowest| *lowest < shift) else { return kept };
        let grows = match self {
            Rounding::Nearest => magnitude.bit(shift - 1) && (lowest_bit < shift - 1 || kept.bit(0)),
            Rounding::Up => !negative,
            Rounding::Down => negative,
            Rounding::TowardZero => false,
            Rounding::AwayFromZero => true,
        };
        kept + u8::from(grows)
    }
}

impl Format {
    pub const HALF: Format = Format { exponent_bits: 5, fraction_bits: 10 };
    pub(crate) const SINGLE: Format = Format { exponent_bits: 8, fraction_bits: 23 };
    pub(crate) const DOUBLE: Format = Format { exponent_bits: 11, fraction_bits: 52 };
    pub(crate) const QUAD: Format = Format { exponent_bits: 15, fraction_bits: 112 };

    fn precision(self) -> usize {
        self.fraction_bits as usize + 1
    }

    /// The exponent of the smallest positive number.
    fn least_exponent(self) -> i64 {
        2 - (1 << (self.exponent_bits - 1)) - i64::from(self.fraction_bits)
    }

    pub(crate) fn infinity(self) -> u128 {
        ((1 << self.exponent_bits) - 1) << self.fraction_bits
    }

    pub(crate) fn sign(self, negative: bool) -> u128 {
        u128::from(negative) << (self.exponent_bits + self.fraction_bits)
    }

    /// The number that some bits stand for (`+sea`).
    pub(crate) fn unpack(self, bits: u128) -> Float {
        let negative = bits & self.sign(true) != 0;
        let magnitude = bits & (self.sign(true) - 1);
        if magnitude >= self.infinity() {
            return if magnitude == self.infinity() { Float::Infinite { negative } } else { Float::NotANumber };
        }
        let scale = (magnitude >> self.fraction_bits).saturating_sub(1);
        let exponent = if magnitude == 0 { 0 } else { self.least_exponent() + scale as i64 };
        Float::Finite { negative, exponent, significand: (magnitude - (scale << self.fraction_bits)).into() }
    }

    /// Rounds a number to this format (`+bit`).
    pub(crate) fn pack(self, number: &Float, rounding: Rounding) -> u128 {
        let (negative, exponent, significand) = match number {
            Float::NotANumber => return self.infinity() | (1 << (self.fraction_bits - 1)),
            Float::Infinite { negative } => return self.sign(*negative) | self.infinity(),
            Float::Finite { negative, significand, .. } if significand.is_zero() => return self.sign(*negative),
            Float::Finite { negative, exponent, significand } => (*negative, i128::from(*exponent), significand),
        };
        let least = i128::from(self.least_exponent());
        let last_place = least.max(exponent + significand.bit_len() as i128 - self.precision() as i128);
        let rounded = match usize::try_from(last_place - exponent) {
            Ok(shift) => rounding.shift_right(negative, significand, shift),
            Err(_) => significand << (exponent - last_place) as usize,
        };
        // The leading bit, and any carry out of it, add to the exponent field.
        let scale = (last_place - least).min(1 << self.exponent_bits) as u128;
        let magnitude = (scale << self.fraction_bits) + (rounded & u128::MAX);
        self.sign(negative) | magnitude.min(self.infinity())
    }
}
