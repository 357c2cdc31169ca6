//! What the tree says about code without changing its value: positions, doccords and names for types.

use super::{Standard, Wing};
use crate::intern::{Intern, Interned};
use crate::noun::{Atom, Term};
use crate::syntax::noun_form::{tagged_enum, tuple_struct};

tuple_struct! {
    /// A place in a source file, counted from 1 (`$hair`).
    Position { line: u64, column: u64 }
}

/// The path of a file, which all its spots share.
pub type SourcePath = Interned<Vec<Term>>;

impl Intern for Vec<Term> {}

tuple_struct! {
    /// The source of an expression compiled under `!:` (`$spot`).
    Spot { path: SourcePath, start: Position, end: Position }
}

tagged_enum! {
    /// What a doccord is about (`$link`).
    Link {
        "chat" Chapter(name: Term),
        "cone" Constant(aura: Term, value: Atom),
        "frag" Face(name: Term),
        "funk" Arm(name: Term),
        "plan" Mold(name: Term),
    }
}

tuple_struct! {
    /// The text of a doccord (`$crib`).
    Summary {
        headline: Atom,
        /// Paragraphs of lines, each marked as prose (true) or code.
        details: Vec<Vec<(bool, Atom)>>,
    }
}

/// The doccord of a chapter (`$what`).
pub type Documentation = Option<Summary>;

tuple_struct! {
    /// A doccord and its topic (`$help`).
    Help { links: Vec<Link>, summary: Summary }
}

tagged_enum! {
    /// An annotation that an expression leaves on its type (`$note`).
    Note {
        "help" Help(help: Help),
        /// The name given by `$+`.
        "know" Standard(name: Standard),
        /// The name of a mold, and the parameters of a mold builder.
        "made" Made(name: Term, parameters: Option<Vec<Wing>>),
    }
}
