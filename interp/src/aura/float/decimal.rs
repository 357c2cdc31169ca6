//! Floats to and from decimal.

use dashu_base::{BitTest, DivRem};
use dashu_int::UBig;

use super::{Float, Format, Rounding};

/// A decimal number (`$dn`). A finite one is `digits * 10^exponent`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Decimal {
    Finite { negative: bool, exponent: i64, digits: UBig },
    Infinite { negative: bool },
    NotANumber,
}

/// Every format's numbers lie well between ten to this power and its reciprocal.
const BEYOND_RANGE: i64 = 5000;

/// A lower bound on the decimal digits that this many bits make.
fn digits_in(bits: usize) -> usize {
    bits * 30_102 / 100_000
}

impl Format {
    /// The nearest number to a decimal (`+grd`). The work depends on the digits, however large the exponent.
    pub(crate) fn round_decimal(self, decimal: Decimal) -> u128 {
        let number = match decimal {
            Decimal::NotANumber => Float::NotANumber,
            Decimal::Infinite { negative } => Float::Infinite { negative },
            Decimal::Finite { negative, exponent, digits } => {
                let exponent = exponent.clamp(-BEYOND_RANGE - digits.bit_len() as i64 / 3, BEYOND_RANGE);
                let fives = UBig::from(5u8).pow(exponent.unsigned_abs() as usize);
                if exponent >= 0 {
                    Float::Finite { negative, exponent, significand: digits * fives }
                } else {
                    let divisor = Float::Finite { negative: false, exponent: 0, significand: fives };
                    Float::Finite { negative, exponent, significand: digits }.over(&divisor, self.precision())
                }
            }
        };
        self.pack(&number, Rounding::Nearest)
    }

    /// The decimal that Hoon prints for a number (`+drg`): by Steele and White's Dragon4, the first digits that lie
    /// strictly nearer to it than to its neighbours.
    pub(crate) fn to_decimal(self, bits: u128) -> Decimal {
        match self.unpack(bits) {
            Float::NotANumber => Decimal::NotANumber,
            Float::Infinite { negative } => Decimal::Infinite { negative },
            Float::Finite { negative, significand, .. } if significand.is_zero() => {
                Decimal::Finite { negative, exponent: 0, digits: significand }
            }
            Float::Finite { negative, exponent, significand } => {
                let starts_binade = significand.trailing_zeros() == Some(self.precision() - 1);
                let interval =
                    Interval::around(significand, exponent, starts_binade && exponent != self.least_exponent());
                let (exponent, digits) = interval.shortest();
                Decimal::Finite { negative, exponent, digits }
            }
        }
    }
}

/// A number and the gaps to its neighbours, all as numerators over `unit`.
struct Interval {
    value: UBig,
    gap_below: UBig,
    gap_above: UBig,
    unit: UBig,
}

impl Interval {
    fn around(significand: UBig, exponent: i64, narrow_below: bool) -> Interval {
        let (up, down, extra) = (exponent.max(0) as usize, (-exponent).max(0) as usize, usize::from(narrow_below));
        Interval {
            value: significand << (up + extra),
            gap_below: UBig::ONE << up,
            gap_above: UBig::ONE << (up + extra),
            unit: UBig::ONE << (down + extra),
        }
    }

    fn magnify(&mut self, places: usize) {
        let factor = UBig::from(10u8).pow(places);
        for numerator in [&mut self.value, &mut self.gap_below, &mut self.gap_above] {
            *numerator *= &factor;
        }
    }

    /// Scales the interval to lie just under 1, and gives the power of ten that it was divided by.
    fn normalise(&mut self) -> i64 {
        let mut exponent = 0;
        let tenth = (&self.unit + 9u8) / 10u8;
        while self.value < tenth {
            let places = digits_in(tenth.bit_len() - self.value.bit_len()).max(1);
            self.magnify(places);
            exponent -= places as i64;
        }
        let top = ((&self.value << 1) + &self.gap_above) >> 1;
        while top >= self.unit {
            let places = digits_in(top.bit_len() - self.unit.bit_len()).max(1);
            self.unit *= UBig::from(10u8).pow(places);
            exponent += places as i64;
        }
        exponent
    }

    fn shortest(mut self) -> (i64, UBig) {
        let mut exponent = self.normalise();
        let mut digits = UBig::ZERO;
        loop {
            self.magnify(1);
            let (digit, rest) = (&self.value).div_rem(&self.unit);
            (digits, exponent) = (digits * 10u8 + digit, exponent - 1);
            let twice_rest = &rest << 1;
            let may_round_down = twice_rest < self.gap_below;
            let may_round_up = &twice_rest + &self.gap_above > &self.unit << 1;
            if may_round_down || may_round_up {
                return (exponent, digits + u8::from(may_round_up && (!may_round_down || twice_rest > self.unit)));
            }
            self.value = rest;
        }
    }
}
