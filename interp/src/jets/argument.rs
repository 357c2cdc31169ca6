//! Reading nouns as the Rust values that jets take. A noun of another shape makes the jet punt.

use crate::limits::Budget;
use crate::nock::{JetResult, Stop};
use crate::noun::{Atom, Items, Noun};

pub(super) trait Argument<'a>: Sized {
    fn from_noun(noun: &'a Noun) -> Option<Self>;
}

#[inline]
pub(super) fn read<'a, T: Argument<'a>>(noun: &'a Noun) -> JetResult<T> {
    T::from_noun(noun).map_or_else(punt, Ok)
}

#[inline]
pub(super) fn read_at<'a, T: Argument<'a>>(core: &'a Noun, axis: u64) -> JetResult<T> {
    core.at(axis).map_or_else(punt, read)
}

#[cold]
pub(super) fn punt<T>() -> JetResult<T> {
    Err(Stop::Punt)
}

/// Walks a list to be sure that it ends in `~`, and pays for one more walk.
pub(super) fn length(budget: &Budget, list: &Noun) -> JetResult<usize> {
    let mut items = list.items();
    let length = items.by_ref().count();
    budget.spend(length as u64)?;
    if items.rest().is_zero() { Ok(length) } else { punt() }
}

/// The items of a list, once it is known to be one.
pub(super) fn items<'a>(budget: &Budget, list: &'a Noun) -> JetResult<Items<'a>> {
    length(budget, list).map(|_| list.items())
}

impl<'a> Argument<'a> for &'a Noun {
    #[inline]
    fn from_noun(noun: &'a Noun) -> Option<Self> {
        Some(noun)
    }
}

impl<'a> Argument<'a> for &'a Atom {
    #[inline]
    fn from_noun(noun: &'a Noun) -> Option<Self> {
        noun.as_atom()
    }
}

/// A count, an index or a size. It saturates, since nothing in memory is as large as the largest.
impl Argument<'_> for usize {
    #[inline]
    fn from_noun(noun: &Noun) -> Option<usize> {
        Some(noun.as_atom()?.as_usize().unwrap_or(usize::MAX))
    }
}

impl Argument<'_> for bool {
    #[inline]
    fn from_noun(noun: &Noun) -> Option<bool> {
        noun.as_loobean()
    }
}

/// A `unit`.
impl<'a, T: Argument<'a>> Argument<'a> for Option<T> {
    #[inline]
    fn from_noun(noun: &'a Noun) -> Option<Self> {
        if noun.is_zero() { Some(None) } else { T::from_noun(noun.tail()?).map(Some) }
    }
}

impl<'a, A: Argument<'a>, B: Argument<'a>> Argument<'a> for (A, B) {
    #[inline]
    fn from_noun(noun: &'a Noun) -> Option<Self> {
        let (head, tail) = noun.as_cell()?;
        Some((A::from_noun(head)?, B::from_noun(tail)?))
    }
}

impl<'a, A: Argument<'a>, B: Argument<'a>, C: Argument<'a>> Argument<'a> for (A, B, C) {
    #[inline]
    fn from_noun(noun: &'a Noun) -> Option<Self> {
        let (first, (second, third)) = Argument::from_noun(noun)?;
        Some((first, second, third))
    }
}

/// A tuple of any nouns.
impl<'a, const N: usize> Argument<'a> for [&'a Noun; N] {
    #[inline]
    fn from_noun(noun: &'a Noun) -> Option<Self> {
        noun.as_tuple()
    }
}
