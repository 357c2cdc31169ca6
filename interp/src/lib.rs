//! A reference interpreter for Hoon 136.
//!
//! The crate has no access to files, the clock, the environment or a terminal. Its modules follow the phases of the
//! language, and each imports only from those listed before it: `noun`, `intern`, `limits`, `nock`, `aura`,
//! `syntax::ast`, `expand`, the rest of `syntax`, `formula`, `types` with `compile`, `print`, `jets`, `session`,
//! `library`.

#![deny(clippy::print_stdout, clippy::print_stderr, clippy::exit)]

pub mod aura;
mod compile;
pub mod expand;
mod formula;
pub mod intern;
pub mod jets;
pub mod library;
pub mod limits;
pub mod nock;
pub mod noun;
pub mod print;
pub mod session;
pub mod syntax;
pub mod types;
