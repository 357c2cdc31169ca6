//! The dojo without a ship: its commands, its bindings and its prompt. What it shows follows `app/dojo.hoon`.

mod command;
mod console;
mod session;
mod ship;

pub use command::{Command, Expression, Refusal};
pub use console::converse;
pub use session::{Answer, EXPRESSION_FAILED, HELP, PRIORITY_MARKS, Session, in_subject_order};
pub use ship::Ship;
