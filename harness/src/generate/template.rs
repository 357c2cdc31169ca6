//! The grammar files, and writing out their templates.
//!
//! A line at the margin names a rule, and each indented line under it is one template for that rule. `3* ` before a
//! template makes it three times as likely. In a template, `{name}` is a rule or a hole that the generator fills, and
//! `{a,b}` is a choice. `\n` is a line break, and `\{`, `\}` and `\,` are those characters.
//!
//! Invariant: a rule's first template does not lead back to the rule, since it is the one taken when depth runs out.

use std::collections::HashMap;
use std::sync::LazyLock;

use super::Generator;
use super::program::Holes;

const FILES: [&str; 9] = [
    include_str!("grammar/programs.txt"),
    include_str!("grammar/probes.txt"),
    include_str!("grammar/specs.txt"),
    include_str!("grammar/syntax.txt"),
    include_str!("grammar/nouns.txt"),
    include_str!("grammar/library.txt"),
    include_str!("grammar/usage.txt"),
    include_str!("grammar/algebra.txt"),
    super::arms::GRAMMAR,
];

/// How far below a frame's depth the rules that it calls on may nest.
const SPARE_DEPTH: usize = 4;

pub(super) enum TemplatePiece {
    Text(String),
    Hole(&'static str),
    Choice(Vec<Template>),
}

type Template = Vec<TemplatePiece>;

#[derive(Default)]
pub(super) struct GrammarRule {
    pub(super) templates: Vec<Template>,
    /// The index of each template, as many times as its weight.
    lots: Vec<usize>,
}

pub(super) static RULES: LazyLock<HashMap<&str, GrammarRule>> = LazyLock::new(|| {
    let mut rules: HashMap<&str, GrammarRule> = HashMap::new();
    let mut name = "";
    for line in FILES.iter().flat_map(|file| file.lines()).filter(|line| !line.is_empty() && !line.starts_with('#')) {
        let Some(line) = line.strip_prefix("  ") else {
            name = line;
            continue;
        };
        let weighted = line.split_once("* ").and_then(|(weight, rest)| Some((weight.parse().ok()?, rest)));
        let (weight, mut text) = weighted.unwrap_or((1, line));
        let rule = rules.entry(name).or_default();
        rule.lots.extend(std::iter::repeat_n(rule.templates.len(), weight));
        rule.templates.push(read_template(&mut text, &[]));
    }
    rules
});

/// Reads up to the end of the text or one of `ends`.
fn read_template(rest: &mut &'static str, ends: &[char]) -> Template {
    let mut pieces = Vec::new();
    while let Some(first) = rest.chars().next().filter(|first| !ends.contains(first)) {
        *rest = &rest[first.len_utf8()..];
        let character = match (first, rest.chars().next()) {
            ('{', _) => {
                pieces.push(read_braces(rest));
                continue;
            }
            ('\\', Some(escaped @ ('n' | '{' | '}' | ','))) => {
                *rest = &rest[1..];
                if escaped == 'n' { '\n' } else { escaped }
            }
            _ => first,
        };
        match pieces.last_mut() {
            Some(TemplatePiece::Text(text)) => text.push(character),
            _ => pieces.push(TemplatePiece::Text(character.into())),
        }
    }
    pieces
}

fn read_braces(rest: &mut &'static str) -> TemplatePiece {
    let start = *rest;
    let mut options = vec![read_template(rest, &[',', '}'])];
    while let Some(after) = rest.strip_prefix(',') {
        *rest = after;
        options.push(read_template(rest, &[',', '}']));
    }
    let inside = &start[..start.len() - rest.len()];
    *rest = rest.strip_prefix('}').unwrap_or_else(|| panic!("the grammar does not close {{{start}"));
    if options.len() == 1 { TemplatePiece::Hole(inside) } else { TemplatePiece::Choice(options) }
}

impl Generator<'_, '_> {
    pub(super) fn rule(&mut self, name: &str, frame: &Holes) {
        let rule = RULES.get(name).unwrap_or_else(|| panic!("the grammar has no rule {name}"));
        let index = if frame.nesting > frame.depth + SPARE_DEPTH { 0 } else { self.choices.pick(&rule.lots) };
        self.write(&rule.templates[index], &Holes { nesting: frame.nesting + 1, ..frame.clone() });
    }

    pub(super) fn write(&mut self, template: &[TemplatePiece], frame: &Holes) {
        for piece in template {
            match piece {
                TemplatePiece::Text(text) => self.text.push_str(text),
                TemplatePiece::Hole(name) => self.hole(name, frame),
                TemplatePiece::Choice(options) => {
                    let index = self.choices.below(options.len());
                    self.write(&options[index], frame);
                }
            }
        }
    }
}
