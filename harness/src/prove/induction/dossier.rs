//! Claims with what has been learnt of them, which later claims may use.

use std::cell::{OnceCell, RefCell};
use std::collections::BTreeSet;
use std::rc::Rc;

use super::calls::Calls;
use crate::prove::execution::{Context, Run, Stop};
use crate::prove::reading::{Claim, Preamble};

pub struct LoadedFile {
    pub preamble: Preamble,
    /// In the order written.
    pub dossiers: Vec<Dossier>,
}

pub struct Dossier {
    pub claim: Claim,
    calls: OnceCell<Option<Calls>>,
    pub progress: RefCell<Progress>,
}

/// That on every input that the claim admits, the program does not crash, and any product is as the claim ensures.
pub struct Proof {
    /// Why termination was not shown.
    pub endless: Option<String>,
    pub lemmas: BTreeSet<String>,
    /// Whether jets ran a call on constants.
    pub uses_jets: bool,
    pub is_product_typed: bool,
}

#[derive(Clone)]
pub enum Unproved {
    /// With a counterexample that has been run.
    Refuted(String),
    Unknown(String),
}

#[derive(Default)]
pub enum Progress {
    #[default]
    Untried,
    UnderWay,
    /// The claim is true, so no input can break it, and only its termination is still sought.
    PartlyDone,
    Done(Result<Rc<Proof>, Unproved>),
}

impl LoadedFile {
    pub fn new(preamble: Preamble, claims: Vec<Claim>) -> LoadedFile {
        let open = |claim| Dossier { claim, calls: OnceCell::new(), progress: RefCell::default() };
        LoadedFile { preamble, dossiers: claims.into_iter().map(open).collect() }
    }
}

impl Dossier {
    /// The context must be that of this claim.
    pub fn calls(&self, context: Context) -> Run<&Calls> {
        let calls = self.calls.get_or_init(|| context.find_calls()).as_ref();
        calls.ok_or_else(|| Stop::Stuck("the type of the inputs has too many parts".into()))
    }
}
