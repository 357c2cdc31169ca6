//! Reading claims: their files, their clauses, and the source of their loops.
//!
//! Each file uses only those before it: `discover`, `statement`, `sites`, `claim`.

mod claim;
mod discover;
mod sites;
mod statement;

pub use claim::{Claim, Clause, Preamble, named, with_product};
pub use discover::{ClaimFile, built_in, discover};
pub use sites::{SourceSite, battery_of};
pub use statement::{ExpectedVerdict, LoopClauses, LoopPlace, Statement, prints_in, written};
