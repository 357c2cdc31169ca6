//! What every part of a proof has at hand, and the ways in which a part can stop.

use std::rc::Rc;
use std::time::{Duration, Instant};

use hoon_interp::limits::{Budget, Limit, Limits};
use hoon_interp::noun::Noun;
use hoon_interp::session::Interpreter;

use super::Prover;
use super::claim::{Claim, Clause, File};
use super::execute::{Execution, Mode};
use super::pattern::Pattern;
use super::sites::Site;
use super::term::{NO, Term, Terms, YES};

/// Rules of Nock for one attempt at a proof, or for one clause on one input.
const SYMBOLIC_FUEL: u64 = 400_000;

/// For a run on the interpreter, such as that of a counterexample.
const AMPLE_FUEL: u64 = 20_000_000;

/// How many of the calls under way a reason names.
const MAX_CALLS_NAMED: usize = 6;

/// A claim under proof.
#[derive(Clone, Copy)]
pub(super) struct Context<'a> {
    pub(super) prover: &'a Prover,
    pub(super) terms: &'a Terms,
    pub(super) file: &'a File,
    pub(super) claim: &'a Claim,
    pub(super) budget: &'a Budget,
    /// By [`Prover::now`].
    pub(super) deadline: Instant,
    /// For each run on the interpreter.
    pub(super) fuel: u64,
}

pub(super) enum Stop {
    /// No run goes on from here: it has crashed, or it is accounted for elsewhere. This says that there is nothing more
    /// to prove, so it must never stand for a failure of the prover.
    Dead,
    /// The call at this depth must be made again in another way.
    Again { frame: usize, change: Change },
    /// The call that was looked for.
    Found { subject: Term, formula: Term },
    /// There will be no proof, for this reason.
    Stuck(String),
    /// There will be no proof, for want of this. `calls` is the code that was under way, innermost first.
    Exhausted { wanting: Resource, calls: Vec<Noun> },
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Resource {
    Steps,
    Time,
}

pub(super) enum Change {
    /// It turned out to be a loop.
    Induct,
    /// More of its subject changes.
    Widen(Pattern),
    /// It goes on working after it has called itself.
    Summarise,
}

pub(super) type Run<T> = Result<T, Stop>;

impl From<Limit> for Stop {
    fn from(_: Limit) -> Stop {
        Stop::Exhausted { wanting: Resource::Steps, calls: Vec::new() }
    }
}

impl Prover {
    /// The clock for deadlines. It is put back after each proof, so a lemma takes no time from the claim that needs it.
    pub(super) fn now(&self) -> Instant {
        Instant::now() - self.time_in_proofs.get()
    }

    /// Does one piece of work on a claim, with a budget of its own.
    pub(super) fn within<T>(&self, file: &File, claim: &Claim, time: Duration, work: impl FnOnce(Context) -> T) -> T {
        let (budget, deadline) = (&self.budget(SYMBOLIC_FUEL), self.now() + time);
        work(Context { prover: self, terms: &self.terms, file, claim, budget, deadline, fuel: AMPLE_FUEL })
    }

    pub(super) fn budget(&self, fuel: u64) -> Budget {
        let limits = self.engine.interpreter.limits;
        Budget::new(Limits { fuel: fuel.min(limits.fuel), ..limits })
    }
}

impl Context<'_> {
    /// Does a part of the work with a budget of its own.
    pub(super) fn afresh<T>(&self, work: impl FnOnce(Context) -> T) -> T {
        work(Context { budget: &self.prover.budget(SYMBOLIC_FUEL), ..*self })
    }

    pub(super) fn is_late(&self) -> bool {
        self.prover.now() > self.deadline
    }

    pub(super) fn interpreter(&self) -> &Interpreter {
        &self.prover.engine.interpreter
    }

    pub(super) fn site(&self, formula: &Noun) -> Run<Rc<Site>> {
        let site = self.claim.sites.borrow_mut().find(formula, self.interpreter(), self.budget)?;
        site.ok_or_else(|| {
            Stop::Stuck("there is a loop whose source was not found, so nothing can be said of it".into())
        })
    }

    /// The site of a loop in a wet gate again, with the types that each call of that gate gives it.
    pub(super) fn instances(&self, site: &Site) -> Vec<Rc<Site>> {
        self.afresh(|context| self.claim.sites.borrow_mut().instances(site, self.interpreter(), context.budget))
    }

    /// The arms that some calls are in, from the outermost, as the end of a sentence.
    pub(super) fn route<'code>(&self, calls: impl Iterator<Item = &'code Noun>) -> String {
        let arm = |code| self.afresh(|context| context.site(code)).ok()?.place.arm.clone();
        let mut arms: Vec<_> = calls.take(MAX_CALLS_NAMED).filter_map(arm).collect();
        arms.dedup();
        if arms.is_empty() { String::new() } else { format!(", in its call of +{}", arms.join(", then +")) }
    }

    /// Why the program, or a clause, was not followed.
    pub(super) fn reason(&self, stop: Stop, code: &str) -> String {
        let (wanting, route) = match stop {
            Stop::Stuck(reason) => return reason,
            Stop::Exhausted { wanting, calls } => (wanting, self.route(calls.iter().rev())),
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

    /// The subject of the claim's clauses.
    pub(super) fn scope(&self, inputs: Term) -> Term {
        self.terms.cell(inputs, self.terms.constant(self.file.subject.value.clone()))
    }

    /// The condition under which a clause has a product, and the product.
    pub(super) fn evaluate(&self, clause: &Clause, subject: Term) -> Run<(Term, Term)> {
        let (mut execution, spent_before) = (Execution::new(*self, Mode::Clause), self.budget.fuel_spent());
        match execution.run(subject, &clause.formula, 0) {
            Ok(product) => Ok((execution.reached, product)),
            Err(Stop::Dead) => Ok((NO, subject)),
            // A clause is not to blame for taking the last of what other code has used up.
            Err(Stop::Exhausted { wanting, .. }) if self.budget.fuel_spent() - spent_before < spent_before => {
                Err(Stop::Exhausted { wanting, calls: Vec::new() })
            }
            Err(stop) => Err(Stop::Stuck(format!("in the clause {}: {}", clause.text, self.reason(stop, "it")))),
        }
    }

    /// The condition that a clause gives `%.y`. One that crashes does not hold.
    pub(super) fn holds(&self, clause: &Clause, subject: Term) -> Run<Term> {
        let (has_product, product) = self.evaluate(clause, subject)?;
        Ok(self.terms.and(has_product, self.terms.is_loobean(product, true)))
    }

    pub(super) fn all_hold(&self, clauses: &[Clause], subject: Term) -> Run<Term> {
        clauses.iter().try_fold(YES, |all, clause| match all {
            NO => Ok(NO),
            _ => Ok(self.terms.and(all, self.holds(clause, subject)?)),
        })
    }

    /// The condition that the claim speaks of these inputs.
    pub(super) fn admits(&self, inputs: Term) -> Run<Term> {
        let fits = self.fits(&self.claim.input_type, inputs)?;
        let subject = self.terms.cell(self.terms.constant(Noun::ZERO), self.scope(inputs));
        Ok(if fits == NO { NO } else { self.terms.and(fits, self.all_hold(&self.claim.requires, subject)?) })
    }
}
