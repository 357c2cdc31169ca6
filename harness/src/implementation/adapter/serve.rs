//! `serve:COMMAND`: a long-lived child that speaks the protocol, started again after any fault.
//!
//! Invariant: a server is sent nothing of a level that it has not named, and every request has a `source` and a
//! `subject`, so one that knows nothing of levels can read them all.

use std::ffi::OsString;

use anyhow::{Context, Result, ensure};
use serde_json::{Value, json};

use crate::host::child::{Child, Patience};
use crate::host::terminal;
use crate::implementation::levels::{ASK_LEVELS, LACKS_LEVEL, Levels, Question};
use crate::implementation::protocol::{Dialect, Reply, Request, Status, Subject};
use crate::implementation::{Answer, Fault, Implementation};

/// A source that only UIP-0107 accepts. A server that does not know the field `dialect` may well ignore it.
const DRAFT_PROBE: &str = "*@uv-blob";

pub struct Server {
    words: Vec<OsString>,
    patience: Patience,
    levels: Levels,
    child: Option<Child>,
    knows_draft: Option<bool>,
}

impl Server {
    pub fn new(words: Vec<OsString>, patience: Patience, levels: Levels) -> Server {
        Server { words, patience, levels, child: None, knows_draft: None }
    }

    /// Asks a process that is started for this alone, so that no case sees what the request does to a server.
    pub fn find_levels(words: &[OsString], patience: Patience) -> Result<Levels> {
        let request = json!({"ask": ASK_LEVELS, "source": "0", "subject": Subject::Bare}).to_string();
        let line = Child::spawn(words, patience).and_then(|mut child| child.exchange_line(&request));
        let line = line.unwrap_or_else(|fault| {
            let warning = format!("warning: a server is taken to have only Hoon: asked for its levels, it {fault}");
            terminal::note(terminal::visible(&warning).trim_end());
            String::new()
        });
        let reply: Value = serde_json::from_str(&line).unwrap_or_default();
        if reply["levels"].is_null() {
            return Ok(Levels::only_hoon().clone());
        }
        let levels: Levels = serde_json::from_value(reply["levels"].clone()).context("its `levels` are malformed")?;
        for name in unknown_names(&reply["levels"], &json!(levels)) {
            terminal::note(&terminal::visible(&format!("warning: a server names the unknown level or aura {name}")));
        }
        ensure!(!levels.is_empty(), "{}", reply["message"].as_str().unwrap_or("it names no level"));
        Ok(levels)
    }

    fn exchange(&mut self, request: &Value) -> Answer {
        let mut child = self.child.take().map_or_else(|| Child::spawn(&self.words, self.patience), Ok)?;
        let line = child.exchange_line(&request.to_string())?;
        let reply: Reply = serde_json::from_str(&line).map_err(|error| Fault::nonsense(error, &line))?;
        if reply.status == Status::Ok && reply.output.is_none() {
            return Err(Fault::nonsense("the status is `ok` but there is no `output`", &line));
        }
        self.child = Some(child);
        reply.unchecked_jets.note();
        Ok(reply)
    }
}

impl Implementation for Server {
    fn answer(&mut self, request: &Request) -> Answer {
        if !self.levels.has_hoon {
            return Ok(Reply::explained(Status::Error, "the implementation does not have Hoon"));
        }
        self.exchange(&json!(request))
    }

    fn levels(&self) -> &Levels {
        &self.levels
    }

    fn answer_question(&mut self, question: &Question) -> Answer {
        if !self.levels.has(question.operation()) {
            return Ok(Reply::explained(Status::Error, LACKS_LEVEL));
        }
        let mut request = json!(question);
        request["subject"] = json!(Subject::Bare);
        let reply = self.exchange(&request)?;
        Ok(match (reply.status, &reply.output) {
            (Status::Ok, Some(text)) => Reply::ok(question.normalized(text).map_err(|why| Fault::nonsense(why, text))?),
            (Status::Limit | Status::Error, _) => reply,
            _ => Reply { message: reply.message, ..Reply::new(Status::Rejected) },
        })
    }

    /// One that cannot answer at all is not excused: its cases then fail, and say why.
    fn knows(&mut self, dialect: Dialect) -> bool {
        if !dialect.is_standard() && self.knows_draft.is_none() {
            let reply = self.answer(&Request { dialect, ..Request::new(DRAFT_PROBE, Subject::Bare) });
            self.knows_draft = Some(reply.ok().is_none_or(|reply| reply.status == Status::Ok));
        }
        dialect.is_standard() || self.knows_draft == Some(true)
    }
}

/// The fields and auras in a declaration of levels that are not in what was made of it.
fn unknown_names(declared: &Value, understood: &Value) -> Vec<Value> {
    let mut unknown = Vec::new();
    for (name, value) in declared.as_object().into_iter().flatten() {
        match (&understood[name], value) {
            (Value::Null, _) => unknown.push(json!(name)),
            (Value::Array(known), Value::Array(auras)) => {
                unknown.extend(auras.iter().filter(|it| !known.contains(it)).cloned())
            }
            _ => {}
        }
    }
    unknown
}
