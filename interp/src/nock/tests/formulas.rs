//! Random formulas of any shape.

use fastrand::Rng;

use crate::cell;
use crate::noun::{Atom, Noun};

pub(super) fn random_noun(rng: &mut Rng, depth: u32) -> Noun {
    match depth.checked_sub(1) {
        Some(depth) if rng.u8(..8) > 0 => Noun::cell(random_noun(rng, depth), random_noun(rng, depth)),
        _ => rng.u64(..3).into(),
    }
}

fn random_axis(rng: &mut Rng) -> Noun {
    match rng.u8(..60) {
        0 => Noun::ZERO,
        1 => Atom::from_u128((1 << rng.u32(29..70)) - 1).into(),
        2..30 => rng.u64(1..4).into(),
        _ => rng.u64(1..16).into(),
    }
}

/// A formula that is often in one of the shapes that Hoon compiles to, and only sometimes crashes.
pub(super) fn random_formula(rng: &mut Rng, depth: u32) -> Noun {
    let Some(depth) = depth.checked_sub(1) else {
        return if rng.u8(..4) > 0 { cell![0, random_axis(rng)] } else { cell![1, random_noun(rng, 2)] };
    };
    let [first, second, third] = [(); 3].map(|()| {
        let depth = depth.saturating_sub(rng.u32(..3));
        random_formula(rng, depth)
    });
    let loobean = |rng: &mut Rng, formula: &Noun| match rng.u8(..8) {
        0 => formula.clone(),
        1..4 => cell![1, rng.u64(..2)],
        4..6 => cell![3, formula],
        _ => cell![5, formula, 0, random_axis(rng)],
    };
    let tags = ["mean", "spot", "slog", "memo", "fast", "other"];
    match rng.u8(..21) {
        0 | 1 => cell![first, second],
        2 => cell![2, first, 1, second],
        3 => loobean(rng, &first),
        4 => cell![4, loobean(rng, &first)],
        5 => cell![6, loobean(rng, &first), second, third],
        6 => {
            let test = cell![6, loobean(rng, &first), loobean(rng, &second), loobean(rng, &third)];
            cell![6, test, first, second]
        }
        7 => cell![7, first, second],
        8..11 => cell![8, first, second],
        11 => cell![8, cell![1, first], 9, 2, 0, 1],
        12 => {
            let gate = cell![8, cell![1, 0], cell![1, first], 0, 1];
            cell![
                8,
                cell![7, cell![cell![1, gate], 0, 1], 9, 2, 0, 1],
                9,
                2,
                10,
                cell![6, 7, cell![0, 3], second],
                0,
                2
            ]
        }
        13 => cell![9, random_axis(rng), cell![1, first], cell![1, second], third],
        14 => cell![10, cell![random_axis(rng), first], second],
        15 | 16 => [first, second, third]
            .into_iter()
            .fold(cell![0, rng.u64(1..4)], |target, value| cell![10, cell![rng.u64(2..16), value], target]),
        17 if rng.u8(..8) == 0 => cell![11, cell![cell![1, 1], first], second],
        17..20 => cell![11, cell![tags[rng.usize(..tags.len())], first], second],
        _ if rng.bool() => cell![12, first, second],
        _ => random_noun(rng, 3),
    }
}
