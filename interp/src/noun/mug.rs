//! The mug: a 31-bit hash of a noun, never zero. Maps, sets and therefore cores are laid out by it.

use super::{Atom, Noun, View};

/// MurmurHash3, the 32-bit variant (`+muk`).
#[inline]
pub(crate) fn murmur3(seed: u32, bytes: &[u8]) -> u32 {
    let (blocks, rest) = bytes.as_chunks::<4>();
    let state = blocks.iter().fold(seed, |state, block| absorb(state, u32::from_le_bytes(*block)));
    let last = rest.iter().rfold(0, |word, byte| (word << 8) | u32::from(*byte));
    finish(state ^ scramble(last), bytes.len())
}

/// [`murmur3`] of the significant bytes of one word, after so many other bytes have left this state.
#[inline]
fn murmur3_word(state: u32, bytes_before: usize, last: u64) -> u32 {
    let length = (u64::BITS - last.leading_zeros()).div_ceil(8) as usize;
    let (low, high) = (last as u32, (last >> 32) as u32);
    let state = match length {
        0..4 => state ^ scramble(low),
        4..8 => absorb(state, low) ^ scramble(high),
        _ => absorb(absorb(state, low), high),
    };
    finish(state, bytes_before + length)
}

#[inline]
fn scramble(block: u32) -> u32 {
    block.wrapping_mul(0xcc9e_2d51).rotate_left(15).wrapping_mul(0x1b87_3593)
}

#[inline]
pub(super) fn absorb(state: u32, block: u32) -> u32 {
    (state ^ scramble(block)).rotate_left(13).wrapping_mul(5).wrapping_add(0xe654_6b64)
}

#[inline]
fn finish(state: u32, length: usize) -> u32 {
    let mut hash = state ^ length as u32;
    hash = (hash ^ (hash >> 16)).wrapping_mul(0x85eb_ca6b);
    hash = (hash ^ (hash >> 13)).wrapping_mul(0xc2b2_ae35);
    hash ^ (hash >> 16)
}

/// Folds a hash to 31 bits, trying up to eight seeds for a result that is not zero.
#[inline]
fn nonzero(seed: u32, fallback: u32, hash: impl Fn(u32) -> u32) -> u32 {
    (seed..seed + 8).map(hash).map(|hash| (hash >> 31) ^ (hash & 0x7fff_ffff)).find(|mug| *mug != 0).unwrap_or(fallback)
}

const ATOM_SEED: u32 = 0xcafe_babe;
const ATOM_FALLBACK: u32 = 0x7fff;

#[inline]
fn mug_atom(atom: &Atom) -> u32 {
    match atom.as_small() {
        Some(word) => nonzero(ATOM_SEED, ATOM_FALLBACK, |seed| murmur3_word(seed, 0, word)),
        None => mug_big_atom(atom),
    }
}

fn mug_big_atom(atom: &Atom) -> u32 {
    let value = atom.to_big();
    let (last, whole) = value.as_words().split_last().unwrap_or((&0, &[]));
    let mug = nonzero(ATOM_SEED, ATOM_FALLBACK, |seed| {
        let state = whole.iter().fold(seed, |state, word| absorb(absorb(state, *word as u32), (word >> 32) as u32));
        murmur3_word(state, size_of_val(whole), *last)
    });
    atom.as_noun().cache_mug(mug);
    mug
}

impl Noun {
    /// The mug of a cell whose halves have these mugs.
    #[inline]
    pub fn mug_of_cell(head: u32, tail: u32) -> u32 {
        nonzero(0xdead_beef, 0xfffe, |seed| murmur3_word(seed, 0, u64::from(head) | (u64::from(tail) << 32)))
    }

    #[inline]
    pub fn mug(&self) -> u32 {
        self.shallow_mug().unwrap_or_else(|| self.deep_mug())
    }

    #[inline]
    fn shallow_mug(&self) -> Option<u32> {
        self.cached_mug().or_else(|| self.as_atom().map(mug_atom))
    }

    fn deep_mug(&self) -> u32 {
        let mut ancestors = Vec::new();
        let mut noun = self;
        loop {
            let mug = match noun.view() {
                View::Atom(atom) => mug_atom(atom),
                View::Cell(head, tail) => {
                    let unknown = [head, tail].into_iter().find(|half| half.is_cell() && half.cached_mug().is_none());
                    if let Some(half) = unknown {
                        ancestors.push(std::mem::replace(&mut noun, half));
                        continue;
                    }
                    Noun::mug_of_cell(head.mug(), tail.mug())
                }
            };
            noun.cache_mug(mug);
            match ancestors.pop() {
                Some(parent) => noun = parent,
                None => return mug,
            }
        }
    }
}
