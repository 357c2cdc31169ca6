//! The runes, irregular forms, auras, error tags and library arms that cases use, as our parser and compiler see them.

use std::collections::BTreeSet;
use std::num::NonZeroUsize;

use anyhow::Result;
use hoon_interp::session::{Error, Vase};
use hoon_interp::syntax::{self, Feature, ParseOptions};
use hoon_interp::types::{Caches, Compiler, Type};

use super::library::LibraryArms;
use super::{Measure, request_of};
use crate::conformance::suite::Case;
use crate::host::runner::run_in_parallel;
use crate::implementation::engine::{Engine, Setup};
use crate::implementation::protocol::Subject;

/// The tags that source text can make the compiler fail with. `docs/coverage.md` accounts for the compiler's others.
const TAGS: &str = "atom-mismatch core-nice cove crop duplicate-arm duplicate-chapter fend-fragment find find-fork \
    fire-core fish-core fish-loop fuse-loop hoon hoon-version mate mint-lost mint-vain mull-bonk-a mull-bonk-b \
    mull-bonk-c mull-bonk-f mull-bonk-x mull-grow mull-none mull-skip nest-fail payload-block redo-match rest-loop \
    tack unexpcted-chapter unexpected-arm wrap";

/// What some cases use.
#[derive(Default)]
struct Uses {
    in_good_cases: BTreeSet<Feature>,
    in_bad_cases: BTreeSet<Feature>,
    tags: BTreeSet<String>,
    arms: BTreeSet<String>,
}

pub fn measure_language(cases: &[Case], setup: &Setup, jobs: NonZeroUsize) -> Result<Vec<Measure>> {
    let mut all = Uses::default();
    for uses in run_in_parallel(cases, jobs, || SourceSurvey::new(setup), |reader, case| reader.uses_of(case))? {
        let Some(uses) = uses else { continue };
        all.in_good_cases.extend(uses.in_good_cases);
        all.in_bad_cases.extend(uses.in_bad_cases);
        all.tags.extend(uses.tags);
        all.arms.extend(uses.arms);
    }
    let features = Feature::all();
    let in_good_cases = |name, is_of_kind: fn(&Feature) -> bool| {
        let of_kind = features.iter().filter(|feature| is_of_kind(feature));
        Measure::new(name, of_kind.map(|feature| (feature.to_string(), all.in_good_cases.contains(feature))))
    };
    let among = |name, items: BTreeSet<String>, used: &BTreeSet<String>| {
        Measure::new(name, items.into_iter().map(|item| (item.clone(), used.contains(&item))))
    };
    let runes_in_bad_cases = all.in_bad_cases.iter().filter_map(Feature::rune).collect();
    Ok(vec![
        in_good_cases("good-runes", |feature| matches!(feature, Feature::Rune(..))),
        among("bad-runes", features.iter().filter_map(Feature::rune).collect(), &runes_in_bad_cases),
        in_good_cases("irregular-forms", |feature| matches!(feature, Feature::Irregular(_))),
        in_good_cases("auras", |feature| matches!(feature, Feature::Aura(_))),
        among("error-tags", TAGS.split(' ').map(str::to_owned).collect(), &all.tags),
        among("library-arms", SourceSurvey::new(setup)?.arms.names(), &all.arms),
    ])
}

struct SourceSurvey {
    engine: Engine,
    library: Type,
    arms: LibraryArms,
}

impl SourceSurvey {
    fn new(setup: &Setup) -> Result<SourceSurvey> {
        let engine = setup.engine();
        let library = engine.subject(Subject::Library)?.value_type;
        Ok(SourceSurvey { arms: LibraryArms::of(&library, &engine.interpreter), library, engine })
    }

    /// Nothing for a case that does not parse.
    fn uses_of(&self, case: &Case) -> Option<Uses> {
        let (request, interpreter) = (request_of(case)?, &self.engine.interpreter);
        let source = request.source.as_bytes();
        let features = syntax::features(source, &ParseOptions::default(), &interpreter.budget()).ok()?;
        let mut uses = Uses::default();
        *if case.is_bad() { &mut uses.in_bad_cases } else { &mut uses.in_good_cases } = features;

        let hoon = interpreter.parse(source).ok()?;
        let subject = if request.subject == Subject::Bare { Vase::bare().value_type } else { self.library.clone() };
        // With what earlier cases left in the caches, a name might not be looked up at all.
        let found = Compiler::new(&mut Caches::default(), interpreter.machine(), &interpreter.budget())
            .arms_found_by(|compiler| compiler.compile(&subject, &Type::any(), &hoon));
        match found {
            Ok(found) => {
                // Expansions name arms too, and comparing two cores looks into their arms.
                let is_in_name = |character: char| character.is_ascii_alphanumeric() || character == '-';
                let words: BTreeSet<_> = request.source.split(|character| !is_in_name(character)).collect();
                let written = found.iter().filter(|(_, name)| words.contains(name.to_text().as_str()));
                uses.arms = written.filter_map(|arm| self.arms.name_of(arm)).map(str::to_owned).collect();
            }
            Err(error) => uses.tags.extend(Error::from(error).tag().filter(|_| case.is_bad())),
        }
        Some(uses)
    }
}
