//! Runes to core forms.
//!
//! Most runes are abbreviations. Expansion rewrites one of them, one step, and never looks at a type. The exact shape
//! of each rewriting matters: unexpanded and expanded trees both end up inside types, and so inside their mugs.

// Each rune and each spec is one arm of a match, and must be exactly one.
#![deny(unreachable_patterns)]

mod build;
mod markup;
mod mold;
mod names;
mod normalizer;
mod rune;
pub(crate) mod sanity;
mod skin;
mod tape;

use rustc_hash::FxHashMap;

pub(crate) use names::{hoon_name, spec_name, to_wing};
pub(crate) use rune::argument_wing;

use crate::aura::Dialect;
use crate::intern::{BYTES_PER_VALUE, SideTable};
use crate::limits::{Budget, Limit};
use crate::noun::Term;
use crate::noun::axis::Axis;
use crate::syntax::ast::{Hoon, HoonKind, Spec};

/// The version of the language. Versions count down.
pub(crate) const HOON_VERSION: u32 = 136;
const FUEL_PER_NODE: u64 = 64;

/// Why an expression has no expansion.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ExpandError {
    /// A fault that the parser left in the tree, such as a duplicate arm.
    #[error("{}", String::from_utf8_lossy(.0))]
    Reported(Vec<u8>),
    #[error("there is no recursion point named {}", .0.to_text())]
    UnknownLoop(Term),
    #[error(";~ has nothing to compose")]
    NothingToCompose,
    #[error("!? excludes Hoon {HOON_VERSION}")]
    WrongVersion,
    #[error(transparent)]
    Limit(#[from] Limit),
}

type Result<T> = std::result::Result<T, ExpandError>;

/// Expansions already made. A union expands each of its cases twice, so nested unions need this to stay polynomial.
#[derive(Default)]
pub struct Expansions {
    pub(crate) dialect: Dialect,
    lowered: SideTable<HoonKind, Hoon>,
    /// The examples of specs, and their normalizers by the axis of the input.
    of_specs: FxHashMap<(Spec, mold::MoldHome, Option<Axis>), Hoon>,
}

impl Expansions {
    pub(crate) fn new(dialect: Dialect) -> Expansions {
        Expansions { dialect, ..Expansions::default() }
    }

    pub(crate) fn entry_count(&self) -> usize {
        self.lowered.len() + self.of_specs.len()
    }
}

pub struct Expander<'a> {
    known: &'a mut Expansions,
    budget: &'a Budget,
}

impl<'a> Expander<'a> {
    pub fn new(known: &'a mut Expansions, budget: &'a Budget) -> Expander<'a> {
        Expander { known, budget }
    }

    /// [`Expander::expand`], repeated until it reaches something that the compiler has its own rule for. Gives nothing
    /// for what the compiler never expands.
    #[inline]
    pub fn lower(&mut self, hoon: &Hoon) -> Result<Option<Hoon>> {
        if rune::is_never_lowered(hoon) {
            return Ok(None);
        }
        match self.known.lowered.get(hoon) {
            Some(known) => Ok(Some(known.clone())),
            None => self.lower_anew(hoon).map(Some),
        }
    }

    fn lower_anew(&mut self, hoon: &Hoon) -> Result<Hoon> {
        let mut lowered = hoon.clone();
        while let Some(expanded) = self.expand(&lowered)? {
            lowered = expanded;
            if rune::ends_lowering(&lowered) {
                break;
            }
        }
        self.known.lowered.insert(hoon, lowered.clone());
        Ok(lowered)
    }

    /// An expression with the type of a spec and its default value (`+example`).
    pub(crate) fn example(&mut self, spec: &Spec) -> Result<Hoon> {
        self.example_in(spec, &mold::SpecContext::default())
    }

    /// Pays in advance for nodes that can far outnumber those of the source.
    fn pay_for_nodes(&self, count: usize) -> Result<()> {
        self.budget.check_memory(count.saturating_mul(BYTES_PER_VALUE))?;
        Ok(self.budget.spend(FUEL_PER_NODE.saturating_mul(count as u64))?)
    }

    fn descend<T>(&mut self, body: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let budget = self.budget;
        budget.spend(FUEL_PER_NODE)?;
        budget.descend(|| body(self))
    }
}

/// The axis that is this many tails down.
#[inline]
pub(crate) fn tails(count: usize) -> Axis {
    let (whole_words, top) = ((count + 1) / 64, (1 << ((count + 1) % 64)) - 1);
    if whole_words == 0 { top.into() } else { Axis::from_words(&[vec![u64::MAX; whole_words], vec![top]].concat()) }
}
