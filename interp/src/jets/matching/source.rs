//! The little that matching needs to understand of a syntax tree.
//!
//! Trees are read as nouns, because those of other versions of Hoon need not fit our own syntax.

use crate::limits::with_stack;
use crate::noun::Noun;
use crate::noun::axis::{self, Axis};

/// The tag of a node, if it has four letters, and the rest of it.
pub(super) fn node(noun: &Noun) -> Option<([u8; 4], &Noun)> {
    let (tag, rest) = noun.as_cell()?;
    Some((u32::try_from(tag.as_small()?).ok()?.to_le_bytes(), rest))
}

/// A hoon, spec or skin without the positions and comments around it.
pub(super) fn bare(mut noun: &Noun) -> &Noun {
    while let Some((tag, rest)) = node(noun)
        && let Some((annotation, inner)) = rest.as_cell()
        && match &tag {
            b"dbug" => annotation.at(12).is_some(),
            b"note" | b"gist" => node(annotation).is_some_and(|(tag, _)| tag == *b"help"),
            b"help" => annotation.at(7).is_some(),
            _ => false,
        }
    {
        noun = inner;
    }
    noun
}

/// The name and the body of `~/` or `~%`.
pub(super) fn fast_hint(noun: &Noun) -> Option<(String, &Noun)> {
    let (tag, rest) = node(noun)?;
    let body = match &tag {
        b"sgfs" => rest.tail()?,
        b"sgcn" => rest.at(15)?,
        _ => return None,
    };
    let name = rest.head()?;
    Some((name.head().unwrap_or(name).as_atom()?.to_text(), body))
}

/// For a rune with named arms: what it has beside them, and its chapters.
pub(super) fn core_rune(noun: &Noun) -> Option<(Vec<&Noun>, &Noun)> {
    let (tag, rest) = node(noun)?;
    match &tag {
        b"brcn" | b"brpt" | b"brkt" => rest.as_tuple().map(|[other, chapters]| (vec![other], chapters)),
        b"brcb" => rest.as_tuple().map(|[sample, aliases, chapters]| (vec![sample, aliases], chapters)),
        _ => None,
    }
}

pub(super) struct Arm<'a> {
    pub(super) name: &'a Noun,
    /// Within the battery.
    pub(super) axis: Axis,
    pub(super) body: &'a Noun,
}

pub(super) fn arms(chapters: &Noun) -> Vec<Arm<'_>> {
    let mut arms = Vec::new();
    lay_out(chapters, Axis::ONE, &mut |_, chapter, axis| {
        lay_out(chapter.tail().unwrap_or(chapter), axis, &mut |name, body, axis| arms.push(Arm { name, axis, body }));
    });
    arms
}

/// Visits a map's entries with the axes that a battery gives them: a node first, then whichever branches it has.
fn lay_out<'a>(map: &'a Noun, axis: Axis, visit: &mut dyn FnMut(&'a Noun, &'a Noun, Axis)) {
    let Some([entry, left, right]) = map.as_tuple() else { return };
    let Some((key, value)) = entry.as_cell() else { return };
    let [at_entry, at_left, at_right] = match (left.is_cell(), right.is_cell()) {
        (false, false) => [1, 0, 0],
        (true, true) => [2, 6, 7],
        _ => [2, 3, 3],
    }
    .map(|inner| axis::join(&axis, &Axis::small(inner)));
    visit(key, value, at_entry);
    with_stack(|| {
        lay_out(left, at_left, visit);
        lay_out(right, at_right, visit);
    });
}
