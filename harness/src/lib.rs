//! A conformance harness for Hoon: everything around the interpreter that touches files, processes and terminals.
//!
//! An [`anyhow::Error`] from this crate means that a call or a file was unusable. A check that does not hold is not an
//! error but a [`report::Outcome`].
//!
//! The crate is the `hooncheck` program. Its modules are open only to its own tests and fuzz targets, and may change in
//! any release; the interpreter for other programs to use is `hoon-interp`.

#![doc(hidden)]

mod auras;
pub mod cli;
mod coverage;
mod desk;
mod diagnostic;
mod dojo;
pub mod engine;
pub mod files;
pub mod fuzz;
mod generate;
pub mod implementation;
pub mod kernel;
pub mod laws;
mod memory;
mod noun_text;
pub mod protocol;
pub mod prove;
pub mod report;
mod runner;
mod shrink;
pub mod suite;
mod terminal;
mod text;
mod transcript;
mod tree;
mod unchecked;
mod vase;
mod version;
