use super::*;
use crate::nock::{Context, JetResult};
use crate::session::{Interpreter, Vase};

const KERNEL: &str = "
=>  ~%  %one  +  ~
    |%
    ++  next  |=(a=@ +(a))
    ++  idle  |=(a=@ a)
    ++  twice
      ~/  %twice
      |=  a=@
      (next (next a))
    --
|%
++  door
  ~/  %door
  |_  d=@
  ++  hinted  ~/  %hinted  |=(a=@ (twice a))
  ++  plain  |=(a=@ +(+(a)))
  --
++  maker  |=(b=@ |=(a=@ +(+(a))))
--
";

const NAMES: [&str; 4] = ["twice", "door/hinted", "door/plain", "maker/fun"];
const CALLS: &str = "[(twice 1) (~(hinted door 7) 1) (~(plain door 7) 1) ((maker 7) 1)]";

fn add_two(_: &Context, sample: &Noun) -> JetResult {
    Ok(Noun::from(sample.as_small().unwrap_or_default() + 2))
}

fn build(interpreter: &Interpreter, source: &str) -> Vase {
    interpreter.evaluate(&Vase::bare(), source.as_bytes()).expect("the kernel compiles")
}

/// Edits the kernel, attaches jets known to equal the original's arms, and gives their trust and the calls' product.
fn attach_to_edit(jet: fn(&Context, &Noun) -> JetResult, from: &str, to: &str) -> ([Option<Trust>; 4], String) {
    assert!(KERNEL.contains(from));
    let (interpreter, budget) = (Interpreter::default(), Budget::default());
    let original = build(&interpreter, KERNEL);
    let arms = candidates(&original.value, original.value_type.noun(), NAMES, &budget).unwrap();
    let known = arms.iter().map(|candidate| (candidate.arm.name(), candidate.fingerprint)).collect();
    let edited = build(&interpreter, &KERNEL.replacen(from, to, 1));
    let jets = NAMES.map(|name| Jet::gate(name, jet));
    let (machine, types) = (interpreter.machine(), edited.value_type.noun());
    let attached = attach_known(machine, &edited.value, types, &jets, &known, KnownArms::default, &budget).unwrap();
    let trust = NAMES.map(|name| attached.iter().find(|(other, _)| *other == name).map(|(_, trust)| *trust));
    (trust, interpreter.evaluate(&edited, CALLS.as_bytes()).unwrap().value.to_string())
}

fn check(from: &str, to: &str, trust: [Option<Trust>; 4], product: &str) {
    assert_eq!(attach_to_edit(add_two, from, to), (trust, product.into()));
}

const FULL: Option<Trust> = Some(Trust::Full);
const PROBATION: Option<Trust> = Some(Trust::Probation);

#[test]
fn hinted_and_unhinted_gates_run_their_jets() {
    assert_eq!(attach_to_edit(|_, _| Ok(9.into()), "", "").1, "[9 9 9 9]");
}

#[test]
fn edits_that_no_jet_can_reach_change_nothing() {
    for (from, to) in [
        ("    ++  idle", "    ++  added  1\n    ++  idle"),
        ("  ++  plain", "  ++  added  1\n  ++  plain"),
        ("|=(a=@ a)", "|=(a=@ 0)"),
        ("      |=  a=@", "      ::    a comment\n      |=  a=@\n      ::  and another"),
        ("=>  ~%", "!:  =>  ~%"),
    ] {
        assert_eq!(attach_to_edit(|_, _| Ok(9.into()), from, to), ([FULL; 4], "[9 9 9 9]".into()), "{to}");
    }
}

#[test]
fn an_edited_arm_loses_its_jet() {
    check("(next (next a))", "(next a)", [None, PROBATION, FULL, FULL], "[2 2 3 3]");
    check("|_  d=@", "|_  [d=@]  +*  e  d\n", [FULL, None, None, FULL], "[3 3 3 3]");
}

#[test]
fn an_edit_shows_through_the_arms_that_use_it() {
    check("|=(a=@ +(a))", "|=(a=@ a)", [PROBATION, PROBATION, FULL, FULL], "[1 1 3 3]");
}

#[test]
fn every_jet_has_a_known_fingerprint() {
    let table = Known::committed().to_string();
    assert_eq!(table, include_str!("known.tsv"));
    let listed: FxHashSet<_> = table.lines().filter_map(|line| line.split('\t').next()).collect();
    let jets: FxHashSet<_> = crate::jets::standard().map(Jet::name).collect();
    let unmatched: Vec<_> = listed.symmetric_difference(&jets).collect();
    assert!(unmatched.is_empty(), "remake known.tsv as docs/jets.md says, for {unmatched:?}");
}
