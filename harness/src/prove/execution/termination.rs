//! Showing that loops end, by a measure: a function of the subject, into the naturals, that falls at every call.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::context::ClaimContext;
use super::event::{LoopStep, ProofEvent};
use super::halt::Flow;
use crate::prove::reading::SourceSite;
use crate::prove::symbolic::{NO, Operator, SymbolicTerm};

/// How many measures are tried on a loop that was given none.
const MAX_GUESSES: usize = 40;

/// In terms of the unknown parts of a subject, by their index.
#[derive(Clone)]
enum GuessedMeasure {
    Sum(Vec<usize>),
    /// How far one part is from passing another.
    Gap {
        from: usize,
        to: usize,
    },
    Cells(usize),
}

impl ClaimContext<'_> {
    /// A loop for which no measure is found, under an assumption.
    pub fn endless_loop(&self, events: &[ProofEvent], assumed: SymbolicTerm) -> Option<Rc<SourceSite>> {
        let mut loops = BTreeMap::<_, Vec<_>>::new();
        for event in events {
            if let ProofEvent::Step(step) = event {
                loops.entry(step.identity).or_default().push(step);
            }
        }
        let endless = loops.values().find(|steps| !matches!(self.has_measure(steps, assumed), Ok(true)));
        endless.map(|steps| steps[0].site.clone())
    }

    fn has_measure(&self, steps: &[&LoopStep], assumed: SymbolicTerm) -> Flow<bool> {
        let (terms, mut before) = (self.terms, Vec::new());
        let pattern = self.types().with_holes(steps[0].before, &mut before)?;
        let parts_after =
            |step: &&LoopStep| self.types().matching(&pattern, step.after).ok().flatten().map(|found| found.parts);
        let Some(afters) = steps.iter().map(parts_after).collect::<Option<Vec<_>>>() else { return Ok(false) };
        let changed: Vec<_> =
            (0..before.len()).filter(|&it| afters.iter().any(|after| after[it] != before[it])).collect();

        let cells =
            changed.iter().filter(|&&part| terms.is_cell(before[part]) != NO).map(|&part| GuessedMeasure::Cells(part));
        let values = changed.iter().map(|&part| GuessedMeasure::Sum(vec![part]));
        let gaps = changed.iter().flat_map(|&from| {
            (0..before.len()).filter(move |to| *to != from).map(move |to| GuessedMeasure::Gap { from, to })
        });
        let guesses = cells.chain(values).chain([GuessedMeasure::Sum(changed.clone())]).chain(gaps);
        Ok(guesses.take(MAX_GUESSES).any(|measure| {
            let stays = |(step, after): (&&LoopStep, &Vec<SymbolicTerm>)| {
                terms.and(step.reached, terms.at_most(self.measure(&measure, &before), self.measure(&measure, after)))
            };
            self.oracle().is_impossible(terms.and(assumed, terms.any(steps.iter().zip(&afters).map(stays))))
        }))
    }

    fn measure(&self, measure: &GuessedMeasure, parts: &[SymbolicTerm]) -> SymbolicTerm {
        let terms = self.terms;
        let value = |part: &usize| terms.value(parts[*part]);
        match measure {
            GuessedMeasure::Sum(summands) => {
                summands.iter().fold(terms.small(0), |sum, part| terms.add(sum, value(part)))
            }
            GuessedMeasure::Gap { from, to } => terms.monus(terms.add(value(to), terms.small(1)), value(from)),
            GuessedMeasure::Cells(part) => terms.make(Operator::Size, &[parts[*part]]),
        }
    }

    /// The condition that one measure is below another. Tuples are compared from the left.
    pub fn is_below(&self, after: SymbolicTerm, before: SymbolicTerm) -> Flow<SymbolicTerm> {
        let terms = self.terms;
        self.budget.spend(1)?;
        if !matches!(terms.op(before), Operator::Cell) {
            let is_less = terms.less(terms.value(after), terms.value(before));
            return Ok(terms.all([terms.is_atom(before), terms.is_atom(after), is_less]));
        }
        self.budget.descend(|| {
            let (first, rest) = (
                self.is_below(terms.head(after), terms.head(before))?,
                self.is_below(terms.tail(after), terms.tail(before))?,
            );
            let is_tied = terms.equal(terms.head(after), terms.head(before));
            Ok(terms.and(terms.is_cell(after), terms.or(first, terms.and(is_tied, rest))))
        })
    }
}
