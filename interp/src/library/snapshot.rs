//! A noun as bytes that load several times faster than `cue` reads a jam.
//!
//! The bytes are a program for a stack, in little-endian 32-bit words, which builds each distinct noun once. A word below
//! 2^31 joins the top two nouns into a cell with that mug. Any other is an operation in its top three bits and a number
//! in the rest. The mugs are believed, so bytes from outside the program need a checksum.

use crate::noun::{Atom, DistinctPart, Noun, distinct_parts, unwatched};

const NUMBER_BITS: u32 = 29;
const LARGEST_NUMBER: u32 = (1 << NUMBER_BITS) - 1;

/// Pushes the number.
const SMALL_ATOM: u32 = 4;
/// Pushes an atom. The next word counts its bytes, which follow.
const LARGE_ATOM: u32 = 5;
/// Gives the top noun the next number, from 0.
const KEEP: u32 = 6;
/// Pushes the noun that was kept with the number.
const REUSE: u32 = 7;

/// Without this, a snapshot cut short after a head would pass for one of that head.
const END: &[u8] = b"done";

fn operation(code: u32, number: u32) -> [u8; 4] {
    assert!(number <= LARGEST_NUMBER, "no job may hold that many cells");
    ((code << NUMBER_BITS) | number).to_le_bytes()
}

pub fn write(whole: &Noun) -> Vec<u8> {
    let Ok(parts) = distinct_parts(whole, unwatched);
    let (mut mugs, mut uses) = (Vec::with_capacity(parts.len()), vec![0_u8; parts.len()]);
    for part in &parts {
        mugs.push(match *part {
            DistinctPart::Atom(atom) => atom.mug(),
            DistinctPart::Cell(head, tail) => {
                let [head, tail] = [head, tail].map(|half| half as usize);
                [head, tail].into_iter().for_each(|half| uses[half] = uses[half].saturating_add(1));
                Noun::mug_of_cell(mugs[head], mugs[tail])
            }
        });
    }
    let (mut bytes, mut kept_as, mut kept_count) = (Vec::new(), vec![None; parts.len()], 0);
    let mut pending = vec![(parts.len() - 1, false)];
    while let Some((index, has_halves)) = pending.pop() {
        if let Some(number) = kept_as[index] {
            bytes.extend(operation(REUSE, number));
            continue;
        }
        match parts[index] {
            DistinctPart::Cell(..) if has_halves => bytes.extend(mugs[index].to_le_bytes()),
            DistinctPart::Cell(head, tail) => {
                pending.extend([(index, true), (tail as usize, false), (head as usize, false)]);
                continue;
            }
            DistinctPart::Atom(atom) => match atom.as_small().and_then(|small| u32::try_from(small).ok()) {
                Some(small @ ..=LARGEST_NUMBER) => {
                    bytes.extend(operation(SMALL_ATOM, small));
                    continue;
                }
                _ => {
                    bytes.extend([operation(LARGE_ATOM, 0), (atom.byte_len() as u32).to_le_bytes()].as_flattened());
                    bytes.extend(atom.to_bytes());
                }
            },
        }
        if uses[index] > 1 {
            bytes.extend(operation(KEEP, 0));
            (kept_as[index], kept_count) = (Some(kept_count), kept_count + 1);
        }
    }
    bytes.extend(END);
    bytes
}

/// The noun, or nothing if the bytes are not a snapshot.
pub fn read(bytes: &[u8]) -> Option<Noun> {
    let (mut bytes, mut stack, mut kept) = (bytes.strip_suffix(END)?, Vec::<Noun>::new(), Vec::<Noun>::new());
    while !bytes.is_empty() {
        let word = take_word(&mut bytes)?;
        match (word >> NUMBER_BITS, word & LARGEST_NUMBER) {
            (SMALL_ATOM, small) => stack.push(Noun::small(small)),
            (LARGE_ATOM, _) => {
                let length = take_word(&mut bytes)? as usize;
                stack.push(Atom::from_bytes(bytes.split_off(..length)?).into());
            }
            (KEEP, _) => kept.push(stack.last()?.clone()),
            (REUSE, number) => stack.push(kept.get(number as usize)?.clone()),
            _ => {
                let (tail, top) = (stack.pop()?, stack.last_mut()?);
                *top = Noun::cell(std::mem::take(top), tail);
                top.cache_mug(word);
            }
        }
    }
    stack.pop().filter(|_| stack.is_empty())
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
        assert!((0..bytes.len()).all(|length| read(&bytes[..length]).is_none()));
        let one = operation(SMALL_ATOM, 1);
        for broken in [&[][..], &[[0; 4]], &[one, one], &[operation(REUSE, 0)], &[operation(LARGE_ATOM, 0), [9; 4]]] {
            assert!(read(&[broken.as_flattened(), END].concat()).is_none());
        }
    }
}
