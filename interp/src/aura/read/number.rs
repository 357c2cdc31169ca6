//! Integers in every base, network addresses and floats.

use std::ops::RangeInclusive;

use super::reader::{AtomReader, NoReading, Step};
use crate::aura::float::{Decimal, Format};
use crate::aura::{Dime, base58, digits};
use crate::noun::Atom;

/// A hexadecimal digit in either case (`+hit`).
pub(super) fn any_case_hex(character: u8) -> Option<u8> {
    digits::value_of(character.to_ascii_lowercase(), 16)
}

impl AtomReader<'_> {
    /// Appends as many digits as there are, within a range.
    fn digits(&mut self, base: u8, count: RangeInclusive<usize>, into: &mut Vec<u8>) -> Step<()> {
        let before = into.len();
        into.extend(std::iter::from_fn(|| self.take(|byte| digits::value_of(byte, base))).take(*count.end()));
        if count.contains(&(into.len() - before)) { Ok(()) } else { Err(NoReading::Mismatch) }
    }

    /// Digits that may begin with zeros.
    pub(super) fn padded(&mut self, base: u8, count: RangeInclusive<usize>) -> Step<Atom> {
        let mut digits = Vec::new();
        self.digits(base, count, &mut digits)?;
        Ok(digits::to_number(&digits, base, self.budget)?)
    }

    /// A lone zero, or up to `size` digits that begin with another. Only here may hexadecimal have capitals.
    fn leading_group(&mut self, base: u8, size: usize) -> Step<Vec<u8>> {
        let mut digits = Vec::new();
        self.digits(base, 1..=1, &mut digits)?;
        if digits != [0] {
            let value_of = |byte| if base == 16 { any_case_hex(byte) } else { digits::value_of(byte, base) };
            digits.extend(std::iter::from_fn(|| self.take(value_of)).take(size - 1));
        }
        Ok(digits)
    }

    /// Groups of `size` digits with dots between (`+dem:ag`, `+hex:ag` and their like).
    fn grouped(&mut self, base: u8, size: usize) -> Step<Atom> {
        let mut digits = self.leading_group(base, size)?;
        while digits != [0] {
            let complete = digits.len();
            let group = self.after(".", |reader| {
                reader.skip_gap();
                reader.digits(base, size..=size, &mut digits)
            })?;
            if group.is_none() {
                digits.truncate(complete);
                break;
            }
        }
        Ok(digits::to_number(&digits, base, self.budget)?)
    }

    pub(super) fn decimal(&mut self) -> Step<Atom> {
        let digits = self.leading_group(10, usize::MAX)?;
        Ok(digits::to_number(&digits, 10, self.budget)?)
    }

    /// `+fim:ag`. A letter or digit outside the alphabet ends the address, but counts as reached.
    fn bitcoin_address(&mut self) -> Step<Atom> {
        let digits = self.separated("", |reader| {
            let character =
                reader.take(|byte| byte.is_ascii_alphanumeric().then_some(byte)).ok_or(NoReading::Mismatch)?;
            base58::ALPHABET.binary_search(&character).map(|digit| digit as u8).map_err(|_| NoReading::Mismatch)
        })?;
        base58::without_checksum(&digits::to_number(&digits, 58, self.budget)?).ok_or(NoReading::Mismatch)
    }

    pub(super) fn unsigned(&mut self) -> Step<Dime> {
        let with_base = self.after("0", |reader| {
            let letter = reader.take(|byte| b"bcivwx".contains(&byte).then_some(byte)).ok_or(NoReading::Mismatch)?;
            let value = match letter {
                b'b' => reader.grouped(2, 4),
                b'c' => reader.bitcoin_address(),
                b'i' => reader.decimal(),
                b'v' => reader.grouped(32, 5),
                b'w' => reader.grouped(64, 5),
                _ => reader.grouped(16, 4),
            }?;
            Ok(Dime { aura: Atom::from_bytes(&[b'u', letter]), value })
        })?;
        with_base.map_or_else(|| Ok(Dime::new("ud", self.grouped(10, 3)?)), Ok)
    }

    pub(super) fn signed(&mut self) -> Step<Dime> {
        self.expect("-")?;
        let negative = !self.eat(b'-');
        let Dime { aura, value } = self.unsigned()?;
        let mut aura = aura.to_bytes();
        aura[0] = b's';
        let value = (&*value.to_big() << 1) - u8::from(negative && !value.is_zero());
        Ok(Dime { aura: Atom::from_bytes(&aura), value: value.into() })
    }

    /// An IP address (`+lip:ag`, `+bip:ag`). A part that is too large carries into the one before it.
    pub(super) fn network_address(&mut self, parts: usize, base: u8, part_digits: usize, part_bits: u32) -> Step<Atom> {
        let mut address = 0u128;
        for index in 0..parts {
            if index > 0 {
                self.expect(".")?;
                self.skip_gap();
            }
            let digits = self.leading_group(base, part_digits)?;
            let part = digits.into_iter().fold(0, |sum, digit| sum * u128::from(base) + u128::from(digit));
            address = (address << part_bits) + part;
        }
        Ok(Atom::from_u128(address))
    }

    /// `+royl`.
    pub(super) fn float(&mut self) -> Step<Dime> {
        let widths = [("rs", Format::SINGLE), ("rd", Format::DOUBLE), ("rh", Format::HALF), ("rq", Format::QUAD)];
        let (aura, format) = widths[(0..3).take_while(|_| self.eat(b'~')).count()];
        let negative = self.eat(b'-');
        let decimal = match self.peek() {
            Some(b'i') => self.expect("inf").map(|()| Decimal::Infinite { negative }),
            Some(b'n') if !negative => self.expect("nan").map(|()| Decimal::NotANumber),
            _ => self.finite_decimal(negative),
        }?;
        Ok(Dime::new(aura, Atom::from_u128(format.round_decimal(decimal))))
    }

    fn finite_decimal(&mut self, negative: bool) -> Step<Decimal> {
        let mut digits = self.leading_group(10, usize::MAX)?;
        let whole_digits = digits.len();
        self.after(".", |reader| reader.digits(10, 1..=usize::MAX, &mut digits))?;
        let written_exponent = self.after("e", |reader| {
            let sign = if reader.eat(b'-') { -1 } else { 1 };
            // Any exponent this large already makes zero or infinity.
            Ok(sign * reader.decimal()?.as_u64().unwrap_or(u64::MAX).min(1 << 60) as i64)
        })?;
        let exponent = written_exponent.unwrap_or(0) - (digits.len() - whole_digits) as i64;
        digits::spend_on_arithmetic(8 * digits.len() + 2 * exponent.unsigned_abs().min(5000) as usize, self.budget)?;
        let digits = digits::to_number(&digits, 10, self.budget)?.to_big().into_owned();
        Ok(Decimal::Finite { negative, exponent, digits })
    }
}
