use hoon_interp::jets::matching::*;
use hoon_interp::limits::{Budget, Limits};
use hoon_interp::nock::{Context, Failure, JetMode, JetResult, Omission, Options, UncheckedJet, UncheckedJets};
use hoon_interp::nock::{Jet, Trust};
use hoon_interp::noun::Noun;
use hoon_interp::session::{Error, Interpreter, Vase};
use rustc_hash::FxHashSet;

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

type Native = fn(&Context, &Noun) -> JetResult;

/// Edits the kernel, attaches jets known to equal the original's arms, and gives their trust and the edited kernel.
fn edit(interpreter: &Interpreter, jet: Native, from: &str, to: &str) -> ([Option<Trust>; 4], Vase) {
    assert!(KERNEL.contains(from));
    let (original, budget) = (build(interpreter, KERNEL), Budget::default());
    let known_arms = || arms(&original.value, original.value_type.noun(), &budget).unwrap();
    let arms = candidates(&original.value, original.value_type.noun(), NAMES, &budget).unwrap();
    let known = arms.iter().map(|candidate| (candidate.arm.name(), candidate.fingerprint)).collect();
    let edited = build(interpreter, &KERNEL.replacen(from, to, 1));
    let jets = NAMES.map(|name| Jet::gate(name, jet));
    let (machine, types) = (interpreter.machine(), edited.value_type.noun());
    let attached = attach_known(machine, &edited.value, types, &jets, &known, known_arms, &budget).unwrap();
    let trust = NAMES.map(|name| attached.iter().find(|(other, _)| *other == name).map(|(_, trust)| *trust));
    (trust, edited)
}

/// The jets' trust, and the product of the calls.
fn attach_to_edit(jet: Native, from: &str, to: &str) -> ([Option<Trust>; 4], String) {
    let interpreter = Interpreter::default();
    let (trust, edited) = edit(&interpreter, jet, from, to);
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
fn an_edit_between_layers_shows() {
    let between = |line, trust, product| check("|%\n++  door", &format!("{line}\n|%\n++  door"), trust, product);
    between("=*  twice  idle", [FULL, PROBATION, FULL, FULL], "[1 1 3 3]");
    between("=+  [unused=1 twice=idle]", [FULL, PROBATION, FULL, FULL], "[1 1 3 3]");
    between("=,  idle", [FULL, PROBATION, PROBATION, PROBATION], "[3 3 3 3]");
    between("=+  unused=1", [FULL; 4], "[3 3 3 3]");
}

#[test]
fn two_arms_of_one_name_cannot_trade_bodies_unseen() {
    let fingerprint = |first, second| {
        let doors = format!("++  one  |%  ++  get  {first}  --  ++  two  |%  ++  get  {second}  --");
        let kernel = build(&Interpreter::default(), &format!("|%  {doors}  ++  both  |=(@ [get:one get:two])  --"));
        candidates(&kernel.value, kernel.value_type.noun(), ["both"], &Budget::default()).unwrap()[0].fingerprint
    };
    assert_ne!(fingerprint(1, 2).reach, fingerprint(2, 1).reach);
}

/// A kernel whose `next` counts up to its sample, and is wrong on 777 and on 300.000.
fn with_slow_edit(jets: JetMode) -> impl Fn(&str) -> (Result<String, Error>, Vec<UncheckedJet>) {
    let interpreter =
        Interpreter::new(Options { jets, ..Options::default() }, Limits { fuel: 20_000_000, ..Limits::default() });
    let slow = "|=(a=@ =+(i=0 |-(^-(@ ?.(=(i a) $(i +(i)) ?:(|(=(a 777) =(a 300.000)) 0 +(a)))))))";
    let (_, kernel) = edit(&interpreter, add_two, "|=(a=@ +(a))", slow);
    move |source| {
        let (product, unchecked) = UncheckedJets::during(|| interpreter.evaluate(&kernel, source.as_bytes()));
        (product.map(|vase| vase.value.to_string()), unchecked.iter().cloned().collect())
    }
}

fn twice_unchecked(reason: Omission) -> Vec<UncheckedJet> {
    vec![UncheckedJet { jet: "twice".into(), reason, edited: vec!["next".into()] }]
}

const LATE_CALL: &str = "=+(i=0 |-(?:(=(i 1.000) (twice 777) ?>(=(3 (twice 1)) $(i +(i))))))";

#[test]
fn a_call_that_is_not_compared_to_the_end_is_noted() {
    let evaluate = with_slow_edit(JetMode::On);
    assert_eq!(evaluate("(twice 5)").1, []);
    assert_eq!(evaluate("(twice 300.000)").1, twice_unchecked(Omission::Abandoned));
    assert_eq!(evaluate(LATE_CALL).1, twice_unchecked(Omission::NotCompared));
    assert_eq!(evaluate("(next 5)").1, []);
}

#[test]
fn what_is_remembered_is_noted_again() {
    let evaluate = with_slow_edit(JetMode::On);
    for source in ["~+((twice 300.000))", "=*(a ^~((twice 300.000)) a)"].repeat(2) {
        assert_eq!(evaluate(source).1, twice_unchecked(Omission::Abandoned), "{source}");
    }
}

#[test]
fn checking_catches_rare_large_and_deep_calls_or_says_that_it_gave_up() {
    let evaluate = with_slow_edit(JetMode::Check);
    for source in [LATE_CALL, "(twice 300.000)", "(~(hinted door 7) 300.000)"] {
        assert!(matches!(evaluate(source).0, Err(Error::Runtime(Failure::JetMismatch(_)))), "{source}");
    }
    assert_eq!(evaluate("(twice 1.000.000.000)").1, twice_unchecked(Omission::Abandoned));
}

#[test]
fn every_jet_has_a_known_fingerprint() {
    let tables: [(_, FxHashSet<_>); 2] = [
        (
            include_str!("../../src/jets/matching/known.tsv"),
            hoon_interp::jets::standard().map(Jet::name).chain(hoon_interp::jets::vere::UNJETTED_ARMS).collect(),
        ),
        (
            include_str!("../../src/jets/matching/known_zuse.tsv"),
            hoon_interp::jets::zuse::entries().map(|entry| entry.jet.name()).collect(),
        ),
    ];
    for (table, jets) in tables {
        assert_eq!(Known::read(table).to_string(), table);
        let listed: FxHashSet<_> = table.lines().filter_map(|line| line.split('\t').next()).collect();
        let unmatched: Vec<_> = listed.symmetric_difference(&jets).collect();
        assert!(unmatched.is_empty(), "remake the table as docs/jets.md says, for {unmatched:?}");
    }
}

#[test]
fn a_gate_named_by_its_wing_has_its_jet_only_in_its_own_context() {
    let (interpreter, budget) = (Interpreter::default(), Budget::default());
    let kernel = build(&interpreter, "|%  ++  pad  0  ++  outer  =+  k=+(pad)  |%  ++  get  |=(a=@ k)  --  --");
    let (types, jets) = (kernel.value_type.noun(), [Jet::gate("get:outer", |_, _| Ok(9.into()))]);
    let found = candidates(&kernel.value, types, ["get:outer"], &budget).unwrap();
    let known = found.iter().map(|candidate| (candidate.arm.name(), candidate.fingerprint)).collect();
    attach_known(interpreter.machine(), &kernel.value, types, &jets, &known, KnownArms::default, &budget).unwrap();
    let product = interpreter.evaluate(&kernel, b"=+(o=outer [(get:o 0) (get:o(k 5) 0)])").unwrap();
    assert_eq!(product.value.to_string(), "[9 5]");
}
