//! `urbit:BINARY`: `urbit eval`, once for each case.
//!
//! It exits with 0 whatever happens. A failure shows as a `bail` on standard error, with the trace on standard output.

use std::ffi::OsString;

use super::trace;
use crate::host::child::{Child, ChildFault, Exited, Patience};
use crate::implementation::protocol::{Reply, Request, Status, Subject};
use crate::implementation::{Fault, Implementation};

/// Replaces the subject of `urbit eval`, which is zuse, on a line of its own so that columns keep their numbers.
const BARE_PREFIX: &str = "=>  ~\n";

pub struct Urbit {
    pub binary: OsString,
    pub patience: Patience,
}

impl Implementation for Urbit {
    fn answer(&mut self, request: &Request) -> Result<Reply, Fault> {
        let is_wrapped = request.subject == Subject::Bare && !starts_with_one_space(&request.source);
        let source = format!("{}{}", if is_wrapped { BARE_PREFIX } else { "" }, request.source);
        let child = Child::spawn(&[self.binary.clone(), "eval".into()], self.patience)?;
        let mut reply = read_reply(child.run_to_end(source.as_bytes())?)?;
        reply.line = reply.line.map(|line| line.saturating_sub(is_wrapped.into()));
        Ok(reply)
    }
}

/// One space is a syntax error under any subject, but after the prefix it would be part of a gap.
fn starts_with_one_space(source: &str) -> bool {
    source.strip_prefix(' ').is_some_and(|rest| !rest.starts_with([' ', '\n']) && !rest.starts_with("::"))
}

fn read_reply(Exited { status, output, errors }: Exited) -> Result<Reply, Fault> {
    let text = anstream::adapter::strip_str(&output).to_string().replace("\r\n", "\n");
    let text = text.trim_end_matches('\n');
    let bail = errors.lines().rev().find_map(|line| line.split_once("bail: ")).map(|(_, kind)| kind.trim());
    match bail.map(|kind| kind.trim_start_matches('%')) {
        Some("exit") => Ok(read_crash(text)),
        Some(kind @ ("meme" | "intr" | "time")) => Ok(Reply::explained(Status::Limit, format!("bail: %{kind}"))),
        Some(_) => Err(ChildFault::Died { status, errors }.into()),
        None if !status.success() => Err(ChildFault::Died { status, errors }.into()),
        None if text.is_empty() => Err(Fault::nonsense("neither a value nor a failure", &errors)),
        None => Ok(Reply::ok(text)),
    }
}

/// Nothing says which phase crashed, so only a trace that names a syntax or compile error settles it.
fn read_crash(trace: &str) -> Reply {
    let reply = if let Some((line, column)) = trace::syntax_error_position(trace) {
        Reply { line: Some(line), column: Some(column), ..Reply::new(Status::Parse) }
    } else if let Some(tag) = trace::compile_tag(trace) {
        Reply { error: Some(tag.to_owned()), ..Reply::new(Status::Compile) }
    } else {
        Reply::new(Status::Rejected)
    };
    Reply { trace: Some(trace.to_owned()), ..reply }
}
