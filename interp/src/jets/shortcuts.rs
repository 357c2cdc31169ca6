//! Giving a row of a table of jets a [`Shortcut`].

use super::Entry;
use crate::nock::{Shortcut, WordOperation};

impl Entry {
    pub(super) const fn with(mut self, shortcut: Shortcut) -> Entry {
        self.jet.shortcut = Some(shortcut);
        self
    }

    pub(super) const fn on_words(self, operation: WordOperation) -> Entry {
        self.with(Shortcut::Words(operation))
    }
}
