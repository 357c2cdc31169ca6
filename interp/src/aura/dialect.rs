//! The choice between Hoon 136's auras and those of UIP-0107.

use super::{draft, fits, text};
use crate::noun::Term;

/// The rules for reading, printing and nesting auras.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Dialect {
    #[default]
    Hoon136,
    /// The [`draft`].
    Uip0107,
}

impl Dialect {
    #[inline]
    pub(crate) fn is_draft(self) -> bool {
        self == Dialect::Uip0107
    }

    /// Whether an atom of aura `inner` may stand where `outer` is wanted.
    #[inline]
    pub(crate) fn nests(self, outer: &Term, inner: &Term) -> bool {
        if self.is_draft() { draft::nests(outer, inner) } else { fits(outer, inner) }
    }

    /// The aura of a `known` atom once it has matched a pattern.
    pub(crate) fn narrowed(self, known: &Term, pattern: &Term) -> Term {
        match self {
            Dialect::Hoon136 => if fits(pattern, known) { known } else { pattern }.clone(),
            Dialect::Uip0107 => draft::narrowed(known, pattern),
        }
    }

    /// An aura as it is shown after the `@`.
    pub(crate) fn spelling(self, aura: &Term) -> Term {
        if self.is_draft() { draft::spelling(aura) } else { aura.clone() }
    }

    pub(super) fn is_knot_byte(self, byte: u8) -> bool {
        text::is_knot_byte(byte) || (self.is_draft() && byte.is_ascii_uppercase())
    }
}
