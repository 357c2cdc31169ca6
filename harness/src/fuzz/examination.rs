//! From a breach to a finding, when Vere may be what is under test.
//!
//! Each question costs Vere most of a second. So a breach that the reference foretells, when it follows Vere, is
//! shrunk on that, and Vere only confirms the result. Any other is shrunk on Vere, many steps to a run.
//!
//! Invariant: a departure is blamed only if following it gives Vere's very answer, or it cannot be followed.

use std::time::Instant;

use hoon_interp::jets::vere::{DEPARTURES, Departure};

use super::Finding;
use super::laws::{Breach, Checker, Law, NotHeld, Observation, Specimen, departure_to_blame};
use crate::implementation::Runtime;
use crate::implementation::protocol::Subject;

/// Only the first of these that is smaller counts, and the rest are then asked in vain.
const STEPS_ASKED_AT_ONCE: usize = 40;

/// The finding for a case once it is shrunk.
pub fn examine(law: &'static Law, checker: &mut Checker, case: Specimen, breach: Breach) -> Finding {
    shrunk(first_look(law, checker, case, breach), checker, None)
}

/// The finding for a case as it stands.
pub(super) fn first_look(law: &'static Law, checker: &mut Checker, case: Specimen, breach: Breach) -> Finding {
    let forecast = Forecast::of(law, checker, &case, &breach);
    let as_drawn = |checker: &mut Checker| Finding::as_drawn(law, checker, case.clone(), breach.clone());
    let foretold = forecast.is_right.then(|| checker.following_vere(as_drawn)).flatten();
    Finding { departure: forecast.departure, ..foretold.map_or_else(|| as_drawn(checker), |(finding, _)| finding) }
}

/// Shrinks a finding, until a deadline at the latest.
pub(super) fn shrunk(finding: Finding, checker: &mut Checker, end: Option<Instant>) -> Finding {
    if end.is_some_and(|end| Instant::now() >= end) {
        return finding;
    }
    if checker.runtime() != Runtime::Vere {
        return finding.shrunk(checker, end);
    }
    let Finding { law, case, .. } = &finding;
    let source = match finding.departure {
        Some(erratic) if !erratic.can_be_followed() => law.shrink(&case.source, |source| {
            let smaller = Specimen { source: source.to_owned(), ..*case };
            let (_, rows) = checker.following_vere(|checker| law.check(checker, &smaller))?;
            Some(rows.contains(&erratic))
        }),
        _ if Forecast::of(law, checker, case, &finding.breach).is_right => {
            let foretold = checker.following_vere(|checker| finding.clone().shrunk(checker, end));
            foretold.map_or_else(|| case.source.clone(), |(smaller, _)| smaller.case.source)
        }
        _ => return shrunk_on_vere(&finding, checker, end),
    };
    let smaller = Specimen { source, ..*case };
    let checked = (smaller != *case).then(|| checker.avoiding(&[], |checker| law.check(checker, &smaller)));
    let Some(Err(NotHeld::Broken(breach))) = checked else { return finding };
    let confirmed = first_look(law, checker, smaller, breach);
    if confirmed.departure == finding.departure { confirmed } else { finding }
}

/// Shrinks again and again from the start, each time with more of Vere's answers at hand, until none is missing.
/// No step may bring in a known departure, which would then take the place of this fault.
fn shrunk_on_vere(finding: &Finding, checker: &mut Checker, end: Option<Instant>) -> Finding {
    checker.avoiding(&DEPARTURES.iter().collect::<Vec<_>>(), |checker| {
        let mut best = finding.clone();
        loop {
            let (smaller, mut missing) = checker.foresee(|checker| finding.clone().shrunk(checker, end));
            // A pass that the deadline cut short got less far than the one before.
            if end.is_some_and(|end| Instant::now() >= end) {
                return best;
            }
            best = smaller;
            if missing.is_empty() {
                return best;
            }
            missing.truncate(STEPS_ASKED_AT_ONCE);
            checker.answer_all(&missing);
        }
    })
}

/// Puts the reproducers of some rows of the table to Vere. A row that has no finding does not show in this Vere.
pub(super) fn confirm(law: &'static Law, checker: &mut Checker, rows: &[&'static Departure]) -> Vec<Finding> {
    let case = |row: &Departure| Specimen { source: row.reproducer.into(), subject: Subject::Library };
    checker.ask_ahead(|checker| {
        rows.iter().filter(|row| !row.may_be_fatal()).for_each(|row| drop(law.check(checker, &case(row))))
    });
    let confirmed = |row: &&'static Departure| {
        let Err(NotHeld::Broken(breach)) = law.check(checker, &case(row)) else { return None };
        Some(first_look(law, checker, case(row), breach))
    };
    rows.iter().filter_map(confirmed).collect()
}

/// What the reference makes of a breach when it follows Vere.
struct Forecast {
    is_right: bool,
    departure: Option<&'static Departure>,
}

impl Forecast {
    fn of(law: &Law, checker: &mut Checker, case: &Specimen, breach: &Breach) -> Forecast {
        let Some((checked, rows)) = checker.following_vere(|checker| law.check(checker, case)) else {
            return Forecast { is_right: false, departure: None };
        };
        let is_right = matches!(checked, Err(NotHeld::Broken(foretold)) if foretold == *breach);
        let unforeseen = if breach.is_unanswered() { Observation::NoAnswer } else { Observation::OtherAnswer };
        Forecast {
            is_right,
            departure: departure_to_blame(&rows, if is_right { Observation::Foretold } else { unforeseen }),
        }
    }
}
