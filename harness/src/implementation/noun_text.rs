//! Nouns as text, with their names readable.

use hoon_interp::noun::Noun;

/// A noun with the atoms that spell names of two or more characters shown as such: `[%dtls %sand %ud 1]`.
pub fn with_terms(noun: &Noun, max_bytes: usize) -> Option<String> {
    let plain = noun.to_plain_text(max_bytes)?;
    let mut text = String::new();
    for piece in plain.split_inclusive([' ', '[', ']']) {
        let digits = piece.trim_end_matches([' ', '[', ']']);
        match as_term(digits) {
            Some(term) => text.extend(["%", &term, &piece[digits.len()..]]),
            None => text.push_str(piece),
        }
    }
    Some(text)
}

fn as_term(digits: &str) -> Option<String> {
    // No shorter number spells two characters of a name.
    let bytes = Noun::from_plain_text(Some(digits).filter(|digits| digits.len() >= 5)?)?.as_atom()?.to_bytes();
    let is_term = matches!(bytes[..], [b'a'..=b'z', _, ..])
        && bytes.iter().all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'-'));
    String::from_utf8(bytes).ok().filter(|_| is_term)
}
