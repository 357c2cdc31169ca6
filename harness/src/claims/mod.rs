//! Claims: what a program gives for every input, proved of its compiled Nock.
//!
//! | Stage | Modules |
//! |---|---|
//! | Reading | `discover`, `statement`, `claim`, `sites` |
//! | Symbolic nouns | `term`, `shape`, `pattern` |
//! | Running Nock on them | `execute`, with `arithmetic`, `helper`, `calls`, `lemma` and `induction` for calls |
//! | Deciding | `facts`, `smt`, `solver`, `termination`, `proof` |
//! | Judging | `trial`, `verdict` |
//!
//! Invariants:
//! - Nothing that a claim says is assumed but the types of its inputs and its requires.
//! - Whatever cannot be followed or decided is "unknown", and a counterexample counts only once it has been run.

mod arithmetic;
mod calls;
mod claim;
mod context;
mod discover;
mod example;
mod execute;
mod facts;
mod helper;
mod induction;
mod lemma;
mod pattern;
mod proof;
mod shape;
mod sites;
mod smt;
mod solver;
mod statement;
mod term;
mod termination;
#[cfg(test)]
mod tests;
mod trial;
mod verdict;

use std::cell::{Cell, OnceCell, RefCell};
use std::rc::Rc;
use std::time::Duration;

use anyhow::{Context, Result};
use hoon_interp::nock::{JetMode, Machine, Options};
use hoon_interp::session::Vase;

use claim::File;
pub use discover::{ClaimFile, built_in, discover};
pub use solver::{Choice, Solvers};
pub(crate) use trial::Inputs;

use crate::engine::{Engine, Setup};
use crate::protocol::Subject;
use crate::report::Outcome;

/// The built-in file whose claims are lemmas for every other.
const LIBRARY_CLAIMS: &str = "library";
/// A prover that has made more terms than this starts afresh with its next claim.
const MAX_TERMS: usize = 500_000;

/// It belongs to one thread.
pub struct Prover {
    setup: Setup,
    engine: Engine,
    unjetted: Machine,
    library: Vase,
    session: solver::Session,
    /// For the solver's work on one claim.
    timeout: Duration,
    /// The time that finished proofs took, which [`Prover::now`] leaves out.
    time_in_proofs: Cell<Duration>,
    terms: term::Terms,
    shapes: shape::Shapes,
    mathematics: arithmetic::Mathematics,
    /// The code of the gate that `~&` calls.
    printer: Option<term::Term>,
    helpers: RefCell<Vec<helper::Helper>>,
    library_claims: OnceCell<Option<Rc<File>>>,
    identities: Cell<usize>,
}

impl Prover {
    pub fn new(setup: &Setup, solvers: Solvers, timeout: Duration) -> Result<Prover> {
        let (engine, terms) = (setup.engine(), term::Terms::new());
        let library = engine.subject(Subject::Library)?;
        // Such a jet could hide an edit to the kernel from every call on constants.
        engine.interpreter.machine().retire_unproven_jets();
        let printer = engine.interpreter.evaluate(&library, b"cain").ok();
        Ok(Prover {
            setup: setup.clone(),
            unjetted: Machine::new(Options { jets: JetMode::Off, ..Options::default() }),
            session: solver::Session::new(solvers),
            timeout,
            time_in_proofs: Cell::default(),
            shapes: shape::Shapes::default(),
            mathematics: arithmetic::Mathematics::of(&library, setup.has_kernel(), &engine.interpreter, &terms)?,
            printer: printer.map(|gate| terms.head(terms.constant(gate.value))),
            helpers: RefCell::default(),
            library_claims: OnceCell::new(),
            identities: Cell::default(),
            engine,
            library,
            terms,
        })
    }

    /// Judges the claims of a file whose names are wanted. An error means that the file is unusable.
    pub fn check(&mut self, source: &ClaimFile, is_wanted: impl Fn(&str) -> bool) -> Result<Vec<Outcome>> {
        let (mut file, mut outcomes) = (self.load(source)?, Vec::new());
        for index in 0..file.claims.len() {
            if self.is_full() {
                file = self.load(source)?;
            }
            let claim = &file.claims[index];
            let name = format!("{}/{}", source.name, claim.statement.name);
            if is_wanted(&name) {
                let expected = claim.statement.expected;
                outcomes.push(Outcome::measured(|| self.judge(&file, claim).outcome(name, &source.name, expected)));
            }
        }
        Ok(outcomes)
    }

    fn is_full(&self) -> bool {
        self.terms.count() > MAX_TERMS
    }

    /// Files that were loaded before must not be used after this, since their terms may be gone.
    pub(crate) fn load(&mut self, source: &ClaimFile) -> Result<Rc<File>> {
        if self.is_full() {
            *self = Prover::new(&self.setup, self.session.solvers.clone(), self.timeout)?;
        }
        match self.library_claims() {
            Some(library) if library.source.text == source.text => Ok(library.clone()),
            _ => self.compile(source),
        }
    }

    fn compile(&self, source: &ClaimFile) -> Result<Rc<File>> {
        let file = File::compile(source, &self.library, &self.engine.interpreter);
        file.map(Rc::new).with_context(|| format!("cannot use {}", source.path))
    }

    /// Nothing for a kernel that lacks the gates that they speak of.
    fn library_claims(&self) -> Option<&Rc<File>> {
        let compile = || self.compile(built_in().iter().find(|file| file.name == LIBRARY_CLAIMS)?).ok();
        self.library_claims.get_or_init(compile).as_ref()
    }

    /// A number above 0 that has not been given before.
    fn next_identity(&self) -> usize {
        self.identities.set(self.identities.get() + 1);
        self.identities.get()
    }
}
