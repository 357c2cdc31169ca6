//! Calls of the library's arms, from the groups in `grammar/arms.txt`.
//!
//! A batch is `[%calls |=([a=MOLD b=MOLD] ~[CALL CALL]) ~[[A B] [A B]]]`, and stands for each call on each sample.

use std::sync::LazyLock;

use super::shape::WantedType;
use super::template::RULES;
use super::{Choices, Generator, Latitude};
use crate::implementation::protocol::Subject;

pub(super) const GRAMMAR: &str = include_str!("grammar/arms.txt");

/// Against a cell of a gate and any noun, this runs the gate's own Nock on that noun. It is the rule `unchecked`,
/// spelt as trees are written out, so that it is still there in a shrunk case.
pub const UNCHECKED_CALL: &str = ".*(+2(+6 +3) +4)";

/// The bytes that one sample may draw on.
const BYTES_PER_SAMPLE: usize = 256;

/// Calls that share their arguments.
pub struct ArmGroup {
    /// The whole line, which is also the name of the rule that holds the calls.
    heading: &'static str,
    samples: usize,
    /// Each name, with the rule or hole that draws its value.
    arguments: Vec<(&'static str, &'static str)>,
}

pub static GROUPS: LazyLock<Vec<ArmGroup>> = LazyLock::new(|| {
    let read = |heading: &'static str| {
        let (samples, arguments) = heading.split_once(", ")?.1.split_once(": ")?;
        let arguments = arguments.split(' ').map(|argument| argument.split_once('=')).collect::<Option<_>>()?;
        Some(ArmGroup { heading, samples: samples.parse().ok()?, arguments })
    };
    let headings = GRAMMAR.lines().filter(|line| !line.is_empty() && !line.starts_with([' ', '#']));
    headings.map(|heading| read(heading).unwrap_or_else(|| panic!("not a group's heading: {heading}"))).collect()
});

impl ArmGroup {
    /// Every call of the group, with all its samples.
    pub fn batch(&self, choices: &mut Choices) -> String {
        let molds: Vec<_> = self.arguments.iter().map(|(name, kind)| format!("{name}={}", mold_of(kind))).collect();
        let calls: Vec<_> = (0..self.line_count()).map(|line| self.calls(line, choices)).collect();
        // The samples need many more bytes than a case is given.
        let mut random = fastrand::Rng::with_seed(choices.wide_below(u64::MAX));
        let sample = |ordinal| {
            let mut bytes = [0; BYTES_PER_SAMPLE];
            random.fill(&mut bytes);
            let choices = &mut Choices::new(&bytes);
            let values: Vec<_> = self.arguments.iter().map(|(_, kind)| value_of(kind, ordinal, choices)).collect();
            format!("[{}]", values.join(" "))
        };
        let samples: Vec<_> = (0..self.samples).map(sample).collect();
        format!("[%calls |=([{}] ~[{}]) ~[{}]]", molds.join(" "), calls.join(" "), samples.join(" "))
    }

    /// One line of calls on one sample, as a plain expression.
    pub fn single(&self, choices: &mut Choices) -> String {
        let ordinal = choices.below(self.samples);
        let calls = format!("[{}]", self.calls(choices.below(self.line_count()), choices));
        self.arguments.iter().rfold(calls, |body, (name, kind)| {
            format!("=/({name} ^-({} {}) {body})", mold_of(kind), value_of(kind, ordinal, choices))
        })
    }

    fn line_count(&self) -> usize {
        RULES[self.heading].templates.len()
    }

    fn calls(&self, line: usize, choices: &mut Choices) -> String {
        let mut generator = Generator::new(Latitude::data(Subject::Library), 0, choices);
        let frame = generator.frame(WantedType::Noun, 0);
        generator.write(&RULES[self.heading].templates[line], &frame);
        generator.text
    }
}

fn mold_of(kind: &str) -> String {
    let rule = format!("mold-of-{kind}");
    match kind {
        _ if kind.starts_with('@') => kind.to_owned(),
        _ if RULES.contains_key(rule.as_str()) => filled(&rule, &mut Choices::new(&[])),
        _ => "@".to_owned(),
    }
}

fn value_of(kind: &str, ordinal: usize, choices: &mut Choices) -> String {
    if kind == "ordinal" { ordinal.to_string() } else { filled(kind, choices) }
}

fn filled(hole: &str, choices: &mut Choices) -> String {
    let mut generator = Generator::new(Latitude::data(Subject::Library), 0, choices);
    let frame = generator.frame(WantedType::Noun, 0);
    generator.hole(hole, &frame);
    generator.text
}
