//! Why a source was not parsed, and where.

use super::parser::Point;
use crate::limits::Limit;

/// A place in a source. Lines and columns count from 1, and a column is one byte wide.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SourcePosition {
    pub line: usize,
    pub column: usize,
    /// The nearest byte of the source. In Markdown, real Hoon can name a column that its line does not have.
    pub offset: usize,
}

impl SourcePosition {
    pub(super) fn of(source: &[u8], point: Point) -> SourcePosition {
        let (line, column) = (point.line as usize, point.column as usize);
        let mut lines = source.split(|byte| *byte == b'\n');
        let start: usize = lines.by_ref().take(line.saturating_sub(1)).map(|line| line.len() + 1).sum();
        let offset = lines.next().map_or(source.len(), |text| start + text.len().min(column.saturating_sub(1)));
        SourcePosition { line, column, offset }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ParseError {
    /// The source is not Hoon.
    #[error("syntax error at line {}, column {}{}", .place.line, .place.column, explain(.culprit))]
    Syntax { place: SourcePosition, culprit: Option<Culprit> },
    /// The real parser neither accepts nor rejects the source but crashes, as it does on the date `~0-.1.1`.
    #[error("the real parser crashes at line {}, column {}", .place.line, .place.column)]
    Crash { place: SourcePosition },
    #[error(transparent)]
    Limit(#[from] Limit),
}

fn explain(culprit: &Option<Culprit>) -> String {
    culprit.map(|culprit| format!(": {culprit}")).unwrap_or_default()
}

/// A character that causes a syntax error although it looks right, or cannot be seen.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Culprit {
    #[error("Hoon does not allow tabs; use spaces")]
    Tab,
    #[error("Hoon does not allow carriage returns; use Unix line endings")]
    CarriageReturn,
    #[error("Hoon does not allow a byte order mark; save the file without one")]
    ByteOrderMark,
    #[error("this is a curly quote; use ' or \"")]
    SmartQuote,
    #[error("this is a non-breaking space; use an ordinary one")]
    NonBreakingSpace,
}

impl Culprit {
    /// The culprit at an offset, if there is one.
    pub fn at(source: &[u8], offset: usize) -> Option<Culprit> {
        let rest = source.get(offset..)?;
        match rest[..rest.len().min(4)].utf8_chunks().next()?.valid().chars().next()? {
            '\t' => Some(Culprit::Tab),
            '\r' => Some(Culprit::CarriageReturn),
            '\u{feff}' => Some(Culprit::ByteOrderMark),
            '\u{2018}' | '\u{2019}' | '\u{201c}' | '\u{201d}' => Some(Culprit::SmartQuote),
            '\u{a0}' | '\u{202f}' => Some(Culprit::NonBreakingSpace),
            _ => None,
        }
    }
}
