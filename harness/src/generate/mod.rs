//! Random Hoon: nouns, atoms, literals, specs, Nock and programs; and [`shrink`], which makes it small again.
//!
//! A generator turns bytes into source text, by way of the templates in `grammar/`. The bytes come from a seed or from
//! libFuzzer.
//!
//! Invariants:
//! - The same bytes give the same text, and any bytes give a finite text.
//! - No template is a known fault. Faults arise where templates meet.

mod arms;
mod atoms;
pub(crate) mod calls;
mod choices;
mod damage;
mod members;
mod mutants;
mod program;
mod questions;
mod scope;
mod shape;
pub(crate) mod shrink;
pub(crate) mod site;
mod template;
#[cfg(test)]
mod tests;
pub(crate) mod tree;

pub(crate) use arms::{GROUPS as ARM_GROUPS, UNCHECKED_CALL};
pub(crate) use atoms::printed;
pub use atoms::{in_domain, noun_source};
pub use choices::Choices;
pub use damage::damaged;
pub use members::{member_of, near};
pub use mutants::mutant;
pub use questions::input_for;

use crate::implementation::protocol::Subject;
use scope::ScopeEntry;

/// What a program may use and show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Latitude {
    pub subject: Subject,
    /// Whether its product may hold formulas, which differ between libraries and change when a program is rewritten.
    pub shows_code: bool,
}

impl Latitude {
    pub fn data(subject: Subject) -> Latitude {
        Latitude { subject, shows_code: false }
    }

    /// As much as two implementations must agree on.
    pub fn widest(subject: Subject) -> Latitude {
        Latitude { subject, shows_code: subject == Subject::Bare }
    }
}

/// A text of one of the rules in `grammar/`, such as `program`.
pub fn text(rule: &str, mode: Latitude, choices: &mut Choices) -> String {
    let (depth, size) = (1 + choices.below(4), 2 + choices.below(16));
    let mut generator = Generator::new(mode, size, choices);
    let frame = generator.frame(shape::WantedType::Noun, depth);
    generator.rule(rule, &frame);
    generator.text
}

struct Generator<'a, 'bytes> {
    choices: &'a mut Choices<'bytes>,
    text: String,
    mode: Latitude,
    /// Whether the subject has the gates that `!>`, `~&` and their relatives call.
    has_printer: bool,
    /// Whether the subject has the molds `m` and `n`.
    has_molds: bool,
    /// Innermost last.
    scope: Vec<ScopeEntry>,
    /// How many more runes may be written.
    size: usize,
    /// How many expressions come before the one that ignores its wanted type.
    mistake: Option<usize>,
}

impl<'a, 'bytes> Generator<'a, 'bytes> {
    fn new(mode: Latitude, size: usize, choices: &'a mut Choices<'bytes>) -> Self {
        let (text, has_printer) = (String::with_capacity(256), mode.subject == Subject::Library);
        Generator { choices, text, mode, has_printer, has_molds: false, scope: Vec::new(), size, mistake: None }
    }
}
