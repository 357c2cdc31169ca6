//! Collects instructions, slots, labels and constants, and turns them into finished code.

use super::code::{Call, Code, HintSpan, Op, Operand, Shortcut, Site, Slot, Target};
use super::liveness;
use super::verify::verify;
use crate::noun::Noun;

const FUEL_PER_ENTRY: u64 = 2;

pub(super) struct Emitter {
    pub(super) ops: Vec<Op>,
    constants: Vec<Noun>,
    pub(super) hints: Vec<HintSpan>,
    /// Slots from here on are free. They are given out and taken back like a stack.
    pub(super) free_slot: Slot,
    frame_size: Slot,
    labels: Vec<Target>,
    sites: u32,
}

impl Emitter {
    pub(super) fn new() -> Emitter {
        let (ops, constants, hints, labels) = (Vec::with_capacity(16), Vec::new(), Vec::new(), Vec::new());
        Emitter { ops, constants, hints, free_slot: 1, frame_size: 1, labels, sites: 0 }
    }

    pub(super) fn op(&mut self, op: Op) {
        self.ops.push(op);
    }

    pub(super) fn slot(&mut self) -> Slot {
        self.free_slot += 1;
        self.frame_size = self.frame_size.max(self.free_slot);
        self.free_slot - 1
    }

    /// Emits an instruction that writes to a new slot.
    pub(super) fn temporary(&mut self, op: impl FnOnce(Slot) -> Op) -> Slot {
        let to = self.slot();
        self.op(op(to));
        to
    }

    pub(super) fn constant(&mut self, noun: &Noun) -> Operand {
        self.constants.push(noun.clone());
        Operand::Constant(self.constants.len() as u32 - 1)
    }

    pub(super) fn call(&mut self, to: Slot, is_tail: bool) -> Call {
        self.sites += 1;
        Call { to, site: self.sites - 1, is_tail }
    }

    pub(super) fn label(&mut self) -> Target {
        self.labels.push(0);
        self.labels.len() as Target - 1
    }

    /// Makes a label stand for the next instruction.
    pub(super) fn place(&mut self, label: Target) {
        self.labels[label as usize] = self.ops.len() as Target;
    }

    /// Panics rather than give code that would be unsafe to run.
    pub(super) fn finish(mut self, shortcut: Shortcut) -> Code {
        for target in self.ops.iter_mut().filter_map(liveness::target) {
            *target = self.labels[*target as usize];
        }
        let longest_run = liveness::mark_last_uses(&mut self.ops);
        let code = Code {
            ops: self.ops.into(),
            constants: self.constants.into(),
            sites: (0..self.sites).map(|_| Site::default()).collect(),
            hints: self.hints.into(),
            frame_size: self.frame_size as usize,
            fuel: FUEL_PER_ENTRY + longest_run,
            shortcut,
        };
        verify(&code).expect("the compiler names only what the emitter has handed out");
        code
    }
}
