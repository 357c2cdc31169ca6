//! What must hold of Hoon, whatever the input.
//!
//! A law draws a case, which is Hoon source or else a request, and checks it by putting questions to an implementation.
//! So a case can be saved, shrunk and edited like any file, and the question that exposes a fault can be pasted
//! into a dojo.
//!
//! Invariant: a check reads nothing but its case, so that a shrunk case is judged as a drawn one is.

mod algebra;
mod atoms;
mod auras;
mod bodies;
mod branches;
mod cases;
mod checker;
mod claims;
mod differential;
mod known;
mod levels;
mod library;
mod membership;
mod molds;
mod naming;
mod printing;
mod product;
mod progress;
mod rewrites;
mod runtime;
mod stand_in;
#[cfg(test)]
mod tests;
mod totality;
mod types;

pub use checker::{Checker, Focus, Programs, SMALL_LIMITS, UserMold, small_setup};
pub use known::{Diagnosis, KnownFault, kinds};
pub(super) use levels::ingredients_of;
#[cfg(test)]
pub(super) use stand_in::ModelOfVere;
pub(super) use stand_in::{Observation, departure_to_blame};

use crate::generate::Choices;
use crate::implementation::protocol::{Dialect, Subject};
use checker::Inquiry;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Specimen {
    pub source: String,
    pub subject: Subject,
}

/// Why a case did not show a law holding.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum NotHeld {
    /// The case says nothing: it does not meet the law's conditions, or it ran out of fuel.
    Idle,
    Broken(Breach),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Breach {
    /// In what way the law broke, in words that shrinking does not change.
    pub symptom: String,
    /// The Hoon whose answer shows it.
    pub question: String,
    pub expected: String,
    pub actual: String,
}

impl Breach {
    /// Whether the implementation died or did not end.
    pub fn is_unanswered(&self) -> bool {
        [checker::NO_ANSWER, checker::NO_END].contains(&self.symptom.as_str())
    }
}

pub type Checked<T = ()> = Result<T, NotHeld>;

/// Stops the check unless the case meets a condition of the law.
fn given(condition: bool) -> Checked {
    if condition { Ok(()) } else { Err(NotHeld::Idle) }
}

/// For what a law needs of its case and cannot do without.
trait OrIdle<T> {
    fn or_idle(self) -> Checked<T>;
}

impl<T> OrIdle<T> for Option<T> {
    fn or_idle(self) -> Checked<T> {
        self.ok_or(NotHeld::Idle)
    }
}

impl<T, E> OrIdle<T> for Result<T, E> {
    fn or_idle(self) -> Checked<T> {
        self.ok().or_idle()
    }
}

fn broken(symptom: &str, question: &str, expected: impl Into<String>, actual: impl Into<String>) -> NotHeld {
    let (symptom, question) = (symptom.to_owned(), question.to_owned());
    NotHeld::Broken(Breach { symptom, question, expected: expected.into(), actual: actual.into() })
}

pub struct Law {
    pub name: &'static str,
    pub sentence: &'static str,
    input: &'static Input,
    check: fn(&mut Inquiry) -> Checked,
}

/// A kind of case.
struct Input {
    /// What a file must hold to be a case of this kind.
    form: &'static str,
    /// The subject that its cases are drawn for, if not either.
    subject: Option<Subject>,
    batches: Option<Batches>,
    draw: fn(&Checker, Subject, &mut Choices) -> String,
}

/// For a kind of case that can ask many questions at once.
struct Batches {
    /// Draws the case with this number, so that a campaign covers its ground in turn.
    draw_in_turn: fn(u64, &mut Choices) -> String,
    is_batch: fn(&str) -> bool,
}

/// The arms that a law also calls by their types.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sweep {
    /// Those that ask for a jet, and the probes of our own jets.
    JettedArms,
    EveryArm,
}

pub struct Group {
    pub name: &'static str,
    pub laws: &'static [Law],
}

pub const MOLDS: Group = Group { name: "molds", laws: molds::LAWS };
const NAMING: Group = Group { name: "naming", laws: naming::LAWS };
const PRINTING: Group = Group { name: "printing", laws: printing::LAWS };
pub const AURAS: Group = Group { name: "auras", laws: auras::LAWS };
const CLAIMS: Group = Group { name: "claims", laws: claims::LAWS };
pub const DIFFERENTIAL: Group = Group { name: "differential", laws: differential::LAWS };
pub const LEVELS: Group = Group { name: "levels", laws: levels::LAWS };

pub const GROUPS: [Group; 13] = [
    MOLDS,
    Group { name: "types", laws: types::LAWS },
    Group { name: "rewrites", laws: rewrites::LAWS },
    NAMING,
    PRINTING,
    Group { name: "algebra", laws: algebra::LAWS },
    Group { name: "atoms", laws: atoms::LAWS },
    AURAS,
    Group { name: "totality", laws: totality::LAWS },
    Group { name: "runtime", laws: runtime::LAWS },
    CLAIMS,
    DIFFERENTIAL,
    LEVELS,
];

pub fn all() -> impl Iterator<Item = &'static Law> {
    GROUPS.iter().flat_map(|group| group.laws)
}

pub fn named(name: &str) -> Option<&'static Law> {
    all().find(|law| law.name == name)
}

impl Group {
    pub fn contains(&self, law: &Law) -> bool {
        self.laws.iter().any(|member| member.name == law.name)
    }
}

impl Law {
    pub fn form(&self) -> &'static str {
        self.input.form
    }

    pub fn needs_library(&self) -> bool {
        self.input.subject == Some(Subject::Library)
    }

    /// About how many cases of other laws take as long as one of its own.
    pub fn cost(&self) -> u64 {
        let costly = [(CLAIMS, 64), (NAMING, 4), (PRINTING, 2)];
        costly.iter().find(|(group, _)| group.contains(self)).map_or(1, |(_, cost)| *cost)
    }

    pub fn sweep(&self) -> Option<Sweep> {
        match self.name {
            "jet-is-hoon" => Some(Sweep::JettedArms),
            "same-library" => Some(Sweep::EveryArm),
            _ => None,
        }
    }

    /// The dialect in which its questions are asked.
    pub fn dialect(&self, checker: &Checker) -> Dialect {
        if AURAS.contains(self) { Dialect::Uip0107 } else { checker.dialect() }
    }

    pub fn draw(&self, checker: &Checker, bytes: &[u8]) -> Specimen {
        let choices = &mut Choices::new(bytes);
        let drawn =
            self.input.subject.unwrap_or_else(|| if choices.one_in(8) { Subject::Library } else { Subject::Bare });
        let subject = checker.focus.subject.unwrap_or(drawn);
        Specimen { source: (self.input.draw)(checker, subject, choices), subject }
    }

    /// The case with this number in a campaign.
    pub fn draw_in_turn(&self, checker: &Checker, bytes: &[u8], number: u64) -> Specimen {
        let Some(batches) = &self.input.batches else { return self.draw(checker, bytes) };
        let source = (batches.draw_in_turn)(number, &mut Choices::new(bytes));
        Specimen { source, subject: self.input.subject.unwrap_or_default() }
    }

    /// What to shrink: the case or, if it is a batch, the question in it that was found at fault.
    pub fn narrow(&self, case: Specimen, breach: &Breach) -> Specimen {
        let is_batch = self.input.batches.as_ref().is_some_and(|batches| (batches.is_batch)(&case.source));
        if is_batch { Specimen { source: breach.question.clone(), ..case } } else { case }
    }

    pub fn check(&self, checker: &mut Checker, case: &Specimen) -> Checked {
        (self.check)(&mut Inquiry { dialect: self.dialect(checker), checker, case, asks_reference: false })
    }

    /// Whether the reference breaks this law on the case, in the same way as the implementation under test did.
    /// Where the reference lacks the arms for a case, nothing says that it would not.
    pub fn is_shared(&self, checker: &mut Checker, case: &Specimen, breach: &Breach) -> bool {
        let dialect = self.dialect(checker);
        let repeat = |checker| (self.check)(&mut Inquiry { dialect, checker, case, asks_reference: true });
        !checker.is_foreign
            || self.is_beyond_reference(case)
            || matches!(repeat(checker), Err(NotHeld::Broken(ours)) if ours.symptom == breach.symptom)
    }
}
