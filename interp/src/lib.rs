//! A reference interpreter for Hoon 136. It gives the syntax tree, type, formula, value and printed text that real Hoon
//! gives, and touches no files, clock, environment or terminal.
//!
//! ```
//! use hoon_interp::{ErrorKind, Session};
//!
//! let session = Session::with_library()?;
//! let value = session.evaluate("[sum=(add 2 2) %ok]")?;
//! assert_eq!(value.print()?, "[sum=4 %ok]");
//! assert_eq!(value.print_type()?, "[sum=@ %ok]");
//!
//! let error = session.compile("^-(@t [1 2])").unwrap_err();
//! assert_eq!((error.kind(), error.tag()), (ErrorKind::Compile, Some("nest-fail")));
//! # Ok::<(), hoon_interp::Error>(())
//! ```
//!
//! The five types documented here are the whole interface, and later releases keep it working. The hidden modules are
//! open only for the sake of `hooncheck`, and may change in any release.

#![deny(clippy::print_stdout, clippy::print_stderr, clippy::exit)]

#[deny(missing_docs)]
mod api;
mod compile;
mod formula;

pub use api::{Error, ErrorKind, Noun, Session, Value};

#[doc(hidden)]
pub mod aura;
#[doc(hidden)]
pub mod expand;
#[doc(hidden)]
pub mod intern;
#[doc(hidden)]
pub mod jets;
#[doc(hidden)]
pub mod library;
#[doc(hidden)]
pub mod limits;
#[doc(hidden)]
pub mod nock;
#[doc(hidden)]
pub mod noun;
#[doc(hidden)]
pub mod print;
#[doc(hidden)]
pub mod session;
#[doc(hidden)]
pub mod syntax;
#[doc(hidden)]
pub mod types;
