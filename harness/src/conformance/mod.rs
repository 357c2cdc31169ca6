//! Holding an implementation, or a document, to known answers: suites and what they cover, the dojo, and transcripts.

pub(crate) mod coverage;
pub(crate) mod dojo;
pub mod suite;
pub(crate) mod transcript;
