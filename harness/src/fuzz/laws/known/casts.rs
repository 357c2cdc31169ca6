//! Faults by which a value is given a type that nothing checks, and the one in how auras nest.

use hoon_interp::noun::Term;
use hoon_interp::syntax::Node;
use hoon_interp::syntax::ast::{Base, HoonKind, SkinKind, SpecKind};

use super::suspect::{Suspect, hoon_node, spec_node};
use super::{KnownFault, UNSOUND};
use crate::generate::site::NodeSite;
use crate::generate::tree;

pub(super) const KINDS: &[KnownFault] = &[
    KnownFault {
        name: "face-escapes-cast",
        arm: "+mint:ut",
        cause: "A cast hands its type down to be checked, and an expression that ends by adding a face never checks it.",
        laws: UNSOUND,
        repairs: with_faces_that_fit,
    },
    KnownFault {
        name: "trusted-example",
        arm: "+mint:ut",
        cause: "!, and !; give their product the type of an example, and do not check that it has it.",
        laws: UNSOUND,
        repairs: |it| it.repair(|site| example_itself(it, site)),
    },
    KnownFault {
        name: "aura-through-atom",
        arm: "+fitz",
        cause: "Every aura nests in a shorter one that begins it, and that one nests in all that it begins.",
        laws: &["nest-transitive"],
        repairs: |it| it.repair(|site| (site.path == [0]).then(|| site.node.rewrite(without_aura))),
    },
];

/// Each face whose value would be refused if it were checked gives way to a value that would not.
fn with_faces_that_fit(suspect: &Suspect) -> Vec<String> {
    let is_face = |site: &NodeSite| matches!(site.hoon(), Some(HoonKind::ApplySkin(..) | HoonKind::Bunt(_)));
    // `.` does check the type that it is handed.
    let checked = |node: &Node| tree::fill("=>(it .)", &[("it", node.clone())]);
    let all_checked = suspect.changing(|site| is_face(site).then(|| checked(&site.node))?);
    if all_checked.is_none() || suspect.compiles(all_checked) || !suspect.compiles(suspect.hoon.clone()) {
        return Vec::new();
    }
    suspect.repair(|site| {
        let checked_here = |node: &Node| suspect.with(site, checked(node)?);
        (is_face(site) && suspect.refusal_tag(checked_here(&site.node))? == "nest-fail").then_some(())?;
        let operands = ["0", "&"].into_iter().filter_map(tree::parse).map(Node::Hoon);
        suspect.around(site).flat_map(wanted_values).chain(operands).find(|value| suspect.compiles(checked_here(value)))
    })
}

/// A value of each type that a node may ask of those within it.
fn wanted_values(site: &NodeSite) -> Vec<Node> {
    let bunt = |spec: SpecKind| Some(hoon_node(HoonKind::Bunt(spec.into())));
    if let Some(HoonKind::CastByExample(example, _)) = site.hoon() {
        return vec![Node::Hoon(example.clone())];
    }
    let patterns = site.node.children().into_iter().filter(|child| !matches!(child, Node::Hoon(_)));
    let values =
        patterns.flat_map(|pattern| tree::descendants(&pattern, Node::children)).filter_map(|node| match node {
            Node::Spec(spec) => bunt(spec.kind().clone()),
            Node::Skin(skin) => match skin.kind().clone() {
                SkinKind::Base(base) => bunt(SpecKind::Base(base)),
                SkinKind::Constant(aura, value) => bunt(SpecKind::Constant(aura, value)),
                _ => None,
            },
            Node::Hoon(_) => None,
        });
    values.collect()
}

/// The example in place of the tree or type that is taken to be like it, unless that is seen to be so.
fn example_itself(suspect: &Suspect, site: &NodeSite) -> Option<Node> {
    let honest = match site.hoon()?.clone() {
        HoonKind::Quote(example, _) => Node::Hoon(example),
        HoonKind::WithType(example, value) => hoon_node(HoonKind::Pair(example, value)),
        _ => return None,
    };
    let product = suspect.evaluate_whole(&tree::as_hoon(site.node.clone())?);
    let fits = product.and_then(|it| suspect.checker.is_member(suspect.case.subject, &it.value, &it.value_type));
    (fits != Some(true)).then_some(honest)
}

fn without_aura(node: Node) -> Node {
    match &node {
        Node::Spec(spec) if matches!(spec.kind(), SpecKind::Base(Base::Atom(_))) => {
            spec_node(SpecKind::Base(Base::Atom(Term::ZERO)))
        }
        Node::Hoon(hoon) if matches!(hoon.kind(), HoonKind::Literal(..)) => {
            tree::fill("`@`it", &[("it", node.clone())]).unwrap_or(node)
        }
        _ => node,
    }
}
