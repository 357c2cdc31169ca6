//! Terms as SMT-LIB, and nouns back from it. Nothing that a user wrote reaches the solver but as a number.

use std::collections::{HashMap, HashSet};
use std::iter::Peekable;
use std::str::SplitWhitespace;

use hoon_interp::limits::with_stack;
use hoon_interp::noun::Noun;

use crate::prove::symbolic::{Operator, Sort, SymbolicTerm, Terms};

/// How many terms, and digits in one number, a question may have.
const MAX_TERMS: usize = 10_000;
const MAX_DIGITS: usize = 10_000;

/// What every question may use.
pub const PREAMBLE: &str = "(set-option :produce-models true)
(set-logic ALL)
(declare-datatypes ((Noun 0)) (((atom (value Int)) (cell (left Noun) (right Noun)))))
(declare-fun quotient (Int Int) Int)
(declare-fun remainder (Int Int) Int)
(declare-fun power (Int Int) Int)
(declare-fun length (Noun) Int)
(declare-fun size (Noun) Int)
(declare-fun fits (Int Noun) Bool)
(declare-fun ends (Int Noun) Bool)
(declare-fun product (Int Noun) Noun)
(declare-fun gate-ends (Int Noun) Bool)
(declare-fun gate-product (Int Noun) Noun)
";

/// Commands that assert some truths and declare the noun `wanted`. Nothing if they would be too large.
///
/// Shared terms are bound by `let` in one assertion, which z3 reads several times as fast as definitions.
pub fn script(terms: &Terms, truths: &[SymbolicTerm], wanted: SymbolicTerm) -> Option<String> {
    let (mut declarations, mut bindings) = ("(declare-const wanted Noun)\n".to_owned(), Vec::new());
    let mut asserted: String = truths.iter().map(|truth| format!(" t{}", truth.0)).collect();
    let mut seen = HashSet::new();
    let mut pending: Vec<_> = truths.iter().chain([&wanted]).map(|term| (*term, false)).collect();
    while let Some((term, has_operands)) = pending.pop().filter(|_| seen.len() <= MAX_TERMS) {
        let ((op, mut operands), name) = (terms.node(term), format!("t{}", term.0));
        if matches!(&op, Operator::Constant(noun) if noun.is_cell()) {
            operands = vec![terms.head(term), terms.tail(term)];
        }
        match op {
            _ if !has_operands => {
                if seen.insert(term) {
                    pending.push((term, true));
                    pending.extend(operands.into_iter().map(|operand| (operand, false)));
                }
                continue;
            }
            Operator::Unknown(Sort::Number, _) => declarations += &format!("(declare-const {name} Int)\n"),
            Operator::Unknown(..) => declarations += &format!("(declare-const {name} Noun)\n"),
            _ => bindings.push(format!("(let (({name} {}))\n", expression(terms, &op, &operands)?)),
        }
        if is_opaque_number(&op) {
            asserted += &format!(" (<= 0 {name})");
        }
    }
    let (bindings, ends) = (bindings.concat(), ")".repeat(bindings.len()));
    let script = format!("{declarations}(assert\n{bindings}(and (= wanted t{}){asserted}){ends})\n", wanted.0);
    (seen.len() <= MAX_TERMS).then_some(script)
}

/// Whether the solver must be told that a term is not negative, because it cannot work that out from the operands.
fn is_opaque_number(op: &Operator) -> bool {
    use Operator::*;
    matches!(op, Unknown(Sort::Number, _) | Value | Multiply | Quotient | Remainder | Power | Length | Size)
}

fn expression(terms: &Terms, op: &Operator, operands: &[SymbolicTerm]) -> Option<String> {
    let names: Vec<_> = operands.iter().map(|operand| format!("t{}", operand.0)).collect();
    let apply = |function: &str| format!("({function} {})", names.join(" "));
    let has_constant_divisor = || terms.as_numeral(operands[1]).is_some();
    Some(match op {
        Operator::Unknown(..) => return None,
        Operator::Truth(truth) => truth.to_string(),
        Operator::Numeral(atom) => atom.as_noun().to_plain_text(MAX_DIGITS)?,
        Operator::Constant(noun) if !noun.is_cell() => format!("(atom {})", noun.to_plain_text(MAX_DIGITS)?),
        Operator::Constant(_) | Operator::Cell => apply("cell"),
        Operator::Choice => apply("ite"),
        Operator::Atom => apply("atom"),
        Operator::Head => apply("left"),
        Operator::Tail => apply("right"),
        Operator::Apply(index) => apply(&format!("product {index}")),
        Operator::GateProduct(index) => apply(&format!("gate-product {index}")),
        Operator::Value => apply("value"),
        Operator::Add => apply("+"),
        Operator::Monus => format!("(ite {} 0 {})", apply("<"), apply("-")),
        Operator::Multiply => apply("*"),
        Operator::Quotient => apply(if has_constant_divisor() { "div" } else { "quotient" }),
        Operator::Remainder => apply(if has_constant_divisor() { "mod" } else { "remainder" }),
        Operator::Power => apply("power"),
        Operator::Length => apply("length"),
        Operator::Size => apply("size"),
        Operator::IsCell => apply("(_ is cell)"),
        Operator::Equal => apply("="),
        Operator::Less => apply("<"),
        Operator::Not => apply("not"),
        Operator::And => apply("and"),
        Operator::Or => apply("or"),
        Operator::Fits(index) => apply(&format!("fits {index}")),
        Operator::Ends(index) => apply(&format!("ends {index}")),
        Operator::GateEnds(index) => apply(&format!("gate-ends {index}")),
    })
}

/// The noun in the answer to `(get-value (wanted))`. A negative number, which no fact ruled out, is taken as 0.
pub fn read_wanted(answer: &str) -> Option<Noun> {
    let spaced = answer.replace('(', " ( ").replace(')', " ) ");
    let mut reader = ModelReader { words: spaced.split_whitespace().peekable(), bound: HashMap::new() };
    ["(", "(", "wanted"].iter().try_for_each(|word| reader.expect(word))?;
    reader.noun()
}

struct ModelReader<'a> {
    words: Peekable<SplitWhitespace<'a>>,
    bound: HashMap<&'a str, Noun>,
}

impl ModelReader<'_> {
    fn expect(&mut self, word: &str) -> Option<()> {
        self.words.next_if_eq(&word).map(drop)
    }

    fn noun(&mut self) -> Option<Noun> {
        if self.expect("(").is_none() {
            let word = self.words.next()?;
            return self.bound.get(word).cloned().or_else(|| Noun::from_plain_text(word));
        }
        let noun = with_stack(|| match self.words.next()? {
            "atom" => self.noun(),
            "-" => self.noun().map(|_| Noun::ZERO),
            "cell" => Some(Noun::cell(self.noun()?, self.noun()?)),
            "let" => {
                self.expect("(")?;
                while self.expect("(").is_some() {
                    let (name, noun) = (self.words.next()?, self.noun()?);
                    self.bound.insert(name, noun);
                    self.expect(")")?;
                }
                self.expect(")")?;
                self.noun()
            }
            _ => None,
        })?;
        self.expect(")").map(|()| noun)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_solvers_noun_is_read_with_its_abbreviations() {
        let answer = "((wanted (let ((a!1 (cell (atom 7) (atom (- 3))))) (cell a!1 a!1))))";
        assert_eq!(read_wanted(answer), Noun::from_plain_text("[[7 0] 7 0]"));
        assert_eq!(read_wanted("(error \"model is not available\")"), None);
    }
}
