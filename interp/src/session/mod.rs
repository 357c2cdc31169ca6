//! The phases joined together: from source text to a printed value.

mod error;
mod interpreter;
#[cfg(test)]
mod tests;

pub use error::{Error, Phase};
pub use interpreter::{Compiled, Interpreter, Vase};
