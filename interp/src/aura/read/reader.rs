//! A cursor that can back up, and remembers how far it got.

use super::Scan;
use crate::aura::text::is_printable;
use crate::aura::{AuraFault, Dialect};
use crate::limits::{Budget, Limit};

/// Why a rule gave no value. Only after a mismatch is another alternative tried.
pub(super) enum NoReading {
    Mismatch,
    Fault(AuraFault),
}

impl From<AuraFault> for NoReading {
    fn from(fault: AuraFault) -> NoReading {
        NoReading::Fault(fault)
    }
}

impl From<Limit> for NoReading {
    fn from(limit: Limit) -> NoReading {
        NoReading::Fault(limit.into())
    }
}

/// After a mismatch the cursor is anywhere, until [`AtomReader::attempt`] puts it back.
pub(super) type Step<T> = Result<T, NoReading>;

pub(super) struct AtomReader<'a> {
    text: &'a [u8],
    position: usize,
    furthest: usize,
    pub budget: &'a Budget,
    pub dialect: Dialect,
}

impl<'a> AtomReader<'a> {
    pub fn scan<T>(text: &'a [u8], budget: &'a Budget, rule: impl FnOnce(&mut Self) -> Step<T>) -> Scan<T> {
        let mut reader = AtomReader { text, position: 0, furthest: 0, budget, dialect: Dialect::Hoon136 };
        let outcome = match rule(&mut reader) {
            Ok(value) => Ok(Some((value, reader.position))),
            Err(NoReading::Mismatch) => Ok(None),
            Err(NoReading::Fault(fault)) => Err(fault),
        };
        let paid = budget.spend(reader.furthest as u64);
        Scan { furthest: reader.furthest, outcome: paid.map_err(AuraFault::from).and(outcome) }
    }

    pub fn in_dialect(&mut self, dialect: Dialect) -> &mut Self {
        self.dialect = dialect;
        self
    }

    pub fn peek(&self) -> Option<u8> {
        self.text.get(self.position).copied()
    }

    /// Takes the next byte if it has a meaning.
    pub fn take<T>(&mut self, meaning: impl FnOnce(u8) -> Option<T>) -> Option<T> {
        let value = meaning(self.peek()?)?;
        self.position += 1;
        self.furthest = self.furthest.max(self.position);
        Some(value)
    }

    pub fn eat(&mut self, wanted: u8) -> bool {
        self.take(|byte| (byte == wanted).then_some(())).is_some()
    }

    pub fn expect(&mut self, text: &str) -> Step<()> {
        if text.bytes().all(|byte| self.eat(byte)) { Ok(()) } else { Err(NoReading::Mismatch) }
    }

    pub fn take_while(&mut self, wanted: impl Fn(u8) -> bool) -> &'a [u8] {
        let start = self.position;
        while self.take(|byte| wanted(byte).then_some(())).is_some() {}
        &self.text[start..self.position]
    }

    /// Tries a rule, and backs up if it does not match.
    pub fn attempt<T>(&mut self, rule: impl FnOnce(&mut Self) -> Step<T>) -> Step<Option<T>> {
        let start = self.position;
        match rule(self) {
            Err(NoReading::Mismatch) => {
                self.position = start;
                Ok(None)
            }
            result => result.map(Some),
        }
    }

    /// Tries a rule that follows a mark.
    pub fn after<T>(&mut self, mark: &str, rule: impl FnOnce(&mut Self) -> Step<T>) -> Step<Option<T>> {
        self.attempt(|reader| reader.expect(mark).and_then(|()| rule(reader)))
    }

    /// The first of these rules that matches.
    pub fn first_of<T>(&mut self, rules: &[fn(&mut Self) -> Step<T>]) -> Step<T> {
        rules.iter().find_map(|rule| self.attempt(rule).transpose()).unwrap_or(Err(NoReading::Mismatch))
    }

    /// Adds to `items` for as long as a separator and another item follow.
    pub fn more<T>(&mut self, items: &mut Vec<T>, separator: &str, item: impl Fn(&mut Self) -> Step<T>) -> Step<()> {
        while let Some(next) = self.after(separator, &item)? {
            items.push(next);
        }
        Ok(())
    }

    /// One item or more, with separators between (`+most`).
    pub fn separated<T>(&mut self, separator: &str, item: impl Fn(&mut Self) -> Step<T>) -> Step<Vec<T>> {
        let mut items = vec![item(self)?];
        self.more(&mut items, separator, item)?;
        Ok(items)
    }

    /// Skips white space and comments, unless they are a single space (`+gay`). Long literals may break at one.
    pub fn skip_gap(&mut self) {
        let start = self.position;
        loop {
            self.take_while(|byte| matches!(byte, b' ' | b'\n'));
            let before_comment = self.position;
            let is_comment = self.expect("::").is_ok() && {
                self.take_while(is_printable);
                self.eat(b'\n')
            };
            if !is_comment {
                self.position = before_comment;
                break;
            }
        }
        if self.text.get(start..self.position) == Some(b" ") {
            self.position = start;
        }
    }
}
