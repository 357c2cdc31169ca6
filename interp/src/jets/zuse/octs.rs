//! Atoms as strings of bytes, in either order.

use dashu_int::UBig;

use crate::jets::argument::{Argument, punt};
use crate::jets::bit_string::padded_bytes;
use crate::limits::{Budget, Limit};
use crate::nock::JetResult;
use crate::noun::{Atom, Noun};

/// `$octs` or `$byts`: a width in bytes, and data that is cut or padded to it at the high end.
#[derive(Clone, Copy)]
pub(in crate::jets) struct Octs<'a> {
    pub(in crate::jets) width: usize,
    pub(in crate::jets) data: &'a Atom,
}

impl<'a> Argument<'a> for Octs<'a> {
    fn from_noun(noun: &'a Noun) -> Option<Octs<'a>> {
        Argument::from_noun(noun).map(|(width, data)| Octs { width, data })
    }
}

impl<'a> Octs<'a> {
    pub(in crate::jets) fn whole(data: &'a Atom) -> Octs<'a> {
        Octs { width: data.byte_len(), data }
    }

    /// Punts if the data is wider than its width.
    pub(super) fn uncut(self) -> JetResult<Octs<'a>> {
        if self.data.byte_len() <= self.width { Ok(self) } else { punt() }
    }

    /// Also pays for hashing them, or for a pass that costs as much.
    pub(in crate::jets) fn low_first(self, budget: &Budget) -> Result<Vec<u8>, Limit> {
        let bytes = padded_bytes(budget, self.data, self.width)?;
        budget.spend(64 + self.width as u64)?;
        Ok(bytes)
    }

    pub(in crate::jets) fn high_first(self, budget: &Budget) -> Result<Vec<u8>, Limit> {
        let mut bytes = self.low_first(budget)?;
        bytes.reverse();
        Ok(bytes)
    }
}

/// The low bytes of a number, least significant first.
pub(super) fn low_bytes<const WIDTH: usize>(number: &UBig) -> [u8; WIDTH] {
    let word = |index: usize| number.as_words().get(index).copied().unwrap_or(0);
    std::array::from_fn(|index| word(index / 8).to_le_bytes()[index % 8])
}

/// An atom of at most so many bytes. A wider one makes the jet punt.
pub(in crate::jets) struct Within<const WIDTH: usize>(pub(in crate::jets) UBig);

impl<const WIDTH: usize> Argument<'_> for Within<WIDTH> {
    fn from_noun(noun: &Noun) -> Option<Self> {
        noun.as_atom().filter(|atom| atom.byte_len() <= WIDTH).map(|atom| Within(atom.to_big().into_owned()))
    }
}

pub(in crate::jets) fn from_high_first(bytes: &[u8]) -> Noun {
    UBig::from_be_bytes(bytes).into()
}

/// The first 32-bit words of some bytes, padded with zeros.
pub(super) fn words<const COUNT: usize>(bytes: &[u8]) -> [u32; COUNT] {
    let byte = |index: usize| bytes.get(index).copied().unwrap_or(0);
    std::array::from_fn(|word| u32::from_le_bytes(std::array::from_fn(|index| byte(4 * word + index))))
}

pub(super) fn low_words<const COUNT: usize>(atom: &Atom) -> [u32; COUNT] {
    words(&low_bytes::<64>(&atom.to_big()))
}

pub(super) fn bytes_of(words: &[u32]) -> Vec<u8> {
    words.iter().flat_map(|word| word.to_le_bytes()).collect()
}
