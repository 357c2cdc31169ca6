//! Another implementation's nouns, Nock and atoms are the reference's. A case is a request, and no Hoon is involved.
//!
//! Invariant: no known kind applies, since those are faults that the reference shares.

use std::collections::BTreeSet;

use hoon_interp::aura::{read, write};
use hoon_interp::limits::Budget;
use hoon_interp::noun::{Atom, Noun, jam};

use super::checker::{Inquiry, answered};
use super::{Checked, Checker, Input, LEVELS, Law, OrIdle, SMALL_LIMITS, broken, given};
use crate::generate::{self, Choices, in_domain, shrink};
use crate::host::child::ChildFault;
use crate::implementation::Fault;
use crate::implementation::levels::{Levels, Operation, Question};
use crate::implementation::protocol::{Reply, Status};

const OUTSIDE_AURA: &str = "the answer differs, for an atom that is no proper value of the aura";

macro_rules! law {
    ($operation:literal, $sentence:literal, $example:literal) => {
        Law {
            name: concat!("same-", $operation),
            sentence: $sentence,
            input: &Input {
                form: concat!(r#"a request, as in `{"ask": ""#, $operation, r#"", "#, $example, "}`,"),
                subject: None,
                batches: None,
                draw: |checker, _, choices| draw($operation, checker, choices),
            },
            check: |inquiry| check($operation, inquiry),
        }
    };
}

pub(super) const LAWS: &[Law] = &[
    law!("jam", "An implementation jams a noun to the same bits as +jam.", r#""source": "[1 2]""#),
    law!("cue", "An implementation makes of any atom what +cue does.", r#""source": "41""#),
    law!("mug", "An implementation gives a noun the same hash as +mug.", r#""source": "[1 2]""#),
    law!("nock", "An implementation gives Nock's product, or its crash.", r#""source": "[41 4 0 1]""#),
    law!("print", "An implementation prints an atom as +scot does.", r#""aura": "ux", "source": "255""#),
    law!("read", "An implementation reads any text as +slaw does.", r#""aura": "ux", "source": "0xff""#),
];

impl Law {
    /// Whether an implementation with these levels can be held to it.
    pub fn suits(&self, levels: &Levels) -> bool {
        match self.name.strip_prefix("same-").filter(|_| LEVELS.contains(self)) {
            Some(operation) => levels.operations_named(operation).next().is_some(),
            None => levels.has_hoon,
        }
    }

    /// The question that a case of this law is, if it is no Hoon.
    pub fn question_in(&self, source: &str) -> Option<Question> {
        LEVELS.contains(self).then(|| Question::from_json(source)).flatten()
    }

    /// The smallest case found that `keeps`, given one that does.
    pub fn shrink(&self, source: &str, mut keeps: impl FnMut(&str) -> Option<bool>) -> String {
        match self.question_in(source) {
            Some(question) => shrink::shrink_question(&question, |smaller| keeps(&smaller.to_string())).to_string(),
            None => shrink::shrink(source, keeps),
        }
    }
}

/// What tells the causes of two findings apart, beside their symptoms: the aura, or the rules that a formula uses.
pub fn ingredients_of(question: &Question) -> BTreeSet<String> {
    const RULES: [&str; 13] =
        ["", "", "evaluate", "cell", "increment", "equal", "if", "compose", "push", "call", "edit", "hint", "scry"];
    let mut found: BTreeSet<_> = question.operation().aura().map(str::to_owned).into_iter().collect();
    let input = question.input();
    let mut pending: Vec<_> = input.tail().filter(|_| question.operation() == Operation::Nock).into_iter().collect();
    while let Some(noun) = pending.pop() {
        let Some((head, tail)) = noun.as_cell() else { continue };
        let rule = head.as_atom().and_then(Atom::as_usize).filter(|_| tail.is_cell()).and_then(|it| RULES.get(it));
        found.extend(rule.filter(|name| !name.is_empty()).map(|name| (*name).to_owned()));
        match (rule, tail.as_cell()) {
            // An axis or a tag is no rule.
            (Some(&"call"), Some((_, core))) => pending.push(core),
            (Some(&"edit" | &"hint"), Some((pair, next))) => pending.extend(pair.tail().into_iter().chain([next])),
            _ => pending.extend([head, tail]),
        }
    }
    found
}

fn draw(operation: &str, checker: &Checker, choices: &mut Choices) -> String {
    let operations: Vec<_> = checker.levels().operations_named(operation).collect();
    let question = operations.get(choices.below(operations.len())).and_then(|operation| {
        Question::new(*operation, &generate::input_for(*operation, checker.interpreter(), choices))
    });
    question.map(|question| question.to_string()).unwrap_or_default()
}

fn check(operation: &str, inquiry: &mut Inquiry) -> Checked {
    let question = Question::from_json(&inquiry.case.source).or_idle()?;
    given(question.operation().name() == operation && inquiry.checker.levels().has(question.operation()))?;
    let ours = inquiry.checker.expected_answer(&question).or_idle()?;
    let is_short = ours.output.as_ref().is_none_or(|output| output.len() <= Question::MOST_BYTES);
    given(matches!(ours.status, Status::Ok | Status::Rejected) && is_short)?;
    let (hoon, shown) = (question.in_hoon(), |reply: &Reply| reply.output.clone().unwrap_or_else(|| "(fails)".into()));
    let theirs = match inquiry.answer_to(&question) {
        // The reference answered on little fuel, so the work is slight.
        Err(fault @ Fault::Program(ChildFault::TimedOut(_))) => {
            return Err(broken("it does not end", &hoon, shown(&ours), fault.to_string()));
        }
        Err(fault @ Fault::Program(ChildFault::Flooded(_))) => {
            return Err(broken("its answer is far too long", &hoon, shown(&ours), fault.to_string()));
        }
        answer => answered(&hoon, answer)?,
    };
    given(theirs.status != Status::Limit)?;
    if ours.output == theirs.output {
        return Ok(());
    }
    let symptom = symptom(&question, ours.output.as_deref(), theirs.output.as_deref());
    let cause = theirs.message.as_ref().map(|message| format!(" {message}")).unwrap_or_default();
    Err(broken(&symptom, &hoon, shown(&ours), shown(&theirs) + &cause))
}

/// How two answers differ. Shrinking keeps it, so it must be fine enough to stop one fault sliding into another. A
/// fault on a usual input matters most, and must not hide behind one on an odd input.
fn symptom(question: &Question, expected: Option<&str>, actual: Option<&str>) -> String {
    let Some(expected) = expected else { return "it answers where Hoon fails".to_owned() };
    let atom = |text| Noun::from_plain_text(text).and_then(|noun| noun.as_atom().cloned()).unwrap_or_default();
    let (source, budget) = (question.source(), Budget::new(SMALL_LIMITS));
    let difference = if actual.is_some() { "the answer differs" } else { "it fails" };
    match (question.operation(), actual) {
        (Operation::Print(aura), _) if !is_of_aura(aura, &atom(source)) => OUTSIDE_AURA.to_owned(),
        (Operation::Read(aura), _) if !is_of_aura(aura, &atom(expected)) => OUTSIDE_AURA.to_owned(),
        (Operation::Print(aura), Some(actual)) => misprint(aura, expected, actual).to_owned(),
        (Operation::Read(aura), _) if write::dime(&aura.into(), &atom(expected), &budget) != Ok(source.into()) => {
            format!("{difference}, on a spelling that Hoon does not print")
        }
        (Operation::Cue, _) if !is_jam_of(&atom(source), expected) => {
            format!("{difference}, on bits that +jam does not write")
        }
        _ => difference.to_owned(),
    }
}

fn is_of_aura(aura: &str, atom: &Atom) -> bool {
    match aura {
        "f" => atom.bit_len() <= 1,
        "n" => atom.is_zero(),
        _ => in_domain(aura, atom),
    }
}

fn is_jam_of(atom: &Atom, noun: &str) -> bool {
    Noun::from_plain_text(noun).is_some_and(|noun| jam(&noun) == atom.to_bytes())
}

fn misprint(aura: &str, expected: &str, actual: &str) -> &'static str {
    let meaning =
        |text: &str| read::whole_atom(&aura.into(), text.as_bytes(), &Budget::new(SMALL_LIMITS)).ok().flatten();
    let has_exponent = |text: &str| aura.starts_with('r') && text.contains('e');
    match (has_exponent(expected), has_exponent(actual), meaning(actual)) {
        (false, true, _) => "it prints an exponent where Hoon has none",
        (true, false, _) => "it prints no exponent where Hoon has one",
        (.., None) => "it prints what is no literal",
        (.., atom) if atom == meaning(expected) => "it prints another spelling",
        _ => "it prints another atom",
    }
}
