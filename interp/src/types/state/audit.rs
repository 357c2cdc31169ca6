//! Compiling under UIP-0107 without stopping at what it forbids, and keeping a list of those places.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Compiler;
use crate::aura::draft;
use crate::noun::{Atom, Noun, Term, View};
use crate::syntax::ast::Spot;
use crate::types::{CompileError, Result, Type};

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
    /// Those made while a wet call was checked, by its product. The check is not made twice, but each call has them.
    in_wet_calls: FxHashMap<Type, FxHashSet<Objection>>,
}

/// Runs `body` with any objections placed at a spot, unless that is in another file, as the body of an alias may be.
#[inline]
pub(crate) fn at_spot<T>(compiler: &mut Compiler, spot: &Spot, body: impl FnOnce(&mut Compiler) -> T) -> T {
    let audit = compiler.audit.as_mut().filter(|audit| audit.spot.as_ref().is_none_or(|outer| outer.path == spot.path));
    let outer = audit.map(|audit| audit.spot.replace(spot.clone()));
    let result = body(compiler);
    if let Some((audit, outer)) = compiler.audit.as_mut().zip(outer) {
        audit.spot = outer;
    }
    result
}

/// Notes an objection, and says whether compiling goes on.
pub(in crate::types) fn forgives(compiler: &mut Compiler, objection: Objection) -> bool {
    let Some(Audit { spot, objections, .. }) = compiler.audit.as_deref_mut() else { return false };
    objections.extend(spot.clone().map(|spot| (spot, objection)));
    true
}

pub(super) fn objection_count(compiler: &Compiler) -> usize {
    compiler.audit.as_ref().map_or(0, |audit| audit.objections.len())
}

/// Keeps the objections after the first `count` as those of a wet call.
pub(super) fn remember_objections(compiler: &mut Compiler, product: &Type, count: usize) {
    if let Some(audit) = compiler.audit.as_mut().filter(|audit| audit.objections.len() > count) {
        let made = audit.objections[count..].iter().map(|(_, objection)| objection.clone()).collect();
        audit.in_wet_calls.insert(product.clone(), made);
    }
}

pub(super) fn repeat_objections(compiler: &mut Compiler, product: &Type) {
    let made = compiler.audit.as_ref().and_then(|audit| audit.in_wet_calls.get(product)).cloned();
    for objection in made.into_iter().flatten() {
        forgives(compiler, objection);
    }
}

/// Under the draft, refuses a literal that is not sane for its aura.
pub(crate) fn check_literal(compiler: &mut Compiler, aura: &Term, value: &Noun) -> Result<()> {
    if compiler.dialect().is_draft()
        && let View::Atom(value) = value.view()
    {
        compiler.budget.spend(value.byte_len() as u64)?;
        let objection = || Objection::Insane { aura: aura.clone(), value: value.clone() };
        if !draft::admits(aura, value) && !forgives(compiler, objection()) {
            return Err(CompileError::new("insane-literal"));
        }
    }
    Ok(())
}
