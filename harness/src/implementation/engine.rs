//! The interpreter as the command line sets it up: its limits, its jets and its library.

use std::cell::OnceCell;
use std::mem::ManuallyDrop;
use std::path::Path;

use anyhow::{Context, Result};
use hoon_interp::library::Loaded;
use hoon_interp::limits::{Budget, Limits};
use hoon_interp::nock::{Follow, JetMode, Options};
use hoon_interp::noun::Noun;
use hoon_interp::print::{DOJO_WIDTH, Tank};
use hoon_interp::session::{Interpreter, Vase};

use super::kernel::{BuiltLibrary, Kernel};
use super::protocol::{Dialect, Subject};
use crate::host::terminal;

const EMBEDDED_LIBRARY: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/library.snapshot"));
const DRAFT_LIBRARY: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/uip-0107.snapshot"));

thread_local! {
    /// Never dropped: a thread ends with the program, which need not wait for the library to be freed.
    static LOADED_LIBRARY: ManuallyDrop<Option<Loaded>> = ManuallyDrop::new(Loaded::from_snapshot(EMBEDDED_LIBRARY));
    static LOADED_DRAFT: ManuallyDrop<Option<Loaded>> = ManuallyDrop::new(Loaded::from_snapshot(DRAFT_LIBRARY));
}

/// What each thread needs to make its own engine. It is cheap to clone.
#[derive(Clone, Default)]
pub struct Setup {
    pub limits: Limits,
    pub jets: JetMode,
    pub follow: Follow,
    pub dialect: Dialect,
    /// See [`hoon_interp::nock::Machine::compare_whole_recursions`].
    pub compares_whole_recursions: bool,
    /// The user's kernel, in place of the embedded library.
    kernel: Option<BuiltLibrary>,
}

impl Setup {
    /// Builds the kernel, if there is one and it is not in the cache.
    pub fn new(kernel: Option<&Path>, limits: Limits, jets: JetMode) -> Result<Setup> {
        let kernel = kernel.map(|path| Kernel::read(path)?.build_library(limits)).transpose()?;
        Ok(Setup { limits, jets, kernel, ..Setup::default() })
    }

    pub fn has_kernel(&self) -> bool {
        self.kernel.is_some()
    }

    /// Whether the kernel is a whole `sys` folder.
    pub fn has_zuse(&self) -> bool {
        self.kernel.as_ref().is_some_and(|kernel| kernel.has_zuse)
    }

    pub fn without_kernel(&self) -> Setup {
        Setup { kernel: None, ..self.clone() }
    }

    pub fn in_dialect(self, dialect: Dialect) -> Setup {
        Setup { dialect, ..self }
    }

    /// The same, with the jets that a ship has.
    pub fn following_vere(mut self) -> Setup {
        if self.jets == JetMode::Off {
            self.jets = JetMode::On;
        }
        Setup { follow: Follow::Vere, ..self }
    }

    pub fn follows_vere(&self) -> bool {
        self.machine_options().follows_vere()
    }

    pub fn machine_options(&self) -> Options {
        Options { jets: self.jets, follow: self.follow, ..Options::default() }
    }

    pub fn engine(&self) -> Engine {
        let interpreter = Interpreter::in_dialect(self.dialect.into(), self.machine_options(), self.limits);
        let (kernel, compares_whole_recursions) = (self.kernel.clone(), self.compares_whole_recursions);
        Engine { interpreter, kernel, compares_whole_recursions, library: OnceCell::new() }
    }
}

/// An interpreter and the subjects that it can evaluate against. It belongs to one thread.
pub struct Engine {
    pub interpreter: Interpreter,
    kernel: Option<BuiltLibrary>,
    compares_whole_recursions: bool,
    library: OnceCell<Vase>,
}

impl Engine {
    pub fn dialect(&self) -> Dialect {
        self.interpreter.dialect().into()
    }

    /// The library is loaded, and its jets are attached, when it is first asked for.
    pub fn subject(&self, subject: Subject) -> Result<Vase> {
        match (subject, self.library.get()) {
            (Subject::Bare, _) => Ok(Vase::bare()),
            (Subject::Library, Some(library)) => {
                self.kernel.iter().for_each(BuiltLibrary::note_unchecked_jets);
                Ok(library.clone())
            }
            (Subject::Library, None) => {
                let library = self.load_library()?;
                if self.compares_whole_recursions {
                    self.interpreter.machine().compare_whole_recursions();
                }
                self.interpreter.print_types_of(&library.value_type);
                Ok(self.library.get_or_init(|| library).clone())
            }
        }
    }

    fn load_library(&self) -> Result<Vase> {
        let machine = self.interpreter.machine();
        if let Some(kernel) = &self.kernel {
            return kernel.load(machine);
        }
        let loaded = if self.dialect().is_standard() { &LOADED_LIBRARY } else { &LOADED_DRAFT };
        let embedded = loaded.with(|loaded| Option::clone(loaded)).context("the embedded library is damaged")?;
        embedded.attach_jets(machine, self.interpreter.dialect());
        Ok(embedded.vase)
    }

    /// Shows what `~&` and its relatives print, on standard error.
    pub fn show_debug_output(&self) {
        let limits = self.interpreter.limits;
        self.interpreter.machine().on_slog(move |clue: &Noun| {
            if let Some(text) = printed_text(clue, &Budget::new(limits)) {
                terminal::note(&terminal::visible(&text));
            }
        });
    }
}

/// The text of a `%slog` hint, whose clue is a priority and a tank.
pub(crate) fn printed_text(clue: &Noun, budget: &Budget) -> Option<String> {
    let text = Tank::from_noun(clue.tail()?, budget).ok()??.text(0, DOJO_WIDTH, budget).ok()?;
    Some(String::from_utf8_lossy(&text).into_owned())
}
