//! Compiled code: the instructions, what is kept beside them, and the other code that they lead to.

use std::cell::{Cell, OnceCell, RefCell};
use std::ops::Range;
use std::ptr::NonNull;
use std::rc::Rc;

use super::lineage::{Assumption, Lineage};
use super::operand::{Operand, Path, Slot};
use crate::nock::binding::Binding;
use crate::nock::jet::Native;
use crate::nock::{FrameKind, WordOperation};
use crate::noun::Noun;

/// The index of an instruction, or while code is being emitted, the number of a label. Jumps only go forwards.
pub(super) type Target = u32;

/// Every frame is followed by this many slots, in which it puts the arguments of a call.
pub(super) const MAX_ARGUMENTS: usize = 8;

/// The memory of a stack is reckoned by its slots, so no frame has fewer than this.
pub(super) const MIN_FRAME_SIZE: usize = 2;

/// What calls have in common.
#[derive(Clone, Copy)]
pub(super) struct Call {
    pub(super) to: Slot,
    /// The callee may take over the frame. A `Return` still follows, for a product that needed no frame.
    pub(super) is_tail: bool,
}

/// A run of [`Code::arguments`].
#[derive(Clone, Copy)]
pub(super) struct ArgumentRun {
    pub(super) start: u32,
    pub(super) count: u32,
}

impl ArgumentRun {
    #[inline(always)]
    pub(super) fn range(self) -> Range<usize> {
        self.start as usize..self.start as usize + self.count as usize
    }
}

/// An instruction. Operands are read first, in the order they are listed, and `to` is written last.
#[derive(Clone, Copy)]
#[repr(u8)]
pub(super) enum Op {
    Copy { from: Operand, to: Slot },
    Cons { head: Operand, tail: Operand, to: Slot },
    IsCell { noun: Operand, to: Slot },
    Increment { atom: Operand, to: Slot },
    Equal { left: Operand, right: Operand, to: Slot },
    Edit { value: Operand, target: Operand, path: Path, to: Slot },
    // Nock 0 and 10 for an axis too deep for a `Path`.
    FarPart { axis: Operand, noun: Operand, to: Slot },
    FarEdit { axis: Operand, value: Operand, target: Operand, to: Slot },
    // Crashes unless both parts exist.
    Require { first: Operand, second: Operand },
    // The same, for a comparison whose answer is ignored. If they are equal, the copy may become the original.
    Share { original: Operand, copy: Operand },
    Jump { target: Target },
    JumpIf { is: bool, test: Operand, target: Target },
    JumpIfCell { is: bool, noun: Operand, target: Target },
    JumpIfEqual { is: bool, left: Operand, right: Operand, target: Target },
    // Pays the code's fuel again and starts it over, on whatever is now in the slots of its arguments.
    Repeat,
    // Calls a known arm.
    Enter { arguments: ArgumentRun, version: u32, call: Call },
    // Calls a known gate with a trusted jet. If that takes the sample whole, it is `first`, and `second` is 0.
    Jet { shortcut: Option<WordOperation>, first: Operand, second: Operand, jet: u32, call: Call },
    // Nock 9 for an arm at this path within the battery.
    Pull { core: Operand, arm: Path, site: u32, call: Call },
    Slam { sample: Operand, gate: Operand, site: u32, call: Call },
    Evaluate { formula: Operand, subject: Operand, site: u32, call: Call },
    Scry { reference: Operand, path: Operand, to: Slot },
    Slog { clue: Operand },
    // Comes before the clue of a hint whose tag is a cell, which a virtual run refuses.
    AdmitCellAsTag,
    // Jumps with a memoised product in `to`, if there is one.
    Recall { formula: Operand, subject: Operand, to: Slot, target: Target },
    CountScries { to: Slot },
    Remember { formula: Operand, subject: Operand, scries: Operand, product: Operand },
    // Jumps with the product of a call on constants in `to`, if it has been kept.
    Reuse { kept: u32, to: Slot, target: Target },
    Keep { product: Operand, kept: u32 },
    Return { product: Operand },
    Crash,
}

/// The instructions over which a hint is open. Traces are made from these, so a hint costs nothing until a crash.
pub(super) struct HintSpan {
    pub(super) ops: Range<usize>,
    pub(super) kind: FrameKind,
    pub(super) clue: Box<[CluePiece]>,
}

/// A step in making a clue, in postfix order.
#[derive(Clone, Copy)]
pub(super) enum CluePiece {
    Noun(Operand),
    Cons,
}

impl CluePiece {
    pub(super) fn operand(self) -> Option<Operand> {
        if let CluePiece::Noun(operand) = self { Some(operand) } else { None }
    }
}

/// The battery or formula last seen at a call, and the arm that it led to. Only the cache sets or follows it.
#[derive(Default)]
pub(super) struct Site {
    pub(super) identity: Cell<usize>,
    pub(super) arm: Cell<Option<NonNull<CompiledArm>>>,
    /// Keeps the identity from passing to another noun.
    pub(super) key: Cell<Noun>,
}

/// The product of a call whose whole core is constant.
#[derive(Default)]
pub(super) struct Kept {
    pub(super) product: OnceCell<Noun>,
    /// The count of scries and the bytes held in nouns when the call began.
    pub(super) before: Cell<(u32, usize)>,
}

/// A trusted jet that needs only the sample of its gate, and the rest of that gate, for when it punts.
#[derive(Clone)]
pub(super) struct DirectJet {
    pub(super) native: Native,
    pub(super) battery: Noun,
    pub(super) context: Noun,
    pub(super) detour: Option<DirectDetour>,
}

/// The calls whose halves pass the screen are left to the binding.
#[derive(Clone)]
pub(super) struct DirectDetour {
    pub(super) screen: fn(&Noun, &Noun) -> bool,
    pub(super) binding: Rc<Binding>,
}

/// Invariant, on which the unchecked accesses of `execute` rest: every slot, target and entry of a table that an
/// instruction names exists, and the last instruction does not fall through. [`super::verify`] checks it.
#[derive(Default)]
pub(super) struct Code {
    pub(super) ops: Vec<Op>,
    pub(super) constants: Vec<Noun>,
    pub(super) arguments: Vec<Operand>,
    /// Only the cache follows these.
    pub(super) versions: Vec<NonNull<Version>>,
    pub(super) jets: Vec<DirectJet>,
    pub(super) sites: Vec<Site>,
    pub(super) kept: Vec<Kept>,
    /// Inner spans come before those around them.
    pub(super) hints: Vec<HintSpan>,
    pub(super) frame_size: usize,
    /// Paid on entry, for the longest way through.
    pub(super) fuel: u64,
    /// Roughly the bytes that it takes, and the fuel that it took to compile.
    pub(super) weight: usize,
}

/// How a subject is given to a [`Version`].
#[derive(PartialEq, Eq)]
pub(super) enum Signature {
    /// It is always this, so it is not given at all.
    Known(Noun),
    /// As one argument.
    Passed(Lineage),
    /// As its head and then its tail.
    Split(Box<(Signature, Signature)>),
}

impl Signature {
    pub(super) fn arity(&self) -> Slot {
        match self {
            Signature::Known(_) => 0,
            Signature::Passed(_) => 1,
            Signature::Split(halves) => halves.0.arity() + halves.1.arity(),
        }
    }
}

/// A formula as it is run by callers that know it. It is compiled when it is first called.
pub(super) struct Version {
    pub(super) formula: Noun,
    pub(super) signature: Signature,
    pub(super) code: OnceCell<Code>,
}

/// A formula as it is run by callers that do not know it, on any subject of which the assumption holds.
pub(super) struct Entrance {
    pub(super) assumption: Assumption,
    pub(super) lineage: Lineage,
    pub(super) code: Code,
}

/// All that there is for running one formula. It drops none of its code, since that may be running.
pub(super) struct CompiledArm {
    pub(super) formula: Noun,
    pub(super) bindings: Vec<Rc<Binding>>,
    pub(super) is_memoized: bool,
    /// The battery and the sample, if the formula does nothing but make a gate.
    pub(super) gate: Option<(Noun, Noun)>,
    pub(super) versions: RefCell<Vec<Rc<Version>>>,
    /// Each assumes less than the one before.
    pub(super) entrances: RefCell<Vec<Rc<Entrance>>>,
    pub(super) last_entrance: Cell<Option<NonNull<Entrance>>>,
}
