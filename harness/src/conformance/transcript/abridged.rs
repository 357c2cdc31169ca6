//! Answers of which the author left a part out, with `...` or a placeholder such as `[crash message]`.

use super::compare::{self, answer_lines};
use super::words::Words;
use crate::conformance::dojo::EXPRESSION_FAILED;

const GAP: &str = "...";
/// A placeholder is plain words in brackets, with one of these among them. `[foo bar]` is only a wrong answer.
const WORDS_FOR_FAILURE: &str = "crash crashes error errors fail fails failed failure stack stacktrace trace traceback";
const WORDS_FOR_OMISSION: &str = "abbreviated abridged continued cut elided etc lines long message more omitted output \
    removed rest result shortened snip snipped trimmed truncated";

pub struct Abridged {
    /// The lines, with `GAP` for each part that is left out.
    lines: Vec<String>,
    says_it_failed: bool,
    /// False if each `...` is joined to other text, and so may be a part of a cord.
    pub is_certain: bool,
}

impl Abridged {
    pub fn of(shown: &[&str]) -> Option<Abridged> {
        let mut abridged =
            Abridged { lines: Vec::new(), says_it_failed: compare::says_it_failed(shown), is_certain: false };
        for line in shown {
            let mut line = line.replace('…', GAP);
            if let Some((before, words)) = split_placeholder(&line) {
                abridged.says_it_failed |= has_any(words, WORDS_FOR_FAILURE);
                let before = Some(before.trim_end().to_owned()).filter(|before| !before.is_empty());
                abridged.lines.extend(before);
                line = GAP.to_owned();
            }
            abridged.is_certain |= line.split([' ', '[', '(', '{', '<']).any(|word| word.starts_with(GAP));
            abridged.lines.push(line);
        }
        abridged.lines.iter().any(|line| line.contains(GAP)).then_some(abridged)
    }

    /// Whether what is left is enough to be this trace, of which outer lines may be left out in any case.
    pub fn shows_failure(&self, trace: &str) -> bool {
        let kept: Vec<_> = self.kept_lines().chain(self.says_it_failed.then_some(EXPRESSION_FAILED)).collect();
        compare::shows_failure(&kept, trace)
    }

    /// Whether it could be this trace with its gaps filled in.
    pub fn fits_failure(&self, trace: &str) -> bool {
        let mut ours = compare::entries(&answer_lines(trace)).into_iter();
        let mut shown = compare::entries(&self.kept_lines().collect::<Vec<_>>()).into_iter();
        shown.all(|entry| ours.any(|whole| fits(&entry, &whole))) || self.fits_text(trace)
    }

    /// Whether it could be this value with its gaps filled in.
    pub fn fits_value(&self, value: &str) -> bool {
        !self.says_it_failed && self.fits_text(value)
    }

    pub fn says_it_failed(&self) -> bool {
        self.says_it_failed
    }

    fn fits_text(&self, text: &str) -> bool {
        let shown: Vec<_> = self.lines.iter().map(String::as_str).collect();
        fits(&compare::meaning(&shown), &compare::meaning(&answer_lines(text)))
    }

    fn kept_lines(&self) -> impl Iterator<Item = &str> {
        self.lines.iter().map(String::as_str).filter(|line| !line.trim().chars().all(|mark| mark == '.'))
    }
}

/// What stands before the placeholder that ends a line, and the words of that.
fn split_placeholder(line: &str) -> Option<(&str, &str)> {
    let text = line.trim_end_matches('.');
    let opening = [('[', ']'), ('(', ')'), ('<', '>')].into_iter().find(|(_, closing)| text.ends_with(*closing));
    let (before, words) = match opening {
        Some((opening, _)) => text[..text.len() - 1].rsplit_once(opening)?,
        None => ("", text.strip_prefix(GAP)?),
    };
    let stands_apart = before.is_empty() || before.ends_with([' ', '.']);
    let is_prose = words.chars().all(|character| character.is_alphanumeric() || " .,-".contains(character));
    let is_known = has_any(words, WORDS_FOR_FAILURE) || has_any(words, WORDS_FOR_OMISSION) || words.trim() == GAP;
    (stands_apart && is_prose && is_known).then_some((before.trim_end_matches('.'), words))
}

fn has_any(text: &str, words: &str) -> bool {
    let is_listed = |word: &str| words.split_whitespace().any(|listed| listed.eq_ignore_ascii_case(word));
    text.split(|character: char| !character.is_alphabetic()).any(is_listed)
}

/// Whether the pieces between the gaps stand in the whole, in their order.
fn fits(shown: &Words, whole: &Words) -> bool {
    // What a core shows of its context differs from ship to ship, so only what stands before it is compared.
    let core = whole.iter().position(|word| word == "<");
    let (mut shown, whole) = (shown.concat(), whole[..core.unwrap_or(whole.len())].concat());
    if let Some(start) = shown.find('<').filter(|_| core.is_some()) {
        shown.replace_range(start.., GAP);
    } else if core.is_some() {
        shown.truncate(shown.find(GAP).map_or(shown.len(), |gap| gap + GAP.len()));
    }
    let Some((first, rest)) = shown.split_once(GAP) else { return shown == whole };
    let (middle, last) = rest.rsplit_once(GAP).unwrap_or(("", rest));
    let inside = whole.strip_prefix(first).and_then(|inside| inside.strip_suffix(last.trim_start_matches('.')));
    let mut pieces = middle.split(GAP).map(|piece| piece.trim_start_matches('.'));
    inside.and_then(|inside| pieces.try_fold(inside, |rest, piece| Some(rest.split_once(piece)?.1))).is_some()
}
