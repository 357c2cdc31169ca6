//! Atoms as numbers, as bytes and as text.

use std::borrow::Cow;
use std::cmp::Ordering;

use dashu_base::BitTest;
use dashu_int::UBig;

use super::{Atom, Noun};

impl Atom {
    /// The atom with these bytes, least significant first.
    #[inline]
    pub fn from_bytes(bytes: &[u8]) -> Atom {
        if bytes.len() > size_of::<u64>() {
            return Atom::from_many_bytes(bytes);
        }
        bytes.iter().rfold(0, |word, byte| (word << 8) | u64::from(*byte)).into()
    }

    #[inline(never)]
    fn from_many_bytes(bytes: &[u8]) -> Atom {
        UBig::from_le_bytes(bytes).into()
    }

    /// The atom with these 64-bit words, least significant first.
    pub fn from_words(words: &[u64]) -> Atom {
        UBig::from_words(words).into()
    }

    pub fn from_u128(value: u128) -> Atom {
        UBig::from(value).into()
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        self.as_noun().is_zero()
    }

    /// The value of an atom below 2^63.
    #[inline]
    pub fn as_small(&self) -> Option<u64> {
        self.as_noun().as_small()
    }

    #[inline]
    pub fn as_u64(&self) -> Option<u64> {
        self.as_small().or_else(|| u64::try_from(self.as_big()?).ok())
    }

    #[inline]
    pub fn as_usize(&self) -> Option<usize> {
        usize::try_from(self.as_u64()?).ok()
    }

    /// The value as a big number, borrowed where it already is one.
    #[inline]
    pub fn to_big(&self) -> Cow<'_, UBig> {
        match self.as_big() {
            Some(big) => Cow::Borrowed(big),
            None => Cow::Owned(self.as_small().unwrap_or(0).into()),
        }
    }

    #[inline]
    pub fn bit_len(&self) -> usize {
        match self.as_small() {
            Some(small) => (u64::BITS - small.leading_zeros()) as usize,
            None => self.to_big().bit_len(),
        }
    }

    #[inline]
    pub(crate) fn byte_len(&self) -> usize {
        self.bit_len().div_ceil(8)
    }

    #[inline]
    pub fn bit(&self, index: usize) -> bool {
        match self.as_small() {
            Some(small) => index < 64 && (small >> index) & 1 == 1,
            None => self.to_big().bit(index),
        }
    }

    /// The bytes, least significant first, with no trailing zero.
    pub fn to_bytes(&self) -> Vec<u8> {
        match self.as_small() {
            Some(small) => small.to_le_bytes()[..self.byte_len()].to_vec(),
            None => self.to_big().to_le_bytes().into_vec(),
        }
    }

    /// The bytes as text, with anything that is not UTF-8 replaced.
    pub fn to_text(&self) -> String {
        String::from_utf8_lossy(&self.to_bytes()).into_owned()
    }

    /// Whether this is the atom that spells `text`.
    #[inline]
    pub fn is_text(&self, text: &str) -> bool {
        self.byte_len() == text.len() && *self == Atom::from(text)
    }

    #[inline]
    pub fn increment(&self) -> Atom {
        match self.as_small() {
            Some(small) => (small + 1).into(),
            None => (&*self.to_big() + 1u8).into(),
        }
    }

    pub fn mug(&self) -> u32 {
        self.as_noun().mug()
    }
}

impl From<&str> for Atom {
    #[inline]
    fn from(text: &str) -> Atom {
        Atom::from_bytes(text.as_bytes())
    }
}

impl From<UBig> for Noun {
    fn from(value: UBig) -> Noun {
        Atom::from(value).into()
    }
}

impl Ord for Atom {
    #[inline]
    fn cmp(&self, other: &Atom) -> Ordering {
        match (self.as_small(), other.as_small()) {
            (Some(left), Some(right)) => left.cmp(&right),
            _ => self.to_big().cmp(&other.to_big()),
        }
    }
}

impl PartialOrd for Atom {
    #[inline]
    fn partial_cmp(&self, other: &Atom) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
