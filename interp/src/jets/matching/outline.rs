//! Every arm of a kernel, however nested, with a hash of its source and the names that it mentions.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::layers::{Layer, Shadow};
use super::source::{self, Arm};
use super::{Fingerprint, KnownArms};
use crate::limits::{Budget, Limit};
use crate::noun::axis::Axis;
use crate::noun::{Atom, Noun, View};

/// An index into the outline's definitions.
pub(super) type DefinitionId = usize;
/// An index into the names that its arms have.
type NameId = usize;

struct Definition<'a> {
    name: &'a Noun,
    name_id: NameId,
    body: &'a Noun,
    layer: usize,
    parent: Option<DefinitionId>,
    /// Its nested arms, at any depth, are the definitions after it and before this one.
    end: DefinitionId,
    /// Of its name and its source, without its nested arms.
    hash: u64,
    /// The atoms in that source that are also the name of some arm.
    mentions: Vec<NameId>,
}

/// An arm of a layer.
pub(super) struct TopArm {
    pub(super) layer: usize,
    pub(super) axis: Axis,
    pub(super) definition: DefinitionId,
    /// The path of each `%fast` hint within it, and the innermost arm around that hint.
    pub(super) hints: Vec<(String, DefinitionId)>,
}

#[derive(Default)]
pub(super) struct Outline<'a> {
    definitions: Vec<Definition<'a>>,
    top_arms: Vec<TopArm>,
    by_name: Vec<Vec<DefinitionId>>,
    /// Each with the layer that it lies beneath.
    shadows: Vec<(usize, Shadow<'a>, Option<NameId>)>,
}

/// These hashes are stored, so they must never depend on the platform or on a library's version.
fn mix(first: u64, second: u64) -> u64 {
    let product = u128::from(first ^ 0x9e37_79b9_7f4a_7c15) * u128::from(second ^ 0xd6e8_feb8_6659_fd93);
    ((product >> 64) as u64 ^ product as u64).wrapping_add(first.rotate_left(29) ^ second)
}

fn hash_atom(atom: &Atom) -> u64 {
    atom.as_small().unwrap_or_else(|| atom.to_bytes().into_iter().fold(0, |hash, byte| mix(hash, byte.into())))
}

fn hash_name(name: &Noun) -> u64 {
    name.as_atom().map_or(0, hash_atom)
}

impl<'a> Outline<'a> {
    pub(super) fn new(layers: &[Layer<'a>], budget: &Budget) -> Result<Outline<'a>, Limit> {
        let (outline, name_ids) = (Outline::default(), FxHashMap::default());
        let mut reader =
            OutlineReader { outline, budget, name_ids, atoms: Vec::new(), path: Vec::new(), hints: Vec::new() };
        for (layer, Layer { chapters, shadows, .. }) in layers.iter().enumerate() {
            for &shadow in shadows {
                let name_id = if let Shadow::Named(name) = shadow { Some(reader.name_id(name)) } else { None };
                reader.outline.shadows.push((layer, shadow, name_id));
            }
            for arm in source::arms(chapters) {
                let definition = reader.define(&arm, layer, None)?;
                let hints = std::mem::take(&mut reader.hints);
                reader.outline.top_arms.push(TopArm { layer, axis: arm.axis, definition, hints });
            }
        }
        let OutlineReader { mut outline, name_ids, atoms, .. } = reader;
        let mut last_mentioned_by = vec![None; outline.by_name.len()];
        for (id, hash) in atoms {
            if let Some(&name) = name_ids.get(&hash)
                && last_mentioned_by[name].replace(id) != Some(id)
            {
                outline.definitions[id].mentions.push(name);
            }
        }
        Ok(outline)
    }

    pub(super) fn top_arms(&self) -> &[TopArm] {
        &self.top_arms
    }

    pub(super) fn name(&self, id: DefinitionId) -> String {
        self.definitions[id].name.as_atom().map(Atom::to_text).unwrap_or_default()
    }

    pub(super) fn body(&self, id: DefinitionId) -> &'a Noun {
        self.definitions[id].body
    }

    /// The definition of one of the arms directly within another.
    pub(super) fn nested(&self, parent: DefinitionId, arm: &Arm) -> Option<DefinitionId> {
        (parent + 1..self.definitions[parent].end).find(|id| {
            let definition = &self.definitions[*id];
            definition.parent == Some(parent) && definition.name == arm.name && definition.body.is(arm.body)
        })
    }

    fn around(&self, id: DefinitionId) -> impl Iterator<Item = DefinitionId> {
        std::iter::successors(self.definitions[id].parent, |id| self.definitions[*id].parent)
    }

    /// The hash of the arms around one, apart from what is nested in them.
    pub(super) fn doors(&self, id: DefinitionId) -> u64 {
        self.hash_all(&self.around(id).collect::<Vec<_>>())
    }

    pub(super) fn fingerprint(&self, id: DefinitionId) -> Fingerprint {
        let own = self.own(id);
        let (own, reached) = (self.hash_all(&own), self.reach(own));
        // With the names around it, so that two arms of one name cannot trade bodies unseen.
        let placed = |id: &DefinitionId| {
            self.around(*id)
                .fold(self.definitions[*id].hash, |hash, door| mix(hash, hash_name(self.definitions[door].name)))
        };
        let shadows = self.shadows_over(&reached).count() as u64;
        Fingerprint { own, reach: reached.iter().map(placed).fold(shadows, u64::wrapping_add) }
    }

    /// What one of these arms may find in place of an arm that it names.
    fn shadows_over(&self, ids: &[DefinitionId]) -> impl Iterator<Item = Shadow<'a>> {
        let is_met = |(layer, _, name): &&(usize, Shadow, Option<NameId>)| {
            let mut above = ids.iter().map(|id| &self.definitions[*id]).filter(|definition| definition.layer >= *layer);
            above.any(|definition| name.is_none_or(|name| definition.mentions.contains(&name)))
        };
        self.shadows.iter().filter(is_met).map(|(_, shadow, _)| *shadow)
    }

    fn own(&self, id: DefinitionId) -> Vec<DefinitionId> {
        (id..self.definitions[id].end).chain(self.around(id)).collect()
    }

    pub(super) fn arms(&self) -> KnownArms {
        self.definitions.iter().map(|definition| definition.hash).collect()
    }

    /// The arms that one may use and that are not known, named as a wing would name them: `put:by`.
    pub(super) fn edits_beneath(&self, id: DefinitionId, known: &KnownArms) -> Vec<String> {
        let reached = self.reach(self.own(id));
        let shadows = self.shadows_over(&reached).map(|shadow| match shadow {
            Shadow::Named(name) => name.as_atom().map(Atom::to_text).unwrap_or_default(),
            Shadow::Any => "(between layers)".to_owned(),
        });
        let edited = reached.iter().copied().filter(|id| !known.contains(self.definitions[*id].hash));
        let spelled = |id| Some(self.name(id)).filter(|name| !name.is_empty()).unwrap_or_else(|| "$".to_owned());
        let path = |id| std::iter::once(id).chain(self.around(id)).map(spelled).collect::<Vec<_>>().join(":");
        edited.map(path).chain(shadows).collect::<BTreeSet<_>>().into_iter().collect()
    }

    fn hash_all(&self, ids: &[DefinitionId]) -> u64 {
        ids.iter().fold(0, |sum: u64, id| sum.wrapping_add(self.definitions[*id].hash))
    }

    /// These arms and all that they may use: any arm that is named by one of them and belongs either to one of them or
    /// to a layer that they can see. Without types this is more than they do use, which errs towards probation.
    fn reach(&self, mut reached: Vec<DefinitionId>) -> Vec<DefinitionId> {
        let layer = self.definitions[reached[0]].layer;
        let (mut is_reached, mut is_named) = (vec![false; self.definitions.len()], vec![false; self.by_name.len()]);
        reached.iter().for_each(|id| is_reached[*id] = true);
        let (mut next, mut named) = (0, Vec::new());
        while let Some(&id) = reached.get(next) {
            next += 1;
            let definition = &self.definitions[id];
            named.extend((id + 1..definition.end).filter(|inner| is_named[self.definitions[*inner].name_id]));
            for &name in &definition.mentions {
                if !std::mem::replace(&mut is_named[name], true) {
                    named.extend_from_slice(&self.by_name[name]);
                }
            }
            for id in named.drain(..) {
                let Definition { parent, layer: home, .. } = self.definitions[id];
                if !is_reached[id] && parent.map_or(home <= layer, |parent| is_reached[parent]) {
                    is_reached[id] = true;
                    reached.push(id);
                }
            }
        }
        reached
    }
}

struct OutlineReader<'a, 'b> {
    outline: Outline<'a>,
    budget: &'b Budget,
    /// By the hash of the name.
    name_ids: FxHashMap<u64, NameId>,
    /// The hash of each atom read so far, and where it was. Which of them name arms is known only at the end.
    atoms: Vec<(DefinitionId, u64)>,
    /// The names of the `%fast` hints around the source being read.
    path: Vec<String>,
    hints: Vec<(String, DefinitionId)>,
}

impl<'a> OutlineReader<'a, '_> {
    fn name_id(&mut self, name: &Noun) -> NameId {
        *self.name_ids.entry(hash_name(name)).or_insert_with(|| {
            self.outline.by_name.push(Vec::new());
            self.outline.by_name.len() - 1
        })
    }

    fn define(&mut self, arm: &Arm<'a>, layer: usize, parent: Option<DefinitionId>) -> Result<DefinitionId, Limit> {
        let (id, name, body) = (self.outline.definitions.len(), arm.name, arm.body);
        let name_id = self.name_id(name);
        let Outline { definitions, by_name, .. } = &mut self.outline;
        by_name[name_id].push(id);
        definitions.push(Definition { name, name_id, body, layer, parent, end: id, hash: 0, mentions: Vec::new() });
        let hash = mix(hash_name(name), self.read(body, id)?);
        let end = self.outline.definitions.len();
        let definition = &mut self.outline.definitions[id];
        (definition.hash, definition.end) = (hash, end);
        Ok(id)
    }

    /// Hashes a part of a definition's source, and defines the arms nested in it.
    fn read(&mut self, noun: &'a Noun, within: DefinitionId) -> Result<u64, Limit> {
        let noun = source::bare(noun);
        match noun.view() {
            View::Atom(atom) => {
                let hash = hash_atom(atom);
                if hash != 0 {
                    self.atoms.push((within, hash));
                }
                Ok(hash)
            }
            View::Cell(head, tail) => {
                self.budget.spend(4)?;
                self.budget.descend(|| self.read_cell(noun, head, tail, within))
            }
        }
    }

    fn read_cell(
        &mut self,
        noun: &'a Noun,
        head: &'a Noun,
        tail: &'a Noun,
        within: DefinitionId,
    ) -> Result<u64, Limit> {
        if let Some((name, body)) = source::fast_hint(noun) {
            self.path.push(name);
            self.hints.push((self.path.join("/"), within));
            let hash = self.read(body, within);
            self.path.pop();
            return hash;
        }
        let Some((parts, chapters)) = source::core_rune(noun) else {
            return Ok(mix(self.read(head, within)?, self.read(tail, within)?));
        };
        let hash = parts.into_iter().try_fold(hash_name(head), |hash, part| Ok(mix(hash, self.read(part, within)?)))?;
        for arm in source::arms(chapters) {
            self.define(&arm, self.outline.definitions[within].layer, Some(within))?;
            // `$` is used without being named.
            if arm.name.is_zero() {
                self.atoms.push((within, hash_name(arm.name)));
            }
        }
        Ok(hash)
    }
}
