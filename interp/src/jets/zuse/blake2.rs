//! BLAKE2b.

use super::octs::{Octs, from_high_first};
use crate::jets::Entry;
use crate::nock::{Context, JetResult};

pub(super) const JETS: &[Entry] = &[gate!(
    "blake2b:blake:crypto",
    blake2b,
    "(blake2b:blake:crypto a ?:((lth d 4) [0 +.b] b) c)",
    [Octs, Octs, Count, Tiny]
)];

const MOST_BYTES: usize = 64;

/// The key and the width are at most 64 bytes, and the width at least one.
pub(super) fn digest(key: &[u8], message: &[u8], width: usize) -> Vec<u8> {
    let mut parameters = blake2b_simd::Params::new();
    parameters.hash_length(width).key(&as_zuse_reads(key)).hash(&as_zuse_reads(message)).as_bytes().to_vec()
}

/// The Hoon loses the words of zeros that start a block, and pads its end instead. Vere's jet follows RFC 7693.
fn as_zuse_reads(bytes: &[u8]) -> Vec<u8> {
    let mut bytes = bytes.to_vec();
    for block in bytes.chunks_mut(blake2b_simd::BLOCKBYTES) {
        let zero_words = block.iter().take_while(|byte| **byte == 0).count() / 8;
        block.rotate_left(8 * zero_words);
    }
    bytes
}

fn blake2b(context: &Context, (message, key, width): (Octs, Octs, usize)) -> JetResult {
    let key = Octs { width: key.width.min(MOST_BYTES), ..key }.high_first(context.budget)?;
    Ok(from_high_first(&digest(&key, &message.high_first(context.budget)?, width.clamp(1, MOST_BYTES))))
}
