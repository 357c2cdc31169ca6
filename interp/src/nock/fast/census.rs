//! For tests: which ways through the evaluator have been taken on this thread.

use std::cell::RefCell;
use std::collections::BTreeSet;

use super::code::{Call, CluePiece, Op};

thread_local! {
    static TAKEN: RefCell<BTreeSet<&'static str>> = const { RefCell::new(BTreeSet::new()) };
}

pub(super) fn note(way: &'static str) {
    TAKEN.with_borrow_mut(|taken| taken.insert(way));
}

pub(super) fn note_instruction(op: &Op) {
    note(match op {
        Op::Repeat => "a loop",
        Op::Enter { call: Call { is_tail: true, .. }, .. } => "a known tail call",
        Op::Enter { .. } => "a known call",
        Op::Jet { shortcut: Some(_), .. } => "arithmetic",
        Op::Pull { .. } => "an unknown arm",
        Op::Slam { .. } => "an unknown gate",
        Op::Edit { .. } => "a deep edit",
        Op::Keep { .. } => "a call on constants",
        _ => return,
    });
}

pub(super) fn note_clue(pieces: &[CluePiece]) {
    if pieces.len() > 1 {
        note("a clue made by a crash");
    }
}

pub(in crate::nock) fn ways_taken() -> Vec<&'static str> {
    TAKEN.take().into_iter().collect()
}
