//! What is known of a noun that exists only when the code runs: the batteries down its chain of payloads, and the layer
//! of the library that ends the chain.

use std::cell::RefCell;
use std::rc::Rc;

use crate::nock::Machine;
use crate::noun::axis::Side;
use crate::noun::{Noun, View};

/// What lies deeper has no small axis.
const MAX_LENGTH: usize = 62;
const MAX_COPIES: usize = 8;

#[derive(Clone, PartialEq, Eq)]
pub(super) enum Lineage {
    Unknown,
    /// The noun itself.
    Exactly(Noun),
    Cell(Rc<Descent>),
}

#[derive(PartialEq, Eq)]
pub(super) struct Descent {
    length: usize,
    /// The head, if it is known.
    pub(super) battery: Option<Noun>,
    pub(super) tail: Lineage,
}

impl Lineage {
    /// Forgets a head that is plainly data, since that would soon be another.
    pub(super) fn cell(head: Option<&Noun>, tail: Lineage) -> Lineage {
        let battery = head.filter(|head| resembles_code(head, 3)).cloned();
        let (length, tail) = match &tail {
            Lineage::Cell(below) if below.length == MAX_LENGTH => (1, Lineage::Unknown),
            Lineage::Cell(below) => (below.length + 1, tail),
            _ => (1, tail),
        };
        if battery.is_none() && matches!(tail, Lineage::Unknown) {
            return Lineage::Unknown;
        }
        Lineage::Cell(Rc::new(Descent { length, battery, tail }))
    }

    /// What is true of this subject, and likely to be true of the next one given to the same formula.
    pub(super) fn guess(subject: &Noun, machine: &Machine) -> Lineage {
        fn within(noun: &Noun, machine: &Machine, room: usize) -> Lineage {
            match noun.as_cell() {
                Some(_) if machine.is_layer(noun) => Lineage::Exactly(noun.clone()),
                Some((head, tail)) if room > 0 => Lineage::cell(Some(head), within(tail, machine, room - 1)),
                _ => Lineage::Unknown,
            }
        }
        within(subject, machine, MAX_LENGTH)
    }

    /// As much of this as is true of a noun.
    pub(super) fn shared_with(&self, noun: &Noun) -> Lineage {
        match (self, noun.as_cell()) {
            (Lineage::Exactly(known), _) if known == noun => self.clone(),
            (Lineage::Cell(known), Some((head, tail))) => {
                Lineage::cell(known.battery.as_ref().filter(|battery| *battery == head), known.tail.shared_with(tail))
            }
            _ => Lineage::Unknown,
        }
    }

    /// What is still known once the part at the end of these steps has been replaced.
    pub(super) fn after_edit(&self, steps: &[Side]) -> Lineage {
        match (self, steps) {
            (Lineage::Cell(known), [Side::Head, ..]) => Lineage::cell(None, known.tail.clone()),
            (Lineage::Cell(known), [Side::Tail, rest @ ..]) => {
                Lineage::cell(known.battery.as_ref(), known.tail.after_edit(rest))
            }
            _ => Lineage::Unknown,
        }
    }
}

/// A wrong answer costs only speed.
pub(super) fn resembles_code(noun: &Noun, depth: u32) -> bool {
    let Some((head, tail)) = noun.as_cell() else { return false };
    match head.view() {
        View::Cell(..) => depth == 0 || (resembles_code(head, depth - 1) && resembles_code(tail, depth - 1)),
        View::Atom(opcode) => match opcode.as_small() {
            Some(0) => !tail.is_cell(),
            Some(1) => true,
            Some(2..=12) => tail.is_cell(),
            _ => false,
        },
    }
}

/// A lineage, laid flat to be checked quickly.
pub(super) struct Assumption {
    batteries: Box<[Option<Noun>]>,
    end: Option<Noun>,
    /// Other allocations of those nouns that have been met lately, each with the identity of the one that it equals.
    copies: RefCell<Vec<(usize, Noun)>>,
}

impl Assumption {
    pub(super) fn new(mut lineage: &Lineage) -> Assumption {
        let mut batteries = Vec::new();
        while let Lineage::Cell(known) = lineage {
            batteries.push(known.battery.clone());
            lineage = &known.tail;
        }
        let end = if let Lineage::Exactly(noun) = lineage { Some(noun.clone()) } else { None };
        Assumption { batteries: batteries.into(), end, copies: RefCell::default() }
    }

    #[inline(always)]
    pub(super) fn holds_for(&self, mut noun: &Noun) -> bool {
        for battery in &self.batteries {
            let Some((head, tail)) = noun.as_cell() else { return false };
            if battery.as_ref().is_some_and(|battery| !self.is_equal(battery, head)) {
                return false;
            }
            noun = tail;
        }
        self.end.as_ref().is_none_or(|end| self.is_equal(end, noun))
    }

    #[inline(always)]
    fn is_equal(&self, expected: &Noun, actual: &Noun) -> bool {
        expected.is(actual) || self.is_copy(expected, actual)
    }

    #[inline(never)]
    fn is_copy(&self, expected: &Noun, actual: &Noun) -> bool {
        let mut copies = self.copies.borrow_mut();
        if copies.iter().any(|(original, copy)| *original == expected.identity() && copy.is(actual)) {
            return true;
        }
        if copies.len() == MAX_COPIES {
            copies.clear();
        }
        let is_equal = expected == actual;
        copies.extend(is_equal.then(|| (expected.identity(), actual.clone())));
        is_equal
    }
}
