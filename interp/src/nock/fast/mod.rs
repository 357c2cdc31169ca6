//! The fast evaluator: formulas are specialised to what is known of their subjects and compiled for a register machine.
//!
//! Nock makes a core for every call and looks its arm up afresh. But the batteries in a subject, and the library
//! beneath them, hardly ever change. They are checked once, on entering code from a call that could lead anywhere. From
//! there on each arm is known, so a call needs no core: it passes the parts that vary in slots, a loop is a jump, and
//! arithmetic is an instruction. A cell is made only when something keeps it.
//!
//! Invariant: products, traces and `%slog` output are exactly those of the plain evaluator; only fuel differs.
//!
//! Each file imports only from those before it.
//! - What is compiled to: `operand`, `lineage`, `code`, `arm`.
//! - Finishing code: `access`, `slots`, `liveness`, `verify`, `presence`, `emit`.
//! - Compiling: `sketch`, `compile`.
//! - Running: `stack`, `frame`, `cache`, `jets`, `execute`, `call`.

mod access;
mod arm;
#[allow(unsafe_code)]
mod cache;
mod call;
#[cfg(test)]
pub(super) mod census;
mod code;
mod compile;
mod emit;
#[allow(unsafe_code)]
mod execute;
#[allow(unsafe_code)]
mod frame;
mod jets;
mod lineage;
mod liveness;
mod operand;
mod presence;
mod sketch;
mod slots;
mod stack;
mod verify;

pub(super) use cache::{Cache, Callee};
pub(super) use call::{run, run_arm, slam};
