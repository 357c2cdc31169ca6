//! What `fuzz` and `shrink` share: choosing laws, and what to check them on.

use anyhow::{Context, Result, bail, ensure};
use clap::parser::ValueSource;
use clap::{ArgMatches, Command, FromArgMatches};
use hoon_interp::nock::UncheckedJets;

use super::flags::{DialectFlag, EngineFlags, ImplementationFlags};
use crate::fuzz::Corpus;
use crate::fuzz::laws::{self, AURAS, Checker, DIFFERENTIAL, Focus, GROUPS, LEVELS, Law};
use crate::implementation::engine::Setup;
use crate::implementation::kernel::Kernel;
use crate::implementation::levels::Levels;
use crate::implementation::protocol::{Request, Subject};
use crate::implementation::{ImplementationName, Launcher};

/// What a kernel gets unless `--fuel` is given: its own compiler runs as Nock.
const USUAL_KERNEL_FUEL: u64 = 400_000_000;
/// Under the draft a mold refuses some members of its type, by native code, Sail expands otherwise, and
/// the identities lack the casts that it asks for.
const ONLY_HOON_136: [&str; 4] = ["library-identity", "mold-keeps-members", "nock-is-plain", "rewrite-expansion"];
const FUEL_HELP: &str = "Steps of work for one evaluation; unless this is given, a kernel gets 400M";

/// What laws are checked on. The limits are small by default, so that a case that never ends costs little.
#[derive(clap::Args)]
#[command(mut_arg("fuel", |flag| flag.default_value("4M").help(FUEL_HELP)))]
#[command(mut_arg("max_memory", |flag| flag.default_value("256MiB")))]
#[command(mut_arg("max_depth", |flag| flag.default_value("2000")))]
#[command(mut_arg("max_atom", |flag| flag.default_value("1MiB")))]
#[command(mut_arg("max_output", |flag| flag.default_value("1MiB")))]
pub struct LawFlags {
    #[command(flatten)]
    pub rules: DialectFlag,
    #[command(flatten)]
    implementation: ImplementationFlags,
    // Before the engine's flags, which consume the value.
    #[command(flatten)]
    fuel: FuelChoice,
    #[command(flatten)]
    engine: EngineFlags,
}

/// Whether the user gave `--fuel`. It adds no flag of its own.
struct FuelChoice {
    is_given: bool,
}

impl FromArgMatches for FuelChoice {
    fn from_arg_matches(matches: &ArgMatches) -> Result<FuelChoice, clap::Error> {
        Ok(FuelChoice { is_given: matches.value_source("fuel") != Some(ValueSource::DefaultValue) })
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        FuelChoice::from_arg_matches(matches).map(|choice| *self = choice)
    }
}

impl clap::Args for FuelChoice {
    fn augment_args(command: Command) -> Command {
        command
    }

    fn augment_args_for_update(command: Command) -> Command {
        command
    }
}

/// What each thread makes its checker from.
pub struct LawSetup {
    pub setup: Setup,
    /// What is under test, unless that is the reference with its embedded library.
    pub foreign: Option<Launcher>,
    /// What reports call it.
    pub label: String,
    pub levels: Levels,
}

impl LawFlags {
    pub fn names_another_implementation(&self) -> bool {
        self.implementation.specs().any(|spec| *spec != ImplementationName::Reference)
    }

    pub fn names_a_server(&self) -> bool {
        self.implementation.specs().any(|spec| matches!(spec, ImplementationName::Serve(_)))
    }

    fn is_foreign(&self) -> bool {
        self.names_another_implementation() || self.engine.kernel.is_some()
    }

    pub fn require_fit(&self, law: &Law, levels: &Levels) -> Result<()> {
        let (name, compares) = (law.name, DIFFERENTIAL.contains(law) || LEVELS.contains(law));
        ensure!(self.is_foreign() || !compares, "{name} needs --impl or --kernel to compare with");
        ensure!(law.suits(levels), "{name} is of a level that the implementation does not have");
        ensure!(
            self.engine.kernel.is_none() || !AURAS.contains(law),
            "{name} needs the dialect's library, not --kernel"
        );
        let is_only_hoon_136 = ONLY_HOON_136.contains(&name) || LEVELS.contains(law);
        ensure!(self.rules.dialect.is_standard() || !is_only_hoon_136, "{name} is a law of Hoon 136 only");
        Ok(())
    }

    fn with_kernels_fuel(&self, mut setup: Setup) -> Setup {
        if !self.fuel.is_given {
            setup.limits.fuel = USUAL_KERNEL_FUEL;
        }
        setup
    }

    /// An empty corpus for the kernel under test.
    pub fn corpus(&self) -> Result<Corpus> {
        let Some(ImplementationName::Kernel(path)) = self.implementation.specs().next() else {
            bail!("--guided needs --impl kernel:PATH");
        };
        let setup = self.with_kernels_fuel(self.engine.setup()?);
        Ok(Corpus::new(Kernel::read(path)?.build_probed(setup.limits)?, setup))
    }

    pub fn setup(&self) -> Result<LawSetup> {
        let ours = self.engine.setup()?;
        let setup = ours.clone().in_dialect(self.rules.dialect);
        let launcher = self.implementation.launcher(self.with_kernels_fuel(ours))?;
        let (label, foreign) = (launcher.to_string(), self.is_foreign().then_some(launcher));
        let mut levels = Levels::all().clone();
        if let Some(launcher) = &foreign {
            let mut started = launcher.start()?;
            levels = started.levels().clone();
            // This answer is no part of any check.
            let (answer, _) = UncheckedJets::during(|| started.answer(&Request::new("0", Subject::Bare)));
            answer.with_context(|| format!("cannot use {launcher}"))?;
            ensure!(started.knows(setup.dialect), "{launcher} does not have this dialect");
        }
        Ok(LawSetup { setup, foreign, label, levels })
    }
}

impl LawSetup {
    pub fn start(&self, focus: &Focus) -> Result<Checker> {
        Checker::new(&self.setup, self.foreign.as_ref().map(Launcher::start).transpose()?, focus.clone())
    }
}

/// A law, or those of a group that apply. It is a mistake only if none does.
pub fn laws_named(name: &str, require_fit: impl Fn(&Law) -> Result<()>) -> Result<Vec<&'static Law>> {
    let mut named: Vec<&'static Law> = match (laws::named(name), GROUPS.iter().find(|group| group.name == name)) {
        (Some(law), _) => vec![law],
        (_, Some(group)) => group.laws.iter().collect(),
        _ if name == "all" => laws::all().collect(),
        _ => bail!("there is no law named {name}; `hooncheck fuzz --list` names them"),
    };
    if named.iter().all(|law| require_fit(law).is_err()) {
        require_fit(named[0])?;
    }
    named.retain(|law| require_fit(law).is_ok());
    Ok(named)
}
