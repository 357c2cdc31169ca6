//! A dojo screen as prompts and answers. As in the dojo, it is the parser that says where an input ends.

use hoon_interp::limits::Budget;
use hoon_interp::syntax::ParseOptions;

use super::page::{Block, Line};
use super::words;
use crate::dojo::{Command, PRIORITY_MARKS, Refusal, Ship};

/// The parts of the runtime and kernel that sign their log lines, as in `ames: live on 31337`.
const LOG_SOURCES: &str = "ames arvo behn boot clay conn cttp dawn dill disk docket drum eyre gall goad helm hood http \
    iris jael khan kiln king lick lite loom mars mdns mesa newt pier play serf spider term unix urth vere work";
/// No terminal is narrower, so a shorter line was not broken by one.
pub const NARROWEST_TERMINAL: usize = 20;

const MAX_PRINTED_LINES: usize = 200;

/// The prompts of one file.
#[derive(Debug, Default)]
pub struct Conversation {
    pub entries: Vec<Entry>,
    /// The ship that the first prompt to name one names.
    pub ship: Option<String>,
}

#[derive(Debug)]
pub struct Entry {
    /// The place of the prompt in the file, from 0.
    pub line: usize,
    /// The place of the last line of input.
    pub last_input_line: usize,
    /// What stands before the prompt on its line.
    pub margin: String,
    pub input: String,
    /// What follows, without blank lines, comments and the runtime's log.
    pub answer: Vec<Line>,
}

struct Prompt<'a> {
    indent: &'a str,
    /// What stands before the `>`, such as `~zod:dojo`.
    head: &'a str,
    input: &'a str,
}

impl Prompt<'_> {
    fn of(line: &str) -> Option<Prompt<'_>> {
        let text = line.trim_start();
        let indent = &line[..line.len() - text.len()];
        let (head, rest) = text.split_once(['>', '<'])?;
        let is_prompt = if head.is_empty() {
            // Answers and Hoon start with `>` too: the end of a core, `>=` after a poke, `>a<`, and `~&  >`.
            let is_spaced = rest.starts_with(char::is_whitespace);
            let is_tight =
                indent.is_empty() && rest != "=" && !rest.starts_with(['>', ']', ')']) && !rest.ends_with('<');
            text.starts_with('>') && !text.starts_with(PRIORITY_MARKS[0]) && (is_spaced || is_tight)
        } else {
            let app = head.split_once(':').filter(|(ship, _)| ship.contains('~')).map_or(head, |(_, app)| app);
            (app == "dojo" || app.starts_with("dojo/")) && !head.contains([' ', '\'', '"'])
        };
        is_prompt.then_some(Prompt { indent, head, input: rest.trim_start() })
    }

    fn ship(&self) -> Option<&str> {
        self.head.split_once(':').map(|(ship, _)| ship).filter(|ship| Ship::address(ship).is_some())
    }
}

impl Conversation {
    pub fn read(blocks: &[Block]) -> Conversation {
        let (mut conversation, options) = (Conversation::default(), Ship::stand_in(None).parse_options());
        for block in blocks {
            let prompts = || block.lines.iter().filter_map(|line| Prompt::of(&line.text));
            if block.is_other_language && prompts().all(|prompt| prompt.head.is_empty()) {
                continue;
            }
            conversation.ship = conversation.ship.or_else(|| prompts().find_map(|it| it.ship().map(str::to_owned)));
            let width = block.lines.iter().map(|line| line.text.chars().count()).max().unwrap_or(0);
            let mut reader = Reader { lines: &block.lines, width, options: &options };
            while let Some(entry) = reader.entry(&block.margin) {
                conversation.entries.push(entry);
            }
        }
        conversation
    }
}

/// The command that starts at a prompt.
struct Typed<'a> {
    input: String,
    /// The number of lines that it takes.
    length: usize,
    /// Output that stands among them.
    printed: &'a [Line],
}

struct Reader<'a> {
    /// The lines not yet read.
    lines: &'a [Line],
    /// The length of the longest line, which is where a terminal would have broken the others.
    width: usize,
    options: &'a ParseOptions,
}

impl Reader<'_> {
    fn entry(&mut self, margin: &str) -> Option<Entry> {
        let has_input = |prompt: &Prompt| !prompt.input.is_empty() && !prompt.input.starts_with("::");
        let mut lines = self.lines.iter().enumerate();
        let (start, prompt) = lines.find_map(|(at, line)| Some((at, Prompt::of(&line.text).filter(has_input)?)))?;
        let lines = &self.lines[start..];
        let Typed { input, length, printed } = self.input(&prompt, lines);
        self.lines = &lines[length..];
        let (line, last_input_line) = (lines[0].index, lines[length - 1].index);
        let (margin, answer) = (format!("{margin}{}", prompt.indent), [printed, &self.answer(prompt.indent)].concat());
        Some(Entry { line, last_input_line, margin, input, answer })
    }

    fn input<'a>(&self, prompt: &Prompt, lines: &'a [Line]) -> Typed<'a> {
        let echo_width = lines[0].text.len() - prompt.input.len();
        let indent = lines.get(1).map_or(0, |line| indentation(&line.text)).min(echo_width);
        let continued = |line: &'_ Line| -> String {
            let again = Prompt::of(&line.text).filter(|again| again.indent == prompt.indent).map(|again| again.input);
            again.unwrap_or(&line.text[indentation(&line.text).min(indent)..]).to_owned()
        };
        let (mut input, mut length) = (prompt.input.to_owned(), 1);
        loop {
            let (read, next) = (self.read(&input), lines.get(length));
            let last = &lines[length - 1].text;
            match (read, next) {
                (Ok(_), _) => return Typed { input, length, printed: &[] },
                // A terminal that broke the line at a space leaves it one short, once that is trimmed.
                (Err(Refusal { is_unfinished: false, .. }), Some(next)) if self.could_be_broken(last) => {
                    input += if last.chars().count() < self.width { " " } else { "" };
                    input += &next.text;
                }
                (Err(Refusal { is_unfinished: true, .. }), Some(next))
                    if !last.is_empty() || Prompt::of(&next.text).is_none() =>
                {
                    if let Some((count, input)) = self.ended_below_output(&input, &lines[length..]) {
                        return Typed { input, length: length + count + 1, printed: &lines[length..][..count] };
                    }
                    input += "\n";
                    input += &if is_log(&next.text) { String::new() } else { continued(next) };
                }
                _ => break,
            }
            length += 1;
        }
        // It is not a command, so only the layout can say where it ends.
        let more = lines[1..].iter().take_while(|line| indentation(&line.text) > prompt.indent.len());
        let input: Vec<_> = std::iter::once(prompt.input.to_owned()).chain(more.map(continued)).collect();
        Typed { input: input.join("\n"), length: input.len(), printed: &[] }
    }

    fn read(&self, input: &str) -> Result<Command, Refusal> {
        Command::read(input, self.options, &Budget::default())
    }

    /// What a command prints reaches the screen before the echo of its last line. Gives the number of lines printed,
    /// and the whole command.
    fn ended_below_output(&self, input: &str, lines: &[Line]) -> Option<(usize, String)> {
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
        self.width >= NARROWEST_TERMINAL && line.chars().count() + 1 >= self.width
    }

    fn answer(&mut self, indent: &str) -> Vec<Line> {
        let (mut answer, mut open_cores) = (Vec::new(), 0);
        while let Some((line, rest)) = self.lines.split_first() {
            let text = line.text.strip_prefix(indent).unwrap_or(&line.text);
            match text {
                ">" if open_cores > 0 => open_cores -= 1,
                _ if text == ">" || Prompt::of(text).is_some() => break,
                _ => open_cores += usize::from(text.starts_with('<') && !text.ends_with('>') || text.starts_with("< ")),
            }
            if !text.is_empty() && !text.trim_start().starts_with("::") && !is_log(text) {
                answer.push(Line { index: line.index, text: text.to_owned() });
            }
            self.lines = rest;
        }
        answer
    }
}

fn indentation(line: &str) -> usize {
    line.len() - line.trim_start_matches([' ', '\t']).len()
}

/// Whether the runtime or the kernel wrote this line of its own accord.
pub fn is_log(line: &str) -> bool {
    let is_signed = line.split_once(": ").is_some_and(|(signature, _)| {
        let source = signature.split_once(" (").map_or(signature, |(source, _)| source);
        LOG_SOURCES.split_whitespace().any(|known| known == source)
    });
    let news = line.trim_start_matches("; ").strip_prefix('~').and_then(|rest| rest.split_once(' '));
    is_signed
        || news.is_some_and(|(_, news)| ["is your neighbor", "is ok", "not responding still trying"].contains(&news))
}
