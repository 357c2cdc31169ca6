//! Bit fields, `+muk` and `+cue`.

use super::{Conduct, crashing, is_direct, only_if};
use crate::jets::argument::{items, punt, read};
use crate::jets::bit_string::Builder;
use crate::nock::{JetCall, JetResult};
use crate::noun::{Atom, Noun};

/// The width of a bite that is counted in bits, unless that is one bit.
#[inline]
pub(super) fn field_width(sample: &Noun) -> JetResult<usize> {
    let ((block, width), _): ((usize, usize), &Noun) = read(sample)?;
    only_if(block == 0 && width != 1).map(|()| width)
}

pub(super) fn odd_field(call: &JetCall) -> JetResult<Conduct> {
    let width = field_width(call.sample)?;
    only_if(width == 0 || (32..1 << 31).contains(&width)).map(|()| Conduct::Bail("fail"))
}

/// For the arms that are made of `+rip` and `+rep`.
pub(super) fn any_field(call: &JetCall) -> JetResult<Conduct> {
    field_width(call.sample).map(|_| Conduct::Nock)
}

pub(super) fn wide_item(call: &JetCall) -> JetResult<Conduct> {
    only_if(field_width(call.sample)? < 32)?;
    let [_, list] = read(call.sample)?;
    let is_wide = |item: &Noun| item.as_atom().is_some_and(|item| !is_direct(item));
    only_if(items(call.context.budget, list)?.any(is_wide)).map(|()| Conduct::Bail("fail"))
}

pub(super) fn long_key(call: &JetCall) -> JetResult<Conduct> {
    let (_, length, key): (&Atom, usize, &Atom) = read(call.sample)?;
    only_if(key.byte_len() > length)?;
    crashing(call)
}

/// Reads a jam for its shape alone, as far as the first reference that is written in more than 62 bits.
pub(super) fn long_reference(call: &JetCall) -> JetResult<Conduct> {
    const MOST_BITS: usize = 62;
    let jam = read::<&Atom>(call.sample)?.to_big();
    let word = |index: usize| u128::from(jam.as_words().get(index).copied().unwrap_or(0));
    let window = |start: usize| ((word(start / 64 + 1) << 64 | word(start / 64)) >> (start % 64)) as u64;
    let (mut position, mut wanted) = (0_usize, 1_usize);
    while wanted > 0 {
        let (start, tag) = (position, window(position) & 3);
        if tag == 1 {
            (position, wanted) = (position + 2, wanted + 1);
            continue;
        }
        position += if tag == 3 { 2 } else { 1 };
        let zeros = window(position).trailing_zeros() as usize;
        only_if(zeros < 32)?;
        let length = zeros.checked_sub(1).map_or(0, |top| (1 << top) | (window(position + zeros + 1) % (1 << top)));
        if tag == 3 && length as usize > MOST_BITS {
            return reached(call, start, wanted);
        }
        (position, wanted) = (position + (2 * zeros).max(1) + length as usize, wanted - 1);
    }
    punt()
}

/// Vere gets as far as `end`, where `wanted` nouns are still to come, unless a reference before that dangles.
fn reached(call: &JetCall, end: usize, wanted: usize) -> JetResult<Conduct> {
    const JAM_OF_ZERO: u64 = 2;
    let mut mended = Builder::new(call.context.budget);
    mended.push(read(call.sample)?, end)?;
    (0..wanted).try_for_each(|_| mended.push(&JAM_OF_ZERO.into(), 2))?;
    only_if(call.hoon_on(&mended.finish().into())?.is_some()).map(|()| Conduct::Bail("meme"))
}
