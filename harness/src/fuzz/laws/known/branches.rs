//! Faults in what a branch learns from its test. Each is repaired by hiding just such tests from the `?:` around them.

use hoon_interp::syntax::Node;
use hoon_interp::syntax::ast::{Base, Hoon, HoonKind, SkinKind};
use hoon_interp::types::{Type, TypeKind};

use super::suspect::Suspect;
use super::wings::leg;
use super::{KnownFault, UNSOUND};
use crate::fuzz::laws::branches::{as_branch, opaque};
use crate::generate::site::NodeSite;
use crate::generate::tree;

pub(super) const KINDS: &[KnownFault] = &[
    KnownFault {
        name: "skin-on-core",
        arm: "+gain:ar:ut",
        cause: "Where ?# matches a core as a cell, the battery is given the type of the payload.",
        laws: UNSOUND,
        repairs: |it| {
            hiding(it, |site, test| {
                let HoonKind::MatchesSkin(_, wing) = test.kind() else { return None };
                has_skin(test, |skin| matches!(skin, SkinKind::Cell(..) | SkinKind::Base(Base::Cell))).then_some(())?;
                any_part(it, &it.type_at(site, &leg(wing))?, |part, _| matches!(part.kind(), TypeKind::Core(..)))
            })
        },
    },
    KnownFault {
        name: "test-of-arm",
        arm: "+cool:ut",
        cause: "?= on an arm tests the arm's product, but its branches learn the answer as if it were about the core.",
        laws: UNSOUND,
        repairs: |it| {
            hiding(it, |site, test| {
                let HoonKind::Matches(_, wing) = test.kind() else { return None };
                let (subject, tested) = (it.subject_at(site)?, HoonKind::Wing(wing.clone()).into());
                let (_, formula) = it.ask_compiler(|compiler| compiler.compile(&subject, &Type::any(), &tested))?;
                Some(formula.head()?.as_u64() == Some(9))
            })
        },
    },
    KnownFault {
        name: "comma-skin",
        arm: "+gain:ar:ut",
        cause: "To narrow a type by the skin , the compiler strips faces and starts again with the same skin.",
        laws: &["compiler-total"],
        repairs: |it| hiding(it, |_, test| Some(has_skin(test, |skin| matches!(skin, SkinKind::StripFaces(_))))),
    },
];

/// The case with each `?=` and `?#` that is at fault still made, but teaching nothing.
fn hiding(suspect: &Suspect, is_at_fault: impl Fn(&NodeSite, &Hoon) -> Option<bool>) -> Vec<String> {
    suspect.repair(|site| {
        let hoon = tree::as_hoon(site.node.clone())?;
        let hidden = |test: &Hoon| -> Option<Hoon> {
            is_at_fault(site, test)?.then_some(())?;
            Some(HoonKind::And(vec![opaque(test)?]).into())
        };
        Some(Node::Hoon(match hoon.kind() {
            HoonKind::Matches(..) | HoonKind::MatchesSkin(..) => hidden(&hoon)?,
            HoonKind::IfAtom(..) | HoonKind::IfCell(..) | HoonKind::IfNull(..) => {
                let [test, yes, no] = as_branch(&hoon)?;
                HoonKind::If(hidden(&test)?, yes, no).into()
            }
            _ => return None,
        }))
    })
}

fn has_skin(test: &Hoon, wanted: impl Fn(&SkinKind) -> bool) -> bool {
    matches!(test.kind(), HoonKind::MatchesSkin(..))
        && tree::nodes_of(test).iter().any(|node| matches!(node, Node::Skin(skin) if wanted(skin)))
}

/// Whether a type has such a part outside its cores. `wanted` is also told whether the part lies within itself.
pub(super) fn any_part(suspect: &Suspect, whole: &Type, wanted: impl Fn(&Type, bool) -> bool) -> Option<bool> {
    suspect.ask_compiler(|compiler| {
        let mut pending = vec![(whole.clone(), Vec::new())];
        while let Some((part, mut holds)) = pending.pop() {
            compiler.budget().spend(8 + holds.len() as u64)?;
            let is_recursive = holds.contains(&part);
            if wanted(&part, is_recursive) {
                return Ok(true);
            }
            let inner = match part.kind() {
                TypeKind::Cell(head, tail) => vec![head.clone(), tail.clone()],
                TypeKind::Face(_, inner) | TypeKind::Annotated(_, inner) => vec![inner.clone()],
                TypeKind::Union(cases) => cases.iter().cloned().collect(),
                TypeKind::Hold(..) if !is_recursive => {
                    holds.push(part.clone());
                    vec![compiler.unfold(&part)?]
                }
                _ => Vec::new(),
            };
            pending.extend(inner.into_iter().map(|inner| (inner, holds.clone())));
        }
        Ok(false)
    })
}
