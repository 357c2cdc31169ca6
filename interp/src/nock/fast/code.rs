//! Compiled code: the instructions, and what is kept beside them.

use std::cell::Cell;
use std::ptr::NonNull;
use std::rc::Rc;

use crate::nock::FrameKind;
use crate::nock::binding::Binding;
use crate::nock::jet::Native;
use crate::noun::Noun;
use crate::noun::axis::Axis;

/// A place in a frame. Slot 0 holds the subject on entry.
pub(super) type Slot = u32;
/// The index of an instruction, or while code is being emitted, the number of a label. Jumps only go forwards.
pub(super) type Target = u32;

/// An axis of modest depth, with its steps in the order they are taken: lowest bit first, below a leading 1.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Path(u32);

impl Path {
    pub(super) const WHOLE: Path = Path(1);
    const MAX_DEPTH: u32 = 30;

    pub(super) fn new(axis: u64) -> Option<Path> {
        let depth = axis.checked_ilog2().filter(|depth| *depth <= Path::MAX_DEPTH)?;
        Some(Path((0..depth).fold(1, |path, step| (path << 1) | ((axis >> step) & 1) as u32)))
    }

    pub(super) fn of(axis: &Axis) -> Option<Path> {
        Path::new(axis.as_small()?)
    }

    /// The rest of a path that starts with a step to the head.
    pub(super) fn within_head(self) -> Option<Path> {
        (self.0 & 1 == 0).then_some(Path(self.0 >> 1))
    }

    /// Whether one of the two leads to, or through, the other.
    pub(super) fn overlaps(self, other: Path) -> bool {
        (self.0 ^ other.0).trailing_zeros() >= self.0.min(other.0).ilog2()
    }

    #[inline(always)]
    pub(super) fn follow(self, mut noun: &Noun) -> Option<&Noun> {
        let mut steps = self.0;
        while steps > 1 {
            let (head, tail) = noun.as_cell()?;
            noun = if steps & 1 == 0 { head } else { tail };
            steps >>= 1;
        }
        Some(noun)
    }

    #[inline(always)]
    pub(super) fn follow_mut(self, mut noun: &mut Noun) -> Option<&mut Noun> {
        let mut steps = self.0;
        while steps > 1 {
            let (head, tail) = noun.as_cell_mut()?;
            noun = if steps & 1 == 0 { head } else { tail };
            steps >>= 1;
        }
        Some(noun)
    }
}

/// Where an instruction finds a noun.
#[derive(Clone, Copy)]
pub(super) enum Operand {
    /// A part of a slot. Reading it crashes if there is no such part.
    Part(Slot, Path),
    /// A whole slot that is not needed afterwards.
    Last(Slot),
    Constant(u32),
}

impl Operand {
    pub(super) fn whole(slot: Slot) -> Operand {
        Operand::Part(slot, Path::WHOLE)
    }
}

/// What calls have in common.
#[derive(Clone, Copy)]
pub(super) struct Call {
    pub(super) to: Slot,
    pub(super) site: u32,
    /// The callee may take over the frame. A `Return` still follows, for a product that needed no frame.
    pub(super) is_tail: bool,
}

/// An instruction. Operands are read in the order they are listed, and `to` is written last.
#[derive(Clone, Copy)]
#[repr(u8)]
pub(super) enum Op {
    Copy {
        from: Operand,
        to: Slot,
    },
    Cons {
        head: Operand,
        tail: Operand,
        to: Slot,
    },
    IsCell {
        noun: Operand,
        to: Slot,
    },
    Increment {
        atom: Operand,
        to: Slot,
    },
    Equal {
        left: Operand,
        right: Operand,
        to: Slot,
    },
    Edit {
        value: Operand,
        target: Operand,
        path: Path,
        to: Slot,
    },
    /// Nock 0 and 10 for an axis too deep for a `Path`.
    FarPart {
        axis: Operand,
        noun: Operand,
        to: Slot,
    },
    FarEdit {
        axis: Operand,
        value: Operand,
        target: Operand,
        to: Slot,
    },
    /// Crashes unless the part exists.
    Require {
        part: Operand,
    },
    Jump {
        target: Target,
    },
    JumpIf {
        test: Operand,
        is: bool,
        target: Target,
    },
    JumpIfCell {
        noun: Operand,
        is: bool,
        target: Target,
    },
    JumpIfEqual {
        left: Operand,
        right: Operand,
        is: bool,
        target: Target,
    },
    /// Nock 9 for an arm at this path within the battery.
    Pull {
        core: Operand,
        arm: Path,
        call: Call,
    },
    /// Calls a gate on a sample, or on a sample that is yet to be made from its halves.
    Slam {
        sample: Operand,
        gate: Operand,
        call: Call,
    },
    SlamPair {
        head: Operand,
        tail: Operand,
        gate: Operand,
        call: Call,
    },
    Evaluate {
        formula: Operand,
        subject: Operand,
        call: Call,
    },
    Scry {
        reference: Operand,
        path: Operand,
        to: Slot,
    },
    Slog {
        clue: Operand,
    },
    /// Comes before the clue of a hint whose tag is a cell, which a virtual run refuses.
    AdmitCellAsTag,
    /// Jumps with a memoised product in `to`, or else notes the count of scries in `scries` for `Remember`.
    Recall {
        formula: Operand,
        subject: Operand,
        scries: Slot,
        to: Slot,
        target: Target,
    },
    Remember {
        formula: Operand,
        subject: Operand,
        scries: Slot,
        product: Slot,
    },
    Return {
        product: Operand,
    },
    Crash,
}

/// The instructions over which a hint is open. Traces are made from these, so a hint costs nothing until a crash.
pub(super) struct HintSpan {
    pub(super) ops: std::ops::Range<usize>,
    pub(super) kind: FrameKind,
    pub(super) clue: Operand,
}

/// The battery or formula last seen at a call, and the code that it led to. Only the cache sets or follows it.
#[derive(Default)]
pub(super) struct Site {
    pub(super) identity: Cell<usize>,
    pub(super) code: Cell<Option<NonNull<Code>>>,
    /// Keeps the identity from passing to another noun.
    pub(super) key: Cell<Noun>,
}

/// A way to get a formula's product without running its instructions.
#[repr(u8)]
pub(super) enum Shortcut {
    None,
    /// The formula only makes a gate. `jetted` is a context in which that gate has a jet, and the gate ready made there.
    MakeGate {
        battery: Noun,
        sample: Noun,
        jetted: Option<(Noun, Noun)>,
    },
    /// `direct` is a context in which the gate has a trusted jet, and that jet: if it needs only the sample, the gate
    /// need not be edited.
    Jets {
        bindings: Vec<Rc<Binding>>,
        direct: Option<(Noun, Native)>,
    },
}

/// Invariant, on which the unchecked accesses of `execute` rest: every slot, constant, site and target that an
/// instruction names exists, and the last instruction does not fall through. [`super::verify`] checks it.
pub(super) struct Code {
    pub(super) ops: Box<[Op]>,
    pub(super) constants: Box<[Noun]>,
    pub(super) sites: Box<[Site]>,
    /// Inner spans come before those around them.
    pub(super) hints: Box<[HintSpan]>,
    pub(super) frame_size: usize,
    /// Paid on entry, for the longest way through.
    pub(super) fuel: u64,
    pub(super) shortcut: Shortcut,
}
