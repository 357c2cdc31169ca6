//! Serialisation, Nock, jets and containers, each against something simpler.

use hoon_interp::nock::UncheckedJets;
use hoon_interp::noun::{Noun, treap};
use hoon_interp::session::{Error, Vase};

use super::cases::{ANY_SOURCE, jet_call, program};
use super::checker::{Inquiry, NO_END, answered, outcome};
use super::differential::shows_core;
use super::{Checked, Input, Law, OrIdle, broken, given};
use crate::generate::{self, Latitude, noun_source};
use crate::implementation::protocol::{Detail, Reply, Status, Subject};
use crate::implementation::{Implementation, Runtime};

pub(super) const LAWS: &[Law] = &[
    Law { name: "jam-cue", sentence: "+cue undoes +jam.", input: &NOUN, check: jam_and_cue },
    Law {
        name: "nock-is-plain",
        sentence: "Nock gives what the evaluator that follows the specification gives.",
        input: &NOCK,
        check: nock,
    },
    Law { name: "jet-is-hoon", sentence: "Each jet gives what its Hoon gives.", input: &JET_CALL, check: jet },
    Law {
        name: "container-model",
        sentence: "Maps, sets and queues stay well formed and hold what a list would.",
        input: &SCRIPT,
        check: container,
    },
];

const NOUN: Input = Input {
    form: ANY_SOURCE,
    subject: Some(Subject::Library),
    batches: None,
    draw: |_, subject, choices| generate::text("noun", Latitude::data(subject), choices),
};

const NOCK: Input = Input {
    form: ANY_SOURCE,
    subject: None,
    batches: None,
    draw: |checker, subject, choices| match choices.one_in(3) {
        true => program(checker, subject, choices),
        false => generate::text("nock", Latitude::data(subject), choices),
    },
};

const JET_CALL: Input = Input {
    form: ANY_SOURCE,
    subject: Some(Subject::Library),
    batches: None,
    draw: |_, _, choices| {
        let (gate, sample) = jet_call(choices);
        format!("(slum {gate} {sample})")
    },
};

const SCRIPT: Input = Input {
    form: "a container and its steps, as in `[%set ~[[%put ~[1 2]] [%dif ~[2]]]]`",
    subject: Some(Subject::Library),
    batches: None,
    draw: |_, subject, choices| generate::text("container-script", Latitude::data(subject), choices),
};

fn jam_and_cue(inquiry: &mut Inquiry) -> Checked {
    inquiry.noun(&inquiry.tree()?)?;
    let question = format!("=/  z\n{}\n=(z (cue (jam z)))", inquiry.case.source);
    inquiry.expect("the noun comes back changed", &question, "%.y")
}

fn nock(inquiry: &mut Inquiry) -> Checked {
    // The plain evaluator has no jets, so it is given no library, and the implementation must not use one either.
    let (question, plain) = (format!("=>  ~\n{}", inquiry.case.source), &inquiry.checker.plain);
    let expected = match plain.evaluate(&Vase::bare(), question.as_bytes()) {
        Ok(product) => Reply::ok(String::from_utf8_lossy(&plain.print_value(&product).or_idle()?)),
        Err(Error::Runtime(_)) => Reply::new(Status::Runtime),
        Err(_) => return given(false),
    };
    let reply = inquiry.ask(&question)?;
    agree("the plain evaluator differs", &question, &expected, &reply)
}

pub(super) fn jet(inquiry: &mut Inquiry) -> Checked {
    let source = &inquiry.case.source;
    let request = inquiry.request(source, Detail::Answer);
    let (expected, unchecked_in_reference) = UncheckedJets::during(|| inquiry.checker.jet_checker.answer(&request));
    // A jet whose comparisons are abandoned is compared less often, which would cost later cases their test. A kernel
    // takes too long to load again.
    if !unchecked_in_reference.is_empty() && !inquiry.checker.setup.has_kernel() {
        inquiry.checker.jet_checker.restart();
    }
    let expected = answered(source, expected)?;
    // A core is printed with a hash of its code, in which two libraries may differ.
    given(
        matches!(expected.status, Status::Ok | Status::Runtime) && !expected.output.as_deref().is_some_and(shows_core),
    )?;
    let (actual, unchecked) = UncheckedJets::during(|| inquiry.reply(source, Detail::Answer));
    unchecked.note();
    let actual = actual?;
    let symptom = match (expected.status, actual.status) {
        // Elsewhere a limit may only mean that an arm has lost its jet.
        (_, Status::Limit) if inquiry.checker.runtime() == Runtime::Vere && unchecked_in_reference.is_empty() => {
            return Err(broken(NO_END, source, outcome(&expected), outcome(&actual)));
        }
        (_, Status::Limit) => return given(false),
        (Status::Ok, Status::Ok) => "the Hoon differs",
        (Status::Ok, Status::Runtime | Status::Rejected) => "only the jet crashes",
        (Status::Ok, _) => "the call is refused",
        _ => "only the Hoon crashes",
    };
    agree(symptom, source, &expected, &actual)?;
    given(unchecked_in_reference.is_empty() && unchecked.is_empty())
}

/// Both have the same product, or both crash. What is refused before it runs says nothing of running.
fn agree(symptom: &str, question: &str, expected: &Reply, actual: &Reply) -> Checked {
    if expected.status != Status::Ok && actual.status != Status::Ok {
        return given(matches!(actual.status, Status::Runtime | Status::Rejected));
    }
    let (expected, actual) = (outcome(expected), outcome(actual));
    if expected == actual { Ok(()) } else { Err(broken(symptom, question, expected, actual)) }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Collection {
    Set,
    Map,
    Queue,
}

/// A container as a list of keys and values, beside the Hoon that builds it as `z`.
struct Model {
    container: Collection,
    entries: Vec<(Noun, Noun)>,
    source: String,
}

impl Model {
    fn door(&self) -> &'static str {
        match self.container {
            Collection::Set => "in",
            Collection::Map => "by",
            Collection::Queue => "to",
        }
    }

    /// Applies an arm to some keys. In a map their value is the number of the step.
    fn step(&mut self, arm: &str, keys: &[&Noun], value: Noun) -> Option<()> {
        let door = self.door();
        let item = |key: &&Noun| match self.container {
            Collection::Map if arm != "del" => noun_source(&Noun::cell((*key).clone(), value.clone())),
            _ => noun_source(key),
        };
        let items: Vec<String> = keys.iter().map(item).collect();
        let list = format!("[{} ~]", items.join(" "));
        let call = |argument: &str| format!("(~({arm} {door} z) {argument})");
        let changes = match (arm, self.container) {
            _ if keys.is_empty() => return None,
            ("gas", _) => vec![call(&list)],
            ("put", _) | ("del", Collection::Set | Collection::Map) => items.iter().map(|item| call(item)).collect(),
            ("uni" | "int" | "dif", Collection::Set | Collection::Map) => {
                vec![call(&format!("(~(gas {door} ^+(z ~)) {list})"))]
            }
            ("get", Collection::Queue) if !self.entries.is_empty() => vec!["+:~(get to z)".into()],
            ("get", Collection::Queue) => return Some(()),
            _ => return None,
        };
        self.source.extend(changes.iter().map(|change| format!("=.  z  {change}\n")));
        match arm {
            "get" => drop(self.entries.remove(0)),
            "del" | "dif" => self.entries.retain(|(key, _)| !keys.contains(&key)),
            "int" => {
                self.entries.retain(|(key, _)| keys.contains(&key));
                self.entries.iter_mut().for_each(|entry| entry.1 = value.clone());
            }
            _ => keys.iter().for_each(|&key| {
                self.entries.retain(|entry| self.container == Collection::Queue || entry.0 != *key);
                self.entries.push((key.clone(), value.clone()));
            }),
        }
        Some(())
    }

    /// A set or map has only one well-formed tree, so the whole noun is compared.
    fn question(self) -> String {
        let keys = self.entries.iter().map(|entry| entry.0.clone());
        let (expected, actual) = match self.container {
            Collection::Set => (treap::set(keys), "z"),
            Collection::Map => (treap::map(self.entries.clone()), "z"),
            Collection::Queue => (Noun::list(keys), "~(tap to z)"),
        };
        format!("{}[~(apt {} z) =({actual} {})]", self.source, self.door(), noun_source(&expected))
    }
}

fn container(inquiry: &mut Inquiry) -> Checked {
    let script = inquiry.noun(&inquiry.tree()?)?;
    let (name, steps) = script.as_cell().or_idle()?;
    let (container, spec) = match name.as_atom().or_idle()?.to_text().as_str() {
        "set" => (Collection::Set, "(set *)"),
        "map" => (Collection::Map, "(map * *)"),
        "queue" => (Collection::Queue, "(qeu *)"),
        _ => return given(false),
    };
    let mut model = Model { container, entries: Vec::new(), source: format!("=|  z={spec}\n") };
    for (number, step) in (0u64..).zip(steps.as_list().or_idle()?) {
        let (arm, keys) = step.as_cell().or_idle()?;
        model.step(&arm.as_atom().or_idle()?.to_text(), &keys.as_list().or_idle()?, number.into()).or_idle()?;
    }
    inquiry.expect("it is malformed or holds the wrong items", &model.question(), "[%.y %.y]")
}
