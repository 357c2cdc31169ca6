//! Atoms as text (`+co`).
//!
//! The results are tapes: those of `@ta` and `@tas` hold whatever bytes the atom has, and a cord made of one (`+scot`)
//! leaves out the zero bytes.

use dashu_int::UBig;

use super::digits::{self, ALPHABET};
use super::float::{Decimal, Format};
use super::phonetic::{Syllable, scramble};
use super::time::{Day, Span};
use super::{AuraFault, Coin, base58, text};
use crate::limits::{Budget, Limit};
use crate::noun::{Atom, Term, jam};

/// About the most memory that one byte of an atom takes on its way to text.
const MEMORY_PER_BYTE: usize = 16;

/// The literal for an atom (`+scow`). An aura that has no syntax gets hexadecimal without dots.
pub fn dime(aura: &Term, value: &Atom, budget: &Budget) -> Result<Vec<u8>, AuraFault> {
    let mut writer = AtomWriter { text: Vec::new(), budget };
    budget.spend(8 + value.byte_len() as u64)?;
    budget.check_memory(MEMORY_PER_BYTE * value.byte_len())?;
    writer.dime(&aura.to_bytes(), value)?;
    Ok(writer.text)
}

/// `+rend`.
pub fn coin(literal: &Coin, budget: &Budget) -> Result<Vec<u8>, AuraFault> {
    let mut writer = AtomWriter { text: Vec::new(), budget };
    match literal {
        Coin::Dime(atom) => return dime(&atom.aura, &atom.value, budget),
        Coin::Blob(noun) => writer.plain("~0", &Atom::from_bytes(&jam(noun)), 32)?,
        Coin::Many(parts) => {
            writer.push(".");
            for part in parts {
                let part = budget.descend(|| coin(part, budget))?;
                budget.spend(part.len() as u64)?;
                writer.push("_");
                text::escape_knot(&part, &mut writer.text);
                budget.check_atom(8 * writer.text.len())?;
            }
            writer.push("__");
        }
    }
    Ok(writer.text)
}

struct AtomWriter<'a> {
    text: Vec<u8>,
    budget: &'a Budget,
}

impl AtomWriter<'_> {
    fn push(&mut self, text: impl AsRef<[u8]>) {
        self.text.extend_from_slice(text.as_ref());
    }

    fn marked(&mut self, mark: &str, text: impl AsRef<[u8]>) {
        self.push(mark);
        self.push(text);
    }

    fn dime(&mut self, aura: &[u8], value: &Atom) -> Result<(), AuraFault> {
        let low_bits = || &*value.to_big() & u128::MAX;
        match aura {
            [b'c', ..] => self.marked("~-", text::escape_cord(&text::from_utf32(value))?),
            [b'd', b'a', ..] => self.date(value)?,
            [b'd', b'r', ..] => self.duration(value)?,
            [b'f', ..] if value.bit_len() <= 1 => self.push(if value.is_zero() { ".y" } else { ".n" }),
            [b'i', b'f', ..] => {
                (low_bits() as u32).to_be_bytes().iter().for_each(|part| self.marked(".", part.to_string()));
            }
            [b'i', b's', ..] => {
                (0..8).rev().for_each(|at| self.push(format!(".{:x}", (low_bits() >> (16 * at)) as u16)))
            }
            [b'n', ..] => self.push("~"),
            [b'p', ..] => self.ship(value),
            [b'q', ..] => self.syllables(".~", value.to_bytes(), |_| "-"),
            [b'r', b'h', ..] => self.float(".~~", Format::HALF, low_bits())?,
            [b'r', b's', ..] => self.float(".", Format::SINGLE, low_bits())?,
            [b'r', b'd', ..] => self.float(".~", Format::DOUBLE, low_bits())?,
            [b'r', b'q', ..] => self.float(".~~~", Format::QUAD, low_bits())?,
            [b's', base @ ..] => {
                self.push(if value.bit(0) { "-" } else { "--" });
                self.unsigned(base, &((&*value.to_big() + 1u8) >> 1).into())?;
            }
            [b't', b'a', b's', ..] => self.push(value.to_bytes()),
            [b't', b'a', ..] => self.marked("~.", value.to_bytes()),
            [b't', ..] => self.marked("~~", text::escape_cord(&value.to_bytes())?),
            [b'u', base @ ..] => self.unsigned(base, value)?,
            _ => self.plain("0x", value, 16)?,
        }
        Ok(())
    }

    fn unsigned(&mut self, base: &[u8], value: &Atom) -> Result<(), Limit> {
        match base.first() {
            Some(b'b') => self.grouped("0b", value, 2, 4),
            Some(b'c') => {
                self.marked("0c", "1".repeat(base58::padding(value)));
                let digits = digits::of_number(&base58::with_checksum(value), 58, self.budget)?;
                self.text.extend(digits.into_iter().map(|digit| base58::ALPHABET[usize::from(digit)]));
                Ok(())
            }
            Some(b'i') => self.plain("0i", value, 10),
            Some(b'v') => self.grouped("0v", value, 32, 5),
            Some(b'w') => self.grouped("0w", value, 64, 5),
            Some(b'x') => self.grouped("0x", value, 16, 4),
            _ => self.grouped("", value, 10, 3),
        }
    }

    fn grouped(&mut self, mark: &str, value: &Atom, base: u8, group_size: usize) -> Result<(), Limit> {
        self.push(mark);
        for (index, group) in digits::of_number(value, base, self.budget)?.rchunks(group_size).rev().enumerate() {
            self.text.extend((index > 0).then_some(b'.'));
            self.text.extend(group.iter().map(|digit| ALPHABET[usize::from(*digit)]));
        }
        Ok(())
    }

    fn plain(&mut self, mark: &str, value: &Atom, base: u8) -> Result<(), Limit> {
        self.grouped(mark, value, base, usize::MAX)
    }

    fn decimal(&mut self, mark: &str, value: UBig) -> Result<(), Limit> {
        self.plain(mark, &value.into(), 10)
    }

    fn ship(&mut self, value: &Atom) {
        let mut bytes = scramble(value).to_bytes();
        if bytes.len() > 1 {
            bytes.resize(bytes.len().next_multiple_of(2), 0);
        }
        self.syllables("~", bytes, |index| if index % 8 == 0 { "--" } else { "-" });
    }

    /// Spells bytes from the last to the first. `separator` gives what follows the word that ends at an index.
    fn syllables(&mut self, mark: &str, mut bytes: Vec<u8>, separator: fn(usize) -> &'static str) {
        self.push(mark);
        bytes.resize(bytes.len().max(1), 0);
        for (index, byte) in bytes.into_iter().enumerate().rev() {
            let ends_word = index % 2 == 0;
            self.push(if ends_word { Syllable::Suffix } else { Syllable::Prefix }.spell(byte));
            if ends_word && index > 0 {
                self.push(separator(index));
            }
        }
    }

    fn date(&mut self, value: &Atom) -> Result<(), Limit> {
        let Span { days, hours, minutes, seconds, fraction } = Span::from_atom(value);
        let Day { is_ad, year, month, day } = Day::from_count(&days);
        self.decimal("~", year)?;
        self.marked(if is_ad { "" } else { "-" }, format!(".{month}.{day}"));
        if fraction != 0 || [&hours, &minutes, &seconds].iter().any(|part| !part.is_zero()) {
            self.push(format!("..{hours:02}.{minutes:02}.{seconds:02}"));
        }
        self.fraction(fraction);
        Ok(())
    }

    fn duration(&mut self, value: &Atom) -> Result<(), Limit> {
        let Span { days, hours, minutes, seconds, fraction } = Span::from_atom(value);
        let mut lead = "~";
        for (unit, count) in [("d", days), ("h", hours), ("m", minutes), ("s", seconds)] {
            if !count.is_zero() || (unit == "s" && lead == "~") {
                self.push(std::mem::replace(&mut lead, "."));
                self.decimal(unit, count)?;
            }
        }
        self.fraction(fraction);
        Ok(())
    }

    fn fraction(&mut self, mut fraction: u64) {
        self.text.extend((fraction != 0).then_some(b'.'));
        while fraction != 0 {
            self.push(format!(".{:04x}", fraction >> 48));
            fraction <<= 16;
        }
    }

    /// `+r-co`.
    fn float(&mut self, mark: &str, format: Format, bits: u128) -> Result<(), Limit> {
        let sign = |negative| if negative { "-" } else { "" };
        self.push(mark);
        match format.to_decimal(bits) {
            Decimal::NotANumber => self.push("nan"),
            Decimal::Infinite { negative } => self.marked(sign(negative), "inf"),
            Decimal::Finite { negative, exponent, digits } => {
                let digits = digits.to_string();
                self.budget.spend(digits.len() as u64 * (100 + exponent.unsigned_abs() / 8))?;
                self.marked(sign(negative), place_point(&digits, exponent));
            }
        }
        Ok(())
    }
}

/// Writes `digits * 10^exponent`, in scientific notation where more than two zeros would lead or trail.
fn place_point(digits: &str, exponent: i64) -> String {
    let with_point = |at: usize| match digits.split_at(at) {
        (whole, "") => whole.to_owned(),
        (whole, fraction) => format!("{whole}.{fraction}"),
    };
    let magnitude = exponent + digits.len() as i64 - 1;
    match (exponent, magnitude) {
        (3.., _) | (_, ..-2) => format!("{}e{magnitude}", with_point(1)),
        (0.., _) => format!("{digits}{}", "0".repeat(exponent as usize)),
        (_, 0..) => with_point(magnitude as usize + 1),
        _ => format!("0.{}{digits}", "0".repeat((-1 - magnitude) as usize)),
    }
}
