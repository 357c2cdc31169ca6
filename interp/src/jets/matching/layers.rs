//! Pairs each layer of a kernel with its source, by finding the core type that holds the same battery.

use rustc_hash::FxHashSet;

use crate::limits::{Budget, Limit};
use crate::nock::Library;
use crate::noun::Noun;

pub(super) struct Layer<'a> {
    pub(super) core: &'a Noun,
    /// A `(map term tome)`.
    pub(super) chapters: &'a Noun,
}

/// Innermost first. A layer whose type is nowhere in `types` is left out.
pub(super) fn with_sources<'a>(
    library: &Library<'a>,
    types: &'a Noun,
    budget: &Budget,
) -> Result<Vec<Layer<'a>>, Limit> {
    let mut layers: Vec<_> = library.layers().iter().map(|core| (*core, None)).collect();
    let mut seen = FxHashSet::default();
    let mut pending = vec![types];
    while let Some(noun) = pending.pop() {
        budget.spend(1)?;
        let Some((head, tail)) = noun.as_cell() else { continue };
        if noun.is_shared() && !seen.insert(noun.identity()) {
            continue;
        }
        let Some(CoreType { payload, battery, chapters }) = CoreType::read(noun) else {
            pending.extend([tail, head]);
            continue;
        };
        for (_, source) in layers.iter_mut().filter(|(core, source)| source.is_none() && core.head() == Some(battery)) {
            *source = Some(chapters);
        }
        if layers.iter().all(|(_, source)| source.is_some()) {
            break;
        }
        pending.push(payload);
    }
    Ok(layers.into_iter().filter_map(|(core, chapters)| Some(Layer { core, chapters: chapters? })).collect())
}

struct CoreType<'a> {
    payload: &'a Noun,
    battery: &'a Noun,
    chapters: &'a Noun,
}

impl CoreType<'_> {
    /// Reads `[%core payload garb context [mask battery] chapters]`.
    fn read(noun: &Noun) -> Option<CoreType<'_>> {
        let [tag, payload, _, _, seminoun, chapters] = noun.as_tuple()?;
        let (mask, battery) = seminoun.as_cell()?;
        (tag.is_text("core") && mask.is_cell()).then_some(CoreType { payload, battery, chapters })
    }
}
