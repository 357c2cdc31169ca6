//! Finds the gates that are named by a wing, such as `puck:ed:crypto`, by running each arm along it.
//!
//! Zuse computes constants into the contexts of its gates. Only by running it is the whole context known, and a jet then
//! answers for no gate whose context differs.

use rustc_hash::FxHashSet;

use super::outline::{DefinitionId, Outline};
use super::source::{self, node};
use crate::limits::Budget;
use crate::nock::{LibraryArm, Machine};
use crate::noun::Noun;

/// Many times what the costliest arm takes, which is `+ed`.
const FUEL_PER_ARM: u64 = 2_000_000;

pub(super) struct Wings<'a> {
    whole: FxHashSet<&'a str>,
    /// Those, and the wings of the cores on the way to them.
    tails: FxHashSet<&'a str>,
}

impl<'a> Wings<'a> {
    pub(super) fn among(names: impl Iterator<Item = &'a str>) -> Wings<'a> {
        let whole: FxHashSet<_> = names.filter(|name| name.contains(':')).collect();
        let tails = |wing: &&'a str| std::iter::successors(Some(*wing), |wing| Some(wing.split_once(':')?.1));
        Wings { tails: whole.iter().flat_map(tails).collect(), whole }
    }

    pub(super) fn pass_through(&self, wing: &str) -> bool {
        self.tails.contains(wing)
    }
}

pub(super) struct WingFollower<'a> {
    pub(super) wings: &'a Wings<'a>,
    pub(super) outline: &'a Outline<'a>,
    pub(super) machine: &'a Machine,
    pub(super) budget: &'a Budget,
}

impl WingFollower<'_> {
    /// The gates at and beneath the arm that `wing` names, which has this formula in this core.
    pub(super) fn gates(
        &self,
        wing: &str,
        id: DefinitionId,
        core: &Noun,
        formula: &Noun,
    ) -> Vec<(LibraryArm, DefinitionId)> {
        let Ok(product) = self.machine.run(core.clone(), formula, &self.budget.apart(FUEL_PER_ARM)) else {
            return Vec::new();
        };
        if self.wings.whole.contains(wing) {
            return LibraryArm::of_gate(wing, &product).map(|arm| (arm, id)).into_iter().collect();
        }
        let arms = outermost_core(self.outline.body(id)).map(source::arms).unwrap_or_default();
        let follow = |arm: source::Arm| {
            let wing = Some(format!("{}:{wing}", arm.name.as_atom()?.to_text()))
                .filter(|wing| self.wings.pass_through(wing))?;
            Some(self.gates(&wing, self.outline.nested(id, &arm)?, &product, product.head()?.at_axis(&arm.axis)?))
        };
        arms.into_iter().filter_map(follow).flatten().collect()
    }
}

/// The chapters of the core that a hoon is sure to give.
fn outermost_core(mut hoon: &Noun) -> Option<&Noun> {
    loop {
        let bare = source::bare(hoon);
        let (tag, rest) = node(bare)?;
        hoon = match &tag {
            b"brcn" => return rest.tail(),
            b"sgfs" | b"sgcn" => source::fast_hint(bare)?.1,
            b"ktwt" => rest,
            b"tsgr" | b"tsls" | b"tscm" => rest.tail()?,
            b"tsgl" => rest.head()?,
            _ => return None,
        };
    }
}
