//! The four total orders on nouns. Hoon's arms answer yes where these answer `Less` or `Equal`.

use std::cmp::Ordering;

use super::{Atom, Noun, View};

/// Atoms before cells, atoms by value, cells by head and then tail (`+dor`).
pub(crate) fn depth_order(left: &Noun, right: &Noun) -> Ordering {
    structural_order(left, right, Atom::cmp)
}

/// As [`depth_order`], but atoms compare as text (`+aor`).
pub(crate) fn alphabetical_order(left: &Noun, right: &Noun) -> Ordering {
    structural_order(left, right, |left, right| left.to_bytes().cmp(&right.to_bytes()))
}

/// The left-to-right order of keys in a map or set: by mug (`+gor`).
#[inline]
pub fn key_order(left: &Noun, right: &Noun) -> Ordering {
    left.mug().cmp(&right.mug()).then_with(|| depth_order(left, right))
}

/// The top-to-bottom order of keys in a map or set: by the mug of the mug (`+mor`).
#[inline]
pub(crate) fn priority_order(left: &Noun, right: &Noun) -> Ordering {
    let priority = |noun: &Noun| Noun::small(noun.mug()).mug();
    priority(left).cmp(&priority(right)).then_with(|| depth_order(left, right))
}

fn structural_order<'a>(mut left: &'a Noun, mut right: &'a Noun, atoms: fn(&Atom, &Atom) -> Ordering) -> Ordering {
    while !left.is(right) {
        (left, right) = match (left.view(), right.view()) {
            (View::Atom(left), View::Atom(right)) => return atoms(left, right),
            (View::Atom(_), View::Cell(..)) => return Ordering::Less,
            (View::Cell(..), View::Atom(_)) => return Ordering::Greater,
            (View::Cell(left_head, left_tail), View::Cell(right_head, right_tail)) => {
                // Mugs settle most unequal heads at once, which keeps a long descent linear.
                let same_head = left_head.mug() == right_head.mug() && left_head == right_head;
                if same_head { (left_tail, right_tail) } else { (left_head, right_head) }
            }
        };
    }
    Ordering::Equal
}
