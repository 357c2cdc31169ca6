//! Drawing a member of a type, and changing one part of a member.

use fastrand::Rng;
use hoon_interp::cell;
use hoon_interp::limits::with_stack;
use hoon_interp::noun::{Atom, Noun, treap};
use hoon_interp::types::Type;

use super::edges::Edges;
use super::form::{DataForm, Forms};
use super::words;

/// How many unions, lists and trees may lie within one another before the rest is the least that it can be.
const MOST_DEPTH: usize = 4;

pub(crate) struct Sampler<'a> {
    forms: &'a Forms<'a>,
    edges: Edges<'a>,
}

impl<'a> Sampler<'a> {
    /// `constants` are atoms that matter to the arm.
    pub(crate) fn new(forms: &'a Forms<'a>, constants: &'a [Atom], random: &'a mut Rng) -> Sampler<'a> {
        Sampler { forms, edges: Edges { random, constants, earlier: Vec::new() } }
    }

    pub(crate) fn random(&mut self) -> &mut Rng {
        self.edges.random
    }

    pub(crate) fn fresh(&mut self, of: &Type) -> Option<Noun> {
        self.edges.earlier.clear();
        self.member(of, MOST_DEPTH)
    }

    /// A member like this one. Most arms refuse most samples, so this is how one that they accept is built upon.
    pub(crate) fn changed(&mut self, of: &Type, member: &Noun) -> Option<Noun> {
        self.edges.earlier.clear();
        self.change(of, member)
    }

    fn one_in(&mut self, odds: usize) -> bool {
        self.edges.random.usize(..odds) == 0
    }

    fn member(&mut self, of: &Type, depth: usize) -> Option<Noun> {
        let forms = self.forms;
        with_stack(|| match &*forms.of(of) {
            DataForm::Void | DataForm::Code => None,
            DataForm::Noun => Some(self.noun(depth.min(3))),
            DataForm::Atom(aura) => Some(self.edges.atom(aura).into()),
            DataForm::Constant(_, value) => Some(value.clone().into()),
            DataForm::Cell(head, tail) => self.cell(head, tail, depth),
            _ if depth == 0 => forms.least(of),
            DataForm::List(item) => Some(Noun::list(self.items(item, depth))),
            DataForm::Tree(node) => Some(self.tree(node, depth)),
            DataForm::Union(cases) => {
                let case = self.edges.random.choice(cases).filter(|case| forms.least(case).is_some());
                case.map_or_else(|| forms.least(of), |case| self.member(case, depth - 1))
            }
        })
    }

    /// A number before an atom is often its width, whether the two are a pair or lead a longer tuple.
    fn cell(&mut self, head: &Type, tail: &Type, depth: usize) -> Option<Noun> {
        let (first, second) = (self.forms.of(head), self.forms.of(tail));
        let (next, rest) = match &*second {
            DataForm::Cell(next, rest) => (self.forms.of(next), Some(rest)),
            _ => (second.clone(), None),
        };
        if let (DataForm::Atom(count), DataForm::Atom(aura)) = (&*first, &*next)
            && !self.one_in(if count.is_empty() { 2 } else { 5 })
            && ["", "u", "ud"].contains(&count.as_str())
            && !["u", "ud"].contains(&aura.as_str())
            && (!count.is_empty() || self.one_in(2))
        {
            let [width, data] = self.edges.measured_data(aura);
            return Some(match rest {
                Some(rest) => cell![width, data, self.member(rest, depth)?],
                None => cell![width, data],
            });
        }
        Some(Noun::cell(self.member(head, depth)?, self.member(tail, depth)?))
    }

    fn items(&mut self, item: &Type, depth: usize) -> Vec<Noun> {
        if matches!(&*self.forms.of(item), DataForm::Atom(aura) if ["t", "tD"].contains(&aura.as_str()))
            && self.one_in(2)
        {
            return words::text("t", None, self.edges.random).into_iter().map(|byte| u64::from(byte).into()).collect();
        }
        let most = if depth == MOST_DEPTH { self.edges.random.choice([2, 3, 5, 9]).unwrap_or(2) } else { 2 };
        let mut items: Vec<Noun> = Vec::new();
        for _ in 0..self.edges.random.usize(..=most) {
            let repeated = self.edges.random.choice(&items).cloned().filter(|_| self.one_in(5));
            items.extend(repeated.or_else(|| self.member(item, depth - 1)));
        }
        items
    }

    /// Nearly always a well-formed set or map, though the type asks for no order.
    fn tree(&mut self, node: &Type, depth: usize) -> Noun {
        let nodes = self.items(node, depth);
        if self.one_in(8) { self.unordered(&nodes) } else { self.forms.ordered(node, nodes) }
    }

    fn unordered(&mut self, nodes: &[Noun]) -> Noun {
        let Some((top, rest)) = nodes.split_first() else { return Noun::ZERO };
        let (left, right) = rest.split_at(self.edges.random.usize(..=rest.len()));
        cell![top, self.unordered(left), self.unordered(right)]
    }

    fn noun(&mut self, depth: usize) -> Noun {
        match self.edges.random.u8(..if depth == 0 { 5 } else { 12 }) {
            0..3 => self.edges.random.u64(..12).into(),
            3 | 4 => self.edges.atom("").into(),
            5 => Noun::list((0..self.edges.random.usize(..4)).map(|_| self.noun(depth - 1)).collect::<Vec<_>>()),
            6 => {
                let shared = self.noun(depth - 1);
                cell![&shared, &shared]
            }
            7 | 8 => cell![self.noun(depth - 1), self.noun(depth - 1)],
            _ => self.formula(depth),
        }
    }

    /// Nock that ends, with the arm's own constants for the tags of its hints.
    fn formula(&mut self, depth: usize) -> Noun {
        let (operator, small) = (self.edges.random.u64(3..14), self.edges.random.u64(..4));
        let Some(depth) = depth.checked_sub(1) else { return cell![operator % 2, small] };
        let [first, second] = [(); 2].map(|()| {
            let depth = self.edges.random.usize(..=depth);
            self.formula(depth)
        });
        match operator {
            3 | 4 => cell![operator, first],
            6 => cell![6, cell![1, small % 2], first, second],
            9 => cell![9, small, 1, first, 0],
            10 => cell![10, cell![small, first], second],
            11.. => {
                let terms = self.edges.constants.iter().filter(|constant| constant.bit_len() > 16);
                let tag = self.edges.random.choice(terms.collect::<Vec<_>>()).filter(|_| small > 0);
                cell![11, cell![tag.map_or_else(|| cell![0, 0], |tag| tag.clone().into()), first], second]
            }
            _ => cell![operator, first, second],
        }
    }

    fn change(&mut self, of: &Type, member: &Noun) -> Option<Noun> {
        let forms = self.forms;
        with_stack(|| match (&*forms.of(of), member.as_cell(), member.as_atom()) {
            _ if self.one_in(4) => self.member(of, MOST_DEPTH - 1),
            (DataForm::Atom(aura), _, Some(atom)) => Some(self.changed_atom(aura, atom).into()),
            // Each item of a tuple is about as likely as any other.
            (DataForm::Cell(head, tail), Some((left, right)), _) if self.one_in(1 + self.length(tail)) => {
                Some(cell![self.change(head, left)?, right])
            }
            (DataForm::Cell(_, tail), Some((left, right)), _) => {
                self.edges.earlier.extend(left.as_atom().cloned());
                Some(cell![left, self.change(tail, right)?])
            }
            (DataForm::List(item), Some((first, rest)), _) if self.one_in(2) => {
                Some(cell![self.change(item, first)?, rest])
            }
            (DataForm::List(_), Some((first, rest)), _) => Some(cell![first, self.change(of, rest)?]),
            (DataForm::Union(cases), Some(_), _) => self.change(forms.case_of(cases, member)?, member),
            _ => self.member(of, MOST_DEPTH - 1),
        })
    }

    fn length(&self, tuple: &Type) -> usize {
        let tail =
            |tuple: &Type| if let DataForm::Cell(_, tail) = &*self.forms.of(tuple) { Some(tail.clone()) } else { None };
        std::iter::successors(Some(tuple.clone()), tail).take(16).count()
    }

    fn changed_atom(&mut self, aura: &str, atom: &Atom) -> Atom {
        let bytes = atom.to_bytes();
        match (self.edges.random.u8(..4), String::from_utf8(bytes.clone())) {
            (0 | 1, Ok(text)) if aura.starts_with('t') => Atom::from_bytes(&words::slipped(text, self.edges.random)),
            (0, _) => self.edges.near(atom.clone()),
            (1, _) if bytes.len() > 2 => self.edges.data(bytes.len()),
            _ => self.edges.atom(aura),
        }
    }
}

impl Forms<'_> {
    /// The set or map with these nodes.
    pub(super) fn ordered(&self, node: &Type, nodes: Vec<Noun>) -> Noun {
        if !self.is_entry(node) {
            return treap::set(nodes);
        }
        treap::map(nodes.iter().filter_map(Noun::as_cell).map(|(key, value)| (key.clone(), value.clone())))
    }
}
