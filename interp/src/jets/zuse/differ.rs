//! The longest common subsequence, by Hunt and Szymanski's method. Of several as long, it must be the Hoon's.

use rustc_hash::FxHashMap;

use crate::jets::Entry;
use crate::jets::argument::items;
use crate::nock::{Context, JetResult};
use crate::noun::Noun;

pub(super) const JETS: &[Entry] = &[pair!(
    "loss:differ",
    common_subsequence,
    "[(loss:differ a b) (loss:differ (rip [0 2] c) (rip [0 2] d))]",
    [Keys, Keys, Atom, Atom]
)];

const FUEL_PER_ITEM: u64 = 8;

/// The common subsequence of some length that ends earliest in the second list.
struct Subsequence {
    end: usize,
    backwards: Noun,
}

fn common_subsequence(context: &Context, first: &Noun, second: &Noun) -> JetResult {
    let budget = context.budget;
    let mut positions: FxHashMap<&Noun, Vec<usize>> = FxHashMap::default();
    for (position, item) in items(budget, second)?.enumerate() {
        positions.entry(item).or_default().push(position);
        budget.pay_for_comparisons(FUEL_PER_ITEM)?;
    }
    // By length, from one up.
    let mut best: Vec<Subsequence> = Vec::new();
    for item in items(budget, first)? {
        let matches = positions.get(item).map_or(&[][..], Vec::as_slice);
        budget.pay_for_comparisons(FUEL_PER_ITEM * (1 + matches.len() as u64))?;
        let (mut improvements, mut index) = (Vec::new(), 0);
        for &end in matches {
            index = index.max(best.partition_point(|known| known.end <= end));
            if index > best.len() {
                break;
            }
            let shorter = best[..index].last();
            if shorter.is_none_or(|shorter| shorter.end < end) {
                let before = shorter.map_or(Noun::ZERO, |shorter| shorter.backwards.clone());
                improvements.push((index, Subsequence { end, backwards: Noun::cell(item.clone(), before) }));
                index += 1;
            }
        }
        for (index, improved) in improvements {
            match best.get_mut(index) {
                Some(known) => *known = improved,
                None => best.push(improved),
            }
        }
    }
    let backwards = best.pop().map_or(Noun::ZERO, |longest| longest.backwards);
    Ok(backwards.items().fold(Noun::ZERO, |rest, item| Noun::cell(item.clone(), rest)))
}
