//! The functions that make up the levels below Hoon, and how what they take and give is written.

use std::sync::LazyLock;

use anyhow::{Context, Result};
use hoon_interp::noun::{Atom, Noun};
use hoon_interp::syntax::Feature;

/// An aura is one that has a literal, named without its `@`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Operation {
    Jam,
    Cue,
    Mug,
    Nock,
    Print(&'static str),
    Read(&'static str),
}

static OPERATIONS: LazyLock<Vec<Operation>> = LazyLock::new(|| {
    let aura = |feature| if let Feature::Aura(name) = feature { Some(name) } else { None };
    let of_atoms =
        Feature::all().into_iter().filter_map(aura).flat_map(|it| [Operation::Print(it), Operation::Read(it)]);
    [Operation::Jam, Operation::Cue, Operation::Mug, Operation::Nock].into_iter().chain(of_atoms).collect()
});

impl Operation {
    pub(super) fn all() -> impl Iterator<Item = Operation> {
        OPERATIONS.iter().copied()
    }

    /// The one that a request means by `ask` and `aura`.
    pub(super) fn named(name: &str, aura: Option<&str>) -> Result<Operation> {
        let mut named = Operation::all().filter(|operation| operation.name() == name).peekable();
        named.peek().with_context(|| format!("`ask` must be jam, cue, mug, nock, print or read, not {name:?}"))?;
        let found = named.find(|operation| operation.aura().is_none_or(|own| Some(own) == aura));
        found.with_context(|| format!(r#"{name} needs an `aura` that has a literal, such as "ud""#))
    }

    pub fn name(self) -> &'static str {
        match self {
            Operation::Jam => "jam",
            Operation::Cue => "cue",
            Operation::Mug => "mug",
            Operation::Nock => "nock",
            Operation::Print(_) => "print",
            Operation::Read(_) => "read",
        }
    }

    pub fn aura(self) -> Option<&'static str> {
        match self {
            Operation::Print(aura) | Operation::Read(aura) => Some(aura),
            _ => None,
        }
    }

    pub(super) fn takes(self) -> Notation {
        match self {
            Operation::Jam | Operation::Mug => Notation::Noun,
            Operation::Cue | Operation::Print(_) => Notation::Atom,
            Operation::Nock => Notation::Cell,
            Operation::Read(_) => Notation::Text,
        }
    }

    pub(super) fn gives(self) -> Notation {
        match self {
            Operation::Cue | Operation::Nock => Notation::Noun,
            Operation::Jam | Operation::Mug | Operation::Read(_) => Notation::Atom,
            Operation::Print(_) => Notation::Text,
        }
    }
}

/// How a noun stands in a string of the protocol.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Notation {
    Noun,
    Atom,
    Cell,
    /// A cord, as its characters.
    Text,
}

impl Notation {
    /// The error says what was wanted.
    pub(super) fn read(self, text: &str) -> Result<Noun> {
        let noun = || Noun::from_plain_text(text);
        match self {
            Notation::Noun => noun().context("a noun such as [1 [2 3] 4000]"),
            Notation::Atom => noun().filter(|noun| !noun.is_cell()).context("an atom in decimal, such as 4000"),
            Notation::Cell => noun().filter(Noun::is_cell).context("a subject and a formula, such as [41 4 0 1]"),
            Notation::Text => Ok(Atom::from(text).into()),
        }
    }

    /// Nothing if the noun is of another shape, or too long, or a cord that is not UTF-8.
    pub(super) fn write(self, noun: &Noun, max_bytes: usize) -> Option<String> {
        match (self, noun.as_atom()) {
            (Notation::Text, atom) => String::from_utf8(atom?.to_bytes()).ok().filter(|text| text.len() <= max_bytes),
            (Notation::Atom, None) | (Notation::Cell, Some(_)) => None,
            _ => noun.to_plain_text(max_bytes),
        }
    }
}
