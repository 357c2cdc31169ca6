//! Answers that the compiler has already worked out. None of them changes an answer, so any may be dropped.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Layout, PendingBattery, Type};
use crate::aura::Dialect;
use crate::compile::Partial;
use crate::expand::Expansions;
use crate::noun::Noun;
use crate::syntax::ast::{Chapters, Hoon};

/// They belong to one dialect, which a compiler takes from them, so the answers of two dialects never meet.
#[derive(Default)]
pub struct Caches {
    pub(crate) expansions: Expansions,
    pub(crate) layouts: FxHashMap<Chapters, Rc<Layout>>,
    pub(crate) unfolded: FxHashMap<Type, Type>,
    /// Holds whose type depends on which others are being unfolded, by that list.
    pub(crate) unfolded_within: FxHashMap<Vec<Type>, Type>,
    pub(crate) inferred: FxHashMap<(Type, Hoon), Type>,
    /// By outer and inner type.
    pub(crate) nesting: FxHashMap<(Type, Type), bool>,
    pub(crate) disjoint: FxHashMap<(Type, Type), bool>,
    pub(crate) relabelled: FxHashMap<(Type, Type), Type>,
    /// Cores, and arms of theirs that have passed the check for a wet call.
    pub(crate) checked_wet_calls: FxHashSet<(Type, Hoon)>,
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
            + self.relabelled.len()
            + self.checked_wet_calls.len()
            + self.aliases.len()
            + self.known_parts.len()
            + self.pending_arms.len()
            + self.settled.len()
    }
}
