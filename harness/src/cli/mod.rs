//! The command line. A subcommand is a file with an `Arguments` type that has `run`, and a line in `subcommands!`.

mod auras;
mod compare;
mod compile;
mod completions;
mod coverage;
mod dojo;
mod eval;
mod flags;
mod fuzz;
mod law_flags;
mod progress;
mod prove;
mod serve;
mod shrink;
mod test;
mod transcript;
mod unit;

use std::num::NonZeroUsize;
use std::process::ExitCode;

use anyhow::Result;
use clap::Parser;
use hoon_interp::nock::UncheckedJets;

use crate::host::memory;
use crate::host::terminal::{self, BAD};
use crate::report::unchecked;

/// How a command that could do its work ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    Held,
    /// A test, law, claim or evaluation failed.
    Failed,
}

macro_rules! subcommands {
    ($($variant:ident => $module:ident,)*) => {
        #[derive(clap::Subcommand)]
        enum Command {
            $($variant(Box<$module::Arguments>),)*
        }

        impl Command {
            fn run(self) -> Result<Exit> {
                match self {
                    $(Command::$variant(arguments) => arguments.run(),)*
                }
            }
        }
    };
}

subcommands! {
    Eval => eval,
    Dojo => dojo,
    Serve => serve,
    Test => test,
    Coverage => coverage,
    Transcript => transcript,
    Compile => compile,
    Unit => unit,
    Fuzz => fuzz,
    Shrink => shrink,
    Auras => auras,
    Prove => prove,
    Compare => compare,
    Completions => completions,
}

/// A reference interpreter, conformance harness and fuzzer for Hoon 136
#[derive(Parser)]
#[command(name = "hooncheck", version, max_term_width = 110)]
#[command(after_help = "Examples:
  hooncheck eval -e '(add 2 2)'
  hooncheck test --impl kernel:pkg/arvo/sys/hoon.hoon

Exit codes: 0 if all held, 1 if a check or an evaluation failed, 2 if the call or a file was unusable.")]
struct CommandLine {
    #[command(subcommand)]
    command: Command,
}

/// Runs the command that the process's arguments spell.
pub fn main() -> ExitCode {
    memory::share_among(NonZeroUsize::MIN);
    hoon_interp::intern::leak_at_end();
    let (ended, unchecked_jets) = UncheckedJets::during(|| CommandLine::parse().command.run());
    unchecked::warn(&unchecked_jets);
    match ended {
        Ok(Exit::Held) => ExitCode::SUCCESS,
        Ok(Exit::Failed) => ExitCode::from(1),
        Err(error) if error.downcast_ref().is_some_and(terminal::is_closed_pipe) => ExitCode::SUCCESS,
        Err(error) => {
            terminal::note(&format!("{BAD}error{BAD:#}: {}", terminal::visible(format!("{error:#}").trim_end())));
            ExitCode::from(2)
        }
    }
}

#[cfg(test)]
mod tests {
    use clap::CommandFactory;

    use super::*;

    #[test]
    fn every_command_has_an_example() {
        CommandLine::command().debug_assert();
        for command in CommandLine::command().get_subcommands() {
            let help = command.get_after_help().map(ToString::to_string).unwrap_or_default();
            assert!(help.contains(&format!("hooncheck {}", command.get_name())), "{}", command.get_name());
        }
    }
}
