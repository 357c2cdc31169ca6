//! Matching a value against a skin, as `?#` does (`+ar`): the test, and the type on each side of it.

use super::compiler::Visited;
use super::part::{HEAD, TAIL};
use super::{Access, CompileError, Compiler, Objection, Result, Traced, Type, TypeKind};
use crate::aura::{self, Dialect, draft};
use crate::noun::axis::{self, Axis, Side};
use crate::noun::{Atom, Noun, Term};
use crate::syntax::ast::{Base, HoonKind, Label, Limb, Note, Skin, SkinKind, Spec, SpecKind, Wing};
use crate::{cell, formula};

/// A skin with its abbreviations spelled out.
enum Pattern {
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

fn any_skin() -> Skin {
    SkinKind::Base(Base::Noun).into()
}

fn flag_skin(yes: bool) -> Skin {
    SkinKind::Constant("f".into(), Atom::small(u32::from(!yes))).into()
}

fn pattern(skin: &Skin) -> Pattern {
    match skin.kind().clone() {
        // Here a bare name is a mold, not a face.
        SkinKind::Name(name) => Pattern::Cast(SpecKind::Reference(vec![Limb::Name(name)], vec![]).into(), any_skin()),
        SkinKind::Base(Base::Noun) => Pattern::Anything,
        SkinKind::Base(Base::Void) => Pattern::Nothing,
        SkinKind::Base(Base::Flag) => Pattern::Flag,
        SkinKind::Base(Base::Null) => Pattern::Constant("n".into(), Atom::ZERO),
        SkinKind::Base(Base::Cell) => Pattern::Cell(any_skin(), any_skin()),
        SkinKind::Base(Base::Atom(aura)) => Pattern::AnyAtom(aura),
        SkinKind::Constant(aura, value) => Pattern::Constant(aura, value),
        SkinKind::Cell(head, tail) => Pattern::Cell(head, tail),
        SkinKind::Traced(_, inner) => Pattern::Same(inner),
        SkinKind::Named(name, inner) => Pattern::Named(name, inner),
        SkinKind::Documented(help, inner) => Pattern::Documented(Note::Help(help), inner),
        SkinKind::Within(wing, inner) => Pattern::Within(wing, inner),
        SkinKind::Cast(spec, inner) => Pattern::Cast(spec, inner),
        SkinKind::StripFaces(depth) => Pattern::StripFaces(depth),
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Faces {
    Keep,
    Drop,
}

/// [`Compiler::keep_matching`] or [`Compiler::drop_matching`].
type Narrowing<'compiler> = fn(&mut Compiler<'compiler>, &Type, &Type, &Skin) -> Result<Type>;

impl<'compiler> Compiler<'compiler> {
    /// A formula that says whether the `known` value at `axis` matches. What the type settles is not tested.
    pub(crate) fn skin_test(&mut self, subject: &Type, known: &Type, skin: &Skin, axis: &Axis) -> Result<Noun> {
        self.pay_for_axis(axis)?;
        self.step(|this| match pattern(skin) {
            Pattern::Anything | Pattern::StripFaces(_) => Ok(formula::flag(true)),
            Pattern::Nothing => Ok(formula::flag(false)),
            Pattern::Flag if this.is_sure_to_match(&Type::flag(), known)? => Ok(formula::flag(true)),
            Pattern::Flag => {
                let is_atom = this.skin_test(subject, known, &SkinKind::Base(Base::Atom(Term::ZERO)).into(), axis)?;
                let is = |yes| cell![5, formula::part(axis), formula::flag(yes)];
                Ok(formula::and(is_atom, formula::or(is(true), is(false))))
            }
            Pattern::AnyAtom(_) => Ok(formula::not(this.cell_test(known, axis)?)),
            Pattern::Constant(_, value)
                if this.is_sure_to_match(&TypeKind::Atom(Term::ZERO, Some(value.clone())).into(), known)? =>
            {
                Ok(formula::flag(true))
            }
            Pattern::Constant(_, value) => Ok(formula::is_constant(&value, axis)),
            Pattern::Cell(..) if this.is_sure_to_match(&Type::any_atom(), known)? => Ok(formula::flag(false)),
            Pattern::Cell(head, tail) => {
                let is_cell = this.cell_test(known, axis)?;
                let mut half = |skin, side, at| {
                    let part = this.part(known, Access::Unrestricted, at)?;
                    this.skin_test(subject, &part, skin, &axis::child(axis, side))
                };
                Ok(formula::and(is_cell, formula::and(half(&head, Side::Head, HEAD)?, half(&tail, Side::Tail, TAIL)?)))
            }
            Pattern::Same(inner) | Pattern::Named(_, inner) | Pattern::Documented(_, inner) => {
                this.skin_test(subject, known, &inner, axis)
            }
            // Real Hoon moves the tested axis along with the scope.
            Pattern::Within(wing, inner) => {
                let (scope, offset) =
                    this.resolve_leg(subject, &wing).under_message("%oops-guess-you-needed-feel-after-all")?;
                this.skin_test(&scope, known, &inner, &axis::join(axis, &offset))
            }
            Pattern::Cast(spec, inner) => {
                let wanted = this.infer_example(subject, &spec)?;
                this.require_nesting(&wanted, known)?;
                this.skin_test(subject, known, &inner, axis)
            }
        })
    }

    fn cell_test(&mut self, known: &Type, axis: &Axis) -> Result<Noun> {
        Ok(if self.is_sure_to_match(&Type::any_atom(), known)? {
            formula::flag(false)
        } else if self.nests(&Type::any_cell(), known)? {
            formula::flag(true)
        } else {
            formula::is_cell(axis)
        })
    }

    /// The values of `known` that match (`+gain:ar`).
    pub(super) fn keep_matching(&mut self, subject: &Type, known: &Type, skin: &Skin) -> Result<Type> {
        self.step(|this| match pattern(skin) {
            Pattern::Nothing => Ok(Type::void()),
            Pattern::Anything => Ok(if this.is_empty(known)? { Type::void() } else { known.clone() }),
            Pattern::Flag => {
                let yes = this.keep_matching(subject, known, &flag_skin(true))?;
                Ok(Type::union([yes, this.keep_matching(subject, known, &flag_skin(false))?]))
            }
            Pattern::AnyAtom(aura) => {
                this.map_cases(known, Faces::Drop, &mut |this, case| this.matching_atom(case, &aura, None))
            }
            Pattern::Constant(aura, value) => {
                this.map_cases(known, Faces::Drop, &mut |this, case| this.matching_atom(case, &aura, Some(&value)))
            }
            Pattern::Cell(head, tail) => this.map_cases(known, Faces::Drop, &mut |this, case| match case.kind() {
                TypeKind::Atom(..) => Ok(Type::void()),
                _ => this.narrow_halves(subject, case, [&head, &tail], Self::keep_matching),
            }),
            Pattern::Same(inner) => this.keep_matching(subject, known, &inner),
            Pattern::Named(name, inner) => {
                Ok(Type::face(Label::Name(name), this.keep_matching(subject, known, &inner)?))
            }
            Pattern::Documented(note, inner) => {
                Ok(Type::annotated((subject.clone(), note).into(), this.keep_matching(subject, known, &inner)?))
            }
            Pattern::Within(wing, inner) => {
                let scope = this.infer(subject, &HoonKind::Wing(wing).into())?;
                this.keep_matching(&scope, known, &inner)
            }
            Pattern::Cast(spec, inner) => {
                let wanted = this.checked_cast(subject, known, &spec, &inner, Self::keep_matching)?;
                this.intersect(known, &wanted)
            }
            // Real Hoon applies the same skin again, and so never finishes.
            Pattern::StripFaces(depth) => {
                let wing = vec![Limb::STRIP_FACE; usize::from(depth > 0)];
                let stripped = this.infer(known, &HoonKind::Wing(wing).into())?;
                this.keep_matching(subject, &stripped, skin)
            }
        })
    }

    /// The values of `known` that may fail to match (`+lose:ar`).
    pub(super) fn drop_matching(&mut self, subject: &Type, known: &Type, skin: &Skin) -> Result<Type> {
        self.step(|this| match pattern(skin) {
            Pattern::Anything => Ok(Type::void()),
            Pattern::Nothing | Pattern::StripFaces(_) => Ok(known.clone()),
            Pattern::Flag => {
                let not_yes = this.drop_matching(subject, known, &flag_skin(true))?;
                this.drop_matching(subject, &not_yes, &flag_skin(false))
            }
            Pattern::AnyAtom(_) => this.map_cases(known, Faces::Keep, &mut |_, case| match case.kind() {
                TypeKind::Noun => Ok(Type::any_cell()),
                TypeKind::Atom(..) => Ok(Type::void()),
                _ => Ok(case.clone()),
            }),
            Pattern::Constant(_, value) => this.map_cases(known, Faces::Keep, &mut |_, case| match case.kind() {
                TypeKind::Atom(_, Some(constant)) if *constant == value => Ok(Type::void()),
                _ => Ok(case.clone()),
            }),
            Pattern::Cell(head, tail) => this.map_cases(known, Faces::Drop, &mut |this, case| match case.kind() {
                TypeKind::Noun if head == any_skin() && tail == any_skin() => Ok(Type::any_atom()),
                TypeKind::Cell(old_head, old_tail) => {
                    let new_head = this.drop_matching(subject, old_head, &head)?;
                    let new_tail = this.drop_matching(subject, old_tail, &tail)?;
                    let failures = [(&new_head, &new_tail), (&new_head, old_tail), (old_head, &new_tail)];
                    Ok(Type::union(failures.map(|(head, tail)| Type::cell(head.clone(), tail.clone()))))
                }
                TypeKind::Core(..) => this.narrow_halves(subject, case, [&head, &tail], Self::drop_matching),
                _ => Ok(case.clone()),
            }),
            Pattern::Same(inner) | Pattern::Named(_, inner) | Pattern::Documented(_, inner) => {
                this.drop_matching(subject, known, &inner)
            }
            Pattern::Within(wing, inner) => {
                let scope = this.infer(subject, &HoonKind::Wing(wing).into())?;
                this.drop_matching(&scope, known, &inner)
            }
            Pattern::Cast(spec, inner) => {
                let wanted = this.checked_cast(subject, known, &spec, &inner, Self::drop_matching)?;
                this.subtract(known, &wanted)
            }
        })
    }

    fn checked_cast(
        &mut self,
        subject: &Type,
        known: &Type,
        spec: &Spec,
        inner: &Skin,
        narrow: Narrowing<'compiler>,
    ) -> Result<Type> {
        let wanted = self.infer_example(subject, spec)?;
        let narrowed = narrow(self, subject, known, inner)?;
        self.require_nesting(&wanted, &narrowed)?;
        Ok(wanted)
    }

    /// Narrows both halves of a cell, a core or `*`. Real Hoon takes a core's payload for its head here.
    fn narrow_halves(
        &mut self,
        subject: &Type,
        case: &Type,
        [head, tail]: [&Skin; 2],
        narrow: Narrowing<'compiler>,
    ) -> Result<Type> {
        let (known_head, known_tail) = match case.kind() {
            TypeKind::Cell(head, tail) => (head.clone(), tail.clone()),
            TypeKind::Core(payload, _) => (payload.clone(), Type::any()),
            _ => (Type::any(), Type::any()),
        };
        let new_head = narrow(self, subject, &known_head, head)?;
        match (case.kind(), tail.kind()) {
            _ if new_head.is_void() => Ok(new_head),
            (TypeKind::Core(_, shape), SkinKind::Name(name)) if name.is_text("noun") => {
                Ok(Type::core(new_head, shape.clone()))
            }
            _ => Ok(Type::cell(new_head, narrow(self, subject, &known_tail, tail)?)),
        }
    }

    /// Converts each atom, cell, core or `*` that a type is a union of.
    fn map_cases(
        &mut self,
        whole: &Type,
        faces: Faces,
        convert: &mut dyn FnMut(&mut Self, &Type) -> Result<Type>,
    ) -> Result<Type> {
        self.map_cases_within(whole, faces, convert, &Visited::NOTHING)
    }

    fn map_cases_within(
        &mut self,
        whole: &Type,
        faces: Faces,
        convert: &mut dyn FnMut(&mut Self, &Type) -> Result<Type>,
        holds: &Visited<Type>,
    ) -> Result<Type> {
        self.step(|this| match whole.kind() {
            TypeKind::Void => Ok(Type::void()),
            TypeKind::Noun | TypeKind::Atom(..) | TypeKind::Cell(..) | TypeKind::Core(..) => convert(this, whole),
            TypeKind::Face(_, inner) if faces == Faces::Drop => this.map_cases_within(inner, faces, convert, holds),
            TypeKind::Face(..) | TypeKind::Annotated(..) | TypeKind::Union(_) => {
                this.map_inside(whole, |this, inner| this.map_cases_within(inner, faces, convert, holds))
            }
            TypeKind::Hold(..) if holds.contains(whole, this.budget)? => Ok(Type::void()),
            TypeKind::Hold(..) => {
                let unfolded = this.unfold(whole)?;
                this.map_cases_within(&unfolded, faces, convert, &holds.and(whole.clone()))
            }
        })
    }

    /// The part of one case that is an atom of this aura, or this very atom.
    fn matching_atom(&mut self, case: &Type, aura: &Term, value: Option<&Atom>) -> Result<Type> {
        match case.kind() {
            TypeKind::Noun => Ok(TypeKind::Atom(aura.clone(), value.cloned()).into()),
            TypeKind::Atom(_, Some(constant)) if value.is_some_and(|value| value != constant) => Ok(Type::void()),
            TypeKind::Atom(known, constant) => {
                let objection = || Objection::Nesting { need: aura.clone(), have: known.clone() };
                let aura = match self.dialect() {
                    Dialect::Hoon136 if aura::fits(aura, known) => aura.max(known).clone(),
                    Dialect::Uip0107 if draft::are_compatible(aura, known) || self.forgives(objection()) => {
                        draft::narrowed(known, aura)
                    }
                    _ => return Err(CompileError::new("atom-mismatch")),
                };
                Ok(TypeKind::Atom(aura, value.or(constant.as_ref()).cloned()).into())
            }
            _ => Ok(Type::void()),
        }
    }
}
