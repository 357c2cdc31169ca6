//! An interpreter: a Nock machine, the compiler's caches, and the limits that each step runs under.

use std::cell::{Cell, RefCell};
use std::ops::RangeInclusive;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use super::Error;
use crate::aura::Dialect;
use crate::jets;
use crate::limits::{Budget, Limits};
use crate::nock::{Failure, Machine, Options, UncheckedJets};
use crate::noun::Noun;
use crate::print::{DOJO_WIDTH, PrintError, Printer, Tank, crash_trace};
use crate::syntax::ast::{Hoon, Spot};
use crate::syntax::{self, ParseError, ParseOptions};
use crate::types::{Audit, Caches, CompileError, Compiler, Objection, Type};

/// Caches are dropped between steps once they hold this many times the most that one step has added to them. So a
/// long-lived interpreter holds steady memory, and one that is now given only small sources holds little.
const STEPS_CACHED: usize = 16;
const CACHE_ENTRIES: RangeInclusive<usize> = 4_000..=250_000;

/// A value and its type.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Vase {
    pub value_type: Type,
    pub value: Noun,
}

impl Vase {
    /// `~`, the subject with nothing in it.
    pub fn bare() -> Vase {
        Vase { value_type: Type::null(), value: Noun::ZERO }
    }
}

/// What the compiler makes of an expression.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Compiled {
    pub product_type: Type,
    pub formula: Noun,
}

/// Parses, compiles, runs and prints Hoon. Each step has the whole of the limits to itself.
pub struct Interpreter {
    pub limits: Limits,
    /// Setting this flag stops the step that is running.
    pub interrupt: Option<Arc<AtomicBool>>,
    machine: Machine,
    dialect: Dialect,
    audit: RefCell<Option<Box<Audit>>>,
    caches: Cell<Option<Box<Caches>>>,
    most_cache_entries: Cell<usize>,
    type_of_types: RefCell<Option<Type>>,
}

impl Default for Interpreter {
    fn default() -> Interpreter {
        Interpreter::new(Options::default(), Limits::default())
    }
}

impl Interpreter {
    pub fn new(options: Options, limits: Limits) -> Interpreter {
        Interpreter::in_dialect(Dialect::Hoon136, options, limits)
    }

    /// An interpreter keeps its dialect for life, and so does all that it remembers.
    pub fn in_dialect(dialect: Dialect, options: Options, limits: Limits) -> Interpreter {
        let machine = Machine::new(options);
        if dialect.is_draft() {
            jets::auras::attach_to_molds(&machine);
        }
        let (audit, caches, type_of_types) = Default::default();
        Interpreter {
            limits,
            interrupt: None,
            machine,
            dialect,
            audit,
            caches,
            most_cache_entries: Cell::new(*CACHE_ENTRIES.start()),
            type_of_types,
        }
    }

    pub fn dialect(&self) -> Dialect {
        self.dialect
    }

    /// From now on, parses and compiles past the auras that the dialect forbids. See [`Interpreter::take_objections`].
    pub fn start_audit(&self) {
        self.audit.replace(Some(Box::default()));
    }

    /// What the compiler has let through since this was last called. A place may be listed many times.
    pub fn take_objections(&self) -> Vec<(Spot, Objection)> {
        self.audit.borrow_mut().as_mut().map(|audit| std::mem::take(&mut audit.objections)).unwrap_or_default()
    }

    /// These options, set to read a source as this interpreter does.
    pub fn own_options(&self, options: &ParseOptions) -> ParseOptions {
        ParseOptions { dialect: self.dialect, is_survey: self.audit.borrow().is_some(), ..options.clone() }
    }

    pub fn machine(&self) -> &Machine {
        &self.machine
    }

    /// A full budget, for one step.
    pub fn budget(&self) -> Budget {
        self.interrupt.iter().cloned().fold(Budget::new(self.limits), Budget::interrupted_by)
    }

    /// Tells the printer which library is in use, so that a value of its `type` mold prints as the type it stands for.
    pub fn print_types_of(&self, library: &Type) {
        let example =
            self.parse(b"*type").and_then(|hoon| self.with_compiler(|compiler| compiler.infer(library, &hoon)));
        self.type_of_types.replace(example.ok());
    }

    pub fn parse(&self, source: &[u8]) -> Result<Hoon, Error> {
        self.parse_with(source, &ParseOptions::default())
    }

    pub fn parse_with(&self, source: &[u8], options: &ParseOptions) -> Result<Hoon, Error> {
        Ok(syntax::parse(source, &self.own_options(options), &self.budget())?)
    }

    pub fn compile(&self, subject: &Type, hoon: &Hoon) -> Result<Compiled, Error> {
        let (product_type, formula) = self.with_compiler(|compiler| compiler.compile(subject, &Type::any(), hoon))?;
        Ok(Compiled { product_type, formula })
    }

    pub fn run(&self, subject: &Noun, formula: &Noun) -> Result<Noun, Error> {
        Ok(self.machine.run(subject.clone(), formula, &self.budget())?)
    }

    /// Compiles and runs an expression (`+slap`).
    pub fn evaluate_hoon(&self, subject: &Vase, hoon: &Hoon) -> Result<Vase, Error> {
        let Compiled { product_type, formula } = self.compile(&subject.value_type, hoon)?;
        Ok(Vase { value_type: product_type, value: self.run(&subject.value, &formula)? })
    }

    pub fn evaluate(&self, subject: &Vase, source: &[u8]) -> Result<Vase, Error> {
        self.evaluate_hoon(subject, &self.parse(source)?)
    }

    /// A value as the dojo shows it. Hoon's text is bytes, and need not be UTF-8.
    pub fn print_value(&self, vase: &Vase) -> Result<Vec<u8>, Error> {
        self.lay_out(&self.with_printer(|printer| printer.value(&vase.value_type, &vase.value))?)
    }

    pub fn print_type(&self, described: &Type) -> Result<Vec<u8>, Error> {
        self.lay_out(&self.with_printer(|printer| printer.describe(described))?)
    }

    /// The stack trace that real Hoon prints for an error, outermost entry first. An entry may span lines.
    pub fn print_trace(&self, error: &Error) -> Result<Vec<Vec<u8>>, Error> {
        let tanks = match error {
            Error::Parse(ParseError::Syntax { place, .. }) => {
                return Ok(vec![format!("{{{} {}}}", place.line, place.column).into(), "syntax error".into()]);
            }
            Error::Compile(rejection) | Error::Print(PrintError::Rejected(rejection)) => {
                self.with_printer(|printer| Ok(printer.compile_trace(rejection)?))?
            }
            Error::Runtime(Failure::Crash(trace)) => crash_trace(trace, &self.machine, &self.budget())?,
            Error::Print(PrintError::Crash(Some(message))) => return Ok(vec![(*message).into()]),
            _ => vec![],
        };
        tanks.iter().map(|tank| self.lay_out(tank)).collect()
    }

    /// A tank's lines at the dojo's width.
    pub fn lay_out(&self, tank: &Tank) -> Result<Vec<u8>, Error> {
        Ok(tank.text(0, DOJO_WIDTH, &self.budget()).map_err(PrintError::from)?)
    }

    /// Asks the type system something directly, as one step.
    pub fn with_compiler<T>(&self, ask: impl FnOnce(&mut Compiler) -> Result<T, CompileError>) -> Result<T, Error> {
        Ok(self.lend_compiler(ask)?)
    }

    pub fn with_printer<T>(&self, print: impl FnOnce(&mut Printer) -> Result<T, PrintError>) -> Result<T, Error> {
        let type_of_types = self.type_of_types.borrow().clone();
        Ok(self.lend_compiler(|compiler| print(&mut Printer::new(compiler, type_of_types)))?)
    }

    fn lend_compiler<T>(&self, body: impl FnOnce(&mut Compiler) -> T) -> T {
        let (mut body, mut result) = (Some(body), None);
        self.run_compiler(&mut |compiler| result = body.take().map(|body| body(compiler)));
        result.expect("the body has been run")
    }

    /// Not generic, so that it is compiled once. The caches are taken rather than borrowed, so a step begun inside another
    /// simply starts with none.
    fn run_compiler(&self, body: &mut dyn FnMut(&mut Compiler)) {
        let mut kept = self.caches.take();
        if kept.take_if(|caches| caches.entry_count() > self.most_cache_entries.get()).is_some() {
            self.most_cache_entries.set(*CACHE_ENTRIES.start());
        }
        let (mut caches, budget) = (kept.unwrap_or_else(|| Box::new(Caches::new(self.dialect))), self.budget());
        let (entries_before, departures) = (caches.entry_count(), self.machine.departures());
        let mut compiler = Compiler::new(&mut caches, &self.machine, &budget);
        compiler.audit = self.audit.take();
        let ((), unchecked) = UncheckedJets::during(|| body(&mut compiler));
        unchecked.note();
        self.audit.replace(compiler.audit.take());
        let wanted = STEPS_CACHED * (caches.entry_count() - entries_before);
        self.most_cache_entries.set(wanted.clamp(self.most_cache_entries.get(), *CACHE_ENTRIES.end()));
        // A constant folded by an unchecked jet, or by a departure, must not reach a later step in silence.
        self.caches.set((unchecked.is_empty() && departures == self.machine.departures()).then_some(caches));
    }
}
