//! What a core's type knows about its code.

use super::layout::ArmSlot;
use super::{BatteryLayout, Type, Wetness};
use crate::cell;
use crate::intern::{Anchor, Intern, Interned};
use crate::noun::axis::Axis;
use crate::noun::{Noun, Term};
use crate::syntax::ast::{Chapters, Hoon, TermMap};
use crate::syntax::noun_form::{Decoder, NounForm, tag_mug, tuple_mug};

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

// In real Hoon a pending battery holds the gate that `+laze` makes, and that gate closes over the compiler itself. Its
// mug orders any union that mentions the core, and so decides the order of compiled tests. The gate is this noun:
//
//     [RESOLVER_CODE axis arms %hemp-141 GENERATOR_CODE sample TYPE_ENGINE_CODE subject state COMPILER_CORE]
//
// The four parts in capitals are the same for every core: they are pieces of hoon.hoon, compiled. The mug of a cell
// depends only on the mugs of its halves, so any noun with the same mug can stand in for each piece, and an atom does.
//
// To derive one, compile hoon.hoon at the path /sys/hoon/hoon, as a ship has it, since its spots hold the path. Take the
// mug of the piece, and try atoms of four bytes until one has that mug. Some atom nearly always does, since MurmurHash3
// is one-to-one on four bytes. `the_stand_ins_have_the_mugs_of_the_real_compiler` in tests/kernel_text checks all four.

/// The battery of that gate.
const RESOLVER_CODE: u64 = 2_286_832_937;
/// The battery of the gate `+laze`.
const GENERATOR_CODE: u64 = 1_492_634_657;
/// The battery of the core `+ut`.
const TYPE_ENGINE_CODE: u64 = 3_867_883_395;
/// The whole core that `+ut` is an arm of, with the layers of the library below it.
const COMPILER_CORE: u64 = 3_544_441_879;

impl PendingCore {
    fn arms_by_axis(&self) -> TermMap<Hoon> {
        let entry = |arm: &ArmSlot| (arm.axis.clone(), arm.body(&self.chapters).clone());
        match self.chapters.only_arm() {
            Some((_, body)) => TermMap::single(Axis::ONE, body.clone()),
            None => BatteryLayout::of(&self.chapters).arms().map(entry).collect(),
        }
    }

    /// The settings of `+ut`, and the core that it is an arm of.
    fn state(&self) -> Noun {
        cell![cell![0, self.open_wet_calls as u64, Noun::loobean(self.checking)], COMPILER_CORE]
    }
}

/// The context of the gate in a pending battery (`+laze`).
impl NounForm for PendingCore {
    fn to_noun(&self) -> Noun {
        let arms = self.arms_by_axis().to_noun();
        let engine = cell![TYPE_ENGINE_CODE, self.subject.noun(), self.state()];
        let sample = cell![self.name.to_noun(), self.wetness.to_noun(), self.chapters.noun()];
        cell![arms, "hemp-141", GENERATOR_CODE, sample, engine]
    }

    fn noun_mug(&self) -> u32 {
        let [checking, open_calls] = [self.checking.noun_mug(), Noun::mug_of_word(self.open_wet_calls as u64)];
        tuple_mug(&[
            self.arms_by_axis().noun_mug(),
            const { tag_mug("hemp-141") },
            const { Noun::mug_of_word(GENERATOR_CODE) },
            tuple_mug(&[self.name.noun_mug(), self.wetness.noun_mug(), self.chapters.noun_mug()]),
            const { Noun::mug_of_word(TYPE_ENGINE_CODE) },
            self.subject.noun_mug(),
            tuple_mug(&[Noun::MUG_OF_ZERO, open_calls, checking]),
            const { Noun::mug_of_word(COMPILER_CORE) },
        ])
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

    fn noun_mug(&self) -> u32 {
        const ZERO: u32 = Noun::MUG_OF_ZERO;
        const FULL: u32 = tag_mug("full");
        const LAZY: [u32; 3] = [tag_mug("lazy"), Noun::mug_of_word(1), Noun::mug_of_word(RESOLVER_CODE)];
        match self {
            Battery::Compiled(code) => tuple_mug(&[const { Noun::mug_of_cell(FULL, ZERO) }, code.mug()]),
            Battery::Unknown => tuple_mug(&[tuple_mug(&[FULL, ZERO, ZERO, ZERO]), ZERO]),
            Battery::Pending(PendingBattery { core, requested }) => {
                tuple_mug(&[tuple_mug(&[LAZY[0], LAZY[1], LAZY[2], requested.mug(), core.noun_mug()]), ZERO])
            }
            Battery::Foreign(noun) => noun.mug(),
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

impl Intern for PendingCore {
    fn newest_part(&self) -> Option<&Anchor> {
        Some(self.subject.anchor().or_newer(self.chapters.anchor()))
    }
}
