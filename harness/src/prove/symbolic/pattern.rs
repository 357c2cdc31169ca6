//! A noun with holes in it: the subjects that a loop may run against, or the calls that a claim speaks of.

use hoon_interp::limits::{Limit, with_stack};
use hoon_interp::types::Type;

use super::shape::TypeReasoner;
use super::term::{Operator, SymbolicTerm, Terms, YES};

#[derive(Clone)]
pub enum NounPattern {
    Fixed(SymbolicTerm),
    /// Any member of a type.
    Hole(Type),
    Cell(Box<NounPattern>, Box<NounPattern>),
}

/// A noun whose fixed parts are a pattern's.
pub struct PatternMatch {
    /// What is in each hole, from left to right.
    pub parts: Vec<SymbolicTerm>,
    /// That the noun has the pattern's cells.
    pub has_cells: SymbolicTerm,
    /// That it has them, and that each part has the type of its hole.
    pub condition: SymbolicTerm,
}

impl NounPattern {
    pub fn cell(head: NounPattern, tail: NounPattern) -> NounPattern {
        NounPattern::Cell(head.into(), tail.into())
    }

    /// Fills the holes from left to right.
    pub fn fill(
        &self,
        terms: &Terms,
        part: &mut impl FnMut(&Type) -> Result<SymbolicTerm, Limit>,
    ) -> Result<SymbolicTerm, Limit> {
        match self {
            NounPattern::Fixed(noun) => Ok(*noun),
            NounPattern::Hole(hole) => part(hole),
            NounPattern::Cell(head, tail) => {
                with_stack(|| Ok(terms.cell(head.fill(terms, part)?, tail.fill(terms, part)?)))
            }
        }
    }
}

impl TypeReasoner<'_> {
    /// Nothing unless each fixed part is plainly the same in the noun.
    pub fn matching(&self, pattern: &NounPattern, noun: SymbolicTerm) -> Result<Option<PatternMatch>, Limit> {
        let terms = self.terms;
        let (mut found, mut pending) =
            (PatternMatch { parts: Vec::new(), has_cells: YES, condition: YES }, vec![(pattern, noun)]);
        while let Some((pattern, noun)) = pending.pop() {
            let condition = match pattern {
                NounPattern::Fixed(fixed) if *fixed == noun => YES,
                NounPattern::Fixed(_) => return Ok(None),
                NounPattern::Hole(hole) => {
                    found.parts.push(noun);
                    self.fits(hole, noun)?
                }
                NounPattern::Cell(head, tail) => {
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
    pub fn widen(&self, pattern: &NounPattern, whole: &Type, other: SymbolicTerm) -> Result<NounPattern, Limit> {
        let terms = self.terms;
        self.budget.spend(1)?;
        let both = |head: &NounPattern, tail: &NounPattern, (head_type, tail_type): (Type, Type)| {
            let head = self.widen(head, &head_type, terms.head(other))?;
            Ok(NounPattern::cell(head, self.widen(tail, &tail_type, terms.tail(other))?))
        };
        self.budget.descend(|| match (pattern, self.halves(whole)) {
            (NounPattern::Fixed(fixed), _) if *fixed == other => Ok(pattern.clone()),
            (NounPattern::Fixed(fixed), Some(types)) if terms.is_cell(*fixed) == YES => {
                both(&NounPattern::Fixed(terms.head(*fixed)), &NounPattern::Fixed(terms.tail(*fixed)), types)
            }
            (NounPattern::Cell(head, tail), Some(types)) => both(head, tail, types),
            _ => Ok(NounPattern::Hole(whole.clone())),
        })
    }

    /// A noun with a hole for each part that is neither a cell nor a constant, and those parts.
    pub fn with_holes(&self, noun: SymbolicTerm, parts: &mut Vec<SymbolicTerm>) -> Result<NounPattern, Limit> {
        self.budget.spend(1)?;
        self.budget.descend(|| match self.terms.node(noun) {
            (Operator::Constant(_), _) => Ok(NounPattern::Fixed(noun)),
            (Operator::Cell, halves) => {
                Ok(NounPattern::cell(self.with_holes(halves[0], parts)?, self.with_holes(halves[1], parts)?))
            }
            _ => {
                parts.push(noun);
                Ok(NounPattern::Hole(Type::any()))
            }
        })
    }

    /// A noun of this type with holes wherever it is not constant.
    pub fn constants_of(&self, whole: &Type, noun: SymbolicTerm) -> Result<NounPattern, Limit> {
        let terms = self.terms;
        self.budget.spend(1)?;
        self.budget.descend(|| match self.halves(whole) {
            _ if terms.as_constant(noun).is_some() => Ok(NounPattern::Fixed(noun)),
            Some((head, tail)) if terms.is_cell(noun) == YES => Ok(NounPattern::cell(
                self.constants_of(&head, terms.head(noun))?,
                self.constants_of(&tail, terms.tail(noun))?,
            )),
            _ => Ok(NounPattern::Hole(whole.clone())),
        })
    }
}
