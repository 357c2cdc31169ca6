//! Source text and its syntax tree.

pub mod ast;
mod feature;
pub mod noun_form;
mod parse;
mod runes;
mod tested;
mod unparse;
mod walk;

pub use feature::{Feature, Irregular};
pub use parse::{
    Culprit, ParseError, ParseOptions, Prefix, SourcePosition, features, locate, parse, parse_hoon_at,
    parse_irregular_at, parse_spec_at,
};
pub use runes::Form;
pub use unparse::{Style, UnparseError, unparse, without_positions};
pub use walk::Node;
