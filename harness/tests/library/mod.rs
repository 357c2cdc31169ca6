//! The embedded library against a real kernel, and how much of it the fuzzer calls.
//!
//! `HOON_CASES` sets how many times each template of `cases.txt` is filled.

mod odd_samples;
mod subject;
mod templates;
mod unions;

use std::collections::HashSet;
use std::path::Path;

use hoon_interp::types::{CoreShape, Type, TypeKind};
use hooncheck::fuzz::laws::{self, Checker, Focus};
pub use odd_samples::{bodies_pass_the_odd_samples, gives_the_same_on_any_noun};
use subject::Subject;
pub use unions::orders_unions_alike;

/// These have only the arms that docs/library.md lists, over our own compiler.
const COMPILER_CORES: [&str; 6] = ["ap", "ax", "us", "ut", "vang", "vast"];
/// These show a library's own code or private names.
const REVEALING_PROBES: [&str; 2] = ["+6:mold", "$:stew"];
/// The private helpers of our `+sha`, an arm that needs a ship, and one that prints.
const UNFUZZED: [&str; 6] = ["absorb:sha", "prime-roots:sha", "schedule:sha", "sha-2:sha", "reck", "ride"];
/// Enough for `same-library` to go through all its groups of calls.
const CASES_IN_A_SWEEP: u64 = 150;

/// Every arm of every layer is there, at the same axis, and so is every arm of the cores that those give.
pub fn has_the_same_arms(sys: &Path) {
    let (real, ours) = (Subject::real(sys), Subject::embedded(|_| true));
    let axes = layer_arms(&real).into_iter().map(|name| format!("!=({name})"));
    let inner = inner_arms(&real).into_iter().map(|name| format!("=>(|.({name}) ~)"));
    check(&real, &[&ours], axes.chain(inner));
}

/// Each arm's value or, for a gate or a door, its default sample and what it makes of that.
pub fn has_the_same_samples_and_products(sys: &Path) {
    let (real, ours) = (Subject::real(sys), Subject::embedded(|_| true));
    let names = layer_arms(&real).into_iter().filter(|name| !COMPILER_CORES.contains(&name.as_str()));
    let probes = names.chain(inner_arms(&real)).flat_map(|name| match real.core_of(&name) {
        None => vec![name],
        Some((payload, shape)) => {
            let sample = matches!(payload.kind(), TypeKind::Cell(..)).then(|| format!("+6:{name}"));
            let product = arms(&shape).any(|arm| arm.is_empty()).then(|| format!("$:{name}"));
            sample.into_iter().chain(product).collect()
        }
    });
    check(&real, &[&ours], probes.filter(|probe| !REVEALING_PROBES.contains(&probe.as_str())));
}

pub fn gives_the_same_answers(sys: &Path) {
    let (real, with_jets) = (Subject::real(sys), Subject::embedded(|_| true));
    let cases_per_template = std::env::var("HOON_CASES").map_or(4, |count| count.parse().unwrap());
    for group in templates::groups(cases_per_template) {
        let without_jets = Subject::embedded(|jet| group.kept_jets.contains(&jet));
        check(&real, &[&with_jets, &without_jets], group.sources);
    }
}

/// One sweep of `same-library` names every arm of every layer, and every arm of the cores that those give.
pub fn every_arm_is_fuzzed() {
    let checker = Checker::new(&laws::small_setup(), None, Focus::default()).unwrap();
    let draw = |turn| laws::named("same-library").unwrap().draw_in_turn(&checker, &[], turn).source;
    let text: String = (0..CASES_IN_A_SWEEP).map(draw).collect();
    // Each way to reach into a core becomes `arm:core`, and the samples of a batch do not count.
    let calls = text.split("[%calls").filter_map(|batch| Some(batch.split_once("]) ~[[")?.0)).collect::<String>();
    let calls = calls.replace(":%*(. ", ":").replace(";~(", " ");
    let mut named = HashSet::new();
    for (index, part) in calls.split("~(").enumerate() {
        let part = if index == 0 { part.to_owned() } else { part.replacen(' ', ":", 1) };
        for word in part.split(|character: char| !character.is_ascii_alphanumeric() && !"-:".contains(character)) {
            let names: Vec<_> = word.split(':').collect();
            named.extend(names.windows(2).map(|pair| pair.join(":")).chain(names.last().map(|name| name.to_string())));
        }
    }
    let ours = Subject::embedded(|_| true);
    let arms = layer_arms(&ours).into_iter().chain(inner_arms(&ours));
    assert_eq!(
        arms.filter(|arm| !named.contains(arm) && !UNFUZZED.contains(&arm.as_str())).collect::<Vec<_>>(),
        [""; 0]
    );
}

fn check(oracle: &Subject, tested: &[&Subject], sources: impl IntoIterator<Item = String>) {
    let (mut differences, mut asked, mut answered) = (Vec::new(), 0, 0);
    for source in sources {
        let wanted = oracle.answer(&source);
        (asked, answered) = (asked + 1, answered + usize::from(wanted.has_value));
        let difference = tested.iter().find_map(|subject| subject.difference(&wanted, &subject.answer(&source)));
        differences.extend(difference.map(|difference| format!("{source}\n  {difference}")));
    }
    assert!(differences.is_empty(), "{} of {asked} differ:\n{}", differences.len(), differences.join("\n"));
    assert!(answered * 3 > asked, "only {answered} of {asked} sources have a value");
}

fn arms(shape: &CoreShape) -> impl Iterator<Item = String> {
    shape.chapters.iter().flat_map(|(_, chapter)| chapter.arms.iter().map(|(name, _)| name.to_text()))
}

/// A core and the cores directly within it, outermost first.
fn nested_cores(mut core: &Type) -> Vec<CoreShape> {
    let mut shapes = Vec::new();
    loop {
        core = match core.kind() {
            TypeKind::Core(payload, shape) => {
                shapes.push(shape.clone());
                payload
            }
            TypeKind::Annotated(_, inner) | TypeKind::Cell(_, inner) => inner,
            _ => return shapes,
        };
    }
}

fn layer_arms(subject: &Subject) -> Vec<String> {
    nested_cores(&subject.library.value_type).iter().flat_map(arms).collect()
}

/// Such as `put:by`. The arms around a gate are its own business.
fn inner_arms(subject: &Subject) -> Vec<String> {
    let layers = nested_cores(&subject.library.value_type);
    let is_layer = |shape: &CoreShape| layers.iter().any(|layer| layer.chapters == shape.chapters);
    let mut names = Vec::new();
    for outer in layer_arms(subject).into_iter().filter(|name| !COMPILER_CORES.contains(&name.as_str())) {
        if let Some((payload, shape)) =
            subject.core_of(&outer).filter(|(_, shape)| arms(shape).all(|arm| !arm.is_empty()))
        {
            let cores = std::iter::once(shape).chain(nested_cores(&payload)).take_while(|shape| !is_layer(shape));
            cores.for_each(|shape| names.extend(arms(&shape).map(|inner| format!("{inner}:{outer}"))));
        }
    }
    names
}
