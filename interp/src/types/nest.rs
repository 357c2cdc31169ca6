//! Nesting: whether every value of one type is sure to be a value of another (`+nest`).
//!
//! The test is structural, and assumes what it is trying to prove when it meets the same pair of types again. It takes
//! the outer type apart first, and the inner one only when that is stuck. It is not complete: `[?(%a %b) @]` does not
//! nest in `?([%a @] [%b @])`.
//!
//! One rule comes from Vere rather than from hoon.hoon: two cores that a compilation has once shown to nest, nest for
//! the rest of it. Without that, a hold met again inside a core's arms counts as an empty loop, and Ames does not compile.

use rustc_hash::FxHashSet;

use super::compiler::Visited;
use super::part::HEAD;
use super::{Access, CompileError, Compiler, CoreShape, Frame, Objection, Result, Type, TypeKind, Variance, Wetness};
use crate::aura::{self, draft};
use crate::noun::Term;

type Pair = (Type, Type);
/// Whether to excuse an inner aura that does not nest in the outer one.
type Leniency = fn(outer: &Term, inner: &Term) -> bool;

impl Compiler<'_> {
    /// Whether `inner` nests in `outer`.
    pub fn nests(&mut self, outer: &Type, inner: &Type) -> Result<bool> {
        self.prove_nesting(outer, inner, OnFailure::Answer)
    }

    /// Fails with `nest-fail`, and the smallest parts that differ, unless `inner` nests in `outer`.
    pub fn require_nesting(&mut self, outer: &Type, inner: &Type) -> Result<()> {
        if self.audit.is_some()
            && !self.nests(outer, inner)?
            && let Some(objections) = self.prove_leniently(outer, inner, |_, _| true)?
        {
            for objection in objections {
                self.forgives(objection);
            }
            return Ok(());
        }
        self.prove_nesting(outer, inner, OnFailure::Reject).map(|_| ())
    }

    /// Whether every value of `known` passes the test for `pattern`. Hoon 136 asks whether it nests. No test reads an aura,
    /// so the draft's stricter nesting does not change the answer.
    pub(super) fn is_sure_to_match(&mut self, pattern: &Type, known: &Type) -> Result<bool> {
        let as_in_136: Leniency = |outer, inner| aura::fits(&draft::for_test(outer), &draft::for_test(inner));
        Ok(self.nests(pattern, known)?
            || (self.dialect().is_draft() && self.prove_leniently(pattern, known, as_in_136)?.is_some()))
    }

    /// The auras that have to be excused for `inner` to nest in `outer`, if that is enough. Nothing of it is cached.
    fn prove_leniently(&mut self, outer: &Type, inner: &Type, leniency: Leniency) -> Result<Option<Vec<Objection>>> {
        let mut proof = Proof { leniency: Some(leniency), ..Proof::default() };
        Ok(proof.afresh(self, outer, inner, OnFailure::Answer)?.then_some(proof.excused))
    }

    /// [`Compiler::require_nesting`], unless types are only being inferred.
    pub(crate) fn check_nesting(&mut self, outer: &Type, inner: &Type) -> Result<()> {
        if self.checking { self.require_nesting(outer, inner) } else { Ok(()) }
    }

    fn prove_nesting(&mut self, outer: &Type, inner: &Type, on_failure: OnFailure) -> Result<bool> {
        if outer == inner || matches!(outer.kind(), TypeKind::Noun) {
            return Ok(true);
        }
        let mut proof = Proof::default();
        let (answer, is_general) = self.watching_holds(|this| proof.afresh(this, outer, inner, on_failure));
        if is_general && answer.is_ok() {
            let proved = proof.proved_in_order.into_iter().map(|pair| (pair, true));
            let table = if proof.compared_cores { &mut self.core_nesting } else { &mut self.caches.nesting };
            table.extend(proved.chain(proof.refuted.into_iter().map(|pair| (pair, false))));
        }
        answer
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum OnFailure {
    Answer,
    Reject,
}

/// The state of one question.
#[derive(Default)]
struct Proof {
    /// The pairs on the current path that are taken to nest (`gil`).
    assumed: FxHashSet<Pair>,
    /// Pairs that nest provided the assumptions do. They are withdrawn when one fails.
    proved: FxHashSet<Pair>,
    proved_in_order: Vec<Pair>,
    refuted: FxHashSet<Pair>,
    compared_cores: bool,
    leniency: Option<Leniency>,
    excused: Vec<Objection>,
}

/// Where in a question the walk is.
#[derive(Clone, Copy)]
struct Route<'a> {
    on_failure: OnFailure,
    /// Holds unfolded on each side since the last cell. Meeting one again is a loop that describes no value.
    outer_holds: &'a Visited<'a, Type>,
    inner_holds: &'a Visited<'a, Type>,
}

impl Proof {
    /// Compares two types with no hold pending on either side. Only such answers are remembered.
    fn afresh(&mut self, compiler: &mut Compiler, outer: &Type, inner: &Type, on_failure: OnFailure) -> Result<bool> {
        if outer == inner {
            return Ok(true);
        }
        let route = Route { on_failure, outer_holds: &Visited::NOTHING, inner_holds: &Visited::NOTHING };
        if is_plain(outer) && is_plain(inner) {
            return self.compare(compiler, outer, inner, route);
        }
        let pair = (outer.clone(), inner.clone());
        match self.recall(compiler, &pair) {
            Some(true) => return Ok(true),
            Some(false) if on_failure == OnFailure::Answer => return Ok(false),
            _ => {}
        }
        let nests = self.compare(compiler, outer, inner, route)?;
        if nests {
            self.note_proved(pair);
        } else {
            self.refuted.insert(pair);
        }
        Ok(nests)
    }

    fn recall(&mut self, compiler: &Compiler, pair: &Pair) -> Option<bool> {
        if self.proved.contains(pair) {
            return Some(true);
        }
        let about_cores = || compiler.core_nesting.get(pair).inspect(|_| self.compared_cores = true);
        let known = compiler.caches.nesting.get(pair).or_else(about_cores).copied();
        let known = known.filter(|nests| *nests || self.leniency.is_none());
        known.or_else(|| self.refuted.contains(pair).then_some(false))
    }

    fn note_proved(&mut self, pair: Pair) {
        if self.proved.insert(pair.clone()) {
            self.proved_in_order.push(pair);
        }
    }

    fn compare(&mut self, compiler: &mut Compiler, outer: &Type, inner: &Type, route: Route) -> Result<bool> {
        let nests = outer == inner || compiler.step(|compiler| self.open_outer(compiler, outer, inner, route))?;
        if nests || route.on_failure == OnFailure::Answer {
            return Ok(nests);
        }
        let error = CompileError::new("nest-fail").under(Frame::LabelledType("have", inner.clone()));
        Err(error.under(Frame::LabelledType("need", outer.clone())))
    }

    fn compare_both_ways(&mut self, compiler: &mut Compiler, left: &Type, right: &Type, route: Route) -> Result<bool> {
        Ok(self.compare(compiler, left, right, route)? && self.compare(compiler, right, left, route)?)
    }

    fn assuming(&mut self, pair: Pair, body: impl FnOnce(&mut Proof) -> Result<bool>) -> Result<bool> {
        if !self.assumed.insert(pair.clone()) {
            return Ok(true);
        }
        let proved_before = self.proved_in_order.len();
        let nests = body(self)?;
        self.assumed.remove(&pair);
        if !nests {
            self.withdraw_since(proved_before);
        }
        Ok(nests)
    }

    fn withdraw_since(&mut self, count: usize) {
        for withdrawn in self.proved_in_order.drain(count..) {
            self.proved.remove(&withdrawn);
        }
    }

    fn excuses(&mut self, outer: &Term, inner: &Term) -> bool {
        let is_excused = self.leniency.is_some_and(|excuses| excuses(outer, inner));
        self.excused.extend(is_excused.then(|| Objection::Nesting { need: outer.clone(), have: inner.clone() }));
        is_excused
    }

    fn open_outer(&mut self, compiler: &mut Compiler, outer: &Type, inner: &Type, route: Route) -> Result<bool> {
        use TypeKind::*;
        match (outer.kind(), inner.kind()) {
            (Noun, _) => Ok(true),
            (Atom(outer_aura, outer_value), Atom(inner_aura, inner_value)) => Ok((outer_value.is_none()
                || outer_value == inner_value)
                && (compiler.dialect().nests(outer_aura, inner_aura) || self.excuses(outer_aura, inner_aura))),
            (Cell(outer_head, outer_tail), Cell(inner_head, inner_tail)) => {
                Ok(self.afresh(compiler, outer_head, inner_head, route.on_failure)?
                    && self.afresh(compiler, outer_tail, inner_tail, route.on_failure)?)
            }
            (Core(outer_payload, outer_shape), Core(inner_payload, inner_shape)) if outer_shape == inner_shape => {
                self.compare(compiler, outer_payload, inner_payload, route)
            }
            (Core(outer_payload, outer_shape), Core(inner_payload, inner_shape)) => {
                self.compared_cores = true;
                let pair = (outer.clone(), inner.clone());
                if self.recall(compiler, &pair) == Some(true) {
                    return Ok(true);
                }
                let nests = outer_shape.traits.wetness == inner_shape.traits.wetness
                    && self.compare_both_ways(compiler, &outer_shape.context, outer_payload, route)?
                    && self.compare(compiler, &inner_shape.context, inner_payload, route)?
                    && self.contexts(compiler, outer_shape, inner_shape, route)?
                    && match outer_shape.traits.wetness {
                        Wetness::Wet => outer_shape.chapters == inner_shape.chapters,
                        Wetness::Dry => {
                            self.assuming(pair.clone(), |proof| proof.arms(compiler, outer_shape, inner_shape, route))?
                        }
                    };
                if nests && route.inner_holds.is_empty() {
                    self.note_proved(pair);
                }
                Ok(nests)
            }
            (Face(_, bare) | Annotated(_, bare), _) => self.compare(compiler, bare, inner, route),
            (Union(members), Noun | Atom(..) | Cell(..) | Core(..)) => {
                // Nothing is excused for the sake of one member if another needs no excuse, or if that member fails.
                if self.leniency.is_some() && compiler.nests(outer, inner)? {
                    return Ok(true);
                }
                let (proved_before, excused_before) = (self.proved_in_order.len(), self.excused.len());
                for member in members.iter() {
                    if self.compare(compiler, member, inner, Route { on_failure: OnFailure::Answer, ..route })? {
                        return Ok(true);
                    }
                    if self.excused.len() > excused_before {
                        self.excused.truncate(excused_before);
                        self.withdraw_since(proved_before);
                    }
                }
                Ok(false)
            }
            (Hold(..), _) if route.outer_holds.contains(outer, compiler.budget)? => Ok(false),
            (Hold(..), _) => self.assuming((outer.clone(), inner.clone()), |proof| {
                let unfolded = compiler.unfold(outer)?;
                let route = Route { outer_holds: &route.outer_holds.and(outer.clone()), ..route };
                proof.compare(compiler, &unfolded, inner, route)
            }),
            (Void | Atom(..) | Cell(..) | Core(..) | Union(_), _) => self.open_inner(compiler, outer, inner, route),
        }
    }

    fn open_inner(&mut self, compiler: &mut Compiler, outer: &Type, inner: &Type, route: Route) -> Result<bool> {
        match inner.kind() {
            TypeKind::Void => Ok(true),
            TypeKind::Noun | TypeKind::Atom(..) | TypeKind::Cell(..) => Ok(false),
            TypeKind::Core(..) | TypeKind::Face(..) | TypeKind::Annotated(..) => {
                let unfolded = compiler.unfold(inner)?;
                self.compare(compiler, outer, &unfolded, route)
            }
            TypeKind::Union(members) => {
                for member in members.iter() {
                    if !self.compare(compiler, outer, member, route)? {
                        return Ok(false);
                    }
                }
                Ok(true)
            }
            TypeKind::Hold(..) if route.inner_holds.contains(inner, compiler.budget)? => Ok(true),
            TypeKind::Hold(..) => self.assuming((outer.clone(), inner.clone()), |proof| {
                let unfolded = compiler.unfold(inner)?;
                let route = Route { inner_holds: &route.inner_holds.and(inner.clone()), ..route };
                proof.compare(compiler, outer, &unfolded, route)
            }),
        }
    }

    /// Whatever the outer core lets its user do to the payload must be safe to do to the inner one (`+deem`).
    fn contexts(
        &mut self,
        compiler: &mut Compiler,
        outer: &CoreShape,
        inner: &CoreShape,
        route: Route,
    ) -> Result<bool> {
        match (outer.traits.variance, inner.traits.variance) {
            (Variance::Lead, _) => Ok(true),
            (Variance::Gold, Variance::Gold) => self.compare_both_ways(compiler, &outer.context, &inner.context, route),
            (Variance::Iron, Variance::Iron | Variance::Gold) => {
                let accepted = compiler.part(&inner.context, Access::Write, HEAD)?;
                let written = compiler.part(&outer.context, Access::Write, HEAD)?;
                self.compare(compiler, &accepted, &written, route)
            }
            (Variance::Zinc, Variance::Zinc | Variance::Gold) => {
                let expected = compiler.part(&outer.context, Access::Read, HEAD)?;
                let read = compiler.part(&inner.context, Access::Read, HEAD)?;
                self.compare(compiler, &expected, &read, route)
            }
            _ => Ok(false),
        }
    }

    /// Both cores must have the same arms in the same places, and each inner product must nest (`+deep`).
    fn arms(&mut self, compiler: &mut Compiler, outer: &CoreShape, inner: &CoreShape, route: Route) -> Result<bool> {
        let (outer_layout, inner_layout) = (compiler.layout(&outer.chapters), compiler.layout(&inner.chapters));
        let same_places = outer_layout.chapters.len() == inner_layout.chapters.len()
            && outer_layout.chapters.iter().zip(&inner_layout.chapters).all(|(outer, inner)| {
                outer.name == inner.name
                    && outer.arms.iter().map(|arm| &arm.name).eq(inner.arms.iter().map(|arm| &arm.name))
            });
        if !same_places {
            return Ok(false);
        }
        let (outer_core, inner_core) = (outer.pristine_core(), inner.pristine_core());
        for (outer_arm, inner_arm) in outer_layout.arms_children_first().zip(inner_layout.arms_children_first()) {
            let outer_product = compiler.infer(&outer_core, &outer_arm.hoon)?;
            let inner_product = compiler.infer(&inner_core, &inner_arm.hoon)?;
            if !self.compare(compiler, &outer_product, &inner_product, route)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// Whether a type is so small that comparing it costs less than looking the answer up.
fn is_plain(candidate: &Type) -> bool {
    let bare = if let TypeKind::Face(_, inner) = candidate.kind() { inner } else { candidate };
    matches!(bare.kind(), TypeKind::Noun | TypeKind::Void | TypeKind::Atom(..))
}
