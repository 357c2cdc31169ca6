//! Bit fields, `+muk` and `+cue`.

use dashu_base::BitTest;

use super::{Conduct, crashing, is_direct, only_if};
use crate::jets::argument::{items, punt, read};
use crate::jets::bit_string::Builder;
use crate::nock::{JetCall, JetResult};
use crate::noun::{Atom, Noun};

/// The width of a bite that is counted in bits, unless that is one bit.
#[inline]
pub(super) fn field_width(bite: &Noun) -> Option<usize> {
    let (block, width) = bite.as_cell()?;
    read(width).ok().filter(|width| block.is_zero() && *width != 1)
}

fn field_width_of(call: &JetCall) -> JetResult<usize> {
    call.sample.head().and_then(field_width).map_or_else(punt, Ok)
}

pub(super) fn odd_field(call: &JetCall) -> JetResult<Conduct> {
    only_if(!(1..32).contains(&field_width_of(call)?)).map(|()| Conduct::Bail("fail"))
}

/// For the arms that are made of `+rip` and `+rep`.
pub(super) fn any_field(call: &JetCall) -> JetResult<Conduct> {
    field_width_of(call).map(|_| Conduct::Nock)
}

pub(super) fn wide_item(call: &JetCall) -> JetResult<Conduct> {
    field_width_of(call)?;
    let [_, list] = read(call.sample)?;
    let is_wide = |item: &Noun| item.as_atom().is_some_and(|item| !is_direct(item));
    only_if(items(call.context.budget, list)?.any(is_wide)).map(|()| Conduct::Bail("fail"))
}

pub(super) fn no_fields(call: &JetCall) -> JetResult<()> {
    only_if((2..32).contains(&field_width_of(call)?) && call.sample.tail().is_some_and(Noun::is_zero))
}

pub(super) fn long_key(call: &JetCall) -> JetResult<Conduct> {
    let (_, length, key): (&Atom, usize, &Atom) = read(call.sample)?;
    only_if(key.byte_len() > length)?;
    crashing(call)
}

pub(super) fn long_reference(call: &JetCall) -> JetResult<Conduct> {
    let number = first_refused(call.sample).filter(|number| number.is_reference).map_or_else(punt, Ok)?;
    number.bail_if_reached(call, "meme")
}

pub(super) fn long_atom(call: &JetCall) -> JetResult<Conduct> {
    let number = first_refused(call.sample).filter(|number| !number.is_reference).map_or_else(punt, Ok)?;
    number.bail_if_reached(call, if (38..64).contains(&number.length_bits) { "fail" } else { "meme" })
}

/// An atom or a reference in a jam.
struct JammedNumber {
    start: usize,
    is_reference: bool,
    /// Of the number that says how many bits it has.
    length_bits: usize,
    /// How many nouns, itself included, the open cells still wait for.
    wanted: usize,
}

/// Reads a jam for its shape alone, as far as a reference of over 62 bits or an atom too large for a loom of 2 GiB.
fn first_refused(jam: &Noun) -> Option<JammedNumber> {
    let jam = jam.as_atom()?.to_big();
    let word = |index: usize| u128::from(jam.as_words().get(index).copied().unwrap_or(0));
    let window = |start: usize| (((word(start / 64 + 1) << 64) | word(start / 64)) >> (start % 64)) as u64;
    let (mut position, mut wanted) = (0, 1);
    while wanted > 0 {
        let (start, tag) = (position, window(position) & 3);
        if tag == 1 {
            (position, wanted) = (position + 2, wanted + 1);
            continue;
        }
        let is_reference = tag == 3;
        position += 1 + usize::from(is_reference);
        if position >= jam.bit_len() {
            break;
        }
        let length_bits = window(position).trailing_zeros() as usize;
        let length = length_bits.checked_sub(1).map_or(0, |top| (1 << top) | (window(position + top + 2) % (1 << top)));
        if length >= if is_reference { 63 } else { 1 << 34 } {
            return Some(JammedNumber { start, is_reference, length_bits, wanted });
        }
        (position, wanted) = (position + (2 * length_bits).max(1) + length as usize, wanted - 1);
    }
    None
}

impl JammedNumber {
    /// Vere gets this far unless an earlier reference dangles.
    fn bail_if_reached(&self, call: &JetCall, reason: &'static str) -> JetResult<Conduct> {
        const JAM_OF_ZERO: u64 = 2;
        let mut mended = Builder::new(call.context.budget);
        mended.push(read(call.sample)?, self.start)?;
        (0..self.wanted).try_for_each(|_| mended.push(&JAM_OF_ZERO.into(), 2))?;
        only_if(call.hoon_on(&mended.finish().into())?.is_some()).map(|()| Conduct::Bail(reason))
    }
}
