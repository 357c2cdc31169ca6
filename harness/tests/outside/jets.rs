//! Each jet against the Hoon that it stands for, on the samples of its probe.
//!
//! The probe is run twice, once with every jet and once with all but the one on trial. The products must be equal, and
//! so must the traces of crashes.

use std::cell::Cell;
use std::path::Path;
use std::rc::Rc;

use hoon_interp::jets::{self, Choose, Entry, Probe, matching};
use hoon_interp::limits::{Budget, Limits};
use hoon_interp::nock::{Failure, Jet, JetMode, Stop};
use hoon_interp::noun::{Atom, Noun};
use hoon_interp::session::{Error, Interpreter, Vase};
use hooncheck::implementation::engine::Setup;
use hooncheck::implementation::protocol::Subject;

const FUEL: u64 = 3_000_000;
/// A jet gets up to this many samples, and fewer once its Hoon has used this much fuel.
const SAMPLES: usize = 100;
const FUEL_PER_JET: u64 = 1_000_000;
const FEWEST_SAMPLES: usize = 10;

/// What the jets share with the test.
#[derive(Default)]
struct JetOnTrial {
    name: Cell<&'static str>,
    is_off: Cell<bool>,
    /// How many calls the jet on trial has answered.
    answers: Cell<usize>,
}

/// Checks every jet, and gives the names of those that the library never calls.
pub fn compare_all(kernel: Option<&Path>) -> Vec<&'static str> {
    let engine = Setup::new(kernel, Limits::default(), JetMode::On).unwrap().engine();
    let library = engine.subject(Subject::Library).unwrap();
    let (interpreter, trial) = (Interpreter::default(), Rc::new(JetOnTrial::default()));
    let jets: Vec<Jet> = jets::standard().map(|jet| switchable(jet, trial.clone())).collect();
    let machine = interpreter.machine();
    if kernel.is_some() {
        matching::attach(machine, &library.value, library.value_type.noun(), &jets, &Budget::default()).unwrap();
    } else {
        machine.attach_by_name(&library.value, &jets);
    }

    let sample = if kernel.is_some() { Probe::unruly_sample } else { Probe::sample };
    let (mut unused, mut faults) = (Vec::new(), Vec::new());
    for entry in jets::entries() {
        trial.name.set(entry.jet.name());
        trial.answers.set(0);
        match compare(entry, &interpreter, &library, &trial, sample) {
            Err(fault) => faults.push(format!("{}: {fault}", entry.jet.name())),
            Ok(()) if trial.answers.get() == 0 => unused.push(entry.jet.name()),
            Ok(()) => {}
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    unused
}

fn switchable(jet: &'static Jet, trial: Rc<JetOnTrial>) -> Jet {
    Jet::stateful(jet.name(), move |context, core| {
        let is_on_trial = trial.name.get() == jet.name();
        if is_on_trial && trial.is_off.get() {
            return Err(Stop::Punt);
        }
        let result = jet.run(context, core);
        trial.answers.set(trial.answers.get() + usize::from(is_on_trial && result != Err(Stop::Punt)));
        result
    })
}

fn compare(
    entry: &Entry,
    interpreter: &Interpreter,
    library: &Vase,
    trial: &JetOnTrial,
    sample: fn(&Probe, Choose) -> Noun,
) -> Result<(), String> {
    let gate = interpreter.evaluate(library, entry.probe.gate().as_bytes());
    let gate = gate.map_err(|error| format!("the probe cannot be built: {error}"))?.value;
    let mut random = fastrand::Rng::with_seed(136);
    let (mut compared, mut fuel_spent) = (0, 0);
    for _ in 0..SAMPLES {
        let sample = sample(&entry.probe, &mut |bound| random.u64(..bound));
        let [with, without] = [false, true].map(|is_off| {
            let budget = Budget::new(Limits { fuel: FUEL, ..Limits::default() });
            trial.is_off.set(is_off);
            let result = interpreter.machine().slam(&gate, sample.clone(), &budget);
            trial.is_off.set(false);
            fuel_spent += budget.fuel_spent();
            result.map_err(|failure| (matches!(failure, Failure::Limit(_)), trace(entry, failure, interpreter)))
        });
        if !matches!(without, Err((true, _))) {
            compared += 1;
            if with != without {
                return Err(format!("on {sample:?} the jet gives {with:?} and the Hoon {without:?}"));
            }
        }
        if compared >= FEWEST_SAMPLES && fuel_spent > FUEL_PER_JET {
            break;
        }
    }
    if compared < FEWEST_SAMPLES { Err(format!("the Hoon finished only {compared} samples")) } else { Ok(()) }
}

fn trace(entry: &Entry, failure: Failure, interpreter: &Interpreter) -> Noun {
    let mut entries = interpreter.print_trace(&Error::from(failure)).unwrap_or_default();
    // The Hoon of `+sub` repeats its message for each step that it counts down; the dojo shows it once.
    if entry.jet.name() == "sub" {
        entries.truncate(1);
    }
    Noun::list(entries.iter().map(|entry| Atom::from_bytes(entry).into()))
}
