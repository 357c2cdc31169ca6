//! Claims with what has been learnt of them, which later claims may use.

use std::cell::{OnceCell, RefCell};
use std::collections::BTreeSet;
use std::rc::Rc;

use super::calls::ClaimedCalls;
use crate::prove::execution::{ClaimContext, Flow, Halt};
use crate::prove::reading::{Claim, Preamble};

pub struct LoadedFile {
    pub preamble: Preamble,
    /// In the order written.
    pub dossiers: Vec<Dossier>,
}

pub struct Dossier {
    pub claim: Claim,
    calls: OnceCell<Option<ClaimedCalls>>,
    pub progress: RefCell<ProofProgress>,
}

/// That on every input that the claim admits, the program does not crash, and any product is as the claim ensures.
pub struct ClaimProof {
    /// Why termination was not shown.
    pub endless: Option<String>,
    pub lemmas: BTreeSet<String>,
    /// Whether jets ran a call on constants.
    pub uses_jets: bool,
    pub is_product_typed: bool,
}

#[derive(Clone)]
pub enum NoProof {
    /// With a counterexample that has been run.
    Refuted(String),
    Unknown(String),
}

#[derive(Default)]
pub enum ProofProgress {
    #[default]
    Untried,
    UnderWay,
    /// The claim is true, so no input can break it, and only its termination is still sought.
    PartlyDone,
    Done(Result<Rc<ClaimProof>, NoProof>),
}

impl LoadedFile {
    pub fn new(preamble: Preamble, claims: Vec<Claim>) -> LoadedFile {
        let open = |claim| Dossier { claim, calls: OnceCell::new(), progress: RefCell::default() };
        LoadedFile { preamble, dossiers: claims.into_iter().map(open).collect() }
    }
}

impl Dossier {
    /// The context must be that of this claim.
    pub fn calls(&self, context: ClaimContext) -> Flow<&ClaimedCalls> {
        let calls = self.calls.get_or_init(|| context.find_calls()).as_ref();
        calls.ok_or_else(|| Halt::Stuck("the type of the inputs has too many parts".into()))
    }
}
