//! Calls of any arm of a library, drawn from nothing but its type and source, so that a new arm needs no template.
//!
//! The [`Catalogue`] lists the arms. An [`ArmRoute`] is one way to call one of them, with holes for data. [`Forms`] reads
//! the types of those holes, and by them samples are drawn, changed, made simpler and written as source.

mod catalogue;
mod edges;
mod form;
mod route;
mod sample;
mod simpler;
mod spelling;
#[cfg(test)]
mod tests;
mod words;

pub(crate) use catalogue::{Catalogue, ListedArm};
pub(crate) use form::Forms;
pub(crate) use route::{ArmRoute, Uncallable};
pub(crate) use sample::Sampler;
