//! What `fuzz` and `shrink` share: choosing laws, and what to check them on.

use anyhow::{Context, Result, bail, ensure};

use super::flags::{DialectFlag, EngineFlags, ImplementationFlags};
use crate::engine::Setup;
use crate::implementation::{Launcher, Spec};
use crate::laws::{self, AURAS, Bench, DIFFERENTIAL, Focus, GROUPS, Law};
use crate::protocol::{Request, Subject};

/// How many times the reference's fuel a kernel's own compiler is given, since it runs as Nock.
const KERNEL_FUEL_FACTOR: u64 = 100;
/// Under the draft a mold refuses some members of its type, by native code, and Sail expands otherwise.
const ONLY_HOON_136: [&str; 3] = ["mold-keeps-members", "nock-is-plain", "rewrite-expansion"];
const FUEL_HELP: &str = "Steps of work for one evaluation by a kernel; the reference gets a hundredth";

/// What laws are checked on. The limits are small by default, so that a case that never ends costs little.
#[derive(clap::Args)]
#[command(mut_arg("fuel", |flag| flag.default_value("400M").help(FUEL_HELP)))]
#[command(mut_arg("max_memory", |flag| flag.default_value("256MiB")))]
#[command(mut_arg("max_depth", |flag| flag.default_value("2000")))]
#[command(mut_arg("max_atom", |flag| flag.default_value("1MiB")))]
#[command(mut_arg("max_output", |flag| flag.default_value("1MiB")))]
pub struct BenchFlags {
    #[command(flatten)]
    pub rules: DialectFlag,
    #[command(flatten)]
    implementation: ImplementationFlags,
    #[command(flatten)]
    engine: EngineFlags,
}

/// What each thread makes its bench from.
pub struct Benches {
    pub setup: Setup,
    /// What is under test, unless that is the reference with its embedded library.
    pub foreign: Option<Launcher>,
}

impl BenchFlags {
    pub fn names_another_implementation(&self) -> bool {
        self.implementation.specs.iter().any(|spec| *spec != Spec::Reference)
    }

    fn is_foreign(&self) -> bool {
        self.names_another_implementation() || self.engine.kernel.is_some()
    }

    pub fn require_fit(&self, law: &Law) -> Result<()> {
        let name = law.name;
        ensure!(self.is_foreign() || !DIFFERENTIAL.contains(law), "{name} needs --impl or --kernel to compare with");
        ensure!(
            self.engine.kernel.is_none() || !AURAS.contains(law),
            "{name} needs the dialect's library, not --kernel"
        );
        ensure!(self.rules.dialect.is_standard() || !ONLY_HOON_136.contains(&name), "{name} is a law of Hoon 136 only");
        Ok(())
    }

    pub fn benches(&self) -> Result<Benches> {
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
    pub fn start(&self, focus: &Focus) -> Result<Bench> {
        Bench::new(&self.setup, self.foreign.as_ref().map(Launcher::start).transpose()?, focus.clone())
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
