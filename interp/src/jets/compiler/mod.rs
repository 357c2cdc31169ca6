//! The compiler, parser and printer, as the embedded library calls them.
//!
//! Unlike jets, these have no Hoon behind them, so they run even when jets are off. They crash with the trace that the
//! real arms give. A sample that is not of the arm's mold is a crash too.

mod syntax;
mod types;

use std::cell::RefCell;
use std::rc::Rc;

use crate::aura::Dialect;
use crate::cell;
use crate::nock::{Context, Failure, FrameKind, Jet, JetResult, Stop, TraceFrame};
use crate::noun::Noun;
use crate::print::{PrintError, Printer, Tank};
use crate::syntax::noun_form::{Decoder, NounForm};
use crate::types::{Caches, CompileError, Compiler};

/// What is remembered holds on to the nouns of past calls, so it is dropped after this many.
const CALLS_REMEMBERED: usize = 2000;
const CACHE_ENTRIES_REMEMBERED: usize = 500_000;
const FUEL_PER_CALL: u64 = 200;

/// The natives for one machine, which share what they work out.
pub fn natives(dialect: Dialect) -> Vec<Jet> {
    let memory = Rc::new(RefCell::new(None));
    let native = |&(name, run): &NamedNative| {
        let memory = memory.clone();
        Jet::stateful(name, move |context, core| call(&memory, dialect, run, context, core))
    };
    syntax::NATIVES.iter().chain(types::NATIVES).map(native).chain([Jet::stateful("mink/native-kick", kick)]).collect()
}

/// Runs a gate and catches its crash. The Hoon of `+mink` needs this for the other natives, which have no Nock.
fn kick(context: &Context, core: &Noun) -> JetResult {
    let gate = core.at(6).ok_or(Stop::Punt)?;
    Ok(context.run_virtual(gate.clone(), &cell![9, 2, 0, 1], None)?.to_noun())
}

type NativeFunction = fn(&mut NativeCall) -> Result<Noun, Refusal>;
type NamedNative = (&'static str, NativeFunction);

#[derive(Default)]
struct Memory {
    caches: Caches,
    /// Nearly every type mentions the whole library, which this saves decoding again.
    decoder: Decoder,
    calls: usize,
}

struct NativeCall<'a> {
    compiler: Compiler<'a>,
    decoder: &'a mut Decoder,
    sample: &'a Noun,
}

impl NativeCall<'_> {
    fn sample<T: NounForm>(&mut self) -> Result<T, Refusal> {
        self.decoder.read(self.sample).ok_or(Refusal::Stop(Stop::crash()))
    }
}

/// Why a native has no product.
enum Refusal {
    Compile(CompileError),
    Stop(Stop),
}

impl<E: Into<CompileError>> From<E> for Refusal {
    fn from(error: E) -> Refusal {
        Refusal::Compile(error.into())
    }
}

impl From<PrintError> for Refusal {
    fn from(error: PrintError) -> Refusal {
        match error {
            PrintError::Crash(message) => Refusal::Stop(message.map_or_else(Stop::crash, Stop::mean)),
            PrintError::Rejected(rejection) => CompileError::Rejected(rejection).into(),
            PrintError::Limit(limit) => limit.into(),
        }
    }
}

fn call(
    shared: &RefCell<Option<Memory>>,
    dialect: Dialect,
    run: NativeFunction,
    context: &Context,
    core: &Noun,
) -> JetResult {
    let sample = core.at(6).ok_or(Stop::Punt)?;
    context.budget.spend(FUEL_PER_CALL)?;
    // Folding a constant can call a native from within this one, which then starts with nothing remembered.
    let mut memory = shared.take().unwrap_or_else(|| Memory { caches: Caches::new(dialect), ..Memory::default() });
    let compiler = Compiler::new(&mut memory.caches, context.machine, context.budget);
    let mut call = NativeCall { compiler, decoder: &mut memory.decoder, sample };
    let product = context.budget.descend(|| run(&mut call)).map_err(|refusal| match refusal {
        Refusal::Stop(stop) => stop,
        Refusal::Compile(CompileError::Limit(limit)) => limit.into(),
        Refusal::Compile(CompileError::Rejected(rejection)) => {
            Printer::new(&mut call.compiler, None).compile_trace(&rejection).map_or_else(Stop::from, crash_with)
        }
    });
    memory.calls += 1;
    if memory.calls < CALLS_REMEMBERED && memory.caches.entry_count() < CACHE_ENTRIES_REMEMBERED {
        shared.replace(Some(memory));
    }
    product
}

/// A crash with these tanks, outermost first, as its trace.
fn crash_with(tanks: Vec<Tank>) -> Stop {
    let frame = |tank: &Tank| TraceFrame { kind: FrameKind::Mean, clue: cell![cell![1, tank.to_noun()], 0] };
    Failure::crash().within(tanks.iter().rev().map(frame)).into()
}
