//! A noun of which only parts are known at compile time (`$seminoun`).

use std::cell::Cell;
use std::mem::take;
use std::rc::Rc;

use crate::noun::Noun;
use crate::noun::axis::{self, Axis, Side};
use crate::types::PendingBattery;

#[derive(Clone, Default)]
pub(crate) enum Partial {
    Known(Noun),
    #[default]
    Unknown,
    /// A cell whose halves are neither both known nor both unknown.
    Mixed(Rc<Halves>),
    /// A part of a battery that is still being compiled. It can be known if it is exactly one arm.
    Pending(PendingBattery, Axis),
}

/// Made only by [`Halves::new`], which counts it.
pub(crate) struct Halves([Partial; 2]);

/// With its reference counts and the allocator's share.
const BYTES_PER_HALVES: usize = size_of::<Halves>() + 32;

thread_local! {
    static LIVE_HALVES: Cell<usize> = const { Cell::new(0) };
}

/// The memory held by this thread's partial nouns, apart from the nouns in them.
pub(super) fn live_bytes() -> usize {
    LIVE_HALVES.get() * BYTES_PER_HALVES
}

impl Halves {
    fn new(head: Partial, tail: Partial) -> Halves {
        LIVE_HALVES.set(LIVE_HALVES.get() + 1);
        Halves([head, tail])
    }

    pub(super) fn head(&self) -> &Partial {
        &self.0[0]
    }

    pub(super) fn tail(&self) -> &Partial {
        &self.0[1]
    }

    /// Empties both halves, and hands over the cells that nothing else holds.
    fn release(&mut self, unheld: &mut Vec<Halves>) {
        for half in &mut self.0 {
            if let Partial::Mixed(halves) = take(half) {
                unheld.extend(Rc::into_inner(halves));
            }
        }
    }
}

impl Drop for Halves {
    fn drop(&mut self) {
        LIVE_HALVES.set(LIVE_HALVES.get() - 1);
        let mut unheld = Vec::new();
        self.release(&mut unheld);
        while let Some(mut halves) = unheld.pop() {
            halves.release(&mut unheld);
        }
    }
}

impl Partial {
    /// `+combine`
    pub(super) fn cell(head: Partial, tail: Partial) -> Partial {
        match (head, tail) {
            (Partial::Known(head), Partial::Known(tail)) => Partial::Known(Noun::cell(head, tail)),
            (Partial::Unknown, Partial::Unknown) => Partial::Unknown,
            (head, tail) => Partial::Mixed(Rc::new(Halves::new(head, tail))),
        }
    }

    /// One half, or nothing if this is known to be an atom.
    fn half(&self, side: Side) -> Option<Partial> {
        Some(match self {
            Partial::Known(noun) => Partial::Known(if side == Side::Head { noun.head() } else { noun.tail() }?.clone()),
            Partial::Unknown => Partial::Unknown,
            Partial::Mixed(halves) => if side == Side::Head { halves.head() } else { halves.tail() }.clone(),
            Partial::Pending(battery, axis) => Partial::Pending(battery.clone(), axis::child(axis, side)),
        })
    }

    /// `+fragment`
    pub(super) fn at(&self, axis: &Axis) -> Option<Partial> {
        axis::steps(axis)?.try_fold(self.clone(), |whole, side| whole.half(side))
    }

    /// `+mutate`
    pub(super) fn edit(self, axis: &Axis, value: Partial) -> Option<Partial> {
        let mut siblings = Vec::new();
        let mut inside = self;
        for side in axis::steps(axis)? {
            let (head, tail) = (inside.half(Side::Head)?, inside.half(Side::Tail)?);
            let sibling;
            (inside, sibling) = if side == Side::Head { (head, tail) } else { (tail, head) };
            siblings.push((side, sibling));
        }
        Some(siblings.into_iter().rfold(value, |edited, (side, sibling)| match side {
            Side::Head => Partial::cell(edited, sibling),
            Side::Tail => Partial::cell(sibling, edited),
        }))
    }
}
