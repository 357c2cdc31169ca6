//! The printer: values, types and traces become tanks, and tanks become lines.
//!
//! No tank and no layout grows beyond [`Limits::output_bytes`](crate::limits::Limits::output_bytes).

mod crash;
mod describe;
mod layout;
mod printer;
mod rejection;
mod shape;
mod summarise;
mod tank;
mod tank_noun;
mod value;

pub use crash::crash_trace;
pub use layout::DOJO_WIDTH;
pub use printer::{PrintError, Printer};
pub use tank::Tank;
