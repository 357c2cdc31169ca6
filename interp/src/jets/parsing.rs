//! Parser combinators.
//!
//! A rule is a gate from a `$nail`, `[position tape]`, to an `$edge`, `[farthest (unit [value nail])]`, where `farthest`
//! is how far any attempt got. Most jets here stand for the rule that a builder makes, and take the builder's sample
//! before their own.

use super::Entry;
use super::argument::{items, punt, read};
use super::lists::fold;
use crate::cell;
use crate::nock::{Context, JetResult, Shortcut, Stop};
use crate::noun::{Atom, Noun, View};

/// The gate that a builder makes. Parsing is mostly calls of these, so they are given their samples directly.
macro_rules! rule {
    ($name:expr, $run:expr, $($probe:tt)*) => {
        inner!($name, $run, $($probe)*)
            .with(Shortcut::Samples(|context, outer, sample| $run(context, read(outer)?, read(sample)?)))
    };
}

pub(super) const JETS: &[Entry] = &[
    pair!("plug", sequence(both), "(;~(plug (just a) (shim b 'c')) c)", [Letter, Letter, Nail]),
    pair!("pfix", sequence(second), "(;~(pfix (just a) (shim b 'c')) c)", [Letter, Letter, Nail]),
    pair!("sfix", sequence(first), "(;~(sfix (just a) (shim b 'c')) c)", [Letter, Letter, Nail]),
    pair!("pose", alternative, "(;~(pose ;~(plug next (just a)) (just b)) c)", [Letter, Letter, Nail]),
    rule!("comp/fun", combined, "(;~((comp sub) (just a) (shim b 'c')) c)", [Letter, Letter, Nail]),
    rule!("bend/fun", optional, "(;~((bend |=([x=@ y=@] (some (sub x y)))) next (shim a 'c')) b)", [Letter, Nail]),
    rule!("glue/fun", separated, "(;~((glue (shim a 'c')) next (shim b 'c')) c)", [Letter, Letter, Nail]),
    rule!("cold/fun", constant, "((cold a (shim b 'c')) c)", [Noun, Letter, Nail]),
    rule!("cook/fun", transformed, "((cook |=(x=@ (sub x a)) (shim b 'c')) c)", [Letter, Letter, Nail]),
    rule!("sear/fun", filtered, "((sear |=(x=@ ?:(=(x a) ~ (some +(x)))) (shim b 'c')) c)", [Letter, Letter, Nail]),
    rule!("stag/fun", labelled, "((stag a (shim b 'c')) c)", [Noun, Letter, Nail]),
    rule!("here/fun", located, "((here |=([x=pint y=*] [y x]) ;~(plug next (shim a 'c'))) b)", [Letter, Nail]),
    rule!("easy/fun", always, "((easy a) b)", [Noun, Nail]),
    rule!("just/fun", exactly, "((just a) b)", [Letter, Nail]),
    rule!("jest/fun", word, "((jest (cat 3 a b)) c)", [Letter, Letter, Nail]),
    rule!("shim/fun", within, "((shim a b) c)", [Letter, Letter, Nail]),
    rule!("mask/fun", among, "((mask ~[a b]) c)", [Letter, Letter, Nail]),
    rule!("stir/fun", repeated, "((stir a add ;~(sfix next (shim b 'c'))) c)", [Letter, Letter, Nail]),
    parts!(
        "stew/fun",
        [14, 6],
        switch,
        "((stew (stet (limo ~[[a (cold 1 next)] [[b 'b'] (cold 2 next)] ['c' (cold 3 next)]]))) c)",
        [Letter, Letter, Nail]
    ),
];

/// How far the rule got, and on success its value and the input that is left.
type Edge<'a> = (&'a Noun, Option<[&'a Noun; 2]>);
/// A line and a column.
type Position<'a> = (&'a Atom, &'a Atom);

#[inline]
fn success(farthest: &Noun, value: Noun, rest: &Noun) -> Noun {
    cell![farthest, 0, value, rest]
}

#[inline]
fn failure(farthest: &Noun) -> Noun {
    cell![farthest, 0]
}

/// A success with another value. Its cells are reused, since it has usually just been made.
#[inline]
fn with_value(mut edge: Noun, value: Noun) -> JetResult {
    let (tag, outcome) = edge.as_cell_mut().and_then(|(_, unit)| unit.as_cell_mut()).ok_or(Stop::Punt)?;
    (*tag, *outcome.as_cell_mut().ok_or(Stop::Punt)?.0) = (Noun::ZERO, value);
    Ok(edge)
}

/// The later of two positions (`+last`).
#[inline]
fn farther<'a>(left: &'a Noun, right: &'a Noun) -> JetResult<&'a Noun> {
    Ok(if read::<Position>(left)? > read::<Position>(right)? { left } else { right })
}

fn both(left: &Noun, right: &Noun) -> JetResult {
    Ok(cell![left, right])
}

fn first(left: &Noun, _: &Noun) -> JetResult {
    Ok(left.clone())
}

fn second(_: &Noun, right: &Noun) -> JetResult {
    Ok(right.clone())
}

/// Goes on from one result with `parse`, and makes one value of the two.
#[inline]
fn follow(
    earlier: &Noun,
    parse: impl FnOnce(Noun) -> JetResult,
    combine: impl FnOnce(&Noun, &Noun) -> JetResult,
) -> JetResult {
    let (farthest, Some([left, rest])): Edge = read(earlier)? else { return Ok(earlier.clone()) };
    let later = parse(rest.clone())?;
    let (reached, outcome): Edge = read(&later)?;
    let farthest = farther(farthest, reached)?;
    let Some([right, rest]) = outcome else { return Ok(failure(farthest)) };
    let value = combine(left, right)?;
    if farthest.is(reached) { with_value(later, value) } else { Ok(success(farthest, value, rest)) }
}

#[inline]
fn sequence(combine: impl Fn(&Noun, &Noun) -> JetResult) -> impl Fn(&Context, &Noun, &Noun) -> JetResult {
    move |context, earlier, rule| follow(earlier, |input| Ok(context.slam(rule, input)?), &combine)
}

fn combined(context: &Context, gate: &Noun, [earlier, rule]: [&Noun; 2]) -> JetResult {
    sequence(|left, right| Ok(context.slam(gate, cell![left, right])?))(context, earlier, rule)
}

fn separated(context: &Context, separator: &Noun, [earlier, rule]: [&Noun; 2]) -> JetResult {
    follow(earlier, |input| sequence(second)(context, &context.slam(separator, input)?, rule), both)
}

/// The second rule arrives with the input already in its sample.
fn alternative(context: &Context, earlier: &Noun, rule: &Noun) -> JetResult {
    let (farthest, None): Edge = read(earlier)? else { return Ok(earlier.clone()) };
    let (_, input, _): (&Noun, &Noun, &Noun) = read(rule)?;
    let later = context.slam(rule, input.clone())?;
    let [reached, outcome] = read(&later)?;
    let farthest = farther(farthest, reached)?;
    Ok(if farthest.is(reached) { later.clone() } else { cell![farthest, outcome] })
}

/// Keeps the first result unless the rule succeeds after it and the gate accepts the two.
///
/// Here the jet follows the source and not its Nock. Hoon 136 compiles `+bend` for its default gate, which always accepts,
/// and drops the other branch, so the Nock crashes on a refusal. The real parser relies on refusals, and so on this jet.
fn optional(context: &Context, gate: &Noun, [earlier, rule]: [&Noun; 2]) -> JetResult {
    let (farthest, Some([left, rest])): Edge = read(earlier)? else { return Ok(earlier.clone()) };
    let later = context.slam(rule, rest.clone())?;
    let (reached, outcome): Edge = read(&later)?;
    let farthest = farther(farthest, reached)?;
    if let Some([right, rest]) = outcome
        && let Some(value) = read::<Option<&Noun>>(&context.slam(gate, cell![left, right])?)?
    {
        return Ok(success(farthest, value.clone(), rest));
    }
    Ok(success(farthest, left.clone(), rest))
}

/// Runs a rule. If it succeeds, `change` gets its value and the input that is left, and may give a new value.
#[inline]
fn map_value(
    context: &Context,
    rule: &Noun,
    input: &Noun,
    change: impl FnOnce(&Noun, &Noun) -> JetResult<Option<Noun>>,
) -> JetResult {
    let edge = context.slam(rule, input.clone())?;
    let (farthest, Some([value, rest])): Edge = read(&edge)? else { return Ok(edge) };
    match change(value, rest)? {
        Some(value) => with_value(edge, value),
        None => Ok(failure(farthest)),
    }
}

fn constant(context: &Context, [constant, rule]: [&Noun; 2], input: &Noun) -> JetResult {
    map_value(context, rule, input, |_, _| Ok(Some(constant.clone())))
}

fn transformed(context: &Context, [gate, rule]: [&Noun; 2], input: &Noun) -> JetResult {
    map_value(context, rule, input, |value, _| Ok(Some(context.slam(gate, value.clone())?)))
}

fn filtered(context: &Context, [gate, rule]: [&Noun; 2], input: &Noun) -> JetResult {
    map_value(context, rule, input, |value, _| Ok(read::<Option<&Noun>>(&context.slam(gate, value.clone())?)?.cloned()))
}

fn labelled(context: &Context, [label, rule]: [&Noun; 2], input: &Noun) -> JetResult {
    map_value(context, rule, input, |value, _| Ok(Some(cell![label, value])))
}

fn located(context: &Context, [gate, rule]: [&Noun; 2], input: &Noun) -> JetResult {
    map_value(context, rule, input, |value, rest| {
        let ([start, _], [end, _]) = (read::<[&Noun; 2]>(input)?, read::<[&Noun; 2]>(rest)?);
        Ok(Some(context.slam(gate, cell![cell![start, end], value])?))
    })
}

fn always(_: &Context, value: &Noun, input: &Noun) -> JetResult {
    let [position, _] = read(input)?;
    Ok(success(position, value.clone(), input))
}

/// The next character and the tape after it, or nothing at the end.
#[inline]
fn peek(tape: &Noun) -> JetResult<Option<(&Atom, &Noun)>> {
    if tape.is_zero() { Ok(None) } else { read(tape).map(Some) }
}

/// The position after a character (`+lust`).
#[inline]
fn advance(position: &Noun, character: &Atom) -> JetResult {
    let (line, column): Position = read(position)?;
    let is_newline = character.as_small() == Some(b'\n'.into());
    Ok(if is_newline { cell![line.increment(), 1] } else { cell![line, column.increment()] })
}

#[inline]
fn character([position, tape]: [&Noun; 2], accepts: impl FnOnce(&Atom) -> bool) -> JetResult {
    let Some((character, rest)) = peek(tape)?.filter(|(character, _)| accepts(character)) else {
        return Ok(failure(position));
    };
    let next = advance(position, character)?;
    Ok(cell![&next, 0, character, &next, rest])
}

fn exactly(_: &Context, wanted: &Atom, input: [&Noun; 2]) -> JetResult {
    character(input, |character| character == wanted)
}

fn within(_: &Context, (lowest, highest): (&Atom, &Atom), input: [&Noun; 2]) -> JetResult {
    character(input, |character| (lowest..=highest).contains(&character))
}

fn among(context: &Context, choices: &Noun, input: [&Noun; 2]) -> JetResult {
    let mut choices = items(context.budget, choices)?;
    character(input, |character| choices.any(|choice| choice == character.as_noun()))
}

fn word(context: &Context, word: &Atom, [position, mut tape]: [&Noun; 2]) -> JetResult {
    let Some(letters) = word.as_small() else { return punt() };
    let mut position = position.clone();
    context.budget.spend(word.byte_len() as u64)?;
    for letter in &letters.to_le_bytes()[..word.byte_len()] {
        let Some((character, rest)) = peek(tape)?.filter(|(next, _)| next.as_small() == Some((*letter).into())) else {
            return Ok(failure(&position));
        };
        (position, tape) = (advance(&position, character)?, rest);
    }
    Ok(cell![&position, 0, word, &position, tape])
}

/// Runs a rule until it fails, and then folds its values from the last to the first.
fn repeated(context: &Context, [seed, gate, rule]: [&Noun; 3], start: &Noun) -> JetResult {
    let rule = context.gate(rule);
    let mut input = start.clone();
    // The latest first. As a noun, these count towards the memory limit.
    let mut values = Noun::ZERO;
    let mut farthest = None;
    loop {
        let edge = rule.call(input.clone())?;
        let (reached, outcome): Edge = read(&edge)?;
        let so_far = farthest.as_ref().map_or(Ok(reached), |farthest| farther(farthest, reached))?;
        let Some([value, rest]) = outcome else {
            return Ok(success(so_far, fold(context, &values, seed.clone(), gate)?, &input));
        };
        (farthest, values, input) = (Some(so_far.clone()), cell![value, values], rest.clone());
    }
}

/// Picks a rule by the next character, from a search tree keyed by characters and ranges of them.
fn switch(context: &Context, mut cases: &Noun, input: &Noun) -> JetResult {
    let [position, tape] = read(input)?;
    let Some((character, _)) = peek(tape)? else { return Ok(failure(position)) };
    while !cases.is_zero() {
        context.budget.spend(1)?;
        let ([key, rule], left, right): ([&Noun; 2], _, _) = read(cases)?;
        let (lowest, highest) = match key.view() {
            View::Atom(only) => (only, only),
            View::Cell(..) => read(key)?,
        };
        if (lowest..=highest).contains(&character) {
            return Ok(context.slam(rule, input.clone())?);
        }
        cases = if character < lowest { left } else { right };
    }
    Ok(failure(position))
}
