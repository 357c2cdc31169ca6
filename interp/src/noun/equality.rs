//! Equality of nouns.
//!
//! Nouns that took long to compare are remembered as twins, so comparing them again is immediate. That keeps equality
//! linear in the memory that two nouns occupy rather than in the size of the trees they spell.

use super::{Atom, Noun, View};

/// How many cells a comparison must visit before its result is worth a table entry.
const WORTH_REMEMBERING: usize = 48;
/// How many words an atom must have for the same.
const LONG_ATOM_WORDS: usize = 256;
/// How many cells are compared without any bookkeeping; this also bounds the recursion.
const QUICK_STEPS: u32 = 24;

impl PartialEq for Noun {
    #[inline]
    fn eq(&self, other: &Noun) -> bool {
        self.is(other) || (self.as_small().is_none() && other.as_small().is_none() && allocated_equal(self, other))
    }
}

impl Eq for Noun {}

fn allocated_equal(left: &Noun, right: &Noun) -> bool {
    quick_equal(left, right, &mut { QUICK_STEPS }).unwrap_or_else(|| deep_equal(left, right))
}

enum Glance<'a> {
    Decided(bool),
    Cells([&'a Noun; 2], [&'a Noun; 2]),
}

#[inline]
fn glance<'a>(left: &'a Noun, right: &'a Noun) -> Glance<'a> {
    if left.is(right) {
        return Glance::Decided(true);
    }
    if left.cached_mug().zip(right.cached_mug()).is_some_and(|(left, right)| left != right) {
        return Glance::Decided(false);
    }
    match (left.view(), right.view()) {
        (View::Atom(left), View::Atom(right)) => Glance::Decided(distinct_atoms_equal(left, right)),
        (View::Cell(left_head, left_tail), View::Cell(right_head, right_tail)) => {
            if are_twins(left, right) {
                Glance::Decided(true)
            } else {
                Glance::Cells([left_head, right_head], [left_tail, right_tail])
            }
        }
        _ => Glance::Decided(false),
    }
}

#[inline]
fn are_twins(left: &Noun, right: &Noun) -> bool {
    (left.has_twin() || right.has_twin()) && left.representative().is(&right.representative())
}

/// For two atoms that are not the same word.
#[inline]
fn distinct_atoms_equal(left: &Atom, right: &Atom) -> bool {
    let Some((left_value, right_value)) = left.as_big().zip(right.as_big()) else { return false };
    let words = left_value.as_words().len();
    if words < LONG_ATOM_WORDS || words != right_value.as_words().len() {
        return left_value == right_value;
    }
    long_atoms_equal(left, right)
}

#[cold]
fn long_atoms_equal(left: &Atom, right: &Atom) -> bool {
    if are_twins(left.as_noun(), right.as_noun()) {
        return true;
    }
    let is_equal = left.as_big() == right.as_big();
    if is_equal {
        left.as_noun().record_twins(right.as_noun());
    } else {
        tell_apart([left.as_noun(), right.as_noun()]);
    }
    is_equal
}

/// Once they have mugs, two unequal nouns nearly always differ at a glance.
fn tell_apart(nouns: [&Noun; 2]) {
    for noun in nouns {
        noun.mug();
    }
}

fn quick_equal(left: &Noun, right: &Noun, steps: &mut u32) -> Option<bool> {
    match glance(left, right) {
        Glance::Decided(answer) => Some(answer),
        Glance::Cells(heads, tails) => {
            *steps = steps.checked_sub(1)?;
            Some(quick_equal(heads[0], heads[1], steps)? && quick_equal(tails[0], tails[1], steps)?)
        }
    }
}

fn deep_equal(left: &Noun, right: &Noun) -> bool {
    enum Task<'a> {
        Compare([&'a Noun; 2]),
        /// Reached once both cells have proved equal; holds the cost before they were entered.
        Remember([&'a Noun; 2], usize),
    }
    let roots = [left, right];
    let mut tasks = vec![Task::Remember(roots, 0), Task::Compare(roots)];
    let mut cost = 0;
    while let Some(task) = tasks.pop() {
        match task {
            Task::Compare([left, right]) => match glance(left, right) {
                Glance::Decided(true) => {}
                Glance::Decided(false) => {
                    if cost >= WORTH_REMEMBERING {
                        tell_apart(roots);
                    }
                    return false;
                }
                Glance::Cells(heads, tails) => {
                    if left.is_shared() || right.is_shared() {
                        tasks.push(Task::Remember([left, right], cost));
                    }
                    cost += 1;
                    tasks.extend([Task::Compare(tails), Task::Compare(heads)]);
                }
            },
            Task::Remember([left, right], cost_before) => {
                if cost - cost_before >= WORTH_REMEMBERING {
                    left.record_twins(right);
                    cost = cost_before + 1;
                }
            }
        }
    }
    true
}
