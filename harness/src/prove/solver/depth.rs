//! Questions that reach further into a noun than the few unfoldings that the solver is given.

use hoon_interp::noun::Noun;
use hoon_interp::types::Type;

use super::oracle::Oracle;
use super::process::SolverAnswer;
use crate::prove::symbolic::{Operator, Sort, SymbolicTerm, YES};

/// The depths at which an example is sought again, when the solver's own is not of its type.
const EXAMPLE_DEPTHS: [usize; 2] = [2, 5];
/// On how many nouns of a question induction is tried.
const MAX_INDUCTIONS: usize = 3;

impl Oracle<'_> {
    /// Whether a condition can hold, and with what list of values for some nouns. Each value has the type beside it.
    pub fn ask_for_members(&self, question: SymbolicTerm, wanted: &[(Type, SymbolicTerm)]) -> SolverAnswer {
        let terms = self.types.terms;
        let list = terms.list(wanted.iter().map(|(_, noun)| *noun));
        let has_types = |example: &Noun| {
            let fits = |((whole, _), value): (&(Type, SymbolicTerm), &Noun)| {
                matches!(self.types.afresh(|types| types.fits(whole, terms.constant(value.clone()))), Ok(YES))
            };
            wanted.iter().zip(example.items()).all(fits)
        };
        let shallow_example = |depth| {
            let bounds = self.types.afresh(|types| {
                wanted
                    .iter()
                    .map(|(whole, noun)| types.fits_shallowly(whole, *noun, depth))
                    .collect::<Result<Vec<_>, _>>()
            });
            match self.hasty().ask(terms.and(question, terms.all(bounds.ok()?)), list) {
                SolverAnswer::Possible(example) => example.filter(has_types),
                _ => None,
            }
        };
        match self.ask(question, list) {
            SolverAnswer::Possible(Some(example)) if !has_types(&example) => {
                SolverAnswer::Possible(EXAMPLE_DEPTHS.into_iter().find_map(shallow_example))
            }
            answer => answer,
        }
    }

    /// If a condition can hold, it holds for some smallest value of an unknown noun, and so for neither half of that.
    pub fn is_impossible_by_induction(&self, question: SymbolicTerm) -> bool {
        let terms = self.types.terms;
        let parts = terms.parts_since(question, YES);
        let is_recursive = parts.iter().any(|part| matches!(terms.op(*part), Operator::Ends(_) | Operator::Length));
        let nouns = parts.into_iter().filter(|part| matches!(terms.op(*part), Operator::Unknown(Sort::Noun, _)));
        let nouns: Vec<_> = nouns.filter(|_| is_recursive).take(MAX_INDUCTIONS).collect();
        let is_never_smallest = |noun: SymbolicTerm, halves: &[Operator]| {
            let of_half = |half: &Operator| terms.substitute(question, noun, terms.make(half.clone(), &[noun]));
            let is_smallest = terms.implies(terms.is_cell(noun), terms.not(terms.any(halves.iter().map(of_half))));
            self.is_impossible(terms.and(question, is_smallest))
        };
        // A list needs only its tail, which is a smaller question.
        let along = |halves: &[Operator]| nouns.iter().any(|noun| is_never_smallest(*noun, halves));
        along(&[Operator::Tail]) || along(&[Operator::Head, Operator::Tail])
    }
}
