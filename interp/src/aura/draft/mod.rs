//! The auras of UIP-0107, a draft that Hoon 136 does not implement. `docs/auras.md` says which rules are ours.

mod in_types;
mod name;
#[cfg(test)]
mod tests;
mod text;

pub(crate) use in_types::{ANY, CHARACTER, admits, are_compatible, for_test, narrowed, nests, of_source, respelled};
pub use in_types::{is_malformed, obstacle, spelling};
pub use name::{Aura, Obstacle};
