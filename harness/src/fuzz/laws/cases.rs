//! The kinds of case that several laws share.

use hoon_interp::jets;
use hoon_interp::syntax::Style;

use super::{Checker, Input};
use crate::generate::{self, Choices, Latitude, noun_source, tree};
use crate::implementation::protocol::Subject;

pub(super) const ANY_SOURCE: &str = "any Hoon";

pub(super) const PROGRAM: Input = Input { form: ANY_SOURCE, subject: None, batches: None, draw: program };

pub(super) const DATA_PROGRAM: Input = Input {
    form: "Hoon whose product holds no code",
    subject: None,
    batches: None,
    draw: |_, subject, choices| generate::text("program", Latitude::data(subject), choices),
};

pub(super) const TEXT: Input = Input { form: "any text", subject: Some(Subject::Bare), batches: None, draw: text };

pub(super) fn program(_: &Checker, subject: Subject, choices: &mut Choices) -> String {
    generate::text("program", Latitude::widest(subject), choices)
}

/// Half of the time, the same tree written another way.
pub(super) fn in_any_style(source: String, choices: &mut Choices) -> String {
    let style = choices.pick(&[None, None, None, Some(Style::Tall), Some(Style::Irregular), Some(Style::Irregular)]);
    style.and_then(|style| tree::source(&tree::parse(&source)?, style)).unwrap_or(source)
}

fn text(_: &Checker, subject: Subject, choices: &mut Choices) -> String {
    let is_program = choices.one_in(4);
    let source = generate::text(if is_program { "program" } else { "source-text" }, Latitude::data(subject), choices);
    let source = if is_program { in_any_style(source, choices) } else { source };
    if is_program || choices.one_in(4) { generate::damaged(&source, choices) } else { source }
}

/// The gate that calls some jet, and a sample for it.
pub(super) fn jet_call(choices: &mut Choices) -> (String, String) {
    let probes: Vec<_> = jets::entries().map(|entry| entry.probe).collect();
    let probe = choices.pick(&probes);
    (probe.gate(), noun_source(&probe.sample(&mut |bound| choices.wide_below(bound))))
}
