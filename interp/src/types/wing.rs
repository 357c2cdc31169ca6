//! Finding what a wing names in a type (`+find` and `+fond`).
//!
//! A name is searched for depth first, heads before tails. A face hides what is under it. A core offers its arms and
//! then as much of its payload as its variance allows. In a union, every member must give the same place.

use super::compiler::{FUEL_PER_MEMBER, Visited};
use super::part::{HEAD, Reach, SAMPLE, TAIL, WHOLE};
use super::{Access, CompileError, Compiler, CoreShape, Frame, Result, Traced, Type, TypeKind, Wetness};
use crate::expand::to_wing;
use crate::noun::axis::{self, Axis};
use crate::noun::{Noun, Term, key_order};
use crate::syntax::ast::{Hoon, HoonKind, Label, Limb, Namespace, Wing};
use crate::syntax::noun_form::NounForm;
use crate::{cell, formula};

/// What a wing names (`$port`).
#[derive(Clone, PartialEq)]
pub(crate) enum Resolved {
    Place(Place),
    /// An alias for an expression, with its type and formula. It can be read but not written.
    Computed(Type, Noun),
}

/// A part of the subject, or an arm of a core that is one (`$palo`).
#[derive(Clone, PartialEq)]
pub(crate) struct Place {
    pub(super) path: Vec<PathStep>,
    pub(crate) target: Target,
}

/// The way to a place, from the outside in (`$vein`).
pub(super) type Path = [PathStep];

#[derive(Clone, PartialEq)]
pub(super) enum PathStep {
    Into(Axis),
    ThroughFace,
}

#[derive(Clone, PartialEq)]
pub(crate) enum Target {
    Leg(Type),
    /// The axis of the arm in its core. Under a union there is one call for each type of core.
    Arm(Axis, Vec<ArmCall>),
}

#[derive(Clone, PartialEq)]
pub(crate) struct ArmCall {
    /// No longer a core, if an edit has replaced its code.
    pub(crate) core: Type,
    pub(crate) wetness: Wetness,
    pub(crate) body: Hoon,
}

impl Place {
    /// `+tend`
    pub(crate) fn axis(&self) -> Axis {
        self.path.iter().fold(Axis::ONE, |outer, step| match step {
            PathStep::Into(inner) => axis::join(&outer, inner),
            PathStep::ThroughFace => outer,
        })
    }
}

/// How a search ended (`$pony`).
#[derive(Clone, PartialEq)]
enum Outcome {
    Found(Resolved),
    /// With the number of matches still to be skipped.
    Missing(u64),
    /// The type has no values, so it agrees with whatever the rest of a union says.
    Vacuous,
}

/// The search for one limb. With no name, it takes the first thing that it meets, without its face.
struct Search<'a> {
    name: Option<&'a Term>,
    access: Access,
    /// The way to where the search began, and the namespaces passed since.
    path: Vec<PathStep>,
    /// The way from there to the type being searched.
    axis: Axis,
}

impl Search<'_> {
    fn place(&self, further: &Path, target: Target) -> Outcome {
        let path = [self.path.as_slice(), &[PathStep::Into(self.axis.clone())], further].concat();
        Outcome::Found(Resolved::Place(Place { path, target }))
    }

    fn matched(&self, leg: &Type, skips: u64) -> Outcome {
        match skips.checked_sub(1) {
            Some(fewer) => Outcome::Missing(fewer),
            None => self.place(&[PathStep::ThroughFace], Target::Leg(leg.clone())),
        }
    }
}

impl Compiler<'_> {
    pub(crate) fn resolve_wing(&mut self, subject: &Type, access: Access, wing: &[Limb]) -> Result<Resolved> {
        let resolved = self.search_wing(subject, access, wing).and_then(|outcome| match outcome {
            Outcome::Found(resolved) => Ok(resolved),
            Outcome::Missing(_) | Outcome::Vacuous => Err(CompileError::silent()),
        });
        resolved.under(|| Frame::LabelledWing("find", wing.to_vec()))
    }

    /// The type of the wing `+axis`, which expansions use too often to pay for a search.
    pub(crate) fn leg_at(&mut self, subject: &Type, axis: &Axis) -> Result<Type> {
        self.part(subject, Access::Read, axis).under(|| Frame::LabelledWing("find", vec![Limb::Axis(axis.clone())]))
    }

    /// The type and axis of a wing that must be a plain part of the subject (`+fend`).
    pub(crate) fn resolve_leg(&mut self, subject: &Type, wing: &[Limb]) -> Result<(Type, Axis)> {
        match self.resolve_wing(subject, Access::Read, wing)? {
            Resolved::Place(ref place @ Place { target: Target::Leg(ref leg), .. }) => Ok((leg.clone(), place.axis())),
            _ => Err(CompileError::new("fend-fragment")),
        }
    }

    /// Whether `a:b:c` can be found, as `!@` asks (`+feel`).
    pub(crate) fn can_resolve(&mut self, subject: &Type, wings: &[Wing]) -> Result<bool> {
        let mut subject = subject.clone();
        for wing in wings.iter().rev() {
            let Outcome::Found(resolved) = self.search_wing(&subject, Access::Unrestricted, wing)? else {
                return Ok(false);
            };
            subject = self.read(&subject, resolved)?.0;
        }
        Ok(true)
    }

    /// Whether a name is a leg or an arm that this access can reach (`+slab`).
    pub(crate) fn has_place(&mut self, subject: &Type, access: Access, name: &Term) -> Result<bool> {
        let outcome = self.search_wing(subject, access, &[Limb::Name(name.clone())])?;
        Ok(matches!(outcome, Outcome::Found(Resolved::Place(_))))
    }

    /// The type and formula for the value of what was found (`+fine`).
    pub(crate) fn read(&mut self, subject: &Type, resolved: Resolved) -> Result<(Type, Noun)> {
        match resolved {
            Resolved::Computed(product, formula) => Ok((product, formula)),
            Resolved::Place(place) => {
                let fetch = formula::part(&place.axis());
                match place.target {
                    Target::Leg(leg) => Ok((leg, fetch)),
                    Target::Arm(arm, calls) => Ok((self.fire(subject, &calls)?, cell![9, arm, fetch])),
                }
            }
        }
    }

    fn search_wing(&mut self, subject: &Type, access: Access, wing: &[Limb]) -> Result<Outcome> {
        let mut outcome = Outcome::Found(Resolved::Place(Place { path: vec![], target: Target::Leg(subject.clone()) }));
        for limb in wing.iter().rev() {
            outcome = match outcome {
                Outcome::Missing(_) => break,
                Outcome::Vacuous => return Err(CompileError::silent()),
                Outcome::Found(Resolved::Place(place)) => self.search_limb(place, access, limb)?,
                Outcome::Found(Resolved::Computed(outer, first)) => {
                    let (product, then) = self.compile_alias(&outer, &HoonKind::Wing(vec![limb.clone()]).into())?;
                    Outcome::Found(Resolved::Computed(product, compose(first, then)?))
                }
            };
        }
        Ok(outcome)
    }

    fn search_limb(&mut self, Place { mut path, target }: Place, access: Access, limb: &Limb) -> Result<Outcome> {
        self.budget.spend(path.len() as u64)?;
        // A limb after an arm looks in the arm's core, not in its product.
        let within = match target {
            Target::Leg(leg) => leg,
            Target::Arm(_, calls) => Type::union(calls.into_iter().map(|call| call.core)),
        };
        let skips = match limb {
            Limb::Axis(axis) => {
                path.push(PathStep::Into(axis.clone()));
                let target = Target::Leg(self.part(&within, access, axis)?);
                return Ok(Outcome::Found(Resolved::Place(Place { path, target })));
            }
            Limb::Search(skips, _) => *skips,
            Limb::Name(_) => 0,
        };
        self.search(&mut Search { name: limb.name(), access, path, axis: Axis::ONE }, &within, skips, &Visited::NOTHING)
    }

    fn search(&mut self, search: &mut Search, within: &Type, skips: u64, holds: &Visited<Type>) -> Result<Outcome> {
        match (within.kind(), search.name) {
            (TypeKind::Void, _) => Ok(Outcome::Vacuous),
            (TypeKind::Noun | TypeKind::Atom(..) | TypeKind::Cell(..) | TypeKind::Core(..), None) => {
                Ok(search.matched(within, skips))
            }
            (TypeKind::Face(_, inner), None) => Ok(search.matched(inner, skips)),
            (TypeKind::Face(Label::Name(face), inner), Some(name)) if face == name => Ok(search.matched(inner, skips)),
            (TypeKind::Noun | TypeKind::Atom(..) | TypeKind::Face(Label::Name(_), _), Some(_)) => {
                Ok(Outcome::Missing(skips))
            }
            (TypeKind::Face(Label::Namespace(namespace), inner), Some(name)) => {
                self.step(|this| this.search_namespace(search, name, (within, namespace, inner), skips, holds))
            }
            (TypeKind::Cell(head, tail), Some(_)) => match self.search_part(search, HEAD, head, skips, holds)? {
                Outcome::Missing(skips) => self.search_part(search, TAIL, tail, skips, holds),
                outcome => Ok(outcome),
            },
            (TypeKind::Core(payload, shape), Some(name)) => {
                self.search_core(search, name, (within, payload, shape), skips, holds)
            }
            (TypeKind::Annotated(_, inner), _) => self.search_part(search, WHOLE, inner, skips, holds),
            (TypeKind::Union(members), _) => {
                let outcomes = members.iter().map(|member| self.search_part(search, WHOLE, member, skips, holds));
                let outcomes = outcomes.collect::<Result<Vec<_>>>()?;
                outcomes.into_iter().try_rfold(Outcome::Vacuous, |later, outcome| self.agree(outcome, later))
            }
            (TypeKind::Hold(..), _) if holds.contains(within, self.budget)? => Ok(Outcome::Vacuous),
            (TypeKind::Hold(..), _) => {
                let unfolded = self.unfold(within)?;
                self.search_part(search, WHOLE, &unfolded, skips, &holds.and(within.clone()))
            }
        }
    }

    #[inline]
    fn search_part(
        &mut self,
        search: &mut Search,
        at: &Axis,
        part: &Type,
        skips: u64,
        holds: &Visited<Type>,
    ) -> Result<Outcome> {
        // Most heads on the way to a name are faces of another name.
        if let (TypeKind::Face(Label::Name(face), _), Some(name)) = (part.kind(), search.name)
            && face != name
        {
            return Ok(Outcome::Missing(skips));
        }
        self.pay_for_axis(&search.axis)?;
        let inside = axis::join(&search.axis, at);
        let outside = std::mem::replace(&mut search.axis, inside);
        let outcome = self.step(|this| this.search(search, part, skips, holds));
        search.axis = outside;
        outcome
    }

    fn search_core(
        &mut self,
        search: &mut Search,
        name: &Term,
        (core, payload, shape): (&Type, &Type, &CoreShape),
        mut skips: u64,
        holds: &Visited<Type>,
    ) -> Result<Outcome> {
        // Most cores are gates and traps, which are quicker to rule out directly.
        let lacks_arm =
            matches!(&**shape.chapters, [(_, chapter)] if matches!(&*chapter.arms, [(only, _)] if only != name));
        if !lacks_arm && let Some(arm) = self.layout(&shape.chapters).arm(name) {
            if skips == 0 {
                self.note_found_arm(&shape.chapters, name);
                let call = ArmCall { core: core.clone(), wetness: shape.traits.wetness, body: arm.hoon.clone() };
                return Ok(search.place(&[], Target::Arm(axis::join(HEAD, &arm.axis), vec![call])));
            }
            skips -= 1;
        }
        match search.access.reach(shape.traits.variance) {
            Reach::Nothing => Ok(Outcome::Missing(skips)),
            Reach::Everything => self.search_part(search, TAIL, payload, skips, holds),
            Reach::Sample => {
                let sample = self.part(payload, search.access, HEAD)?;
                self.search_part(search, SAMPLE, &sample, skips, holds)
            }
        }
    }

    /// Tries the aliases, then the bridges, then what the namespace covers.
    fn search_namespace(
        &mut self,
        search: &mut Search,
        name: &Term,
        (labelled, namespace, inner): (&Type, &Namespace, &Type),
        mut skips: u64,
        holds: &Visited<Type>,
    ) -> Result<Outcome> {
        let mut bridges = namespace.bridges.as_slice();
        match namespace.aliases.get(name) {
            None => {}
            Some(None) => (skips, bridges) = (skips.saturating_add(1), &[]),
            Some(Some(_)) if skips > 0 => skips -= 1,
            // The alias is in scope for itself, which is why `=*(b b b)` never resolves.
            Some(Some(alias)) => {
                let resolved = match to_wing(alias) {
                    Some(wing) => self.resolve_wing(labelled, search.access, &wing)?,
                    None => {
                        self.compile_alias(labelled, alias).map(|(product, code)| Resolved::Computed(product, code))?
                    }
                };
                return Ok(match resolved {
                    Resolved::Place(place) => {
                        search.place(&[&[PathStep::ThroughFace], &*place.path].concat(), place.target)
                    }
                    Resolved::Computed(product, code) => {
                        Outcome::Found(Resolved::Computed(product, compose(formula::part(&search.axis), code)?))
                    }
                });
            }
        }
        for bridge in bridges {
            let (exposed, bridge_code) = self.compile_alias(inner, bridge)?;
            let mut across = Search { path: vec![], axis: Axis::ONE, ..*search };
            match self.search(&mut across, &exposed, skips, &Visited::NOTHING)? {
                Outcome::Vacuous => return Ok(Outcome::Vacuous),
                Outcome::Missing(fewer) => skips = fewer,
                Outcome::Found(resolved) => {
                    let (product, code) = self.read(labelled, resolved)?;
                    let code = compose(compose(formula::part(&search.axis), bridge_code)?, code)?;
                    return Ok(Outcome::Found(Resolved::Computed(product, code)));
                }
            }
        }
        search.path.push(PathStep::ThroughFace);
        let outcome = self.search(search, inner, skips, holds);
        search.path.pop();
        outcome
    }

    /// What two members of a union say together. They must name the same thing (`+twin`).
    fn agree(&self, left: Outcome, right: Outcome) -> Result<Outcome> {
        let disagreement = || Err(CompileError::new("find-fork"));
        let (left, right) = match (left, right) {
            (Outcome::Vacuous, other) | (other, Outcome::Vacuous) => return Ok(other),
            (left, right) if left == right => return Ok(left),
            (Outcome::Found(left), Outcome::Found(right)) => (left, right),
            _ => return disagreement(),
        };
        Ok(Outcome::Found(match (left, right) {
            (Resolved::Computed(left, code), Resolved::Computed(right, other_code)) if code == other_code => {
                Resolved::Computed(self.union([left, right])?, code)
            }
            (Resolved::Place(left), Resolved::Place(right)) if left.path == right.path => {
                let target = match (left.target, right.target) {
                    (Target::Leg(left), Target::Leg(right)) => Target::Leg(self.union([left, right])?),
                    (Target::Arm(axis, left), Target::Arm(other_axis, right)) if axis == other_axis => {
                        self.budget.spend((left.len() + right.len()) as u64 * FUEL_PER_MEMBER)?;
                        Target::Arm(axis, in_set_order([left, right].concat()))
                    }
                    _ => return disagreement(),
                };
                Resolved::Place(Place { path: left.path, target })
            }
            _ => return disagreement(),
        }))
    }

    fn compile_alias(&mut self, subject: &Type, hoon: &Hoon) -> Result<(Type, Noun)> {
        let key = (subject.clone(), hoon.clone(), self.checking);
        self.cached(|caches| &mut caches.aliases, key, |this| this.compile(subject, &Type::any(), hoon))
    }
}

fn compose(first: Noun, then: Noun) -> Result<Noun> {
    formula::compose(first, then).ok_or_else(CompileError::silent)
}

/// The order in which real Hoon checks the calls, which decides the error when several fail.
fn in_set_order(mut calls: Vec<ArmCall>) -> Vec<ArmCall> {
    let noun = |call: &ArmCall| cell![call.core.noun(), call.wetness.to_noun(), call.body.noun()];
    calls.sort_by(|left, right| key_order(&noun(right), &noun(left)));
    calls.dedup();
    calls
}
