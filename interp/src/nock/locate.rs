//! Finds the cores that a library's `%fast` hints name, by reading its formulas without running them.
//!
//! So it makes no difference whether the library was just built or came from a cache or a pill.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::formula::Formula;
use super::hint::Hint;
use crate::cell;
use crate::limits::with_stack;
use crate::noun::Noun;
use crate::noun::axis::{self, Side};

/// Constants are searched in case they are batteries, and a constant can spell an enormous tree.
const STEPS_PER_SEARCH: usize = 5_000_000;
const MAX_DEPTH: usize = 2000;
/// Above that of any stack that [`pushed_constants`] gives.
const MAX_HEIGHT: usize = MAX_DEPTH + 2;
const MAX_LAYERS: usize = 1000;

/// The arm `$` of a core that a library can make.
#[derive(Clone)]
pub struct LibraryArm {
    /// The path of hint names, as in [`super::Jet::name`].
    name: String,
    pub(super) formula: Noun,
    /// What must be at these axes of a core for the formula to mean what it does in the library: the batteries that
    /// enclose it, and the library's layer.
    pub(super) surroundings: Vec<(u64, Noun)>,
}

impl LibraryArm {
    /// An arm that was found without a hint. Its core's payload is `stack`, bottom first, pushed onto `layer`: each item
    /// is a battery, or nothing for any value.
    pub fn new(name: String, formula: &Noun, stack: &[Option<&Noun>], layer: &Noun) -> LibraryArm {
        let payload = stack.iter().fold(KnownNoun::Fixed(layer), |below, item| {
            KnownNoun::cell(item.map_or(KnownNoun::Unknown, KnownNoun::Fixed), below)
        });
        let surroundings = KnownNoun::cell(KnownNoun::Unknown, payload).surroundings();
        LibraryArm { name, formula: formula.clone(), surroundings }
    }

    /// The arm of a gate that the library has made, with the whole of its context.
    pub(crate) fn of_gate(name: &str, gate: &Noun) -> Option<LibraryArm> {
        let [formula, _, context] = gate.as_tuple()?;
        Some(LibraryArm { name: name.to_owned(), formula: formula.clone(), surroundings: vec![(7, context.clone())] })
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    /// A form that can be stored beside the library, to spare searching it again.
    pub fn to_noun(&self) -> Noun {
        let surroundings = self.surroundings.iter().map(|(axis, part)| cell![*axis, part]);
        cell![self.name.as_str(), &self.formula, Noun::list(surroundings)]
    }

    pub fn from_noun(noun: &Noun) -> Option<LibraryArm> {
        let [name, formula, surroundings] = noun.as_tuple()?;
        let read = |item: &Noun| Some((item.head()?.as_u64()?, item.tail()?.clone()));
        let surroundings = surroundings.items().map(read).collect::<Option<_>>()?;
        Some(LibraryArm { name: name.as_atom()?.to_text(), formula: formula.clone(), surroundings })
    }
}

/// For a formula that does nothing but push nouns onto its subject: each of them, first to last, where it is constant.
pub(crate) fn pushed_constants(formula: &Noun) -> Option<Vec<Option<&Noun>>> {
    let (mut pushed, mut pending) = (Vec::new(), vec![formula]);
    for _ in 0..MAX_DEPTH {
        let Some(formula) = pending.pop() else { return Some(pushed) };
        match Formula::decode(formula)? {
            Formula::Part(_) if Formula::is_subject(formula) => {}
            Formula::Cons(value, next) if Formula::is_subject(next) => pushed.push(Formula::constant(value)),
            Formula::Push { value, next } => {
                pushed.push(Formula::constant(value));
                pending.push(next);
            }
            Formula::Compose { subject, next } => pending.extend([next, subject]),
            Formula::Hint { next, .. } => pending.push(next),
            _ => return None,
        }
    }
    None
}

/// A core whose payload is another such core, and so on down: the layers of a library.
pub struct Library<'a> {
    layers: Vec<&'a Noun>,
    batteries: FxHashSet<usize>,
}

impl<'a> Library<'a> {
    pub fn new(core: &'a Noun) -> Library<'a> {
        let payloads = std::iter::successors(Some(core), |core| core.tail()).take(MAX_LAYERS);
        let mut layers: Vec<_> = payloads.filter(|core| core.head().is_some_and(Noun::is_cell)).collect();
        layers.reverse();
        let batteries = layers.iter().filter_map(|layer| layer.head()).map(Noun::identity).collect();
        Library { layers, batteries }
    }

    /// Innermost first. A sample among them passes for one.
    pub fn layers(&self) -> &[&'a Noun] {
        &self.layers
    }

    /// The hinted cores of every layer.
    pub fn hinted_arms(&self) -> Vec<LibraryArm> {
        self.layers.iter().filter_map(|layer| Some(self.hinted_arms_in(layer, layer.head()?))).flatten().collect()
    }

    /// The hinted cores that one arm of one layer makes, however deeply nested.
    pub(crate) fn hinted_arms_in(&self, layer: &Noun, arm: &Noun) -> Vec<LibraryArm> {
        let mut search = HintSearch { library: self, path: Vec::new(), found: Vec::new(), steps: 0, depth: 0 };
        search.visit(arm, &KnownNoun::Fixed(layer));
        search.found
    }
}

/// What is known of a noun before the program runs.
#[derive(Clone)]
enum KnownNoun<'a> {
    Unknown,
    /// A layer of the library, or a battery.
    Fixed(&'a Noun),
    /// With its height, which is bounded because dropping it recurses.
    Cell(Rc<(KnownNoun<'a>, KnownNoun<'a>)>, usize),
}

impl<'a> KnownNoun<'a> {
    fn cell(head: KnownNoun<'a>, tail: KnownNoun<'a>) -> KnownNoun<'a> {
        let height = 1 + head.height().max(tail.height());
        if height > MAX_HEIGHT { KnownNoun::Unknown } else { KnownNoun::Cell(Rc::new((head, tail)), height) }
    }

    fn height(&self) -> usize {
        if let KnownNoun::Cell(_, height) = self { *height } else { 0 }
    }

    fn half(&self, side: Side) -> KnownNoun<'a> {
        match self {
            KnownNoun::Unknown => KnownNoun::Unknown,
            KnownNoun::Fixed(noun) => {
                noun.at(if side == Side::Head { 2 } else { 3 }).map_or(KnownNoun::Unknown, KnownNoun::Fixed)
            }
            KnownNoun::Cell(halves, _) => if side == Side::Head { &halves.0 } else { &halves.1 }.clone(),
        }
    }

    /// The batteries down the chain of payloads, and the layer that ends it.
    fn surroundings(&self) -> Vec<(u64, Noun)> {
        let mut fixed = Vec::new();
        let (mut shape, mut axis) = (self.half(Side::Tail), 3_u64);
        while matches!(shape, KnownNoun::Cell(..)) && axis.leading_zeros() > 1 {
            if let KnownNoun::Fixed(battery) = shape.half(Side::Head) {
                fixed.push((axis * 2, battery.clone()));
            }
            (shape, axis) = (shape.half(Side::Tail), axis * 2 + 1);
        }
        if let KnownNoun::Fixed(layer) = shape {
            fixed.push((axis, layer.clone()));
        }
        fixed
    }
}

struct HintSearch<'a> {
    library: &'a Library<'a>,
    path: Vec<String>,
    found: Vec<LibraryArm>,
    steps: usize,
    depth: usize,
}

impl<'a> HintSearch<'a> {
    /// Records the hinted cores in a formula, and gives the shape of its product.
    fn visit(&mut self, formula: &'a Noun, subject: &KnownNoun<'a>) -> KnownNoun<'a> {
        let is_folded_layer = self.depth > 0 && self.library.batteries.contains(&formula.identity());
        if self.steps >= STEPS_PER_SEARCH || self.depth >= MAX_DEPTH || is_folded_layer {
            return KnownNoun::Unknown;
        }
        let Some(formula) = Formula::decode(formula) else { return KnownNoun::Unknown };
        self.steps += 1;
        self.depth += 1;
        let shape = with_stack(|| self.visit_decoded(formula, subject));
        self.depth -= 1;
        shape
    }

    fn visit_decoded(&mut self, formula: Formula<'a>, subject: &KnownNoun<'a>) -> KnownNoun<'a> {
        match formula {
            Formula::Part(axis) => {
                self.steps += axis.byte_len() / 8;
                axis::steps(axis).into_iter().flatten().fold(subject.clone(), |shape, side| shape.half(side))
            }
            Formula::Cons(head, tail) => match Formula::constant(head) {
                Some(battery) if Formula::is_subject(tail) => self.core(battery, subject),
                _ => self.visit_all(&[head, tail], subject),
            },
            Formula::Compose { subject: first, next } => match fast_name(next) {
                Some(name) => self.hinted(name, |search| search.visit(first, subject)),
                None => {
                    let subject = self.visit(first, subject);
                    self.visit(next, &subject)
                }
            },
            Formula::Push { value, next } => {
                let pushed = KnownNoun::cell(KnownNoun::Unknown, subject.clone());
                match (Formula::constant(value), fast_name(next)) {
                    (Some(battery), Some(name)) => return self.hinted(name, |search| search.core(battery, subject)),
                    // `=>  |%` and `=+` of a constant compile alike, so this may or may not be a battery.
                    (Some(battery), None) => self.visit(battery, &pushed),
                    (None, _) => self.visit(value, subject),
                };
                self.visit(next, &pushed)
            }
            Formula::Hint { next, .. } => self.visit(next, subject),
            Formula::If { yes, no, .. } => self.visit_all(&[yes, no], subject),
            Formula::Call { core, .. } => self.visit_all(&[core], subject),
            Formula::Edit { value, target, .. } => self.visit_all(&[value, target], subject),
            _ => KnownNoun::Unknown,
        }
    }

    fn visit_all(&mut self, formulas: &[&'a Noun], subject: &KnownNoun<'a>) -> KnownNoun<'a> {
        for formula in formulas {
            self.visit(formula, subject);
        }
        KnownNoun::Unknown
    }

    /// A battery reads as one formula that conses its arms together.
    fn core(&mut self, battery: &'a Noun, payload: &KnownNoun<'a>) -> KnownNoun<'a> {
        let core = KnownNoun::cell(KnownNoun::Fixed(battery), payload.clone());
        self.visit(battery, &core);
        core
    }

    fn hinted(&mut self, name: String, make: impl FnOnce(&mut Self) -> KnownNoun<'a>) -> KnownNoun<'a> {
        self.path.push(name);
        self.steps += self.path.iter().map(String::len).sum::<usize>();
        let core = make(self);
        if let KnownNoun::Fixed(formula) = core.half(Side::Head) {
            let (name, surroundings) = (self.path.join("/"), core.surroundings());
            self.found.push(LibraryArm { name, formula: formula.clone(), surroundings });
        }
        self.path.pop();
        core
    }
}

/// The name in `[11 [%fast 1 name parent hooks] 0 1]`, which is how `~%` and `~/` end.
fn fast_name(formula: &Noun) -> Option<String> {
    let Formula::Hint { tag, clue, next } = Formula::decode(formula)? else { return None };
    if Hint::from_tag(tag) != Some(Hint::Fast) || !Formula::is_subject(next) {
        return None;
    }
    let name = Formula::constant(clue?)?.head()?;
    Some(name.head().unwrap_or(name).as_atom()?.to_text())
}
