//! What every part of a proof has at hand.

use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::time::{Duration, Instant};

use anyhow::Result;
use hoon_interp::limits::Budget;
use hoon_interp::nock::{JetMode, Machine, Options};
use hoon_interp::noun::Noun;
use hoon_interp::session::{Interpreter, Vase};

use super::arithmetic::Mathematics;
use super::event::ProofEvent;
use super::halt::{Flow, Halt, Resource};
use crate::implementation::engine::{Engine, Setup};
use crate::implementation::protocol::Subject;
use crate::prove::reading::{Claim, Preamble, SourceSite};
use crate::prove::solver::{Oracle, ProofClock, Recurrence, SolverSession, Solvers};
use crate::prove::symbolic::{MemberForms, NounPattern, SYMBOLIC_FUEL, SymbolicTerm, Terms, TypeReasoner, budget_of};

/// For a run on the interpreter, such as that of a counterexample.
const AMPLE_FUEL: u64 = 20_000_000;

/// How many of the calls under way a reason names.
const MAX_CALLS_NAMED: usize = 6;

/// What outlasts one claim.
pub struct Workspace {
    pub engine: Engine,
    pub unjetted: Machine,
    pub library: Vase,
    pub terms: Terms,
    shapes: MemberForms,
    pub session: SolverSession,
    /// For the solver's work on one claim.
    pub timeout: Duration,
    pub clock: ProofClock,
    pub mathematics: Mathematics,
    /// The code of the gate that `~&` calls.
    pub printer: Option<SymbolicTerm>,
    /// The code of the gates that a kernel's `+bend` makes. It can crash where its jet, which Hoon relies on, answers.
    pub bend: Option<SymbolicTerm>,
    pub helpers: RefCell<Vec<Helper>>,
    /// For each helper, what the solver knows of it.
    pub recurrences: RefCell<Vec<Recurrence>>,
    identities: Cell<usize>,
}

/// A recursive gate in a clause. Its argument is the list of what is in the holes of its subject.
#[derive(Clone)]
pub struct Helper {
    pub code: Noun,
    pub pattern: NounPattern,
    pub site: Rc<SourceSite>,
    /// The pattern, with the parts of the parameter in its holes.
    pub subject: SymbolicTerm,
    /// For each typing that has been sought, its domain and the condition that the body meets it.
    pub examined: Vec<[SymbolicTerm; 2]>,
    /// What running the body left, which has its calls of itself.
    pub events: Rc<[ProofEvent]>,
}

/// A claim under proof.
#[derive(Clone, Copy)]
pub struct ClaimContext<'a> {
    pub workspace: &'a Workspace,
    pub terms: &'a Terms,
    pub preamble: &'a Preamble,
    pub claim: &'a Claim,
    pub budget: &'a Budget,
    /// By the workspace's clock.
    pub deadline: Instant,
    /// For each run on the interpreter.
    pub fuel: u64,
}

impl Workspace {
    pub fn new(setup: &Setup, solvers: Solvers, timeout: Duration) -> Result<Workspace> {
        let (engine, terms) = (setup.engine(), Terms::new());
        let library = engine.subject(Subject::Library)?;
        // Such a jet could hide an edit to the kernel from every call on constants.
        engine.interpreter.machine().retire_unproven_jets();
        let code_of = |gate: &str| {
            Some(terms.head(terms.constant(engine.interpreter.evaluate(&library, gate.as_bytes()).ok()?.value)))
        };
        Ok(Workspace {
            unjetted: Machine::new(Options { jets: JetMode::Off, ..Options::default() }),
            shapes: MemberForms::default(),
            session: SolverSession::new(solvers),
            timeout,
            clock: ProofClock::default(),
            mathematics: Mathematics::of(&library, setup.has_kernel(), &engine.interpreter, &terms)?,
            printer: code_of("cain"),
            bend: setup.has_kernel().then(|| code_of("(bend)")).flatten(),
            helpers: RefCell::default(),
            recurrences: RefCell::default(),
            identities: Cell::default(),
            engine,
            library,
            terms,
        })
    }

    /// Does one piece of work on a claim, with a budget of its own.
    pub fn within<T>(
        &self,
        preamble: &Preamble,
        claim: &Claim,
        time: Duration,
        work: impl FnOnce(ClaimContext) -> T,
    ) -> T {
        let (budget, deadline) = (&self.budget(SYMBOLIC_FUEL), self.clock.now() + time);
        work(ClaimContext { workspace: self, terms: &self.terms, preamble, claim, budget, deadline, fuel: AMPLE_FUEL })
    }

    pub fn budget(&self, fuel: u64) -> Budget {
        budget_of(fuel, &self.engine.interpreter)
    }

    /// A number above 0 that has not been given before.
    pub fn next_identity(&self) -> usize {
        self.identities.set(self.identities.get() + 1);
        self.identities.get()
    }
}

impl<'a> ClaimContext<'a> {
    /// Does a part of the work with a budget of its own.
    pub fn afresh<T>(&self, work: impl FnOnce(ClaimContext) -> T) -> T {
        work(ClaimContext { budget: &self.workspace.budget(SYMBOLIC_FUEL), ..*self })
    }

    pub fn is_late(&self) -> bool {
        self.workspace.clock.now() > self.deadline
    }

    pub fn interpreter(&self) -> &'a Interpreter {
        &self.workspace.engine.interpreter
    }

    pub fn types(&self) -> TypeReasoner<'a> {
        let ClaimContext { workspace, terms, budget, .. } = *self;
        TypeReasoner { terms, shapes: &workspace.shapes, interpreter: self.interpreter(), budget }
    }

    pub fn oracle(&self) -> Oracle<'a> {
        let Workspace { session, recurrences, clock, .. } = self.workspace;
        Oracle { types: self.types(), session, recurrences, clock, deadline: self.deadline }
    }

    pub fn site(&self, formula: &Noun) -> Flow<Rc<SourceSite>> {
        let site = self.claim.sites.borrow_mut().find(formula, self.interpreter(), self.budget)?;
        site.ok_or_else(|| {
            Halt::Stuck("there is a loop whose source was not found, so nothing can be said of it".into())
        })
    }

    /// The site of a loop in a wet gate again, with the types that each call of that gate gives it.
    pub fn instances(&self, site: &SourceSite) -> Vec<Rc<SourceSite>> {
        self.afresh(|context| self.claim.sites.borrow_mut().instances(site, self.interpreter(), context.budget))
    }

    /// The arms that some calls are in, from the outermost, as the end of a sentence.
    pub fn route<'code>(&self, calls: impl Iterator<Item = &'code Noun>) -> String {
        let arm = |code| self.afresh(|context| context.site(code)).ok()?.place.arm.clone();
        let mut arms: Vec<_> = calls.take(MAX_CALLS_NAMED).filter_map(arm).collect();
        arms.dedup();
        if arms.is_empty() { String::new() } else { format!(", in its call of +{}", arms.join(", then +")) }
    }

    /// Why the program, or a clause, was not followed.
    pub fn reason(&self, stop: Halt, code: &str) -> String {
        let (wanting, route) = match stop {
            Halt::Stuck(reason) => return reason,
            Halt::Exhausted { wanting, calls } => (wanting, self.route(calls.iter().rev())),
            _ => return format!("{code} cannot be followed"),
        };
        match wanting {
            Resource::Steps => format!(
                "{code} takes too many steps to follow{route}\n\
                 A loop that is long or endless needs an %invariant, and a long call needs a lemma."
            ),
            Resource::Time => format!("the time ran out in following {code}{route}\nLemmas would shorten it."),
        }
    }
}
