//! Samples that no well-behaved caller gives: trees out of order, and nouns of the wrong type.

use std::fs;
use std::path::Path;

use super::subject::Subject;

const NUMBERS: &[&str] = &["0", "1", "2", "[1 2]", "[0 1]"];
const FEW_NUMBERS: &[&str] = &["0", "1", "3", "[0 1]"];
const NUMBER_PAIRS: &[&str] = &["1", "[0 0]", "[1 1]", "[0 [0 1]]", "[1 [0 1]]", "[[0 1] 0]", "[[0 1] 1]"];
const LISTS: &[&str] = &["0", "1", "[1 0]", "[1 1]", "[1 2 0]", "[1 2 3]", "[[0 1] 1 0]", "[2 1 2 0]"];
const GATES: &[&str] = &["same", "head", "dor", "0"];

/// Gates, and what each of their arguments may be.
const CALLS: &[(&str, &[&[&str]])] = &[
    ("dec cap mas bex xeb ctz ham sqt mat abs:si syn:si old:si sun:si", &[NUMBERS]),
    ("add sub mul div mod dvr lth lte gth gte max min peg pow gulf reap egcd", &[NUMBERS, NUMBERS]),
    ("con dis mix clz lsh rsh end met swp rip rub", &[NUMBERS, NUMBERS]),
    ("sum:si dif:si pro:si fra:si rem:si cmp:si new:si dul:si", &[NUMBERS, NUMBERS]),
    ("fil rev cat not muk", &[FEW_NUMBERS, FEW_NUMBERS, FEW_NUMBERS]),
    ("rig runt", &[NUMBER_PAIRS, FEW_NUMBERS]),
    ("cut", &[FEW_NUMBERS, NUMBER_PAIRS, FEW_NUMBERS]),
    ("lent flop rear snip homo limo zing trip crip", &[LISTS]),
    ("find fand weld welp snoc", &[LISTS, LISTS]),
    ("snag scag slag trim join rap rep", &[NUMBERS, LISTS]),
    ("swag oust", &[NUMBER_PAIRS, LISTS]),
    ("into snap", &[LISTS, FEW_NUMBERS, &["7"]]),
    ("turn murn levy lien skim skip skid roll reel spun sort", &[LISTS, GATES]),
    ("spin", &[LISTS, &["0"], GATES]),
];

/// The same for the gates of doors: a door, its arms and their arguments.
const DOOR_CALLS: &[(&str, &str, &[&[&str]])] = &[
    ("fe", "sit inv net", &[NUMBERS]),
    ("fe", "sum dif", &[NUMBERS, NUMBERS]),
    ("fe", "rol ror", &[FEW_NUMBERS, FEW_NUMBERS, FEW_NUMBERS]),
    ("fo", "sit inv", &[NUMBERS]),
    ("fo", "sum dif pro fra exp", &[NUMBERS, NUMBERS]),
];

/// Ample for any of those calls that ends.
const FUEL: u64 = 60_000;

/// Without these, putting one item in a set would take years.
const ARITHMETIC_JETS: [&str; 8] = ["dec", "add", "sub", "mul", "div", "lte", "lsh", "mug"];

/// Each gate gives what the real one's Nock gives, crashes where that does and runs on where that does, with its jet
/// and without.
pub fn gives_the_same_on_any_noun(sys: &Path) {
    let [mut real, mut ours] = [Subject::real(sys), Subject::embedded(|_| true)];
    real.interpreter.limits.fuel = FUEL;
    ours.interpreter.limits.fuel = FUEL;
    let product = |subject: &Subject, call: &str, formula: &str| {
        let answer = subject.answer(&format!("=>([{call}] .*(-(+6 +) {formula}))"));
        // Traces may differ.
        if answer.has_value {
            Ok(answer.outcome)
        } else {
            Err(if answer.outcome.starts_with("crash") { "a crash" } else { "no end" })
        }
    };
    let (body, jet) = ("-<", "[9 2 0 1]");
    let (mut differences, mut products) = (Vec::new(), 0);
    for call in calls() {
        let wanted = product(&real, &call, body);
        products += usize::from(wanted.is_ok());
        let given = [product(&ours, &call, body), product(&ours, &call, jet), product(&real, &call, jet)];
        if given.iter().any(|given| *given != wanted) {
            differences.push(format!("({call}): wanted {wanted:?}; our body, our jet and the kernel's gave {given:?}"));
        }
    }
    assert!(differences.is_empty(), "{}", differences.join("\n"));
    assert!(products > 500, "only {products} calls have a product");
}

fn calls() -> impl Iterator<Item = String> {
    let with_argument = |calls: Vec<String>, choices: &&[&str]| {
        calls.iter().flat_map(|call| choices.iter().map(move |choice| format!("{call} {choice}"))).collect()
    };
    let gates = CALLS.iter().map(|(gates, arguments)| (gates.split(' ').map(str::to_owned).collect(), arguments));
    let doors = DOOR_CALLS.iter().map(|(door, arms, arguments)| {
        (arms.split(' ').flat_map(|arm| [1, 2].map(|sample| format!("~({arm} {door} {sample})"))).collect(), arguments)
    });
    gates.chain(doors).flat_map(move |(gates, arguments)| arguments.iter().fold(gates, with_argument))
}

/// The suite runs these cases with jets, which hide the bodies.
pub fn bodies_pass_the_odd_samples() {
    let ours = Subject::embedded(|jet| ARITHMETIC_JETS.contains(&jet));
    let folder = Path::new(env!("SUITES_FOLDER")).join("library/odd-samples/good");
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let cases: Vec<_> = paths.filter(|path| path.extension().is_some_and(|extension| extension == "hoon")).collect();
    assert!(!cases.is_empty());
    for case in cases {
        let wanted = fs::read_to_string(case.with_extension("hoon.output")).unwrap();
        let given = ours.answer(&fs::read_to_string(&case).unwrap()).outcome;
        assert_eq!(given, wanted.split_whitespace().collect::<Vec<_>>().join(" "), "{}", case.display());
    }
}
