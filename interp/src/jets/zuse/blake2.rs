//! BLAKE2b.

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

/// What becomes of the words of zeros that start a block.
#[derive(Clone, Copy)]
pub(in crate::jets) enum LeadingZeros {
    /// As in RFC 7693.
    Stay,
    /// The Hoon loses them, and pads the block's end instead.
    Move,
}

impl LeadingZeros {
    fn apply(self, bytes: &[u8]) -> Vec<u8> {
        let mut bytes = bytes.to_vec();
        if let LeadingZeros::Move = self {
            for block in bytes.chunks_mut(blake2b_simd::BLOCKBYTES) {
                let zero_words = block.iter().take_while(|byte| **byte == 0).count() / 8;
                block.rotate_left(8 * zero_words);
            }
        }
        bytes
    }
}

pub(in crate::jets) fn moves_zeros(bytes: &[u8]) -> bool {
    LeadingZeros::Move.apply(bytes) != bytes
}

/// The key and the width are at most 64 bytes, and the width at least one.
pub(super) fn digest(key: &[u8], message: &[u8], width: usize, zeros: LeadingZeros) -> Vec<u8> {
    let mut parameters = blake2b_simd::Params::new();
    parameters.hash_length(width).key(&zeros.apply(key)).hash(&zeros.apply(message)).as_bytes().to_vec()
}

pub(in crate::jets) fn as_key(key: Octs) -> Octs {
    Octs { width: key.width.min(MOST_BYTES), ..key }
}

pub(in crate::jets) fn hash(
    budget: &Budget,
    (message, key, width): (Octs, Octs, usize),
    zeros: LeadingZeros,
) -> JetResult {
    let (key, message) = (as_key(key).high_first(budget)?, message.high_first(budget)?);
    Ok(from_high_first(&digest(&key, &message, width.clamp(1, MOST_BYTES), zeros)))
}

fn blake2b(context: &Context, sample: (Octs, Octs, usize)) -> JetResult {
    hash(context.budget, sample, LeadingZeros::Move)
}
