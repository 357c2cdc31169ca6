//! Volleys against a stand-in for Vere: the reference following it, with faults planted on top.

use std::num::NonZeroUsize;

use super::*;
use crate::fuzz::laws::{Focus, ModelOfVere, named, small_setup};
use crate::fuzz::{Campaign, Finding, Results, examine};
use crate::implementation::protocol::{Reply, Request, Status};
use crate::implementation::{Answer, Implementation, Reference, Runtime};

/// Each of its sources is compiled with these arms over the library.
struct StandIn(ModelOfVere, &'static str);

impl Implementation for StandIn {
    fn answer(&mut self, request: &Request) -> Answer {
        let source = format!("=>  |%  ++  planted  ~  {}  --\n{}", self.1, request.source);
        let reply = self.0.answer(&Request { source, ..request.clone() })?;
        assert_ne!(reply.status, Status::Parse, "{}", request.source);
        Ok(Reply { ast: None, ..reply })
    }

    fn runtime(&self) -> Runtime {
        Runtime::Vere
    }

    fn is_prefetched(&self, _: &Request) -> bool {
        true
    }
}

fn checker(planted: &'static str) -> Checker {
    let stand_in = StandIn(ModelOfVere(Reference::new(small_setup().following_vere())), planted);
    Checker::new(&small_setup(), Some(Box::new(stand_in)), Focus::default()).unwrap()
}

/// What a few volleys of one arm find, with no help from its probe.
fn findings(arm: &str, planted: &'static str) -> (Vec<Finding>, Census) {
    let (law, checker, mut sweeper) =
        (named("jet-is-hoon").unwrap(), &mut checker(planted), Sweeper::new(&small_setup()).unwrap());
    sweeper.catalogue.0.retain(|listed| listed.name == arm);
    sweeper.probes.clear();
    let Sifted { census, suspects, .. } = sweeper.sift(checker, Sweep::JettedArms, 1, &[(0, 0), (0, 1), (0, 2)]);
    let finding = |suspect| {
        let (case, breach) = narrow(&sweeper, checker, law, suspect, None).unwrap();
        examine(law, checker, case, breach)
    };
    (suspects.iter().map(finding).collect(), census)
}

#[test]
fn a_fault_at_one_width_is_found_and_shrunk_to_a_plain_call() {
    let (found, census) = findings("mix", "++  mix  |=([a=@ b=@] ?:(=(32 (met 3 b)) a (^mix a b)))");
    let [finding] = &found[..] else { panic!("{} findings", found.len()) };
    assert!(!finding.is_known() && finding.reproducer().starts_with("(mix 0 "), "{}", finding.reproducer());
    assert_eq!((census.calls > 200, census.listed(), census.unsuccessful().len()), (true, 1, 0));
}

#[test]
fn a_departure_is_known_and_excuses_no_other_fault_of_its_arm() {
    let names = |found: Vec<Finding>| found.iter().map(|it| it.departure.map(|row| row.name)).collect::<Vec<_>>();
    assert_eq!(names(findings("muk", "").0), [Some("muk-key-longer-than-length")]);
    let wrong_where_vere_crashes = "++  muk  |=([a=@ b=@ c=@] ?:((gth (met 3 c) b) 7 (^muk a b c)))";
    assert_eq!(names(findings("muk", wrong_where_vere_crashes).0), [None]);
}

#[test]
fn a_call_that_is_known_to_bail_is_asked_alone() {
    let (found, _) = findings("rip", "");
    assert!(!found.is_empty() && found.iter().all(|it| it.is_known() && it.reproducer().starts_with("(rip ")));
}

#[test]
fn shrinking_keeps_a_crash_from_becoming_a_difference_in_the_hash_of_a_core() {
    let (law, checker) =
        (named("jet-is-hoon").unwrap(), &mut checker("++  muk  |=([a=@ b=@ c=@] ?<(=(b 1) (^muk a b c)))"));
    let case = crate::fuzz::case_in("(slum muk [7 1 0x61])");
    let Err(crate::fuzz::laws::NotHeld::Broken(breach)) = law.check(checker, &case) else { panic!("it holds") };
    assert_eq!(examine(law, checker, case, breach).reproducer(), "(slum muk [0 1 0])");
}

#[test]
fn the_table_is_confirmed_apart_from_what_the_search_met() {
    let (laws, jobs) = (vec![named("same-library").unwrap()], NonZeroUsize::MIN);
    let campaign = Campaign {
        laws,
        seed: 1,
        runs: None,
        time: None,
        shard: None,
        jobs,
        is_batched: true,
        known_kinds_fail: false,
        corpus: None,
    };
    let results = &mut Results::default();
    campaign.confirm_departures(&mut checker("++  muk  |=(* `@`3.990.715.943)"), results);
    let roll_call = results.roll_call.as_ref().unwrap();
    assert!(roll_call.met.is_empty() && roll_call.confirmed.len() > 10);
    assert_eq!(
        roll_call.absent.iter().filter(|row| row.can_be_followed()).map(|row| row.name).collect::<Vec<_>>(),
        ["muk-key-longer-than-length"]
    );
}

#[test]
fn an_unknown_bail_is_blamed_on_the_call_that_ended_its_volley() {
    let (found, _) = findings("mix", "++  mix  |=([a=@ b=@] ?.(=(3 b) (^mix a b) (lent (rip [0 32] 1))))");
    assert_eq!(
        found.iter().map(|it| (it.reproducer(), it.is_known())).collect::<Vec<_>>(),
        [("(mix 0 3)".into(), false)]
    );
}

#[test]
fn running_out_of_memory_where_the_hoon_ends_is_a_fault() {
    let (found, _) = findings("mix", "++  mix  |=([a=@ b=@] ?.(=(3 b) (^mix a b) (mug (cue 0x20.2039))))");
    let [finding] = &found[..] else { panic!("{} findings", found.len()) };
    assert!(finding.breach.is_unanswered() && !finding.is_known(), "{}", finding.reproducer());
}

#[test]
fn an_erratic_departure_excuses_no_death_that_it_cannot_cause() {
    let mut erratic = jets::vere::DEPARTURES.iter().filter(|row| !row.can_be_followed());
    let rows = [erratic.find(|row| !row.may_be_fatal()).unwrap()];
    let blamed = [Observation::OtherAnswer, Observation::NoAnswer].map(|seen| departure_to_blame(&rows, seen));
    assert_eq!(blamed, [Some(rows[0]), None]);
}
