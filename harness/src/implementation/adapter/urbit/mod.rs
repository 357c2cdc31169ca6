//! `urbit:BINARY`: an unmodified `urbit eval`, given many cases at a time.
//!
//! Invariant: a death, a hang or a lack of memory is blamed on a case only if no other case ran before it.

mod batch;
mod eval;
mod single;
#[cfg(test)]
mod tests;

use std::collections::{HashMap, HashSet};
use std::ffi::OsString;
use std::ops::RangeInclusive;

use crate::host::child::Patience;
use crate::implementation::protocol::Request;
use crate::implementation::{Answer, Implementation, Runtime};
pub use batch::LibraryCore;
use batch::{Progress, Stoppage};
use eval::Eval;

/// When a case ends a run, all that came after it must be parsed again. So runs are kept short while that is common.
const BYTES_PER_RUN: RangeInclusive<usize> = 32 << 10..=512 << 10;

pub struct Urbit {
    eval: Box<Eval>,
    patience: Patience,
    library: LibraryCore,
    /// Unknown until a batch has been tried. One whose kernel cannot run a batch is given each case as it is.
    runs_batches: Option<bool>,
    bytes_per_run: usize,
    prefetched: HashMap<Request, Answer>,
}

impl Implementation for Urbit {
    fn answer(&mut self, request: &Request) -> Answer {
        self.prefetched.get(request).cloned().unwrap_or_else(|| self.answer_all(&[request]).remove(0))
    }

    fn runtime(&self) -> Runtime {
        Runtime::Vere
    }

    fn gives_every_reason(&self) -> bool {
        self.runs_batches == Some(true)
    }

    fn is_prefetched(&self, request: &Request) -> bool {
        self.prefetched.contains_key(request)
    }

    fn prefetch(&mut self, requests: &[Request]) {
        let mut seen = HashSet::new();
        let distinct = requests.iter().filter(|request| seen.insert(*request));
        let missing: Vec<_> = distinct.filter(|request| !self.prefetched.contains_key(request)).collect();
        let answers = self.answer_all(&missing);
        self.prefetched.extend(missing.into_iter().cloned().zip(answers));
    }

    fn forget_prefetched(&mut self) {
        self.prefetched.clear();
    }
}

impl Urbit {
    pub fn new(binary: OsString, patience: Patience, library: LibraryCore) -> Urbit {
        Urbit {
            eval: eval::of_binary(binary),
            patience,
            library,
            runs_batches: None,
            bytes_per_run: 2 * BYTES_PER_RUN.start(),
            prefetched: HashMap::new(),
        }
    }

    /// One answer for each request, in order.
    fn answer_all(&mut self, requests: &[&Request]) -> Vec<Answer> {
        let mut answers = Vec::new();
        while answers.len() < requests.len() {
            let rest = &requests[answers.len()..];
            let rest = &rest[..batch::fitting(rest, self.bytes_per_run)];
            if self.runs_batches == Some(false) {
                answers.push(single::answer(&self.eval, self.patience, rest[0]));
                continue;
            }
            match batch::run(&self.eval, self.patience, self.library, rest) {
                Ok(Progress { replies, stopped_at }) => {
                    self.runs_batches = Some(true);
                    self.resize_runs(rest, stopped_at.is_some());
                    let may_be_crowded = !replies.is_empty();
                    let last = stopped_at.filter(|stop| !(may_be_crowded && stop.is_out_of_memory()));
                    answers.extend(replies.into_iter().chain(last.map(Stoppage::into_reply)).map(Ok));
                }
                Err(_) if !self.can_run_batches() => {}
                Err(alone) if rest.len() == 1 => answers.push(alone.into_answer()),
                Err(_) => rest.chunks(rest.len().div_ceil(2)).for_each(|half| answers.extend(self.answer_all(half))),
            }
        }
        answers
    }

    fn resize_runs(&mut self, last_run: &[&Request], was_ended: bool) {
        let bytes: usize = last_run.iter().map(|request| request.source.len()).sum();
        let wanted =
            if was_ended { self.bytes_per_run - bytes.min(self.bytes_per_run) / 2 } else { self.bytes_per_run + bytes };
        self.bytes_per_run = wanted.clamp(*BYTES_PER_RUN.start(), *BYTES_PER_RUN.end());
    }

    fn can_run_batches(&mut self) -> bool {
        *self.runs_batches.get_or_insert_with(|| batch::run(&self.eval, self.patience, self.library, &[]).is_ok())
    }
}
