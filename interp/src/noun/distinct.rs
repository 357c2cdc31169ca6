//! The distinct parts of a noun, each with a number.
//!
//! Two cells are equal when their halves have the same numbers, so no cell is ever hashed whole or compared, and the
//! work is in proportion to the noun's memory whatever its mugs are.

use std::convert::Infallible;
use std::hash::BuildHasher;

use hashbrown::HashTable;
use hashbrown::hash_table::Entry;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{Atom, Noun, View};

const STEPS_PER_REPORT: usize = 1 << 12;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum DistinctPart<'a> {
    Atom(&'a Atom),
    /// The numbers of the halves.
    Cell(u32, u32),
}

/// What a long piece of work says of itself now and then.
pub(crate) struct WorkDone {
    /// The parts visited since the last report.
    pub(crate) steps: usize,
    pub(crate) bytes_held: usize,
}

/// Lets any work go on.
pub(crate) fn unwatched(_: WorkDone) -> Result<(), Infallible> {
    Ok(())
}

#[derive(Default)]
struct Numbering<'a> {
    parts: Vec<DistinctPart<'a>>,
    numbers: HashTable<u32>,
    /// By identity, the allocations that may be met again.
    shared: FxHashMap<usize, u32>,
    /// The cells being numbered, each with its head's number once that is known.
    open: Vec<(&'a Noun, Option<u32>)>,
}

/// The parts in order of number: heads before tails, halves before their cell, and the whole last. Stops if `watch`
/// objects.
pub(crate) fn distinct_parts<E>(
    whole: &Noun,
    mut watch: impl FnMut(WorkDone) -> Result<(), E>,
) -> Result<Vec<DistinctPart<'_>>, E> {
    let mut numbering = Numbering::default();
    let (mut next, mut steps) = (Some(Visit::Enter(whole)), 0);
    while let Some(step) = next {
        next = numbering.take(step);
        steps += 1;
        if steps == STEPS_PER_REPORT || next.is_none() {
            watch(WorkDone { steps: std::mem::take(&mut steps), bytes_held: numbering.bytes_held() })?;
        }
    }
    Ok(numbering.parts)
}

enum Visit<'a> {
    Enter(&'a Noun),
    /// Hands a finished part's number to the cell that it is half of.
    Leave(u32),
}

impl<'a> Numbering<'a> {
    /// Gives the step after this one, until the whole has been left.
    fn take(&mut self, step: Visit<'a>) -> Option<Visit<'a>> {
        Some(match step {
            Visit::Enter(noun) => match (noun.is_shared().then(|| self.shared.get(&noun.identity())), noun.view()) {
                (Some(Some(number)), _) => Visit::Leave(*number),
                (_, View::Atom(atom)) => Visit::Leave(self.number(noun, DistinctPart::Atom(atom))),
                (_, View::Cell(head, _)) => {
                    self.open.push((noun, None));
                    Visit::Enter(head)
                }
            },
            Visit::Leave(number) => match self.open.pop()? {
                (cell, Some(head)) => Visit::Leave(self.number(cell, DistinctPart::Cell(head, number))),
                (cell, None) => {
                    self.open.push((cell, Some(number)));
                    Visit::Enter(cell.tail()?)
                }
            },
        })
    }

    fn number(&mut self, noun: &Noun, part: DistinctPart<'a>) -> u32 {
        let Numbering { parts, numbers, shared, .. } = self;
        let hash_of = |number: &u32| FxBuildHasher.hash_one(parts[*number as usize]);
        let number = match numbers.entry(FxBuildHasher.hash_one(part), |it| parts[*it as usize] == part, hash_of) {
            Entry::Occupied(entry) => *entry.get(),
            Entry::Vacant(entry) => {
                let number = u32::try_from(parts.len()).expect("no job may hold that many cells");
                parts.push(part);
                *entry.insert(number).get()
            }
        };
        if noun.is_shared() {
            shared.insert(noun.identity(), number);
        }
        number
    }

    fn bytes_held(&self) -> usize {
        let tables = self.numbers.allocation_size() + self.shared.capacity() * size_of::<(usize, u32)>();
        tables + size_of_val(&*self.parts) + size_of_val(&*self.open)
    }
}
