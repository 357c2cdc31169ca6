//! Trying a claim on concrete inputs. The program runs on the interpreter, as it would anywhere else.

use std::collections::HashSet;

use hoon_interp::nock::Failure;
use hoon_interp::noun::axis::{Side, child};
use hoon_interp::noun::{Atom, Noun};
use hoon_interp::session::Vase;
use hoon_interp::syntax::ast::HoonKind;
use hoon_interp::types::Type;

use crate::generate::{Choices, member_of, tree};
use crate::host::terminal::abridged;
use crate::prove::execution::{ClaimContext, Workspace};
use crate::prove::reading::{Claim, Preamble};
use crate::prove::symbolic::{NO, YES};

/// Fuel for each run on an input that was generated.
const TESTING_FUEL: u64 = 200_000;
/// After this many inputs have run out of fuel, only small atoms are tried; after four times as many, none.
const MAX_SLOW_INPUTS: usize = 3;

pub enum InputResult {
    /// The claim does not speak of the input.
    Excluded,
    /// A limit was reached in the requires.
    Undecided,
    /// The requires hold, but a limit was reached.
    Unfinished,
    Held,
    Broken(String),
}

#[derive(Default)]
pub struct InputTally {
    pub held: usize,
    pub unfinished: usize,
}

impl ClaimContext<'_> {
    pub fn try_input(&self, inputs: &Noun) -> InputResult {
        let deadline = self.workspace.clock.now() + self.workspace.timeout;
        self.afresh(|context| ClaimContext { deadline, ..context }.run_input(inputs))
    }

    fn run_input(&self, inputs: &Noun) -> InputResult {
        let (terms, claim) = (self.terms, self.claim);
        let constant = terms.constant(inputs.clone());
        match self.admits(constant) {
            Ok(YES) => {}
            Ok(NO) => return InputResult::Excluded,
            _ => return InputResult::Undecided,
        }
        let given = || match self.show(&claim.input_type, inputs) {
            nothing if nothing == "~" => String::new(),
            inputs => format!("for {inputs}, "),
        };
        let product =
            match self.interpreter().machine().slam(&claim.gate, inputs.clone(), &self.workspace.budget(self.fuel)) {
                Ok(product) => product,
                Err(Failure::Crash(_)) => return InputResult::Broken(format!("{}the program crashes", given())),
                Err(_) => return InputResult::Unfinished,
            };
        let mut trial = InputResult::Held;
        for clause in &claim.ensures {
            let fault = match self.evaluate(clause, terms.cell(terms.constant(product.clone()), self.scope(constant))) {
                Ok((YES, answer)) if terms.is_loobean(answer, true) == YES => continue,
                Ok((YES, answer)) if terms.is_loobean(answer, true) == NO => "is false",
                Ok((NO, _)) => "crashes",
                _ => {
                    trial = InputResult::Unfinished;
                    continue;
                }
            };
            let product = self.show(&claim.product_type, &product);
            return InputResult::Broken(format!("{}the product is {product} and {} {fault}", given(), clause.text));
        }
        trial
    }

    pub fn show(&self, value_type: &Type, value: &Noun) -> String {
        let print = |value_type| self.interpreter().print_value(&Vase { value_type, value: value.clone() });
        let bytes = print(value_type.clone()).or_else(|_| print(Type::any())).unwrap_or_else(|_| b"...".into());
        abridged(&String::from_utf8_lossy(&bytes), 2000).into_owned()
    }

    /// Tries generated inputs, small ones first. The error is a counterexample.
    pub fn test(&self, count: usize) -> Result<InputTally, String> {
        let (mut tally, mut slow, brief) = (InputTally::default(), 0, ClaimContext { fuel: TESTING_FUEL, ..*self });
        let mut inputs = InputGenerator::new(self.workspace, self.preamble, self.claim);
        for _ in 0..count {
            if slow >= 4 * MAX_SLOW_INPUTS || self.is_late() {
                break;
            }
            inputs.are_small = slow >= MAX_SLOW_INPUTS;
            match inputs.draw().map_or(InputResult::Excluded, |input| brief.try_input(&input)) {
                InputResult::Excluded => {}
                InputResult::Undecided => slow += 1,
                InputResult::Unfinished => (tally.unfinished, slow) = (tally.unfinished + 1, slow + 1),
                InputResult::Held => tally.held += 1,
                InputResult::Broken(counterexample) => return Err(counterexample),
            }
        }
        Ok(tally)
    }
}

/// Different nouns, most of them of the type of a claim's inputs. They are the same from one run to the next.
pub struct InputGenerator<'a> {
    workspace: &'a Workspace,
    preamble: &'a Preamble,
    claim: &'a Claim,
    /// The atoms written in the claim and their neighbours, where faults gather.
    landmarks: Vec<Atom>,
    random: fastrand::Rng,
    drawn: HashSet<Noun>,
    round: u64,
    are_small: bool,
}

impl<'a> InputGenerator<'a> {
    pub fn new(workspace: &'a Workspace, preamble: &'a Preamble, claim: &'a Claim) -> InputGenerator<'a> {
        let statement = &claim.statement;
        let parts = statement.requires.iter().chain(&statement.ensures).chain([&statement.program]);
        let literals = parts.flat_map(tree::nodes_of).filter_map(tree::as_hoon).filter_map(|hoon| match hoon.kind() {
            HoonKind::Literal(_, value) => value.as_atom().cloned(),
            _ => None,
        });
        let with_neighbours =
            |atom: Atom| [atom.increment(), Atom::from(&*atom.to_big() - u8::from(!atom.is_zero())), atom];
        let landmarks = literals.flat_map(with_neighbours).collect();
        let (random, drawn) = (fastrand::Rng::with_seed(0), HashSet::new());
        InputGenerator { workspace, preamble, claim, landmarks, random, drawn, round: 0, are_small: false }
    }

    /// Nothing if this draw gave no new member of the type.
    pub fn draw(&mut self) -> Option<Noun> {
        self.round += 1;
        let bytes: Vec<_> = (0..(2 * self.round - 2).min(200)).map(|_| self.random.u8(..)).collect();
        let (workspace, wanted) = (self.workspace, &self.claim.input_type);
        let member =
            workspace.engine.interpreter.with_compiler(|it| Ok(member_of(wanted, it, &mut Choices::new(&bytes))));
        let member = member.ok().flatten()?;
        let input = workspace.within(self.preamble, self.claim, workspace.timeout, |context| {
            let fits =
                |noun: &Noun| matches!(context.types().fits(wanted, context.terms.constant(noun.clone())), Ok(YES));
            // Each atom in turn is drawn again, where the type allows another.
            let mut input = member;
            for axis in atom_axes(&input) {
                let other = self.atom().and_then(|atom| input.clone().edit(&axis, atom.into()));
                input = other.filter(fits).unwrap_or(input);
            }
            input
        });
        self.drawn.insert(input.clone()).then_some(input)
    }

    fn atom(&mut self) -> Option<Atom> {
        match self.random.u8(..8) {
            0 if self.round > 24 && !self.are_small => None,
            1 | 2 if self.round > 12 && !self.landmarks.is_empty() => self.random.choice(&self.landmarks).cloned(),
            _ => Some(Atom::from(self.random.u64(..=(self.round / 3).min(if self.are_small { 6 } else { 40 })))),
        }
    }
}

fn atom_axes(noun: &Noun) -> Vec<Atom> {
    let (mut axes, mut pending) = (Vec::new(), vec![(noun, Atom::ONE)]);
    while let Some((part, axis)) = pending.pop() {
        match part.as_cell() {
            Some((head, tail)) => pending.extend([(head, child(&axis, Side::Head)), (tail, child(&axis, Side::Tail))]),
            None => axes.push(axis),
        }
    }
    axes
}
