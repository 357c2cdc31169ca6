//! Printing a shape as a type (`+dial`).

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::shape::{Shape, ShapeId, Shapes};
use super::tank::{Builder, Form, Style};
use crate::aura::{Fault, write};
use crate::limits::{Budget, Limit};
use crate::noun::Atom;

/// The punctuation of printed values and types.
pub(super) struct Styles {
    pub tuple: Rc<Style>,
    pub face: Rc<Style>,
    pub list: Rc<Style>,
    pub tree: Rc<Style>,
    pub path: Rc<Style>,
    pub cords: Rc<Style>,
    pub tapes: Rc<Style>,
    pub type_value: Rc<Style>,
    core: Rc<Style>,
    union: Rc<Style>,
    definition: Rc<Style>,
}

thread_local! {
    pub(super) static STYLES: Styles = Styles {
        tuple: Style::rose("[", " ", "]"),
        face: Style::palm("", "="),
        list: Style::rose("~[", " ", "]"),
        tree: Style::rose("{", " ", "}"),
        path: Style::rose("/", "/", ""),
        cords: Style::rose("<|", " ", "|>"),
        tapes: Style::rose("<<", " ", ">>"),
        type_value: Style::palm("", ""),
        core: Style::rose("<", " ", ">"),
        union: Style::rose("?(", " ", ")"),
        definition: Style::palm("", "."),
    };
}

/// Writes the type that a shape stands for.
pub(super) fn describe(shapes: &mut Shapes, shape: ShapeId, out: &mut Builder) -> Result<(), Fault> {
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
        if let Shape::Reference(reference) = shape
            && self.placed.insert(reference)
            && let Some(definition) = self.shapes.definition(reference)
        {
            shape = Shape::Definition(reference, definition);
        }
        let parts = match &mut shape {
            Shape::Pair(head, tail) => vec![head, tail],
            Shape::Union(cases) => Rc::make_mut(cases).iter_mut().collect(),
            Shape::Core(_, inner)
            | Shape::Face(_, inner)
            | Shape::Container(.., inner)
            | Shape::Definition(_, inner) => {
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
    fn shape(&self, mut id: ShapeId, out: &mut Builder) -> Result<(), Fault> {
        let budget = out.budget;
        let marked = |mark: &str, text: Vec<u8>| [mark.as_bytes(), &text].concat();
        let number = |reference: usize| write::dime(&"ud".into(), &Atom::from(reference as u64), budget);
        let group = match &self.shapes[id] {
            Shape::Noun => return Ok(out.leaf("*")?),
            Shape::Void => return Ok(out.leaf("#!")?),
            Shape::Type => return Ok(out.leaf("#t")?),
            Shape::Path => return Ok(out.leaf("/")?),
            Shape::Tape => return Ok(out.leaf("\"\"")?),
            Shape::Cords => return Ok(out.leaf("*''")?),
            Shape::Tapes => return Ok(out.leaf("*\"\"")?),
            Shape::Atom(aura) => return Ok(out.leaf(marked("@", aura.to_bytes()))?),
            Shape::Constant(aura, value) => return Ok(out.leaf(marked("%", write::dime(aura, value, budget)?))?),
            Shape::Named(name, _) => return Ok(out.text(Form::Cord, &marked("#", name.to_bytes()))?),
            Shape::Reference(reference) => return Ok(out.leaf(marked("#", number(*reference)?))?),
            Shape::Union(cases) => {
                let group = out.open(&self.styles.union);
                for case in cases.iter() {
                    self.part(*case, out.item(&group))?;
                }
                return Ok(out.close(group)?);
            }
            Shape::Pair(..) => {
                let group = out.open(&self.styles.tuple);
                while let Shape::Pair(head, tail) = self.shapes[id] {
                    self.part(head, out.item(&group))?;
                    id = tail;
                }
                group
            }
            Shape::Core(..) => {
                let group = out.open(&self.styles.core);
                while let Shape::Core(label, payload) = &self.shapes[id] {
                    out.item(&group).leaf(label.to_bytes())?;
                    id = *payload;
                }
                group
            }
            Shape::Face(name, inner) => {
                id = *inner;
                out.open_labelled(&self.styles.face, name.to_bytes())?
            }
            Shape::Definition(reference, inner) => {
                id = *inner;
                out.open_labelled(&self.styles.definition, marked("^#", number(*reference)?))?
            }
            Shape::Container(_, letters, item) => {
                id = *item;
                out.open(&Style::rose([letters.to_bytes(), vec![b'(']].concat(), " ", ")"))
            }
        };
        self.part(id, out.item(&group))?;
        Ok(out.close(group)?)
    }

    fn part(&self, id: ShapeId, out: &mut Builder) -> Result<(), Fault> {
        out.budget.descend(|| self.shape(id, out))
    }
}
