//! What UIP-0107 would change in some Hoon.
//!
//! Each file is compiled as Hoon 136, and again in the dialect by an interpreter that notes what the draft forbids and goes
//! on. What changes without troubling the compiler is found by reading the tree. Only the files that one imports are run.

mod change;
mod dialects;
mod input;
mod survey;

pub(crate) use change::render;
pub(crate) use dialects::HomeSetups;
pub(crate) use input::discover;
