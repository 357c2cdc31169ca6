//! The state of one compilation, and the unfolding of holds.

use std::hash::Hash;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::fire::WetCalls;
use super::{Audit, Caches, CompileError, Layout, Result, Type, TypeKind};
use crate::aura::Dialect;
use crate::expand::Expander;
use crate::limits::Budget;
use crate::nock::Machine;
use crate::noun::Term;
use crate::noun::axis::Axis;
use crate::syntax::ast::{Chapters, Hoon};

/// What one step of the compiler costs, in units of Nock evaluation.
const FUEL_PER_STEP: u64 = 12;
/// Enough that the fuel also bounds the memory in lists of members, which nothing else counts.
pub(super) const FUEL_PER_MEMBER: u64 = 16;

/// The type checker and code generator (`+ut`).
pub struct Compiler<'a> {
    pub(crate) caches: &'a mut Caches,
    /// Runs constant expressions.
    pub(crate) machine: &'a Machine,
    pub(crate) budget: &'a Budget,
    /// Whether types are checked, rather than only inferred (`vet`).
    pub(crate) checking: bool,
    pub(crate) in_progress: InProgress,
    /// With one, what the dialect forbids is noted there and let through.
    pub(crate) audit: Option<Box<Audit>>,
    /// What this compilation has found out about types with different cores in them. See `nest`: it is no mere cache.
    pub(super) core_nesting: FxHashMap<(Type, Type), bool>,
    /// Counts the answers that depended on which holds were open. One that moved it must not be cached.
    open_hold_sightings: u64,
    /// Counts those of them that saw any but the innermost open hold.
    outer_hold_sightings: u64,
    /// See [`Compiler::arms_found_by`].
    found_arms: Option<Vec<(Chapters, Term)>>,
}

/// The work that a nested question may run into again.
#[derive(Default)]
pub(crate) struct InProgress {
    /// The holds being unfolded, outermost first (`fan`).
    holds: Vec<Type>,
    pub(super) wet_calls: WetCalls,
}

impl<'a> Compiler<'a> {
    pub fn new(caches: &'a mut Caches, machine: &'a Machine, budget: &'a Budget) -> Compiler<'a> {
        Compiler {
            caches,
            machine,
            budget,
            checking: true,
            in_progress: InProgress::default(),
            audit: None,
            core_nesting: FxHashMap::default(),
            open_hold_sightings: 0,
            outer_hold_sightings: 0,
            found_arms: None,
        }
    }

    pub fn budget(&self) -> &'a Budget {
        self.budget
    }

    /// Runs `body`, and lists the arms that its wings lead to, each with the source of its core. Wings in the arms that
    /// it calls are left out, and so are those whose answer was cached.
    pub fn arms_found_by<T>(&mut self, body: impl FnOnce(&mut Self) -> Result<T>) -> Result<Vec<(Chapters, Term)>> {
        self.found_arms = Some(Vec::new());
        let result = body(self);
        result.and(Ok(self.found_arms.take().unwrap_or_default()))
    }

    pub(super) fn note_found_arm(&mut self, chapters: &Chapters, name: &Term) {
        if let Some(found) = &mut self.found_arms
            && self.in_progress.holds.is_empty()
            && self.in_progress.wet_calls.is_empty()
        {
            found.push((chapters.clone(), name.clone()));
        }
    }

    #[inline]
    pub(crate) fn dialect(&self) -> Dialect {
        self.caches.expansions.dialect
    }

    /// A type with its outermost layer opened (`+repo`): a hold is computed, a face or annotation is removed, a core is
    /// seen as a cell, and `*` as an atom or a cell.
    pub fn unfold(&mut self, folded: &Type) -> Result<Type> {
        match folded.kind() {
            TypeKind::Hold(subject, hoon) => self.unfold_hold(folded, subject, hoon),
            TypeKind::Face(_, inner) | TypeKind::Annotated(_, inner) => Ok(inner.clone()),
            TypeKind::Core(payload, _) => Ok(TypeKind::Cell(Type::any(), payload.clone()).into()),
            TypeKind::Noun => Ok(Type::union([Type::any_atom(), Type::any_cell()])),
            _ => Err(CompileError::new("repo-fltt")),
        }
    }

    /// `+rest`
    fn unfold_hold(&mut self, hold: &Type, subject: &Type, hoon: &Hoon) -> Result<Type> {
        if let Some(known) = self.caches.unfolded.get(hold) {
            return Ok(known.clone());
        }
        if self.is_open(hold)? {
            return Err(CompileError::new("rest-loop"));
        }
        self.in_progress.holds.push(hold.clone());
        let result = self.infer_open_hold(hold, subject, hoon);
        self.in_progress.holds.pop();
        result
    }

    fn infer_open_hold(&mut self, hold: &Type, subject: &Type, hoon: &Hoon) -> Result<Type> {
        if let Some(known) = self.caches.unfolded_within.get(&self.in_progress.holds) {
            self.open_hold_sightings += 1;
            self.outer_hold_sightings += 1;
            return Ok(known.clone());
        }
        let before = (self.open_hold_sightings, self.outer_hold_sightings);
        let product = self.with_checking(false, |this| this.infer_rune(subject, hoon))?;
        if self.outer_hold_sightings == before.1 {
            // The hold saw at most itself, which it always will.
            self.open_hold_sightings = before.0;
            self.caches.unfolded.insert(hold.clone(), product.clone());
        } else {
            self.caches.unfolded_within.insert(self.in_progress.holds.clone(), product.clone());
        }
        Ok(product)
    }

    /// Whether a hold is being unfolded now.
    pub(super) fn is_open(&mut self, hold: &Type) -> Result<bool> {
        self.budget.spend(self.in_progress.holds.len() as u64 / 2)?;
        let Some(depth) = self.in_progress.holds.iter().rev().position(|open| open == hold) else { return Ok(false) };
        self.open_hold_sightings += 1;
        self.outer_hold_sightings += u64::from(depth > 0);
        Ok(true)
    }

    /// Runs `body`, and says whether its answer holds whichever holds are open.
    #[inline]
    pub(crate) fn watching_holds<T>(&mut self, body: impl FnOnce(&mut Self) -> T) -> (T, bool) {
        let before = self.open_hold_sightings;
        let result = body(self);
        (result, self.open_hold_sightings == before)
    }

    #[inline]
    pub(crate) fn cached<Key: Hash + Eq, Value: Clone>(
        &mut self,
        table: fn(&mut Caches) -> &mut FxHashMap<Key, Value>,
        key: Key,
        compute: impl FnOnce(&mut Self) -> Result<Value>,
    ) -> Result<Value> {
        if let Some(known) = table(self.caches).get(&key) {
            return Ok(known.clone());
        }
        let (result, is_general) = self.watching_holds(compute);
        if let (Ok(value), true) = (&result, is_general) {
            table(self.caches).insert(key, value.clone());
        }
        result
    }

    /// One level of any recursion over a type or an expression.
    #[inline]
    pub(crate) fn step<T>(&mut self, body: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let budget = self.budget;
        budget.spend(FUEL_PER_STEP)?;
        budget.descend(|| body(self))
    }

    #[inline]
    pub(crate) fn with_checking<T>(&mut self, checking: bool, body: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.checking, checking);
        let result = body(self);
        self.checking = outer;
        result
    }

    pub(crate) fn expander(&mut self) -> Expander<'_> {
        Expander::new(&mut self.caches.expansions, self.budget)
    }

    pub(crate) fn layout(&mut self, chapters: &Chapters) -> Rc<Layout> {
        self.caches.layouts.entry(chapters.clone()).or_insert_with(|| Rc::new(Layout::of(chapters))).clone()
    }

    /// [`Type::union`], paid for: a chain of branches makes one union after another, each wider than the last.
    #[inline]
    pub(crate) fn union(&self, types: impl IntoIterator<Item = Type>) -> Result<Type> {
        let union = Type::union(types);
        if let TypeKind::Union(members) = union.kind() {
            self.budget.spend(members.len() as u64 * FUEL_PER_MEMBER)?;
        }
        Ok(union)
    }

    /// Pays for a copy of an axis, which is nothing unless it is very long.
    #[inline]
    pub(super) fn pay_for_axis(&self, axis: &Axis) -> Result<()> {
        Ok(self.budget.spend(axis.bit_len() as u64 / 64)?)
    }

    /// The union of what `convert` makes of each member.
    #[inline]
    pub(super) fn map_union(
        &mut self,
        members: &[Type],
        mut convert: impl FnMut(&mut Self, &Type) -> Result<Type>,
    ) -> Result<Type> {
        let converted = members.iter().map(|member| convert(self, member)).collect::<Result<Vec<_>>>()?;
        self.union(converted)
    }
}

/// What a walk has met on its way down from the root, newest first.
pub(super) struct Visited<'a, T>(Option<(T, &'a Visited<'a, T>)>);

impl<'a, T: PartialEq> Visited<'a, T> {
    pub(super) const NOTHING: Self = Visited(None);

    pub(super) fn and(&'a self, item: T) -> Visited<'a, T> {
        Visited(Some((item, self)))
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_none()
    }

    pub(super) fn contains(&self, item: &T, budget: &Budget) -> Result<bool> {
        let mut rest = self;
        while let Some((seen, earlier)) = &rest.0 {
            if seen == item {
                return Ok(true);
            }
            budget.spend(1)?;
            rest = earlier;
        }
        Ok(false)
    }
}
