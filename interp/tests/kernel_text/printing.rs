//! Laying out tanks, and printing types and values.

use fastrand::Rng;
use hoon_interp::cell;
use hoon_interp::limits::{Budget, Limit};
use hoon_interp::noun::{Atom, Noun};
use hoon_interp::print::Tank;
use hoon_interp::session::{Error, Vase};

use crate::{Kernel, pick, unless_crash};

fn tape(random: &mut Rng) -> Noun {
    Noun::list(
        (0..random.choice([0, 0, 1, 1, 2, 9]).unwrap())
            .map(|_| random.choice([32, 32, 97, 98, 0, 300]).unwrap().into()),
    )
}

fn tank(random: &mut Rng, depth: u32) -> Noun {
    let items = |random: &mut Rng| Noun::list((0..random.u8(..4)).map(|_| tank(random, depth - 1)).collect::<Vec<_>>());
    match random.u8(..if depth == 0 { 2 } else { 6 }) {
        0 => "cord".into(),
        1 => cell!["leaf", tape(random)],
        2 | 3 => cell!["rose", cell![tape(random), tape(random), tape(random)], items(random)],
        _ => cell!["palm", cell![tape(random), tape(random), tape(random), tape(random)], items(random)],
    }
}

#[test]
#[ignore = "needs HOON_KERNEL"]
fn layout_matches_wash() {
    let gate = "|=([a=[@ @] b=tank] [(crip ~(ram re b)) (rap 3 (join '\\0a' (turn (wash a b) crip)))])";
    Kernel::load().check(gate, |random| {
        let (noun, indent, width, budget) = (tank(random, 4), random.usize(..5), random.usize(..40), Budget::default());
        let tank = Tank::from_noun(&noun, &budget).unwrap().unwrap();
        let cord = |indent, width| unless_crash(tank.text(indent, width, &budget)).map(|text| Atom::from_bytes(&text));
        let rendered = cord(0, usize::MAX).zip(cord(indent, width)).map(|(flat, lines)| cell![flat, lines]);
        let sample = cell![cell![indent as u64, width as u64], noun];
        (format!("{sample:?}"), sample, rendered)
    });
}

/// `X` and `Y` stand for smaller structures, and `R` for the recursion of the nearest `|-`.
const LEAVES: &str = "*;@;^;?;~;@t;@tD;@ta;@tas;@ux;@p;@c;@rs;@uxD;%a;%$;%1;%'a';%.y;tape;path;wain;wall;R;R;R";
const BRANCHES: &str = "[X Y];[X Y];a=X;name=X;?(X Y);$@(~ [X Y]);$@(~ [~ u=X]);$@(~ [a=X b=R]);$@(~ [X R]);(list X);\
                        (unit X);(tree X);$%([%a X] [%b Y]);$+(name X);$-(X Y);_|.(*X);_|-(*X);_|-(*X);_|-(*?(~ [X Y]));\
                        _|-(*$@(~ [n=X l=R r=R]));_|-(*$@(~ [a=X b=R]));_?:(=(1 1) *X *Y);_^?(|.(*X));[type X]";

fn structure(random: &mut Rng, depth: u32, in_loop: bool) -> String {
    let forms = if depth == 0 || random.u8(..5) == 0 { LEAVES } else { BRANCHES };
    let form = random.choice(forms.split(';').collect::<Vec<_>>()).unwrap();
    let in_loop = in_loop || form.contains("|-");
    form.chars()
        .map(|letter| match letter {
            'X' | 'Y' => structure(random, depth - 1, in_loop),
            'R' => if in_loop { "_?:(=(0 0) !! $)" } else { "@ud" }.into(),
            _ => letter.into(),
        })
        .collect()
}

fn small_noun(random: &mut Rng, depth: u32) -> Noun {
    match random.u8(..if depth == 0 { 2 } else { 5 }) {
        0 => Noun::ZERO,
        1 => pick(random, "a b \x01 \" { \\ ' é noun").into(),
        2 => Noun::list((0..random.u8(..4)).map(|_| small_noun(random, depth - 1)).collect::<Vec<_>>()),
        _ => cell![small_noun(random, depth - 1), small_noun(random, depth - 1)],
    }
}

/// The noun with some of its atoms replaced, so that it may or may not still fit its type.
fn vary(random: &mut Rng, noun: &Noun, depth: u32) -> Noun {
    match noun.as_cell() {
        Some((head, tail)) if depth > 0 => cell![vary(random, head, depth - 1), vary(random, tail, depth - 1)],
        None if random.u8(..3) == 0 => small_noun(random, 2),
        _ => noun.clone(),
    }
}

/// A structure, its type and a value of it: its default, or else zero.
fn example(kernel: &Kernel, random: &mut Rng) -> (String, Vase) {
    loop {
        let source = format!("*{}", structure(random, 4, false));
        let hoon = kernel.interpreter.parse(source.as_bytes()).expect(&source);
        if let Ok(value_type) =
            kernel.interpreter.with_compiler(|compiler| compiler.infer(&kernel.library.value_type, &hoon))
        {
            let value = kernel.evaluate(&source).map_or(Noun::ZERO, |vase| vase.value);
            return (source, Vase { value_type, value });
        }
    }
}

fn printed(tank: Result<Tank, Error>) -> Option<Noun> {
    tank.inspect_err(|error| assert!(matches!(error, Error::Print(_)), "{error}")).ok().map(|tank| tank.to_noun())
}

#[test]
#[ignore = "needs HOON_KERNEL"]
fn types_match_skol() {
    let kernel = Kernel::load();
    kernel.check("skol", |random| {
        let (source, Vase { value_type, .. }) = example(&kernel, random);
        (
            source,
            value_type.noun().clone(),
            printed(kernel.interpreter.with_printer(|printer| printer.describe(&value_type))),
        )
    });
}

#[test]
#[ignore = "needs HOON_KERNEL"]
fn values_match_sell() {
    let kernel = Kernel::load();
    kernel.check("sell", |random| {
        loop {
            let (source, Vase { value_type, mut value }) = example(&kernel, random);
            let print = |value: &Noun| kernel.interpreter.with_printer(|printer| printer.value(&value_type, value));
            // A walk towards larger values that stay printable, with one last step that need not.
            for _ in 0..20 {
                value = Some(vary(random, &value, 6)).filter(|next| print(next).is_ok()).unwrap_or(value);
            }
            if random.bool() {
                value = vary(random, &value, 6);
            }
            match print(&value) {
                // A core that is printed as `*` spells out the whole kernel.
                Err(Error::Limit(Limit::OutputSize)) if value.to_plain_text(10_000).is_none() => {}
                tank => {
                    let label = format!("{source} {:?}", value.to_plain_text(300));
                    return (label, cell![value_type.noun(), &value], printed(tank));
                }
            }
        }
    });
}
