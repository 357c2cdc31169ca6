//! A claim's clauses as conditions on unknowns.

use hoon_interp::noun::Noun;

use super::context::ClaimContext;
use super::halt::{Flow, Halt};
use super::helper::InClause;
use super::nock::Execution;
use crate::prove::reading::Clause;
use crate::prove::symbolic::{NO, SymbolicTerm, YES};

impl ClaimContext<'_> {
    /// The subject of the claim's clauses.
    pub fn scope(&self, inputs: SymbolicTerm) -> SymbolicTerm {
        self.terms.cell(inputs, self.terms.constant(self.preamble.subject.value.clone()))
    }

    /// The condition under which a clause has a product, and the product.
    pub fn evaluate(&self, clause: &Clause, subject: SymbolicTerm) -> Flow<(SymbolicTerm, SymbolicTerm)> {
        let (mut execution, spent_before) = (Execution::new(*self, InClause), self.budget.fuel_spent());
        match execution.run(subject, &clause.formula, 0) {
            Ok(product) => Ok((execution.reached, product)),
            Err(Halt::Dead) => Ok((NO, subject)),
            // A clause is not to blame for taking the last of what other code has used up.
            Err(Halt::Exhausted { wanting, .. }) if self.budget.fuel_spent() - spent_before < spent_before => {
                Err(Halt::Exhausted { wanting, calls: Vec::new() })
            }
            Err(stop) => Err(Halt::Stuck(format!("in the clause {}: {}", clause.text, self.reason(stop, "it")))),
        }
    }

    /// The condition that a clause gives `%.y`. One that crashes does not hold.
    pub fn holds(&self, clause: &Clause, subject: SymbolicTerm) -> Flow<SymbolicTerm> {
        let (has_product, product) = self.evaluate(clause, subject)?;
        Ok(self.terms.and(has_product, self.terms.is_loobean(product, true)))
    }

    pub fn all_hold(&self, clauses: &[Clause], subject: SymbolicTerm) -> Flow<SymbolicTerm> {
        clauses.iter().try_fold(YES, |all, clause| match all {
            NO => Ok(NO),
            _ => Ok(self.terms.and(all, self.holds(clause, subject)?)),
        })
    }

    /// The condition that the claim speaks of these inputs.
    pub fn admits(&self, inputs: SymbolicTerm) -> Flow<SymbolicTerm> {
        let fits = self.types().fits(&self.claim.input_type, inputs)?;
        let subject = self.terms.cell(self.terms.constant(Noun::ZERO), self.scope(inputs));
        Ok(if fits == NO { NO } else { self.terms.and(fits, self.all_hold(&self.claim.requires, subject)?) })
    }
}
