//! `serve:COMMAND`: a long-lived child that speaks the protocol, started again after any fault.

use std::ffi::OsString;

use super::child::{Child, Patience};
use super::{Fault, Implementation};
use crate::protocol::{Dialect, Reply, Request, Status};

pub struct Server {
    words: Vec<OsString>,
    patience: Patience,
    child: Option<Child>,
}

impl Server {
    pub fn new(words: Vec<OsString>, patience: Patience) -> Server {
        Server { words, patience, child: None }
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
        Ok(reply)
    }

    fn knows(&self, _: Dialect) -> bool {
        true
    }
}
