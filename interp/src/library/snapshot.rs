//! A noun as bytes that load several times faster than `cue` reads a jam.
//!
//! Each distinct noun is one record, after those of its halves, and the last record is the whole. A record is
//! little-endian 32-bit words: the numbers of a cell's halves and its mug, or [`ATOM`] and the count of the bytes that
//! follow. The mugs are believed, so bytes from outside the program need a checksum.

use crate::noun::{Atom, DistinctPart, Noun, distinct_parts, unwatched};

const ATOM: u32 = u32::MAX;

pub fn write(whole: &Noun) -> Vec<u8> {
    let Ok(parts) = distinct_parts(whole, unwatched);
    let (mut bytes, mut mugs) = (Vec::new(), Vec::with_capacity(parts.len()));
    for part in parts {
        mugs.push(match part {
            DistinctPart::Atom(atom) => {
                let digits = atom.to_bytes();
                bytes.extend([ATOM, digits.len() as u32].map(u32::to_le_bytes).as_flattened());
                bytes.extend(digits);
                atom.mug()
            }
            DistinctPart::Cell(head, tail) => {
                let mug = Noun::mug_of_cell(mugs[head as usize], mugs[tail as usize]);
                bytes.extend([head, tail, mug].map(u32::to_le_bytes).as_flattened());
                mug
            }
        });
    }
    bytes
}

/// The noun, or nothing if the bytes are not a snapshot.
pub fn read(mut bytes: &[u8]) -> Option<Noun> {
    let mut nouns = Vec::<Noun>::with_capacity(bytes.len() / 12);
    while !bytes.is_empty() {
        let (first, second) = (take_word(&mut bytes)?, take_word(&mut bytes)? as usize);
        nouns.push(match first {
            ATOM => Atom::from_bytes(bytes.split_off(..second)?).into(),
            head => {
                let cell = Noun::cell(nouns.get(head as usize)?.clone(), nouns.get(second)?.clone());
                cell.cache_mug(take_word(&mut bytes).filter(|mug| mug.leading_zeros() > 0)?);
                cell
            }
        });
    }
    nouns.pop()
}

fn take_word(bytes: &mut &[u8]) -> Option<u32> {
    let (word, rest) = bytes.split_first_chunk()?;
    *bytes = rest;
    Some(u32::from_le_bytes(*word))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cell;
    use crate::noun::effort;
    use crate::noun::tests::list_with_one_mug;

    #[test]
    fn a_noun_comes_back_with_equal_parts_shared() {
        let part = || cell![1, "an atom of more than one word", 0];
        let whole = (0..100).fold(cell![part(), part()], |half, _| cell![&half, &half]);
        let loaded = read(&write(&whole)).unwrap();
        assert!(loaded == whole && loaded.mug() == whole.mug());
        assert!(loaded.head().unwrap().is(loaded.tail().unwrap()));
        assert_eq!(write(&cell![part(), part()]).len(), write(&part()).len() + 12);
    }

    #[test]
    fn parts_with_one_mug_are_written_without_comparing_them() {
        let (list, before) = (list_with_one_mug(50_000), effort());
        let bytes = write(&list);
        assert_eq!(effort(), before);
        assert!(read(&bytes).unwrap() == list);
    }

    #[test]
    fn broken_bytes_are_refused() {
        let bytes = write(&cell!["head", "tail"]);
        for broken in [&[], &bytes[..bytes.len() - 1], &bytes[..10], &[0; 12][..]] {
            assert!(read(broken).is_none());
        }
    }
}
