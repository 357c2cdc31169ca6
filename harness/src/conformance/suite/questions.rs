//! `NAME.questions.jsonl`: many small cases below the level of Hoon, each a request and its reply on one line.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use anyhow::{Context, Result, anyhow, bail, ensure};
use serde::{Deserialize, Serialize};

use super::judge::explain;
use super::{Case, Content, Mode};
use crate::host::terminal::abridged;
use crate::host::text::TextFile;
use crate::host::version;
use crate::implementation::Implementation;
use crate::implementation::levels::Question;
use crate::implementation::protocol::{self, Reply, Status};
use crate::report::FailedCheck;

pub(crate) const QUESTIONS_SUFFIX: &str = ".questions.jsonl";
const MOST_SHOWN_CHARACTERS: usize = 400;

/// One line of the file. With neither `status` nor `output`, it awaits an answer.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct QuestionLine {
    /// Within its file. A file's only case needs none.
    #[serde(skip_serializing_if = "Option::is_none")]
    name: Option<String>,
    #[serde(flatten)]
    pub(super) question: Question,
    #[serde(skip_serializing_if = "Option::is_none")]
    status: Option<Status>,
    #[serde(skip_serializing_if = "Option::is_none")]
    output: Option<String>,
    /// Whatever else the line holds, which blessing must keep.
    #[serde(flatten)]
    pub(crate) remarks: serde_json::Map<String, serde_json::Value>,
}

impl QuestionLine {
    pub(crate) fn new(question: Question, reply: &Reply) -> QuestionLine {
        QuestionLine { name: None, question, status: None, output: None, remarks: Default::default() }.expecting(reply)
    }

    fn expecting(self, reply: &Reply) -> QuestionLine {
        let status = (reply.status == Status::Rejected).then_some(Status::Rejected);
        QuestionLine { status, output: reply.output.clone(), ..self }
    }

    fn read(text: &str) -> Result<QuestionLine> {
        let fields: serde_json::Value = serde_json::from_str(text)?;
        let stated = serde_json::from_value::<Option<u32>>(fields["version"].clone())?;
        version::require(stated.unwrap_or(protocol::VERSION), protocol::VERSION)?;
        let mut line: QuestionLine = serde_json::from_value(fields)?;
        match (line.status, &line.output) {
            (None | Some(Status::Ok), Some(output)) => line.output = Some(line.question.normalized(output)?),
            (None | Some(Status::Rejected), None) => {}
            _ => bail!(r#"its answer must be an `output`, or else "status": "rejected""#),
        }
        Ok(line)
    }

    /// The reply that is to be blessed, if any. One that should have been a failure, or should not, never is.
    pub(super) fn run(
        &self,
        implementation: &mut dyn Implementation,
        mode: Mode,
    ) -> Result<Option<Reply>, FailedCheck> {
        let with_request = |cause: String| {
            format!("{}\nrequest: {}", cause.trim_end(), abridged(&self.question.to_string(), MOST_SHOWN_CHARACTERS))
        };
        let answer = implementation.answer_question(&self.question);
        let reply = answer.map_err(|fault| FailedCheck::new(with_request(fault.to_string())))?;
        let must_fail = self.status == Some(Status::Rejected);
        let message = match (reply.status, &self.output) {
            (Status::Limit, _) => "hit a limit",
            (Status::Error, _) => "the implementation reported an error of its own",
            (Status::Ok, _) if must_fail => "a bad case succeeded",
            (Status::Ok, Some(_)) if reply.output == self.output => return Ok(None),
            (Status::Ok, Some(_)) if mode == Mode::Check => "the output differs",
            (Status::Ok, Some(_)) => return Ok(Some(reply)),
            (_, Some(_)) => "a good case failed",
            (_, None) if must_fail => return Ok(None),
            (_, None) if mode == Mode::Check => "the case has no answer; --bless writes it",
            (_, None) => return Ok(Some(reply)),
        };
        let expected = self.output.clone().or(self.status.map(|status| status.to_string())).unwrap_or_default();
        let actual = reply.output.clone().unwrap_or_else(|| reply.status.to_string());
        Err(FailedCheck::differs(with_request(explain(message, &reply)), expected, actual))
    }
}

#[derive(Clone, Debug)]
pub(super) struct QuestionCase {
    pub(super) line: QuestionLine,
    path: PathBuf,
    /// Which line of the file, from 0.
    index: usize,
}

impl QuestionCase {
    pub(super) fn write_answer(&self, reply: &Reply) -> Result<()> {
        /// The cases of one file may be blessed by several threads.
        static WRITING: Mutex<()> = Mutex::new(());
        let _turn = WRITING.lock().unwrap_or_else(PoisonError::into_inner);
        let file = TextFile::read(&self.path)?;
        let mut lines: Vec<_> = file.text.lines().map(str::to_owned).collect();
        let is_unmoved = |text: &&mut String| Question::from_json(text).as_ref() == Some(&self.line.question);
        let text = lines.get_mut(self.index).filter(is_unmoved);
        *text.with_context(|| format!("cannot write {}: it changed during the run", self.path.display()))? =
            serde_json::to_string(&self.line.clone().expecting(reply))?;
        file.style.write(&self.path, &(lines.join("\n") + "\n"))
    }
}

/// The cases of a file, which is their area and the start of their names.
pub(super) fn cases_in(path: &Path, area: &str, bytes: Result<Vec<u8>>) -> Vec<Case> {
    let case = |name, content: Result<_>| {
        let content = content.map_err(|problem| format!("cannot read {}: {problem:#}", path.display()));
        Case { name, area: area.to_owned(), content }
    };
    let text = match bytes.and_then(|bytes| TextFile::decode(&bytes)) {
        Ok(file) if file.text.trim().is_empty() => return vec![case(area.to_owned(), Err(anyhow!("it has no case")))],
        Ok(file) => file.text,
        Err(problem) => return vec![case(area.to_owned(), Err(problem))],
    };
    let mut names = HashSet::new();
    let mut read = |index, text| {
        let line = QuestionLine::read(text)?;
        let name = line.name.as_ref().map_or_else(|| area.to_owned(), |name| format!("{area}/{name}"));
        ensure!(names.insert(name.clone()), "it needs a `name` that no other line has");
        Ok(case(name, Ok(Content::Question(QuestionCase { line, path: path.to_owned(), index }))))
    };
    let lines = text.lines().enumerate().filter(|(_, text)| !text.trim().is_empty());
    lines
        .map(|(index, text)| {
            let number = index + 1;
            read(index, text).unwrap_or_else(|problem| {
                case(format!("{area}:{number}"), Err(problem.context(format!("line {number}"))))
            })
        })
        .collect()
}
