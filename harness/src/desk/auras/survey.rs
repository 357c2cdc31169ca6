//! The changes that show in a tree: auras that one dialect cannot read, and what is checked or printed otherwise.

use std::collections::HashSet;

use hoon_interp::aura::draft::{self, Aura};
use hoon_interp::aura::write;
use hoon_interp::noun::{Atom, Term};
use hoon_interp::session::{Interpreter, Vase};
use hoon_interp::syntax::Node;
use hoon_interp::syntax::ast::{Base, Hoon, HoonKind, Limb, Position, SkinKind, SpecKind};
use hoon_interp::types::TypeKind;

use super::change::{Changes, DraftRule, shown};

/// A value that is well formed as any kind of text, and that no two ways of printing agree on.
const SAMPLE: &str = "ab";

pub(super) struct Survey<'a> {
    pub standard: &'a Interpreter,
    pub draft: &'a Interpreter,
    pub changes: &'a mut Changes,
}

impl Survey<'_> {
    /// Reads a tree that was parsed as a survey, so that each part of it has a spot.
    pub fn read(&mut self, whole: &Hoon) {
        // A node, the nearest spot, and whether it is in a spec that is called where it is written.
        let mut pending = vec![(Node::Hoon(whole.clone()), Position { line: 1, column: 1 }, false)];
        let mut seen = HashSet::new();
        while let Some((node, outer, is_called)) = pending.pop() {
            let place = start_of(&node).unwrap_or(outer);
            if !seen.insert((node.clone(), place.line, place.column)) {
                continue;
            }
            if let Some(aura) = aura_in(&node) {
                self.written(aura, &place);
                if is_called {
                    self.normalized(aura, &place);
                }
            }
            let mut calls_specs = is_called && matches!(node, Node::Spec(_));
            if let Node::Hoon(hoon) = &node {
                self.expression(hoon, &place);
                calls_specs = matches!(hoon.kind(), HoonKind::Normalize(..));
            }
            let inside = |child| (matches!(child, Node::Spec(_)) && calls_specs, child);
            pending.extend(node.children().into_iter().map(inside).map(|(called, it)| (it, place.clone(), called)));
        }
    }

    fn written(&mut self, term: &Term, place: &Position) {
        let name = draft::spelling(term);
        if draft::is_malformed(term) {
            self.changes.add(place, DraftRule::SYNTAX, format!("{} has more than one width letter", shown(term)));
        } else if Aura::named(&name).is_some_and(|aura| aura.has_minor()) {
            self.changes.add(
                place,
                DraftRule::SYNTAX,
                format!("{} has a minor part, which only the draft reads", shown(term)),
            );
        } else {
            let print = |interpreter: &Interpreter, aura: &Term| {
                let value_type = TypeKind::Atom(aura.clone(), None).into();
                interpreter.print_value(&Vase { value_type, value: SAMPLE.into() }).ok()
            };
            self.compare(place, DraftRule::VALUE, &name, print(self.standard, &name), print(self.draft, term));
        }
    }

    fn compare(&mut self, place: &Position, rule: DraftRule, name: &Term, old: Option<Vec<u8>>, new: Option<Vec<u8>>) {
        // The sample is neither a flag nor null, which print as they did.
        if old != new && !name.is_text("f") && !name.is_text("n") {
            let text =
                |it: Option<Vec<u8>>| it.map_or("a crash".into(), |it| String::from_utf8_lossy(&it).into_owned());
            self.changes.add(
                place,
                rule,
                format!("@{} prints otherwise: for example, {} becomes {}", name.to_text(), text(old), text(new)),
            );
        }
    }

    fn normalized(&mut self, term: &Term, place: &Position) {
        if Aura::named(&draft::spelling(term)).is_some_and(|aura| aura.refuses_some()) {
            self.changes.add(
                place,
                DraftRule::CHECK,
                format!("the mold {} now refuses an atom that is not sane", shown(term)),
            );
        }
    }

    fn expression(&mut self, hoon: &Hoon, place: &Position) {
        let (gate, arguments) = match hoon.kind() {
            // The segments of `/0wA`, which Hoon 136 reads too, have no spots.
            HoonKind::Traced(_, inner) if is_knot_with_capital(inner) => {
                return self.changes.add(
                    place,
                    DraftRule::SYNTAX,
                    "a knot has a capital, which only the draft reads".into(),
                );
            }
            HoonKind::Call(gate, arguments) | HoonKind::CallDoor(_, gate, arguments) => (gate, arguments.clone()),
            HoonKind::CallOne(gate, first) | HoonKind::CallTwo(gate, first, _) => (gate, vec![first.clone()]),
            _ => return,
        };
        let name = match bare(gate).kind() {
            HoonKind::BaseMold(Base::Atom(aura)) => return self.normalized(aura, place),
            HoonKind::Wing(wing) => wing.first().and_then(Limb::name).map(|name| name.to_text()).unwrap_or_default(),
            _ => return,
        };
        let mut constants = leaves(arguments).map(|leaf| match leaf.kind() {
            HoonKind::Constant(_, value) | HoonKind::Literal(_, value) => value.as_atom().cloned(),
            HoonKind::BaseBunt(Base::Null) => Some(Atom::ZERO),
            _ => None,
        });
        // A coin that is an atom has `%$` before its aura.
        if name == "co" && constants.next() != Some(Some(Atom::ZERO)) {
            return;
        }
        let Some(term) = constants.next().flatten() else { return };
        let aura = Aura::named(&term);
        match name.as_str() {
            "scot" | "scow" | "co" => {
                let (sample, budget) = (&SAMPLE.into(), &self.draft.budget());
                let new = aura.and_then(|aura| aura.write(sample, budget).ok());
                self.compare(place, DraftRule::CALL, &term, write::dime(&term, sample, budget).ok(), new);
            }
            "sane" | "sand" if !term.is_text("tas") && aura.as_ref().is_none_or(Aura::refuses_some) => {
                self.changes.add(place, DraftRule::CHECK, format!("+{name} has a new rule for @{}", term.to_text()));
            }
            _ => {}
        }
    }
}

fn start_of(node: &Node) -> Option<Position> {
    match node {
        Node::Hoon(hoon) => {
            if let HoonKind::Traced(spot, _) = hoon.kind() {
                Some(spot)
            } else {
                None
            }
        }
        Node::Spec(spec) => {
            if let SpecKind::Traced(spot, _) = spec.kind() {
                Some(spot)
            } else {
                None
            }
        }
        Node::Skin(skin) => {
            if let SkinKind::Traced(spot, _) = skin.kind() {
                Some(spot)
            } else {
                None
            }
        }
    }
    .map(|spot| spot.start.clone())
}

/// The aura of `@ud` as an expression, a spec or a skin, or of a cast to it.
fn aura_in(node: &Node) -> Option<&Term> {
    match node {
        Node::Hoon(hoon) => match hoon.kind() {
            HoonKind::BaseMold(Base::Atom(aura)) => Some(aura),
            HoonKind::CastByExample(cast, _) => {
                if let HoonKind::Literal(aura, _) = cast.kind() {
                    Some(aura)
                } else {
                    None
                }
            }
            _ => None,
        },
        Node::Spec(spec) => {
            if let SpecKind::Base(Base::Atom(aura)) = spec.kind() {
                Some(aura)
            } else {
                None
            }
        }
        Node::Skin(skin) => {
            if let SkinKind::Base(Base::Atom(aura)) = skin.kind() {
                Some(aura)
            } else {
                None
            }
        }
    }
}

fn is_knot_with_capital(hoon: &Hoon) -> bool {
    let (HoonKind::Literal(aura, value) | HoonKind::Constant(aura, value)) = hoon.kind() else { return false };
    aura.is_text("ta") && value.as_atom().is_some_and(|text| text.to_bytes().iter().any(u8::is_ascii_uppercase))
}

/// An expression without its spots and doccords.
fn bare(mut hoon: &Hoon) -> &Hoon {
    while let HoonKind::Traced(_, inner) | HoonKind::Annotated(_, inner) = hoon.kind() {
        hoon = inner;
    }
    hoon
}

/// The parts of a tuple, however it is bracketed, from left to right.
fn leaves(mut pending: Vec<Hoon>) -> impl Iterator<Item = Hoon> {
    pending.reverse();
    std::iter::from_fn(move || {
        loop {
            let next = bare(&pending.pop()?).clone();
            match next.kind() {
                HoonKind::Cell(head, tail) | HoonKind::Pair(head, tail) => pending.extend([tail.clone(), head.clone()]),
                HoonKind::Tuple(items) => pending.extend(items.iter().rev().cloned()),
                _ => return Some(next),
            }
        }
    })
}
