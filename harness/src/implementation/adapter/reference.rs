//! `reference`: our own interpreter.

use std::collections::HashMap;
use std::panic::{AssertUnwindSafe, catch_unwind};

use hoon_interp::nock::Failure;
use hoon_interp::session::{Error, Interpreter, Phase, Vase};
use hoon_interp::syntax::ParseError;
use hoon_interp::syntax::noun_form::NounForm;

use crate::implementation::engine::{Engine, Setup};
use crate::implementation::levels::Question;
use crate::implementation::protocol::{Detail, Dialect, Reply, Request, Status, Subject};
use crate::implementation::{Answer, Fault, Implementation, Runtime};
use crate::report::diagnostic::trace_text;

pub struct Reference {
    setup: Setup,
    /// One for each dialect that has been asked for.
    engines: HashMap<Dialect, Engine>,
}

impl Implementation for Reference {
    fn answer(&mut self, request: &Request) -> Answer {
        self.attempt(request.dialect, request.subject, |interpreter, subject, reply| {
            Reference::fill(interpreter, reply, subject, request)
        })
    }

    /// The input is handed to a gate, so that neither it nor the product need pass through the parser or the printer.
    fn answer_question(&mut self, question: &Question) -> Answer {
        let reply = self.attempt(Dialect::Hoon136, Subject::Library, |interpreter, library, reply| {
            let gate = interpreter.evaluate(library, question.operation().gate().as_bytes())?.value;
            let product = interpreter.machine().slam(&gate, question.input(), &interpreter.budget())?;
            *reply = question.reply_with(&product, interpreter.limits.output_bytes);
            Ok(())
        })?;
        if reply.status == Status::Ok { Ok(reply) } else { question.answer_from_hoon(reply) }
    }

    fn runtime(&self) -> Runtime {
        Runtime::Ours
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

    fn attempt(
        &mut self,
        dialect: Dialect,
        subject: Subject,
        fill: impl FnOnce(&Interpreter, &Vase, &mut Reply) -> Result<(), Error>,
    ) -> Answer {
        let start = || self.setup.clone().in_dialect(dialect).engine();
        let engine = &*self.engines.entry(dialect).or_insert_with(start);
        let subject = engine.subject(subject).map_err(Fault::cannot_start)?;
        let attempt = AssertUnwindSafe(|| {
            let mut reply = Reply::new(Status::Ok);
            if let Err(error) = fill(&engine.interpreter, &subject, &mut reply) {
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
            reply.describe_formula(compiled.product_type.noun_mug(), &compiled.formula);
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
