//! Atoms as strings of bits: taking them apart and putting them together.
//!
//! Offsets and widths saturate, so one that is absurdly large reads as "past the end" or is refused as too large.

use super::argument::Argument;
use super::cost::{pay_bits, reserve};
use crate::limits::{Budget, Limit};
use crate::noun::{Atom, Noun};

/// The number of bits in `count` blocks of `2^block` bits each.
#[inline]
pub(super) fn span(block: usize, count: usize) -> usize {
    count.saturating_mul(if block < 64 { 1 << block } else { usize::MAX })
}

/// A `$bite`, `block` or `[block count]`, as a number of bits.
#[derive(Clone, Copy)]
pub(super) struct Width(pub(super) usize);

impl Argument<'_> for Width {
    #[inline]
    fn from_noun(bite: &Noun) -> Option<Width> {
        let (block, count) = if bite.is_cell() { Argument::from_noun(bite)? } else { (usize::from_noun(bite)?, 1) };
        Some(Width(span(block, count)))
    }
}

/// How many blocks of `2^block` bits an atom fills (`+met`).
#[inline]
pub(super) fn blocks_in(block: usize, atom: &Atom) -> usize {
    atom.bit_len().div_ceil(span(block, 1))
}

/// The 64 bits that start at `offset`.
#[inline]
fn word_at(words: &[u64], offset: usize) -> u64 {
    let word = |index: usize| u128::from(words.get(index).copied().unwrap_or(0));
    ((word(offset / 64) | (word(offset / 64 + 1) << 64)) >> (offset % 64)) as u64
}

#[inline]
fn low_bits(word: u64, width: usize) -> u64 {
    if width < 64 { word & ((1 << width) - 1) } else { word }
}

/// The `width` bits of an atom that start at `offset`.
#[inline]
pub(super) fn slice(budget: &Budget, atom: &Atom, offset: usize, width: usize) -> Result<Atom, Limit> {
    match atom.as_small() {
        Some(word) => Ok(if offset < 64 { low_bits(word >> offset, width).into() } else { Atom::ZERO }),
        None => slice_big(budget, atom, offset, width),
    }
}

fn slice_big(budget: &Budget, atom: &Atom, offset: usize, width: usize) -> Result<Atom, Limit> {
    let width = width.min(atom.bit_len().saturating_sub(offset));
    if width == atom.bit_len() {
        return Ok(atom.clone());
    }
    let big = atom.to_big();
    let piece = |done: usize| low_bits(word_at(big.as_words(), offset + done), width - done);
    if width <= 64 {
        return Ok(piece(0).into());
    }
    reserve(budget, width)?;
    Ok(Atom::from_words(&(0..width).step_by(64).map(piece).collect::<Vec<_>>()))
}

#[inline]
pub(super) fn shift_left(budget: &Budget, atom: &Atom, distance: usize) -> Result<Atom, Limit> {
    let bits = atom.bit_len().saturating_add(distance);
    match atom.as_small() {
        Some(0) => Ok(Atom::ZERO),
        Some(word) if bits <= 64 => Ok((word << distance).into()),
        _ => {
            reserve(budget, bits)?;
            Ok((&*atom.to_big() << distance).into())
        }
    }
}

/// The first `length` bytes of an atom, padded with zeros.
pub(super) fn padded_bytes(budget: &Budget, atom: &Atom, length: usize) -> Result<Vec<u8>, Limit> {
    reserve(budget, span(3, length))?;
    let mut bytes = slice(budget, atom, 0, span(3, length))?.to_bytes();
    bytes.resize(length, 0);
    Ok(bytes)
}

/// An atom that grows at its high end. Zeros there take no room until something follows them.
pub(super) struct Builder<'a> {
    budget: &'a Budget,
    /// Most atoms fit here, and then `rest` never allocates.
    first: u64,
    rest: Vec<u64>,
    length: usize,
}

impl<'a> Builder<'a> {
    pub(super) fn new(budget: &'a Budget) -> Builder<'a> {
        Builder { budget, first: 0, rest: Vec::new(), length: 0 }
    }

    /// Appends the low `width` bits of an atom.
    #[inline]
    pub(super) fn push(&mut self, atom: &Atom, width: usize) -> Result<(), Limit> {
        self.push_slice(atom, 0, width)
    }

    /// Appends the `width` bits of an atom that start at `offset`.
    pub(super) fn push_slice(&mut self, atom: &Atom, offset: usize, width: usize) -> Result<(), Limit> {
        let present = width.min(atom.bit_len().saturating_sub(offset));
        pay_bits(self.budget, 2 * present)?;
        let big = atom.to_big();
        for done in (0..present).step_by(64) {
            let word = low_bits(word_at(big.as_words(), offset + done), present - done);
            let position = self.length.saturating_add(done);
            let shifted = u128::from(word) << (position % 64);
            self.merge(position / 64, shifted as u64)?;
            self.merge(position / 64 + 1, (shifted >> 64) as u64)?;
        }
        self.length = self.length.saturating_add(width);
        Ok(())
    }

    #[inline]
    fn merge(&mut self, index: usize, word: u64) -> Result<(), Limit> {
        if index == 0 || word == 0 {
            self.first |= word;
            return Ok(());
        }
        if self.rest.len() <= index {
            self.budget.check_atom(span(6, index))?;
            pay_bits(self.budget, span(6, index - self.rest.len()))?;
            self.rest.resize(index + 1, 0);
        }
        self.rest[index] |= word;
        Ok(())
    }

    pub(super) fn finish(mut self) -> Atom {
        let Some(first) = self.rest.first_mut() else { return self.first.into() };
        *first = self.first;
        Atom::from_words(&self.rest)
    }
}
