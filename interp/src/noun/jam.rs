//! Jam and cue: a noun as a string of bits, least significant first, with repeats replaced by back-references.
//!
//! `0` and a number is an atom; `1 0` and two nouns is a cell; `1 1` and a number refers to the noun that began at
//! that bit. A number is the length of its length in unary, its length without the top bit, and then its bits.

use super::distinct::{DistinctPart, WorkDone, distinct_parts, unwatched};
use super::{Atom, Noun};

/// Two bits can stand for some sixty bytes of memory, so reading stops at about a gibibyte of them.
const MOST_NOUNS: usize = 1 << 24;
/// About what a back-reference takes in a large jam, which has at most one for each cell.
const BYTES_PER_REFERENCE: usize = 4;

/// Why some bytes are not a jammed noun.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum CueError {
    #[error("the jammed noun is cut short at bit {0}")]
    Truncated(usize),
    #[error("the back-reference at bit {0} points to no finished noun")]
    DanglingReference(usize),
    #[error("the jammed noun has more than {0} parts")]
    TooLarge(usize),
}

/// Serialises a noun (`+jam`). The result is the bytes of an atom, least significant first.
pub fn jam(noun: &Noun) -> Vec<u8> {
    let Ok(bytes) = jam_watched(noun, unwatched);
    bytes
}

/// [`jam`], which stops if `watch` objects to its progress.
pub(crate) fn jam_watched<E>(noun: &Noun, mut watch: impl FnMut(WorkDone) -> Result<(), E>) -> Result<Vec<u8>, E> {
    const UNWRITTEN: usize = usize::MAX;
    let parts = distinct_parts(noun, &mut watch)?;
    let atom_bytes = |part: &DistinctPart| if let DistinctPart::Atom(atom) = part { atom.byte_len() } else { 0 };
    let output_bytes = parts.iter().map(atom_bytes).sum::<usize>() + parts.len() * BYTES_PER_REFERENCE;
    // The output is held twice, as words and as bytes.
    watch(WorkDone {
        steps: 0,
        bytes_held: size_of_val(&*parts) + parts.len() * size_of::<usize>() + 2 * output_bytes,
    })?;
    let mut writer = BitWriter::default();
    let mut offsets = vec![UNWRITTEN; parts.len()];
    let mut pending = vec![parts.len() - 1];
    while let Some(number) = pending.pop() {
        let earlier = (offsets[number] != UNWRITTEN).then(|| Atom::from(offsets[number] as u64));
        offsets[number] = offsets[number].min(writer.length);
        match (parts[number], earlier) {
            (DistinctPart::Atom(atom), earlier)
                if earlier.as_ref().is_none_or(|offset| atom.bit_len() <= offset.bit_len()) =>
            {
                writer.bits(0, 1);
                writer.number(atom);
            }
            (DistinctPart::Cell(head, tail), None) => {
                writer.bits(0b01, 2);
                pending.extend([tail as usize, head as usize]);
            }
            (_, offset) => {
                writer.bits(0b11, 2);
                writer.number(&offset.unwrap_or_default());
            }
        }
    }
    let mut bytes = Vec::with_capacity(size_of_val(&*writer.words));
    bytes.extend(writer.words.iter().flat_map(|word| word.to_le_bytes()));
    bytes.truncate(writer.length.div_ceil(8));
    Ok(bytes)
}

/// Reads a jammed noun (`+cue`). Bits after its end are ignored, and so the bytes may be followed by anything.
pub fn cue(bytes: &[u8]) -> Result<Noun, CueError> {
    cue_at_most(bytes, MOST_NOUNS)
}

pub(super) fn cue_at_most(bytes: &[u8], most_nouns: usize) -> Result<Noun, CueError> {
    let mut reader = BitReader { bytes, position: 0 };
    // In order of offset; a cell's entry is empty until the cell is finished.
    let mut seen: Vec<(usize, Option<Noun>)> = Vec::new();
    let mut open_cells: Vec<(usize, Option<Noun>)> = Vec::new();
    loop {
        if seen.len() >= most_nouns {
            return Err(CueError::TooLarge(most_nouns));
        }
        let start = reader.position;
        let mut noun = if reader.bits(1) == 0 {
            let atom = Noun::from(reader.number()?);
            seen.push((start, Some(atom.clone())));
            atom
        } else if reader.bits(1) == 0 {
            open_cells.push((seen.len(), None));
            seen.push((start, None));
            continue;
        } else {
            let offset = reader.number()?.as_usize();
            let index = offset.and_then(|offset| seen.binary_search_by_key(&offset, |entry| entry.0).ok());
            index.and_then(|index| seen[index].1.clone()).ok_or(CueError::DanglingReference(start))?
        };
        loop {
            match open_cells.pop() {
                None => return Ok(noun),
                Some((index, None)) => break open_cells.push((index, Some(noun))),
                Some((index, Some(head))) => {
                    noun = Noun::cell(head, noun);
                    seen[index].1 = Some(noun.clone());
                }
            }
        }
    }
}

#[derive(Default)]
struct BitWriter {
    words: Vec<u64>,
    length: usize,
}

impl BitWriter {
    /// Appends `count` bits, at most 64; `value` has no others set.
    fn bits(&mut self, value: u64, count: usize) {
        let (index, shift) = (self.length / 64, self.length % 64);
        self.length += count;
        self.words.resize(self.length / 64 + 2, 0);
        let shifted = u128::from(value) << shift;
        self.words[index] |= shifted as u64;
        self.words[index + 1] |= (shifted >> 64) as u64;
    }

    fn number(&mut self, atom: &Atom) {
        let length = atom.bit_len();
        let Some(top) = length.checked_ilog2() else { return self.bits(1, 1) };
        self.bits(2 << top, top as usize + 2);
        self.bits(length as u64 ^ (1 << top), top as usize);
        for (index, word) in atom.to_big().as_words().iter().enumerate() {
            self.bits(*word, (length - index * 64).min(64));
        }
    }
}

struct BitReader<'a> {
    bytes: &'a [u8],
    position: usize,
}

impl BitReader<'_> {
    /// The next 64 bits. As in any atom, those past the end are zero.
    fn peek(&self) -> u64 {
        let rest = self.bytes.get(self.position / 8..).unwrap_or_default();
        let window = rest.first_chunk::<16>().copied().unwrap_or_else(|| {
            let mut window = [0; 16];
            window[..rest.len()].copy_from_slice(rest);
            window
        });
        (u128::from_le_bytes(window) >> (self.position % 8)) as u64
    }

    fn bits(&mut self, count: usize) -> u64 {
        let value = self.peek() & ((1u128 << count) - 1) as u64;
        self.position += count;
        value
    }

    fn number(&mut self) -> Result<Atom, CueError> {
        let truncated = CueError::Truncated(self.position);
        let length_bits = self.peek().trailing_zeros() as usize;
        if length_bits == 64 {
            return Err(truncated);
        }
        self.position += length_bits + 1;
        let Some(top) = length_bits.checked_sub(1) else { return Ok(Atom::ZERO) };
        let length = (self.bits(top) | (1 << top)) as usize;
        if self.position + length > self.bytes.len() * 8 {
            return Err(truncated);
        }
        if length <= 64 {
            return Ok(self.bits(length).into());
        }
        let words: Vec<u64> = (0..length).step_by(64).map(|done| self.bits((length - done).min(64))).collect();
        Ok(Atom::from_words(&words))
    }
}
