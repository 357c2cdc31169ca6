//! Well-formed text. No literal can spell U+0000, so no text holds it.

use crate::aura::Dialect;
use crate::aura::text::split_points;
use crate::noun::Atom;

pub(super) fn is_knot(value: &Atom) -> bool {
    value.to_bytes().into_iter().all(|byte| Dialect::Uip0107.is_knot_byte(byte))
}

pub(super) fn is_utf8(value: &Atom) -> bool {
    str::from_utf8(&value.to_bytes()).is_ok_and(|text| !text.contains('\0'))
}

pub(super) fn is_utf32(value: &Atom) -> bool {
    split_points(value).all(|point| point != 0 && char::from_u32(point).is_some())
}
