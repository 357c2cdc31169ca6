//! Rewritings that visit a whole type.

use super::{Battery, CompileError, Compiler, CoreShapeData, Result, Traced, Type, TypeKind, Variance};

impl Compiler<'_> {
    /// Converts what is directly inside a face, an annotation or a union, and keeps that around it. Any other type is
    /// left as it is.
    #[inline]
    pub(super) fn map_inside(
        &mut self,
        wrapper: &Type,
        mut convert: impl FnMut(&mut Self, &Type) -> Result<Type>,
    ) -> Result<Type> {
        match wrapper.kind() {
            TypeKind::Face(label, inner) => Ok(Type::face(label.clone(), convert(self, inner)?)),
            TypeKind::Annotated(annotation, inner) => Ok(Type::annotated(annotation.clone(), convert(self, inner)?)),
            TypeKind::Union(members) => self.map_union(members, convert),
            _ => Ok(wrapper.clone()),
        }
    }

    /// Gives every core in a type a variance (`+wrap`). Only a gold core can be made anything but lead.
    pub(crate) fn restrict_cores(&mut self, whole: &Type, variance: Variance) -> Result<Type> {
        self.step(|this| match whole.kind() {
            TypeKind::Core(payload, shape) if shape.traits.variance == Variance::Gold || variance == Variance::Lead => {
                Ok(TypeKind::Core(payload.clone(), shape.with_variance(variance)).into())
            }
            TypeKind::Core(..) => Err(CompileError::silent()),
            TypeKind::Cell(head, tail) => {
                Ok(Type::cell(this.restrict_cores(head, variance)?, this.restrict_cores(tail, variance)?))
            }
            TypeKind::Hold(..) => {
                let unfolded = this.unfold(whole)?;
                this.restrict_cores(&unfolded, variance)
            }
            _ => this.map_inside(whole, |this, inner| this.restrict_cores(inner, variance)),
        })
        .under_message("wrap")
    }

    /// Forgets every battery that is still being compiled, so that a type can be kept as data (`+burp`).
    pub(crate) fn settle(&mut self, whole: &Type) -> Result<Type> {
        self.cached(|caches| &mut caches.settled, whole.clone(), |this| this.step(|this| this.settle_parts(whole)))
    }

    fn settle_parts(&mut self, whole: &Type) -> Result<Type> {
        Ok(match whole.kind() {
            TypeKind::Noun | TypeKind::Void | TypeKind::Atom(..) => whole.clone(),
            TypeKind::Cell(head, tail) => TypeKind::Cell(self.settle(head)?, self.settle(tail)?).into(),
            TypeKind::Face(label, inner) => TypeKind::Face(label.clone(), self.settle(inner)?).into(),
            TypeKind::Hold(subject, hoon) => TypeKind::Hold(self.settle(subject)?, hoon.clone()).into(),
            TypeKind::Union(members) => {
                TypeKind::Union(members.iter().map(|member| self.settle(member)).collect::<Result<_>>()?).into()
            }
            TypeKind::Annotated(annotation, inner) => {
                let (subject, note) = annotation.kind();
                Type::annotated((self.settle(subject)?, note.clone()).into(), self.settle(inner)?)
            }
            TypeKind::Core(payload, shape) => {
                let battery = match &shape.battery {
                    compiled @ Battery::Compiled(_) => compiled.clone(),
                    _ => Battery::Unknown,
                };
                let shape = CoreShapeData { context: self.settle(&shape.context)?, battery, ..shape.kind().clone() };
                TypeKind::Core(self.settle(payload)?, shape.into()).into()
            }
        })
    }
}
