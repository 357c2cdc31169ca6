//! Testing a claim, attempting its proof, and saying what came of that.
//!
//! Each file uses only those before it: `trial`, `proof`, `judgement`, `prover`.

mod judgement;
mod proof;
mod prover;
mod trial;

pub use prover::Prover;
pub use trial::InputGenerator;
