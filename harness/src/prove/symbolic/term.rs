//! Symbolic nouns, naturals and truths, shared and simplified as they are built.
//!
//! Invariants:
//! - Every operation is total and every number is a natural, so a term has a meaning even on a path that is never
//!   taken. The head, tail or value of the wrong kind of noun is 0, and so is a division by 0.
//! - Terms that are built alike are the same [`Term`], and a noun with no unknown in it is one [`Op::Constant`].

use std::cell::RefCell;
use std::collections::{HashMap, HashSet};

use hoon_interp::limits::with_stack;
use hoon_interp::noun::{Atom, Noun};

/// A product or power of constants that would be larger is left as it is written.
const MAX_FOLDED_BITS: usize = 1 << 20;
/// A power with a constant exponent up to this is multiplied out.
const MAX_FACTORS: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Term(pub usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Sort {
    Noun,
    Number,
    Truth,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    Unknown(Sort, usize),
    /// If the first operand, the second, else the third.
    Choice,

    Constant(Noun),
    Atom,
    Cell,
    Head,
    Tail,
    /// The product of the recursive helper with this index.
    Apply(usize),
    /// What the code of the arithmetic gate with this index gives, for a sample that is not of its type.
    GateProduct(usize),

    Numeral(Atom),
    /// The number that an atom is.
    Value,
    Add,
    /// The difference, or 0 if it would be negative.
    Monus,
    Multiply,
    Quotient,
    Remainder,
    Power,
    /// The number of cells along a noun's tails.
    Length,
    /// The number of cells in a noun.
    Size,

    Truth(bool),
    IsCell,
    Equal,
    Less,
    Not,
    And,
    Or,
    /// Whether a noun is of the type with this index.
    Fits(usize),
    /// Whether the recursive helper with this index gives a product.
    Ends(usize),
    /// Whether there is a [`Op::GateProduct`].
    GateEnds(usize),
}

type Node = (Op, Vec<Term>);

pub const YES: Term = Term(0);
pub const NO: Term = Term(1);

pub struct Terms {
    nodes: RefCell<Vec<(Node, Sort)>>,
    /// What each node simplifies to.
    built: RefCell<HashMap<Node, Term>>,
}

impl Terms {
    pub fn new() -> Terms {
        let terms = Terms { nodes: RefCell::default(), built: RefCell::default() };
        terms.make(Op::Truth(true), &[]);
        terms.make(Op::Truth(false), &[]);
        terms
    }

    pub fn count(&self) -> usize {
        self.nodes.borrow().len()
    }

    pub fn node(&self, term: Term) -> Node {
        self.nodes.borrow()[term.0].0.clone()
    }

    pub fn op(&self, term: Term) -> Op {
        self.nodes.borrow()[term.0].0.0.clone()
    }

    pub fn sort(&self, term: Term) -> Sort {
        self.nodes.borrow()[term.0].1
    }

    pub fn as_constant(&self, term: Term) -> Option<Noun> {
        if let Op::Constant(noun) = self.op(term) { Some(noun) } else { None }
    }

    pub fn as_numeral(&self, term: Term) -> Option<Atom> {
        if let Op::Numeral(atom) = self.op(term) { Some(atom) } else { None }
    }

    pub fn make(&self, op: Op, operands: &[Term]) -> Term {
        let mut node = (op, operands.to_vec());
        if matches!(node.0, Op::Add | Op::Multiply | Op::Equal) {
            node.1.sort();
        }
        if let Some(&known) = self.built.borrow().get(&node) {
            return known;
        }
        let term = with_stack(|| self.simplify(&node.0, &node.1)).unwrap_or_else(|| {
            let sort = self.sort_of(&node);
            self.nodes.borrow_mut().push((node.clone(), sort));
            Term(self.count() - 1)
        });
        self.built.borrow_mut().insert(node, term);
        term
    }

    fn sort_of(&self, (op, operands): &Node) -> Sort {
        use Op::*;
        match op {
            Unknown(sort, _) => *sort,
            Choice => self.sort(operands[1]),
            Constant(_) | Atom | Cell | Head | Tail | Apply(_) | GateProduct(_) => Sort::Noun,
            Numeral(_) | Value | Add | Monus | Multiply | Quotient | Remainder | Power | Length | Size => Sort::Number,
            Truth(_) | IsCell | Equal | Less | Not | And | Or | Fits(_) | Ends(_) | GateEnds(_) => Sort::Truth,
        }
    }

    fn simplify(&self, op: &Op, operands: &[Term]) -> Option<Term> {
        match (op, operands) {
            (Op::Choice, &[test, yes, no]) => self.simplify_choice(test, yes, no),
            (Op::Atom, &[number]) => Some(self.constant(self.as_numeral(number)?)),
            (Op::Cell, &[head, tail]) => {
                Some(self.constant(Noun::cell(self.as_constant(head)?, self.as_constant(tail)?)))
            }
            (Op::Head | Op::Tail | Op::Value | Op::IsCell | Op::Length | Op::Size, &[noun]) => self.inspect(op, noun),
            (Op::Equal, &[left, right]) => self.simplify_equal(left, right),
            (Op::Not, &[YES]) => Some(NO),
            (Op::Not, &[NO]) => Some(YES),
            (Op::Not, &[truth]) => Some(self.node(truth)).filter(|node| node.0 == Op::Not).map(|node| node.1[0]),
            (Op::And, &[left, right]) => self.simplify_connective(left, right, NO),
            (Op::Or, &[left, right]) => self.simplify_connective(left, right, YES),
            (_, &[left, right]) => self.simplify_arithmetic(op, left, right),
            _ => None,
        }
    }

    fn simplify_choice(&self, test: Term, yes: Term, no: Term) -> Option<Term> {
        if test == YES || yes == no {
            return Some(yes);
        }
        match self.sort(yes) {
            _ if test == NO => Some(no),
            Sort::Truth => Some(self.or(self.and(test, yes), self.and(self.not(test), no))),
            Sort::Noun => Some(self.loobean(self.choice(test, self.as_loobean(yes)?, self.as_loobean(no)?))),
            Sort::Number => None,
        }
    }

    /// The truth that a noun stands for, if it is plainly a loobean.
    fn as_loobean(&self, noun: Term) -> Option<Term> {
        match self.node(noun) {
            (Op::Constant(noun), _) => noun.as_loobean().map(truth),
            (Op::Atom, number) => match self.node(number[0]) {
                (Op::Choice, parts) if parts[1..] == [self.small(0), self.small(1)] => Some(parts[0]),
                _ => None,
            },
            _ => None,
        }
    }

    /// An operation on one noun, if the noun's form is known.
    fn inspect(&self, op: &Op, noun: Term) -> Option<Term> {
        let (form, parts) = self.node(noun);
        let (halves, value) = match form {
            Op::Choice => {
                let of = |branch: Term| self.make(op.clone(), &[branch]);
                return Some(self.choice(parts[0], of(parts[1]), of(parts[2])));
            }
            Op::Cell => (Some((parts[0], parts[1])), self.small(0)),
            Op::Atom => (None, parts[0]),
            Op::Constant(noun) => (
                noun.as_cell().map(|(head, tail)| (self.constant(head.clone()), self.constant(tail.clone()))),
                self.numeral(noun.as_atom().cloned().unwrap_or(Atom::ZERO)),
            ),
            _ => return None,
        };
        Some(match (op, halves) {
            (Op::Value, _) => value,
            (Op::IsCell, _) => truth(halves.is_some()),
            (Op::Head, Some((head, _))) => head,
            (Op::Tail, Some((_, tail))) => tail,
            (Op::Head | Op::Tail, None) => self.constant(Noun::ZERO),
            (_, Some((head, tail))) => self.count_cells(op, head, tail),
            (_, None) => self.small(0),
        })
    }

    /// The [`Op::Length`] or [`Op::Size`] of a cell.
    pub fn count_cells(&self, op: &Op, head: Term, tail: Term) -> Term {
        let in_head = if *op == Op::Size { self.make(Op::Size, &[head]) } else { self.small(0) };
        self.add(self.add(in_head, self.make(op.clone(), &[tail])), self.small(1))
    }

    fn simplify_equal(&self, left: Term, right: Term) -> Option<Term> {
        match (self.node(left), self.node(right)) {
            _ if left == right => Some(YES),
            ((Op::Constant(_), _), (Op::Constant(_), _)) | ((Op::Numeral(_), _), (Op::Numeral(_), _)) => Some(NO),
            ((Op::Choice, parts), (Op::Numeral(number), _)) | ((Op::Numeral(number), _), (Op::Choice, parts)) => {
                let is_number = |branch| self.equal(branch, self.numeral(number.clone()));
                Some(self.choice(parts[0], is_number(parts[1]), is_number(parts[2])))
            }
            _ if self.sort(left) != Sort::Noun => None,
            _ => match (self.is_cell(left), self.is_cell(right)) {
                (YES, YES) => {
                    let heads = self.equal(self.head(left), self.head(right));
                    Some(self.and(heads, self.equal(self.tail(left), self.tail(right))))
                }
                (NO, other) | (other, NO) => {
                    Some(self.and(self.not(other), self.equal(self.value(left), self.value(right))))
                }
                _ => None,
            },
        }
    }

    fn simplify_connective(&self, left: Term, right: Term, decisive: Term) -> Option<Term> {
        match (left, right) {
            _ if left == decisive || right == decisive || left == self.not(right) => Some(decisive),
            (YES | NO, other) | (other, YES | NO) => Some(other),
            _ => (left == right).then_some(left),
        }
    }

    fn simplify_arithmetic(&self, op: &Op, left: Term, right: Term) -> Option<Term> {
        let (zero, one) = (self.small(0), self.small(1));
        match (op, self.as_numeral(left), self.as_numeral(right)) {
            (Op::Less, ..) if left == right || right == zero => Some(NO),
            (Op::Add | Op::Monus, ..) if right == zero => Some(left),
            (Op::Add, ..) if left == zero => Some(right),
            (Op::Multiply | Op::Quotient | Op::Remainder, ..) if left == zero || right == zero => Some(zero),
            (Op::Multiply, ..) if left == one => Some(right),
            (Op::Multiply, ..) if right == one => Some(left),
            (_, Some(left), Some(right)) => self.calculate(op, &left, &right),
            (Op::Power, _, Some(exponent)) => {
                let factors = exponent.as_usize().filter(|factors| *factors <= MAX_FACTORS)?;
                Some((0..factors).fold(one, |product, _| self.multiply(product, left)))
            }
            _ => None,
        }
    }

    fn calculate(&self, op: &Op, left: &Atom, right: &Atom) -> Option<Term> {
        let (first, second) = (&*left.to_big(), &*right.to_big());
        let number = match op {
            Op::Less => return Some(truth(first < second)),
            Op::Add => first + second,
            Op::Monus => first - first.min(second),
            Op::Multiply if left.bit_len() + right.bit_len() <= MAX_FOLDED_BITS => first * second,
            Op::Quotient => first / second,
            Op::Remainder => first % second,
            Op::Power => first.pow(right.as_usize().filter(|it| it.saturating_mul(left.bit_len()) <= MAX_FOLDED_BITS)?),
            _ => return None,
        };
        Some(self.numeral(number.into()))
    }

    /// A term with one of its unknowns replaced.
    pub fn substitute(&self, term: Term, unknown: Term, value: Term) -> Term {
        let mut replaced = HashMap::from([(unknown, value)]);
        for part in self.parts_since(term, unknown).into_iter().filter(|part| *part != unknown) {
            let (op, operands) = self.node(part);
            let operands: Vec<_> = operands.iter().map(|it| *replaced.get(it).unwrap_or(it)).collect();
            replaced.insert(part, self.make(op, &operands));
        }
        *replaced.get(&term).unwrap_or(&term)
    }

    /// The terms within a term that are no older than `oldest`, each after its operands.
    pub fn parts_since(&self, term: Term, oldest: Term) -> Vec<Term> {
        let (mut seen, mut pending) = (HashSet::new(), vec![term]);
        while let Some(part) = pending.pop() {
            if part >= oldest && seen.insert(part) {
                pending.extend(self.node(part).1);
            }
        }
        let mut parts: Vec<_> = seen.into_iter().collect();
        parts.sort();
        parts
    }

    /// The truths that together make up a truth.
    pub fn conjuncts(&self, truth: Term) -> Vec<Term> {
        let (mut conjuncts, mut seen, mut pending) = (Vec::new(), HashSet::new(), vec![truth]);
        while let Some(part) = pending.pop() {
            match self.node(part) {
                _ if !seen.insert(part) => {}
                (Op::And, both) => pending.extend(both),
                _ => conjuncts.push(part),
            }
        }
        conjuncts
    }

    /// The value that a condition plainly gives an unknown.
    pub fn solve(&self, condition: Term, unknown: Term) -> Option<Term> {
        let is_free = |side: &Term| !self.parts_since(*side, unknown).contains(&unknown);
        self.conjuncts(condition).into_iter().find_map(|conjunct| match self.node(conjunct) {
            (Op::Equal, sides) if sides.contains(&unknown) => sides.into_iter().find(is_free),
            _ => None,
        })
    }

    pub fn unknown(&self, sort: Sort) -> Term {
        self.make(Op::Unknown(sort, self.count()), &[])
    }

    pub fn constant(&self, noun: impl Into<Noun>) -> Term {
        self.make(Op::Constant(noun.into()), &[])
    }

    pub fn numeral(&self, atom: Atom) -> Term {
        self.make(Op::Numeral(atom), &[])
    }

    pub fn small(&self, number: u32) -> Term {
        self.numeral(Atom::small(number))
    }

    pub fn list(&self, items: impl DoubleEndedIterator<Item = Term>) -> Term {
        items.rfold(self.constant(Noun::ZERO), |rest, item| self.cell(item, rest))
    }

    pub fn loobean(&self, truth: Term) -> Term {
        self.atom(self.choice(truth, self.small(0), self.small(1)))
    }

    pub fn is_atom(&self, noun: Term) -> Term {
        self.not(self.is_cell(noun))
    }

    pub fn is_loobean(&self, noun: Term, yes: bool) -> Term {
        self.equal(noun, self.constant(Noun::loobean(yes)))
    }

    pub fn is_positive(&self, number: Term) -> Term {
        self.less(self.small(0), number)
    }

    pub fn at_most(&self, left: Term, right: Term) -> Term {
        self.not(self.less(right, left))
    }

    pub fn implies(&self, premise: Term, conclusion: Term) -> Term {
        self.or(self.not(premise), conclusion)
    }

    pub fn all(&self, truths: impl IntoIterator<Item = Term>) -> Term {
        truths.into_iter().fold(YES, |all, truth| self.and(all, truth))
    }

    pub fn any(&self, truths: impl IntoIterator<Item = Term>) -> Term {
        truths.into_iter().fold(NO, |any, truth| self.or(any, truth))
    }
}

macro_rules! constructors {
    ($($name:ident($($operand:ident),*) => $op:ident,)*) => {
        impl Terms {
            $(pub fn $name(&self, $($operand: Term),*) -> Term {
                self.make(Op::$op, &[$($operand),*])
            })*
        }
    };
}

constructors! {
    choice(test, yes, no) => Choice,
    atom(number) => Atom,
    cell(head, tail) => Cell,
    head(noun) => Head,
    tail(noun) => Tail,
    value(noun) => Value,
    add(left, right) => Add,
    monus(left, right) => Monus,
    multiply(left, right) => Multiply,
    quotient(dividend, divisor) => Quotient,
    remainder(dividend, divisor) => Remainder,
    power(base, exponent) => Power,
    is_cell(noun) => IsCell,
    equal(left, right) => Equal,
    less(left, right) => Less,
    not(truth) => Not,
    and(left, right) => And,
    or(left, right) => Or,
}

fn truth(yes: bool) -> Term {
    if yes { YES } else { NO }
}
