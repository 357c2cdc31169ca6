//! The rules that compare characters, which Vere takes to be direct atoms.

use super::{Conduct, giving, is_direct, only_if};
use crate::cell;
use crate::jets::argument::{read, read_at};
use crate::nock::{JetCall, JetResult};
use crate::noun::{Atom, Noun};

#[inline]
fn next_character(nail: &Noun) -> JetResult<&Atom> {
    read(nail).map(|(_, (character, _)): (&Noun, (_, &Noun))| character)
}

#[inline]
pub(super) fn has_wide_bound_or_character(gate: &Noun, nail: &Noun) -> bool {
    let (Some((lowest, highest)), Some(character)) = (gate.at(30).and_then(Noun::as_cell), nail.at(6)) else {
        return false;
    };
    let is_wide = |noun: &Noun| noun.as_atom().is_some_and(|atom| !is_direct(atom));
    is_wide(character) || is_wide(lowest) || is_wide(highest)
}

pub(super) fn wide_in_range(call: &JetCall) -> JetResult<Conduct> {
    only_if(has_wide_bound_or_character(call.gate, call.sample)).map(|()| Conduct::Bail("fail"))
}

pub(super) fn wide_in_switch(call: &JetCall) -> JetResult<Conduct> {
    only_if(!is_direct(next_character(call.sample)?) || !first_wide_key(call)?.is_cell())
        .map(|()| Conduct::Bail("fail"))
}

pub(super) fn wide_range_in_switch(call: &JetCall) -> JetResult<Conduct> {
    only_if(first_wide_key(call)?.is_cell())?;
    let [position, _] = read(call.sample)?;
    giving(call, cell![position, 0])
}

/// The first key with an indirect atom that `+stew` meets on its way to the next character's rule.
fn first_wide_key<'a>(call: &JetCall<'a>) -> JetResult<&'a Noun> {
    let (character, mut cases) = (next_character(call.sample)?, read_at::<&Noun>(call.gate, 14)?);
    loop {
        let ([key, _], left, right): ([&Noun; 2], _, _) = read(cases)?;
        let (lowest, highest) = key.as_atom().map_or_else(|| read(key), |only| Ok((only, only)))?;
        if !is_direct(lowest) || !is_direct(highest) {
            return Ok(key);
        }
        only_if(!(lowest..=highest).contains(&character))?;
        cases = if character < lowest { left } else { right };
    }
}
