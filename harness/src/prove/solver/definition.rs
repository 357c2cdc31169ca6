//! Recursive functions as the solver knows them: by their unfolding, and by the types of their products.

use hoon_interp::limits::Limit;
use hoon_interp::types::Type;

use crate::prove::symbolic::{Operator, SymbolicTerm, TypeReasoner};

/// What [`Operator::Apply`] and [`Operator::Ends`] mean for one index.
#[derive(Clone)]
pub struct Recurrence {
    /// The unknown that stands for the argument in the other terms.
    pub parameter: SymbolicTerm,
    /// Those that have been proved, or only the one under proof.
    pub typings: Vec<Typing>,
    pub body: RecurrenceBody,
}

/// That a function has a product of a type throughout a domain.
#[derive(Clone)]
pub struct Typing {
    pub domain: SymbolicTerm,
    pub product: Type,
}

#[derive(Clone, Copy)]
pub enum RecurrenceBody {
    UnderWay,
    Discarded,
    Known { ends: SymbolicTerm, product: SymbolicTerm },
}

impl Recurrence {
    /// What is true of the function with this index on an argument, with its body or without.
    pub fn facts(
        &self,
        index: usize,
        argument: SymbolicTerm,
        unfolds: bool,
        types: TypeReasoner,
    ) -> Result<SymbolicTerm, Limit> {
        let terms = types.terms;
        let here = |term| terms.substitute(term, self.parameter, argument);
        let (has_product, applied) =
            (terms.make(Operator::Ends(index), &[argument]), terms.make(Operator::Apply(index), &[argument]));
        let is_typed = |typing: &Typing| {
            Ok(terms.implies(here(typing.domain), terms.and(has_product, types.fits(&typing.product, applied)?)))
        };
        let typing = terms.all(self.typings.iter().map(is_typed).collect::<Result<Vec<_>, Limit>>()?);
        Ok(match self.body {
            RecurrenceBody::Known { ends, product } if unfolds => {
                let is_body = terms.and(here(ends), terms.equal(applied, here(product)));
                terms.all([typing, terms.implies(here(ends), has_product), terms.implies(has_product, is_body)])
            }
            _ => typing,
        })
    }
}
