//! Checking a file in both dialects.

use std::collections::BTreeMap;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use anyhow::Result;
use hoon_interp::session::{Compiled, Interpreter};
use hoon_interp::syntax::ast::Position;
use hoon_interp::syntax::{ParseError, ParseOptions};
use hoon_interp::types::Type;

use super::change::{Changes, DraftRule};
use super::input::{AuditedFile, Home};
use super::survey::Survey;
use crate::desk::{self, BuiltFiles, Desk, DeskPath, Ford};
use crate::host::files;
use crate::host::runner::run_in_parallel;
use crate::implementation::engine::{Engine, Setup};
use crate::implementation::kernel::{SYS_FILES, attach_jets_if_kernel};
use crate::implementation::protocol::{Dialect, Subject};
use crate::report::Outcome;
use crate::report::diagnostic::Source;

/// Nothing, or an account of what went wrong.
type Attempt<T = ()> = Result<T, String>;

/// The setup for each home.
pub(crate) struct HomeSetups(BTreeMap<Home, Setup>);

impl HomeSetups {
    /// `setup_with` makes a setup, given the kernel of a desk that has one.
    pub fn new(inputs: &[AuditedFile], setup_with: impl Fn(Option<PathBuf>) -> Result<Setup>) -> Result<HomeSetups> {
        let (mut setups, usual) = (BTreeMap::new(), setup_with(None)?);
        for AuditedFile { home, .. } in inputs {
            if !setups.contains_key(home) {
                let kernel = if let Home::Desk(root) = home { Desk::open(root)?.kernel() } else { None };
                setups.insert(home.clone(), if kernel.is_some() { setup_with(kernel)? } else { usual.clone() });
            }
        }
        Ok(HomeSetups(setups))
    }

    pub fn check(&self, inputs: &[AuditedFile], jobs: NonZeroUsize) -> Result<Vec<Outcome>> {
        let check = |last: &mut Option<DialectPair>, input: &AuditedFile| {
            let kept = last.take().filter(|pair| pair.home == input.home);
            let pair = last.insert(kept.unwrap_or_else(|| DialectPair::new(&input.home, &self.0[&input.home])));
            let mut changes = Changes::default();
            let checked = pair.check(input, &mut changes);
            changes.outcomes(&input.name, checked)
        };
        Ok(run_in_parallel(inputs, jobs, || Ok(None), check)?.concat())
    }
}

/// An engine, and the imports that it has built.
struct DialectEngine {
    engine: Engine,
    built: BuiltFiles,
}

/// The two dialects, at work on the files of one home. It belongs to one thread.
struct DialectPair {
    home: Home,
    standard: DialectEngine,
    draft: DialectEngine,
    /// What Hoon 136 makes of the first of [`SYS_FILES`], as far as they have been needed.
    layers: Vec<Attempt<Type>>,
}

impl DialectPair {
    fn new(home: &Home, setup: &Setup) -> DialectPair {
        let side = |dialect| DialectEngine {
            engine: setup.clone().in_dialect(dialect).engine(),
            built: BuiltFiles::default(),
        };
        let draft = side(Dialect::Uip0107);
        draft.engine.interpreter.start_audit();
        DialectPair { home: home.clone(), standard: side(Dialect::Hoon136), draft, layers: Vec::new() }
    }

    fn check(&mut self, input: &AuditedFile, changes: &mut Changes) -> Attempt {
        let options = options_for(&input.path);
        let is_standard = self.survey(input, &options, changes)?;
        let incomparable = |fault| format!("it does not compile as Hoon 136\n{fault}");
        let audited = match &input.home {
            Home::Kernel(sys) => {
                let subject = self.subject_after(sys, input.rank()).map_err(incomparable)?;
                if is_standard && input.rank() < SYS_FILES.len() {
                    self.subject_after(sys, input.rank() + 1).map_err(incomparable)?;
                } else if is_standard {
                    compile(&self.standard.engine.interpreter, &subject, sys, &input.path).map_err(incomparable)?;
                }
                compile(&self.draft.engine.interpreter, &subject, sys, &input.path).map(drop)
            }
            Home::Desk(root) => {
                let audited = self.draft.compile_in(root, &input.path);
                // A file may import one that only the draft can read.
                let standard = if is_standard { self.standard.compile_in(root, &input.path) } else { Ok(()) };
                if let Some(fault) = standard.err().filter(|fault| audited.is_err() || !desk::is_in_import(fault)) {
                    self.draft.engine.interpreter.take_objections();
                    return Err(incomparable(fault));
                }
                audited
            }
        };
        for (spot, objection) in self.draft.engine.interpreter.take_objections() {
            if *spot.path == options.path {
                changes.add_objection(&spot.start, &objection);
            }
        }
        audited.map_err(|fault| format!("it does not compile under the draft, whatever its auras\n{fault}"))
    }

    /// Finds the changes that show in a file's tree, and says whether Hoon 136 can read it.
    fn survey(&self, input: &AuditedFile, options: &ParseOptions, changes: &mut Changes) -> Attempt<bool> {
        let (standard, draft) = (&self.standard.engine.interpreter, &self.draft.engine.interpreter);
        let bytes = &read(&input.file())?;
        let parse = |it: &Interpreter| desk::parse(bytes, &it.own_options(options), &it.budget());
        let source = parse(draft).map_err(|fault| {
            Source { name: &input.name, bytes, options }.explain_plainly(&fault.error.into(), draft)
        })?;
        let refusal = parse(standard).err().map(|fault| fault.error);
        let mut survey = Survey { standard, draft, changes };
        source.body.iter().for_each(|(hoon, _)| survey.read(hoon));
        if let Some(ParseError::Syntax { place, .. } | ParseError::Crash { place }) = &refusal
            && !changes.has(DraftRule::SYNTAX)
        {
            let place = Position { line: place.line as u64, column: place.column as u64 };
            changes.add(&place, DraftRule::SYNTAX, "only the draft can read this".into());
        }
        Ok(refusal.is_none())
    }

    /// The type of the first `count` of [`SYS_FILES`].
    fn subject_after(&mut self, sys: &Path, count: usize) -> Attempt<Type> {
        let Some(last) = count.checked_sub(1) else { return Ok(Type::any()) };
        if self.layers.len() < count {
            let path = DeskPath::hoon(vec![SYS_FILES[last].into()]);
            let layer = self.subject_after(sys, last).and_then(|subject| {
                let Compiled { product_type, formula } =
                    compile(&self.standard.engine.interpreter, &subject, sys, &path)?;
                for DialectEngine { engine, .. } in [&self.standard, &self.draft].into_iter().filter(|_| last == 0) {
                    attach_jets_if_kernel(&engine.interpreter, &product_type, &formula)
                        .map_err(|it| format!("{it:#}"))?;
                }
                Ok(product_type)
            });
            self.layers.push(layer);
        }
        self.layers[last].clone()
    }
}

impl DialectEngine {
    fn compile_in(&mut self, root: &Path, path: &DeskPath) -> Attempt {
        let ready = Desk::open(root).and_then(|desk| Ok((desk, self.engine.subject(Subject::Library)?)));
        let (desk, library) = ready.map_err(|error| format!("{error:#}"))?;
        Ford::new(&desk, &self.engine.interpreter, &library, &mut self.built).compile_file(path)
    }
}

fn options_for(path: &DeskPath) -> ParseOptions {
    ParseOptions { path: path.segments().map(Into::into).collect(), ..ParseOptions::default() }
}

fn read(file: &Path) -> Attempt<Vec<u8>> {
    files::read(file).map_err(|error| format!("{error:#}"))
}

/// Compiles a file of a kernel.
fn compile(interpreter: &Interpreter, subject: &Type, sys: &Path, path: &DeskPath) -> Attempt<Compiled> {
    let (name, options) = (&path.to_string(), &options_for(path));
    let bytes = &read(&sys.join(name))?;
    let compiled = interpreter.parse_with(bytes, options).and_then(|hoon| interpreter.compile(subject, &hoon));
    compiled.map_err(|error| Source { name, bytes, options }.explain_plainly(&error, interpreter))
}
