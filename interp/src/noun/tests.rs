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

/// The inverse of multiplying by an odd number, modulo 2^32.
fn undo_product(product: u32, factor: u32) -> u32 {
    product.wrapping_mul((0..5).fold(factor, |it, _| it.wrapping_mul(2u32.wrapping_sub(factor.wrapping_mul(it)))))
}

/// The block that takes MurmurHash3 from one state to another.
fn block_between(before: u32, after: u32) -> u32 {
    let scrambled = undo_product(after.wrapping_sub(0xe654_6b64), 5).rotate_right(13) ^ before;
    undo_product(undo_product(scrambled, 0x1b87_3593).rotate_right(15), 0xcc9e_2d51)
}

/// Different atoms of so many words that all have one mug. They differ only in their last word but one.
pub(crate) fn atoms_with_one_mug(words: usize) -> impl Iterator<Item = Noun> {
    let start = (0..2 * (words - 2)).fold(0xcafe_babe, |state, _| mug::absorb(state, 0));
    (0..).map(move |low: u32| {
        let high = block_between(mug::absorb(start, low), 0);
        Atom::from_words(&[vec![0; words - 2], vec![u64::from(low) | u64::from(high) << 32, 1]].concat()).into()
    })
}

/// A list of one item, all of whose tails have one mug: far worse than the cycles that any such list falls into.
pub(crate) fn list_with_one_mug(length: usize) -> Noun {
    let list = Noun::list(vec![Noun::small(3_442_223_192); length]);
    assert_eq!(list.mug(), Noun::ZERO.mug());
    list
}

pub(crate) fn tails(list: &Noun) -> impl Iterator<Item = &Noun> {
    std::iter::successors(Some(list), |list| list.tail())
}

#[track_caller]
fn within_effort<T>(most: usize, work: impl FnOnce() -> T) -> T {
    let before = effort();
    let product = work();
    assert!(effort() - before <= most as u64, "{} steps", effort() - before);
    product
}

#[test]
fn a_big_atom_has_the_mug_of_its_bytes() {
    for length in 8..40 {
        let bytes: Vec<u8> = (1..=length).map(|byte| byte | 0x80).collect();
        let hash = murmur3(0xcafe_babe, &bytes);
        assert_eq!(Atom::from_bytes(&bytes).mug(), (hash >> 31) ^ (hash & 0x7fff_ffff));
    }
}

#[test]
fn jam_compares_no_cells_whatever_their_mugs() {
    for list in [Noun::list(vec![Noun::ZERO; 300_000]), list_with_one_mug(100_000)] {
        let bytes = within_effort(0, || jam(&list));
        assert!(cue(&bytes).unwrap() == list);
    }
}

#[test]
fn atoms_with_one_mug_do_not_meet_in_tables() {
    for words in [2, 40, 300] {
        let atoms: Vec<_> = atoms_with_one_mug(words).take(3000).collect();
        assert!(atoms.iter().all(|atom| atom.mug() == atoms[0].mug()));
        let list = Noun::list(atoms.clone());
        within_effort(3000 * (50 + 3 * words), || {
            assert_eq!(atoms.iter().collect::<rustc_hash::FxHashSet<_>>().len(), 3000);
            assert!(cue(&jam(&list)).unwrap() == list);
        });
    }
}

#[test]
fn tails_with_one_mug_are_told_apart_without_walking_them() {
    let (list, copy) = (list_with_one_mug(20_000), list_with_one_mug(20_000));
    within_effort(20_000 * 500, || {
        assert!(tails(&list).zip(tails(&copy).skip(1)).all(|(longer, shorter)| longer != shorter));
        assert!(tails(&list).zip(tails(&copy)).all(|(left, right)| left == right));
    });
}

#[test]
fn the_tails_of_equal_lists_are_not_each_walked_to_the_end() {
    let [left, right] = [(); 2].map(|()| Noun::list((0..20_000).map(Noun::from)));
    within_effort(20_000 * 200, || assert!(tails(&left).zip(tails(&right)).all(|(left, right)| left == right)));
}

#[test]
fn a_table_stays_linear_when_its_keys_have_one_mug() {
    let before = live_bytes();
    let (list, copy) = (list_with_one_mug(20_000), list_with_one_mug(20_000));
    let mut table = NounTable::<1, usize>::default();
    within_effort(20_000 * 1000, || {
        for (index, tail) in tails(&list).enumerate() {
            assert_eq!(table.get([tail]), None);
            assert_eq!(*table.get_or_insert([tail], index), index);
        }
        for (index, tail) in tails(&copy).enumerate() {
            assert_eq!(*table.get_or_insert([tail], 0), index);
            assert_eq!(table.remove([tail]), Some(index));
        }
    });
    assert_eq!(table.len(), 0);
    drop((list, copy, table));
    assert_eq!(live_bytes(), before);
}

#[test]
fn nouns_that_differ_at_the_last_leaf_are_ordered_in_one_pass() {
    let leaves: Vec<_> = atoms_with_one_mug(2).take(2).collect();
    let shapes: [fn(&Noun) -> Noun; 3] = [
        |leaf| (0..20_000).fold(leaf.clone(), |head, _| cell![head, 0]),
        |leaf| (0..20_000).fold(leaf.clone(), |tail, _| cell![0, tail]),
        |leaf| (0..200).fold(leaf.clone(), |tail, times| cell![doubled(times), tail]),
    ];
    for shape in shapes {
        let (left, right) = (shape(&leaves[0]), shape(&leaves[1]));
        assert_eq!(left.mug(), right.mug());
        for order in [depth_order, alphabetical_order, key_order, priority_order] {
            assert_eq!(within_effort(20_000 * 20, || order(&left, &right)), order(&leaves[0], &leaves[1]));
        }
        within_effort(20_000 * 100, || assert!((0..1000).all(|_| left != right)));
    }
}

#[test]
fn the_orders_agree_with_their_definitions() {
    use std::cmp::Ordering;
    fn defined(left: &Noun, right: &Noun, atoms: fn(&Atom, &Atom) -> Ordering) -> Ordering {
        match (left.view(), right.view()) {
            (View::Atom(left), View::Atom(right)) => atoms(left, right),
            (View::Cell(a, b), View::Cell(c, d)) => defined(a, c, atoms).then_with(|| defined(b, d, atoms)),
            _ => left.is_cell().cmp(&right.is_cell()),
        }
    }
    let mut random = fastrand::Rng::with_seed(3);
    for _ in 0..3000 {
        let (prefix, ending) = (random.usize(..100), random.u64(..));
        let [left, right] = [ending, ending + random.u64(..2)].map(|seed| {
            let last = random_noun(&mut fastrand::Rng::with_seed(seed), 6);
            Noun::list_onto((0..prefix).map(|size| doubled(size % 4)), last)
        });
        assert_eq!(depth_order(&left, &right), defined(&left, &right, Atom::cmp));
        assert_eq!(alphabetical_order(&left, &right), defined(&left, &right, |a, b| a.to_bytes().cmp(&b.to_bytes())));
        assert_eq!(left == right, defined(&left, &right, Atom::cmp).is_eq());
    }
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
fn names_are_spelled_out_within_the_bound_on_the_plain_text() {
    let noun = cell!["dtls", cell!["a", "a-very-long-name-1"], "Not", "not a name at all", u64::MAX >> 1, 10, 9];
    let (plain, spelled) = (noun.to_plain_text(usize::MAX).unwrap(), Atom::from("not a name at all"));
    let expected = format!("[%dtls [97 %a-very-long-name-1] 7630670 {spelled} 9223372036854775807 10 9]");
    assert_eq!(noun.to_text_with_names(plain.len()), Some(expected));
    assert_eq!([noun.to_text_with_names(plain.len() - 1), noun.to_plain_text(plain.len() - 1)], [None, None]);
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
    assert!(first == same && twins::are_twins(&first, &same));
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
    assert!(live_bytes() - before < 4 * bytes_per_copy);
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
