//! Hexadecimal text.

use super::octs::Octs;
use crate::cell;
use crate::jets::Entry;
use crate::jets::bit_string::span;
use crate::jets::cost::reserve;
use crate::nock::{Context, JetResult};
use crate::noun::{Atom, Noun};

pub(super) const JETS: &[Entry] = &[
    gate!("en:base16:mimes:html", encode, "(en:base16:mimes:html a)", [Octs]),
    gate!("de:base16:mimes:html", decode, "(de:base16:mimes:html a)", [Hexadecimal]),
];

fn encode(context: &Context, octs: Octs) -> JetResult {
    reserve(context.budget, span(4, octs.width))?;
    let digits = |byte: u8| [byte >> 4, byte & 15].map(|digit| b"0123456789abcdef"[usize::from(digit)]);
    let text: Vec<u8> = octs.high_first(context.budget)?.into_iter().flat_map(digits).collect();
    Ok(Atom::from_bytes(&text).into())
}

fn decode(context: &Context, text: &Atom) -> JetResult {
    let text = Octs::whole(text).low_first(context.budget)?;
    let byte =
        |pair: &[u8]| pair.iter().try_fold(0, |high, digit| Some(high << 4 | char::from(*digit).to_digit(16)? as u8));
    let bytes: Option<Vec<u8>> = text.rchunks(2).map(byte).collect();
    Ok(Noun::unit(bytes.map(|bytes| cell![bytes.len() as u64, Atom::from_bytes(&bytes)])))
}
