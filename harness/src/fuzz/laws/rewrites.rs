//! Ways of writing a program that must not change its product.

use hoon_interp::expand::{Expander, Expansions};
use hoon_interp::limits::Budget;
use hoon_interp::syntax::ast::{Hint, Hoon, HoonKind, Limb, SkinKind};
use hoon_interp::syntax::{Node, Style};

use super::branches::is_test;
use super::cases::DATA_PROGRAM;
use super::checker::{Inquiry, outcome, source_of};
use super::{Checked, Law, OrIdle, SMALL_LIMITS, broken, given};
use crate::generate::tree;

pub(super) const LAWS: &[Law] = &[
    Law {
        name: "rewrite-form",
        sentence: "Tall, wide and irregular forms give the same product.",
        input: &DATA_PROGRAM,
        check: forms,
    },
    Law {
        name: "rewrite-expansion",
        sentence: "A rune and its expansion give the same product.",
        input: &DATA_PROGRAM,
        check: |inquiry| keeps_product(inquiry, "the expansion differs", expanded),
    },
    Law {
        name: "rewrite-fold",
        sentence: "Adding ^~ keeps the product.",
        input: &DATA_PROGRAM,
        check: |inquiry| keeps_product(inquiry, "^~ changes the product", |hoon| wrapped(hoon, HoonKind::Fold)),
    },
    Law {
        name: "rewrite-face",
        sentence: "Giving a value a face and reading it back keeps the product.",
        input: &DATA_PROGRAM,
        check: |inquiry| keeps_product(inquiry, "a face changes the product", |hoon| wrapped(hoon, through_face)),
    },
    Law {
        name: "rewrite-hint",
        sentence: "Adding a hint keeps the product.",
        input: &DATA_PROGRAM,
        check: |inquiry| keeps_product(inquiry, "a hint changes the product", |hoon| wrapped(hoon, hinted)),
    },
    Law {
        name: "rewrite-branches",
        sentence: "Negating a test that narrows no type and swapping its branches keeps the product.",
        input: &DATA_PROGRAM,
        check: |inquiry| keeps_product(inquiry, "swapped branches change the product", swapped),
    },
];

/// The product of the case, unless it may show its own source or code. A printed core shows the mug of its code.
fn data_product(inquiry: &mut Inquiry) -> Checked<String> {
    use HoonKind::{Formula, Quote, WithType};
    let reflects =
        |node: &Node| matches!(node, Node::Hoon(it) if matches!(it.kind(), Formula(_) | Quote(..) | WithType(..)));
    given(!tree::nodes_of(&inquiry.tree()?).iter().any(reflects))?;
    Some(inquiry.output(&inquiry.case.source)?).filter(|output| !output.contains('<')).or_idle()
}

fn forms(inquiry: &mut Inquiry) -> Checked {
    let (hoon, expected) = (inquiry.tree()?, data_product(inquiry)?);
    [Style::Tall, Style::Wide, Style::Irregular].into_iter().try_for_each(|style| {
        inquiry.expect("another form gives another product", &tree::source(&hoon, style).or_idle()?, &expected)
    })
}

/// Applies a rewrite wherever it applies.
fn keeps_product(inquiry: &mut Inquiry, symptom: &str, rewrite: fn(&Hoon) -> Option<Hoon>) -> Checked {
    let hoon = inquiry.tree()?;
    let rewritten = Node::Hoon(hoon.clone()).rewrite(|node| match &node {
        Node::Hoon(hoon) => rewrite(hoon).map_or(node, Node::Hoon),
        _ => node,
    });
    let rewritten = tree::as_hoon(rewritten).filter(|rewritten| *rewritten != hoon).or_idle()?;
    let (expected, question) = (data_product(inquiry)?, source_of(&rewritten)?);
    let reply = inquiry.ask(&question)?;
    // Around an expression that has no product, any added code can never run, and Hoon refuses that.
    given(!matches!(reply.error.as_deref(), Some("mint-vain" | "mull-none")))?;
    if outcome(&reply) == expected { Ok(()) } else { Err(broken(symptom, &question, expected, outcome(&reply))) }
}

/// Tests are left bare, since `?:` learns from how they are written.
fn wrapped(hoon: &Hoon, wrap: fn(Hoon) -> HoonKind) -> Option<Hoon> {
    let is_left_bare = is_test(hoon) || *hoon.kind() == HoonKind::Crash;
    (!is_left_bare).then(|| wrap(hoon.clone()).into())
}

fn through_face(value: Hoon) -> HoonKind {
    let named = HoonKind::ApplySkin(SkinKind::Name("w".into()).into(), value);
    HoonKind::With(named.into(), HoonKind::Wing(vec![Limb::Name("w".into())]).into())
}

fn hinted(value: Hoon) -> HoonKind {
    HoonKind::HintBefore(Hint::Static("w".into()), value)
}

fn swapped(hoon: &Hoon) -> Option<Hoon> {
    let not = |test| Hoon::new(HoonKind::Not(test));
    let is_pattern = |node: &Node| matches!(node, Node::Hoon(hoon) if matches!(hoon.kind(), HoonKind::Matches(..) | HoonKind::MatchesSkin(..)));
    match hoon.kind().clone() {
        // `?:` learns nothing from a pattern that is under `?!`.
        HoonKind::If(test, ..) | HoonKind::Unless(test, ..) if tree::nodes_of(&test).iter().any(is_pattern) => None,
        HoonKind::If(test, yes, no) => Some(HoonKind::If(not(test), no, yes).into()),
        HoonKind::Unless(test, no, yes) => Some(HoonKind::Unless(not(test), yes, no).into()),
        _ => None,
    }
}

/// One step of the reference's expansion, if source can spell it.
fn expanded(hoon: &Hoon) -> Option<Hoon> {
    // A test stays as it is, for the same reason as there.
    wrapped(hoon, HoonKind::Fold)?;
    let expansion = Expander::new(&mut Expansions::default(), &Budget::new(SMALL_LIMITS)).expand(hoon).ok()??;
    tree::spellable(&expansion).filter(|spelled| source_of(spelled).is_ok())
}
