//! The product of a call that is not followed, but of which something is known.

use hoon_interp::types::Type;

use crate::prove::execution::{CallRules, Execution, Flow};
use crate::prove::symbolic::{Operator, SymbolicTerm};

impl<Rules: CallRules> Execution<'_, Rules> {
    /// A product of which only its type and a condition are known.
    pub fn assume_product(
        &mut self,
        whole: &Type,
        condition: impl Fn(SymbolicTerm) -> Flow<SymbolicTerm>,
    ) -> Flow<SymbolicTerm> {
        let (context, terms) = (self.context, self.context.terms);
        let mut product = context.types().unknown_member(whole)?;
        let mut known = terms.and(context.types().fits(whole, product)?, condition(product)?);
        // Where the condition says what the product is, using that keeps constants constant.
        let unknown = match terms.node(product) {
            (Operator::Atom, number) => Some(number[0]),
            (op, _) => matches!(op, Operator::Unknown(..)).then_some(product),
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
