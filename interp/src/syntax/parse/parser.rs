//! The cursor, and the ways to combine productions.

use std::ops::RangeInclusive;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::ParseOptions;
use super::memo::ParseMemo;
use super::record::{EventId, Record};
use crate::aura::Dialect;
use crate::limits::{Budget, Limit};

use crate::syntax::ast::{NonEmpty, SourcePath, TapePart};

/// Offsets, lines and columns are 32 bits wide.
const LONGEST_TEXT: usize = 1 << 30;
const FUEL_PER_LEVEL: u64 = 16;
const ITEMS_PER_MEMORY_CHECK: usize = 1 << 12;
/// A list with its spare room, its copies and what its items own, in units of the items' own size.
const LIST_OVERHEAD: usize = 8;

/// Why a production gave no value.
#[derive(Clone, Copy, Debug)]
pub(super) enum NoParse {
    /// The text is something else, and another production may match it.
    Mismatch,
    /// The real parser crashes here.
    Crash,
    Limit(Limit),
}

impl From<Limit> for NoParse {
    fn from(limit: Limit) -> NoParse {
        NoParse::Limit(limit)
    }
}

pub(super) type Parsed<T> = Result<T, NoParse>;

/// A line and column (`$hair`).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Point {
    pub line: u32,
    pub column: u32,
}

/// Everything that backtracking restores (`$nail`). The point does not follow from the offset: real Hoon lets the two
/// drift apart around doccords, blocks and Markdown.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Cursor {
    /// An index into [`Parser::texts`].
    pub text: u32,
    pub offset: u32,
    pub point: Point,
    pub last_event: Option<EventId>,
}

/// What the enclosing runes have switched on.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Switches {
    pub spots: bool,
    pub doccords: bool,
}

pub(super) struct Parser<'a> {
    pub budget: &'a Budget,
    pub path: SourcePath,
    pub dialect: Dialect,
    pub is_survey: bool,
    pub mode: Switches,
    pub cursor: Cursor,
    pub memo: ParseMemo,
    pub record: Option<Record>,
    /// Columns that enclosing blocks have removed from each line.
    pub removed_columns: u32,
    /// By text and indentation, offsets from which the indented lines are known to have no empty one among them.
    pub without_empty_lines: FxHashMap<(u32, u32), RangeInclusive<usize>>,
    /// The source, and then each text made from it. Those that are finished with are empty.
    texts: Vec<Rc<[u8]>>,
    /// The text that the cursor is in.
    text: Rc<[u8]>,
    /// The memory of the texts made from the source, and of tapes.
    text_bytes: usize,
    /// The furthest point that the cursor has been moved back from.
    retreated_from: Point,
    nesting: usize,
}

/// The first of several productions that matches (`+pose`).
macro_rules! first_of {
    ($p:ident, $last:expr $(,)?) => { $last };
    ($p:ident, $first:expr, $($rest:expr),+ $(,)?) => {
        match $p.optional(|$p| $first) {
            Ok(Some(value)) => Ok(value),
            Ok(None) => first_of!($p, $($rest),+),
            Err(stop) => Err(stop),
        }
    };
}

pub(super) use first_of;

/// Reading bytes.
impl<'a> Parser<'a> {
    pub fn new(source: &[u8], options: &'a ParseOptions, budget: &'a Budget) -> Result<Parser<'a>, Limit> {
        if source.len() > budget.limits().source_bytes.min(LONGEST_TEXT) {
            return Err(Limit::SourceSize);
        }
        let text: Rc<[u8]> = source.into();
        let point = Point { line: 1, column: 1 };
        Ok(Parser {
            budget,
            path: options.path.clone().into(),
            dialect: options.dialect,
            is_survey: options.is_survey,
            mode: Switches { spots: options.spots, doccords: true },
            cursor: Cursor { text: 0, offset: 0, point, last_event: None },
            memo: ParseMemo::default(),
            record: None,
            removed_columns: 0,
            without_empty_lines: FxHashMap::default(),
            texts: vec![text.clone()],
            text,
            text_bytes: 0,
            retreated_from: point,
            nesting: 0,
        })
    }

    /// The text after the cursor.
    #[inline]
    pub fn rest(&self) -> &[u8] {
        &self.text[self.cursor.offset as usize..]
    }

    #[inline]
    pub fn peek(&self) -> Option<u8> {
        self.text.get(self.cursor.offset as usize).copied()
    }

    /// Moves over bytes that are known to be there.
    #[inline]
    pub fn advance(&mut self, count: usize) {
        let Cursor { offset, point, .. } = &mut self.cursor;
        for byte in &self.text[*offset as usize..][..count] {
            *point = match byte {
                b'\n' => Point { line: point.line + 1, column: 1 },
                _ => Point { line: point.line, column: point.column + 1 },
            };
        }
        *offset += count as u32;
    }

    /// One byte of a class.
    #[inline]
    pub fn byte(&mut self, class: impl FnOnce(u8) -> bool) -> Parsed<u8> {
        let byte = self.peek().filter(|byte| class(*byte)).ok_or(NoParse::Mismatch)?;
        self.advance(1);
        Ok(byte)
    }

    /// Moves over a byte if it is next.
    #[inline]
    pub fn eat(&mut self, wanted: u8) -> bool {
        self.byte(|byte| byte == wanted).is_ok()
    }

    /// Exactly these bytes. A partial match counts towards the furthest point (`+jest`).
    #[inline]
    pub fn expect(&mut self, text: &str) -> Parsed<()> {
        require(text.bytes().all(|byte| self.eat(byte)))
    }

    pub fn expect_end(&self) -> Parsed<()> {
        require(self.peek().is_none())
    }

    /// As many bytes of a class as there are.
    #[inline]
    pub fn take_while(&mut self, class: impl Fn(u8) -> bool) -> &[u8] {
        let start = self.cursor.offset as usize;
        let count = self.rest().iter().take_while(|byte| class(**byte)).count();
        self.advance(count);
        &self.text[start..start + count]
    }

    /// The bytes that a production uses (`+echo`).
    pub fn spelling<T>(&mut self, production: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<Vec<u8>> {
        let (start, text) = (self.cursor, self.text.clone());
        production(self)?;
        let end = if self.cursor.text == start.text { self.cursor.offset as usize } else { text.len() };
        Ok(text[start.offset as usize..end].to_vec())
    }
}

/// Backtracking.
impl Parser<'_> {
    /// The furthest point reached so far.
    pub fn furthest(&self) -> Point {
        self.retreated_from.max(self.cursor.point)
    }

    /// Counts a point as reached.
    #[inline]
    pub fn reach(&mut self, point: Point) {
        self.retreated_from = self.retreated_from.max(point);
    }

    /// Moves the cursor, without counting where it was as reached.
    #[inline]
    pub fn jump_to(&mut self, cursor: Cursor) {
        if cursor.text != self.cursor.text {
            self.text = self.texts[cursor.text as usize].clone();
        }
        self.cursor = cursor;
    }

    /// Moves the cursor back, and pays for the text that will be read again.
    #[inline]
    pub fn retreat(&mut self, cursor: Cursor) -> Parsed<()> {
        self.reach(self.cursor.point);
        let distance = self.cursor.offset.saturating_sub(cursor.offset);
        self.jump_to(cursor);
        Ok(self.budget.spend(u64::from(distance / 2))?)
    }

    /// A production, or nothing (`+punt`).
    #[inline]
    pub fn optional<T>(&mut self, production: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<Option<T>> {
        let start = self.cursor;
        match production(self) {
            Ok(value) => Ok(Some(value)),
            Err(NoParse::Mismatch) => self.retreat(start).map(|()| None),
            Err(stop) => Err(stop),
        }
    }

    /// Moves over some bytes if they are all next.
    #[inline]
    pub fn eat_text(&mut self, text: &str) -> Parsed<bool> {
        Ok(self.optional(|p| p.expect(text))?.is_some())
    }

    /// Runs a production and gives the furthest point that it reached, which does not count until it is passed to
    /// [`Parser::reach`]. After a mismatch the cursor is back where it was.
    #[inline]
    pub fn isolated<T>(&mut self, production: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<(Option<T>, Point)> {
        let outer = std::mem::replace(&mut self.retreated_from, self.cursor.point);
        let value = self.optional(production)?;
        let furthest = self.furthest();
        self.retreated_from = outer;
        Ok((value, furthest))
    }

    /// Whether a production would match. Only a failed attempt counts towards the furthest point (`+simu`, `+less`).
    pub fn sees<T>(&mut self, production: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<bool> {
        let start = self.cursor;
        let (value, furthest) = self.isolated(production)?;
        self.budget.spend(u64::from(self.cursor.offset.saturating_sub(start.offset)))?;
        self.jump_to(start);
        if value.is_none() {
            self.reach(furthest);
        }
        Ok(value.is_some())
    }
}

/// Sequences.
impl Parser<'_> {
    /// An item can take many times the memory of the byte that spells it.
    #[inline]
    fn append<T>(&self, items: &mut Vec<T>, item: T) -> Parsed<()> {
        items.push(item);
        if items.len().is_multiple_of(ITEMS_PER_MEMORY_CHECK) {
            self.budget.check_memory(LIST_OVERHEAD * size_of_val(items.as_slice()))?;
        }
        Ok(())
    }

    /// A production as often as it matches (`+star`).
    #[inline]
    pub fn many<T>(&mut self, mut item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut items = Vec::new();
        while let Some(item) = self.optional(&mut item)? {
            self.append(&mut items, item)?;
        }
        Ok(items)
    }

    /// One or more items with separators between them (`+most`).
    #[inline]
    pub fn separated<T>(
        &mut self,
        mut separator: impl FnMut(&mut Self) -> Parsed<()>,
        mut item: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let mut items = vec![item(self)?];
        while let Some(next) = self.optional(|p| separator(p).and_then(|()| item(p)))? {
            self.append(&mut items, next)?;
        }
        Ok(items)
    }

    /// One or more items with these bytes between them.
    #[inline]
    pub fn joined<T>(&mut self, separator: &str, item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        self.separated(|p| p.expect(separator), item)
    }

    /// A production after some bytes (`+pfix`).
    #[inline]
    pub fn after<T>(&mut self, prefix: &str, body: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.expect(prefix)?;
        body(self)
    }

    /// A production between two delimiters (`+ifix`).
    #[inline]
    pub fn between<T>(&mut self, open: &str, close: &str, body: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let value = self.after(open, body)?;
        self.expect(close)?;
        Ok(value)
    }

    /// One or more items between two delimiters, with single spaces between them.
    #[inline]
    pub fn spaced<T>(&mut self, open: &str, close: &str, item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        self.between(open, close, |p| p.joined(" ", item))
    }
}

/// Contexts.
impl Parser<'_> {
    /// Runs one level of nesting.
    #[inline]
    pub fn nested<T>(&mut self, body: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.nesting >= self.budget.limits().nesting {
            return Err(Limit::Nesting.into());
        }
        self.budget.spend(FUEL_PER_LEVEL)?;
        self.nesting += 1;
        let result = self.budget.with_stack(|| body(self));
        self.nesting -= 1;
        result
    }

    pub fn in_mode<T>(&mut self, mode: Switches, body: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let outer = std::mem::replace(&mut self.mode, mode);
        let result = body(self);
        self.mode = outer;
        result
    }

    /// Checks what the parser holds besides the tree against the memory limit.
    pub fn check_memory(&self) -> Parsed<()> {
        let recorded = self.record.as_ref().map_or(0, Record::bytes);
        Ok(self.budget.check_memory(self.text_bytes + self.memo.bytes() + recorded)?)
    }

    /// Counts a tape of this length, and one copy of it, against the memory limit. The tree counts it as one node.
    pub fn hold_tape(&mut self, length: usize) -> Parsed<()> {
        self.text_bytes += 2 * length * size_of::<TapePart>();
        self.check_memory()
    }

    /// Moves the cursor to the start of another text.
    pub fn switch_text(&mut self, text: Vec<u8>, point: Point) -> Parsed<()> {
        if text.len() > LONGEST_TEXT {
            return Err(Limit::SourceSize.into());
        }
        self.text_bytes += text.len() + size_of::<Rc<[u8]>>();
        self.check_memory()?;
        self.budget.spend(FUEL_PER_LEVEL + text.len() as u64 / 2)?;
        self.texts.push(text.into());
        self.jump_to(Cursor { text: self.texts.len() as u32 - 1, offset: 0, point, ..self.cursor });
        Ok(())
    }

    /// Runs a production on another text, as [`Parser::isolated`] does, and then comes back.
    pub fn in_text<T>(
        &mut self,
        text: Vec<u8>,
        point: Point,
        production: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<(Option<T>, Point)> {
        let outer = self.cursor;
        self.switch_text(text, point)?;
        let index = self.cursor.text as usize;
        let result = self.isolated(production)?;
        self.jump_to(Cursor { last_event: self.cursor.last_event, ..outer });
        self.text_bytes -= std::mem::take(&mut self.texts[index]).len();
        Ok(result)
    }
}

/// Fails unless a condition holds.
#[inline]
pub(super) fn require(condition: bool) -> Parsed<()> {
    if condition { Ok(()) } else { Err(NoParse::Mismatch) }
}

pub(super) fn non_empty<T>(items: Vec<T>) -> Parsed<NonEmpty<T>> {
    NonEmpty::new(items).ok_or(NoParse::Mismatch)
}

/// The first item and the rest.
pub(super) fn split_first<T>(mut items: Vec<T>) -> Parsed<(T, Vec<T>)> {
    require(!items.is_empty())?;
    Ok((items.remove(0), items))
}
