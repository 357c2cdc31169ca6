//! The library's gates that have their mathematical meaning in a clause.
//!
//! A gate is known by its code and context, never by its name, so an arm that shadows `add` is only code.

use hoon_interp::session::{Interpreter, Vase};

use super::context::{Run, Stop};
use super::execute::Execution;
use super::term::{Op, Term, Terms, YES};

/// From a sample (any noun, a number, or a pair of them) to the condition that there is a product, and the product.
#[derive(Clone, Copy)]
enum Meaning {
    Noun(fn(&Terms, Term) -> (Term, Term)),
    Number(fn(&Terms, Term) -> (Term, Term)),
    Pair(fn(&Terms, Term, Term) -> (Term, Term)),
}

const MEANINGS: [(&str, Meaning); 16] = {
    use Meaning::*;
    [
        ("dec", Number(|it, a| (it.is_positive(a), it.atom(it.monus(a, it.small(1)))))),
        ("add", Pair(|it, a, b| (YES, it.atom(it.add(a, b))))),
        ("sub", Pair(|it, a, b| (it.at_most(b, a), it.atom(it.monus(a, b))))),
        ("mul", Pair(|it, a, b| (YES, it.atom(it.multiply(a, b))))),
        ("div", Pair(|it, a, b| (it.is_positive(b), it.atom(it.quotient(a, b))))),
        ("mod", Pair(|it, a, b| (it.is_positive(b), it.atom(it.remainder(a, b))))),
        ("dvr", Pair(|it, a, b| (it.is_positive(b), it.cell(it.atom(it.quotient(a, b)), it.atom(it.remainder(a, b)))))),
        ("lth", Pair(|it, a, b| (YES, it.loobean(it.less(a, b))))),
        ("lte", Pair(|it, a, b| (YES, it.loobean(it.at_most(a, b))))),
        ("gth", Pair(|it, a, b| (YES, it.loobean(it.less(b, a))))),
        ("gte", Pair(|it, a, b| (YES, it.loobean(it.at_most(b, a))))),
        ("max", Pair(|it, a, b| (YES, it.atom(it.choice(it.less(a, b), b, a))))),
        ("min", Pair(|it, a, b| (YES, it.atom(it.choice(it.less(a, b), a, b))))),
        ("pow", Pair(|it, a, b| (YES, it.atom(it.power(a, b))))),
        ("bex", Number(|it, a| (YES, it.atom(it.power(it.small(2), a))))),
        ("lent", Noun(|it, list| (YES, it.atom(it.make(Op::Length, &[list]))))),
    ]
};

pub(super) struct MathematicalGate {
    name: &'static str,
    battery: Term,
    context: Term,
    meaning: Meaning,
}

/// Those that a library has.
pub(super) fn gates_of(library: &Vase, interpreter: &Interpreter, terms: &Terms) -> Vec<MathematicalGate> {
    let find = |&(name, meaning): &(&'static str, Meaning)| {
        let gate = terms.constant(interpreter.evaluate(library, name.as_bytes()).ok()?.value);
        Some(MathematicalGate { name, battery: terms.head(gate), context: terms.tail(terms.tail(gate)), meaning })
    };
    MEANINGS.iter().filter_map(find).collect()
}

impl Execution<'_> {
    /// The product of a call, if it is to one of these gates.
    pub(super) fn calculate(&mut self, core: Term, formula: Term) -> Run<Option<Term>> {
        let terms = self.context.terms;
        let is_called = |gate: &&MathematicalGate| {
            gate.battery == formula && terms.head(core) == formula && terms.tail(terms.tail(core)) == gate.context
        };
        let mut gates = self.context.prover.mathematics.iter().filter(is_called);
        let Some(gate) = gates.next() else { return Ok(None) };
        if let Some(twin) = gates.next() {
            return Err(Stop::Stuck(format!("this kernel has the same code for +{} and +{}", gate.name, twin.name)));
        }
        let sample = terms.head(terms.tail(core));
        let (is_sample, (has_product, product)) = match gate.meaning {
            Meaning::Noun(meaning) => (YES, meaning(terms, sample)),
            Meaning::Number(meaning) => (terms.is_atom(sample), meaning(terms, terms.value(sample))),
            Meaning::Pair(meaning) => {
                let (first, second) = (terms.head(sample), terms.tail(sample));
                let are_numbers = terms.all([terms.is_cell(sample), terms.is_atom(first), terms.is_atom(second)]);
                (are_numbers, meaning(terms, terms.value(first), terms.value(second)))
            }
        };
        self.assume(terms.and(is_sample, has_product))?;
        Ok(Some(product))
    }
}
