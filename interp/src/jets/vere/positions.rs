//! The combinators that compare two positions in the input, which Vere takes to be made of direct atoms.
//!
//! A rule that makes up a far position when it is given a near one is not noticed.

use super::counts::may_be_wide;
use super::{Conduct, is_direct, only_if};
use crate::jets::argument::{read, read_at};
use crate::nock::{JetCall, JetResult};
use crate::noun::{Atom, Noun};

/// Whether the position that starts a `$nail` or an `$edge` may be too far, or become so.
#[inline]
pub(super) fn starts_far(nail_or_edge: &Noun) -> bool {
    nail_or_edge.head().is_some_and(may_be_wide)
}

/// The same for either position of an edge.
#[inline]
pub(super) fn is_far_edge(edge: &Noun) -> bool {
    starts_far(edge) || rest_of(edge).is_some_and(starts_far)
}

/// The input that a successful edge leaves.
#[inline]
fn rest_of(edge: &Noun) -> Option<&Noun> {
    edge.at(15)
}

/// Vere compares the farthest positions of these edges.
fn compare<'a>(edges: impl IntoIterator<Item = &'a Noun>) -> JetResult<Conduct> {
    let mut is_near = true;
    for edge in edges {
        let (line, column): (&Atom, &Atom) = read_at(edge, 2)?;
        is_near &= is_direct(line) && is_direct(column);
    }
    only_if(!is_near).map(|()| Conduct::Bail("fail"))
}

/// Goes on from a successful edge with each rule in turn, until one fails.
fn go_on<'a>(call: &JetCall, first: &Noun, rules: impl IntoIterator<Item = &'a Noun>) -> JetResult<Conduct> {
    let mut edges = vec![first.clone()];
    for rule in rules {
        let Some(rest) = edges.last().and_then(rest_of) else { break };
        edges.push(call.context.slam(rule, rest.clone())?);
    }
    only_if(edges.len() > 1)?;
    compare(&edges)
}

pub(super) fn in_sequence(call: &JetCall) -> JetResult<Conduct> {
    let [edge, rule] = read(call.sample)?;
    go_on(call, edge, [rule])
}

pub(super) fn with_separator(call: &JetCall) -> JetResult<Conduct> {
    let [edge, rule] = read(call.sample)?;
    go_on(call, edge, [read_at(call.gate, 30)?, rule])
}

pub(super) fn in_repetition(call: &JetCall) -> JetResult<Conduct> {
    let rule = read_at(call.gate, 123)?;
    go_on(call, &call.context.slam(rule, call.sample.clone())?, std::iter::repeat(rule))
}

pub(super) fn in_alternative(call: &JetCall) -> JetResult<Conduct> {
    let [edge, rule] = read(call.sample)?;
    only_if(rest_of(edge).is_none())?;
    compare([edge, &call.context.slam(rule, read_at::<&Noun>(rule, 6)?.clone())?])
}
