//! Twins: allocations that are known to hold equal nouns, kept as a union-find forest for as long as they live.

use super::Noun;
use super::repr::SideNote;

#[inline]
pub(super) fn are_twins(left: &Noun, right: &Noun) -> bool {
    (left.has_note() || right.has_note()) && representative(left).is(&representative(right))
}

/// Remembers that two allocated nouns are equal. The one likely to live longer is kept alive by the other: that is the
/// more widely used, or else `preferred`.
pub(super) fn record_twins(preferred: &Noun, other: &Noun) {
    let (first, second) = (representative(preferred), representative(other));
    let (minor, major) = if first.references() < second.references() { (first, second) } else { (second, first) };
    if !minor.is(&major) {
        link(&minor, major);
    }
}

/// The noun that stands for all those found equal to this one.
fn representative(start: &Noun) -> Noun {
    let (mut noun, mut links) = (start.clone(), 0);
    while let Some(twin) = noun.note().twin {
        noun = twin;
        links += 1;
    }
    // Comparing one noun with a series of fresh copies would otherwise chain them all together and keep them alive.
    if links > 1 {
        super::effort::add(links);
        link(start, noun.clone());
    }
    noun
}

fn link(noun: &Noun, twin: Noun) {
    noun.set_note(SideNote { twin: Some(twin), ..noun.note() });
}
