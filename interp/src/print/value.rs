//! Printing a value by its shape (`+dish`).
//!
//! The cases of a union are tried in order, and the first that the value matches prints it. Cores match anything, and
//! text that is malformed crashes where other shapes would only fail to match.

use std::rc::Rc;

use super::describe::{Styles, describe};
use super::shape::{Container, PrintShape, ShapeId, Shapes};
use super::tank::{Character, Punctuation, TankBuilder, TankForm, characters};
use super::{PrintError, Printer};
use crate::aura::draft::Aura;
use crate::aura::write;
use crate::noun::{Atom, Noun, Term, View};
use crate::syntax::noun_form::NounForm;
use crate::types::Type;

/// Whether the value matched. If it did not, whatever was written has still to be taken back.
type Matched = Result<bool, PrintError>;

const MALFORMED: PrintError = PrintError::Crash(None);

pub(super) struct ValueWriter<'a, 'p, 'c> {
    pub printer: &'a mut Printer<'p, 'c>,
    pub styles: &'a Styles,
    pub shapes: Shapes,
    pub out: TankBuilder<'c>,
}

/// The references that have been followed without moving into the value. Following one twice would never end.
struct Followed<'a> {
    reference: usize,
    earlier: Option<&'a Followed<'a>>,
}

impl ValueWriter<'_, '_, '_> {
    pub fn value(&mut self, shape: ShapeId, value: &Noun) -> Matched {
        self.same_value(shape, value, None)
    }

    fn same_value(&mut self, shape: ShapeId, value: &Noun, followed: Option<&Followed>) -> Matched {
        let budget = self.out.budget;
        budget.spend(4)?;
        budget.descend(|| self.by_shape(shape, value, followed))
    }

    fn by_shape(&mut self, shape: ShapeId, value: &Noun, followed: Option<&Followed>) -> Matched {
        let styles = self.styles;
        match (self.shapes[shape].clone(), value.as_atom()) {
            (PrintShape::Void, _)
            | (PrintShape::Atom(_) | PrintShape::Constant(..), None)
            | (PrintShape::Pair(..), Some(_)) => {
                return Ok(false);
            }
            (PrintShape::Constant(_, constant), Some(atom)) if constant != *atom => return Ok(false),
            (PrintShape::Constant(aura, _), Some(atom)) => self.constant(&aura, atom)?,
            (PrintShape::Atom(aura), Some(atom)) if self.printer.compiler.dialect().is_draft() => {
                self.drafted_atom(&aura, atom)?;
            }
            (PrintShape::Atom(aura), Some(atom)) => self.atom("", &aura, atom)?,
            (PrintShape::Noun, _) => self.noun(value)?,
            (PrintShape::Type, _) => {
                let group = self.out.open_labelled(&styles.type_value, "#t/")?;
                self.printer.write_type(&Type::from_noun(value).ok_or(MALFORMED)?, self.out.item(&group))?;
                self.out.close(group)?;
            }
            (PrintShape::Core(..), _) => describe(&mut self.shapes, shape, &mut self.out)?,
            (PrintShape::Tape, _) => self.tape(value)?,
            (PrintShape::Tapes, _) => self.texts(&styles.tapes, value, Self::tape)?,
            (PrintShape::Path, _) => self.texts(&styles.path, value, Self::bare_cord)?,
            (PrintShape::Cords, _) => self.texts(&styles.cords, value, Self::bare_cord)?,
            (PrintShape::Pair(..), None) => return self.tuple(shape, value),
            (PrintShape::Container(Container::List | Container::Unit, ..), _) if value.is_zero() => {
                self.out.leaf("~")?
            }
            (PrintShape::Container(Container::List, _, item), _) => return self.list(item, value),
            (PrintShape::Container(Container::Tree, _, item), _) => return self.tree(item, value),
            (PrintShape::Container(Container::Unit, _, item), _) => {
                let Some((_, inner)) = value.as_cell().filter(|(tag, _)| tag.is_zero()) else { return Ok(false) };
                return self.labelled(&styles.tuple, b"~", item, inner, None);
            }
            (PrintShape::Face(name, inner), _) => {
                return self.labelled(&styles.face, &name.to_bytes(), inner, value, followed);
            }
            (PrintShape::Named(_, inner) | PrintShape::Definition(_, inner), _) => {
                return self.same_value(inner, value, followed);
            }
            (PrintShape::Union(cases), _) => return self.first_match(&cases, value, followed),
            (PrintShape::Reference(reference), _) => {
                let mut chain = std::iter::successors(followed, |link| link.earlier);
                let definition =
                    self.shapes.definition(reference).filter(|_| chain.all(|link| link.reference != reference));
                let Some(definition) = definition else { return Ok(false) };
                return self.same_value(definition, value, Some(&Followed { reference, earlier: followed }));
            }
        }
        Ok(true)
    }

    fn first_match(&mut self, cases: &[ShapeId], value: &Noun, followed: Option<&Followed>) -> Matched {
        let start = self.out.mark();
        for case in cases {
            if self.same_value(*case, value, followed)? {
                return Ok(true);
            }
            self.out.rewind(start);
        }
        Ok(false)
    }

    fn labelled(
        &mut self,
        style: &Rc<Punctuation>,
        label: &[u8],
        shape: ShapeId,
        value: &Noun,
        followed: Option<&Followed>,
    ) -> Matched {
        let group = self.out.open_labelled(style, label)?;
        self.out.item(&group);
        let matched = self.same_value(shape, value, followed)?;
        self.out.close(group)?;
        Ok(matched)
    }

    fn tuple(&mut self, mut shape: ShapeId, mut value: &Noun) -> Matched {
        let group = self.out.open(&self.styles.tuple);
        while let PrintShape::Pair(head_shape, tail_shape) = self.shapes[shape] {
            let Some((head, tail)) = value.as_cell() else { return Ok(false) };
            self.out.item(&group);
            if !self.value(head_shape, head)? {
                return Ok(false);
            }
            (shape, value) = (tail_shape, tail);
        }
        self.out.item(&group);
        let matched = self.value(shape, value)?;
        self.out.close(group)?;
        Ok(matched)
    }

    /// Hoon looks at every item even after one has not matched, so a later one can still crash.
    fn list(&mut self, shape: ShapeId, list: &Noun) -> Matched {
        let group = self.out.open(&self.styles.list);
        let (mut items, mut matched) = (list.items(), true);
        for item in items.by_ref() {
            let start = self.out.mark();
            self.out.item(&group);
            matched &= self.value(shape, item)?;
            if !matched {
                self.out.rewind(start);
            }
        }
        self.out.close(group)?;
        Ok(matched && items.rest().is_zero())
    }

    /// Hoon goes from right to left and stops at the first trouble, so here the last trouble decides.
    fn tree(&mut self, shape: ShapeId, mut tree: &Noun) -> Matched {
        let group = self.out.open(&self.styles.tree);
        let (mut pending, mut outcome) = (Vec::new(), Ok(true));
        loop {
            while let Some([item, left, right]) = tree.as_tuple() {
                pending.push((item, right));
                tree = left;
            }
            if !tree.is_zero() {
                outcome = Ok(false);
            }
            let Some((item, right)) = pending.pop() else { break };
            let start = self.out.mark();
            self.out.item(&group);
            match self.value(shape, item) {
                Ok(true) => {}
                Err(PrintError::Limit(limit)) => return Err(limit.into()),
                trouble => outcome = trouble,
            }
            if !matches!(outcome, Ok(true)) {
                self.out.rewind(start);
            }
            tree = right;
        }
        self.out.close(group)?;
        outcome
    }

    fn noun(&mut self, noun: &Noun) -> Result<(), PrintError> {
        if let View::Atom(atom) = noun.view() {
            return self.atom("", &Term::ZERO, atom);
        }
        let (group, budget) = (self.out.open(&self.styles.tuple), self.out.budget);
        let mut items = noun.items();
        for item in items.by_ref() {
            self.out.item(&group);
            budget.descend(|| self.noun(item))?;
        }
        self.out.item(&group);
        self.noun(items.rest())?;
        Ok(self.out.close(group)?)
    }

    fn texts(
        &mut self,
        style: &Rc<Punctuation>,
        list: &Noun,
        write: fn(&mut Self, &Noun) -> Result<(), PrintError>,
    ) -> Result<(), PrintError> {
        let group = self.out.open(style);
        for item in list.as_list().ok_or(MALFORMED)? {
            self.out.item(&group);
            write(self, item)?;
        }
        Ok(self.out.close(group)?)
    }

    fn bare_cord(&mut self, cord: &Noun) -> Result<(), PrintError> {
        Ok(self.out.leaf(cord.as_atom().ok_or(MALFORMED)?.to_bytes())?)
    }

    fn tape(&mut self, tape: &Noun) -> Result<(), PrintError> {
        let (start, text) = (self.out.mark(), self.out.tape(tape)?);
        self.quoted(text, b'"', b"\\\"{");
        Ok(self.out.end_node(start, TankForm::Leaf)?)
    }

    /// `+dash`.
    fn quoted(&mut self, text: impl IntoIterator<Item = Character>, quote: u8, escaped: &[u8]) {
        self.out.extend([quote.into()]);
        for character in text {
            match u8::try_from(character) {
                Ok(byte) if escaped.contains(&byte) => self.out.extend(characters(&[b'\\', byte])),
                Ok(control @ ..b' ') => self.out.extend(characters(format!("\\{control:02x}").as_bytes())),
                _ => self.out.extend([character]),
            }
        }
        self.out.extend([quote.into()]);
    }

    fn constant(&mut self, aura: &Term, value: &Atom) -> Result<(), PrintError> {
        let name = name_of(aura)?;
        if name.starts_with(b"tas") && name.len() > 3 && value.is_zero() {
            return Err(MALFORMED);
        }
        self.atom(if matches!(&*name, b"n" | b"tas") { "" } else { "%" }, &Term::from_bytes(&name), value)
    }

    fn atom(&mut self, mark: &str, aura: &Term, value: &Atom) -> Result<(), PrintError> {
        let start = self.out.mark();
        self.out.extend(characters(mark.as_bytes()));
        match value.as_u64() {
            Some(small) if aura.is_zero() || aura.is_text("ud") => self.small_decimal(small),
            _ => self.literal(aura, value)?,
        }
        Ok(self.out.end_node(start, TankForm::Leaf)?)
    }

    fn drafted_atom(&mut self, name: &Term, value: &Atom) -> Result<(), PrintError> {
        let Some(aura) = Aura::named(name) else { return self.atom("", name, value) };
        match aura.literal_aura(value) {
            "c" if aura.is_sane(value) => Ok(self.out.leaf(aura.write(value, self.out.budget)?)?),
            literal => self.atom("", &literal.into(), value),
        }
    }

    /// Large nouns are mostly these, so they are written without allocating.
    fn small_decimal(&mut self, number: u64) {
        let group = [number / 100 % 10, number / 10 % 10, number % 10].map(|digit| b'0' + digit as u8);
        if number < 1000 {
            self.out.extend(characters(&group[2 - number.max(1).ilog10() as usize..]));
        } else {
            self.small_decimal(number / 1000);
            self.out.extend(characters(b".").chain(characters(&group)));
        }
    }

    fn literal(&mut self, aura: &Term, value: &Atom) -> Result<(), PrintError> {
        let (budget, name) = (self.out.budget, name_of(aura)?);
        // Turning a huge number into digits is slow, so see first that they could fit.
        if matches!(&*name, [] | [b'u' | b's', ..]) {
            self.out.check_room(value.byte_len())?;
        }
        match &*name {
            b"" => self.out.extend_bytes(&write::dime(&"ud".into(), value, budget)?)?,
            b"t" => {
                self.out.check_room(value.byte_len())?;
                self.quoted(characters(&value.to_bytes()), b'\'', b"\\'");
            }
            b"tas" if value.is_zero() => self.out.extend(characters(b"%$")),
            b"tas" => self.out.extend_bytes(&[b"%", &value.to_bytes()[..]].concat())?,
            _ => self.out.extend_bytes(&write::dime(aura, value, budget)?)?,
        }
        Ok(())
    }
}

/// An aura without its width. Hoon crashes on one that is not small letters and then capitals.
fn name_of(aura: &Term) -> Result<Vec<u8>, PrintError> {
    let mut name = aura.to_bytes();
    while name.pop_if(|letter| letter.is_ascii_uppercase()).is_some() {}
    if name.iter().all(u8::is_ascii_lowercase) { Ok(name) } else { Err(PrintError::Crash(Some("syntax error"))) }
}
