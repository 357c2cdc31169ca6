//! The rules that compare characters, which Vere takes to be direct atoms.

use super::{Conduct, giving, is_direct, only_if};
use crate::cell;
use crate::jets::argument::{read, read_at};
use crate::nock::{JetCall, JetResult};
use crate::noun::{Atom, Noun};

#[inline]
fn next_character<'a>(call: &JetCall<'a>) -> JetResult<&'a Atom> {
    read(call.sample).map(|(_, (character, _)): (&Noun, (_, &Noun))| character)
}

pub(super) fn wide_in_range(call: &JetCall) -> JetResult<Conduct> {
    let (character, (lowest, highest)) = (next_character(call)?, read_at(call.gate, 30)?);
    only_if(![character, lowest, highest].into_iter().all(is_direct)).map(|()| Conduct::Bail("fail"))
}

pub(super) fn wide_in_switch(call: &JetCall) -> JetResult<Conduct> {
    only_if(!is_direct(next_character(call)?) || !first_wide_key(call)?.is_cell()).map(|()| Conduct::Bail("fail"))
}

pub(super) fn wide_range_in_switch(call: &JetCall) -> JetResult<Conduct> {
    only_if(first_wide_key(call)?.is_cell())?;
    let [position, _] = read(call.sample)?;
    giving(call, cell![position, 0])
}

/// The first key with an indirect atom that `+stew` meets on its way to the next character's rule.
fn first_wide_key<'a>(call: &JetCall<'a>) -> JetResult<&'a Noun> {
    let (character, mut cases) = (next_character(call)?, read_at::<&Noun>(call.gate, 14)?);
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
