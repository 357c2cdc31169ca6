//! Where an instruction finds a noun.

use crate::noun::Noun;
use crate::noun::axis::Side;

/// A place in a frame. The first slots hold the arguments on entry.
pub(super) type Slot = u32;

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

    fn depth(self) -> u32 {
        self.0.ilog2()
    }

    /// The rest of a path that starts with a step to the head.
    pub(super) fn within_head(self) -> Option<Path> {
        (self.0 & 1 == 0).then_some(Path(self.0 >> 1))
    }

    /// One step further, if that is not too deep.
    fn then(self, side: Side) -> Option<Path> {
        let end = 1 << self.depth();
        (self.depth() < Path::MAX_DEPTH).then(|| Path(self.0 + if side == Side::Head { end } else { 2 * end }))
    }

    /// Whether a noun that has this part must have the other too.
    fn implies(self, other: Path) -> bool {
        self.depth() >= other.depth() && (self.0 ^ other.0).trailing_zeros() + 1 >= other.depth()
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

/// A [`Whereabouts`], packed so that one comparison picks out the commonest: a whole slot.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Operand {
    index: u32,
    /// A path, or one of the two values below.
    route: u32,
}

const LAST_USE: u32 = 0;
const CONSTANT: u32 = u32::MAX;

pub(super) enum Whereabouts {
    /// Reading it crashes if there is no such part.
    Part(Slot, Path),
    Constant(u32),
}

impl Operand {
    pub(super) fn whole(slot: Slot) -> Operand {
        Operand { index: slot, route: Path::WHOLE.0 }
    }

    pub(super) fn constant(index: u32) -> Operand {
        Operand { index, route: CONSTANT }
    }

    /// A whole slot that is not needed afterwards, so that its noun may be moved.
    pub(super) fn last_use(slot: Slot) -> Operand {
        Operand { index: slot, route: LAST_USE }
    }

    #[inline(always)]
    pub(super) fn source(self) -> Whereabouts {
        match self.route {
            LAST_USE | 1 => Whereabouts::Part(self.index, Path::WHOLE),
            CONSTANT => Whereabouts::Constant(self.index),
            path => Whereabouts::Part(self.index, Path(path)),
        }
    }

    #[inline(always)]
    pub(super) fn as_whole(self) -> Option<Slot> {
        (self.route <= Path::WHOLE.0).then_some(self.index)
    }

    #[inline(always)]
    pub(super) fn as_last_use(self) -> Option<Slot> {
        (self.route == LAST_USE).then_some(self.index)
    }

    pub(super) fn slot(mut self) -> Option<Slot> {
        self.slot_mut().copied()
    }

    pub(super) fn slot_mut(&mut self) -> Option<&mut Slot> {
        (self.route != CONSTANT).then_some(&mut self.index)
    }

    /// The head and the tail, unless this is a constant or they are too deep.
    pub(super) fn halves(self) -> Option<(Operand, Operand)> {
        let Whereabouts::Part(index, path) = self.source() else { return None };
        let half = |side| Some(Operand { index, route: path.then(side)?.0 });
        half(Side::Head).zip(half(Side::Tail))
    }

    pub(super) fn can_crash(self) -> bool {
        matches!(self.source(), Whereabouts::Part(_, path) if path != Path::WHOLE)
    }

    /// Whether the other can be read if this can.
    pub(super) fn implies(self, other: Operand) -> bool {
        match (self.source(), other.source()) {
            (Whereabouts::Part(slot, path), Whereabouts::Part(other_slot, other)) => {
                slot == other_slot && path.implies(other)
            }
            _ => false,
        }
    }
}
