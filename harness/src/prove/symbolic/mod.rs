//! Nouns with unknowns in them, and what types say of them.
//!
//! Each file uses only those before it: `term`, `shape`, `pattern`.

mod pattern;
mod shape;
mod term;

pub use pattern::{Match, Pattern};
pub use shape::{SYMBOLIC_FUEL, Shapes, TypeReasoner, budget_of, is_data};
pub use term::{NO, Op, Sort, Term, Terms, YES};
