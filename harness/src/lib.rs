//! A conformance harness for Hoon: everything around the interpreter that touches files, processes and terminals.
//!
//! An [`anyhow::Error`] from this crate means that a call or a file was unusable. A check that does not hold is not an
//! error but a [`report::Outcome`].

mod auras;
pub mod claims;
pub mod cli;
mod coverage;
pub mod desk;
pub mod diagnostic;
pub mod dojo;
pub mod engine;
pub mod files;
pub mod fuzz;
pub mod generate;
pub mod implementation;
pub mod kernel;
pub mod laws;
mod noun_text;
pub mod protocol;
pub mod report;
pub mod runner;
pub mod shrink;
pub mod suite;
pub mod terminal;
pub mod text;
pub mod transcript;
mod vase;
mod version;
