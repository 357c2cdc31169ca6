//! The choice between kinds of literal, and those made of text or of other literals.

use dashu_int::UBig;

use super::number::any_case_hex;
use super::reader::{AtomReader, NoReading, Step};
use crate::aura::{Coin, Dime, digits, text};
use crate::noun::{Atom, CueError, Noun, cue, jam};

impl AtomReader<'_> {
    pub(super) fn coin(&mut self) -> Step<Coin> {
        match self.peek() {
            Some(b'a'..=b'z') => {
                Ok(Coin::Dime(Dime::new("tas", Atom::from_bytes(self.take_while(text::is_term_byte)))))
            }
            Some(b'-') => self.signed().map(Coin::Dime),
            Some(b'.') => self.expect(".").and_then(|()| self.after_dot()),
            Some(b'~') => {
                self.expect("~")?;
                Ok(self.attempt(Self::after_tilde)?.unwrap_or_else(|| Coin::Dime(Dime::new("n", Atom::ZERO))))
            }
            _ => self.unsigned().map(Coin::Dime),
        }
    }

    fn after_dot(&mut self) -> Step<Coin> {
        if !self.eat(b'_') {
            return self.dime_after_dot().map(Coin::Dime);
        }
        let parts = self.attempt(|reader| reader.separated("_", Self::tuple_part))?;
        self.expect("__")?;
        Ok(Coin::Many(parts.unwrap_or_default()))
    }

    /// `+nusk`.
    fn tuple_part(&mut self) -> Step<Coin> {
        let dialect = self.dialect;
        let escaped = self.take_while(|byte| byte != b'_' && dialect.is_knot_byte(byte));
        let knot = text::unescape_knot(escaped).ok_or(NoReading::Mismatch)?;
        super::whole_coin_in(dialect, &knot, self.budget)?.ok_or(NoReading::Mismatch)
    }

    pub(super) fn dime_after_dot(&mut self) -> Step<Dime> {
        self.first_of(&[
            |reader| Ok(Dime::new("is", reader.network_address(8, 16, 4, 16)?)),
            |reader| Ok(Dime::new("if", reader.network_address(4, 10, 3, 8)?)),
            Self::float,
            |reader| reader.expect("y").map(|()| Dime::new("f", Atom::ZERO)),
            |reader| reader.expect("n").map(|()| Dime::new("f", Atom::ONE)),
            |reader| reader.expect("~").and_then(|()| Ok(Dime::new("q", reader.unscrambled_name()?))),
        ])
    }

    fn after_tilde(&mut self) -> Step<Coin> {
        let blob = self.after("0", |reader| unjam(&reader.padded(32, 1..=usize::MAX)?).ok_or(NoReading::Mismatch))?;
        blob.map_or_else(|| self.dime_after_tilde().map(Coin::Dime), |noun| Ok(Coin::Blob(noun)))
    }

    pub(super) fn dime_after_tilde(&mut self) -> Step<Dime> {
        let dialect = self.dialect;
        if self.eat(b'.') {
            Ok(Dime::new("ta", Atom::from_bytes(self.take_while(|byte| dialect.is_knot_byte(byte)))))
        } else if self.eat(b'~') {
            Ok(Dime::new("t", Atom::from_bytes(&self.escaped_text()?)))
        } else if self.eat(b'-') {
            let escaped = self.escaped_text()?;
            // Hoon 136 crashes on a control character.
            Ok(match str::from_utf8(&escaped) {
                Ok(valid) if dialect.is_draft() => Dime::new("c", text::join_points(valid.chars().map(u32::from))),
                _ => Dime::new("c", text::to_utf32(&escaped)?),
            })
        } else {
            self.first_of(&[
                |reader| Ok(Dime::new("da", reader.date()?)),
                |reader| Ok(Dime::new("dr", reader.duration()?)),
                |reader| Ok(Dime::new("p", reader.ship()?)),
            ])
        }
    }

    /// `+urx:ab`.
    fn escaped_text(&mut self) -> Step<Vec<u8>> {
        let mut text = Vec::new();
        loop {
            let plain = self.take_while(|byte| byte != b'~' && text::is_knot_byte(byte));
            text.extend(plain.iter().map(|byte| if *byte == b'.' { b' ' } else { *byte }));
            let Some(escaped) = self.after("~", Self::escape)? else { return Ok(text) };
            text.extend(escaped);
        }
    }

    /// A tilde or dot, or code points in hexadecimal and a dot. `\` and `/` around a gap may break the digits.
    fn escape(&mut self) -> Step<Vec<u8>> {
        if let Some(mark) = self.take(|byte| matches!(byte, b'~' | b'.').then_some(byte)) {
            return Ok(vec![mark]);
        }
        let mut digits = vec![self.take(any_case_hex).ok_or(NoReading::Mismatch)?];
        self.more(&mut digits, "", |reader| {
            reader.after("\\", |reader| {
                reader.skip_gap();
                reader.expect("/")
            })?;
            reader.take(any_case_hex).ok_or(NoReading::Mismatch)
        })?;
        self.expect(".")?;
        Ok(text::from_utf32(&digits::to_number(&digits, 16, self.budget)?))
    }
}

/// `+cue`, to which an atom's length may run past the last set bit: that atom is then whatever bits are left.
fn unjam(jammed: &Atom) -> Option<Noun> {
    let length_at = match cue(&jammed.to_bytes()) {
        Err(CueError::Truncated(position)) => position,
        result => return result.ok(),
    };
    let (before, rest) = jammed.to_big().into_owned().split_bits(length_at);
    let last_atom = &rest >> (2 * rest.trailing_zeros()?);
    let with_true_length = UBig::from_le_bytes(&jam(&last_atom.into())) >> 1;
    cue(&(before | (with_true_length << length_at)).to_le_bytes()).ok()
}
