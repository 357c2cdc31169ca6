//! What a run leaves behind it, besides its product.

use std::rc::Rc;

use hoon_interp::noun::Noun;
use hoon_interp::types::Type;

use crate::prove::reading::Site;
use crate::prove::symbolic::Term;

/// Something that a run leaves to be proved or reported.
pub enum Event {
    /// `violation` must be impossible, or else `fault` may be so.
    Obligation {
        violation: Term,
        fault: String,
    },
    /// The runs that were not followed.
    Abandoned {
        reached: Term,
        why: String,
        /// The code that was under way, outermost first.
        calls: Vec<Noun>,
    },
    Step(Step),
    /// What follows is within a turn of a loop, which began with these unknown parts in its subject.
    Turn(Vec<(Type, Term)>),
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
pub struct Step {
    /// Steps with the same identity have the same `before`, and need the same measure.
    pub identity: usize,
    pub site: Rc<Site>,
    pub reached: Term,
    pub before: Term,
    pub after: Term,
}
