//! The names in scope, and the wings that reach into them.

use super::Generator;
use super::program::Holes;
use super::shape::WantedType;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Knowledge {
    /// The type is the shape itself, so it has the shape's faces and every case of its unions.
    Exact,
    /// The type nests in the shape.
    Loose,
    /// As `Loose`, but a wing that goes through the name goes through its core instead.
    Arm,
    /// The name hides others but is not to be used, as an arm's is inside that arm.
    Hidden,
}

#[derive(Clone, Debug)]
pub(super) struct ScopeEntry {
    pub(super) name: &'static str,
    pub(super) shape: WantedType,
    pub(super) knowledge: Knowledge,
}

/// A wing, and what is known of the value there.
pub(super) struct KnownWing {
    pub(super) wing: String,
    pub(super) shape: WantedType,
    is_exact: bool,
    pub(super) is_arm: bool,
}

impl Generator<'_, '_> {
    /// Writes something with the frame's name in scope.
    pub(super) fn binding(
        &mut self,
        frame: &Holes,
        shape: WantedType,
        knowledge: Knowledge,
        write: impl FnOnce(&mut Self),
    ) {
        self.scope.push(ScopeEntry { name: frame.name, shape, knowledge });
        write(self);
        self.scope.pop();
    }

    /// A binding or a part of one that `wanted` accepts. Inner bindings are the likeliest.
    pub(super) fn place(&mut self, wanted: impl Fn(&WantedType) -> bool) -> Option<KnownWing> {
        for _ in 0..self.scope.len().min(3) {
            let back = if self.choices.one_in(2) { self.choices.below(self.scope.len()) } else { 0 };
            let index = self.scope.len() - 1 - back;
            let ScopeEntry { name, shape, knowledge } = self.scope[index].clone();
            let skips = self.scope[index + 1..].iter().filter(|inner| inner.name == name).count();
            let (is_exact, is_arm) = (knowledge == Knowledge::Exact, knowledge == Knowledge::Arm);
            let whole = KnownWing { wing: "^".repeat(skips) + name, shape, is_exact, is_arm };
            let mut next = Some(whole).filter(|_| knowledge != Knowledge::Hidden);
            while let Some(place) = next {
                next = self.half_of(&place).filter(|_| !is_arm);
                if wanted(&place.shape) && (next.is_none() || !self.choices.one_in(3)) {
                    return Some(place);
                }
            }
        }
        None
    }

    fn half_of(&mut self, place: &KnownWing) -> Option<KnownWing> {
        let WantedType::Cell(halves) = &place.shape else { return None };
        let side = self.choices.below(2);
        let axis = self.choices.pick(&[["-", "+"], ["-", "+"], ["+2", "+3"], ["&1", "|1"]])[side];
        let (limb, shape, is_exact) = match &halves[side] {
            WantedType::Face(face, inner) if place.is_exact => (*face, inner.as_ref(), true),
            WantedType::Face(_, inner) => (axis, inner.as_ref(), false),
            half => (axis, half, place.is_exact),
        };
        let wing = if place.wing == "." { limb.to_owned() } else { format!("{limb}.{}", place.wing) };
        Some(KnownWing { wing, shape: shape.clone(), is_exact, is_arm: false })
    }

    /// Writes edits to parts of a value of the frame's shape. Each may or may not keep the shape of its part.
    pub(super) fn edits(&mut self, frame: &Holes, keeps_shapes: bool) {
        for index in 0..1 + self.choices.below(3) {
            let mut place = KnownWing {
                wing: ".".into(),
                shape: frame.shape.clone(),
                is_exact: self.choices.one_in(2),
                is_arm: false,
            };
            for _ in 0..self.choices.pick(&[1, 1, 2, 2, 3, 0]) {
                place = self.half_of(&place).unwrap_or(place);
            }
            self.text.extend([if index > 0 { ", " } else { "" }, &place.wing, " "]);
            let shape = if keeps_shapes || self.choices.one_in(2) { place.shape } else { WantedType::Noun };
            self.binding(frame, frame.shape.clone(), Knowledge::Exact, |this| this.expression(&shape, frame.depth / 2));
        }
    }

    /// Writes a test that narrows a binding, having made one if none will do.
    pub(super) fn test(&mut self, frame: &Holes) {
        let is_open = |binding: &&ScopeEntry| binding.knowledge == Knowledge::Exact && binding.shape.cases().is_some();
        if let Some(ScopeEntry { name, shape, .. }) = self.scope.last().filter(is_open).cloned() {
            let rule = match &shape {
                WantedType::List(_) if self.choices.one_in(2) => "null-test",
                WantedType::List(_) | WantedType::Noun | WantedType::Union("$@", _) if self.choices.one_in(2) => {
                    "atom-test"
                }
                _ => "pattern-test",
            };
            return self.rule(rule, &Holes { name, shape, ..frame.clone() });
        }
        let shape = if self.choices.one_in(5) { WantedType::Noun } else { WantedType::any_choice(self.choices, 1) };
        self.rule("new-test", &Holes { shape, ..frame.clone() });
    }

    /// Writes the branch of a test in which the innermost binding is known to be one of its cases.
    pub(super) fn branch(&mut self, frame: &Holes, case: usize) {
        let Some(whole) = self.scope.pop() else { return };
        let shape = whole.shape.cases().map_or(WantedType::Noun, |cases| cases[case].clone());
        self.binding(frame, shape, Knowledge::Exact, |this| this.expression(&frame.want, frame.depth));
        self.scope.push(whole);
    }
}
