//! The machine: what outlasts a single run (jets, caches, the sink for `%slog`), and the ways to start one.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::binding::Binding;
use super::formula::Formula;
use super::memo::Memo;
use super::{Context, Failure, Follow, FrameKind, Jet, Library, LibraryArm, Trace, TraceFrame, Trust, fast, plain};
use crate::cell;
use crate::limits::{Budget, Limit};
use crate::noun::{self, Atom, Noun, View};

/// Caches are emptied between runs once the thread's nouns have grown by this much, since caches may be what holds them.
const RETAINED_BYTES: usize = 192 << 20;
/// The product of a call on constants is kept only if the call left no more than this behind.
const MOST_KEPT_BYTES: usize = 64 << 10;
const FUEL_PER_SLOG: u64 = 500;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Options {
    pub evaluator: Evaluator,
    pub jets: JetMode,
    pub follow: Follow,
}

impl Options {
    /// Vere's departures are those of its jets, so without jets there is only the Hoon.
    pub fn follows_vere(self) -> bool {
        self.follow == Follow::Vere && self.jets != JetMode::Off
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Evaluator {
    #[default]
    Fast,
    /// The one that reads like the specification.
    Plain,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum JetMode {
    #[default]
    On,
    Off,
    /// Runs each jet's Nock beside it, and fails with [`Failure::JetMismatch`] if they disagree.
    Check,
}

/// How a virtual run ended (`$tone`).
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum VirtualEnd {
    Product(Noun),
    Blocked { path: Noun },
    Crash(Trace),
}

impl VirtualEnd {
    pub fn to_noun(&self) -> Noun {
        match self {
            VirtualEnd::Product(product) => cell![0, product],
            VirtualEnd::Blocked { path } => cell![1, path],
            VirtualEnd::Crash(trace) => cell![2, trace.to_noun()],
        }
    }
}

type SlogSink = Rc<dyn Fn(&Noun)>;
type MarkSink = Box<dyn Fn(&Atom)>;

/// A Nock interpreter. Every method takes `&self`, and may be called from within a jet.
#[derive(Default)]
pub struct Machine {
    pub(super) options: Options,
    pub(super) cache: fast::Cache,
    memoized_arms: RefCell<FxHashSet<Noun>>,
    /// By formula. Several arms can share one, as those of the float doors do.
    pub(super) bindings: RefCell<FxHashMap<Noun, Vec<Rc<Binding>>>>,
    /// The identities of the layers in which those arms were found. The bindings keep them alive.
    layers: RefCell<FxHashSet<usize>>,
    pub(super) memo: Memo,
    /// The scry gate of each virtual run in progress, innermost last.
    namespaces: RefCell<Vec<Option<Noun>>>,
    scries: Cell<u32>,
    departures: Cell<u32>,
    slog_sink: RefCell<Option<SlogSink>>,
    mark_sink: RefCell<Option<MarkSink>>,
    is_running: Cell<bool>,
    is_rehearsing: Cell<bool>,
    /// Whether some jet is compared with its Nock. Each call then counts, since it decides which others are compared.
    compares_jets: Cell<bool>,
    bytes_without_caches: Cell<usize>,
}

impl Machine {
    pub fn new(options: Options) -> Machine {
        Machine { options, ..Machine::default() }
    }

    pub fn options(&self) -> Options {
        self.options
    }

    /// Sends the clue of each `%slog` hint, which is `[priority tank]`, to `sink`. They are dropped until this is called.
    pub fn on_slog(&self, sink: impl Fn(&Noun) + 'static) {
        self.slog_sink.replace(Some(Rc::new(sink)));
    }

    /// Tells `sink` which arms the fast evaluator calls from now on, of those whose formula is `[11 tag body]`. It is
    /// given the tag when the arm is first looked up, so at least once, but not on every call.
    pub fn on_mark(&self, sink: impl Fn(&Atom) + 'static) {
        self.mark_sink.replace(Some(Box::new(sink)));
        self.cache.clear();
        self.memo.clear();
    }

    pub(super) fn note_call(&self, formula: &Noun) {
        if let Some(sink) = &*self.mark_sink.borrow()
            && let Some(tag) = Formula::mark(formula)
        {
            sink(tag);
        }
    }

    /// Makes a jet answer for an arm.
    pub fn attach(&self, arm: LibraryArm, jet: &Jet, trust: Trust) {
        let formula = arm.formula.clone();
        self.layers.borrow_mut().extend(arm.surroundings.last().map(|(_, layer)| layer.identity()));
        self.compares_jets.update(|so_far| so_far || trust != Trust::Full || self.options.jets == JetMode::Check);
        let mut jet = jet.clone();
        jet.shortcut.take_if(|_| (trust, self.options.jets) != (Trust::Full, JetMode::On));
        let binding = Binding::new(jet, arm, trust, self.options.jets);
        self.bindings.borrow_mut().entry(formula).or_default().push(Rc::new(binding));
        self.cache.clear();
    }

    /// Whether a noun is a layer of the library, and so will be met again and again.
    pub(super) fn is_layer(&self, noun: &Noun) -> bool {
        self.layers.borrow().contains(&noun.identity())
    }

    /// Makes the fast evaluator remember an arm's products by the whole core, which is sound whatever the arm does.
    pub fn memoize(&self, arm: LibraryArm) {
        self.memoized_arms.borrow_mut().insert(arm.formula);
        self.cache.clear();
    }

    pub(super) fn is_memoized(&self, formula: &Noun) -> bool {
        self.memoized_arms.borrow().contains(formula)
    }

    /// Attaches jets to the arms that bear their names, in a library that is known to mean the same by those names.
    pub fn attach_by_name<'a>(&self, library: &Noun, jets: impl IntoIterator<Item = &'a Jet>) {
        let jets: FxHashMap<_, _> = jets.into_iter().map(|jet| (jet.name(), jet)).collect();
        for arm in Library::new(library).hinted_arms() {
            if let Some(jet) = jets.get(arm.name()) {
                self.attach(arm, jet, Trust::Full);
            }
        }
    }

    /// `*[subject formula]`.
    pub fn run(&self, subject: Noun, formula: &Noun, budget: &Budget) -> Result<Noun, Failure> {
        let is_nested = self.is_running.replace(true);
        let context = Context { machine: self, budget };
        let result = match self.options.evaluator {
            Evaluator::Fast => fast::run(&context, subject, formula),
            Evaluator::Plain => plain::run(&context, subject, formula),
        };
        if !is_nested {
            self.is_running.set(false);
            self.trim_caches();
        }
        result
    }

    /// Calls a gate on a sample.
    pub fn slam(&self, gate: &Noun, sample: Noun, budget: &Budget) -> Result<Noun, Failure> {
        self.run(Noun::cell(gate.clone(), sample), &cell![9, 2, 10, cell![6, 0, 3], 0, 2], budget)
    }

    /// Runs a formula and catches its crash (`+mink`). Nock 12 asks the gate `scry`, or crashes if there is none.
    /// A limit, a jet mismatch and a failure of the scry gate itself are not caught.
    pub fn run_virtual(
        &self,
        subject: Noun,
        formula: &Noun,
        scry: Option<&Noun>,
        budget: &Budget,
    ) -> Result<VirtualEnd, Failure> {
        self.namespaces.borrow_mut().push(scry.cloned());
        let result = self.run(subject, formula, budget);
        self.namespaces.borrow_mut().pop();
        match result {
            Ok(product) => Ok(VirtualEnd::Product(product)),
            Err(Failure::Crash(trace)) => Ok(VirtualEnd::Crash(trace)),
            Err(Failure::Blocked { path }) => Ok(VirtualEnd::Blocked { path }),
            Err(Failure::InScryGate(failure)) => Err(*failure),
            Err(failure) => Err(failure),
        }
    }

    /// Nock 12.
    pub(super) fn scry(&self, reference: Noun, path: Noun, budget: &Budget) -> Result<Noun, Failure> {
        self.scries.set(self.scries.get().wrapping_add(1));
        // The gate belongs to whoever started the virtual run, so it sees their namespace.
        let Some(namespace) = self.namespaces.borrow_mut().pop() else { return Err(Failure::NoNamespace { path }) };
        let question = Noun::cell(reference, path.clone());
        let answer = namespace.as_ref().map(|gate| self.slam(gate, question.clone(), budget));
        self.namespaces.borrow_mut().push(namespace);
        let in_gate = |failure| match failure {
            Failure::Limit(_) | Failure::JetMismatch(_) | Failure::Bail(_) => failure,
            _ => Failure::InScryGate(Box::new(failure)),
        };
        let answer = answer.ok_or_else(Failure::crash)?.map_err(in_gate)?;
        match answer.tail().map(Noun::view) {
            None => Err(Failure::Blocked { path }),
            Some(View::Atom(_)) => Err(Failure::crash().within([TraceFrame { kind: FrameKind::Hunk, clue: question }])),
            Some(View::Cell(_, value)) => Ok(value.clone()),
        }
    }

    /// Nock takes any noun as the tag of a hint with a clue, but `+mink` crashes on a cell, before computing the clue.
    pub(super) fn admit_cell_as_tag(&self) -> Result<(), Failure> {
        self.scries.set(self.scries.get().wrapping_add(1));
        if self.namespaces.borrow().is_empty() { Ok(()) } else { Err(Failure::crash()) }
    }

    /// A count that changes whenever a namespace is consulted, if only to see whether there is one.
    pub(super) fn scries(&self) -> u32 {
        self.scries.get()
    }

    /// Memoises a product, unless it may depend on a namespace.
    pub(super) fn remember(&self, function: &Noun, argument: &Noun, product: &Noun, scries_before: u32) {
        if scries_before == self.scries() {
            self.memo.insert(function, argument, product);
        }
    }

    /// What [`Machine::may_keep_constant_call`] needs to know of the time before the call.
    pub(super) fn begin_constant_call(&self) -> (u32, usize) {
        (self.scries(), noun::live_bytes())
    }

    /// Whether the call that has just ended left little behind, and nobody could tell if it were not made again.
    pub(super) fn may_keep_constant_call(&self, (scries, bytes): (u32, usize)) -> bool {
        let was_noticed = scries != self.scries() || self.memo.has_printed() || self.compares_jets.get();
        !was_noticed && noun::live_bytes() <= bytes + MOST_KEPT_BYTES
    }

    pub(super) fn slog(&self, clue: &Noun, budget: &Budget) -> Result<(), Limit> {
        budget.spend(FUEL_PER_SLOG)?;
        self.memo.note_printing();
        let sink = self.slog_sink.borrow().clone();
        if let Some(sink) = sink.filter(|_| !self.is_rehearsing()) {
            sink(clue);
        }
        Ok(())
    }

    /// One of Vere's departures has applied. That is noticed as printing is, so nothing made from here on outlasts the run.
    pub(crate) fn note_departure(&self) {
        self.departures.set(self.departures.get().wrapping_add(1));
        self.memo.note_printing();
    }

    /// A count that changes whenever a departure applies.
    pub(crate) fn departures(&self) -> u32 {
        self.departures.get()
    }

    pub(super) fn bindings_of(&self, formula: &Noun) -> Vec<Rc<Binding>> {
        self.bindings.borrow().get(formula).cloned().unwrap_or_default()
    }

    /// Runs an arm only to compare it with its jet, and so in silence.
    pub(super) fn rehearse(&self, core: &Noun, budget: &Budget) -> Result<Noun, Failure> {
        let was_rehearsing = self.is_rehearsing.replace(true);
        let result = Context { machine: self, budget }.run_nock(core);
        self.is_rehearsing.set(was_rehearsing);
        result
    }

    pub(super) fn is_rehearsing(&self) -> bool {
        self.is_rehearsing.get()
    }

    fn trim_caches(&self) {
        self.memo.end_run();
        self.cache.end_run();
        if noun::live_bytes() > self.bytes_without_caches.get() + RETAINED_BYTES {
            self.memo.clear();
            self.cache.clear();
            self.bytes_without_caches.set(noun::live_bytes());
        }
    }
}
