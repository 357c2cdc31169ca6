//! Nouns as text, with their names readable.

use std::fmt::Write;

use hoon_interp::noun::{Atom, Noun};

/// A noun with the atoms that spell names of two or more characters shown as such: `[%dtls %sand %ud 1]`.
pub fn with_terms(noun: &Noun, max_bytes: usize) -> Option<String> {
    let plain = noun.to_plain_text(max_bytes)?;
    let (bytes, mut text) = (plain.as_bytes(), String::with_capacity(plain.len()));
    let (mut copied, mut start) = (0, 0);
    while start < bytes.len() {
        let mut end = start;
        while end < bytes.len() && bytes[end].is_ascii_digit() {
            end += 1;
        }
        // No shorter number spells two characters of a name.
        if end - start >= 5
            && let Some(term) = as_term(&plain[start..end])
        {
            text.push_str(&plain[copied..start]);
            text.push('%');
            text.push_str(&term);
            copied = end;
        }
        start = end + 1;
    }
    Some(text + &plain[copied..])
}

fn as_term(digits: &str) -> Option<String> {
    let bytes = match digits.parse::<u64>() {
        Ok(word) => Atom::from(word).to_bytes(),
        Err(_) => Noun::from_plain_text(digits)?.as_atom()?.to_bytes(),
    };
    let is_term = matches!(bytes[..], [b'a'..=b'z', _, ..])
        && bytes.iter().all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'-'));
    String::from_utf8(bytes).ok().filter(|_| is_term)
}

/// The literal of a cord with these bytes, in printable ASCII.
pub(crate) fn cord(bytes: &[u8]) -> String {
    let mut text = String::from("'");
    for &byte in bytes {
        let _ = match byte {
            b'\'' | b'\\' | ..b' ' | 0x7f.. => write!(text, "\\{byte:02x}"),
            _ => text.write_char(byte.into()),
        };
    }
    text + "'"
}
