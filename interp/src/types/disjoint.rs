//! Whether two types are sure to share no value (`+miss`).

use super::compiler::Visited;
use super::{Compiler, Result, Type, TypeKind};

impl Compiler<'_> {
    pub fn are_disjoint(&mut self, left: &Type, right: &Type) -> Result<bool> {
        let compute = |this: &mut Self| this.disjoint(left, right, &Visited::NOTHING);
        match left.kind() {
            TypeKind::Hold(..) => self.cached(|caches| &mut caches.disjoint, (left.clone(), right.clone()), compute),
            _ => compute(self),
        }
    }

    pub(super) fn is_empty(&mut self, candidate: &Type) -> Result<bool> {
        self.nests(&Type::void(), candidate)
    }

    fn disjoint(&mut self, left: &Type, right: &Type, assumed: &Visited<(Type, Type)>) -> Result<bool> {
        use TypeKind::*;
        if left == right {
            return self.is_empty(left);
        }
        self.step(|this| match (left.kind(), right.kind()) {
            (Void, _) | (Atom(..), Cell(..)) | (Cell(..), Atom(..)) => Ok(true),
            (Noun, _) => this.is_empty(right),
            (Atom(_, left), Atom(_, right)) => Ok(left.is_some() && right.is_some() && left != right),
            (Cell(left_head, left_tail), Cell(right_head, right_tail)) => {
                Ok(this.disjoint(left_head, right_head, assumed)? || this.disjoint(left_tail, right_tail, assumed)?)
            }
            (Atom(..) | Cell(..), _) => this.disjoint(right, left, assumed),
            (Core(..), _) => this.disjoint(&Type::any_cell(), right, assumed),
            (Face(_, inner) | Annotated(_, inner), _) => this.disjoint(inner, right, assumed),
            (Union(members), _) => {
                for member in members.iter() {
                    if !this.disjoint(member, right, assumed)? {
                        return Ok(false);
                    }
                }
                Ok(true)
            }
            (Hold(..), _) => {
                let (pair, swapped) = ((left.clone(), right.clone()), (right.clone(), left.clone()));
                if assumed.contains(&pair, this.budget)? || assumed.contains(&swapped, this.budget)? {
                    return Ok(true);
                }
                let unfolded = this.unfold(left)?;
                this.disjoint(&unfolded, right, &assumed.and(pair))
            }
        })
    }
}
