//! Nouns with unknowns in them, and what types say of them.
//!
//! Each file uses only those before it: `term`, `shape`, `pattern`.

mod pattern;
mod shape;
mod term;

pub use pattern::{NounPattern, PatternMatch};
pub use shape::{MemberForms, SYMBOLIC_FUEL, TypeReasoner, budget_of, is_data};
pub use term::{NO, Operator, Sort, SymbolicTerm, Terms, YES};
