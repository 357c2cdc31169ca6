//! The jets that answered without being held to their Nock, kept so that an answer can say what it leaned on.
//!
//! The record belongs to the thread, as nouns do, so it covers every machine that works on an answer.
//!
//! Invariant: whatever keeps a product for a later answer keeps [`UncheckedJets::so_far`] beside it, and notes that
//! again when it gives the product out.

use std::cell::{Cell, RefCell};
use std::collections::BTreeSet;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct UncheckedJet {
    pub jet: String,
    pub reason: Omission,
    /// The arms that its Hoon may use and that no known kernel has.
    pub edited: Vec<String>,
}

/// Why a jet's answer is not known to be its Nock's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Omission {
    /// The Nock ran out of its fuel.
    Abandoned,
    /// The Nock gave something else, as it may for this jet in an unedited kernel.
    Overruled,
    /// It answered unchecked while the kernel was built.
    InBuild,
    /// The call was not among those that are compared.
    NotCompared,
    /// Vere is being followed, but what its jet does with the call is not a function of the input. So this is about
    /// Vere's answer: the one given is the Hoon's.
    Unfollowed,
}

/// A set that is cheap to clone, and costs nothing while it is empty.
#[derive(Clone, Debug, Default)]
pub struct UncheckedJets(Option<Arc<Members>>);

#[derive(Debug)]
struct Members {
    jets: BTreeSet<UncheckedJet>,
    /// The last record that took these in. A jet may note itself millions of times.
    last_record: AtomicU64,
}

thread_local! {
    static RECORD: RefCell<UncheckedJets> = const { RefCell::new(UncheckedJets(None)) };
    static RECORD_NUMBER: Cell<u64> = Cell::new(new_record_number());
}

fn new_record_number() -> u64 {
    static NEXT: AtomicU64 = AtomicU64::new(1);
    NEXT.fetch_add(1, Ordering::Relaxed)
}

impl UncheckedJets {
    /// Gives some work a record of its own. What it notes is returned, and is not added to the record around it.
    pub fn during<T>(work: impl FnOnce() -> T) -> (T, UncheckedJets) {
        let (outer, outer_number) = (RECORD.take(), RECORD_NUMBER.replace(new_record_number()));
        let product = work();
        RECORD_NUMBER.set(outer_number);
        (product, RECORD.replace(outer))
    }

    /// The current record.
    #[inline]
    pub fn so_far() -> UncheckedJets {
        RECORD.with_borrow(UncheckedJets::clone)
    }

    /// Empties the current record.
    pub fn take() -> UncheckedJets {
        RECORD_NUMBER.set(new_record_number());
        RECORD.take()
    }

    /// Adds these to the current record.
    #[inline]
    pub fn note(&self) {
        if let Some(members) = &self.0
            && members.last_record.load(Ordering::Relaxed) != RECORD_NUMBER.get()
        {
            members.last_record.store(RECORD_NUMBER.get(), Ordering::Relaxed);
            RECORD.with_borrow_mut(|record| record.include(self));
        }
    }

    pub fn include(&mut self, others: &UncheckedJets) {
        match (&self.0, &others.0) {
            (_, None) => {}
            (Some(held), Some(more)) if more.jets.is_subset(&held.jets) => {}
            _ => *self = self.iter().chain(others.iter()).cloned().collect(),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_none()
    }

    /// In the order of their names.
    pub fn iter(&self) -> impl Iterator<Item = &UncheckedJet> {
        self.0.iter().flat_map(|members| &members.jets)
    }
}

impl FromIterator<UncheckedJet> for UncheckedJets {
    fn from_iter<Jets: IntoIterator<Item = UncheckedJet>>(jets: Jets) -> UncheckedJets {
        let jets: BTreeSet<_> = jets.into_iter().collect();
        UncheckedJets((!jets.is_empty()).then(|| Arc::new(Members { jets, last_record: AtomicU64::new(0) })))
    }
}

impl PartialEq for UncheckedJets {
    fn eq(&self, other: &UncheckedJets) -> bool {
        self.iter().eq(other.iter())
    }
}

impl Eq for UncheckedJets {}
