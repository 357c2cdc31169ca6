//! An optional record of where each expression was and which features were used.
//!
//! Events form linked lists that share their earlier parts. The cursor holds the latest, so backtracking forgets events
//! at no cost.

use std::collections::BTreeSet;
use std::num::NonZeroU32;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::parser::{Parsed, Parser, Point};
use crate::syntax::Feature;
use crate::syntax::ast::Hoon;

pub(super) type EventId = NonZeroU32;

enum Event {
    Feature(Feature),
    /// An expression, and the latest of the events within it.
    Node(Hoon, Range<Point>, Option<EventId>),
    /// The latest of another list of events.
    Group(EventId),
}

/// Each event with the one before it.
#[derive(Default)]
pub(super) struct Record(Vec<(Event, Option<EventId>)>);

impl Parser<'_> {
    #[inline]
    fn log(&mut self, event: impl FnOnce() -> Event) {
        if let Some(Record(events)) = &mut self.record {
            events.push((event(), self.cursor.last_event));
            self.cursor.last_event = EventId::new(events.len() as u32);
        }
    }

    /// Records that the production being parsed is an instance of a feature.
    #[inline]
    pub fn note(&mut self, feature: impl Into<Feature>) {
        self.log(|| Event::Feature(feature.into()));
    }

    /// Runs a production that is an instance of a feature.
    #[inline]
    pub fn noted<T>(&mut self, feature: impl Into<Feature>, body: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let value = body(self)?;
        self.note(feature);
        Ok(value)
    }

    #[inline]
    pub fn note_all(&mut self, latest: Option<EventId>) {
        if let Some(latest) = latest {
            self.log(|| Event::Group(latest));
        }
    }

    /// Runs a production and records where its expression was.
    #[inline]
    pub fn located(&mut self, production: impl FnOnce(&mut Self) -> Parsed<Hoon>) -> Parsed<Hoon> {
        let (start, earlier) = (self.cursor.point, self.cursor.last_event.take());
        let hoon = production(self)?;
        let within = std::mem::replace(&mut self.cursor.last_event, earlier);
        let in_source = |point: Point| Point { column: point.column + self.removed_columns, ..point };
        let span = in_source(start)..in_source(self.cursor.point);
        self.log(|| Event::Node(hoon.clone(), span, within));
        Ok(hoon)
    }
}

impl Record {
    pub fn bytes(&self) -> usize {
        self.0.capacity() * size_of::<(Event, Option<EventId>)>()
    }

    /// Keeps only the events that lead to `latest`.
    pub fn finish(self, latest: Option<EventId>) -> Finished {
        let mut finished = Finished::default();
        let mut pending = vec![(latest, 0)];
        while let Some((id, depth)) = pending.pop() {
            let Some(id) = id else { continue };
            let (event, earlier) = &self.0[id.get() as usize - 1];
            pending.push((*earlier, depth));
            match event {
                Event::Feature(feature) => drop(finished.features.insert(*feature)),
                Event::Group(latest) => pending.push((Some(*latest), depth)),
                Event::Node(hoon, span, within) => {
                    finished.occurrences.entry(hoon.clone()).or_default().push((span.clone(), depth));
                    pending.push((*within, depth + 1));
                }
            }
        }
        finished
    }
}

/// The record of a successful parse.
#[derive(Default)]
pub(super) struct Finished {
    features: BTreeSet<Feature>,
    /// Each place where an expression is written, and inside how many others.
    occurrences: FxHashMap<Hoon, Vec<(Range<Point>, usize)>>,
}

impl Finished {
    pub fn features(self) -> BTreeSet<Feature> {
        self.features
    }

    /// Follows a trail of expressions inwards. Equal expressions are one node, so of those within the current span the
    /// outermost and then the first is taken.
    pub fn narrow(&self, trail: &[Hoon]) -> Option<Range<Point>> {
        let mut current: Option<&Range<Point>> = None;
        for occurrences in trail.iter().filter_map(|hoon| self.occurrences.get(hoon)) {
            let is_within =
                |span: &Range<Point>| current.is_none_or(|outer| outer.start <= span.start && span.end <= outer.end);
            let within = occurrences.iter().filter(|(span, _)| is_within(span));
            if let Some((span, _)) = within.min_by_key(|(span, depth)| (*depth, span.start)) {
                current = Some(span);
            } else if let [(span, _), others @ ..] = &occurrences[..]
                && others.iter().all(|(other, _)| other == span)
            {
                // The compiler has gone into the body of another arm.
                current = Some(span);
            }
        }
        current.cloned()
    }
}
