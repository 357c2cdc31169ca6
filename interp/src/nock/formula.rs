//! One level of a formula, decoded.

use super::hint::Hint;
use crate::noun::axis::Axis;
use crate::noun::{Atom, Noun, View};

/// A rule of Nock and its operands, which are themselves formulas unless they are axes, constants or tags.
#[derive(Clone, Copy)]
pub(super) enum Formula<'a> {
    Cons(&'a Noun, &'a Noun),
    Part(&'a Axis),
    Constant(&'a Noun),
    Evaluate { subject: &'a Noun, formula: &'a Noun },
    IsCell(&'a Noun),
    Increment(&'a Noun),
    Equal(&'a Noun, &'a Noun),
    If { test: &'a Noun, yes: &'a Noun, no: &'a Noun },
    Compose { subject: &'a Noun, next: &'a Noun },
    Push { value: &'a Noun, next: &'a Noun },
    Call { arm: &'a Axis, core: &'a Noun },
    Edit { axis: &'a Axis, value: &'a Noun, target: &'a Noun },
    Hint { tag: &'a Noun, clue: Option<&'a Noun>, next: &'a Noun },
    Scry { reference: &'a Noun, path: &'a Noun },
}

impl<'a> Formula<'a> {
    /// Nothing for a formula that crashes before any part of it is run.
    #[inline]
    pub(super) fn decode(formula: &'a Noun) -> Option<Formula<'a>> {
        let (opcode, operands) = formula.as_cell()?;
        if opcode.is_cell() {
            return Some(Formula::Cons(opcode, operands));
        }
        Some(match (opcode.as_small()?, operands.as_cell()) {
            (0, _) => Formula::Part(operands.as_atom().filter(|axis| !axis.is_zero())?),
            (1, _) => Formula::Constant(operands),
            (2, Some((subject, formula))) => Formula::Evaluate { subject, formula },
            (3, _) => Formula::IsCell(operands),
            (4, _) => Formula::Increment(operands),
            (5, Some((left, right))) => Formula::Equal(left, right),
            (6, Some((test, branches))) => Formula::If { test, yes: branches.head()?, no: branches.tail()? },
            (7, Some((subject, next))) => Formula::Compose { subject, next },
            (8, Some((value, next))) => Formula::Push { value, next },
            (9, Some((arm, core))) => Formula::Call { arm: arm.as_atom()?, core },
            (10, Some((change, target))) => {
                let axis = change.head()?.as_atom().filter(|axis| !axis.is_zero())?;
                Formula::Edit { axis, value: change.tail()?, target }
            }
            (11, Some((hint, next))) => match hint.view() {
                View::Atom(_) => Formula::Hint { tag: hint, clue: None, next },
                View::Cell(tag, clue) => Formula::Hint { tag, clue: Some(clue), next },
            },
            (12, Some((reference, path))) => Formula::Scry { reference, path },
            _ => return None,
        })
    }

    /// The noun of `[1 noun]`.
    pub(super) fn constant(formula: &'a Noun) -> Option<&'a Noun> {
        formula.as_cell().filter(|(opcode, _)| opcode.as_small() == Some(1)).map(|(_, noun)| noun)
    }

    /// The formula inside a `%fast` hint, which does nothing when run.
    pub(super) fn without_fast_hint(formula: &'a Noun) -> &'a Noun {
        match Formula::decode(formula) {
            Some(Formula::Hint { tag, clue: Some(clue), next })
                if Hint::from_tag(tag) == Some(Hint::Fast) && Formula::constant(clue).is_some() =>
            {
                next
            }
            _ => formula,
        }
    }

    /// The tag in `[11 tag body]`.
    pub(super) fn mark(formula: &Noun) -> Option<&Atom> {
        if let Formula::Hint { tag, clue: None, .. } = Formula::decode(formula)? { tag.as_atom() } else { None }
    }

    /// Whether this is `[0 1]`.
    pub(super) fn is_subject(formula: &Noun) -> bool {
        formula.as_cell().is_some_and(|(opcode, axis)| opcode.is_zero() && axis.as_small() == Some(1))
    }
}
