//! Answers that the compiler has already worked out. None of them changes an answer, so any may be dropped.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::aura::Dialect;
use crate::compile::Partial;
use crate::expand::Expansions;
use crate::intern::SideTable;
use crate::noun::{Noun, Term};
use crate::syntax::ast::{Chapter, Hoon, TermMap};
use crate::types::search::Lookup;
use crate::types::{Access, BatteryLayout, PendingBattery, Type, TypeKind};

/// They belong to one dialect, which a compiler takes from them, so the answers of two dialects never meet.
#[derive(Default)]
pub struct Caches {
    pub(super) expansions: Expansions,
    pub(super) layouts: SideTable<TermMap<Chapter>, Rc<BatteryLayout>>,
    pub(super) unfolded: SideTable<TypeKind, Type>,
    /// Holds whose type depends on which others are being unfolded, by that list.
    pub(super) unfolded_within: FxHashMap<Vec<Type>, Type>,
    pub(crate) inferred: FxHashMap<(Type, Hoon), Type>,
    /// By outer and inner type.
    pub(super) nesting: FxHashMap<(Type, Type), bool>,
    pub(super) disjoint: FxHashMap<(Type, Type), bool>,
    /// The heads of wide unions.
    pub(crate) heads: FxHashMap<Type, Type>,
    /// By known type, pattern and whether the value matched.
    pub(crate) narrowed: FxHashMap<(Type, Type, bool), Type>,
    pub(crate) relabelled: FxHashMap<(Type, Type), Type>,
    /// The products of the wet calls that have passed their check.
    pub(super) checked_wet_calls: FxHashSet<Type>,
    /// By type searched, name, access and whether types were checked.
    pub(in crate::types) names: FxHashMap<(Type, Term, Access, bool), Lookup>,
    /// By subject, expression and whether types were checked.
    pub(crate) aliases: FxHashMap<(Type, Hoon, bool), (Type, Noun)>,
    pub(crate) known_parts: FxHashMap<Type, Partial>,
    pub(crate) pending_arms: FxHashMap<PendingBattery, Option<Noun>>,
    pub(crate) settled: FxHashMap<Type, Type>,
}

impl Caches {
    pub(crate) fn new(dialect: Dialect) -> Caches {
        Caches { expansions: Expansions::new(dialect), ..Caches::default() }
    }

    /// A measure of size, for deciding when to start afresh.
    pub(crate) fn entry_count(&self) -> usize {
        self.expansions.entry_count()
            + self.layouts.len()
            + self.unfolded.len()
            + self.unfolded_within.len()
            + self.inferred.len()
            + self.nesting.len()
            + self.disjoint.len()
            + self.heads.len()
            + self.narrowed.len()
            + self.relabelled.len()
            + self.checked_wet_calls.len()
            + self.names.len()
            + self.aliases.len()
            + self.known_parts.len()
            + self.pending_arms.len()
            + self.settled.len()
    }
}
