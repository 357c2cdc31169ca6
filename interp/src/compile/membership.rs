//! The code that tests whether a noun belongs to a type or matches a skin: what `?=` and `?#` compile to.

use crate::noun::axis::{self, Axis, Side};
use crate::noun::{Noun, Term};
use crate::syntax::ast::{Base, Skin, SkinKind};
use crate::types::nest::{self, is_sure_to_match};
use crate::types::part::{HEAD, TAIL, part};
use crate::types::skin::SkinForm;
use crate::types::state::Visited;
use crate::types::{Access, CompileError, Compiler, Result, Tracing, Type, TypeKind, wing};
use crate::{cell, formula};

/// A formula that says whether the part of the subject at `axis` fits `pattern` (`+fish`).
pub(super) fn type_test(compiler: &mut Compiler, pattern: &Type, axis: &Axis) -> Result<Noun> {
    test_for(compiler, pattern, axis, &Visited::NOTHING)
}

fn test_for(compiler: &mut Compiler, pattern: &Type, axis: &Axis, holds: &Visited<&Type>) -> Result<Noun> {
    compiler.pay_for_axis(axis)?;
    compiler.step(|compiler| match pattern.kind() {
        TypeKind::Void => Ok(formula::flag(false)),
        // `=>(5 !=(?=(* .)))` gives `[1 0]`.
        TypeKind::Noun => Ok(formula::flag(true)),
        // Auras are not tested: `=>(5 !=(?=(@t .)))` gives `[6 [3 0 1] [1 1] 1 0]`.
        TypeKind::Atom(_, None) => Ok(formula::not(formula::is_cell(axis))),
        // `=>(5 !=(?=(%7 .)))` gives `[5 [1 7] 0 1]`.
        TypeKind::Atom(_, Some(value)) => Ok(formula::is_constant(value, axis)),
        // `=>(5 !=(?=([%7 *] .)))` gives `[6 [3 0 1] [5 [1 7] 0 2] 1 1]`.
        TypeKind::Cell(head, tail) => {
            let head = test_for(compiler, head, &axis::child(axis, Side::Head), holds)?;
            let tail = test_for(compiler, tail, &axis::child(axis, Side::Tail), holds)?;
            Ok(formula::and(formula::is_cell(axis), formula::and(head, tail)))
        }
        // `?=(gate .)` fails with `fish-core`.
        TypeKind::Core(..) => Err(CompileError::new("fish-core")),
        TypeKind::Face(_, inner) | TypeKind::Annotated(_, inner) => test_for(compiler, inner, axis, holds),
        TypeKind::Union(members) => {
            let tests =
                members.iter().map(|member| test_for(compiler, member, axis, holds)).collect::<Result<Vec<_>>>()?;
            Ok(tests.into_iter().rfold(formula::flag(false), |rest, test| formula::or(test, rest)))
        }
        // `?=(tape .)` fails with `fish-loop`.
        TypeKind::Hold(..) if holds.contains(&pattern, compiler.budget)? => Err(CompileError::new("fish-loop")),
        TypeKind::Hold(..) => {
            let unfolded = compiler.unfold(pattern)?;
            test_for(compiler, &unfolded, axis, &holds.and(pattern))
        }
    })
}

/// A formula that says whether the `known` value at `axis` matches a skin (`+fish:ar`). What the type settles is not
/// tested: `=>(5 !=(?#(@ .)))` gives `[1 0]`.
pub(super) fn skin_test(
    compiler: &mut Compiler,
    subject: &Type,
    known: &Type,
    skin: &Skin,
    axis: &Axis,
) -> Result<Noun> {
    compiler.pay_for_axis(axis)?;
    compiler.step(|compiler| match SkinForm::of(skin) {
        SkinForm::Anything | SkinForm::StripFaces(_) => Ok(formula::flag(true)),
        SkinForm::Nothing => Ok(formula::flag(false)),
        SkinForm::Flag if is_sure_to_match(compiler, &Type::flag(), known)? => Ok(formula::flag(true)),
        SkinForm::Flag => {
            let is_atom = skin_test(compiler, subject, known, &SkinKind::Base(Base::Atom(Term::ZERO)).into(), axis)?;
            let is = |yes| cell![5, formula::part(axis), formula::flag(yes)];
            Ok(formula::and(is_atom, formula::or(is(true), is(false))))
        }
        SkinForm::AnyAtom(_) => Ok(formula::not(cell_test(compiler, known, axis)?)),
        SkinForm::Constant(_, value) => {
            let is_sure = is_sure_to_match(compiler, &TypeKind::Atom(Term::ZERO, Some(value.clone())).into(), known)?;
            Ok(if is_sure { formula::flag(true) } else { formula::is_constant(&value, axis) })
        }
        SkinForm::Cell(..) if is_sure_to_match(compiler, &Type::any_atom(), known)? => Ok(formula::flag(false)),
        SkinForm::Cell(head, tail) => {
            let is_cell = cell_test(compiler, known, axis)?;
            let mut half = |skin, side, at| {
                let half = part(compiler, known, Access::Unrestricted, at)?;
                skin_test(compiler, subject, &half, skin, &axis::child(axis, side))
            };
            Ok(formula::and(is_cell, formula::and(half(&head, Side::Head, HEAD)?, half(&tail, Side::Tail, TAIL)?)))
        }
        SkinForm::Same(inner) | SkinForm::Named(_, inner) | SkinForm::Documented(_, inner) => {
            skin_test(compiler, subject, known, &inner, axis)
        }
        // Real Hoon moves the tested axis along with the scope.
        SkinForm::Within(scope, inner) => {
            let (scope, offset) =
                wing::resolve_leg(compiler, subject, &scope).under_message("%oops-guess-you-needed-feel-after-all")?;
            skin_test(compiler, &scope, known, &inner, &axis::join(axis, &offset))
        }
        SkinForm::Cast(spec, inner) => {
            let wanted = compiler.infer_example(subject, &spec)?;
            nest::require(compiler, &wanted, known)?;
            skin_test(compiler, subject, known, &inner, axis)
        }
    })
}

fn cell_test(compiler: &mut Compiler, known: &Type, axis: &Axis) -> Result<Noun> {
    Ok(if is_sure_to_match(compiler, &Type::any_atom(), known)? {
        formula::flag(false)
    } else if nest::nests(compiler, &Type::any_cell(), known)? {
        formula::flag(true)
    } else {
        formula::is_cell(axis)
    })
}
