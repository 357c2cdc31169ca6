//! `hooncheck fuzz`.

use std::collections::HashMap;
use std::io::IsTerminal;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, bail, ensure};

use super::Exit;
use super::flags::{DialectFlag, EngineFlags, ImplementationFlags, ReportFlags, duration, jobs_or_cores};
use crate::desk;
use crate::engine::Setup;
use crate::fuzz::{self, Campaign, Results};
use crate::implementation::{Launcher, Spec};
use crate::laws::{self, AURAS, Bench, DIFFERENTIAL, Focus, GROUPS, Law, MOLDS, UserMold};
use crate::protocol::{Request, Subject};
use crate::report::Report;
use crate::runner::Shard;
use crate::terminal::{self, HEADING, visible};

const USUAL_TIME: Duration = Duration::from_secs(10);
/// How many times the reference's fuel a kernel's own compiler is given, since it runs as Nock.
const KERNEL_FUEL_FACTOR: u64 = 100;
/// Under the draft a mold refuses some members of its type, by native code, and Sail expands otherwise.
const ONLY_HOON_136: [&str; 3] = ["mold-keeps-members", "nock-is-plain", "rewrite-expansion"];
const FUEL_HELP: &str = "Steps of work for one evaluation by a kernel; the reference gets a hundredth";

/// Search for inputs on which a law of Hoon does not hold
#[derive(clap::Args)]
#[command(after_help = "Examples:
  hooncheck fuzz --list
  hooncheck fuzz molds value-fits-type --time 1m --include-known
  hooncheck fuzz --impl kernel:pkg/arvo/sys/hoon.hoon --seed 7 --runs 10000
  hooncheck fuzz --mold action --in sur/todo.hoon")]
pub struct Arguments {
    /// Laws, or groups of them [default: all that apply; with --impl, differential; with --mold, molds; with the draft's --dialect, auras]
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
    /// Also show and save the faults that Hoon 136 is known to have
    #[arg(long)]
    include_known: bool,
    /// Check this spec, in wide form, against the mold laws
    #[arg(long, value_name = "SPEC", allow_hyphen_values = true)]
    mold: Option<String>,
    /// A file whose product is the subject for --mold
    #[arg(long = "in", value_name = "FILE", requires = "mold")]
    file: Option<PathBuf>,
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
    bench: BenchFlags,
}

/// What laws are checked on. The limits are small by default, so that a case that never ends costs little.
#[derive(clap::Args)]
#[command(mut_arg("fuel", |flag| flag.default_value("400M").help(FUEL_HELP)))]
#[command(mut_arg("max_memory", |flag| flag.default_value("256MiB")))]
#[command(mut_arg("max_depth", |flag| flag.default_value("2000")))]
#[command(mut_arg("max_atom", |flag| flag.default_value("1MiB")))]
#[command(mut_arg("max_output", |flag| flag.default_value("1MiB")))]
pub(super) struct BenchFlags {
    #[command(flatten)]
    rules: DialectFlag,
    #[command(flatten)]
    implementation: ImplementationFlags,
    #[command(flatten)]
    engine: EngineFlags,
}

/// What each thread makes its bench from.
pub(super) struct Benches {
    setup: Setup,
    /// What is under test, unless that is the reference with its embedded library.
    foreign: Option<Launcher>,
}

impl BenchFlags {
    fn names_another_implementation(&self) -> bool {
        self.implementation.specs.iter().any(|spec| *spec != Spec::Reference)
    }

    fn is_foreign(&self) -> bool {
        self.names_another_implementation() || self.engine.kernel.is_some()
    }

    pub(super) fn require_fit(&self, law: &Law) -> Result<()> {
        let name = law.name;
        ensure!(self.is_foreign() || !DIFFERENTIAL.contains(law), "{name} needs --impl or --kernel to compare with");
        ensure!(
            self.engine.kernel.is_none() || !AURAS.contains(law),
            "{name} needs the dialect's library, not --kernel"
        );
        ensure!(self.rules.dialect.is_standard() || !ONLY_HOON_136.contains(&name), "{name} is a law of Hoon 136 only");
        Ok(())
    }

    pub(super) fn benches(&self) -> Result<Benches> {
        let mut setup = self.engine.setup()?.in_dialect(self.rules.dialect);
        setup.limits.fuel /= KERNEL_FUEL_FACTOR;
        let foreign = self.is_foreign().then(|| self.implementation.launcher(&self.engine)).transpose()?;
        if let Some(launcher) = &foreign {
            let mut started = launcher.start()?;
            started.answer(&Request::new("0", Subject::Bare)).with_context(|| format!("cannot use {launcher}"))?;
            ensure!(started.knows(setup.dialect), "{launcher} does not have this dialect");
        }
        Ok(Benches { setup, foreign })
    }
}

impl Benches {
    pub(super) fn start(&self, focus: &Focus) -> Result<Bench> {
        Bench::new(&self.setup, self.foreign.as_ref().map(Launcher::start).transpose()?, focus.clone())
    }
}

/// A law, or the laws of a group.
pub(super) fn laws_named(name: &str) -> Result<Vec<&'static Law>> {
    match (laws::named(name), GROUPS.iter().find(|group| group.name == name)) {
        (Some(law), _) => Ok(vec![law]),
        (_, Some(group)) => Ok(group.laws.iter().collect()),
        _ if name == "all" => Ok(laws::all().collect()),
        _ => bail!("there is no law named {name}; `hooncheck fuzz --list` names them"),
    }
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
        let campaign = Campaign {
            laws: self.chosen_laws()?,
            seed: self.seed.unwrap_or_else(|| fastrand::u64(..1 << 32)),
            runs: self.runs,
            time: self.time.or(self.runs.is_none().then_some(USUAL_TIME)),
            shard: self.shard,
            jobs: jobs_or_cores(self.jobs),
            known_kinds_fail: self.mold.is_some(),
        };
        let (focus, benches) = (self.focus()?, self.bench.benches()?);
        let bench = Bench::new(&benches.setup, None, focus.clone())?;
        let (mut saved, mut progress) = (HashMap::new(), Progress::new());
        let results = campaign.run(
            || benches.start(&focus),
            |results| {
                for (name, finding) in results.findings.iter().filter(|it| self.include_known || campaign.fails(it.1)) {
                    if saved.insert(name.clone(), finding.origin) != Some(finding.origin) {
                        fuzz::save(finding, &bench, &self.out)?;
                    }
                }
                progress.show(results);
                Ok(())
            },
        );
        progress.clear();
        let results = results?;
        terminal::note(&progress.pace(&results));
        terminal::print_unless_closed(&self.describe(&campaign, &results, saved.len()))?;
        let implementation = benches.foreign.as_ref().map_or(&Spec::Reference, Launcher::spec);
        self.report.publish(Report::single(implementation.to_string(), fuzz::outcomes(&campaign, &results)), false)
    }

    fn chosen_laws(&self) -> Result<Vec<&'static Law>> {
        let misfit = |law: &Law| -> Result<()> {
            ensure!(self.mold.is_none() || MOLDS.contains(law), "--mold goes with the mold laws, not {}", law.name);
            ensure!(self.subject != Some(Subject::Bare) || !law.needs_library(), "{} needs the library", law.name);
            self.bench.require_fit(law)
        };
        let is_comparing = self.bench.names_another_implementation() && self.mold.is_none();
        let is_draft = !self.bench.rules.dialect.is_standard() && self.mold.is_none();
        let uncompared = if is_draft { AURAS.name } else { "all" };
        let usual = [if is_comparing { DIFFERENTIAL.name } else { uncompared }.to_owned()];
        let mut chosen = Vec::new();
        for name in if self.laws.is_empty() { &usual[..] } else { &self.laws } {
            let named = laws_named(name)?;
            // A group brings those of its laws that apply, and is a mistake only if none does.
            if named.iter().all(|law| misfit(law).is_err()) {
                misfit(named[0])?;
            }
            chosen.extend(named.into_iter().filter(|law| misfit(law).is_ok()).map(|law| law.name));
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
            text += &format!("{} known faults of Hoon 136 were met; --include-known shows them\n", known.len());
        }
        if saved > 0 {
            text += &format!("findings saved in {}: {saved}\n", visible(&self.out.to_string_lossy()));
        }
        text + "\n"
    }
}

/// A line on the terminal that is rewritten as the campaign goes.
struct Progress {
    began: Instant,
    shown: Option<Instant>,
}

impl Progress {
    const PAUSE: Duration = Duration::from_millis(200);

    fn new() -> Progress {
        Progress { began: Instant::now(), shown: None }
    }

    fn show(&mut self, results: &Results) {
        if self.shown.unwrap_or(self.began).elapsed() > Self::PAUSE && std::io::stderr().is_terminal() {
            let new = results.findings.values().filter(|finding| finding.kind.is_none()).count();
            eprint!("\r{}; faults: {new} new, {} known\x1b[K", self.pace(results), results.findings.len() - new);
            self.shown = Some(Instant::now());
        }
    }

    fn pace(&self, results: &Results) -> String {
        let (seconds, cases) = (self.began.elapsed().as_secs_f64(), results.cases());
        format!("{cases} cases in {seconds:.1}s, {:.0} a second", cases as f64 / seconds)
    }

    fn clear(&self) {
        if self.shown.is_some() {
            eprint!("\r\x1b[K");
        }
    }
}
