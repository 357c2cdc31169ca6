//! Finding the source of a running formula, so that clauses written outside a loop can use the names inside it.
//!
//! No proof rests on this. A wrong site gives a clause another meaning, and the clause must still be proved.

use std::collections::{HashMap, HashSet, VecDeque};
use std::fmt;
use std::rc::Rc;

use hoon_interp::expand::{Expander, Expansions};
use hoon_interp::limits::{Budget, Limit};
use hoon_interp::noun::Noun;
use hoon_interp::noun::axis::Axis;
use hoon_interp::session::Interpreter;
use hoon_interp::syntax::Node;
use hoon_interp::syntax::ast::{Hoon, HoonKind, Limb, Wing};
use hoon_interp::types::{Type, TypeKind};

use super::statement::Place;
use crate::tree;

/// How many arms are searched for one formula, since some arms lead to the whole library.
const MAX_ARMS: usize = 200;
const FUEL_PER_NODE: u64 = 10;

/// The body of an arm, a gate or a trap.
pub(super) struct Site {
    pub(super) place: Place,
    /// Whether it is before the claims and in no arm, where no `%loop` can name it.
    is_in_prelude: bool,
    /// The core that it runs against.
    pub(super) subject: Type,
    pub(super) body: Hoon,
}

impl Site {
    pub(super) fn product(&self) -> Type {
        TypeKind::Hold(self.subject.clone(), self.body.clone()).into()
    }
}

impl fmt::Display for Site {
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
pub(super) struct Sites {
    found: HashMap<Noun, Rc<Site>>,
    pending: VecDeque<Site>,
    queued: HashSet<Hoon>,
}

impl Sites {
    pub(super) fn look_in(&mut self, subject: &Type, hoon: &Hoon) {
        self.queue(None, false, subject, hoon);
    }

    pub(super) fn look_in_prelude(&mut self, subject: &Type, prelude: &Hoon) {
        self.queue(None, true, subject, prelude);
    }

    fn queue(&mut self, arm: Option<String>, is_in_prelude: bool, subject: &Type, body: &Hoon) {
        if self.queued.insert(body.clone()) {
            let place = Place { arm, ordinal: None };
            self.pending.push_back(Site { place, is_in_prelude, subject: subject.clone(), body: body.clone() });
        }
    }

    pub(super) fn find(
        &mut self,
        formula: &Noun,
        interpreter: &Interpreter,
        budget: &Budget,
    ) -> Result<Option<Rc<Site>>, Limit> {
        for _ in 0..MAX_ARMS {
            if self.found.contains_key(formula) {
                break;
            }
            let Some(Site { place, is_in_prelude, subject, body }) = self.pending.pop_front() else { break };
            let (expansions, loops) = (Expansions::default(), if is_in_prelude { Vec::new() } else { loops_in(&body) });
            let mut search = Search { sites: self, interpreter, budget, expansions, loops, is_in_prelude };
            match place.arm {
                Some(_) => search.arm(&subject, &body, &place)?,
                None => search.walk(&subject, &body, &place)?,
            }
        }
        Ok(self.found.get(formula).cloned())
    }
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

struct Search<'a> {
    sites: &'a mut Sites,
    interpreter: &'a Interpreter,
    budget: &'a Budget,
    expansions: Expansions,
    /// Those of the named arm that is being searched.
    loops: Vec<Hoon>,
    is_in_prelude: bool,
}

impl Search<'_> {
    fn infer(&self, subject: &Type, hoon: HoonKind) -> Type {
        self.interpreter.with_compiler(|it| it.infer(subject, &hoon.into())).unwrap_or_else(|_| Type::void())
    }

    fn arm(&mut self, core: &Type, body: &Hoon, place: &Place) -> Result<(), Limit> {
        // `!=` compiles without checking, as the body of a wet gate needs.
        let compiled = self.interpreter.compile(core, &HoonKind::Formula(body.clone()).into());
        if let Some(formula) = compiled.ok().and_then(|it| it.formula.tail().cloned()) {
            let site = Site {
                place: place.clone(),
                is_in_prelude: self.is_in_prelude,
                subject: core.clone(),
                body: body.clone(),
            };
            self.sites.found.entry(formula).or_insert(site.into());
        }
        self.walk(core, body, place)
    }

    fn walk(&mut self, subject: &Type, hoon: &Hoon, place: &Place) -> Result<(), Limit> {
        self.budget.spend(FUEL_PER_NODE)?;
        let ordinal = self.loops.iter().position(|it| it == hoon).map(|index| index + 1).or(place.ordinal);
        let place = Place { ordinal, ..place.clone() };
        if subject.is_void() { Ok(()) } else { self.budget.descend(|| self.walk_rune(subject, hoon, &place)) }
    }

    fn walk_rune(&mut self, subject: &Type, hoon: &Hoon, place: &Place) -> Result<(), Limit> {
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
                    match name.is_zero() {
                        true => self.arm(&core, body, place)?,
                        false => self.sites.queue(Some(name.to_text()), false, &core, body),
                    }
                }
                Ok(())
            }
            Name(name) => self.walk(subject, &Wing(vec![Limb::Name(name.clone())]).into(), place),
            Wing(wing) => {
                self.follow(subject, wing);
                Ok(())
            }
            Edit(wing, edits) => {
                self.follow(subject, wing);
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
    fn follow(&mut self, subject: &Type, wing: &Wing) {
        if let Some(name) = wing.first().and_then(|limb| limb.name()).filter(|name| !name.is_zero())
            && let TypeKind::Hold(core, body) = self.infer(subject, HoonKind::Wing(wing.clone())).kind()
        {
            self.sites.queue(Some(name.to_text()), false, core, body);
        }
    }
}
