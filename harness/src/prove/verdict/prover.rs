//! The prover: it loads files of claims, judges them, and keeps the library's claims as lemmas for all.

use std::cell::OnceCell;
use std::rc::Rc;
use std::time::Duration;

use anyhow::{Context as _, Result};

use super::judgement::judge;
use super::proof::prove;
use crate::implementation::engine::Setup;
use crate::prove::execution::Workspace;
use crate::prove::induction::{ClaimProof, Dossier, LemmaSource, LoadedFile, NoProof};
use crate::prove::reading::{ClaimFile, Preamble, Statement, built_in};
use crate::prove::solver::Solvers;
use crate::report::Outcome;

/// The built-in file whose claims are lemmas for every other.
const LIBRARY_CLAIMS: &str = "library";
/// A prover that has made more terms than this starts afresh with its next claim.
const MAX_TERMS: usize = 500_000;

/// It belongs to one thread.
pub struct Prover {
    setup: Setup,
    pub(crate) workspace: Workspace,
    library_claims: OnceCell<Option<Rc<LoadedFile>>>,
}

impl Prover {
    pub fn new(setup: &Setup, solvers: Solvers, timeout: Duration) -> Result<Prover> {
        let workspace = Workspace::new(setup, solvers, timeout)?;
        Ok(Prover { setup: setup.clone(), workspace, library_claims: OnceCell::new() })
    }

    /// Judges the claims of a file whose names are wanted. An error means that the file is unusable.
    pub fn check(&mut self, source: &ClaimFile, is_wanted: impl Fn(&str) -> bool) -> Result<Vec<Outcome>> {
        let (mut file, mut outcomes) = (self.load(source)?, Vec::new());
        for index in 0..file.dossiers.len() {
            if self.is_full() {
                file = self.load(source)?;
            }
            let dossier = &file.dossiers[index];
            let Statement { name, expected, .. } = &dossier.claim.statement;
            let name = format!("{}/{name}", source.name);
            if is_wanted(&name) {
                let outcome = || judge(&self.workspace, self, &file, dossier).outcome(name, &source.name, *expected);
                outcomes.push(Outcome::measured(outcome));
            }
        }
        Ok(outcomes)
    }

    fn is_full(&self) -> bool {
        self.workspace.terms.count() > MAX_TERMS
    }

    /// Files that were loaded before must not be used after this, since their terms may be gone.
    pub(crate) fn load(&mut self, source: &ClaimFile) -> Result<Rc<LoadedFile>> {
        if self.is_full() {
            *self = Prover::new(&self.setup, self.workspace.session.solvers.clone(), self.workspace.timeout)?;
        }
        match self.library_file() {
            Some(library) if library.preamble.source.text == source.text => Ok(library.clone()),
            _ => self.compile(source),
        }
    }

    fn compile(&self, source: &ClaimFile) -> Result<Rc<LoadedFile>> {
        let compiled = Preamble::compile(source, &self.workspace.library, &self.workspace.engine.interpreter);
        let (preamble, claims) = compiled.with_context(|| format!("cannot use {}", source.path))?;
        Ok(LoadedFile::new(preamble, claims).into())
    }

    fn library_file(&self) -> Option<&Rc<LoadedFile>> {
        let compile = || self.compile(built_in().iter().find(|file| file.name == LIBRARY_CLAIMS)?).ok();
        self.library_claims.get_or_init(compile).as_ref()
    }
}

impl LemmaSource for Prover {
    fn library_claims(&self) -> Option<&LoadedFile> {
        self.library_file().map(Rc::as_ref)
    }

    fn proof(&self, file: &LoadedFile, dossier: &Dossier) -> Result<Rc<ClaimProof>, NoProof> {
        prove(&self.workspace, self, file, dossier)
    }
}
