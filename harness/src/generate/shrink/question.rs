//! Making a question smaller: its text, its atom or its noun. The operation stays.

use std::collections::HashSet;

use hoon_interp::cell;
use hoon_interp::limits::with_stack;
use hoon_interp::noun::axis::{self, Axis, Side};
use hoon_interp::noun::{Atom, Noun, cue, jam};

use super::{Shrinker, rank};
use crate::implementation::levels::{Operation, Question};

/// How far beneath a cell a part may be that takes its place.
const LAST_NEAR_AXIS: u64 = 31;
/// Each atom below this is tried.
const SMALL_ATOMS: u64 = 34;

/// The smallest question found that `keeps`, given one that does. `None` from `keeps` ends the search.
pub fn shrink_question(question: &Question, mut keeps: impl FnMut(&Question) -> Option<bool>) -> Question {
    let (operation, mut best, mut tried) = (question.operation(), question.clone(), HashSet::new());
    let mut offer = |input: &Noun| {
        let smaller = Question::new(operation, input).filter(|new| rank(new.source()) < rank(best.source()));
        let Some(smaller) = smaller.filter(|new| tried.insert(new.source().to_owned())) else { return Some(false) };
        let is_kept = keeps(&smaller)?;
        if is_kept {
            best = smaller;
        }
        Some(is_kept)
    };
    let mut input = question.input();
    loop {
        let before = input.clone();
        if shrink_input(operation, &mut input, &mut offer).is_none() || input == before {
            return best;
        }
    }
}

/// Whether an input is smaller than the best so far and keeps its property, or nothing if the search is to end.
type Offer<'a> = &'a mut dyn FnMut(&Noun) -> Option<bool>;

fn shrink_input(operation: Operation, input: &mut Noun, offer: Offer) -> Option<()> {
    let bytes = input.as_atom().map(Atom::to_bytes).unwrap_or_default();
    if let Operation::Read(_) = operation {
        let (best, keeps) = (String::from_utf8(bytes).ok()?, |text: &str| offer(&text.into()));
        let mut shrinker = Shrinker { best, refused: HashSet::new(), keeps };
        shrinker.shrink_text()?;
        *input = shrinker.best.as_str().into();
        return Some(());
    }
    // Few changes to the bits of a jam leave a jam, so its noun is shrunk first.
    let jammed = |noun: &Noun| Noun::from(Atom::from_bytes(&jam(noun)));
    if operation == Operation::Cue
        && let Ok(mut noun) = cue(&bytes)
        && jam(&noun) == bytes
        && noun.to_plain_text(Question::MOST_BYTES).is_some()
    {
        shrink_noun(&mut noun, &mut |smaller| offer(&jammed(smaller)))?;
        *input = jammed(&noun);
    }
    if operation == Operation::Nock {
        lift_formula(input, offer)?;
    }
    shrink_noun(input, offer)
}

/// A formula within the formula may need the subject that it had there, for which a simple one will often do.
fn lift_formula(input: &mut Noun, offer: Offer) -> Option<()> {
    let formula = input.tail()?.clone();
    for part in (2..=LAST_NEAR_AXIS).filter_map(|axis| formula.at(axis)).filter(|part| part.is_cell()) {
        for lifted in [cell![2, part], cell![cell![0, 0], part]] {
            if offer(&lifted)? {
                *input = lifted;
            }
        }
    }
    Some(())
}

/// Visits the parts from the top, staying at each while something simpler will do in its place.
fn shrink_noun(root: &mut Noun, offer: Offer) -> Option<()> {
    let mut pending = vec![Axis::from(1)];
    while let Some(place) = pending.pop() {
        let Some(part) = root.at_axis(&place).cloned() else { continue };
        let mut current = part.clone();
        let mut replace = |simpler: &Noun| {
            // A fault may need two parts to be equal, and then both must change.
            for new in [replace_all(root, &current, simpler), root.clone().edit(&place, simpler.clone())?] {
                if offer(&new)? {
                    (*root, current) = (new, simpler.clone());
                    return Some(true);
                }
            }
            Some(false)
        };
        match part.as_atom() {
            Some(atom) => shrink_atom(atom.clone(), &mut replace)?,
            None if is_any_kept(stand_ins(&part), &mut replace)? => pending.push(place),
            None => pending.extend([Side::Tail, Side::Head].map(|side| axis::child(&place, side))),
        }
    }
    Some(())
}

fn is_any_kept(candidates: impl Iterator<Item = Noun>, offer: Offer) -> Option<bool> {
    candidates.map(|candidate| offer(&candidate)).find(|is_kept| *is_kept != Some(false)).unwrap_or(Some(false))
}

/// The simplest atoms and formulas, and then the parts near the top.
fn stand_ins(cell: &Noun) -> impl Iterator<Item = Noun> {
    let formulas = [(0, 0), (0, 1), (1, 0)].map(|(rule, operand): (u64, u64)| Noun::cell(rule.into(), operand.into()));
    (0..2).map(Noun::from).chain(formulas).chain((2..=LAST_NEAR_AXIS).filter_map(|axis| cell.at(axis).cloned()))
}

fn replace_all(noun: &Noun, old: &Noun, new: &Noun) -> Noun {
    match noun.as_cell() {
        _ if noun.mug() == old.mug() && noun == old => new.clone(),
        Some((head, tail)) => with_stack(|| Noun::cell(replace_all(head, old, new), replace_all(tail, old, new))),
        None => noun.clone(),
    }
}

/// Tries the small atoms, then fewer bytes, and then takes away each power of two that it can, from the greatest.
fn shrink_atom(mut atom: Atom, offer: Offer) -> Option<()> {
    if is_any_kept((0..SMALL_ATOMS).map(Noun::from), offer)? {
        return Some(());
    }
    let mut take_if_kept = |atom: &mut Atom, lower: Atom| {
        if lower < *atom && offer(&Noun::from(&lower))? {
            *atom = lower;
        }
        Some(())
    };
    for width in [16, 4, 1] {
        for start in (0..atom.bit_len().div_ceil(8)).step_by(width).rev() {
            let mut bytes = atom.to_bytes();
            bytes.drain(bytes.len().min(start)..bytes.len().min(start + width));
            take_if_kept(&mut atom, Atom::from_bytes(&bytes))?;
        }
    }
    for bit in (0..atom.bit_len()).rev() {
        let (value, power) = (atom.to_big().into_owned(), &*Atom::from(1).to_big() << bit);
        if value >= power {
            take_if_kept(&mut atom, (value - power).into())?;
        }
    }
    Some(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[track_caller]
    fn check(operation: Operation, input: Noun, keeps: impl Fn(&Question) -> bool, smallest: &str) {
        let question = Question::new(operation, &input).unwrap();
        assert!(keeps(&question));
        assert_eq!(shrink_question(&question, |smaller| Some(keeps(smaller))).source(), smallest);
    }

    fn noun(text: &str) -> Noun {
        Noun::from_plain_text(text).unwrap()
    }

    #[test]
    fn an_atom_falls_to_the_boundary() {
        let is_large = |it: &Question| it.input().as_atom() > Some(&Atom::from(100_000));
        check(Operation::Print("ud"), noun("340282366920938463463374607431768211455"), is_large, "100001");
    }

    #[test]
    fn a_text_loses_what_it_does_not_need() {
        check(Operation::Read("ux"), "0x12.3F56".into(), |it| it.source().contains("x1"), "x1");
    }

    #[test]
    fn equal_parts_shrink_together() {
        let is_twin = |noun: &Noun| noun.as_cell().is_some_and(|(head, tail)| head == tail && !head.is_zero());
        let has_twin = |it: &Question| (1..8).any(|axis| it.input().at(axis).is_some_and(is_twin));
        check(Operation::Jam, noun("[77 [900 12] 900 12]"), has_twin, "[1 1]");
    }

    #[test]
    fn a_formula_is_lifted_out_of_the_one_that_made_its_subject() {
        let (before, after) = ("[0 8 [1 4 0 3] 9 2 0 1]", "[[0 0] 4 0 3]");
        check(Operation::Nock, noun(before), |it| [before, after].contains(&it.source()), after);
    }

    #[test]
    fn a_jam_shrinks_by_way_of_its_noun() {
        let input = Atom::from_bytes(&jam(&noun("[[5000 6000] 7000 8000]"))).into();
        let is_cell = |it: &Question| cue(&it.input().as_atom().unwrap().to_bytes()).is_ok_and(|noun| noun.is_cell());
        check(Operation::Cue, input, is_cell, "41");
    }
}
