//! Running Nock on unknowns, and clauses as conditions.
//!
//! Each file uses only those before it: `halt`, `event`, `arithmetic`, `context`, `nock`, `termination`, `helper`,
//! `clause`.

mod arithmetic;
mod clause;
mod context;
mod event;
mod halt;
mod helper;
mod nock;
mod termination;

pub use context::{ClaimContext, Workspace};
pub use event::{LoopStep, ProofEvent};
pub use halt::{Flow, Halt, Revision};
pub use nock::{CallRules, Execution, NockCall};
