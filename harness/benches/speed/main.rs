//! Times whole runs of `hooncheck`, beside an earlier build of it or `urbit eval`. `docs/performance.md` has the method.

mod measure;
mod workloads;

use std::path::{Path, PathBuf};

use anyhow::Result;
use clap::Parser;

use measure::{Contender, Cost};
use workloads::{Inputs, Workload};

/// Time start-up, the compiler, `serve` and some programs
#[derive(Parser)]
struct Arguments {
    /// A folder of NAME.hoon, each with the answer it must print in NAME.hoon.output
    #[arg(default_value = "harness/benches/speed/programs")]
    programs: PathBuf,
    /// Use this hoon.hoon as the library of the programs, and also time compiling and fuzzing it
    #[arg(long, value_name = "FILE", env = "HOON_KERNEL")]
    kernel: Option<PathBuf>,
    /// Also time building the files of this pkg/arvo
    #[arg(long, value_name = "FOLDER", env = "HOON_DESK")]
    desk: Option<PathBuf>,
    /// Also time this other build of hooncheck
    #[arg(long, value_name = "BINARY", conflicts_with = "urbit")]
    baseline: Option<PathBuf>,
    /// Also time `urbit eval` with this binary
    #[arg(long, value_name = "BINARY")]
    urbit: Option<PathBuf>,
    /// Time only the rows that have this text in their names; may be repeated
    #[arg(long, value_name = "TEXT")]
    only: Vec<String>,
    /// How many times to run each
    #[arg(long, default_value_t = 3, value_parser = clap::value_parser!(u32).range(1..))]
    runs: u32,
    /// The hooncheck to time
    #[arg(long, value_name = "BINARY", default_value = env!("CARGO_BIN_EXE_hooncheck"))]
    hooncheck: PathBuf,
    /// Passed by `cargo bench`
    #[arg(long, hide = true)]
    bench: bool,
}

/// Our cost, and that of the other contender if there is one and it can do the work.
type Row = (Cost, Option<Cost>);

fn main() -> Result<()> {
    let arguments = Arguments::parse();
    // `cargo test --all-targets` also runs this, unoptimised.
    if !arguments.bench {
        return Ok(());
    }
    // Cargo starts this in the package's folder, but paths are given from the workspace's.
    std::env::set_current_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(".."))?;
    let inputs = Inputs::new(arguments.kernel.as_deref(), arguments.desk.as_deref())?;

    println!("{:28}{:>10}{:>8}{:>10}{:>8}{:>8}", "", "seconds", "MiB", "other's", "MiB", "ratio");
    for workload in inputs.whole_commands()?.iter().filter(|workload| arguments.wants(workload)) {
        report(&workload.name, arguments.measure(workload)?);
    }
    let start_up = arguments.measure(&inputs.empty_program()?)?;
    let mut rows = Vec::new();
    for program in inputs.programs(&arguments.programs)?.iter().filter(|program| arguments.wants(program)) {
        let (ours, other) = arguments.measure(program)?;
        let row = (ours.without(start_up.0), other.zip(start_up.1).map(|(whole, part)| whole.without(part)));
        report(&program.name, row);
        rows.push(row);
    }
    if rows.len() > 1 {
        let (ours, others): (Vec<_>, Vec<_>) = rows.into_iter().unzip();
        let others: Option<Vec<_>> = others.into_iter().collect();
        report("geometric mean", (Cost::geometric_mean(&ours), others.as_deref().map(Cost::geometric_mean)));
    }
    Ok(())
}

impl Arguments {
    fn wants(&self, workload: &Workload) -> bool {
        self.only.is_empty() || self.only.iter().any(|text| workload.name.contains(text))
    }

    /// The contenders take turns, so that a slow minute of the machine falls on both.
    fn measure(&self, workload: &Workload) -> Result<Row> {
        let ours = Contender::Hooncheck(&self.hooncheck);
        let urbit = self.urbit.as_deref().filter(|_| workload.is_expression).map(Contender::Urbit);
        let other = self.baseline.as_deref().map(Contender::Hooncheck).or(urbit);
        let (mut our_costs, mut other_costs) = (Vec::new(), Vec::new());
        for _ in 0..self.runs * workload.repeats {
            our_costs.push(ours.run(workload)?);
            other_costs.extend(other.map(|other| other.run(workload)).transpose()?);
        }
        Ok((Cost::median(our_costs), other.map(|_| Cost::median(other_costs))))
    }
}

fn report(name: &str, (ours, other): Row) {
    let columns = |cost: Cost| format!("{:10.4}{:8.0}", cost.seconds, cost.mebibytes);
    let beside = other.map(|other| format!("{}{:8.2}", columns(other), other.seconds / ours.seconds));
    println!("{name:28}{}{}", columns(ours), beside.unwrap_or_default());
}
