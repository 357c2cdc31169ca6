//! From trials and proofs to what is said of a claim.

use std::fmt;
use std::rc::Rc;

use super::trial::{Tally, Trial};
use crate::prove::execution::{Context, Workspace};
use crate::prove::induction::{Dossier, LemmaSource, LoadedFile, Progress, Proof, Unproved};
use crate::prove::reading::Expected;
use crate::prove::solver::Answer;
use crate::report::{Failure, Outcome};

/// How many inputs are drawn before a proof is tried, and where testing is all that there is.
const FEW_INPUTS: usize = 60;
const MANY_INPUTS: usize = 1_000;

pub enum Verdict {
    Proved(Rc<Proof>),
    Refuted(String),
    Unknown(String),
    /// There is no solver, and the claim held on this many inputs.
    Tested(usize),
}

pub fn judge(workspace: &Workspace, lemmas: &dyn LemmaSource, file: &LoadedFile, dossier: &Dossier) -> Verdict {
    let (preamble, claim, timeout) = (&file.preamble, &dossier.claim, workspace.timeout);
    let test = |count| workspace.within(preamble, claim, timeout, |context| context.test(count));
    let refuted = |counterexample: String| {
        dossier.progress.replace(Progress::Done(Err(Unproved::Refuted(counterexample.clone()))));
        Verdict::Refuted(counterexample)
    };
    let has_solver = !workspace.session.solvers.is_empty();
    let tally = match test(if has_solver { FEW_INPUTS } else { MANY_INPUTS }) {
        Ok(tally) if has_solver => tally,
        Ok(tally) => return Verdict::Tested(tally.held),
        Err(counterexample) => return refuted(counterexample),
    };
    match lemmas.proof(file, dossier) {
        Ok(proof) => workspace.within(preamble, claim, timeout, |it| it.unless_vacuous(dossier, proof, tally)),
        Err(Unproved::Refuted(counterexample)) => Verdict::Refuted(counterexample),
        Err(Unproved::Unknown(reason)) => test(MANY_INPUTS).map_or_else(refuted, |tally| {
            Verdict::Unknown(format!(
                "{reason}\nNo counterexample was found: the claim held on {}.",
                inputs(tally.held)
            ))
        }),
    }
}

impl Context<'_> {
    /// A proof counts only if some input meets the requires and gives a product.
    fn unless_vacuous(&self, dossier: &Dossier, proof: Rc<Proof>, mut tally: Tally) -> Verdict {
        if tally.held == 0 {
            let question = dossier.calls(*self).and_then(|calls| Ok((self.admits(calls.inputs)?, calls.inputs)));
            let trial = match question.map(|(admits, inputs)| self.oracle().ask(admits, inputs)) {
                Ok(Answer::Impossible) => {
                    return Verdict::Unknown("no input meets the requires, so it says nothing".into());
                }
                Ok(Answer::Possible(Some(input))) => self.try_input(&input),
                _ => Trial::Excluded,
            };
            match trial {
                Trial::Broken(counterexample) => return Verdict::Refuted(counterexample),
                Trial::Held => tally.held += 1,
                Trial::Unfinished => tally.unfinished += 1,
                Trial::Excluded | Trial::Undecided => match self.test(MANY_INPUTS) {
                    Ok(more) => tally = more,
                    Err(counterexample) => return Verdict::Refuted(counterexample),
                },
            }
        }
        match (tally.held, tally.unfinished, &proof.endless) {
            (0, 0, _) => Verdict::Unknown("no input was found that meets the requires, so it may say nothing".into()),
            (0, _, Some(_)) => {
                Verdict::Unknown("the program was not seen to end on any input, so it may say nothing".into())
            }
            _ => Verdict::Proved(proof),
        }
    }
}

fn inputs(count: usize) -> String {
    format!("{count} input{}", if count == 1 { "" } else { "s" })
}

impl fmt::Display for Verdict {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Verdict::Proved(proof) => {
                match &proof.endless {
                    None => write!(formatter, "proved; termination shown")?,
                    Some(why) => write!(formatter, "proved if it ends; termination not shown: {why}")?,
                }
                if !proof.lemmas.is_empty() {
                    write!(formatter, "; by {}", Vec::from_iter(proof.lemmas.iter().cloned()).join(", "))?;
                }
                if proof.uses_jets { write!(formatter, "; jets ran a call on constants") } else { Ok(()) }
            }
            Verdict::Refuted(counterexample) => write!(formatter, "refuted: {counterexample}"),
            Verdict::Unknown(reason) => write!(formatter, "unknown: {reason}"),
            Verdict::Tested(0) => {
                write!(formatter, "not tested, not proved: no generated input met the requires and ended")
            }
            Verdict::Tested(count) => write!(formatter, "tested, not proved: it held on {}", inputs(*count)),
        }
    }
}

impl Verdict {
    pub fn outcome(&self, name: String, area: &str, expected: Option<Expected>) -> Outcome {
        let result = match (self, expected) {
            (Verdict::Tested(_), _) => return Outcome::skipped(name, area, self),
            (Verdict::Proved(_), None) => Ok(self.to_string()),
            (Verdict::Refuted(_), Some(Expected::Refuted)) | (Verdict::Unknown(_), Some(Expected::Unknown)) => {
                Ok(self.to_string().replacen(':', ", as expected:", 1))
            }
            (_, None) => Err(self.to_string()),
            (_, Some(Expected::Refuted)) => Err(format!("{self}\nIt was expected to be refuted.")),
            (_, Some(Expected::Unknown)) => Err(format!("{self}\nIt was expected to be unknown.")),
        };
        match result {
            Ok(message) => Outcome { message: Some(message), ..Outcome::new(name, area, Ok(())) },
            Err(message) => Outcome::new(name, area, Err(Failure::new(message))),
        }
    }
}
