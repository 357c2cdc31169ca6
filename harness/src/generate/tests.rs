use std::collections::BTreeSet;

use hoon_interp::limits::Budget;
use hoon_interp::syntax::{self, Feature, ParseOptions};

use super::shape::WantedType;
use super::template::RULES;
use super::*;
use crate::implementation::engine::Setup;

fn bytes(seed: u64) -> Vec<u8> {
    let mut bytes = vec![0; 2048];
    fastrand::Rng::with_seed(seed).fill(&mut bytes);
    bytes
}

fn sample(rule: &str, subject: Subject, seed: u64) -> String {
    text(rule, Latitude::widest(subject), &mut Choices::new(&bytes(seed)))
}

#[test]
fn every_template_can_be_written_with_any_bytes_or_none() {
    for template in RULES.values().flat_map(|rule| &rule.templates) {
        for bytes in [vec![], vec![0xff; 2048], bytes(1), bytes(2), bytes(3)] {
            let choices = &mut Choices::new(&bytes);
            let mut generator = Generator::new(Latitude::widest(Subject::Bare), 4, choices);
            let frame = generator.frame(WantedType::Noun, 2);
            generator.write(template, &frame);
            assert!(generator.text.len() < 1 << 20);
        }
    }
}

#[test]
fn most_programs_compile() {
    let mut setup = Setup::default();
    setup.limits.fuel = 4_000_000;
    let engine = setup.engine();
    let interpreter = &engine.interpreter;
    for subject in [Subject::Bare, Subject::Library] {
        let subject_type = engine.subject(subject).unwrap().value_type;
        let compiles = |seed: &u64| {
            let hoon = interpreter.parse(sample("program", subject, *seed).as_bytes());
            hoon.and_then(|hoon| interpreter.compile(&subject_type, &hoon)).is_ok()
        };
        assert!((280..400).contains(&(0..400).filter(compiles).count()));
    }
}

#[test]
fn every_rune_is_reached() {
    let glyphs = |feature| if let Feature::Rune(glyphs, _) = feature { Some(glyphs) } else { None };
    let mut missing: BTreeSet<_> = Feature::all().into_iter().filter_map(glyphs).collect();
    for seed in 0..6000 {
        let source = sample(if seed % 8 == 0 { "source-text" } else { "daring-program" }, Subject::Bare, seed);
        let used = syntax::features(source.as_bytes(), &ParseOptions::default(), &Budget::default());
        for rune in used.into_iter().flatten().filter_map(glyphs) {
            missing.remove(&rune);
        }
    }
    assert_eq!(missing.iter().map(|rune| rune.escape_ascii().to_string()).collect::<Vec<_>>(), [""; 0]);
}
