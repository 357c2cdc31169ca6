//! The type of an expression, with nothing checked and no code made (`+play`).

use super::call::{self, CallSyntax};
use super::edits;
use crate::aura::draft;
use crate::intern::Interned;
use crate::noun::{Noun, Term, View};
use crate::syntax::ast::{Chapters, Hoon, HoonKind, Label, Limb, Namespace, Note, TermMap};
use crate::syntax::noun_form::NounForm;
use crate::types::refine::refine;
use crate::types::{
    Battery, CompileError, Compiler, CoreShapeData, CoreTraits, Result, TraceLine, Tracing, Type, TypeKind, Variance,
    Wetness, wing,
};

/// The type of an expression, worked out without a look in the cache.
pub(crate) fn anew(compiler: &mut Compiler, subject: &Type, hoon: &Hoon) -> Result<Type> {
    compiler.with_checking(false, |compiler| type_of(compiler, subject, hoon))
}

/// The same, once checking is off.
pub(super) fn type_of(compiler: &mut Compiler, subject: &Type, hoon: &Hoon) -> Result<Type> {
    use HoonKind::*;
    compiler
        .step(|compiler| match hoon.kind() {
            Cell(head, tail) | WithType(head, tail) => {
                Ok(Type::cell(type_of(compiler, subject, head)?, type_of(compiler, subject, tail)?))
            }
            Constant(aura, value) => constant_type(compiler, aura, value),
            Literal(aura, value) => literal_type(compiler, aura, value),
            Core(name, chapters) => Ok(core_type(subject, name, Wetness::Dry, Battery::Unknown, chapters)),
            WetCore(name, chapters) => Ok(core_type(subject, name, Wetness::Wet, Battery::Unknown, chapters)),
            Name(name) => edits::infer(compiler, subject, &[Limb::Name(name.clone())], &[]),
            Axis(axis) => wing::leg_at(compiler, subject, axis),
            Wing(wing) => edits::infer(compiler, subject, wing, &[]),
            Edit(wing, edits) => edits::infer(compiler, subject, wing, edits),
            Increment(_) => Ok(Type::any_atom()),
            Nock(..) | Formula(_) => Ok(Type::any()),
            Equals(..) | IsCell(_) | Fits(..) | MatchesSkin(..) => Ok(Type::flag()),
            Crash | Unreachable(_) => Ok(Type::void()),
            Precompiled(product, _) => precompiled_type(product),
            Scry(spec, _) | FromVase(spec, _) => compiler.infer_example(subject, spec),
            CastByExample(source, _) | Quote(source, _) | Fold(source) | HintBefore(_, source) => {
                type_of(compiler, subject, source)
            }
            ToIron(core) | ToZinc(core) | ToLead(core) => {
                let product = type_of(compiler, subject, core)?;
                compiler.restrict_cores(&product, variance_of(hoon))
            }
            LabelSubject(label) => Ok(Type::face(label.clone(), subject.clone())),
            Annotated(note, body) => Ok(annotated(subject, note, type_of(compiler, subject, body)?)),
            Traced(spot, body) => type_of(compiler, subject, body).under(|| TraceLine::Spot(spot.clone())),
            TraceType(shown, body) => {
                type_of(compiler, subject, body).map_err(|error| showing_type(compiler, error, subject, shown))
            }
            With(inner, body) | ReversedWith(body, inner) => {
                let inner = type_of(compiler, subject, inner)?;
                type_of(compiler, &inner, body)
            }
            Push(value, body) => {
                let pushed = Type::cell(type_of(compiler, subject, value)?, subject.clone());
                type_of(compiler, &pushed, body)
            }
            Expose(bridge, body) => type_of(compiler, &exposing(subject, bridge), body),
            If(test, yes, no) => {
                let (if_yes, if_no) = (refine(compiler, subject, test, true)?, refine(compiler, subject, test, false)?);
                let mut branch = |subject: Type, body| {
                    if subject.is_void() { Ok(subject) } else { type_of(compiler, &subject, body) }
                };
                let products = [branch(if_yes, yes)?, branch(if_no, no)?];
                compiler.union(products)
            }
            IfMissing(wings, missing, present) => {
                let chosen = if wing::can_resolve(compiler, subject, wings)? { present } else { missing };
                type_of(compiler, subject, chosen)
            }
            _ => match CallSyntax::of(hoon) {
                Some(call) => call::infer(compiler, subject, call),
                None => {
                    let expanded = expansion(compiler, hoon)?;
                    type_of(compiler, subject, &expanded)
                }
            },
        })
        .within(hoon)
}

/// The expansion of a rune that is not a core form.
pub(super) fn expansion(compiler: &mut Compiler, hoon: &Hoon) -> Result<Hoon> {
    compiler.expander().lower(hoon)?.ok_or_else(|| CompileError::new("mint-open"))
}

/// Adds the type that `~!` asks for to the trace of an error.
pub(super) fn showing_type(compiler: &mut Compiler, error: CompileError, subject: &Type, shown: &Hoon) -> CompileError {
    adding_type(compiler, error, subject, shown, TraceLine::Type)
}

pub(super) fn adding_type(
    compiler: &mut Compiler,
    error: CompileError,
    subject: &Type,
    shown: &Hoon,
    frame: fn(Type) -> TraceLine,
) -> CompileError {
    if matches!(error, CompileError::Limit(_)) {
        return error;
    }
    match compiler.infer(subject, shown) {
        Ok(shown) => error.under(frame(shown)),
        // This is what real Hoon prints for a frame that crashes.
        Err(_) => error.under_message("####"),
    }
}

pub(super) fn constant_type(compiler: &mut Compiler, aura: &Term, value: &Noun) -> Result<Type> {
    match value.view() {
        View::Atom(atom) => Ok(TypeKind::Atom(aura.clone(), Some(atom.clone())).into()),
        View::Cell(head, tail) => compiler.step(|compiler| {
            Ok(Type::cell(constant_type(compiler, aura, head)?, constant_type(compiler, aura, tail)?))
        }),
    }
}

pub(super) fn literal_type(compiler: &mut Compiler, aura: &Term, value: &Noun) -> Result<Type> {
    if value.is_cell() {
        constant_type(compiler, aura, value)
    } else if aura.is_text("n") {
        value.is_zero().then(Type::null).ok_or_else(CompileError::silent)
    } else if aura.is_text("f") {
        value.as_loobean().map(|_| Type::flag()).ok_or_else(CompileError::silent)
    } else if compiler.dialect().is_draft() && aura.is_text("t") && matches!(value.as_u64(), Some(1..=0xff)) {
        Ok(TypeKind::Atom(draft::CHARACTER.into(), None).into())
    } else {
        Ok(TypeKind::Atom(aura.clone(), None).into())
    }
}

/// The type of a new, gold core whose payload is the subject.
pub(super) fn core_type(
    subject: &Type,
    name: &Option<Term>,
    wetness: Wetness,
    battery: Battery,
    chapters: &Chapters,
) -> Type {
    let traits = CoreTraits { name: name.clone(), wetness, variance: Variance::Gold };
    Type::core(
        subject.clone(),
        CoreShapeData { traits, context: subject.clone(), battery, chapters: chapters.clone() }.into(),
    )
}

/// The variance that `^|`, `^&` or `^?` gives.
pub(super) fn variance_of(hoon: &Hoon) -> Variance {
    match hoon.kind() {
        HoonKind::ToIron(_) => Variance::Iron,
        HoonKind::ToZinc(_) => Variance::Zinc,
        _ => Variance::Lead,
    }
}

pub(super) fn annotated(subject: &Type, note: &Note, product: Type) -> Type {
    Type::annotated((subject.clone(), note.clone()).into(), product)
}

/// The subject under `=,` (`+busk`).
pub(super) fn exposing(subject: &Type, bridge: &Hoon) -> Type {
    let namespace = Interned::new(Namespace { aliases: TermMap::default(), bridges: vec![bridge.clone()] });
    TypeKind::Face(Label::Namespace(namespace), subject.clone()).into()
}

pub(super) fn precompiled_type(noun: &Noun) -> Result<Type> {
    Type::from_noun(noun).ok_or_else(|| CompileError::new("hand-type"))
}
