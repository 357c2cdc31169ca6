//! `hooncheck fuzz`.

use std::collections::HashMap;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Context, Result, ensure};

use super::Exit;
use super::flags::{ReportFlags, duration, jobs_or_cores};
use super::law_flags::{LawFlags, laws_named};
use super::progress::ProgressLine;
use crate::conformance::coverage;
use crate::desk;
use crate::fuzz::laws::{self, AURAS, Checker, DIFFERENTIAL, Focus, GROUPS, LEVELS, Law, MOLDS, UserMold};
use crate::fuzz::{self, Campaign, Corpus, Results};
use crate::host::runner::Shard;
use crate::host::terminal::{self, HEADING, visible};
use crate::host::text::TextFile;
use crate::implementation::levels::Levels;
use crate::implementation::protocol::Subject;
use crate::report::Report;

const USUAL_TIME: Duration = Duration::from_secs(10);

/// Search for inputs on which a law of Hoon does not hold
#[derive(clap::Args)]
#[command(after_help = "Examples:
  hooncheck fuzz --list
  hooncheck fuzz molds value-fits-type --time 1m --include-known
  hooncheck fuzz --impl kernel:pkg/arvo/sys/hoon.hoon --seed 7 --runs 10000
  hooncheck fuzz --mold action --in sur/todo.hoon")]
pub struct Arguments {
    /// Laws, or groups of them [default: all that apply; with --impl, differential and a server's levels; with --mold, molds; with the draft's --dialect, auras]
    #[arg(value_name = "LAW")]
    laws: Vec<String>,
    /// Print the laws and run nothing
    #[arg(long)]
    list: bool,
    /// What the cases are drawn from [default: a new one, which is printed]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// How many cases to draw for each law
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
    runs: Option<u64>,
    /// How long to run, such as 30s or 10m [default: 10s, unless --runs is given]
    #[arg(long, value_name = "TIME", value_parser = duration)]
    time: Option<Duration>,
    /// Also show and save the faults that Hoon 136 or Vere is known to have
    #[arg(long)]
    include_known: bool,
    /// Check this spec, in wide form, against the mold laws
    #[arg(long, value_name = "SPEC", allow_hyphen_values = true)]
    mold: Option<String>,
    /// A file whose product is the subject for --mold
    #[arg(long = "in", value_name = "FILE", requires = "mold")]
    file: Option<PathBuf>,
    /// With a kernel: keep the programs that take a new branch of its compiler, and mutate them
    #[arg(long)]
    guided: bool,
    /// Save a small case for each branch taken that this report of `coverage --json` lists as missing
    #[arg(long, value_name = "FILE", requires = "guided")]
    missing_in: Option<PathBuf>,
    /// The suite in which findings are saved
    #[arg(long, value_name = "DIR", default_value = "findings")]
    out: PathBuf,
    /// Draw cases for this subject only [default: both]
    #[arg(long, value_enum)]
    subject: Option<Subject>,
    /// Run only part I of N equal parts; give every part the same --seed
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    /// How many cases are checked at once [default: the number of cores]
    #[arg(long, short, value_name = "N")]
    jobs: Option<NonZeroUsize>,
    #[command(flatten)]
    report: ReportFlags,
    #[command(flatten)]
    target: LawFlags,
}

fn list() -> String {
    let line = |law: &Law| format!("  {:<22}{}\n", law.name, law.sentence);
    let lines = |group: &laws::Group| group.laws.iter().map(line).collect::<String>();
    GROUPS.iter().map(|group| format!("{HEADING}{}{HEADING:#}\n{}", group.name, lines(group))).collect()
}

impl Arguments {
    pub fn run(self) -> Result<Exit> {
        if self.list {
            terminal::print(&list())?;
            return Ok(Exit::Held);
        }
        // A mistake in the laws is told before a kernel is built.
        self.chosen_laws(Levels::all())?;
        let (focus, setup) = (self.focus()?, self.target.setup()?);
        let missing = self.missing_branches()?;
        let campaign = Campaign {
            laws: self.chosen_laws(&setup.levels)?,
            seed: self.seed.unwrap_or_else(|| fastrand::u64(..1 << 32)),
            runs: self.runs,
            time: self.time.or(self.runs.is_none().then_some(USUAL_TIME)),
            shard: self.shard,
            jobs: jobs_or_cores(self.jobs),
            is_batched: setup.foreign.as_ref().is_some_and(|launcher| launcher.spec().is_vere()),
            known_kinds_fail: self.mold.is_some(),
            corpus: self.guided.then(|| self.target.corpus()).transpose()?,
        };
        let has_guided_law =
            campaign.laws.iter().any(|law| Corpus::guides(law)) && focus.subject != Some(Subject::Library);
        ensure!(has_guided_law || !self.guided, "--guided needs same-programs or same-syntax, and the bare subject");
        let checker = Checker::new(&setup.setup, None, focus.clone())?;
        let (mut saved, mut progress) = (HashMap::new(), ProgressLine::new());
        let mut save = |results: &Results| {
            for (name, finding) in results.findings.iter().filter(|it| self.include_known || campaign.fails(it.1)) {
                if saved.insert(name.clone(), finding.origin) != Some(finding.origin) {
                    fuzz::save(finding, &checker, &self.out)?;
                }
            }
            Ok(())
        };
        let results = campaign.run(|| setup.start(&focus), |results| save(results).map(|()| progress.show(results)));
        progress.clear();
        let mut results = results?;
        terminal::note(&progress.pace(&results));
        if self.include_known && campaign.is_batched {
            campaign.confirm_departures(&mut setup.start(&focus)?, &mut results);
            save(&results)?;
        }
        if let (Some(corpus), Some(kernel)) = (&campaign.corpus, &setup.foreign) {
            let folder = self.out.join("branches");
            let count = corpus.save_takers(&missing, kernel.start()?.as_mut(), &folder)?;
            let saved =
                format!("cases for missing branches saved in {}: {count}\n", visible(&folder.to_string_lossy()));
            terminal::print_unless_closed(&(corpus.summary() + if self.missing_in.is_some() { &saved } else { "" }))?;
        }
        terminal::print_unless_closed(&self.describe(&campaign, &results, saved.len()))?;
        let exit =
            self.report.publish(Report::single(setup.label.clone(), fuzz::outcomes(&campaign, &results)), false)?;
        let is_silent = campaign.laws.iter().all(|law| laws::LEVELS.contains(law))
            && results.tallies.values().all(|tally| tally.tested == 0);
        ensure!(!is_silent, "{} gave no answer that could be judged", setup.label);
        Ok(exit)
    }

    fn missing_branches(&self) -> Result<Vec<String>> {
        let Some(path) = &self.missing_in else { return Ok(Vec::new()) };
        coverage::missing_branches(&TextFile::read(path)?.text)
            .with_context(|| format!("cannot use {}", path.display()))
    }

    fn chosen_laws(&self, levels: &Levels) -> Result<Vec<&'static Law>> {
        let require_fit = |law: &Law| -> Result<()> {
            ensure!(self.mold.is_none() || MOLDS.contains(law), "--mold goes with the mold laws, not {}", law.name);
            ensure!(self.subject != Some(Subject::Bare) || !law.needs_library(), "{} needs the library", law.name);
            self.target.require_fit(law, levels)
        };
        let is_comparing = self.target.names_another_implementation() && self.mold.is_none();
        let is_draft = !self.target.rules.dialect.is_standard() && self.mold.is_none();
        let uncompared = if is_draft { AURAS.name } else { "all" };
        let compared = if levels.has_hoon { DIFFERENTIAL.name } else { LEVELS.name };
        let usual = [if is_comparing { compared } else { uncompared }.to_owned()];
        let mut chosen = Vec::new();
        // Only a server has lower levels of its own. Anything else answers them in Hoon, which its other laws cover.
        if self.laws.is_empty() && self.target.names_a_server() {
            chosen.extend(LEVELS.laws.iter().filter(|law| require_fit(law).is_ok()).map(|law| law.name));
        }
        for name in if self.laws.is_empty() { &usual[..] } else { &self.laws } {
            chosen.extend(laws_named(name, require_fit)?.into_iter().map(|law| law.name));
        }
        Ok(laws::all().filter(|law| chosen.contains(&law.name)).collect())
    }

    fn focus(&self) -> Result<Focus> {
        let Some(spec) = &self.mold else { return Ok(Focus { subject: self.subject, mold: None }) };
        let file = self.file.as_ref().map(|path| anyhow::Ok((path.display().to_string(), desk::with_imports(path)?)));
        let mold = UserMold { spec: spec.trim().to_owned(), file: file.transpose()? };
        Ok(Focus { subject: Some(self.subject.unwrap_or_default()), mold: Some(mold) })
    }

    fn describe(&self, campaign: &Campaign, results: &Results, saved: usize) -> String {
        let known: Vec<_> = results.findings.iter().filter(|(_, finding)| !campaign.fails(finding)).collect();
        let mut text = String::new();
        for (name, finding) in known.iter().filter(|_| self.include_known) {
            text += &format!("{HEADING}KNOWN {name}{HEADING:#}\n");
            text.extend(visible(&fuzz::describe(finding)).lines().map(|line| format!("  {line}\n")));
            text.push('\n');
        }
        text += &fuzz::summary(campaign, results);
        if !known.is_empty() && !self.include_known {
            text += &format!("{} known faults were met; --include-known shows them\n", known.len());
        }
        if saved > 0 {
            text += &format!("findings saved in {}: {saved}\n", visible(&self.out.to_string_lossy()));
        }
        text + "\n"
    }
}
