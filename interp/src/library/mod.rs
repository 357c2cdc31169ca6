//! The embedded standard library: its source, how it is compiled, and the snapshot that saves compiling it again.
//!
//! Invariant: the library has the layers, chapters and arm names of Hoon 136, so a name shadows what it does there.

mod build;
mod draft;
mod sections;
pub mod snapshot;

pub use build::{BuildError, compile};
pub use draft::compile_draft;

use rustc_hash::FxHashMap;

use crate::aura::Dialect;
use crate::nock::{Jet, Library, LibraryArm, Machine, Trust};
use crate::noun::Noun;
use crate::session::Vase;
use crate::syntax::noun_form::Decoder;
use crate::{cell, jets};

/// The compiled library as bytes for a build script to embed, since compiling is too slow to do at each start.
pub fn to_snapshot(library: &Vase) -> Vec<u8> {
    let hinted_arms = Noun::list(Loaded::new(library.clone()).hinted_arms.iter().map(LibraryArm::to_noun));
    snapshot::write(&cell![library.value_type.noun(), &library.value, hinted_arms])
}

/// The compiled library, and where its jets belong.
#[derive(Clone)]
pub struct Loaded {
    pub vase: Vase,
    hinted_arms: Vec<LibraryArm>,
}

impl Loaded {
    pub(crate) fn new(vase: Vase) -> Loaded {
        Loaded { hinted_arms: Library::new(&vase.value).hinted_arms(), vase }
    }

    pub fn from_snapshot(bytes: &[u8]) -> Option<Loaded> {
        let whole = snapshot::read(bytes)?;
        let [value_type, value, hinted_arms] = whole.as_tuple()?;
        let vase = Vase { value_type: Decoder::deferring_arms().read(value_type)?, value: value.clone() };
        Some(Loaded { vase, hinted_arms: hinted_arms.items().map(LibraryArm::from_noun).collect::<Option<_>>()? })
    }

    /// Gives a machine the library's jets, and the compiler, parser and printer that it has no Hoon for.
    pub fn attach_jets(&self, machine: &Machine, dialect: Dialect) {
        let natives = jets::compiler::natives(dialect).into_iter().chain(jets::auras::natives());
        let jets: Vec<Jet> =
            jets::standard().cloned().chain(natives).chain(jets::vere::carriers(machine.options())).collect();
        let by_name: FxHashMap<&str, &Jet> = jets.iter().rev().map(|jet| (jet.name(), jet)).collect();
        for arm in &self.hinted_arms {
            if let Some(jet) = by_name.get(arm.name()) {
                machine.attach(arm.clone(), &jets::vere::as_followed((*jet).clone(), machine.options()), Trust::Full);
            }
        }
    }
}
