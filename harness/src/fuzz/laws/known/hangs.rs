//! Faults by which the compiler never ends.

use hoon_interp::noun::Term;
use hoon_interp::syntax::Node;
use hoon_interp::syntax::ast::{Hoon, HoonKind, Limb, SkinKind, SpecKind};

use super::KnownFault;
use super::branches::any_part;
use super::suspect::{Suspect, hoon_node, spelled};
use crate::generate::site::NodeSite;
use crate::generate::tree;

const COMPILING: &[&str] = &["compiler-total", "naming-value", "naming-spec", "naming-face"];

pub(super) const KINDS: &[KnownFault] = &[
    KnownFault {
        name: "alias-of-itself",
        arm: "+fond:ut",
        cause: "An alias is looked up in a subject that already has it, and nothing notices the loop.",
        laws: COMPILING,
        repairs: |it| it.repair(with_alias_hidden_from_itself),
    },
    KnownFault {
        name: "metal-of-recursive-type",
        arm: "+wrap:ut",
        cause: "^|, ^& and ^? unfold a type in search of cores, and do not notice when it is recursive.",
        laws: COMPILING,
        repairs: |it| {
            it.repair(|site| {
                let (HoonKind::ToIron(value) | HoonKind::ToZinc(value) | HoonKind::ToLead(value)) = site.hoon()? else {
                    return None;
                };
                // The type is not to be had where another hang comes first.
                let whole = it.type_at(it.within(site).next()?, value);
                let is_recursive = whole.and_then(|whole| any_part(it, &whole, |_, is_recursive| is_recursive));
                (is_recursive != Some(false)).then(|| Node::Hoon(value.clone()))
            })
        },
    },
    KnownFault {
        name: "fold-of-own-arm",
        arm: "+laze:ut",
        cause: "A fold that needs an arm of the core being compiled compiles it, even if that leads to the same fold.",
        laws: COMPILING,
        repairs: |it| {
            // The default sample of this gate is there without the mold that it calls.
            let delayed = |site: &NodeSite| {
                matches!(site.spec()?, SpecKind::Reference(..)).then_some(())?;
                tree::fill_spec("$;(|=(input=* ;;(it input)))", &[("it", site.node.clone())])
            };
            spelled([
                it.changing(|site| delayed(site).filter(|_| needs_own_arm(it, site))),
                it.changing(|site| unfolded(it, site).filter(|_| needs_own_arm(it, site))),
            ])
        },
    },
    KnownFault {
        name: "endless-fold",
        arm: "+blow:ut",
        cause: "^~ runs its expression in the compiler with no bound, and so does every bunt and every gate's sample.",
        laws: COMPILING,
        repairs: |it| it.repair(|site| unfolded(it, site).filter(|_| !needs_own_arm(it, site))),
    },
    KnownFault {
        name: "wet-call-from-inner-core",
        arm: "+fire:ut",
        cause: "A wet arm that calls itself is noticed by its subject, and the type of an inner core differs at each call.",
        laws: COMPILING,
        repairs: |it| it.repair(|site| dried(it, site, |is_from_inner_core, _| is_from_inner_core)),
    },
    KnownFault {
        name: "wet-call-grows",
        arm: "+fire:ut",
        cause: "A wet arm that calls itself is checked again for each new type of sample, and there may be no last one.",
        laws: COMPILING,
        repairs: |it| it.repair(|site| dried(it, site, |is_from_inner_core, edits| edits && !is_from_inner_core)),
    },
];

/// The names that a node looks up in its subject.
fn names_in(node: &Node) -> Vec<Term> {
    let nodes = tree::descendants(node, Node::children);
    nodes.iter().filter_map(|node| tree::wing_of(node)?.last().and_then(Limb::name).cloned()).collect()
}

/// The alias's value finds an ordinary leg where it found the alias.
fn with_alias_hidden_from_itself(site: &NodeSite) -> Option<Node> {
    let hidden = |name: &Term, value: Hoon| {
        if !names_in(&Node::Hoon(value.clone())).contains(name) {
            return Some(value);
        }
        Some(HoonKind::Let(SkinKind::Name(name.clone()).into(), tree::parse("0")?, value).into())
    };
    Some(hoon_node(match site.hoon()?.clone() {
        HoonKind::Alias(name, value, body) => HoonKind::Alias(name.clone(), hidden(&name.0, value)?, body),
        HoonKind::Door(sample, aliases, arms) => {
            let aliases = aliases.into_iter().map(|(name, value)| Some((name.clone(), hidden(&name, value)?)));
            HoonKind::Door(sample, aliases.collect::<Option<_>>()?, arms)
        }
        _ => return None,
    }))
}

/// A `^~` left to run time, or a spec that may run code when it is bunted, with a default that no fold gets past.
fn unfolded(suspect: &Suspect, site: &NodeSite) -> Option<Node> {
    if let Some(HoonKind::Fold(value)) = site.hoon() {
        return Some(Node::Hoon(value.clone()));
    }
    let parent = suspect.around(site).next()?;
    let is_bunted = match (parent.hoon(), parent.spec()) {
        (Some(HoonKind::Cast(..) | HoonKind::Matches(..)), _) => false,
        (Some(_), _) | (_, Some(SpecKind::Apply(..) | SpecKind::Named(..))) => true,
        _ => false,
    };
    let runs_code = |node: &Node| matches!(node, Node::Hoon(_)) || tree::wing_of(node).is_some();
    (is_bunted && !matches!(site.spec()?, SpecKind::Named(..))).then_some(())?;
    tree::descendants(&site.node, Node::children).iter().any(runs_code).then_some(())?;
    tree::fill_spec("$~(!! it)", &[("it", site.node.clone())])
}

/// Whether a site names an arm that leads back to the site. The only arm of a core is never compiled for a fold.
fn needs_own_arm(suspect: &Suspect, site: &NodeSite) -> bool {
    suspect.around(site).map(|core| tree::arms(&core.node)).filter(|arms| arms.len() > 1).any(|mut unseen| {
        let mut names = names_in(&site.node);
        while let Some(index) = unseen.iter().position(|(name, _)| names.contains(name)) {
            let body = Node::Hoon(unseen.swap_remove(index).1);
            if site.node == body || suspect.around(site).any(|outer| outer.node == body) {
                return true;
            }
            names.extend(names_in(&body));
        }
        false
    })
}

/// A wet core made dry, if it has a wanted call of its own arm: one from an inner core or not, with edits or not.
fn dried(suspect: &Suspect, site: &NodeSite, is_wanted: fn(bool, bool) -> bool) -> Option<Node> {
    let (dry, names) = match site.hoon()?.clone() {
        HoonKind::WetGate(sample, body) => (HoonKind::Gate(sample, body), vec![Term::ZERO]),
        HoonKind::WetCore(name, arms) => {
            (HoonKind::Core(name, arms), tree::arms(&site.node).into_iter().map(|(name, _)| name).collect())
        }
        _ => return None,
    };
    let is_core = |site: &NodeSite| {
        let tag = site.hoon().and_then(HoonKind::tag);
        tag.is_some_and(|tag| tag.starts_with("br") || ["ktcl", "sgbr", "sgcb", "knit", "mcgl", "mcsg"].contains(&tag))
    };
    let is_wanted_call = |call: &NodeSite| {
        let name = tree::wing_of(&call.node).and_then(|wing| wing.first()?.name());
        let is_from_inner_core = suspect.around(call).take_while(|outer| outer.path != site.path).any(is_core);
        name.is_some_and(|name| names.contains(name)) && is_wanted(is_from_inner_core, !call.node.children().is_empty())
    };
    suspect.within(site).any(is_wanted_call).then(|| hoon_node(dry))
}
