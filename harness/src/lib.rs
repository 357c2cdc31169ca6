//! A conformance harness for Hoon: everything around the interpreter that touches files, processes and terminals.
//!
//! An [`anyhow::Error`] from this crate means that a call or a file was unusable. A check that does not hold is not an
//! error but a [`report::Outcome`].
//!
//! Each module imports only from those before it in this order, which `tests/layout.rs` checks: [`host`], [`report`],
//! [`implementation`], `desk`, [`conformance`], `generate`, [`prove`], [`fuzz`], [`cli`].
//!
//! The crate is the `hooncheck` program. Its modules are open only to its own tests and fuzz targets, and may change in
//! any release; the interpreter for other programs to use is `hoon-interp`.

#![doc(hidden)]

pub mod cli;
pub mod conformance;
mod desk;
pub mod fuzz;
mod generate;
pub mod host;
pub mod implementation;
pub mod prove;
pub mod report;
