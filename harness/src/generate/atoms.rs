//! Atoms of every aura, drawn towards the sizes at which code changes its ways, and nouns as source.

use hoon_interp::aura::{is_sane, text, write};
use hoon_interp::limits::{Budget, with_stack};
use hoon_interp::noun::{Atom, Noun, View};

use super::Choices;
use crate::implementation::noun_text::cord;

/// The auras that have a literal for each of their values.
pub(super) const AURAS: [&str; 28] = [
    "ud", "ux", "t", "ta", "tas", "p", "q", "da", "dr", "sd", "rs", "rd", "rh", "rq", "ub", "uv", "uw", "ui", "uc",
    "sb", "sx", "sv", "sw", "si", "sc", "if", "is", "c",
];

const EDGES: [usize; 14] = [8, 16, 32, 64, 4, 7, 10, 24, 31, 48, 63, 128, 160, 256];
const CHARACTERS: &str = "abcz09 -.~_AZ'\"\\{}/%@\n\t\u{7f}\u{80}é\u{7ff}\u{800}€\u{ffff}\u{10000}😀\u{10ffff}";

/// The bits of the exponent and of the fraction.
fn float_format(aura: &str) -> Option<(u32, u32)> {
    let formats = [("rh", (5, 10)), ("rs", (8, 23)), ("rd", (11, 52)), ("rq", (15, 112))];
    formats.into_iter().find_map(|(name, format)| (name == aura).then_some(format))
}

fn width_in_bytes(aura: &str) -> Option<usize> {
    match aura {
        "if" => Some(4),
        "is" => Some(16),
        "uc" | "sc" => Some(20),
        _ => float_format(aura).map(|(exponent, fraction)| (1 + exponent + fraction) as usize / 8),
    }
}

/// Whether an atom is one of the values that an aura's literals stand for. The many NaNs share one literal, so none is.
pub fn in_domain(aura: &str, value: &Atom) -> bool {
    let bytes = value.to_bytes();
    let is_nan = float_format(aura).is_some_and(|(exponent, fraction)| {
        (0..exponent).all(|bit| value.bit((fraction + bit) as usize))
            && (0..fraction).any(|bit| value.bit(bit as usize))
    });
    let is_proper = match aura {
        "t" => str::from_utf8(&bytes).is_ok() && !bytes.contains(&0),
        "tas" => !bytes.is_empty(),
        "c" => bytes.chunks(4).all(|point| {
            let point = point.iter().rfold(0, |high, low| high << 8 | u32::from(*low));
            point != 0 && char::from_u32(point).is_some()
        }),
        _ => AURAS.contains(&aura),
    };
    is_proper && !is_nan && is_sane(&aura.into(), value) && width_in_bytes(aura).is_none_or(|most| bytes.len() <= most)
}

fn any_atom(choices: &mut Choices) -> Atom {
    match choices.below(8) {
        0 | 1 => choices.wide_below(5).into(),
        2 => choices.wide_below(300).into(),
        3 => (10u64.pow(choices.below(19) as u32) - choices.wide_below(2)).into(),
        4 | 5 => {
            let bits = choices.pick(&EDGES);
            let mut bytes = vec![0xff; bits / 8];
            bytes.push((1 << (bits % 8)) - 1);
            (0..choices.below(3)).fold(Atom::from_bytes(&bytes), |atom, _| atom.increment())
        }
        kind => {
            let byte = |choices: &mut Choices| if choices.one_in(6) { 0 } else { choices.byte() };
            Atom::from_bytes(&choices.several(if kind == 6 { 8 } else { 24 }, byte))
        }
    }
}

fn word(alphabet: &str, choices: &mut Choices) -> String {
    let letters: Vec<char> = alphabet.chars().collect();
    choices.several(5, |choices| choices.pick(&letters)).into_iter().collect()
}

fn float((exponent_bits, fraction_bits): (u32, u32), choices: &mut Choices) -> Atom {
    let top = (1 << exponent_bits) - 1;
    let exponent = match choices.below(6) {
        0..3 => top / 2 + choices.wide_below(12) - 3,
        3 => choices.wide_below(2),
        4 => top - choices.wide_below(2),
        _ => choices.wide_below(top),
    };
    let random = (0..fraction_bits.div_ceil(8)).fold(0, |high, _| high << 8 | u128::from(choices.byte()));
    let fraction = choices.pick(&[0, 1, u128::MAX, random << (fraction_bits - 3), random, random]);
    let sign_and_exponent = u128::from(u64::from(choices.one_in(3)) << exponent_bits | exponent);
    Atom::from_u128(sign_and_exponent << fraction_bits | fraction & ((1 << fraction_bits) - 1))
}

/// A whole number of seconds from an origin, and sometimes a fraction.
fn time(origin: u64, choices: &mut Choices) -> Atom {
    let unit = choices.pick(&[1, 60, 3_600, 86_400, 86_400 * 365, 86_400 * 36_524]);
    let offset = (unit * choices.wide_below(70)).saturating_sub(choices.wide_below(2));
    let seconds = if origin > 0 && choices.one_in(2) { origin - offset } else { origin + offset };
    let fraction = if choices.one_in(3) { u64::from(choices.byte()) << choices.below(57) } else { 0 };
    Atom::from_words(&[fraction, seconds])
}

pub(super) fn atom_of(aura: &str, choices: &mut Choices) -> Atom {
    /// ~2000.1.1, in seconds.
    const MILLENNIUM: u64 = 0x8000_000d_070b_5100;
    match (aura, float_format(aura)) {
        (_, Some(format)) => float(format, choices),
        ("t", _) => word(CHARACTERS, choices).as_str().into(),
        ("ta", _) => word("abz09-.~_", choices).as_str().into(),
        ("tas", _) => format!("{}{}", choices.pick(&["a", "z"]), word("abz09-", choices)).as_str().into(),
        ("c", _) => text::to_utf32(word(CHARACTERS, choices).as_bytes()).unwrap_or(Atom::ZERO),
        ("da", _) if !choices.one_in(8) => time(MILLENNIUM, choices),
        ("dr", _) if !choices.one_in(8) => time(0, choices),
        _ => {
            let bytes = any_atom(choices).to_bytes();
            Atom::from_bytes(&bytes[..bytes.len().min(width_in_bytes(aura).unwrap_or(usize::MAX))])
        }
    }
}

pub(crate) fn printed(aura: &str, value: &Atom) -> Option<String> {
    String::from_utf8(write::dime(&aura.into(), value, &Budget::default()).ok()?).ok()
}

fn decimal(value: &Atom) -> String {
    printed("ud", value).unwrap_or_default()
}

pub(super) fn literal(aura: &str, choices: &mut Choices) -> String {
    let value = atom_of(aura, choices);
    match aura {
        "" => decimal(&value),
        "tas" => format!("`@tas`%{}", value.to_text()),
        "t" => cord(&value.to_bytes()),
        _ => printed(aura, &value).unwrap_or_else(|| format!("`@{aura}`{}", decimal(&value))),
    }
}

/// The holes for atoms: `{@ux}` is a literal, `{<20}` a number below 20, `{aura}` the name of an aura, `{literal}` a
/// literal of any aura, and `{dime}` an aura and a value of it.
pub(super) fn hole(name: &str, choices: &mut Choices) -> Option<String> {
    if let Some(aura) = name.strip_prefix('@') {
        return Some(literal(aura, choices));
    }
    Some(match name {
        "aura" => choices.pick(&AURAS).to_owned(),
        "literal" => literal(choices.pick(&AURAS), choices),
        "dime" => {
            let aura = choices.pick(&AURAS);
            format!("%{aura} {}", decimal(&atom_of(aura, choices)))
        }
        _ => choices.below(name.strip_prefix('<')?.parse().ok()?).to_string(),
    })
}

/// An expression whose value is this noun.
pub fn noun_source(mut noun: &Noun) -> String {
    let mut parts = Vec::new();
    loop {
        match noun.view() {
            View::Cell(head, tail) => {
                parts.push(with_stack(|| noun_source(head)));
                noun = tail;
            }
            View::Atom(atom) if parts.is_empty() => return decimal(atom),
            View::Atom(atom) => return format!("[{} {}]", parts.join(" "), decimal(atom)),
        }
    }
}
