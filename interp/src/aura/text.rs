//! Text in atoms: UTF-8 and UTF-32, the escapes that make text safe in a path, and sanity.
//!
//! Hoon's UTF-8 is its own: it allows surrogates and code points up to 2^21, and no control character but newline.

use super::AuraFault;
use crate::noun::{Atom, Term};

/// The bytes that an atom would keep, which cannot end in zeros.
pub(crate) fn without_padding(bytes: &[u8]) -> &[u8] {
    &bytes[..bytes.iter().rposition(|byte| *byte != 0).map_or(0, |last| last + 1)]
}

/// How many bytes the character that starts with this one has (`+teff`).
fn character_length(first: u8) -> Option<usize> {
    match first {
        b'\n' | 32..=127 => Some(1),
        128..=223 => Some(2),
        224..=239 => Some(3),
        240.. => Some(4),
        _ => None,
    }
}

fn push_utf8(point: u32, text: &mut Vec<u8>) {
    let (first, continuations) = match point {
        0 => return,
        1..=0x7f => (point, 0),
        0x80..=0x7ff => (0xc0 | (point >> 6), 1),
        0x800..=0xffff => (0xe0 | (point >> 12), 2),
        _ => (0xf0 | ((point >> 18) & 7), 3),
    };
    text.push(first as u8);
    text.extend((0..continuations).rev().map(|index| 0x80 | ((point >> (6 * index)) as u8 & 0x3f)));
}

fn code_points(mut text: &[u8]) -> Result<Vec<u32>, AuraFault> {
    let (mut points, mut encoded) = (Vec::new(), Vec::new());
    while let Some(&first) = text.first() {
        let (character, rest) =
            character_length(first).and_then(|length| text.split_at_checked(length)).ok_or(AuraFault::Crash(None))?;
        let high_bits = if first < 128 { first } else { first & (0x7f >> character.len()) };
        let point =
            character[1..].iter().fold(high_bits.into(), |point: u32, byte| (point << 6) | u32::from(byte & 0x3f));
        encoded.clear();
        push_utf8(point, &mut encoded);
        if encoded != character {
            return Err(AuraFault::Crash(None));
        }
        points.push(point);
        text = rest;
    }
    Ok(points)
}

/// UTF-8 to an atom of 32-bit code points (`+taft`).
pub fn to_utf32(text: &[u8]) -> Result<Atom, AuraFault> {
    code_points(text).map(join_points)
}

pub(super) fn join_points(points: impl IntoIterator<Item = u32>) -> Atom {
    Atom::from_bytes(&points.into_iter().flat_map(u32::to_le_bytes).collect::<Vec<u8>>())
}

/// The 32-bit words of an atom, lowest first.
pub(super) fn split_points(value: &Atom) -> impl Iterator<Item = u32> {
    let mut bytes = value.to_bytes();
    bytes.resize(bytes.len().next_multiple_of(4), 0);
    (0..bytes.len()).step_by(4).map(move |at| u32::from_le_bytes(std::array::from_fn(|index| bytes[at + index])))
}

/// An atom of 32-bit code points to UTF-8 (`+tuft`).
pub(crate) fn from_utf32(points: &Atom) -> Vec<u8> {
    let mut text = Vec::new();
    split_points(points).for_each(|point| push_utf8(point, &mut text));
    text
}

/// Any text in the characters of a knot (`+wood`).
pub(crate) fn escape_cord(text: &[u8]) -> Result<Vec<u8>, AuraFault> {
    code_points(text).map(escape_points)
}

pub(super) fn escape_points(points: Vec<u32>) -> Vec<u8> {
    let mut escaped = Vec::with_capacity(points.len());
    for point in points {
        match u8::try_from(point) {
            Ok(plain @ (b'a'..=b'z' | b'0'..=b'9' | b'-')) => escaped.push(plain),
            Ok(b' ') => escaped.push(b'.'),
            Ok(mark @ (b'.' | b'~')) => escaped.extend([b'~', mark]),
            _ => escaped.extend(format!("~{point:x}.").bytes()),
        }
    }
    escaped
}

/// A knot without underscores (`+wack`).
pub(super) fn escape_knot(knot: &[u8], escaped: &mut Vec<u8>) {
    for byte in knot {
        match byte {
            0 => {}
            b'~' => escaped.extend(b"~~"),
            b'_' => escaped.extend(b"~-"),
            _ => escaped.push(*byte),
        }
    }
}

/// Undoes [`escape_knot`] (`+wick`).
pub(super) fn unescape_knot(escaped: &[u8]) -> Option<Vec<u8>> {
    let mut bytes = escaped.iter();
    let mut knot = Vec::with_capacity(escaped.len());
    while let Some(&byte) = bytes.next() {
        knot.push(match (byte == b'~').then(|| bytes.next()) {
            None => byte,
            Some(Some(b'~')) => b'~',
            Some(Some(b'-')) => b'_',
            Some(_) => return None,
        });
    }
    Some(knot)
}

/// Anything but a control character (`+prn`).
pub(crate) fn is_printable(byte: u8) -> bool {
    !byte.is_ascii_control()
}

pub(crate) fn is_term_byte(byte: u8) -> bool {
    matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'-')
}

pub(super) fn is_knot_byte(byte: u8) -> bool {
    is_term_byte(byte) || matches!(byte, b'.' | b'~' | b'_')
}

/// Whether an atom is a proper value of an aura (`+sane`). Only the text auras refuse any.
pub fn is_sane(aura: &Term, value: &Atom) -> bool {
    match aura.to_bytes().as_slice() {
        b"tas" => {
            let bytes = value.to_bytes();
            bytes.first().is_none_or(u8::is_ascii_lowercase) && bytes.into_iter().all(is_term_byte)
        }
        b"ta" => value.to_bytes().into_iter().all(is_knot_byte),
        [b't', ..] => is_sane_cord(&value.to_bytes()),
        _ => true,
    }
}

fn is_sane_cord(mut text: &[u8]) -> bool {
    while let Some(&first) = text.first() {
        match character_length(first).and_then(|length| text.split_at_checked(length)) {
            Some((character, rest)) if character[1..].iter().all(|byte| *byte >= 128) => text = rest,
            _ => return false,
        }
    }
    true
}
