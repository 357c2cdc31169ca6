//! The type of an expression, with nothing checked and no code made (`+play`).

use crate::aura::draft;
use crate::intern::Interned;
use crate::noun::{Noun, Term, View};
use crate::syntax::ast::{Chapters, Hoon, HoonKind, Label, Limb, Namespace, Note, Spec, TermMap};
use crate::syntax::noun_form::NounForm;
use crate::types::{
    Battery, CompileError, Compiler, CoreShapeData, CoreTraits, Frame, Result, Traced, Type, TypeKind, Variance,
    Wetness,
};

impl Compiler<'_> {
    pub fn infer(&mut self, subject: &Type, hoon: &Hoon) -> Result<Type> {
        let compute = |this: &mut Self| this.with_checking(false, |this| this.infer_rune(subject, hoon));
        self.cached(|caches| &mut caches.inferred, (subject.clone(), hoon.clone()), compute)
    }

    /// The type that a spec describes.
    pub fn infer_example(&mut self, subject: &Type, spec: &Spec) -> Result<Type> {
        let example = self.expander().example(spec)?;
        self.infer(subject, &example)
    }

    /// [`Compiler::infer`], once checking is off.
    pub(crate) fn infer_rune(&mut self, subject: &Type, hoon: &Hoon) -> Result<Type> {
        use HoonKind::*;
        self.step(|this| match hoon.kind() {
            Cell(head, tail) | WithType(head, tail) => {
                Ok(Type::cell(this.infer_rune(subject, head)?, this.infer_rune(subject, tail)?))
            }
            Constant(aura, value) => this.constant_type(aura, value),
            Literal(aura, value) => this.literal_type(aura, value),
            Core(name, chapters) => Ok(core_type(subject, name, Wetness::Dry, Battery::Unknown, chapters)),
            WetCore(name, chapters) => Ok(core_type(subject, name, Wetness::Wet, Battery::Unknown, chapters)),
            Name(name) => this.infer_edits(subject, &[Limb::Name(name.clone())], &[]),
            Axis(axis) => this.leg_at(subject, axis),
            Wing(wing) => this.infer_edits(subject, wing, &[]),
            Edit(wing, edits) => this.infer_edits(subject, wing, edits),
            Increment(_) => Ok(Type::any_atom()),
            Nock(..) | Formula(_) => Ok(Type::any()),
            Equals(..) | IsCell(_) | Fits(..) | MatchesSkin(..) => Ok(Type::flag()),
            Crash | Unreachable(_) => Ok(Type::void()),
            Precompiled(product, _) => precompiled_type(product),
            Scry(spec, _) | FromVase(spec, _) => this.infer_example(subject, spec),
            CastByExample(source, _) | Quote(source, _) | Fold(source) | HintBefore(_, source) => {
                this.infer_rune(subject, source)
            }
            ToIron(core) | ToZinc(core) | ToLead(core) => {
                let product = this.infer_rune(subject, core)?;
                this.restrict_cores(&product, variance_of(hoon))
            }
            LabelSubject(label) => Ok(Type::face(label.clone(), subject.clone())),
            Annotated(note, body) => Ok(annotated(subject, note, this.infer_rune(subject, body)?)),
            Traced(spot, body) => this.infer_rune(subject, body).under(|| Frame::Spot(spot.clone())),
            TraceType(shown, body) => {
                this.infer_rune(subject, body).map_err(|error| this.showing_type(error, subject, shown))
            }
            With(inner, body) => {
                let inner = this.infer_rune(subject, inner)?;
                this.infer_rune(&inner, body)
            }
            Expose(bridge, body) => this.infer_rune(&exposing(subject, bridge), body),
            If(test, yes, no) => {
                let (if_yes, if_no) = (this.refine(subject, test, true)?, this.refine(subject, test, false)?);
                let mut branch =
                    |subject: Type, body| if subject.is_void() { Ok(subject) } else { this.infer_rune(&subject, body) };
                let products = [branch(if_yes, yes)?, branch(if_no, no)?];
                this.union(products)
            }
            IfMissing(wings, missing, present) => {
                let chosen = if this.can_resolve(subject, wings)? { present } else { missing };
                this.infer_rune(subject, chosen)
            }
            _ => {
                let expanded = this.expansion(hoon)?;
                this.infer_rune(subject, &expanded)
            }
        })
        .within(hoon)
    }

    /// The expansion of a rune that is not a core form.
    pub(super) fn expansion(&mut self, hoon: &Hoon) -> Result<Hoon> {
        self.expander().lower(hoon)?.ok_or_else(|| CompileError::new("mint-open"))
    }

    /// Adds the type that `~!` asks for to the trace of an error.
    pub(super) fn showing_type(&mut self, error: CompileError, subject: &Type, shown: &Hoon) -> CompileError {
        self.adding_type(error, subject, shown, Frame::Type)
    }

    pub(super) fn adding_type(
        &mut self,
        error: CompileError,
        subject: &Type,
        shown: &Hoon,
        frame: fn(Type) -> Frame,
    ) -> CompileError {
        if matches!(error, CompileError::Limit(_)) {
            return error;
        }
        match self.infer(subject, shown) {
            Ok(shown) => error.under(frame(shown)),
            // This is what real Hoon prints for a frame that crashes.
            Err(_) => error.under_message("####"),
        }
    }

    pub(super) fn constant_type(&mut self, aura: &Term, value: &Noun) -> Result<Type> {
        match value.view() {
            View::Atom(atom) => Ok(TypeKind::Atom(aura.clone(), Some(atom.clone())).into()),
            View::Cell(head, tail) => {
                self.step(|this| Ok(Type::cell(this.constant_type(aura, head)?, this.constant_type(aura, tail)?)))
            }
        }
    }

    pub(super) fn literal_type(&mut self, aura: &Term, value: &Noun) -> Result<Type> {
        if value.is_cell() {
            self.constant_type(aura, value)
        } else if aura.is_text("n") {
            value.is_zero().then(Type::null).ok_or_else(CompileError::silent)
        } else if aura.is_text("f") {
            value.as_loobean().map(|_| Type::flag()).ok_or_else(CompileError::silent)
        } else if self.dialect().is_draft() && aura.is_text("t") && matches!(value.as_u64(), Some(1..=0xff)) {
            Ok(TypeKind::Atom(draft::CHARACTER.into(), None).into())
        } else {
            Ok(TypeKind::Atom(aura.clone(), None).into())
        }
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
