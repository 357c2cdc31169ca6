//! Checking one call of a wet arm (`+mull`).
//!
//! A wet arm is compiled once, for its formal payload, and that code runs whatever the caller passes. This walks the
//! body with the actual and the formal subject side by side. It checks the actual one as compiling would, and makes
//! sure that each decision which shaped the code (an axis, a test, a dropped branch) comes out the same for both.

use super::call::{CallSyntax, Invocation};
use super::core::pending_battery;
use super::edits::{product_of, write_into};
use super::generate::{compile_any, resolve_tested_leg};
use super::infer::{self, annotated, exposing, precompiled_type, showing_type, variance_of};
use super::membership::type_test;
use crate::formula;
use crate::noun::Term;
use crate::noun::axis::Axis;
use crate::syntax::ast::{Chapters, Edit, Hoon, HoonKind, Limb, Wing};
use crate::types::glance::plain_leg;
use crate::types::refine::refine;
use crate::types::{
    Access, CompileError, Compiler, Referent, Resolved, Result, TraceLine, Tracing, Type, Wetness, nest, wing,
};

/// A type as this call has it, and as the arm was compiled.
#[derive(Clone)]
struct Both {
    actual: Type,
    formal: Type,
}

impl Both {
    fn same(product: Type) -> Both {
        Both { actual: product.clone(), formal: product }
    }

    fn map(&self, convert: impl Fn(&Type) -> Type) -> Both {
        Both { actual: convert(&self.actual), formal: convert(&self.formal) }
    }

    fn try_map(&self, convert: impl FnMut(&Type) -> Result<Type>) -> Result<Both> {
        self.each(convert).map(|(actual, formal)| Both { actual, formal })
    }

    fn each<T: Clone>(&self, mut ask: impl FnMut(&Type) -> Result<T>) -> Result<(T, T)> {
        let actual = ask(&self.actual)?;
        let formal = if self.formal == self.actual { actual.clone() } else { ask(&self.formal)? };
        Ok((actual, formal))
    }

    fn zip(&self, other: &Both, combine: impl Fn(Type, Type) -> Type) -> Both {
        let actual = combine(self.actual.clone(), other.actual.clone());
        Both { actual, formal: combine(self.formal.clone(), other.formal.clone()) }
    }
}

pub(crate) fn arm(compiler: &mut Compiler, actual: &Type, formal: &Type, body: &Hoon) -> Result<()> {
    recheck_any(compiler, &Both { actual: actual.clone(), formal: formal.clone() }, body).map(drop)
}

fn recheck_any(compiler: &mut Compiler, subject: &Both, hoon: &Hoon) -> Result<Both> {
    recheck(compiler, subject, &Type::any(), hoon)
}

fn recheck(compiler: &mut Compiler, subject: &Both, goal: &Type, hoon: &Hoon) -> Result<Both> {
    if subject.actual.is_void() {
        return Err(CompileError::new("mull-none"));
    }
    compiler.step(|compiler| recheck_rune(compiler, subject, goal, hoon)).within(hoon)
}

fn both_meeting(compiler: &mut Compiler, goal: &Type, product: Both) -> Result<Both> {
    nest::check(compiler, goal, &product.actual).under_message("mull-nice")?;
    Ok(product)
}

fn recheck_rune(compiler: &mut Compiler, subject: &Both, goal: &Type, hoon: &Hoon) -> Result<Both> {
    use HoonKind::*;
    match hoon.kind() {
        Name(name) => recheck_edits(compiler, subject, goal, &[Limb::Name(name.clone())], &[]),
        Axis(axis) => {
            let leg = subject.try_map(|subject| wing::leg_at(compiler, subject, axis))?;
            nest::check(compiler, goal, &leg.actual).map(|()| leg)
        }
        Wing(wing) => recheck_edits(compiler, subject, goal, wing, &[]),
        Edit(wing, edits) => recheck_edits(compiler, subject, goal, wing, edits),
        With(inner, body) | ReversedWith(body, inner) => {
            let inner = recheck_any(compiler, subject, inner)?;
            recheck(compiler, &inner, goal, body)
        }
        Push(value, body) => {
            let pushed = recheck_any(compiler, subject, value)?.zip(subject, Type::cell);
            recheck(compiler, &pushed, goal, body)
        }
        Core(name, chapters) => {
            recheck_core(compiler, subject, goal, name, Wetness::Dry, chapters).under_message("mull-grow")
        }
        WetCore(name, chapters) => {
            recheck_core(compiler, subject, goal, name, Wetness::Wet, chapters).under_message("mull-grow")
        }
        CastByExample(example, value) => {
            let actual = compiler.infer(&subject.actual, example)?;
            nest::check(compiler, goal, &actual).under_message("mull-nice")?;
            let product = Both { actual, formal: compiler.infer(&subject.formal, example)? };
            recheck(compiler, subject, &product.actual, value).map(|_| product)
        }
        Fold(body) | HintBefore(_, body) => recheck(compiler, subject, goal, body),
        Traced(spot, body) => recheck(compiler, subject, goal, body).under(|| TraceLine::Spot(spot.clone())),
        TraceType(shown, body) => recheck(compiler, subject, goal, body)
            .map_err(|error| showing_type(compiler, error, &subject.actual, shown)),
        Annotated(note, body) => Ok(subject
            .zip(&recheck(compiler, subject, goal, body)?, |subject, product| annotated(&subject, note, product))),
        ToIron(core) | ToZinc(core) | ToLead(core) => recheck(compiler, subject, goal, core)?
            .try_map(|product| compiler.restrict_cores(product, variance_of(hoon))),
        LabelSubject(label) => Ok(subject.map(|subject| Type::face(label.clone(), subject.clone()))),
        Expose(bridge, body) => recheck(compiler, &subject.map(|subject| exposing(subject, bridge)), goal, body),
        Precompiled(product, _) => precompiled_type(product).map(Both::same),
        Scry(spec, path) => {
            recheck_any(compiler, subject, path)?;
            recheck(compiler, subject, goal, &Bunt(spec.clone()).into())
        }
        IfMissing(wings, missing, present) => {
            match subject.each(|subject| wing::can_resolve(compiler, subject, wings))? {
                (true, true) => recheck(compiler, subject, goal, present),
                (false, false) => recheck(compiler, subject, goal, missing),
                _ => Err(CompileError::new("mull-bonk-f")),
            }
        }
        _ => {
            if let Some(call) = CallSyntax::of(hoon) {
                recheck_call(compiler, subject, goal, call)
            } else if let Some(expanded) = compiler.expander().lower(hoon)? {
                recheck(compiler, subject, goal, &expanded)
            } else {
                let product = recheck_operation(compiler, subject, goal, hoon)?;
                both_meeting(compiler, goal, product)
            }
        }
    }
}

/// The core forms whose product is held to the goal afterwards.
#[inline(never)]
fn recheck_operation(compiler: &mut Compiler, subject: &Both, goal: &Type, hoon: &Hoon) -> Result<Both> {
    use HoonKind::*;
    match hoon.kind() {
        Cell(head, tail) => {
            return Ok(recheck_any(compiler, subject, head)?.zip(&recheck_any(compiler, subject, tail)?, Type::cell));
        }
        If(test, yes, no) => {
            recheck(compiler, subject, &Type::flag(), test)?;
            let yes = recheck_branch(compiler, subject, goal, test, true, yes)?;
            let no = recheck_branch(compiler, subject, goal, test, false, no)?;
            let actual = compiler.union([yes.actual, no.actual])?;
            return Ok(Both { actual, formal: compiler.union([yes.formal, no.formal])? });
        }
        Quote(example, _) => return subject.try_map(|subject| compiler.infer(subject, example)),
        WithType(example, value) => {
            let value = recheck_any(compiler, subject, value)?;
            return Ok(subject.try_map(|subject| compiler.infer(subject, example))?.zip(&value, Type::cell));
        }
        Increment(value) => drop(recheck(compiler, subject, &Type::any_atom(), value)?),
        IsCell(value) => drop(recheck_any(compiler, subject, value)?),
        Nock(left, right) | Equals(left, right) => {
            drop((recheck_any(compiler, subject, left)?, recheck_any(compiler, subject, right)?))
        }
        Fits(example, wing) => recheck_fits(compiler, subject, example, wing)?,
        MatchesSkin(_, wing) => recheck_skin_match(compiler, subject, wing).under_message("mull-bonk-x")?,
        Unreachable(_) if compiler.checking => return Err(CompileError::new("mull-skip")),
        _ => {}
    }
    infer::anew(compiler, &subject.actual, hoon).map(Both::same)
}

/// A branch that this call cannot take is skipped. One that it can take must have been compiled.
fn recheck_branch(
    compiler: &mut Compiler,
    subject: &Both,
    goal: &Type,
    test: &Hoon,
    outcome: bool,
    body: &Hoon,
) -> Result<Both> {
    let narrowed = subject.try_map(|subject| refine(compiler, subject, test, outcome))?;
    match (narrowed.actual.is_void(), narrowed.formal.is_void()) {
        (true, true) => Ok(narrowed),
        (true, false) => {
            let formal = compiler.infer(&narrowed.formal, body).under_message(if outcome { "if-z" } else { "if-a" })?;
            Ok(Both { formal, ..narrowed })
        }
        (false, true) => Err(CompileError::new(if outcome { "mull-bonk-b" } else { "mull-bonk-c" })),
        (false, false) => recheck(compiler, &narrowed, goal, body),
    }
}

fn recheck_fits(compiler: &mut Compiler, subject: &Both, example: &Hoon, wing: &Wing) -> Result<()> {
    let pattern = subject.try_map(|subject| compiler.infer(subject, example))?;
    let tested = Hoon::new(HoonKind::Wing(wing.clone()));
    let axes: (Axis, Axis) = subject.each(|subject| {
        let (_, code) = compile_any(compiler, subject, &tested)?;
        formula::fetched_axis(&code).cloned().ok_or_else(|| CompileError::new("cove"))
    })?;
    let tests = (type_test(compiler, &pattern.actual, &axes.0)?, type_test(compiler, &pattern.formal, &axes.1)?);
    if axes.0 == axes.1 && tests.0 == tests.1 { Ok(()) } else { Err(CompileError::new("mull-bonk-a")) }
}

fn recheck_skin_match(compiler: &mut Compiler, subject: &Both, wing: &Wing) -> Result<()> {
    let ((actual, actual_axis), (formal, formal_axis)) =
        subject.each(|subject| resolve_tested_leg(compiler, subject, wing))?;
    agree(actual_axis == formal_axis)?;
    nest::require(compiler, &formal, &actual)
}

/// `+mile`
fn recheck_core(
    compiler: &mut Compiler,
    subject: &Both,
    goal: &Type,
    name: &Option<Term>,
    wetness: Wetness,
    chapters: &Chapters,
) -> Result<Both> {
    let battery = pending_battery(compiler, &subject.actual, name, wetness, chapters);
    let core = subject.map(|subject| battery.core_type(subject));
    if wetness == Wetness::Dry {
        for arm in compiler.layout(chapters).arms() {
            recheck_any(compiler, &core, arm.body(chapters))?;
        }
    }
    both_meeting(compiler, goal, core)
}

/// `+endo`
fn recheck_edits(compiler: &mut Compiler, subject: &Both, goal: &Type, wing: &[Limb], edits: &[Edit]) -> Result<Both> {
    if edits.is_empty()
        && let Some((actual, _)) = plain_leg(&subject.actual, wing)
        && let Some((formal, _)) = plain_leg(&subject.formal, wing)
    {
        return nest::check(compiler, goal, actual).map(|()| Both { actual: actual.clone(), formal: formal.clone() });
    }
    let product = match subject.each(|subject| wing::resolve(compiler, subject, Access::Read, wing))? {
        (Resolved::Computed(actual, _), Resolved::Computed(formal, _)) if edits.is_empty() => Both { actual, formal },
        (Resolved::Located(actual), Resolved::Located(formal)) => {
            let (mut actual, mut formal) = (actual.referent, formal.referent);
            agree(is_same_kind(&actual, &formal))?;
            for (wing, value) in edits {
                let value = recheck_any(compiler, subject, value)?;
                let alike = actual == formal && value.actual == value.formal;
                let axis = write_into(compiler, &mut actual, wing, &value.actual)?;
                if alike {
                    formal.clone_from(&actual);
                } else {
                    agree(axis == write_into(compiler, &mut formal, wing, &value.formal)?)?;
                }
            }
            let caller = || subject.actual.clone();
            let actual = product_of(compiler, &caller, actual)?;
            Both { actual, formal: compiler.with_checking(false, |compiler| product_of(compiler, &caller, formal))? }
        }
        _ => return Err(CompileError::silent()),
    };
    nest::check(compiler, goal, &product.actual)?;
    Ok(product)
}

/// [`recheck_edits`], for what a call expands to.
#[inline(never)]
fn recheck_call(compiler: &mut Compiler, subject: &Both, goal: &Type, call: CallSyntax) -> Result<Both> {
    let door = recheck_any(compiler, subject, call.door)?;
    if door.actual.is_void() {
        return Err(CompileError::new("mull-none"));
    }
    let actual = Invocation::start(compiler, &subject.actual, &door.actual, call)?;
    let formal = Invocation::start(compiler, &subject.formal, &door.formal, call)?;
    let (mut actual, mut formal) = actual.zip(formal).ok_or_else(CompileError::silent)?;
    agree(is_same_kind(actual.referent(), formal.referent()))?;
    for argument in call.arguments {
        let value = recheck_any(compiler, subject, argument)?;
        actual.give(compiler, value.actual)?;
        formal.give(compiler, value.formal)?;
    }
    let caller = || Type::cell(door.actual.clone(), subject.actual.clone());
    let actual = actual.finish(compiler, &caller)?;
    let formal = compiler.with_checking(false, |compiler| formal.finish(compiler, &caller))?;
    nest::check(compiler, goal, &actual)?;
    Ok(Both { actual, formal })
}

fn is_same_kind(actual: &Referent, formal: &Referent) -> bool {
    match (actual, formal) {
        (Referent::Leg(_), Referent::Leg(_)) => true,
        (Referent::Arm(actual_axis, _), Referent::Arm(formal_axis, _)) => actual_axis == formal_axis,
        _ => false,
    }
}

fn agree(same: bool) -> Result<()> {
    if same { Ok(()) } else { Err(CompileError::silent()) }
}
