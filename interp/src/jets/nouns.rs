//! Whole nouns: their hashes, their orders, and their serialisation.

use std::cmp::Ordering;

use super::Entry;
use super::argument::{punt, read};
use super::bit_string::{Builder, padded_bytes, slice};
use crate::cell;
use crate::nock::{Context, JetResult, Stop};
use crate::noun::{self, Atom, Noun, WorkDone, alphabetical_order, depth_order, key_order, murmur3, priority_order};

pub(super) const JETS: &[Entry] = &[
    pair!("muk", murmur, "[(muk a (add b (met 3 c)) c) (muk a b c)]", [Atom, Tiny, Atom]),
    gate!("mug", mug, "(mug a)", [Noun]),
    pair!("aor", is_ordered(alphabetical_order), "[(aor a b) (aor [c a] c b)]", [Noun, Noun, Key]),
    pair!("dor", is_ordered(depth_order), "[(dor a b) (dor [c a] c b)]", [Noun, Noun, Key]),
    pair!("gor", is_ordered(key_order), "[(gor a b) (gor a a)]", [Noun, Noun]),
    pair!("mor", is_ordered(priority_order), "[(mor a b) (mor a a)]", [Noun, Noun]),
    gate!("jam", jam, "(jam a b a)", [Noun, Noun]),
    gate!("cue", cue, "[(cue (jam a b a)) (cue (mix (jam a b a) (lsh [0 c] 1)))]", [Noun, Noun, Count]),
    gate!("mat", encode_number, "(mat a)", [Atom]),
    pair!("rub", decode_number, "[(rub a (lsh [0 a] q:(mat b))) (rub a (con b 0x420))]", [Tiny, Atom]),
];

fn murmur(context: &Context, seed: &Atom, (length, key): (usize, &Atom)) -> JetResult {
    // Hoon 136 ignores the bytes beyond the length, but earlier versions crash on them.
    if key.byte_len() > length {
        return punt();
    }
    let seed = (&*seed.to_big()) & u32::MAX;
    Ok(Noun::small(murmur3(seed, &padded_bytes(context.budget, key, length)?)))
}

/// Mugs are kept, so the work was paid for when the noun was made.
fn mug(_: &Context, noun: &Noun) -> JetResult {
    Ok(Noun::small(noun.mug()))
}

#[inline]
fn is_ordered(order: impl Fn(&Noun, &Noun) -> Ordering) -> impl Fn(&Context, &Noun, &Noun) -> JetResult {
    move |context, left, right| {
        let is_ordered = order(left, right).is_le();
        context.budget.pay_for_comparisons(1)?;
        Ok(Noun::loobean(is_ordered))
    }
}

fn jam(context: &Context, noun: &Noun) -> JetResult {
    const FUEL_PER_STEP: u64 = 2;
    let bytes = noun::jam_watched(noun, |WorkDone { steps, bytes_held }| {
        context.budget.spend(steps as u64 * FUEL_PER_STEP)?;
        context.budget.check_memory(bytes_held)
    })?;
    context.budget.spend(4 * bytes.len() as u64)?;
    context.budget.check_atom(8 * bytes.len())?;
    Ok(Atom::from_bytes(&bytes).into())
}

fn cue(context: &Context, jammed: &Atom) -> JetResult {
    /// Every noun takes at least one set bit, and makes an entry in the table of offsets and perhaps a cell.
    const BYTES_PER_SET_BIT: usize = 16;
    context.budget.spend(4 * jammed.byte_len() as u64)?;
    context.budget.check_memory(jammed.to_big().count_ones() * BYTES_PER_SET_BIT)?;
    noun::cue(&jammed.to_bytes()).map_err(|_| Stop::Punt)
}

/// A number as jam writes it, and how many bits that takes.
fn encode_number(context: &Context, value: &Atom) -> JetResult {
    let length = value.bit_len();
    let Some(top) = length.checked_ilog2().map(|top| top as usize) else { return Ok(cell![1, 1]) };
    let mut builder = Builder::new(context.budget);
    builder.push(&Atom::from(2u64 << top), top + 2)?;
    builder.push(&Atom::from(length as u64), top)?;
    builder.push(value, length)?;
    Ok(cell![(2 * top + 2 + length) as u64, builder.finish()])
}

fn decode_number(context: &Context, start: usize, source: &Atom) -> JetResult {
    let zeros = (0..60).find(|index| source.bit(start.saturating_add(*index))).ok_or(Stop::Punt)?;
    let Some(top) = zeros.checked_sub(1) else { return Ok(cell![1, 0]) };
    let length = (1 << top) | read::<usize>(slice(context.budget, source, start + zeros + 1, top)?.as_noun())?;
    Ok(cell![(2 * zeros + length) as u64, slice(context.budget, source, start + 2 * zeros, length)?])
}
