//! Inputs for the levels below Hoon: nouns, jams, formulas, atoms and literals.

use hoon_interp::aura::{Coin, read, write};
use hoon_interp::cell;
use hoon_interp::limits::Budget;
use hoon_interp::noun::axis::{self, Axis, Side};
use hoon_interp::noun::{Atom, Noun, jam};
use hoon_interp::session::{Interpreter, Vase};

use super::atoms::atom_of;
use super::{Choices, Latitude, damaged, text};
use crate::implementation::levels::Operation;
use crate::implementation::protocol::Subject;

/// How many literals of any aura are drawn in search of one of a given aura.
const SPELLINGS_TRIED: usize = 12;
const HINT_TAGS: [&str; 10] = ["memo", "fast", "slog", "spot", "mean", "hunk", "hand", "lose", "live", "other"];

/// An input for an operation. The interpreter makes Nock out of the grammar's Hoon.
pub fn input_for(operation: Operation, interpreter: &Interpreter, choices: &mut Choices) -> Noun {
    match operation {
        Operation::Jam | Operation::Mug => noun_with_repeats(choices),
        Operation::Cue => jam_or_near(choices).into(),
        Operation::Nock => subject_and_formula(interpreter, choices).unwrap_or_else(|| far_axis(choices)),
        Operation::Print(aura) => atom_to_print(aura, choices).into(),
        Operation::Read(aura) => literal_or_near(aura, choices).as_str().into(),
    }
}

/// Each part is made of earlier ones, so parts repeat at every size and distance.
fn noun_with_repeats(choices: &mut Choices) -> Noun {
    let mut parts = vec![Noun::from(atom_of("ud", choices))];
    let mut whole = parts[0].clone();
    let most_steps = choices.pick(&[3, 8, 8, 20, 100]);
    for step in 0..choices.below(most_steps) {
        let part =
            if choices.one_in(2) { parts[choices.below(parts.len())].clone() } else { atom_of("ud", choices).into() };
        parts.push(part.clone());
        whole = if choices.one_in(3) { cell![whole, part] } else { cell![part, whole] };
        // A repeat of a late part could double a noun that is already large.
        parts.extend((step < 6).then(|| whole.clone()));
    }
    whole
}

fn jam_or_near(choices: &mut Choices) -> Atom {
    let mut bytes = jam(&noun_with_repeats(choices));
    let place = choices.below(bytes.len());
    match choices.below(8) {
        0..3 => {}
        3 => return LooseJam::draw(choices),
        4 => bytes[place] ^= 1 << choices.below(8),
        5 => bytes.truncate(place),
        6 => bytes.push(choices.byte()),
        _ => return atom_of("ud", choices),
    }
    Atom::from_bytes(&bytes)
}

/// Bits in the form of a jam, with references where `+jam` would have none, and to places where it never refers.
#[derive(Default)]
struct LooseJam {
    bits: Vec<bool>,
    starts: Vec<u64>,
}

impl LooseJam {
    fn draw(choices: &mut Choices) -> Atom {
        let (mut written, mut awaited) = (LooseJam::default(), 1);
        while awaited > 0 {
            let start = written.bits.len() as u64;
            awaited -= 1;
            match choices.below(5) {
                // Shrinking moves the places that references name, so these are drawn small.
                3 | 4 if written.starts.len() + awaited < 6 => {
                    written.bits.extend([true, false]);
                    awaited += 2;
                }
                1 | 2 if start > 0 => written.number(&[true, true], choices.pick(&written.starts), choices),
                _ => written.number(&[false], choices.wide_below(20), choices),
            }
            written.starts.push(start);
        }
        let byte = |bits: &[bool]| bits.iter().rfold(0, |high, bit| high << 1 | u8::from(*bit));
        Atom::from_bytes(&written.bits.chunks(8).map(byte).collect::<Vec<_>>())
    }

    /// Sometimes with a leading zero.
    fn number(&mut self, tag: &[bool], value: u64, choices: &mut Choices) {
        let width = |value: u64| u64::from(u64::BITS - value.leading_zeros());
        let length = width(value) + u64::from(choices.one_in(8));
        self.bits.extend(tag);
        let unary = (1 << width(length), width(length) + 1);
        for (field, count) in [unary, (length, width(length).saturating_sub(1)), (value, length)] {
            self.bits.extend((0..count).map(|bit| field >> bit & 1 == 1));
        }
    }
}

fn subject_and_formula(interpreter: &Interpreter, choices: &mut Choices) -> Option<Noun> {
    let (bare, latitude) = (Vase::bare(), Latitude::widest(Subject::Bare));
    let drawn = |rule, choices: &mut Choices| {
        Some(interpreter.evaluate(&bare, text(rule, latitude, choices).as_bytes()).ok()?.value)
    };
    let (subject, formula) = match choices.below(10) {
        0..5 => (cell![drawn("noun", choices)?, drawn("noun", choices)?], drawn("formula", choices)?),
        5 | 6 => {
            let hoon = interpreter.parse(text("program", latitude, choices).as_bytes()).ok()?;
            (bare.value.clone(), interpreter.compile(&bare.value_type, &hoon).ok()?.formula)
        }
        7 => (nearly_equal_nouns(choices)?, cell![5, cell![0, 2], 0, 3]),
        8 => (atom_of("ud", choices).into(), cell![4, 0, 1]),
        _ => return None,
    };
    let formula = match choices.below(8) {
        0..5 => formula,
        5 => cell![11, cell![choices.pick(&HINT_TAGS), drawn("formula", choices)?], formula],
        _ => {
            let place = some_axis(&formula, choices);
            formula.edit(&place, drawn("noun", choices)?)?
        }
    };
    Some(cell![subject, formula])
}

fn nearly_equal_nouns(choices: &mut Choices) -> Option<Noun> {
    let noun = noun_with_repeats(choices);
    let place = some_axis(&noun, choices);
    let mut bytes = noun.at_axis(&place)?.as_atom().map(Atom::to_bytes).unwrap_or_default();
    bytes.push(0);
    let byte = choices.below(bytes.len());
    bytes[byte] ^= choices.pick(&[0, 1, 0x80]);
    Some(cell![noun.clone().edit(&place, Atom::from_bytes(&bytes).into())?, noun])
}

fn some_axis(mut noun: &Noun, choices: &mut Choices) -> Axis {
    let mut place = Axis::from(1);
    while let Some((head, tail)) = noun.as_cell().filter(|_| !choices.one_in(6)) {
        let (side, part) = choices.pick(&[(Side::Head, head), (Side::Tail, tail), (Side::Tail, tail)]);
        (place, noun) = (axis::child(&place, side), part);
    }
    place
}

/// A part, an arm or an edit at an axis about as wide as a machine's word.
fn far_axis(choices: &mut Choices) -> Noun {
    let (mut subject, mut place) = (cell![1, 7], Axis::from(1));
    for depth in 0..choices.pick(&[4, 28, 50, 60]) + choices.wide_below(8) {
        let is_head = choices.one_in(2);
        subject = if is_head { cell![subject, depth] } else { cell![depth, subject] };
        place = axis::join(&Axis::from(if is_head { 2 } else { 3 }), &place);
    }
    match choices.below(3) {
        0 => cell![subject, 0, place],
        1 => cell![subject, 9, place, 0, 1],
        _ => cell![subject, 10, cell![place, 1, 0], 0, 1],
    }
}

/// Mostly a value of the aura, and sometimes any atom.
fn atom_to_print(aura: &str, choices: &mut Choices) -> Atom {
    match aura {
        _ if choices.one_in(12) => atom_of("ud", choices),
        "f" => choices.wide_below(2).into(),
        "n" => Atom::ZERO,
        _ if aura.starts_with('r') && choices.one_in(2) => {
            let literal = decimal_float(aura, choices);
            read::whole_atom(&aura.into(), literal.as_bytes(), &Budget::default()).ok().flatten().unwrap_or_default()
        }
        _ => atom_of(aura, choices),
    }
}

/// Few digits or many, at a size that people write or at either end of the aura's range.
fn decimal_float(aura: &str, choices: &mut Choices) -> String {
    let (mark, least, greatest) = match aura {
        "rh" => (".~~", -8, 4),
        "rs" => (".", -45, 38),
        "rd" => (".~", -324, 308),
        _ => (".~~~", -4966, 4932),
    };
    let most_digits = choices.pick(&[1, 3, 9, 40]);
    let fraction: String = (0..=choices.below(most_digits)).map(|_| choices.below(10).to_string()).collect();
    let exponent = choices.pick(&[0, 0, 0, 8, 16, least, greatest]) + choices.below(10) as i32 - 4;
    format!("{mark}{}{}.{fraction}e{exponent}", choices.pick(&["", "", "-"]), 1 + choices.below(9))
}

/// A literal as it is printed, or in another spelling, or with a slip in it.
fn literal_or_near(aura: &str, choices: &mut Choices) -> String {
    let budget = Budget::default();
    let has_aura = |text: &String| match read::whole_coin(text.as_bytes(), &budget) {
        Ok(Some(Coin::Dime(dime))) => dime.aura.is_text(aura),
        _ => false,
    };
    let (manner, latitude) = (choices.below(8), Latitude::data(Subject::Bare));
    let spelling = |choices: &mut Choices| text("spelled-literal", latitude, choices);
    let spelled = match manner {
        3..7 if aura.starts_with('r') => Some(decimal_float(aura, choices)),
        0..5 => None,
        5 | 6 => (0..SPELLINGS_TRIED).map(|_| spelling(choices)).find(has_aura),
        _ => Some(spelling(choices)),
    };
    let literal = spelled.unwrap_or_else(|| {
        let printed = write::dime(&aura.into(), &atom_to_print(aura, choices), &budget);
        String::from_utf8_lossy(&printed.unwrap_or_default()).into_owned()
    });
    match choices.below(6) {
        0..3 => literal,
        3 => damaged(&literal, choices),
        _ => respelled(&literal, choices),
    }
}

/// A slip that is likely to leave something very like a literal.
fn respelled(literal: &str, choices: &mut Choices) -> String {
    let mut characters: Vec<char> = literal.chars().collect();
    let place = choices.below(characters.len() + 1);
    match (choices.below(4), characters.get_mut(place)) {
        (0, Some(character)) => *character = choices.pick(&['0', '1', '9', 'f', 'g']),
        (1, Some(character)) => character.make_ascii_uppercase(),
        _ => {
            let insertion =
                choices.pick(&["0", "9", "doz", "dozzod-", "~0.", "~1f.", "~d800.", "~110000.", ".0000", "  "]);
            characters.splice(place..place, insertion.chars());
        }
    }
    characters.into_iter().collect()
}
