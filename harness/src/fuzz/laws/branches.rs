//! A branch is taken according to the value of its test, whatever the compiler learns from how that is written.

use hoon_interp::syntax::Node;
use hoon_interp::syntax::ast::{Base, Hoon, HoonKind, SkinKind, SpecKind};

use super::checker::{Inquiry, outcome};
use super::{Checked, OrIdle, broken, given};
use crate::generate::tree;
use crate::implementation::protocol::Status;

/// Whether a branch may learn from an expression, as it does not from one that merely has the same product.
pub(super) fn is_test(hoon: &HoonKind) -> bool {
    use HoonKind::*;
    match hoon {
        And(_) | Matches(..) | MatchesSkin(..) | Not(_) | Or(_) => true,
        // These expand to the one expression within them.
        Traced(_, inner) | Annotated(_, inner) | RequireVersion(_, inner) => is_test(inner),
        ApplySkin(skin, inner) => *skin.kind() == SkinKind::Base(Base::Noun) && is_test(inner),
        Tuple(items) | Chain(items) | Reduce(_, items) => matches!(&items[..], [inner] if is_test(inner)),
        _ => false,
    }
}

/// The value of a test, bound to a name and read back.
pub(super) fn opaque(test: &Hoon) -> Option<Hoon> {
    tree::as_hoon(tree::fill("=>(t=test t)", &[("test", Node::Hoon(test.clone()))])?)
}

/// The test and the two branches of the `?:` that a rune stands for.
pub(super) fn as_branch(hoon: &Hoon) -> Option<[Hoon; 3]> {
    let matches = |base, wing| HoonKind::Matches(SpecKind::Base(base).into(), wing).into();
    let crash = || HoonKind::Crash.into();
    Some(match hoon.kind().clone() {
        HoonKind::If(test, yes, no) | HoonKind::Unless(test, no, yes) => [test, yes, no],
        HoonKind::Assert(test, yes) => [test, yes, crash()],
        HoonKind::AssertNot(test, no) => [test, crash(), no],
        HoonKind::IfAtom(wing, yes, no) | HoonKind::IfCell(wing, no, yes) => {
            [matches(Base::Atom("".into()), wing), yes, no]
        }
        HoonKind::IfNull(wing, yes, no) => [matches(Base::Null, wing), yes, no],
        _ => return None,
    })
}

/// Each branch is chosen by the value of its test. Inside, the test is made again, so that the branch has its types.
pub(super) fn test_is_value(inquiry: &mut Inquiry) -> Checked {
    let hoon = inquiry.tree()?;
    let by_value = |node: &Node| {
        let [test, yes, no] = as_branch(&tree::as_hoon(node.clone())?).filter(|[test, ..]| is_test(test))?;
        let parts = [("value", opaque(&test)?), ("test", test), ("yes", yes), ("no", no)];
        tree::fill("?:(value ?>(test yes) ?<(test no))", &parts.map(|(name, part)| (name, Node::Hoon(part))))
    };
    let rewritten = Node::Hoon(hoon.clone()).rewrite(|node| by_value(&node).unwrap_or(node));
    let rewritten = tree::as_hoon(rewritten).filter(|rewritten| *rewritten != hoon).or_idle()?;
    // The products may hold code, which the rewriting changes, so only the ways in which they end are compared.
    let ending = |source: &str| format!(".?\n{source}");
    let before = inquiry.ask(&ending(&inquiry.case.source))?;
    given(matches!(before.status, Status::Ok | Status::Runtime))?;
    let question = ending(&tree::source_of_changed(&rewritten).or_idle()?);
    let after = inquiry.ask(&question)?;
    match after.status {
        Status::Runtime if before.status == Status::Ok => {
            Err(broken("a branch is taken against its test", &question, outcome(&before), outcome(&after)))
        }
        status => given(status == before.status),
    }
}
