//! The generator's own model of a type: enough to write expressions that nest in it, and a spec for it.

use std::rc::Rc;

use super::Choices;
use super::atoms::AURAS;
use crate::implementation::protocol::Subject;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum WantedType {
    Noun,
    Atom(&'static str),
    /// Spelled the same as a value and as a spec.
    Constant(&'static str),
    Flag,
    Cell(Rc<[WantedType; 2]>),
    /// Only ever a half of a cell.
    Face(&'static str, Rc<WantedType>),
    /// Two cases, and the rune that tells them apart.
    Union(&'static str, Rc<[WantedType; 2]>),
    List(Rc<WantedType>),
    /// Only ever the shape of a whole binding.
    Gate(Rc<[WantedType; 2]>),
}

/// No two of these are the same atom.
const CONSTANTS: [&str; 8] = ["%a", "~", "%b", "%1", "%foo", "%2", "%0x3", "%'c'"];
const FACES: [[&str; 2]; 3] = [["x", "y"], ["r", "s"], ["p", "q"]];

impl WantedType {
    pub(super) fn cell(head: WantedType, tail: WantedType) -> WantedType {
        WantedType::Cell(Rc::new([head, tail]))
    }

    pub(super) fn any(choices: &mut Choices, depth: usize) -> WantedType {
        match choices.below(if depth == 0 { 9 } else { 16 }) {
            0 | 1 => WantedType::Atom("ud"),
            2 => WantedType::Atom(""),
            3 => WantedType::Atom(choices.pick(&AURAS)),
            4..7 => WantedType::Constant(choices.pick(&CONSTANTS)),
            7 => WantedType::Flag,
            8 => WantedType::Noun,
            9..14 => WantedType::any_cell(choices, depth),
            _ => WantedType::any_choice(choices, depth),
        }
    }

    pub(super) fn any_cell(choices: &mut Choices, depth: usize) -> WantedType {
        let half = |face| match (WantedType::any(choices, depth.saturating_sub(1)), choices.one_in(2)) {
            (shape, true) => WantedType::Face(face, shape.into()),
            (shape, false) => shape,
        };
        WantedType::Cell(Rc::new(FACES[depth % FACES.len()].map(half)))
    }

    /// A shape that has [`WantedType::cases`].
    pub(super) fn any_choice(choices: &mut Choices, depth: usize) -> WantedType {
        let first = choices.below(CONSTANTS.len());
        let [one, other] = [first, first + 1].map(|index| WantedType::Constant(CONSTANTS[index % CONSTANTS.len()]));
        let inner = |choices: &mut Choices| WantedType::any(choices, depth.saturating_sub(1));
        let (rune, cases) = match choices.below(8) {
            0 | 1 => ("$?", [one, other]),
            2 => ("$@", [one, WantedType::any_cell(choices, depth)]),
            3 => ("$@", [WantedType::Atom("ud"), WantedType::any_cell(choices, depth)]),
            4 | 5 => ("$%", [WantedType::cell(one, inner(choices)), WantedType::cell(other, inner(choices))]),
            6 => (
                "$^",
                [
                    WantedType::cell(WantedType::any_cell(choices, 0), inner(choices)),
                    WantedType::cell(one, inner(choices)),
                ],
            ),
            _ => return WantedType::List(inner(choices).into()),
        };
        WantedType::Union(rune, Rc::new(cases))
    }

    /// The two shapes that a test can narrow this one to.
    pub(super) fn cases(&self) -> Option<[WantedType; 2]> {
        match self {
            WantedType::Noun => Some([WantedType::Atom(""), WantedType::cell(WantedType::Noun, WantedType::Noun)]),
            WantedType::Flag => Some([WantedType::Constant("%.y"), WantedType::Constant("%.n")]),
            WantedType::Union(_, cases) => Some(cases.as_ref().clone()),
            WantedType::List(item) => {
                let halves = [("i", item.clone()), ("t", self.clone().into())];
                Some([
                    WantedType::Constant("~"),
                    WantedType::Cell(Rc::new(halves.map(|(face, half)| WantedType::Face(face, half)))),
                ])
            }
            _ => None,
        }
    }

    /// Whether every expression written for `inner` nests in this shape.
    pub(super) fn admits(&self, inner: &WantedType) -> bool {
        match (self, inner) {
            (_, WantedType::Gate(_)) => false,
            (WantedType::Face(_, outer), _) => outer.admits(inner),
            (_, WantedType::Face(_, inner)) => self.admits(inner),
            (WantedType::Noun, _)
            | (WantedType::Atom(""), WantedType::Atom(_) | WantedType::Constant(_) | WantedType::Flag) => true,
            (WantedType::Cell(outer), WantedType::Cell(inner)) => {
                outer[0].admits(&inner[0]) && outer[1].admits(&inner[1])
            }
            (WantedType::Union(_, cases), _) if self != inner => cases.iter().any(|case| case.admits(inner)),
            _ => self == inner,
        }
    }

    /// A shape that is mostly a little wider than this one, and sometimes just beside it.
    pub(super) fn near(&self, choices: &mut Choices) -> WantedType {
        match (self, choices.below(8)) {
            (_, 7) => WantedType::Noun,
            (WantedType::Constant(_), 0..3) => WantedType::Constant(choices.pick(&CONSTANTS)),
            (WantedType::Constant(_), 3) => {
                WantedType::Union("$?", Rc::new([WantedType::Constant("%z"), self.clone()]))
            }
            (WantedType::Atom(_), 0 | 1) => WantedType::Atom(choices.pick(&AURAS)),
            (WantedType::Atom(_) | WantedType::Flag, 2..5) | (WantedType::Constant(_), 4) => WantedType::Atom(""),
            (WantedType::Cell(_), 6) => WantedType::Union("$@", Rc::new([WantedType::Constant("~"), self.clone()])),
            (WantedType::Cell(halves), _) => WantedType::cell(halves[0].near(choices), halves[1].near(choices)),
            (WantedType::Face(face, inner), _) => WantedType::Face(face, inner.near(choices).into()),
            (WantedType::List(item), _) => WantedType::List(item.near(choices).into()),
            (WantedType::Union(_, cases), 0..4) => {
                WantedType::Union("$?", Rc::new([cases[1].near(choices), cases[0].clone()]))
            }
            _ => self.clone(),
        }
    }

    pub(super) fn spec(&self, subject: Subject) -> String {
        let both = |parts: &[WantedType; 2]| format!("{} {}", parts[0].spec(subject), parts[1].spec(subject));
        match self {
            WantedType::Noun => "*".into(),
            WantedType::Atom(aura) => format!("@{aura}"),
            WantedType::Constant(text) => (*text).into(),
            WantedType::Flag => "?".into(),
            WantedType::Cell(halves) => format!("[{}]", both(halves)),
            WantedType::Face(face, inner) => format!("{face}={}", inner.spec(subject)),
            WantedType::Union(rune, cases) => format!("{rune}({})", both(cases)),
            WantedType::List(item) if subject == Subject::Library => format!("(list {})", item.spec(subject)),
            WantedType::List(item) => format!("$;(=>([ |%  +$  l  $@(~ [i={} t=l])  --  ] l))", item.spec(subject)),
            WantedType::Gate(ends) => format!("$-({})", both(ends)),
        }
    }

    /// A spec that `?=` can test, and that tells this case of a union from the other.
    pub(super) fn pattern(&self, rune: &str) -> String {
        match self {
            WantedType::Cell(halves) if matches!(rune, "$%" | "$^") => format!("[{} *]", halves[0].pattern("")),
            WantedType::Cell(_) => "^".into(),
            WantedType::Constant(text) => (*text).into(),
            _ => "@".into(),
        }
    }
}
