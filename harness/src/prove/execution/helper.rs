//! The calls in a clause: arithmetic has its mathematical meaning, and a recursive gate is a function that the solver
//! knows by its unfolding.
//!
//! Nock is a function, so `Apply` and `Ends` always have a meaning and the unfolding is always true of them. That a
//! helper does end, with a product of its type, is proved before it is told to the solver.

use std::rc::Rc;

use hoon_interp::noun::Noun;
use hoon_interp::types::Type;

use super::context::{ClaimContext, Helper, Workspace};
use super::event::{LoopStep, ProofEvent};
use super::halt::{Flow, Halt, Revision};
use super::nock::{CallRules, Execution, NockCall};
use crate::generate::{Choices, member_of};
use crate::prove::reading::SourceSite;
use crate::prove::solver::{Recurrence, RecurrenceBody, Typing};
use crate::prove::symbolic::{NO, NounPattern, Operator, PatternMatch, Sort, SymbolicTerm, YES};

pub struct InClause;

/// A helper whose body is being run.
pub struct OpenHelper {
    index: usize,
    /// Tells its calls of itself from those of every other loop.
    identity: usize,
}

impl CallRules for InClause {
    type Loop = OpenHelper;

    const MAY_ABANDON: bool = false;

    fn call_again(execution: &mut Execution<Self>, frame: usize, call: &NockCall) -> Flow<Option<SymbolicTerm>> {
        match execution.frames[frame].induction.clone() {
            Some(open) => execution.recur(frame, &open, call.subject).map(Some),
            None if execution.has_branched_since(frame) => Err(Halt::Again { frame, change: Revision::Induct }),
            None => Ok(None),
        }
    }

    fn known_product(execution: &mut Execution<Self>, call: &NockCall) -> Flow<Option<SymbolicTerm>> {
        let (Workspace { mathematics, bend, .. }, types) = (execution.context.workspace, execution.context.types());
        if let Some((has_product, product)) = mathematics.calculate(call.subject, call.formula, types)? {
            return execution.assume(has_product).map(|()| Some(product));
        }
        match if mathematics.is_what_the_code_does { execution.run_with_jets(call)? } else { None } {
            // To take its crash for a real one would leave inputs out of a requires.
            None if Some(call.formula) == *bend => {
                Err(Halt::Stuck("a kernel's +bend is not what its Nock says".into()))
            }
            product => Ok(product),
        }
    }

    fn loop_product(execution: &mut Execution<Self>, call: &NockCall) -> Flow<SymbolicTerm> {
        let (index, found) = execution.context.helper_for(call)?;
        execution.context.seek_typings(index)?;
        execution.application(index, &found)
    }
}

fn cannot_follow(site: &SourceSite) -> Halt {
    Halt::Stuck(format!("{site} cannot be followed"))
}

impl Execution<'_, InClause> {
    fn recur(&mut self, frame: usize, open: &OpenHelper, after: SymbolicTerm) -> Flow<SymbolicTerm> {
        let Helper { pattern, site, subject: before, .. } = self.context.workspace.helpers.borrow()[open.index].clone();
        let found = self.match_or_widen(frame, &pattern, &site.subject, after)?;
        self.events.push(ProofEvent::Step(LoopStep {
            identity: open.identity,
            site,
            reached: self.reached,
            before,
            after,
        }));
        self.application(open.index, &found)
    }

    fn application(&mut self, index: usize, found: &PatternMatch) -> Flow<SymbolicTerm> {
        let terms = self.context.terms;
        if found.has_cells != YES {
            return Err(Halt::Stuck("a recursive gate is given a sample that may not have its shape".into()));
        }
        let argument = terms.list(found.parts.iter().copied());
        self.assume(terms.make(Operator::Ends(index), &[argument]))?;
        Ok(terms.make(Operator::Apply(index), &[argument]))
    }
}

impl ClaimContext<'_> {
    /// The index of a helper that covers a call, which is defined if there is none, and the call's argument to it.
    fn helper_for(&self, call: &NockCall) -> Flow<(usize, PatternMatch)> {
        let (Workspace { helpers, recurrences, .. }, types) = (self.workspace, self.types());
        for (index, helper) in helpers.borrow().iter().enumerate().filter(|(_, helper)| helper.code == call.code) {
            match (recurrences.borrow()[index].body, types.matching(&helper.pattern, call.subject)?) {
                (RecurrenceBody::UnderWay, _) => {
                    return Err(Halt::Stuck(format!("{} is called from a loop within it", helper.site)));
                }
                (RecurrenceBody::Known { .. }, Some(found)) => return Ok((index, found)),
                _ => {}
            }
        }
        let site = self.site(&call.code)?;
        let mut pattern = types.constants_of(&site.subject, call.subject)?;
        loop {
            let index = helpers.borrow().len();
            let defined = self.define(index, &call.code, &site, &pattern);
            if !matches!(defined, Ok(None))
                && let Some(recurrence) = recurrences.borrow_mut().get_mut(index)
            {
                recurrence.body = RecurrenceBody::Discarded;
            }
            let Some(wider) = defined? else {
                return Ok((index, types.matching(&pattern, call.subject)?.ok_or_else(|| cannot_follow(&site))?));
            };
            pattern = wider;
        }
    }

    /// Adds a helper. If more of its subject changes than the pattern allows, gives a wider one instead.
    fn define(
        &self,
        index: usize,
        code: &Noun,
        site: &Rc<SourceSite>,
        pattern: &NounPattern,
    ) -> Flow<Option<NounPattern>> {
        let Workspace { terms, helpers, recurrences, .. } = self.workspace;
        let parameter = terms.unknown(Sort::Noun);
        let mut rest = parameter;
        let subject = pattern.fill(terms, &mut |_| {
            let part = terms.head(rest);
            rest = terms.tail(rest);
            Ok(part)
        })?;
        let (examined, events) = Default::default();
        let helper =
            Helper { code: code.clone(), pattern: pattern.clone(), site: site.clone(), subject, examined, events };
        helpers.borrow_mut().push(helper);
        recurrences.borrow_mut().push(Recurrence { parameter, typings: Vec::new(), body: RecurrenceBody::UnderWay });

        let open = OpenHelper { index, identity: self.workspace.next_identity() };
        let mut execution = Execution::new(*self, InClause);
        let (ends, product) = match execution.attempt(subject, code, Some(open.into()), 0) {
            Ok(Ok(product)) => (execution.reached, product),
            Err(Halt::Dead) => (NO, parameter),
            Ok(Err(Revision::Widen(wider))) => return Ok(Some(wider)),
            Ok(Err(_)) => return Err(cannot_follow(site)),
            Err(stop) => return Err(stop),
        };
        helpers.borrow_mut()[index].events = execution.events.into();
        recurrences.borrow_mut()[index].body = RecurrenceBody::Known { ends, product };
        Ok(None)
    }

    /// Tries to show that a helper ends with a product of its type, and for one in a wet gate, of each call's types.
    fn seek_typings(&self, index: usize) -> Flow<()> {
        let site = self.workspace.helpers.borrow()[index].site.clone();
        [site.clone()].into_iter().chain(self.instances(&site)).try_for_each(|site| self.seek_typing(index, &site))
    }

    fn seek_typing(&self, index: usize, site: &SourceSite) -> Flow<()> {
        let (Workspace { terms, helpers, recurrences, .. }, types) = (self.workspace, self.types());
        let (helper, mut proved) = (helpers.borrow()[index].clone(), recurrences.borrow()[index].clone());
        let RecurrenceBody::Known { ends, product } = proved.body else { return Ok(()) };
        let domain = types.fits_within_cores(&site.subject, helper.subject)?;
        let typing = Typing { domain, product: self.if_inhabited(site.product())? };
        let is_sound = terms.and(ends, types.fits(&typing.product, product)?);
        if helper.examined.contains(&[domain, is_sound]) {
            return Ok(());
        }
        // Its own calls are taken to have the typing, and are shown to be on smaller arguments. The solver is told
        // nothing else of them meanwhile, since a truth about a call that is not made could contradict that.
        recurrences.borrow_mut()[index] =
            Recurrence { typings: vec![typing.clone()], body: RecurrenceBody::UnderWay, ..proved };
        let holds = domain != NO
            && self.oracle().is_impossible(terms.and(domain, terms.not(is_sound)))
            && self.endless_loop(&helper.events, domain).is_none();
        proved.typings.extend(holds.then_some(typing));
        recurrences.borrow_mut()[index] = proved;
        // A later claim may have the time that this one lacked.
        helpers.borrow_mut()[index].examined.extend((holds || !self.is_late()).then_some([domain, is_sound]));
        Ok(())
    }

    /// Assuming that a call has a product of an empty type would prove anything, so such a type gives way to `*`.
    fn if_inhabited(&self, whole: Type) -> Flow<Type> {
        let member = self.interpreter().with_compiler(|it| Ok(member_of(&whole, it, &mut Choices::new(&[]))));
        let member = self.terms.constant(member.ok().flatten().unwrap_or_default());
        Ok(if self.types().fits(&whole, member)? == YES { whole } else { Type::any() })
    }
}
