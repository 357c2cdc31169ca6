//! The parts of Hoon that an implementation may have by themselves: nouns, Nock and atoms.

mod operation;
mod question;
mod translation;

use std::collections::BTreeSet;
use std::sync::LazyLock;

use anyhow::{Result, ensure};
pub use operation::Operation;
pub use question::Question;
use serde::{Deserialize, Serialize};

pub(crate) const LACKS_LEVEL: &str = "the implementation does not have this level";
/// The `ask` of the request for a server's levels.
pub(crate) const ASK_LEVELS: &str = "levels";

/// What an implementation can be asked.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "Declaration", into = "Declaration")]
pub struct Levels {
    pub has_hoon: bool,
    operations: BTreeSet<Operation>,
}

impl Levels {
    pub fn all() -> &'static Levels {
        static ALL: LazyLock<Levels> =
            LazyLock::new(|| Levels { has_hoon: true, operations: Operation::all().collect() });
        &ALL
    }

    pub fn only_hoon() -> &'static Levels {
        static ONLY_HOON: Levels = Levels { has_hoon: true, operations: BTreeSet::new() };
        &ONLY_HOON
    }

    pub fn has(&self, operation: Operation) -> bool {
        self.operations.contains(&operation)
    }

    pub fn is_empty(&self) -> bool {
        !self.has_hoon && self.operations.is_empty()
    }

    /// Those of its operations that have this name: one at most, or one for each aura.
    pub fn operations_named(&self, name: &str) -> impl Iterator<Item = Operation> {
        self.operations.iter().copied().filter(move |operation| operation.name() == name)
    }
}

/// The field `levels` of a reply.
#[derive(Default, Serialize, Deserialize)]
#[serde(default, expecting = r#"an object such as {"nock": true, "print": ["ud"]}"#)]
struct Declaration {
    jam: bool,
    cue: bool,
    mug: bool,
    nock: bool,
    print: Vec<String>,
    read: Vec<String>,
    hoon: bool,
}

impl TryFrom<Declaration> for Levels {
    type Error = anyhow::Error;

    /// An aura that is well spelled and unknown is passed over, since a later version may know it.
    fn try_from(declared: Declaration) -> Result<Levels> {
        for aura in declared.print.iter().chain(&declared.read) {
            let is_name = aura.bytes().all(|byte| byte.is_ascii_lowercase());
            ensure!(is_name, r#"an aura is named in lower case with no sign, as "ud" is and {aura:?} is not"#);
        }
        let is_declared = |operation: &Operation| match operation {
            Operation::Jam => declared.jam,
            Operation::Cue => declared.cue,
            Operation::Mug => declared.mug,
            Operation::Nock => declared.nock,
            Operation::Print(aura) => declared.print.iter().any(|name| name == aura),
            Operation::Read(aura) => declared.read.iter().any(|name| name == aura),
        };
        Ok(Levels { has_hoon: declared.hoon, operations: Operation::all().filter(is_declared).collect() })
    }
}

impl From<Levels> for Declaration {
    fn from(levels: Levels) -> Declaration {
        let mut declared = Declaration { hoon: levels.has_hoon, ..Declaration::default() };
        for operation in levels.operations {
            match operation {
                Operation::Jam => declared.jam = true,
                Operation::Cue => declared.cue = true,
                Operation::Mug => declared.mug = true,
                Operation::Nock => declared.nock = true,
                Operation::Print(aura) => declared.print.push(aura.to_owned()),
                Operation::Read(aura) => declared.read.push(aura.to_owned()),
            }
        }
        declared
    }
}
