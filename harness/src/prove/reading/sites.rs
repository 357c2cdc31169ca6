//! Finding the source of a running formula, so that clauses written outside a loop can use the names inside it.
//!
//! No proof rests on this. A wrong site gives a clause another meaning, and the clause must still be proved.

use std::collections::{HashMap, HashSet, VecDeque};
use std::fmt;
use std::rc::Rc;

use hoon_interp::expand::{Expander, Expansions};
use hoon_interp::limits::{Budget, Limit};
use hoon_interp::noun::axis::Axis;
use hoon_interp::noun::{Atom, Noun};
use hoon_interp::session::Interpreter;
use hoon_interp::syntax::Node;
use hoon_interp::syntax::ast::{Hoon, HoonKind, Limb, Wing};
use hoon_interp::types::{Type, TypeKind, Wetness};

use super::statement::LoopPlace;
use crate::generate::tree;

/// How many arms are searched for one formula, since some arms lead to the whole library.
const MAX_ARMS: usize = 200;
/// How many calls of wet arms are searched, since one that calls itself can have new types each time.
const MAX_WET_CALLS: usize = 48;
/// How many types are kept for one site.
const MAX_INSTANCES: usize = 6;
const FUEL_PER_NODE: u64 = 10;

/// The body of an arm, a gate or a trap.
#[derive(Clone)]
pub struct SourceSite {
    pub place: LoopPlace,
    /// Whether it is before the claims and in no arm, where no `%loop` can name it.
    is_in_prelude: bool,
    /// Whether it is within a wet arm, so that each call gives its subject another type.
    is_wet: bool,
    /// The core that it runs against.
    pub subject: Type,
    pub body: Hoon,
}

impl SourceSite {
    fn new(arm: Option<String>, subject: &Type, body: &Hoon) -> SourceSite {
        let (place, is_wet) = (LoopPlace { arm, ordinal: None }, is_wet(subject));
        SourceSite { place, is_in_prelude: false, is_wet, subject: subject.clone(), body: body.clone() }
    }

    pub fn product(&self) -> Type {
        TypeKind::Hold(self.subject.clone(), self.body.clone()).into()
    }
}

impl fmt::Display for SourceSite {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.place.ordinal {
            None | Some(1) => write!(formatter, "the loop")?,
            Some(ordinal) => write!(formatter, "loop {ordinal}")?,
        }
        match &self.place.arm {
            Some(arm) => write!(formatter, " in +{arm}"),
            None if self.is_in_prelude => write!(formatter, " before the claims"),
            None => write!(formatter, " in the claim"),
        }
    }
}

/// The sites seen so far, and the expressions still to search, nearest to the claim first.
#[derive(Default)]
pub struct SourceSites {
    found: HashMap<Noun, Rc<SourceSite>>,
    pending: VecDeque<SourceSite>,
    queued: HashSet<Hoon>,
    /// The bodies of the arms in the claim's file.
    own_arms: HashSet<Hoon>,
    /// The wings met, each with its subject, that have yet to be examined for a call of a wet arm.
    wings: VecDeque<(Type, Hoon)>,
    wet_calls: HashSet<Type>,
    /// For each body within a wet arm, the cores that calls of that arm run it against.
    instances: HashMap<Hoon, Vec<Type>>,
}

impl SourceSites {
    pub fn look_in(&mut self, subject: &Type, hoon: &Hoon) {
        self.queue(SourceSite::new(None, subject, hoon));
    }

    pub fn look_in_prelude(&mut self, subject: &Type, prelude: &Hoon) {
        self.own_arms.extend(tree::nodes_of(prelude).iter().flat_map(tree::arms).map(|(_, body)| body));
        self.queue(SourceSite { is_in_prelude: true, ..SourceSite::new(None, subject, prelude) });
    }

    fn queue(&mut self, site: SourceSite) {
        if self.queued.insert(site.body.clone()) {
            self.pending.push_back(site);
        }
    }

    pub fn find(
        &mut self,
        formula: &Noun,
        interpreter: &Interpreter,
        budget: &Budget,
    ) -> Result<Option<Rc<SourceSite>>, Limit> {
        for _ in 0..MAX_ARMS {
            if self.found.contains_key(formula) {
                break;
            }
            let Some(site) = self.pending.pop_front() else { break };
            self.search(site, SiteDetail::Formulas, interpreter, budget)?;
        }
        Ok(self.found.get(formula).cloned())
    }

    /// A site in a wet arm, with each type that a call gives it, from the call nearest to the claim.
    pub fn instances(&mut self, site: &SourceSite, interpreter: &Interpreter, budget: &Budget) -> Vec<Rc<SourceSite>> {
        if !site.is_wet {
            return Vec::new();
        }
        // A search that is cut short only finds fewer.
        let _ = self.search_wet_calls(interpreter, budget);
        let cores = self.instances.get(&site.body).into_iter().flatten().filter(|core| **core != site.subject);
        cores.take(MAX_INSTANCES).map(|core| SourceSite { subject: core.clone(), ..site.clone() }.into()).collect()
    }

    fn search_wet_calls(&mut self, interpreter: &Interpreter, budget: &Budget) -> Result<(), Limit> {
        while let Some(index) =
            self.pending.iter().position(|it| it.place.arm.is_none() || self.own_arms.contains(&it.body))
            && let Some(site) = self.pending.remove(index)
        {
            self.search(site, SiteDetail::Formulas, interpreter, budget)?;
        }
        while self.wet_calls.len() < MAX_WET_CALLS
            && let Some((subject, wing)) = self.wings.pop_front()
        {
            budget.spend(FUEL_PER_NODE)?;
            let product = infer(&subject, wing, interpreter);
            if let TypeKind::Hold(core, body) = product.kind()
                && is_wet(core)
                && self.wet_calls.insert(product.clone())
            {
                self.search(
                    SourceSite::new(Some(String::new()), core, body),
                    SiteDetail::Instances,
                    interpreter,
                    budget,
                )?;
            }
        }
        Ok(())
    }

    fn search(
        &mut self,
        site: SourceSite,
        sought: SiteDetail,
        interpreter: &Interpreter,
        budget: &Budget,
    ) -> Result<(), Limit> {
        let SourceSite { place, is_in_prelude, is_wet, subject, body } = site;
        let (expansions, loops) = (Expansions::default(), if is_in_prelude { Vec::new() } else { loops_in(&body) });
        let mut search =
            SiteSearch { sites: self, sought, interpreter, budget, expansions, loops, is_in_prelude, is_wet };
        match place.arm {
            Some(_) => search.arm(&subject, &body, &place),
            None => search.walk(&subject, &body, &place),
        }
    }
}

fn infer(subject: &Type, hoon: Hoon, interpreter: &Interpreter) -> Type {
    interpreter.with_compiler(|it| it.infer(subject, &hoon)).unwrap_or_else(|_| Type::void())
}

/// `!=` compiles without checking, as the body of a wet gate needs.
fn formula_of(core: &Type, body: &Hoon, interpreter: &Interpreter) -> Option<Noun> {
    interpreter.compile(core, &HoonKind::Formula(body.clone()).into()).ok()?.formula.tail().cloned()
}

/// The battery of a gate or trap that is made from the source in its type.
pub fn battery_of(gate: &Type, interpreter: &Interpreter) -> Option<Noun> {
    let product = infer(gate, HoonKind::Name(Atom::ZERO).into(), interpreter);
    if let TypeKind::Hold(core, body) = product.kind() { formula_of(core, body, interpreter) } else { None }
}

fn is_wet(core: &Type) -> bool {
    matches!(core.kind(), TypeKind::Core(_, shape) if shape.traits.wetness == Wetness::Wet)
}

/// Each `|-` of an expression, in the order written.
fn loops_in(hoon: &Hoon) -> Vec<Hoon> {
    let (mut loops, mut pending) = (Vec::new(), vec![Node::Hoon(hoon.clone())]);
    while let Some(node) = pending.pop() {
        pending.extend(node.children().into_iter().rev());
        loops.extend(tree::as_hoon(node).filter(|hoon| matches!(hoon.kind(), HoonKind::Loop(_))));
    }
    loops
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum SiteDetail {
    /// The formula of each body, with the types that it was written for.
    Formulas,
    /// The subject of each body in a wet arm, with the types of one call.
    Instances,
}

struct SiteSearch<'a> {
    sites: &'a mut SourceSites,
    sought: SiteDetail,
    interpreter: &'a Interpreter,
    budget: &'a Budget,
    expansions: Expansions,
    /// Those of the named arm that is being searched.
    loops: Vec<Hoon>,
    is_in_prelude: bool,
    is_wet: bool,
}

impl SiteSearch<'_> {
    fn infer(&self, subject: &Type, hoon: HoonKind) -> Type {
        infer(subject, hoon.into(), self.interpreter)
    }

    fn arm(&mut self, core: &Type, body: &Hoon, place: &LoopPlace) -> Result<(), Limit> {
        let was_wet = self.is_wet;
        self.is_wet |= is_wet(core);
        match self.sought {
            SiteDetail::Formulas => self.note_formula(core, body, place),
            SiteDetail::Instances => {
                let cores = self.sites.instances.entry(body.clone()).or_default();
                cores.extend((!cores.contains(core)).then(|| core.clone()));
            }
        }
        self.walk(core, body, place)?;
        self.is_wet = was_wet;
        Ok(())
    }

    fn note_formula(&mut self, core: &Type, body: &Hoon, place: &LoopPlace) {
        if let Some(formula) = formula_of(core, body, self.interpreter) {
            let (place, is_in_prelude, is_wet) = (place.clone(), self.is_in_prelude, self.is_wet);
            let site = SourceSite { place, is_in_prelude, is_wet, subject: core.clone(), body: body.clone() };
            self.sites.found.entry(formula).or_insert(site.into());
        }
    }

    fn walk(&mut self, subject: &Type, hoon: &Hoon, place: &LoopPlace) -> Result<(), Limit> {
        self.budget.spend(FUEL_PER_NODE)?;
        let ordinal = self.loops.iter().position(|it| it == hoon).map(|index| index + 1).or(place.ordinal);
        let place = LoopPlace { ordinal, ..place.clone() };
        if subject.is_void() { Ok(()) } else { self.budget.descend(|| self.walk_rune(subject, hoon, &place)) }
    }

    fn walk_rune(&mut self, subject: &Type, hoon: &Hoon, place: &LoopPlace) -> Result<(), Limit> {
        use HoonKind::*;
        let (whole, crash) = (|| Hoon::new(Axis(self::Axis::ONE)), || Hoon::new(Crash));
        match hoon.kind() {
            With(inner, body) => {
                self.walk(subject, inner, place)?;
                self.walk(&self.infer(subject, inner.kind().clone()), body, place)
            }
            Expose(bridge, body) => self.walk(&self.infer(subject, Expose(bridge.clone(), whole())), body, place),
            If(test, yes, no) => {
                self.walk(subject, test, place)?;
                self.walk(&self.infer(subject, If(test.clone(), whole(), crash())), yes, place)?;
                self.walk(&self.infer(subject, If(test.clone(), crash(), whole())), no, place)
            }
            Core(_, chapters) | WetCore(_, chapters) => {
                let core = self.infer(subject, hoon.kind().clone());
                for (name, body) in chapters.iter().flat_map(|(_, chapter)| chapter.arms.iter()) {
                    if name.is_zero() || self.sought == SiteDetail::Instances {
                        self.arm(&core, body, place)?;
                    } else {
                        let site = SourceSite::new(Some(name.to_text()), &core, body);
                        self.sites.queue(SourceSite { is_wet: site.is_wet || self.is_wet, ..site });
                    }
                }
                Ok(())
            }
            Name(name) => self.walk(subject, &Wing(vec![Limb::Name(name.clone())]).into(), place),
            Wing(wing) => {
                self.follow(subject, hoon, wing);
                Ok(())
            }
            Edit(wing, edits) => {
                self.follow(subject, hoon, wing);
                edits.iter().try_for_each(|(_, value)| self.walk(subject, value, place))
            }
            CastByExample(_, body) | HintBefore(_, body) => self.walk(subject, body, place),
            Fold(_) | Fits(..) | Formula(_) | Quote(..) => Ok(()),
            _ => match Expander::new(&mut self.expansions, &self.interpreter.budget()).lower(hoon) {
                Ok(Some(lowered)) if lowered != *hoon => self.walk(subject, &lowered, place),
                _ => {
                    let mut children = Node::Hoon(hoon.clone()).children().into_iter().filter_map(tree::as_hoon);
                    children.try_for_each(|child| self.walk(subject, &child, place))
                }
            },
        }
    }

    /// Queues the arm that a wing names. The type of an arm's product holds the arm's core and source.
    fn follow(&mut self, subject: &Type, hoon: &Hoon, wing: &Wing) {
        // A call within a wet arm has its real types only in an instance of that arm.
        if self.sought == SiteDetail::Instances || !self.is_wet {
            self.sites.wings.push_back((subject.clone(), hoon.clone()));
        }
        if self.sought == SiteDetail::Formulas
            && let Some(name) = wing.first().and_then(|limb| limb.name()).filter(|name| !name.is_zero())
            && let TypeKind::Hold(core, body) = self.infer(subject, HoonKind::Wing(wing.clone())).kind()
        {
            self.sites.queue(SourceSite::new(Some(name.to_text()), core, body));
        }
    }
}
