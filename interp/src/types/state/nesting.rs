//! The ledger of one question about nesting: what is assumed, what has been proved, and which auras were excused.

use rustc_hash::FxHashMap;

use super::{Compiler, Objection, OpenSet, audit};
use crate::noun::Term;
use crate::types::{CompileError, Result, TraceLine, Type, TypeKind};

/// An outer and an inner type.
type TypePair = (Type, Type);

/// Whether to excuse an inner aura that does not nest in the outer one.
pub(in crate::types) type Leniency = fn(outer: &Term, inner: &Term) -> bool;

/// A comparison of fewer steps is made again rather than remembered.
const STEPS_WORTH_REMEMBERING: u64 = 8;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::types) enum OnFailure {
    Answer,
    /// Fail with `nest-fail`, and the smallest parts that differ.
    Reject,
}

/// Which of the two types a hold is.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(in crate::types) enum Role {
    Outer,
    Inner,
}

/// Where in a question the walk is.
#[derive(Clone, Copy)]
pub(in crate::types) struct Route {
    pub(in crate::types) on_failure: OnFailure,
    /// How many holds had been unfolded at the last cell. Those after it are *pending*.
    holds_at_last_cell: u32,
    has_pending_inner_hold: bool,
}

impl Route {
    pub(in crate::types) fn answering(self) -> Route {
        Route { on_failure: OnFailure::Answer, ..self }
    }
}

pub(in crate::types) struct NestingProof<'a, 'compiler> {
    pub(in crate::types) compiler: &'a mut Compiler<'compiler>,
    /// The pairs on the current path that are taken to nest (`gil`).
    assumed: OpenSet<TypePair>,
    /// The holds unfolded on the current path, each with the count of those before the last cell.
    holds: OpenSet<(Role, Type, u32)>,
    /// Pairs that do not nest, and pairs that do provided the assumptions do. Those are withdrawn when one fails.
    settled: FxHashMap<TypePair, bool>,
    proved_in_order: Vec<TypePair>,
    steps: u64,
    compared_cores: bool,
    leniency: Option<Leniency>,
    excused: Vec<Objection>,
}

impl<'a, 'compiler> NestingProof<'a, 'compiler> {
    fn new(compiler: &'a mut Compiler<'compiler>, leniency: Option<Leniency>) -> Self {
        let (assumed, holds, settled, proved_in_order, excused) = Default::default();
        NestingProof {
            compiler,
            assumed,
            holds,
            settled,
            proved_in_order,
            steps: 0,
            compared_cores: false,
            leniency,
            excused,
        }
    }

    /// Answers one question, and keeps what was learnt on the way.
    #[inline]
    pub(in crate::types) fn strict(
        compiler: &mut Compiler,
        prove: impl FnOnce(&mut NestingProof) -> Result<bool>,
    ) -> Result<bool> {
        let sightings = compiler.sightings.of_any_hold;
        let mut proof = NestingProof::new(compiler, None);
        let answer = prove(&mut proof)?;
        let NestingProof { settled, compared_cores, .. } = proof;
        if !settled.is_empty() && compiler.sightings.of_any_hold == sightings {
            if compared_cores { &mut compiler.core_nesting } else { &mut compiler.caches.nesting }.extend(settled);
        }
        Ok(answer)
    }

    /// The auras that have to be excused for the answer to be yes, if that is enough. Nothing of it is kept.
    pub(in crate::types) fn lenient(
        compiler: &mut Compiler,
        leniency: Leniency,
        prove: impl FnOnce(&mut NestingProof) -> Result<bool>,
    ) -> Result<Option<Vec<Objection>>> {
        let mut proof = NestingProof::new(compiler, Some(leniency));
        Ok(prove(&mut proof)?.then_some(proof.excused))
    }

    /// Whether an audit lets a question through that only auras make fail. It notes each of them.
    pub(in crate::types) fn is_forgiven(
        compiler: &mut Compiler,
        prove: impl Fn(&mut NestingProof) -> Result<bool>,
    ) -> Result<bool> {
        if compiler.audit.is_none() || NestingProof::strict(compiler, &prove)? {
            return Ok(false);
        }
        let Some(objections) = NestingProof::lenient(compiler, |_, _| true, prove)? else { return Ok(false) };
        Ok(objections.into_iter().all(|objection| audit::forgives(compiler, objection)))
    }

    /// Applies one rule to two types.
    #[inline]
    pub(in crate::types) fn step(
        &mut self,
        outer: &Type,
        inner: &Type,
        on_failure: OnFailure,
        rule: impl FnOnce(&mut Self) -> Result<bool>,
    ) -> Result<bool> {
        self.steps += 1;
        let nests = Compiler::step_on(self.compiler.budget, || rule(self))?;
        if nests || on_failure == OnFailure::Answer { Ok(nests) } else { Err(nest_fail(outer, inner)) }
    }

    /// Compares two types with no hold pending on either side, unless the answer is known.
    #[inline]
    pub(in crate::types) fn remembering(
        &mut self,
        outer: &Type,
        inner: &Type,
        on_failure: OnFailure,
        compare: impl FnOnce(&mut Self, Route) -> Result<bool>,
    ) -> Result<bool> {
        let pair = (!is_plain(outer) || !is_plain(inner)).then(|| (outer.clone(), inner.clone()));
        match pair.as_ref().and_then(|pair| self.recall(pair)) {
            Some(true) => return Ok(true),
            Some(false) if on_failure == OnFailure::Answer => return Ok(false),
            _ => {}
        }
        let (steps_before, holds_at_last_cell) = (self.steps, self.holds.items().len() as u32);
        let nests = compare(self, Route { on_failure, holds_at_last_cell, has_pending_inner_hold: false })?;
        if let Some(pair) = pair.filter(|_| self.steps - steps_before >= STEPS_WORTH_REMEMBERING) {
            self.settle(pair, nests);
        }
        Ok(nests)
    }

    /// Compares two cores of different shapes, unless this compilation has shown that they nest.
    pub(in crate::types) fn remembering_cores(
        &mut self,
        outer: &Type,
        inner: &Type,
        route: Route,
        compare: impl FnOnce(&mut Self) -> Result<bool>,
    ) -> Result<bool> {
        self.compared_cores = true;
        self.steps += STEPS_WORTH_REMEMBERING;
        let pair = (outer.clone(), inner.clone());
        if self.recall(&pair) == Some(true) {
            return Ok(true);
        }
        let nests = compare(self)?;
        if nests && !route.has_pending_inner_hold {
            self.settle(pair, true);
        }
        Ok(nests)
    }

    /// Takes two types to nest while `compare` runs. If they are already taken to, they do.
    #[inline]
    pub(in crate::types) fn assuming(
        &mut self,
        outer: &Type,
        inner: &Type,
        compare: impl FnOnce(&mut Self) -> Result<bool>,
    ) -> Result<bool> {
        let pair = (outer.clone(), inner.clone());
        if self.assumed.contains(&pair) {
            return Ok(true);
        }
        self.assumed.push(pair);
        let proved_before = self.proved_in_order.len();
        let nests = compare(self)?;
        self.assumed.pop();
        if !nests {
            self.withdraw_since(proved_before);
        }
        Ok(nests)
    }

    /// Whether a hold has been unfolded since the last cell. To meet it again is a loop that describes no value.
    #[inline]
    pub(in crate::types) fn is_pending(&self, role: Role, hold: &Type, route: Route) -> bool {
        self.holds.items().len() as u32 > route.holds_at_last_cell
            && self.holds.contains(&(role, hold.clone(), route.holds_at_last_cell))
    }

    /// Runs `compare` on what a hold unfolds to, with the hold pending.
    #[inline]
    pub(in crate::types) fn unfolding(
        &mut self,
        role: Role,
        hold: &Type,
        mut route: Route,
        compare: impl FnOnce(&mut Self, &Type, Route) -> Result<bool>,
    ) -> Result<bool> {
        let unfolded = self.compiler.unfold(hold)?;
        route.has_pending_inner_hold |= role == Role::Inner;
        self.holds.push((role, hold.clone(), route.holds_at_last_cell));
        let nests = compare(self, &unfolded, route);
        self.holds.pop();
        nests
    }

    pub(in crate::types) fn auras_nest(&mut self, outer: &Term, inner: &Term) -> bool {
        if outer == inner && !self.compiler.dialect().is_draft() || self.compiler.dialect().nests(outer, inner) {
            return true;
        }
        let is_excused = self.leniency.is_some_and(|excuses| excuses(outer, inner));
        self.excused.extend(is_excused.then(|| Objection::Nesting { need: outer.clone(), have: inner.clone() }));
        is_excused
    }

    /// Whether `compare` accepts a member of the union `outer`, of those that `inner` could nest in.
    #[inline]
    pub(in crate::types) fn any_member(
        &mut self,
        outer: &Type,
        inner: &Type,
        mut compare: impl FnMut(&mut Self, &Type) -> Result<bool>,
    ) -> Result<bool> {
        let TypeKind::Union(members) = outer.kind() else { return compare(self, outer) };
        // Nothing is excused for the sake of one member if another needs no excuse, or if that member fails.
        if self.leniency.is_some() && self.compiler.nests(outer, inner)? {
            return Ok(true);
        }
        self.compiler.pay_for_glances(members.len())?;
        self.steps += members.len() as u64 / 4;
        let (proved_before, excused_before) = (self.proved_in_order.len(), self.excused.len());
        for member in members.members_like(inner) {
            if compare(self, member)? {
                return Ok(true);
            }
            if self.excused.len() > excused_before {
                self.excused.truncate(excused_before);
                self.withdraw_since(proved_before);
            }
        }
        Ok(false)
    }

    fn recall(&mut self, pair: &TypePair) -> Option<bool> {
        let own = self.settled.get(pair).copied();
        if own == Some(true) {
            return own;
        }
        let about_cores = || self.compiler.core_nesting.get(pair).inspect(|_| self.compared_cores = true);
        let known = self.compiler.caches.nesting.get(pair).or_else(about_cores).copied();
        known.filter(|nests| *nests || self.leniency.is_none()).or(own)
    }

    fn settle(&mut self, pair: TypePair, nests: bool) {
        if self.settled.insert(pair.clone(), nests) != Some(true) && nests {
            self.proved_in_order.push(pair);
        }
    }

    fn withdraw_since(&mut self, count: usize) {
        for withdrawn in self.proved_in_order.drain(count..) {
            self.settled.remove(&withdrawn);
        }
    }
}

#[cold]
fn nest_fail(outer: &Type, inner: &Type) -> CompileError {
    let error = CompileError::new("nest-fail").under(TraceLine::LabelledType("have", inner.clone()));
    error.under(TraceLine::LabelledType("need", outer.clone()))
}

/// Whether a type is so small that comparing it costs less than looking the answer up.
#[inline]
fn is_plain(candidate: &Type) -> bool {
    matches!(candidate.unwrapped().kind(), TypeKind::Noun | TypeKind::Void | TypeKind::Atom(..))
}
