//! From trials and proofs to what is said of a claim.

use std::fmt;
use std::rc::Rc;

use super::trial::{InputResult, InputTally};
use crate::prove::execution::{ClaimContext, Workspace};
use crate::prove::induction::{ClaimProof, Dossier, LemmaSource, LoadedFile, NoProof, ProofProgress};
use crate::prove::reading::ExpectedVerdict;
use crate::prove::solver::SolverAnswer;
use crate::report::{FailedCheck, Outcome};

/// How many inputs are drawn before a proof is tried, and where testing is all that there is.
const FEW_INPUTS: usize = 60;
const MANY_INPUTS: usize = 1_000;

pub enum ClaimVerdict {
    Proved(Rc<ClaimProof>),
    Refuted(String),
    Unknown(String),
    /// There is no solver, and the claim held on this many inputs.
    Tested(usize),
}

pub fn judge(workspace: &Workspace, lemmas: &dyn LemmaSource, file: &LoadedFile, dossier: &Dossier) -> ClaimVerdict {
    let (preamble, claim, timeout) = (&file.preamble, &dossier.claim, workspace.timeout);
    let test = |count| workspace.within(preamble, claim, timeout, |context| context.test(count));
    let refuted = |counterexample: String| {
        dossier.progress.replace(ProofProgress::Done(Err(NoProof::Refuted(counterexample.clone()))));
        ClaimVerdict::Refuted(counterexample)
    };
    let has_solver = !workspace.session.solvers.is_empty();
    let tally = match test(if has_solver { FEW_INPUTS } else { MANY_INPUTS }) {
        Ok(tally) if has_solver => tally,
        Ok(tally) => return ClaimVerdict::Tested(tally.held),
        Err(counterexample) => return refuted(counterexample),
    };
    match lemmas.proof(file, dossier) {
        Ok(proof) => workspace.within(preamble, claim, timeout, |it| it.unless_vacuous(dossier, proof, tally)),
        Err(NoProof::Refuted(counterexample)) => ClaimVerdict::Refuted(counterexample),
        Err(NoProof::Unknown(reason)) => test(MANY_INPUTS).map_or_else(refuted, |tally| {
            ClaimVerdict::Unknown(format!(
                "{reason}\nNo counterexample was found: the claim held on {}.",
                inputs(tally.held)
            ))
        }),
    }
}

impl ClaimContext<'_> {
    /// A proof counts only if some input meets the requires and gives a product.
    fn unless_vacuous(&self, dossier: &Dossier, proof: Rc<ClaimProof>, mut tally: InputTally) -> ClaimVerdict {
        if tally.held == 0 {
            let question = dossier.calls(*self).and_then(|calls| Ok((self.admits(calls.inputs)?, calls.inputs)));
            let trial = match question.map(|(admits, inputs)| self.oracle().ask(admits, inputs)) {
                Ok(SolverAnswer::Impossible) => {
                    return ClaimVerdict::Unknown("no input meets the requires, so it says nothing".into());
                }
                Ok(SolverAnswer::Possible(Some(input))) => self.try_input(&input),
                _ => InputResult::Excluded,
            };
            match trial {
                InputResult::Broken(counterexample) => return ClaimVerdict::Refuted(counterexample),
                InputResult::Held => tally.held += 1,
                InputResult::Unfinished => tally.unfinished += 1,
                InputResult::Excluded | InputResult::Undecided => match self.test(MANY_INPUTS) {
                    Ok(more) => tally = more,
                    Err(counterexample) => return ClaimVerdict::Refuted(counterexample),
                },
            }
        }
        match (tally.held, tally.unfinished, &proof.endless) {
            (0, 0, _) => {
                ClaimVerdict::Unknown("no input was found that meets the requires, so it may say nothing".into())
            }
            (0, _, Some(_)) => {
                ClaimVerdict::Unknown("the program was not seen to end on any input, so it may say nothing".into())
            }
            _ => ClaimVerdict::Proved(proof),
        }
    }
}

fn inputs(count: usize) -> String {
    format!("{count} input{}", if count == 1 { "" } else { "s" })
}

impl fmt::Display for ClaimVerdict {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            ClaimVerdict::Proved(proof) => {
                match &proof.endless {
                    None => write!(formatter, "proved; termination shown")?,
                    Some(why) => write!(formatter, "proved if it ends; termination not shown: {why}")?,
                }
                if !proof.lemmas.is_empty() {
                    write!(formatter, "; by {}", Vec::from_iter(proof.lemmas.iter().cloned()).join(", "))?;
                }
                if proof.uses_jets { write!(formatter, "; jets ran a call on constants") } else { Ok(()) }
            }
            ClaimVerdict::Refuted(counterexample) => write!(formatter, "refuted: {counterexample}"),
            ClaimVerdict::Unknown(reason) => write!(formatter, "unknown: {reason}"),
            ClaimVerdict::Tested(0) => {
                write!(formatter, "not tested, not proved: no generated input met the requires and ended")
            }
            ClaimVerdict::Tested(count) => write!(formatter, "tested, not proved: it held on {}", inputs(*count)),
        }
    }
}

impl ClaimVerdict {
    pub fn outcome(&self, name: String, area: &str, expected: Option<ExpectedVerdict>) -> Outcome {
        let result = match (self, expected) {
            (ClaimVerdict::Tested(_), _) => return Outcome::skipped(name, area, self),
            (ClaimVerdict::Proved(_), None) => Ok(self.to_string()),
            (ClaimVerdict::Refuted(_), Some(ExpectedVerdict::Refuted))
            | (ClaimVerdict::Unknown(_), Some(ExpectedVerdict::Unknown)) => {
                Ok(self.to_string().replacen(':', ", as expected:", 1))
            }
            (_, None) => Err(self.to_string()),
            (_, Some(ExpectedVerdict::Refuted)) => Err(format!("{self}\nIt was expected to be refuted.")),
            (_, Some(ExpectedVerdict::Unknown)) => Err(format!("{self}\nIt was expected to be unknown.")),
        };
        match result {
            Ok(message) => Outcome { message: Some(message), ..Outcome::new(name, area, Ok(())) },
            Err(message) => Outcome::new(name, area, Err(FailedCheck::new(message))),
        }
    }
}
