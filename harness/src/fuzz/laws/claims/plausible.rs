//! Claims about numbers and loops that are true, or one slip away from it.

use crate::generate::Choices;

/// Claims that are mostly true, with a `;` between lines. `E` and `F` are numbers, `T` is a test and `K` a constant.
const CLAIMS: &[&str] = &[
    "~>  %ensures.=(product [+(a) .?(c)]);.*([a c] [[4 0 2] 3 0 3])",
    "~>  %ensures.=(product ?:(=(a K) b +(a)));?:(=(a K) b +(a))",
    "~>  %requires.T;~>  %ensures.=(product E);E",
    "~>  %requires.(lte E F);~>  %ensures.(lte product F);E",
    "~>  %requires.=(E E);~>  %ensures.(gte product E);(max E K)",
    "~>  %ensures.(lte product E);?:(T E (min F E))",
    "~>  %ensures.=(product (add b (mul K a)));^-  @;?:(=(0 a) b $(a (dec a), b (add b K)))",
    "~>  %ensures.=(product (mul K a));~>  %invariant.&((lte i a) =(s (mul K i)));=|  [i=@ s=@];\
     |-(?:((gte i a) s $(i +(i), s (add s K))))",
    "~>  %ensures.(gte product b);~>  %invariant.(gte b b.old);|-(?:(=(0 a) b $(a (dec a), b (max b E))))",
    "~>  %ensures.=(product (add a b));~>  %yields.=(product (add a b));|-  ^-  @;?:(=(0 a) b +($(a (dec a))))",
    "~>  %ensures.=(product (add a (lent c)));~>  %invariant.=((add a (lent c)) (add a.old (lent c.old)));\
     |-(?@(c a $(c +.c, a +(a))))",
    "~>  %ensures.=(product (steps a));~>  %invariant.=((add i (steps a)) (steps a.old));=|  i=@;\
     |-(?:((lth a 2) i $(a (sub a 2), i +(i))))",
    "~>  %requires.(gth b 0);~>  %ensures.=((lte a 1) =(product 0));(steps a)",
    "~>  %ensures.(lte product a);~>  %loop.1;~>  %invariant.(lte (add i a) a.old);~>  %loop.2;\
     ~>  %invariant.(lte i i.old);=|  i=@;|-  ^-  @;?:  =(0 a)  i;\
     |-  ^-  @;?:(=(0 b) ^$(a (dec a), i +(i)) $(b (dec b), i (div i 2)))",
];

const PRELUDE: &str = "~>  %claims.1\n=/  steps  |=(a=@ `@`?:((lth a 2) 0 +($(a (sub a 2)))))\n|%\n";
/// It may be a lemma for the other claim.
const STEPS_CLAIM: &str = "~>  %requires.(gte n 0);~>  %ensures.=(product (div n 2));(steps n)";

const OPERATIONS: &[&str] = &["add", "sub", "mul", "div", "mod", "max", "min"];
const COMPARISONS: &[&str] = &["lth", "lte", "gth", "gte"];
const CONSTANTS: &[&str] = &["0", "1", "2", "3"];
const VARIABLES: &[&str] = &["a", "b"];

pub(super) fn draw(choices: &mut Choices) -> String {
    let template = choices.pick(CLAIMS);
    let parts = [number(2, choices), number(1, choices), test(1, choices), choices.pick(CONSTANTS).into()];
    let claim =
        ["E", "F", "T", "K"].iter().zip(parts).fold(template.to_owned(), |it, (slot, part)| it.replace(slot, &part));
    let mut arm = |name, inputs, claim: &str| {
        let claim = (0..choices.below(3)).fold(claim.to_owned(), |claim, _| with_a_slip(&claim, choices));
        format!("++  {name}\n  |=  {inputs}\n  {}\n", claim.replace(';', "\n  "))
    };
    let lemma = if template.contains("steps") { arm("lemma", "n=@", STEPS_CLAIM) } else { String::new() };
    format!("{PRELUDE}{lemma}{}--", arm("claim", "[a=@ b=@ c=*]", &claim))
}

/// The claim with one word changed for another of its kind.
fn with_a_slip(claim: &str, choices: &mut Choices) -> String {
    let is_mark = |character: char| !character.is_ascii_alphanumeric();
    let mut pieces: Vec<_> = claim.split_inclusive(is_mark).map(str::to_owned).collect();
    let kind_of = |piece: &str| {
        [OPERATIONS, COMPARISONS, CONSTANTS, VARIABLES]
            .into_iter()
            .find(|it| it.contains(&piece.trim_end_matches(is_mark)))
    };
    let places: Vec<_> =
        pieces.iter().enumerate().filter_map(|(place, piece)| Some((place, kind_of(piece)?))).collect();
    let (place, kind) = choices.pick(&places);
    pieces[place] = format!("{}{}", choices.pick(kind), pieces[place].trim_start_matches(|it| !is_mark(it)));
    pieces.concat()
}

fn number(depth: usize, choices: &mut Choices) -> String {
    let Some(depth) = depth.checked_sub(1) else { return choices.pick(&["a", "b", "a", "b", "0", "1", "2"]).into() };
    let (first, second) = (number(depth, choices), number(depth, choices));
    match choices.below(10) {
        0 | 1 => first,
        2 => format!("+({first})"),
        3 => format!("(dec {first})"),
        4 => format!("?:({} {first} {second})", test(depth, choices)),
        5 => format!("?@(c c {first})"),
        // Products of unknowns cost the solver most of its time, so they come only from slips.
        6 | 7 => format!("({} {first} {})", choices.pick(OPERATIONS), choices.pick(CONSTANTS)),
        _ => format!("({} {first} {second})", choices.pick(&["add", "sub", "max", "min"])),
    }
}

fn test(depth: usize, choices: &mut Choices) -> String {
    let (first, second) = (number(depth, choices), number(depth, choices));
    match choices.below(5) {
        0 => format!("=({first} {second})"),
        1 => format!("|(.?(c) =(c {first}))"),
        _ => format!("({} {first} {second})", choices.pick(COMPARISONS)),
    }
}
