//! AES and ChaCha.

use super::{Conduct, as_if_given, giving, only_if};
use crate::cell;
use crate::jets::argument::{read, read_at};
use crate::jets::bit_string::slice;
use crate::jets::zuse::aes;
use crate::jets::zuse::octs::{Octs, from_high_first};
use crate::nock::{JetCall, JetResult};
use crate::noun::{Atom, Noun};

pub(super) fn empty_text(call: &JetCall) -> JetResult<Conduct> {
    only_if(call.sample.is_zero())?;
    giving(call, Noun::ZERO)
}

/// The text that RFC 5297 opens, if it is authentic. Vere leaves a key that is too wide to the Hoon.
fn unsealed<const KEY: usize>(call: &JetCall) -> JetResult<Option<Noun>> {
    let (budget, (keys, associated)) = (call.context.budget, read_at::<(&Atom, &Noun)>(call.gate, 30)?);
    let (iv, sealed): (u128, Octs) = read(call.sample)?;
    only_if(keys.byte_len() <= 2 * KEY)?;
    let plain = from_high_first(&aes::apply_synthetic_stream::<KEY>(budget, keys, iv, sealed)?);
    let text = Octs { data: read(&plain)?, ..sealed };
    Ok((aes::synthetic_iv::<KEY>(budget, keys, associated, text)? == iv).then_some(plain))
}

/// Whether the Hoon opens the text, and to one that has no zeros for it to drop. Then Vere agrees.
fn opens_in_full(call: &JetCall) -> JetResult<bool> {
    let (_, width, _): (&Noun, usize, &Noun) = read(call.sample)?;
    Ok(call.hoon()?.as_ref().and_then(Noun::tail).and_then(Noun::as_atom).is_some_and(|it| it.byte_len() == width))
}

pub(super) fn forgery<const KEY: usize>(call: &JetCall) -> JetResult<Conduct> {
    only_if(!opens_in_full(call)? && unsealed::<KEY>(call)?.is_none()).map(|()| Conduct::Bail("evil"))
}

pub(super) fn fixed_widths<const KEY: usize>(call: &JetCall) -> JetResult<Conduct> {
    only_if(!opens_in_full(call)?)?;
    giving(call, Noun::unit(unsealed::<KEY>(call)?))
}

pub(super) fn wide_counter(call: &JetCall) -> JetResult<Conduct> {
    let [_, _, _, counter, _] = read::<[&Noun; 5]>(call.sample)?;
    only_if(read::<&Atom>(counter)?.bit_len() > 64).map(|()| Conduct::Bail("fail"))
}

pub(super) fn odd_rounds(call: &JetCall) -> JetResult<Conduct> {
    let (rounds, rest): (usize, &Noun) = read(call.sample)?;
    only_if(rounds % 2 == 1 && rounds < 1 << 31)?;
    as_if_given(call, cell![rounds as u64 - 1, rest])
}

pub(super) fn wide_nonce(call: &JetCall) -> JetResult<Conduct> {
    const NONCE_BITS: usize = 192;
    let (rounds, key, nonce): (usize, &Noun, &Atom) = read(call.sample)?;
    only_if(nonce.bit_len() > NONCE_BITS)?;
    as_if_given(call, cell![rounds as u64 & !1, key, slice(call.context.budget, nonce, 0, NONCE_BITS)?])
}
