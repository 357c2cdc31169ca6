//! A desk on disk: building its files as Clay does, running its tests as the `-test` thread does, and listing what
//! UIP-0107 would change in it.
//!
//! Invariants:
//! - An import never reads outside the desk and its folders of tests, except through a link that is in them.
//! - Whatever goes wrong in one file or one arm fails that alone, and the rest still run.

pub(crate) mod auras;
mod ford;
mod inline;
mod layout;
mod marks;
mod source;
mod test_arms;

pub use ford::is_in_import;
pub use ford::{BuiltFiles, Ford};
pub use inline::with_imports;
pub use layout::{Desk, DeskPath};
pub use source::parse;
