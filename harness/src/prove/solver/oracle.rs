//! Putting a question to a solver, with the facts that it needs and within the time that is left.

use std::cell::{Cell, RefCell};
use std::time::{Duration, Instant};

use hoon_interp::noun::Noun;

use super::definition::Recurrence;
use super::facts::facts_for;
use super::process::{QUICK, SolverAnswer, SolverSession};
use super::smt::script;
use crate::prove::symbolic::{NO, SymbolicTerm, TypeReasoner};

/// The clock for deadlines.
#[derive(Default)]
pub struct ProofClock {
    time_set_aside: Cell<Duration>,
}

impl ProofClock {
    pub fn now(&self) -> Instant {
        Instant::now() - self.time_set_aside.get()
    }

    /// Puts the clock back after some work, so that a lemma takes no time from the claim that needs it.
    pub fn set_aside<T>(&self, work: impl FnOnce() -> T) -> T {
        let start = self.now();
        let result = work();
        self.time_set_aside.set(self.time_set_aside.get() + (self.now() - start));
        result
    }
}

/// What it takes to ask a question.
#[derive(Clone, Copy)]
pub struct Oracle<'a> {
    pub types: TypeReasoner<'a>,
    pub session: &'a SolverSession,
    pub recurrences: &'a RefCell<Vec<Recurrence>>,
    pub clock: &'a ProofClock,
    pub deadline: Instant,
}

impl Oracle<'_> {
    /// For a guess, which is not worth much time.
    pub fn hasty(&self) -> Self {
        Oracle { deadline: self.deadline.min(self.clock.now() + 2 * QUICK), ..*self }
    }

    /// Whether a condition is soon shown never to hold.
    pub fn is_impossible(&self, question: SymbolicTerm) -> bool {
        matches!(self.hasty().ask(question, self.types.terms.constant(Noun::ZERO)), SolverAnswer::Impossible)
    }

    /// Whether a condition can hold, and with what value of a noun.
    pub fn ask(&self, question: SymbolicTerm, wanted: SymbolicTerm) -> SolverAnswer {
        if question == NO {
            return SolverAnswer::Impossible;
        }
        let Some(time) = self.deadline.checked_duration_since(self.clock.now()) else {
            return SolverAnswer::Undecided("the time ran out".into());
        };
        match self.facts(question).and_then(|facts| script(self.types.terms, &[facts, vec![question]].concat(), wanted))
        {
            Some(commands) => self.session.decide(&commands, time),
            None => SolverAnswer::Undecided("the question is too large for a solver".into()),
        }
    }

    /// Nothing if there would be too many.
    pub fn facts(&self, question: SymbolicTerm) -> Option<Vec<SymbolicTerm>> {
        self.types.afresh(|types| facts_for(question, &self.recurrences.borrow(), types).ok())
    }
}
