//! The dojo's prompts, and the lines that only look like one.

use crate::conformance::dojo::PRIORITY_MARKS;

/// What people and web pages put in place of the `>` of a prompt.
const OTHER_MARKS: [&str; 6] = ["&gt;", "\\>", "❯", "›", "»", "＞"];

pub struct Prompt<'a> {
    pub indent: &'a str,
    /// What stands before the `>`, such as `~zod:dojo`.
    pub head: &'a str,
    /// Whether it has `<` in place of the `>`.
    pub is_continuation: bool,
    pub input: &'a str,
}

/// Where a prompt was typed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Terminal {
    /// As the prompt spells it, which may be short for a moon or a comet, or made up.
    pub ship: String,
    /// See [`crate::conformance::dojo::Ship::directory`].
    pub directory: Vec<String>,
}

impl Prompt<'_> {
    pub fn of(line: &str) -> Option<Prompt<'_>> {
        let text = line.trim_start();
        let indent = &line[..line.len() - text.len()];
        let (head, rest) = text.split_once(['>', '<'])?;
        let is_prompt = if head.is_empty() {
            // Answers and Hoon start with `>` too: the end of a core, `>=` after a poke, `>a<`, and `~&  >`.
            let is_spaced = rest.starts_with(char::is_whitespace);
            let is_tight = (indent.is_empty() || rest.starts_with('('))
                && (rest != "=" && !rest.starts_with(['>', ']', ')']) && !rest.ends_with('<'));
            let is_output = text.starts_with(PRIORITY_MARKS[0]) && !is_never_printed(rest.trim_start());
            text.starts_with('>') && !is_output && (is_spaced || is_tight)
        } else {
            !head.contains([' ', '\'', '"']) && (split_head(head).is_some() || split_old_head(head).is_some())
        };
        let is_continuation = text[head.len()..].starts_with('<');
        is_prompt.then_some(Prompt { indent, head, is_continuation, input: rest.trim_start() })
    }

    /// Nothing if the prompt names no ship.
    pub fn terminal(&self) -> Option<Terminal> {
        let (ship, path) = split_head(self.head).or_else(|| split_old_head(self.head))?;
        let mut directory: Vec<_> = path.split('/').skip(1).map(String::from).collect();
        // A desk of our own, as it is now, is shown without the ship and the case (`+he-prow`).
        if let Some(desk) = directory.first().filter(|first| !first.starts_with(['=', '~'])) {
            directory.splice(..1, ["=", desk.trim_end_matches('='), "="].map(String::from));
        }
        (!ship.is_empty()).then(|| Terminal { ship: ship.trim_start_matches('/').to_owned(), directory })
    }
}

/// The ship and the path of `~zod:dojo/base/gen`. Either may be empty.
fn split_head(head: &str) -> Option<(&str, &str)> {
    let (ship, app) = head.split_once(':').unwrap_or(("", head));
    app.strip_prefix("dojo").filter(|path| path.is_empty() || path.starts_with('/')).map(|path| (ship, path))
}

/// The same of `~zod/try=`, the prompt of the shell that came before the dojo.
fn split_old_head(head: &str) -> Option<(&str, &str)> {
    let (ship, path) = head.split_at(head.find('/')?);
    (ship.strip_prefix('~').is_some_and(is_ship_name) && is_plain(path)).then_some((ship, path))
}

fn is_ship_name(name: &str) -> bool {
    !name.is_empty() && name.chars().all(|letter| letter.is_ascii_lowercase() || "-_^".contains(letter))
}

fn is_plain(word: &str) -> bool {
    word.chars().all(|character| character.is_ascii_alphanumeric() || "-._~^:/=@".contains(character))
}

/// No value is printed so, and so it was typed.
fn is_never_printed(text: &str) -> bool {
    text.starts_with(['(', '='])
}

/// Something that a reader would take for a prompt, though no dojo shows it.
pub struct Lookalike<'a> {
    /// All that stands before the input.
    pub head: &'a str,
    pub input: &'a str,
}

impl Lookalike<'_> {
    /// Another app's prompt, a misspelled one, or one that follows other text, such as the time in a log.
    pub fn of(line: &str) -> Option<Lookalike<'_>> {
        let (line, mut end) = (line.trim(), 0);
        let mut follows_words = false;
        for piece in line.split_inclusive(' ').take_while(|piece| !piece.contains(['\'', '"', '<'])) {
            end += piece.len();
            let (word, input) = (piece.trim_end(), line[end..].trim_start());
            let other_name = OTHER_MARKS.iter().find_map(|mark| word.strip_suffix(mark));
            let is_labelled = || is_line_label(line[..end - piece.len()].trim_end());
            let is_head = match other_name.or(word.strip_suffix('>')) {
                _ if word.contains("dojo") && (other_name.is_some() || word.ends_with(['>', '$', '#'])) => true,
                Some("") if follows_words => is_never_printed(input) && (line.starts_with('[') || is_labelled()),
                _ if follows_words => false,
                None => names_an_app(word),
                Some("") => other_name.is_some() || end > piece.len(),
                Some(">" | ">>") => is_never_printed(input),
                Some(name) => name.trim_start_matches('~').starts_with(char::is_alphabetic) && is_plain(name),
            };
            if is_head {
                return Some(Lookalike { head: line[..end].trim_end(), input: input.trim_start_matches("> ") });
            }
            follows_words |= !is_time(word);
        }
        None
    }
}

/// Whether a word starts as `~zod:talk` does.
fn names_an_app(word: &str) -> bool {
    let ship_and_app = word.strip_prefix('~').and_then(|word| word.split_once(':'));
    ship_and_app.is_some_and(|(ship, app)| is_ship_name(ship) && app.starts_with(char::is_alphabetic))
}

/// A line's number, or the mark of a list, a diff or a shell.
fn is_line_label(text: &str) -> bool {
    let number = text.trim_end_matches(['.', ')', ':', '|', ' ']);
    ["$", "%", "#", "+", "-", "*"].contains(&text) || number.parse::<u32>().is_ok()
}

fn is_time(word: &str) -> bool {
    word.contains([':', '-']) && word.trim_start_matches('[').starts_with(|first: char| first.is_ascii_digit())
}

/// Whether the line is a command to a shell, as in `$ urbit zod` or `me@host:~$ ls`.
pub fn is_shell_command(line: &str) -> bool {
    let head = line.split_once("$ ").map(|(head, _)| head);
    head.is_some_and(|head| head.is_empty() || (head.contains('@') && head.contains(':') && is_plain(head)))
}
