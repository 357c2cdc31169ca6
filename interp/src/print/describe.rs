//! Printing a shape as a type (`+dial`).

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::shape::{PrintShape, ShapeId, Shapes};
use super::tank::{Punctuation, TankBuilder, TankForm};
use crate::aura::{AuraFault, write};
use crate::limits::{Budget, Limit};
use crate::noun::Atom;

/// The punctuation of printed values and types.
pub(super) struct Styles {
    pub tuple: Rc<Punctuation>,
    pub face: Rc<Punctuation>,
    pub list: Rc<Punctuation>,
    pub tree: Rc<Punctuation>,
    pub path: Rc<Punctuation>,
    pub cords: Rc<Punctuation>,
    pub tapes: Rc<Punctuation>,
    pub type_value: Rc<Punctuation>,
    core: Rc<Punctuation>,
    union: Rc<Punctuation>,
    definition: Rc<Punctuation>,
}

thread_local! {
    pub(super) static STYLES: Styles = Styles {
        tuple: Punctuation::rose("[", " ", "]"),
        face: Punctuation::palm("", "="),
        list: Punctuation::rose("~[", " ", "]"),
        tree: Punctuation::rose("{", " ", "}"),
        path: Punctuation::rose("/", "/", ""),
        cords: Punctuation::rose("<|", " ", "|>"),
        tapes: Punctuation::rose("<<", " ", ">>"),
        type_value: Punctuation::palm("", ""),
        core: Punctuation::rose("<", " ", ">"),
        union: Punctuation::rose("?(", " ", ")"),
        definition: Punctuation::palm("", "."),
    };
}

/// Writes the type that a shape stands for.
pub(super) fn describe(shapes: &mut Shapes, shape: ShapeId, out: &mut TankBuilder) -> Result<(), AuraFault> {
    let mut placer = Placer { shapes, budget: out.budget, placed: FxHashSet::default(), visited: FxHashSet::default() };
    let shape = placer.place(shape)?;
    STYLES.with(|styles| Describer { shapes, styles }.shape(shape, out))
}

/// Spells out each recursive type at one of its references: the first that is met going from right to left.
struct Placer<'a> {
    shapes: &'a mut Shapes,
    budget: &'a Budget,
    placed: FxHashSet<usize>,
    /// Shapes whose references have all been placed.
    visited: FxHashSet<ShapeId>,
}

impl Placer<'_> {
    fn place(&mut self, id: ShapeId) -> Result<ShapeId, Limit> {
        if self.visited.contains(&id) {
            return Ok(id);
        }
        let (mut shape, placed_before, budget) = (self.shapes[id].clone(), self.placed.len(), self.budget);
        budget.spend(8)?;
        if let PrintShape::Reference(reference) = shape
            && self.placed.insert(reference)
            && let Some(definition) = self.shapes.definition(reference)
        {
            shape = PrintShape::Definition(reference, definition);
        }
        let parts = match &mut shape {
            PrintShape::Pair(head, tail) => vec![head, tail],
            PrintShape::Union(cases) => Rc::make_mut(cases).iter_mut().collect(),
            PrintShape::Core(_, inner)
            | PrintShape::Face(_, inner)
            | PrintShape::Container(.., inner)
            | PrintShape::Definition(_, inner) => {
                vec![inner]
            }
            _ => return Ok(id),
        };
        for part in parts.into_iter().rev() {
            *part = budget.descend(|| self.place(*part))?;
        }
        self.visited.insert(id);
        Ok(if self.placed.len() == placed_before { id } else { self.shapes.add(shape) })
    }
}

struct Describer<'a> {
    shapes: &'a Shapes,
    styles: &'a Styles,
}

impl Describer<'_> {
    fn shape(&self, mut id: ShapeId, out: &mut TankBuilder) -> Result<(), AuraFault> {
        let budget = out.budget;
        let marked = |mark: &str, text: Vec<u8>| [mark.as_bytes(), &text].concat();
        let number = |reference: usize| write::dime(&"ud".into(), &Atom::from(reference as u64), budget);
        let group = match &self.shapes[id] {
            PrintShape::Noun => return Ok(out.leaf("*")?),
            PrintShape::Void => return Ok(out.leaf("#!")?),
            PrintShape::Type => return Ok(out.leaf("#t")?),
            PrintShape::Path => return Ok(out.leaf("/")?),
            PrintShape::Tape => return Ok(out.leaf("\"\"")?),
            PrintShape::Cords => return Ok(out.leaf("*''")?),
            PrintShape::Tapes => return Ok(out.leaf("*\"\"")?),
            PrintShape::Atom(aura) => return Ok(out.leaf(marked("@", aura.to_bytes()))?),
            PrintShape::Constant(aura, value) => return Ok(out.leaf(marked("%", write::dime(aura, value, budget)?))?),
            PrintShape::Named(name, _) => return Ok(out.text(TankForm::Cord, &marked("#", name.to_bytes()))?),
            PrintShape::Reference(reference) => return Ok(out.leaf(marked("#", number(*reference)?))?),
            PrintShape::Union(cases) => {
                let group = out.open(&self.styles.union);
                for case in cases.iter() {
                    self.part(*case, out.item(&group))?;
                }
                return Ok(out.close(group)?);
            }
            PrintShape::Pair(..) => {
                let group = out.open(&self.styles.tuple);
                while let PrintShape::Pair(head, tail) = self.shapes[id] {
                    self.part(head, out.item(&group))?;
                    id = tail;
                }
                group
            }
            PrintShape::Core(..) => {
                let group = out.open(&self.styles.core);
                while let PrintShape::Core(label, payload) = &self.shapes[id] {
                    out.item(&group).leaf(label.to_bytes())?;
                    id = *payload;
                }
                group
            }
            PrintShape::Face(name, inner) => {
                id = *inner;
                out.open_labelled(&self.styles.face, name.to_bytes())?
            }
            PrintShape::Definition(reference, inner) => {
                id = *inner;
                out.open_labelled(&self.styles.definition, marked("^#", number(*reference)?))?
            }
            PrintShape::Container(_, letters, item) => {
                id = *item;
                out.open(&Punctuation::rose([letters.to_bytes(), vec![b'(']].concat(), " ", ")"))
            }
        };
        self.part(id, out.item(&group))?;
        Ok(out.close(group)?)
    }

    fn part(&self, id: ShapeId, out: &mut TankBuilder) -> Result<(), AuraFault> {
        out.budget.descend(|| self.shape(id, out))
    }
}
