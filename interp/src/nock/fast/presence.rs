//! Which parts of slots are known to exist.
//!
//! Nock 0 crashes if its part is missing, but the part is only read by the instruction that uses it, if any does. Until
//! then a check is owed. It must be made before anything that could be told apart from that crash: a call, a hint
//! or a jump.

use super::operand::Operand;

/// Only so many of the latest facts are consulted, so that compiling stays linear.
const RECALLED: usize = 16;

#[derive(Default)]
pub(super) struct Presence {
    /// Read on every way to the current instruction.
    proven: Vec<Operand>,
    owed: Vec<Operand>,
}

impl Presence {
    pub(super) fn require(&mut self, part: Operand) {
        let latest = self.proven.iter().rev().take(RECALLED);
        if !latest.chain(&self.owed).any(|known| known.implies(part)) {
            self.owed.retain(|owed| !part.implies(*owed));
            self.owed.push(part);
        }
    }

    pub(super) fn note_read(&mut self, part: Operand) {
        if part.can_crash() {
            self.owed.retain(|owed| !part.implies(*owed));
            self.proven.push(part);
        }
    }

    pub(super) fn owes_nothing(&self) -> bool {
        self.owed.is_empty()
    }

    pub(super) fn owes_much(&self) -> bool {
        self.owed.len() > RECALLED
    }

    /// The checks that are owed, which the caller must now make.
    pub(super) fn collect(&mut self) -> Vec<Operand> {
        self.proven.extend(&self.owed);
        std::mem::take(&mut self.owed)
    }

    /// A point to which [`Presence::forget_since`] can go back.
    pub(super) fn mark(&self) -> usize {
        self.proven.len()
    }

    pub(super) fn forget_since(&mut self, mark: usize) {
        self.proven.truncate(mark);
    }
}
