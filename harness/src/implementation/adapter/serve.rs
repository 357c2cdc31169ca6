//! `serve:COMMAND`: a long-lived child that speaks the protocol, started again after any fault.

use std::ffi::OsString;

use crate::host::child::{Child, Patience};
use crate::implementation::protocol::{Dialect, Reply, Request, Status, Subject};
use crate::implementation::{Fault, Implementation};

/// A source that only UIP-0107 accepts. A server that does not know the field `dialect` may well ignore it.
const DRAFT_PROBE: &str = "*@uv-blob";

pub struct Server {
    words: Vec<OsString>,
    patience: Patience,
    child: Option<Child>,
    knows_draft: Option<bool>,
}

impl Server {
    pub fn new(words: Vec<OsString>, patience: Patience) -> Server {
        Server { words, patience, child: None, knows_draft: None }
    }
}

impl Implementation for Server {
    fn answer(&mut self, request: &Request) -> Result<Reply, Fault> {
        let mut child = self.child.take().map_or_else(|| Child::spawn(&self.words, self.patience), Ok)?;
        let line = child.exchange_line(&serde_json::json!(request).to_string())?;
        let reply: Reply = serde_json::from_str(&line).map_err(|error| Fault::nonsense(error, &line))?;
        if reply.status == Status::Ok && reply.output.is_none() {
            return Err(Fault::nonsense("the status is `ok` but there is no `output`", &line));
        }
        self.child = Some(child);
        reply.unchecked_jets.note();
        Ok(reply)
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
