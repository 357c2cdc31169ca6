//! Source text and its syntax tree.

pub mod ast;
pub mod noun_form;
