//! Matching a value against a skin, as `?#` does (`+ar`): the type on each side of the test.

use super::edit::Replacement;
use super::nest::{self, is_empty};
use super::refine::{intersect, subtract};
use super::rewrite::{map_inside, unfold};
use super::state::{Visited, audit};
use super::{CompileError, Compiler, Objection, Result, Type, TypeKind};
use crate::aura::{self, Dialect, draft};
use crate::noun::{Atom, Term};
use crate::syntax::ast::{Base, HoonKind, Label, Limb, Note, Skin, SkinKind, Spec, SpecKind, Wing};

/// A skin with its abbreviations spelled out.
pub(crate) enum SkinForm {
    Anything,
    Nothing,
    Flag,
    AnyAtom(Term),
    Constant(Term, Atom),
    Cell(Skin, Skin),
    /// A trace position, which has no effect.
    Same(Skin),
    Named(Term, Skin),
    Documented(Note, Skin),
    Within(Wing, Skin),
    Cast(Spec, Skin),
    StripFaces(u64),
}

impl SkinForm {
    pub(crate) fn of(skin: &Skin) -> SkinForm {
        match skin.kind().clone() {
            // Here a bare name is a mold, not a face.
            SkinKind::Name(name) => {
                SkinForm::Cast(SpecKind::Reference(vec![Limb::Name(name)], vec![]).into(), any_skin())
            }
            SkinKind::Base(Base::Noun) => SkinForm::Anything,
            SkinKind::Base(Base::Void) => SkinForm::Nothing,
            SkinKind::Base(Base::Flag) => SkinForm::Flag,
            SkinKind::Base(Base::Null) => SkinForm::Constant("n".into(), Atom::ZERO),
            SkinKind::Base(Base::Cell) => SkinForm::Cell(any_skin(), any_skin()),
            SkinKind::Base(Base::Atom(aura)) => SkinForm::AnyAtom(aura),
            SkinKind::Constant(aura, value) => SkinForm::Constant(aura, value),
            SkinKind::Cell(head, tail) => SkinForm::Cell(head, tail),
            SkinKind::Traced(_, inner) => SkinForm::Same(inner),
            SkinKind::Named(name, inner) => SkinForm::Named(name, inner),
            SkinKind::Documented(help, inner) => SkinForm::Documented(Note::Help(help), inner),
            SkinKind::Within(wing, inner) => SkinForm::Within(wing, inner),
            SkinKind::Cast(spec, inner) => SkinForm::Cast(spec, inner),
            SkinKind::StripFaces(depth) => SkinForm::StripFaces(depth),
        }
    }
}

fn any_skin() -> Skin {
    SkinKind::Base(Base::Noun).into()
}

fn flag_skin(yes: bool) -> Skin {
    SkinKind::Constant("f".into(), Atom::small(u32::from(!yes))).into()
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum KnownFaces {
    Keep,
    Drop,
}

/// [`keep_matching`] or [`drop_matching`].
type Narrowing = fn(&mut Compiler, &Type, &Type, &Skin) -> Result<Type>;

/// The values of `known` that match (`+gain:ar`).
pub(super) fn keep_matching(compiler: &mut Compiler, subject: &Type, known: &Type, skin: &Skin) -> Result<Type> {
    compiler.step(|compiler| match SkinForm::of(skin) {
        SkinForm::Nothing => Ok(Type::void()),
        // `=/(a b=1 ?>(?#(* a) a))` gives `b=1`.
        SkinForm::Anything => Ok(if is_empty(compiler, known)? { Type::void() } else { known.clone() }),
        // `=/(a ^-(* 0) ?>(?#(? a) a))` gives `%.y`.
        SkinForm::Flag => {
            let yes = keep_matching(compiler, subject, known, &flag_skin(true))?;
            Ok(Type::union([yes, keep_matching(compiler, subject, known, &flag_skin(false))?]))
        }
        // Unlike `?=`, this drops the value's own faces: `=/(a b=1 ?>(?#(@ a) a))` gives `1`.
        SkinForm::AnyAtom(aura) => map_cases(compiler, known, KnownFaces::Drop, &mut |compiler, case| {
            matching_atom(compiler, case, &aura, None)
        }),
        // `=/(a ^-(* %x) ?>(?#(%x a) a))` has the type `%x`.
        SkinForm::Constant(aura, value) => map_cases(compiler, known, KnownFaces::Drop, &mut |compiler, case| {
            matching_atom(compiler, case, &aura, Some(&value))
        }),
        // `=/(a ^-(* [1 2]) ?>(?#([@ *] a) a))` has the type `[@ *]`.
        SkinForm::Cell(head, tail) => {
            map_cases(compiler, known, KnownFaces::Drop, &mut |compiler, case| match case.kind() {
                TypeKind::Atom(..) => Ok(Type::void()),
                _ => narrow_halves(compiler, subject, case, [&head, &tail], keep_matching),
            })
        }
        SkinForm::Same(inner) => keep_matching(compiler, subject, known, &inner),
        // `=/(a 1 ?>(?#(b=@ a) a))` gives `b=1`.
        SkinForm::Named(name, inner) => {
            Ok(Type::face(Label::Name(name), keep_matching(compiler, subject, known, &inner)?))
        }
        SkinForm::Documented(note, inner) => {
            Ok(Type::annotated((subject.clone(), note).into(), keep_matching(compiler, subject, known, &inner)?))
        }
        SkinForm::Within(wing, inner) => {
            let scope = compiler.infer(subject, &HoonKind::Wing(wing).into())?;
            keep_matching(compiler, &scope, known, &inner)
        }
        // A mold is not tested for; the value must already fit it: `=/(a 1 ?>(?#(tape a) a))` fails with `nest-fail`.
        SkinForm::Cast(spec, inner) => {
            let wanted = checked_cast(compiler, subject, known, &spec, &inner, keep_matching)?;
            intersect(compiler, known, &wanted)
        }
        // Real Hoon applies the same skin again, and so never finishes.
        SkinForm::StripFaces(depth) => {
            let wing = vec![Limb::STRIP_FACE; usize::from(depth > 0)];
            let stripped = compiler.infer(known, &HoonKind::Wing(wing).into())?;
            keep_matching(compiler, subject, &stripped, skin)
        }
    })
}

/// The values of `known` that may fail to match (`+lose:ar`).
pub(super) fn drop_matching(compiler: &mut Compiler, subject: &Type, known: &Type, skin: &Skin) -> Result<Type> {
    compiler.step(|compiler| match SkinForm::of(skin) {
        // `=/(a 1 ?<(?#(* a) a))` fails with `mint-vain`.
        SkinForm::Anything => Ok(Type::void()),
        SkinForm::Nothing | SkinForm::StripFaces(_) => Ok(known.clone()),
        // `=/(a & ?<(?#(? a) a))` fails with `mint-vain`.
        SkinForm::Flag => {
            let not_yes = drop_matching(compiler, subject, known, &flag_skin(true))?;
            drop_matching(compiler, subject, &not_yes, &flag_skin(false))
        }
        // `=/(a ^-(* [1 2]) ?<(?#(@ a) a))` has the type `[* *]`.
        SkinForm::AnyAtom(_) => map_cases(compiler, known, KnownFaces::Keep, &mut |_, case| match case.kind() {
            TypeKind::Noun => Ok(Type::any_cell()),
            TypeKind::Atom(..) => Ok(Type::void()),
            _ => Ok(case.clone()),
        }),
        // `=/(a *?(%x %y) ?<(?#(%x a) a))` has the type `%y`.
        SkinForm::Constant(_, value) => {
            map_cases(compiler, known, KnownFaces::Keep, &mut |_, case| match case.kind() {
                TypeKind::Atom(_, Some(constant)) if *constant == value => Ok(Type::void()),
                _ => Ok(case.clone()),
            })
        }
        SkinForm::Cell(head, tail) => {
            map_cases(compiler, known, KnownFaces::Drop, &mut |compiler, case| match case.kind() {
                // `=/(a ^-(* 1) ?<(?#(^ a) a))` has the type `@`.
                TypeKind::Noun if head == any_skin() && tail == any_skin() => Ok(Type::any_atom()),
                // Either half may fail, or both: `=/(a [*?(%x %y) 1] ?<(?#([%x @] a) a))` has the type `[%y @ud]`.
                TypeKind::Cell(old_head, old_tail) => {
                    let new_head = drop_matching(compiler, subject, old_head, &head)?;
                    let new_tail = drop_matching(compiler, subject, old_tail, &tail)?;
                    let failures = [(&new_head, &new_tail), (&new_head, old_tail), (old_head, &new_tail)];
                    Ok(Type::union(failures.map(|(head, tail)| Type::cell(head.clone(), tail.clone()))))
                }
                TypeKind::Core(..) => narrow_halves(compiler, subject, case, [&head, &tail], drop_matching),
                _ => Ok(case.clone()),
            })
        }
        SkinForm::Same(inner) | SkinForm::Named(_, inner) | SkinForm::Documented(_, inner) => {
            drop_matching(compiler, subject, known, &inner)
        }
        SkinForm::Within(wing, inner) => {
            let scope = compiler.infer(subject, &HoonKind::Wing(wing).into())?;
            drop_matching(compiler, &scope, known, &inner)
        }
        SkinForm::Cast(spec, inner) => {
            let wanted = checked_cast(compiler, subject, known, &spec, &inner, drop_matching)?;
            subtract(compiler, known, &wanted)
        }
    })
}

fn checked_cast(
    compiler: &mut Compiler,
    subject: &Type,
    known: &Type,
    spec: &Spec,
    inner: &Skin,
    narrow: Narrowing,
) -> Result<Type> {
    let wanted = compiler.infer_example(subject, spec)?;
    let narrowed = narrow(compiler, subject, known, inner)?;
    nest::require(compiler, &wanted, &narrowed)?;
    Ok(wanted)
}

/// Narrows both halves of a cell, a core or `*`. Real Hoon takes a core's payload for its head here.
fn narrow_halves(
    compiler: &mut Compiler,
    subject: &Type,
    case: &Type,
    [head, tail]: [&Skin; 2],
    narrow: Narrowing,
) -> Result<Type> {
    let (known_head, known_tail) = match case.kind() {
        TypeKind::Cell(head, tail) => (head.clone(), tail.clone()),
        TypeKind::Core(payload, _) => (payload.clone(), Type::any()),
        _ => (Type::any(), Type::any()),
    };
    let new_head = narrow(compiler, subject, &known_head, head)?;
    match (case.kind(), tail.kind()) {
        _ if new_head.is_void() => Ok(new_head),
        (TypeKind::Core(_, shape), SkinKind::Name(name)) if name.is_text("noun") => {
            Ok(Type::core(new_head, shape.clone()))
        }
        _ => Ok(Type::cell(new_head, narrow(compiler, subject, &known_tail, tail)?)),
    }
}

/// Converts each atom, cell, core or `*` that a type is a union of.
fn map_cases(compiler: &mut Compiler, whole: &Type, faces: KnownFaces, convert: &mut Replacement) -> Result<Type> {
    map_cases_within(compiler, whole, faces, convert, &Visited::NOTHING)
}

fn map_cases_within(
    compiler: &mut Compiler,
    whole: &Type,
    faces: KnownFaces,
    convert: &mut Replacement,
    holds: &Visited<&Type>,
) -> Result<Type> {
    compiler.step(|compiler| match whole.kind() {
        TypeKind::Void => Ok(Type::void()),
        TypeKind::Noun | TypeKind::Atom(..) | TypeKind::Cell(..) | TypeKind::Core(..) => convert(compiler, whole),
        TypeKind::Face(_, inner) if faces == KnownFaces::Drop => {
            map_cases_within(compiler, inner, faces, convert, holds)
        }
        TypeKind::Face(..) | TypeKind::Annotated(..) | TypeKind::Union(_) => {
            map_inside(compiler, whole, |compiler, inner| map_cases_within(compiler, inner, faces, convert, holds))
        }
        TypeKind::Hold(..) if holds.contains(&whole, compiler.budget)? => Ok(Type::void()),
        TypeKind::Hold(..) => {
            let unfolded = unfold(compiler, whole)?;
            map_cases_within(compiler, &unfolded, faces, convert, &holds.and(whole))
        }
    })
}

/// The part of one case that is an atom of this aura, or this very atom.
fn matching_atom(compiler: &mut Compiler, case: &Type, aura: &Term, value: Option<&Atom>) -> Result<Type> {
    match case.kind() {
        TypeKind::Noun => Ok(TypeKind::Atom(aura.clone(), value.cloned()).into()),
        TypeKind::Atom(_, Some(constant)) if value.is_some_and(|value| value != constant) => Ok(Type::void()),
        // Unlike `?=`, this minds the aura: `=/(a 1 ?>(?#(@t a) a))` fails with `atom-mismatch`.
        TypeKind::Atom(known, constant) => {
            let objection = || Objection::Nesting { need: aura.clone(), have: known.clone() };
            let aura = match compiler.dialect() {
                Dialect::Hoon136 if aura::fits(aura, known) => aura.max(known).clone(),
                Dialect::Uip0107 if draft::are_compatible(aura, known) || audit::forgives(compiler, objection()) => {
                    draft::narrowed(known, aura)
                }
                _ => return Err(CompileError::new("atom-mismatch")),
            };
            Ok(TypeKind::Atom(aura, value.or(constant.as_ref()).cloned()).into())
        }
        _ => Ok(Type::void()),
    }
}
