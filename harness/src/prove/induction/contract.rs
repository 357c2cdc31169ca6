//! What a claim says of a loop, compiled in the loop's own subject.

use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::rc::Rc;

use hoon_interp::noun::Noun;
use hoon_interp::noun::axis::Axis;
use hoon_interp::syntax::ast::{Hoon, HoonKind};
use hoon_interp::types::Type;

use crate::generate::tree;
use crate::prove::execution::{CallRules, ClaimContext, Execution, Flow, Halt, LoopStep, ProofEvent};
use crate::prove::reading::{Clause, LoopClauses, SourceSite, battery_of, named, with_product, written};
use crate::prove::symbolic::{SymbolicTerm, YES};

/// What a claim says of a loop, compiled against `[subject old=subject inputs prelude]`.
pub struct Contract {
    pub site: Rc<SourceSite>,
    pub invariants: Vec<Clause>,
    pub yields: Vec<Clause>,
    pub decreases: Option<Clause>,
}

impl Contract {
    fn empty(site: Rc<SourceSite>) -> Contract {
        Contract { site, invariants: Vec::new(), yields: Vec::new(), decreases: None }
    }

    pub fn says_what_holds(&self) -> bool {
        !(self.invariants.is_empty() && self.yields.is_empty())
    }
}

impl ClaimContext<'_> {
    fn compile_contract(&self, site: Rc<SourceSite>, clauses: &LoopClauses) -> Flow<Contract> {
        let scope = Type::cell(site.subject.clone(), Type::cell(named("old", &site.subject), self.claim.scope.clone()));
        let compile = |(scope, claims_scope): (&Type, u32), goal: Type, hoon: &Hoon| {
            let unshadowed = self.unshadowed(hoon, &site, claims_scope);
            let clause =
                Clause::compile(scope, &goal, &unshadowed, &mut self.claim.sites.borrow_mut(), self.interpreter());
            clause.map(|clause| Clause { text: written(hoon), ..clause }).map_err(|error| {
                let error = self.preamble.source.explain(&error, self.interpreter());
                Halt::Stuck(format!(
                    "a clause does not compile in {site}; %loop can name another{error}\n{}",
                    shown(&site)
                ))
            })
        };
        let tests =
            |scope, tests: &[Hoon]| tests.iter().map(|it| compile(scope, Type::flag(), it)).collect::<Flow<_>>();
        let after = with_product(&site.product(), &scope);
        let (invariants, yields) = (tests((&scope, 7), &clauses.invariants)?, tests((&after, 15), &clauses.yields)?);
        let decreases = clauses.decreases.as_ref().map(|it| compile((&scope, 7), Type::any(), it)).transpose()?;
        Ok(Contract { site, invariants, yields, decreases })
    }

    /// The types that calls give a loop in a wet gate, from the likeliest for this subject. Two calls may pass data of
    /// one type, so it is the gates that they pass that tell them apart.
    fn instances_for(&self, general: &SourceSite, entry: SymbolicTerm) -> Vec<Rc<SourceSite>> {
        let mut instances = self.instances(general);
        instances.sort_by_cached_key(|site| {
            Reverse(self.afresh(|context| context.gates_in_common(&site.subject, entry)).unwrap_or(0))
        });
        instances
    }

    /// How many of the gates in a noun have the code that its type shows.
    fn gates_in_common(&self, whole: &Type, noun: SymbolicTerm) -> Flow<usize> {
        let (terms, types) = (self.terms, self.types());
        let Some((head, tail)) = types.halves(whole).filter(|_| terms.is_cell(noun) == YES) else { return Ok(0) };
        self.budget.spend(1)?;
        self.budget.descend(|| {
            let Some(core) = types.core_of(whole) else {
                return Ok(
                    self.gates_in_common(&head, terms.head(noun))? + self.gates_in_common(&tail, terms.tail(noun))?
                );
            };
            let battery = battery_of(&core, self.interpreter()).map(|battery| terms.constant(battery));
            let within =
                if terms.as_constant(noun).is_some() { 0 } else { self.gates_in_common(&tail, terms.tail(noun))? };
            Ok(usize::from(battery == Some(terms.head(noun))) + within)
        })
    }

    /// A loop's clause in which the arms around the loop hide none of the claim's names, whose scope is at this axis.
    /// So `mul` means in an invariant what it means in the ensures, even for a loop in a program's own `+mul`.
    fn unshadowed(&self, clause: &Hoon, site: &SourceSite, claims_scope: u32) -> Hoon {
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

pub fn shown(site: &SourceSite) -> String {
    format!("The loop is:\n  {}", written(&site.body).replace('\n', "\n  "))
}

impl<Rules: CallRules> Execution<'_, Rules> {
    /// The index of the claim's clauses for the loop with this body.
    pub fn clauses_for(&self, code: &Noun) -> Flow<Option<usize>> {
        let statement = &self.context.claim.statement;
        Ok(if statement.loops.is_empty() { None } else { statement.clauses_for(&self.context.site(code)?.place) })
    }

    /// The contract of the loop with this body, as it is entered with this subject.
    ///
    /// A loop in a wet gate takes the types of a call of that gate that the subject is shown to have, and in which
    /// the clauses compile. Failing that it takes the gate's own, which say nothing of a list's items.
    pub fn contract_for(&mut self, entry: SymbolicTerm, code: &Noun) -> Flow<Contract> {
        let (context, terms) = (self.context, self.context.terms);
        let (general, index) = (context.site(code)?, self.clauses_for(code)?);
        self.events.extend(index.map(ProofEvent::Annotated));
        let contract_at = |site| match index {
            Some(index) => context.compile_contract(site, &context.claim.statement.loops[index]),
            None => Ok(Contract::empty(site)),
        };
        let mut first_error = None;
        for site in context.instances_for(&general, entry) {
            if context.oracle().is_impossible(
                terms.and(self.reached, terms.not(context.types().fits_within_cores(&site.subject, entry)?)),
            ) {
                match contract_at(site) {
                    Ok(contract) => return Ok(contract),
                    Err(error) => first_error = first_error.or(Some(error)),
                }
            }
        }
        contract_at(general).map_err(|error| first_error.unwrap_or(error))
    }

    /// Records that a loop goes from one subject to another. Each comes with what the clauses see behind it.
    pub fn step(
        &mut self,
        contract: &Contract,
        identity: usize,
        subjects: [(SymbolicTerm, SymbolicTerm); 2],
    ) -> Flow<()> {
        let (context, terms, site) = (self.context, self.context.terms, contract.site.clone());
        let Some(measure) = &contract.decreases else {
            let [before, after] = subjects.map(|(subject, _)| subject);
            self.events.push(ProofEvent::Step(LoopStep { identity, site, reached: self.reached, before, after }));
            return Ok(());
        };
        let [before, after] =
            subjects.map(|(subject, outside)| context.evaluate(measure, terms.cell(subject, outside)));
        let ((had_product, before), (has_product, after)) = (before?, after?);
        let falls = terms.all([had_product, has_product, context.is_below(after, before)?]);
        self.require(falls, format!("the measure {} may crash, or not fall, in a turn of {site}", measure.text))
    }
}
