//! A real kernel's own parser, compiler and printer, as gates that run on our Nock.
//!
//! Invariant: the machine has jets for the library only. Nothing of our parser, compiler or printer answers for them.

use anyhow::{Context, Result, anyhow};
use hoon_interp::cell;
use hoon_interp::library::snapshot;
use hoon_interp::limits::{Budget, Limits};
use hoon_interp::nock::{Failure, Machine, Options, Trace, UncheckedJets};
use hoon_interp::noun::{Atom, Noun};
use hoon_interp::print::{DOJO_WIDTH, crash_trace};

use super::{
    BuiltKernel, CompiledFiles, FOLDED_SUBJECT, Files, Kernel, LIBRARY_OF_HOON, RIDE_CONTEXT, SourceFile, attach_jets,
    building_limits, compile_chain, compile_library, make, pill,
};

const STEPS: &str = include_str!("steps.hoon");
/// The version whose kernel our compiler builds exactly as the kernel itself does.
pub(super) const OUR_VERSION: u64 = 136;

/// How many times the usual fuel a kernel may take to compile itself.
const SELF_COMPILE_COST: u64 = 40;

/// The gates of `steps.hoon`, and the machine that has their jets.
pub struct OwnCompiler {
    pub machine: Machine,
    pub library: Noun,
    pub parse: Noun,
    pub compile: Noun,
    pub print_value: Noun,
    pub print_type: Noun,
    /// Those that answered while it was built, on which each of its answers leans.
    pub unchecked_jets: UncheckedJets,
}

impl OwnCompiler {
    /// `built` is what [`Kernel::build_own_compiler`] gave.
    pub fn start(built: &BuiltKernel, options: Options) -> Result<OwnCompiler> {
        let compiler = OwnCompiler::from_steps(&built.read()?, &Noun::ZERO, options)?;
        Ok(OwnCompiler { unchecked_jets: built.unchecked_jets.clone(), ..compiler })
    }

    /// `more_types` holds the type of any layer whose battery is not the one in the library's own type.
    pub(super) fn from_steps(formula: &Noun, more_types: &Noun, options: Options) -> Result<OwnCompiler> {
        let machine = Machine::new(options);
        let budget = Budget::default();
        let steps = make(&machine, formula, &budget)?;
        let [library, parse, compile, print_value, print_type] =
            steps.as_tuple().context("the kernel's compiler gave a wrong formula")?.map(Noun::clone);
        let (types, core) = library.as_cell().context("the kernel's `!>` does not make a vase")?;
        attach_jets(&machine, core, &cell![more_types, types], &budget)?;
        Ok(OwnCompiler {
            machine,
            library,
            parse,
            compile,
            print_value,
            print_type,
            unchecked_jets: UncheckedJets::default(),
        })
    }
}

impl Kernel {
    /// The snapshot of a formula that makes the steps out of nothing.
    pub fn build_own_compiler(&self, limits: Limits) -> Result<BuiltKernel> {
        self.cached(STEPS, || {
            let budget = self_compiling_budget(limits);
            let (ride, library) = match &self.files {
                Files::Pill(bytes) => {
                    let hoon = pill::compiled_hoon(bytes)?;
                    let ride = Ride::start(&hoon, &budget)?;
                    let library = ride.extend(hoon, LIBRARY_OF_HOON.as_bytes())?;
                    (ride, library)
                }
                Files::Sources(sources) => bootstrap(sources, limits, &budget)?,
            };
            Ok(snapshot::write(&ride.extend(library, STEPS.as_bytes())?.formula))
        })
    }
}

pub(super) fn self_compiling_budget(chosen: Limits) -> Budget {
    let usual = building_limits(chosen);
    Budget::new(Limits { fuel: usual.fuel.saturating_mul(SELF_COMPILE_COST), ..usual })
}

/// Our compiler builds the kernel first. A kernel of another version then builds itself, by its own rules.
fn bootstrap<'a>(sources: &[SourceFile], limits: Limits, budget: &'a Budget) -> Result<(Ride<'a>, CompiledFiles)> {
    let hoon = compile_chain(&sources[..1], limits)?;
    let ride = Ride::start(&hoon, budget)?;
    let is_our_version = pill::version_of(&hoon.formula) == Some(OUR_VERSION);
    let nothing = CompiledFiles { type_noun: "noun".into(), formula: cell![0, 1] };
    let (ride, hoon) = if is_our_version {
        (ride, hoon)
    } else {
        let hoon = ride.extend(nothing, &sources[0].bytes)?;
        (Ride::start(&hoon, budget)?, hoon)
    };
    let library = match &sources[1..] {
        [] => ride.extend(hoon, LIBRARY_OF_HOON.as_bytes())?,
        _ if is_our_version => compile_library(sources, limits)?,
        others => {
            let zuse = others.iter().try_fold(hoon, |subject, source| ride.extend(subject, &source.bytes))?;
            ride.extend(zuse, FOLDED_SUBJECT.as_bytes())?.without_dead_steps()
        }
    };
    Ok((ride, library))
}

/// The product of `hoon.hoon`: a gate from a subject's type and a source to a type and a formula (`+ride`).
struct Ride<'a> {
    machine: Machine,
    gate: Noun,
    budget: &'a Budget,
}

impl<'a> Ride<'a> {
    fn start(hoon: &CompiledFiles, budget: &'a Budget) -> Result<Ride<'a>> {
        let machine = Machine::default();
        let gate = make(&machine, &hoon.formula, budget)?;
        let core = gate.at(RIDE_CONTEXT).context("hoon.hoon must produce the gate +ride")?;
        attach_jets(&machine, core, &hoon.type_noun, budget)?;
        Ok(Ride { machine, gate, budget })
    }

    fn extend(&self, subject: CompiledFiles, source: &[u8]) -> Result<CompiledFiles> {
        let sample = cell![subject.type_noun, Atom::from_bytes(source)];
        let product = self.machine.slam(&self.gate, sample, self.budget).map_err(|failure| {
            let trace = trace_text(&failure, &self.machine, self.budget).unwrap_or_default();
            anyhow!("its own compiler failed: {failure}\n{trace}")
        })?;
        let (type_noun, formula) = product.as_cell().context("+ride must produce a type and a formula")?;
        Ok(CompiledFiles { type_noun: type_noun.clone(), formula: cell![7, subject.formula, formula] })
    }
}

/// The lines of a crash, outermost first, if it has any and they can be printed.
pub fn trace_text(failure: &Failure, machine: &Machine, budget: &Budget) -> Option<String> {
    let Failure::Crash(trace) = failure else { return None };
    // A type that never ends cannot be printed, and the plain messages beside it still name the fault.
    let messages = || Trace { frames: trace.frames.iter().filter(|frame| !frame.clue.is_cell()).cloned().collect() };
    let tanks = crash_trace(trace, machine, &Budget::new(*budget.limits()));
    let tanks = tanks.or_else(|_| crash_trace(&messages(), machine, budget)).ok()?;
    let texts: Vec<_> = tanks.iter().map(|tank| tank.text(0, DOJO_WIDTH, budget).ok()).collect::<Option<_>>()?;
    Some(String::from_utf8_lossy(&texts.join(&b'\n')).into_owned()).filter(|_| !texts.is_empty())
}
