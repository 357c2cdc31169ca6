//! `hooncheck shrink`.

use std::path::PathBuf;

use anyhow::{Result, bail};

use super::Exit;
use super::law_flags::{LawFlags, laws_named};
use crate::fuzz;
use crate::fuzz::laws::{Focus, NotHeld};
use crate::host::terminal::{self, visible};
use crate::host::text::read_source;
use crate::implementation::levels::Levels;
use crate::implementation::protocol::Subject;

/// Reduce a file that breaks a law to a small one that breaks it in the same way
#[derive(clap::Args)]
#[command(after_help = "The small source goes to standard output, and an account of the fault to standard error.
The exit code is 1 if the file breaks the law, and 0 if the law holds for it.

Examples:
  hooncheck shrink big.hoon --law value-fits-type > small.hoon
  hooncheck shrink big.hoon --law differential --impl kernel:pkg/arvo/sys/hoon.hoon --subject bare")]
pub struct Arguments {
    /// A source, or a finding that `fuzz` saved
    file: PathBuf,
    /// The law that it breaks; of a group, the first that it breaks
    #[arg(long, value_name = "LAW")]
    law: String,
    /// What the source is evaluated against [default: library, or what a saved finding names]
    #[arg(long, value_enum)]
    subject: Option<Subject>,
    /// Also save the result as a case in this suite
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    #[command(flatten)]
    target: LawFlags,
}

impl Arguments {
    pub fn run(self) -> Result<Exit> {
        let laws_for = |levels: &Levels| laws_named(&self.law, |law| self.target.require_fit(law, levels));
        laws_for(Levels::all())?;
        let mut case = fuzz::case_in(&read_source(&self.file)?);
        case.subject = self.subject.unwrap_or(case.subject);
        let checker = &mut self.target.setup()?.start(&Focus::default())?;
        let laws = laws_for(checker.levels())?;
        let mut untested = Vec::new();
        for law in &laws {
            let breach = match law.check(checker, &case) {
                Err(NotHeld::Broken(breach)) => breach,
                checked => {
                    untested.extend(checked.is_err().then_some(law.name));
                    continue;
                }
            };
            let finding = fuzz::examine(law, checker, case, breach);
            if let Some(out) = &self.out {
                fuzz::save(&finding, checker, out)?;
            }
            terminal::note(visible(&fuzz::describe(&finding)).trim_end());
            terminal::print_product(finding.case.source.trim_end_matches('\n').as_bytes())?;
            return Ok(Exit::Failed);
        }
        let (file, law) = (self.file.display(), &self.law);
        if untested.len() == laws.len() {
            let form = laws[0].form();
            bail!(
                "{file} does not test {law}, which takes {form} that compiles, runs and can be checked within the limits"
            );
        }
        terminal::note(&visible(&format!("{law} holds for {file}, so there is nothing to shrink")));
        if !untested.is_empty() {
            terminal::note(&format!("but it does not test {}", untested.join(", ")));
        }
        Ok(Exit::Held)
    }
}
