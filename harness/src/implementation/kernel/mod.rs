//! The user's own kernel: reading it, building it, and keeping what was built.

mod built;
mod cache;
mod layer;
mod own_compiler;
mod pill;
mod probed;
mod probes;
mod screen;

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, bail};
pub use built::BuiltKernel;
use hoon_interp::library::snapshot;
use hoon_interp::limits::{Budget, Limits};
use hoon_interp::nock::{Machine, Options};
use hoon_interp::noun::Noun;
use hoon_interp::session::{Interpreter, Vase};
use hoon_interp::syntax::ParseOptions;
use hoon_interp::syntax::noun_form::{Decoder, NounForm};
use hoon_interp::types::Type;
use hoon_interp::{cell, jets};
pub use layer::{CompilerLayer, LayerCode, read_layer};
pub use own_compiler::{OwnCompiler, trace_text};
pub use probed::{ProbedKernel, Reached};
pub use probes::{CodeProbe, LineAndColumn, ProbeId, Probes};
pub use screen::ArmScreen;

use crate::host::files;
use crate::report::diagnostic::Source;

/// The files of a `sys` folder that make its library, each compiled against the one before.
pub(crate) const SYS_FILES: [&str; 4] = ["hoon", "arvo", "lull", "zuse"];
/// The product of `hoon.hoon` is the gate `+ride`; the library is the core that holds it.
const LIBRARY_OF_HOON: &str = "..ride";
/// The axis of that core in the gate.
const RIDE_CONTEXT: u64 = 7;
/// Running arvo.hoon starts Arvo, which the library has no need of: its type already holds all of its cores.
const FOLDED_SUBJECT: &str = "^~(.)";
const TINY_PAYLOAD: &str = "a50";
const MALFORMED: &str = "the built kernel is malformed";

pub struct Kernel {
    path: PathBuf,
    files: Files,
}

enum Files {
    /// `hoon.hoon` alone, or all of [`SYS_FILES`].
    Sources(Vec<SourceFile>),
    Pill(Vec<u8>),
}

struct SourceFile {
    /// Its name in [`SYS_FILES`].
    role: &'static str,
    path: PathBuf,
    bytes: Vec<u8>,
}

/// A kernel that our compiler has built, in a form that threads can share.
#[derive(Clone)]
pub struct BuiltLibrary {
    built: BuiltKernel,
    pub has_zuse: bool,
}

/// Some files compiled one against another: the type of the last, and a formula that makes its value out of nothing.
struct CompiledFiles {
    type_noun: Noun,
    formula: Noun,
}

impl CompiledFiles {
    /// If the last file is a constant, nothing before it need be run.
    fn without_dead_steps(self) -> CompiledFiles {
        match self.formula.as_tuple() {
            Some([_, _, last]) if last.head() == Some(&Noun::small(1)) => {
                CompiledFiles { formula: last.clone(), ..self }
            }
            _ => self,
        }
    }
}

impl Kernel {
    /// Reads a `sys` folder, a `hoon.hoon` or a pill.
    pub fn read(path: &Path) -> Result<Kernel> {
        let source = |role, path: PathBuf| Ok(SourceFile { role, bytes: files::read(&path)?, path });
        let files = if path.is_dir() {
            let sources: Result<_> =
                SYS_FILES.map(|role| source(role, path.join(format!("{role}.hoon")))).into_iter().collect();
            Files::Sources(sources.context("a kernel folder must hold hoon.hoon, arvo.hoon, lull.hoon and zuse.hoon")?)
        } else {
            let file = source("hoon", path.to_owned())?;
            let extension = path.extension().unwrap_or_default();
            let is_pill = extension == "pill" || (extension != "hoon" && str::from_utf8(&file.bytes).is_err());
            if is_pill { Files::Pill(file.bytes) } else { Files::Sources(vec![file]) }
        };
        Ok(Kernel { path: path.to_owned(), files })
    }

    /// The kernel as a library for our interpreter.
    pub fn build_library(&self, limits: Limits) -> Result<BuiltLibrary> {
        let built = self.cached("library", || {
            let Files::Sources(sources) = &self.files else {
                bail!("a pill can answer as --impl kernel:PATH, but a library must be a hoon.hoon or a sys folder");
            };
            let library = compile_library(sources, limits)?;
            Ok(snapshot::write(&cell![library.type_noun, library.formula]))
        });
        Ok(BuiltLibrary {
            built: built?,
            has_zuse: matches!(&self.files, Files::Sources(sources) if sources.len() > 1),
        })
    }

    /// The text of `hoon.hoon`, which a pill does not have.
    pub fn compiler_source(&self) -> Option<&[u8]> {
        let Files::Sources(sources) = &self.files else { return None };
        sources.first().map(|hoon| &hoon.bytes[..])
    }

    fn cached(&self, purpose: &str, build: impl FnOnce() -> Result<Vec<u8>>) -> Result<BuiltKernel> {
        let mut inputs = vec![purpose.as_bytes()];
        match &self.files {
            Files::Sources(sources) => inputs.extend(sources.iter().map(|source| &source.bytes[..])),
            Files::Pill(bytes) => inputs.push(bytes),
        }
        BuiltKernel::fetch(&inputs, build).with_context(|| format!("cannot use the kernel {}", self.path.display()))
    }
}

impl BuiltLibrary {
    /// For an answer that uses the library, and so whatever its constants were folded with.
    pub fn note_unchecked_jets(&self) {
        self.built.unchecked_jets.note();
    }

    /// Makes the library's cores, and gives the machine jets for the arms that are known.
    pub fn load(&self, machine: &Machine) -> Result<Vase> {
        let budget = Budget::default();
        self.note_unchecked_jets();
        let built = self.built.read()?;
        let (type_noun, formula) = built.as_cell().context(MALFORMED)?;
        let value = make(machine, formula, &budget)?;
        attach_jets(machine, &value, type_noun, &budget)?;
        Ok(Vase { value_type: Decoder::deferring_arms().read(type_noun).context(MALFORMED)?, value })
    }
}

/// Runs the formula of a [`CompiledFiles`].
fn make(machine: &Machine, formula: &Noun, budget: &Budget) -> Result<Noun> {
    machine
        .run(Noun::ZERO, formula, budget)
        .map_err(|failure| anyhow!("the kernel compiles, but cannot run: {failure}"))
}

fn attach_jets(machine: &Machine, core: &Noun, types: &Noun, budget: &Budget) -> Result<()> {
    jets::matching::attach(machine, core, types, jets::of_kernel(), budget)?;
    Ok(())
}

/// If a file just compiled is a `hoon.hoon`, attaches its jets: the files after it have constants that take too long to
/// fold without them.
pub fn attach_jets_if_kernel(interpreter: &Interpreter, subject: &Type, formula: &Noun) -> Result<()> {
    if pill::version_of(formula).is_none() {
        return Ok(());
    }
    let (machine, budget) = (interpreter.machine(), &Budget::default());
    // Compiling never runs a file, so one that only looks like a kernel may well crash.
    let Ok(ride) = make(machine, formula, budget) else { return Ok(()) };
    ride.at(RIDE_CONTEXT).map_or(Ok(()), |core| attach_jets(machine, core, subject.noun(), budget))
}

/// If a file just built is `lib/tiny.hoon`, attaches its jets. It is a small copy of the standard library that stands on
/// nothing, and Vere has jets for it too.
pub fn attach_jets_if_tiny(machine: &Machine, file: &Vase) -> Result<()> {
    if !file.value.tail().is_some_and(|payload| payload.is_text(TINY_PAYLOAD)) {
        return Ok(());
    }
    attach_jets(machine, &file.value, &file.value_type.to_noun(), &Budget::default())
}

/// Limits that were lowered for the user's cases do not apply to building the kernel.
fn building_limits(chosen: Limits) -> Limits {
    let usual = Limits::default();
    Limits {
        fuel: chosen.fuel.max(usual.fuel),
        memory_bytes: chosen.memory_bytes.max(usual.memory_bytes),
        depth: chosen.depth.max(usual.depth),
        nesting: chosen.nesting.max(usual.nesting),
        source_bytes: chosen.source_bytes.max(usual.source_bytes),
        atom_bytes: chosen.atom_bytes.max(usual.atom_bytes),
        output_bytes: chosen.output_bytes.max(usual.output_bytes),
    }
}

fn compile_library(sources: &[SourceFile], limits: Limits) -> Result<CompiledFiles> {
    let [hoon] = sources else {
        let folded = SourceFile { role: "zuse", path: "the core of zuse".into(), bytes: FOLDED_SUBJECT.into() };
        return Ok(compile_chain(sources.iter().chain([&folded]), limits)?.without_dead_steps());
    };
    let library = SourceFile { role: hoon.role, path: "the core of +ride".into(), bytes: LIBRARY_OF_HOON.into() };
    compile_chain([hoon, &library], limits)
}

/// A file has the path that a ship gives it, which shows in traces.
fn options_for(role: &str) -> ParseOptions {
    ParseOptions { path: ["sys", role, "hoon"].map(Into::into).into(), ..ParseOptions::default() }
}

/// Compiles files with our compiler.
fn compile_chain<'a>(sources: impl IntoIterator<Item = &'a SourceFile>, limits: Limits) -> Result<CompiledFiles> {
    let interpreter = Interpreter::new(Options::default(), building_limits(limits));
    let (mut subject, mut formula) = (Type::any(), None);
    for SourceFile { role, path, bytes } in sources {
        if let ("arvo", Some(formula)) = (*role, &formula) {
            attach_jets_if_kernel(&interpreter, &subject, formula)?;
        }
        let options = &options_for(role);
        let compiled = interpreter.parse_with(bytes, options).and_then(|hoon| interpreter.compile(&subject, &hoon));
        let compiled = compiled.map_err(|error| {
            let source = Source { name: &path.to_string_lossy(), bytes, options };
            anyhow!("it does not compile\n{}", source.explain_plainly(&error, &interpreter))
        })?;
        subject = compiled.product_type;
        formula = Some(formula.map_or(compiled.formula.clone(), |before: Noun| cell![7, before, compiled.formula]));
    }
    Ok(CompiledFiles { type_noun: subject.to_noun(), formula: formula.unwrap_or_else(|| cell![0, 1]) })
}
