//! Giving a name to a part of a valid program leaves it valid.

use hoon_interp::syntax::Node;
use hoon_interp::syntax::ast::{HoonKind, Limb, SpecKind};

use super::branches::is_test;
use super::checker::{Inquiry, only_compiling, outcome};
use super::{Checked, Input, Law, broken, given};
use crate::generate::site::{self, NodeSite};
use crate::generate::tree;
use crate::generate::{self, Latitude};
use crate::implementation::protocol::{Detail, Status};

pub(super) const LAWS: &[Law] = &[
    Law {
        name: "naming-value",
        sentence: "A program still compiles when its values are named, as legs or as arms.",
        input: &PROGRAM_WITH_MOLDS,
        check: naming_values,
    },
    Law {
        name: "naming-spec",
        sentence: "A program still compiles when its specs are named with +$.",
        input: &PROGRAM_WITH_MOLDS,
        check: naming_specs,
    },
    Law {
        name: "naming-face",
        sentence: "A program still compiles when faces that it does not use are added.",
        input: &PROGRAM_WITH_MOLDS,
        check: adding_faces,
    },
];

const PROGRAM_WITH_MOLDS: Input = Input {
    form: super::cases::ANY_SOURCE,
    subject: None,
    batches: None,
    draw: |_, subject, choices| generate::text("program-with-molds", Latitude::data(subject), choices),
};

/// Specs are named one level at a time, since each level of names multiplies the code of those within it.
const SPEC_LEVELS: usize = 3;

/// A way to change a program, and the refusals that are no fault after it.
struct Naming<'a> {
    change: &'a dyn Fn(&[NodeSite], &NodeSite) -> Option<Node>,
    fair_refusals: &'a [&'a str],
}

fn still_compiles(inquiry: &mut Inquiry, namings: &[Naming]) -> Checked {
    let sites = site::sites(&inquiry.tree()?);
    inquiry.output(&only_compiling(&inquiry.case.source))?;
    let mut is_tested = false;
    for Naming { change, fair_refusals } in namings {
        let named = site::changed(&sites, |site| change(&sites, site));
        let Some(named) = named.as_ref().and_then(tree::source_of_changed) else { continue };
        let question = only_compiling(&named);
        let reply = inquiry.reply(&question, Detail::Answer)?;
        let symptom = match (reply.status, reply.error.as_deref()) {
            (Status::Ok, _) => {
                is_tested = true;
                continue;
            }
            (_, Some(tag)) if fair_refusals.contains(&tag) => return given(false),
            (Status::Limit, _) => "the compiler does not end",
            _ => "it is refused",
        };
        return Err(broken(symptom, &question, "~", outcome(&reply)));
    }
    given(is_tested)
}

/// Whether a node means the same under one more core: it reads its subject by name alone.
fn is_movable(node: &Node) -> bool {
    let edited = |node: &Node| match tree::as_hoon(node.clone()).as_deref() {
        Some(HoonKind::AssignMany(edits, _)) => edits.iter().map(|(wing, _)| wing.clone()).collect(),
        Some(HoonKind::AssignIf(wing, ..) | HoonKind::LetAndAssign(_, wing, ..)) => vec![wing.clone()],
        Some(HoonKind::IfMissing(wings, ..)) => wings.clone(),
        _ => Vec::from_iter(tree::wing_of(node).map(<[Limb]>::to_vec)),
    };
    tree::descendants(node, Node::children)
        .iter()
        .flat_map(edited)
        .all(|wing| wing.last().and_then(Limb::name).is_some())
}

fn is_value(sites: &[NodeSite], site: &NodeSite) -> bool {
    use HoonKind::{Crash, Mold};
    site.hoon().is_some_and(|hoon| !is_test(hoon) && !matches!(hoon, Crash | Mold(_)))
        && site::around(sites, site).all(|outer| outer.hoon().is_some())
}

fn naming_values(inquiry: &mut Inquiry) -> Checked {
    let named = |template, site: &NodeSite| tree::fill(template, &[("it", site.node.clone())]);
    let as_leg =
        |sites: &[NodeSite], site: &NodeSite| is_value(sites, site).then(|| named("=/(named it named)", site))?;
    let as_arm = |sites: &[NodeSite], site: &NodeSite| {
        (is_value(sites, site) && is_movable(&site.node)).then(|| named("=>  |%  ++  named  it  --  named", site))?
    };
    // What follows a value that has no product can never run, and Hoon refuses that.
    let as_leg = Naming { change: &as_leg, fair_refusals: &["mint-vain", "mull-none"] };
    still_compiles(inquiry, &[as_leg, Naming { change: &as_arm, fair_refusals: &[] }])
}

fn naming_specs(inquiry: &mut Inquiry) -> Checked {
    let changes: [_; SPEC_LEVELS] = std::array::from_fn(|level| {
        move |sites: &[NodeSite], site: &NodeSite| {
            let is_part = |site: &NodeSite| site.spec().is_some_and(|spec| !matches!(spec, SpecKind::Named(..)));
            let is_at_level = site::around(sites, site).filter(|outer| is_part(outer)).count() == level;
            (is_part(site) && is_at_level && is_movable(&site.node)).then_some(())?;
            tree::fill_spec("$;(=>([ |%  +$  named  it  --  ] named))", &[("it", site.node.clone())])
        }
    });
    still_compiles(inquiry, &changes.each_ref().map(|change| Naming { change, fair_refusals: &[] }))
}

fn adding_faces(inquiry: &mut Inquiry) -> Checked {
    let on_atoms = |sites: &[NodeSite], site: &NodeSite| match (site.hoon(), site.spec()) {
        (Some(HoonKind::Literal(..) | HoonKind::Constant(..)), _) if is_value(sites, site) => {
            tree::fill("unused=it", &[("it", site.node.clone())])
        }
        (_, Some(SpecKind::Base(_) | SpecKind::Constant(..))) => {
            tree::fill_spec("unused=it", &[("it", site.node.clone())])
        }
        _ => None,
    };
    let on_molds = |_: &[NodeSite], site: &NodeSite| {
        matches!(site.spec()?, SpecKind::Reference(..))
            .then(|| tree::fill_spec("unused=it", &[("it", site.node.clone())]))?
    };
    // A face hides the names under it, which is what it is for.
    let fair_refusals = &["find", "find-fork"];
    still_compiles(inquiry, &[Naming { change: &on_atoms, fair_refusals }, Naming { change: &on_molds, fair_refusals }])
}
