//! What a core's type knows about its code, and where each arm sits in it.

use rustc_hash::FxHashMap;

use super::{Type, Wetness};
use crate::cell;
use crate::intern::{Intern, Interned};
use crate::noun::axis::{self, Axis};
use crate::noun::{Noun, Term, treap};
use crate::syntax::ast::{Chapters, Hoon, TermMap};
use crate::syntax::noun_form::{Decoder, NounForm};

/// The code of a core, as far as it is known at compile time. Constant folding runs it (`$seminoun`).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Battery {
    Compiled(Noun),
    /// The core's type was inferred without compiling it.
    Unknown,
    /// The core is being compiled, and folding may ask for one arm at a time.
    Pending(PendingBattery),
    /// Any other partial noun, from a type made elsewhere. Nothing is assumed about it.
    Foreign(Noun),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct PendingBattery {
    pub(crate) core: Interned<PendingCore>,
    /// The arm that folding asked for, or 0 in the core's own compilation. It shows only in mugs.
    pub(crate) requested: Axis,
}

/// Everything needed to compile the arms of a core.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct PendingCore {
    pub(crate) subject: Type,
    pub(crate) name: Option<Term>,
    pub(crate) wetness: Wetness,
    pub(crate) chapters: Chapters,
    pub(crate) checking: bool,
    /// Real Hoon keeps the open wet calls here, so a wet arm that calls itself from an inner core never meets the same
    /// subject twice. Their number has that effect too.
    pub(crate) open_wet_calls: usize,
}

// In real Hoon a pending battery holds a gate that closes over the compiler itself. Its mug orders any union that
// mentions the core, and so decides the order of compiled tests. A mug depends only on the mugs of a noun's halves, so
// each of the four pieces of compiler code in that gate is replaced here by an atom with the same mug.
// They are those of hoon.hoon compiled at the path /sys/hoon/hoon, as a ship has it.
const RESOLVER_CODE: u64 = 2_286_832_937;
const GENERATOR_CODE: u64 = 1_492_634_657;
const TYPE_ENGINE_CODE: u64 = 3_867_883_395;
const COMPILER_CORE: u64 = 3_544_441_879;

/// The context of the gate in a pending battery (`+laze`).
impl NounForm for PendingCore {
    fn to_noun(&self) -> Noun {
        let layout = Layout::of(&self.chapters);
        let arms = treap::map(layout.arms().map(|arm| ((&arm.axis).into(), arm.hoon.to_noun())));
        let state = cell![0, self.open_wet_calls as u64, Noun::loobean(self.checking)];
        let engine = cell![TYPE_ENGINE_CODE, self.subject.noun(), state, COMPILER_CORE];
        let sample = cell![self.name.to_noun(), self.wetness.to_noun(), self.chapters.noun()];
        cell![arms, "hemp-141", GENERATOR_CODE, sample, engine]
    }

    fn decode(_: &Noun, _: &mut Decoder) -> Option<PendingCore> {
        None
    }
}

impl NounForm for Battery {
    fn to_noun(&self) -> Noun {
        match self {
            Battery::Compiled(code) => cell![cell!["full", 0], code],
            Battery::Unknown => cell![cell!["full", 0, 0, 0], 0],
            Battery::Pending(pending) => {
                cell![cell!["lazy", 1, RESOLVER_CODE, &pending.requested, pending.core.noun()], 0]
            }
            Battery::Foreign(noun) => noun.clone(),
        }
    }

    fn decode(noun: &Noun, _: &mut Decoder) -> Option<Battery> {
        let (mask, data) = noun.as_cell()?;
        let (tag, blocks) = mask.as_cell()?;
        Some(if tag.is_text("full") && blocks.is_zero() {
            Battery::Compiled(data.clone())
        } else if *noun == Battery::Unknown.to_noun() {
            Battery::Unknown
        } else {
            Battery::Foreign(noun.clone())
        })
    }
}

/// A battery is the treap of its chapters, each the treap of its arms, with empty subtrees left out.
pub(crate) struct Layout {
    /// In the order of compilation and of search: a node, its left subtree, its right.
    pub(crate) chapters: Vec<ChapterSlot>,
    by_name: FxHashMap<Term, (usize, usize)>,
}

pub(crate) struct ChapterSlot {
    pub(crate) name: Term,
    pub(crate) arms: Vec<ArmSlot>,
}

pub(crate) struct ArmSlot {
    pub(crate) name: Term,
    /// Within the battery.
    pub(crate) axis: Axis,
    pub(crate) hoon: Hoon,
    /// The rank of its chapter, and its own in that chapter.
    postorder: (usize, usize),
}

impl Layout {
    pub(crate) fn of(chapters: &Chapters) -> Layout {
        let chapters: Vec<ChapterSlot> = (placed(chapters).into_iter())
            .map(|(outer, chapter_rank, (name, chapter))| {
                let arms = placed(&chapter.arms).into_iter().map(|(inner, rank, (name, hoon))| ArmSlot {
                    name: name.clone(),
                    axis: axis::join(&outer, &inner),
                    hoon: hoon.clone(),
                    postorder: (chapter_rank, rank),
                });
                ChapterSlot { name: name.clone(), arms: arms.collect() }
            })
            .collect();
        let mut by_name = FxHashMap::default();
        for (chapter_index, chapter) in chapters.iter().enumerate() {
            for (arm_index, arm) in chapter.arms.iter().enumerate() {
                by_name.entry(arm.name.clone()).or_insert((chapter_index, arm_index));
            }
        }
        Layout { chapters, by_name }
    }

    pub(crate) fn arms(&self) -> impl Iterator<Item = &ArmSlot> {
        self.chapters.iter().flat_map(|chapter| &chapter.arms)
    }

    /// The arms in postorder, as nesting compares them.
    pub(crate) fn arms_children_first(&self) -> impl Iterator<Item = &ArmSlot> {
        let mut arms: Vec<&ArmSlot> = self.arms().collect();
        arms.sort_by_key(|arm| arm.postorder);
        arms.into_iter()
    }

    /// `+loot`
    pub(crate) fn arm(&self, name: &Term) -> Option<&ArmSlot> {
        self.by_name.get(name).map(|(chapter, arm)| &self.chapters[*chapter].arms[*arm])
    }
}

/// The entries of a map in preorder, each with its axis in a battery and its rank in postorder.
fn placed<V>(map: &TermMap<V>) -> Vec<(Axis, usize, &(Term, V))> {
    // The fold finishes a left subtree, then the right one, then their parent.
    let mut finished = 0;
    let tree = map.fold_tree(|entry, left: Option<Vec<(Axis, usize, _)>>, right| {
        finished += 1;
        let (own, subtrees) = match (left, right) {
            (None, None) => (1, vec![]),
            (Some(only), None) | (None, Some(only)) => (2, vec![(3, only)]),
            (Some(left), Some(right)) => (2, vec![(6, left), (7, right)]),
        };
        let below = subtrees.into_iter().flat_map(|(root, entries)| {
            entries.into_iter().map(move |(inner, rank, entry)| (axis::join(&Axis::small(root), &inner), rank, entry))
        });
        std::iter::once((Axis::small(own), finished, entry)).chain(below).collect()
    });
    tree.unwrap_or_default()
}

impl Intern for PendingCore {}
