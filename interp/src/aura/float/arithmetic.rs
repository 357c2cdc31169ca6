//! Arithmetic and comparison on the bits of a format.

use std::cmp::Ordering;

use dashu_base::{BitTest, DivRem, Sign, SquareRootRem};
use dashu_int::{IBig, UBig};

use super::Float::{Finite, Infinite, NotANumber};
use super::{Float, Format, Rounding};

impl Float {
    fn zero(negative: bool) -> Float {
        Finite { negative, exponent: 0, significand: UBig::ZERO }
    }

    fn is_zero(&self) -> bool {
        matches!(self, Finite { significand, .. } if significand.is_zero())
    }

    fn is_negative(&self) -> bool {
        matches!(self, Finite { negative: true, .. } | Infinite { negative: true })
    }

    /// A result known only to lie at or just above `truncated`. One more bit says which, and that is all that rounding
    /// needs, provided that `truncated` is more precise than the format.
    fn inexact(negative: bool, exponent: i64, truncated: UBig, remainder: &UBig) -> Float {
        Finite { negative, exponent: exponent - 1, significand: (truncated << 1) | u8::from(!remainder.is_zero()) }
    }

    fn times(&self, other: &Float) -> Float {
        let negative = self.is_negative() != other.is_negative();
        match (self, other) {
            (Finite { exponent, significand, .. }, Finite { exponent: scale, significand: factor, .. }) => {
                Finite { negative, exponent: exponent + scale, significand: significand * factor }
            }
            (NotANumber, _) | (_, NotANumber) => NotANumber,
            _ if self.is_zero() || other.is_zero() => NotANumber,
            _ => Infinite { negative },
        }
    }

    pub(super) fn over(&self, other: &Float, precision: usize) -> Float {
        let negative = self.is_negative() != other.is_negative();
        match (self, other) {
            (NotANumber, _) | (_, NotANumber) | (Infinite { .. }, Infinite { .. }) => NotANumber,
            _ if self.is_zero() && other.is_zero() => NotANumber,
            (_, Infinite { .. }) => Float::zero(negative),
            (Finite { exponent, significand, .. }, Finite { exponent: scale, significand: divisor, .. })
                if !divisor.is_zero() =>
            {
                let shift = (divisor.bit_len() + precision + 1).saturating_sub(significand.bit_len());
                let (quotient, remainder) = (significand << shift).div_rem(divisor);
                Float::inexact(negative, exponent - scale - shift as i64, quotient, &remainder)
            }
            _ => Infinite { negative },
        }
    }

    fn plus(&self, other: &Float) -> Float {
        match (self, other) {
            (
                Finite { exponent: first, significand: left, .. },
                Finite { exponent: second, significand: right, .. },
            ) => {
                let exponent = *first.min(second);
                let left = signed(self.is_negative(), left << (first - exponent) as usize);
                let right = signed(other.is_negative(), right << (second - exponent) as usize);
                let (sign, significand) = (left + right).into_parts();
                Finite { negative: sign == Sign::Negative, exponent, significand }
            }
            (NotANumber, _) | (_, NotANumber) => NotANumber,
            (Infinite { .. }, Infinite { .. }) if self != other => NotANumber,
            (Infinite { negative }, _) | (_, Infinite { negative }) => Infinite { negative: *negative },
        }
    }
}

fn signed(negative: bool, magnitude: UBig) -> IBig {
    IBig::from_parts(if negative { Sign::Negative } else { Sign::Positive }, magnitude)
}

impl Format {
    fn rounded_sum(self, left: &Float, right: &Float, rounding: Rounding) -> u128 {
        let sum = self.pack(&left.plus(right), rounding);
        match (left.is_zero(), right.is_zero()) {
            (true, true) if left.is_negative() == right.is_negative() => self.sign(left.is_negative()),
            // Unlike IEEE 754, this also sets the sign of a fused sum that underflows.
            (true, true) | (false, false) if sum & !self.sign(true) == 0 => self.sign(rounding == Rounding::Down),
            _ => sum,
        }
    }

    pub fn add(self, left: u128, right: u128, rounding: Rounding) -> u128 {
        self.rounded_sum(&self.unpack(left), &self.unpack(right), rounding)
    }

    pub fn subtract(self, left: u128, right: u128, rounding: Rounding) -> u128 {
        self.add(left, right ^ self.sign(true), rounding)
    }

    pub fn multiply(self, left: u128, right: u128, rounding: Rounding) -> u128 {
        self.pack(&self.unpack(left).times(&self.unpack(right)), rounding)
    }

    pub fn divide(self, left: u128, right: u128, rounding: Rounding) -> u128 {
        self.pack(&self.unpack(left).over(&self.unpack(right), self.precision()), rounding)
    }

    /// `left * right + addend`, rounded once (`+fma`).
    pub fn multiply_add(self, left: u128, right: u128, addend: u128, rounding: Rounding) -> u128 {
        self.rounded_sum(&self.unpack(left).times(&self.unpack(right)), &self.unpack(addend), rounding)
    }

    pub fn square_root(self, bits: u128, rounding: Rounding) -> u128 {
        let root = match self.unpack(bits) {
            Finite { negative: false, exponent, significand } => {
                let shift = 2 * (self.precision() + 1) + (exponent & 1) as usize;
                let (root, remainder) = (significand << shift).sqrt_rem();
                Float::inexact(false, (exponent - shift as i64) / 2, root, &remainder)
            }
            number if number.is_zero() || !number.is_negative() => number,
            _ => NotANumber,
        };
        self.pack(&root, rounding)
    }

    /// The order of two numbers, unless either is NaN.
    pub fn compare(self, left: u128, right: u128) -> Option<Ordering> {
        let rank = |bits: u128| {
            let magnitude = bits & (self.sign(true) - 1);
            let sign = if bits & self.sign(true) == 0 { 1 } else { -1 };
            (magnitude <= self.infinity()).then(|| sign * magnitude as i128)
        };
        Some(rank(left)?.cmp(&rank(right)?))
    }

    /// Rounds a finite number to an integer (`+toi`).
    pub(crate) fn to_integer(self, bits: u128, rounding: Rounding) -> Option<IBig> {
        let Finite { negative, exponent, significand } = self.unpack(bits) else { return None };
        let shift = exponent.unsigned_abs() as usize;
        let magnitude =
            if exponent < 0 { rounding.shift_right(negative, &significand, shift) } else { significand << shift };
        Some(signed(negative, magnitude))
    }
}
