//! The flags that set up the interpreter.

use std::path::PathBuf;

use anyhow::Result;
use hoon_interp::limits::Limits;
use hoon_interp::nock::{Follow, JetMode};

use crate::host::memory;
use crate::implementation::engine::Setup;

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
    /// Whose answer to give where a jet of Vere departs from the Hoon [default: vere in unit, dojo and transcript;
    /// otherwise hoon]
    #[arg(long, value_name = "WHICH")]
    follow: Option<FollowFlag>,
    #[command(flatten)]
    pub limits: LimitFlags,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
enum FollowFlag {
    Hoon,
    Vere,
}

impl EngineFlags {
    /// For a command that stands in for a ship, and so follows Vere unless it is told not to.
    pub fn stand_in_for_a_ship(&mut self) {
        self.follow.get_or_insert(FollowFlag::Vere);
    }

    /// Reads the kernel, if there is one. Each thread then makes its own engine from the result.
    pub fn setup(&self) -> Result<Setup> {
        let jets = match (self.no_jets, self.check_jets) {
            (true, _) => JetMode::Off,
            (_, true) => JetMode::Check,
            _ => JetMode::On,
        };
        let mut setup = Setup::new(self.kernel.as_deref(), self.limits.limits(), jets)?;
        setup.follow = if self.follow == Some(FollowFlag::Vere) { Follow::Vere } else { Follow::Hoon };
        Ok(setup)
    }
}

#[derive(Clone, Copy, Debug, clap::Args)]
#[command(next_help_heading = "Limits (a number may end in K, M, G, KiB, MiB or GiB)")]
pub struct LimitFlags {
    /// Steps of work for one evaluation
    #[arg(long, value_name = "STEPS", value_parser = quantity::<u64>, default_value_t = Limits::default().fuel)]
    fuel: u64,
    /// Memory for one evaluation
    #[arg(long, value_name = "BYTES", value_parser = quantity::<usize>, default_value_t = memory::for_one_job())]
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
        let highest = memory::highest_text_limits();
        Limits {
            fuel: self.fuel,
            memory_bytes: self.max_memory,
            depth: self.max_depth,
            nesting: self.max_nesting,
            source_bytes: self.max_source.min(highest.source_bytes),
            atom_bytes: self.max_atom,
            output_bytes: self.max_output.min(highest.output_bytes),
        }
    }
}

fn quantity<T: TryFrom<u64>>(text: &str) -> Result<T, &'static str> {
    let number = parse_size::parse_size(text).ok().and_then(|number| T::try_from(number).ok());
    number.ok_or("expected a number such as 5000, 20M or 2GiB")
}
