//! Smaller texts, for a source whose spelling matters.

/// The text less some bytes, unless that would split a character.
pub(super) fn without(text: &str, start: usize, width: usize) -> Option<String> {
    Some([text.get(..start)?, text.get(text.len().min(start + width)..)?].concat())
}

/// The text with a lower digit or letter at a place.
pub(super) fn lowered(text: &str, place: usize) -> Vec<String> {
    let lower: &[&str] = match text.as_bytes().get(place) {
        Some(b'1'..=b'9') => &["0", "1"],
        Some(b'b'..=b'z') => &["a"],
        _ => &[],
    };
    lower.iter().map(|lower| [&text[..place], lower, &text[place + 1..]].concat()).collect()
}
