use std::collections::BTreeSet;

use super::*;
use crate::fuzz::laws::{Focus, NotHeld, small_setup};

fn checker() -> Checker {
    Checker::new(&small_setup(), None, Focus::default()).unwrap()
}

#[test]
fn every_identity_has_its_own_name_and_is_tested_by_some_arguments() {
    let (checker, mut names) = (&mut checker(), BTreeSet::new());
    for identity in IDENTITIES.iter() {
        assert!(names.insert(identity.name), "{} is in the table twice", identity.name);
        let is_tested = |seed| {
            let mut bytes = [0; 512];
            fastrand::Rng::with_seed(seed).fill(&mut bytes);
            let case =
                Specimen { source: with_arguments(identity, &mut Choices::new(&bytes)), subject: Subject::Library };
            LAWS[0].check(checker, &case) != Err(NotHeld::Idle)
        };
        assert_eq!(
            (0..if identity.needs_zuse { 1 } else { 20 }).any(is_tested),
            !identity.needs_zuse,
            "{}",
            identity.name
        );
    }
}

#[test]
fn every_arm_of_the_containers_has_an_identity() {
    let checker = checker();
    for door in ["in", "by", "to", "ja", "ju"] {
        let library = checker.subject(Subject::Library).unwrap();
        let arms = checker.interpreter().evaluate(&library, format!("(sloe -:!>({door}))").as_bytes()).unwrap().value;
        let arms: Vec<_> = arms.items().map(|arm| arm.as_atom().unwrap().to_text()).collect();
        let has_identity = |arm: &&String| IDENTITIES.iter().any(|it| it.name == format!("{door}-{arm}"));
        assert_eq!((arms.iter().find(|arm| !has_identity(arm)), arms.is_empty()), (None, false), "+{door}");
    }
}
