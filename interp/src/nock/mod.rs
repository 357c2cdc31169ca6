//! Nock 4K, the machine code that Hoon compiles to, with its hints, virtual runs and jets.
//!
//! Invariants:
//! - Where Nock leaves the order of evaluation open, `+mink` decides, so traces are the ones that it gives.
//! - No evaluator recurses on the native stack, except through a jet, and that draws on the budget's depth.
//! - Jets are attached from above, to arms found by reading the `%fast` hints of a library. Running a `%fast` hint does
//!   nothing, so a program cannot claim a jet by naming it.

mod binding;
mod cost;
mod detour;
mod failure;
mod fast;
mod formula;
mod hint;
mod jet;
mod locate;
mod machine;
mod memo;
mod plain;
#[cfg(test)]
mod tests;
mod unchecked;
mod word;

pub use binding::Trust;
pub(crate) use cost::fuel_to_read;
pub use detour::Follow;
pub(crate) use detour::{Detour, JetCall, Screen};
pub use failure::{Failure, FrameKind, Mismatch, Trace, TraceFrame};
pub use jet::{Context, Gate, Jet, JetResult, Stop};
pub(crate) use jet::{InPlace, Shortcut};
pub(crate) use locate::pushed_constants;
pub use locate::{Library, LibraryArm};
pub use machine::{Evaluator, JetMode, Machine, Options, VirtualEnd};
pub use unchecked::{Omission, UncheckedJet, UncheckedJets};
pub(crate) use word::WordOperation;
