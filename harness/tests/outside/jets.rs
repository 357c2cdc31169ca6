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

const SAMPLES: usize = 100;
const FEWEST_SAMPLES: usize = 10;

/// What the jets share with the test.
#[derive(Default)]
struct JetOnTrial {
    name: Cell<&'static str>,
    is_off: Cell<bool>,
    /// How many calls the jet on trial has answered.
    answers: Cell<usize>,
}

/// How many samples the jets of one library get, and how much fuel.
struct Effort {
    samples: fn(&Probe, Choose) -> Vec<Noun>,
    fuel_per_sample: u64,
    /// A jet gets no more samples once its Hoon has used this much.
    fuel_per_jet: u64,
}

/// Checks every jet of `hoon.hoon`, and gives the names of those that the library never calls.
pub fn compare_all(kernel: Option<&Path>) -> Vec<&'static str> {
    let samples: fn(&Probe, Choose) -> _ = match kernel {
        Some(_) => |probe, choose| (0..SAMPLES).map(|_| probe.unruly_sample(choose)).collect(),
        None => |probe, choose| (0..SAMPLES).map(|_| probe.sample(choose)).collect(),
    };
    compare_each(kernel, jets::entries(), &Effort { samples, fuel_per_sample: 3_000_000, fuel_per_jet: 1_000_000 })
}

pub fn compare_zuse(sys: &Path) {
    let effort = Effort { samples: Probe::sweep, fuel_per_sample: 500_000_000, fuel_per_jet: u64::MAX };
    assert_eq!(compare_each(Some(sys), jets::zuse::entries(), &effort), [""; 0], "jets that were never called");
}

fn compare_each(
    kernel: Option<&Path>,
    entries: impl Iterator<Item = &'static Entry>,
    effort: &Effort,
) -> Vec<&'static str> {
    let engine = Setup::new(kernel, Limits::default(), JetMode::On).unwrap().engine();
    let library = engine.subject(Subject::Library).unwrap();
    let (interpreter, trial) = (Interpreter::default(), Rc::new(JetOnTrial::default()));
    let jets: Vec<Jet> = jets::of_kernel().map(|jet| switchable(jet, trial.clone())).collect();
    let machine = interpreter.machine();
    if kernel.is_some() {
        matching::attach(machine, &library.value, library.value_type.noun(), &jets, &Budget::default()).unwrap();
    } else {
        machine.attach_by_name(&library.value, &jets);
    }

    let (mut unused, mut faults) = (Vec::new(), Vec::new());
    for entry in entries {
        trial.name.set(entry.jet.name());
        trial.answers.set(0);
        match compare(entry, &interpreter, &library, &trial, effort) {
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
    effort: &Effort,
) -> Result<(), String> {
    let gate = interpreter.evaluate(library, entry.probe.gate().as_bytes());
    let gate = gate.map_err(|error| format!("the probe cannot be built: {error}"))?.value;
    let mut random = fastrand::Rng::with_seed(136);
    let (mut compared, mut fuel_spent) = (0, 0);
    for sample in (effort.samples)(&entry.probe, &mut |bound| random.u64(..bound)) {
        let [with, without] = [false, true].map(|is_off| {
            let budget = Budget::new(Limits { fuel: effort.fuel_per_sample, ..Limits::default() });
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
        if compared >= FEWEST_SAMPLES && fuel_spent > effort.fuel_per_jet {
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
