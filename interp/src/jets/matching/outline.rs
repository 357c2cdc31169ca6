//! Every arm of a kernel, however nested, with a hash of its source and the names that it mentions.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use super::layers::Layer;
use super::source::{self, Arm};
use super::{Fingerprint, KnownArms};
use crate::limits::{Budget, Limit};
use crate::noun::axis::Axis;
use crate::noun::{Atom, Noun, View};

/// An index into the outline's definitions.
pub(super) type DefinitionId = usize;

struct Definition<'a> {
    name: &'a Noun,
    body: &'a Noun,
    layer: usize,
    parent: Option<DefinitionId>,
    /// Its nested arms, at any depth, are the definitions after it and before this one.
    end: DefinitionId,
    /// Of its name and its source, without its nested arms.
    hash: u64,
    /// The hashes of the atoms in that source. Any of them may be the name of an arm.
    mentions: Vec<u64>,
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
    by_name: FxHashMap<u64, Vec<DefinitionId>>,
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
        let mut reader = Reader { outline: Outline::default(), budget, path: Vec::new(), hints: Vec::new() };
        for (layer, Layer { chapters, .. }) in layers.iter().enumerate() {
            for arm in source::arms(chapters) {
                let definition = reader.define(&arm, layer, None)?;
                let hints = std::mem::take(&mut reader.hints);
                reader.outline.top_arms.push(TopArm { layer, axis: arm.axis, definition, hints });
            }
        }
        Ok(reader.outline)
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
        Fingerprint { own: self.hash_all(&own), reach: self.hash_all(&self.reach(own)) }
    }

    fn own(&self, id: DefinitionId) -> Vec<DefinitionId> {
        (id..self.definitions[id].end).chain(self.around(id)).collect()
    }

    pub(super) fn arms(&self) -> KnownArms {
        self.definitions.iter().map(|definition| definition.hash).collect()
    }

    /// The arms that one may use and that are not known, named as a wing would name them: `put:by`.
    pub(super) fn edits_beneath(&self, id: DefinitionId, known: &KnownArms) -> Vec<String> {
        let edited = self.reach(self.own(id)).into_iter().filter(|id| !known.contains(self.definitions[*id].hash));
        let spelled = |id| Some(self.name(id)).filter(|name| !name.is_empty()).unwrap_or_else(|| "$".to_owned());
        let path = |id| std::iter::once(id).chain(self.around(id)).map(spelled).collect::<Vec<_>>().join(":");
        edited.map(path).collect::<BTreeSet<_>>().into_iter().collect()
    }

    fn hash_all(&self, ids: &[DefinitionId]) -> u64 {
        ids.iter().fold(0, |sum: u64, id| sum.wrapping_add(self.definitions[*id].hash))
    }

    /// These arms and all that they may use: any arm that is named by one of them and belongs either to one of them or
    /// to a layer that they can see. Without types this is more than they do use, which errs towards probation.
    fn reach(&self, mut reached: Vec<DefinitionId>) -> Vec<DefinitionId> {
        let layer = self.definitions[reached[0]].layer;
        let mut is_reached: FxHashSet<_> = reached.iter().copied().collect();
        let mut names = FxHashSet::default();
        let mut next = 0;
        while let Some(&id) = reached.get(next) {
            next += 1;
            let definition = &self.definitions[id];
            let nested =
                (id + 1..definition.end).filter(|inner| names.contains(&hash_name(self.definitions[*inner].name)));
            let mut named: Vec<_> = nested.collect();
            for name in definition.mentions.iter().filter(|name| names.insert(**name)) {
                named.extend(self.by_name.get(name).into_iter().flatten());
            }
            for id in named {
                let Definition { parent, layer: home, .. } = self.definitions[id];
                if parent.map_or(home <= layer, |parent| is_reached.contains(&parent)) && is_reached.insert(id) {
                    reached.push(id);
                }
            }
        }
        reached
    }
}

struct Reader<'a, 'b> {
    outline: Outline<'a>,
    budget: &'b Budget,
    /// The names of the `%fast` hints around the source being read.
    path: Vec<String>,
    hints: Vec<(String, DefinitionId)>,
}

impl<'a> Reader<'a, '_> {
    fn define(&mut self, arm: &Arm<'a>, layer: usize, parent: Option<DefinitionId>) -> Result<DefinitionId, Limit> {
        let (id, name, body) = (self.outline.definitions.len(), arm.name, arm.body);
        self.outline.definitions.push(Definition { name, body, layer, parent, end: id, hash: 0, mentions: Vec::new() });
        self.outline.by_name.entry(hash_name(name)).or_default().push(id);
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
                    self.outline.definitions[within].mentions.push(hash);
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
                self.outline.definitions[within].mentions.push(hash_name(arm.name));
            }
        }
        Ok(hash)
    }
}
