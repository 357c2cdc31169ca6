//! What building a kernel gives, in a form that threads can share and the cache can keep.

use std::sync::Arc;

use anyhow::{Context, Result};
use hoon_interp::library::snapshot;
use hoon_interp::nock::{Omission, UncheckedJet, UncheckedJets};
use hoon_interp::noun::Noun;

use super::{MALFORMED, cache};
use crate::report::unchecked::stored;

#[derive(Clone)]
pub struct BuiltKernel {
    snapshot: Arc<[u8]>,
    /// Those that answered while it was built, in this run or an earlier one.
    pub(super) unchecked_jets: UncheckedJets,
}

impl BuiltKernel {
    /// The snapshot that `build` makes from these inputs. In the cache it follows a line that lists the jets.
    pub(super) fn fetch(inputs: &[&[u8]], build: impl FnOnce() -> Result<Vec<u8>>) -> Result<BuiltKernel> {
        let entry = cache::fetch(inputs, || {
            let (snapshot, jets) = UncheckedJets::during(build);
            let jets = jets.iter().map(|jet| UncheckedJet { reason: Omission::InBuild, ..jet.clone() }).collect();
            let mut line = Vec::new();
            stored::serialize(&jets, &mut serde_json::Serializer::new(&mut line))?;
            Ok([line, vec![b'\n'], snapshot?].concat())
        })?;
        let end = entry.iter().position(|byte| *byte == b'\n').context(MALFORMED)?;
        let unchecked_jets = stored::deserialize(&mut serde_json::Deserializer::from_slice(&entry[..end]))?;
        Ok(BuiltKernel { snapshot: entry[end + 1..].into(), unchecked_jets })
    }

    pub(super) fn read(&self) -> Result<Noun> {
        snapshot::read(&self.snapshot).context(MALFORMED)
    }
}
