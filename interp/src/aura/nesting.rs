//! Which auras nest in which.

use super::text::without_padding;
use crate::noun::Term;

/// Whether an atom of aura `inner` may stand where `outer` is wanted (`+fitz`): one name begins with the other, and
/// `inner` is no wider. A final capital letter gives the width; without one, any width fits.
pub(crate) fn fits(outer: &Term, inner: &Term) -> bool {
    match (outer.as_u64(), inner.as_u64()) {
        (Some(outer), Some(inner)) => names_fit(&outer.to_le_bytes(), &inner.to_le_bytes()),
        _ => names_fit(&outer.to_bytes(), &inner.to_bytes()),
    }
}

fn names_fit(outer: &[u8], inner: &[u8]) -> bool {
    let (outer_name, outer_width) = split_width(outer);
    let (inner_name, inner_width) = split_width(inner);
    outer_width.zip(inner_width).is_none_or(|(outer, inner)| inner <= outer)
        && outer_name.iter().zip(inner_name).all(|(outer, inner)| outer == inner)
}

fn split_width(aura: &[u8]) -> (&[u8], Option<u8>) {
    match without_padding(aura) {
        [name @ .., width @ b'A'..=b'Z'] => (without_padding(name), Some(*width)),
        name => (name, None),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_nest_by_prefix_and_widths_by_size() {
        let check = |outer: &str, inner: &str| fits(&outer.into(), &inner.into());
        assert!(check("", "ud") && check("ud", "") && check("t", "tas") && check("tas", "t"));
        assert!(check("uvI", "uvH") && check("uvH", "uv") && check("F", "uxD") && check("averylongaura", "averyD"));
        assert!(!check("ud", "ux") && !check("uvH", "uvI") && !check("D", "uxF"));
    }
}
