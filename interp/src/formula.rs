//! Building Nock formulas, with the few simplifications that real Hoon makes. Output must match it exactly, so there are
//! no others.

use crate::cell;
use crate::noun::axis::{self, Axis};
use crate::noun::{Atom, Noun};

pub(crate) fn part(axis: &Axis) -> Noun {
    cell![0, axis]
}

pub(crate) fn constant(value: impl Into<Noun>) -> Noun {
    cell![1, value.into()]
}

pub(crate) fn crash() -> Noun {
    cell![0, 0]
}

pub(crate) fn flag(yes: bool) -> Noun {
    constant(Noun::loobean(yes))
}

pub(crate) fn is_cell(axis: &Axis) -> Noun {
    cell![3, part(axis)]
}

pub(crate) fn is_constant(value: &Atom, axis: &Axis) -> Noun {
    cell![5, constant(value), part(axis)]
}

fn operand(formula: &Noun, opcode: u64) -> Option<&Noun> {
    formula.as_cell().filter(|(head, _)| head.as_small() == Some(opcode)).map(|(_, operand)| operand)
}

fn as_part(formula: &Noun) -> Option<&Axis> {
    operand(formula, 0)?.as_atom()
}

fn as_flag(formula: &Noun) -> Option<bool> {
    operand(formula, 1)?.as_loobean()
}

fn is_crash(formula: &Noun) -> bool {
    as_part(formula).is_some_and(Atom::is_zero)
}

/// The axis that a formula fetches, under any hints (`+cove`).
pub(crate) fn fetched_axis(mut formula: &Noun) -> Option<&Axis> {
    while let Some(hinted) = operand(formula, 11) {
        formula = hinted.tail()?;
    }
    as_part(formula)
}

/// The cell of two products (`+cons`).
pub(crate) fn pair(head: Noun, tail: Noun) -> Noun {
    match (operand(&head, 1), operand(&tail, 1)) {
        (Some(head), Some(tail)) => cell![1, head, tail],
        _ => Noun::cell(head, tail),
    }
}

/// The subject with a product pushed on it.
pub(crate) fn push(value: Noun) -> Noun {
    pair(value, part(&Axis::ONE))
}

/// Runs `then` on the product of `first` (`+comb`). Gives nothing where real Hoon crashes trying to reach inside axis 0.
pub(crate) fn compose(first: Noun, then: Noun) -> Option<Noun> {
    let is_identity = |formula: &Noun| as_part(formula) == Some(&Axis::ONE);
    if let Some(outer) = as_part(&first).filter(|axis| !axis.is_zero()) {
        let inside = |inner: &Axis| (!inner.is_zero()).then(|| part(&axis::join(outer, inner)));
        let evaluated = operand(&then, 2).and_then(|both| as_part(both.head()?).zip(as_part(both.tail()?)));
        return match (as_part(&then).and_then(inside), evaluated) {
            (Some(fetch), _) => Some(fetch),
            (_, Some((subject, formula))) => Some(cell![2, inside(subject)?, inside(formula)?]),
            _ => Some(cell![7, &first, then]),
        };
    }
    Some(match first.as_cell() {
        Some((pushed, rest)) if pushed.is_cell() && is_identity(rest) => cell![8, pushed, then],
        _ if is_identity(&then) => first,
        _ => cell![7, first, then],
    })
}

/// `+cond`
pub(crate) fn branch(test: Noun, yes: Noun, no: Noun) -> Noun {
    match as_flag(&test) {
        Some(true) => yes,
        Some(false) => no,
        None if is_crash(&test) => test,
        None => cell![6, test, yes, no],
    }
}

/// `+flip`
pub(crate) fn not(test: Noun) -> Noun {
    branch(test, flag(false), flag(true))
}

/// `+flan`
pub(crate) fn and(left: Noun, right: Noun) -> Noun {
    short_circuit(left, right, false).unwrap_or_else(|(left, right)| cell![6, left, right, flag(false)])
}

/// `+flor`
pub(crate) fn or(left: Noun, right: Noun) -> Noun {
    short_circuit(left, right, true).unwrap_or_else(|(left, right)| cell![6, left, flag(true), right])
}

/// The one operand that decides the answer, or else both.
fn short_circuit(left: Noun, right: Noun, decisive: bool) -> Result<Noun, (Noun, Noun)> {
    let outweighs = |one, other| as_flag(one) == Some(decisive) || as_flag(other) == Some(!decisive) || is_crash(one);
    if left == right || outweighs(&left, &right) {
        Ok(left)
    } else if outweighs(&right, &left) {
        Ok(right)
    } else {
        Err((left, right))
    }
}

pub(crate) fn with_edit(target: Noun, axis: Axis, value: Noun) -> Noun {
    cell![10, cell![axis, value], target]
}

/// The part at `target` with some edits made, given in the order written (`+hike`). A later edit hides any earlier one
/// that it overlaps, from above or below, and edits of two siblings become one edit of their parent.
pub(crate) fn edit(target: &Axis, edits: Vec<(Axis, Noun)>) -> Noun {
    let mut kept = Vec::new();
    for (axis, value) in edits.into_iter().rev() {
        add_edit(&mut kept, axis, value);
    }
    kept.sort_unstable_by(|(left, _), (right, _)| left.cmp(right));
    kept.into_iter().fold(part(target), |inner, (axis, value)| with_edit(inner, axis, value))
}

fn add_edit(kept: &mut Vec<(Axis, Noun)>, mut axis: Axis, mut value: Noun) {
    while !kept.is_empty() {
        // An edit of the whole is not counted as covering anything.
        if kept.iter().any(|(other, _)| *other != Axis::ONE && axis::contains(other, &axis)) {
            return;
        }
        kept.retain(|(other, _)| !axis::contains(&axis, other));
        let Some((parent, sibling)) = axis::parent_and_sibling(&axis) else { break };
        let Some(index) = kept.iter().position(|(other, _)| *other == sibling) else { break };
        let (_, other) = kept.swap_remove(index);
        value = if axis < sibling { pair(value, other) } else { pair(other, value) };
        axis = parent;
    }
    kept.push((axis, value));
}
