//! One case as the whole input of `urbit eval`. Nothing then says in which phase it crashed.

use super::eval::{Eval, EvalOutput};
use crate::host::child::Patience;
use crate::implementation::Answer;
use crate::implementation::adapter::trace;
use crate::implementation::protocol::{Reply, Request, Status, Subject};

/// Replaces the subject of `urbit eval`, which is zuse, on a line of its own so that columns keep their numbers.
const BARE_PREFIX: &str = "=>  ~\n";

pub(super) fn answer(eval: &Eval, patience: Patience, request: &Request) -> Answer {
    let is_wrapped = request.subject == Subject::Bare && !starts_with_one_space(&request.source);
    let source = format!("{}{}", if is_wrapped { BARE_PREFIX } else { "" }, request.source);
    let EvalOutput { text, bail } = eval(&[], &source, patience)?;
    let reply = match bail {
        None => Reply::ok(text),
        Some(bail) if bail.is_crash() => read_crash(&text),
        Some(bail) => bail.reply(Status::Rejected),
    };
    Ok(Reply { line: reply.line.map(|line| line.saturating_sub(is_wrapped.into())), ..reply })
}

/// One space is a syntax error under any subject, but after the prefix it would be part of a gap.
fn starts_with_one_space(source: &str) -> bool {
    source.strip_prefix(' ').is_some_and(|rest| !rest.starts_with([' ', '\n']) && !rest.starts_with("::"))
}

/// Only a trace that names a syntax or compile error settles the phase.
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
