//! Letting the reference answer in Vere's place: to learn beforehand what Vere will be asked, and what it is known to say.

use hoon_interp::jets::vere::Departure;
use hoon_interp::nock::{Failure, UncheckedJets};

use super::Checker;
use crate::implementation::protocol::{Reply, Request, Status};
use crate::implementation::{Answer, Implementation, Reference, Runtime};

/// What Vere did, beside what the reference does when it follows Vere.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Observation {
    Foretold,
    OtherAnswer,
    /// It died or did not end.
    NoAnswer,
}

/// The row of Vere's table that accounts for what was seen, of those that applied when the reference followed Vere.
pub fn departure_to_blame(rows: &[&'static Departure], seen: Observation) -> Option<&'static Departure> {
    let erratic =
        rows.iter().find(|row| !row.can_be_followed() && (seen != Observation::NoAnswer || row.may_be_fatal()));
    erratic.or(rows.first().filter(|_| seen == Observation::Foretold)).copied()
}

/// The reference following Vere, with its replies as the adapter would give them.
pub struct ModelOfVere(pub Reference);

impl Implementation for ModelOfVere {
    fn answer(&mut self, request: &Request) -> Answer {
        let reply = self.0.answer(request)?;
        let is_out_of_memory = reply.message == Some(Failure::Bail("meme").to_string());
        Ok(if is_out_of_memory { Reply { status: Status::Limit, ..reply } } else { reply })
    }

    fn runtime(&self) -> Runtime {
        Runtime::Vere
    }

    fn gives_every_reason(&self) -> bool {
        true
    }
}

impl Checker {
    pub fn runtime(&self) -> Runtime {
        self.implementation.runtime()
    }

    /// Does some work with the reference in Vere's place, following it, and tells which departures applied.
    pub fn following_vere<T>(&mut self, work: impl FnOnce(&mut Checker) -> T) -> Option<(T, Vec<&'static Departure>)> {
        let model = self.model_of_vere.take()?;
        let (vere, programs) = (std::mem::replace(&mut self.implementation, model), self.programs);
        let foreseen = self.foreseen.take();
        let (result, _) = UncheckedJets::during(|| Departure::during(|| work(self)));
        self.model_of_vere = Some(std::mem::replace(&mut self.implementation, vere));
        (self.programs, self.foreseen) = (programs, foreseen);
        Some(result)
    }

    /// While this work is done, a question on which one of these departures bears is not put to Vere.
    pub fn avoiding<T>(&mut self, rows: &[&'static Departure], work: impl FnOnce(&mut Checker) -> T) -> T {
        let before = std::mem::replace(&mut self.avoided, rows.to_vec());
        let product = work(self);
        self.avoided = before;
        product
    }

    pub(super) fn is_avoided(&mut self, request: &Request) -> bool {
        !self.avoided.is_empty() && self.departures_in(request).iter().any(|row| self.avoided.contains(row))
    }

    /// None, unless Vere is under test.
    pub(super) fn departures_in(&mut self, request: &Request) -> Vec<&'static Departure> {
        let model = self.model_of_vere.as_mut();
        UncheckedJets::during(|| Departure::during(|| model.map(|model| model.answer(request))).1).0
    }

    /// Does some work in which the reference gives each answer that the implementation does not have at hand, and
    /// returns the requests for those.
    pub fn foresee<T>(&mut self, work: impl FnOnce(&mut Checker) -> T) -> (T, Vec<Request>) {
        let programs = self.programs;
        self.foreseen = Some(Vec::new());
        let (product, _) = UncheckedJets::during(|| work(self));
        self.programs = programs;
        (product, self.foreseen.take().unwrap_or_default())
    }

    /// Has Vere work out at once all that some checks will ask, as far as it answers as the reference does.
    pub fn ask_ahead(&mut self, checks: impl FnOnce(&mut Checker)) {
        if self.runtime() == Runtime::Vere {
            let ((), requests) = self.foresee(checks);
            self.implementation.prefetch(&requests);
        }
    }

    pub fn answer_all(&mut self, requests: &[Request]) -> Vec<Answer> {
        self.implementation.prefetch(requests);
        requests.iter().map(|request| self.implementation.answer(request)).collect()
    }

    pub fn forget_answers(&mut self) {
        self.implementation.forget_prefetched();
    }
}
