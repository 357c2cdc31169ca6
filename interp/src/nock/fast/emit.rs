//! Collects instructions, slots, labels and tables, and turns them into finished code.

use std::ptr::NonNull;

use super::code::{
    ArgumentRun, Call, CluePiece, Code, CompiledArm, DirectJet, HintSpan, Kept, MIN_FRAME_SIZE, Op, Site, Target,
    Version,
};
use super::liveness::mark_last_uses;
use super::operand::{Operand, Slot};
use super::presence::Presence;
use super::slots::share_slots;
use super::verify::verify;
use crate::nock::FrameKind;
use crate::noun::Noun;

const FUEL_PER_ENTRY: u64 = 2;

/// A run of instructions that may be skipped. What is made in one cannot be used after it.
#[derive(Clone, Copy)]
pub(super) struct Region(usize);

/// What [`Emitter::close_region`] goes back to.
pub(super) struct OuterRegion(Region, usize);

pub(super) struct Emitter {
    code: Code,
    labels: Vec<Target>,
    /// The index of the last instruction that is jumped to.
    last_join: usize,
    presence: Presence,
    region: Region,
    open_regions: Vec<bool>,
    clue_pieces: usize,
}

fn add<T>(table: &mut Vec<T>, entry: T) -> u32 {
    table.push(entry);
    table.len() as u32 - 1
}

impl Emitter {
    pub(super) fn new() -> Emitter {
        Emitter {
            code: Code::default(),
            labels: Vec::new(),
            last_join: 0,
            presence: Presence::default(),
            region: Region(0),
            open_regions: vec![true],
            clue_pieces: 0,
        }
    }

    /// How much has been emitted.
    pub(super) fn size(&self) -> usize {
        self.code.ops.len() + self.clue_pieces
    }

    pub(super) fn op(&mut self, mut op: Op) {
        op.reads(&mut self.code.arguments).for_each(|operand| self.presence.note_read(*operand));
        if !op.is_quiet() {
            self.make_checks();
        }
        self.code.ops.push(op);
    }

    /// Sees to it that the code crashes unless a part exists.
    pub(super) fn require(&mut self, part: Operand) {
        self.presence.require(part);
        if self.presence.owes_much() {
            self.make_checks();
        }
    }

    fn make_checks(&mut self) {
        for parts in self.presence.collect().chunks(2) {
            self.code.ops.push(Op::Require { first: parts[0], second: parts[parts.len() - 1] });
        }
    }

    pub(super) fn slot(&mut self) -> Slot {
        self.code.frame_size += 1;
        self.code.frame_size as Slot - 1
    }

    /// Emits an instruction that writes to a new slot.
    pub(super) fn compute(&mut self, op: impl FnOnce(Slot) -> Op) -> Operand {
        let to = self.slot();
        self.op(op(to));
        Operand::whole(to)
    }

    pub(super) fn call(&mut self, is_tail: bool, op: impl FnOnce(Call) -> Op) -> Operand {
        self.compute(|to| op(Call { to, is_tail }))
    }

    /// Puts a noun in a slot, where nothing will read it from its present one.
    pub(super) fn store(&mut self, from: Operand, to: Slot) {
        if !self.redirect(from, to) {
            self.op(Op::Copy { from, to });
        }
    }

    /// Makes the last instruction write to another slot, if it is what made this noun.
    fn redirect(&mut self, from: Operand, to: Slot) -> bool {
        let is_straight = self.last_join < self.code.ops.len() && self.presence.owes_nothing();
        let written = self.code.ops.last_mut().and_then(Op::written);
        written
            .filter(|written| is_straight && from == Operand::whole(**written))
            .map(|written| *written = to)
            .is_some()
    }

    /// Starts the code over with new arguments, all of which are read before any is replaced.
    pub(super) fn repeat(&mut self, mut arguments: Vec<Operand>) {
        arguments.iter().for_each(|argument| self.presence.note_read(*argument));
        self.make_checks();
        for to in 0..arguments.len() as Slot {
            let from = arguments[to as usize];
            let readers = arguments.iter().filter(|argument| [Some(to), from.slot()].contains(&argument.slot()));
            if readers.count() == 1 && self.redirect(from, to) {
                arguments[to as usize] = Operand::whole(to);
                break;
            }
        }
        let mut postponed = Vec::new();
        for (to, &from) in (0..).zip(&arguments).filter(|(to, from)| **from != Operand::whole(*to)) {
            if arguments[to as usize + 1..].iter().any(|later| later.slot() == Some(to)) {
                postponed.push(Op::Copy { from: self.compute(|to| Op::Copy { from, to }), to });
            } else {
                self.op(Op::Copy { from, to });
            }
        }
        self.code.ops.extend(postponed);
        self.op(Op::Repeat);
    }

    pub(super) fn constant(&mut self, noun: &Noun) -> Operand {
        Operand::constant(add(&mut self.code.constants, noun.clone()))
    }

    pub(super) fn arguments(&mut self, arguments: &[Operand]) -> ArgumentRun {
        let start = self.code.arguments.len() as u32;
        self.code.arguments.extend(arguments);
        ArgumentRun { start, count: arguments.len() as u32 }
    }

    pub(super) fn version(&mut self, version: &Version) -> u32 {
        add(&mut self.code.versions, NonNull::from(version))
    }

    pub(super) fn jet(&mut self, jet: DirectJet) -> u32 {
        add(&mut self.code.jets, jet)
    }

    pub(super) fn site(&mut self) -> u32 {
        add(&mut self.code.sites, Site::default())
    }

    pub(super) fn kept(&mut self) -> u32 {
        add(&mut self.code.kept, Kept::default())
    }

    pub(super) fn label(&mut self) -> Target {
        add(&mut self.labels, 0)
    }

    /// Makes a label stand for the next instruction.
    pub(super) fn place(&mut self, label: Target) {
        self.last_join = self.position();
        self.labels[label as usize] = self.last_join as Target;
    }

    /// The index of the next instruction, before which every check so far is made.
    pub(super) fn position(&mut self) -> usize {
        self.make_checks();
        self.code.ops.len()
    }

    /// Records a hint that has been open since a [`Emitter::position`].
    pub(super) fn close_hint(&mut self, start: usize, kind: FrameKind, clue: Vec<CluePiece>) {
        let ops = start..self.position();
        self.clue_pieces += clue.len();
        if !ops.is_empty() {
            self.code.hints.push(HintSpan { ops, kind, clue: clue.into() });
        }
    }

    pub(super) fn region(&self) -> Region {
        self.region
    }

    pub(super) fn is_open(&self, region: Region) -> bool {
        self.open_regions[region.0]
    }

    pub(super) fn open_region(&mut self) -> OuterRegion {
        let inner = Region(add(&mut self.open_regions, true) as usize);
        OuterRegion(std::mem::replace(&mut self.region, inner), self.presence.mark())
    }

    pub(super) fn close_region(&mut self, OuterRegion(outer, mark): OuterRegion) {
        self.make_checks();
        self.presence.forget_since(mark);
        self.open_regions[std::mem::replace(&mut self.region, outer).0] = false;
    }

    /// The first `arity` slots are the arguments, and `formulas` were read. Panics rather than give code that would be
    /// unsafe to run.
    pub(super) fn finish(self, arity: Slot, formulas: usize) -> Code {
        let mut code = self.code;
        for target in code.ops.iter_mut().filter_map(Op::target) {
            *target = self.labels[*target as usize];
        }
        share_slots(&mut code, arity);
        code.frame_size = code.frame_size.max(MIN_FRAME_SIZE);
        code.fuel = FUEL_PER_ENTRY + mark_last_uses(&mut code, arity);
        code.weight = size_of::<Code>()
            + size_of_val(&*code.ops)
            + (formulas + self.clue_pieces) * size_of::<CluePiece>()
            + code.versions.len() * (size_of::<CompiledArm>() + size_of::<Version>());
        verify(&code).expect("the compiler names only what the emitter has handed out");
        code
    }
}
