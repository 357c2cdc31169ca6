//! The phases joined together: from source text to a printed value.

mod error;
mod interpreter;

pub use error::{Error, Phase};
pub use interpreter::{Compiled, Interpreter, Vase};
