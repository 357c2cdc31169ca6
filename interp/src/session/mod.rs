//! The phases joined together.
