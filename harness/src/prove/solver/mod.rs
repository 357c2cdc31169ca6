//! Deciding conditions, with z3 or cvc5.
//!
//! Each file uses only those before it: `smt`, `process`, `definition`, `facts`, `oracle`, `depth`.

mod definition;
mod depth;
mod facts;
mod oracle;
mod process;
mod smt;

pub use definition::{Recurrence, RecurrenceBody, Typing};
pub use oracle::{Oracle, ProofClock};
pub use process::{SolverAnswer, SolverChoice, SolverSession, Solvers};
