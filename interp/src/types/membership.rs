//! The code that tests whether a noun belongs to a type: what `?=` compiles to (`+fish`).

use super::compiler::Visited;
use super::{CompileError, Compiler, Result, Type, TypeKind};
use crate::formula;
use crate::noun::Noun;
use crate::noun::axis::{self, Axis, Side};

impl Compiler<'_> {
    /// A formula that says whether the part of the subject at `axis` fits `pattern`. Auras are not tested, and neither
    /// a core nor a recursive type can be.
    pub(crate) fn membership_test(&mut self, pattern: &Type, axis: &Axis) -> Result<Noun> {
        self.test_for(pattern, axis, &Visited::NOTHING)
    }

    fn test_for(&mut self, pattern: &Type, axis: &Axis, holds: &Visited<Type>) -> Result<Noun> {
        self.pay_for_axis(axis)?;
        self.step(|this| match pattern.kind() {
            TypeKind::Void => Ok(formula::flag(false)),
            TypeKind::Noun => Ok(formula::flag(true)),
            TypeKind::Atom(_, None) => Ok(formula::not(formula::is_cell(axis))),
            TypeKind::Atom(_, Some(value)) => Ok(formula::is_constant(value, axis)),
            TypeKind::Cell(head, tail) => {
                let head = this.test_for(head, &axis::child(axis, Side::Head), holds)?;
                let tail = this.test_for(tail, &axis::child(axis, Side::Tail), holds)?;
                Ok(formula::and(formula::is_cell(axis), formula::and(head, tail)))
            }
            TypeKind::Core(..) => Err(CompileError::new("fish-core")),
            TypeKind::Face(_, inner) | TypeKind::Annotated(_, inner) => this.test_for(inner, axis, holds),
            TypeKind::Union(members) => {
                let tests =
                    members.iter().map(|member| this.test_for(member, axis, holds)).collect::<Result<Vec<_>>>()?;
                Ok(tests.into_iter().rfold(formula::flag(false), |rest, test| formula::or(test, rest)))
            }
            TypeKind::Hold(..) if holds.contains(pattern, this.budget)? => Err(CompileError::new("fish-loop")),
            TypeKind::Hold(..) => {
                let unfolded = this.unfold(pattern)?;
                this.test_for(&unfolded, axis, &holds.and(pattern.clone()))
            }
        })
    }
}
