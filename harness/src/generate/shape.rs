//! The generator's own model of a type: enough to write expressions that nest in it, and a spec for it.

use std::rc::Rc;

use super::Choices;
use super::atoms::AURAS;
use crate::protocol::Subject;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Shape {
    Noun,
    Atom(&'static str),
    /// Spelled the same as a value and as a spec.
    Constant(&'static str),
    Flag,
    Cell(Rc<[Shape; 2]>),
    /// Only ever a half of a cell.
    Face(&'static str, Rc<Shape>),
    /// Two cases, and the rune that tells them apart.
    Union(&'static str, Rc<[Shape; 2]>),
    List(Rc<Shape>),
    /// Only ever the shape of a whole binding.
    Gate(Rc<[Shape; 2]>),
}

/// No two of these are the same atom.
const CONSTANTS: [&str; 8] = ["%a", "~", "%b", "%1", "%foo", "%2", "%0x3", "%'c'"];
const FACES: [[&str; 2]; 3] = [["x", "y"], ["r", "s"], ["p", "q"]];

impl Shape {
    pub(super) fn cell(head: Shape, tail: Shape) -> Shape {
        Shape::Cell(Rc::new([head, tail]))
    }

    pub(super) fn any(choices: &mut Choices, depth: usize) -> Shape {
        match choices.below(if depth == 0 { 9 } else { 16 }) {
            0 | 1 => Shape::Atom("ud"),
            2 => Shape::Atom(""),
            3 => Shape::Atom(choices.pick(&AURAS)),
            4..7 => Shape::Constant(choices.pick(&CONSTANTS)),
            7 => Shape::Flag,
            8 => Shape::Noun,
            9..14 => Shape::any_cell(choices, depth),
            _ => Shape::any_choice(choices, depth),
        }
    }

    pub(super) fn any_cell(choices: &mut Choices, depth: usize) -> Shape {
        let half = |face| match (Shape::any(choices, depth.saturating_sub(1)), choices.one_in(2)) {
            (shape, true) => Shape::Face(face, shape.into()),
            (shape, false) => shape,
        };
        Shape::Cell(Rc::new(FACES[depth % FACES.len()].map(half)))
    }

    /// A shape that has [`Shape::cases`].
    pub(super) fn any_choice(choices: &mut Choices, depth: usize) -> Shape {
        let first = choices.below(CONSTANTS.len());
        let [one, other] = [first, first + 1].map(|index| Shape::Constant(CONSTANTS[index % CONSTANTS.len()]));
        let inner = |choices: &mut Choices| Shape::any(choices, depth.saturating_sub(1));
        let (rune, cases) = match choices.below(8) {
            0 | 1 => ("$?", [one, other]),
            2 => ("$@", [one, Shape::any_cell(choices, depth)]),
            3 => ("$@", [Shape::Atom("ud"), Shape::any_cell(choices, depth)]),
            4 | 5 => ("$%", [Shape::cell(one, inner(choices)), Shape::cell(other, inner(choices))]),
            6 => ("$^", [Shape::cell(Shape::any_cell(choices, 0), inner(choices)), Shape::cell(one, inner(choices))]),
            _ => return Shape::List(inner(choices).into()),
        };
        Shape::Union(rune, Rc::new(cases))
    }

    /// The two shapes that a test can narrow this one to.
    pub(super) fn cases(&self) -> Option<[Shape; 2]> {
        match self {
            Shape::Noun => Some([Shape::Atom(""), Shape::cell(Shape::Noun, Shape::Noun)]),
            Shape::Flag => Some([Shape::Constant("%.y"), Shape::Constant("%.n")]),
            Shape::Union(_, cases) => Some(cases.as_ref().clone()),
            Shape::List(item) => {
                let halves = [("i", item.clone()), ("t", self.clone().into())];
                Some([Shape::Constant("~"), Shape::Cell(Rc::new(halves.map(|(face, half)| Shape::Face(face, half))))])
            }
            _ => None,
        }
    }

    /// Whether every expression written for `inner` nests in this shape.
    pub(super) fn admits(&self, inner: &Shape) -> bool {
        match (self, inner) {
            (_, Shape::Gate(_)) => false,
            (Shape::Face(_, outer), _) => outer.admits(inner),
            (_, Shape::Face(_, inner)) => self.admits(inner),
            (Shape::Noun, _) | (Shape::Atom(""), Shape::Atom(_) | Shape::Constant(_) | Shape::Flag) => true,
            (Shape::Cell(outer), Shape::Cell(inner)) => outer[0].admits(&inner[0]) && outer[1].admits(&inner[1]),
            (Shape::Union(_, cases), _) if self != inner => cases.iter().any(|case| case.admits(inner)),
            _ => self == inner,
        }
    }

    /// A shape that is mostly a little wider than this one, and sometimes just beside it.
    pub(super) fn near(&self, choices: &mut Choices) -> Shape {
        match (self, choices.below(8)) {
            (_, 7) => Shape::Noun,
            (Shape::Constant(_), 0..3) => Shape::Constant(choices.pick(&CONSTANTS)),
            (Shape::Constant(_), 3) => Shape::Union("$?", Rc::new([Shape::Constant("%z"), self.clone()])),
            (Shape::Atom(_), 0 | 1) => Shape::Atom(choices.pick(&AURAS)),
            (Shape::Atom(_) | Shape::Flag, 2..5) | (Shape::Constant(_), 4) => Shape::Atom(""),
            (Shape::Cell(_), 6) => Shape::Union("$@", Rc::new([Shape::Constant("~"), self.clone()])),
            (Shape::Cell(halves), _) => Shape::cell(halves[0].near(choices), halves[1].near(choices)),
            (Shape::Face(face, inner), _) => Shape::Face(face, inner.near(choices).into()),
            (Shape::List(item), _) => Shape::List(item.near(choices).into()),
            (Shape::Union(_, cases), 0..4) => Shape::Union("$?", Rc::new([cases[1].near(choices), cases[0].clone()])),
            _ => self.clone(),
        }
    }

    pub(super) fn spec(&self, subject: Subject) -> String {
        let both = |parts: &[Shape; 2]| format!("{} {}", parts[0].spec(subject), parts[1].spec(subject));
        match self {
            Shape::Noun => "*".into(),
            Shape::Atom(aura) => format!("@{aura}"),
            Shape::Constant(text) => (*text).into(),
            Shape::Flag => "?".into(),
            Shape::Cell(halves) => format!("[{}]", both(halves)),
            Shape::Face(face, inner) => format!("{face}={}", inner.spec(subject)),
            Shape::Union(rune, cases) => format!("{rune}({})", both(cases)),
            Shape::List(item) if subject == Subject::Library => format!("(list {})", item.spec(subject)),
            Shape::List(item) => format!("$;(=>([ |%  +$  l  $@(~ [i={} t=l])  --  ] l))", item.spec(subject)),
            Shape::Gate(ends) => format!("$-({})", both(ends)),
        }
    }

    /// A spec that `?=` can test, and that tells this case of a union from the other.
    pub(super) fn pattern(&self, rune: &str) -> String {
        match self {
            Shape::Cell(halves) if matches!(rune, "$%" | "$^") => format!("[{} *]", halves[0].pattern("")),
            Shape::Cell(_) => "^".into(),
            Shape::Constant(text) => (*text).into(),
            _ => "@".into(),
        }
    }
}
