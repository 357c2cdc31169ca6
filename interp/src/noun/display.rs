//! Nouns as plain text: decimal atoms, and right-nested cells flattened, as in `[1 [2 3] 4]`.

use std::fmt;

use smallvec::SmallVec;

use super::{Atom, Noun, View};

/// Where `Debug` and `Display` give up, since a small noun can spell an enormous tree.
const DISPLAY_BYTES: usize = 1 << 20;
const TYPICAL_BYTES: usize = 256;

/// How atoms are written.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Spelling {
    Numbers,
    Names,
}

impl Noun {
    /// The noun as text, or nothing if that would be longer than `max_bytes`.
    pub fn to_plain_text(&self, max_bytes: usize) -> Option<String> {
        let (text, is_whole) = self.text_within(max_bytes, Spelling::Numbers);
        is_whole.then_some(text)
    }

    /// The same, with the atoms that spell names of two or more characters shown as such: `[%dtls %sand %ud 1]`. The
    /// bound is still on the plain text.
    pub fn to_text_with_names(&self, max_bytes: usize) -> Option<String> {
        let (text, is_whole) = self.text_within(max_bytes, Spelling::Names);
        is_whole.then_some(text)
    }

    /// As much of the text as was written, and whether that is all of it and within the bound.
    fn text_within(&self, max_bytes: usize, spelling: Spelling) -> (String, bool) {
        let (mut text, mut open_tails) = (Vec::with_capacity(TYPICAL_BYTES), SmallVec::<[&Noun; 32]>::new());
        let (mut noun, mut in_tail, mut bytes_saved) = (self, false, 0);
        let is_whole = loop {
            match noun.view() {
                _ if text.len() + bytes_saved > max_bytes => break false,
                View::Cell(head, tail) => {
                    if !in_tail {
                        text.push(b'[');
                    }
                    open_tails.push(tail);
                    (noun, in_tail) = (head, false);
                }
                View::Atom(atom) if atom.as_big().is_some() && atom.bit_len() / 4 > max_bytes => break false,
                View::Atom(atom) => {
                    bytes_saved += write_atom(&mut text, atom, spelling);
                    if in_tail {
                        text.push(b']');
                    }
                    let Some(tail) = open_tails.pop() else { break text.len() + bytes_saved <= max_bytes };
                    text.push(b' ');
                    (noun, in_tail) = (tail, true);
                }
            }
        };
        (String::from_utf8(text).expect("it is all ASCII"), is_whole)
    }

    /// Reads what [`Noun::to_plain_text`] writes.
    pub fn from_plain_text(text: &str) -> Option<Noun> {
        let mut open: Vec<Vec<Noun>> = Vec::new();
        let mut items = Vec::new();
        let mut rest = text.trim_start();
        while let Some(first) = rest.bytes().next() {
            let mut length = 1;
            match first {
                b'[' => open.push(std::mem::take(&mut items)),
                b']' => {
                    let mut parts = std::mem::replace(&mut items, open.pop()?);
                    let last = parts.pop().filter(|_| !parts.is_empty())?;
                    items.push(Noun::list_onto(parts, last));
                }
                _ => {
                    length = rest.bytes().take_while(u8::is_ascii_digit).count();
                    items.push(rest[..length].parse::<dashu_int::UBig>().ok()?.into());
                }
            }
            rest = rest[length..].trim_start();
        }
        items.pop().filter(|_| items.is_empty() && open.is_empty())
    }
}

/// Gives how much longer the number would have been.
#[inline]
fn write_atom(text: &mut Vec<u8>, atom: &Atom, spelling: Spelling) -> usize {
    if let Some(digit @ ..10) = atom.as_small() {
        text.push(b'0' + digit as u8);
        return 0;
    }
    let Some(mut small) = atom.as_small() else {
        let digits = atom.to_big().to_string();
        if spelling == Spelling::Names && write_name(text, &atom.to_bytes()) {
            return digits.len() - (1 + atom.byte_len());
        }
        text.extend_from_slice(digits.as_bytes());
        return 0;
    };
    if spelling == Spelling::Names && write_name(text, &small.to_le_bytes()[..atom.byte_len()]) {
        return small.ilog10() as usize - atom.byte_len();
    }
    let start = text.len();
    while small >= 10 {
        text.push(b'0' + (small % 10) as u8);
        small /= 10;
    }
    text.push(b'0' + small as u8);
    text[start..].reverse();
    0
}

#[inline]
fn write_name(text: &mut Vec<u8>, bytes: &[u8]) -> bool {
    let is_name = matches!(bytes, [b'a'..=b'z', _, ..])
        && bytes.iter().all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'-'));
    if is_name {
        text.push(b'%');
        text.extend_from_slice(bytes);
    }
    is_name
}

impl fmt::Display for Noun {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (text, is_whole) = self.text_within(DISPLAY_BYTES, Spelling::Numbers);
        write!(formatter, "{text}{}", if is_whole { "" } else { "..." })
    }
}

impl fmt::Display for Atom {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.as_small() {
            Some(small) => fmt::Display::fmt(&small, formatter),
            None => fmt::Display::fmt(&*self.to_big(), formatter),
        }
    }
}

impl fmt::Debug for Noun {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

impl fmt::Debug for Atom {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}
