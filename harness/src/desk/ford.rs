//! Building a file against its imports, as Clay's Ford does. Nothing is built twice, whether or not it succeeds.

use std::collections::HashMap;
use std::fmt;
use std::ops::Range;

use hoon_interp::limits::with_stack;
use hoon_interp::noun::{Noun, treap};
use hoon_interp::session::{Error, Interpreter, Vase};
use hoon_interp::syntax::ParseOptions;
use hoon_interp::syntax::ast::{Base, Hoon, HoonKind, Spec, SpecKind};
use hoon_interp::types::TypeKind;

use super::layout::{Desk, DeskPath};
use super::source::{self, Import, Wanted};
use crate::host::files;
use crate::implementation::kernel::attach_jets_if_tiny;
use crate::implementation::vase::{named, pair};
use crate::report::diagnostic::Source;

const IMPORTED_AT: &str = "imported at ";

/// A product, or the explanation of why there is none.
pub(super) type Built<T = Vase> = Result<T, String>;

/// Something that is built at most once.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Artifact {
    File(DeskPath),
    /// A file's contents, as a value of its own mark.
    Contents(DeskPath),
    Mark(String),
    Conversion(String, String),
}

impl fmt::Display for Artifact {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Artifact::File(path) => write!(formatter, "{path}"),
            Artifact::Contents(path) => write!(formatter, "the contents of {path}"),
            Artifact::Mark(mark) => write!(formatter, "the mark %{mark}"),
            Artifact::Conversion(from, to) => write!(formatter, "the conversion from %{from} to %{to}"),
        }
    }
}

/// The builder of one thread.
pub struct Ford<'a> {
    pub(super) desk: &'a Desk,
    pub(super) interpreter: &'a Interpreter,
    /// The subject of a file with no imports.
    pub(super) library: &'a Vase,
    built: &'a mut BuiltFiles,
    /// What is being built, outermost first.
    underway: Vec<Artifact>,
}

/// What has been built so far.
#[derive(Default)]
pub struct BuiltFiles(HashMap<Artifact, Built>);

/// Whether a file failed to build because one of its imports did.
pub fn is_in_import(fault: &str) -> bool {
    fault.lines().next_back().is_some_and(|line| line.starts_with(IMPORTED_AT))
}

/// One expression of a file with all that is before it blanked, which is plain Hoon with the same lines and columns.
fn alone(text: &[u8], span: &Range<usize>) -> Vec<u8> {
    let blanks = text[..span.start].iter().map(|byte| if *byte == b'\n' { b'\n' } else { b' ' });
    blanks.chain(text[span.clone()].iter().copied()).collect()
}

impl<'a> Ford<'a> {
    pub fn new(desk: &'a Desk, interpreter: &'a Interpreter, library: &'a Vase, built: &'a mut BuiltFiles) -> Ford<'a> {
        Ford { desk, interpreter, library, built, underway: Vec::new() }
    }

    pub(super) fn build(&mut self, target: Artifact) -> Built {
        if let Some(product) = self.built.0.get(&target) {
            return product.clone();
        }
        if let Some(start) = self.underway.iter().position(|underway| *underway == target) {
            let cycle: Vec<String> = self.underway[start..].iter().chain([&target]).map(Artifact::to_string).collect();
            return Err(format!("the imports form a cycle: {}", cycle.join(" -> ")));
        }
        self.underway.push(target.clone());
        let product = with_stack(|| match &target {
            Artifact::File(path) => self.file(path, Interpreter::evaluate_hoon),
            Artifact::Contents(path) => self.contents(path),
            Artifact::Mark(mark) => self.mark(mark),
            Artifact::Conversion(from, to) => self.conversion(from, to),
        });
        self.underway.pop();
        self.built.0.insert(target, product.clone());
        product
    }

    pub(super) fn read(&self, path: &DeskPath) -> Built<Vec<u8>> {
        let file = self.desk.locate(path).map_err(|missing| missing.to_string())?;
        files::read(&file).map_err(|error| format!("{error:#}"))
    }

    /// The file that an import or a mark names, such as `lib/a/b.hoon` for `a-b`.
    pub(super) fn by_name(&mut self, folder: &str, name: &str) -> Built {
        self.build(Artifact::File(self.desk.resolve(folder, name).map_err(|missing| missing.to_string())?))
    }

    /// Builds the imports of a file, and compiles it without running it.
    pub fn compile_file(&mut self, path: &DeskPath) -> Built<()> {
        let compile = |interpreter: &Interpreter, subject: &Vase, hoon: &Hoon| {
            Ok(Vase { value_type: interpreter.compile(&subject.value_type, hoon)?.product_type, value: Noun::ZERO })
        };
        self.file(path, compile).map(drop)
    }

    /// Takes `step` from the imports through each expression of the body.
    fn file(&mut self, path: &DeskPath, step: fn(&Interpreter, &Vase, &Hoon) -> Result<Vase, Error>) -> Built {
        let (name, text) = (path.to_string(), self.read(path)?);
        let (interpreter, path) = (self.interpreter, path.segments().map(Into::into).collect());
        let options = interpreter.own_options(&ParseOptions { path, spots: true, ..ParseOptions::default() });
        let explain = |bytes: &[u8], error: &Error| {
            Source { name: &name, bytes, options: &options }.explain_plainly(error, interpreter)
        };
        let source = source::parse(&text, &options, &interpreter.budget()).map_err(|fault| {
            let expected = fault.expected.map(|what| format!("\nexpected {what}"));
            explain(&text, &fault.error.into()) + &expected.unwrap_or_default()
        })?;
        let mut subject = self.library.clone();
        for Import { face, wanted, line } in source.imports {
            let vase = self.import(wanted, &subject).map_err(|fault| format!("{fault}\n{IMPORTED_AT}{name}:{line}"))?;
            subject = pair(face.iter().fold(vase, |vase, face| named(face, vase)), subject);
        }
        source.body.iter().try_fold(subject, |subject, (hoon, span)| {
            let product = step(interpreter, &subject, hoon).map_err(|error| explain(&alone(&text, span), &error))?;
            attach_jets_if_tiny(interpreter.machine(), &product).map_err(|error| format!("{name}: {error}"))?;
            Ok(product)
        })
    }

    fn import(&mut self, wanted: Wanted, subject: &Vase) -> Built {
        match wanted {
            Wanted::Named { folder, name } => self.by_name(folder, &name),
            Wanted::Built(path) => self.build(Artifact::File(path)),
            Wanted::Folder { spec, stem } => self.folder(&spec, &stem, subject),
            Wanted::Mark(mark) => self.build(Artifact::Mark(mark)),
            Wanted::Conversion { from, to } => self.build(Artifact::Conversion(from, to)),
            Wanted::Contents { mark, path } => {
                let contents = self.build(Artifact::Contents(path.clone()))?;
                self.convert(contents, &path.mark, &mark)
            }
        }
    }

    /// A map from the name of each Hoon file directly in a folder to its product, which must fit the spec.
    fn folder(&mut self, spec: &Spec, stem: &[String], subject: &Vase) -> Built {
        let interpreter = self.interpreter;
        let type_of = |ford: &Ford, spec: Spec| {
            let bunt = HoonKind::Bunt(spec).into();
            interpreter.with_compiler(|it| it.infer(&subject.value_type, &bunt)).map_err(|error| ford.fault(&error))
        };
        let item_type = type_of(self, spec.clone())?;
        let mut entries = Vec::new();
        for name in self.desk.hoon_names_in(stem).map_err(|error| format!("{error:#}"))? {
            let path = DeskPath::hoon([stem, std::slice::from_ref(&name)].concat());
            let product = self.build(Artifact::File(path.clone()))?;
            let fits = interpreter.with_compiler(|it| it.require_nesting(&item_type, &product.value_type));
            fits.map_err(|error| self.fault_in(&path.to_string(), &error))?;
            entries.push((name.as_str().into(), product.value));
        }
        let key = SpecKind::Base(Base::Atom("ta".into())).into();
        let map = SpecKind::Apply(HoonKind::Name("map".into()).into(), vec![key, spec.clone()]);
        Ok(Vase { value_type: type_of(self, map.into())?, value: treap::map(entries) })
    }

    /// Evaluates a piece of our own glue.
    pub(super) fn evaluate(&self, subject: &Vase, source: &str) -> Built {
        self.interpreter.evaluate(subject, source.as_bytes()).map_err(|error| self.fault(&error))
    }

    /// An error that has no place in a file, under the name of what is being built.
    pub(super) fn fault(&self, error: &Error) -> String {
        self.fault_in(&self.underway.last().map_or_else(|| "the library".into(), Artifact::to_string), error)
    }

    pub(super) fn fault_in(&self, name: &str, error: &Error) -> String {
        Source { name, bytes: &[], options: &ParseOptions::default() }.explain_plainly(error, self.interpreter)
    }

    /// The names of a core's own arms (`+sloe`).
    pub(super) fn arms(&self, core: &Vase) -> Built<Vec<String>> {
        let names = self.interpreter.with_compiler(|compiler| {
            let mut known = core.value_type.clone();
            while matches!(known.kind(), TypeKind::Hold(..) | TypeKind::Annotated(..)) {
                compiler.budget().spend(1)?;
                known = compiler.unfold(&known)?;
            }
            let TypeKind::Core(_, shape) = known.kind() else { return Ok(Vec::new()) };
            Ok(shape.chapters.iter().flat_map(|(_, chapter)| chapter.arms.iter()).map(|arm| arm.0.to_text()).collect())
        });
        names.map_err(|error| self.fault(&error))
    }
}
