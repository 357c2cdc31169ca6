//! Pairs each layer of a kernel with its source, by finding the core type that holds the same battery.

use rustc_hash::FxHashSet;

use crate::limits::{Budget, Limit};
use crate::nock::Library;
use crate::noun::{Noun, treap};

pub(super) struct Layer<'a> {
    pub(super) core: &'a Noun,
    /// A `(map term tome)`.
    pub(super) chapters: &'a Noun,
    pub(super) shadows: Vec<Shadow<'a>>,
}

/// Something bound between a layer and the one beneath, which a name in that layer finds before any arm beneath.
#[derive(Clone, Copy)]
pub(super) enum Shadow<'a> {
    /// A face or an alias.
    Named(&'a Noun),
    /// A `=,`, or a value whose names cannot be listed.
    Any,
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
            *source = Some((chapters, payload));
        }
        if layers.iter().all(|(_, source)| source.is_some()) {
            break;
        }
        pending.push(payload);
    }
    let found = layers.into_iter().filter_map(|(core, source)| Some((core, source?)));
    found.map(|(core, (chapters, payload))| Ok(Layer { core, chapters, shadows: shadows(payload, budget)? })).collect()
}

/// What the type of a layer's payload binds on the way down to the next core.
fn shadows<'a>(payload: &'a Noun, budget: &Budget) -> Result<Vec<Shadow<'a>>, Limit> {
    let (mut shadows, mut pending) = (Vec::new(), vec![(payload, true)]);
    while let Some((part, leads_to_layer)) = pending.pop() {
        budget.spend(1)?;
        let Some([tag, first, second]) = part.as_tuple() else { continue };
        if tag.is_text("cell") {
            pending.extend([(first, false), (second, leads_to_layer)]);
        } else if tag.is_text("hint") {
            pending.push((second, leads_to_layer));
        } else if tag.is_text("face") {
            match first.as_cell().map(|(aliases, bridges)| (treap::items(aliases, Noun::head), bridges.is_zero())) {
                None => shadows.push(Shadow::Named(first)),
                Some((Some(aliases), true)) => {
                    shadows.extend(aliases.into_iter().filter_map(Noun::head).map(Shadow::Named))
                }
                Some(_) => shadows.push(Shadow::Any),
            }
            // A face hides the names within it, and an alias does not.
            pending.extend(first.is_cell().then_some((second, leads_to_layer)));
        } else if !(tag.is_text("atom") || (tag.is_text("core") && leads_to_layer)) {
            shadows.push(Shadow::Any);
        }
    }
    Ok(shadows)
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
