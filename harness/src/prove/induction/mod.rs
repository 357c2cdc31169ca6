//! Running a claim's program: its loops, its lemmas, and itself as a hypothesis.
//!
//! Each file uses only those before it: `calls`, `dossier`, `product`, `contract`, `loops`, `lemma`, `strategy`.

mod calls;
mod contract;
mod dossier;
mod lemma;
mod loops;
mod product;
mod strategy;

pub use calls::ClaimedCalls;
pub use dossier::{ClaimProof, Dossier, LoadedFile, NoProof, ProofProgress};
pub use lemma::LemmaSource;
pub use strategy::{Inducting, Unrolling};
