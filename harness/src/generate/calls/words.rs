//! Texts in the notations that a library reads, half of them with a slip.

use fastrand::Rng;

use crate::generate::{Choices, atoms, damaged};

/// The auras whose literals a runtime is likeliest to read and write natively. They are drawn more often.
const COMMON_AURAS: [&str; 7] = ["ud", "ux", "p", "da", "uv", "uw", "tas"];
const GAPS: [&str; 5] = [" ", "  ", "\n", "\r\n", "\n  "];
const ALPHABETS: [&str; 8] = [
    "ab",
    "abz09-",
    "0123456789",
    "0123456789abcdefABCDEF",
    "AZaz09+/=-_",
    "ab\n\n\r\0 \t",
    "a/.%20+?&=#:~",
    "aZ~.\"\\'<&\u{1}\u{7f}é€\u{ffff}😀",
];
/// Sequences at the edges of UTF-8, proper and not.
const ODD_BYTES: [&[u8]; 8] =
    [b"\0", b"\x80", b"\xc0\x80", b"\xc3", b"\xe0\x9f\xbf", b"\xed\xa0\x80", b"\xf4\x90\x80\x80", b"\xff"];
const JSON_LEAVES: [&str; 16] = [
    "null",
    "true",
    "0",
    "-0",
    "12",
    "1.5",
    "1e3",
    "-1.0E-2",
    "\"\"",
    "\"a\"",
    r#""\n\/\b""#,
    r#""\u0000""#,
    r#""\u00e9\u007f""#,
    r#""\ud83d\ude00""#,
    r#""\ud800""#,
    "\"é\"",
];

fn one<T: Copy>(options: &[T], random: &mut Rng) -> T {
    options[random.usize(..options.len())]
}

fn with_choices<T>(random: &mut Rng, draw: impl FnOnce(&mut Choices) -> T) -> T {
    let bytes: [u8; 96] = std::array::from_fn(|_| random.u8(..));
    draw(&mut Choices::new(&bytes))
}

fn some_aura(random: &mut Rng) -> &'static str {
    if random.bool() { one(&COMMON_AURAS, random) } else { one(&atoms::AURAS, random) }
}

/// `named` is an aura that the sample has just named, and in which this text may be read.
pub(super) fn text(aura: &str, named: Option<&str>, random: &mut Rng) -> Vec<u8> {
    let text = match (named, random.u8(..10)) {
        (Some(named), 0..9) => literal(named, random),
        (None, 0..7) if aura == "tas" => return some_aura(random).into(),
        (None, 0..3) if aura == "ta" => return some_aura(random).into(),
        (_, 0..5) => {
            let letters: Vec<char> = one(&ALPHABETS, random).chars().collect();
            let most = one(&[2, 4, 8, 8, 34], random);
            (0..random.usize(..=most)).map(|_| one(&letters, random)).collect()
        }
        (_, 5..7) => literal(some_aura(random), random),
        _ => json(2, random),
    };
    if random.bool() { slipped(text, random) } else { text.into() }
}

fn literal(aura: &str, random: &mut Rng) -> String {
    with_choices(random, |choices| atoms::printed(aura, &atoms::atom_of(aura, choices))).unwrap_or_default()
}

fn json(depth: usize, random: &mut Rng) -> String {
    let (kind, count) = (random.u8(..4), random.usize(..3));
    let mut items = |key: &[&str]| -> String {
        let item = |_| format!("{}{}", one(key, random), json(depth - 1, random));
        (0..count).map(item).collect::<Vec<_>>().join(",")
    };
    match kind {
        0 if depth > 0 => format!("[{}]", items(&[""])),
        1 if depth > 0 => format!("{{{}}}", items(&["\"a\":", "\"b\":", "\"\":"])),
        _ => one(&JSON_LEAVES, random).into(),
    }
}

/// Most slips fall between two tokens, where one reader allows what another does not.
pub(super) fn slipped(text: String, random: &mut Rng) -> Vec<u8> {
    let after_marks = text.match_indices(|glyph: char| glyph.is_ascii_punctuation()).map(|(place, _)| place + 1);
    let seams: Vec<_> = after_marks.flat_map(|place| [place; 3]).chain([0, text.len()]).collect();
    let (before, after) = text.split_at(one(&seams, random));
    let inserted: &[u8] = match random.u8(..10) {
        0..3 => one(&GAPS, random).as_bytes(),
        // A leading zero, in digits or in syllables.
        3..6 if after.starts_with(char::is_alphabetic) && text.starts_with(['~', '.']) => b"doz",
        3..6 => b"0",
        6 => one(&ODD_BYTES, random),
        _ => return with_choices(random, |choices| damaged(&text, choices)).into(),
    };
    [before.as_bytes(), inserted, after.as_bytes()].concat()
}
