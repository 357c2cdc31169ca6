//! Where the jets of Vere, the runtime of real ships, depart from the Hoon that they stand for.
//!
//! [`DEPARTURES`] is the one table of them. The other files hold each row's checks, by family of arms.
//!
//! Invariants:
//! - A check punts unless Vere's answer to that very call is not the Hoon's. The fuzzer excuses what a row admits.
//! - A departure rides on the jet of its arm, so an edited arm, or a run without jets, has none.
//! - What is not a function of its input is noted, and the Hoon's answer is given.
//! - Two crashes agree whatever their traces. A bail is no crash, since nothing catches it.

mod bits;
mod ciphers;
mod counts;
mod ed25519;
mod floats;
mod hashes;
mod lists;
mod parsing;
mod plot;
mod positions;
mod screens;
mod secp256k1;
mod table;
mod text;
mod treaps;
mod virtualization;

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::fmt;
use std::rc::Rc;

pub use table::DEPARTURES;

use super::argument::punt;
use crate::nock::{Detour, Failure, Jet, JetCall, JetResult, Omission, Options, Stop};
use crate::nock::{UncheckedJet, UncheckedJets};
use crate::noun::{Atom, Noun};

/// The release that the table describes.
pub const VERSION: &str = "4.3";

/// The arms in the table for which Vere has a jet, and this interpreter has none.
pub const UNJETTED_ARMS: [&str; 2] = ["cofl/lug", "fitz"];

/// One cause of a difference between Vere and the Hoon.
pub struct Departure {
    pub name: &'static str,
    pub reproducer: &'static str,
    /// Whether the reproducer needs lull or zuse.
    pub needs_zuse: bool,
    pub hoon: Shown,
    pub vere: Shown,
    /// A sentence in Markdown.
    pub cause: &'static str,
    checks: Checks,
}

/// What becomes of a reproducer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shown {
    /// As the dojo prints it, on one line.
    Value(&'static str),
    Crash,
    /// Vere abandons the whole computation, for the reason that this term names. `+mule` cannot catch that.
    Bail(&'static str),
    /// Nothing that its input decides. This says what was seen.
    Erratic(&'static str),
}

/// Each is paired with the name of the jet whose calls it sees.
enum Checks {
    Followed(&'static [(&'static str, Check<Conduct>)]),
    Erratic(&'static [(&'static str, Check<()>)]),
    /// Erratic, and it may corrupt memory.
    Fatal(&'static [(&'static str, Check<()>)]),
}

type Check<T> = fn(&JetCall) -> JetResult<T>;

/// What Vere does with a call.
enum Conduct {
    Product(Noun),
    Crash,
    Bail(&'static str),
    /// It has no jet for the arm, whose Nock may call one that departs.
    Nock,
}

thread_local! {
    /// The places in the table of the rows that have applied.
    static APPLIED: RefCell<BTreeSet<usize>> = const { RefCell::new(BTreeSet::new()) };
}

impl Departure {
    /// The names of the jets whose calls it looks at.
    pub fn arms(&self) -> Vec<&'static str> {
        match self.checks {
            Checks::Followed(checks) => checks.iter().map(|(arm, _)| *arm).collect(),
            Checks::Erratic(checks) | Checks::Fatal(checks) => checks.iter().map(|(arm, _)| *arm).collect(),
        }
    }

    pub fn can_be_followed(&self) -> bool {
        matches!(self.checks, Checks::Followed(_))
    }

    /// Whether Vere may die or hang of it.
    pub fn may_be_fatal(&self) -> bool {
        matches!(self.checks, Checks::Fatal(_))
    }

    /// The rows that applied on this thread during some work, in the table's order. None does unless Vere is followed.
    /// The interpreter keeps no product of a departure for later, so the same work names the same rows again.
    pub fn during<T>(work: impl FnOnce() -> T) -> (T, Vec<&'static Departure>) {
        let outer = APPLIED.take();
        let product = work();
        let applied = APPLIED.replace(outer);
        APPLIED.with_borrow_mut(|outer| outer.extend(&applied));
        (product, applied.into_iter().map(|row| &DEPARTURES[row]).collect())
    }
}

impl PartialEq for Departure {
    fn eq(&self, other: &Departure) -> bool {
        self.name == other.name
    }
}

impl Eq for Departure {}

impl fmt::Debug for Departure {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.name)
    }
}

/// Jets that always punt, to carry the departures of [`UNJETTED_ARMS`]. There are none unless Vere is followed.
pub(crate) fn carriers(options: Options) -> Vec<Jet> {
    let arms = UNJETTED_ARMS.into_iter().filter(|_| options.follows_vere());
    arms.map(|arm| Jet::gate(arm, |_, _| punt())).collect()
}

/// A jet as it is to be attached under these options.
pub(crate) fn as_followed(mut jet: Jet, options: Options) -> Jet {
    if !options.follows_vere() {
        return jet;
    }
    let (mut followed, mut erratic) = (Vec::new(), Vec::new());
    for (row, departure) in DEPARTURES.iter().enumerate() {
        match departure.checks {
            Checks::Followed(checks) => followed.extend(check_of(&jet, checks).map(|check| (row, check))),
            Checks::Erratic(checks) | Checks::Fatal(checks) => {
                erratic.extend(check_of(&jet, checks).map(|check| (row, check)))
            }
        }
    }
    if !followed.is_empty() || !erratic.is_empty() {
        let take = move |call: &JetCall| take_detour(call, &followed, &erratic).transpose().map(Result::flatten);
        jet.detour = Some(Detour { screen: screens::screen_for(jet.name()), take: Rc::new(take) });
    }
    jet
}

fn check_of<T>(jet: &Jet, checks: &[(&str, Check<T>)]) -> Option<Check<T>> {
    checks.iter().find(|(arm, _)| *arm == jet.name()).map(|(_, check)| *check)
}

/// Vere's answer, if a row that can be followed applies and no erratic one does.
fn take_detour(
    call: &JetCall,
    followed: &[(usize, Check<Conduct>)],
    erratic: &[(usize, Check<()>)],
) -> JetResult<Option<JetResult>> {
    if let Some((row, ())) = first_that_applies(call, erratic)? {
        note(call, row);
        let jet = UncheckedJet { jet: call.arm().to_owned(), reason: Omission::Unfollowed, edited: Vec::new() };
        UncheckedJets::from_iter([jet]).note();
        return Ok(None);
    }
    let Some((row, conduct)) = first_that_applies(call, followed)? else { return Ok(None) };
    let answer = match conduct {
        Conduct::Product(product) => Ok(product),
        Conduct::Crash => Err(Stop::crash()),
        Conduct::Bail(reason) => Err(Failure::Bail(reason).into()),
        Conduct::Nock => return Ok(Some(punt())),
    };
    note(call, row);
    Ok(Some(answer))
}

#[inline]
fn first_that_applies<T>(call: &JetCall, checks: &[(usize, Check<T>)]) -> JetResult<Option<(usize, T)>> {
    for (row, check) in checks {
        match check(call) {
            Err(Stop::Punt) => {}
            result => return result.map(|found| Some((*row, found))),
        }
    }
    Ok(None)
}

fn note(call: &JetCall, row: usize) {
    call.context.machine.note_departure();
    APPLIED.with_borrow_mut(|applied| applied.insert(row));
}

/// Punts unless this holds.
#[inline]
fn only_if(holds: bool) -> JetResult<()> {
    if holds { Ok(()) } else { Err(Stop::Punt) }
}

/// Vere gives this product, which is a departure unless the Hoon does too.
fn giving(call: &JetCall, product: impl Into<Noun>) -> JetResult<Conduct> {
    let product = product.into();
    only_if(call.hoon()?.as_ref() != Some(&product))?;
    Ok(Conduct::Product(product))
}

/// Vere gives what the Hoon gives for another sample.
fn as_if_given(call: &JetCall, sample: Noun) -> JetResult<Conduct> {
    giving(call, call.hoon_on(&sample)?.ok_or(Stop::Punt)?)
}

/// Vere crashes, which is a departure unless the Hoon does too.
fn crashing(call: &JetCall) -> JetResult<Conduct> {
    only_if(call.hoon()?.is_some())?;
    Ok(Conduct::Crash)
}

/// Whether Vere holds an atom in the noun's own word. Any other is a pointer, which some jets take for a number.
#[inline]
fn is_direct(atom: &Atom) -> bool {
    atom.as_small().is_some_and(|value| value < 1 << 31)
}
