//! The library's gates that have their mathematical meaning in a clause.
//!
//! A gate is known by its code and context, never by its name, so an arm that shadows `add` is only code.
//!
//! Invariant: a call has one meaning, whether its sample is a constant or an unknown. On a sample of the gate's type
//! that is mathematics. On any other it is what the gate's code does, of which nothing is assumed.

use hoon_interp::session::{Interpreter, Vase};
use hoon_interp::types::Type;

use super::halt::{Flow, Halt};
use crate::prove::symbolic::{NO, Operator, SymbolicTerm, Terms, TypeReasoner, YES};

/// From a sample (a list, a number, or a pair of numbers) to the condition that there is a product, and the product.
#[derive(Clone, Copy)]
enum Meaning {
    List(fn(&Terms, SymbolicTerm) -> (SymbolicTerm, SymbolicTerm)),
    Number(fn(&Terms, SymbolicTerm) -> (SymbolicTerm, SymbolicTerm)),
    Pair(fn(&Terms, SymbolicTerm, SymbolicTerm) -> (SymbolicTerm, SymbolicTerm)),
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
        ("lent", List(|it, list| (YES, it.atom(it.make(Operator::Length, &[list]))))),
    ]
};

/// An expression whose type is `(list)`. It needs no library, so no edit to a kernel changes it.
const ANY_LIST: &[u8] = b"|-(?:(=(0 0) ~ [** $]))";

struct MathematicalGate {
    name: &'static str,
    battery: SymbolicTerm,
    context: SymbolicTerm,
    meaning: Meaning,
}

/// The gates that a library has.
pub struct Mathematics {
    gates: Vec<MathematicalGate>,
    any_list: Type,
    /// Whether each gate's code is known to have its meaning, so that the interpreter may run a clause's calls.
    pub is_what_the_code_does: bool,
}

impl Mathematics {
    pub fn of(library: &Vase, is_kernel: bool, interpreter: &Interpreter, terms: &Terms) -> anyhow::Result<Self> {
        let (mut gates, mut is_what_the_code_does) = (Vec::new(), true);
        for (name, meaning) in MEANINGS {
            let Ok(Vase { value, .. }) = interpreter.evaluate(library, name.as_bytes()) else { continue };
            is_what_the_code_does &= !is_kernel || interpreter.machine().has_jet(&value);
            let gate = terms.constant(value);
            let (battery, context) = (terms.head(gate), terms.tail(terms.tail(gate)));
            gates.push(MathematicalGate { name, battery, context, meaning });
        }
        let any_list = interpreter.parse(ANY_LIST).and_then(|list| interpreter.compile(&Type::null(), &list));
        let any_list = any_list.map_err(|_| anyhow::anyhow!("the limits are too low to compile anything"))?;
        Ok(Mathematics { gates, any_list: any_list.product_type, is_what_the_code_does })
    }

    /// The index of the gate that a call is to.
    fn called(&self, core: SymbolicTerm, formula: SymbolicTerm, terms: &Terms) -> Flow<Option<usize>> {
        let mut called = None::<usize>;
        for (index, gate) in self.gates.iter().enumerate().filter(|(_, gate)| gate.battery == formula) {
            let has_context = terms.equal(terms.tail(terms.tail(core)), gate.context);
            let why = match (terms.and(terms.equal(terms.head(core), formula), has_context), called) {
                (NO, _) => continue,
                (YES, None) => {
                    called = Some(index);
                    continue;
                }
                (YES, Some(twin)) => {
                    format!("this kernel has the same code for +{} and +{}", self.gates[twin].name, gate.name)
                }
                _ => format!("whether a gate is the library's +{} depends on the inputs", gate.name),
            };
            return Err(Halt::Stuck(why));
        }
        Ok(called)
    }

    /// For a call of one of these gates whose code is not to be run: when it has a product, and the product.
    pub fn calculate(
        &self,
        core: SymbolicTerm,
        formula: SymbolicTerm,
        types: TypeReasoner,
    ) -> Flow<Option<(SymbolicTerm, SymbolicTerm)>> {
        let terms = types.terms;
        let Some(index) = self.called(core, formula, terms)? else { return Ok(None) };
        let sample = terms.head(terms.tail(core));
        let constant = terms.as_constant(sample);
        let (has_type, (has_product, product)) = match self.gates[index].meaning {
            Meaning::List(meaning) => match &constant {
                Some(noun) => (if noun.as_list().is_some() { YES } else { NO }, meaning(terms, sample)),
                None => (types.fits(&self.any_list, sample)?, meaning(terms, sample)),
            },
            Meaning::Number(meaning) => (terms.is_atom(sample), meaning(terms, terms.value(sample))),
            Meaning::Pair(meaning) => {
                let (first, second) = (terms.head(sample), terms.tail(sample));
                let are_numbers = terms.all([terms.is_cell(sample), terms.is_atom(first), terms.is_atom(second)]);
                (are_numbers, meaning(terms, terms.value(first), terms.value(second)))
            }
        };
        if has_type == NO && constant.is_some() {
            return Ok(None);
        }
        let unless_ill_typed = |meaning, of_code| terms.choice(has_type, meaning, terms.make(of_code, &[sample]));
        Ok(Some((
            unless_ill_typed(has_product, Operator::GateEnds(index)),
            unless_ill_typed(product, Operator::GateProduct(index)),
        )))
    }
}
