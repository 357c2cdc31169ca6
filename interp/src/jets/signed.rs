//! Signed integers (`+si`), which are stored as twice their magnitude, less one if negative.

use dashu_base::UnsignedAbs;
use dashu_int::IBig;

use super::Entry;
use super::argument::punt;
use super::cost::{pay_product, reserve};
use crate::nock::{Context, JetResult};
use crate::noun::{Atom, Noun};

pub(super) const JETS: &[Entry] = &[
    gate!("si/abs", magnitude, "(abs:si a)", [Atom]),
    pair!("si/sum", linear(|left, right| left + right), "(sum:si a b)", [Atom, Atom]),
    pair!("si/dif", linear(|left, right| left - right), "(dif:si a b)", [Atom, Atom]),
    pair!("si/cmp", linear(|left, right| (left - right).signum()), "[(cmp:si a b) (cmp:si a a)]", [Atom, Atom]),
    pair!("si/pro", multiply, "(pro:si a b)", [Atom, Atom]),
    pair!("si/fra", divide(|left, right| left / right), "(fra:si a b)", [Atom, Atom]),
    pair!("si/rem", divide(|left, right| left % right), "(rem:si a b)", [Atom, Atom]),
];

fn decode(atom: &Atom) -> IBig {
    let half = IBig::from(&*atom.to_big() >> 1);
    if atom.bit(0) { !half } else { half }
}

pub(super) fn encode(value: IBig) -> Noun {
    let is_negative = value < IBig::ZERO;
    ((value.unsigned_abs() << 1) - u8::from(is_negative)).into()
}

fn magnitude(context: &Context, value: &Atom) -> JetResult {
    reserve(context.budget, value.bit_len())?;
    Ok(decode(value).unsigned_abs().into())
}

fn linear(operation: impl Fn(IBig, IBig) -> IBig) -> impl Fn(&Context, &Atom, &Atom) -> JetResult {
    move |context, left, right| {
        reserve(context.budget, left.bit_len().max(right.bit_len()) + 1)?;
        Ok(encode(operation(decode(left), decode(right))))
    }
}

fn multiply(context: &Context, left: &Atom, right: &Atom) -> JetResult {
    reserve(context.budget, left.bit_len() + right.bit_len())?;
    pay_product(context.budget, left.bit_len(), right.bit_len())?;
    Ok(encode(decode(left) * decode(right)))
}

fn divide(operation: impl Fn(IBig, IBig) -> IBig) -> impl Fn(&Context, &Atom, &Atom) -> JetResult {
    move |context, dividend, divisor| {
        if divisor.is_zero() {
            return punt();
        }
        pay_product(context.budget, 2 * dividend.bit_len(), divisor.bit_len())?;
        Ok(encode(operation(decode(dividend), decode(divisor))))
    }
}
