//! Finds gates that have no `%fast` hint, and names them by their arms: `gulf`, `si/sum`, and `sear/fun` for the gate
//! that the gate `sear` makes.
//!
//! Such an arm only pushes samples and batteries onto its subject. Its source says which is which, and its formula
//! holds the batteries.

use super::outline::{DefinitionId, Outline};
use super::source::{self, node};
use crate::nock::{LibraryArm, pushed_constants};
use crate::noun::Noun;

/// Enough for a gate made by a gate in a door in a door.
const MAX_NESTING: usize = 4;
const MAX_PUSHES: usize = 32;

/// One thing that source pushes onto its subject.
#[derive(Clone, Copy)]
enum Push<'a> {
    Value,
    Gate { body: &'a Noun },
    Core { chapters: &'a Noun },
}

pub(super) fn gates(
    outline: &Outline,
    top: DefinitionId,
    formula: &Noun,
    layer: &Noun,
) -> Vec<(LibraryArm, DefinitionId)> {
    let mut finder = GateFinder { outline, layer, found: Vec::new() };
    finder.visit(&[outline.name(top)], top, outline.body(top), formula, &[]);
    finder.found
}

struct GateFinder<'a> {
    outline: &'a Outline<'a>,
    layer: &'a Noun,
    found: Vec<(LibraryArm, DefinitionId)>,
}

impl<'a> GateFinder<'a> {
    /// `around` is what lies on the layer in the formula's subject, bottom first: a battery, or some value.
    fn visit(
        &mut self,
        path: &[String],
        id: DefinitionId,
        hoon: &Noun,
        formula: &'a Noun,
        around: &[Option<&'a Noun>],
    ) {
        let mut pushes = Vec::new();
        let is_simple = path.len() <= MAX_NESTING && read_pushes(hoon, &mut pushes, MAX_PUSHES).is_some();
        let constants = pushed_constants(formula).filter(|constants| is_simple && constants.len() == pushes.len());
        let mut stack = around.to_vec();
        let inner = |name: String| [path, &[name]].concat();
        for (push, constant) in pushes.into_iter().zip(constants.unwrap_or_default()) {
            match (push, constant) {
                (Push::Value, _) | (_, None) => stack.push(None),
                (Push::Gate { body }, Some(battery)) => {
                    self.found.push((LibraryArm::new(path.join("/"), battery, &stack, self.layer), id));
                    stack.push(constant);
                    self.visit(&inner("fun".into()), id, body, battery, &stack);
                }
                (Push::Core { chapters }, Some(battery)) => {
                    stack.push(constant);
                    for arm in source::arms(chapters) {
                        if let Some((id, formula)) = self.outline.nested(id, &arm).zip(battery.at_axis(&arm.axis)) {
                            self.visit(&inner(self.outline.name(id)), id, arm.body, formula, &stack);
                        }
                    }
                }
            }
        }
    }
}

/// Adds what a hoon pushes, first to last. Gives nothing if it does anything else, or nests deeper than `depth`.
fn read_pushes<'a>(hoon: &'a Noun, pushes: &mut Vec<Push<'a>>, depth: usize) -> Option<()> {
    let (hoon, depth) = (source::bare(hoon), depth.checked_sub(1).filter(|_| pushes.len() < MAX_PUSHES)?);
    let (tag, rest) = node(hoon)?;
    if matches!(&tag, b"tsls" | b"tsbr" | b"tsfs" | b"brts" | b"brtr" | b"brcl" | b"brcb") {
        pushes.push(Push::Value);
    }
    match &tag {
        b"brts" | b"brtr" | b"brcl" => pushes.push(Push::Gate { body: rest.tail()? }),
        b"brcn" | b"brpt" | b"brcb" => pushes.push(Push::Core { chapters: source::core_rune(hoon)?.1 }),
        b"sgfs" | b"sgcn" => read_pushes(source::fast_hint(hoon)?.1, pushes, depth)?,
        b"ktwt" | b"ktbr" | b"ktpm" => read_pushes(rest, pushes, depth)?,
        b"tsls" | b"tsbr" | b"kthp" | b"ktls" => read_pushes(rest.tail()?, pushes, depth)?,
        b"tsfs" => read_pushes(rest.at(7)?, pushes, depth)?,
        b"tsgr" | b"tsgl" => {
            let [first, second] = if tag == *b"tsgr" { [2, 3] } else { [3, 2] };
            read_pushes(rest.at(first)?, pushes, depth)?;
            read_pushes(rest.at(second)?, pushes, depth)?;
        }
        _ => return None,
    }
    Some(())
}
