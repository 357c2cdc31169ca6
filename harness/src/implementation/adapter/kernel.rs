//! `kernel:PATH`: the parser, compiler and printer inside a real kernel answer, running on our Nock.

use hoon_interp::cell;
use hoon_interp::limits::{Budget, Limit, Limits};
use hoon_interp::nock::Failure;
use hoon_interp::noun::Noun;

use super::trace;
use crate::implementation::kernel::{OwnCompiler, trace_text};
use crate::implementation::protocol::{Detail, Reply, Request, Status, Subject};
use crate::implementation::{Fault, Implementation, Runtime};

pub struct KernelImplementation {
    pub compiler: OwnCompiler,
    pub limits: Limits,
}

/// Why a request got no further.
enum Unanswered {
    Syntax {
        line: u64,
        column: u64,
    },
    Failed(Status, Failure),
    /// This step of an edited kernel gave a noun of the wrong shape.
    Malformed(&'static str),
}

impl From<Limit> for Unanswered {
    fn from(limit: Limit) -> Unanswered {
        Unanswered::Failed(Status::Limit, limit.into())
    }
}

impl Implementation for KernelImplementation {
    fn answer(&mut self, request: &Request) -> Result<Reply, Fault> {
        self.compiler.unchecked_jets.note();
        let mut reply = Reply::new(Status::Ok);
        if let Err(why) = self.fill(&mut reply, request, &Budget::new(self.limits)) {
            self.explain(&mut reply, why);
        }
        Ok(reply)
    }

    fn runtime(&self) -> Runtime {
        Runtime::Ours
    }

    fn gives_every_reason(&self) -> bool {
        true
    }
}

impl KernelImplementation {
    /// Fills in the reply phase by phase, until one fails.
    fn fill(&self, reply: &mut Reply, request: &Request, budget: &Budget) -> Result<(), Unanswered> {
        let wants_everything = request.detail == Detail::Everything;
        let syntax = self.parse(request.source.trim_end_matches('\0').as_bytes(), budget)?;
        if wants_everything {
            reply.describe_syntax(&syntax);
        }
        let bare = cell![cell!["atom", "n", 0, 0], 0];
        let subject = if request.subject == Subject::Bare { &bare } else { &self.compiler.library };
        let (subject_type, subject) = subject.as_cell().ok_or(Unanswered::Malformed("`!>`"))?;
        let compiled = self.call(&self.compiler.compile, cell![subject_type, syntax], Status::Compile, budget)?;
        let (type_noun, formula) = compiled.as_cell().ok_or(Unanswered::Malformed("compiler"))?;
        if wants_everything {
            reply.describe_compiled(type_noun, formula);
        }
        let value = self.compiler.machine.run(subject.clone(), formula, budget);
        let value = value.map_err(|failure| Unanswered::Failed(Status::Runtime, failure))?;
        reply.output = Some(self.print(&self.compiler.print_value, cell![type_noun, &value], budget)?);
        if wants_everything {
            reply.value_mug = Some(value.mug());
            reply.printed_type = self.print(&self.compiler.print_type, type_noun.clone(), budget).ok();
        }
        Ok(())
    }

    fn parse(&self, source: &[u8], budget: &Budget) -> Result<Noun, Unanswered> {
        if source.len() > self.limits.source_bytes {
            return Err(Limit::SourceSize.into());
        }
        let edge = self.call(&self.compiler.parse, Noun::tape(source), Status::Parse, budget)?;
        // An edge is `[[line column] ~]`, or `[[line column] ~ product rest]`.
        let position = || Some(Unanswered::Syntax { line: edge.at(4)?.as_u64()?, column: edge.at(5)?.as_u64()? });
        edge.at(14).cloned().ok_or_else(|| position().unwrap_or(Unanswered::Malformed("parser")))
    }

    fn print(&self, printer: &Noun, sample: Noun, budget: &Budget) -> Result<String, Unanswered> {
        let wall = self.call(printer, sample, Status::Runtime, budget)?;
        let mut text = Vec::new();
        for (index, line) in wall.items().enumerate() {
            text.extend((index > 0).then_some(b'\n'));
            for character in line.items() {
                budget.spend(1)?;
                text.extend(character.as_atom().ok_or(Unanswered::Malformed("printer"))?.to_bytes());
            }
            if text.len() > self.limits.output_bytes {
                return Err(Limit::OutputSize.into());
            }
        }
        Ok(String::from_utf8_lossy(&text).into_owned())
    }

    fn call(&self, gate: &Noun, sample: Noun, phase: Status, budget: &Budget) -> Result<Noun, Unanswered> {
        self.compiler.machine.slam(gate, sample, budget).map_err(|failure| Unanswered::Failed(phase, failure))
    }

    fn explain(&self, reply: &mut Reply, why: Unanswered) {
        (reply.status, reply.message) = match why {
            Unanswered::Syntax { line, column } => {
                (reply.line, reply.column) = (Some(line), Some(column));
                (Status::Parse, None)
            }
            Unanswered::Malformed(step) => (Status::Error, Some(format!("the kernel's {step} gave a malformed noun"))),
            Unanswered::Failed(_, Failure::Limit(limit)) => (Status::Limit, Some(limit.to_string())),
            Unanswered::Failed(_, Failure::JetMismatch(mismatch)) => (Status::Error, Some(mismatch.to_string())),
            Unanswered::Failed(phase, failure) => {
                reply.trace = trace_text(&failure, &self.compiler.machine, &Budget::new(self.limits));
                if phase == Status::Compile {
                    reply.error = reply.trace.as_deref().and_then(trace::compile_tag).map(str::to_owned);
                }
                (phase, None)
            }
        };
    }
}
