//! What the rules run on: the state of one compilation, with its caches, fuel, guards against loops and audit of auras.
//!
//! Invariant: a cache never changes an answer. An answer that depended on which holds were being unfolded, or on a wet
//! call that was taken on trust, is not kept as a general one.

pub(crate) mod audit;
mod caches;
mod compiler;
mod guard;
pub(crate) mod holds;
mod nesting;
pub(super) mod overlaps;
pub(crate) mod wet_calls;

pub(crate) use audit::Audit;
pub use audit::Objection;
pub use caches::Caches;
pub use compiler::Compiler;
pub(crate) use guard::{OpenSet, Visited};
pub(super) use nesting::{Leniency, NestingProof, OnFailure, Role, Route};
