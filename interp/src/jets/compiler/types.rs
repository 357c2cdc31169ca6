//! The natives behind `+ut` and `+us`.

use super::{NamedNative, NativeCall, Refusal};
use crate::nock::Stop;
use crate::noun::axis::Axis;
use crate::noun::{Noun, Term};
use crate::print::Printer;
use crate::syntax::ast::Hoon;
use crate::syntax::noun_form::NounForm;
use crate::types::{Access, Type, Variance};

pub(super) const NATIVES: &[NamedNative] = &[
    ("native-mint", |call| {
        let (checking, (subject, (goal, hoon))): (bool, (Type, (Type, Hoon))) = call.sample()?;
        Ok(call.compiler.with_checking(checking, |compiler| compiler.compile(&subject, &goal, &hoon))?.to_noun())
    }),
    ("native-play", |call| {
        let (subject, hoon): (Type, Hoon) = call.sample()?;
        Ok(call.compiler.infer(&subject, &hoon)?.to_noun())
    }),
    ("native-nest", |call| {
        let (is_required, (outer, inner)): (bool, (Type, Type)) = call.sample()?;
        if is_required {
            call.compiler.require_nesting(&outer, &inner)?;
        }
        Ok(call.compiler.nests(&outer, &inner)?.to_noun())
    }),
    ("native-miss", |call| {
        let (left, right): (Type, Type) = call.sample()?;
        Ok(call.compiler.are_disjoint(&left, &right)?.to_noun())
    }),
    ("native-fuse", |call| {
        let (known, pattern): (Type, Type) = call.sample()?;
        Ok(call.compiler.intersect(&known, &pattern)?.to_noun())
    }),
    ("native-crop", |call| {
        let (known, pattern): (Type, Type) = call.sample()?;
        Ok(call.compiler.subtract(&known, &pattern)?.to_noun())
    }),
    ("native-fish", |call| {
        let (pattern, axis): (Type, Axis) = call.sample()?;
        Ok(call.compiler.membership_test(&pattern, &axis)?)
    }),
    ("native-peek", |call| {
        let (whole, (way, axis)): (Type, (Noun, Axis)) = call.sample()?;
        Ok(call.compiler.part(&whole, access(&way)?, &axis)?.to_noun())
    }),
    ("native-slab", |call| {
        let (subject, (way, name)): (Type, (Noun, Term)) = call.sample()?;
        Ok(call.compiler.has_place(&subject, access(&way)?, &name)?.to_noun())
    }),
    ("native-repo", |call| {
        let folded: Type = call.sample()?;
        Ok(call.compiler.unfold(&folded)?.to_noun())
    }),
    ("native-burp", |call| {
        let whole: Type = call.sample()?;
        Ok(call.compiler.settle(&whole)?.to_noun())
    }),
    ("native-wrap", |call| {
        let (whole, variance): (Type, Variance) = call.sample()?;
        Ok(call.compiler.restrict_cores(&whole, variance)?.to_noun())
    }),
    ("native-sell", sell),
    ("native-skol", |call| {
        let (type_of_types, described): (Type, Type) = call.sample()?;
        Ok(Printer::new(&mut call.compiler, Some(type_of_types)).describe(&described)?.to_noun())
    }),
];

fn sell(call: &mut NativeCall) -> Result<Noun, Refusal> {
    let (type_of_types, (value_type, value)): (Type, (Type, Noun)) = call.sample()?;
    Ok(Printer::new(&mut call.compiler, Some(type_of_types)).value(&value_type, &value)?.to_noun())
}

/// `$vial`
fn access(way: &Noun) -> Result<Access, Refusal> {
    [("read", Access::Read), ("rite", Access::Write), ("both", Access::ReadWrite), ("free", Access::Unrestricted)]
        .into_iter()
        .find_map(|(name, access)| way.is_text(name).then_some(access))
        .ok_or(Refusal::Stop(Stop::crash()))
}
