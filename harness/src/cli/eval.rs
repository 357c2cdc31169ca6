//! `hooncheck eval`.

use std::path::PathBuf;

use anyhow::{Context, Result};
use hoon_interp::limits::Limit;
use hoon_interp::session::{Error, Interpreter, Vase};
use hoon_interp::syntax::ParseOptions;
use hoon_interp::syntax::noun_form::NounForm;

use super::Exit;
use super::flags::{EngineFlags, SubjectFlags};
use crate::host::{files, terminal};
use crate::report::diagnostic::Source;

/// Evaluate some Hoon and print the result
#[derive(clap::Args)]
#[command(after_help = "Examples:
  hooncheck eval -e '(turn (gulf 1 3) dec)'
  hooncheck eval --subject bare --show nock program.hoon")]
pub struct Arguments {
    /// The source; - or nothing reads standard input
    file: Option<PathBuf>,
    /// The source itself, in place of a file
    #[arg(long, short, value_name = "EXPR", conflicts_with = "file", allow_hyphen_values = true)]
    expression: Option<String>,
    /// What to print; only the phases that it needs are run
    #[arg(long, value_enum, default_value_t = Show::Value)]
    show: Show,
    #[command(flatten)]
    subject: SubjectFlags,
    #[command(flatten)]
    engine: EngineFlags,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Show {
    /// The value, as the dojo prints it
    Value,
    /// The type, as the dojo prints it
    Type,
    /// The formula
    Nock,
    /// The parser's noun
    Ast,
    /// The value without its type
    Noun,
}

impl Arguments {
    pub fn run(self) -> Result<Exit> {
        let (name, bytes) = match (self.expression, self.file) {
            (Some(expression), _) => ("<expression>".to_owned(), expression.into_bytes()),
            (_, Some(file)) if file.as_os_str() != "-" => (file.display().to_string(), files::read(&file)?),
            _ => ("<stdin>".to_owned(), files::read_all(std::io::stdin()).context("cannot read standard input")?),
        };
        let engine = self.engine.setup()?.in_dialect(self.subject.rules.dialect).engine();
        let subject = engine.subject(self.subject.subject)?;
        engine.show_debug_output();
        match self.show.text(&bytes, &subject, &engine.interpreter) {
            Ok(text) => {
                terminal::print_product(&text)?;
                Ok(Exit::Held)
            }
            Err(error) => {
                let source = Source { name: &name, bytes: &bytes, options: &ParseOptions::default() };
                terminal::note(&source.explain(&error, &engine.interpreter));
                Ok(Exit::Failed)
            }
        }
    }
}

impl Show {
    fn text(self, source: &[u8], subject: &Vase, interpreter: &Interpreter) -> Result<Vec<u8>, Error> {
        let hoon = interpreter.parse(source)?;
        let compile = || interpreter.compile(&subject.value_type, &hoon);
        let evaluate = || interpreter.evaluate_hoon(subject, &hoon);
        let max_bytes = interpreter.limits.output_bytes;
        let text = match self {
            Show::Value => return interpreter.print_value(&evaluate()?),
            Show::Type => return interpreter.print_type(&compile()?.product_type),
            Show::Nock => compile()?.formula.to_plain_text(max_bytes),
            Show::Ast => hoon.to_noun().to_text_with_names(max_bytes),
            Show::Noun => evaluate()?.value.to_plain_text(max_bytes),
        };
        Ok(text.ok_or(Limit::OutputSize)?.into_bytes())
    }
}
