//! Well-formed text. No literal can spell U+0000, so no text holds it.

use crate::aura::Dialect;
use crate::noun::Atom;

pub(super) fn is_knot(value: &Atom) -> bool {
    value.to_bytes().into_iter().all(|byte| Dialect::Uip0107.is_knot_byte(byte))
}

pub(super) fn is_utf8(value: &Atom) -> bool {
    str::from_utf8(&value.to_bytes()).is_ok_and(|text| !text.contains('\0'))
}

pub(super) fn is_utf32(value: &Atom) -> bool {
    points_of(value).all(|point| point != 0 && char::from_u32(point).is_some())
}

/// The 32-bit words of an atom, lowest first.
pub(super) fn points_of(value: &Atom) -> impl Iterator<Item = u32> {
    let mut bytes = value.to_bytes();
    bytes.resize(bytes.len().next_multiple_of(4), 0);
    (0..bytes.len()).step_by(4).map(move |at| u32::from_le_bytes(std::array::from_fn(|index| bytes[at + index])))
}
