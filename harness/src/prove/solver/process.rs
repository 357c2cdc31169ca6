//! z3 and cvc5 as child processes.
//!
//! Invariant: only a first line that is exactly `unsat` means "impossible". After anything unexpected the process is
//! ended, so that a late answer cannot be taken for that of the next question.

use std::cell::RefCell;
use std::ffi::OsString;
use std::time::Duration;

use anyhow::{Result, ensure};
use hoon_interp::noun::Noun;

use super::smt::{PREAMBLE, read_wanted};
use crate::host::child::{Child, ChildFault, Patience};

/// How long the standing process works on a question. Nearly all take it a few milliseconds.
pub const QUICK: Duration = Duration::from_secs(1);
/// How much longer than it was told a solver may take before it is ended.
const GRACE: Duration = Duration::from_secs(2);
const MAX_OUTPUT_BYTES: usize = 1 << 20;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum SolverChoice {
    /// Whichever are installed, z3 first
    #[default]
    Auto,
    Z3,
    Cvc5,
    /// Only test the claims
    None,
}

#[derive(Clone, Debug)]
struct SolverProgram {
    name: &'static str,
    path: OsString,
}

impl SolverProgram {
    fn start(&self, limit: Duration, is_standing: bool) -> Result<Child, ChildFault> {
        let milliseconds = limit.as_millis().clamp(1, u32::MAX.into());
        let flags = match (self.name, is_standing) {
            ("z3", _) => format!("-in -smt2 -memory:1024 -t:{milliseconds} pp.single_line=true"),
            (_, true) => format!("--lang=smt2 --incremental --nl-ext-tplanes --tlimit-per={milliseconds}"),
            (_, false) => format!("--lang=smt2 --nl-ext-tplanes --tlimit-per={milliseconds}"),
        };
        let words: Vec<_> = std::iter::once(self.path.clone()).chain(flags.split(' ').map(Into::into)).collect();
        Child::spawn(&words, Patience { timeout: limit + GRACE, output_bytes: MAX_OUTPUT_BYTES })
    }
}

/// The solvers that were found on the `PATH`.
#[derive(Clone, Debug)]
pub struct Solvers(Vec<SolverProgram>);

impl Solvers {
    /// It is an error to ask by name for one that is not there.
    pub fn find(choice: SolverChoice) -> Result<Solvers> {
        let names: &[_] = match choice {
            SolverChoice::Auto => &["z3", "cvc5"],
            SolverChoice::Z3 => &["z3"],
            SolverChoice::Cvc5 => &["cvc5"],
            SolverChoice::None => &[],
        };
        let find = |&name| which::which(name).ok().map(|path| SolverProgram { name, path: path.into() });
        let found: Vec<_> = names.iter().filter_map(find).collect();
        ensure!(choice == SolverChoice::Auto || found.len() == names.len(), "{} is not on the PATH", names.concat());
        Ok(Solvers(found))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

pub enum SolverAnswer {
    Impossible,
    /// With the noun that was wanted, if the solver gave it.
    Possible(Option<Noun>),
    Undecided(String),
}

pub struct SolverSession {
    pub solvers: Solvers,
    standing: RefCell<Option<Child>>,
}

impl SolverSession {
    pub fn new(solvers: Solvers) -> SolverSession {
        SolverSession { solvers, standing: RefCell::default() }
    }

    /// The answer of the standing process, if it soon has one.
    fn glance(&self, script: &str) -> Option<SolverAnswer> {
        let (mut child, start) = match self.standing.take() {
            Some(child) => (child, "(pop 1)"),
            None => (self.solvers.0.first()?.start(QUICK, true).ok()?, PREAMBLE),
        };
        let answer = match child.exchange_line(&format!("{start}\n(push 1)\n{script}(check-sat)")).ok()?.trim_end() {
            "unsat" => SolverAnswer::Impossible,
            "sat" => SolverAnswer::Possible(Some(read_wanted(&child.exchange_line("(get-value (wanted))").ok()?)?)),
            _ => return None,
        };
        self.standing.replace(Some(child));
        Some(answer)
    }

    /// A glance, and then if need be a study that takes up to this long.
    pub fn decide(&self, script: &str, time: Duration) -> SolverAnswer {
        self.glance(script).unwrap_or_else(|| self.study(script, time))
    }

    /// Gives each solver in turn a process to itself, in which it can use all of its methods.
    fn study(&self, script: &str, time: Duration) -> SolverAnswer {
        let mut failures = Vec::new();
        let input = format!("{PREAMBLE}{script}(check-sat)\n(get-value (wanted))\n");
        for program in &self.solvers.0 {
            let share = time / self.solvers.0.len() as u32;
            let finished = program.start(share, false).and_then(|child| child.run_to_end(input.as_bytes()));
            let failure = match finished.as_ref().map(|it| it.output.split_once('\n').unwrap_or((&it.output, ""))) {
                Ok((first, rest)) => match first.trim_end() {
                    "unsat" => return SolverAnswer::Impossible,
                    "sat" => return SolverAnswer::Possible(read_wanted(rest)),
                    "unknown" | "timeout" => "gave up or ran out of time".to_owned(),
                    other => format!("answered {:?}", crate::host::terminal::abridged(other, 200)),
                },
                Err(ChildFault::TimedOut(_)) => "ran out of time".to_owned(),
                Err(fault) => format!("failed: it {}", fault.to_string().trim_end()),
            };
            failures.push(format!("{} {failure}", program.name));
        }
        SolverAnswer::Undecided(if failures.is_empty() { "there is no solver".into() } else { failures.join("; ") })
    }
}
