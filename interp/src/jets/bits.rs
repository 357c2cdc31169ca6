//! Bit arithmetic and bit logic: slicing, shifting, joining and combining atoms.

use dashu_int::UBig;

use super::Entry;
use super::argument::{items, punt, read};
use super::bit_string::{Builder, Width, blocks_in, shift_left, slice, span};
use super::cost::{pay_bits, reserve};
use crate::cell;
use crate::limits::Budget;
use crate::nock::{Context, JetResult, Stop, WordOperation};
use crate::noun::{Atom, Noun};

pub(super) const JETS: &[Entry] = &[
    gate!("bex", power_of_two, "(bex a)", [Count]),
    pair!("can", assemble, "(can a b)", [Block, Fields]),
    pair!("cat", concatenate, "(cat a b c)", [Block, Atom, Atom]),
    pair!("cut", cut, "(cut a [b c] d)", [Block, Count, Count, Atom]),
    pair!("end", low_end, "(end a b)", [Bite, Atom]),
    pair!("fil", fill, "(fil a b c)", [Block, Tiny, Atom]),
    parts!("hew/fun", [125, 14, 6], cut_many, "((hew a b) [c [d c] 1])", [Bite, Atom, Tiny, Tiny]),
    pair!("lsh", left_shift, "(lsh a b)", [Bite, Atom]),
    pair!("rsh", right_shift, "(rsh a b)", [Bite, Atom]),
    pair!("met", measure, "(met a b)", [Block, Atom]),
    gate!("xeb", |context, value| measure(context, 0, value), "(xeb a)", [Atom]),
    pair!("rap", assemble_measured, "(rap a b)", [Block, Atoms]),
    pair!("rep", assemble_fixed, "(rep a b)", [Bite, Atoms]),
    pair!("rev", reverse, "(rev a b c)", [Block, Tiny, Atom]),
    pair!("swp", swap, "(swp a b)", [Block, Atom]),
    pair!("rig", convert_offset, "(rig a b)", [Bite, Block]),
    pair!("rip", disassemble, "(rip [a +(b)] c)", [Block, Tiny, Atom]),
    pair!("run", map_into_atom, "(run [a +(b)] c |=(x=@ (mul 3 x)))", [Block, Tiny, Atom]),
    pair!("rut", map_into_list, "(rut [a +(b)] c |=(x=@ [x (dec x)]))", [Block, Tiny, Atom]),
    pair!("sew", stitch, "(sew a [b c d] e)", [Block, Tiny, Tiny, Atom, Atom]),
    pair!("con", combine(|left, right| left | right, |left, right| left | right), "(con a b)", [Atom, Atom])
        .on_words(WordOperation::Or),
    pair!("dis", combine(|left, right| left & right, |left, right| left & right), "(dis a b)", [Atom, Atom])
        .on_words(WordOperation::And),
    pair!("mix", combine(|left, right| left ^ right, |left, right| left ^ right), "(mix a b)", [Atom, Atom])
        .on_words(WordOperation::ExclusiveOr),
    pair!("clz", leading_zeros, "(clz a b)", [Bite, Atom]),
    gate!("ctz", count_bits(|value| value.trailing_zeros().unwrap_or(0)), "(ctz a)", [Atom]),
    gate!("ham", count_bits(UBig::count_ones), "(ham a)", [Atom]),
    inner!("fe/rol", rotate::<true>, "(~(rol fe a) b c d)", [Block, Block, Count, Atom]),
    inner!("fe/ror", rotate::<false>, "(~(ror fe a) b c d)", [Block, Block, Count, Atom]),
];

fn count(value: usize) -> Noun {
    Noun::from(value as u64)
}

fn power_of_two(context: &Context, exponent: usize) -> JetResult {
    left_shift(context, Width(exponent), &Atom::ONE)
}

/// Joins the fields that `field` makes of a list's items, each an atom and its width.
fn join<'a>(budget: &Budget, list: &'a Noun, field: impl Fn(&'a Noun) -> JetResult<(&'a Atom, usize)>) -> JetResult {
    let mut builder = Builder::new(budget);
    for item in items(budget, list)? {
        let (value, width) = field(item)?;
        builder.push(value, width)?;
    }
    Ok(builder.finish().into())
}

fn assemble(context: &Context, block: usize, fields: &Noun) -> JetResult {
    join(context.budget, fields, |field| read(field).map(|(blocks, value)| (value, span(block, blocks))))
}

fn assemble_measured(context: &Context, block: usize, pieces: &Noun) -> JetResult {
    join(context.budget, pieces, |piece| read(piece).map(|piece| (piece, span(block, blocks_in(block, piece)))))
}

fn assemble_fixed(context: &Context, Width(width): Width, pieces: &Noun) -> JetResult {
    join(context.budget, pieces, |piece| Ok((read(piece)?, width)))
}

fn concatenate(context: &Context, block: usize, (low, high): (&Atom, &Atom)) -> JetResult {
    let mut builder = Builder::new(context.budget);
    builder.push(low, span(block, blocks_in(block, low)))?;
    builder.push(high, usize::MAX)?;
    Ok(builder.finish().into())
}

fn cut(context: &Context, block: usize, ((start, blocks), value): ((usize, usize), &Atom)) -> JetResult {
    Ok(slice(context.budget, value, span(block, start), span(block, blocks))?.into())
}

fn low_end(context: &Context, Width(width): Width, value: &Atom) -> JetResult {
    Ok(slice(context.budget, value, 0, width)?.into())
}

fn left_shift(context: &Context, Width(distance): Width, value: &Atom) -> JetResult {
    Ok(shift_left(context.budget, value, distance)?.into())
}

fn right_shift(context: &Context, Width(distance): Width, value: &Atom) -> JetResult {
    Ok(slice(context.budget, value, distance, usize::MAX)?.into())
}

fn fill(context: &Context, block: usize, (repeats, value): (usize, &Atom)) -> JetResult {
    let width = span(block, 1);
    let value = slice(context.budget, value, 0, width)?;
    let mut builder = Builder::new(context.budget);
    if !value.is_zero() {
        context.budget.check_atom(width.saturating_mul(repeats.saturating_sub(1)))?;
        (0..repeats).try_for_each(|_| builder.push(&value, width))?;
    }
    Ok(builder.finish().into())
}

/// Replaces each width in a tree by the next so many blocks of an atom, and gives the position after them.
fn cut_many(context: &Context, source: &Atom, (block, mut position): (&Noun, usize), widths: &Noun) -> JetResult {
    fn fields(context: &Context, source: &Atom, block: usize, position: &mut usize, widths: &Noun) -> JetResult {
        context.budget.spend(4)?;
        let Some((head, tail)) = widths.as_cell() else {
            let (start, width) = (*position, read(widths)?);
            *position = start.checked_add(width).filter(|end| *end < usize::MAX).ok_or(Stop::Punt)?;
            return cut(context, block, ((start, width), source));
        };
        context.budget.descend(|| {
            let head = fields(context, source, block, position, head)?;
            Ok(Noun::cell(head, fields(context, source, block, position, tail)?))
        })
    }
    let values = fields(context, source, read(block)?, &mut position, widths)?;
    Ok(cell![values, block, count(position)])
}

fn measure(_: &Context, block: usize, value: &Atom) -> JetResult {
    Ok(count(blocks_in(block, value)))
}

/// The low blocks of an atom in the opposite order.
fn reverse(context: &Context, block: usize, (blocks, value): (usize, &Atom)) -> JetResult {
    let present = blocks.min(blocks_in(block, value));
    let mut builder = Builder::new(context.budget);
    builder.push(&Atom::ZERO, span(block, blocks - present))?;
    for index in (0..present).rev() {
        builder.push_slice(value, span(block, index), span(block, 1))?;
    }
    Ok(builder.finish().into())
}

fn swap(context: &Context, block: usize, value: &Atom) -> JetResult {
    reverse(context, block, (blocks_in(block, value), value))
}

/// Restates an offset in blocks of another size, rounding up.
fn convert_offset(context: &Context, bite: &Noun, wanted: usize) -> JetResult {
    if !bite.is_cell() {
        return Ok(Noun::ZERO);
    }
    let (block, offset): (usize, &Atom) = read(bite)?;
    if block.max(wanted) == usize::MAX {
        return punt();
    }
    let Some(distance) = wanted.checked_sub(block) else { return left_shift(context, Width(block - wanted), offset) };
    let whole = slice(context.budget, offset, distance, usize::MAX)?;
    let is_exact = slice(context.budget, offset, 0, distance)?.is_zero();
    Ok(if is_exact { whole } else { whole.increment() }.into())
}

/// An atom as a list of pieces, the lowest first.
pub(super) fn disassemble(context: &Context, Width(width): Width, value: &Atom) -> JetResult {
    if width == 0 && !value.is_zero() {
        return punt();
    }
    (0..value.bit_len().div_ceil(width.max(1))).try_rfold(Noun::ZERO, |rest, index| {
        context.budget.spend(2)?;
        Ok(Noun::cell(slice(context.budget, value, index * width, width)?.into(), rest))
    })
}

fn map_into_list(context: &Context, width: Width, (value, gate): (&Atom, &Noun)) -> JetResult {
    super::lists::map(context, &disassemble(context, width, value)?, gate)
}

fn map_into_atom(context: &Context, width: Width, value_and_gate: (&Atom, &Noun)) -> JetResult {
    assemble_fixed(context, width, &map_into_list(context, width, value_and_gate)?)
}

/// Overwrites a range of blocks.
fn stitch(
    context: &Context,
    block: usize,
    ((start, blocks, patch), target): ((usize, usize, &Atom), &Atom),
) -> JetResult {
    let (start, width) = (span(block, start), span(block, blocks));
    let mut builder = Builder::new(context.budget);
    builder.push(target, start)?;
    builder.push(patch, width)?;
    builder.push_slice(target, start.saturating_add(width), usize::MAX)?;
    Ok(builder.finish().into())
}

/// Rotates a word of `2^word` bits by some blocks.
fn rotate<const LEFT: bool>(
    context: &Context,
    word: usize,
    (block, blocks, value): (usize, &Atom, &Atom),
) -> JetResult {
    let Some(blocks) = blocks.as_usize().filter(|_| block <= word && word < 32) else { return punt() };
    let (width, distance) = (1 << word, (blocks % (1 << (word - block))) << block);
    let split = if LEFT { width - distance } else { distance };
    let mut builder = Builder::new(context.budget);
    builder.push_slice(value, split, width - split)?;
    builder.push(value, split)?;
    Ok(builder.finish().into())
}

#[inline]
fn combine(
    small: impl Fn(u64, u64) -> u64,
    big: impl Fn(&UBig, &UBig) -> UBig,
) -> impl Fn(&Context, &Atom, &Atom) -> JetResult {
    move |context, left, right| {
        if let (Some(left), Some(right)) = (left.as_small(), right.as_small()) {
            return Ok(small(left, right).into());
        }
        reserve(context.budget, left.bit_len().max(right.bit_len()))?;
        Ok(big(&left.to_big(), &right.to_big()).into())
    }
}

fn leading_zeros(context: &Context, Width(width): Width, value: &Atom) -> JetResult {
    if width == usize::MAX { punt() } else { Ok(count(width - slice(context.budget, value, 0, width)?.bit_len())) }
}

fn count_bits(counter: impl Fn(&UBig) -> usize) -> impl Fn(&Context, &Atom) -> JetResult {
    move |context, value| {
        pay_bits(context.budget, value.bit_len())?;
        Ok(count(counter(&value.to_big())))
    }
}
