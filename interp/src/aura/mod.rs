//! Auras: how atoms are read from text, printed, checked and nested in one another.

mod nesting;

pub use nesting::fits;
