//! The ways in which running Nock on unknowns can end without a product.

use hoon_interp::limits::Limit;
use hoon_interp::noun::Noun;

use crate::prove::symbolic::{NounPattern, SymbolicTerm};

pub enum Halt {
    /// No run goes on from here: it has crashed, or it is accounted for elsewhere. This says that there is nothing more
    /// to prove, so it must never stand for a failure of the prover.
    Dead,
    /// The call at this depth must be made again in another way.
    Again { frame: usize, change: Revision },
    /// The call that was looked for.
    Found { subject: SymbolicTerm, formula: SymbolicTerm },
    /// There will be no proof, for this reason.
    Stuck(String),
    /// There will be no proof, for want of this. `calls` is the code that was under way, innermost first.
    Exhausted { wanting: Resource, calls: Vec<Noun> },
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Resource {
    Steps,
    Time,
}

pub enum Revision {
    /// It turned out to be a loop.
    Induct,
    /// More of its subject changes.
    Widen(NounPattern),
    /// It goes on working after it has called itself.
    Summarise,
}

pub type Flow<T> = Result<T, Halt>;

impl From<Limit> for Halt {
    fn from(_: Limit) -> Halt {
        Halt::Exhausted { wanting: Resource::Steps, calls: Vec::new() }
    }
}
