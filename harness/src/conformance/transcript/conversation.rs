//! All the prompts of a file in order: those that are read, those that are not, and the ship that each was typed on.

use hoon_interp::limits::Budget;
use hoon_interp::syntax::ParseOptions;

use super::page::{self, Block, BlockKind, ScreenLine};
use super::prompt::{Lookalike, Prompt, Terminal};
use super::screen::{self, Exchange, Visibility};
use crate::conformance::dojo::{DojoCommand, Ship, name_bound_by};

#[derive(Debug, Default)]
pub struct Conversation {
    pub turns: Vec<Turn>,
}

#[derive(Debug)]
pub struct Turn {
    pub exchange: Exchange,
    /// Nothing if no prompt in the file names a ship.
    pub terminal: Option<Terminal>,
    /// False if the terminal is only that of the nearest prompt to name one.
    pub is_ship_certain: bool,
}

impl Conversation {
    pub fn read(text: &str, is_markdown: bool) -> Conversation {
        let (blocks, options) = (page::blocks(text, is_markdown), Ship::stand_in(None).parse_options());
        let mut latest = blocks.iter().flat_map(terminals).next().map(|(_, terminal)| terminal);
        let mut turns = Vec::new();
        for block in &blocks {
            let named = terminals(block);
            let has_one_ship = !named.is_empty() && named.iter().all(|(_, it)| it.ship == named[0].1.ship);
            for exchange in exchanges(block, &options) {
                // A terminal echoes each input after a bare `>`, and names the ship only at its last, idle prompt.
                let nearest = named.get(named.partition_point(|(line, _)| *line <= exchange.line).saturating_sub(1));
                let is_ship_certain = has_one_ship || nearest.is_some_and(|(line, _)| *line == exchange.line);
                let terminal = nearest.map(|(_, terminal)| terminal).or(latest.as_ref()).cloned();
                turns.push(Turn { exchange, terminal, is_ship_certain });
            }
            latest = named.last().map(|(_, terminal)| terminal.clone()).or(latest);
        }
        Conversation { turns }
    }

    pub fn exchanges(&self) -> impl Iterator<Item = &Exchange> {
        self.turns.iter().map(|turn| &turn.exchange)
    }

    /// Every name that some prompt binds or unbinds.
    pub fn bound_names(&self) -> impl Iterator<Item = &str> {
        self.exchanges().filter_map(|exchange| name_bound_by(&exchange.input))
    }
}

impl Turn {
    pub fn ship(&self) -> Option<&str> {
        self.terminal.as_ref().map(|terminal| terminal.ship.as_str())
    }
}

/// The prompts of a block that name a ship, each with its line.
fn terminals(block: &Block) -> Vec<(usize, Terminal)> {
    let lines = block.lines.iter().filter(|_| block.kind != BlockKind::Prose);
    lines.filter_map(|line| Some((line.index, Prompt::of(&line.text)?.terminal()?))).collect()
}

fn exchanges(block: &Block, options: &ParseOptions) -> Vec<Exchange> {
    let names_the_dojo = |line: &ScreenLine| Prompt::of(&line.text).is_some_and(|prompt| !prompt.head.is_empty());
    let why = match &block.kind {
        BlockKind::Prose => "it is not in a code block".to_owned(),
        BlockKind::OtherLanguage(label) if !block.lines.iter().any(names_the_dojo) => {
            format!("its block is labelled `{label}`, not `dojo`")
        }
        BlockKind::Comment => return screen::read(block, Visibility::Hidden, options),
        _ => return screen::read(block, Visibility::Shown, options),
    };
    let unread = |line: &ScreenLine| {
        let input = stray_input(&line.text).filter(|input| is_surely_a_command(input, options))?;
        Some(Exchange::unread(line.index, input, why.clone()))
    };
    block.lines.iter().filter_map(unread).collect()
}

/// What follows a prompt that stands where none is read: in a quotation, a list, a sentence or HTML.
fn stray_input(line: &str) -> Option<&str> {
    let text = page::without_list_marker(line.trim_start());
    let text = ["<pre>", "<code>"].iter().fold(text, |text, tag| text.strip_prefix(tag).unwrap_or(text));
    let quoted = text.starts_with('>').then(|| text.trim_start_matches(['>', ' ', '\t']));
    let text = quoted.unwrap_or(text);
    let after_head = Prompt::of(text).map(|prompt| prompt.input).or_else(|| Lookalike::of(text).map(|it| it.input));
    // Inline code ends at its backtick.
    let is_inline = |input: &&str| text[..text.len() - input.len()].contains('`');
    let in_span = || text.split('`').skip(1).step_by(2).find_map(|code| code.strip_prefix("> "));
    after_head.filter(is_inline).and_then(|input| input.split('`').next()).or(after_head).or(quoted).or_else(in_span)
}

/// Whether the dojo would take a text, and it is not also a common way to start a quotation.
fn is_surely_a_command(input: &str, options: &ParseOptions) -> bool {
    match DojoCommand::read(input, options, &Budget::default()) {
        Ok(DojoCommand::Nothing) => false,
        Ok(DojoCommand::Unavailable { .. }) => input.starts_with(['|', '+', '-', '=']),
        Ok(_) => !input.starts_with('"') && input.contains(char::is_alphanumeric),
        Err(refused) => refused.is_unfinished,
    }
}
