//! Claims whose truth turns on one input that testing would not draw, where the library is given a sample that it was
//! not written for. The file names that input, for the law to try.
//!
//! The generator need not know what the library gives there. It states a claim and its opposite, and the law checks
//! whichever is proved.

use super::SUSPECTS;
use crate::generate::Choices;

/// The rare input. The claims mention only seven times it.
const SECRET: &str = "123.456.789";
const PRELUDE: &str = "~>  %claims.1
=/  is-secret  |=(n=@ =((mul n 7) 864.197.523))
=/  untyped  |=([gate=^ sample=*] .*([-.gate sample +>.gate] -.gate))";

const GATES_OF_ONE: &[&str] = &["lent", "lent", "flop", "dec", "bex"];
const GATES_OF_TWO: &[&str] = &[
    "add", "sub", "mul", "div", "mod", "dvr", "lth", "lte", "gth", "gte", "max", "min", "pow", "weld", "scag", "slag",
];
/// `N` is the input `n`.
const MISFITS: &[&str] = &["[N 5]", "[1 N 2]", "[[1 2] N]", "[N 0]"];
const MAP_OPERATIONS: &[&str] = &["dif", "int", "uni"];

/// Claims that take a call to have a product, or to have none, with a `;` between lines. `G` is the gate, `S` its
/// sample, and `W` a sample of the right type.
const CLAUSES_THAT_CALL: &[&str] = &[
    "~>  %requires.=+((untyped G c) &);~>  %ensures.!&((is-secret n) =(c S));0",
    "~>  %ensures.=+((untyped G product) &);?.((is-secret n) W S)",
    "~>  %ensures.!=(product [7 S]);~>  %invariant.=+((untyped G x) &);?.  (is-secret n)  0;\
     =/  [x=* k=@]  [S (mod n 2)];|-  ^-  *;?:(=(0 k) 0 ?:(=(1 k) [7 x] $(k (dec k), x W)))",
];

/// That an expression gives for the unknown input what it gives before the claims for the secret, and that it does not.
const OPPOSITES: [&str; 2] = [
    "~>  %requires.(is-secret n);~>  %ensures.=(product expected);E",
    "~>  %requires.(is-secret n);~>  %ensures.!=(product expected);E",
];

pub(super) fn draw(choices: &mut Choices) -> String {
    let (gate, sample, well_typed) = ill_typed_call(choices);
    let expression = match choices.below(4) {
        0 => Some(format!("(untyped {gate} {sample})")),
        1 => Some(map_operation(choices)),
        _ => None,
    };
    let claims = match &expression {
        Some(expression) => OPPOSITES.map(|claim| claim.replace('E', &expression.replace('N', "n"))).into(),
        None => {
            let claim = choices.pick(CLAUSES_THAT_CALL).replace('G', gate).replace('W', well_typed);
            vec![claim.replace('S', &sample.replace('N', choices.pick(&["n", "3"])))]
        }
    };
    let arm = |(name, claim): (_, &String)| format!("++  {name}\n  |=  [n=@ c=*]\n  {}\n", claim.replace(';', "\n  "));
    let arms: String = ["claim", "opposite"].into_iter().zip(&claims).map(arm).collect();
    let expected = expression.map_or(String::new(), |it| format!("=/  expected  {}\n", it.replace('N', SECRET)));
    let suspects = [SECRET, "3"].map(|n| format!("[{SECRET} {}]", sample.replace('N', n))).join(" ");
    format!("{PRELUDE}\n{expected}=/  {SUSPECTS}  ~[{suspects}]\n|%\n{arms}--")
}

/// A gate, a sample that is likely not of its type, and one that is.
fn ill_typed_call(choices: &mut Choices) -> (&'static str, String, &'static str) {
    let (misfit, small) = (choices.pick(MISFITS), choices.pick(&["0", "1", "2"]));
    match choices.below(6) {
        0 | 1 => (choices.pick(GATES_OF_ONE), misfit.into(), "0"),
        2 | 3 => (choices.pick(GATES_OF_TWO), format!("[{small} {misfit}]"), "[1 1]"),
        4 => (choices.pick(GATES_OF_TWO), format!("[{misfit} {small}]"), "[1 1]"),
        _ => (choices.pick(GATES_OF_TWO), format!("[{misfit} {misfit}]"), "[1 1]"),
    }
}

fn map_operation(choices: &mut Choices) -> String {
    let [first, second] = [(); 2].map(|()| format!("`(map @ @)`{}", unordered_map(2, choices)));
    match choices.below(5) {
        0 => format!("(~(del by {first}) {})", choices.below(4)),
        1 => format!("(~(put by {first}) {} N)", choices.below(4)),
        _ => format!("(~({} by {first}) {second})", choices.pick(MAP_OPERATIONS)),
    }
}

/// Its keys are anywhere, and may be repeated.
fn unordered_map(depth: usize, choices: &mut Choices) -> String {
    let mut branch = || if depth == 0 || choices.one_in(2) { "~".into() } else { unordered_map(depth - 1, choices) };
    let (left, right) = (branch(), branch());
    format!("[[{} N] {left} {right}]", choices.below(4))
}
