//! Arithmetic on natural numbers, and on the axes of trees.

use std::cmp::Ordering;

use dashu_base::{DivRem, SquareRootRem};

use super::Entry;
use super::argument::punt;
use super::cost::{pay_bits, pay_product, reserve};
use crate::cell;
use crate::nock::{Context, JetResult, Stop, WordOperation};
use crate::noun::axis::{self, Side};
use crate::noun::{Atom, Noun, scaled};

pub(super) const JETS: &[Entry] = &[
    pair!("add", add, "(add a b)", [Count, Atom]).on_words(WordOperation::Add),
    gate!("dec", decrement, "(dec a)", [Count]).on_words(WordOperation::Decrement),
    pair!("sub", subtract, "(sub a b)", [Atom, Count]).on_words(WordOperation::Subtract),
    pair!("mul", multiply, "(mul a b)", [Count, Atom]).on_words(WordOperation::Multiply),
    pair!("div", quotient, "(div (add c (mul a b)) b)", [Count, Atom, Count]).on_words(WordOperation::Quotient),
    pair!("mod", remainder, "(mod (add c (mul a b)) b)", [Count, Atom, Count]).on_words(WordOperation::Remainder),
    pair!("dvr", quotient_and_remainder, "(dvr (add c (mul a b)) b)", [Count, Atom, Count]),
    pair!("lth", compare(Ordering::is_lt), "[(lth a b) (lth b a) (lth b b)]", [Count, Atom])
        .on_words(WordOperation::IsLess),
    pair!("lte", compare(Ordering::is_le), "[(lte a b) (lte a a)]", [Atom, Atom]).on_words(WordOperation::IsAtMost),
    pair!("gth", compare(Ordering::is_gt), "[(gth a b) (gth a a)]", [Atom, Atom]).on_words(WordOperation::IsGreater),
    pair!("gte", compare(Ordering::is_ge), "[(gte a b) (gte a a)]", [Atom, Atom]).on_words(WordOperation::IsAtLeast),
    pair!("max", choose(Ordering::Greater), "(max a b)", [Atom, Atom]),
    pair!("min", choose(Ordering::Less), "(min a b)", [Atom, Atom]),
    gate!("cap", first_step, "(cap a)", [Atom]),
    gate!("mas", remaining_axis, "(mas a)", [Atom]),
    pair!("peg", join_axes, "(peg a b)", [Atom, Atom]),
    pair!("pow", power, "(pow a b)", [Atom, Tiny]),
    gate!("sqt", square_root, "(sqt a)", [Atom]),
];

#[inline]
fn add(context: &Context, left: &Atom, right: &Atom) -> JetResult {
    if let (Some(left), Some(right)) = (left.as_small(), right.as_small()) {
        return Ok((left + right).into());
    }
    reserve(context.budget, left.bit_len().max(right.bit_len()) + 1)?;
    Ok((&*left.to_big() + &*right.to_big()).into())
}

#[inline]
fn decrement(context: &Context, value: &Atom) -> JetResult {
    if value.is_zero() { punt() } else { subtract(context, value, &Atom::ONE) }
}

/// The Hoon counts all the way down before it underflows, so the crash cannot be left to it.
#[inline]
fn subtract(context: &Context, left: &Atom, right: &Atom) -> JetResult {
    if let Some(difference) = left.as_small().zip(right.as_small()).and_then(|(left, right)| left.checked_sub(right)) {
        return Ok(difference.into());
    }
    reserve(context.budget, left.bit_len())?;
    if left < right {
        return Err(Stop::mean("subtract-underflow"));
    }
    Ok((&*left.to_big() - &*right.to_big()).into())
}

#[inline]
fn multiply(context: &Context, left: &Atom, right: &Atom) -> JetResult {
    if let Some(product) = left.as_small().zip(right.as_small()).and_then(|(left, right)| left.checked_mul(right)) {
        return Ok(product.into());
    }
    context.budget.check_atom(left.bit_len() + right.bit_len())?;
    pay_product(context.budget, left.bit_len(), right.bit_len())?;
    let (left, right) = (left.to_big(), right.to_big());
    Ok(scaled(&left, &right).or_else(|| scaled(&right, &left)).unwrap_or_else(|| &*left * &*right).into())
}

#[inline]
fn divide(context: &Context, dividend: &Atom, divisor: &Atom) -> JetResult<(Noun, Noun)> {
    if divisor.is_zero() {
        return punt();
    }
    if let (Some(dividend), Some(divisor)) = (dividend.as_small(), divisor.as_small()) {
        return Ok(((dividend / divisor).into(), (dividend % divisor).into()));
    }
    reserve(context.budget, dividend.bit_len())?;
    pay_product(context.budget, 2 * dividend.bit_len().saturating_sub(divisor.bit_len()), divisor.bit_len())?;
    let (quotient, remainder) = (&*dividend.to_big()).div_rem(&*divisor.to_big());
    Ok((quotient.into(), remainder.into()))
}

fn quotient(context: &Context, dividend: &Atom, divisor: &Atom) -> JetResult {
    Ok(divide(context, dividend, divisor)?.0)
}

fn remainder(context: &Context, dividend: &Atom, divisor: &Atom) -> JetResult {
    Ok(divide(context, dividend, divisor)?.1)
}

fn quotient_and_remainder(context: &Context, dividend: &Atom, divisor: &Atom) -> JetResult {
    divide(context, dividend, divisor).map(|(quotient, remainder)| Noun::cell(quotient, remainder))
}

#[inline]
fn order(context: &Context, left: &Atom, right: &Atom) -> JetResult<Ordering> {
    if left.as_big().is_some() {
        pay_bits(context.budget, left.bit_len().min(right.bit_len()))?;
    }
    Ok(left.cmp(right))
}

#[inline]
fn compare(holds: impl Fn(Ordering) -> bool) -> impl Fn(&Context, &Atom, &Atom) -> JetResult {
    move |context, left, right| Ok(Noun::loobean(holds(order(context, left, right)?)))
}

#[inline]
fn choose(wanted: Ordering) -> impl Fn(&Context, &Atom, &Atom) -> JetResult {
    move |context, left, right| Ok(if order(context, left, right)? == wanted { left } else { right }.into())
}

fn split_axis(context: &Context, whole: &Atom) -> JetResult<(Side, Atom)> {
    reserve(context.budget, whole.bit_len())?;
    axis::split(whole).ok_or(Stop::Punt)
}

fn first_step(context: &Context, whole: &Atom) -> JetResult {
    Ok(Noun::small(if split_axis(context, whole)?.0 == Side::Head { 2 } else { 3 }))
}

fn remaining_axis(context: &Context, whole: &Atom) -> JetResult {
    Ok(split_axis(context, whole)?.1.into())
}

fn join_axes(context: &Context, outer: &Atom, inner: &Atom) -> JetResult {
    if outer.is_zero() || inner.is_zero() {
        return punt();
    }
    reserve(context.budget, outer.bit_len() + inner.bit_len())?;
    Ok(axis::join(outer, inner).into())
}

fn power(context: &Context, base: &Atom, exponent: usize) -> JetResult {
    if let Some(power) = base.as_small().and_then(|base| base.checked_pow(u32::try_from(exponent).ok()?)) {
        return Ok(power.into());
    }
    if base.bit_len() <= 1 {
        return Ok(base.into());
    }
    let base = base.to_big();
    // Factors of two cost only a shift.
    let twos = base.trailing_zeros().unwrap_or(0);
    let odd_bits = if base.count_ones() == 1 { 0 } else { dashu_base::BitTest::bit_len(&*base) - twos };
    reserve(context.budget, (twos + odd_bits).saturating_mul(exponent))?;
    pay_product(context.budget, odd_bits * exponent / 2, odd_bits * exponent / 2)?;
    Ok(base.pow(exponent).into())
}

fn square_root(context: &Context, value: &Atom) -> JetResult {
    pay_product(context.budget, value.bit_len(), value.bit_len() / 2)?;
    let (root, remainder) = value.to_big().sqrt_rem();
    Ok(cell![root, remainder])
}
