//! Prints the table of the arms that each jet is known to equal (`known.tsv`), for the kernels named as arguments.
//! After `--arms` it prints the hashes of all their arms instead (`known_arms.txt`).
//!
//! An arm earns its row by agreeing with the jet on the jet's probe, compiled by that kernel's own compiler.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, bail, ensure};
use hoon_interp::cell;
use hoon_interp::jets::matching::{self, Fingerprint, Known, KnownArms};
use hoon_interp::jets::{self, Probe};
use hoon_interp::limits::{Budget, Limits};
use hoon_interp::nock::{Failure, JetMode, Machine, Options, Trust};
use hoon_interp::noun::Noun;
use hooncheck::implementation::kernel::{Kernel, OwnCompiler};

const SAMPLES: usize = 200;
/// For an arm that no earlier kernel has word for word. Versions can differ on one input in hundreds.
const SAMPLES_FOR_OTHER_SOURCE: usize = 3000;
/// Some arms never end on some samples, and nothing is learned from those.
const FUEL_PER_SAMPLE: u64 = 3_000_000;

fn main() -> Result<()> {
    let mut arguments = std::env::args_os().skip(1).peekable();
    let wants_arms = arguments.next_if(|argument| argument == "--arms").is_some();
    let kernels: Vec<PathBuf> = arguments.map(PathBuf::from).collect();
    ensure!(!kernels.is_empty(), "name every hoon.hoon and pill that the table is to cover");
    if wants_arms {
        print!("{}", arms(&kernels)?);
        return Ok(());
    }
    let mut all = Vec::new();
    for kernel in &kernels {
        all.extend(rows(kernel, &all)?);
    }
    print!("{}", all.into_iter().collect::<Known>());
    Ok(())
}

fn start(path: &Path) -> Result<OwnCompiler> {
    OwnCompiler::start(&Kernel::read(path)?.build_own_compiler(Limits::default())?, JetMode::On)
}

fn arms(kernels: &[PathBuf]) -> Result<KnownArms> {
    let mut all = KnownArms::default();
    for kernel in kernels {
        let compiler = start(kernel)?;
        let (types, core) = compiler.library.as_cell().context("the library is not a vase")?;
        all.include(matching::arms(core, types, &Budget::default())?);
    }
    Ok(all)
}

fn rows(path: &Path, earlier: &[(&str, Fingerprint)]) -> Result<Vec<(&'static str, Fingerprint)>> {
    let compiler = start(path)?;
    let (types, core) = compiler.library.as_cell().context("the library is not a vase")?;
    let candidates = matching::candidates(core, types, jets::standard().map(|jet| jet.name()), &Budget::default())?;
    let entry = |name: &str| jets::entries().find(|entry| entry.jet.name() == name).context("no such jet");
    let checker = Machine::new(Options { jets: JetMode::Check, ..Options::default() });
    for candidate in &candidates {
        checker.attach(candidate.arm.clone(), &entry(candidate.arm.name())?.jet, Trust::Full);
    }
    let mut rows = Vec::new();
    for candidate in &candidates {
        let entry = entry(candidate.arm.name())?;
        let is_familiar = earlier.is_empty() || earlier.iter().any(|(_, known)| known.own == candidate.fingerprint.own);
        match compare(&compiler, &checker, &entry.probe, if is_familiar { SAMPLES } else { SAMPLES_FOR_OTHER_SOURCE }) {
            Ok(()) => rows.push((entry.jet.name(), candidate.fingerprint)),
            Err(reason) => eprintln!("{}: no row for {}: {reason:#}", path.display(), entry.jet.name()),
        }
    }
    Ok(rows)
}

fn compare(compiler: &OwnCompiler, checker: &Machine, probe: &Probe, samples: usize) -> Result<()> {
    let (types, core) = compiler.library.as_cell().context("the library is not a vase")?;
    let budget = Budget::default();
    let failed = |step: &'static str| move |failure: Failure| anyhow!("its probe does not {step}: {failure}");
    let source = Noun::tape(probe.gate().as_bytes());
    let edge = compiler.machine.slam(&compiler.parse, source, &budget).map_err(failed("parse"))?;
    let syntax = edge.at(14).context("its probe does not parse")?;
    let compiled =
        compiler.machine.slam(&compiler.compile, cell![types, syntax], &budget).map_err(failed("compile"))?;
    let formula = compiled.tail().context("the compiler gave no formula")?;
    let gate = checker.run(core.clone(), formula, &budget).map_err(failed("run"))?;
    let mut random = fastrand::Rng::with_seed(1);
    let mut finished = 0;
    for _ in 0..samples {
        let sample = probe.sample(&mut |bound| random.u64(..bound));
        match checker.slam(&gate, sample, &Budget::new(Limits { fuel: FUEL_PER_SAMPLE, ..Limits::default() })) {
            Ok(_) | Err(Failure::Crash(_)) => finished += 1,
            Err(Failure::Limit(_)) => {}
            Err(failure) => bail!("{failure}"),
        }
    }
    ensure!(finished > samples / 2, "only {finished} of {samples} samples finished");
    Ok(())
}
