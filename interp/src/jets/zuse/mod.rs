//! Native versions of the arms of `zuse.hoon` and `lull.hoon`, one file per family. Only a real kernel has these arms.
//!
//! A jet here is named by its wing, `puck:ed:crypto`, and then stands for exactly the gate that the wing gives. One that
//! reads a sample from its context is named by its hints, `aes/ecba/en`.

/// One round of BLAKE or ChaCha on a square of sixteen words: a step for each four, which is also given its number. It is
/// spelled out so that every index is a constant.
macro_rules! columns_then_diagonals {
    (|$number:pat_param, $corners:ident| $step:expr) => {
        columns_then_diagonals!($number, $corners, $step;
            0 [0, 4, 8, 12] 1 [1, 5, 9, 13] 2 [2, 6, 10, 14] 3 [3, 7, 11, 15]
            4 [0, 5, 10, 15] 5 [1, 6, 11, 12] 6 [2, 7, 8, 13] 7 [3, 4, 9, 14])
    };
    ($number:pat, $corners:ident, $step:expr; $($count:literal $indices:tt)*) => {
        $({
            let ($number, $corners): (usize, [usize; 4]) = ($count, $indices);
            $step;
        })*
    };
}

pub(super) mod aes;
pub(super) mod argon2;
mod base16;
pub(super) mod blake2;
mod blake3;
mod chacha;
mod checksums;
pub(super) mod curve;
mod differ;
pub(super) mod ed25519;
pub(super) mod hmac;
pub(super) mod json;
mod keccak;
mod lines;
pub(super) mod octs;
pub(super) mod plot;
mod ripemd;
pub(super) mod samples;
pub(super) mod scrypt;
pub(super) mod secp256k1;

use super::Entry;

const FAMILIES: &[&[Entry]] = &[
    aes::KEY_128,
    aes::KEY_192,
    aes::KEY_256,
    argon2::JETS,
    base16::JETS,
    blake2::JETS,
    blake3::JETS,
    chacha::JETS,
    checksums::JETS,
    differ::JETS,
    ed25519::JETS,
    hmac::JETS,
    json::JETS,
    keccak::JETS,
    lines::JETS,
    plot::JETS,
    ripemd::JETS,
    scrypt::JETS,
    secp256k1::JETS,
];

/// Each jet, with a probe that needs zuse as its subject.
pub fn entries() -> impl Iterator<Item = &'static Entry> {
    FAMILIES.iter().copied().flatten()
}
