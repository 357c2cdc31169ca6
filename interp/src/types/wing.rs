//! Finding what a wing names in a type, one limb at a time from the last (`+find` and `+fond`).

use smallvec::SmallVec;

use super::part::part;
use super::search::{self, Lookup};
use super::{Access, CompileError, Compiler, Result, TraceLine, Tracing, Type, Wetness};
use crate::compile::alias;
use crate::noun::axis::{self, Axis};
use crate::noun::{Noun, Term};
use crate::syntax::ast::{Hoon, Limb, Wing};

/// What a wing names (`$port`).
#[derive(Clone, PartialEq)]
pub(crate) enum Resolved {
    Located(Location),
    /// An alias for an expression, with its type and formula. It can be read but not written.
    Computed(Type, Noun),
}

/// A part of the subject, or an arm of a core that is one (`$palo`).
#[derive(Clone, PartialEq)]
pub(crate) struct Location {
    pub(super) path: WingPath,
    pub(crate) referent: Referent,
}

/// The way to a location, from the outside in (`$vein`).
pub(super) type WingPath = SmallVec<[PathStep; 4]>;

#[derive(Clone, PartialEq)]
pub(super) enum PathStep {
    Into(Axis),
    ThroughFace,
}

#[derive(Clone, PartialEq)]
pub(crate) enum Referent {
    Leg(Type),
    /// The axis of the arm in its core. Under a union there is one call for each type of core.
    Arm(Axis, SmallVec<[ArmCall; 1]>),
}

#[derive(Clone, PartialEq)]
pub(crate) struct ArmCall {
    /// No longer a core, if an edit has replaced its code.
    pub(crate) core: Type,
    pub(crate) wetness: Wetness,
    pub(crate) body: Hoon,
}

impl Location {
    /// `+tend`
    pub(crate) fn axis(&self) -> Axis {
        self.path.iter().fold(Axis::ONE, |outer, step| match step {
            PathStep::Into(inner) => axis::join(&outer, inner),
            PathStep::ThroughFace => outer,
        })
    }
}

/// `b:[a=1 c=2]` fails with `find`.
#[inline]
pub(crate) fn resolve(compiler: &mut Compiler, subject: &Type, access: Access, wing: &[Limb]) -> Result<Resolved> {
    resolve_untraced(compiler, subject, access, wing).under(|| TraceLine::LabelledWing("find", wing.to_vec()))
}

#[inline]
pub(crate) fn resolve_untraced(
    compiler: &mut Compiler,
    subject: &Type,
    access: Access,
    wing: &[Limb],
) -> Result<Resolved> {
    follow(compiler, subject, access, wing)?.ok_or_else(CompileError::silent)
}

/// The type of the wing `+axis`, which expansions use too often to pay for a search.
#[inline]
pub(crate) fn leg_at(compiler: &mut Compiler, subject: &Type, axis: &Axis) -> Result<Type> {
    part(compiler, subject, Access::Read, axis)
        .under(|| TraceLine::LabelledWing("find", vec![Limb::Axis(axis.clone())]))
}

/// The type and axis of a wing that must be a plain part of the subject (`+fend`).
pub(crate) fn resolve_leg(compiler: &mut Compiler, subject: &Type, wing: &[Limb]) -> Result<(Type, Axis)> {
    match resolve(compiler, subject, Access::Read, wing)? {
        Resolved::Located(ref location @ Location { referent: Referent::Leg(ref leg), .. }) => {
            Ok((leg.clone(), location.axis()))
        }
        _ => Err(CompileError::new("fend-fragment")),
    }
}

/// Whether `a:b:c` can be found (`+feel`): `=>(a=1 [!@(a %no %yes) !@(b %no %yes)])` gives `[%yes %no]`.
pub(crate) fn can_resolve(compiler: &mut Compiler, subject: &Type, wings: &[Wing]) -> Result<bool> {
    let mut subject = subject.clone();
    for wing in wings.iter().rev() {
        let Some(resolved) = follow(compiler, &subject, Access::Unrestricted, wing)? else { return Ok(false) };
        subject = alias::read(compiler, &subject, resolved)?.0;
    }
    Ok(true)
}

/// Whether a name is a leg or an arm that this access can reach (`+slab`).
pub(crate) fn has_place(compiler: &mut Compiler, subject: &Type, access: Access, name: &Term) -> Result<bool> {
    Ok(matches!(follow(compiler, subject, access, &[Limb::Name(name.clone())])?, Some(Resolved::Located(_))))
}

/// Gives nothing if a limb is missing.
fn follow(compiler: &mut Compiler, subject: &Type, access: Access, wing: &[Limb]) -> Result<Option<Resolved>> {
    let mut location = Location { path: WingPath::new(), referent: Referent::Leg(subject.clone()) };
    for (index, limb) in wing.iter().enumerate().rev() {
        let within = match location.referent {
            // `b.a:[a=[b=1 c=2] b=3]` gives `1`.
            Referent::Leg(leg) => leg,
            // A limb after an arm looks in the arm's core, not in its product: `=>(|=(a=@ [a=5]) a.$)` gives `0`.
            Referent::Arm(_, calls) => Type::union(calls.into_iter().map(|call| call.core)),
        };
        let skips = match limb {
            Limb::Axis(axis) => {
                location.path.push(PathStep::Into(axis.clone()));
                location.referent = Referent::Leg(part(compiler, &within, access, axis)?);
                continue;
            }
            // `^a:[a=1 a=2]` gives `2`.
            Limb::Search(skips, _) => *skips,
            Limb::Name(_) => 0,
        };
        location.referent = match search::search(compiler, &within, access, limb.name(), skips)? {
            Lookup::Located(found) => found.extend(&mut location.path),
            // What is within an alias for an expression is computed too: `=*(a [b=1 c=2] c.a)` gives `2`.
            Lookup::Computed(found) => return alias::follow(compiler, &found, &wing[..index]).map(Some),
            Lookup::Vacuous if index > 0 => return Err(CompileError::silent()),
            Lookup::Missing(_) | Lookup::Vacuous => return Ok(None),
        };
    }
    Ok(Some(Resolved::Located(location)))
}
