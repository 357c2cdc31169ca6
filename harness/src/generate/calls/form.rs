//! Types, seen as the kinds of data that they describe.

use std::cell::RefCell;
use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use hoon_interp::limits::with_stack;
use hoon_interp::noun::{Atom, Noun};
use hoon_interp::session::Interpreter;
use hoon_interp::syntax::ast::Label;
use hoon_interp::types::{Type, TypeKind};

/// A recursive type need not repeat itself, so every walk over one stops after this many steps.
const MOST_STEPS: usize = 4000;

pub(super) enum DataForm {
    Void,
    Code,
    Noun,
    Atom(String),
    Constant(String, Atom),
    Cell(Type, Type),
    /// With the type of an item.
    List(Type),
    /// A set, map or queue, with the type of a node.
    Tree(Type),
    Union(Vec<Type>),
}

pub(crate) struct Forms<'a> {
    pub(super) interpreter: &'a Interpreter,
    known: RefCell<HashMap<Type, Rc<DataForm>>>,
    least: RefCell<HashMap<Type, Noun>>,
}

impl<'a> Forms<'a> {
    pub(crate) fn new(interpreter: &'a Interpreter) -> Forms<'a> {
        Forms { interpreter, known: RefCell::default(), least: RefCell::default() }
    }

    /// What is under the faces, notes and holds, and the outermost face.
    pub(super) fn bared(&self, of: &Type) -> (Type, Option<String>) {
        let (mut current, mut face) = (of.clone(), None);
        for _ in 0..MOST_STEPS {
            current = match current.kind() {
                TypeKind::Face(label, inner) => {
                    if let Label::Name(name) = label {
                        face.get_or_insert_with(|| name.to_text());
                    }
                    inner.clone()
                }
                TypeKind::Annotated(_, inner) => inner.clone(),
                TypeKind::Hold(..) => {
                    self.interpreter.with_compiler(|compiler| compiler.unfold(&current)).unwrap_or(Type::void())
                }
                _ => return (current, face),
            };
        }
        (Type::void(), face)
    }

    pub(super) fn of(&self, described: &Type) -> Rc<DataForm> {
        if let Some(form) = self.known.borrow().get(described) {
            return form.clone();
        }
        let form = Rc::new(match self.bared(described).0.kind() {
            TypeKind::Noun => DataForm::Noun,
            TypeKind::Core(..) => DataForm::Code,
            TypeKind::Atom(aura, None) => DataForm::Atom(aura.to_text()),
            TypeKind::Atom(aura, Some(value)) => DataForm::Constant(aura.to_text(), value.clone()),
            TypeKind::Cell(head, tail) => DataForm::Cell(head.clone(), tail.clone()),
            TypeKind::Union(cases) => self.of_union(self.flattened(cases.iter().cloned().collect())),
            _ => DataForm::Void,
        });
        self.known.borrow_mut().insert(described.clone(), form.clone());
        form
    }

    /// The cases of a union and of the unions within it, atoms first.
    fn flattened(&self, mut pending: Vec<Type>) -> Vec<Type> {
        let (mut cases, mut seen) = (Vec::new(), HashSet::new());
        while let Some(case) = pending.pop().filter(|_| seen.len() < MOST_STEPS) {
            let (bare, _) = self.bared(&case);
            match bare.kind() {
                _ if !seen.insert(bare.clone()) => {}
                TypeKind::Union(inner) => pending.extend(inner.iter().cloned()),
                _ => cases.push(bare),
            }
        }
        cases.sort_by_key(|case| !matches!(case.kind(), TypeKind::Atom(..)));
        cases
    }

    fn of_union(&self, cases: Vec<Type>) -> DataForm {
        let is_null = |case: &Type| matches!(case.kind(), TypeKind::Atom(_, Some(value)) if value.is_zero());
        if let [null, cell] = &cases[..]
            && let (true, TypeKind::Cell(head, tail)) = (is_null(null), cell.kind())
        {
            match (self.bared(head).1.as_deref(), self.bared(tail).1.as_deref()) {
                (Some("i"), Some("t")) => return DataForm::List(head.clone()),
                (Some("n"), None) if self.has_faces(tail, ["l", "r"]) => return DataForm::Tree(head.clone()),
                _ => {}
            }
        }
        DataForm::Union(cases)
    }

    fn has_faces(&self, pair: &Type, faces: [&str; 2]) -> bool {
        let (pair, _) = self.bared(pair);
        let TypeKind::Cell(head, tail) = pair.kind() else { return false };
        [head, tail].map(|half| self.bared(half).1) == faces.map(|face| Some(face.to_owned()))
    }

    /// Whether a tree with these nodes is a map.
    pub(super) fn is_entry(&self, node: &Type) -> bool {
        self.has_faces(node, ["p", "q"])
    }

    /// Whether any member may have a core in it. Two libraries need not agree on those.
    pub(super) fn holds_code(&self, whole: &Type) -> bool {
        let (mut pending, mut seen) = (vec![whole.clone()], HashSet::new());
        while let Some(part) = pending.pop() {
            match &*self.of(&part) {
                _ if seen.len() > MOST_STEPS => return true,
                _ if !seen.insert(part) => {}
                DataForm::Code => return true,
                DataForm::Cell(head, tail) => pending.extend([head.clone(), tail.clone()]),
                DataForm::List(item) | DataForm::Tree(item) => pending.push(item.clone()),
                DataForm::Union(cases) => pending.extend(cases.iter().cloned()),
                _ => {}
            }
        }
        false
    }

    pub(super) fn admits(&self, of: &Type, noun: &Noun) -> bool {
        with_stack(|| match (&*self.of(of), noun.as_cell()) {
            (DataForm::Noun, _) | (DataForm::Atom(_), None) => true,
            (DataForm::Constant(_, value), None) => value.as_noun() == noun,
            (DataForm::Cell(head, tail), Some((left, right))) => self.admits(head, left) && self.admits(tail, right),
            (DataForm::List(_) | DataForm::Tree(_), None) => noun.is_zero(),
            (DataForm::List(item), Some((first, rest))) => self.admits(item, first) && self.admits(of, rest),
            (DataForm::Tree(node), Some(_)) => noun.as_tuple().is_some_and(|[top, left, right]| {
                self.admits(node, top) && self.admits(of, left) && self.admits(of, right)
            }),
            (DataForm::Union(cases), _) => self.case_of(cases, noun).is_some(),
            _ => false,
        })
    }

    pub(super) fn case_of<'b>(&self, cases: &'b [Type], noun: &Noun) -> Option<&'b Type> {
        cases.iter().find(|case| self.admits(case, noun))
    }

    /// A small member with no code in it, if one is soon found.
    pub(super) fn least(&self, of: &Type) -> Option<Noun> {
        self.least_within(of, &mut Vec::new(), &mut { MOST_STEPS })
    }

    fn least_within(&self, of: &Type, open: &mut Vec<Type>, steps: &mut usize) -> Option<Noun> {
        if let Some(member) = self.least.borrow().get(of) {
            return Some(member.clone());
        }
        *steps = steps.checked_sub(1).filter(|_| !open.contains(of))?;
        open.push(of.clone());
        let mut least = |part: &Type| with_stack(|| self.least_within(part, open, steps));
        let member = match &*self.of(of) {
            DataForm::Void | DataForm::Code => None,
            DataForm::Noun | DataForm::Atom(_) | DataForm::List(_) | DataForm::Tree(_) => Some(Noun::ZERO),
            DataForm::Constant(_, value) => Some(value.clone().into()),
            DataForm::Cell(head, tail) => least(head).and_then(|head| Some(Noun::cell(head, least(tail)?))),
            DataForm::Union(cases) => cases.iter().find_map(least),
        };
        open.pop();
        self.least.borrow_mut().insert(of.clone(), member.clone()?);
        member
    }
}
