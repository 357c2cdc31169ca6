//! A noun of which only parts are known at compile time (`$seminoun`).

use std::rc::Rc;

use crate::limits::with_stack;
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

pub(crate) struct Halves(pub(super) Partial, pub(super) Partial);

impl Drop for Halves {
    fn drop(&mut self) {
        with_stack(|| drop((std::mem::take(&mut self.0), std::mem::take(&mut self.1))));
    }
}

impl Partial {
    /// `+combine`
    pub(super) fn cell(head: Partial, tail: Partial) -> Partial {
        match (head, tail) {
            (Partial::Known(head), Partial::Known(tail)) => Partial::Known(Noun::cell(head, tail)),
            (Partial::Unknown, Partial::Unknown) => Partial::Unknown,
            (head, tail) => Partial::Mixed(Rc::new(Halves(head, tail))),
        }
    }

    /// One half, or nothing if this is known to be an atom.
    fn half(&self, side: Side) -> Option<Partial> {
        Some(match self {
            Partial::Known(noun) => Partial::Known(if side == Side::Head { noun.head() } else { noun.tail() }?.clone()),
            Partial::Unknown => Partial::Unknown,
            Partial::Mixed(halves) => if side == Side::Head { &halves.0 } else { &halves.1 }.clone(),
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
