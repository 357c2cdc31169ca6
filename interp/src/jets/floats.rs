//! The four IEEE 754 doors, `+rh`, `+rs`, `+rd` and `+rq`, whose sample is the rounding mode.

use std::cmp::Ordering;

use super::Entry;
use super::argument::Argument;
use super::signed;
use crate::aura::float::{Format, Rounding};
use crate::nock::{Context, JetResult};
use crate::noun::{Atom, Noun};

macro_rules! door {
    ($door:literal, $format:expr, $shape:ident) => {
        &[
            door!($door, "add", binary($format, Format::add), "a b c", [Mode, $shape, $shape]),
            door!($door, "sub", binary($format, Format::subtract), "a b c", [Mode, $shape, $shape]),
            door!($door, "mul", binary($format, Format::multiply), "a b c", [Mode, $shape, $shape]),
            door!($door, "div", binary($format, Format::divide), "a b c", [Mode, $shape, $shape]),
            door!($door, "fma", multiply_add($format), "a b c d", [Mode, $shape, $shape, $shape]),
            door!($door, "sqt", square_root($format), "a b", [Mode, $shape]),
            door!($door, "toi", to_integer($format), "a b", [Mode, $shape]),
            door!($door, "lth", compare($format, Ordering::is_lt), "a b c", [Mode, $shape, $shape]),
            door!($door, "lte", compare($format, Ordering::is_le), "a b c", [Mode, $shape, $shape]),
            door!($door, "equ", compare($format, Ordering::is_eq), "a b c", [Mode, $shape, $shape]),
            door!($door, "gte", compare($format, Ordering::is_ge), "a b c", [Mode, $shape, $shape]),
            door!($door, "gth", compare($format, Ordering::is_gt), "a b c", [Mode, $shape, $shape]),
        ]
    };
    ($door:literal, $arm:literal, $run:expr, $faces:literal, $shapes:tt) => {
        inner!(concat!($door, "/", $arm), $run, concat!("(~(", $arm, " ", $door, " a) +:[", $faces, "])"), $shapes)
    };
}

pub(super) const HALF: &[Entry] = door!("rh", Format::HALF, Half);
pub(super) const SINGLE: &[Entry] = door!("rs", Format::SINGLE, Single);
pub(super) const DOUBLE: &[Entry] = door!("rd", Format::DOUBLE, Double);
pub(super) const QUAD: &[Entry] = door!("rq", Format::QUAD, Quad);

const FUEL_PER_OPERATION: u64 = 30;

impl Argument<'_> for Rounding {
    fn from_noun(mode: &Noun) -> Option<Rounding> {
        match u8::try_from(mode.as_small()?).ok()? {
            b'n' => Some(Rounding::Nearest),
            b'u' => Some(Rounding::Up),
            b'd' => Some(Rounding::Down),
            b'z' => Some(Rounding::TowardZero),
            _ => None,
        }
    }
}

/// The bits of a float. Hoon ignores any above the sign.
impl Argument<'_> for u128 {
    fn from_noun(noun: &Noun) -> Option<u128> {
        Some(&*noun.as_atom()?.to_big() & u128::MAX)
    }
}

fn product(context: &Context, bits: u128) -> JetResult {
    context.budget.spend(FUEL_PER_OPERATION)?;
    Ok(Atom::from_u128(bits).into())
}

fn binary(
    format: Format,
    operation: fn(Format, u128, u128, Rounding) -> u128,
) -> impl Fn(&Context, Rounding, (u128, u128)) -> JetResult {
    move |context, rounding, (left, right)| product(context, operation(format, left, right, rounding))
}

fn multiply_add(format: Format) -> impl Fn(&Context, Rounding, (u128, u128, u128)) -> JetResult {
    move |context, rounding, (left, right, addend)| product(context, format.multiply_add(left, right, addend, rounding))
}

fn square_root(format: Format) -> impl Fn(&Context, Rounding, u128) -> JetResult {
    move |context, rounding, bits| product(context, format.square_root(bits, rounding))
}

fn to_integer(format: Format) -> impl Fn(&Context, Rounding, u128) -> JetResult {
    move |context, rounding, bits| {
        context.budget.spend(FUEL_PER_OPERATION)?;
        Ok(Noun::unit(format.to_integer(bits, rounding).map(signed::encode)))
    }
}

fn compare(format: Format, holds: fn(Ordering) -> bool) -> impl Fn(&Context, Rounding, (u128, u128)) -> JetResult {
    move |_, _, (left, right)| Ok(Noun::loobean(format.compare(left, right).is_some_and(holds)))
}
