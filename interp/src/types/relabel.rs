//! Putting the faces of a wet arm's formal payload on the payload that it was given (`+redo`).
//!
//! The body of `|*([a=* b=*] ...)` says `a` and `b`, whatever the caller's value calls its parts. The two types are
//! walked together, and each part of the actual type gains the faces that the formal type has in that place.

use super::compiler::Visited;
use super::part::{HEAD, TAIL};
use super::{Access, CompileError, Compiler, Result, Traced, Type, TypeKind};
use crate::syntax::ast::Label;

/// Faces on one place, outermost first.
type Faces = Vec<Label>;

/// A place in the formal type: what is left of it, and the faces removed to get there.
#[derive(Clone)]
struct Formal {
    rest: Type,
    /// One list for each way through the unions passed. A place with two different lists cannot be relabelled.
    faces: Vec<Faces>,
}

impl Formal {
    fn new(whole: Type) -> Formal {
        Formal { rest: whole, faces: vec![Faces::new()] }
    }

    /// Puts back the actual faces, and the formal ones around them. Faces that both have in the middle appear once.
    fn label(&self, bare: Type, actual_faces: &[Label]) -> Result<Type> {
        let formal_faces = match self.faces.as_slice() {
            [] => return Ok(bare),
            [only] => only,
            _ => return Err(CompileError::silent()),
        };
        let overlap = (0..=actual_faces.len().min(formal_faces.len()))
            .rfind(|length| formal_faces.ends_with(&actual_faces[..*length]))
            .unwrap_or(0);
        let faces = formal_faces.iter().chain(&actual_faces[overlap..]);
        Ok(faces.rfold(bare, |inner, label| Type::face(label.clone(), inner)))
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Holds {
    Unfold,
    Keep,
}

impl Compiler<'_> {
    pub(super) fn relabel(&mut self, actual: &Type, formal: &Type) -> Result<Type> {
        if actual == formal {
            return Ok(actual.clone());
        }
        let compute = |this: &mut Self| this.relabel_part(actual, &[], &Formal::new(formal.clone()), &Visited::NOTHING);
        self.cached(|caches| &mut caches.relabelled, (actual.clone(), formal.clone()), compute)
            .under_message("%redo-match")
    }

    fn relabel_part(
        &mut self,
        actual: &Type,
        faces: &[Label],
        formal: &Formal,
        seen: &Visited<(Type, Type)>,
    ) -> Result<Type> {
        use TypeKind::*;
        if *actual == formal.rest || matches!(formal.rest.kind(), Noun | Void | Atom(..) | Core(..)) {
            return formal.label(actual.clone(), faces);
        }
        self.step(|this| match actual.kind() {
            Noun | Void | Atom(..) | Core(..) => {
                this.strip(formal, actual, Holds::Unfold)?.label(actual.clone(), faces)
            }
            Cell(head, tail) => {
                let formal = this.strip(formal, actual, Holds::Unfold)?;
                let mut half = |actual: &Type, axis| {
                    let formal = this.part(&formal.rest, Access::Unrestricted, axis)?;
                    if formal == *actual {
                        Ok(formal)
                    } else {
                        this.relabel_part(actual, &[], &Formal::new(formal), seen)
                    }
                };
                let relabelled = Cell(half(head, HEAD)?, half(tail, TAIL)?);
                formal.label(if relabelled == *actual.kind() { actual.clone() } else { relabelled.into() }, faces)
            }
            Face(label, inner) => {
                this.budget.spend(faces.len() as u64)?;
                this.relabel_part(inner, &[faces, std::slice::from_ref(label)].concat(), formal, seen)
            }
            Annotated(..) | Union(_) => {
                this.map_inside(actual, |this, inner| this.relabel_part(inner, faces, formal, seen))
            }
            Hold(..) => {
                let formal = this.strip(formal, actual, Holds::Keep)?;
                // An open hold is the product of the very arm that is making this call.
                if this.is_open(actual)? {
                    return this.strip(&formal, actual, Holds::Unfold)?.label(actual.clone(), faces);
                }
                let pair = (actual.clone(), formal.rest.clone());
                if seen.contains(&pair, this.budget)? {
                    return this.strip(&formal, actual, Holds::Keep)?.label(actual.clone(), faces);
                }
                let unfolded = this.unfold(actual)?;
                let relabelled = this.relabel_part(&unfolded, faces, &formal, &seen.and(pair))?;
                Ok(if relabelled == unfolded { actual.clone() } else { relabelled })
            }
        })
    }

    /// Removes the faces from the top of a formal type, and the members of its unions that `actual` rules out.
    fn strip(&mut self, formal: &Formal, actual: &Type, holds: Holds) -> Result<Formal> {
        let at = |rest: &Type| Formal { rest: rest.clone(), faces: formal.faces.clone() };
        self.step(|this| match formal.rest.kind() {
            TypeKind::Annotated(_, inner) => this.strip(&at(inner), actual, holds),
            TypeKind::Face(label, inner) => {
                let mut inside = at(inner);
                inside.faces.iter_mut().for_each(|faces| faces.push(label.clone()));
                this.budget.spend(inside.faces.iter().map(|faces| faces.len() as u64).sum())?;
                this.strip(&inside, actual, holds)
            }
            TypeKind::Hold(..) if holds == Holds::Unfold => {
                let unfolded = this.unfold(&formal.rest)?;
                this.strip(&at(&unfolded), actual, holds)
            }
            TypeKind::Union(members) => {
                let (mut kept, mut faces) = (Vec::new(), Vec::new());
                for member in members.iter().rev() {
                    if !this.are_disjoint(actual, member)? {
                        let stripped = this.strip(&at(member), actual, holds)?;
                        kept.push(stripped.rest);
                        for list in stripped.faces {
                            if !faces.contains(&list) {
                                faces.push(list);
                            }
                        }
                    }
                }
                Ok(Formal { rest: Type::union(kept), faces })
            }
            _ => Ok(formal.clone()),
        })
    }
}
