use super::*;
use crate::cell;

fn noun(text: &str) -> Noun {
    Noun::from_plain_text(text).unwrap()
}

fn random_noun(random: &mut fastrand::Rng, size: usize) -> Noun {
    let mut pool = vec![Noun::ZERO];
    for _ in 0..size {
        let next = if random.u8(..3) == 0 {
            let bytes: Vec<u8> = (0..random.usize(..20)).map(|_| random.u8(..)).collect();
            Atom::from_bytes(&bytes).into()
        } else {
            cell![&pool[random.usize(..pool.len())], &pool[random.usize(..pool.len())]]
        };
        pool.push(next);
    }
    pool.pop().unwrap()
}

fn doubled(times: usize) -> Noun {
    (0..times).fold(Noun::ZERO, |noun, _| cell![&noun, &noun])
}

#[test]
fn mugs_match_those_recorded_from_real_hoon() {
    assert_eq!(Noun::ZERO.mug(), 2_046_756_072);
    assert_eq!(noun("[0 9 999 1000 1001 999999 1000000]").mug(), 2_068_376_798);
    let wide = "[2147483647 2147483648 4294967296 9223372036854775808 18446744073709551615 18446744073709551616]";
    assert_eq!(noun(wide).mug(), 293_588_894);
}

#[test]
fn jam_follows_the_format() {
    assert_eq!(jam(&noun("0")), [2]);
    assert_eq!(jam(&noun("1")), [12]);
    assert_eq!(Atom::from_bytes(&jam(&noun("[1 1]"))), Atom::from(817));
    assert_eq!(Atom::from_bytes(&jam(&noun("[1 2]"))), Atom::from(4657));
}

#[test]
fn jam_and_text_round_trip_and_free_all_they_make() {
    let before = live_bytes();
    let mut random = fastrand::Rng::with_seed(1);
    for size in 0..200 {
        let noun = random_noun(&mut random, size);
        assert_eq!(cue(&jam(&noun)).unwrap(), noun);
        if let Some(text) = noun.to_plain_text(10_000) {
            assert_eq!(Noun::from_plain_text(&text).unwrap(), noun);
        }
    }
    assert_eq!(live_bytes(), before);
}

#[test]
fn cue_refuses_every_truncation() {
    let bytes = jam(&noun("[[1 2] [1 2] 340282366920938463463374607431768211455]"));
    for length in 0..bytes.len() {
        assert!(cue(&bytes[..length]).is_err(), "{length} bytes");
    }
}

#[test]
fn cue_stops_at_a_bound_on_the_nouns_that_it_holds() {
    let only_cells = [0b0101_0101; 100];
    assert_eq!(jam::cue_at_most(&only_cells, 100), Err(CueError::TooLarge(100)));
}

#[test]
fn sharing_costs_nothing() {
    let (left, right) = (doubled(100), doubled(100));
    assert!(left == right);
    assert!(left != doubled(99));
    assert!(cue(&jam(&left)).unwrap() == right);
    assert_eq!(left.to_plain_text(1000), None);
}

#[test]
fn deep_nouns_need_no_native_stack() {
    let before = live_bytes();
    let deep = || (0..300_000).fold(Noun::ZERO, |noun, index| cell![noun, index, index]);
    assert!(deep() == deep());
    assert!(cue(&jam(&deep())).unwrap() == deep());
    assert_eq!(live_bytes(), before);
}

#[test]
fn an_edit_is_invisible_to_other_holders_and_resets_the_mug() {
    let original = noun("[[1 2] 3]");
    let edited = original.clone().edit(&Atom::small(5), noun("9")).unwrap();
    assert_eq!((&original, edited.mug()), (&noun("[[1 2] 3]"), noun("[[1 9] 3]").mug()));
    assert_eq!(edited.edit(&Atom::small(4), noun("8")).unwrap().mug(), noun("[[8 9] 3]").mug());
    assert_eq!(original.edit(&Atom::small(6), Noun::ZERO), None);
}

#[test]
fn an_edit_forgets_that_cells_were_equal() {
    let long = || Noun::list((0..200).map(Noun::from));
    let (left, right) = (long(), long());
    assert_eq!(left, right);
    assert_ne!(left.clone().edit(&Atom::small(2), noun("7")).unwrap(), right);
    assert_ne!(right.edit(&Atom::small(2), noun("7")).unwrap(), left);
}

#[test]
fn long_atoms_are_compared_only_once() {
    let before = live_bytes();
    let long = |last| Noun::from(Atom::from_words(&[vec![1; 1000], vec![last]].concat()));
    let (first, same, other) = (long(1), long(1), long(2));
    assert!(first == same && first.representative().is(&same.representative()));
    assert!(first != other && first.cached_mug().zip(other.cached_mug()).is_some_and(|mugs| mugs.0 != mugs.1));
    drop((first, other));
    assert!(same == long(1));
    drop(same);
    assert_eq!(live_bytes(), before);
}

#[test]
fn comparing_with_fresh_copies_does_not_keep_them_all() {
    let before = live_bytes();
    let long = || Noun::list((0..100).map(Noun::from));
    let kept = long();
    let bytes_per_copy = live_bytes() - before;
    for _ in 0..50 {
        assert!(long() == kept);
    }
    assert!(live_bytes() - before <= 3 * bytes_per_copy);
}

#[test]
fn a_finished_threads_cells_can_be_reused() {
    for _ in 0..3 {
        let length = std::thread::spawn(|| Noun::list((0..10_000).map(Noun::from)).items().count());
        assert_eq!(length.join().unwrap(), 10_000);
    }
}

#[test]
fn cells_stay_distinct_across_pages_and_regions() {
    let count = 1_500_000;
    assert!(Noun::list((0..count).map(Noun::from)).items().map(Noun::as_small).eq((0..count).map(Some)));
}

#[test]
fn axes_join_and_split_at_any_size() {
    let mut random = fastrand::Rng::with_seed(2);
    let sides: Vec<_> = (0..150).map(|_| if random.bool() { axis::Side::Head } else { axis::Side::Tail }).collect();
    let mut whole = sides.iter().fold(Atom::ONE, |outer, side| axis::child(&outer, *side));
    assert_eq!(axis::join(&Atom::ONE, &whole), whole);
    for side in sides {
        let (first, rest) = axis::split(&whole).unwrap();
        assert_eq!(first, side);
        whole = rest;
    }
    assert_eq!(whole, Atom::ONE);
}

#[test]
fn a_treap_keeps_both_orders() {
    let set = treap::set((0..100).chain(0..50).map(Noun::from));
    assert_eq!(treap::items(&set, |item| Some(item)).unwrap().len(), 100);
    let mut trees = vec![&set];
    while let Some([item, left, right]) = trees.pop().and_then(Noun::as_tuple) {
        for child in [left, right].into_iter().filter(|child| child.is_cell()) {
            assert!(priority_order(item, child.head().unwrap()).is_lt());
            trees.push(child);
        }
    }
}
