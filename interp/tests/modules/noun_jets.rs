use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use hoon_interp::cell;
use hoon_interp::limits::{Budget, Limit, Limits};
use hoon_interp::nock::{Context, JetResult, Machine};
use hoon_interp::noun::{Atom, Noun};

fn run(name: &str, sample: Noun, budget: &Budget) -> JetResult {
    let jet = hoon_interp::jets::standard().find(|jet| jet.name() == name).unwrap();
    jet.run(&Context { machine: &Machine::default(), budget }, &cell![0, sample, 0, 0, 0])
}

fn fuel(fuel: u64) -> Budget {
    Budget::new(Limits { fuel, ..Limits::default() })
}

#[test]
fn jam_takes_fuel_in_proportion_to_a_long_list_of_one_item() {
    let list = Noun::list(vec![Noun::ZERO; 300_000]);
    let jammed = run("jam", list.clone(), &fuel(300_000 * 20)).unwrap();
    assert_eq!(jammed.as_atom().map(Atom::bit_len), Some(4 * 300_000 + 2));
    assert_eq!(run("jam", list, &fuel(300_000)), Err(Limit::Fuel.into()));
}

#[test]
fn ordering_nouns_with_one_mug_costs_fuel_and_can_be_interrupted() {
    // Each tail of a list of this atom has the mug of `~`.
    let list = Noun::list(vec![Noun::small(3_442_223_192); 20_000]);
    assert_eq!(list.mug(), Noun::ZERO.mug());
    let pair = cell![&list, list.tail().unwrap()];
    let longest =
        Noun::list(std::iter::successors(Some(&list), |list| list.tail()).take(20).cloned().collect::<Vec<_>>());
    for (name, sample) in ["aor", "dor", "gor", "mor"].map(|it| (it, &pair)).into_iter().chain([("in/gas", &longest)]) {
        assert!(run(name, sample.clone(), &Budget::default()).is_ok(), "{name}");
        assert_eq!(run(name, sample.clone(), &fuel(10_000)), Err(Limit::Fuel.into()), "{name}");
        let flag = Arc::new(AtomicBool::new(false));
        let budget = Budget::default().interrupted_by(flag.clone());
        budget.spend(1).unwrap();
        flag.store(true, std::sync::atomic::Ordering::Relaxed);
        assert_eq!(run(name, sample.clone(), &budget), Err(Limit::Interrupted.into()), "{name}");
    }
}
