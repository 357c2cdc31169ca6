mod agreement;
mod formulas;
mod programs;

use std::cell::RefCell;
use std::rc::Rc;

use super::*;
use crate::cell;
use crate::limits::{Budget, Limit, Limits};
use crate::noun::Noun;
use crate::noun::tests::list_with_one_mug;

const EVALUATORS: [Evaluator; 2] = [Evaluator::Plain, Evaluator::Fast];

fn noun(text: &str) -> Noun {
    Noun::from_plain_text(text).expect("a well-formed noun")
}

fn fuel(fuel: u64) -> Budget {
    Budget::new(Limits { fuel, memory_bytes: 64 << 20, ..Limits::default() })
}

fn check(subject: impl Into<Noun>, formula: &Noun, expected: Result<Noun, Failure>) {
    let subject = subject.into();
    for evaluator in EVALUATORS {
        let machine = Machine::new(Options { evaluator, ..Options::default() });
        assert_eq!(machine.run(subject.clone(), formula, &fuel(200_000_000)), expected, "{evaluator:?}");
    }
}

fn crash(frames: &[(FrameKind, Noun)]) -> Failure {
    Failure::crash().within(frames.iter().cloned().map(|(kind, clue)| TraceFrame { kind, clue }))
}

/// Counts up to one less than the subject.
const DECREMENT: &str = "[8 [1 0] 8 [1 6 [5 [0 7] 4 0 6] [0 6] 9 2 10 [6 4 0 6] 0 1] 9 2 0 1]";

#[test]
fn each_rule_gives_its_product() {
    for (formula, product) in [
        ("[[0 3] 0 2]", "[[2 3] 1]"),
        ("[1 7 8]", "[7 8]"),
        ("[2 [0 3] 1 0 2]", "2"),
        ("[[3 0 2] 3 0 3]", "[1 0]"),
        ("[4 1 9223372036854775807]", "9223372036854775808"),
        ("[[5 [0 2] 1 1] 5 [0 2] 0 6]", "[0 1]"),
        ("[6 [1 1] [0 0] 0 7]", "3"),
        ("[7 [0 3] 0 2]", "2"),
        ("[8 [0 7] 0 1]", "[3 1 2 3]"),
        ("[9 3 [0 7] 1 4 0 2]", "4"),
        ("[10 [6 0 2] 0 1]", "[1 1 3]"),
        ("[11 [5 1 0] 11 5 0 2]", "1"),
    ] {
        check(noun("[1 2 3]"), &noun(formula), Ok(noun(product)));
    }
    check(100, &noun(DECREMENT), Ok(99.into()));
}

#[test]
fn a_mark_is_reported_when_its_arm_is_called_even_if_it_ran_before() {
    // Arms 1 and 3 are called, the second under a `%memo` hint. Arm 2 has the same code as they.
    let core = noun("[[[11 1 1 0] [11 2 1 0] 11 3 1 0] 0]");
    let formula = cell![noun("[9 4 0 1]"), 11, cell!["memo", 1, 0], noun("[9 11 0 1]")];
    let (machine, marks) = (Machine::default(), Rc::new(RefCell::new(Vec::new())));
    machine.run(core.clone(), &formula, &Budget::default()).unwrap();
    let seen = marks.clone();
    machine.on_mark(move |tag| seen.borrow_mut().extend(tag.as_small()));
    machine.run(core, &formula, &Budget::default()).unwrap();
    assert_eq!(*marks.borrow(), [1, 3]);
}

#[test]
fn bad_formulas_crash() {
    let impossible = ["[0 0]", "[0 4]", "[4 0 1]", "[6 [1 2] [1 0] 1 0]", "[6 [0 1] [1 0] 1 0]", "[10 [4 1 0] 0 1]"];
    let bad_axes = ["[0 1 1]", "[9 0 0 1]", "[9 [1 2] 0 1]", "[10 [0 1 0] 0 1]", "[10 [[1 2] 1 0] 0 1]"];
    let cut_short = ["0", "[[0 1] 0]", "[2 0]", "[3 0]", "[5 0 1]", "[6 [1 0] 1]", "[7 0]", "[8 0]", "[9 2]"];
    let bad_hints = ["[10 2 0 1]", "[11 0]", "[11 1 0]", "[11 [1 0] 0 1]", "[11 [[1 1] 0] 0 1]"];
    let bad_opcodes = ["[13 0 1]", "[18446744073709551616 1]"];
    for formula in [&impossible[..], &bad_axes, &cut_short, &bad_hints, &bad_opcodes].concat() {
        check(noun("[1 2 3]"), &noun(formula), Err(Failure::crash()));
    }
}

#[test]
fn a_trace_holds_the_open_hints_innermost_first() {
    let finished = cell![11, cell!["mean", 1, 9], 1, 0];
    let formula = cell![11, cell!["spot", 1, 1], finished, 2, cell![0, 1], 1, 11, cell!["mean", 4, 0, 1], 0, 0];
    check(1, &formula, Err(crash(&[(FrameKind::Mean, 2.into()), (FrameKind::Spot, 1.into())])));
}

#[test]
fn endless_programs_reach_a_limit() {
    for (arm, limit) in [("[9 2 0 1]", Limit::Fuel), ("[4 9 2 0 1]", Limit::Memory)] {
        let machine = Machine::default();
        let result = machine.run_virtual(cell![noun(arm), 0], &noun(arm), None, &fuel(20_000_000));
        assert_eq!(result, Err(limit.into()));
    }
}

#[test]
fn deep_and_doubling_formulas_run() {
    let deep = (0..100_000).fold(cell![0, 1], |inner, _| cell![4, inner]);
    check(0, &deep, Ok(100_000.into()));
    let doubling = (0..100).fold(cell![0, 1], |inner, _| cell![6, cell![1, 1], &inner, &inner]);
    check(5, &doubling, Ok(5.into()));
}

#[test]
fn a_scry_asks_the_gate_of_the_virtual_run() {
    let scry = noun("[12 [1 5] 1 6]");
    check(0, &scry, Err(Failure::NoNamespace { path: 6.into() }));
    let crashed =
        |frames: &[_]| if let Failure::Crash(trace) = crash(frames) { Ok(VirtualEnd::Crash(trace)) } else { panic!() };
    for evaluator in EVALUATORS {
        let machine = Machine::new(Options { evaluator, ..Options::default() });
        let formula = cell![11, cell!["memo", 1, 0], &scry];
        let ask = |body: Option<&str>| {
            let gate = body.map(|body| cell![noun(body), 0, 0]);
            machine.run_virtual(Noun::ZERO, &formula, gate.as_ref(), &Budget::default())
        };
        assert_eq!(ask(Some("[[1 0] [1 0] 0 6]")), Ok(VirtualEnd::Product(noun("[5 6]"))));
        assert_eq!(ask(Some("[1 0]")), Ok(VirtualEnd::Blocked { path: 6.into() }));
        assert_eq!(ask(Some("[1 0 0]")), crashed(&[(FrameKind::Hunk, noun("[5 6]"))]));
        assert_eq!(ask(None), crashed(&[]));
        assert_eq!(ask(Some("[0 0]")), Err(Failure::crash()));
        assert_eq!(ask(Some("[12 [1 7] 1 8]")), Err(Failure::NoNamespace { path: 8.into() }));
    }
}

/// The formula of `~/  name  |=(@ body)`.
fn hinted_gate(name: &str, body: &Noun) -> Noun {
    cell![7, cell![8, cell![1, 0], cell![1, body], 0, 1], 11, cell!["fast", 1, name, cell![0, 7], 0], 0, 1]
}

/// Runs `formula` against a library whose one arm is the gate `%bump`, an increment with a jet that is wrong above 4.
fn with_faulty_jet(jets: JetMode, trust: Trust, formula: &Noun, expected: Result<Noun, Failure>) {
    let jet = Jet::gate("bump", |_, sample| match sample.as_small() {
        Some(9) | None => Err(Stop::Punt),
        Some(small) => Ok(Noun::from(if small > 4 { 0 } else { small + 1 })),
    });
    let library = cell![hinted_gate("bump", &noun("[4 0 6]")), 0];
    for evaluator in EVALUATORS {
        let machine = Machine::new(Options { evaluator, jets, ..Options::default() });
        Library::new(&library).hinted_arms().into_iter().for_each(|arm| machine.attach(arm, &jet, trust));
        assert_eq!(machine.run(library.clone(), formula, &Budget::default()), expected, "{evaluator:?}");
    }
}

fn call(gate: Noun, sample: u64) -> Noun {
    cell![8, gate, 9, 2, 10, cell![6, 1, sample], 0, 2]
}

fn bump(sample: u64) -> Noun {
    call(noun("[9 2 0 1]"), sample)
}

#[test]
fn a_jet_answers_unless_it_punts_or_is_off() {
    with_faulty_jet(JetMode::On, Trust::Full, &cell![bump(5), bump(9)], Ok(noun("[0 10]")));
    with_faulty_jet(JetMode::Off, Trust::Full, &bump(5), Ok(6.into()));
}

#[test]
fn a_program_cannot_claim_a_jet() {
    let impostor = hinted_gate("bump", &noun("[4 4 0 6]"));
    with_faulty_jet(JetMode::On, Trust::Full, &call(impostor, 5), Ok(7.into()));
    let other_context = noun("[10 [7 1 0] 9 2 0 1]");
    with_faulty_jet(JetMode::On, Trust::Full, &call(other_context, 5), Ok(6.into()));
}

#[test]
fn a_jet_on_probation_is_retired_when_it_disagrees() {
    with_faulty_jet(JetMode::On, Trust::Probation, &cell![bump(1), bump(5), bump(6)], Ok(noun("[2 6 7]")));
}

#[test]
fn checking_reports_a_mismatch_with_its_sample() {
    let mismatch = Mismatch { name: "bump", sample: 5.into(), jet: Some(0.into()), nock: Some(6.into()) };
    with_faulty_jet(JetMode::Check, Trust::Full, &cell![bump(1), bump(5)], Err(Failure::JetMismatch(mismatch.into())));
}

#[test]
fn a_library_may_push_more_than_the_native_stack_could_hold() {
    let pushes = (0..18).fold(noun("[8 [0 1] 0 1]"), |half, _| cell![7, &half, &half]);
    assert!(Library::new(&cell![pushes, 0]).hinted_arms().is_empty());
}

#[test]
fn arithmetic_is_done_without_its_jet_only_where_that_is_trusted() {
    let mut jet = Jet::gate("bump", |_, _| Ok(Noun::ZERO));
    jet.shortcut = Some(Shortcut::Words(WordOperation::Decrement));
    let library = cell![hinted_gate("bump", &noun("[4 0 6]")), 0];
    let run = |jets, trust| {
        let machine = Machine::new(Options { jets, ..Options::default() });
        Library::new(&library).hinted_arms().into_iter().for_each(|arm| machine.attach(arm, &jet, trust));
        machine.run(library.clone(), &bump(5), &Budget::default())
    };
    assert_eq!(run(JetMode::On, Trust::Full), Ok(4.into()));
    assert_eq!(run(JetMode::Off, Trust::Full), Ok(6.into()));
    assert_eq!(run(JetMode::On, Trust::Probation), Ok(6.into()));
    assert!(matches!(run(JetMode::Check, Trust::Full), Err(Failure::JetMismatch(_))));
}

/// Runs an arm that calls `[body 0]`, which is constant, three times. Gives the fuel of each, and how often it printed.
fn call_a_constant_thrice(body: &Noun) -> ([u64; 3], usize) {
    let (machine, slogs) = (Machine::default(), Rc::new(RefCell::new(0)));
    let sink = slogs.clone();
    machine.on_slog(move |_| *sink.borrow_mut() += 1);
    let formula = cell![2, cell![1, 0], 1, 3, 9, 2, 1, body, 0];
    let fuel = [(); 3].map(|()| {
        let budget = Budget::default();
        assert_eq!(machine.run(Noun::ZERO, &formula, &budget), Ok(1.into()));
        budget.fuel_spent()
    });
    (fuel, slogs.take())
}

#[test]
fn a_call_on_constants_is_made_once_unless_it_prints() {
    let slow = cell![7, cell![1, 100_000], noun(DECREMENT)];
    let ([first, second, _], _) = call_a_constant_thrice(&slow);
    assert!(first > 100_000 && second < 10_000, "{first} {second}");
    let printing = cell![11, cell!["slog", 1, 0], &slow];
    assert_eq!(call_a_constant_thrice(&printing).1, 3);
    assert_eq!(call_a_constant_thrice(&cell![11, cell!["memo", 1, 0], printing]).1, 3);
}

#[test]
fn printing_does_not_make_earlier_runs_be_forgotten() {
    let (machine, slow) = (Machine::default(), cell![11, cell!["memo", 1, 0], noun(DECREMENT)]);
    machine.run(100_000.into(), &slow, &Budget::default()).unwrap();
    machine.run(Noun::ZERO, &cell![11, cell!["slog", 1, 0], 0, 1], &Budget::default()).unwrap();
    assert_eq!(machine.run(100_000.into(), &slow, &fuel(10_000)), Ok(99_999.into()));
}

#[test]
fn only_a_virtual_run_refuses_a_cell_as_the_tag_of_a_hint() {
    let hinted = |clue: Noun| cell![11, cell![cell![1, 1], clue], 1, 7];
    check(0, &hinted(cell![1, 0]), Ok(7.into()));
    check(0, &hinted(cell![0, 0]), Err(Failure::crash()));
    for evaluator in EVALUATORS {
        let (machine, budget) = (Machine::new(Options { evaluator, ..Options::default() }), Budget::default());
        let memoized = cell![11, cell!["memo", 1, 0], hinted(cell![1, 0])];
        assert_eq!(machine.run(Noun::ZERO, &memoized, &budget), Ok(7.into()));
        // The clue would leave a frame if it were computed.
        for formula in [memoized, hinted(cell![11, cell!["mean", 1, 0], 0, 0])] {
            assert_eq!(
                machine.run_virtual(Noun::ZERO, &formula, None, &budget),
                Ok(VirtualEnd::Crash(Trace::default()))
            );
        }
        // The scry gate runs outside the virtual run that asks it.
        let gate = cell![cell![cell![1, 0], cell![1, 0], hinted(cell![1, 0])], 0, 0];
        let answer = machine.run_virtual(Noun::ZERO, &noun("[12 [1 0] 1 0]"), Some(&gate), &budget);
        assert_eq!(answer, Ok(VirtualEnd::Product(7.into())));
    }
}

#[test]
fn a_malformed_formula_does_no_harm_where_it_is_not_run() {
    check(0, &noun("[6 [1 0] [1 7] 99]"), Ok(7.into()));
    check(0, &noun("[6 [1 1] [11 0] 1 7]"), Ok(7.into()));
    check(0, &noun("[11 18446744073709551616 1 7]"), Ok(7.into()));
}

/// Runs `body` against each tail of the subject, and gives the fuel that it took for each.
fn fuel_for_each_tail(list: &Noun, body: &Noun, evaluator: Evaluator) -> u64 {
    let step = cell![6, noun("[3 0 3]"), cell![8, cell![7, cell![0, 3], body], noun("[9 2 [0 6] 0 15]")], 1, 0];
    let (machine, budget) = (Machine::new(Options { evaluator, ..Options::default() }), fuel(200_000_000));
    assert_eq!(machine.run(cell![step, list], &noun("[9 2 0 1]"), &budget), Ok(Noun::ZERO));
    budget.fuel_spent() / list.items().count() as u64
}

#[test]
fn caches_stay_linear_when_their_keys_have_one_mug() {
    let list = list_with_one_mug(20_000);
    let memoized = cell![11, cell!["memo", 1, 0], 1, 0];
    let compiled = noun("[2 [1 0] [1 1] 0 1]");
    for (body, evaluator) in [&memoized, &compiled].into_iter().flat_map(|body| EVALUATORS.map(|it| (body, it))) {
        let fuel = fuel_for_each_tail(&list, body, evaluator);
        assert!(fuel < 1500, "{fuel} for {body} in {evaluator:?}");
    }
}

#[test]
fn a_long_comparison_costs_fuel() {
    for evaluator in EVALUATORS {
        let [left, right] = [(); 2].map(|()| Noun::list((0..100_000).map(Noun::from)));
        let machine = Machine::new(Options { evaluator, ..Options::default() });
        assert_eq!(machine.run(cell![left, right], &noun("[5 [0 2] 0 3]"), &fuel(50_000)), Err(Limit::Fuel.into()));
    }
}

#[test]
fn an_ignored_comparison_makes_an_equal_copy_share_the_original() {
    let (subject, ending) = (noun("[[1 2] 3]"), noun("[8 [5 [0 3] 0 2] 0 6]"));
    let run = |copy| Machine::default().run(subject.clone(), &cell![8, noun(copy), &ending], &fuel(10_000)).unwrap();
    assert!(run("[[[0 4] 0 5] 0 3]").is(&subject));
    assert_eq!(run("[[[0 4] 0 3] 0 3]"), noun("[[1 3] 3]"));
}
