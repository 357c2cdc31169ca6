//! Auras as trees and types hold them, where there are three more than a source can name.
//!
//! | Term | Stands for |
//! |---|---|
//! | `%$` | No aura at all: the product of `.+`, and the `@` of a library. It nests in any aura without a minor part |
//! | [`CHARACTER`] | A cord literal of one byte: a `@t` that also nests in `@tD` |
//! | [`ANY`] | The middle of a cast. It nests in every aura, and every aura in it |
//!
//! So the `@` of a source, which nests only as the draft says, needs another term. It is `Z`, which a library compiled as
//! Hoon 136 takes for `@` too, and the `@Z` of a source moves aside to `ZZ`. The other new terms have two capitals or more,
//! which the draft forbids.

use super::{Aura, Obstacle};
use crate::aura::fits;
use crate::noun::{Atom, Term};

pub(crate) const ANY: &str = "ANY";
pub(crate) const CHARACTER: &str = "tDD";
const EMPTY: &str = "Z";
const WIDEST: &str = "ZZ";
/// Ends an aura that only Hoon 136 allows, when a survey reads past it.
const MALFORMED: u8 = b'_';

/// The term for an aura that a source spells.
pub(crate) fn of_source(spelled: &[u8]) -> Term {
    match spelled {
        b"" => EMPTY.into(),
        b"Z" => WIDEST.into(),
        [.., b'A'..=b'Z', b'A'..=b'Z'] => Term::from_bytes(&[spelled, &[MALFORMED]].concat()),
        _ => Term::from_bytes(spelled),
    }
}

/// Whether a survey read past this aura, which the draft's syntax does not allow.
pub fn is_malformed(term: &Term) -> bool {
    term.to_bytes().last() == Some(&MALFORMED)
}

/// A term as it is shown after the `@`.
pub fn spelling(term: &Term) -> Term {
    let bytes = term.to_bytes();
    match str::from_utf8(&bytes) {
        Ok(EMPTY | ANY) => Term::ZERO,
        Ok(WIDEST) => "Z".into(),
        Ok(CHARACTER) => "t".into(),
        _ => Term::from_bytes(bytes.strip_suffix(&[MALFORMED]).unwrap_or(&bytes)),
    }
}

/// The name that `=@ud` and its like give a face, given the one that Hoon 136 would take from the term.
pub(crate) fn respelled(name: &Term) -> Term {
    if name.is_text(EMPTY) { "atom".into() } else { spelling(name) }
}

fn aura_of(term: &Term) -> Option<Aura> {
    Aura::named(&spelling(term))
}

/// Why an atom of `inner` may not stand where `outer` is wanted, if it may not. An aura that the draft does not allow
/// can only have come from Hoon 136, and keeps its rules.
pub fn obstacle(outer: &Term, inner: &Term) -> Option<Obstacle> {
    if outer == inner || outer.is_text(ANY) || inner.is_text(ANY) {
        return None;
    }
    let Some((wanted, mut given)) = aura_of(outer).zip(aura_of(inner)) else {
        return (!fits(&spelling(outer), &spelling(inner))).then_some(Obstacle::Major);
    };
    if inner.is_text(CHARACTER) {
        given.width = Some(3);
    }
    given.obstacle(&wanted).filter(|obstacle| !inner.is_zero() || *obstacle == Obstacle::Minor)
}

pub(crate) fn nests(outer: &Term, inner: &Term) -> bool {
    obstacle(outer, inner).is_none()
}

pub(crate) fn are_compatible(left: &Term, right: &Term) -> bool {
    nests(left, right) || nests(right, left)
}

/// An aura as a test of shape sees it, which Hoon 136's rule is then right for.
pub(crate) fn for_test(term: &Term) -> Term {
    aura_of(term).map_or_else(|| spelling(term), |aura| Aura { minor: Vec::new(), ..aura }.name())
}

/// The aura of a `known` atom once it has matched a pattern. It keeps what was known, and gains what the pattern adds.
pub(crate) fn narrowed(known: &Term, pattern: &Term) -> Term {
    let Some((had, wanted)) = aura_of(known).zip(aura_of(pattern)) else { return pattern.clone() };
    if nests(pattern, known) {
        return known.clone();
    }
    let major = match had.major.starts_with(&wanted.major) {
        true => had.major,
        false if wanted.major.starts_with(&had.major) => wanted.major,
        false => return pattern.clone(),
    };
    let width = had.width.into_iter().chain(wanted.width).min();
    let minor = if had.minor.is_empty() { wanted.minor } else { had.minor };
    of_source(&Aura { major, width, minor }.name().to_bytes())
}

/// Whether a literal or a mold lets a value through. That is sanity, except that a tape is made of bytes of UTF-8, which
/// are not all text by themselves.
pub(crate) fn admits(term: &Term, value: &Atom) -> bool {
    let is_byte_of_text = (term.is_text("tD") || term.is_text(CHARACTER)) && value.byte_len() <= 1;
    is_byte_of_text || aura_of(term).is_none_or(|aura| aura.is_sane(value))
}
