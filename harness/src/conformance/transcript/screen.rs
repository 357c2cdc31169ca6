//! A dojo screen as prompts and answers. As in the dojo, it is the parser that says where an input ends.

use hoon_interp::limits::Budget;
use hoon_interp::syntax::ParseOptions;

use super::log::is_log;
use super::page::{self, Block, ScreenLine, indentation};
use super::prompt::{Lookalike, Prompt, is_shell_command};
use super::{compare, words};
use crate::conformance::dojo::{DojoCommand, RefusedInput, name_bound_by};

const MAX_PRINTED_LINES: usize = 200;
/// An input is parsed again for each line that it gains. Past this many bytes in all, its layout says where it ends.
const MAX_PARSED_BYTES: usize = 16 << 20;
/// An answer whose brackets have stayed open over this many lines that could end it runs on to the next prompt.
const MAX_POSSIBLE_ENDS: usize = 100;
const BLOCK_QUOTES: [&str; 2] = ["'''", "\"\"\""];

/// A prompt and its answer.
#[derive(Debug)]
pub struct Exchange {
    /// The place of the prompt in the file, from 0.
    pub line: usize,
    /// The place of the last line of input.
    pub last_input_line: usize,
    /// What stands before the prompt on its line.
    pub margin: String,
    pub input: String,
    /// Whether the input goes on after another `>`, which a dojo shows only for a new command.
    pub spans_prompts: bool,
    /// Whether reading it changed spaces that may be inside quotes.
    pub has_unclear_spaces: bool,
    /// What follows, without blank lines, comments and the runtime's log.
    pub answer: Vec<ScreenLine>,
    pub log: Vec<String>,
    pub standing: Visibility,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Visibility {
    Shown,
    /// It is in a comment.
    Hidden,
    /// A binding with no `>`, which the reader of the page may or may not be meant to type.
    Unprompted,
    /// It looks like a prompt, but for this reason is not taken for one.
    Unread(String),
}

impl Exchange {
    pub fn unread(line: usize, input: &str, why: String) -> Exchange {
        let (margin, spans_prompts, has_unclear_spaces, answer, log) = Default::default();
        let standing = Visibility::Unread(format!("it looks like a prompt, but was not read: {why}"));
        Exchange {
            line,
            last_input_line: line,
            margin,
            input: input.to_owned(),
            spans_prompts,
            has_unclear_spaces,
            answer,
            log,
            standing,
        }
    }

    /// Whether it binds a name, and the page does not show it as an example.
    pub fn is_only_setup(&self) -> bool {
        self.standing != Visibility::Shown && name_bound_by(&self.input).is_some()
    }

    pub fn answer_lines(&self) -> Vec<&str> {
        self.answer.iter().map(|line| line.text.as_str()).collect()
    }
}

/// The exchanges of a block. Those with a true prompt get this standing.
pub fn read(block: &Block, standing: Visibility, options: &ParseOptions) -> Vec<Exchange> {
    let width = block.lines.iter().map(|line| line.text.chars().count()).max().unwrap_or(0);
    let mut reader = ScreenReader { lines: &block.lines, width, options, allowance: MAX_PARSED_BYTES };
    let mut exchanges = Vec::new();
    let is_typed = |input: &str| !input.is_empty() && !input.starts_with("::");
    while let Some((line, rest)) = reader.lines.split_first() {
        match (Prompt::of(&line.text), Lookalike::of(&line.text)) {
            (Some(prompt), _) if is_typed(prompt.input) => {
                exchanges.push(reader.exchange(&prompt, &block.margin, standing.clone()));
                continue;
            }
            (None, Some(Lookalike { head, input })) if is_typed(input) && !head.contains("::") => {
                exchanges.push(Exchange::unread(line.index, input, format!("no dojo shows `{head}`")));
            }
            (None, None) if reader.starts_a_binding(&line.text) => {
                let prompt = Prompt { indent: "", head: "", is_continuation: false, input: &line.text };
                exchanges.push(reader.command(&prompt, &block.margin, Visibility::Unprompted));
                continue;
            }
            _ => {}
        }
        reader.lines = rest;
    }
    exchanges
}

/// The command that starts at a prompt.
struct Typed<'a> {
    input: String,
    /// The number of lines that it takes.
    length: usize,
    /// Output that stands among them.
    printed: &'a [ScreenLine],
}

struct ScreenReader<'a> {
    /// The lines not yet read.
    lines: &'a [ScreenLine],
    /// The length of the longest line, which is where a terminal would have broken the others.
    width: usize,
    options: &'a ParseOptions,
    /// What is left of `MAX_PARSED_BYTES` after the inputs that never came to an end.
    allowance: usize,
}

impl ScreenReader<'_> {
    /// Reads from a prompt, which is on the first line, to the end of its answer.
    fn exchange(&mut self, prompt: &Prompt, margin: &str, standing: Visibility) -> Exchange {
        let mut exchange = self.command(prompt, margin, standing);
        self.answer(prompt.indent, &mut exchange);
        exchange
    }

    /// The same to the end of its input.
    fn command(&mut self, prompt: &Prompt, margin: &str, standing: Visibility) -> Exchange {
        let lines = self.lines;
        let Typed { input, length, printed } = self.input(prompt, lines);
        self.lines = &lines[length..];
        let (line, last_input_line) = (lines[0].index, lines[length - 1].index);
        let (margin, answer) = (format!("{margin}{}", prompt.indent), printed.to_vec());
        let starts_anew = |line: &ScreenLine| Prompt::of(&line.text).is_some_and(|prompt| !prompt.is_continuation);
        let spans_prompts = lines[1..length].iter().any(starts_anew);
        let is_unclear = |line: &ScreenLine| {
            let quoted = line.written.find(['\'', '"']).map_or("", |start| &line.written[start..]);
            let has_block = BLOCK_QUOTES.iter().any(|quotes| input.contains(quotes));
            quoted.contains('\u{a0}') || (has_block && line.written.ends_with([' ', '\u{a0}']))
        };
        let (has_unclear_spaces, log) = (lines[..length].iter().any(is_unclear), Vec::new());
        Exchange { line, last_input_line, margin, input, spans_prompts, has_unclear_spaces, answer, log, standing }
    }

    fn input<'a>(&mut self, prompt: &Prompt, lines: &'a [ScreenLine]) -> Typed<'a> {
        let echo_width = lines[0].text.len() - prompt.input.len();
        let indent = lines.get(1).map_or(0, |line| indentation(&line.text)).min(echo_width);
        let continued = |line: &'_ ScreenLine| -> String {
            let again = Prompt::of(&line.text).filter(|again| again.indent == prompt.indent).map(|again| again.input);
            again.unwrap_or(&line.text[indentation(&line.text).min(indent)..]).to_owned()
        };
        let (mut input, mut length, mut parsed) = (prompt.input.to_owned(), 1, 0);
        while parsed <= self.allowance {
            parsed += input.len();
            let (read, next) = (self.read(&input), lines.get(length));
            let last = &lines[length - 1].text;
            match (read, next) {
                (Ok(_), _) => return Typed { input, length, printed: &[] },
                // A terminal that broke the line at a space leaves it one short, once that is trimmed.
                (Err(RefusedInput { is_unfinished: false, .. }), Some(next))
                    if self.could_be_broken(last) && Prompt::of(&next.text).is_none() =>
                {
                    input += if last.chars().count() < self.width { " " } else { "" };
                    input += &next.text;
                }
                (Err(RefusedInput { is_unfinished: true, .. }), Some(next))
                    if !last.is_empty() || Prompt::of(&next.text).is_none() =>
                {
                    if let Some((count, input)) = self.ended_below_output(&input, &lines[length..]) {
                        return Typed { input, length: length + count + 1, printed: &lines[length..][..count] };
                    }
                    let is_in_text = || BLOCK_QUOTES.iter().any(|quotes| input.matches(quotes).count() % 2 == 1);
                    let is_passed_over = is_log(&next.text) && !is_in_text();
                    input += "\n";
                    input += &if is_passed_over { String::new() } else { continued(next) };
                }
                _ => break,
            }
            length += 1;
        }
        self.allowance = self.allowance.saturating_sub(parsed);
        // It is not a command, so only the layout can say where it ends.
        let more = lines[1..].iter().take_while(|line| indentation(&line.text) > prompt.indent.len());
        let input: Vec<_> = std::iter::once(prompt.input.to_owned()).chain(more.map(continued)).collect();
        Typed { input: input.join("\n"), length: input.len(), printed: &[] }
    }

    fn read(&self, input: &str) -> Result<DojoCommand, RefusedInput> {
        DojoCommand::read(input, self.options, &Budget::default())
    }

    fn starts_a_binding(&self, line: &str) -> bool {
        name_bound_by(line).is_some()
            && self.read(line).map_or_else(|refused| refused.is_unfinished, |it| !matches!(it, DojoCommand::Unbind(_)))
    }

    /// What a command prints reaches the screen before the echo of its last line. Gives the number of lines printed,
    /// and the whole command.
    fn ended_below_output(&self, input: &str, lines: &[ScreenLine]) -> Option<(usize, String)> {
        let below: Vec<_> = lines
            .iter()
            .map(|line| line.text.as_str())
            .take_while(|line| Prompt::of(line).is_none())
            .take(MAX_PRINTED_LINES)
            .collect();
        if below.first().is_none_or(|line| line.is_empty() || indentation(line) > 0) {
            return None;
        }
        (1..below.len()).find_map(|count| {
            let whole = format!("{input}\n{}", below[count].strip_prefix("  ")?);
            let prints = ["~&", "~?", "slog"].iter().any(|mark| whole.contains(mark));
            (prints && words::are_balanced(&below[..count]) && self.read(&whole).is_ok()).then_some((count, whole))
        })
    }

    fn could_be_broken(&self, line: &str) -> bool {
        self.width >= compare::NARROWEST_TERMINAL && line.chars().count() + 1 >= self.width
    }

    /// Reads what follows an input into its exchange.
    fn answer(&mut self, indent: &str, exchange: &mut Exchange) {
        let mut possible_ends = 0;
        let (mut answer, mut open_cores, mut follows_blank) = (Vec::<ScreenLine>::new(), 0, false);
        while let Some((line, rest)) = self.lines.split_first() {
            let text = line.text.strip_prefix(indent).unwrap_or(&line.text);
            let is_passed_over = text.is_empty() || text.trim_start().starts_with("::") || is_log(text);
            let is_something_else = || {
                let is_note = follows_blank && (text.starts_with("# ") || compare::is_sentence(text.trim_start()));
                is_note || Lookalike::of(text).is_some() || is_shell_command(text)
            };
            let mut is_whole = || {
                possible_ends += 1;
                possible_ends <= MAX_POSSIBLE_ENDS
                    && words::are_balanced(&answer.iter().map(|line| line.text.as_str()).collect::<Vec<_>>())
            };
            match text {
                ">" if open_cores > 0 => open_cores -= 1,
                _ if text == ">" || Prompt::of(text).is_some() || page::is_fence(text) => break,
                _ if !is_passed_over && is_something_else() && is_whole() => break,
                _ => open_cores += usize::from(text.starts_with('<') && !text.ends_with('>') || text.starts_with("< ")),
            }
            if !is_passed_over {
                answer.push(ScreenLine { text: text.to_owned(), ..line.clone() });
            } else if is_log(text) {
                exchange.log.push(text.to_owned());
            }
            (self.lines, follows_blank) = (rest, text.is_empty());
        }
        exchange.answer.extend(answer);
    }
}
