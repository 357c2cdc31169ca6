//! Prints the table of the arms that each jet is known to equal (`known.tsv`), for the kernels named as arguments.
//!
//! An arm earns its row by agreeing with the jet on the jet's probe, compiled by that kernel's own compiler.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use hoon_interp::cell;
use hoon_interp::jets::matching::{self, Fingerprint, Known};
use hoon_interp::jets::{self, Probe};
use hoon_interp::limits::{Budget, Limits};
use hoon_interp::nock::{Failure, JetMode, Machine, Options, Trust};
use hoon_interp::noun::Noun;
use hooncheck::kernel::{Kernel, OwnCompiler};

const SAMPLES: usize = 200;

fn main() -> Result<()> {
    let kernels: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    ensure!(!kernels.is_empty(), "name every hoon.hoon and pill that the table is to cover");
    let rows: Vec<_> = kernels.iter().map(|kernel| rows(kernel)).collect::<Result<_>>()?;
    print!("{}", rows.into_iter().flatten().collect::<Known>());
    Ok(())
}

fn rows(path: &Path) -> Result<Vec<(&'static str, Fingerprint)>> {
    let compiler = OwnCompiler::start(&Kernel::read(path)?.build_own_compiler(Limits::default())?, JetMode::On)?;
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
        match compare(&compiler, &checker, &entry.probe) {
            Ok(()) => rows.push((entry.jet.name(), candidate.fingerprint)),
            Err(reason) => eprintln!("{}: no row for {}: {reason:#}", path.display(), entry.jet.name()),
        }
    }
    Ok(rows)
}

fn compare(compiler: &OwnCompiler, checker: &Machine, probe: &Probe) -> Result<()> {
    let (types, core) = compiler.library.as_cell().context("the library is not a vase")?;
    let budget = Budget::default();
    let edge = compiler.machine.slam(&compiler.parse, Noun::tape(probe.gate().as_bytes()), &budget)?;
    let syntax = edge.at(14).context("its probe does not parse")?;
    let compiled = compiler.machine.slam(&compiler.compile, cell![types, syntax], &budget);
    let compiled = compiled.context("its probe does not compile")?;
    let gate = checker.run(core.clone(), compiled.tail().context("the compiler gave no formula")?, &budget)?;
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..SAMPLES {
        let sample = probe.sample(&mut |bound| random.u64(..bound));
        if let Err(mismatch @ Failure::JetMismatch(_)) = checker.slam(&gate, sample, &budget) {
            return Err(mismatch.into());
        }
    }
    Ok(())
}
