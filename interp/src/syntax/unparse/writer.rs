//! The text written so far, its layout, and trying one way to write something after another.

use rustc_hash::FxHashSet;

use super::{Style, UnparseError};
use crate::limits::{Budget, Limit};
use crate::syntax::runes::Separator;
use crate::syntax::{Form, Node};

/// Lines are indented no further, so that text does not grow with the square of its depth.
const DEEPEST_INDENT: usize = 80;

pub(super) type Written = Result<(), UnparseError>;

pub(super) const NO_SPELLING: Written = Err(UnparseError::NoSpelling);

pub(super) fn require(condition: bool) -> Written {
    if condition { Ok(()) } else { NO_SPELLING }
}

pub(super) fn present<T>(value: Option<T>) -> Result<T, UnparseError> {
    value.ok_or(UnparseError::NoSpelling)
}

/// What the parser will accept where a node is to stand.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Opening {
    Wide,
    /// Any form. A doccord before it would be skipped as a comment.
    AfterGap,
    /// Any form, with any doccords.
    AfterJump,
}

impl Opening {
    pub fn of(form: Form, separator: Separator) -> Opening {
        match (form, separator) {
            (Form::Wide, _) => Opening::Wide,
            (Form::Tall, Separator::Gap) => Opening::AfterGap,
            (Form::Tall, Separator::Jump) => Opening::AfterJump,
        }
    }
}

/// One way to write a node.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Way {
    Rune(Form),
    Irregular,
}

/// What the text so far ends with, where that limits what may come next.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Ending {
    Closed,
    /// A tall argument, which would take a doccord that was meant for the rune around it.
    Argument,
    /// A doccord, which only a newline ends.
    Doccord,
}

/// What affects how a node is written, besides its slot.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Setting {
    pub style: Style,
    /// Whether the parser will put a spot around everything in a slot.
    pub spots: bool,
}

pub(super) struct SourceWriter<'a> {
    pub budget: &'a Budget,
    pub setting: Setting,
    pub ending: Ending,
    text: Vec<u8>,
    /// Ways that have not worked. Without this, finding one that does would be exponential.
    failures: FxHashSet<(Node, Way, Opening, Setting)>,
}

/// The first of several writers that works.
macro_rules! first_of {
    ($w:ident, $last:expr $(,)?) => { $last };
    ($w:ident, $first:expr, $($rest:expr),+ $(,)?) => {
        match $w.attempt(|$w| $first) {
            Ok(true) => Ok(()),
            Ok(false) => first_of!($w, $($rest),+),
            Err(error) => Err(error),
        }
    };
}

pub(super) use first_of;

impl SourceWriter<'_> {
    pub fn new(style: Style, budget: &Budget) -> SourceWriter<'_> {
        let setting = Setting { style, spots: false };
        SourceWriter { budget, setting, ending: Ending::Closed, text: Vec::new(), failures: FxHashSet::default() }
    }

    pub fn finish(self) -> Vec<u8> {
        self.text
    }

    pub fn put(&mut self, text: impl AsRef<[u8]>) -> Written {
        self.put_bytes(text.as_ref())
    }

    fn put_bytes(&mut self, text: &[u8]) -> Written {
        if self.text.len() + text.len() > self.budget.limits().output_bytes {
            return Err(Limit::OutputSize.into());
        }
        self.budget.spend(1 + text.len() as u64)?;
        self.text.extend_from_slice(text);
        self.ending = Ending::Closed;
        Ok(())
    }

    /// The part of the last line that counts towards indentation.
    fn line(&self) -> &[u8] {
        let recent = &self.text[self.text.len().saturating_sub(DEEPEST_INDENT)..];
        recent.rsplit(|byte| *byte == b'\n').next().unwrap_or_default()
    }

    pub fn column(&self) -> usize {
        self.line().len()
    }

    pub fn at_line_start(&self) -> bool {
        self.line().iter().all(|byte| *byte == b' ')
    }

    pub fn newline(&mut self, indent: usize) -> Written {
        self.put(format!("\n{:1$}", "", indent.min(DEEPEST_INDENT)))
    }

    /// A gap that stays on the line if it can.
    pub fn short_gap(&mut self, indent: usize) -> Written {
        if self.ending == Ending::Doccord { self.newline(indent) } else { self.put("  ") }
    }

    pub fn between(&mut self, open: &str, close: &str, body: impl FnOnce(&mut Self) -> Written) -> Written {
        self.put(open)?;
        body(self)?;
        self.put(close)
    }

    pub fn joined<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        separator: &str,
        item: impl Fn(&mut Self, T) -> Written,
    ) -> Written {
        for (index, next) in items.into_iter().enumerate() {
            if index > 0 {
                self.put(separator)?;
            }
            item(self, next)?;
        }
        Ok(())
    }

    /// Writes something that must pass a test of its text.
    pub fn provided(&mut self, body: impl FnOnce(&mut Self) -> Written, test: impl FnOnce(&[u8]) -> bool) -> Written {
        let start = self.text.len();
        body(self)?;
        require(test(&self.text[start..]))
    }

    /// Whether something could be written. If not, the text is as it was.
    pub fn attempt(&mut self, body: impl FnOnce(&mut Self) -> Written) -> Result<bool, UnparseError> {
        let (length, ending) = (self.text.len(), self.ending);
        match body(self) {
            Err(UnparseError::NoSpelling) => {
                self.text.truncate(length);
                self.ending = ending;
                Ok(false)
            }
            result => result.map(|()| true),
        }
    }

    pub fn in_setting(&mut self, setting: Setting, body: impl FnOnce(&mut Self) -> Written) -> Written {
        let outer = std::mem::replace(&mut self.setting, setting);
        let result = body(self);
        self.setting = outer;
        result
    }

    /// Writes a node in the first way that works, in the order that the style prefers. If it must be `closed`, a way
    /// that ends in a tall argument will not do.
    pub fn some_way(
        &mut self,
        node: Node,
        slot: Opening,
        closed: bool,
        write: impl Fn(&mut Self, Way) -> Written,
    ) -> Written {
        let (tall, wide) = (Way::Rune(Form::Tall), Way::Rune(Form::Wide));
        let ways = match self.setting.style {
            Style::Tall if !closed => [tall, wide, Way::Irregular],
            Style::Tall | Style::Wide => [wide, tall, Way::Irregular],
            Style::Irregular => [Way::Irregular, wide, tall],
        };
        for way in ways.into_iter().filter(|way| *way != tall || slot != Opening::Wide) {
            let key = (node.clone(), way, slot, self.setting);
            let written = |w: &mut Self| {
                require(!w.failures.contains(&key))?;
                w.budget.spend(32)?;
                w.budget.descend(|| write(w, way)).inspect_err(|_| w.failures.extend([key]))?;
                require(!closed || w.ending == Ending::Closed)
            };
            if self.attempt(written)? {
                return Ok(());
            }
        }
        NO_SPELLING
    }
}
