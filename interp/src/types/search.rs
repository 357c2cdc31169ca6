//! The search for one name in a type.
//!
//! It goes depth first, heads before tails. A face hides what is under it. A core offers its arms and then as much of its
//! payload as its variance allows. In a union, every member must give the same place.
//!
//! An answer is relative to the type that was searched, so the answer of a layer of the library holds wherever it is.

use std::cmp::Ordering;
use std::rc::Rc;

use smallvec::{SmallVec, smallvec};

use super::glance::{Skimmed, skim};
use super::part::{HEAD, Reach, SAMPLE, TAIL, part};
use super::rewrite::unfold;
use super::state::Visited;
use super::union::Types;
use super::wing::{self, PathStep, WingPath};
use super::{Access, ArmCall, CompileError, Compiler, CoreShape, Location, Referent, Resolved, Result, Type, TypeKind};
use crate::cell;
use crate::compile::alias::{self, AliasUse};
use crate::expand::{self, to_wing};
use crate::noun::axis::{self, Axis};
use crate::noun::{Term, key_order};
use crate::syntax::ast::{Label, Namespace};
use crate::syntax::noun_form::{NounForm, tuple_mug};

/// How a search ended (`$pony`).
#[derive(Clone)]
pub(super) enum Lookup {
    Located(Sighting),
    Computed(AliasUse),
    /// With the number of matches still to be skipped.
    Missing(u64),
    /// The type has no values, so it agrees with whatever the rest of a union says.
    Vacuous,
}

/// Where a search met its name.
#[derive(Clone)]
pub(super) struct Sighting {
    namespaces_passed: u32,
    axis: Axis,
    /// For an alias of a wing, the path of that wing from there.
    aliased: Option<Rc<WingPath>>,
    referent: Referent,
}

impl Sighting {
    /// Adds the way here to a path. Real Hoon puts the namespaces first, wherever they were passed.
    #[inline]
    pub(super) fn extend(self, path: &mut WingPath) -> Referent {
        (0..self.namespaces_passed).for_each(|_| path.push(PathStep::ThroughFace));
        path.push(PathStep::Into(self.axis));
        if self.aliased.is_some() || matches!(self.referent, Referent::Leg(_)) {
            path.push(PathStep::ThroughFace);
        }
        if let Some(aliased) = self.aliased {
            path.extend(aliased.iter().cloned());
        }
        self.referent
    }

    fn is_where(&self, other: &Sighting) -> bool {
        (self.namespaces_passed, &self.axis, &self.aliased) == (other.namespaces_passed, &other.axis, &other.aliased)
    }
}

impl Lookup {
    fn at(axis: Axis, referent: Referent) -> Lookup {
        Lookup::Located(Sighting { namespaces_passed: 0, axis, aliased: None, referent })
    }

    fn leg(leg: &Type, skips: u64) -> Lookup {
        skips.checked_sub(1).map_or_else(|| Lookup::at(Axis::ONE, Referent::Leg(leg.clone())), Lookup::Missing)
    }

    /// The answer for a whole, given that for its part at `outer`, which is under some namespaces.
    #[inline]
    fn move_to(&mut self, outer: &Axis, namespaces: u32) {
        if let Lookup::Located(Sighting { axis, .. }) | Lookup::Computed(AliasUse { axis, .. }) = self {
            *axis = axis::join(outer, axis);
        }
        if let Lookup::Located(found) = self {
            found.namespaces_passed += namespaces;
        }
    }
}

/// With no name, a search takes the first thing that it meets, without its face.
#[derive(Clone, Copy)]
struct Sought<'a> {
    name: Option<&'a Term>,
    access: Access,
    skips: u64,
    holds: &'a Visited<'a, &'a Type>,
}

pub(super) fn search(
    compiler: &mut Compiler,
    within: &Type,
    access: Access,
    name: Option<&Term>,
    skips: u64,
) -> Result<Lookup> {
    search_at(compiler, within, &Axis::ONE, Sought { name, access, skips, holds: &Visited::NOTHING })
}

/// Searches the part at `axis`.
fn search_at(compiler: &mut Compiler, within: &Type, axis: &Axis, sought: Sought) -> Result<Lookup> {
    let Skimmed { rest: within, tails, namespaces, layers, leg } = skim(compiler, within, sought.name);
    compiler.pay_for_glances(1 + layers)?;
    let mut lookup = match (leg, sought.name) {
        (Some((leg, axis)), _) if sought.skips == 0 => Lookup::at(axis.into(), Referent::Leg(leg.clone())),
        (_, Some(name)) if is_searched_often(within) && is_usual(compiler, sought) => {
            let key = (within.clone(), name.clone(), sought.access, compiler.checking);
            compiler.cached(|caches| &mut caches.names, key, |compiler| by_form(compiler, within, sought))?
        }
        _ => by_form(compiler, within, sought)?,
    };
    if tails > 0 {
        lookup.move_to(&axis::join(axis, &expand::tails(tails)), namespaces);
    } else if *axis != Axis::ONE || namespaces > 0 {
        lookup.move_to(axis, namespaces);
    }
    Ok(lookup)
}

fn by_form(compiler: &mut Compiler, within: &Type, sought: Sought) -> Result<Lookup> {
    use TypeKind::*;
    compiler.step(|compiler| match (within.kind(), sought.name) {
        (Void, _) => Ok(Lookup::Vacuous),
        // `,:[a=1 b=2]` gives `[a=1 b=2]`.
        (Noun | Atom(..) | Cell(..) | Core(..), None) => Ok(Lookup::leg(within, sought.skips)),
        // `,:a=b=1` gives `b=1`.
        (Face(_, inner), None) => Ok(Lookup::leg(inner, sought.skips)),
        // `a:a=1` gives `1`.
        (Face(Label::Name(face), inner), Some(name)) if face == name => Ok(Lookup::leg(inner, sought.skips)),
        // `b:a=b=1` fails with `find`.
        (Noun | Atom(..) | Face(Label::Name(_), _), Some(_)) => Ok(Lookup::Missing(sought.skips)),
        (Face(Label::Namespace(namespace), inner), Some(name)) => {
            in_namespace(compiler, (within, namespace, inner), name, sought)
        }
        // `a:[[b=1 a=2] a=3]` gives `2`.
        (Cell(head, tail), Some(_)) => match search_at(compiler, head, HEAD, sought)? {
            Lookup::Missing(skips) => search_at(compiler, tail, TAIL, Sought { skips, ..sought }),
            lookup => Ok(lookup),
        },
        (Core(payload, shape), Some(name)) => in_core(compiler, (within, payload, shape), name, sought),
        (Annotated(_, inner), _) => search_at(compiler, inner, &Axis::ONE, sought),
        // `a:?:(& [a=%x 1] [a=%y 2])` has the type `?(%x %y)`.
        (Union(members), _) => {
            let lookups = members.iter().map(|member| search_at(compiler, member, &Axis::ONE, sought));
            let lookups = lookups.collect::<Result<Vec<_>>>()?;
            agreement(compiler, lookups)
        }
        // `a:|-(?:(& [a=1 2] $))` gives `1`.
        (Hold(..), _) if sought.holds.contains(&within, compiler.budget)? => Ok(Lookup::Vacuous),
        (Hold(..), _) => {
            let unfolded = unfold(compiler, within)?;
            search_at(compiler, &unfolded, &Axis::ONE, Sought { holds: &sought.holds.and(within), ..sought })
        }
    })
}

#[inline]
fn in_core(
    compiler: &mut Compiler,
    (core, payload, shape): (&Type, &Type, &CoreShape),
    name: &Term,
    mut sought: Sought,
) -> Result<Lookup> {
    let arm = match shape.chapters.only_arm() {
        Some((only, body)) => (only == name).then(|| (Axis::ONE, body.clone())),
        None => {
            let layout = compiler.layout(&shape.chapters);
            layout.arm(name).map(|arm| (arm.axis.clone(), arm.body(&shape.chapters).clone()))
        }
    };
    match arm {
        // `$:|.(1)` gives `1`.
        Some((axis, body)) if sought.skips == 0 => {
            compiler.note_found_arm(&shape.chapters, name);
            let call = ArmCall { core: core.clone(), wetness: shape.traits.wetness, body };
            return Ok(Lookup::at(Axis::ONE, Referent::Arm(axis::join(HEAD, &axis), smallvec![call])));
        }
        // `=>(|.(1) ^$:|.(2))` gives `1`.
        Some(_) => sought.skips -= 1,
        None => {}
    }
    match sought.access.reach(shape.traits.variance) {
        // `a:^|(|=(a=@ a))` fails with `find`.
        Reach::Nothing => Ok(Lookup::Missing(sought.skips)),
        // `=>(b=1 b:|=(a=@ a))` gives `1`.
        Reach::Everything => search_at(compiler, payload, TAIL, sought),
        // `=>(b=1 b:^&(|=(a=@ a)))` fails with `find`.
        Reach::Sample => {
            let sample = part(compiler, payload, sought.access, HEAD)?;
            search_at(compiler, &sample, SAMPLE, sought)
        }
    }
}

/// Tries the aliases, then the bridges, then what the namespace covers.
#[inline(never)]
fn in_namespace(
    compiler: &mut Compiler,
    (labelled, namespace, inner): (&Type, &Namespace, &Type),
    name: &Term,
    mut sought: Sought,
) -> Result<Lookup> {
    let mut bridges = namespace.bridges.as_slice();
    match namespace.aliases.get(name) {
        None => {}
        Some(None) => (sought.skips, bridges) = (sought.skips.saturating_add(1), &[]),
        // `=/(a 1 =*(a 2 ^a))` gives `1`.
        Some(Some(_)) if sought.skips > 0 => sought.skips -= 1,
        // The alias is in scope for itself, which is why `=*(b b b)` never resolves.
        Some(Some(alias)) => {
            let resolved = match to_wing(alias) {
                // An alias for a wing can be written to: `=/(a 1 =*(b a =.(b 2 a)))` gives `2`.
                Some(wing) => wing::resolve(compiler, labelled, sought.access, &wing)?,
                // `=*(b +(1) b)` gives `2`.
                None => alias::compile(compiler, labelled, alias)
                    .map(|(product, code)| Resolved::Computed(product, code))?,
            };
            return Ok(match resolved {
                Resolved::Located(Location { path, referent }) => {
                    let aliased = (!path.is_empty()).then(|| Rc::new(path));
                    Lookup::Located(Sighting { namespaces_passed: 0, axis: Axis::ONE, aliased, referent })
                }
                Resolved::Computed(product, code) => Lookup::Computed(AliasUse::new(product, None, code)),
            });
        }
    }
    // `=/(a [b=1 c=2] =,(a c))` gives `2`.
    for bridge in bridges {
        let (exposed, bridge_code) = alias::compile(compiler, inner, bridge)?;
        let resolved = match search(compiler, &exposed, sought.access, Some(name), sought.skips)? {
            Lookup::Vacuous => return Ok(Lookup::Vacuous),
            Lookup::Missing(skips) => {
                sought.skips = skips;
                continue;
            }
            Lookup::Computed(found) => alias::follow(compiler, &found, &[])?,
            Lookup::Located(found) => {
                let mut path = WingPath::new();
                let referent = found.extend(&mut path);
                Resolved::Located(Location { path, referent })
            }
        };
        let (product, code) = alias::read(compiler, labelled, resolved)?;
        return Ok(Lookup::Computed(AliasUse::new(product, Some(bridge_code), code)));
    }
    let mut lookup = search_at(compiler, inner, &Axis::ONE, sought)?;
    lookup.move_to(&Axis::ONE, 1);
    Ok(lookup)
}

/// What the members of a union say together. They must name the same thing (`+twin`):
/// `a:?:(& [a=1 b=2] [b=1 a=2])` fails with `find-fork`.
#[inline(never)]
fn agreement(compiler: &mut Compiler, lookups: Vec<Lookup>) -> Result<Lookup> {
    let mut lookups = lookups.into_iter().filter(|lookup| !matches!(lookup, Lookup::Vacuous));
    let Some(mut agreed) = lookups.next() else { return Ok(Lookup::Vacuous) };
    let (mut types, mut calls) = (Types::new(), Vec::new());
    for lookup in lookups {
        match (&agreed, lookup) {
            (Lookup::Missing(skips), Lookup::Missing(other)) if *skips == other => {}
            (Lookup::Computed(first), Lookup::Computed(other)) if first.code()? == other.code()? => {
                types.push(other.product)
            }
            (Lookup::Located(first), Lookup::Located(other)) if first.is_where(&other) => {
                match (&first.referent, other.referent) {
                    (Referent::Leg(_), Referent::Leg(leg)) => types.push(leg),
                    (Referent::Arm(axis, _), Referent::Arm(other_axis, more)) if *axis == other_axis => {
                        calls.extend(more)
                    }
                    _ => return Err(CompileError::new("find-fork")),
                }
            }
            _ => return Err(CompileError::new("find-fork")),
        }
    }
    match &mut agreed {
        Lookup::Computed(AliasUse { product, .. })
        | Lookup::Located(Sighting { referent: Referent::Leg(product), .. }) => {
            *product = compiler.union(types.into_iter().chain([product.clone()]))?;
        }
        Lookup::Located(Sighting { referent: Referent::Arm(_, own), .. }) => {
            compiler.pay_for_members(own.len() + calls.len())?;
            own.extend(calls);
            put_in_set_order(own);
        }
        Lookup::Missing(_) | Lookup::Vacuous => {}
    }
    Ok(agreed)
}

/// The order in which real Hoon checks the calls, which decides the error when several fail.
fn put_in_set_order(calls: &mut SmallVec<[ArmCall; 1]>) {
    let mug = |call: &ArmCall| tuple_mug(&[call.core.noun_mug(), call.wetness.noun_mug(), call.body.noun_mug()]);
    let noun = |call: &ArmCall| cell![call.core.noun(), call.wetness.to_noun(), call.body.noun()];
    let on_a_tie = |left: &ArmCall, right: &ArmCall| {
        if left == right { Ordering::Equal } else { key_order(&noun(left), &noun(right)) }
    };
    calls.dedup();
    calls.sort_unstable_by(|left, right| mug(right).cmp(&mug(left)).then_with(|| on_a_tie(right, left)));
    calls.dedup();
}

/// Whether the same names are likely to be sought in a type again, as in a mold's product or a layer of a library.
#[inline]
fn is_searched_often(within: &Type) -> bool {
    match within.kind() {
        TypeKind::Hold(..) | TypeKind::Union(_) => true,
        TypeKind::Face(Label::Namespace(namespace), _) => !namespace.bridges.is_empty(),
        _ => within.is_layer(),
    }
}

/// Whether a search is of the kind whose answers are kept.
#[inline]
fn is_usual(compiler: &Compiler, sought: Sought) -> bool {
    sought.skips == 0 && sought.holds.is_empty() && !compiler.is_observed()
}
