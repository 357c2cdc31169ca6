//! Text: printing and reading atoms, and the names of ships.

use super::Entry;
use super::argument::punt;
use super::bit_string::Width;
use super::bits::disassemble;
use crate::aura::phonetic::{Syllable, scramble, unscramble};
use crate::aura::{AuraFault, read, write};
use crate::nock::{Context, JetResult, Stop};
use crate::noun::{Atom, Noun};

pub(super) const JETS: &[Entry] = &[
    gate!("trip", |context, text| disassemble(context, Width(8), text), "(trip a)", [Atom]),
    pair!("scot", print_cord, "(scot a b)", [Aura, Atom]),
    pair!("scow", print_tape, "(scow a b)", [Aura, Atom]),
    pair!(
        "slaw",
        read_atom,
        "=+(t=(scot a b) [(slaw a t) (slaw c t) (slaw a (mix t (lsh [0 d] 1)))])",
        [Aura, Atom, Aura, Count]
    ),
    parts!("co/a-co", [62, 6], print_digits, "(a-co:co a)", [Atom]),
    gate!("ob/fein", |_, ship| Ok(scramble(ship).into()), "(fein:ob a)", [Atom]),
    gate!("ob/fynd", |_, name| Ok(unscramble(name).into()), "(fynd:ob a)", [Atom]),
    gate!("po/tos", spell(Syllable::Prefix), "(tos:po (mul 2 a))", [Count]),
    gate!("po/tod", spell(Syllable::Suffix), "(tod:po (mul 2 a))", [Count]),
    gate!("po/ins", value_of(Syllable::Prefix), "[(ins:po (tos:po a)) (ins:po (tod:po a)) (ins:po b)]", [Count, Atom]),
    gate!("po/ind", value_of(Syllable::Suffix), "[(ind:po (tod:po a)) (ind:po (tos:po a)) (ind:po b)]", [Count, Atom]),
];

fn stop(fault: AuraFault) -> Stop {
    match fault {
        AuraFault::Crash(_) => Stop::Punt,
        AuraFault::Limit(limit) => limit.into(),
    }
}

fn print(context: &Context, aura: &Atom, value: &Atom) -> JetResult<Vec<u8>> {
    let text = write::dime(aura, value, context.budget).map_err(stop)?;
    context.budget.spend(32 + text.len() as u64)?;
    context.budget.check_atom(8 * text.len())?;
    Ok(text)
}

fn tape(context: &Context, text: &[u8], rest: Noun) -> JetResult {
    context.budget.check_memory(text.len() * 3 * size_of::<Noun>())?;
    Ok(Noun::list_onto(text.iter().map(|byte| Noun::small((*byte).into())), rest))
}

/// A zero byte is an item of a tape, but joining the tape drops it.
fn print_cord(context: &Context, aura: &Atom, value: &Atom) -> JetResult {
    let mut text = print(context, aura, value)?;
    text.retain(|byte| *byte != 0);
    Ok(Atom::from_bytes(&text).into())
}

fn print_tape(context: &Context, aura: &Atom, value: &Atom) -> JetResult {
    tape(context, &print(context, aura, value)?, Noun::ZERO)
}

/// Decimal digits without dots, in front of the tape that the printer's core holds.
fn print_digits(context: &Context, rest: &Noun, value: &Atom) -> JetResult {
    tape(context, &print(context, &"ui".into(), value)?["0i".len()..], rest.clone())
}

fn read_atom(context: &Context, aura: &Atom, text: &Atom) -> JetResult {
    context.budget.spend(32 + text.byte_len() as u64)?;
    Ok(Noun::unit(read::whole_atom(aura, &text.to_bytes(), context.budget).map_err(stop)?.map(Noun::from)))
}

fn spell(syllable: Syllable) -> impl Fn(&Context, usize) -> JetResult {
    move |_, byte| u8::try_from(byte).map_or_else(|_| punt(), |byte| Ok(Atom::from_bytes(&syllable.spell(byte)).into()))
}

fn value_of(syllable: Syllable) -> impl Fn(&Context, usize) -> JetResult {
    move |_, letters| {
        let byte = match letters.to_le_bytes() {
            [first, second, third, 0, 0, 0, 0, 0] => syllable.value_of([first, second, third]),
            _ => None,
        };
        Ok(Noun::unit(byte.map(|byte| Noun::small(byte.into()))))
    }
}
