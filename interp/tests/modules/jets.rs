//! What a comparison with the Hoon cannot reach: numbers too large to count to, and samples too large to finish.

use dashu_int::UBig;

use hoon_interp::cell;
use hoon_interp::limits::{Budget, Limit, Limits};
use hoon_interp::nock::{Context, Failure, JetResult, Machine, Stop};
use hoon_interp::noun::{Atom, Noun};

/// Runs a jet on a gate that has this sample, inside a door that has that one.
fn run(name: &str, sample: Noun, door_sample: Noun) -> JetResult {
    let jet = hoon_interp::jets::standard().find(|jet| jet.name() == name).unwrap();
    let budget = Budget::new(Limits { fuel: 1_000_000, ..Limits::default() });
    jet.run(&Context { machine: &Machine::default(), budget: &budget }, &cell![0, sample, 0, door_sample, 0])
}

#[track_caller]
fn check(name: &str, sample: Noun, expected: JetResult) {
    assert_eq!(run(name, sample.clone(), Noun::ZERO), expected, "{name} {sample:?}");
}

fn power(exponent: usize) -> Noun {
    (UBig::ONE << exponent).into()
}

#[test]
fn arithmetic_is_right_where_atoms_outgrow_a_word() {
    let near = |exponent: u32| [(1u128 << exponent) - 1, 1 << exponent, (1 << exponent) + 1];
    let values: Vec<u128> = [1, 31, 32, 62, 63, 64, 100].into_iter().flat_map(near).collect();
    let noun = |value| Noun::from(Atom::from_u128(value));
    for (&left, &right) in values.iter().flat_map(|left| values.iter().map(move |right| (left, right))) {
        let sample = || cell![noun(left), noun(right)];
        check("add", sample(), Ok(noun(left + right)));
        check("dec", noun(left), Ok(noun(left - 1)));
        check("sub", sample(), left.checked_sub(right).map(noun).ok_or(Stop::mean("subtract-underflow")));
        check("dvr", sample(), Ok(cell![noun(left / right), noun(left % right)]));
        check("lth", sample(), Ok(Noun::loobean(left < right)));
        if let Some(product) = left.checked_mul(right) {
            check("mul", sample(), Ok(noun(product)));
        }
    }
}

#[test]
fn arithmetic_on_words_is_its_jets() {
    let words = [0, 1, 2, 7, 1 << 31, 1 << 32, (1 << 62) + 5, (1 << 63) - 1];
    let operations = hoon_interp::jets::standard().filter_map(|jet| Some((jet.name(), jet.on_words()?)));
    for (name, operation) in operations {
        for (left, right) in words.into_iter().flat_map(|left| words.map(|right| (left, right))) {
            let sample = if name == "dec" { left.into() } else { cell![left, right] };
            let by_jet = run(name, sample, Noun::ZERO).ok().and_then(|product| product.as_u64());
            assert_eq!(operation(left, right), by_jet, "{name} {left} {right}");
        }
    }
}

#[test]
fn a_huge_offset_is_past_the_end() {
    for huge in [power(40), power(63), power(64), power(200)] {
        check("rsh", cell![cell![3, &huge], power(100)], Ok(Noun::ZERO));
        check("end", cell![&huge, power(100)], Ok(power(100)));
        check("cut", cell![0, cell![&huge, &huge], power(100)], Ok(Noun::ZERO));
        check("lsh", cell![&huge, 0], Ok(Noun::ZERO));
        check("met", cell![&huge, power(100)], Ok(1.into()));
        check("can", cell![0, cell![&huge, 5], cell![&huge, 0], 0], Ok(5.into()));
        check("sew", cell![0, cell![&huge, &huge, 0], 5], Ok(5.into()));
        check("pow", cell![1, &huge], Ok(1.into()));
        check("scag", cell![&huge, 7, 0], Ok(cell![7, 0]));
    }
}

#[test]
fn a_huge_product_is_refused_before_it_is_made() {
    for huge in [power(40), power(63), power(200)] {
        for (name, sample) in [
            ("bex", huge.clone()),
            ("lsh", cell![cell![0, &huge], 1]),
            ("pow", cell![3, &huge]),
            ("pow", cell![2, &huge]),
            ("fil", cell![3, &huge, 1]),
            ("rev", cell![3, &huge, 1]),
            ("cat", cell![&huge, 1, 1]),
            ("can", cell![0, cell![&huge, 0], cell![1, 1], 0]),
            ("sew", cell![0, cell![&huge, 1, 1], 0]),
            ("shay", cell![&huge, 1]),
            ("muk", cell![0, &huge, 1]),
            ("og/raw", huge.clone()),
        ] {
            check(name, sample, Err(Limit::AtomSize.into()));
        }
        check("reap", cell![&huge, 1], Err(Limit::Memory.into()));
    }
    check("gulf", cell![1, power(40)], Err(Limit::Memory.into()));
}

#[test]
fn a_noun_made_huge_by_sharing_ends_in_a_limit() {
    let tree = (0..100).fold(Noun::ZERO, |below, _| cell![cell![1, 1], &below, &below]);
    let list = Noun::list(vec![Noun::list(vec![Noun::ZERO; 50_000]); 50_000]);
    for (name, sample) in [("in/tap", 0.into()), ("by/key", 0.into()), ("by/dif", tree.clone()), ("zing", list)] {
        assert!(matches!(run(name, sample, tree.clone()), Err(Stop::Fail(Failure::Limit(_)))), "{name}");
    }
}

#[test]
fn a_deep_tree_does_not_overflow_the_stack() {
    let deep = (0..100_000).fold(Noun::ZERO, |below, _| cell![1, &below, &below]);
    assert!(run("in/put", 2.into(), deep.clone()).is_ok());
    assert_eq!(run("in/has", 2.into(), deep), Ok(Noun::loobean(false)));
}

#[test]
fn a_sample_of_the_wrong_shape_is_left_to_the_nock() {
    for (name, sample) in [("add", cell![1, 2, 3]), ("flop", cell![1, 2]), ("zing", cell![5, 0]), ("by/put", 1.into())]
    {
        assert_eq!(run(name, sample, cell![1, 0, 0]), Err(Stop::Punt), "{name}");
    }
}
