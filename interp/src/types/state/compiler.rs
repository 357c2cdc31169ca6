//! The state of one compilation, and what every rule asks of it. The questions that it answers are in `compile`.

use std::hash::Hash;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::holds::Sightings;
use super::wet_calls::WetCalls;
use super::{Audit, Caches, OpenSet};
use crate::aura::Dialect;
use crate::expand::Expander;
use crate::limits::Budget;
use crate::nock::Machine;
use crate::noun::Term;
use crate::noun::axis::Axis;
use crate::syntax::ast::Chapters;
use crate::types::union::Types;
use crate::types::{BatteryLayout, Result, Type};

/// What one step of the compiler costs, in units of Nock evaluation.
const FUEL_PER_STEP: u64 = 12;
/// Enough that the fuel also bounds the memory in lists of members, which nothing else counts.
const FUEL_PER_MEMBER: u64 = 16;

/// The type checker and code generator (`+ut`).
pub struct Compiler<'a> {
    pub(crate) caches: &'a mut Caches,
    /// Runs constant expressions.
    pub(crate) machine: &'a Machine,
    pub(crate) budget: &'a Budget,
    /// Whether types are checked, rather than only inferred (`vet`).
    pub(crate) checking: bool,
    /// With one, what the dialect forbids is noted there and let through.
    pub(crate) audit: Option<Box<Audit>>,
    pub(super) in_progress: InProgress,
    pub(super) sightings: Sightings,
    /// Counts the wet calls that were taken on trust.
    pub(super) trusted_calls: u64,
    /// What this compilation has found out about types with different cores in them. See `nest`: it is no mere cache.
    pub(super) core_nesting: FxHashMap<(Type, Type), bool>,
    /// See [`Compiler::arms_found_by`].
    found_arms: Option<Vec<(Chapters, Term)>>,
}

/// The work that a nested question may run into again.
#[derive(Default)]
pub(super) struct InProgress {
    /// The holds being unfolded (`fan`).
    pub(super) holds: OpenSet<Type>,
    pub(super) wet_calls: WetCalls,
}

impl<'a> Compiler<'a> {
    pub fn new(caches: &'a mut Caches, machine: &'a Machine, budget: &'a Budget) -> Compiler<'a> {
        Compiler {
            caches,
            machine,
            budget,
            checking: true,
            audit: None,
            in_progress: InProgress::default(),
            sightings: Sightings::default(),
            trusted_calls: 0,
            core_nesting: FxHashMap::default(),
            found_arms: None,
        }
    }

    pub fn budget(&self) -> &'a Budget {
        self.budget
    }

    #[inline]
    pub(crate) fn dialect(&self) -> Dialect {
        self.caches.expansions.dialect
    }

    #[inline]
    pub(crate) fn expander(&mut self) -> Expander<'_> {
        Expander::new(&mut self.caches.expansions, self.budget)
    }

    pub(crate) fn layout(&mut self, chapters: &Chapters) -> Rc<BatteryLayout> {
        if let Some(known) = self.caches.layouts.get(chapters) {
            return known.clone();
        }
        let layout = Rc::new(BatteryLayout::of(chapters));
        self.caches.layouts.insert(chapters, layout.clone());
        layout
    }

    #[inline]
    pub(crate) fn with_checking<T>(&mut self, checking: bool, body: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.checking, checking);
        let result = body(self);
        self.checking = outer;
        result
    }

    /// Runs `body` as if no hold were being unfolded and no wet call checked.
    pub(crate) fn afresh<T>(&mut self, body: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::take(&mut self.in_progress);
        let result = body(self);
        self.in_progress = outer;
        result
    }

    /// One level of any recursion over a type or an expression.
    #[inline]
    pub(crate) fn step<T>(&mut self, body: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        Compiler::step_on(self.budget, || body(self))
    }

    /// [`Compiler::step`], for a walk that holds the compiler.
    #[inline]
    pub(crate) fn step_on<T>(budget: &Budget, body: impl FnOnce() -> Result<T>) -> Result<T> {
        budget.spend(FUEL_PER_STEP)?;
        budget.descend(body)
    }

    /// Pays for steps that a loop takes in place of a recursion.
    #[inline]
    pub(crate) fn pay_for_steps(&self, count: usize) -> Result<()> {
        Ok(self.budget.spend(count as u64 * FUEL_PER_STEP)?)
    }

    /// Pays for a copy of an axis, which is nothing unless it is very long.
    #[inline]
    pub(crate) fn pay_for_axis(&self, axis: &Axis) -> Result<()> {
        Ok(self.budget.spend(axis.bit_len() as u64 / 64)?)
    }

    /// Pays for a quick look at each of some members of a union, or layers of a subject.
    #[inline]
    pub(crate) fn pay_for_glances(&self, count: usize) -> Result<()> {
        Ok(self.budget.spend(count as u64)?)
    }

    #[inline]
    pub(crate) fn pay_for_members(&self, count: usize) -> Result<()> {
        Ok(self.budget.spend(count as u64 * FUEL_PER_MEMBER)?)
    }

    /// [`Type::union`], paid for: a chain of branches makes one union after another, each wider than the last.
    #[inline]
    pub(crate) fn union(&self, types: impl IntoIterator<Item = Type>) -> Result<Type> {
        let union = Type::union(types);
        self.pay_for_members(union.members().len().saturating_sub(1))?;
        Ok(union)
    }

    /// The union of what `convert` makes of each member.
    #[inline]
    pub(crate) fn map_union(
        &mut self,
        members: &[Type],
        mut convert: impl FnMut(&mut Self, &Type) -> Result<Type>,
    ) -> Result<Type> {
        let mut converted = Types::new();
        self.pay_for_glances(members.len())?;
        for member in members {
            let kept = convert(self, member)?;
            if !kept.is_void() {
                converted.push(kept);
            }
        }
        let union = Type::union_of(converted);
        self.pay_for_members(union.members().len().saturating_sub(1))?;
        Ok(union)
    }

    /// Runs `body`, and says whether its answer holds whichever holds are open.
    #[inline]
    pub(crate) fn watching_holds<T>(&mut self, body: impl FnOnce(&mut Self) -> T) -> (T, bool) {
        let before = self.sightings.of_any_hold;
        let result = body(self);
        (result, self.sightings.of_any_hold == before)
    }

    #[inline]
    pub(crate) fn cached<Key: Hash + Eq, Value: Clone>(
        &mut self,
        table: impl Fn(&mut Caches) -> &mut FxHashMap<Key, Value>,
        key: Key,
        compute: impl FnOnce(&mut Self) -> Result<Value>,
    ) -> Result<Value> {
        if let Some(known) = table(self.caches).get(&key) {
            return Ok(known.clone());
        }
        let trusted_before = self.trusted_calls;
        let (result, is_general) = self.watching_holds(compute);
        if let (Ok(value), true) = (&result, is_general && self.trusted_calls == trusted_before) {
            table(self.caches).insert(key, value.clone());
        }
        result
    }

    /// Whether a caller wants to hear of each look-up, so that none may be answered from a cache.
    pub(crate) fn is_observed(&self) -> bool {
        self.audit.is_some() || self.found_arms.is_some()
    }

    /// Runs `body`, and lists the arms that its wings lead to, each with the source of its core. Wings in the arms that
    /// it calls are left out, and so are those whose answer was cached.
    pub fn arms_found_by<T>(&mut self, body: impl FnOnce(&mut Self) -> Result<T>) -> Result<Vec<(Chapters, Term)>> {
        self.found_arms = Some(Vec::new());
        let result = body(self);
        result.and(Ok(self.found_arms.take().unwrap_or_default()))
    }

    #[inline]
    pub(crate) fn note_found_arm(&mut self, chapters: &Chapters, name: &Term) {
        if let Some(found) = &mut self.found_arms
            && self.in_progress.holds.items().is_empty()
            && self.in_progress.wet_calls.count() == 0
        {
            found.push((chapters.clone(), name.clone()));
        }
    }

    pub(crate) fn open_wet_calls(&self) -> usize {
        self.in_progress.wet_calls.count()
    }
}
