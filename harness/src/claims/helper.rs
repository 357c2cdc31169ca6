//! Recursive gates in a clause, as functions that the solver knows by their unfolding.
//!
//! Nock is a function, so `Apply` and `Ends` always have a meaning and the unfolding is always true of them. That a
//! helper does end, with a product of its type, is proved before it is told to the solver.

use std::rc::Rc;

use hoon_interp::noun::Noun;
use hoon_interp::types::Type;

use super::context::{Change, Context, Run, Stop};
use super::execute::{Event, Execution, Mode};
use super::induction::{Contract, Induction, Rule};
use super::pattern::{Match, Pattern};
use super::sites::Site;
use super::term::{NO, Op, Sort, Term, YES};
use crate::generate::{Choices, member_of};

/// Its argument is the list of what is in the holes of its subject.
#[derive(Clone)]
pub(super) struct Helper {
    code: Noun,
    pattern: Pattern,
    pub(super) site: Rc<Site>,
    /// The unknown that stands for the argument in the other terms.
    parameter: Term,
    /// The pattern, with the parts of the parameter in its holes.
    subject: Term,
    /// Those that have been proved, or only the one under proof.
    pub(super) typings: Vec<Typing>,
    /// For each typing that has been sought, its domain and the condition that the body meets it.
    examined: Vec<[Term; 2]>,
    /// What running the body left, which has its calls of itself.
    events: Rc<[Event]>,
    body: Body,
}

/// That a helper has a product of a type throughout a domain.
#[derive(Clone)]
pub(super) struct Typing {
    domain: Term,
    product: Type,
}

#[derive(Clone, Copy)]
enum Body {
    UnderWay,
    Discarded,
    Known { ends: Term, product: Term },
}

fn cannot_follow(site: &Site) -> Stop {
    Stop::Stuck(format!("{site} cannot be followed"))
}

impl Execution<'_> {
    pub(super) fn apply_helper(&mut self, subject: Term, code: &Noun) -> Run<Term> {
        let context = self.context;
        let helpers = context.prover.helpers.borrow().clone();
        for (index, helper) in helpers.iter().enumerate().filter(|(_, helper)| helper.code == *code) {
            match (helper.body, context.matching(&helper.pattern, subject)?) {
                (Body::UnderWay, _) => {
                    return Err(Stop::Stuck(format!("{} is called from a loop within it", helper.site)));
                }
                (Body::Known { .. }, Some(found)) => {
                    context.seek_typings(index)?;
                    return self.application(index, &found);
                }
                _ => {}
            }
        }
        let site = context.site(code)?;
        let mut pattern = context.constants_of(&site.subject, subject)?;
        loop {
            let index = context.prover.helpers.borrow().len();
            let defined = context.define(index, code, &site, &pattern);
            if !matches!(defined, Ok(None))
                && let Some(helper) = context.prover.helpers.borrow_mut().get_mut(index)
            {
                helper.body = Body::Discarded;
            }
            let Some(wider) = defined? else {
                let found = context.matching(&pattern, subject)?.ok_or_else(|| cannot_follow(&site))?;
                context.seek_typings(index)?;
                return self.application(index, &found);
            };
            pattern = wider;
        }
    }

    pub(super) fn application(&mut self, index: usize, found: &Match) -> Run<Term> {
        let terms = self.context.terms;
        if found.has_cells != YES {
            return Err(Stop::Stuck("a recursive gate is given a sample that may not have its shape".into()));
        }
        let argument = terms.list(found.parts.iter().copied());
        self.assume(terms.make(Op::Ends(index), &[argument]))?;
        Ok(terms.make(Op::Apply(index), &[argument]))
    }
}

impl Context<'_> {
    /// Adds a helper. If more of its subject changes than the pattern allows, gives a wider one instead.
    fn define(&self, index: usize, code: &Noun, site: &Rc<Site>, pattern: &Pattern) -> Run<Option<Pattern>> {
        let terms = self.terms;
        let parameter = terms.unknown(Sort::Noun);
        let mut rest = parameter;
        let subject = pattern.fill(terms, &mut |_| {
            let part = terms.head(rest);
            rest = terms.tail(rest);
            Ok(part)
        })?;
        let (typings, examined, events, body) = (Vec::new(), Vec::new(), Rc::default(), Body::UnderWay);
        let helper = Helper {
            code: code.clone(),
            pattern: pattern.clone(),
            site: site.clone(),
            parameter,
            subject,
            typings,
            examined,
            events,
            body,
        };
        self.prover.helpers.borrow_mut().push(helper);

        let (contract, identity) = (Contract::empty(site.clone()).into(), self.prover.next_identity());
        let induction =
            Induction { rule: Rule::Helper(index), pattern: pattern.clone(), contract, outside: subject, identity };
        let mut execution = Execution::new(*self, Mode::Clause);
        let (ends, product) = match execution.attempt(subject, code, Some(induction.into()), 0) {
            Ok(Ok(product)) => (execution.reached, product),
            Err(Stop::Dead) => (NO, parameter),
            Ok(Err(Change::Widen(wider))) => return Ok(Some(wider)),
            Ok(Err(_)) => return Err(cannot_follow(site)),
            Err(stop) => return Err(stop),
        };
        let helper = &mut self.prover.helpers.borrow_mut()[index];
        (helper.body, helper.events) = (Body::Known { ends, product }, execution.events.into());
        Ok(None)
    }

    /// Tries to show that a helper ends with a product of its type, and for one in a wet gate, of each call's types.
    fn seek_typings(&self, index: usize) -> Run<()> {
        let site = self.prover.helpers.borrow()[index].site.clone();
        [site.clone()].into_iter().chain(self.instances(&site)).try_for_each(|site| self.seek_typing(index, &site))
    }

    fn seek_typing(&self, index: usize, site: &Site) -> Run<()> {
        let (terms, mut helper) = (self.terms, self.prover.helpers.borrow()[index].clone());
        let Body::Known { ends, product } = helper.body else { return Ok(()) };
        let domain = self.fits_within_cores(&site.subject, helper.subject)?;
        let typing = Typing { domain, product: self.if_inhabited(site.product())? };
        let is_sound = terms.and(ends, self.fits(&typing.product, product)?);
        if helper.examined.contains(&[domain, is_sound]) {
            return Ok(());
        }
        // Its own calls are taken to have the typing, and are shown to be on smaller arguments. The solver is told
        // nothing else of them meanwhile, since a truth about a call that is not made could contradict that.
        self.prover.helpers.borrow_mut()[index] =
            Helper { typings: vec![typing.clone()], body: Body::UnderWay, ..helper.clone() };
        let holds = domain != NO
            && self.is_impossible(terms.and(domain, terms.not(is_sound)))
            && self.endless_loop(&helper.events, domain).is_none();
        helper.typings.extend(holds.then_some(typing));
        // A later claim may have the time that this one lacked.
        helper.examined.extend((holds || !self.is_late()).then_some([domain, is_sound]));
        self.prover.helpers.borrow_mut()[index] = helper;
        Ok(())
    }

    /// Assuming that a call has a product of an empty type would prove anything, so such a type gives way to `*`.
    fn if_inhabited(&self, whole: Type) -> Run<Type> {
        let member = self.interpreter().with_compiler(|it| Ok(member_of(&whole, it, &mut Choices::new(&[]))));
        let member = self.terms.constant(member.ok().flatten().unwrap_or_default());
        Ok(if self.fits(&whole, member)? == YES { whole } else { Type::any() })
    }

    /// What is true of a helper on an argument, with its body or without.
    pub(super) fn helper_facts(&self, index: usize, argument: Term, unfolds: bool) -> Run<Term> {
        let (terms, helper) = (self.terms, self.prover.helpers.borrow()[index].clone());
        let here = |term| terms.substitute(term, helper.parameter, argument);
        let (has_product, applied) =
            (terms.make(Op::Ends(index), &[argument]), terms.make(Op::Apply(index), &[argument]));
        let is_typed = |typing: &Typing| {
            Ok(terms.implies(here(typing.domain), terms.and(has_product, self.fits(&typing.product, applied)?)))
        };
        let typing = terms.all(helper.typings.iter().map(is_typed).collect::<Run<Vec<_>>>()?);
        Ok(match helper.body {
            Body::Known { ends, product } if unfolds => {
                let is_body = terms.and(here(ends), terms.equal(applied, here(product)));
                terms.all([typing, terms.implies(here(ends), has_product), terms.implies(has_product, is_body)])
            }
            _ => typing,
        })
    }
}
