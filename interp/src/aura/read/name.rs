//! Names made of syllables, `@p` and `@q`.

use super::reader::{AtomReader, NoReading, Step};
use crate::aura::phonetic::{Syllable, unscramble};
use crate::noun::Atom;

fn from_words(words: &[u16]) -> Atom {
    Atom::from_bytes(&words.iter().rev().flat_map(|word| word.to_le_bytes()).collect::<Vec<u8>>())
}

impl AtomReader<'_> {
    fn syllable(&mut self, kind: Syllable) -> Step<u16> {
        let mut letters = [0; 3];
        for letter in &mut letters {
            *letter = self.take(|byte| byte.is_ascii_lowercase().then_some(byte)).ok_or(NoReading::Mismatch)?;
        }
        kind.value_of(letters).map(u16::from).ok_or(NoReading::Mismatch)
    }

    fn suffix(&mut self) -> Step<u16> {
        self.syllable(Syllable::Suffix)
    }

    fn word(&mut self) -> Step<u16> {
        Ok((self.syllable(Syllable::Prefix)? << 8) | self.suffix()?)
    }

    /// Up to three more words, each after a hyphen.
    fn rest_of_block(&mut self, first: u16) -> Step<Vec<u16>> {
        let mut words = vec![first];
        while words.len() < 4 {
            let Some(word) = self.after("-", Self::word)? else { break };
            words.push(word);
        }
        Ok(words)
    }

    fn full_block(&mut self) -> Step<Vec<u16>> {
        self.skip_gap();
        let first = self.word()?;
        Some(self.rest_of_block(first)?).filter(|words| words.len() == 4).ok_or(NoReading::Mismatch)
    }

    /// `+fed:ag`. A name has no leading zero word, and a star no zero prefix.
    pub(super) fn ship(&mut self) -> Step<Atom> {
        let above_galaxy = self.attempt(|reader| {
            let first = Some(reader.word()?).filter(|word| *word != 0).ok_or(NoReading::Mismatch)?;
            let mut blocks = vec![reader.rest_of_block(first)?];
            reader.more(&mut blocks, "--", Self::full_block)?;
            Some(blocks.concat()).filter(|words| words.len() > 1 || first > 0xff).ok_or(NoReading::Mismatch)
        })?;
        match above_galaxy {
            Some(words) => Ok(unscramble(&from_words(&words))),
            None => Ok(from_words(&[self.suffix()?])),
        }
    }

    /// `+feq:ag`.
    pub(super) fn unscrambled_name(&mut self) -> Step<Atom> {
        let mut words = vec![self.first_of(&[Self::word, Self::suffix])?];
        self.more(&mut words, "-", |reader| {
            reader.skip_gap();
            reader.word()
        })?;
        Ok(from_words(&words))
    }
}
