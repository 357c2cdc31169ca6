//! Types and formulas out of core forms.
//!
//! Three walks cover the same forms, which are the core forms and the commonest abbreviations, and send any other rune
//! to `expand` first:
//! - `generate` checks an expression against a goal type and makes its formula;
//! - `infer` only finds its type, and checks nothing;
//! - `recheck` makes sure that a wet arm's code is also right for the payload of one call.
//!
//! `questions` lists what the rest of the crate may ask of a [`Compiler`](crate::types::Compiler).

pub(crate) mod alias;
mod call;
mod constant;
mod core;
mod edits;
mod generate;
pub(crate) mod infer;
mod membership;
mod partial;
mod questions;
pub(crate) mod recheck;

pub(crate) use partial::Partial;
