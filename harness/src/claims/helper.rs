//! Recursive gates in a clause, as functions that the solver knows by their unfolding.
//!
//! Nock is a function, so `Apply` and `Ends` always have a meaning and the unfolding is always true of them. That a
//! helper does end, with a product of its type, is proved before it is told to the solver.

use std::rc::Rc;

use hoon_interp::noun::Noun;
use hoon_interp::types::Type;

use super::context::{Change, Context, Run, Stop};
use super::execute::{Execution, Mode};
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
    /// That the argument has the types of the holes.
    domain: Term,
    /// The type of the product throughout the domain, if it always has one.
    pub(super) total: Option<Type>,
    body: Body,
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
                (Body::Known { .. }, Some(found)) => return self.application(index, &found),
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
                (helper.body, helper.total) = (Body::Discarded, None);
            }
            let Some(wider) = defined? else {
                let found = context.matching(&pattern, subject)?.ok_or_else(|| cannot_follow(&site))?;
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
        let domain = self.matching(pattern, subject)?.map_or(NO, |found| found.condition);
        // While it is being checked, its own calls are taken to end. They are shown to be on smaller arguments.
        let product_type = self.if_inhabited(site.product())?;
        let (total, body) = (Some(product_type.clone()), Body::UnderWay);
        let helper =
            Helper { code: code.clone(), pattern: pattern.clone(), site: site.clone(), parameter, domain, total, body };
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
        let is_sound = terms.and(ends, self.fits(&product_type, product)?);
        let is_total = self.is_impossible(terms.and(domain, terms.not(is_sound)))
            && self.endless_loop(&execution.events, domain).is_none();
        let helper = &mut self.prover.helpers.borrow_mut()[index];
        (helper.body, helper.total) = (Body::Known { ends, product }, is_total.then_some(product_type));
        Ok(None)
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
        let typing = match &helper.total {
            Some(product) => terms.implies(here(helper.domain), terms.and(has_product, self.fits(product, applied)?)),
            None => YES,
        };
        Ok(match helper.body {
            Body::Known { ends, product } if unfolds => {
                let is_body = terms.and(here(ends), terms.equal(applied, here(product)));
                terms.all([typing, terms.implies(here(ends), has_product), terms.implies(has_product, is_body)])
            }
            _ => typing,
        })
    }
}
