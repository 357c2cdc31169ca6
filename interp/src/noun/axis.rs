//! Addresses in a tree: 1 is the whole, and the halves of `n` are `2n` and `2n + 1`. Axis 0 addresses nothing.

use dashu_base::BitTest;
use dashu_int::UBig;

use super::{Atom, Noun};

pub type Axis = Atom;

/// One step down from a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Head,
    Tail,
}

/// The steps from the root to an axis, or nothing for axis 0.
#[inline]
pub fn steps(axis: &Axis) -> Option<impl Iterator<Item = Side> + '_> {
    let depth = axis.bit_len().checked_sub(1)?;
    Some((0..depth).rev().map(|index| if axis.bit(index) { Side::Tail } else { Side::Head }))
}

/// The axis of `inner` within the part at `outer` (`+peg`). Nothing is inside axis 0, so it gives 0 from either side.
#[inline]
pub fn join(outer: &Axis, inner: &Axis) -> Axis {
    match (outer.as_small(), inner.as_small()) {
        (Some(high @ 1..), Some(low @ 1..)) if high.ilog2() + low.ilog2() < 63 => {
            (((high - 1) << low.ilog2()) + low).into()
        }
        _ => join_big(outer, inner),
    }
}

#[cold]
fn join_big(outer: &Axis, inner: &Axis) -> Axis {
    let Some(depth) = inner.bit_len().checked_sub(1).filter(|_| !outer.is_zero()) else { return Axis::ZERO };
    ((&*outer.to_big() << depth) | below_top_bit(&inner.to_big())).into()
}

/// The axis of one half of the part at `outer`.
#[inline]
pub fn child(outer: &Axis, side: Side) -> Axis {
    join(outer, &Axis::small(if side == Side::Head { 2 } else { 3 }))
}

/// The first step towards an axis and the axis that remains (`+cap` and `+mas`), or nothing for 0 and 1.
#[inline]
pub fn split(axis: &Axis) -> Option<(Side, Axis)> {
    let depth = axis.bit_len().checked_sub(2)?;
    let side = if axis.bit(depth) { Side::Tail } else { Side::Head };
    let rest = match axis.as_small() {
        Some(small) => ((small & ((1 << depth) - 1)) | (1 << depth)).into(),
        None => (below_top_bit(&axis.to_big()) | (UBig::ONE << depth)).into(),
    };
    Some((side, rest))
}

/// Whether the part at `outer` includes the one at `inner`, or is it.
pub fn contains(outer: &Axis, inner: &Axis) -> bool {
    inner.bit_len().checked_sub(outer.bit_len()).is_some_and(|depth| &*inner.to_big() >> depth == *outer.to_big())
}

/// The cell that an axis is half of, and its other half.
pub(crate) fn parent_and_sibling(axis: &Axis) -> Option<(Axis, Axis)> {
    let value = axis.to_big();
    (axis.bit_len() > 1).then(|| ((&*value >> 1).into(), (&*value ^ UBig::ONE).into()))
}

fn below_top_bit(value: &UBig) -> UBig {
    let mut rest = value.clone();
    rest.clear_bit(value.bit_len().saturating_sub(1));
    rest
}

impl Noun {
    /// The part at an axis, if there is one (Nock 0).
    #[inline]
    pub fn at(&self, axis: u64) -> Option<&Noun> {
        let mut noun = self;
        for index in (0..axis.checked_ilog2()?).rev() {
            let (head, tail) = noun.as_cell()?;
            noun = if (axis >> index) & 1 == 0 { head } else { tail };
        }
        Some(noun)
    }

    /// [`Noun::at`], for an axis of any size.
    pub fn at_axis(&self, axis: &Axis) -> Option<&Noun> {
        match axis.as_small() {
            Some(small) => self.at(small),
            None => {
                steps(axis)?.try_fold(self, |noun, side| if side == Side::Head { noun.head() } else { noun.tail() })
            }
        }
    }

    /// This noun with the part at an axis replaced, if there is one (Nock 10). Cells that nobody shares are reused.
    #[inline]
    pub fn edit(mut self, axis: &Axis, value: Noun) -> Option<Noun> {
        let mut place = &mut self;
        for side in steps(axis)? {
            let (head, tail) = place.as_cell_mut()?;
            place = if side == Side::Head { head } else { tail };
        }
        *place = value;
        Some(self)
    }
}
