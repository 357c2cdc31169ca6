//! The ways in which Hoon 136 itself breaks the laws. `docs/findings.md` explains each.
//!
//! A kind is a cause, and shows that it is the cause of a breach by a repair: a small change to the case that removes
//! that cause and nothing else. `diagnosis` says when a repair counts.

mod branches;
mod casts;
mod diagnosis;
mod hangs;
mod library;
mod literals;
mod molds;
mod printing;
mod suspect;
#[cfg(test)]
mod tests;
mod wet;
mod wings;

pub use diagnosis::Diagnosis;
use suspect::Suspect;

pub struct KnownFault {
    pub name: &'static str,
    /// The arm of the kernel that is at fault.
    pub arm: &'static str,
    pub cause: &'static str,
    laws: &'static [&'static str],
    /// The case without this cause, in each way that is worth trying. There is none if the case does not have it.
    repairs: fn(&Suspect) -> Vec<String>,
}

impl PartialEq for KnownFault {
    fn eq(&self, other: &KnownFault) -> bool {
        self.name == other.name
    }
}

/// The laws that a program can break once it has a value outside its type.
const UNSOUND: &[&str] = &[
    "value-fits-type",
    "never-stuck",
    "test-is-value",
    "printer-total",
    "print-distinct",
    "print-read",
    "mold-accepts-bunt",
    "rewrite-face",
    "rewrite-fold",
    "rewrite-hint",
    "rewrite-expansion",
    "naming-value",
    "naming-spec",
    "naming-face",
];

/// Where two repairs would both do, the earlier kind is the deeper cause.
pub fn kinds() -> impl Iterator<Item = &'static KnownFault> {
    [
        molds::KINDS,
        casts::KINDS,
        wet::KINDS,
        branches::KINDS,
        wings::KINDS,
        hangs::KINDS,
        literals::KINDS,
        printing::KINDS,
        library::KINDS,
    ]
    .into_iter()
    .flatten()
}
