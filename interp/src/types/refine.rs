//! What a test teaches about the subject: each branch of `?:` is compiled against a narrower type.

use super::compiler::Visited;
use super::{Access, CompileError, Compiler, Resolved, Result, Traced, Type, TypeKind};
use crate::syntax::ast::{Hoon, HoonKind, Wing};

type Pairs<'a> = Visited<'a, (Type, Type)>;

impl Compiler<'_> {
    /// The subject, given that `test` came out as `outcome` (`+gain` and `+lose`). Only `?=` and `?#` teach anything,
    /// alone, or under `?&` when true, or under `?|` when false.
    pub(crate) fn refine(&mut self, subject: &Type, test: &Hoon, outcome: bool) -> Result<Type> {
        self.step(|this| match (test.kind(), outcome) {
            (HoonKind::Matches(spec, wing), _) => {
                let pattern = this.infer_example(subject, spec)?;
                this.narrow(subject, wing, &mut |this, known| match outcome {
                    true => this.intersect(known, &pattern),
                    false => this.subtract(known, &pattern),
                })
            }
            (HoonKind::MatchesSkin(skin, wing), _) => this.narrow(subject, wing, &mut |this, known| match outcome {
                true => this.keep_matching(subject, known, skin),
                false => this.drop_matching(subject, known, skin),
            }),
            (HoonKind::And(tests), true) | (HoonKind::Or(tests), false) => {
                tests.iter().try_fold(subject.clone(), |subject, test| this.refine(&subject, test, outcome))
            }
            (HoonKind::Call(..), _) => Ok(subject.clone()),
            _ => match this.expander().expand(test)? {
                Some(expanded) => this.refine(subject, &expanded, outcome),
                None => Ok(subject.clone()),
            },
        })
        .within(test)
    }

    /// `+cool`
    fn narrow(
        &mut self,
        subject: &Type,
        wing: &Wing,
        change: &mut dyn FnMut(&mut Self, &Type) -> Result<Type>,
    ) -> Result<Type> {
        match self.resolve_wing(subject, Access::ReadWrite, wing)? {
            Resolved::Place(place) => self.change_at(subject, &place.path, change),
            Resolved::Computed(..) => Ok(subject.clone()),
        }
    }

    /// The values of `known` that fit `pattern`, keeping the faces of `known` (`+fuse`).
    pub(crate) fn intersect(&mut self, known: &Type, pattern: &Type) -> Result<Type> {
        self.intersection(known, pattern, &Visited::NOTHING)
    }

    fn intersection(&mut self, known: &Type, pattern: &Type, seen: &Pairs) -> Result<Type> {
        use TypeKind::*;
        if known == pattern {
            return Ok(known.clone());
        }
        self.step(|this| match (known.kind(), pattern.kind()) {
            (_, Noun) | (Void, _) => Ok(known.clone()),
            (Noun, _) => Ok(pattern.clone()),
            (Atom(_, Some(known)), Atom(_, Some(wanted))) if known != wanted => Ok(Type::void()),
            (Atom(known_aura, known), Atom(wanted_aura, wanted)) => {
                let aura = this.dialect().narrowed(known_aura, wanted_aura);
                Ok(Atom(aura, known.clone().or_else(|| wanted.clone())).into())
            }
            (Atom(..), Cell(..)) => Ok(Type::void()),
            (Cell(head, tail), Cell(wanted_head, wanted_tail)) => {
                Ok(Type::cell(this.intersection(head, wanted_head, seen)?, this.intersection(tail, wanted_tail, seen)?))
            }
            (Atom(..) | Cell(..), _) => this.intersection(pattern, known, seen),
            (Core(..), _) => {
                let as_cell = this.unfold(known)?;
                this.intersection(&as_cell, pattern, seen)
            }
            (Face(..) | Annotated(..) | Union(_), _) => {
                this.map_inside(known, |this, inner| this.intersection(inner, pattern, seen))
            }
            (Hold(..), _) => {
                let pair = (known.clone(), pattern.clone());
                if seen.contains(&pair, this.budget)? {
                    return Err(CompileError::new("fuse-loop"));
                }
                let unfolded = this.unfold(known)?;
                this.intersection(&unfolded, pattern, &seen.and(pair))
            }
        })
    }

    /// The values of `known` that do not fit `pattern`, or more where a type cannot say that (`+crop`).
    pub fn subtract(&mut self, known: &Type, pattern: &Type) -> Result<Type> {
        self.difference(known, pattern, &Visited::NOTHING)
    }

    fn difference(&mut self, known: &Type, pattern: &Type, seen: &Pairs) -> Result<Type> {
        use TypeKind::*;
        if known == pattern {
            return Ok(Type::void());
        }
        self.step(|this| match (known.kind(), pattern.kind()) {
            (_, Noun) | (Void, _) => Ok(Type::void()),
            (_, Void) => Ok(known.clone()),
            (Face(..) | Annotated(..) | Union(_), _) => {
                this.map_inside(known, |this, inner| this.difference(inner, pattern, seen))
            }
            (Noun, _) => {
                let atom_or_cell = this.unfold(known)?;
                this.difference(&atom_or_cell, pattern, seen)
            }
            (Hold(..), _) => {
                let pair = (known.clone(), pattern.clone());
                if seen.contains(&pair, this.budget)? {
                    return Err(CompileError::silent());
                }
                let unfolded = this.unfold(known)?;
                this.difference(&unfolded, pattern, &seen.and(pair))
            }
            (Atom(_, value), Atom(_, removed)) if removed.is_none() || removed == value => Ok(Type::void()),
            // Only the tail is narrowed, and only when the head is sure to match.
            (Cell(head, tail), Cell(removed_head, removed_tail)) if this.is_sure_to_match(removed_head, head)? => {
                Ok(Type::cell(head.clone(), this.difference(tail, removed_tail, seen)?))
            }
            (_, Atom(..) | Cell(..) | Core(..)) => Ok(known.clone()),
            (_, Union(members)) => {
                members.iter().try_fold(known.clone(), |rest, member| this.difference(&rest, member, seen))
            }
            (_, Face(..) | Annotated(..) | Hold(..)) => {
                let unfolded = this.unfold(pattern)?;
                this.difference(known, &unfolded, seen)
            }
        })
        .under_message("crop")
    }
}
