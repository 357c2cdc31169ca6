//! Nesting: whether every value of one type is sure to be a value of another (`+nest`).
//!
//! The test is structural, and assumes what it is trying to prove when it meets the same pair of types again. It takes
//! the outer type apart first, and the inner one only when that is stuck. It is not complete:
//! `^-($%([%a @] [%b @]) [*?(%a %b) 1])` fails with `nest-fail`.
//!
//! One rule comes from Vere rather than from hoon.hoon: two cores that a compilation has once shown to nest, nest for
//! the rest of it. Without that, a hold met again inside a core's arms counts as an empty loop, and Ames does not compile.

use super::part::{HEAD, part};
use super::rewrite::unfold;
use super::state::{Leniency, NestingProof, OnFailure, Role, Route};
use super::{Access, Compiler, CoreShape, Result, Type, TypeKind, Variance, Wetness};
use crate::aura::{self, draft};

/// Whether `inner` nests in `outer`.
pub(crate) fn nests(compiler: &mut Compiler, outer: &Type, inner: &Type) -> Result<bool> {
    Ok(is_evident(outer, inner) || NestingProof::strict(compiler, question(outer, inner, OnFailure::Answer))?)
}

/// Fails with `nest-fail`, and the smallest parts that differ, unless `inner` nests in `outer`.
pub(crate) fn require(compiler: &mut Compiler, outer: &Type, inner: &Type) -> Result<()> {
    if is_evident(outer, inner) || NestingProof::is_forgiven(compiler, question(outer, inner, OnFailure::Answer))? {
        return Ok(());
    }
    NestingProof::strict(compiler, question(outer, inner, OnFailure::Reject)).map(drop)
}

/// [`require`], unless types are only being inferred.
#[inline]
pub(crate) fn check(compiler: &mut Compiler, outer: &Type, inner: &Type) -> Result<()> {
    if compiler.checking && !is_evident(outer, inner) { require(compiler, outer, inner) } else { Ok(()) }
}

/// Whether every value of `known` passes the test for `pattern`. Hoon 136 asks whether it nests. No test reads an aura,
/// so the draft's stricter nesting does not change the answer.
pub(crate) fn is_sure_to_match(compiler: &mut Compiler, pattern: &Type, known: &Type) -> Result<bool> {
    let as_in_136: Leniency = |outer, inner| aura::fits(&draft::for_test(outer), &draft::for_test(inner));
    Ok(nests(compiler, pattern, known)?
        || (compiler.dialect().is_draft()
            && NestingProof::lenient(compiler, as_in_136, question(pattern, known, OnFailure::Answer))?.is_some()))
}

pub(super) fn is_empty(compiler: &mut Compiler, candidate: &Type) -> Result<bool> {
    nests(compiler, &Type::void(), candidate)
}

#[inline]
fn is_evident(outer: &Type, inner: &Type) -> bool {
    outer == inner || matches!(outer.kind(), TypeKind::Noun)
}

fn question(outer: &Type, inner: &Type, on_failure: OnFailure) -> impl Fn(&mut NestingProof) -> Result<bool> {
    move |proof| afresh(proof, outer, inner, on_failure)
}

/// Compares two types with no hold pending on either side.
fn afresh(proof: &mut NestingProof, outer: &Type, inner: &Type, on_failure: OnFailure) -> Result<bool> {
    Ok(outer == inner
        || proof.remembering(outer, inner, on_failure, |proof, route| compare(proof, outer, inner, route))?)
}

fn compare(proof: &mut NestingProof, outer: &Type, inner: &Type, route: Route) -> Result<bool> {
    let outer = outer.unwrapped_until(|layer| layer == inner);
    Ok(outer == inner || proof.step(outer, inner, route.on_failure, |proof| by_outer(proof, outer, inner, route))?)
}

fn compare_both_ways(proof: &mut NestingProof, left: &Type, right: &Type, route: Route) -> Result<bool> {
    Ok(compare(proof, left, right, route)? && compare(proof, right, left, route)?)
}

#[inline]
fn by_outer(proof: &mut NestingProof, outer: &Type, inner: &Type, route: Route) -> Result<bool> {
    use TypeKind::*;
    match (outer.kind(), inner.kind()) {
        // `^-(* [1 2])` gives `[1 2]`.
        (Noun, _) => Ok(true),
        // `^-(@t %a)` gives `'a'`.
        // `^-(@ux 1)` fails with `nest-fail`.
        // `^-(%a %b)` fails with `nest-fail`.
        (Atom(outer_aura, outer_value), Atom(inner_aura, inner_value)) => {
            Ok((outer_value.is_none() || outer_value == inner_value) && proof.auras_nest(outer_aura, inner_aura))
        }
        // `^-([@ *] [1 2 3])` gives `[1 [2 3]]`.
        (Cell(outer_head, outer_tail), Cell(inner_head, inner_tail)) => {
            Ok(afresh(proof, outer_head, inner_head, route.on_failure)?
                && afresh(proof, outer_tail, inner_tail, route.on_failure)?)
        }
        // Cores with the same code differ only in what has been written to their payloads.
        // `=/(f |=(a=* 1) $:^+(f f(a 2)))` gives `1`.
        (Core(outer_payload, outer_shape), Core(inner_payload, inner_shape)) if outer_shape == inner_shape => {
            compare(proof, outer_payload, inner_payload, route)
        }
        (Core(outer_payload, outer_shape), Core(inner_payload, inner_shape)) => {
            proof.remembering_cores(outer, inner, route, |proof| {
                cores(proof, (outer, outer_payload, outer_shape), (inner, inner_payload, inner_shape), route)
            })
        }
        // Names play no part: `^-(a=@ b=1)` gives `a=1`.
        (Face(_, bare) | Annotated(_, bare), _) => compare(proof, bare, inner, route),
        // One member must take the whole of it: `^-(?(%a %b) %b)` gives `%b`.
        (Union(_), Noun | Atom(..) | Cell(..) | Core(..)) => {
            proof.any_member(outer, inner, |proof, member| compare(proof, member, inner, route.answering()))
        }
        // A hold that leads only to itself takes nothing: `^+(|-($) 1)` fails with `nest-fail`.
        (Hold(..), _) if proof.is_pending(Role::Outer, outer, route) => Ok(false),
        // `^-((list @) ~[1 2])` gives `~[1 2]`.
        (Hold(..), _) => proof.assuming(outer, inner, |proof| {
            proof.unfolding(Role::Outer, outer, route, |proof, unfolded, route| compare(proof, unfolded, inner, route))
        }),
        (Void | Atom(..) | Cell(..) | Core(..) | Union(_), _) => by_inner(proof, outer, inner, route),
    }
}

#[inline]
fn by_inner(proof: &mut NestingProof, outer: &Type, inner: &Type, route: Route) -> Result<bool> {
    match inner.kind() {
        // A crash nests in anything: `?:(& 1 ^-(@ !!))` gives `1`.
        TypeKind::Void => Ok(true),
        // `^-(@ [1 2])` fails with `nest-fail`.
        TypeKind::Noun | TypeKind::Atom(..) | TypeKind::Cell(..) => Ok(false),
        // `^-(@ a=1)` gives `1`.
        TypeKind::Face(_, bare) | TypeKind::Annotated(_, bare) => compare(proof, outer, bare, route),
        // A core is a cell: `+:^-(^ =>(5 |.(1)))` gives `5`.
        TypeKind::Core(..) => {
            let as_cell = unfold(proof.compiler, inner)?;
            compare(proof, outer, &as_cell, route)
        }
        // Every member must nest: `^-(@tas *?(%a %b))` gives `%b`.
        TypeKind::Union(members) => {
            for member in members.iter() {
                if !compare(proof, outer, member, route)? {
                    return Ok(false);
                }
            }
            Ok(true)
        }
        // A loop that never ends has no value to object to: `?:(& 1 ^-(@ |-($)))` gives `1`.
        TypeKind::Hold(..) if proof.is_pending(Role::Inner, inner, route) => Ok(true),
        // `^-(@ (add 1 2))` gives `3`.
        TypeKind::Hold(..) => proof.assuming(outer, inner, |proof| {
            proof.unfolding(Role::Inner, inner, route, |proof, unfolded, route| compare(proof, outer, unfolded, route))
        }),
    }
}

/// A core's type, its payload and its shape.
type CoreParts<'a> = (&'a Type, &'a Type, &'a CoreShape);

/// One core stands in for another with different code if a user of the outer one could not tell.
#[inline(never)]
fn cores(proof: &mut NestingProof, outer: CoreParts, inner: CoreParts, route: Route) -> Result<bool> {
    let ((outer, outer_payload, outer_shape), (inner, inner_payload, inner_shape)) = (outer, inner);
    // `^-($-(* *) |*(a=* a))` fails with `nest-fail`.
    Ok(outer_shape.traits.wetness == inner_shape.traits.wetness
        // The outer core's payload must be just what its arms were compiled for, and the inner one's must fit.
        // `=/(f |=(a=@ a) ^-($-(@ @) f(a [1 2])))` fails with `nest-fail`.
        && compare_both_ways(proof, &outer_shape.context, outer_payload, route)?
        && compare(proof, &inner_shape.context, inner_payload, route)?
        && contexts(proof, outer_shape, inner_shape, route)?
        && match outer_shape.traits.wetness {
            // A wet arm's product depends on each call, so only the same source will do.
            // `^+(|*(a=* a) |*(a=* +<))` fails with `nest-fail`.
            Wetness::Wet => outer_shape.chapters == inner_shape.chapters,
            Wetness::Dry => proof.assuming(outer, inner, |proof| arms(proof, outer_shape, inner_shape, route))?,
        })
}

/// Whatever the outer core lets its user do to the payload must be safe to do to the inner one (`+deem`).
fn contexts(proof: &mut NestingProof, outer: &CoreShape, inner: &CoreShape, route: Route) -> Result<bool> {
    match (outer.traits.variance, inner.traits.variance) {
        // `$:^+(^?(|.(1)) =>(~ |.(2)))` gives `2`.
        (Variance::Lead, _) => Ok(true),
        // `^+(|=(a=@ 1) |=(a=* 1))` fails with `nest-fail`.
        (Variance::Gold, Variance::Gold) => compare_both_ways(proof, &outer.context, &inner.context, route),
        // A gate that takes more will do: `(^-($-(@ @) |=(a=* 1)) 5)` gives `1`.
        (Variance::Iron, Variance::Iron | Variance::Gold) => {
            let accepted = part(proof.compiler, &inner.context, Access::Write, HEAD)?;
            let written = part(proof.compiler, &outer.context, Access::Write, HEAD)?;
            compare(proof, &accepted, &written, route)
        }
        // A sample that holds less will do: `a:^+(^&(|=(a=* 1)) |=(a=@ 1))` gives `0`.
        (Variance::Zinc, Variance::Zinc | Variance::Gold) => {
            let expected = part(proof.compiler, &outer.context, Access::Read, HEAD)?;
            let read = part(proof.compiler, &inner.context, Access::Read, HEAD)?;
            compare(proof, &expected, &read, route)
        }
        // `^+(|=(a=@ 1) ^|(|=(a=@ 2)))` fails with `nest-fail`.
        _ => Ok(false),
    }
}

/// Both cores must have the same arms in the same places, and each inner product must nest (`+deep`).
/// `=/(f |=(a=@ [a a]) ^-($-(@ @) f))` fails with `nest-fail`.
fn arms(proof: &mut NestingProof, outer: &CoreShape, inner: &CoreShape, route: Route) -> Result<bool> {
    let (outer_layout, inner_layout) = (proof.compiler.layout(&outer.chapters), proof.compiler.layout(&inner.chapters));
    if !outer_layout.is_like(&inner_layout) {
        return Ok(false);
    }
    let (outer_core, inner_core) = (outer.pristine_core(), inner.pristine_core());
    for (outer_arm, inner_arm) in outer_layout.arms_children_first().zip(inner_layout.arms_children_first()) {
        let outer_product = proof.compiler.infer(&outer_core, outer_arm.body(&outer.chapters))?;
        let inner_product = proof.compiler.infer(&inner_core, inner_arm.body(&inner.chapters))?;
        if !compare(proof, &outer_product, &inner_product, route)? {
            return Ok(false);
        }
    }
    Ok(true)
}
