//! The embedded standard library: its source, how it is compiled, and the snapshot that saves compiling it again.
//!
//! Invariant: the library has the layers, chapters and arm names of Hoon 136, so a name shadows what it does there.

mod build;
mod sections;
pub mod snapshot;

pub use build::{BuildError, compile};

use crate::jets;
use crate::nock::{Jet, Machine};
use crate::noun::Noun;
use crate::session::Vase;
use crate::syntax::noun_form::NounForm;

/// The compiled library as bytes for a build script to embed, since compiling is too slow to do at each start.
pub fn to_snapshot(library: &Vase) -> Vec<u8> {
    snapshot::write(&Noun::cell(library.value_type.to_noun(), library.value.clone()))
}

pub fn from_snapshot(bytes: &[u8]) -> Option<Vase> {
    let (value_type, value) = NounForm::from_noun(&snapshot::read(bytes)?)?;
    Some(Vase { value_type, value })
}

/// Gives a machine the library's jets, and the compiler, parser and printer that it has no Hoon for.
pub fn attach_jets(library: &Vase, machine: &Machine) {
    let jets: Vec<Jet> = jets::standard().cloned().chain(jets::compiler::natives()).collect();
    machine.attach_by_name(&library.value, &jets);
}
