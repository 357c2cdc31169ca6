//! The type system.
