//! What a run leaves behind it, besides its product.

use std::rc::Rc;

use hoon_interp::noun::Noun;
use hoon_interp::types::Type;

use crate::prove::reading::SourceSite;
use crate::prove::symbolic::SymbolicTerm;

/// Something that a run leaves to be proved or reported.
pub enum ProofEvent {
    /// `violation` must be impossible, or else `fault` may be so.
    Obligation {
        violation: SymbolicTerm,
        fault: String,
    },
    /// The runs that were not followed.
    Abandoned {
        reached: SymbolicTerm,
        why: String,
        /// The code that was under way, outermost first.
        calls: Vec<Noun>,
    },
    Step(LoopStep),
    /// What follows is within a turn of a loop, which began with these unknown parts in its subject.
    Turn(Vec<(Type, SymbolicTerm)>),
    Lemma {
        name: String,
        terminates: bool,
        /// Whether it is from the same file, and not from the library.
        is_neighbour: bool,
    },
    /// The claim was assumed of a call within its own.
    Hypothesis,
    /// The loop clauses with this index found their loop.
    Annotated(usize),
    Jets,
    /// What may help if the proof fails.
    Advice(String),
}

/// A call of a loop from within itself.
pub struct LoopStep {
    /// Steps with the same identity have the same `before`, and need the same measure.
    pub identity: usize,
    pub site: Rc<SourceSite>,
    pub reached: SymbolicTerm,
    pub before: SymbolicTerm,
    pub after: SymbolicTerm,
}
