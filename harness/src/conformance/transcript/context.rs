//! Taking out of a printed core what differs from ship to ship: its hash, and the dojo's subject in its context.
//!
//! The number of arms, the variance and the sample of every core outside the library stay.

use super::words::{Words, is_closing, is_label, is_opening};

/// Stands for the kernel, and for the dojo's bindings and `[our now eny]` in front of it.
const CONTEXT: &str = "<context>";
const HASH: &str = "xxx";
const SHIP: [&str; 8] = ["[", "our=", "@p", "now=", "@da", "eny=", "@uvJ", "]"];

/// Whether the item before `[our now eny]` is the dojo's bindings, when it does not show so by holding `help`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bindings {
    Absent,
    /// Older dojos had no `help`.
    WithoutHelp,
}

/// A bracket that is still open.
struct OpenBracket {
    start: usize,
    item_starts: Vec<usize>,
}

pub fn without_ship(words: Words, bindings: Bindings) -> Words {
    let (mut kept, mut groups) = (Words::new(), Vec::<OpenBracket>::new());
    for mut word in words {
        if is_closing(&word) {
            if let Some(group) = groups.pop() {
                if word == ">" && is_kernel(&kept[group.start + 1..]) {
                    kept.truncate(group.start);
                    word = CONTEXT.to_owned();
                } else if let Some(start) = start_of_subject(&kept, &group, bindings) {
                    kept.splice(start.., [CONTEXT.to_owned()]);
                }
            }
        } else if let Some(group) = groups.last_mut() {
            if !kept.last().is_some_and(|last| is_label(last)) {
                group.item_starts.push(kept.len());
            }
            if let Some(arms) = without_hash(&word).filter(|_| kept[group.start].ends_with('<')) {
                word = format!("{arms}{HASH}");
            }
        }
        if is_opening(&word) {
            groups.push(OpenBracket { start: kept.len(), item_starts: Vec::new() });
        }
        kept.push(word);
    }
    if kept.iter().any(|word| word == CONTEXT) {
        renumber_references(&mut kept);
    }
    kept
}

/// `12.` of `12.abc`.
fn without_hash(word: &str) -> Option<&str> {
    let (arms, hash) = word.split_at_checked(word.len().checked_sub(HASH.len())?)?;
    let count = arms.strip_suffix(['.', '|', '?', '&'])?;
    (count.parse::<u32>().is_ok() && hash.chars().all(|letter| letter.is_ascii_lowercase())).then_some(arms)
}

/// Layers of arms around a version number, as in `33.abc 1.def %136`.
fn is_kernel(inside: &[String]) -> bool {
    let [layers @ .., version] = inside else { return false };
    let version = version.strip_prefix(['%', '$']).and_then(|number| number.parse::<u8>().ok());
    !layers.is_empty() && version.is_some_and(|it| it >= 100) && layers.iter().all(|it| without_hash(it).is_some())
}

/// Where the dojo's subject starts, if a tuple ends with it.
fn start_of_subject(kept: &[String], group: &OpenBracket, bindings: Bindings) -> Option<usize> {
    let [ref earlier @ .., ship, kernel] = group.item_starts[..] else { return None };
    if kept[ship..kernel] != SHIP || kept[kernel..] != [CONTEXT] {
        return None;
    }
    let are_bindings = |item: &[String]| match bindings {
        Bindings::Absent => item.windows(2).rev().take(2).any(|pair| pair == ["help=", "@t"]),
        Bindings::WithoutHelp => item.iter().find(|word| *word != "[").is_some_and(|word| word.ends_with('=')),
    };
    Some(earlier.last().copied().filter(|start| are_bindings(&kept[*start..ship])).unwrap_or(ship))
}

/// Recursive types are numbered across the whole core, so those in the context shift the rest.
fn renumber_references(words: &mut [String]) {
    let mut seen: Vec<String> = Vec::new();
    for word in words {
        let number = word.trim_start_matches('^').strip_prefix('#').map(|number| number.trim_end_matches('.'));
        let Some(number) = number.filter(|number| number.parse::<u32>().is_ok()).map(str::to_owned) else { continue };
        let place = seen.iter().position(|known| *known == number).unwrap_or(seen.len());
        *word = word.replace(&number, &(place + 1).to_string());
        if place == seen.len() {
            seen.push(number);
        }
    }
}
