//! Symbolic nouns, naturals and truths, shared and simplified as they are built.
//!
//! Invariants:
//! - Every operation is total and every number is a natural, so a term has a meaning even on a path that is never
//!   taken. The head, tail or value of the wrong kind of noun is 0, and so is a division by 0.
//! - Terms that are built alike are the same [`SymbolicTerm`], and a noun with no unknown in it is one [`Operator::Constant`].

use std::cell::RefCell;
use std::collections::{HashMap, HashSet};

use hoon_interp::limits::with_stack;
use hoon_interp::noun::{Atom, Noun};

/// A product or power of constants that would be larger is left as it is written.
const MAX_FOLDED_BITS: usize = 1 << 20;
/// A power with a constant exponent up to this is multiplied out.
const MAX_FACTORS: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct SymbolicTerm(pub usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Sort {
    Noun,
    Number,
    Truth,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Operator {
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
    /// Whether there is a [`Operator::GateProduct`].
    GateEnds(usize),
}

type TermNode = (Operator, Vec<SymbolicTerm>);

pub const YES: SymbolicTerm = SymbolicTerm(0);
pub const NO: SymbolicTerm = SymbolicTerm(1);

pub struct Terms {
    nodes: RefCell<Vec<(TermNode, Sort)>>,
    /// What each node simplifies to.
    built: RefCell<HashMap<TermNode, SymbolicTerm>>,
}

impl Terms {
    pub fn new() -> Terms {
        let terms = Terms { nodes: RefCell::default(), built: RefCell::default() };
        terms.make(Operator::Truth(true), &[]);
        terms.make(Operator::Truth(false), &[]);
        terms
    }

    pub fn count(&self) -> usize {
        self.nodes.borrow().len()
    }

    pub fn node(&self, term: SymbolicTerm) -> TermNode {
        self.nodes.borrow()[term.0].0.clone()
    }

    pub fn op(&self, term: SymbolicTerm) -> Operator {
        self.nodes.borrow()[term.0].0.0.clone()
    }

    pub fn sort(&self, term: SymbolicTerm) -> Sort {
        self.nodes.borrow()[term.0].1
    }

    pub fn as_constant(&self, term: SymbolicTerm) -> Option<Noun> {
        if let Operator::Constant(noun) = self.op(term) { Some(noun) } else { None }
    }

    pub fn as_numeral(&self, term: SymbolicTerm) -> Option<Atom> {
        if let Operator::Numeral(atom) = self.op(term) { Some(atom) } else { None }
    }

    pub fn make(&self, op: Operator, operands: &[SymbolicTerm]) -> SymbolicTerm {
        let mut node = (op, operands.to_vec());
        if matches!(node.0, Operator::Add | Operator::Multiply | Operator::Equal) {
            node.1.sort();
        }
        if let Some(&known) = self.built.borrow().get(&node) {
            return known;
        }
        let term = with_stack(|| self.simplify(&node.0, &node.1)).unwrap_or_else(|| {
            let sort = self.sort_of(&node);
            self.nodes.borrow_mut().push((node.clone(), sort));
            SymbolicTerm(self.count() - 1)
        });
        self.built.borrow_mut().insert(node, term);
        term
    }

    fn sort_of(&self, (op, operands): &TermNode) -> Sort {
        use Operator::*;
        match op {
            Unknown(sort, _) => *sort,
            Choice => self.sort(operands[1]),
            Constant(_) | Atom | Cell | Head | Tail | Apply(_) | GateProduct(_) => Sort::Noun,
            Numeral(_) | Value | Add | Monus | Multiply | Quotient | Remainder | Power | Length | Size => Sort::Number,
            Truth(_) | IsCell | Equal | Less | Not | And | Or | Fits(_) | Ends(_) | GateEnds(_) => Sort::Truth,
        }
    }

    fn simplify(&self, op: &Operator, operands: &[SymbolicTerm]) -> Option<SymbolicTerm> {
        match (op, operands) {
            (Operator::Choice, &[test, yes, no]) => self.simplify_choice(test, yes, no),
            (Operator::Atom, &[number]) => Some(self.constant(self.as_numeral(number)?)),
            (Operator::Cell, &[head, tail]) => {
                Some(self.constant(Noun::cell(self.as_constant(head)?, self.as_constant(tail)?)))
            }
            (
                Operator::Head
                | Operator::Tail
                | Operator::Value
                | Operator::IsCell
                | Operator::Length
                | Operator::Size,
                &[noun],
            ) => self.inspect(op, noun),
            (Operator::Equal, &[left, right]) => self.simplify_equal(left, right),
            (Operator::Not, &[YES]) => Some(NO),
            (Operator::Not, &[NO]) => Some(YES),
            (Operator::Not, &[truth]) => {
                Some(self.node(truth)).filter(|node| node.0 == Operator::Not).map(|node| node.1[0])
            }
            (Operator::And, &[left, right]) => self.simplify_connective(left, right, NO),
            (Operator::Or, &[left, right]) => self.simplify_connective(left, right, YES),
            (_, &[left, right]) => self.simplify_arithmetic(op, left, right),
            _ => None,
        }
    }

    fn simplify_choice(&self, test: SymbolicTerm, yes: SymbolicTerm, no: SymbolicTerm) -> Option<SymbolicTerm> {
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
    fn as_loobean(&self, noun: SymbolicTerm) -> Option<SymbolicTerm> {
        match self.node(noun) {
            (Operator::Constant(noun), _) => noun.as_loobean().map(truth),
            (Operator::Atom, number) => match self.node(number[0]) {
                (Operator::Choice, parts) if parts[1..] == [self.small(0), self.small(1)] => Some(parts[0]),
                _ => None,
            },
            _ => None,
        }
    }

    /// An operation on one noun, if the noun's form is known.
    fn inspect(&self, op: &Operator, noun: SymbolicTerm) -> Option<SymbolicTerm> {
        let (form, parts) = self.node(noun);
        let (halves, value) = match form {
            Operator::Choice => {
                let of = |branch: SymbolicTerm| self.make(op.clone(), &[branch]);
                return Some(self.choice(parts[0], of(parts[1]), of(parts[2])));
            }
            Operator::Cell => (Some((parts[0], parts[1])), self.small(0)),
            Operator::Atom => (None, parts[0]),
            Operator::Constant(noun) => (
                noun.as_cell().map(|(head, tail)| (self.constant(head.clone()), self.constant(tail.clone()))),
                self.numeral(noun.as_atom().cloned().unwrap_or(Atom::ZERO)),
            ),
            _ => return None,
        };
        Some(match (op, halves) {
            (Operator::Value, _) => value,
            (Operator::IsCell, _) => truth(halves.is_some()),
            (Operator::Head, Some((head, _))) => head,
            (Operator::Tail, Some((_, tail))) => tail,
            (Operator::Head | Operator::Tail, None) => self.constant(Noun::ZERO),
            (_, Some((head, tail))) => self.count_cells(op, head, tail),
            (_, None) => self.small(0),
        })
    }

    /// The [`Operator::Length`] or [`Operator::Size`] of a cell.
    pub fn count_cells(&self, op: &Operator, head: SymbolicTerm, tail: SymbolicTerm) -> SymbolicTerm {
        let in_head = if *op == Operator::Size { self.make(Operator::Size, &[head]) } else { self.small(0) };
        self.add(self.add(in_head, self.make(op.clone(), &[tail])), self.small(1))
    }

    fn simplify_equal(&self, left: SymbolicTerm, right: SymbolicTerm) -> Option<SymbolicTerm> {
        match (self.node(left), self.node(right)) {
            _ if left == right => Some(YES),
            ((Operator::Constant(_), _), (Operator::Constant(_), _))
            | ((Operator::Numeral(_), _), (Operator::Numeral(_), _)) => Some(NO),
            ((Operator::Choice, parts), (Operator::Numeral(number), _))
            | ((Operator::Numeral(number), _), (Operator::Choice, parts)) => {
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

    fn simplify_connective(
        &self,
        left: SymbolicTerm,
        right: SymbolicTerm,
        decisive: SymbolicTerm,
    ) -> Option<SymbolicTerm> {
        match (left, right) {
            _ if left == decisive || right == decisive || left == self.not(right) => Some(decisive),
            (YES | NO, other) | (other, YES | NO) => Some(other),
            _ => (left == right).then_some(left),
        }
    }

    fn simplify_arithmetic(&self, op: &Operator, left: SymbolicTerm, right: SymbolicTerm) -> Option<SymbolicTerm> {
        let (zero, one) = (self.small(0), self.small(1));
        match (op, self.as_numeral(left), self.as_numeral(right)) {
            (Operator::Less, ..) if left == right || right == zero => Some(NO),
            (Operator::Add | Operator::Monus, ..) if right == zero => Some(left),
            (Operator::Add, ..) if left == zero => Some(right),
            (Operator::Multiply | Operator::Quotient | Operator::Remainder, ..) if left == zero || right == zero => {
                Some(zero)
            }
            (Operator::Multiply, ..) if left == one => Some(right),
            (Operator::Multiply, ..) if right == one => Some(left),
            (_, Some(left), Some(right)) => self.calculate(op, &left, &right),
            (Operator::Power, _, Some(exponent)) => {
                let factors = exponent.as_usize().filter(|factors| *factors <= MAX_FACTORS)?;
                Some((0..factors).fold(one, |product, _| self.multiply(product, left)))
            }
            _ => None,
        }
    }

    fn calculate(&self, op: &Operator, left: &Atom, right: &Atom) -> Option<SymbolicTerm> {
        let (first, second) = (&*left.to_big(), &*right.to_big());
        let number = match op {
            Operator::Less => return Some(truth(first < second)),
            Operator::Add => first + second,
            Operator::Monus => first - first.min(second),
            Operator::Multiply if left.bit_len() + right.bit_len() <= MAX_FOLDED_BITS => first * second,
            Operator::Quotient => first / second,
            Operator::Remainder => first % second,
            Operator::Power => {
                first.pow(right.as_usize().filter(|it| it.saturating_mul(left.bit_len()) <= MAX_FOLDED_BITS)?)
            }
            _ => return None,
        };
        Some(self.numeral(number.into()))
    }

    /// A term with one of its unknowns replaced.
    pub fn substitute(&self, term: SymbolicTerm, unknown: SymbolicTerm, value: SymbolicTerm) -> SymbolicTerm {
        let mut replaced = HashMap::from([(unknown, value)]);
        for part in self.parts_since(term, unknown).into_iter().filter(|part| *part != unknown) {
            let (op, operands) = self.node(part);
            let operands: Vec<_> = operands.iter().map(|it| *replaced.get(it).unwrap_or(it)).collect();
            replaced.insert(part, self.make(op, &operands));
        }
        *replaced.get(&term).unwrap_or(&term)
    }

    /// The terms within a term that are no older than `oldest`, each after its operands.
    pub fn parts_since(&self, term: SymbolicTerm, oldest: SymbolicTerm) -> Vec<SymbolicTerm> {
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
    pub fn conjuncts(&self, truth: SymbolicTerm) -> Vec<SymbolicTerm> {
        let (mut conjuncts, mut seen, mut pending) = (Vec::new(), HashSet::new(), vec![truth]);
        while let Some(part) = pending.pop() {
            match self.node(part) {
                _ if !seen.insert(part) => {}
                (Operator::And, both) => pending.extend(both),
                _ => conjuncts.push(part),
            }
        }
        conjuncts
    }

    /// The value that a condition plainly gives an unknown.
    pub fn solve(&self, condition: SymbolicTerm, unknown: SymbolicTerm) -> Option<SymbolicTerm> {
        let is_free = |side: &SymbolicTerm| !self.parts_since(*side, unknown).contains(&unknown);
        self.conjuncts(condition).into_iter().find_map(|conjunct| match self.node(conjunct) {
            (Operator::Equal, sides) if sides.contains(&unknown) => sides.into_iter().find(is_free),
            _ => None,
        })
    }

    pub fn unknown(&self, sort: Sort) -> SymbolicTerm {
        self.make(Operator::Unknown(sort, self.count()), &[])
    }

    pub fn constant(&self, noun: impl Into<Noun>) -> SymbolicTerm {
        self.make(Operator::Constant(noun.into()), &[])
    }

    pub fn numeral(&self, atom: Atom) -> SymbolicTerm {
        self.make(Operator::Numeral(atom), &[])
    }

    pub fn small(&self, number: u32) -> SymbolicTerm {
        self.numeral(Atom::small(number))
    }

    pub fn list(&self, items: impl DoubleEndedIterator<Item = SymbolicTerm>) -> SymbolicTerm {
        items.rfold(self.constant(Noun::ZERO), |rest, item| self.cell(item, rest))
    }

    pub fn loobean(&self, truth: SymbolicTerm) -> SymbolicTerm {
        self.atom(self.choice(truth, self.small(0), self.small(1)))
    }

    pub fn is_atom(&self, noun: SymbolicTerm) -> SymbolicTerm {
        self.not(self.is_cell(noun))
    }

    pub fn is_loobean(&self, noun: SymbolicTerm, yes: bool) -> SymbolicTerm {
        self.equal(noun, self.constant(Noun::loobean(yes)))
    }

    pub fn is_positive(&self, number: SymbolicTerm) -> SymbolicTerm {
        self.less(self.small(0), number)
    }

    pub fn at_most(&self, left: SymbolicTerm, right: SymbolicTerm) -> SymbolicTerm {
        self.not(self.less(right, left))
    }

    pub fn implies(&self, premise: SymbolicTerm, conclusion: SymbolicTerm) -> SymbolicTerm {
        self.or(self.not(premise), conclusion)
    }

    pub fn all(&self, truths: impl IntoIterator<Item = SymbolicTerm>) -> SymbolicTerm {
        truths.into_iter().fold(YES, |all, truth| self.and(all, truth))
    }

    pub fn any(&self, truths: impl IntoIterator<Item = SymbolicTerm>) -> SymbolicTerm {
        truths.into_iter().fold(NO, |any, truth| self.or(any, truth))
    }
}

macro_rules! constructors {
    ($($name:ident($($operand:ident),*) => $op:ident,)*) => {
        impl Terms {
            $(pub fn $name(&self, $($operand: SymbolicTerm),*) -> SymbolicTerm {
                self.make(Operator::$op, &[$($operand),*])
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

fn truth(yes: bool) -> SymbolicTerm {
    if yes { YES } else { NO }
}
