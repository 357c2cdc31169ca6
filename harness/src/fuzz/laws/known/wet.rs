//! Faults of wet arms, whose code is made once for the formal sample and whose type is inferred again at each call.

use hoon_interp::session::Vase;
use hoon_interp::syntax::Node;
use hoon_interp::syntax::ast::{Base, Hint, HoonKind, SpecKind};

use super::suspect::{Suspect, hoon_node, spelled};
use super::{KnownFault, UNSOUND};
use crate::generate::site::NodeSite;
use crate::generate::tree;

pub(super) const KINDS: &[KnownFault] = &[
    KnownFault {
        name: "wet-fold",
        arm: "+mull:ut",
        cause: "A wet arm's constants are folded once, for the formal sample, but typed again for each call.",
        laws: UNSOUND,
        repairs: |it| [with_no_formal_constants(it), it.repair(|site| as_folded(it, site))].concat(),
    },
    KnownFault {
        name: "wet-face-lost",
        arm: "+dear:redo:ut",
        cause: "An argument outside a wet sample's union loses its face, and the name is then typed as an outer one.",
        laws: UNSOUND,
        repairs: |it| {
            spelled(["?(* it)", "?(@ it)", "?(^ it)"].map(|widened| {
                it.changing(|site| {
                    (is_in_formal_sample(it, site) && may_be_union(site)).then_some(())?;
                    tree::fill_spec(widened, &[("it", site.node.clone())])
                })
            }))
        },
    },
    KnownFault {
        name: "wet-face-captured",
        arm: "+mull:et:ut",
        cause: "A face on a wet call's argument hides an outer name from the check, while the code reads the outer one.",
        laws: UNSOUND,
        repairs: |it| {
            it.repair(|site| {
                let is_named = matches!(it.around(site).next()?.spec(), Some(SpecKind::Face(..)));
                let is_leaf = matches!(site.spec()?, SpecKind::Base(_) | SpecKind::Constant(..));
                (is_leaf && !is_named && is_in_formal_sample(it, site)).then_some(())?;
                tree::fill_spec("unnamed=it", &[("it", site.node.clone())])
            })
        },
    },
    KnownFault {
        name: "wet-faces-conflict",
        arm: "+dear:redo:ut",
        cause: "A wet call is refused if its argument fits two cases of the sample's union that have different faces.",
        laws: &["naming-face"],
        repairs: |it| {
            it.repair(|site| {
                let is_at_fault = it.breach.actual.contains("redo-match") && may_be_union(site);
                (is_at_fault && is_in_formal_sample(it, site)).then_some(())?;
                tree::fill_spec("*", &[])
            })
        },
    },
    KnownFault {
        name: "wet-vase-unchecked",
        arm: "+mull:ut",
        cause: "A wet arm is checked only at its calls, and that check does not look inside !<.",
        laws: UNSOUND,
        repairs: |it| {
            it.repair(|site| {
                let HoonKind::FromVase(spec, vase) = site.hoon()? else { return None };
                is_ill_typed_unseen(it, site, Node::Hoon(vase.clone())).then_some(())?;
                tree::fill("!<(spec !>(*spec))", &[("spec", Node::Spec(spec.clone()))])
            })
        },
    },
    KnownFault {
        name: "wet-hint-unchecked",
        arm: "+mull:ut",
        cause: "A wet arm is checked only at its calls, and that check does not look at the value given to a hint.",
        laws: UNSOUND,
        repairs: |it| {
            it.repair(|site| {
                use HoonKind::{Deduplicate, HintAfter, HintBefore, Print};
                let (HintBefore(Hint::Dynamic(_, clue), body)
                | HintAfter(Hint::Dynamic(_, clue), body)
                | Deduplicate(clue, body)
                | Print(_, clue, body)) = site.hoon()?
                else {
                    return None;
                };
                let plain = HintBefore(Hint::Static("plain".into()), body.clone());
                is_ill_typed_unseen(it, site, Node::Hoon(clue.clone())).then(|| hoon_node(plain))
            })
        },
    },
];

fn is_wet(site: &NodeSite) -> bool {
    matches!(site.hoon(), Some(HoonKind::WetGate(..) | HoonKind::WetCore(..)))
}

fn may_be_union(site: &NodeSite) -> bool {
    use SpecKind::{Apply, AtomOrCell, ByHead, Manual, Reference, TaggedUnion, Union};
    matches!(
        site.spec(),
        Some(
            SpecKind::Base(Base::Flag)
                | Union(_)
                | AtomOrCell(..)
                | ByHead(..)
                | TaggedUnion(_)
                | Manual(_)
                | Apply(..)
                | Reference(..)
        )
    )
}

/// Whether a site is the sample of a wet gate or door, or is reached from that through cells and faces alone.
fn is_in_formal_sample(suspect: &Suspect, site: &NodeSite) -> bool {
    let is_passed = |outer: &&NodeSite| {
        matches!(outer.spec(), Some(SpecKind::Tuple(_) | SpecKind::Face(..)))
            || matches!(outer.hoon(), Some(HoonKind::Bunt(_) | HoonKind::ApplySkin(..)))
    };
    let Some(binder) = suspect.around(site).find(|outer| !is_passed(outer)) else { return false };
    let is_in_body = site.path[binder.path.len()] + 1 == binder.node.children().len();
    match binder.hoon() {
        _ if is_in_body || site.spec().is_none() => false,
        Some(HoonKind::WetGate(..)) => true,
        Some(HoonKind::Push(_, core) | HoonKind::PushBunt(_, core) | HoonKind::Let(_, _, core)) => {
            let bracketed =
                if let HoonKind::Tuple(items) = core.kind() { &items[..] } else { std::slice::from_ref(core) };
            matches!(bracketed, [core] if matches!(core.kind(), HoonKind::WetCore(..)))
        }
        _ => false,
    }
}

/// A fold learns nothing from a sample whose type is not a constant. Its default stays the same.
fn with_no_formal_constants(suspect: &Suspect) -> Vec<String> {
    // A bunt is folded too, and depends on the subject by way of `$_`.
    let is_fold = |site: &NodeSite| {
        matches!(site.hoon(), Some(HoonKind::Fold(_))) || matches!(site.spec(), Some(SpecKind::Example(_)))
    };
    if suspect.law != "rewrite-fold" && !suspect.has(|site| is_fold(site) && suspect.around(site).any(is_wet)) {
        return Vec::new();
    }
    suspect.repair(|site| {
        let widened = match site.spec()? {
            SpecKind::Constant(..) | SpecKind::Base(Base::Null) => "$~(*it @)",
            SpecKind::Example(_) => "$~(*it *)",
            _ => return None,
        };
        is_in_formal_sample(suspect, site).then(|| tree::fill_spec(widened, &[("it", site.node.clone())]))?
    })
}

/// A fold in a wet arm written as the constant that it comes to. The code is the same, and the type is no longer a call's.
fn as_folded(suspect: &Suspect, site: &NodeSite) -> Option<Node> {
    (matches!(site.hoon()?, HoonKind::Fold(_)) && suspect.around(site).any(is_wet)).then_some(())?;
    let compiled =
        suspect.checker.interpreter().compile(&suspect.subject_at(site)?, &tree::as_hoon(site.node.clone())?).ok()?;
    let (_, value) = compiled.formula.as_cell().filter(|(operator, _)| operator.as_u64() == Some(1))?;
    let constant = Vase { value_type: compiled.product_type, value: value.clone() };
    let constant = suspect.checker.take_apart(suspect.case.subject, &constant).filter(|it| it.is_data(&|_, _| true))?;
    tree::parse(&constant.spelled()?).map(Node::Hoon)
}

/// Whether a part of a site in a wet arm is refused once it is put where the check of a call does look.
fn is_ill_typed_unseen(suspect: &Suspect, site: &NodeSite, part: Node) -> bool {
    let exposed = tree::fill("+:[part it]", &[("part", part), ("it", site.node.clone())]);
    suspect.around(site).any(is_wet)
        && suspect.compiles(suspect.hoon.clone())
        && suspect.refusal_tag(exposed.and_then(|exposed| suspect.with(site, exposed))).is_some()
}
