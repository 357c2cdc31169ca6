//! Numbers to and from digits. A digit here is a value, not a character, and the most significant comes first.

use dashu_base::DivRemAssign;
use dashu_int::UBig;

use crate::limits::{Budget, Limit};
use crate::noun::Atom;

/// The characters of every base up to 64.
pub(super) const ALPHABET: &[u8; 64] = b"0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ-~";

/// The value of a character of [`ALPHABET`], if it is a digit of this base.
pub(super) fn value_of(character: u8, base: u8) -> Option<u8> {
    let value = match character {
        b'0'..=b'9' => character - b'0',
        b'a'..=b'z' => character - b'a' + 10,
        b'A'..=b'Z' => character - b'A' + 36,
        b'-' => 62,
        b'~' => 63,
        _ => return None,
    };
    (value < base).then_some(value)
}

/// Pays for multiplying, dividing or changing the base of numbers of this size.
pub(super) fn spend_on_arithmetic(bits: usize, budget: &Budget) -> Result<(), Limit> {
    let words = bits as u64 / 64 + 1;
    budget.check_atom(bits)?;
    budget.spend(4 * words * words.isqrt())
}

pub(super) fn to_number(digits: &[u8], base: u8, budget: &Budget) -> Result<Atom, Limit> {
    let append = |sum: u64, digit: &u8| sum.checked_mul(base.into())?.checked_add((*digit).into());
    if let Some(small) = digits.iter().try_fold(0, append) {
        return Ok(small.into());
    }
    let width = base.next_power_of_two().ilog2() as usize;
    if !base.is_power_of_two() {
        spend_on_arithmetic(digits.len() * width, budget)?;
        return Ok(join_halves(digits, base).into());
    }
    budget.check_atom(digits.len() * width)?;
    let mut bytes = vec![0; digits.len() * width / 8 + 2];
    for (index, digit) in digits.iter().rev().enumerate() {
        let [low, high] = (u16::from(*digit) << (index * width % 8)).to_le_bytes();
        bytes[index * width / 8] |= low;
        bytes[index * width / 8 + 1] |= high;
    }
    Ok(Atom::from_bytes(&bytes))
}

fn join_halves(digits: &[u8], base: u8) -> UBig {
    if digits.len() <= 64 {
        return digits.iter().fold(UBig::ZERO, |sum, digit| sum * base + *digit);
    }
    let (high, low) = digits.split_at(digits.len() / 2);
    join_halves(high, base) * UBig::from(base).pow(low.len()) + join_halves(low, base)
}

/// The digits of a number, with no leading zero unless that is the only one.
pub(super) fn of_number(number: &Atom, base: u8, budget: &Budget) -> Result<Vec<u8>, Limit> {
    if let Some(small) = number.as_u64() {
        let base = u64::from(base);
        let quotients = std::iter::successors(Some(small), |rest| (*rest >= base).then(|| rest / base));
        let mut digits: Vec<u8> = quotients.map(|rest| (rest % base) as u8).collect();
        digits.reverse();
        return Ok(digits);
    }
    let (bits, width) = (number.bit_len(), base.ilog2() as usize);
    let most_digits = bits.div_ceil(width);
    budget.check_memory(most_digits)?;
    budget.spend(most_digits as u64)?;
    if base.is_power_of_two() {
        let mut bytes = number.to_bytes();
        bytes.push(0);
        let digit_at = |bit: usize| (u16::from_le_bytes([bytes[bit / 8], bytes[bit / 8 + 1]]) >> (bit % 8)) as u8;
        return Ok((0..most_digits).rev().map(|index| digit_at(index * width) & (base - 1)).collect());
    }
    if base == 10 {
        spend_on_arithmetic(bits, budget)?;
        return Ok(number.to_big().to_string().bytes().map(|character| character - b'0').collect());
    }
    budget.spend(most_digits as u64 * (bits as u64 / 64))?;
    let mut rest = number.to_big().into_owned();
    let mut digits: Vec<u8> = std::iter::from_fn(|| (!rest.is_zero()).then(|| rest.div_rem_assign(base))).collect();
    digits.reverse();
    Ok(digits)
}
