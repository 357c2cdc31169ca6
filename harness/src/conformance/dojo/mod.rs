//! The dojo without a ship: its commands, its bindings and its prompt. What it shows follows `app/dojo.hoon`.

mod command;
mod console;
mod session;
mod ship;

pub use command::{DojoCommand, Expression, RefusedInput, name_bound_by};
pub use console::converse;
pub use session::{Dojo, DojoAnswer, EXPRESSION_FAILED, HELP, IMMUTABLE, PRIORITY_MARKS, in_subject_order};
pub use ship::Ship;
