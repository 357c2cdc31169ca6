//! BLAKE2b. Zuse departs from RFC 7693 in the midst of a round, where no crate can be made to follow it.

use super::octs::{Octs, from_high_first};
use crate::jets::Entry;
use crate::limits::Budget;
use crate::nock::{Context, JetResult};

pub(super) const JETS: &[Entry] = &[gate!(
    "blake2b:blake:crypto",
    blake2b,
    "(blake2b:blake:crypto a ?:((lth d 4) [0 +.b] b) c)",
    [Octs, Octs, Count, Tiny]
)];

const MOST_BYTES: usize = 64;
const BLOCK_BYTES: usize = 128;
const ROUNDS: usize = 12;
const IV: [u64; 8] = [
    0x6a09_e667_f3bc_c908,
    0xbb67_ae85_84ca_a73b,
    0x3c6e_f372_fe94_f82b,
    0xa54f_f53a_5f1d_36f1,
    0x510e_527f_ade6_82d1,
    0x9b05_688c_2b3e_6c1f,
    0x1f83_d9ab_fb41_bd6b,
    0x5be0_cd19_137e_2179,
];
/// The order in which each round takes the words of a block, one digit for each from the left.
const SCHEDULES: [u64; 10] = [
    0x0123_4567_89ab_cdef,
    0xea48_9fd6_1c02_b753,
    0xb8c0_52fd_ae36_7194,
    0x7931_dcbe_265a_40f8,
    0x9057_24af_e1bc_683d,
    0x2c6a_0b83_4d75_fe19,
    0xc51f_ed4a_0763_928b,
    0xdb7e_c139_50f4_862a,
    0x6fe9_b308_c2d7_14a5,
    0xa284_7615_fb9e_3cd0,
];

/// What becomes of the words of zeros that start a block or the state, where a chosen message can put one.
#[derive(Clone, Copy)]
pub(in crate::jets) enum LeadingZeros {
    /// As in RFC 7693.
    Stay,
    /// The Hoon keeps the words in one atom, so it loses these, and pads the end instead.
    Move,
}

impl LeadingZeros {
    #[inline]
    fn apply(self, words: &mut [u64]) {
        if let (LeadingZeros::Move, [0, ..]) = (self, &*words) {
            words.rotate_left(words.iter().take_while(|word| **word == 0).count());
        }
    }
}

fn block_of(bytes: &[u8]) -> [u64; 16] {
    let mut padded = [0; BLOCK_BYTES];
    padded[..bytes.len()].copy_from_slice(bytes);
    std::array::from_fn(|word| u64::from_le_bytes(padded.as_chunks().0[word]))
}

/// The key and the width are at most 64 bytes, and the width at least one.
pub(super) fn digest(key: &[u8], message: &[u8], width: usize, zeros: LeadingZeros) -> Vec<u8> {
    let mut input = key.to_vec();
    input.resize(key.len().next_multiple_of(BLOCK_BYTES), 0);
    input.extend(message);
    let mut hash = IV;
    hash[0] ^= 0x0101_0000 | ((key.len() << 8) | width) as u64;
    for start in (0..input.len().max(1)).step_by(BLOCK_BYTES) {
        let end = input.len().min(start + BLOCK_BYTES);
        compress(&mut hash, block_of(&input[start..end]), end as u64, end == input.len(), zeros);
    }
    zeros.apply(&mut hash);
    hash.iter().flat_map(|word| word.to_le_bytes()).take(width).collect()
}

fn compress(hash: &mut [u64; 8], mut block: [u64; 16], bytes_so_far: u64, is_last: bool, zeros: LeadingZeros) {
    let mut state: [u64; 16] = std::array::from_fn(|word| if word < 8 { hash[word] } else { IV[word - 8] });
    zeros.apply(&mut block);
    zeros.apply(&mut state);
    state[12] ^= bytes_so_far;
    state[14] ^= if is_last { u64::MAX } else { 0 };
    for schedule in SCHEDULES.iter().cycle().take(ROUNDS) {
        let pair = |step: usize| [60, 56].map(|shift| block[((schedule >> (shift - 8 * step)) & 15) as usize]);
        columns_then_diagonals!(|step, corners| quarter(&mut state, corners, pair(step), zeros));
    }
    (0..8).for_each(|word| hash[word] ^= state[word] ^ state[word + 8]);
}

#[inline(always)]
fn quarter(state: &mut [u64; 16], corners: [usize; 4], [first, second]: [u64; 2], zeros: LeadingZeros) {
    let [mut a, mut b, mut c, mut d] = corners.map(|corner| state[corner]);
    for (word, [early, late]) in [(first, [32, 24]), (second, [16, 63])] {
        a = a.wrapping_add(b).wrapping_add(word);
        d = (d ^ a).rotate_right(early);
        c = c.wrapping_add(d);
        b = (b ^ c).rotate_right(late);
    }
    state[corners[0]] = a;
    zeros.apply(state);
    (state[corners[1]], state[corners[2]], state[corners[3]]) = (b, c, d);
}

pub(in crate::jets) fn hash(
    budget: &Budget,
    (message, key, width): (Octs, Octs, usize),
    zeros: LeadingZeros,
) -> JetResult {
    let key = Octs { width: key.width.min(MOST_BYTES), ..key }.high_first(budget)?;
    Ok(from_high_first(&digest(&key, &message.high_first(budget)?, width.clamp(1, MOST_BYTES), zeros)))
}

fn blake2b(context: &Context, sample: (Octs, Octs, usize)) -> JetResult {
    hash(context.budget, sample, LeadingZeros::Move)
}
