//! Checking an expression and making its formula (`+mint`).
//!
//! The goal is the type that the product must nest in. It is passed inwards where it can be, so that an error names the
//! branch at fault, and it never changes what is inferred.

use super::call::{self, CallSyntax};
use super::infer::{
    adding_type, annotated, constant_type, exposing, literal_type, precompiled_type, showing_type, variance_of,
};
use super::membership::{skin_test, type_test};
use super::{alias, constant, core, edits};
use crate::expand::HOON_VERSION;
use crate::noun::axis::Axis;
use crate::noun::{Atom, Noun};
use crate::syntax::ast::{Hint, Hoon, HoonKind, Limb, Skin, Spec, Wing};
use crate::syntax::noun_form::NounForm;
use crate::types::refine::refine;
use crate::types::state::audit;
use crate::types::{
    Access, CompileError, Compiler, Location, Referent, Resolved, Result, TraceLine, Tracing, Type, Wetness, nest, wing,
};
use crate::{cell, formula};

/// The type and formula of an expression whose product must nest in `goal`.
pub(super) fn compile(compiler: &mut Compiler, subject: &Type, goal: &Type, hoon: &Hoon) -> Result<(Type, Noun)> {
    compiler
        .step(|compiler| match hoon.kind() {
            HoonKind::Traced(spot, body) => {
                let compiled = audit::at_spot(compiler, spot, |compiler| compile(compiler, subject, goal, body));
                let (product, code) = compiled.under(|| TraceLine::Spot(spot.clone()))?;
                Ok((product, cell![11, cell!["spot", formula::constant(spot.to_noun())], code]))
            }
            _ if !subject.is_void() => compile_rune(compiler, subject, goal, hoon),
            // Code that can never run is an error, unless it is there to say so.
            HoonKind::Crash | HoonKind::Unreachable(_) => Ok((Type::void(), formula::crash())),
            _ if compiler.checking => Err(CompileError::new("mint-vain")),
            _ => Ok((Type::void(), formula::crash())),
        })
        .within(hoon)
}

/// A product, once it is known to meet the goal (`+nice`).
pub(super) fn meeting(compiler: &mut Compiler, goal: &Type, product: Type) -> Result<Type> {
    nest::check(compiler, goal, &product).under_message("mint-nice")?;
    Ok(product)
}

pub(super) fn compile_any(compiler: &mut Compiler, subject: &Type, hoon: &Hoon) -> Result<(Type, Noun)> {
    compile(compiler, subject, &Type::any(), hoon)
}

fn code_of(compiler: &mut Compiler, subject: &Type, hoon: &Hoon) -> Result<Noun> {
    Ok(compile_any(compiler, subject, hoon)?.1)
}

fn compile_rune(compiler: &mut Compiler, subject: &Type, goal: &Type, hoon: &Hoon) -> Result<(Type, Noun)> {
    use HoonKind::*;
    match hoon.kind() {
        Cell(head, tail) => {
            let ((head, head_code), (tail, tail_code)) =
                (compile_any(compiler, subject, head)?, compile_any(compiler, subject, tail)?);
            Ok((meeting(compiler, goal, Type::cell(head, tail))?, formula::pair(head_code, tail_code)))
        }
        Name(name) => edits::compile(compiler, subject, goal, &[Limb::Name(name.clone())], &[]),
        Axis(axis) => {
            let leg = wing::leg_at(compiler, subject, axis)?;
            nest::check(compiler, goal, &leg).map(|()| (leg, formula::part(axis)))
        }
        Wing(wing) => edits::compile(compiler, subject, goal, wing, &[]),
        Edit(wing, edits) => edits::compile(compiler, subject, goal, wing, edits),
        With(inner, body) | ReversedWith(body, inner) => {
            let (inner, first) = compile_any(compiler, subject, inner)?;
            let (product, then) = compile(compiler, &inner, goal, body)?;
            Ok((product, alias::compose(first, then)?))
        }
        Push(value, body) => {
            let (value, code) = compile_any(compiler, subject, value)?;
            let (product, then) = compile(compiler, &Type::cell(value, subject.clone()), goal, body)?;
            Ok((product, alias::compose(formula::push(code), then)?))
        }
        If(test, yes, no) => compile_if(compiler, subject, goal, test, [yes, no]),
        CastByExample(example, value) => {
            let product = compiler.infer(subject, example)?;
            let product = meeting(compiler, goal, product)?;
            Ok((product.clone(), compile(compiler, subject, &product, value)?.1))
        }
        Core(name, chapters) => core::compile(compiler, subject, goal, name, Wetness::Dry, chapters),
        WetCore(name, chapters) => core::compile(compiler, subject, goal, name, Wetness::Wet, chapters),
        Fold(value) => {
            let (product, code) = compile(compiler, subject, goal, value)?;
            Ok((product, constant::fold(compiler, subject, &code)?.map_or(code, formula::constant)))
        }
        LabelSubject(label) => Ok((Type::face(label.clone(), subject.clone()), formula::part(&Atom::ONE))),
        Annotated(note, body) => {
            let (product, code) = compile(compiler, subject, goal, body)?;
            Ok((annotated(subject, note, product), code))
        }
        Expose(bridge, body) => compile(compiler, &exposing(subject, bridge), goal, body),
        IfMissing(wings, missing, present) => {
            let chosen = if wing::can_resolve(compiler, subject, wings)? { present } else { missing };
            compile(compiler, subject, goal, chosen)
        }
        _ => match CallSyntax::of(hoon) {
            Some(call) => call::compile(compiler, subject, goal, hoon, call),
            None => match compiler.expander().lower(hoon)? {
                Some(expanded) => compile(compiler, subject, goal, &expanded),
                None => compile_operation(compiler, subject, goal, hoon),
            },
        },
    }
}

/// The remaining core forms. They are apart so that the common ones above recurse with a small stack frame.
#[inline(never)]
fn compile_operation(compiler: &mut Compiler, subject: &Type, goal: &Type, hoon: &Hoon) -> Result<(Type, Noun)> {
    use HoonKind::*;
    Ok(match hoon.kind() {
        Constant(aura, value) => {
            audit::check_literal(compiler, aura, value)?;
            let product = constant_type(compiler, aura, value)?;
            (meeting(compiler, goal, product)?, formula::constant(value))
        }
        Literal(aura, value) => {
            audit::check_literal(compiler, aura, value)?;
            let product = literal_type(compiler, aura, value)?;
            (meeting(compiler, goal, product)?, formula::constant(value))
        }
        Increment(value) => (
            meeting(compiler, goal, Type::any_atom())?,
            cell![4, compile(compiler, subject, &Type::any_atom(), value)?.1],
        ),
        Nock(inner, code) => (
            meeting(compiler, goal, Type::any())?,
            cell![2, code_of(compiler, subject, inner)?, code_of(compiler, subject, code)?],
        ),
        Equals(left, right) => (
            meeting(compiler, goal, Type::flag())?,
            cell![5, code_of(compiler, subject, left)?, code_of(compiler, subject, right)?],
        ),
        IsCell(value) => (meeting(compiler, goal, Type::flag())?, cell![3, code_of(compiler, subject, value)?]),
        Fits(example, wing) => {
            (meeting(compiler, goal, Type::flag())?, compile_fits(compiler, subject, example, wing)?)
        }
        MatchesSkin(skin, wing) => {
            (meeting(compiler, goal, Type::flag())?, compile_skin_match(compiler, subject, skin, wing)?)
        }
        Scry(spec, path) => {
            let (product, _) = compile(compiler, subject, goal, &Bunt(spec.clone()).into())?;
            let expected = cell![Noun::small(HOON_VERSION), product.noun()];
            (product, cell![12, formula::constant(expected), code_of(compiler, subject, path)?])
        }
        ToIron(core) | ToZinc(core) | ToLead(core) => {
            let (product, code) = compile(compiler, subject, goal, core)?;
            let product = compiler.restrict_cores(&product, variance_of(hoon))?;
            (meeting(compiler, goal, product)?, code)
        }
        HintBefore(hint, body) => {
            let (product, code) = compile(compiler, subject, goal, body)?;
            let hint = match hint {
                Hint::Static(tag) => tag.into(),
                Hint::Dynamic(tag, clue) => cell![tag, code_of(compiler, subject, clue)?],
            };
            (product, cell![11, hint, code])
        }
        TraceType(shown, body) => {
            compile(compiler, subject, goal, body).map_err(|error| showing_type(compiler, error, subject, shown))?
        }
        Quote(example, quoted) => {
            let product = compiler.infer(subject, example)?;
            (meeting(compiler, goal, product)?, formula::constant(quoted.noun()))
        }
        Formula(body) => {
            let product = meeting(compiler, goal, Type::any())?;
            (
                product,
                formula::constant(compiler.with_checking(false, |compiler| compile(compiler, subject, goal, body))?.1),
            )
        }
        WithType(example, value) => {
            let (product, code) = compile_any(compiler, subject, value)?;
            let (type_of_types, _) = compile_any(compiler, subject, example)?;
            let both = meeting(compiler, goal, Type::cell(type_of_types, product.clone()))?;
            (both, formula::pair(formula::constant(compiler.settle(&product)?.noun()), code))
        }
        FromVase(spec, vase) => {
            let product = compiler.infer_example(subject, spec)?;
            (meeting(compiler, goal, product)?, code_of(compiler, subject, &checked_unwrapping(spec, vase))?)
        }
        Precompiled(product, code) => (precompiled_type(product)?, code.clone()),
        Unreachable(value) if compiler.checking => {
            let error = CompileError::new("mint-lost");
            return Err(adding_type(compiler, error, subject, value, |lost| TraceLine::LabelledType("lost", lost)));
        }
        Unreachable(_) | Crash => (Type::void(), formula::crash()),
        _ => return Err(CompileError::new("mint-open")),
    })
}

#[inline(never)]
fn compile_if(
    compiler: &mut Compiler,
    subject: &Type,
    goal: &Type,
    test: &Hoon,
    [yes, no]: [&Hoon; 2],
) -> Result<(Type, Noun)> {
    let (_, test_code) = compile(compiler, subject, &Type::flag(), test)?;
    let (if_yes, if_no) = (refine(compiler, subject, test, true)?, refine(compiler, subject, test, false)?);
    let (yes, yes_code) = compile(compiler, &if_yes, goal, yes)?;
    let (no, no_code) = compile(compiler, &if_no, goal, no)?;
    // A test whose answer is known is still run, in a hint, because it may crash.
    let after_test = |code| cell![11, cell!["toss", &test_code], code];
    let code = match (if_yes.is_void(), if_no.is_void()) {
        (true, true) => formula::crash(),
        (true, false) => after_test(no_code),
        (false, true) => after_test(yes_code),
        (false, false) => formula::branch(test_code, yes_code, no_code),
    };
    Ok((compiler.union([yes, no])?, code))
}

fn compile_fits(compiler: &mut Compiler, subject: &Type, example: &Hoon, wing: &Wing) -> Result<Noun> {
    let pattern = compiler.infer(subject, example)?;
    let test = match wing::resolve(compiler, subject, Access::Read, wing)? {
        Resolved::Located(location @ Location { referent: Referent::Leg(_), .. }) => {
            type_test(compiler, &pattern, &location.axis())
        }
        computed => (alias::read(compiler, subject, computed))
            .and_then(|(_, code)| Ok(cell![7, code, type_test(compiler, &pattern, &Axis::ONE)?])),
    };
    test.under(|| TraceLine::TestedWing(wing.clone()))
}

fn compile_skin_match(compiler: &mut Compiler, subject: &Type, skin: &Skin, wing: &Wing) -> Result<Noun> {
    let (known, axis) = resolve_tested_leg(compiler, subject, wing)?;
    skin_test(compiler, subject, &known, skin, &axis)
}

/// What `?#` tests. The extra limb makes an arm stand for its core.
pub(super) fn resolve_tested_leg(compiler: &mut Compiler, subject: &Type, wing: &Wing) -> Result<(Type, Axis)> {
    wing::resolve_leg(compiler, subject, &[&[Limb::axis(1)], wing.as_slice()].concat())
}

/// `?:((levi -:!>(*spec) -:vase) +:vase !!)`
fn checked_unwrapping(spec: &Spec, vase: &Hoon) -> Hoon {
    let half = |whole: Hoon, axis| Hoon::new(HoonKind::With(whole, HoonKind::Axis(Axis::small(axis)).into()));
    let wanted = HoonKind::ToVase(HoonKind::Bunt(spec.clone()).into()).into();
    let test = HoonKind::Call(HoonKind::Name("levi".into()).into(), vec![half(wanted, 2), half(vase.clone(), 2)]);
    HoonKind::If(test.into(), half(vase.clone(), 3), HoonKind::Crash.into()).into()
}
