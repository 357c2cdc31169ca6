//! Printed text as words, the same however it was laid out.
//!
//! A word is an atom, a quoted text, a closing bracket, an opening bracket with what is joined to it (`~[`, `?(`), or a
//! label with its joint (`a=`, `^#1.`, `-need.`), which the tall layout leaves out.

pub type Words = Vec<String>;

const OPENING: [char; 4] = ['[', '(', '{', '<'];
const CLOSING: [char; 4] = [']', ')', '}', '>'];

pub fn is_opening(word: &str) -> bool {
    word.ends_with(OPENING)
}

pub fn is_closing(word: &str) -> bool {
    word.starts_with(CLOSING)
}

/// Whether the word belongs to what follows it.
pub fn is_label(word: &str) -> bool {
    word.ends_with('=') || word == "#t/" || (word.ends_with('.') && word.starts_with(['^', '-']))
}

/// Whether the wide layout has a space between two words.
pub fn stand_apart(first: &str, second: &str) -> bool {
    !is_opening(first) && !is_label(first) && !is_closing(second)
}

pub fn are_balanced(lines: &[&str]) -> bool {
    let words = split(lines);
    words.iter().filter(|word| is_opening(word)).count() == words.iter().filter(|word| is_closing(word)).count()
}

/// The places of the lines that are inside no bracket.
pub fn starts_of_items(lines: &[&str]) -> impl Iterator<Item = usize> {
    let mut depth = 0_usize;
    (0..lines.len()).filter(move |index| {
        let is_outside = depth == 0;
        depth = split(&lines[*index..=*index]).iter().fold(depth, |depth, word| depth_after(depth, word));
        is_outside
    })
}

/// The number of things side by side in a line, outside all brackets.
pub fn count_items(line: &str) -> usize {
    let (mut count, mut depth) = (0, 0_usize);
    for word in split(&[line]) {
        count += usize::from(depth == 0 && !is_label(&word) && !is_closing(&word));
        depth = depth_after(depth, &word);
    }
    count
}

fn depth_after(depth: usize, word: &str) -> usize {
    (depth + usize::from(is_opening(word))).saturating_sub(usize::from(is_closing(word)))
}

pub fn split(lines: &[&str]) -> Words {
    // The reader of a screen makes these plain spaces.
    let text = with_wide_paths(lines).replace('\u{a0}', " ");
    let (mut words, mut rest) = (Words::new(), text.trim_start());
    while !rest.is_empty() {
        let length = if rest.starts_with("::") {
            rest.find('\n').unwrap_or(rest.len())
        } else if let Some((cords, _)) = rest.strip_prefix("<|").and_then(|inside| inside.split_once("|>")) {
            // These are printed without quotes, so nothing in them is syntax.
            words.push(format!("<|{}|>", cords.split_whitespace().collect::<Vec<_>>().join(" ")));
            cords.len() + "<||>".len()
        } else {
            let (word, after) = rest.split_at(word_length(rest));
            let is_above_its_item = after.starts_with('\n');
            let word = match word {
                _ if is_above_its_item && is_name(word) && words.last().is_some_and(|last| last == "-") => {
                    words.pop();
                    format!("-{word}.")
                }
                _ if is_above_its_item && is_name(word) => format!("{word}="),
                _ if word.starts_with("^#") && !word.ends_with('.') => format!("{word}."),
                _ => word.replace('\n', " "),
            };
            words.push(word);
            rest.len() - after.len()
        };
        rest = rest[length..].trim_start();
    }
    words
}

pub fn is_name(word: &str) -> bool {
    let is_letter = |character: char| character.is_ascii_lowercase();
    word == "$"
        || (word.starts_with(is_letter)
            && word.chars().all(|character| is_letter(character) || character.is_ascii_digit() || character == '-'))
}

fn word_length(text: &str) -> usize {
    for (at, character) in text.char_indices() {
        let (before, end) = (&text[..at], at + character.len_utf8());
        let ends_here = match character {
            '\'' | '"' if ["", "%", "*"].contains(&before) => {
                if let Some(length) = quoted_length(&text[end..], character) {
                    return end + length;
                }
                false
            }
            '.' => before.starts_with("^#") || before.strip_prefix('-').is_some_and(is_name),
            '/' => before == "#t",
            _ if character.is_whitespace() || (at > 0 && CLOSING.contains(&character)) => return at,
            _ => character == '=' || OPENING.contains(&character) || CLOSING.contains(&character),
        };
        if ends_here {
            return end;
        }
    }
    text.len()
}

/// The length of a quoted text after its opening quote, if it is closed.
fn quoted_length(text: &str, quote: char) -> Option<usize> {
    let mut characters = text.char_indices();
    while let Some((at, character)) = characters.next() {
        if character == quote {
            return Some(at + 1);
        }
        if character == '\\' {
            characters.next();
        }
    }
    None
}

/// The lines as one text. A path too long for its line is `/ a` with its other segments below the `a`, and has no
/// closing mark, so only the indentation says where it ends.
fn with_wide_paths(lines: &[&str]) -> String {
    let is_segment =
        |text: &str| text.chars().all(|character| character.is_ascii_alphanumeric() || "-._~".contains(character));
    let (mut text, mut segment_column) = (String::new(), None);
    for line in lines {
        let (margin, last) = line.rsplit_once(' ').filter(|(_, last)| is_segment(last)).unwrap_or((line, ""));
        if segment_column == Some(margin.len()) && margin.trim().is_empty() {
            text += &format!("/{last}");
        } else if !last.is_empty() && margin.ends_with('/') && !margin.ends_with("#t/") {
            text += &format!("\n{margin}{last}");
            segment_column = Some(margin.len());
        } else {
            text += &format!("\n{line}");
            segment_column = None;
        }
    }
    text
}
