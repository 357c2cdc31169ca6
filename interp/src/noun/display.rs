//! Nouns as plain text: decimal atoms, and right-nested cells flattened, as in `[1 [2 3] 4]`.

use std::fmt::{self, Write};

use super::{Atom, Noun, View};

/// Where `Debug` and `Display` give up, since a small noun can spell an enormous tree.
const DISPLAY_BYTES: usize = 1 << 20;

impl Noun {
    /// The noun as text, or nothing if that would be longer than `max_bytes`.
    pub fn to_plain_text(&self, max_bytes: usize) -> Option<String> {
        let mut text = String::new();
        self.write_plain(&mut text, max_bytes).then_some(text)
    }

    fn write_plain(&self, text: &mut String, max_bytes: usize) -> bool {
        let mut open_tails = Vec::new();
        let mut noun = self;
        let mut in_tail = false;
        while text.len() <= max_bytes {
            match noun.view() {
                View::Cell(head, tail) => {
                    if !in_tail {
                        text.push('[');
                    }
                    open_tails.push(tail);
                    (noun, in_tail) = (head, false);
                }
                View::Atom(atom) => {
                    if atom.bit_len() / 4 > max_bytes || write!(text, "{atom}").is_err() {
                        return false;
                    }
                    if in_tail {
                        text.push(']');
                    }
                    let Some(tail) = open_tails.pop() else { return text.len() <= max_bytes };
                    text.push(' ');
                    (noun, in_tail) = (tail, true);
                }
            }
        }
        false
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

impl fmt::Display for Noun {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = String::new();
        let ending = if self.write_plain(&mut text, DISPLAY_BYTES) { "" } else { "..." };
        write!(formatter, "{text}{ending}")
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
