//! HMAC and PBKDF2 over any hash, which is a gate in the sample and is called as one.

use dashu_int::UBig;

use super::octs::{Octs, from_high_first};
use crate::cell;
use crate::jets::Entry;
use crate::jets::argument::{punt, read};
use crate::jets::bit_string::{shift_left, slice, span};
use crate::jets::cost::{pay_bits, reserve};
use crate::nock::{Context, Failure, JetResult};
use crate::noun::{Atom, Noun};

pub(super) const JETS: &[Entry] = &[
    gate!(
        "hmac:hmac:crypto",
        hmac,
        "=,(hmac:crypto [(hmac-sha1l a b) (hmac-sha256l b a) (hmac-sha512l a b) (hmac [mug c d] a b)])",
        [Octs, Octs, Tiny, Tiny]
    ),
    gate!(
        "pbkdf:pbkdf:crypto",
        derive_key,
        "=,(pbkdf:crypto [(hmac-sha1d a b +(c) -.a) (hmac-sha512l b a +(c) -.a) (pbkdf [mug d] a b c -.b)])",
        [Octs, Octs, Tiny, Tiny]
    ),
];

/// Whether the Hoon of PBKDF2 takes so many iterations and bytes of output.
pub(super) fn can_derive(iterations: usize, width: usize) -> bool {
    (1..=1 << 28).contains(&iterations) && (1..=1 << 30).contains(&width)
}

/// A hash with the widths of its block and its product, a key, and a message.
type HmacSample<'a> = ((&'a Noun, usize, usize), Octs<'a>, Octs<'a>);

fn hmac(context: &Context, sample @ ((_, block, _), ..): HmacSample) -> JetResult {
    with_padding(context, sample, block)
}

/// The two paddings are mixed into so many of the key's low bytes, which should be all.
pub(in crate::jets) fn with_padding(
    context: &Context,
    ((hash, block, width), key, message): HmacSample,
    padded: usize,
) -> JetResult {
    let (budget, hash) = (context.budget, context.gate(hash));
    reserve(budget, span(3, block.max(width).max(key.width).max(message.width)))?;
    let cut = |octs: Octs| slice(budget, octs.data, 0, span(3, octs.width));
    let (key, key_width) = match Noun::from(cut(key)?) {
        long if key.width > block => (hash.call_pair((key.width as u64).into(), long)?, width),
        short => (short, key.width),
    };
    let key = shift_left(budget, read(&key)?, span(3, block.saturating_sub(key_width)))?;
    let hash_after_key = |padding: u8, text: &Atom, width: usize| -> JetResult {
        let padded_key = (&*key.to_big() ^ UBig::from_le_bytes(&vec![padding; padded])).into();
        let input = &*shift_left(budget, &padded_key, span(3, width))?.to_big() + &*text.to_big();
        Ok(hash.call_pair(((block + width) as u64).into(), input.into())?)
    };
    let inner = hash_after_key(0x36, &cut(message)?, message.width)?;
    hash_after_key(0x5c, read(&inner)?, width)
}

/// The password and the salt have their low byte first, but the gate is given them the other way round.
fn derive_key(
    context: &Context,
    ((keyed_hash, block), password, (salt, iterations, width)): ((&Noun, usize), Octs, (Octs, usize, usize)),
) -> JetResult {
    if block == 0 || !can_derive(iterations, width) {
        return punt();
    }
    let (budget, keyed_hash) = (context.budget, context.gate(keyed_hash));
    reserve(budget, span(3, width.saturating_add(block)))?;
    let as_byts = |bytes: &[u8]| cell![bytes.len() as u64, from_high_first(bytes)];
    let (key, salt) = (as_byts(&password.low_first(budget)?), salt.low_first(budget)?);
    // The Hoon calls the gate under a `~|`, so only it can give the trace of a crash.
    let authenticate = |message| match keyed_hash.call_pair(key.clone(), message) {
        Err(Failure::Crash(_)) => punt(),
        result => Ok(result?),
    };
    let mut output = Vec::new();
    for index in 1..=width.div_ceil(block) as u32 {
        pay_bits(budget, span(3, salt.len()))?;
        let (mut message, mut sum) = (as_byts(&[&salt[..], &index.to_be_bytes()].concat()), UBig::ZERO);
        for _ in 0..iterations {
            let link = slice(budget, read(&authenticate(message)?)?, 0, span(3, block))?;
            pay_bits(budget, span(3, block))?;
            sum ^= &*link.to_big();
            message = cell![block as u64, link];
        }
        output.extend(Octs { width: block, data: &sum.into() }.high_first(budget)?);
    }
    Ok(from_high_first(&output[..width]))
}
