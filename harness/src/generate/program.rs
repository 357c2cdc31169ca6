//! Expressions grown from a wanted shape and the names in scope, and the holes that templates leave for them.

use std::rc::Rc;

use super::scope::Knowledge::{self, Arm, Exact, Hidden, Loose};
use super::shape::WantedType;
use super::{Generator, atoms};
use crate::implementation::protocol::Subject;

const NAMES: [&str; 6] = ["a", "b", "c", "d", "e", "f"];

/// What the holes of one template have in common.
#[derive(Clone)]
pub(super) struct Holes {
    /// The shape of the whole expression.
    pub(super) want: WantedType,
    /// A name for the template to bind, and the shape of its value.
    pub(super) name: &'static str,
    pub(super) shape: WantedType,
    /// How many more levels of expressions may follow.
    pub(super) depth: usize,
    /// How many rules lie between the expression and this template.
    pub(super) nesting: usize,
}

impl Generator<'_, '_> {
    pub(super) fn frame(&mut self, want: WantedType, depth: usize) -> Holes {
        let index = if self.choices.one_in(8) { self.choices.below(NAMES.len()) } else { self.scope.len() };
        let is_reusable = want != WantedType::Noun && self.choices.one_in(2);
        let shape = if is_reusable { want.clone() } else { WantedType::any(self.choices, 2) };
        Holes { want, name: NAMES[index % NAMES.len()], shape, depth, nesting: 0 }
    }

    pub(super) fn expression(&mut self, want: &WantedType, depth: usize) {
        if let WantedType::Face(face, inner) = want {
            if !self.choices.one_in(4) {
                self.text.extend([face, "="]);
            }
            return self.expression(inner, depth);
        }
        let is_mistake = self.mistake == Some(0);
        self.mistake = self.mistake.and_then(|before| before.checked_sub(1));
        if !is_mistake && (depth == 0 || self.size == 0 || self.choices.below(6) == 0) {
            return self.leaf(want);
        }
        self.size = self.size.saturating_sub(1);
        let mut frame = self.frame(want.clone(), depth.saturating_sub(1));
        let rule = match (want, self.choices.below(16)) {
            _ if is_mistake => "mistake",
            (_, 15) if self.has_printer => "printing",
            (_, 13 | 14) if self.mode.subject == Subject::Library => "with-library",
            (WantedType::Noun, 0..3) if self.mode.shows_code => "code",
            (WantedType::Noun, 0..8) => "untyped",
            (WantedType::Noun, 8..11) => {
                frame.want = WantedType::any(self.choices, 2);
                "general"
            }
            (WantedType::Flag, 0..8) => "boolean",
            (WantedType::Atom("" | "ud"), 0..4) => "arithmetic",
            (WantedType::Cell(_), 0..8) => "pair",
            (WantedType::List(_), 0..8) => "sequence",
            _ => "general",
        };
        self.rule(rule, &frame);
    }

    /// A wing, a call of a gate in scope, or a literal.
    fn leaf(&mut self, want: &WantedType) {
        let is_of_use =
            |shape: &WantedType| want.admits(if let WantedType::Gate(ends) = shape { &ends[1] } else { shape });
        if let Some(place) = (self.choices.below(5) != 0).then(|| self.place(is_of_use)).flatten() {
            let WantedType::Gate(ends) = &place.shape else { return self.text.push_str(&place.wing) };
            self.text.extend(["(", &place.wing, " "]);
            let scope = std::mem::take(&mut self.scope);
            self.leaf(&ends[0]);
            self.scope = scope;
            return self.text.push(')');
        }
        match want {
            WantedType::Noun | WantedType::Gate(_) => match WantedType::any(self.choices, 1) {
                WantedType::Noun => self.text.push('0'),
                shape => self.leaf(&shape),
            },
            WantedType::Atom("" | "ud") if !self.choices.one_in(8) => {
                self.text.push_str(&self.choices.below(10).to_string())
            }
            WantedType::Atom(aura) => self.text.push_str(&atoms::literal(aura, self.choices)),
            WantedType::Constant(text) => self.text.push_str(text),
            WantedType::Flag => self.text.push_str(self.choices.pick(&["&", "|", "%.y", "%.n"])),
            WantedType::Face(..) => self.expression(want, 0),
            WantedType::Cell(halves) => {
                for (before, half) in ["[", " "].into_iter().zip(halves.iter()) {
                    self.text.push_str(before);
                    self.expression(half, 0);
                }
                self.text.push(']');
            }
            WantedType::Union(..) | WantedType::List(_) => {
                let case = want.cases().map_or(WantedType::Noun, |cases| cases[self.choices.below(2)].clone());
                self.leaf(&case);
            }
        }
    }

    /// The comment at the top of `grammar/programs.txt` says what each hole stands for.
    pub(super) fn hole(&mut self, name: &str, frame: &Holes) {
        let Holes { want, shape, depth, .. } = frame;
        let (depth, subject) = (*depth, self.mode.subject);
        let inside = |this: &mut Self, bound: &WantedType, knowledge: Knowledge, want: &WantedType| {
            this.binding(frame, bound.clone(), knowledge, |this| this.expression(want, depth));
        };
        match (name, want) {
            ("it", _) => self.expression(want, depth),
            ("any", _) => self.expression(&WantedType::Noun, depth),
            ("flag", _) => self.expression(&WantedType::Flag, depth),
            ("number", _) => self.expression(&WantedType::Atom(""), depth),
            ("head", WantedType::Cell(halves)) => self.expression(&halves[0], depth),
            ("tail", WantedType::Cell(halves)) => self.expression(&halves[1], depth),
            ("item", WantedType::List(item)) => self.expression(item, depth),
            ("head" | "tail" | "item", _) => self.expression(&WantedType::Noun, depth),
            ("want", _) => self.text.push_str(&want.spec(subject)),
            ("name", _) => self.text.push_str(frame.name),
            ("kind", _) => self.text.push_str(&shape.spec(subject)),
            ("value", _) => self.expression(shape, depth),
            ("near-kind", _) => self.text.push_str(&shape.near(self.choices).spec(subject)),
            ("near-value", _) => {
                let near = shape.near(self.choices);
                self.expression(&near, depth);
            }
            ("wider-kinds", _) => {
                let middle = shape.near(self.choices);
                let widest = middle.near(self.choices);
                self.text.extend(["*", &widest.spec(subject), " *", &middle.spec(subject)]);
            }
            ("exact", _) => inside(self, shape, Exact, want),
            ("loose", _) => inside(self, shape, Loose, want),
            ("armed", _) => inside(self, shape, Arm, want),
            ("again", _) => inside(self, shape, Exact, shape),
            ("arm", _) => inside(self, shape, Hidden, shape),
            ("alias", _) => {
                let knowledge = if self.choices.one_in(32) { Loose } else { Hidden };
                inside(self, shape, knowledge, shape);
            }
            ("calling", _) => inside(self, &WantedType::Gate(Rc::new([shape.clone(), want.clone()])), Loose, want),
            ("edits", _) => self.edits(frame, true),
            ("free-edits", _) => self.edits(frame, false),
            ("record", _) => {
                let shape = WantedType::any_cell(self.choices, 2);
                self.rule("record-edit", &Holes { shape, ..frame.clone() });
            }
            ("test", _) => self.test(frame),
            ("bound-test", _) => self.binding(frame, shape.clone(), Exact, |this| this.test(frame)),
            ("yes" | "no", _) => self.branch(frame, usize::from(name == "no")),
            ("yes-pattern" | "no-pattern", _) => {
                let rune = if let WantedType::Union(rune, _) = shape { rune } else { "" };
                let pattern = shape.cases().map(|cases| cases[usize::from(name == "no-pattern")].pattern(rune));
                self.text.push_str(pattern.as_deref().unwrap_or("*"));
            }
            ("wing", _) => {
                let place = self.place(|shape| WantedType::Noun.admits(shape)).filter(|place| !place.is_arm);
                self.text.push_str(place.as_ref().map_or("z", |place| &place.wing));
            }
            ("fresh", _) => {
                let fresh = self.frame(want.clone(), depth);
                self.text.push_str(&fresh.shape.spec(subject));
            }
            ("mold-name", _) if self.has_molds => self.text.push_str(self.choices.pick(&["m", "n"])),
            ("mold-name", _) => self.rule("plain-spec", frame),
            ("library-spec", _) if subject == Subject::Bare => self.rule("plain-spec", frame),
            ("declare-molds", _) => self.has_molds = true,
            ("declare-printer", _) => self.has_printer = true,
            ("plan-mistake", _) => self.mistake = Some(self.choices.below(6)),
            ("whole", _) => {
                self.size += 2;
                self.expression(&WantedType::Noun, depth + 1);
            }
            _ => match atoms::hole(name, self.choices) {
                Some(text) => self.text.push_str(&text),
                None => self.rule(name, frame),
            },
        }
    }
}
