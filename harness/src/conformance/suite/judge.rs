//! Running one case and deciding whether it held.

use super::reason::Reason;
use super::{Case, Content, Expectation, HoonCase};
use crate::implementation::levels::{LACKS_LEVEL, Operation};
use crate::implementation::protocol::{Detail, Reply, Request, Status};
use crate::implementation::{Implementation, LACKS_DIALECT};
use crate::report::{FailedCheck, Outcome};

const ONLY_HOON: &str = "the implementation does not have Hoon, and this case cannot be put as Nock";

/// Whether a case held and, if so, whether any answer that it blessed was written.
type Judged = Result<anyhow::Result<()>, FailedCheck>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    Check,
    /// Write the answer where the `.output` file is missing or differs. A good case must still succeed, and a bad one
    /// fail.
    Bless,
}

impl Case {
    pub fn run(&self, implementation: &mut dyn Implementation, mode: Mode) -> Outcome {
        self.run_and_write(implementation, mode).0
    }

    /// What running it asks of an implementation that answers every level by way of Hoon.
    pub fn requests(&self) -> Vec<Request> {
        let request = |content: &Content| match content {
            Content::Hoon(case) => case.request(),
            Content::Question(case) => case.line.question.as_request(),
        };
        self.content.iter().map(request).collect()
    }

    /// The outcome, and the error if a blessed answer could not be written. The case then fails too.
    pub fn run_and_write(&self, implementation: &mut dyn Implementation, mode: Mode) -> (Outcome, anyhow::Result<()>) {
        let mut written = Ok(());
        let outcome = Outcome::measured(|| {
            let (source, result) = match self.put_to(implementation, mode) {
                Ok(asked) => asked,
                Err(lack) => return Outcome::skipped(&self.name, &self.area, lack),
            };
            let result = result.and_then(|writing| {
                written = writing;
                written.as_ref().map_err(|error| FailedCheck::new(format!("{error:#}"))).copied()
            });
            Outcome { source, ..Outcome::new(&self.name, &self.area, result) }
        });
        (outcome, written)
    }

    /// Its source and how it went, or why it could not be asked.
    fn put_to(
        &self,
        implementation: &mut dyn Implementation,
        mode: Mode,
    ) -> Result<(Option<String>, Judged), &'static str> {
        let levels = implementation.levels();
        match &self.content {
            Err(problem) => Ok((None, Err(FailedCheck::new(problem)))),
            Ok(Content::Hoon(case)) if levels.has_hoon => {
                if !implementation.knows(case.settings.dialect) {
                    return Err(LACKS_DIALECT);
                }
                let bless = |answer: Option<String>| answer.map_or(Ok(()), |answer| case.write_output(&answer));
                Ok((Some(case.source.clone()), case.run(implementation, mode).map(bless)))
            }
            Ok(Content::Hoon(case)) if levels.has(Operation::Nock) => {
                let line = case.as_nock().ok_or(ONLY_HOON)?;
                Ok((Some(case.source.clone()), line.run(implementation, Mode::Check).map(|_| Ok(()))))
            }
            Ok(Content::Question(case)) if levels.has(case.line.question.operation()) => {
                let bless = |reply: Option<Reply>| reply.map_or(Ok(()), |reply| case.write_answer(&reply));
                Ok((Some(case.line.question.to_string()), case.line.run(implementation, mode).map(bless)))
            }
            Ok(_) => Err(LACKS_LEVEL),
        }
    }
}

/// Whether there were cases, and the implementation had the level of none.
pub(crate) fn could_ask_nothing(outcomes: &[Outcome]) -> bool {
    let lacks_level = |outcome: &Outcome| matches!(outcome.message.as_deref(), Some(LACKS_LEVEL | ONLY_HOON));
    !outcomes.is_empty() && outcomes.iter().all(lacks_level)
}

impl HoonCase {
    fn request(&self) -> Request {
        let (subject, dialect) = (self.settings.subject, self.settings.dialect);
        Request { source: self.source.clone(), subject, dialect, detail: Detail::Answer }
    }

    /// Gives the answer if it is to be blessed.
    pub(super) fn run(
        &self,
        implementation: &mut dyn Implementation,
        mode: Mode,
    ) -> Result<Option<String>, FailedCheck> {
        let reply = implementation.answer(&self.request()).map_err(FailedCheck::new)?;
        let answer = self.answer_of_its_kind(&reply)?;
        let held = self.compare(&answer, &reply, implementation.gives_every_reason());
        let can_be_blessed = mode == Mode::Bless && reply.status != Status::Rejected;
        if !can_be_blessed || (held.is_ok() && self.output.is_some()) {
            return held.map(|()| None);
        }
        Ok(Some(answer))
    }

    fn write_output(&self, answer: &str) -> anyhow::Result<()> {
        let style = self.output.as_ref().map(|file| file.style).unwrap_or_default();
        style.write(&self.output_path, &format!("{answer}\n"))
    }

    fn expected(&self) -> Option<&str> {
        self.output.as_ref().map(|file| file.text.trim_end_matches('\n'))
    }

    /// What the `.output` file would say of this reply, provided that a good case succeeded or a bad one failed.
    fn answer_of_its_kind(&self, reply: &Reply) -> Result<String, FailedCheck> {
        let output = reply.output.as_deref().unwrap_or_default().trim_end_matches('\n');
        let (message, actual) = match (self.kind, reply.status) {
            (_, Status::Limit) => ("hit a limit", reply.reason()),
            (_, Status::Error) => ("the implementation reported an error of its own", reply.reason()),
            (Expectation::Good, Status::Ok) => return Ok(output.to_owned()),
            (Expectation::Good, _) => ("a good case failed", reply.reason()),
            (Expectation::Bad, Status::Ok) => ("a bad case succeeded", output.to_owned()),
            (Expectation::Bad, _) => return Ok(reply.reason()),
        };
        Err(FailedCheck::differs(explain(message, reply), self.expected().unwrap_or_default(), actual))
    }

    fn compare(&self, answer: &str, reply: &Reply, is_complete: bool) -> Result<(), FailedCheck> {
        let path = self.output_path.display();
        match (self.kind, self.expected()) {
            (Expectation::Good, None) => {
                Err(FailedCheck::differs(format!("{path} is missing; --bless writes it"), "", answer))
            }
            (Expectation::Good, Some(expected)) if expected == answer => Ok(()),
            (Expectation::Good, Some(expected)) => Err(FailedCheck::differs("the output differs", expected, answer)),
            (Expectation::Bad, None) => Ok(()),
            (Expectation::Bad, Some(expected)) => match Reason::parse(expected) {
                Some(reason) if reason.is_given_by(reply, is_complete) => Ok(()),
                Some(_) => Err(FailedCheck::differs(explain("it failed for another reason", reply), expected, answer)),
                None => {
                    let message = format!("{path} must say `parse [LINE:COLUMN]`, `compile [TAG]` or `runtime`");
                    Err(FailedCheck::differs(message, expected, answer))
                }
            },
        }
    }
}

pub(super) fn explain(message: &str, reply: &Reply) -> String {
    match reply.message.as_ref().or(reply.trace.as_ref()).filter(|cause| !cause.is_empty()) {
        Some(cause) if cause.contains('\n') => format!("{message}\n{cause}"),
        Some(cause) => format!("{message}: {cause}"),
        None => message.to_owned(),
    }
}
