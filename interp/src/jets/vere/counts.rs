//! Block sizes and counts that are too large for Vere's words. It bails on them even where there is nothing to count.

use super::{Conduct, only_if};
use crate::jets::argument::{items, read, read_at};
use crate::jets::bit_string::span;
use crate::nock::{JetCall, JetResult, Stop};
use crate::noun::{Atom, Noun};

/// The least block size that Vere refuses.
const WIDE_BLOCK: usize = 32;
/// The least count that is no direct atom.
const INDIRECT: usize = 1 << 31;
/// The least count that is no word.
const BEYOND_WORD: usize = 1 << 32;
/// The bits of an atom that fills the usual loom, of 2 GiB.
const BEYOND_LOOM: usize = 1 << 34;
/// The bits of the least atom whose count of words is no word.
const BEYOND_SLAB: usize = (1 << 37) - 31;

#[inline]
fn reaches(noun: &Noun, least: usize) -> bool {
    noun.as_small().map_or(!noun.is_cell(), |value| value >= least as u64)
}

fn failing_if(holds: bool) -> JetResult<Conduct> {
    only_if(holds).map(|()| Conduct::Bail("fail"))
}

/// Whether a `$bloq` or a `$bite` has a wide block.
#[inline]
pub(super) fn has_wide_block(bite: &Noun) -> bool {
    reaches(bite.head().unwrap_or(bite), WIDE_BLOCK)
}

/// Whether a `$bite` has that, or so long a step that a list of them may be too long.
#[inline]
pub(super) fn is_large_bite(bite: &Noun) -> bool {
    has_wide_block(bite) || bite.tail().is_some_and(|step| reaches(step, INDIRECT >> 16))
}

/// Whether this atom, or one of the first two in this tuple, may be too large a count, alone or with another.
#[inline]
pub(super) fn may_be_wide(counts: &Noun) -> bool {
    match counts.as_cell() {
        Some((first, rest)) => reaches(first, INDIRECT / 2) || reaches(rest.head().unwrap_or(rest), INDIRECT / 2),
        None => reaches(counts, INDIRECT / 2),
    }
}

pub(super) fn block(call: &JetCall) -> JetResult<Conduct> {
    failing_if(call.sample.head().is_some_and(has_wide_block))
}

pub(super) fn block_of_something(call: &JetCall) -> JetResult<Conduct> {
    only_if(call.sample.tail().is_some_and(|value| !value.is_zero()))?;
    block(call)
}

/// For `+rip` and `+rep`, whose jets leave several blocks of more than a bit to the Hoon.
pub(super) fn block_of_pieces(call: &JetCall) -> JetResult<Conduct> {
    let [bite, _] = read(call.sample)?;
    match bite.as_cell().filter(|(_, step)| step.as_small() != Some(1)) {
        Some((size, _)) => only_if(!size.is_zero()).and_then(|()| large_bite_in_nock(call)),
        None => block(call),
    }
}

pub(super) fn block_of_patch(call: &JetCall) -> JetResult<Conduct> {
    let (_, (_, blocks, _), _): (&Noun, (&Noun, usize, &Noun), &Noun) = read(call.sample)?;
    only_if(blocks > 0)?;
    block(call)
}

pub(super) fn block_of_cursor(call: &JetCall) -> JetResult<Conduct> {
    failing_if(has_wide_block(read_at(call.gate, 14)?))
}

pub(super) fn large_bite_in_nock(call: &JetCall) -> JetResult<Conduct> {
    only_if(call.sample.head().is_some_and(is_large_bite)).map(|()| Conduct::Nock)
}

pub(super) fn block_of_door_in_nock(call: &JetCall) -> JetResult<Conduct> {
    only_if(has_wide_block(read_at(call.gate, 30)?)).map(|()| Conduct::Nock)
}

/// The atom at this axis of the sample must be direct.
pub(super) fn indirect<const AXIS: u64>(call: &JetCall) -> JetResult<Conduct> {
    failing_if(reaches(read_at(call.sample, AXIS)?, INDIRECT))
}

/// The atoms at these axes of the sample must each fit a word.
pub(super) fn beyond_word(call: &JetCall, axes: &[u64]) -> JetResult<Conduct> {
    failing_if(axes.iter().filter_map(|axis| call.sample.at(*axis)).any(|count| reaches(count, BEYOND_WORD)))
}

pub(super) fn length(call: &JetCall) -> JetResult<Conduct> {
    beyond_word(call, &[2])
}

pub(super) fn index_in_list(call: &JetCall) -> JetResult<Conduct> {
    only_if(call.sample.tail().is_some_and(Noun::is_cell))?;
    indirect::<2>(call)
}

/// For the arms that are made of `+scag` and `+slag`, and have their indices at this axis of the sample.
pub(super) fn index_in_nock<const AXIS: u64>(call: &JetCall) -> JetResult<Conduct> {
    only_if(may_be_wide(read_at(call.sample, AXIS)?)).map(|()| Conduct::Nock)
}

/// The block size of `+can`, and the widths of its fields.
fn field_widths(call: &JetCall) -> JetResult<(usize, Vec<usize>)> {
    let (block, fields) = read(call.sample)?;
    Ok((block, items(call.context.budget, fields)?.map(|field| read_at(field, 2)).collect::<JetResult<_>>()?))
}

fn total(widths: &[usize]) -> usize {
    widths.iter().fold(0, |total, width| total.saturating_add(*width))
}

fn are_beyond_vere(start: usize, widths: &[usize]) -> bool {
    start >= INDIRECT || widths.iter().any(|width| *width >= INDIRECT) || total(widths) >= BEYOND_WORD - start
}

pub(super) fn fields(call: &JetCall) -> JetResult<Conduct> {
    let (block, widths) = field_widths(call)?;
    failing_if(are_beyond_vere(0, &widths) || span(block, total(&widths)) >= BEYOND_SLAB)
}

pub(super) fn fields_beyond_loom(call: &JetCall) -> JetResult<()> {
    let (block, widths) = field_widths(call)?;
    let is_attempted = block < WIDE_BLOCK && !are_beyond_vere(0, &widths);
    only_if(is_attempted && (BEYOND_LOOM..BEYOND_SLAB).contains(&span(block, total(&widths))))
}

/// Whether the fields of `+can` may be too wide, alone or together.
#[inline]
pub(super) fn may_have_wide_fields(block: &Noun, fields: &Noun) -> bool {
    const FEW: usize = 1 << 12;
    let least = (INDIRECT / FEW) >> block.as_small().map_or(WIDE_BLOCK, |block| block as usize).min(WIDE_BLOCK);
    let is_wide = |field: &Noun| field.head().is_some_and(|width| reaches(width, least));
    fields.items().enumerate().any(|(index, field)| index >= FEW || is_wide(field))
}

pub(super) fn patch(call: &JetCall) -> JetResult<Conduct> {
    only_if(read_at::<usize>(call.sample, 26)? > 0)?;
    beyond_word(call, &[12, 26])
}

/// The block size of `+hew`, where it starts, and the widths that it cuts, in order.
fn cuts(call: &JetCall) -> JetResult<(usize, usize, Vec<usize>)> {
    let ((block, start), mut pending, mut widths) = (read_at(call.gate, 14)?, vec![call.sample], Vec::new());
    while let Some(part) = pending.pop() {
        call.context.budget.spend(1)?;
        match part.as_cell() {
            Some((head, tail)) => pending.extend([tail, head]),
            None => widths.push(read(part)?),
        }
    }
    Ok((block, start, widths))
}

pub(super) fn cursor(call: &JetCall) -> JetResult<Conduct> {
    let (block, start, widths) = cuts(call)?;
    failing_if(are_beyond_vere(start, &widths) || widths.iter().any(|width| span(block, *width) >= BEYOND_SLAB))
}

pub(super) fn cut_beyond_loom(call: &JetCall) -> JetResult<()> {
    let (block, start, widths) = cuts(call)?;
    let first = widths.iter().position(|width| span(block, *width) >= BEYOND_LOOM).ok_or(Stop::Punt)?;
    only_if(
        block < WIDE_BLOCK && !are_beyond_vere(start, &widths[..=first]) && span(block, widths[first]) < BEYOND_SLAB,
    )
}

pub(super) fn bits_of_bite(call: &JetCall) -> JetResult<Conduct> {
    let ((block, step), _): ((usize, usize), &Noun) = read(call.sample)?;
    failing_if(block < WIDE_BLOCK && (step >= INDIRECT || step << block >= BEYOND_WORD))
}

pub(super) fn change_of_block(call: &JetCall) -> JetResult<Conduct> {
    let ((from, _), to): ((&Atom, &Noun), &Atom) = read(call.sample)?;
    failing_if(*from.to_big() >= &*to.to_big() + INDIRECT)
}

/// Vere looks for the end of the length's own length one bit at a time, with `+cut`.
pub(super) fn encoded_number(call: &JetCall) -> JetResult<Conduct> {
    let (start, source): (usize, &Atom) = read(call.sample)?;
    let is_far = start.saturating_add(source.bit_len() + 1) >= BEYOND_WORD;
    failing_if(is_far || (start + 33 < source.bit_len() && !(start..start + 33).any(|index| source.bit(index))))
}
