//! The walk over two nouns, heads first, that equality and the orders share.
//!
//! Parts that took long to find equal are remembered as twins. That keeps a walk linear in the memory that two nouns
//! occupy rather than in the size of the trees they spell, and makes it immediate the next time.

use std::cmp::Ordering;

use super::fingerprint::{differ_by_fingerprint, fingerprint};
use super::twins::{are_twins, record_twins};
use super::{Atom, Noun, View, effort};

/// How many cells a comparison must visit before its result is worth a note.
const WORTH_REMEMBERING: usize = 48;
/// Cells that nobody shares are remembered this far apart, in case their parts are compared next.
const CELLS_PER_LANDMARK: usize = 128;
/// How many words an atom must have to be worth a note.
const LONG_ATOM_WORDS: usize = 256;
/// How many cells are compared without any bookkeeping; this also bounds the recursion.
const QUICK_STEPS: u32 = 24;

/// What is wanted of two nouns that differ.
pub(super) trait Purpose {
    /// Whether it is enough to know that they do, so that hashes can answer. Any ordering but `Equal` then says so.
    const IS_EQUALITY: bool = false;

    fn unequal_atoms(left: &Atom, right: &Atom) -> Ordering;
}

/// The order of the first parts that differ, where an atom comes before a cell.
#[inline]
pub(super) fn compare<P: Purpose>(left: &Noun, right: &Noun) -> Ordering {
    quick_compare::<P>(left, right, &mut { QUICK_STEPS }).unwrap_or_else(|| deep_compare::<P>(left, right))
}

enum ShallowComparison<'a> {
    Decided(Ordering),
    Cells([&'a Noun; 2], [&'a Noun; 2]),
}

#[inline]
fn glance<'a, P: Purpose>(left: &'a Noun, right: &'a Noun) -> ShallowComparison<'a> {
    if left.is(right) {
        return ShallowComparison::Decided(Ordering::Equal);
    }
    if P::IS_EQUALITY && left.cached_mug().zip(right.cached_mug()).is_some_and(|(left, right)| left != right) {
        return ShallowComparison::Decided(Ordering::Less);
    }
    ShallowComparison::Decided(match (left.view(), right.view()) {
        (View::Atom(left), View::Atom(right)) if separate_atoms_equal(left, right) => Ordering::Equal,
        (View::Atom(left), View::Atom(right)) => P::unequal_atoms(left, right),
        (View::Atom(_), View::Cell(..)) => Ordering::Less,
        (View::Cell(..), View::Atom(_)) => Ordering::Greater,
        (View::Cell(left_head, left_tail), View::Cell(right_head, right_tail)) => {
            let has_notes = left.has_note() || right.has_note();
            match has_notes.then(|| from_notes(left, right, P::IS_EQUALITY)).flatten() {
                Some(order) => order,
                None => return ShallowComparison::Cells([left_head, right_head], [left_tail, right_tail]),
            }
        }
    })
}

#[inline(never)]
fn from_notes(left: &Noun, right: &Noun, is_equality: bool) -> Option<Ordering> {
    if are_twins(left, right) {
        return Some(Ordering::Equal);
    }
    (is_equality && differ_by_fingerprint(left, right)).then_some(Ordering::Less)
}

/// For two atoms that are not the same word.
#[inline]
fn separate_atoms_equal(left: &Atom, right: &Atom) -> bool {
    left.as_big().zip(right.as_big()).is_some_and(|(left_value, right_value)| {
        let words = left_value.as_words().len();
        words == right_value.as_words().len() && big_atoms_equal(left, right, words)
    })
}

#[inline(never)]
fn big_atoms_equal(left: &Atom, right: &Atom, words: usize) -> bool {
    let (nouns, is_long) = ([left.as_noun(), right.as_noun()], words >= LONG_ATOM_WORDS);
    if is_long && let Some(order) = from_notes(nouns[0], nouns[1], true) {
        return order.is_eq();
    }
    effort::add_words(words);
    let is_equal = left.as_big() == right.as_big();
    match (is_long, is_equal) {
        (true, true) => record_twins(nouns[0], nouns[1]),
        (true, false) => tell_apart(nouns),
        (false, _) => {}
    }
    is_equal
}

/// Leaves hashes by which two unequal nouns, and their parts, differ at a glance.
fn tell_apart([left, right]: [&Noun; 2]) {
    if left.mug() == right.mug() {
        fingerprint(left);
        fingerprint(right);
    }
}

fn quick_compare<P: Purpose>(left: &Noun, right: &Noun, steps: &mut u32) -> Option<Ordering> {
    match glance::<P>(left, right) {
        ShallowComparison::Decided(order) => Some(order),
        ShallowComparison::Cells(heads, tails) => {
            *steps = steps.checked_sub(1)?;
            match quick_compare::<P>(heads[0], heads[1], steps)? {
                Ordering::Equal => quick_compare::<P>(tails[0], tails[1], steps),
                order => Some(order),
            }
        }
    }
}

#[inline(never)]
fn deep_compare<P: Purpose>(left: &Noun, right: &Noun) -> Ordering {
    enum ComparisonTask<'a> {
        Compare([&'a Noun; 2]),
        /// Reached once both cells have proved equal; holds the cost before they were entered.
        Remember([&'a Noun; 2], usize),
    }
    let (roots, preferred) = ([left, right], usize::from(left.references() < right.references()));
    let mut tasks = vec![ComparisonTask::Remember(roots, 0)];
    // `cost` is what the walk so far would take a second time.
    let (mut pair, mut cost, mut visited) = (roots, 0, 0_usize);
    let order = 'walk: loop {
        match glance::<P>(pair[0], pair[1]) {
            ShallowComparison::Decided(Ordering::Equal) => {}
            ShallowComparison::Decided(order) => break order,
            ShallowComparison::Cells(heads, tails) => {
                visited += 1;
                if pair[0].is_shared() || pair[1].is_shared() || visited.is_multiple_of(CELLS_PER_LANDMARK) {
                    tasks.push(ComparisonTask::Remember(pair, cost));
                }
                cost += 1;
                pair = tails;
                if !heads[0].is(heads[1]) {
                    tasks.push(ComparisonTask::Compare(std::mem::replace(&mut pair, heads)));
                }
                continue;
            }
        }
        pair = loop {
            match tasks.pop() {
                None => break 'walk Ordering::Equal,
                Some(ComparisonTask::Compare(next)) => break next,
                Some(ComparisonTask::Remember(cells, cost_before)) if cost - cost_before >= WORTH_REMEMBERING => {
                    record_twins(cells[preferred], cells[1 - preferred]);
                    cost = cost_before + 1;
                }
                Some(ComparisonTask::Remember(..)) => {}
            }
        };
    };
    drop(tasks);
    effort::add(QUICK_STEPS as usize + visited);
    if P::IS_EQUALITY && order.is_ne() && cost >= WORTH_REMEMBERING {
        tell_apart(roots);
    }
    order
}
