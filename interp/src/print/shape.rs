//! Shapes: what the printer sees of a type (`$wine`).
//!
//! A shape has no holds, and names the idioms that it knows: lists, trees, units, tapes and paths. A recursive type is
//! cut by a numbered reference to its definition.

use std::ops::Index;
use std::rc::Rc;

use rustc_hash::FxHashSet;

use crate::noun::{Atom, Term};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct ShapeId(usize);

#[derive(Clone, Debug)]
pub(super) enum PrintShape {
    Noun,
    Void,
    /// A type, as a value.
    Type,
    Path,
    Tape,
    Cords,
    Tapes,
    Atom(Term),
    Constant(Term, Atom),
    /// A pair whose tail is a pair is printed as one tuple.
    Pair(ShapeId, ShapeId),
    /// A label such as `3.abc`, and the payload. Nested cores are printed as one.
    Core(Term, ShapeId),
    Face(Term, ShapeId),
    /// The letters of the idiom's faces, such as `it`, and its item.
    Container(Container, Term, ShapeId),
    /// Shared, since a shape is copied for each value that it prints.
    Union(Rc<[ShapeId]>),
    /// A type that is printed by the name that `$+` gave it.
    Named(Atom, ShapeId),
    Reference(usize),
    /// The one reference with which a printed type spells out the definition.
    Definition(usize, ShapeId),
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Container {
    List,
    Tree,
    Unit,
}

#[derive(Default)]
pub(super) struct Shapes {
    shapes: Vec<PrintShape>,
    /// What each reference stands for, once that is known. References count from 1.
    definitions: Vec<Option<ShapeId>>,
}

impl Index<ShapeId> for Shapes {
    type Output = PrintShape;

    fn index(&self, id: ShapeId) -> &PrintShape {
        &self.shapes[id.0]
    }
}

impl Shapes {
    pub fn add(&mut self, shape: PrintShape) -> ShapeId {
        self.shapes.push(shape);
        ShapeId(self.shapes.len() - 1)
    }

    pub fn bytes_held(&self) -> usize {
        size_of_val(self.shapes.as_slice())
    }

    pub fn new_reference(&mut self) -> usize {
        self.definitions.push(None);
        self.definitions.len()
    }

    pub fn define(&mut self, reference: usize, shape: ShapeId) {
        self.definitions[reference - 1] = Some(shape);
    }

    pub fn definition(&self, reference: usize) -> Option<ShapeId> {
        self.definitions[reference - 1]
    }

    /// Keeps the first of the cases that show the same aura, as two types of the draft can.
    pub fn merge_equal_atoms(&self, cases: &mut Vec<ShapeId>) {
        let mut seen = FxHashSet::default();
        cases.retain(|case| !matches!(&self[*case], PrintShape::Atom(aura) if !seen.insert(aura)));
    }

    /// Replaces a shape by the idiom that it spells, if any (`+doge`).
    pub fn recognise(&mut self, id: ShapeId) -> ShapeId {
        let idiom = match &self[id] {
            PrintShape::Reference(reference) => self.as_list_or_tree(*reference),
            PrintShape::Union(cases) => self.as_unit(cases),
            _ => None,
        };
        idiom.map_or(id, |idiom| self.add(idiom))
    }

    fn is_null(&self, id: ShapeId) -> bool {
        matches!(&self[id], PrintShape::Constant(aura, value) if aura.is_text("n") && value.is_zero())
    }

    fn as_pair(&self, id: ShapeId) -> Option<(ShapeId, ShapeId)> {
        if let PrintShape::Pair(head, tail) = self[id] { Some((head, tail)) } else { None }
    }

    /// Idioms are told by faces of one letter, whichever letter that is.
    fn as_lettered(&self, id: ShapeId) -> Option<(u8, ShapeId)> {
        let PrintShape::Face(name, inner) = &self[id] else { return None };
        Some((u8::try_from(name.as_small()?).ok().filter(|letter| *letter != 0)?, *inner))
    }

    fn as_unit(&self, cases: &[ShapeId]) -> Option<PrintShape> {
        let &[none, some] = cases else { return None };
        let (tag, value) = self.as_pair(some)?;
        let (letter, item) = self.as_lettered(value)?;
        (self.is_null(none) && self.is_null(tag))
            .then(|| PrintShape::Container(Container::Unit, Atom::from_bytes(&[letter]), item))
    }

    fn as_list_or_tree(&self, reference: usize) -> Option<PrintShape> {
        let PrintShape::Union(cases) = &self[self.definition(reference)?] else { return None };
        let node = match **cases {
            [null, node] | [node, null] if self.is_null(null) => node,
            _ => return None,
        };
        let link = |id| {
            let (letter, target) = self.as_lettered(id)?;
            matches!(self[target], PrintShape::Reference(number) if number == reference).then_some(letter)
        };
        let (first, links) = self.as_pair(node)?;
        let (letter, item) = self.as_lettered(first)?;
        if let Some((left, right)) = self.as_pair(links) {
            return Some(PrintShape::Container(
                Container::Tree,
                Atom::from_bytes(&[letter, link(left)?, link(right)?]),
                item,
            ));
        }
        let letters = Atom::from_bytes(&[letter, link(links)?]);
        Some(match &self[item] {
            PrintShape::Atom(aura) if aura.is_text("ta") => PrintShape::Path,
            PrintShape::Atom(aura) if aura.is_text("t") => PrintShape::Cords,
            PrintShape::Atom(aura) if aura.is_text("tD") => PrintShape::Tape,
            PrintShape::Tape => PrintShape::Tapes,
            _ => PrintShape::Container(Container::List, letters, item),
        })
    }
}
