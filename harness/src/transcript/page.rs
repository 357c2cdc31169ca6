//! The parts of a file that may be dojo screens: its fenced blocks, or all of it.
//!
//! Fences are found at any indentation, which CommonMark would not allow, since site generators nest them in tabs,
//! admonitions and HTML of their own.

/// Labels of blocks in which `> ` is a dojo prompt. In any other block it takes `~zod:dojo>` to show that.
const DOJO_LABELS: [&str; 11] =
    ["", "hoon", "dojo", "urbit", "text", "txt", "plain", "plaintext", "none", "console", "terminal"];

/// A line as a terminal would show it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Line {
    /// Its place in the file, from 0.
    pub index: usize,
    pub text: String,
}

pub struct Block {
    /// What stands before each line to keep it in its list or quotation.
    pub margin: String,
    pub lines: Vec<Line>,
    pub is_other_language: bool,
}

struct Fence<'a> {
    before: &'a str,
    marks: &'a str,
    label: &'a str,
}

impl Fence<'_> {
    fn of(line: &str) -> Option<Fence<'_>> {
        let rest =
            line.trim_start_matches(|character: char| character.is_ascii_digit() || " \t>-*+.)".contains(character));
        let mark = rest.chars().next().filter(|mark| ['`', '~'].contains(mark))?;
        let (marks, label) = rest.split_at(rest.len() - rest.trim_start_matches(mark).len());
        let before = &line[..line.len() - rest.len()];
        // Hoon has these marks too, as in `.~~~1` and ```[1 2]`.
        let stands_apart = before.is_empty() || before.ends_with([' ', '\t', '>']);
        (marks.len() >= 3 && stands_apart && !label.contains('`')).then_some(Fence {
            before,
            marks,
            label: label.trim(),
        })
    }

    fn is_closed_by(&self, line: &str) -> bool {
        let line = line.trim();
        line.starts_with(self.marks) && line.chars().all(|mark| self.marks.contains(mark))
    }

    fn language(&self) -> String {
        let label = self.label.trim_start_matches(['{', '.']);
        label.split(|character: char| !character.is_alphanumeric()).next().unwrap_or_default().to_lowercase()
    }
}

/// A file that is not named as Markdown is still read as such if a fence comes before its first prompt.
pub fn blocks(text: &str, is_markdown: bool) -> Vec<Block> {
    let mut before_prompts = text.lines().take_while(|line| !line.contains("> "));
    if !is_markdown && !before_prompts.any(|line| Fence::of(line).is_some()) {
        let lines = text.lines().enumerate().map(|(index, line)| shown(index, line)).collect();
        return vec![Block { margin: String::new(), lines, is_other_language: false }];
    }
    let (mut blocks, mut lines) = (Vec::new(), text.lines().enumerate());
    while let Some(fence) = lines.find_map(|(_, line)| Fence::of(line)) {
        let margin: String = fence
            .before
            .chars()
            .map(|character| if character == '>' || character == '\t' { character } else { ' ' })
            .collect();
        let inside = lines.by_ref().map_while(|(index, line)| Some((index, without_margin(line, &margin)?)));
        let lines = inside.take_while(|(_, line)| !fence.is_closed_by(line)).map(|(index, line)| shown(index, line));
        let is_other_language = !DOJO_LABELS.contains(&fence.language().as_str());
        blocks.push(Block { lines: lines.collect(), margin, is_other_language });
    }
    blocks
}

/// Nothing when the line has left the quotation that holds the block. Missing indentation is forgiven.
fn without_margin<'a>(line: &'a str, margin: &str) -> Option<&'a str> {
    margin.chars().try_fold(line, |rest, mark| match mark {
        '>' => rest.trim_start().strip_prefix('>'),
        _ => Some(rest.strip_prefix([' ', '\t']).unwrap_or(rest)),
    })
}

/// A carriage return starts the line again, which is how the dojo redraws its prompt. Web pages keep their
/// spacing with non-breaking spaces.
fn shown(index: usize, line: &str) -> Line {
    let plain = anstream::adapter::strip_str(line).to_string().replace('\u{a0}', " ");
    let last = plain.rsplit('\r').map(str::trim_end).find(|part| !part.is_empty());
    Line { index, text: last.unwrap_or_default().to_owned() }
}
