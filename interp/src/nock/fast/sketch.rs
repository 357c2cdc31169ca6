//! A noun as the compiler sees it: known, or held in the frame, or a cell that has not been made yet.

use std::cell::Cell;
use std::rc::Rc;

use super::code::{CluePiece, MAX_ARGUMENTS, Op, Signature};
use super::emit::{Emitter, Region};
use super::lineage::{Lineage, resembles_code};
use super::operand::{Operand, Path};
use crate::noun::Noun;
use crate::noun::axis::{self, Axis, Side};

/// A larger cell is made at once. That bounds every recursion here, even for a noun that doubles.
const MAX_UNBUILT_CELLS: usize = 64;
/// A deeper edit of a held noun is one instruction, where taking the noun apart would be one for each level.
const MAX_OPENED_DEPTH: usize = 5;

#[derive(Clone)]
pub(super) enum Sketch {
    Known(Noun),
    /// The operand exists, or the emitter owes a check that it does.
    Held(Operand, Lineage),
    Cell(Rc<Unbuilt>),
}

pub(super) struct Unbuilt {
    head: Sketch,
    tail: Sketch,
    cells: usize,
    /// Where it has been made after all.
    built: Cell<Option<(Operand, Region)>>,
}

impl Unbuilt {
    fn built(&self, emit: &Emitter) -> Option<Operand> {
        self.built.get().filter(|(_, region)| emit.is_open(*region)).map(|(operand, _)| operand)
    }
}

impl From<Operand> for Sketch {
    fn from(operand: Operand) -> Sketch {
        Sketch::Held(operand, Lineage::Unknown)
    }
}

impl Sketch {
    /// Stands for the product of code that never gives one.
    pub(super) const UNREACHED: Sketch = Sketch::Known(Noun::ZERO);

    pub(super) fn crash(emit: &mut Emitter) -> Sketch {
        emit.op(Op::Crash);
        Sketch::UNREACHED
    }

    fn held(operand: Operand, lineage: &Lineage) -> Sketch {
        if let Lineage::Exactly(noun) = lineage {
            Sketch::Known(noun.clone())
        } else {
            Sketch::Held(operand, lineage.clone())
        }
    }

    pub(super) fn cell(head: Sketch, tail: Sketch, emit: &mut Emitter) -> Sketch {
        if let (Sketch::Known(head), Sketch::Known(tail)) = (&head, &tail) {
            return Sketch::Known(Noun::cell(head.clone(), tail.clone()));
        }
        let cells = 1 + head.unbuilt_cells() + tail.unbuilt_cells();
        let cell = Sketch::Cell(Rc::new(Unbuilt { head, tail, cells, built: Cell::new(None) }));
        if cells > MAX_UNBUILT_CELLS { Sketch::Held(cell.build(emit), cell.lineage()) } else { cell }
    }

    fn unbuilt_cells(&self) -> usize {
        if let Sketch::Cell(cell) = self { cell.cells } else { 0 }
    }

    pub(super) fn known(&self) -> Option<&Noun> {
        if let Sketch::Known(noun) = self { Some(noun) } else { None }
    }

    pub(super) fn known_head(&self) -> Option<&Noun> {
        match self {
            Sketch::Known(noun) => noun.head(),
            Sketch::Held(_, Lineage::Cell(known)) => known.battery.as_ref(),
            Sketch::Held(..) => None,
            Sketch::Cell(cell) => cell.head.known(),
        }
    }

    fn lineage(&self) -> Lineage {
        match self {
            Sketch::Known(noun) if noun.is_cell() => Lineage::Exactly(noun.clone()),
            Sketch::Known(_) => Lineage::Unknown,
            Sketch::Held(_, lineage) => lineage.clone(),
            Sketch::Cell(cell) => Lineage::cell(cell.head.known(), cell.tail.lineage()),
        }
    }

    /// Makes the noun.
    pub(super) fn build(&self, emit: &mut Emitter) -> Operand {
        match self {
            Sketch::Known(noun) => emit.constant(noun),
            Sketch::Held(operand, _) => *operand,
            Sketch::Cell(cell) => cell.built(emit).unwrap_or_else(|| {
                let (tail, head) = (cell.tail.build(emit), cell.head.build(emit));
                let built = emit.compute(|to| Op::Cons { head, tail, to });
                cell.built.set(Some((built, emit.region())));
                built
            }),
        }
    }

    /// The same noun with nothing known of it. What is put into a core varies, so code is not specialised to it.
    pub(super) fn forgotten(&self, emit: &mut Emitter) -> Sketch {
        self.build(emit).into()
    }

    /// Says how to make the noun, for a trace that may never be wanted.
    pub(super) fn describe(&self, emit: &mut Emitter, pieces: &mut Vec<CluePiece>) {
        match self {
            Sketch::Cell(cell) if cell.built(emit).is_none() => {
                cell.head.describe(emit, pieces);
                cell.tail.describe(emit, pieces);
                pieces.push(CluePiece::Cons);
            }
            _ => pieces.push(CluePiece::Noun(self.build(emit))),
        }
    }

    /// The head and the tail of what is plainly a cell.
    pub(super) fn evident_halves(&self) -> Option<(Sketch, Sketch)> {
        match self {
            Sketch::Known(noun) => {
                noun.as_cell().map(|(head, tail)| (Sketch::Known(head.clone()), Sketch::Known(tail.clone())))
            }
            Sketch::Held(..) => None,
            Sketch::Cell(cell) => Some((cell.head.clone(), cell.tail.clone())),
        }
    }

    /// The head and the tail. The code crashes on an atom.
    fn halves(&self, emit: &mut Emitter) -> (Sketch, Sketch) {
        let &Sketch::Held(from, ref lineage) = self else {
            return self.evident_halves().unwrap_or_else(|| (Sketch::crash(emit), Sketch::UNREACHED));
        };
        let Some((head, tail)) = from.halves() else {
            return Sketch::Held(emit.compute(|to| Op::Copy { from, to }), lineage.clone()).halves(emit);
        };
        let Lineage::Cell(known) = lineage else {
            emit.require(head);
            return (head.into(), tail.into());
        };
        (known.battery.clone().map_or(head.into(), Sketch::Known), Sketch::held(tail, &known.tail))
    }

    /// Nock 0.
    pub(super) fn part(&self, axis: &Axis, emit: &mut Emitter) -> Sketch {
        let Some(steps) = axis::steps(axis).filter(|_| axis.as_small().is_some()) else {
            let (axis, noun) = (emit.constant(axis.as_noun()), self.build(emit));
            return emit.compute(|to| Op::FarPart { axis, noun, to }).into();
        };
        steps.fold(self.clone(), |whole, side| {
            let (head, tail) = whole.halves(emit);
            if side == Side::Head { head } else { tail }
        })
    }

    /// Nock 10.
    pub(super) fn edit(&self, axis: &Axis, value: Sketch, emit: &mut Emitter) -> Sketch {
        match axis::steps(axis).filter(|_| axis.as_small().is_some()) {
            Some(steps) => self.edit_along(&steps.collect::<Vec<_>>(), value, emit),
            None => self.edit_whole(axis, &value, emit).into(),
        }
    }

    fn edit_along(&self, steps: &[Side], value: Sketch, emit: &mut Emitter) -> Sketch {
        let Some((side, rest)) = steps.split_first() else { return value };
        if let Sketch::Held(_, lineage) = self
            && steps.len() > MAX_OPENED_DEPTH
        {
            let axis = steps.iter().fold(Axis::ONE, |outer, side| axis::child(&outer, *side));
            return Sketch::Held(self.edit_whole(&axis, &value, emit), lineage.after_edit(steps));
        }
        match (side, self.halves(emit)) {
            (Side::Head, (head, tail)) => Sketch::cell(head.edit_along(rest, value, emit), tail, emit),
            (Side::Tail, (head, tail)) => Sketch::cell(head, tail.edit_along(rest, value, emit), emit),
        }
    }

    fn edit_whole(&self, axis: &Axis, value: &Sketch, emit: &mut Emitter) -> Operand {
        let (value, target) = (value.build(emit), self.build(emit));
        if let Some(path) = axis.as_small().and_then(Path::new) {
            return emit.compute(|to| Op::Edit { value, target, path, to });
        }
        let axis = emit.constant(axis.as_noun());
        emit.compute(|to| Op::FarEdit { axis, value, target, to })
    }

    /// How to give this core to a known arm, and the arguments for that.
    pub(super) fn to_arguments(&self, emit: &mut Emitter) -> (Signature, Vec<Operand>) {
        let mut arguments = Vec::new();
        (self.pass(emit, &mut arguments, &mut (MAX_ARGUMENTS - 1)), arguments)
    }

    /// `spare` is how many arguments are left, beyond one for each part that is still to be passed.
    fn pass(&self, emit: &mut Emitter, arguments: &mut Vec<Operand>, spare: &mut usize) -> Signature {
        match self {
            Sketch::Known(noun) if noun.is_cell() => Signature::Known(noun.clone()),
            Sketch::Cell(cell) if cell.built(emit).is_none() && (*spare > 0 || cell.head.is_known_cell()) => {
                *spare -= usize::from(!cell.head.is_known_cell());
                // A core within a core would bring the same payload a second time.
                let is_core = cell.head.known_head().is_some_and(|battery| resembles_code(battery, 1));
                let head = match cell.head {
                    Sketch::Cell(_) if is_core => cell.head.pass_whole(emit, arguments),
                    _ => cell.head.pass(emit, arguments, spare),
                };
                Signature::Split(Box::new((head, cell.tail.pass(emit, arguments, spare))))
            }
            _ => self.pass_whole(emit, arguments),
        }
    }

    fn is_known_cell(&self) -> bool {
        self.known().is_some_and(Noun::is_cell)
    }

    fn pass_whole(&self, emit: &mut Emitter, arguments: &mut Vec<Operand>) -> Signature {
        arguments.push(self.build(emit));
        Signature::Passed(self.lineage())
    }

    /// The subject of code with this signature, whose arguments take the emitter's first slots.
    pub(super) fn from_arguments(signature: &Signature, emit: &mut Emitter) -> Sketch {
        match signature {
            Signature::Known(noun) => Sketch::Known(noun.clone()),
            Signature::Passed(lineage) => Sketch::held(Operand::whole(emit.slot()), lineage),
            Signature::Split(halves) => {
                Sketch::cell(Sketch::from_arguments(&halves.0, emit), Sketch::from_arguments(&halves.1, emit), emit)
            }
        }
    }
}
