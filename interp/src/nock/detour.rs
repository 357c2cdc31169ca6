//! A way around a jet, for the calls on which another runtime's jet does something else than the Hoon.

use std::cell::OnceCell;
use std::rc::Rc;

use super::{Context, Failure, Jet, JetResult, Stop};
use crate::noun::{Atom, Noun};

/// Whose answer is given where one of Vere's jets departs from the Hoon.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Follow {
    #[default]
    Hoon,
    Vere,
}

/// Sees each call before the jet does, and gives an answer in its place or nothing.
#[derive(Clone)]
pub(crate) struct Detour {
    pub(crate) screen: Screen,
    pub(crate) take: Rc<TakeDetour>,
}

type TakeDetour = dyn Fn(&JetCall) -> Option<JetResult>;

/// A quick look at a call, which is false only if the detour would give nothing.
#[derive(Clone, Copy)]
pub(crate) enum Screen {
    /// At the gate and its sample.
    Gate(fn(&Noun, &Noun) -> bool),
    /// At the head and the tail of the sample, so that the gate need not be made.
    Halves(fn(&Noun, &Noun) -> bool),
}

impl Screen {
    #[inline]
    pub(super) fn admits(self, gate: &Noun, sample: &Noun) -> bool {
        match self {
            Screen::Gate(admits) => admits(gate, sample),
            Screen::Halves(admits) => sample.as_cell().is_some_and(|(head, tail)| admits(head, tail)),
        }
    }
}

/// One call of an arm that has a detour.
pub(crate) struct JetCall<'a> {
    pub(crate) context: &'a Context<'a>,
    /// For its context only: it may still hold another sample.
    pub(crate) gate: &'a Noun,
    pub(crate) sample: &'a Noun,
    jet: &'a Jet,
    run: &'a dyn Fn() -> JetResult,
    /// Kept so that the jet runs once, however often it is asked for.
    result: OnceCell<JetResult>,
}

impl<'a> JetCall<'a> {
    pub(super) fn new(
        context: &'a Context<'a>,
        jet: &'a Jet,
        [gate, sample]: [&'a Noun; 2],
        run: &'a dyn Fn() -> JetResult,
    ) -> JetCall<'a> {
        JetCall { context, gate, sample, jet, run, result: OnceCell::new() }
    }

    /// What the jet itself gives.
    pub(super) fn finish(self) -> JetResult {
        self.result.into_inner().unwrap_or_else(self.run)
    }

    pub(crate) fn arm(&self) -> &'static str {
        self.jet.name()
    }

    /// The Hoon's product, or nothing if it crashes.
    pub(crate) fn hoon(&self) -> JetResult<Option<Noun>> {
        self.settle(self.result.get_or_init(self.run).clone(), self.gate, self.sample)
    }

    /// The same, had the gate been given another sample.
    pub(crate) fn hoon_on(&self, sample: &Noun) -> JetResult<Option<Noun>> {
        self.hoon_of(self.gate, sample)
    }

    /// The same for another gate of this arm.
    pub(crate) fn hoon_of(&self, gate: &Noun, sample: &Noun) -> JetResult<Option<Noun>> {
        self.settle(self.jet.run(self.context, &with_sample(gate, sample)?), gate, sample)
    }

    fn settle(&self, result: JetResult, gate: &Noun, sample: &Noun) -> JetResult<Option<Noun>> {
        let result = match result {
            Ok(product) => Ok(product),
            Err(Stop::Fail(failure)) => Err(failure),
            Err(Stop::Punt) => self.context.machine.rehearse(&with_sample(gate, sample)?, self.context.budget),
        };
        match result {
            Ok(product) => Ok(Some(product)),
            Err(Failure::Crash(_)) => Ok(None),
            Err(failure) => Err(failure.into()),
        }
    }
}

fn with_sample(gate: &Noun, sample: &Noun) -> JetResult {
    gate.clone().edit(&Atom::small(6), sample.clone()).ok_or(Stop::Punt)
}
