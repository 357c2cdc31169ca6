//! Random formulas in the shapes that Hoon compiles to, against a small library with jets. Most compute a number.

use fastrand::Rng;

use super::formulas::random_formula;
use super::{hinted_gate, noun};
use crate::cell;
use crate::nock::{Context, Jet, JetResult, Shortcut, Stop, WordOperation};
use crate::noun::Noun;
use crate::noun::axis::{self, Axis};

/// The arms of the library.
const ADD: u64 = 4;
const DECREMENT: u64 = 10;
/// Calls the gate in the head of its sample on the tail.
const APPLY: u64 = 22;
/// Each makes a gate that adds the sample of this one, and has a jet with its own kind of shortcut.
const ADDERS: [u64; 2] = [46, 47];

pub(super) fn library() -> Noun {
    let add = hinted_gate("add", &cell![11, cell!["mean", 0, 6], 4, 0, 12]);
    let decrement = hinted_gate("dec", &cell![11, cell!["spot", 0, 6], noun("[6 [5 [1 0] 0 6] [0 0] 1 0]")]);
    let apply = noun("[8 [1 0 0] [1 9 2 10 [6 0 13] 0 12] 0 1]");
    let adder = |name, body| hinted_gate(name, &hinted_gate("fun", &noun(body)));
    cell![cell![add, decrement, apply, adder("lent", "[5 [0 30] 0 6]"), adder("owned", "[0 30]")], 0]
}

/// Their Nock gives something else, so a product shows whether a jet has punted.
pub(super) fn jets() -> [Jet; 4] {
    fn sum(_: &Context, left: &Noun, right: &Noun) -> JetResult {
        left.as_small().zip(right.as_small()).map(|(left, right)| (left + right).into()).ok_or(Stop::Punt)
    }
    fn add_unless_one(context: &Context, outer: &Noun, sample: &Noun) -> JetResult {
        if sample.as_small() == Some(1) { Err(Stop::Punt) } else { sum(context, outer, sample) }
    }
    fn adder(context: &Context, core: &Noun) -> JetResult {
        add_unless_one(context, core.at(30).ok_or(Stop::Punt)?, core.at(6).ok_or(Stop::Punt)?)
    }
    fn decrement(_: &Context, sample: &Noun) -> JetResult {
        sample.as_u64().and_then(|sample| sample.checked_sub(1)).map(Noun::from).ok_or(Stop::Punt)
    }
    fn add_in_place(context: &Context, outer: &mut Noun, sample: &Noun) -> JetResult<()> {
        add_unless_one(context, outer, sample).map(|sum| *outer = sum)
    }
    let jets = [
        (Jet::pair("add", sum), Shortcut::Words(WordOperation::Add)),
        (Jet::gate("dec", decrement), Shortcut::Words(WordOperation::Decrement)),
        (Jet::core("lent/fun", adder), Shortcut::Samples(add_unless_one)),
        (Jet::core("owned/fun", adder), Shortcut::InPlace(add_in_place)),
    ];
    jets.map(|(mut jet, shortcut)| {
        jet.shortcut = Some(shortcut);
        jet
    })
}

#[derive(Clone, Copy, PartialEq)]
enum Pushed {
    Number,
    Gate,
    /// The battery of a loop, beneath which is the count of its turns.
    Loop,
    /// Any other battery, or a count.
    Untouched,
}

/// What has been pushed onto the library, the latest first.
#[derive(Clone, Default)]
struct Scope(Vec<Pushed>);

fn tail_axis(depth: usize) -> u64 {
    (2 << depth) - 1
}

impl Scope {
    fn with(&self, pushed: &[Pushed]) -> Scope {
        Scope([pushed, &self.0].concat())
    }

    /// How far down one of a kind is.
    fn choose(&self, rng: &mut Rng, kind: Pushed) -> Option<usize> {
        rng.choice((0..self.0.len()).filter(|depth| self.0[*depth] == kind).collect::<Vec<_>>())
    }

    fn axis_of(&self, rng: &mut Rng, kind: Pushed) -> Option<u64> {
        self.choose(rng, kind).map(|depth| 2 * tail_axis(depth))
    }

    fn call(&self, arm: u64, sample: Noun) -> Noun {
        cell![8, cell![9, arm, 0, tail_axis(self.0.len())], 9, 2, 10, cell![6, 7, cell![0, 3], sample], 0, 2]
    }
}

pub(super) fn random_program(rng: &mut Rng) -> Noun {
    let (depth, variables) = (rng.u32(2..8), rng.usize(..12));
    let body = number(rng, &Scope(vec![Pushed::Number; variables]), depth);
    // An increment is not a constant to the compiler.
    (0..variables).fold(body, |body, _| cell![8, if rng.bool() { noun("[1 2]") } else { noun("[4 1 0]") }, body])
}

fn number(rng: &mut Rng, scope: &Scope, depth: u32) -> Noun {
    let Some(depth) = depth.checked_sub(1) else { return leaf(rng, scope) };
    let within = |rng: &mut Rng, pushed: &[Pushed]| {
        let depth = depth.saturating_sub(rng.u32(..2));
        number(rng, &scope.with(pushed), depth)
    };
    let any = |rng: &mut Rng| within(rng, &[]);
    match rng.u8(..42) {
        0 | 1 => cell![4, any(rng)],
        2..5 => scope.call(ADD, cell![any(rng), any(rng)]),
        5 => scope.call(DECREMENT, any(rng)),
        6..9 => cell![6, cell![5, any(rng), leaf(rng, scope)], any(rng), any(rng)],
        9..12 => cell![8, any(rng), within(rng, &[Pushed::Number])],
        12..17 => {
            let (last, turn) = (within(rng, &[Pushed::Untouched; 2]), within(rng, &[Pushed::Loop, Pushed::Untouched]));
            cell![8, cell![1, rng.u64(..4)], 8, cell![1, 6, noun("[5 [1 0] 0 6]"), last, turn], 9, 2, 0, 1]
        }
        17..25 => recursion(rng, scope, any).unwrap_or_else(|| any(rng)),
        25 => cell![8, scope.call(ADDERS[rng.usize(..2)], any(rng)), within(rng, &[Pushed::Gate])],
        26 | 27 => {
            let gate = cell![8, cell![1, 0], cell![1, within(rng, &[Pushed::Untouched, Pushed::Number])], 0, 1];
            cell![8, gate, within(rng, &[Pushed::Gate])]
        }
        28..32 => match (scope.axis_of(rng, Pushed::Gate), rng.u8(..4)) {
            (None, _) => any(rng),
            (Some(gate), 0) => cell![9, 2, 10, cell![6, any(rng)], 0, gate],
            (Some(gate), 1) => cell![9, 2, 0, gate],
            (Some(gate), _) => scope.call(APPLY, cell![cell![0, gate], any(rng)]),
        },
        32 | 33 => match scope.axis_of(rng, Pushed::Number) {
            Some(variable) => cell![7, cell![10, cell![variable, any(rng)], 0, 1], any(rng)],
            None => any(rng),
        },
        34 | 35 => cell![11, cell!["mean", cell![1, 0, 0], 0, 1], any(rng)],
        36 | 37 => cell![11, cell![rng.choice(["spot", "slog", "memo"]).unwrap(), leaf(rng, scope)], any(rng)],
        // The subject is made, and then nothing is known of it.
        38 => cell![7, noun("[6 [3 0 1] [0 1] 0 0]"), any(rng)],
        // As a mold ends: by comparing a copy with the original, and ignoring the answer.
        39 => {
            let copy = cell![noun("[0 4]"), if rng.bool() { noun("[0 5]") } else { noun("[4 0 5]") }];
            cell![8, cell![any(rng), leaf(rng, scope)], 8, copy, noun("[8 [5 [0 6] 0 2] 7 [6 [1 0] [0 6] 0 0] 0 3]")]
        }
        // Many programs have this same gate, among different batteries.
        40 => {
            let battery = scope.with(&[Pushed::Untouched, Pushed::Number]).call(DECREMENT, noun("[0 6]"));
            scope.call(APPLY, cell![cell![8, cell![1, 0], cell![1, battery], 0, 1], any(rng)])
        }
        _ => random_formula(rng, 1),
    }
}

fn leaf(rng: &mut Rng, scope: &Scope) -> Noun {
    match (scope.axis_of(rng, Pushed::Number), rng.u8(..40)) {
        (_, 0) => cell![1, u64::MAX >> 1],
        (_, 1) => noun("[7 [12 [1 0] 1 1] 0 3]"),
        (_, 2) => noun("[0 0]"),
        (Some(variable), 12..) => cell![0, variable],
        _ => cell![1, rng.u64(..4)],
    }
}

/// The next turn of some loop, with a lower count and new values for some of its variables.
fn recursion(rng: &mut Rng, scope: &Scope, value: impl Fn(&mut Rng) -> Noun) -> Option<Noun> {
    let depth = scope.choose(rng, Pushed::Loop)?;
    let (core, inner) = (tail_axis(depth), Scope(scope.0[depth..].to_vec()));
    let count = axis::join(&core.into(), &Axis::small(6));
    let mut changes = vec![cell![6, scope.call(DECREMENT, cell![0, count])]];
    for _ in 0..rng.u8(..4) {
        let Some(variable) = inner.axis_of(rng, Pushed::Number) else { break };
        changes.push(cell![variable, if rng.u8(..3) == 0 { value(rng) } else { leaf(rng, scope) }]);
    }
    rng.shuffle(&mut changes);
    Some(cell![9, 2, changes.into_iter().fold(cell![0, core], |target, change| cell![10, change, target])])
}
