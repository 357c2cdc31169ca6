//! BLAKE3. Zuse lays its inner nodes open, with any chaining value and flags, which the `blake3` crate does not.

use super::octs::{Octs, Within, bytes_of, low_bytes, low_words, words};
use crate::cell;
use crate::jets::Entry;
use crate::jets::argument::{Argument, read};
use crate::jets::bit_string::span;
use crate::jets::cost::reserve;
use crate::nock::{Context, JetResult};
use crate::noun::{Atom, Noun};

pub(super) const JETS: &[Entry] = &[
    inner!(
        "blake/blake3/hash",
        hash,
        "=,(blake:crypto [(blake3 -.b a) ((keyed:blake3 32 c) 32 b)])",
        [LongOcts, Octs, Wide]
    ),
    inner!(
        "blake/blake3/chunk-output",
        chunk_output,
        "=,(blake:crypto [(chunk-output:blake3 c a) (chunk-output:(keyed:blake3 32 b) 1 a)])",
        [Octs, Wide, Atom]
    ),
    gate!(
        "blake/blake3-impl/compress",
        compress,
        "(compress:blake3:blake:crypto b c +.a -.a d)",
        [Octs, Wide, Atom, Atom]
    ),
];

const BLOCK_BYTES: usize = 64;
const CHUNK_BYTES: usize = 1024;
const FUEL_PER_BLOCK: u64 = 40;
const IV: [u32; 4] = [0x6a09_e667, 0xbb67_ae85, 0x3c6e_f372, 0xa54f_f53a];
const PERMUTATION: [usize; 16] = [2, 6, 3, 10, 7, 0, 4, 13, 1, 11, 12, 5, 9, 14, 15, 8];
const CHUNK_START: u32 = 1;
const CHUNK_END: u32 = 2;
const PARENT: u32 = 4;
const ROOT: u32 = 8;

/// What is compressed (`$output`).
#[derive(Clone, Copy)]
struct TreeNode {
    chaining: [u32; 8],
    counter: u64,
    block: [u32; 16],
    length: u32,
    flags: u32,
}

impl Argument<'_> for TreeNode {
    fn from_noun(noun: &Noun) -> Option<TreeNode> {
        let (chaining, counter, (block, length, flags)): (_, u128, (_, u128, u128)) = Argument::from_noun(noun)?;
        let (chaining, block) = (low_words(chaining), low_words(block));
        Some(TreeNode { chaining, counter: counter as u64, block, length: length as u32, flags: flags as u32 })
    }
}

impl TreeNode {
    fn compress(&self) -> [u32; 16] {
        let (mut state, mut block) = ([0; 16], self.block);
        state[..8].copy_from_slice(&self.chaining);
        state[8..12].copy_from_slice(&IV);
        state[12..].copy_from_slice(&[self.counter as u32, (self.counter >> 32) as u32, self.length, self.flags]);
        for _ in 0..7 {
            columns_then_diagonals!(|step, corners| quarter(&mut state, corners, block[2 * step], block[2 * step + 1]));
            block = PERMUTATION.map(|index| block[index]);
        }
        std::array::from_fn(|word| state[word] ^ if word < 8 { state[word + 8] } else { self.chaining[word - 8] })
    }

    fn chaining_value(&self) -> [u32; 8] {
        let output = self.compress();
        std::array::from_fn(|word| output[word])
    }
}

#[inline(always)]
fn quarter(state: &mut [u32; 16], [a, b, c, d]: [usize; 4], first: u32, second: u32) {
    let mut step = |sum: usize, addend: usize, word: u32, rotated: usize, distance: u32| {
        state[sum] = state[sum].wrapping_add(state[addend]).wrapping_add(word);
        state[rotated] = (state[rotated] ^ state[sum]).rotate_right(distance);
    };
    step(a, b, first, d, 16);
    step(c, d, 0, b, 12);
    step(a, b, second, d, 8);
    step(c, d, 0, b, 7);
}

/// What sets plain, keyed and key-deriving hashes apart.
struct Keying {
    key: [u32; 8],
    flags: u32,
}

impl Argument<'_> for Keying {
    fn from_noun(noun: &Noun) -> Option<Keying> {
        let (Within::<32>(key), flags): (_, usize) = Argument::from_noun(noun)?;
        Some(Keying { key: words(&low_bytes::<32>(&key)), flags: flags.try_into().ok()? })
    }
}

impl Keying {
    /// The last block of a chunk.
    fn chunk(&self, counter: u64, mut bytes: &[u8]) -> TreeNode {
        let (mut chaining, mut flags) = (self.key, self.flags | CHUNK_START);
        loop {
            let (block, rest) = bytes.split_at(bytes.len().min(BLOCK_BYTES));
            let node = TreeNode { chaining, counter, block: words(block), length: block.len() as u32, flags };
            if rest.is_empty() {
                return TreeNode { flags: flags | CHUNK_END, ..node };
            }
            (chaining, flags, bytes) = (node.chaining_value(), self.flags, rest);
        }
    }

    fn tree(&self, first_chunk: usize, bytes: &[u8]) -> TreeNode {
        let left_chunks = bytes.len().div_ceil(CHUNK_BYTES).next_power_of_two() / 2;
        if left_chunks == 0 {
            return self.chunk(first_chunk as u64, bytes);
        }
        let (left, right) = bytes.split_at(left_chunks * CHUNK_BYTES);
        let halves = [self.tree(first_chunk, left), self.tree(first_chunk + left_chunks, right)];
        let halves = halves.map(|half| half.chaining_value());
        let block = std::array::from_fn(|word| halves[word / 8][word % 8]);
        TreeNode { chaining: self.key, counter: 0, block, length: BLOCK_BYTES as u32, flags: self.flags | PARENT }
    }
}

fn atom_of(words: &[u32]) -> Atom {
    Atom::from_bytes(&bytes_of(words))
}

fn compress(context: &Context, node: TreeNode) -> JetResult {
    context.budget.spend(FUEL_PER_BLOCK)?;
    Ok(atom_of(&node.compress()).into())
}

/// Here and in [`hash`], the Hoon lets data beyond the width into the last block.
fn chunk_output(context: &Context, keying: Keying, (counter, chunk): (&Noun, Octs)) -> JetResult {
    let node = keying.chunk(read::<u128>(counter)? as u64, &chunk.uncut()?.low_first(context.budget)?);
    Ok(cell![atom_of(&node.chaining), counter, atom_of(&node.block), u64::from(node.length), u64::from(node.flags)])
}

fn hash(context: &Context, keying: Keying, (width, message): (usize, Octs)) -> JetResult {
    let root = keying.tree(0, &message.uncut()?.low_first(context.budget)?);
    reserve(context.budget, span(3, width))?;
    let blocks = width.div_ceil(BLOCK_BYTES) as u64;
    context.budget.spend(FUEL_PER_BLOCK * blocks)?;
    let block = |counter| bytes_of(&TreeNode { counter, flags: root.flags | ROOT, ..root }.compress());
    Ok(Atom::from_bytes(&(0..blocks).flat_map(block).take(width).collect::<Vec<_>>()).into())
}
