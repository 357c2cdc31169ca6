//! Keccak, SHA-3 and SHAKE: one sponge, with different rates and paddings.

use dashu_int::UBig;
use keccak::Keccak;

use super::octs::Octs;
use crate::jets::Entry;
use crate::jets::cost::reserve;
use crate::nock::{Context, JetResult};

macro_rules! fixed {
    ($family:literal, $bits:literal, $padding:expr) => {
        gate!(
            concat!($family, "-", $bits, ":keccak:crypto"),
            |context, message| sponge(context, $bits, $padding, $bits, message),
            concat!("(", $family, "-", $bits, ":keccak:crypto a)"),
            [Octs]
        )
    };
}

macro_rules! extendable {
    ($family:literal, $strength:literal, $padding:expr) => {
        pair!(
            concat!($family, "-", $strength, ":keccak:crypto"),
            |context, bits, message| sponge(context, $strength, $padding, bits, message),
            concat!("(", $family, "-", $strength, ":keccak:crypto (add b (mul 8 -.a)) a)"),
            [Octs, Tiny]
        )
    };
}

pub(super) const JETS: &[Entry] = &[
    fixed!("keccak", 224, 0x01),
    fixed!("keccak", 256, 0x01),
    fixed!("keccak", 384, 0x01),
    fixed!("keccak", 512, 0x01),
    fixed!("sha3", 224, 0x06),
    fixed!("sha3", 256, 0x06),
    fixed!("sha3", 384, 0x06),
    fixed!("sha3", 512, 0x06),
    extendable!("shake", 128, 0x1f),
    extendable!("shake", 256, 0x1f),
    extendable!("rawshake", 128, 0x07),
    extendable!("rawshake", 256, 0x07),
];

const STATE_BYTES: usize = 200;

/// The message has its low byte first, and the hash its high byte. The capacity is twice `strength` bits.
fn sponge(context: &Context, strength: usize, padding: u8, bits: usize, message: Octs) -> JetResult {
    let rate = STATE_BYTES - strength / 4;
    let mut input = message.low_first(context.budget)?;
    reserve(context.budget, bits)?;
    context.budget.spend((STATE_BYTES + bits / 8) as u64)?;
    input.push(padding);
    let length = input.len().next_multiple_of(rate);
    input.resize(length, 0);
    input[length - 1] |= 0x80;

    let (mut state, mut output) = ([0; 25], Vec::new());
    Keccak::new().with_f1600(|permute| {
        for block in input.chunks(rate) {
            state.iter_mut().zip(block.as_chunks().0).for_each(|(lane, bytes)| *lane ^= u64::from_le_bytes(*bytes));
            permute(&mut state);
        }
        loop {
            output.extend(state[..rate / 8].iter().flat_map(|lane| lane.to_le_bytes()));
            if 8 * output.len() >= bits {
                break;
            }
            permute(&mut state);
        }
    });
    Ok((UBig::from_be_bytes(&output) >> (8 * output.len() - bits)).into())
}
