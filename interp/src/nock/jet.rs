//! What a jet is, and what it may ask of the machine.

use std::cell::OnceCell;
use std::rc::Rc;

use super::cost::FUEL_PER_RECALL;
use super::detour::Detour;
use super::{Evaluator, Failure, FrameKind, Machine, TraceFrame, VirtualEnd, WordOperation, fast, plain};
use crate::limits::{Budget, Limit};
use crate::noun::Noun;

const FUEL_PER_GATE_CALL: u64 = 6;

/// Native code for the arm `$` of a core that has a `%fast` hint.
///
/// Its name is the path of the hints that enclose the core in the source, without the library's layers: `add`,
/// `by/put`, `in/wyt`, `rd/add`, `cook/fun`.
#[derive(Clone)]
pub struct Jet {
    name: &'static str,
    pub(super) native: Native,
    pub(crate) shortcut: Option<Shortcut>,
    pub(crate) detour: Option<Detour>,
    /// What has changed beneath the arm that it is attached to.
    pub(super) edited_arms: Vec<String>,
}

/// A quicker way to a jet's product. The fast evaluator takes it only if the jet is trusted.
#[derive(Clone, Copy)]
pub(crate) enum Shortcut {
    /// For small atoms.
    Words(WordOperation),
    /// For a caller that has no more use for the core.
    InPlace(InPlace),
    /// For a gate within a gate, from the outer sample and then the inner, which need not be put into the core.
    Samples(fn(&Context, &Noun, &Noun) -> JetResult),
}

/// Turns the sample of a door into the product of one of its gates, given the sample of that. If it punts, the noun is
/// still what it was.
pub(crate) type InPlace = fn(&Context, &mut Noun, &Noun) -> JetResult<()>;

type CoreFunction = dyn Fn(&Context, &Noun) -> JetResult;

#[derive(Clone)]
pub(super) enum Native {
    Gate(fn(&Context, &Noun) -> JetResult),
    Pair(fn(&Context, &Noun, &Noun) -> JetResult),
    Core(fn(&Context, &Noun) -> JetResult),
    Stateful(Rc<CoreFunction>),
}

impl Jet {
    const fn new(name: &'static str, native: Native) -> Jet {
        Jet { name, native, shortcut: None, detour: None, edited_arms: Vec::new() }
    }

    /// What the fast evaluator does in this jet's place on small atoms, if anything.
    pub fn on_words(&self) -> Option<impl Fn(u64, u64) -> Option<u64> + use<>> {
        let Some(Shortcut::Words(operation)) = self.shortcut else { return None };
        Some(move |left, right| operation.apply(left, right))
    }

    /// A function of a gate's sample alone.
    pub const fn gate(name: &'static str, run: fn(&Context, &Noun) -> JetResult) -> Jet {
        Jet::new(name, Native::Gate(run))
    }

    /// A function of the head and the tail of a gate's sample. The cheapest to call, since not even that cell is made.
    pub(crate) const fn pair(name: &'static str, run: fn(&Context, &Noun, &Noun) -> JetResult) -> Jet {
        Jet::new(name, Native::Pair(run))
    }

    /// A function of the whole core: a gate has its sample at axis 6, and that of the door or gate around it at 30.
    pub(crate) const fn core(name: &'static str, run: fn(&Context, &Noun) -> JetResult) -> Jet {
        Jet::new(name, Native::Core(run))
    }

    /// A function of the whole core that has state of its own. It answers for its arm by other means, so
    /// it runs even when jets are off and is never checked against Nock.
    pub fn stateful(name: &'static str, run: impl Fn(&Context, &Noun) -> JetResult + 'static) -> Jet {
        Jet::new(name, Native::Stateful(Rc::new(run)))
    }

    /// The same jet, for an arm that may use these edited ones.
    pub(crate) fn over(&self, edited_arms: Vec<String>) -> Jet {
        Jet { edited_arms, ..self.clone() }
    }

    pub fn name(&self) -> &'static str {
        self.name
    }

    pub(super) fn is_stateful(&self) -> bool {
        matches!(self.native, Native::Stateful(_))
    }

    /// Runs the native code, whatever the core's battery is.
    #[inline]
    pub fn run(&self, context: &Context, core: &Noun) -> JetResult {
        match &self.native {
            Native::Gate(run) => run(context, core.at(6).ok_or(Stop::Punt)?),
            Native::Pair(run) => {
                let (head, tail) = core.at(6).and_then(Noun::as_cell).ok_or(Stop::Punt)?;
                run(context, head, tail)
            }
            Native::Core(run) => run(context, core),
            Native::Stateful(run) => run(context, core),
        }
    }
}

pub type JetResult<T = Noun> = Result<T, Stop>;

/// Why a jet has no product.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Stop {
    /// The jet leaves this call to the Nock: right for a sample of the wrong shape, and for any crash that the Nock
    /// reaches quickly, since the trace is then exact.
    Punt,
    Fail(Failure),
}

impl Stop {
    /// A crash with no message.
    pub fn crash() -> Stop {
        Stop::Fail(Failure::crash())
    }

    /// A crash under a `%mean` hint with this message.
    pub fn mean(message: &str) -> Stop {
        Stop::Fail(Failure::crash().within([TraceFrame { kind: FrameKind::Mean, clue: message.into() }]))
    }
}

impl From<Failure> for Stop {
    fn from(failure: Failure) -> Stop {
        Stop::Fail(failure)
    }
}

impl From<Limit> for Stop {
    fn from(limit: Limit) -> Stop {
        Stop::Fail(limit.into())
    }
}

/// The run that a jet is part of.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub machine: &'a Machine,
    pub budget: &'a Budget,
}

impl<'a> Context<'a> {
    /// Prepares a gate to be called any number of times.
    pub fn gate(&self, gate: &'a Noun) -> Gate<'a> {
        Gate { context: *self, gate, code: OnceCell::new() }
    }

    /// Calls a gate once.
    pub fn slam(&self, gate: &Noun, sample: Noun) -> Result<Noun, Failure> {
        self.gate(gate).call(sample)
    }

    /// See [`Machine::run_virtual`].
    pub(crate) fn run_virtual(
        &self,
        subject: Noun,
        formula: &Noun,
        scry: Option<&Noun>,
    ) -> Result<VirtualEnd, Failure> {
        self.machine.run_virtual(subject, formula, scry, self.budget)
    }

    /// Runs the Nock of a core's arm `$`, whatever jet that has.
    pub(crate) fn run_nock(&self, core: &Noun) -> Result<Noun, Failure> {
        let arm = core.head().ok_or_else(Failure::crash)?;
        match self.machine.options.evaluator {
            Evaluator::Fast => fast::run_arm(self, core.clone(), arm),
            Evaluator::Plain => plain::run(self, core.clone(), arm),
        }
    }

    /// What was given to [`Context::remember`] under this key, unless it has been forgotten.
    pub(crate) fn recall(&self, key: &Noun) -> Result<Option<Noun>, Limit> {
        self.budget.spend(FUEL_PER_RECALL)?;
        Ok(self.machine.memo.get(&Noun::ZERO, key))
    }

    /// Memoises a product. The key must determine it, and must not be one that another jet could use.
    pub(crate) fn remember(&self, key: &Noun, product: &Noun) {
        self.machine.memo.insert(&Noun::ZERO, key, product);
    }
}

/// A gate that a jet calls repeatedly. If the noun is not a gate, calling it crashes as the Nock would.
pub struct Gate<'a> {
    context: Context<'a>,
    gate: &'a Noun,
    code: OnceCell<fast::Callee>,
}

impl Gate<'_> {
    pub fn call(&self, sample: Noun) -> Result<Noun, Failure> {
        let Context { machine, budget } = self.context;
        budget.spend(FUEL_PER_GATE_CALL)?;
        match machine.options.evaluator {
            Evaluator::Fast => fast::slam(&self.context, self.gate, sample, &self.code),
            Evaluator::Plain => machine.slam(self.gate, sample, budget),
        }
    }

    /// Calls the gate on the sample `[head tail]`.
    pub(crate) fn call_pair(&self, head: Noun, tail: Noun) -> Result<Noun, Failure> {
        self.call(Noun::cell(head, tail))
    }
}
