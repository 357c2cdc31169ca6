//! Floats. For the four IEEE 754 doors Vere uses SoftFloat, which keeps to the standard where the Hoon does not.

use super::{Conduct, giving, is_direct, only_if};
use crate::aura::float::{Format, Rounding};
use crate::jets::argument::{read, read_at};
use crate::nock::{JetCall, JetResult, Stop};
use crate::noun::{Atom, Noun};

/// Pairs the arms of all four doors with checks that also take the door's format.
macro_rules! in_each_door {
    ($($arm:literal => $check:expr),*) => {
        &[$(
            (concat!("rh/", $arm), |call| $check(call, $crate::aura::float::Format::HALF)),
            (concat!("rs/", $arm), |call| $check(call, $crate::aura::float::Format::SINGLE)),
            (concat!("rd/", $arm), |call| $check(call, $crate::aura::float::Format::DOUBLE)),
            (concat!("rq/", $arm), |call| $check(call, $crate::aura::float::Format::QUAD)),
        )*]
    };
}
pub(super) use in_each_door;

fn magnitude(format: Format, bits: u128) -> u128 {
    bits & (format.sign(true) - 1)
}

fn bits_in_hoon(call: &JetCall) -> JetResult<u128> {
    read(&call.hoon()?.ok_or(Stop::Punt)?)
}

pub(super) fn overflow<const OPERANDS: usize>(call: &JetCall, format: Format) -> JetResult<Conduct> {
    let bits = bits_in_hoon(call)?;
    only_if(magnitude(format, bits) == format.infinity())?;
    let away = if bits == format.infinity() { Rounding::Up } else { Rounding::Down };
    only_if(![away, Rounding::Nearest].contains(&read_at(call.gate, 30)?))?;
    for operand in read::<[&Noun; OPERANDS]>(call.sample)? {
        only_if(magnitude(format, read(operand)?) < format.infinity())?;
    }
    Ok(Conduct::Product(Atom::from_u128(bits - 1).into()))
}

pub(super) fn overflow_of_quotient(call: &JetCall, format: Format) -> JetResult<Conduct> {
    let conduct = overflow::<2>(call, format)?;
    let (_, divisor): (&Noun, u128) = read(call.sample)?;
    only_if(magnitude(format, divisor) != 0).map(|()| conduct)
}

pub(super) fn underflow_of_sum(call: &JetCall, format: Format) -> JetResult<Conduct> {
    only_if(magnitude(format, bits_in_hoon(call)?) == 0)?;
    let (left, right, addend) = read(call.sample)?;
    // A sum that is not exactly zero stays so when it is rounded away from zero.
    let sum = format.multiply_add(left, right, addend, Rounding::AwayFromZero);
    only_if(magnitude(format, sum) != 0)?;
    giving(call, Atom::from_u128(sum & format.sign(true)))
}

pub(super) fn large_exponent(call: &JetCall) -> JetResult<Conduct> {
    let (_, (exponent, significand), is_exact): (&Noun, (&Atom, &Atom), bool) = read(call.sample)?;
    only_if(!is_direct(exponent))?;
    // The Hoon's own reasons to crash. It is not asked, since it would make numbers as long as the exponent.
    let precision: usize = read_at(call.gate, 120)?;
    only_if(precision > 1 && !significand.is_zero() && (is_exact || significand.bit_len() > precision))?;
    Ok(Conduct::Crash)
}

pub(super) fn root_of_least(call: &JetCall, _: Format) -> JetResult<Conduct> {
    only_if(call.sample.as_small() == Some(1)).map(|()| Conduct::Crash)
}
