//! The mug: a 31-bit hash of a noun, never zero. Maps, sets and therefore cores are laid out by it.

use smallvec::SmallVec;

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
const fn murmur3_word(state: u32, bytes_before: usize, last: u64) -> u32 {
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
const fn scramble(block: u32) -> u32 {
    block.wrapping_mul(0xcc9e_2d51).rotate_left(15).wrapping_mul(0x1b87_3593)
}

#[inline]
pub(super) const fn absorb(state: u32, block: u32) -> u32 {
    (state ^ scramble(block)).rotate_left(13).wrapping_mul(5).wrapping_add(0xe654_6b64)
}

#[inline]
const fn finish(state: u32, length: usize) -> u32 {
    let mut hash = state ^ length as u32;
    hash = (hash ^ (hash >> 16)).wrapping_mul(0x85eb_ca6b);
    hash = (hash ^ (hash >> 13)).wrapping_mul(0xc2b2_ae35);
    hash ^ (hash >> 16)
}

const fn to_31_bits(hash: u32) -> u32 {
    (hash >> 31) ^ (hash & 0x7fff_ffff)
}

/// So many seeds are tried for a mug that is not zero.
const SEEDS: u32 = 8;
const ATOM_SEED: u32 = 0xcafe_babe;
const ATOM_FALLBACK: u32 = 0x7fff;

#[inline(always)]
const fn mug_word(word: u64, first_seed: u32, fallback: u32) -> u32 {
    match to_31_bits(murmur3_word(first_seed, 0, word)) {
        0 => mug_word_again(word, first_seed, fallback),
        mug => mug,
    }
}

#[cold]
const fn mug_word_again(word: u64, first_seed: u32, fallback: u32) -> u32 {
    let mut seed = first_seed + 1;
    while seed < first_seed + SEEDS {
        match to_31_bits(murmur3_word(seed, 0, word)) {
            0 => seed += 1,
            mug => return mug,
        }
    }
    fallback
}

/// Most atoms in formulas and tapes are among these.
static MUGS_OF_BYTES: [u32; 256] = {
    let (mut mugs, mut byte) = ([0; 256], 0);
    while byte < mugs.len() {
        mugs[byte] = Noun::mug_of_word(byte as u64);
        byte += 1;
    }
    mugs
};

#[inline]
fn mug_atom(atom: &Atom) -> u32 {
    match atom.as_small() {
        Some(byte @ ..256) => MUGS_OF_BYTES[byte as usize],
        Some(word) => Noun::mug_of_word(word),
        None => mug_big_atom(atom),
    }
}

fn mug_big_atom(atom: &Atom) -> u32 {
    let value = atom.to_big();
    let (last, whole) = value.as_words().split_last().unwrap_or((&0, &[]));
    let with_seed = |seed| {
        let state = whole.iter().fold(seed, |state, word| absorb(absorb(state, *word as u32), (word >> 32) as u32));
        to_31_bits(murmur3_word(state, size_of_val(whole), *last))
    };
    let mug = (ATOM_SEED..ATOM_SEED + SEEDS).map(with_seed).find(|mug| *mug != 0).unwrap_or(ATOM_FALLBACK);
    atom.as_noun().cache_mug(mug);
    mug
}

impl Noun {
    pub(crate) const MUG_OF_ZERO: u32 = Noun::mug_of_word(0);

    /// The mug of the atom with this value.
    #[inline]
    pub(crate) const fn mug_of_word(word: u64) -> u32 {
        mug_word(word, ATOM_SEED, ATOM_FALLBACK)
    }

    /// The mug of a cell whose halves have these mugs.
    #[inline]
    pub const fn mug_of_cell(head: u32, tail: u32) -> u32 {
        mug_word(head as u64 | (tail as u64) << 32, 0xdead_beef, 0xfffe)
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
        let is_unknown = |half: &Noun| half.is_cell() && half.cached_mug().is_none();
        let (mut noun, mut ancestors) = (self, SmallVec::<[&Noun; 32]>::new());
        loop {
            let mug = match noun.view() {
                View::Atom(atom) => mug_atom(atom),
                View::Cell(half, _) | View::Cell(_, half) if is_unknown(half) => {
                    ancestors.push(std::mem::replace(&mut noun, half));
                    continue;
                }
                View::Cell(head, tail) => Noun::mug_of_cell(head.mug(), tail.mug()),
            };
            noun.cache_mug(mug);
            match ancestors.pop() {
                Some(parent) => noun = parent,
                None => return mug,
            }
        }
    }
}
