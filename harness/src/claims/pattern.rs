//! A noun with holes in it: the subjects that a loop may run against, or the calls that a claim speaks of.

use hoon_interp::limits::with_stack;
use hoon_interp::types::Type;

use super::context::{Context, Run};
use super::term::{Op, Term, Terms, YES};

#[derive(Clone)]
pub(super) enum Pattern {
    Fixed(Term),
    /// Any member of a type.
    Hole(Type),
    Cell(Box<Pattern>, Box<Pattern>),
}

/// A noun whose fixed parts are a pattern's.
pub(super) struct Match {
    /// What is in each hole, from left to right.
    pub(super) parts: Vec<Term>,
    /// That the noun has the pattern's cells.
    pub(super) has_cells: Term,
    /// That it has them, and that each part has the type of its hole.
    pub(super) condition: Term,
}

impl Pattern {
    pub(super) fn cell(head: Pattern, tail: Pattern) -> Pattern {
        Pattern::Cell(head.into(), tail.into())
    }

    /// Fills the holes from left to right.
    pub(super) fn fill(&self, terms: &Terms, part: &mut impl FnMut(&Type) -> Run<Term>) -> Run<Term> {
        match self {
            Pattern::Fixed(noun) => Ok(*noun),
            Pattern::Hole(hole) => part(hole),
            Pattern::Cell(head, tail) => {
                with_stack(|| Ok(terms.cell(head.fill(terms, part)?, tail.fill(terms, part)?)))
            }
        }
    }
}

impl Context<'_> {
    /// Nothing unless each fixed part is plainly the same in the noun.
    pub(super) fn matching(&self, pattern: &Pattern, noun: Term) -> Run<Option<Match>> {
        let terms = self.terms;
        let (mut found, mut pending) =
            (Match { parts: Vec::new(), has_cells: YES, condition: YES }, vec![(pattern, noun)]);
        while let Some((pattern, noun)) = pending.pop() {
            let condition = match pattern {
                Pattern::Fixed(fixed) if *fixed == noun => YES,
                Pattern::Fixed(_) => return Ok(None),
                Pattern::Hole(hole) => {
                    found.parts.push(noun);
                    self.fits(hole, noun)?
                }
                Pattern::Cell(head, tail) => {
                    pending.extend([(&**tail, terms.tail(noun)), (&**head, terms.head(noun))]);
                    found.has_cells = terms.and(found.has_cells, terms.is_cell(noun));
                    terms.is_cell(noun)
                }
            };
            found.condition = terms.and(found.condition, condition);
        }
        Ok(Some(found))
    }

    /// The pattern, for a noun of this type, with holes wherever another noun differs from it.
    pub(super) fn widen(&self, pattern: &Pattern, whole: &Type, other: Term) -> Run<Pattern> {
        let terms = self.terms;
        self.budget.spend(1)?;
        let both = |head: &Pattern, tail: &Pattern, (head_type, tail_type): (Type, Type)| {
            let head = self.widen(head, &head_type, terms.head(other))?;
            Ok(Pattern::cell(head, self.widen(tail, &tail_type, terms.tail(other))?))
        };
        self.budget.descend(|| match (pattern, self.halves(whole)) {
            (Pattern::Fixed(fixed), _) if *fixed == other => Ok(pattern.clone()),
            (Pattern::Fixed(fixed), Some(types)) if terms.is_cell(*fixed) == YES => {
                both(&Pattern::Fixed(terms.head(*fixed)), &Pattern::Fixed(terms.tail(*fixed)), types)
            }
            (Pattern::Cell(head, tail), Some(types)) => both(head, tail, types),
            _ => Ok(Pattern::Hole(whole.clone())),
        })
    }

    /// A noun with a hole for each part that is neither a cell nor a constant, and those parts.
    pub(super) fn with_holes(&self, noun: Term, parts: &mut Vec<Term>) -> Run<Pattern> {
        self.budget.spend(1)?;
        self.budget.descend(|| match self.terms.node(noun) {
            (Op::Constant(_), _) => Ok(Pattern::Fixed(noun)),
            (Op::Cell, halves) => {
                Ok(Pattern::cell(self.with_holes(halves[0], parts)?, self.with_holes(halves[1], parts)?))
            }
            _ => {
                parts.push(noun);
                Ok(Pattern::Hole(Type::any()))
            }
        })
    }

    /// A noun of this type with holes wherever it is not constant.
    pub(super) fn constants_of(&self, whole: &Type, noun: Term) -> Run<Pattern> {
        let terms = self.terms;
        self.budget.spend(1)?;
        self.budget.descend(|| match self.halves(whole) {
            _ if terms.as_constant(noun).is_some() => Ok(Pattern::Fixed(noun)),
            Some((head, tail)) if terms.is_cell(noun) == YES => Ok(Pattern::cell(
                self.constants_of(&head, terms.head(noun))?,
                self.constants_of(&tail, terms.tail(noun))?,
            )),
            _ => Ok(Pattern::Hole(whole.clone())),
        })
    }
}
