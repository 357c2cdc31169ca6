//! `reference`: our own interpreter.

use std::collections::HashMap;
use std::panic::{AssertUnwindSafe, catch_unwind};

use hoon_interp::nock::Failure;
use hoon_interp::session::{Error, Interpreter, Phase, Vase};
use hoon_interp::syntax::ParseError;
use hoon_interp::syntax::noun_form::NounForm;

use crate::implementation::engine::{Engine, Setup};
use crate::implementation::protocol::{Detail, Dialect, Reply, Request, Status};
use crate::implementation::{Fault, Implementation};
use crate::report::diagnostic::trace_text;

pub struct Reference {
    setup: Setup,
    /// One for each dialect that has been asked for.
    engines: HashMap<Dialect, Engine>,
}

impl Implementation for Reference {
    fn answer(&mut self, request: &Request) -> Result<Reply, Fault> {
        let start = || self.setup.clone().in_dialect(request.dialect).engine();
        let engine = &*self.engines.entry(request.dialect).or_insert_with(start);
        let subject = engine.subject(request.subject).map_err(Fault::cannot_start)?;
        let attempt = AssertUnwindSafe(|| {
            let mut reply = Reply::new(Status::Ok);
            if let Err(error) = Reference::fill(&engine.interpreter, &mut reply, &subject, request) {
                Reference::explain(&engine.interpreter, &mut reply, &error);
            }
            reply
        });
        // A fault of ours should cost one case, not the run.
        Ok(catch_unwind(attempt).unwrap_or_else(|_| {
            self.restart();
            Reply::explained(Status::Error, "the interpreter panicked, which is a fault in hooncheck")
        }))
    }

    fn gives_every_reason(&self) -> bool {
        true
    }

    /// The arms of a user's kernel are those of Hoon 136, whatever the dialect.
    fn knows(&mut self, dialect: Dialect) -> bool {
        dialect.is_standard() || !self.setup.has_kernel()
    }
}

impl Reference {
    pub fn new(setup: Setup) -> Reference {
        Reference { setup, engines: HashMap::new() }
    }

    /// Forgets all that earlier requests left behind.
    pub fn restart(&mut self) {
        self.engines.clear();
    }

    /// Fills in the reply phase by phase, until one fails.
    fn fill(interpreter: &Interpreter, reply: &mut Reply, subject: &Vase, request: &Request) -> Result<(), Error> {
        let text = |bytes: Vec<u8>| String::from_utf8_lossy(&bytes).into_owned();
        let wants_everything = request.detail == Detail::Everything;
        let hoon = interpreter.parse(request.source.as_bytes())?;
        if wants_everything {
            reply.describe_syntax(&hoon.to_noun());
        }
        let compiled = interpreter.compile(&subject.value_type, &hoon)?;
        if wants_everything {
            reply.describe_compiled(&compiled.product_type.to_noun(), &compiled.formula);
        }
        let value = interpreter.run(&subject.value, &compiled.formula)?;
        let vase = Vase { value_type: compiled.product_type, value };
        reply.output = Some(text(interpreter.print_value(&vase)?));
        if wants_everything {
            reply.value_mug = Some(vase.value.mug());
            reply.printed_type = interpreter.print_type(&vase.value_type).ok().map(text);
        }
        Ok(())
    }

    fn explain(interpreter: &Interpreter, reply: &mut Reply, error: &Error) {
        reply.status = match (error, error.phase()) {
            (Error::Runtime(Failure::JetMismatch(_)), _) => Status::Error,
            (_, Some(Phase::Parse)) => Status::Parse,
            (_, Some(Phase::Compile)) => Status::Compile,
            (_, Some(Phase::Runtime)) => Status::Runtime,
            (_, None) => Status::Limit,
        };
        reply.error = error.tag();
        match error {
            Error::Parse(ParseError::Syntax { place, culprit }) => {
                (reply.line, reply.column) = (Some(place.line as u64), Some(place.column as u64));
                reply.message = culprit.map(|culprit| format!("line {}: {culprit}", place.line));
            }
            _ => {
                reply.trace = trace_text(error, interpreter);
                reply.message = reply.trace.is_none().then(|| error.to_string());
            }
        }
    }
}
