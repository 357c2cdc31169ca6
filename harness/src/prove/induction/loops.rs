//! Loops in a program, proved by induction on their turns.
//!
//! A loop is a formula that is called from within itself. Its body is run once, against a subject that is unknown
//! wherever any turn changes it and of which only the invariant is known. The invariant must hold on entry and at each
//! call of the loop. What becomes of such a call depends on the [`InductionRule`].

use std::rc::Rc;

use hoon_interp::noun::Noun;

use super::contract::{Contract, shown};
use crate::prove::execution::{CallRules, Execution, Flow, Halt, NockCall, ProofEvent, Revision};
use crate::prove::symbolic::{NO, NounPattern, SymbolicTerm};

#[derive(Clone, Copy, PartialEq, Eq)]
enum InductionRule {
    /// Each call is the last thing that a turn does, so the run ends there: the next turn is one of those covered.
    Tail,
    /// Each call gives a product of which `%yields` holds, and each turn must give such a product.
    Summary,
}

/// A loop whose body is being run.
pub struct Induction {
    rule: InductionRule,
    pattern: NounPattern,
    contract: Rc<Contract>,
    /// What its clauses see behind the loop's own subject.
    outside: SymbolicTerm,
    /// Tells this run of the loop from every other.
    identity: usize,
}

impl<Rules: CallRules<Loop = Induction>> Execution<'_, Rules> {
    /// The product of a call that has turned out to be a loop, in a claim with these inputs.
    pub fn induct(&mut self, call: &NockCall, inputs: SymbolicTerm) -> Flow<SymbolicTerm> {
        let NockCall { subject: entry, ref code, tail, .. } = *call;
        let (context, terms) = (self.context, self.context.terms);
        let contract = Rc::new(self.contract_for(entry, code)?);
        let (site, outside) = (&contract.site, terms.cell(entry, context.scope(inputs)));
        let mut rule = if contract.yields.is_empty() { InductionRule::Tail } else { InductionRule::Summary };
        let (mut pattern, before, events) = (NounPattern::Fixed(entry), self.reached, self.events.len());
        loop {
            self.reached = before;
            self.events.truncate(events);
            if !contract.says_what_holds() && rule == InductionRule::Tail {
                self.events.push(ProofEvent::Advice(format!("There is no %invariant for {site}. {}", shown(site))));
            } else if contract.yields.is_empty() && rule == InductionRule::Summary {
                let advice = format!("There is no %yields for {site}, which is not tail-recursive. {}", shown(site));
                self.events.push(ProofEvent::Advice(advice));
            }
            let identity = context.workspace.next_identity();
            let induction = Induction { rule, pattern: pattern.clone(), contract: contract.clone(), outside, identity };
            match self.run_turn(induction.into(), entry, code, tail)? {
                Ok(product) => return Ok(product),
                Err(Revision::Widen(wider)) => pattern = wider,
                Err(Revision::Summarise | Revision::Induct) => rule = InductionRule::Summary,
            }
        }
    }

    fn run_turn(
        &mut self,
        induction: Rc<Induction>,
        entry: SymbolicTerm,
        code: &Noun,
        tail: usize,
    ) -> Flow<Result<SymbolicTerm, Revision>> {
        let (context, terms, contract) = (self.context, self.context.terms, &induction.contract);
        self.require_invariant(&induction, entry, "may not hold on entry to")?;
        let entered = self.reached;
        let mut parts = Vec::new();
        let current = induction.pattern.fill(terms, &mut |hole| {
            context.types().unknown_member(hole).inspect(|part| parts.push((hole.clone(), *part)))
        })?;
        self.events.push(ProofEvent::Turn(parts));
        let scope = terms.cell(current, induction.outside);
        self.assume(self.conforms(&induction, current)?)?;
        self.assume(context.all_hold(&contract.invariants, scope)?)?;
        if induction.rule == InductionRule::Tail {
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
            Ok(()) | Err(Halt::Dead) => {}
            Err(stop) => return Err(stop),
        }
        self.reached = entered;
        self.events.push(ProofEvent::Turn(Vec::new()));
        self.assume_yield(&induction, entry).map(Ok)
    }

    /// A call of a loop from within its body, which is at this depth.
    pub fn recur_in_loop(
        &mut self,
        frame: usize,
        induction: &Induction,
        subject: SymbolicTerm,
        tail: usize,
    ) -> Flow<SymbolicTerm> {
        let contract = &induction.contract;
        self.match_or_widen(frame, &induction.pattern, &contract.site.subject, subject)?;
        if induction.rule == InductionRule::Tail && tail > frame {
            return Err(Halt::Again { frame, change: Revision::Summarise });
        }
        self.require_invariant(induction, subject, "may not be kept by a turn of")?;
        let (before, after) = (self.frames[frame].subject, subject);
        self.step(contract, induction.identity, [(before, induction.outside), (after, induction.outside)])?;
        match induction.rule {
            InductionRule::Tail => Err(Halt::Dead),
            InductionRule::Summary => self.assume_yield(induction, subject),
        }
    }

    /// The condition that a subject is one of those that the body is run against, but for the invariant.
    fn conforms(&self, induction: &Induction, subject: SymbolicTerm) -> Flow<SymbolicTerm> {
        let found = self.context.types().matching(&induction.pattern, subject)?;
        Ok(found.map_or(NO, |found| found.condition))
    }

    fn require_invariant(&mut self, induction: &Induction, subject: SymbolicTerm, fault: &str) -> Flow<()> {
        let (context, Contract { site, invariants, .. }) = (self.context, &*induction.contract);
        self.require(self.conforms(induction, subject)?, format!("the type of the subject {fault} {site}"))?;
        invariants.iter().try_for_each(|invariant| {
            let holds = context.holds(invariant, context.terms.cell(subject, induction.outside))?;
            self.require(holds, format!("the invariant {} {fault} {site}", invariant.text))
        })
    }

    fn require_yield(&mut self, contract: &Contract, product: SymbolicTerm, scope: SymbolicTerm) -> Flow<()> {
        let (context, site) = (self.context, &contract.site);
        self.require(
            context.types().fits(&site.product(), product)?,
            format!("the product of {site} may not have its type"),
        )?;
        contract.yields.iter().try_for_each(|clause| {
            let holds = context.holds(clause, context.terms.cell(product, scope))?;
            self.require(holds, format!("{site} may not yield {}", clause.text))
        })
    }

    fn assume_yield(&mut self, induction: &Induction, subject: SymbolicTerm) -> Flow<SymbolicTerm> {
        let (context, contract) = (self.context, &induction.contract);
        let scope = context.terms.cell(subject, induction.outside);
        self.assume_product(&contract.site.product(), |product| {
            context.all_hold(&contract.yields, context.terms.cell(product, scope))
        })
    }
}
