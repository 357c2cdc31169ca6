//! Prints the table of the arms that each jet is known to equal (`known.tsv`), for the kernels named as arguments.
//! After `--zuse` it prints the table for zuse's jets instead (`known_zuse.tsv`), and after `--arms` the hashes of all
//! their arms (`known_arms.txt`).
//!
//! An arm earns its row by agreeing with the jet on the jet's probe, compiled by that kernel's own compiler.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, bail, ensure};
use hoon_interp::cell;
use hoon_interp::jets::matching::{self, Candidate, Fingerprint, Known, KnownArms};
use hoon_interp::jets::vere::UNJETTED_ARMS;
use hoon_interp::jets::{self, Entry, Probe};
use hoon_interp::limits::{Budget, Limits};
use hoon_interp::nock::{Failure, Jet, JetMode, Machine, Options, Trust};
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
    let wants_zuse = arguments.next_if(|argument| argument == "--zuse").is_some();
    let kernels: Vec<PathBuf> = arguments.map(PathBuf::from).collect();
    ensure!(!kernels.is_empty(), "name every kernel that the table is to cover");
    if wants_arms {
        print!("{}", arms(&kernels)?);
        return Ok(());
    }
    let mut all = Vec::new();
    for kernel in &kernels {
        all.extend(if wants_zuse { zuse_rows(kernel)? } else { rows(kernel, &all)? });
    }
    print!("{}", all.into_iter().collect::<Known>());
    Ok(())
}

fn start(path: &Path) -> Result<OwnCompiler> {
    OwnCompiler::start(&Kernel::read(path)?.build_own_compiler(Limits::default())?, Options::default())
}

/// A compiler, and the vase of the arms to be judged. Those of `lib/tiny.hoon` are put in front of its desk's `hoon.hoon`.
fn start_on_arms(path: &Path) -> Result<(OwnCompiler, Noun)> {
    if !path.ends_with("lib/tiny.hoon") {
        let compiler = start(path)?;
        let arms = compiler.library.clone();
        return Ok((compiler, arms));
    }
    let compiler = start(&path.with_file_name("../sys/hoon.hoon"))?;
    let (tiny_type, tiny) = evaluate(&compiler, &compiler.machine, &std::fs::read(path)?)?;
    let (types, core) = compiler.library.as_cell().context("the library is not a vase")?;
    let library = cell![cell!["cell", &tiny_type, types], &tiny, core];
    Ok((OwnCompiler { library, ..compiler }, cell![tiny_type, tiny]))
}

fn arms(kernels: &[PathBuf]) -> Result<KnownArms> {
    let mut all = KnownArms::default();
    for kernel in kernels {
        let (_, arms) = start_on_arms(kernel)?;
        let (types, core) = arms.as_cell().context("the library is not a vase")?;
        all.include(matching::arms(core, types, &Budget::default())?);
    }
    Ok(all)
}

fn rows(path: &Path, earlier: &[(&str, Fingerprint)]) -> Result<Vec<(&'static str, Fingerprint)>> {
    let (compiler, arms) = start_on_arms(path)?;
    let (types, core) = arms.as_cell().context("the library is not a vase")?;
    let candidates = matching::candidates(core, types, jets::standard().map(|jet| jet.name()), &Budget::default())?;
    let entry = |name: &str| jets::entries().find(|entry| entry.jet.name() == name).context("no such jet");
    let checker = Machine::new(Options { jets: JetMode::Check, ..Options::default() });
    for candidate in &candidates {
        checker.attach(candidate.arm.clone(), &entry(candidate.arm.name())?.jet, Trust::Full);
    }
    let is_familiar =
        |found: Fingerprint| earlier.is_empty() || earlier.iter().any(|(_, known)| known.own == found.own);
    let mut rows = unjetted_rows(core, types)?;
    rows.retain(|(_, fingerprint)| is_familiar(*fingerprint));
    for candidate in &candidates {
        let entry = entry(candidate.arm.name())?;
        let samples = if is_familiar(candidate.fingerprint) { SAMPLES } else { SAMPLES_FOR_OTHER_SOURCE };
        match compare(&compiler, &checker, &entry.probe, samples) {
            Ok(()) => rows.push((entry.jet.name(), candidate.fingerprint)),
            Err(reason) => eprintln!("{}: no row for {}: {reason:#}", path.display(), entry.jet.name()),
        }
    }
    Ok(rows)
}

/// The arms that carry only Vere's departures have no jet to agree with.
fn unjetted_rows(core: &Noun, types: &Noun) -> Result<Vec<(&'static str, Fingerprint)>> {
    let candidates = matching::candidates(core, types, UNJETTED_ARMS, &Budget::default())?;
    let row =
        |found: &Candidate| Some((UNJETTED_ARMS.into_iter().find(|arm| *arm == found.arm.name())?, found.fingerprint));
    Ok(candidates.iter().filter_map(row).collect())
}

/// Zuse's Hoon is too slow for a machine that checks jets, so each probe is run with its jet and without.
fn zuse_rows(path: &Path) -> Result<Vec<(&'static str, Fingerprint)>> {
    let compiler = start(path)?;
    let (types, core) = compiler.library.as_cell().context("the library is not a vase")?;
    let candidates = matching::candidates(core, types, jets::of_kernel().map(Jet::name), &Budget::default())?;
    let machine_without = |left_out: &str| {
        let machine = Machine::default();
        for jet in jets::of_kernel().filter(|jet| jet.name() != left_out) {
            let arms = candidates.iter().filter(|candidate| candidate.arm.name() == jet.name());
            arms.for_each(|candidate| machine.attach(candidate.arm.clone(), jet, Trust::Full));
        }
        machine
    };
    let row = |Entry { jet, probe }: &Entry| {
        let candidate =
            candidates.iter().find(|candidate| candidate.arm.name() == jet.name()).context("no such arm")?;
        let machines = [machine_without(""), machine_without(jet.name())];
        let (gate, mut random) = (probe_gate(&compiler, &machines[0], probe)?, fastrand::Rng::with_seed(1));
        for sample in probe.sweep(&mut |bound| random.u64(..bound)) {
            let [with, without] =
                machines.each_ref().map(|machine| machine.slam(&gate, sample.clone(), &Budget::default()));
            ensure!(!matches!(without, Err(Failure::Limit(_))), "the Hoon does not finish on {sample}");
            ensure!(with.as_ref().ok() == without.as_ref().ok(), "on {sample} it gives {with:?}, not {without:?}");
        }
        Ok((jet.name(), candidate.fingerprint))
    };
    let explain = |entry: &Entry, reason| eprintln!("{}: no row for {}: {reason:#}", path.display(), entry.jet.name());
    Ok(jets::zuse::entries().filter_map(|entry| row(entry).map_err(|reason| explain(entry, reason)).ok()).collect())
}

fn probe_gate(compiler: &OwnCompiler, machine: &Machine, probe: &Probe) -> Result<Noun> {
    Ok(evaluate(compiler, machine, probe.gate().as_bytes()).context("in its probe")?.1)
}

/// A type and a value.
fn evaluate(compiler: &OwnCompiler, machine: &Machine, source: &[u8]) -> Result<(Noun, Noun)> {
    let (types, core) = compiler.library.as_cell().context("the library is not a vase")?;
    let budget = Budget::default();
    let failed = |step: &'static str| move |failure: Failure| anyhow!("the source does not {step}: {failure}");
    let source = Noun::tape(source);
    let edge = compiler.machine.slam(&compiler.parse, source, &budget).map_err(failed("parse"))?;
    let syntax = edge.at(14).context("the source does not parse")?;
    let compiled =
        compiler.machine.slam(&compiler.compile, cell![types, syntax], &budget).map_err(failed("compile"))?;
    let (product_type, formula) = compiled.as_cell().context("the compiler gave no formula")?;
    Ok((product_type.clone(), machine.run(core.clone(), formula, &budget).map_err(failed("run"))?))
}

fn compare(compiler: &OwnCompiler, checker: &Machine, probe: &Probe, samples: usize) -> Result<()> {
    let gate = probe_gate(compiler, checker, probe)?;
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
