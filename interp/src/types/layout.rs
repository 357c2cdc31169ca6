//! Where each arm of a core sits in its battery.

use std::cell::OnceCell;

use rustc_hash::FxHashMap;

use crate::noun::axis::{self, Axis};
use crate::noun::{Noun, Term};
use crate::syntax::ast::{Chapters, Hoon, TermMap};

/// A battery is the treap of its chapters, each the treap of its arms, with empty subtrees left out.
pub(crate) struct BatteryLayout {
    /// In the order of compilation and of search: a node, its left subtree, its right.
    pub(crate) chapters: Vec<ChapterSlot>,
    by_name: OnceCell<FxHashMap<Term, SlotIndex>>,
    by_axis: OnceCell<FxHashMap<Axis, SlotIndex>>,
}

/// The index of a chapter, and of an arm in it.
type SlotIndex = (u32, u32);

pub(crate) struct ChapterSlot {
    pub(crate) name: Term,
    pub(crate) arms: Vec<ArmSlot>,
}

pub(crate) struct ArmSlot {
    pub(crate) name: Term,
    /// Within the battery.
    pub(crate) axis: Axis,
    /// The index of its chapter in the source, and its own in that chapter.
    source: (usize, usize),
    /// The rank of its chapter, and its own in that chapter.
    pub(crate) postorder: (usize, usize),
}

impl ArmSlot {
    /// `chapters` is the source that was laid out.
    pub(crate) fn body<'a>(&self, chapters: &'a Chapters) -> &'a Hoon {
        chapters[self.source.0].1.arms.body(self.source.1)
    }
}

impl BatteryLayout {
    pub(crate) fn of(chapters: &Chapters) -> BatteryLayout {
        let chapter_indices = chapters.indices();
        let chapters = placed(&chapter_indices).into_iter().map(|(outer, chapter_rank, (name, chapter))| {
            let arm_indices = chapters[*chapter].1.arms.indices();
            let arms = placed(&arm_indices).into_iter().map(|(inner, rank, (name, arm))| ArmSlot {
                name: name.clone(),
                axis: axis::join(&outer, &inner),
                source: (*chapter, *arm),
                postorder: (chapter_rank, rank),
            });
            ChapterSlot { name: name.clone(), arms: arms.collect() }
        });
        BatteryLayout { chapters: chapters.collect(), by_name: OnceCell::new(), by_axis: OnceCell::new() }
    }

    pub(crate) fn arms(&self) -> impl Iterator<Item = &ArmSlot> {
        self.chapters.iter().flat_map(|chapter| &chapter.arms)
    }

    /// The arms in postorder, as nesting compares them.
    pub(crate) fn arms_children_first(&self) -> impl Iterator<Item = &ArmSlot> {
        let mut arms: Vec<&ArmSlot> = self.arms().collect();
        arms.sort_unstable_by_key(|arm| arm.postorder);
        arms.into_iter()
    }

    /// Whether both have the same chapters and arms in the same places.
    pub(crate) fn is_like(&self, other: &BatteryLayout) -> bool {
        self.chapters.len() == other.chapters.len()
            && self.chapters.iter().zip(&other.chapters).all(|(one, other)| {
                one.name == other.name
                    && one.arms.iter().map(|arm| &arm.name).eq(other.arms.iter().map(|arm| &arm.name))
            })
    }

    /// `+loot`
    pub(crate) fn arm(&self, name: &Term) -> Option<&ArmSlot> {
        self.find(&self.by_name, name, |arm| &arm.name)
    }

    pub(crate) fn arm_at(&self, axis: &Axis) -> Option<&ArmSlot> {
        self.find(&self.by_axis, axis, |arm| &arm.axis)
    }

    /// The first arm with a key. The index is made when it is first needed.
    fn find(
        &self,
        index: &OnceCell<FxHashMap<Term, SlotIndex>>,
        key: &Term,
        key_of: fn(&ArmSlot) -> &Term,
    ) -> Option<&ArmSlot> {
        let index = index.get_or_init(|| {
            let mut index = FxHashMap::default();
            for (chapter_index, chapter) in (0..).zip(&self.chapters) {
                for (arm_index, arm) in (0..).zip(&chapter.arms) {
                    index.entry(key_of(arm).clone()).or_insert((chapter_index, arm_index));
                }
            }
            index
        });
        index.get(key).map(|(chapter, arm)| &self.chapters[*chapter as usize].arms[*arm as usize])
    }

    /// The battery of a core, from the code of its arms in postorder.
    pub(crate) fn battery(chapters: &Chapters, mut codes: impl Iterator<Item = Noun>) -> Noun {
        tree_of(chapters, |chapter| tree_of(&chapter.arms, |_| codes.next().unwrap_or_default()))
    }
}

impl Chapters {
    /// The name and body of the arm of a gate or a trap, which is the whole battery. Most cores need no layout.
    #[inline]
    pub(crate) fn only_arm(&self) -> Option<&(Term, Hoon)> {
        let [(_, chapter)] = &**self.kind() else { return None };
        chapter.arms.only()
    }
}

/// The treap of a map with each entry replaced by its code, and empty subtrees left out.
fn tree_of<V>(map: &TermMap<V>, mut code: impl FnMut(&V) -> Noun) -> Noun {
    let node = |(_, value): &(Term, V), left: Option<Noun>, right: Option<Noun>| {
        let parts = std::iter::once(code(value)).chain(left).chain(right);
        parts.rev().reduce(|tail, head| Noun::cell(head, tail)).unwrap_or_default()
    };
    map.fold_tree(node).unwrap_or_default()
}

/// The entries of a map in preorder, each with its axis in a battery and its rank in postorder.
fn placed(map: &TermMap<usize>) -> Vec<(Axis, usize, &(Term, usize))> {
    // The fold finishes a left subtree, then the right one, then their parent.
    let mut nodes = Vec::with_capacity(map.len());
    let root = map.fold_tree(|entry, left, right| {
        nodes.push((entry, left, right));
        nodes.len() - 1
    });
    let mut placed = Vec::with_capacity(map.len());
    let mut pending = Vec::from_iter(root.map(|root| (Axis::ONE, root)));
    while let Some((subtree, rank)) = pending.pop() {
        let at = |inner| axis::join(&subtree, &Axis::small(inner));
        let (entry, left, right) = nodes[rank];
        match (left, right) {
            (None, None) => {}
            (Some(only), None) | (None, Some(only)) => pending.push((at(3), only)),
            (Some(left), Some(right)) => pending.extend([(at(7), right), (at(6), left)]),
        }
        placed.push((at(if left.or(right).is_some() { 2 } else { 1 }), rank, entry));
    }
    placed
}
