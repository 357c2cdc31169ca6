//! The fast evaluator is held to the plain one.

use std::cell::RefCell;
use std::rc::Rc;

use fastrand::Rng;

use super::formulas::{random_formula, random_noun};
use super::programs::{jets, library, random_program};
use super::{EVALUATORS, fuel, noun};
use crate::cell;
use crate::nock::fast::census;
use crate::nock::{Failure, Machine, Options, VirtualEnd};
use crate::noun::Noun;

/// A machine with each evaluator, what it has printed, and counts of the outcomes that were compared.
struct Rivals {
    machines: [(Machine, Rc<RefCell<Vec<Noun>>>); 2],
    products: usize,
    traces: usize,
}

impl Rivals {
    fn new() -> Rivals {
        let machines = EVALUATORS.map(|evaluator| {
            let (machine, slogs) =
                (Machine::new(Options { evaluator, ..Options::default() }), Rc::<RefCell<Vec<_>>>::default());
            let sink = slogs.clone();
            machine.on_slog(move |clue| sink.borrow_mut().push(clue.clone()));
            (machine, slogs)
        });
        Rivals { machines, products: 0, traces: 0 }
    }

    fn run(&mut self, subject: &Noun, formula: &Noun) {
        let (echo, before) = (&noun("[[[1 0] [1 0] 0 6] 0 0]"), subject.to_plain_text(usize::MAX));
        // Compiling takes fuel too, so the fast one has more.
        let [plain, fast] = [(0, 300_000), (1, 30_000_000)].map(|(index, steps)| {
            let (machine, slogs) = &self.machines[index];
            move || (machine.run_virtual(subject.clone(), formula, Some(echo), &fuel(steps)), slogs.take())
        });
        let expected = plain();
        match &expected.0 {
            Err(Failure::Limit(_)) => return,
            Ok(VirtualEnd::Product(_)) => self.products += 1,
            Ok(VirtualEnd::Crash(trace)) if !trace.frames.is_empty() => self.traces += 1,
            _ => {}
        }
        // The second run finds what the first has left behind.
        for _ in 0..2 {
            assert_eq!(expected, fast(), "{subject} {formula}");
        }
        assert_eq!(subject.to_plain_text(usize::MAX), before, "a shared noun was changed by {formula}");
    }
}

#[test]
fn the_evaluators_agree_on_random_formulas() {
    let (mut rng, mut rivals) = (Rng::with_seed(4), Rivals::new());
    for _ in 0..20_000 {
        let long_tail = Noun::list_onto((0..rng.u64(..2) * 80).map(Noun::from).collect::<Vec<_>>(), Noun::ZERO);
        let subject = cell![random_noun(&mut rng, 4), random_noun(&mut rng, 4), random_noun(&mut rng, 3), long_tail];
        let depth = rng.u32(1..7);
        rivals.run(&subject, &random_formula(&mut rng, depth));
    }
    let Rivals { products, traces, .. } = rivals;
    assert!(products > 4000 && traces > 250, "only {products} products and {traces} traces were compared");
}

#[test]
fn the_evaluators_agree_on_programs_with_loops_gates_and_jets() {
    let (mut rng, mut rivals, library) = (Rng::with_seed(5), Rivals::new(), library());
    rivals.machines.iter().for_each(|(machine, _)| machine.attach_by_name(&library, &jets()));
    for _ in 0..10_000 {
        rivals.run(&library, &random_program(&mut rng));
    }
    let Rivals { products, traces, .. } = rivals;
    assert!(products > 4000 && traces > 200, "only {products} products and {traces} traces were compared");
    let every_way = [
        "a call on constants",
        "a clue made by a crash",
        "a copy shared",
        "a deep edit",
        "a direct jet punts",
        "a false assumption",
        "a jet in place",
        "a jet on samples",
        "a known call",
        "a known tail call",
        "a loop",
        "an unknown arm",
        "an unknown gate",
        "arithmetic",
        "too many versions",
    ];
    assert_eq!(census::ways_taken(), every_way);
}
