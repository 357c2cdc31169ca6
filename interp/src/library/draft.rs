//! The library of UIP-0107: the usual one with some arms replaced, compiled in that dialect.
//!
//! Its source is still read as Hoon 136, so its `@` nests in any aura, and what the draft would refuse in it is let through.

use super::BuildError;
use super::build::{compile_layers, joined};
use super::sections::Section;
use crate::aura::Dialect;
use crate::limits::Budget;
use crate::noun::Term;
use crate::session::Vase;
use crate::syntax::Node;
use crate::syntax::ast::{Chapter, Hoon, HoonKind, Limb, NonEmpty, Spec, SpecKind, TermMap};

const CHANGES: Section = Section { name: "uip-0107", source: include_bytes!("../../library/uip-0107.hoon") };

/// The tags of the trees and types that hold an aura, which Hoon 136 calls a `term` although it may have a capital.
const HOLD_AN_AURA: [&str; 4] = ["atom", "leaf", "rock", "sand"];

/// As [`super::compile`], for the dialect UIP-0107.
pub fn compile_draft() -> Result<Vase, BuildError> {
    let changes = joined(&[CHANGES], &Budget::default())?;
    let new_arms: TermMap<Hoon> = match changes.kind() {
        HoonKind::Core(_, chapters) => chapters.iter().flat_map(|(_, chapter)| chapter.arms.iter().cloned()).collect(),
        _ => TermMap::default(),
    };
    let mut replaced = Vec::new();
    let library = compile_layers(Dialect::Uip0107, |layer| {
        let rewritten = Node::Hoon(layer.clone()).rewrite(|node| match node {
            Node::Hoon(hoon) => Node::Hoon(with_arms(&hoon, &new_arms, &mut replaced).unwrap_or(hoon)),
            Node::Spec(spec) => Node::Spec(with_aura(&spec).unwrap_or(spec)),
            skin => skin,
        });
        if let Node::Hoon(layer) = rewritten { layer } else { layer }
    })?;
    match new_arms.iter().find(|(name, _)| replaced.iter().filter(|other| *other == name).count() != 1) {
        None => Ok(library),
        Some((name, _)) => Err(BuildError::Rejected {
            place: format!("library/{}.hoon", CHANGES.name),
            tag: format!("the library does not have exactly one +{}", name.to_text()),
        }),
    }
}

/// A core or a door with the new arms in place of its own, whose names are added to `replaced`.
fn with_arms(hoon: &Hoon, new_arms: &TermMap<Hoon>, replaced: &mut Vec<Term>) -> Option<Hoon> {
    let mut core = hoon.kind().clone();
    let (HoonKind::Core(_, chapters) | HoonKind::Door(_, _, chapters)) = &mut core else { return None };
    let changed = chapters.map(|chapter| {
        let mut arms = TermMap::clone(&chapter.arms);
        for (name, old) in chapter.arms.iter() {
            let Some(new) = new_arms.get(name) else { continue };
            let old_name = format!("{}-136", name.to_text());
            if CHANGES.source.windows(old_name.len()).any(|text| text == old_name.as_bytes()) {
                arms.insert(old_name.as_str().into(), old.clone());
            }
            arms.insert(name.clone(), new.clone());
            replaced.push(name.clone());
        }
        Chapter { arms: arms.into(), ..chapter.clone() }
    });
    *chapters = changed.into();
    Some(core.into())
}

/// A case such as `[%sand p=term q=*]`, with `aura` for `term`.
fn with_aura(spec: &Spec) -> Option<Spec> {
    let SpecKind::Tuple(items) = spec.kind() else { return None };
    let SpecKind::Constant(_, tag) = items.first().kind() else { return None };
    HOLD_AN_AURA.iter().find(|name| tag.is_text(name))?;
    let named = |name: &str| Node::Spec(SpecKind::Reference(vec![Limb::Name(name.into())], vec![]).into());
    let renamed = |item: &Spec| match Node::Spec(item.clone())
        .rewrite(|it| if it == named("term") { named("aura") } else { it })
    {
        Node::Spec(item) => item,
        _ => item.clone(),
    };
    Some(SpecKind::Tuple(NonEmpty::map(items, renamed)).into())
}
