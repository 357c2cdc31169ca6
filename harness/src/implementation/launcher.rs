//! From the text after `--impl` to a running implementation.

use std::ffi::OsString;
use std::fmt;
use std::path::PathBuf;
use std::str::FromStr;
use std::time::Duration;

use anyhow::{Context, Result, anyhow};

use super::Implementation;
use super::adapter::exec::Exec;
use super::adapter::kernel::KernelImplementation;
use super::adapter::reference::Reference;
use super::adapter::serve::Server;
use super::adapter::urbit::{self, Urbit};
use super::engine::Setup;
use super::kernel::{Kernel, OwnCompiler};
use crate::host::child::Patience;
use crate::host::words;

/// Which implementation is meant.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ImplementationName {
    Reference,
    Kernel(PathBuf),
    Urbit(String),
    Serve(String),
    Exec(String),
}

impl ImplementationName {
    pub fn is_vere(&self) -> bool {
        matches!(self, ImplementationName::Urbit(_))
    }
}

impl FromStr for ImplementationName {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<ImplementationName, Self::Err> {
        match text.split_once(':').filter(|(_, rest)| !rest.trim().is_empty()) {
            None if text == "reference" => Ok(ImplementationName::Reference),
            Some(("kernel", path)) => Ok(ImplementationName::Kernel(path.into())),
            Some(("urbit", binary)) => Ok(ImplementationName::Urbit(binary.into())),
            Some(("serve", command)) => Ok(ImplementationName::Serve(command.into())),
            Some(("exec", command)) => Ok(ImplementationName::Exec(command.into())),
            _ => Err("expected reference, kernel:PATH, urbit:BINARY, serve:COMMAND or exec:COMMAND"),
        }
    }
}

impl fmt::Display for ImplementationName {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            ImplementationName::Reference => write!(formatter, "reference"),
            ImplementationName::Kernel(path) => write!(formatter, "kernel:{}", path.display()),
            ImplementationName::Urbit(binary) => write!(formatter, "urbit:{binary}"),
            ImplementationName::Serve(command) => write!(formatter, "serve:{command}"),
            ImplementationName::Exec(command) => write!(formatter, "exec:{command}"),
        }
    }
}

/// An implementation, with what the user wants it called in reports: `NAME=SPEC`.
#[derive(Clone, Debug)]
pub struct Labelled {
    label: Option<String>,
    pub spec: ImplementationName,
}

impl From<ImplementationName> for Labelled {
    fn from(spec: ImplementationName) -> Labelled {
        Labelled { label: None, spec }
    }
}

impl FromStr for Labelled {
    type Err = &'static str;

    /// A spec may have a `=` of its own, so the whole text is tried as one first.
    fn from_str(text: &str) -> Result<Labelled, Self::Err> {
        match (text.parse::<ImplementationName>(), text.split_once('=')) {
            (Err(_), Some((label, _))) if label.trim().is_empty() => Err("expected a name before the ="),
            (Err(_), Some((label, spec))) => Ok(Labelled { label: Some(label.to_owned()), spec: spec.parse()? }),
            (whole, _) => whole.map(Labelled::from),
        }
    }
}

type Start = dyn Fn() -> Result<Box<dyn Implementation>> + Send + Sync;

/// An implementation whose files have been found. Threads share it, and each starts its own instance.
pub struct Launcher {
    label: Option<String>,
    spec: ImplementationName,
    start: Box<Start>,
}

impl Launcher {
    /// `timeout` is what another program is allowed for one case.
    pub fn new(Labelled { label, spec }: Labelled, setup: Setup, timeout: Duration) -> Result<Launcher> {
        let patience = Patience { timeout, output_bytes: setup.limits.output_bytes };
        let start: Box<Start> = match &spec {
            ImplementationName::Reference => Box::new(move || Ok(Box::new(Reference::new(setup.clone())))),
            ImplementationName::Kernel(path) => {
                let built = Kernel::read(path)?.build_own_compiler(setup.limits)?;
                Box::new(move || {
                    let compiler = OwnCompiler::start(&built, setup.machine_options())?;
                    Ok(Box::new(KernelImplementation { compiler, limits: setup.limits }))
                })
            }
            ImplementationName::Urbit(binary) => {
                let binary = find_program(binary)?;
                let library = if setup.has_zuse() { urbit::LibraryCore::Zuse } else { urbit::LibraryCore::Hoon };
                Box::new(move || Ok(Box::new(Urbit::new(binary.clone(), patience, library))))
            }
            ImplementationName::Serve(command) => {
                let words = split_command(command)?;
                let levels = Server::find_levels(&words, patience).with_context(|| format!("cannot use {spec}"))?;
                Box::new(move || Ok(Box::new(Server::new(words.clone(), patience, levels.clone()))))
            }
            ImplementationName::Exec(command) => {
                let words = split_command(command)?;
                Box::new(move || Ok(Box::new(Exec { words: words.clone(), patience })))
            }
        };
        Ok(Launcher { label, spec, start })
    }

    pub fn spec(&self) -> &ImplementationName {
        &self.spec
    }

    pub fn start(&self) -> Result<Box<dyn Implementation>> {
        (self.start)()
    }
}

impl fmt::Display for Launcher {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.label {
            Some(label) => label.fmt(formatter),
            None => self.spec.fmt(formatter),
        }
    }
}

/// The path of a command's program, and its arguments. Nothing is expanded.
fn split_command(command: &str) -> Result<Vec<OsString>> {
    let words = words::split(command).with_context(|| format!("a quote is not closed in `{command}`"))?;
    let (program, arguments) = words.split_first().with_context(|| format!("`{command}` names no program"))?;
    Ok(std::iter::once(find_program(program)?).chain(arguments.iter().map(OsString::from)).collect())
}

fn find_program(name: &str) -> Result<OsString> {
    which::which(name).map(Into::into).map_err(|_| anyhow!("cannot run {name}: there is no such executable file"))
}
