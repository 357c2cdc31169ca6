//! From a suspect to a case of the law: the simplest sample that differs in the same way, in a plain call.

use std::collections::HashSet;
use std::time::Instant;

use hoon_interp::noun::Noun;

use super::witness::{Fate, Witnesses};
use super::{SuspectCall, Sweeper, question};
use crate::fuzz::laws::{Breach, Checker, Law, NotHeld, Observation, Specimen, departure_to_blame};
use crate::generate::calls::Forms;
use crate::implementation::Runtime;
use crate::implementation::protocol::Subject;

const MOST_ROUNDS: usize = 48;
/// A call of a signature scheme takes milliseconds.
const MOST_REFUSALS: usize = 1500;
/// A round takes Vere a second.
const MOST_ROUNDS_ON_VERE: usize = 12;
/// A round takes it ten seconds, if it must be halved to find the call that kills it.
const MOST_FATAL_ROUNDS: usize = 3;
/// How many simpler samples go in one question.
const MOST_CANDIDATES: usize = 400;
const UNREPEATED: &str = "a call differed among others, and was not seen to when asked alone";

/// Nothing, if there turns out to be no fault.
pub(crate) fn narrow(
    sweeper: &Sweeper,
    checker: &mut Checker,
    law: &Law,
    suspect: &SuspectCall,
    end: Option<Instant>,
) -> Option<(Specimen, Breach)> {
    let forms = &Forms::new(&sweeper.witnesses.own().ok()?.0.interpreter);
    let most_rows = suspect.volley.rows_for(&sweeper.witnesses, &suspect.sample).map_or(0, |(_, rows)| rows.len());
    let narrowing = Simplification { suspect, most_rows, witnesses: &sweeper.witnesses, forms, end };
    // The table says where a known departure applies, so Vere need only confirm the result.
    let foreseen = suspect.departure.map(|_| narrowing.simplest(MOST_ROUNDS, |it| narrowing.first_foretold(it)));
    if let Some(confirmed) = foreseen.and_then(|sample| narrowing.put_plainly(checker, law, &sample)) {
        return Some(confirmed);
    }
    let actual = suspect.actual.as_ref()?;
    let rounds = match (checker.runtime(), actual) {
        (Runtime::Vere, Fate::Death(_) | Fate::Limit) => MOST_FATAL_ROUNDS,
        (Runtime::Vere, _) => MOST_ROUNDS_ON_VERE,
        _ => MOST_ROUNDS,
    };
    let sample = narrowing.simplest(rounds, |samples| narrowing.first_seen(checker, samples));
    // The time of a volley may run out in any of its calls.
    let unrepeated = || (*actual != Fate::Limit).then(|| narrowing.unrepeated(actual));
    narrowing.put_plainly(checker, law, &sample).or_else(unrepeated)
}

struct Simplification<'a> {
    suspect: &'a SuspectCall,
    /// How many departures bear on its call. A simpler call must not bring in more.
    most_rows: usize,
    witnesses: &'a Witnesses,
    forms: &'a Forms<'a>,
    end: Option<Instant>,
}

impl Simplification<'_> {
    /// `first_kept` chooses among simpler samples, which come simplest first.
    fn simplest(&self, rounds: usize, mut first_kept: impl FnMut(&[Noun]) -> Option<Noun>) -> Noun {
        let (of, mut best) = (self.suspect.volley.route.sample_type(), self.suspect.sample.clone());
        let mut refused = HashSet::new();
        for _ in (0..rounds).take_while(|_| self.end.is_none_or(|end| Instant::now() < end)) {
            let mut simpler = self.forms.simpler(&of, &best);
            simpler.retain(|sample| !refused.contains(sample));
            simpler.truncate(MOST_CANDIDATES);
            let kept = first_kept(&simpler);
            refused.extend(simpler.into_iter().take_while(|sample| Some(sample) != kept.as_ref()));
            match kept {
                Some(simpler) => best = simpler,
                None => break,
            }
            if refused.len() > MOST_REFUSALS {
                break;
            }
        }
        best
    }

    fn first_foretold(&self, samples: &[Noun]) -> Option<Noun> {
        let SuspectCall { volley, departure, symptom, .. } = self.suspect;
        let is_kept = |sample: &&Noun| {
            let (fate, rows) = volley.rows_for(self.witnesses, sample).unwrap_or((Fate::Limit, Vec::new()));
            let differs_alike = || {
                let call = volley.call_on(self.witnesses, (*sample).clone(), false);
                call.is_some_and(|call| volley.symptom(self.witnesses, &call, &fate) == Some(symptom))
            };
            let row = departure_to_blame(&rows, Observation::Foretold).filter(|_| rows.len() <= self.most_rows);
            row == *departure && row.is_some_and(|row| !row.can_be_followed() || differs_alike())
        };
        samples.iter().find(is_kept).cloned()
    }

    fn first_seen(&self, checker: &mut Checker, samples: &[Noun]) -> Option<Noun> {
        let SuspectCall { volley, departure, symptom, .. } = self.suspect;
        // A known departure must not take the place of this fault, nor end the question before its turn.
        let is_other = |sample: &Noun| {
            let rows = volley.rows_for(self.witnesses, sample).map_or(Vec::new(), |(_, rows)| rows);
            rows.len() > self.most_rows
        };
        let call_on = |sample: &Noun| volley.call_on(self.witnesses, sample.clone(), volley.has_faulty_jet());
        let mut calls: Vec<_> = samples.iter().filter(|sample| !is_other(sample)).filter_map(call_on).collect();
        let should_crash = volley.calls.iter().any(|it| it.sample == self.suspect.sample && it.expected == Fate::Crash);
        calls.retain(|call| (call.expected == Fate::Crash) == should_crash);
        let samples = calls.iter().map(|call| call.sample.clone()).collect();
        let fates = question::ask_all(checker, &[(&volley.route, samples)]).concat();
        calls.into_iter().zip(fates).find_map(|(call, actual)| {
            let actual = actual?;
            let is_kept = volley.symptom(self.witnesses, &call, &actual) == Some(symptom)
                && volley.departure(self.witnesses, &call.sample, &actual) == *departure;
            is_kept.then_some(call.sample)
        })
    }

    /// The plainest way to write the call that breaks the law. Printing may hide a difference that `*` shows.
    fn put_plainly(&self, checker: &mut Checker, law: &Law, sample: &Noun) -> Option<(Specimen, Breach)> {
        let route = &self.suspect.volley.route;
        let spellings =
            route.spellings(sample, self.forms).into_iter().flat_map(|call| [call.clone(), format!("`*`{call}")]);
        let sources = spellings.chain([question::source(route, std::slice::from_ref(sample))]);
        let cases: Vec<_> = sources.map(|source| Specimen { source, subject: Subject::Library }).collect();
        // What ends Vere's run would end it once for each spelling, and so might printing a huge product.
        if matches!(self.suspect.actual, Some(Fate::Product(_) | Fate::Crash)) {
            checker.ask_ahead(|checker| cases[..2].iter().for_each(|case| drop(law.check(checker, case))));
        }
        // A call that was set aside may well agree, in a Vere that has been mended.
        let mut held = 0..if self.suspect.was_asked() { cases.len() } else { 1 };
        for (tried, case) in cases.into_iter().enumerate() {
            if tried >= 2 && self.end.is_some_and(|end| Instant::now() >= end) {
                break;
            }
            match law.check(checker, &case) {
                Err(NotHeld::Broken(breach)) => return Some((case, breach)),
                Err(NotHeld::Idle) => {}
                Ok(()) => held.next().map(drop)?,
            }
        }
        None
    }

    fn unrepeated(&self, actual: &Fate) -> (Specimen, Breach) {
        let SuspectCall { volley, sample, .. } = self.suspect;
        let [source, ..] = volley.route.spellings(sample, self.forms);
        let expected = volley.calls.iter().find(|call| call.sample == *sample).map(|call| &call.expected);
        let describe = |fate: &Fate| match fate {
            Fate::Product(mug) => format!("a product with the mug {mug}"),
            Fate::Crash | Fate::Bail => "(fails: runtime)".into(),
            Fate::Limit => "(fails: limit)".into(),
            Fate::Death(why) => why.clone(),
        };
        let (expected, actual) = (expected.map(describe).unwrap_or_default(), describe(actual));
        let breach = Breach { symptom: UNREPEATED.into(), question: source.clone(), expected, actual };
        (Specimen { source, subject: Subject::Library }, breach)
    }
}
