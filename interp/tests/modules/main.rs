//! The tests of those modules that reach most of the interpreter.
//!
//! They stand outside the crate because Cargo compiles a crate again for the tests inside it, as far as they reach.

mod compile;
mod jets;
mod matching;
mod noun_jets;
mod parse;
mod print;
mod session;
mod unparse;
mod walk;
mod zuse_jets;
