//! The prover: what a program gives for every input, proved of its compiled Nock.
//!
//! Each folder uses only those above it, in its imports and in the methods that it calls.
//!
//! | Folder | Job |
//! |---|---|
//! | `symbolic` | Nouns with unknowns in them, and what types say of them |
//! | `reading` | Reading claims: their files, their clauses, and the source of their loops |
//! | `solver` | Deciding conditions, with z3 or cvc5 |
//! | `execution` | Running Nock on unknowns, and clauses as conditions |
//! | `induction` | Running a claim's program: its loops, its lemmas, and itself as a hypothesis |
//! | `verdict` | Testing a claim, attempting its proof, and saying what came of that |
//!
//! Two traits let a lower folder call a higher one. `CallRules` says what becomes of a call in a run of Nock, and
//! `LemmaSource` proves the claims that another one needs.
//!
//! Invariants:
//! - Nothing that a claim says is assumed but the types of its inputs and its requires.
//! - Whatever cannot be followed or decided is "unknown", and a counterexample counts only once it has been run.

mod execution;
mod induction;
mod reading;
mod solver;
mod symbolic;
#[cfg(test)]
mod tests;
mod verdict;

pub(crate) use induction::LemmaSource;
pub use reading::{ClaimFile, built_in, discover};
pub use solver::{SolverChoice, Solvers};
pub(crate) use verdict::InputGenerator;
pub use verdict::Prover;
