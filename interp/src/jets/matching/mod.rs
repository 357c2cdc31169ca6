//! Decides which arms of a real kernel get jets, such that a jet never hides an edit. See `docs/jets.md`.
//!
//! Arms are recognised by their source, which the kernel's type holds, so the layout of cores does not matter. An arm
//! whose source is not known gets no jet. One that is known, but reaches an arm that has changed, is on probation.

mod compiler_memo;
mod known;
mod layers;
mod outline;
mod source;
mod unhinted;
mod wings;

use std::cell::LazyCell;

use rustc_hash::{FxHashMap, FxHashSet};

pub use known::{Fingerprint, Known, KnownArms};
use layers::Layer;
use outline::{DefinitionId, Outline};
use wings::{WingFollower, Wings};

use crate::limits::{Budget, Limit};
use crate::nock::{Jet, Library, LibraryArm, Machine, Trust};
use crate::noun::Noun;

/// These can differ from their Nock in an unedited kernel, so probation would retire them for no fault: the Nock of
/// `+bend` crashes when its gate refuses, and that of `+mink` runs no jets. Neither can be spared.
const INDISPENSABLE: [&str; 2] = ["bend/fun", "mink"];

/// An arm of a kernel that has the name of a jet.
pub struct Candidate {
    pub arm: LibraryArm,
    pub fingerprint: Fingerprint,
    /// The hash of the doors around it, apart from their arms.
    doors: u64,
    definition: DefinitionId,
}

/// Attaches jets to the kernel whose outermost layer is `core`, and says how far each name was trusted.
///
/// `types` is the core's type as a noun, or any noun that contains it, such as a vase or a whole pill.
pub fn attach<'a>(
    machine: &Machine,
    core: &Noun,
    types: &Noun,
    jets: impl IntoIterator<Item = &'a Jet>,
    budget: &Budget,
) -> Result<Vec<(&'static str, Trust)>, Limit> {
    attach_known(machine, core, types, jets, &Known::committed(), KnownArms::committed, budget)
}

pub fn attach_known<'a>(
    machine: &Machine,
    core: &Noun,
    types: &Noun,
    jets: impl IntoIterator<Item = &'a Jet>,
    known: &Known,
    known_arms: impl FnOnce() -> KnownArms,
    budget: &Budget,
) -> Result<Vec<(&'static str, Trust)>, Limit> {
    let carriers = super::vere::carriers(machine.options());
    let mut jets: FxHashMap<_, _> = jets.into_iter().map(|jet| (jet.name(), jet)).collect();
    jets.extend(carriers.iter().map(|jet| (jet.name(), jet)));
    let (kernel, known_arms) = (KernelSource::read(core, types, budget)?, LazyCell::new(known_arms));
    let found = kernel.candidates(jets.keys().copied().chain(compiler_memo::NAMES), budget);
    let (jetted, memoized): (Vec<_>, _) = found.into_iter().partition(|found| jets.contains_key(found.arm.name()));
    compiler_memo::attach(machine, memoized);
    let mut attached = Vec::new();
    for Candidate { arm, fingerprint, definition, .. } in jetted {
        let jet = jets[arm.name()];
        let (trust, edited_arms) = match known.trust(jet.name(), fingerprint) {
            None => continue,
            Some(Trust::Full) => (Trust::Full, Vec::new()),
            Some(trust) => (
                if INDISPENSABLE.contains(&jet.name()) { Trust::Indispensable } else { trust },
                kernel.outline.edits_beneath(definition, &known_arms),
            ),
        };
        machine.attach(arm, &super::vere::as_followed(jet.over(edited_arms), machine.options()), trust);
        attached.push((jet.name(), trust));
    }
    Ok(attached)
}

/// The arms of a kernel that have these names, those of inner layers first.
pub fn candidates<'a>(
    core: &Noun,
    types: &Noun,
    names: impl IntoIterator<Item = &'a str>,
    budget: &Budget,
) -> Result<Vec<Candidate>, Limit> {
    Ok(KernelSource::read(core, types, budget)?.candidates(names, budget))
}

/// Every arm of a kernel, however nested.
pub fn arms(core: &Noun, types: &Noun, budget: &Budget) -> Result<KnownArms, Limit> {
    Ok(KernelSource::read(core, types, budget)?.outline.arms())
}

struct KernelSource<'a> {
    library: Library<'a>,
    layers: Vec<Layer<'a>>,
    outline: Outline<'a>,
}

impl<'a> KernelSource<'a> {
    fn read(core: &'a Noun, types: &'a Noun, budget: &Budget) -> Result<KernelSource<'a>, Limit> {
        let library = Library::new(core);
        let layers = layers::with_sources(&library, types, budget)?;
        Ok(KernelSource { outline: Outline::new(&layers, budget)?, library, layers })
    }

    fn candidates<'name>(&self, names: impl IntoIterator<Item = &'name str>, budget: &Budget) -> Vec<Candidate> {
        let KernelSource { library, layers, outline } = self;
        let names: FxHashSet<&str> = names.into_iter().collect();
        let outermost_names: FxHashSet<&str> = names.iter().filter_map(|name| name.split('/').next()).collect();
        let (mut candidates, wings, mut wing_roots) = (Vec::new(), Wings::among(names.iter().copied()), Vec::new());
        for top in outline.top_arms() {
            let layer = layers[top.layer].core;
            let Some(formula) = layer.head().and_then(|battery| battery.at_axis(&top.axis)) else { continue };
            let mut found = Vec::new();
            if top.hints.iter().any(|(name, _)| names.contains(name.as_str())) {
                for arm in library.hinted_arms_in(layer, formula) {
                    let mut sources = top.hints.iter().filter(|(name, _)| name == arm.name());
                    // With two hints of one name there is no telling which source goes with which formula.
                    if let (Some((_, definition)), None) = (sources.next(), sources.next()) {
                        found.push((arm, *definition));
                    }
                }
            }
            let name = outline.name(top.definition);
            if outermost_names.contains(name.as_str()) {
                let unhinted = unhinted::gates(outline, top.definition, formula, layer);
                let is_new = |arm: &LibraryArm| top.hints.iter().all(|(name, _)| name != arm.name());
                found.extend(unhinted.into_iter().filter(|(arm, _)| is_new(arm)));
            }
            candidates.extend(found.into_iter().filter(|(arm, _)| names.contains(arm.name())));
            if wings.pass_through(&name) {
                wing_roots.push((name, top.definition, layer, formula));
            }
        }
        if !wing_roots.is_empty() {
            let follower = WingFollower { wings: &wings, outline, machine: &trusting_machine(&candidates), budget };
            let gates =
                wing_roots.iter().flat_map(|(name, id, layer, formula)| follower.gates(name, *id, layer, formula));
            candidates.extend(gates);
        }
        let describe = |(arm, definition)| Candidate {
            arm,
            fingerprint: outline.fingerprint(definition),
            doors: outline.doors(definition),
            definition,
        };
        candidates.into_iter().map(describe).collect()
    }
}

/// A machine for making gates that are only to be recognised, on which every arm has the jet of its name. If a jet hides
/// an edit here, the gate differs from the one that a program makes, and so that one gets no jet.
fn trusting_machine(arms: &[(LibraryArm, DefinitionId)]) -> Machine {
    let (machine, jets) =
        (Machine::default(), super::standard().map(|jet| (jet.name(), jet)).collect::<FxHashMap<_, _>>());
    for (arm, jet) in arms.iter().filter_map(|(arm, _)| Some((arm, jets.get(arm.name())?))) {
        machine.attach(arm.clone(), jet, Trust::Full);
    }
    machine
}
