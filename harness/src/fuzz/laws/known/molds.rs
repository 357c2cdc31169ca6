//! Faults in what a spec expands to: its mold and its bunt.

use hoon_interp::syntax::Node;
use hoon_interp::syntax::ast::{Hoon, HoonKind, NonEmpty, Spec, SpecKind};
use hoon_interp::types::{Access, Type};

use super::KnownFault;
use super::suspect::{Suspect, spec_node, spelled};
use crate::fuzz::laws::molds::MoldCase;
use crate::generate::site::NodeSite;
use crate::generate::tree;
use crate::generate::{self, Choices, noun_source};

const REBUILDING: &[&str] = &["mold-idempotent", "mold-accepts-bunt", "mold-has-bunt", "mold-keeps-members"];
const BUNTING: &[&str] = &["mold-accepts-bunt", "mold-has-bunt"];
/// How many members of its type a mold is tried on, to find one that it accepts.
const MEMBERS_TRIED: u64 = 24;

pub(super) const KINDS: &[KnownFault] = &[
    KnownFault {
        name: "misplaced-case",
        arm: "+relative:analyze:ax",
        cause: "$@, $^ and $% choose by shape or tag, and nothing checks that their cases differ in that way.",
        laws: REBUILDING,
        repairs: |it| on_either_sample(it, [it.changing(|site| chosen_by_type(it, site))]),
    },
    KnownFault {
        name: "example-has-no-seed",
        arm: "+spore:ax",
        cause: "A bunt is made by normalizing a seed, and the seed of $_ is ~, which has no head for $% or $^ to test.",
        laws: &["mold-has-bunt"],
        repairs: |it| {
            let takes_apart = |site: &NodeSite| {
                use SpecKind::{ByHead, Exclude, Require, TaggedUnion};
                matches!(site.spec(), Some(TaggedUnion(_) | ByHead(..) | Exclude(..) | Require(..)))
            };
            it.repair(|site| {
                (ignores_input(site) && it.around(site).any(takes_apart)).then_some(())?;
                tree::fill_spec("$~(*it it)", &[("it", site.node.clone())])
            })
        },
    },
    KnownFault {
        name: "example-in-union",
        arm: "+choice:analyze:ax",
        cause: "$_ gives its example for any input, and the example may then pass the test for an earlier case.",
        laws: &["mold-idempotent", "mold-accepts-bunt"],
        repairs: |it| {
            let is_union = |site: &NodeSite| matches!(site.spec(), Some(SpecKind::Union(_)));
            let with_examples_as = |template| {
                it.changing(|site| {
                    (ignores_input(site) && it.around(site).any(is_union)).then_some(())?;
                    tree::fill_spec(template, &[("it", site.node.clone())])
                })
            };
            let keeping_members = "$;(|=(input=* ?:(?=(it input) input *it)))";
            on_either_sample(it, [keeping_members, "_%unlike", "_[%unlike %unlike]"].map(with_examples_as))
        },
    },
    KnownFault {
        name: "test-in-union",
        arm: "+choice:analyze:ax",
        cause: "$? takes the first case whose type fits, though the test of a $| there may refuse what a later case accepts.",
        laws: &["mold-idempotent", "mold-accepts-bunt", "mold-has-bunt"],
        repairs: |it| {
            it.repair(|site| {
                let SpecKind::Validate(spec, _) = site.spec()? else { return None };
                is_before_last_case(it, site).then(|| Node::Spec(spec.clone()))
            })
        },
    },
    KnownFault {
        name: "default-overridden",
        arm: "+factory:ax",
        cause: "Of two nested $~ the mold has only the inner default, and the bunt has the outer.",
        laws: &["mold-has-bunt"],
        repairs: |it| {
            it.repair(|site| match site.spec()? {
                SpecKind::Default(_, inner) if matches!(inner.kind(), SpecKind::Default(..)) => {
                    Some(Node::Spec(inner.clone())).filter(|_| fails(it, "*it", &site.node))
                }
                _ => None,
            })
        },
    },
    KnownFault {
        name: "repair-escapes",
        arm: "+relative:analyze:ax",
        cause: "Nothing checks that what the gate of $& makes is accepted by its spec, or that the default is stable.",
        laws: REBUILDING,
        repairs: |it| {
            // Whatever the gate gets right stays as it is.
            const CAREFUL: &str = "$&(spec |*(old=* =/(new `*`(gate old) ?.(=(& ?=(spec new)) old \
                                   =/(new ;;(spec new) ?:(=(new (gate new)) new old))))))";
            it.repair(|site| {
                let SpecKind::Repair(spec, gate) = site.spec()? else { return None };
                tree::fill_spec(CAREFUL, &[("spec", Node::Spec(spec.clone())), ("gate", Node::Hoon(gate.clone()))])
            })
        },
    },
    KnownFault {
        name: "default-rejected",
        arm: "+example:ax",
        cause: "$~ checks its default against the type, and the mold need not accept all of its type.",
        laws: BUNTING,
        repairs: |it| it.repair(|site| with_accepted_default(it, site)),
    },
    KnownFault {
        name: "default-filtered-out",
        arm: "+spore:ax",
        cause: "$< and $> keep the default of the whole union, though their filter may refuse it.",
        laws: &["mold-has-bunt"],
        repairs: |it| {
            it.repair(|site| {
                let (filtered, filter, whole): (fn(_, _) -> _, _, _) = match site.spec()? {
                    SpecKind::Exclude(filter, whole) => (SpecKind::Exclude, filter, whole),
                    SpecKind::Require(filter, whole) => (SpecKind::Require, filter, whole),
                    _ => return None,
                };
                fails(it, "*it", &site.node).then_some(())?;
                Some(spec_node(match accepted(it, site, &site.node) {
                    Some(default) => filtered(filter.clone(), SpecKind::Default(default, whole.clone()).into()),
                    // No default will do for a filter that lets nothing through.
                    None => whole.kind().clone(),
                }))
            })
        },
    },
    KnownFault {
        name: "default-fails-test",
        arm: "+spore:ax",
        cause: "$| keeps the default of its spec, though its test may refuse it.",
        laws: &["mold-has-bunt"],
        repairs: |it| {
            it.repair(|site| {
                let SpecKind::Validate(spec, test) = site.spec()? else { return None };
                let parts = [("spec", Node::Spec(spec.clone())), ("test", Node::Hoon(test.clone()))];
                let admitting_default = "$|(spec |*(tested=* |(=(tested *$|(spec |=(* &))) (test tested))))";
                (!is_before_last_case(it, site) && fails(it, "*it", &site.node))
                    .then(|| tree::fill_spec(admitting_default, &parts))?
            })
        },
    },
];

fn ignores_input(site: &NodeSite) -> bool {
    matches!(site.spec(), Some(SpecKind::Example(_) | SpecKind::Gate(..)))
}

/// Whether a site lies in a case of a `$?` that is tested for, and that does not give the union its default.
fn is_before_last_case(suspect: &Suspect, site: &NodeSite) -> bool {
    suspect.around(site).any(|outer| match outer.spec() {
        Some(SpecKind::Union(cases)) => site.path[outer.path.len()] + 1 < cases.len(),
        _ => false,
    })
}

/// Whether a template has no product when `it` is a spec.
fn fails(suspect: &Suspect, template: &str, spec: &Node) -> bool {
    tree::fill(template, &[("it", spec.clone())])
        .and_then(tree::as_hoon)
        .is_some_and(|it| suspect.evaluate(it).is_none())
}

/// A repaired mold may rightly refuse the sample that the old one let in. It must then keep the old one's product.
fn on_either_sample(suspect: &Suspect, repairs: impl IntoIterator<Item = Option<Hoon>>) -> Vec<String> {
    let on_product = |repaired: &Hoon| {
        let product =
            suspect.evaluate_whole(suspect.hoon.as_ref().filter(|_| suspect.law == "mold-idempotent")?)?.value;
        let case = MoldCase::of(repaired).ok()?;
        let again =
            case.in_context(HoonKind::Normalize(case.spec.clone(), tree::parse(&noun_source(&product))?).into());
        (suspect.evaluate_whole(&again)?.value == product).then_some(again)
    };
    spelled(repairs.into_iter().flatten().flat_map(|repaired| [on_product(&repaired), Some(repaired)]))
}

/// The `$?` with the same cases and default as a rune that cannot tell its cases apart.
fn chosen_by_type(suspect: &Suspect, site: &NodeSite) -> Option<Node> {
    let with_head = |head| Type::cell(head, Type::any());
    let (cases, places) = match site.spec()? {
        SpecKind::AtomOrCell(atom, cell) => {
            (vec![cell.clone(), atom.clone()], vec![Type::any_cell(), Type::any_atom()])
        }
        SpecKind::ByHead(cell_head, atom_head) => {
            (vec![cell_head.clone(), atom_head.clone()], [Type::any_cell(), Type::any_atom()].map(with_head).into())
        }
        SpecKind::TaggedUnion(cases) => (cases.to_vec(), vec![Type::any_cell(); cases.len()]),
        _ => return None,
    };
    let subject = suspect.subject_at(site)?;
    let is_misplaced = suspect.ask_compiler(|compiler| {
        let mut tags: Vec<Type> = Vec::new();
        for (case, place) in cases.iter().zip(&places) {
            let case = compiler.infer_example(&subject, case)?;
            let tag = compiler.part(&case, Access::Unrestricted, &2u64.into())?;
            for earlier in &tags {
                if !compiler.are_disjoint(earlier, &tag)? {
                    return Ok(true);
                }
            }
            if !compiler.nests(place, &case)? {
                return Ok(true);
            }
            tags.push(tag);
        }
        Ok(false)
    })?;
    NonEmpty::new(cases).filter(|_| is_misplaced).map(|cases| spec_node(SpecKind::Union(cases)))
}

/// In place of a default that the mold rejects, one that it accepts. If there is none, the mold's tests go instead.
fn with_accepted_default(suspect: &Suspect, site: &NodeSite) -> Option<Node> {
    let SpecKind::Default(_, spec) = site.spec()? else { return None };
    (fails(suspect, ";;(it *it)", &site.node) && !fails(suspect, "*it", &site.node)).then_some(())?;
    if let Some(default) = accepted(suspect, site, &Node::Spec(spec.clone())) {
        return Some(spec_node(SpecKind::Default(default, spec.clone())));
    }
    Some(site.node.rewrite(|node| match tree::as_spec(node.clone()).as_ref().map(Spec::kind) {
        Some(SpecKind::Validate(inner, _)) => Node::Spec(inner.clone()),
        _ => node,
    }))
}

/// An expression for some product of a spec that the spec also accepts.
fn accepted(suspect: &Suspect, site: &NodeSite, spec: &Node) -> Option<Hoon> {
    let wanted = suspect.spec_type_at(site, &tree::as_spec(spec.clone())?)?;
    let members = (0..MEMBERS_TRIED).filter_map(|seed| {
        let mut bytes = [0; 256];
        fastrand::Rng::with_seed(seed).fill(&mut bytes);
        let choices = &mut Choices::new(&bytes);
        let member = suspect.ask_compiler(|compiler| Ok(generate::member_of(&wanted, compiler, choices)))??;
        tree::parse(&noun_source(&member))
    });
    // No member is made up for a core, but a case that has one has a bunt.
    let cases = tree::descendants(spec, Node::children).into_iter().filter_map(tree::as_spec);
    members.chain(cases.map(|case| HoonKind::Bunt(case).into())).find_map(|sample| {
        let parts = [("it", spec.clone()), ("sample", Node::Hoon(sample))];
        let filled = |template| tree::as_hoon(tree::fill(template, &parts)?);
        suspect.evaluate(filled(";;(it ;;(it sample))")?)?;
        filled(";;(it sample)")
    })
}
