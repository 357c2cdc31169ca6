//! The stable interface. It wraps the types that it hands out, so that the rest of the crate is free to change.

use std::ops::Range;

use crate::library::{self, Loaded};
use crate::session::{self, Interpreter, Phase, Vase};
use crate::syntax::ParseOptions;
use crate::syntax::noun_form::NounForm;
use crate::{aura, noun};

/// Parses, compiles and evaluates Hoon against one subject. It belongs to the thread that made it.
///
/// Each step is bounded, so no source can make a method hang or overflow the stack. Sources are bytes, as they are to
/// Hoon.
pub struct Session {
    interpreter: Interpreter,
    subject: Vase,
}

impl Session {
    /// A session whose subject is `~`: the language alone.
    pub fn bare() -> Session {
        Session { interpreter: Interpreter::default(), subject: Vase::bare() }
    }

    /// A session whose subject is the standard library. The library is compiled first, which takes a moment.
    pub fn with_library() -> Result<Session, Error> {
        let library = library::compile().map_err(|fault| Error::plain(ErrorKind::Compile, fault))?;
        let (library, interpreter) = (Loaded::new(library), Interpreter::default());
        library.attach_jets(interpreter.machine(), aura::Dialect::Hoon136);
        interpreter.print_types_of(&library.vase.value_type);
        Ok(Session { interpreter, subject: library.vase })
    }

    /// Sets how many units of work, each a few nanoseconds, one step may take. The default is a billion.
    pub fn set_fuel(&mut self, fuel: u64) {
        self.interpreter.limits.fuel = fuel;
    }

    /// Sets how many bytes one step may hold. The default is 1 GiB.
    pub fn set_memory(&mut self, bytes: usize) {
        self.interpreter.limits.memory_bytes = bytes;
    }

    /// The syntax tree, as the real parser's `$hoon`.
    pub fn parse(&self, source: impl AsRef<[u8]>) -> Result<Noun, Error> {
        within(source.as_ref(), |source| Ok(Noun(self.interpreter.parse(source)?.to_noun())))
    }

    /// The Nock formula, for this session's subject.
    pub fn compile(&self, source: impl AsRef<[u8]>) -> Result<Noun, Error> {
        within(source.as_ref(), |source| {
            Ok(Noun(self.interpreter.compile(&self.subject.value_type, &self.interpreter.parse(source)?)?.formula))
        })
    }

    /// Compiles and runs a source.
    pub fn evaluate(&self, source: impl AsRef<[u8]>) -> Result<Value<'_>, Error> {
        let vase = within(source.as_ref(), |source| self.interpreter.evaluate(&self.subject, source))?;
        Ok(Value { interpreter: &self.interpreter, vase })
    }

    /// Runs Nock: `*[subject formula]`.
    pub fn run(&self, subject: &Noun, formula: &Noun) -> Result<Noun, Error> {
        self.interpreter.run(&subject.0, &formula.0).map(Noun).map_err(|error| Error::of(&error))
    }
}

fn within<T>(source: &[u8], step: impl FnOnce(&[u8]) -> Result<T, session::Error>) -> Result<T, Error> {
    step(source).map_err(|error| Error { span: error.span(source, &ParseOptions::default()), ..Error::of(&error) })
}

/// The product of a source, with its type.
pub struct Value<'session> {
    interpreter: &'session Interpreter,
    vase: Vase,
}

impl Value<'_> {
    /// The value without its type.
    pub fn noun(&self) -> Noun {
        Noun(self.vase.value.clone())
    }

    /// The type, as the real compiler's `$type`.
    pub fn type_noun(&self) -> Noun {
        Noun(self.vase.value_type.to_noun())
    }

    /// The value as the dojo prints it at 80 columns. Bytes that are not UTF-8 become U+FFFD.
    pub fn print(&self) -> Result<String, Error> {
        text(self.interpreter.print_value(&self.vase))
    }

    /// The type, printed in the same way.
    pub fn print_type(&self) -> Result<String, Error> {
        text(self.interpreter.print_type(&self.vase.value_type))
    }
}

fn text(printed: Result<Vec<u8>, session::Error>) -> Result<String, Error> {
    printed.map(|bytes| String::from_utf8_lossy(&bytes).into_owned()).map_err(|error| Error::of(&error))
}

/// An atom or a cell. Cloning one is cheap.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Noun(noun::Noun);

impl Noun {
    /// Reads what [`Noun::jam`] or `+jam` wrote.
    pub fn cue(bytes: &[u8]) -> Result<Noun, Error> {
        noun::cue(bytes).map(Noun).map_err(|fault| {
            let is_limit = matches!(fault, noun::CueError::TooLarge { .. });
            Error::plain(if is_limit { ErrorKind::Limit } else { ErrorKind::Parse }, fault)
        })
    }

    /// The bytes of `+jam`, least significant first.
    pub fn jam(&self) -> Vec<u8> {
        noun::jam(&self.0)
    }

    /// The 31-bit hash `+mug`.
    pub fn mug(&self) -> u32 {
        self.0.mug()
    }

    /// The bytes of an atom, least significant first. Zero has none.
    pub fn as_atom(&self) -> Option<Vec<u8>> {
        self.0.as_atom().map(noun::Atom::to_bytes)
    }

    /// The head and tail of a cell.
    pub fn as_cell(&self) -> Option<(Noun, Noun)> {
        self.0.as_cell().map(|(head, tail)| (Noun(head.clone()), Noun(tail.clone())))
    }
}

/// Why there is no result.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    kind: ErrorKind,
    tag: Option<String>,
    span: Option<Range<usize>>,
    message: String,
}

/// The step at which real Hoon fails, or that no verdict was reached.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The text is not Hoon, or the bytes are not a jammed noun.
    Parse,
    /// The compiler refuses the program.
    Compile,
    /// The program crashes, or the printer crashes on its value.
    Runtime,
    /// Fuel, memory or another bound ran out.
    Limit,
}

impl Error {
    fn plain(kind: ErrorKind, cause: impl ToString) -> Error {
        Error { kind, tag: None, span: None, message: cause.to_string() }
    }

    fn of(error: &session::Error) -> Error {
        let kind = match error.phase() {
            Some(Phase::Parse) => ErrorKind::Parse,
            Some(Phase::Compile) => ErrorKind::Compile,
            Some(Phase::Runtime) => ErrorKind::Runtime,
            None => ErrorKind::Limit,
        };
        Error { tag: error.tag(), ..Error::plain(kind, error) }
    }

    /// Which step failed.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The real compiler's name for the fault, such as `nest-fail`, if it has one.
    pub fn tag(&self) -> Option<&str> {
        self.tag.as_deref()
    }

    /// The bytes of the source that are at fault, if they are known.
    pub fn span(&self) -> Option<Range<usize>> {
        self.span.clone()
    }
}
