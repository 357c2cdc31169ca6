//! Loops in a program, proved by induction on their turns.
//!
//! A loop is a formula that is called from within itself. Its body is run once, against a subject that is unknown
//! wherever any turn changes it and of which only the invariant is known. The invariant must hold on entry and at each
//! call of the loop. What becomes of such a call depends on the [`Rule`].

use std::collections::BTreeSet;
use std::rc::Rc;

use hoon_interp::noun::Noun;
use hoon_interp::noun::axis::Axis;
use hoon_interp::syntax::ast::{Hoon, HoonKind};
use hoon_interp::types::Type;

use super::claim::{Clause, named, with_product};
use super::context::{Change, Context, Run, Stop};
use super::execute::{Event, Execution};
use super::pattern::Pattern;
use super::sites::Site;
use super::statement::{LoopClauses, written};
use super::term::{NO, Term};
use super::termination::Step;
use crate::tree;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Rule {
    /// Each call is the last thing that a turn does, so the run ends there: the next turn is one of those covered.
    Tail,
    /// Each call gives a product of which `%yields` holds, and each turn must give such a product.
    Summary,
    /// The loop is in a clause, and each call is an application of the helper with this index.
    Helper(usize),
}

/// A loop whose body is being run.
pub(super) struct Induction {
    pub(super) rule: Rule,
    pub(super) pattern: Pattern,
    pub(super) contract: Rc<Contract>,
    /// What its clauses see behind the loop's own subject.
    pub(super) outside: Term,
    /// Tells this run of the loop from every other.
    pub(super) identity: usize,
}

/// What a claim says of a loop, compiled against `[subject old=subject inputs prelude]`.
pub(super) struct Contract {
    pub(super) site: Rc<Site>,
    invariants: Vec<Clause>,
    yields: Vec<Clause>,
    pub(super) decreases: Option<Clause>,
}

impl Contract {
    pub(super) fn empty(site: Rc<Site>) -> Contract {
        Contract { site, invariants: Vec::new(), yields: Vec::new(), decreases: None }
    }

    pub(super) fn says_what_holds(&self) -> bool {
        !(self.invariants.is_empty() && self.yields.is_empty())
    }
}

impl Context<'_> {
    fn compile_contract(&self, site: Rc<Site>, clauses: &LoopClauses) -> Run<Contract> {
        let scope = Type::cell(site.subject.clone(), Type::cell(named("old", &site.subject), self.claim.scope.clone()));
        let compile = |(scope, claims_scope): (&Type, u32), goal: Type, hoon: &Hoon| {
            let unshadowed = self.unshadowed(hoon, &site, claims_scope);
            let clause =
                Clause::compile(scope, &goal, &unshadowed, &mut self.claim.sites.borrow_mut(), self.interpreter());
            clause.map(|clause| Clause { text: written(hoon), ..clause }).map_err(|error| {
                let error = self.file.source.explain(&error, self.interpreter());
                Stop::Stuck(format!(
                    "a clause does not compile in {site}; %loop can name another{error}\n{}",
                    shown(&site)
                ))
            })
        };
        let tests = |scope, tests: &[Hoon]| tests.iter().map(|it| compile(scope, Type::flag(), it)).collect::<Run<_>>();
        let after = with_product(&site.product(), &scope);
        let (invariants, yields) = (tests((&scope, 7), &clauses.invariants)?, tests((&after, 15), &clauses.yields)?);
        let decreases = clauses.decreases.as_ref().map(|it| compile((&scope, 7), Type::any(), it)).transpose()?;
        Ok(Contract { site, invariants, yields, decreases })
    }

    /// A loop's clause in which the arms around the loop hide none of the claim's names, whose scope is at this axis.
    /// So `mul` means in an invariant what it means in the ensures, even for a loop in a program's own `+mul`.
    fn unshadowed(&self, clause: &Hoon, site: &Site, claims_scope: u32) -> Hoon {
        let nodes = tree::nodes_of(clause);
        let names: BTreeSet<_> =
            nodes.iter().filter_map(|node| Some(tree::wing_of(node)?.last()?.name()?.to_text())).collect();
        names.iter().fold(clause.clone(), |clause, name| {
            let (name, wing) = (name.as_str().into(), Hoon::new(HoonKind::Name(name.as_str().into())));
            let opcode = |scope| self.interpreter().compile(scope, &wing).ok()?.formula.head()?.as_small();
            if opcode(&site.subject) != Some(9) || opcode(&self.claim.scope).is_none() {
                return clause;
            }
            let meaning = HoonKind::With(HoonKind::Axis(Axis::small(claims_scope)).into(), wing.clone());
            HoonKind::Alias((name, None), meaning.into(), clause).into()
        })
    }
}

fn shown(site: &Site) -> String {
    format!("The loop is:\n  {}", written(&site.body).replace('\n', "\n  "))
}

impl Execution<'_> {
    /// The index of the claim's clauses for the loop with this body.
    pub(super) fn clauses_for(&self, code: &Noun) -> Run<Option<usize>> {
        let statement = &self.context.claim.statement;
        Ok(if statement.loops.is_empty() { None } else { statement.clauses_for(&self.context.site(code)?.place) })
    }

    /// The contract of the loop with this body, as it is entered with this subject.
    ///
    /// A loop in a wet gate takes the types of a call of that gate that the subject is shown to have, and in which
    /// the clauses compile. Failing that it takes the gate's own, which say nothing of a list's items.
    pub(super) fn contract_for(&mut self, entry: Term, code: &Noun) -> Run<Contract> {
        let (context, terms) = (self.context, self.context.terms);
        let (general, index) = (context.site(code)?, self.clauses_for(code)?);
        self.events.extend(index.map(Event::Annotated));
        let contract_at = |site| match index {
            Some(index) => context.compile_contract(site, &context.claim.statement.loops[index]),
            None => Ok(Contract::empty(site)),
        };
        let mut first_error = None;
        for site in context.instances(&general) {
            if context
                .is_impossible(terms.and(self.reached, terms.not(context.fits_within_cores(&site.subject, entry)?)))
            {
                match contract_at(site) {
                    Ok(contract) => return Ok(contract),
                    Err(error) => first_error = first_error.or(Some(error)),
                }
            }
        }
        contract_at(general).map_err(|error| first_error.unwrap_or(error))
    }

    /// The product of a call that has turned out to be a loop.
    pub(super) fn induct(&mut self, entry: Term, code: &Noun, tail: usize) -> Run<Term> {
        let (context, terms) = (self.context, self.context.terms);
        let contract = Rc::new(self.contract_for(entry, code)?);
        let (site, outside) = (&contract.site, terms.cell(entry, context.scope(context.calls()?.inputs)));
        let mut rule = if contract.yields.is_empty() { Rule::Tail } else { Rule::Summary };
        let (mut pattern, before, events) = (Pattern::Fixed(entry), self.reached, self.events.len());
        loop {
            self.reached = before;
            self.events.truncate(events);
            if !contract.says_what_holds() && rule == Rule::Tail {
                self.events.push(Event::Advice(format!("There is no %invariant for {site}. {}", shown(site))));
            } else if contract.yields.is_empty() && rule == Rule::Summary {
                let advice = format!("There is no %yields for {site}, which is not tail-recursive. {}", shown(site));
                self.events.push(Event::Advice(advice));
            }
            let identity = context.prover.next_identity();
            let induction = Induction { rule, pattern: pattern.clone(), contract: contract.clone(), outside, identity };
            match self.run_turn(induction.into(), entry, code, tail)? {
                Ok(product) => return Ok(product),
                Err(Change::Widen(wider)) => pattern = wider,
                Err(Change::Summarise | Change::Induct) => rule = Rule::Summary,
            }
        }
    }

    fn run_turn(
        &mut self,
        induction: Rc<Induction>,
        entry: Term,
        code: &Noun,
        tail: usize,
    ) -> Run<Result<Term, Change>> {
        let (context, terms, contract) = (self.context, self.context.terms, &induction.contract);
        self.require_invariant(&induction, entry, "may not hold on entry to")?;
        let entered = self.reached;
        let mut parts = Vec::new();
        let current = induction
            .pattern
            .fill(terms, &mut |hole| context.unknown_member(hole).inspect(|part| parts.push((hole.clone(), *part))))?;
        self.events.push(Event::Turn(parts));
        let scope = terms.cell(current, induction.outside);
        self.assume(self.conforms(&induction, current)?)?;
        self.assume(context.all_hold(&contract.invariants, scope)?)?;
        if induction.rule == Rule::Tail {
            return self.attempt(current, code, Some(induction.clone()), tail);
        }
        // A later turn's product goes to an earlier turn, so nothing in the body is the last act of an outer loop.
        let turn = self.attempt(current, code, Some(induction.clone()), self.frames.len());
        let checked = match turn {
            Ok(Err(change)) => return Ok(Err(change)),
            Ok(Ok(product)) => self.require_yield(contract, product, scope),
            Err(stop) => Err(stop),
        };
        match checked {
            Ok(()) | Err(Stop::Dead) => {}
            Err(stop) => return Err(stop),
        }
        self.reached = entered;
        self.events.push(Event::Turn(Vec::new()));
        self.assume_yield(&induction, entry).map(Ok)
    }

    /// A call of a loop from within its body, which is at this depth.
    pub(super) fn recur(&mut self, frame: usize, induction: &Induction, subject: Term, tail: usize) -> Run<Term> {
        let (context, contract) = (self.context, &induction.contract);
        let Some(found) = context.matching(&induction.pattern, subject)? else {
            let wider = context.widen(&induction.pattern, &contract.site.subject, subject)?;
            return Err(Stop::Again { frame, change: Change::Widen(wider) });
        };
        if induction.rule == Rule::Tail && tail > frame {
            return Err(Stop::Again { frame, change: Change::Summarise });
        }
        if !matches!(induction.rule, Rule::Helper(_)) {
            self.require_invariant(induction, subject, "may not be kept by a turn of")?;
        }
        let (before, after) = (self.frames[frame].subject, subject);
        self.step(contract, induction.identity, [(before, induction.outside), (after, induction.outside)])?;
        match induction.rule {
            Rule::Tail => Err(Stop::Dead),
            Rule::Summary => self.assume_yield(induction, subject),
            Rule::Helper(index) => self.application(index, &found),
        }
    }

    /// Records that a loop goes from one subject to another. Each comes with what the clauses see behind it.
    pub(super) fn step(&mut self, contract: &Contract, identity: usize, subjects: [(Term, Term); 2]) -> Run<()> {
        let (context, terms, site) = (self.context, self.context.terms, contract.site.clone());
        let Some(measure) = &contract.decreases else {
            let [before, after] = subjects.map(|(subject, _)| subject);
            self.events.push(Event::Step(Step { identity, site, reached: self.reached, before, after }));
            return Ok(());
        };
        let [before, after] =
            subjects.map(|(subject, outside)| context.evaluate(measure, terms.cell(subject, outside)));
        let ((had_product, before), (has_product, after)) = (before?, after?);
        let falls = terms.all([had_product, has_product, context.is_below(after, before)?]);
        self.require(falls, format!("the measure {} may crash, or not fall, in a turn of {site}", measure.text))
    }

    /// The condition that a subject is one of those that the body is run against, but for the invariant.
    fn conforms(&self, induction: &Induction, subject: Term) -> Run<Term> {
        let found = self.context.matching(&induction.pattern, subject)?;
        Ok(found.map_or(NO, |found| found.condition))
    }

    fn require_invariant(&mut self, induction: &Induction, subject: Term, fault: &str) -> Run<()> {
        let (context, Contract { site, invariants, .. }) = (self.context, &*induction.contract);
        self.require(self.conforms(induction, subject)?, format!("the type of the subject {fault} {site}"))?;
        invariants.iter().try_for_each(|invariant| {
            let holds = context.holds(invariant, context.terms.cell(subject, induction.outside))?;
            self.require(holds, format!("the invariant {} {fault} {site}", invariant.text))
        })
    }

    fn require_yield(&mut self, contract: &Contract, product: Term, scope: Term) -> Run<()> {
        let (context, site) = (self.context, &contract.site);
        self.require(context.fits(&site.product(), product)?, format!("the product of {site} may not have its type"))?;
        contract.yields.iter().try_for_each(|clause| {
            let holds = context.holds(clause, context.terms.cell(product, scope))?;
            self.require(holds, format!("{site} may not yield {}", clause.text))
        })
    }

    fn assume_yield(&mut self, induction: &Induction, subject: Term) -> Run<Term> {
        let (context, contract) = (self.context, &induction.contract);
        let scope = context.terms.cell(subject, induction.outside);
        self.assume_product(&contract.site.product(), |product| {
            context.all_hold(&contract.yields, context.terms.cell(product, scope))
        })
    }
}
