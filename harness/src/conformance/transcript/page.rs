//! A file in blocks. Markdown has code blocks, comments and prose; any other file is one screen.
//!
//! Fences are found at any indentation, which CommonMark would not allow, since site generators nest them in tabs,
//! admonitions and HTML of their own.

use super::prompt::Prompt;
use crate::conformance::dojo::name_bound_by;

/// Labels of blocks in which `> ` is a dojo prompt. In any other block it takes `~zod:dojo>` to show that.
const DOJO_LABELS: [&str; 11] =
    ["", "hoon", "dojo", "urbit", "text", "txt", "plain", "plaintext", "none", "console", "terminal"];
/// What opens and closes a comment, in Markdown and in MDX.
const COMMENT_MARKS: [(&str, &str); 2] = [("<!--", "-->"), ("{/*", "*/}")];
/// A comment may start with one of these to say whom it is for.
const COMMENT_LABELS: [&str; 2] = ["dojo", "hooncheck"];
const WIDTHLESS: [char; 5] = ['\u{200b}', '\u{200e}', '\u{200f}', '\u{2060}', '\u{feff}'];
/// The indentation that makes a code block, and the width of a tab.
const CODE_INDENT: usize = 4;

/// A line as a terminal would show it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ScreenLine {
    /// Its place in the file, from 0.
    pub index: usize,
    pub text: String,
    /// The same before anything but colour was taken out.
    pub written: String,
}

pub struct Block {
    /// What stands before each line to keep it in its list or quotation.
    pub margin: String,
    pub lines: Vec<ScreenLine>,
    pub kind: BlockKind,
}

#[derive(Debug, PartialEq, Eq)]
pub enum BlockKind {
    Screen,
    /// A fenced block with this label.
    OtherLanguage(String),
    /// Prompts that a reader of the page does not see.
    Comment,
    /// One line of anything else.
    Prose,
}

/// Lines of the file, each with its place.
type Numbered<'a> = [(usize, &'a str)];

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

pub fn is_fence(line: &str) -> bool {
    Fence::of(line).is_some()
}

/// A file that is not named as Markdown is still read as such if a fence comes before its first prompt.
pub fn blocks(text: &str, is_markdown: bool) -> Vec<Block> {
    let lines: Vec<_> = text.lines().enumerate().collect();
    if !is_markdown && !text.lines().take_while(|line| !line.contains("> ")).any(is_fence) {
        return vec![block(BlockKind::Screen, "", &lines)];
    }
    let (mut blocks, mut rest) = (Vec::new(), &lines[..]);
    // The columns at which the items of the open lists have their contents.
    let (mut list_columns, mut is_in_paragraph) = (Vec::new(), false);
    while let Some((_, line)) = rest.first() {
        let (column, text) = (indentation_width(line), line.trim_start());
        list_columns.retain(|start| *start <= column || text.is_empty());
        let code_column = list_columns.last().unwrap_or(&0) + CODE_INDENT;
        let (block, length) = fenced(rest)
            .or_else(|| comment(rest))
            .or_else(|| if is_in_paragraph { None } else { indented(rest, code_column) })
            .unwrap_or_else(|| (block(BlockKind::Prose, "", &rest[..1]), 1));
        let marker_width = text.len() - without_list_marker(text).len();
        list_columns.extend((marker_width > 0 && column < code_column).then_some(column + marker_width));
        is_in_paragraph = block.kind == BlockKind::Prose && !text.is_empty() && !text.starts_with(['#', '<', '{']);
        blocks.push(block);
        rest = &rest[length..];
    }
    blocks
}

fn block(kind: BlockKind, margin: &str, lines: &Numbered) -> Block {
    let lines = lines.iter().map(|(index, line)| shown(*index, without_margin(line, margin).unwrap_or(line)));
    Block { margin: margin.to_owned(), lines: lines.collect(), kind }
}

/// The block that starts at the first line, if that is a fence, and the number of lines that it takes.
fn fenced(lines: &Numbered) -> Option<(Block, usize)> {
    let fence = Fence::of(lines[0].1)?;
    let margin = fence.before.replace(|character| character != '>' && character != '\t', " ");
    let inside = || lines[1..].iter().map_while(|(_, line)| without_margin(line, &margin));
    let closing = inside().position(|line| fence.is_closed_by(line));
    let (count, language) = (closing.unwrap_or_else(|| inside().count()), fence.language());
    let kind =
        if DOJO_LABELS.contains(&language.as_str()) { BlockKind::Screen } else { BlockKind::OtherLanguage(language) };
    Some((block(kind, &margin, &lines[1..=count]), 1 + count + usize::from(closing.is_some())))
}

/// The same for lines that are indented at least to a column.
fn indented(lines: &Numbered, column: usize) -> Option<(Block, usize)> {
    let is_blank = |line: &str| line.trim().is_empty();
    let is_code = |line: &str| indentation_width(line) >= column && !is_fence(line) && comment_start(line).is_none();
    if is_blank(lines[0].1) {
        return None;
    }
    let count = lines.iter().take_while(|(_, line)| is_blank(line) || is_code(line)).count();
    let filled = lines[..count].iter().map(|(_, line)| *line).filter(|line| !is_blank(line));
    let margin = filled.map(|line| &line[..indentation(line)]).min_by_key(|margin| margin.len())?;
    Some((block(BlockKind::Screen, margin, &lines[..count]), count))
}

/// The same for a comment that starts with a prompt or a binding. A binding needs no `>` there.
fn comment(lines: &Numbered) -> Option<(Block, usize)> {
    let (first_index, first_line) = lines[0];
    let (start, closing) = comment_start(first_line)?;
    let margin = &first_line[..first_line.len() - first_line.trim_start_matches([' ', '\t', '>']).len()];
    let first = " ".repeat(start - margin.len()) + &first_line[start..];
    let others = lines[1..].iter().map(|(index, line)| (*index, without_margin(line, margin).unwrap_or(line)));
    let inside = std::iter::once((first_index, first.as_str())).chain(others);
    let (_, opening) = inside.clone().find(|(_, line)| !line.trim().is_empty())?;
    let binds = |line: &str| indentation(line) <= indentation(opening) && name_bound_by(line.trim_start()).is_some();
    if !binds(opening) && Prompt::of(opening).is_none() {
        return None;
    }
    let is_inside = |(_, line): &(usize, &str)| comment_start(line).is_none() || line.contains(closing);
    let count = 1 + inside.clone().take_while(is_inside).position(|(_, line)| line.contains(closing))?;
    let typed = inside.take(count).map(|(index, line)| {
        let line = line.split(closing).next().unwrap_or(line);
        let text = &line[indentation(line).min(indentation(opening))..];
        shown(index, &if binds(line) { format!("> {text}") } else { text.to_owned() })
    });
    Some((Block { margin: margin.to_owned(), lines: typed.collect(), kind: BlockKind::Comment }, count))
}

/// Where the text of a comment starts in a line, and what closes it. One in inline code is only an example.
fn comment_start(line: &str) -> Option<(usize, &'static str)> {
    COMMENT_MARKS.iter().find_map(|(opening, closing)| {
        let (_, text) = line.split_once(opening).filter(|(before, _)| before.matches('`').count() % 2 == 0)?;
        let labelled = COMMENT_LABELS.iter().find_map(|label| text.trim_start().strip_prefix(label));
        let unlabelled = labelled.filter(|rest| !rest.starts_with('>')).map(|rest| rest.trim_start_matches(':'));
        Some((line.len() - unlabelled.unwrap_or(text).len(), *closing))
    })
}

/// A line that is not indented, without its `- ` or `1. `.
pub fn without_list_marker(text: &str) -> &str {
    let after_number = text.trim_start_matches(|character: char| character.is_ascii_digit());
    let marks: &[char] = if after_number.len() < text.len() { &['.', ')'] } else { &['-', '*', '+'] };
    after_number.strip_prefix(marks).filter(|item| item.starts_with(' ')).map_or(text, str::trim_start)
}

/// The number of spaces and tabs that start a line.
pub fn indentation(line: &str) -> usize {
    line.len() - line.trim_start_matches([' ', '\t']).len()
}

fn indentation_width(line: &str) -> usize {
    let blanks = line[..indentation(line)].chars();
    blanks.fold(0, |width, blank| width + if blank == '\t' { CODE_INDENT - width % CODE_INDENT } else { 1 })
}

/// Nothing when the line has left the quotation that holds the block. Missing indentation is forgiven.
fn without_margin<'a>(line: &'a str, margin: &str) -> Option<&'a str> {
    margin.chars().try_fold(line, |rest, mark| match mark {
        '>' => rest.trim_start().strip_prefix('>'),
        _ => Some(rest.strip_prefix([' ', '\t']).unwrap_or(rest)),
    })
}

/// A carriage return starts the line again, which is how the dojo redraws its prompt. Web pages keep their
/// spacing with non-breaking spaces, and pasting or joining files leaves characters of no width.
fn shown(index: usize, line: &str) -> ScreenLine {
    let written = anstream::adapter::strip_str(line).to_string();
    let plain = written.trim_start_matches(WIDTHLESS).replace('\u{a0}', " ");
    let last = plain.rsplit('\r').map(str::trim_end).find(|part| !part.is_empty());
    ScreenLine { index, text: last.unwrap_or_default().to_owned(), written }
}
