//! The groups of flags that several commands share. Each is taken with `#[command(flatten)]`.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Result, ensure};
use clap::builder::{PathBufValueParser, TypedValueParser};
use hoon_interp::limits::Limits;
use hoon_interp::nock::JetMode;

use super::Exit;
use crate::engine::Setup;
use crate::implementation::{Launcher, Spec};
use crate::protocol::{Dialect, Subject};
use crate::report::expected_failures::ExpectedFailures;
use crate::report::{self, Report};
use crate::runner::Shard;
use crate::{files, terminal};

#[derive(Clone, Copy, Debug, clap::Args)]
pub struct SubjectFlags {
    /// What expressions are evaluated against
    #[arg(long, value_enum, default_value_t)]
    pub subject: Subject,
    #[command(flatten)]
    pub rules: DialectFlag,
}

#[derive(Clone, Copy, Debug, clap::Args)]
pub struct DialectFlag {
    /// The rules for auras: those of Hoon 136, or of the draft UIP-0107
    #[arg(long, value_enum, default_value_t)]
    pub dialect: Dialect,
}

/// The kernel, jets and limits of the interpreter. Take this group last, since its heading covers what follows.
#[derive(Clone, Debug, clap::Args)]
#[command(next_help_heading = "Interpreter")]
pub struct EngineFlags {
    /// Use this hoon.hoon, or this sys folder (hoon, arvo, lull and zuse), as the library
    #[arg(long, value_name = "PATH")]
    pub kernel: Option<PathBuf>,
    /// Run every arm as Nock
    #[arg(long)]
    no_jets: bool,
    /// Run each jet beside its Nock and report a mismatch
    #[arg(long, conflicts_with = "no_jets")]
    check_jets: bool,
    #[command(flatten)]
    pub limits: LimitFlags,
}

impl EngineFlags {
    /// Reads the kernel, if there is one. Each thread then makes its own engine from the result.
    pub fn setup(&self) -> Result<Setup> {
        let jets = match (self.no_jets, self.check_jets) {
            (true, _) => JetMode::Off,
            (_, true) => JetMode::Check,
            _ => JetMode::On,
        };
        Setup::new(self.kernel.as_deref(), self.limits.limits(), jets)
    }
}

#[derive(Clone, Copy, Debug, clap::Args)]
#[command(next_help_heading = "Limits (a number may end in K, M, G, KiB, MiB or GiB)")]
pub struct LimitFlags {
    /// Steps of work for one evaluation
    #[arg(long, value_name = "STEPS", value_parser = quantity::<u64>, default_value_t = Limits::default().fuel)]
    fuel: u64,
    /// Memory for one evaluation
    #[arg(long, value_name = "BYTES", value_parser = quantity::<usize>, default_value_t = Limits::default().memory_bytes)]
    max_memory: usize,
    /// Recursion in the compiler and printer
    #[arg(long, value_name = "LEVELS", value_parser = quantity::<usize>, default_value_t = Limits::default().depth)]
    max_depth: usize,
    /// Nesting in source text
    #[arg(long, value_name = "LEVELS", value_parser = quantity::<usize>, default_value_t = Limits::default().nesting)]
    max_nesting: usize,
    /// Size of a source
    #[arg(long, value_name = "BYTES", value_parser = quantity::<usize>, default_value_t = Limits::default().source_bytes)]
    max_source: usize,
    /// Size of an atom
    #[arg(long, value_name = "BYTES", value_parser = quantity::<usize>, default_value_t = Limits::default().atom_bytes)]
    max_atom: usize,
    /// Size of a printed answer, ours or another program's
    #[arg(long, value_name = "BYTES", value_parser = quantity::<usize>, default_value_t = Limits::default().output_bytes)]
    max_output: usize,
}

impl LimitFlags {
    pub fn limits(&self) -> Limits {
        Limits {
            fuel: self.fuel,
            memory_bytes: self.max_memory,
            depth: self.max_depth,
            nesting: self.max_nesting,
            source_bytes: self.max_source,
            atom_bytes: self.max_atom,
            output_bytes: self.max_output,
        }
    }
}

fn quantity<T: TryFrom<u64>>(text: &str) -> Result<T, &'static str> {
    let number = parse_size::parse_size(text).ok().and_then(|number| T::try_from(number).ok());
    number.ok_or("expected a number such as 5000, 20M or 2GiB")
}

pub(super) fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration =
        text.trim_end_matches('s').parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.filter(|duration| !duration.is_zero()).ok_or("expected a number of seconds above 0")
}

#[derive(Clone, Debug, clap::Args)]
pub struct ImplementationFlags {
    /// What answers: reference, kernel:PATH, urbit:BINARY, serve:COMMAND or exec:COMMAND [default: reference]
    #[arg(long = "impl", value_name = "SPEC")]
    pub specs: Vec<Spec>,
    /// How long another program may take over one case
    #[arg(long, value_name = "SECONDS", value_parser = seconds, default_value = "20")]
    timeout: Duration,
}

impl ImplementationFlags {
    /// A launcher for each `--impl`, or for the reference alone when there is none.
    pub fn launchers(&self, engine: &EngineFlags) -> Result<Vec<Launcher>> {
        let setup = engine.setup()?;
        let specs = if self.specs.is_empty() { &[Spec::Reference] } else { &self.specs[..] };
        specs.iter().map(|spec| Launcher::new(spec.clone(), setup.clone(), self.timeout)).collect()
    }

    /// The launcher of a command that takes one implementation.
    pub fn launcher(&self, engine: &EngineFlags) -> Result<Launcher> {
        ensure!(self.specs.len() <= 1, "this command takes one --impl");
        Ok(self.launchers(engine)?.remove(0))
    }
}

#[derive(Clone, Debug, clap::Args)]
pub struct RunFlags {
    /// Run only what has this text in its name; may be repeated
    #[arg(long, short, value_name = "TEXT")]
    filter: Vec<String>,
    /// Leave out what has this text in its name; may be repeated
    #[arg(long, value_name = "TEXT")]
    skip: Vec<String>,
    /// Run only part I of N equal parts
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    /// How many checks run at once [default: the number of cores]
    #[arg(long, short, value_name = "N")]
    jobs: Option<NonZeroUsize>,
}

impl RunFlags {
    pub fn jobs(&self) -> NonZeroUsize {
        self.jobs.or_else(|| std::thread::available_parallelism().ok()).unwrap_or(NonZeroUsize::MIN)
    }

    pub fn selects_all(&self) -> bool {
        self.filter.is_empty() && self.skip.is_empty() && self.shard.is_none()
    }

    /// The items that the filters and the shard leave. Filters that leave nothing are a mistake, not a success.
    pub fn select<T>(&self, mut items: Vec<T>, name_of: impl Fn(&T) -> &str) -> Result<Vec<T>> {
        let was_empty = items.is_empty();
        items.retain(|item| self.admits(name_of(item)));
        ensure!(was_empty || !items.is_empty(), "no name matches the filters");
        Ok(self.shard(items))
    }

    pub fn skips(&self, name: &str) -> bool {
        self.skip.iter().any(|text| name.contains(text))
    }

    pub fn admits(&self, name: &str) -> bool {
        (self.filter.is_empty() || self.filter.iter().any(|text| name.contains(text))) && !self.skips(name)
    }

    pub fn shard<T>(&self, items: Vec<T>) -> Vec<T> {
        let in_shard = |(index, item)| self.shard.is_none_or(|shard| shard.holds(index)).then_some(item);
        items.into_iter().enumerate().filter_map(in_shard).collect()
    }
}

#[derive(Clone, Debug, clap::Args)]
pub struct ReportFlags {
    /// A list of names that are known to fail; one that passes is an error
    #[arg(long, value_name = "FILE", value_parser = PathBufValueParser::new().try_map(list_of_failures))]
    expect_failures: Option<ExpectedFailures>,
    #[command(flatten)]
    files: ReportFiles,
}

/// The list is read with the flags, so that a wrong path is found before a long run and not after it.
fn list_of_failures(path: PathBuf) -> Result<ExpectedFailures, String> {
    ExpectedFailures::read(&path).map_err(|error| format!("{error:#}"))
}

impl ReportFlags {
    /// Ends a checking command: writes the reports asked for, and prints the failures and the totals.
    pub fn publish(&self, report: Report, is_whole_run: bool) -> Result<Exit> {
        self.publish_as(report, is_whole_run, report::terminal::render)
    }

    /// The same, for a command that has its own way to show a report.
    pub fn publish_as(&self, mut report: Report, is_whole_run: bool, render: fn(&Report) -> String) -> Result<Exit> {
        if let Some(expected) = &self.expect_failures {
            report.runs.iter_mut().for_each(|run| expected.apply(run, is_whole_run));
        }
        let written = self.files.write(&report);
        let exit = conclude(&render(&report), report.totals().failed > 0);
        written.and(exit)
    }
}

#[derive(Clone, Debug, clap::Args)]
pub struct ReportFiles {
    /// Write the results as JSON
    #[arg(long, value_name = "FILE")]
    json: Option<PathBuf>,
    /// Write the results as JUnit XML
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
    /// Write the results as one HTML page
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,
}

impl ReportFiles {
    pub fn write(&self, report: &Report) -> Result<()> {
        if let Some(path) = &self.json {
            files::write_atomically(path, report::json::render(report)?.as_bytes())?;
        }
        if let Some(path) = &self.junit {
            files::write_atomically(path, report::junit::render(report)?.as_bytes())?;
        }
        if let Some(path) = &self.html {
            files::write_atomically(path, report::html::render(report).as_bytes())?;
        }
        Ok(())
    }
}

/// Prints the last words of a command. A reader that has gone does not change the exit code.
pub fn conclude(styled: &str, has_failed: bool) -> Result<Exit> {
    terminal::print_unless_closed(styled)?;
    Ok(if has_failed { Exit::Failed } else { Exit::Held })
}
