//! What UIP-0107 adds to the mold of an aura: a check that the atom is sane.
//!
//! A mold must work in any subject, and one with no library has nothing to check text with. So the mold calls a core of
//! its own, whose Nock passes every atom and for which an interpreter in this dialect has native code.

use super::build::{self, constant, with};
use crate::aura::draft;
use crate::cell;
use crate::noun::{Noun, Term};
use crate::syntax::ast::{Hoon, HoonKind};

/// The name of the native, and the context of the core.
pub(crate) const CHECKER: &str = "native-mold";

/// The battery of the core, whose sample is an aura and an atom.
pub(crate) fn checker_battery() -> Noun {
    cell![11, CHECKER, 0, 13]
}

/// An atom once it is checked, with a type that nests in any aura.
pub(super) fn checked(aura: &Term, atom: Hoon) -> Hoon {
    let call = cell![9, 2, cell![1, checker_battery()], cell![0, 1], 1, CHECKER];
    with(build::cell(constant("", aura), atom), HoonKind::Precompiled(cell!["atom", draft::ANY, 0], call).into())
}
