//! Compiling under UIP-0107 without stopping at what it forbids, and keeping a list of those places.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{CompileError, Compiler, Result, Type};
use crate::aura::draft;
use crate::noun::{Atom, Noun, Term, View};
use crate::syntax::ast::{Hoon, Spot};

/// What the draft does not allow.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Objection {
    /// One aura does not nest in another.
    Nesting { need: Term, have: Term },
    /// A literal is not sane.
    Insane { aura: Term, value: Atom },
}

#[derive(Default)]
pub(crate) struct Audit {
    /// The innermost expression being compiled that has a spot in the file being compiled.
    spot: Option<Spot>,
    /// Those outside any spot are let through and not kept.
    pub(crate) objections: Vec<(Spot, Objection)>,
    /// Those made while a wet call was checked, by core and arm. The check is not made twice, but each call has them.
    in_wet_calls: FxHashMap<(Type, Hoon), FxHashSet<Objection>>,
}

impl Compiler<'_> {
    /// Runs `body` with any objections placed at a spot, unless that is in another file, as the body of an alias may be.
    #[inline]
    pub(crate) fn at_spot<T>(&mut self, spot: &Spot, body: impl FnOnce(&mut Self) -> T) -> T {
        let audit = self.audit.as_mut().filter(|audit| audit.spot.as_ref().is_none_or(|outer| outer.path == spot.path));
        let outer = audit.map(|audit| audit.spot.replace(spot.clone()));
        let result = body(self);
        if let Some((audit, outer)) = self.audit.as_mut().zip(outer) {
            audit.spot = outer;
        }
        result
    }

    /// Notes an objection, and says whether compiling goes on.
    pub(super) fn forgives(&mut self, objection: Objection) -> bool {
        let Some(Audit { spot, objections, .. }) = self.audit.as_deref_mut() else { return false };
        objections.extend(spot.clone().map(|spot| (spot, objection)));
        true
    }

    pub(super) fn objection_count(&self) -> usize {
        self.audit.as_ref().map_or(0, |audit| audit.objections.len())
    }

    /// Keeps the objections after the first `count` as those of a wet call.
    pub(super) fn remember_objections(&mut self, call: &(Type, Hoon), count: usize) {
        if let Some(audit) = self.audit.as_mut().filter(|audit| audit.objections.len() > count) {
            let made = audit.objections[count..].iter().map(|(_, objection)| objection.clone()).collect();
            audit.in_wet_calls.insert(call.clone(), made);
        }
    }

    pub(super) fn repeat_objections(&mut self, call: &(Type, Hoon)) {
        for objection in self.audit.as_ref().and_then(|audit| audit.in_wet_calls.get(call)).cloned().unwrap_or_default()
        {
            self.forgives(objection);
        }
    }

    /// Under the draft, refuses a literal that is not sane for its aura.
    pub(crate) fn check_literal(&mut self, aura: &Term, value: &Noun) -> Result<()> {
        if self.dialect().is_draft()
            && let View::Atom(value) = value.view()
        {
            self.budget.spend(value.byte_len() as u64)?;
            let objection = || Objection::Insane { aura: aura.clone(), value: value.clone() };
            if !draft::admits(aura, value) && !self.forgives(objection()) {
                return Err(CompileError::new("insane-literal"));
            }
        }
        Ok(())
    }
}
