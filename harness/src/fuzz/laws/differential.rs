//! Another implementation says what the reference says.

use std::sync::LazyLock;

use hoon_interp::limits::with_stack;
use hoon_interp::syntax::Node;
use hoon_interp::syntax::ast::{HoonKind, Limb};

use super::cases::{ANY_SOURCE, TEXT, in_any_style};
use super::checker::{Inquiry, outcome};
use super::{Checked, Input, Law, NotHeld, broken, given, library};
use crate::conformance::suite::{self, Settings};
use crate::generate::{self, Latitude, tree};
use crate::implementation::protocol::{Detail, Reply, Status, Subject};

pub(super) const LAWS: &[Law] = &[
    Law {
        name: "same-programs",
        sentence: "An implementation gives the reference's tree, type, formula, product or error for any program.",
        input: &DARING_PROGRAM,
        check: same,
    },
    Law {
        name: "same-syntax",
        sentence: "An implementation reads any text as the reference does, and stops where it stops.",
        input: &TEXT,
        check: same,
    },
    Law {
        name: "same-library",
        sentence: "An implementation's library, or a --kernel, gives the embedded library's products and types.",
        input: &library::CALLS,
        check: library::check,
    },
];

const DARING_PROGRAM: Input = Input {
    form: ANY_SOURCE,
    subject: None,
    batches: None,
    draw: |_, subject, choices| {
        let rule = if subject == Subject::Bare { "daring-program" } else { "program" };
        let is_mutant = subject == Subject::Bare && choices.one_in(3);
        let mutant = is_mutant.then(|| generate::mutant(&BARE_CASES, choices)).flatten();
        mutant.unwrap_or_else(|| in_any_style(generate::text(rule, Latitude::widest(subject), choices), choices))
    },
};

/// The built-in suites show the corners of the language, and what lies near a corner is likely to be one too.
static BARE_CASES: LazyLock<Vec<String>> = LazyLock::new(|| {
    let bare = Some(Settings { subject: Subject::Bare, ..Settings::default() });
    let cases = suite::built_in().unwrap_or_default();
    cases.iter().filter(|case| case.settings() == bare).filter_map(|case| case.source().map(str::to_owned)).collect()
});

/// When a field is the same for any two libraries.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Shared {
    Always,
    /// A printed core shows the layout of the library.
    WithoutCores,
    Never,
}

type Field = (&'static str, Shared, fn(&Reply) -> Option<String>);

/// What a user would notice comes first, so that a finding is shrunk towards its plainest effect.
const FIELDS: [Field; 9] = [
    ("position", Shared::Always, |reply| reply.line.zip(reply.column).map(|(line, column)| format!("{line}:{column}"))),
    ("error", Shared::Always, |reply| reply.error.clone()),
    ("output", Shared::WithoutCores, |reply| reply.output.as_ref().map(|text| text.trim_end_matches('\n').into())),
    ("type", Shared::Never, |reply| reply.printed_type.clone()),
    ("ast", Shared::Always, |reply| reply.ast.clone()),
    ("nock", Shared::Never, |reply| reply.nock.clone()),
    ("type_mug", Shared::Never, |reply| reply.type_mug.map(|mug| mug.to_string())),
    ("value_mug", Shared::Never, |reply| reply.value_mug.map(|mug| mug.to_string())),
    ("trace", Shared::Never, |reply| reply.trace.clone().filter(|_| reply.status == Status::Runtime)),
];

fn same(inquiry: &mut Inquiry) -> Checked {
    same_replies(inquiry, &inquiry.case.source).map(drop)
}

/// The reference's reply and the implementation's, which agree in each field that does not depend on the library.
pub(super) fn same_replies(inquiry: &mut Inquiry, source: &str) -> Checked<[Reply; 2]> {
    let is_bare = inquiry.case.subject == Subject::Bare;
    given(is_bare || !tree::parse(source).is_some_and(|hoon| reads_subject_by_axis(&Node::Hoon(hoon))))?;
    let ours = inquiry.references_reply(source, Detail::Everything)?;
    given(ours.status != Status::Limit)?;
    let (theirs, is_complete) = (inquiry.reply(source, Detail::Everything)?, inquiry.gives_every_reason());
    if theirs.status == Status::Limit {
        given(is_bare && is_complete && theirs.ast.is_some() && theirs.type_mug.is_none())?;
        return Err(broken("its compiler does not end", source, ours.reason(), theirs.reason()));
    }
    if ours.status != theirs.status && (theirs.status != Status::Rejected || ours.status == Status::Ok) {
        let symptom = format!("the status is {} and not {}", theirs.status, ours.status);
        return Err(broken(&symptom, source, outcome(&ours), outcome(&theirs)));
    }
    let shows_core = ours.output.as_deref().is_some_and(shows_core);
    for (name, shared, read) in FIELDS {
        let is_comparable = is_bare || shared == Shared::Always || (shared == Shared::WithoutCores && !shows_core);
        let (expected, actual) = (read(&ours), read(&theirs));
        // A long noun may be left out, and only a complete implementation is held to the rest.
        let may_be_absent = !is_complete || ["ast", "nock", "type"].contains(&name);
        let their_trace = theirs.trace.as_deref().unwrap_or_default();
        let is_trusted = match name {
            // A kernel's printer leaves its own source positions in a trace when it crashes.
            "trace" => is_complete && !their_trace.contains("%sell"),
            // Not every message in a kernel's trace is recognised as a tag.
            "error" => actual.is_some() || !expected.as_ref().is_some_and(|tag| their_trace.contains(tag)),
            _ => true,
        };
        let is_left_out = may_be_absent && (expected.is_none() || actual.is_none());
        if is_comparable && is_trusted && expected != actual && !is_left_out {
            let shown = |field: Option<String>| field.unwrap_or_else(|| "(none)".into());
            return Err(mismatch(name, source, shown(expected), shown(actual)));
        }
    }
    Ok([ours, theirs])
}

pub(super) fn mismatch(field: &str, source: &str, expected: String, actual: String) -> NotHeld {
    broken(&format!("the {field} differs"), source, expected, actual)
}

/// Whether an axis may reach into the library, whose layout is its own affair.
fn reads_subject_by_axis(node: &Node) -> bool {
    match node {
        Node::Hoon(hoon)
            if matches!(hoon.kind(), HoonKind::With(..) | HoonKind::ReversedWith(..) | HoonKind::Chain(_)) =>
        {
            false
        }
        Node::Hoon(hoon) if matches!(hoon.kind(), HoonKind::Edit(wing, _) if matches!(wing.last(), Some(Limb::Axis(_)))) => {
            true
        }
        _ => with_stack(|| node.children().iter().any(reads_subject_by_axis)),
    }
}

/// A core prints as `<1.abc ...>`, with its metal in place of the dot.
pub(super) fn shows_core(text: &str) -> bool {
    text.split('<').skip(1).any(|after| {
        let after = after.trim_start();
        let rest = after.trim_start_matches(|character: char| character.is_ascii_digit());
        rest.len() < after.len() && rest.starts_with(['.', '|', '?', '&', '*'])
    })
}
