//! Hashes, checksums, and the keys that are derived with them.

use super::counts::beyond_word;
use super::{Conduct, as_if_given, giving, is_direct, only_if};
use crate::cell;
use crate::jets::argument::{read, read_at};
use crate::jets::bit_string::{slice, span};
use crate::jets::zuse::blake2::{self, LeadingZeros};
use crate::jets::zuse::octs::Octs;
use crate::jets::zuse::{argon2, hmac, scrypt};
use crate::nock::{JetCall, JetResult, Stop};
use crate::noun::{Atom, Noun};

/// Vere counts the words of HMAC's padding in one byte.
const PADDING_BYTES: usize = 4 * 256;

pub(super) fn zeros_in_blake2b(call: &JetCall) -> JetResult<Conduct> {
    giving(call, blake2::hash(call.context.budget, read(call.sample)?, LeadingZeros::Stay)?)
}

pub(super) fn zeros_in_argon2(call: &JetCall) -> JetResult<Conduct> {
    let (budget, parameters, texts) = (call.context.budget, read_at(call.gate, 510)?, read(call.sample)?);
    let seed = |zeros| argon2::seed(budget, &parameters, texts, zeros);
    only_if(seed(LeadingZeros::Stay)? != seed(LeadingZeros::Move)?)?;
    giving(call, argon2::derive(budget, &parameters, read_at(call.gate, 7)?, texts, LeadingZeros::Stay)?)
}

pub(super) fn ragged_blake3(call: &JetCall) -> JetResult<()> {
    let (width, _): (usize, Octs) = read(call.sample)?;
    only_if(width == 0 || (width % 4 != 0 && width < 1 << 32))
}

/// For `+hash` and `+chunk-output`, which take their key and flags from the door.
pub(super) fn surplus_in_blake3(call: &JetCall) -> JetResult<Conduct> {
    let (budget, (key, flags)) = (call.context.budget, read_at::<(&Atom, &Atom)>(call.gate, 30)?);
    let (first, message): (&Noun, Octs) = read(call.sample)?;
    only_if(key.byte_len() > 32 || flags.byte_len() > 1 || message.data.byte_len() > message.width)?;
    let door_sample = cell![slice(budget, key, 0, 256)?, slice(budget, flags, 0, 8)?];
    let gate = call.gate.clone().edit(&Atom::small(30), door_sample).ok_or(Stop::Punt)?;
    let sample = cell![first, message.width as u64, slice(budget, message.data, 0, span(3, message.width))?];
    giving(call, call.hoon_of(&gate, &sample)?.ok_or(Stop::Punt)?)
}

pub(super) fn indirect_in_compression(call: &JetCall) -> JetResult<()> {
    let [_, counter, _, length, flags] = read::<[&Noun; 5]>(call.sample)?;
    only_if(![read(counter)?, read(length)?, read(flags)?].into_iter().all(is_direct))
}

pub(super) fn bytes_in_compression(call: &JetCall) -> JetResult<Conduct> {
    let [chaining, counter, block, length, flags] = read(call.sample)?;
    let (length, flags) = (read::<usize>(length)? as u64, read::<usize>(flags)? as u64);
    only_if(length.max(flags) > 0xff)?;
    as_if_given(call, cell![chaining, counter, block, length & 0xff, flags & 0xff])
}

pub(super) fn data_without_width(call: &JetCall) -> JetResult<Conduct> {
    let Octs { width, data } = read(call.sample)?;
    only_if(width == 0 && !data.is_zero()).map(|()| Conduct::Crash)
}

fn hmac_block(call: &JetCall) -> JetResult<usize> {
    let ((_, block, _), _): ((&Noun, usize, &Noun), &Noun) = read(call.sample)?;
    only_if(block < 1 << 31).map(|()| block)
}

pub(super) fn padding_of_no_words(call: &JetCall) -> JetResult<()> {
    only_if(hmac_block(call)? % PADDING_BYTES > PADDING_BYTES - 4)
}

pub(super) fn long_block(call: &JetCall) -> JetResult<Conduct> {
    let block = hmac_block(call)?;
    only_if(block >= PADDING_BYTES)?;
    giving(call, hmac::with_padding(call.context, read(call.sample)?, block % PADDING_BYTES)?)
}

/// `ITEMS` is the length of the sample, which ends in the count of iterations and the width of the key.
pub(super) fn no_iterations<const ITEMS: usize>(call: &JetCall) -> JetResult<Conduct> {
    let mut items = read::<[&Noun; ITEMS]>(call.sample)?.map(Noun::clone);
    only_if(items[ITEMS - 2].is_zero())?;
    items[ITEMS - 2] = Noun::small(1);
    as_if_given(call, items.into_iter().rev().reduce(|rest, item| Noun::cell(item, rest)).ok_or(Stop::Punt)?)
}

pub(super) fn empty_pbkdf<const ITEMS: usize>(call: &JetCall) -> JetResult<Conduct> {
    let items = read::<[&Noun; ITEMS]>(call.sample)?;
    only_if(items[ITEMS - 1].is_zero() && read::<usize>(items[ITEMS - 2])? <= 1 << 28)?;
    Ok(Conduct::Product(Noun::ZERO))
}

/// The password, the salt and the costs in a sample of `+hsh` or `+hsl`.
fn scrypt_sample<'a>(call: &JetCall<'a>) -> JetResult<(Octs<'a>, Octs<'a>, scrypt::Costs)> {
    if call.arm().starts_with("hsh") {
        return read(call.sample).map(|(password, salt, costs)| (Octs::whole(password), Octs::whole(salt), costs));
    }
    let (data, width, (salt, salt_width, costs)) = read(call.sample)?;
    Ok((Octs { width, data }, Octs { width: salt_width, data: salt }, costs))
}

pub(super) fn empty_scrypt(call: &JetCall) -> JetResult<Conduct> {
    let (_, _, costs @ (_, _, (_, width))) = scrypt_sample(call)?;
    only_if(width == 0 && scrypt::is_affordable(costs)).map(|()| Conduct::Product(Noun::ZERO))
}

/// `axes` are those of the widths in the sample, which Vere reads as words. It also makes room for the key too soon.
pub(super) fn wide_scrypt(call: &JetCall, axes: &[u64]) -> JetResult<Conduct> {
    beyond_word(call, axes).or_else(|_| {
        let (_, _, costs @ (_, _, (_, width))) = scrypt_sample(call)?;
        only_if(width >= 1 << 31 && scrypt::is_affordable(costs)).map(|()| Conduct::Bail("meme"))
    })
}

pub(super) fn many_short_rows(call: &JetCall) -> JetResult<Conduct> {
    let (budget, (password, salt, costs)) = (call.context.budget, scrypt_sample(call)?);
    only_if(scrypt::is_affordable(costs) && !scrypt::has_few_enough_rows(costs))?;
    let key = scrypt::with_any_rows(budget, &password.low_first(budget)?, &salt.low_first(budget)?, costs)?;
    Ok(Conduct::Product(Atom::from_bytes(&key).into()))
}
