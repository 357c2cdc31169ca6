//! The library obeys its own algebra, which needs no second library to judge it.

mod table;
#[cfg(test)]
mod tests;

use hoon_interp::syntax::Node;
use hoon_interp::syntax::ast::{Hoon, HoonKind};

use super::checker::{Inquiry, outcome, source_of};
use super::{Checked, Checker, Input, Law, OrIdle, Specimen, broken, given};
use crate::generate::{self, Choices, Latitude, tree};
use crate::implementation::protocol::Subject;
pub(super) use table::{IDENTITIES, Identity};

pub(super) const LAWS: &[Law] = &[Law {
    name: "library-identity",
    sentence: "The library's arms undo, fold and agree with each other as they should.",
    input: &IDENTITY_AND_ARGUMENTS,
    check: holds,
}];

const IDENTITY_AND_ARGUMENTS: Input = Input {
    form: "an identity and its arguments, as in `[%flop-weld ~[1 2] ~[3]]`",
    subject: Some(Subject::Library),
    batches: None,
    draw,
};

fn draw(checker: &Checker, subject: Subject, choices: &mut Choices) -> String {
    let has_zuse = tree::parse("zuse").and_then(|version| checker.type_of(&version, subject)).is_some();
    let identities: Vec<&Identity> = IDENTITIES.iter().filter(|it| has_zuse || !it.needs_zuse).collect();
    with_arguments(choices.pick(&identities), choices)
}

fn with_arguments(identity: &Identity, choices: &mut Choices) -> String {
    let arguments = identity.variables().map(|rule| generate::text(rule, Latitude::data(Subject::Library), choices));
    format!("[%{} {}]", identity.name, arguments.collect::<Vec<_>>().join(" "))
}

/// The identity that a case names, and its arguments.
pub(super) fn read(case: &Hoon) -> Option<(&'static Identity, &[Hoon])> {
    let HoonKind::Tuple(parts) = case.kind() else { return None };
    let (name, arguments) = parts.split_first()?;
    let HoonKind::Constant(_, name) = name.kind() else { return None };
    let identity = IDENTITIES.iter().find(|identity| name.is_text(identity.name))?;
    (identity.variables().count() == arguments.len()).then_some((identity, arguments))
}

impl Law {
    /// Whether a case needs arms that the reference's library does not have.
    pub fn is_beyond_reference(&self, case: &Specimen) -> bool {
        let needs_zuse = || Some(read(&tree::parse(&case.source)?)?.0.needs_zuse);
        self.name == LAWS[0].name && needs_zuse() == Some(true)
    }
}

fn holds(inquiry: &mut Inquiry) -> Checked {
    let case = inquiry.tree()?;
    let (identity, arguments) = read(&case).or_idle()?;
    given(!tree::nodes_of(&case).iter().any(is_malformed_text))?;
    let bindings = identity.bindings(arguments.iter().map(source_of).collect::<Checked<_>>()?);
    let Identity { left, right, condition, .. } = identity;
    let question = format!("{bindings}=({left} {right})");
    let guarded = condition.map_or(question.clone(), |it| format!("{bindings}?.  {it}  ~\n=({left} {right})"));
    match outcome(&inquiry.ask(&guarded)?).as_str() {
        "%.y" => return Ok(()),
        answer => given(answer != "~")?,
    }
    // Arguments of the wrong type say nothing, nor does a library that has no zuse.
    inquiry.output(&format!("{bindings}{}", if identity.needs_zuse { "zuse" } else { "~" }))?;
    let mut side = |side| Ok(format!("{side} is {}", outcome(&inquiry.ask(&format!("{bindings}{side}"))?)));
    Err(broken(&format!("{} is false", identity.name), &question, side(right)?, side(left)?))
}

fn is_malformed_text(node: &Node) -> bool {
    let Node::Hoon(hoon) = node else { return false };
    let HoonKind::Literal(aura, text) = hoon.kind() else { return false };
    aura.is_text("t") && text.as_atom().is_some_and(|text| str::from_utf8(&text.to_bytes()).is_err())
}
