//! Near misses of a source text, for the parser.

use super::Choices;

const INSERTIONS: [&str; 12] = [" ", "  ", "\n", "  ::  a\n", "\n::    a\n", "==", "--", "0", "a", "A", "\t", "é"];
const GLYPHS: &[u8] = b"!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~";

/// The text after one slip of the keyboard.
pub fn damaged(text: &str, choices: &mut Choices) -> String {
    let mut characters: Vec<char> = text.chars().collect();
    let place = choices.below(characters.len());
    let one = place..characters.len().min(place + 1);
    match choices.below(8) {
        0 | 1 => drop(characters.drain(one)),
        2 => drop(characters.splice(one, [char::from(choices.pick(GLYPHS))])),
        3 => characters.insert(place, char::from(choices.pick(GLYPHS))),
        4 | 5 => drop(characters.splice(place..place, choices.pick(&INSERTIONS).chars())),
        6 => drop(characters.splice(place..place, characters[one].to_vec())),
        _ => characters.truncate(place),
    }
    characters.into_iter().collect()
}
