//! Remembering what expressions and specs parsed to, so that backtracking over nested ones is not exponential.

use rustc_hash::FxHashMap;

use super::parser::{Cursor, NoParse, Parsed, Parser, Point, Switches};
use crate::syntax::Form;
use crate::syntax::ast::{Hoon, Spec};

/// Anything cheaper than this is parsed again rather than remembered.
const FUEL_WORTH_REMEMBERING: u64 = 192;

/// An outcome, and the furthest point reached on the way to it.
type PastAttempt<T> = (Option<(T, Cursor)>, Point);

pub(super) type Table<T> = FxHashMap<(Cursor, Switches, Form), PastAttempt<T>>;

#[derive(Default)]
pub(super) struct ParseMemo {
    pub hoons: Table<Hoon>,
    pub specs: Table<Spec>,
}

impl ParseMemo {
    pub fn bytes(&self) -> usize {
        (self.hoons.capacity() + self.specs.capacity()) * size_of::<(Cursor, Switches, Form, PastAttempt<Hoon>)>()
    }
}

impl Parser<'_> {
    /// Runs one level of nesting, unless its outcome here is known.
    #[inline]
    pub fn remembered<T: Clone>(
        &mut self,
        table: fn(&mut ParseMemo) -> &mut Table<T>,
        form: Form,
        production: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<T> {
        let start = self.cursor;
        // The outcome must not depend on the events before it, so it keeps a list of its own.
        self.cursor.last_event = None;
        let key = (self.cursor, self.mode, form);
        let (parsed, furthest) = match table(&mut self.memo).get(&key) {
            Some(known) => known.clone(),
            None => {
                let fuel_before = self.budget.fuel_spent();
                let outcome = self.isolated(|p| Ok((p.nested(production)?, p.cursor)))?;
                if self.budget.fuel_spent() - fuel_before >= FUEL_WORTH_REMEMBERING {
                    table(&mut self.memo).insert(key, outcome.clone());
                    self.check_memory()?;
                }
                outcome
            }
        };
        self.reach(furthest);
        let (value, end) = parsed.ok_or(NoParse::Mismatch)?;
        self.jump_to(Cursor { last_event: start.last_event, ..end });
        self.note_all(end.last_event);
        Ok(value)
    }
}
