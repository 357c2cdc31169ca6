//! `hooncheck compile`.

use std::mem::ManuallyDrop;
use std::path::PathBuf;

use anyhow::Result;
use hoon_interp::noun::jam;
use hoon_interp::syntax::ParseOptions;
use hoon_interp::syntax::noun_form::NounForm;
use hoon_interp::types::Type;

use super::Exit;
use super::flags::{DialectFlag, EngineFlags};
use crate::host::{files, terminal};
use crate::implementation::kernel;
use crate::implementation::protocol::Subject;
use crate::report::diagnostic::Source;

/// Compile files as a kernel is built, each against the type of the one before
#[derive(clap::Args)]
#[command(after_help = "Examples:
  hooncheck compile --mugs sys/hoon.hoon sys/arvo.hoon sys/lull.hoon sys/zuse.hoon
  hooncheck compile --kernel sys sys/vane/behn.hoon --out behn.jam")]
pub struct Arguments {
    /// The first is compiled against %noun, or against --kernel if that is given
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// Print each file's name and the mugs of its syntax tree, formula and type
    #[arg(long)]
    mugs: bool,
    /// Write the last formula, jammed
    #[arg(long, value_name = "FILE.jam")]
    out: Option<PathBuf>,
    #[command(flatten)]
    rules: DialectFlag,
    #[command(flatten)]
    engine: EngineFlags,
}

impl Arguments {
    pub fn run(self) -> Result<Exit> {
        let sources: Vec<_> = self.files.iter().map(|path| files::read(path)).collect::<Result<_>>()?;
        // The program ends next, and need not wait for the compiler's caches to be freed.
        let engine = ManuallyDrop::new(self.engine.setup()?.in_dialect(self.rules.dialect).engine());
        let interpreter = &engine.interpreter;
        let mut subject = match self.engine.kernel {
            Some(_) => engine.subject(Subject::Library)?.value_type,
            None => Type::any(),
        };
        let mut last_formula = None;
        for (path, bytes) in self.files.iter().zip(&sources) {
            if let Some(formula) = &last_formula {
                kernel::attach_jets_if_kernel(interpreter, &subject, formula)?;
            }
            let name = &path.to_string_lossy();
            let result = interpreter.parse(bytes).and_then(|hoon| Ok((interpreter.compile(&subject, &hoon)?, hoon)));
            let (compiled, hoon) = match result {
                Ok(both) => both,
                Err(error) => {
                    terminal::note(
                        &Source { name, bytes, options: &ParseOptions::default() }.explain(&error, interpreter),
                    );
                    return Ok(Exit::Failed);
                }
            };
            if self.mugs {
                let mugs = [hoon.to_noun().mug(), compiled.formula.mug(), compiled.product_type.to_noun().mug()];
                let line = format!("{}\t{}\n", terminal::visible(name), mugs.map(|mug| mug.to_string()).join("\t"));
                terminal::print_unless_closed(&line)?;
            }
            (subject, last_formula) = (compiled.product_type, Some(compiled.formula));
        }
        if let Some((path, formula)) = self.out.zip(last_formula) {
            files::write_atomically(&path, &jam(&formula))?;
        }
        Ok(Exit::Held)
    }
}
