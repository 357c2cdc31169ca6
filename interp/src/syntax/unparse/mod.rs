//! Trees back to source.
//!
//! Most nodes can be written in several ways, and which of them work depends on where the node stands and on what is
//! inside it: a core has no wide form, an empty path has no rune, a doccord needs a line of its own. The writer tries
//! each way in the order that the style prefers and takes the first that works.
//!
//! Invariant: text is only returned after it has been parsed back to the same tree.

mod arms;
mod doccord;
mod expression;
mod irregular;
mod literal;
mod rune;
mod sail;
mod spec;
mod tested;
mod writer;

use super::ast::{Hoon, HoonKind, Position, SpecKind, Spot};
use super::{Node, ParseError, ParseOptions, parse};
use crate::limits::{Budget, Limit};
use writer::{Opening, SourceWriter};

/// Which way of writing a node to prefer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Style {
    /// Runes in tall form.
    Tall,
    /// Runes in wide form.
    Wide,
    /// Irregular forms, and then runes in wide form.
    Irregular,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum UnparseError {
    /// The tree holds something that only expansion makes, a name that is not a term, or the like.
    #[error("no source parses to this tree")]
    NoSpelling,
    #[error(transparent)]
    Limit(#[from] Limit),
}

/// A source that parses to this tree under the default options. Spots (`!:`) stay around the same nodes but hold their
/// positions in the new source, so compare such trees through [`without_positions`].
pub fn unparse(hoon: &Hoon, style: Style, budget: &Budget) -> Result<Vec<u8>, UnparseError> {
    match unparse_checked(hoon, style, budget) {
        // A few irregular forms run together into something else, as the spec and value do in `` `_!!`a ``.
        Err(UnparseError::NoSpelling) if style == Style::Irregular => unparse_checked(hoon, Style::Wide, budget),
        result => result,
    }
}

fn unparse_checked(hoon: &Hoon, style: Style, budget: &Budget) -> Result<Vec<u8>, UnparseError> {
    let mut writer = SourceWriter::new(style, budget);
    writer.hoon(hoon, Opening::AfterGap)?;
    let source = writer.finish();
    match parse(&source, &ParseOptions::default(), budget) {
        Ok(parsed) if parsed == *hoon || without_positions(&parsed) == without_positions(hoon) => Ok(source),
        Err(ParseError::Limit(limit)) => Err(limit.into()),
        _ => Err(UnparseError::NoSpelling),
    }
}

/// A tree with the same blank in place of every spot.
pub fn without_positions(hoon: &Hoon) -> Node {
    Node::Hoon(hoon.clone()).rewrite(|node| match &node {
        Node::Hoon(hoon) => match hoon.kind() {
            HoonKind::Traced(_, body) => Node::Hoon(HoonKind::Traced(blank_spot(), body.clone()).into()),
            _ => node,
        },
        Node::Spec(spec) => match spec.kind() {
            SpecKind::Traced(_, body) => Node::Spec(SpecKind::Traced(blank_spot(), body.clone()).into()),
            _ => node,
        },
        Node::Skin(_) => node,
    })
}

fn blank_spot() -> Spot {
    let nowhere = Position { line: 0, column: 0 };
    Spot { path: Vec::new().into(), start: nowhere.clone(), end: nowhere }
}
