//! The product of a call that is not followed, but of which something is known.

use hoon_interp::types::Type;

use crate::prove::execution::{CallRules, Execution, Run};
use crate::prove::symbolic::{Op, Term};

impl<Rules: CallRules> Execution<'_, Rules> {
    /// A product of which only its type and a condition are known.
    pub fn assume_product(&mut self, whole: &Type, condition: impl Fn(Term) -> Run<Term>) -> Run<Term> {
        let (context, terms) = (self.context, self.context.terms);
        let mut product = context.types().unknown_member(whole)?;
        let mut known = terms.and(context.types().fits(whole, product)?, condition(product)?);
        // Where the condition says what the product is, using that keeps constants constant.
        let unknown = match terms.node(product) {
            (Op::Atom, number) => Some(number[0]),
            (op, _) => matches!(op, Op::Unknown(..)).then_some(product),
        };
        if let Some(unknown) = unknown
            && let Some(value) = terms.solve(known, unknown)
        {
            [product, known] = [product, known].map(|term| terms.substitute(term, unknown, value));
        }
        self.assume(known)?;
        Ok(product)
    }
}
