//! A noun with holes in it: the subjects that a loop may run against, or the calls that a claim speaks of.

use hoon_interp::limits::{Limit, with_stack};
use hoon_interp::types::Type;

use super::shape::TypeReasoner;
use super::term::{Op, Term, Terms, YES};

#[derive(Clone)]
pub enum Pattern {
    Fixed(Term),
    /// Any member of a type.
    Hole(Type),
    Cell(Box<Pattern>, Box<Pattern>),
}

/// A noun whose fixed parts are a pattern's.
pub struct Match {
    /// What is in each hole, from left to right.
    pub parts: Vec<Term>,
    /// That the noun has the pattern's cells.
    pub has_cells: Term,
    /// That it has them, and that each part has the type of its hole.
    pub condition: Term,
}

impl Pattern {
    pub fn cell(head: Pattern, tail: Pattern) -> Pattern {
        Pattern::Cell(head.into(), tail.into())
    }

    /// Fills the holes from left to right.
    pub fn fill(&self, terms: &Terms, part: &mut impl FnMut(&Type) -> Result<Term, Limit>) -> Result<Term, Limit> {
        match self {
            Pattern::Fixed(noun) => Ok(*noun),
            Pattern::Hole(hole) => part(hole),
            Pattern::Cell(head, tail) => {
                with_stack(|| Ok(terms.cell(head.fill(terms, part)?, tail.fill(terms, part)?)))
            }
        }
    }
}

impl TypeReasoner<'_> {
    /// Nothing unless each fixed part is plainly the same in the noun.
    pub fn matching(&self, pattern: &Pattern, noun: Term) -> Result<Option<Match>, Limit> {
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
    pub fn widen(&self, pattern: &Pattern, whole: &Type, other: Term) -> Result<Pattern, Limit> {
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
    pub fn with_holes(&self, noun: Term, parts: &mut Vec<Term>) -> Result<Pattern, Limit> {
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
    pub fn constants_of(&self, whole: &Type, noun: Term) -> Result<Pattern, Limit> {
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
