//! `hooncheck prove`.

use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Result, ensure};

use super::Exit;
use super::flags::{EngineFlags, ReportFlags, RunFlags, duration};
use crate::host::runner::run_in_parallel;
use crate::host::terminal::{self, HEADING, visible};
use crate::prove::{self, Prover, SolverChoice, Solvers};
use crate::report::Report;

const HOW_TO_INSTALL: &str = "Neither z3 nor cvc5 is on the PATH, so claims are tested, not proved. To prove them, \
                              install one: `sudo apt-get install z3`, or `brew install z3`.";

/// Prove claims about Hoon programs, or find inputs that break them
#[derive(clap::Args)]
#[command(after_help = "Examples:
  hooncheck prove
  hooncheck prove my-claims.hoon --timeout 60
  hooncheck prove --filter library/ --kernel pkg/arvo/sys/hoon.hoon

A claim file:
  ~>  %claims.1
  |%
  ++  sub-undoes-add
    |=  [a=@ b=@]
    ~>  %requires.(gte a b)
    ~>  %ensures.=((add product b) a)
    (sub a b)
  --")]
pub struct Arguments {
    /// Claim files, or folders of them [default: the built-in claims]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// The SMT solver
    #[arg(long, value_enum, default_value_t)]
    solver: SolverChoice,
    /// How long the solver may take over one claim
    #[arg(long, value_name = "TIME", value_parser = duration, default_value = "10s")]
    timeout: Duration,
    #[command(flatten)]
    run: RunFlags,
    #[command(flatten)]
    report: ReportFlags,
    #[command(flatten)]
    engine: EngineFlags,
}

impl Arguments {
    pub fn run(self) -> Result<Exit> {
        let files = if self.paths.is_empty() { prove::built_in() } else { prove::discover(&self.paths)? };
        let (count, files) = (files.len(), self.run.shard(files));
        let (setup, solvers) = (self.engine.setup()?, Solvers::find(self.solver)?);
        let start = || Prover::new(&setup, solvers.clone(), self.timeout);
        let checked = run_in_parallel(&files, self.run.jobs(), start, |prover, file| {
            prover.check(file, |name| self.run.admits(name))
        })?;
        let outcomes = checked.into_iter().collect::<Result<Vec<_>>>()?.concat();
        ensure!(!outcomes.is_empty() || files.len() < count, "no name matches the filters");
        // The report itself shows only what failed.
        let others = outcomes.iter().filter(|outcome| !outcome.verdict.fails_the_run()).map(|outcome| {
            let verdict = outcome.message.as_deref().and_then(|message| message.lines().next()).unwrap_or_default();
            format!("{HEADING}{}{HEADING:#}: {}\n", visible(&outcome.name), visible(verdict))
        });
        terminal::print_unless_closed(&others.collect::<String>())?;
        if solvers.is_empty() && self.solver == SolverChoice::Auto {
            terminal::note(HOW_TO_INSTALL);
        }
        self.report.publish(Report::single("reference", outcomes), self.run.selects_all())
    }
}
