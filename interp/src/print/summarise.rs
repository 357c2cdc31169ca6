//! From a type to its shape (`+dole`).

use rustc_hash::{FxHashMap, FxHashSet};

use super::shape::{PrintShape, ShapeId, Shapes};
use super::{PrintError, Printer};
use crate::aura::draft::{self, Aura};
use crate::aura::write;
use crate::limits::{Budget, Limit};
use crate::noun::{Atom, Term, alphabetical_order};
use crate::syntax::ast::{Label, Note, Standard};
use crate::syntax::noun_form::NounForm;
use crate::types::{CoreShape, Type, TypeKind, Variance};

/// A shape with its share of the tables that lead to it, in units of the shape's own size.
const MEMORY_OVERHEAD: usize = 4;

impl Printer<'_, '_> {
    pub(super) fn summarise(&mut self, whole: &Type) -> Result<(Shapes, ShapeId), PrintError> {
        let mut walk = Walk::default();
        let shape = self.shape_of(whole, &mut walk)?;
        Ok((walk.shapes, shape))
    }

    fn shape_of(&mut self, part: &Type, walk: &mut Walk) -> Result<ShapeId, PrintError> {
        let (budget, version) = (self.compiler.budget(), walk.version);
        if let Some(&(_, shape)) = walk.known.get(part).filter(|known| known.0 == version) {
            return Ok(shape);
        }
        budget.spend(40)?;
        budget.check_memory(MEMORY_OVERHEAD * walk.shapes.bytes_held())?;
        let shape = budget.descend(|| self.plain_shape_of(part, walk))?;
        let shape = walk.shapes.recognise(shape);
        walk.known.insert(part.clone(), (version, shape));
        Ok(shape)
    }

    fn plain_shape_of(&mut self, part: &Type, walk: &mut Walk) -> Result<ShapeId, PrintError> {
        let shape = match part.kind() {
            TypeKind::Noun => PrintShape::Noun,
            TypeKind::Void => PrintShape::Void,
            TypeKind::Atom(aura, None) => PrintShape::Atom(self.compiler.dialect().spelling(aura)),
            TypeKind::Atom(aura, Some(value)) => self.constant_shape(aura, value),
            TypeKind::Cell(head, tail) => PrintShape::Pair(self.shape_of(head, walk)?, self.shape_of(tail, walk)?),
            TypeKind::Core(payload, core) => PrintShape::Core(self.core_label(core)?, self.shape_of(payload, walk)?),
            _ if self.is_type_of_types(part)? => PrintShape::Type,
            TypeKind::Face(Label::Name(name), inner) => PrintShape::Face(name.clone(), self.shape_of(inner, walk)?),
            TypeKind::Face(_, inner) => return self.shape_of(inner, walk),
            TypeKind::Annotated(annotation, inner) => match (&annotation.1, self.shape_of(inner, walk)?) {
                (Note::Standard(name), inner) => PrintShape::Named(standard_name(name, self.compiler.budget())?, inner),
                (_, inner) => return Ok(inner),
            },
            TypeKind::Union(members) => {
                let mut members = members.to_vec();
                // The last is visited first, which decides how references are numbered.
                members.sort_unstable_by(|left, right| alphabetical_order(right.noun(), left.noun()));
                let mut cases =
                    members.iter().map(|member| self.shape_of(member, walk)).collect::<Result<Vec<_>, _>>()?;
                cases.reverse();
                if self.compiler.dialect().is_draft() {
                    walk.shapes.merge_equal_atoms(&mut cases);
                    if let [only] = cases[..] {
                        return Ok(only);
                    }
                }
                PrintShape::Union(cases.into())
            }
            TypeKind::Hold(..) => return self.shape_of_hold(part, walk),
        };
        Ok(walk.shapes.add(shape))
    }

    /// Under the draft a constant is shown with the aura of its literal, so that nothing later needs to know the dialect.
    fn constant_shape(&self, aura: &Term, value: &Atom) -> PrintShape {
        let drafted = self.compiler.dialect().is_draft().then(|| Aura::named(&draft::spelling(aura))).flatten();
        PrintShape::Constant(
            drafted.map_or_else(|| aura.clone(), |aura| aura.literal_aura(value).into()),
            value.clone(),
        )
    }

    /// A hold is replaced by what it holds, unless it turns up inside itself. Then it becomes a reference for good.
    fn shape_of_hold(&mut self, hold: &Type, walk: &mut Walk) -> Result<ShapeId, PrintError> {
        let reference = if let Some(reference) = walk.references.get(hold) {
            *reference
        } else if walk.open.insert(hold.clone()) {
            let held = self.compiler.unfold(hold)?;
            let shape = self.shape_of(&held, walk)?;
            walk.open.remove(hold);
            let Some(&reference) = walk.references.get(hold) else { return Ok(shape) };
            walk.shapes.define(reference, shape);
            walk.version += 1;
            reference
        } else {
            walk.version += 1;
            let reference = walk.shapes.new_reference();
            walk.references.insert(hold.clone(), reference);
            reference
        };
        Ok(walk.shapes.add(PrintShape::Reference(reference)))
    }

    fn is_type_of_types(&mut self, part: &Type) -> Result<bool, PrintError> {
        let Some(types) = &self.type_of_types else { return Ok(false) };
        Ok(self.compiler.nests(part, types)? && self.compiler.nests(types, part)?)
    }

    /// The number of arms, a mark for the variance, and three letters of the mug of the source.
    fn core_label(&self, core: &CoreShape) -> Result<Term, PrintError> {
        let arms: usize = core.chapters.iter().map(|(_, chapter)| chapter.arms.count()).sum();
        let mut label = write::dime(&"ud".into(), &(arms as u64).into(), self.compiler.budget())?;
        label.push(match core.traits.variance {
            Variance::Gold => b'.',
            Variance::Iron => b'|',
            Variance::Lead => b'?',
            Variance::Zinc => b'&',
        });
        let mug = core.chapters.noun_mug();
        label.extend([mug, mug / 26, mug / 676].map(|rest| b'a' + (rest % 26) as u8));
        Ok(Term::from_bytes(&label))
    }
}

#[derive(Default)]
struct Walk {
    shapes: Shapes,
    /// The holds on the way down to here.
    open: FxHashSet<Type>,
    references: FxHashMap<Type, usize>,
    /// Moves whenever a reference is made or defined, since either can change the shape of a type already seen.
    version: usize,
    known: FxHashMap<Type, (usize, ShapeId)>,
}

fn standard_name(name: &Standard, budget: &Budget) -> Result<Atom, Limit> {
    let (authority, path) = match name {
        Standard::Mark(mark) => return Ok(mark.clone()),
        Standard::Qualified(authority, path) => (authority, path),
    };
    // A short path can hold one huge atom many times.
    let length: usize = path.iter().chain([authority]).map(|part| part.byte_len() + 1).sum();
    budget.check_atom(8 * length)?;
    budget.spend(length as u64)?;
    let path = path.iter().map(Atom::to_bytes).collect::<Vec<_>>().join(&b'/');
    Ok(Atom::from_bytes(&[authority.to_bytes(), b"+/".to_vec(), path].concat()))
}
