//! The parser (`+vast`): recursive descent with backtracking, one function for each production.
//!
//! Invariants:
//! - The tree is exactly real Hoon's, and so is the position of a syntax error: the furthest that any attempt reached.
//!   An attempt may therefore be skipped only when it could neither succeed nor get further than another.
//! - A production that fails leaves the cursor wherever it stopped. Whoever tries something else moves it back.
//! - All recursion passes through `Parser::nested`, and all backtracking costs fuel.

mod arms;
mod block;
mod doccord;
mod error;
mod expression;
mod irregular;
mod literal;
mod markdown;
mod memo;
mod parser;
mod path;
mod record;
mod rune;
mod sail;
mod space;
mod spec;
mod tested;
mod text;
mod wing;

use std::collections::BTreeSet;
use std::ops::Range;

pub use error::{Culprit, ParseError, SourcePosition};

use super::ast::{Hoon, Spec};
use super::{Feature, Form};
use crate::aura::Dialect;
use crate::aura::text::without_padding;
use crate::limits::Budget;
use crate::noun::Term;
use parser::{NoParse, Parsed, Parser};
use record::Record;

/// What the parser knows about a source besides its text (`+vang`).
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ParseOptions {
    /// Where the source lives. Spots hold it, and `%` and `=` in a path stand for parts of it.
    pub path: Vec<Term>,
    /// Whether to start as if under `!:`.
    pub spots: bool,
    pub dialect: Dialect,
    /// Whether to read the auras of Hoon 136 that the dialect forbids, and to give spots even under `!.`.
    pub is_survey: bool,
}

/// Something parsed from the middle of a source.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Prefix<T> {
    pub value: T,
    /// The offset of the first byte not used.
    pub end: usize,
    /// The furthest that the parser looked, which is where to report an error in what follows unless that is later.
    pub furthest: SourcePosition,
}

/// Parses a whole source (`+ream`). Real Hoon takes that as an atom, so zero bytes at its end do not count.
pub fn parse(source: &[u8], options: &ParseOptions, budget: &Budget) -> Result<Hoon, ParseError> {
    Parser::new(without_padding(source), options, budget)?.run(source, whole_source)
}

/// Parses one expression that starts at a byte offset (`+tall`, `+wide`).
pub fn parse_hoon_at(
    source: &[u8],
    start: usize,
    form: Form,
    options: &ParseOptions,
    budget: &Budget,
) -> Result<Prefix<Hoon>, ParseError> {
    parse_at(source, start, Parser::new(source, options, budget)?, |p| expression::hoon(p, form))
}

/// Parses one irregular form that starts at a byte offset, with no suffix and no spot (`+scat`).
pub fn parse_irregular_at(
    source: &[u8],
    start: usize,
    options: &ParseOptions,
    budget: &Budget,
) -> Result<Prefix<Hoon>, ParseError> {
    parse_at(source, start, Parser::new(source, options, budget)?, |p| irregular::irregular(p).map(Hoon::new))
}

/// Parses one spec that starts at a byte offset (`+till`, `+wyde`).
pub fn parse_spec_at(
    source: &[u8],
    start: usize,
    form: Form,
    options: &ParseOptions,
    budget: &Budget,
) -> Result<Prefix<Spec>, ParseError> {
    parse_at(source, start, Parser::new(source, options, budget)?, |p| spec::spec(p, form))
}

/// The bytes that spell the innermost node of a trail, given outermost first. Nodes that are not in the source, such as
/// those made by expansion, are passed over.
pub fn locate(source: &[u8], options: &ParseOptions, trail: &[Hoon]) -> Option<Range<usize>> {
    let span = record(source, options, &Budget::default()).ok()?.narrow(trail)?;

    Some(SourcePosition::of(source, span.start).offset..SourcePosition::of(source, span.end).offset)
}

/// The runes, irregular forms and literals that a source uses. [`Feature::all`] lists those that exist.
pub fn features(source: &[u8], options: &ParseOptions, budget: &Budget) -> Result<BTreeSet<Feature>, ParseError> {
    Ok(record(source, options, budget)?.features())
}

fn record(source: &[u8], options: &ParseOptions, budget: &Budget) -> Result<record::Finished, ParseError> {
    let mut parser = Parser::new(without_padding(source), options, budget)?;
    parser.record = Some(Record::default());
    parser.run(source, whole_source)?;
    Ok(parser.record.unwrap_or_default().finish(parser.cursor.last_event))
}

/// One tall expression and the whitespace around it (`+vest`).
fn whole_source(p: &mut Parser) -> Parsed<Hoon> {
    p.optional(space::gap)?;
    let hoon = expression::tall(p)?;
    p.optional(space::gap)?;
    p.expect_end()?;
    Ok(hoon)
}

fn parse_at<T>(
    source: &[u8],
    start: usize,
    mut parser: Parser,
    production: impl FnOnce(&mut Parser) -> Parsed<T>,
) -> Result<Prefix<T>, ParseError> {
    parser.advance(start.min(source.len()));
    let value = parser.run(source, production)?;

    Ok(Prefix {
        value,
        end: SourcePosition::of(source, parser.cursor.point).offset,
        furthest: SourcePosition::of(source, parser.furthest()),
    })
}

impl Parser<'_> {
    /// Runs the outermost production and explains its failure.
    fn run<T>(&mut self, source: &[u8], production: impl FnOnce(&mut Parser) -> Parsed<T>) -> Result<T, ParseError> {
        production(self).map_err(|stop| match stop {
            NoParse::Mismatch => {
                let place = SourcePosition::of(source, self.furthest());
                ParseError::Syntax { place, culprit: Culprit::at(source, place.offset) }
            }
            NoParse::Crash => ParseError::Crash { place: SourcePosition::of(source, self.cursor.point) },
            NoParse::Limit(limit) => limit.into(),
        })
    }
}
