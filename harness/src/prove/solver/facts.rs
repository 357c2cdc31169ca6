//! What the solver is told of the operations that it does not know.
//!
//! Invariant: each fact is true of all nouns and naturals, under the meanings in [`Terms`]. They are instances for
//! the terms of one question, with no quantifier, so "impossible" is a proof but "possible" is only a suggestion.

use std::collections::{BTreeSet, HashSet};

use hoon_interp::limits::Limit;

use super::definition::Recurrence;
use crate::prove::symbolic::{Operator, SymbolicTerm, Terms, TypeReasoner, YES};

/// How many times a definition is unfolded beyond the nouns that the question mentions.
const UNFOLDINGS: usize = 2;
/// Laws about two terms are given among this many of a kind.
const MAX_PAIRED: usize = 6;

/// The facts for a question.
pub fn facts_for(
    question: SymbolicTerm,
    recurrences: &[Recurrence],
    types: TypeReasoner,
) -> Result<Vec<SymbolicTerm>, Limit> {
    let terms = types.terms;
    let mut newest = terms.parts_since(question, YES);
    let mentioned: HashSet<_> = newest.iter().copied().collect();
    let (mut seen, mut facts) = (mentioned.clone(), Vec::new());
    let mut found = [
        laws_of_powers(terms, &newest),
        laws_of_divisors(terms, &newest),
        laws_of_multiples(terms, &newest),
        laws_of_sums(terms, &newest),
    ]
    .concat();
    let (mut memberships, mut generation) = (Vec::new(), 0);
    while !newest.is_empty() {
        for term in newest.drain(..) {
            let (op, operands) = terms.node(term);
            let unfolds = generation < UNFOLDINGS || operands.first().is_some_and(|it| mentioned.contains(it));
            found.push(match (&op, &operands[..]) {
                (Operator::Fits(index), &[noun]) => {
                    memberships.push((*index, noun));
                    if unfolds { equivalence(terms, term, types.unfold_fits(*index, noun)?) } else { YES }
                }
                (Operator::Length | Operator::Size, &[noun]) if unfolds => {
                    let of_cell = terms.count_cells(&op, terms.head(noun), terms.tail(noun));
                    terms.equal(term, terms.choice(terms.is_cell(noun), of_cell, terms.small(0)))
                }
                (Operator::Ends(index), &[argument]) if generation <= UNFOLDINGS => {
                    recurrences[*index].facts(*index, argument, generation < UNFOLDINGS, types)?
                }
                (Operator::Power, &[base, exponent]) => power_facts(terms, base, exponent, generation == 0),
                (Operator::Quotient | Operator::Remainder, &[dividend, divisor])
                    if mentioned.contains(&term) || generation < UNFOLDINGS =>
                {
                    division_facts(terms, dividend, divisor)
                }
                _ => YES,
            });
        }
        found.retain(|fact| *fact != YES);
        let mut pending = found.clone();
        while let Some(term) = pending.pop() {
            if seen.insert(term) {
                types.budget.spend(1)?;
                newest.push(term);
                pending.extend(terms.node(term).1);
            }
        }
        facts.append(&mut found);
        generation += 1;
    }
    facts.extend(inclusions(&memberships, types));
    Ok(facts)
}

/// That a member of one type is a member of each wider one.
fn inclusions(memberships: &[(usize, SymbolicTerm)], types: TypeReasoner) -> Vec<SymbolicTerm> {
    let (terms, mut facts) = (types.terms, Vec::new());
    let indices: BTreeSet<_> = memberships.iter().map(|(index, _)| *index).collect();
    for (&inner, &outer) in indices.iter().flat_map(|inner| indices.iter().map(move |outer| (inner, outer))) {
        if inner != outer && types.includes(&types.indexed_type(outer), &types.indexed_type(inner)) {
            let fits = |index, noun| terms.make(Operator::Fits(index), &[noun]);
            let members = memberships.iter().filter(|(index, _)| *index == inner);
            facts.extend(members.map(|&(_, noun)| terms.implies(fits(inner, noun), fits(outer, noun))));
        }
    }
    facts
}

fn equivalence(terms: &Terms, left: SymbolicTerm, right: SymbolicTerm) -> SymbolicTerm {
    terms.and(terms.implies(left, right), terms.implies(right, left))
}

fn division_facts(terms: &Terms, dividend: SymbolicTerm, divisor: SymbolicTerm) -> SymbolicTerm {
    let (quotient, remainder) = (terms.quotient(dividend, divisor), terms.remainder(dividend, divisor));
    let facts = [
        terms.equal(dividend, terms.add(terms.multiply(quotient, divisor), remainder)),
        terms.less(remainder, divisor),
        terms.at_most(quotient, dividend),
        terms.implies(terms.less(dividend, divisor), terms.equal(remainder, dividend)),
        terms.implies(
            terms.equal(dividend, divisor),
            terms.and(terms.equal(remainder, terms.small(0)), terms.equal(quotient, terms.small(1))),
        ),
    ];
    terms.implies(terms.is_positive(divisor), terms.all(facts))
}

fn power_facts(terms: &Terms, base: SymbolicTerm, exponent: SymbolicTerm, unfolds: bool) -> SymbolicTerm {
    let (power, one) = (terms.power(base, exponent), terms.small(1));
    let lower = || terms.multiply(base, terms.power(base, terms.monus(exponent, one)));
    terms.all([
        terms.implies(terms.equal(exponent, terms.small(0)), terms.equal(power, one)),
        terms.implies(terms.is_positive(base), terms.is_positive(power)),
        terms.implies(terms.less(one, base), terms.less(exponent, power)),
        if unfolds { terms.implies(terms.is_positive(exponent), terms.equal(power, lower())) } else { YES },
    ])
}

/// The operands of the terms of some kinds.
fn operands_of(terms: &Terms, among: &[SymbolicTerm], kinds: &[Operator]) -> BTreeSet<[SymbolicTerm; 2]> {
    let nodes = among.iter().map(|term| terms.node(*term)).filter(|(op, _)| kinds.contains(op));
    nodes.map(|(_, operands)| [operands[0], operands[1]]).take(MAX_PAIRED).collect()
}

/// The operands of each two different terms of one kind, both ways round.
fn pairs(terms: &Terms, among: &[SymbolicTerm], kind: Operator) -> Vec<[SymbolicTerm; 4]> {
    let operands = operands_of(terms, among, &[kind]);
    let all = operands.iter().flat_map(|&[a, b]| operands.iter().map(move |&[c, d]| [a, b, c, d]));
    all.filter(|pair| pair[..2] != pair[2..]).collect()
}

/// The quotient is the largest number whose multiple of the divisor is at most the dividend.
fn laws_of_multiples(terms: &Terms, among: &[SymbolicTerm]) -> Vec<SymbolicTerm> {
    let (products, mut laws) = (operands_of(terms, among, &[Operator::Multiply]), Vec::new());
    for [dividend, divisor] in operands_of(terms, among, &[Operator::Quotient, Operator::Remainder]) {
        let (quotient, remainder) = (terms.quotient(dividend, divisor), terms.remainder(dividend, divisor));
        for &[left, right] in products.iter().filter(|factors| factors.contains(&divisor)) {
            let (times, multiple) = (if left == divisor { right } else { left }, terms.multiply(left, right));
            let facts = [
                equivalence(terms, terms.at_most(multiple, dividend), terms.at_most(times, quotient)),
                equivalence(terms, terms.less(dividend, terms.add(multiple, divisor)), terms.at_most(quotient, times)),
                terms.implies(terms.equal(times, quotient), terms.equal(dividend, terms.add(multiple, remainder))),
            ];
            laws.push(terms.implies(terms.is_positive(divisor), terms.all(facts)));
        }
    }
    laws
}

/// Halving an exponent squares the base, or takes the root of the power.
fn laws_of_powers(terms: &Terms, among: &[SymbolicTerm]) -> Vec<SymbolicTerm> {
    let law = |[base, exponent, other_base, half]: [SymbolicTerm; 4]| {
        let (power, other, twice) = (terms.power(base, exponent), terms.power(other_base, half), terms.add(half, half));
        let is_nearly = |even: SymbolicTerm| {
            let if_even = terms.implies(terms.equal(exponent, twice), terms.equal(power, even));
            let is_odd = terms.equal(exponent, terms.add(twice, terms.small(1)));
            terms.and(if_even, terms.implies(is_odd, terms.equal(power, terms.multiply(base, even))))
        };
        match other_base == base {
            true => is_nearly(terms.multiply(other, other)),
            false => terms.implies(terms.equal(other_base, terms.multiply(base, base)), is_nearly(other)),
        }
    };
    pairs(terms, among, Operator::Power).into_iter().map(law).collect()
}

/// Taking a remainder by a multiple of a number leaves the remainder by that number as it was.
fn laws_of_divisors(terms: &Terms, among: &[SymbolicTerm]) -> Vec<SymbolicTerm> {
    let law = |[dividend, multiple, _, divisor]: [SymbolicTerm; 4]| {
        let left = |number| terms.remainder(number, divisor);
        let divides =
            [terms.is_positive(multiple), terms.is_positive(divisor), terms.equal(left(multiple), terms.small(0))];
        terms.implies(terms.all(divides), terms.equal(left(terms.remainder(dividend, multiple)), left(dividend)))
    };
    pairs(terms, among, Operator::Remainder).into_iter().filter(|pair| pair[1] != pair[3]).map(law).collect()
}

/// Adding to an exponent multiplies the power. Adding a multiple of the divisor leaves the remainder as it was.
fn laws_of_sums(terms: &Terms, among: &[SymbolicTerm]) -> Vec<SymbolicTerm> {
    // Each way to write a sum or a difference as a condition under which a whole is a part and the rest.
    let splits = |number: SymbolicTerm| match terms.node(number) {
        (Operator::Add, both) => vec![(YES, number, both[0], both[1]), (YES, number, both[1], both[0])],
        (Operator::Monus, both) => vec![(terms.at_most(both[1], both[0]), both[0], number, both[1])],
        _ => Vec::new(),
    };
    let mut laws = Vec::new();
    for [base, exponent] in operands_of(terms, among, &[Operator::Power]) {
        for (holds, whole, part, rest) in splits(exponent) {
            let product = terms.multiply(terms.power(base, part), terms.power(base, rest));
            laws.push(terms.implies(holds, terms.equal(terms.power(base, whole), product)));
        }
    }
    let divisions = operands_of(terms, among, &[Operator::Quotient, Operator::Remainder]);
    for &[dividend, divisor] in divisions.iter().filter(|[_, divisor]| terms.as_numeral(*divisor).is_none()) {
        let (left, times) = (|it| terms.remainder(it, divisor), |it| terms.quotient(it, divisor));
        for (holds, whole, part, rest) in splits(dividend) {
            let premises = [holds, terms.is_positive(divisor), terms.equal(left(rest), terms.small(0))];
            let quotients = terms.equal(times(whole), terms.add(times(part), times(rest)));
            laws.push(terms.implies(terms.all(premises), terms.and(terms.equal(left(whole), left(part)), quotients)));
        }
    }
    laws
}
