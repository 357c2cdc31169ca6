//! Each phase ends, with a result or an orderly refusal.

use super::cases::{PROGRAM, TEXT};
use super::checker::{Inquiry, only_compiling, outcome};
use super::{Checked, Input, Law, broken, given};
use crate::generate::{self, Latitude};
use crate::implementation::protocol::{Detail, Reply, Status, Subject};

pub(super) const LAWS: &[Law] = &[
    Law {
        name: "parser-total",
        sentence: "The parser accepts a text or says where it stops; it never crashes or hangs.",
        input: &TEXT,
        check: parser,
    },
    Law {
        name: "compiler-total",
        sentence: "The compiler accepts or refuses a small program; it never hangs.",
        input: &PROGRAM_OR_MOLDS,
        check: compiler,
    },
    Law { name: "printer-total", sentence: "Every product can be printed.", input: &PROGRAM, check: printer },
];

const PROGRAM_OR_MOLDS: Input = Input {
    draw: |_, subject, choices| generate::text("program-with-molds", Latitude::widest(subject), choices),
    ..PROGRAM
};

fn limit(reply: &Reply) -> String {
    reply.message.clone().unwrap_or_else(|| "a limit".into())
}

fn parser(inquiry: &mut Inquiry) -> Checked {
    let source = &inquiry.case.source;
    let reply = inquiry.reply(source, Detail::Answer)?;
    match reply.status {
        Status::Parse if reply.line.is_none() && inquiry.gives_every_reason() => {
            Err(broken("the parser crashes", source, "a tree or a syntax error", "a crash"))
        }
        Status::Limit => {
            given(inquiry.gives_every_reason() && inquiry.reply(source, Detail::Everything)?.ast.is_none())?;
            Err(broken("the parser does not end", source, "a tree or a syntax error", limit(&reply)))
        }
        _ => Ok(()),
    }
}

fn compiler(inquiry: &mut Inquiry) -> Checked {
    let source = &inquiry.case.source;
    let reply = inquiry.reply(&only_compiling(source), Detail::Answer)?;
    inquiry.checker.programs.tried += 1;
    inquiry.checker.programs.compiled += u64::from(reply.status == Status::Ok);
    match reply.status {
        Status::Limit => Err(broken("the compiler does not end", source, "a formula or an error", limit(&reply))),
        status => given(status != Status::Parse),
    }
}

fn printer(inquiry: &mut Inquiry) -> Checked {
    let source = &inquiry.case.source;
    let reply = inquiry.reply(source, Detail::Answer)?;
    if reply.status == Status::Ok {
        return Ok(());
    }
    // If the program succeeds when its product is dropped, it was the printing that failed.
    given(reply.status != Status::Compile)?;
    // A product that holds the library may simply be too long to print.
    given(reply.status != Status::Limit || inquiry.case.subject == Subject::Bare)?;
    inquiry.output(&format!("=>\n{source}\n.?(.)"))?;
    let symptom = if reply.status == Status::Limit { "the printer does not end" } else { "the printer crashes" };
    Err(broken(symptom, source, "a printed product", outcome(&reply)))
}
