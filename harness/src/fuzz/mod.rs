//! Hoon's laws and its known faults, running the laws on many cases, and turning the breaches into findings.

mod calls;
mod campaign;
mod corpus;
mod examination;
mod finding;
mod guided;
pub mod laws;
mod shift;
mod store;
mod summary;

pub use campaign::{Campaign, Results, Tally};
pub use corpus::Corpus;
pub use examination::examine;
pub use finding::{Finding, Origin};
pub use guided::guided;
pub use store::{case_in, save};
pub use summary::{describe, outcomes, summary};
