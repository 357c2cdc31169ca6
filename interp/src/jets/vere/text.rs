//! Reading and printing atoms, lines and JSON.

use dashu_int::UBig;

use super::{Conduct, as_if_given, giving, only_if};
use crate::aura::phonetic::{Syllable, unscramble};
use crate::cell;
use crate::jets::argument::read;
use crate::jets::bit_string::slice;
use crate::jets::zuse::json;
use crate::nock::{JetCall, JetResult, Stop};
use crate::noun::{Atom, Noun};

/// The letters of a short aura, padded with zeros.
type ShortAura = [u8; 4];

const DA: ShortAura = *b"da\0\0";
const P: ShortAura = *b"p\0\0\0";
pub(super) const TAS: ShortAura = *b"tas\0";
const UD: ShortAura = *b"ud\0\0";

#[inline]
pub(super) fn short_aura(aura: &Noun) -> Option<ShortAura> {
    Some(u32::try_from(aura.as_small()?).ok()?.to_le_bytes())
}

/// The bytes of the second half of the sample, if the first is one of these auras.
#[inline]
fn text_for(call: &JetCall, auras: &[ShortAura]) -> JetResult<Vec<u8>> {
    only_if(call.sample.head().and_then(short_aura).is_some_and(|aura| auras.contains(&aura)))?;
    read(call.sample).map(|(_, text): (&Noun, &Atom)| text.to_bytes())
}

pub(super) fn gap_in_decimal(call: &JetCall) -> JetResult<Conduct> {
    only_if(text_for(call, &[UD])?.iter().any(|byte| !matches!(byte, b'0'..=b'9' | b'.')))?;
    giving(call, Noun::unit(None))
}

pub(super) fn leading_zero_syllable(call: &JetCall) -> JetResult<Conduct> {
    let text = text_for(call, &[P])?;
    only_if(text.starts_with(b"~doz"))?;
    giving(call, Noun::unit(Some(ship(&text).ok_or(Stop::Punt)?.into())))
}

/// The names that Vere reads by itself: one syllable, one to four words, or eight.
fn ship(text: &[u8]) -> Option<Atom> {
    const LONGEST: &[u8] = b"~......-......-......-......--......-......-......-......";
    let fits = |(byte, wanted): (&u8, &u8)| *wanted == b'.' || byte == wanted;
    if ![4, 7, 14, 21, 28, LONGEST.len()].contains(&text.len()) || !text.iter().zip(LONGEST).all(fits) {
        return None;
    }
    let letters: Vec<u8> =
        text.iter().zip(LONGEST).filter(|(_, place)| **place == b'.').map(|(byte, _)| *byte).collect();
    let syllables = letters.as_chunks().0.iter().rev().zip([Syllable::Suffix, Syllable::Prefix].into_iter().cycle());
    let bytes: Option<Vec<u8>> = syllables.map(|(letters, kind)| kind.value_of(*letters)).collect();
    let number = Atom::from_bytes(&bytes?);
    Some(if text.len() == LONGEST.len() { number } else { unscramble(&number) })
}

pub(super) fn zero_byte_in_text(call: &JetCall) -> JetResult<Conduct> {
    let text = text_for(call, &[P, DA, TAS])?;
    let (aura, whole): (&Atom, &Atom) = read(call.sample)?;
    let start = &text[..text.iter().position(|byte| *byte == 0).ok_or(Stop::Punt)?];
    let value = if aura.is_text("p") {
        ship(start).map(Noun::from)
    } else if start.starts_with(b"~0") {
        // Vere leaves the year 0 to the Hoon.
        None
    } else {
        let read = call.hoon_on(&cell![aura, Atom::from_bytes(start)])?;
        read.as_ref().and_then(Noun::tail).map(|date| if aura.is_text("da") { date.clone() } else { whole.into() })
    };
    giving(call, Noun::unit(Some(value.ok_or(Stop::Punt)?)))
}

pub(super) fn zero_byte_in_term(call: &JetCall) -> JetResult<Conduct> {
    let text = text_for(call, &[TAS])?;
    only_if(text.contains(&0))?;
    giving(call, Atom::from_bytes(&text))
}

/// Vere compares two auras byte by byte, until it meets a final capital letter.
pub(super) fn zero_byte_in_aura(call: &JetCall) -> JetResult<Conduct> {
    let (outer, inner): (&Atom, &Atom) = read(call.sample)?;
    let (outer, inner) = (outer.to_bytes(), inner.to_bytes());
    only_if(outer.contains(&0) || inner.contains(&0))?;
    let name_length = |aura: &[u8]| aura.len() - usize::from(aura.last().is_some_and(u8::is_ascii_uppercase));
    let shared = name_length(&outer).min(name_length(&inner));
    only_if(outer[..shared] != inner[..shared])?;
    giving(call, Noun::loobean(false))
}

pub(super) fn long_syllable(call: &JetCall) -> JetResult<Conduct> {
    let letters: &Atom = read(call.sample)?;
    only_if(letters.byte_len() > 3)?;
    as_if_given(call, slice(call.context.budget, letters, 0, 24)?.into())
}

pub(super) fn final_newline(call: &JetCall) -> JetResult<Conduct> {
    let text: &Atom = read(call.sample)?;
    only_if(&*text.to_big() >> (8 * text.byte_len().saturating_sub(1)) == UBig::from(b'\n'))?;
    let lines = call.hoon()?.ok_or(Stop::Punt)?;
    let mut lines: Vec<Noun> = lines.items().cloned().collect();
    lines.pop();
    Ok(Conduct::Product(Noun::list(lines)))
}

pub(super) fn escaped_zero(call: &JetCall) -> JetResult<Conduct> {
    let text = read::<&Atom>(call.sample)?.to_bytes();
    only_if(text.windows(6).any(|six| six == br"\u0000"))?;
    giving(call, json::decode_bytes(call.context.budget, &text, json::EscapedZero::Kept)?)
}

pub(super) fn byte_like_end_of_file(call: &JetCall) -> JetResult<()> {
    let text = read::<&Atom>(call.sample)?.to_bytes();
    only_if(text.iter().filter(|byte| !b" \t\n\r".contains(byte)).eq([&0xff]))
}
