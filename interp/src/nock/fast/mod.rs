//! The fast evaluator: each formula is compiled once to code for a register machine.
//!
//! A value that Nock 8 pushes stays in a slot of the frame, and the subject is only built if something captures it. The
//! last use of a slot moves its noun out, so a loop edits its core in place. Each call site remembers its last callee.
//!
//! Invariant: products, traces and `%slog` output are exactly those of the plain evaluator; only fuel differs.
//!
//! Each file imports only from those before it: `code`, `liveness`, `verify`, `emit`, `compile`, `shortcut`, `stack`,
//! `frame`, `cache`, `execute`, `call`.

#[allow(unsafe_code)]
mod cache;
mod call;
mod code;
mod compile;
mod emit;
#[allow(unsafe_code)]
mod execute;
#[allow(unsafe_code)]
mod frame;
mod liveness;
mod shortcut;
mod stack;
mod verify;

pub(super) use cache::{Cache, Callee};
pub(super) use call::{run, run_arm, slam};
