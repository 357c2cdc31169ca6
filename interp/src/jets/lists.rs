//! Lists. Gates are called on the items in the order that the Hoon calls them, since a gate may print or crash.

use super::Entry;
use super::argument::{items, length, punt, read, read_at};
use crate::cell;
use crate::nock::{Context, JetResult, Stop};
use crate::noun::{Atom, Noun};

pub(super) const JETS: &[Entry] = &[
    pair!("fand", find_all, "(fand (scag a b) c)", [Tiny, Bits, Bits]),
    pair!("find", find_first, "(find (scag a b) c)", [Tiny, Bits, Bits]),
    gate!("flop", reverse, "(flop a)", [List]),
    pair!("gulf", range, "[(gulf a (add b a)) (gulf b c)]", [Atom, Tiny, Tiny]),
    gate!("lent", count, "(lent a)", [List]),
    pair!("levy", search::<false>, "(levy a |=(x=@ (gth (dec x) 2)))", [Atoms]),
    pair!("lien", search::<true>, "(lien a |=(x=@ (lth (dec x) 9)))", [Atoms]),
    pair!("murn", filter_map, "(murn a |=(x=* ?@(x ~ `+.x)))", [List]),
    pair!("oust", remove, "(oust [a b] c)", [Tiny, Tiny, List]),
    pair!("reap", repeat, "(reap a b)", [Count, Noun]),
    gate!("rear", last, "(rear a)", [List]),
    pair!("reel", fold_right, "(reel a |:([x=** y=b] [y x]))", [List, Noun]),
    pair!("roll", fold_left, "(roll a |:([x=** y=b] [y x]))", [List, Noun]),
    pair!("scag", prefix, "(scag a b)", [Tiny, List]),
    pair!("skid", partition, "(skid a |=(x=* .?(x)))", [List]),
    pair!("skim", filter::<true>, "(skim a |=(x=* .?(x)))", [List]),
    pair!("skip", filter::<false>, "(skip a |=(x=* .?(x)))", [List]),
    pair!("slag", suffix, "(slag a b)", [Tiny, List]),
    pair!("snag", index, "(snag a b)", [Tiny, List]),
    gate!("snip", all_but_last, "(snip a)", [List]),
    pair!("sort", sort, "[(sort a aor) (sort a |=([x=* y=*] (lth (mod (mug x y) 5) 2)))]", [List]),
    pair!("spin", map_with_state, "(spin a b |=([x=* y=*] [[x y] x]))", [List, Noun]),
    pair!("spun", map_with_own_state, "(spun a |=([x=* y=*] [[x y] x]))", [List]),
    pair!("turn", map, "(turn a |=(x=@ [x (dec x)]))", [Atoms]),
    pair!("weld", append, "(weld a b)", [List, List]),
    pair!("welp", append, "(welp a b)", [List, Noun]),
    pair!("snap", splice::<1>, "(snap a b c)", [List, Tiny, Noun]),
    pair!("into", splice::<0>, "(into a b c)", [List, Tiny, Noun]),
    gate!("zing", flatten, "(zing a)", [Lists]),
];

/// The first running value of a fold: what the gate has at `+<+`.
pub(super) fn seed(gate: &Noun) -> JetResult {
    read_at::<&Noun>(gate, 13).cloned()
}

/// The items followed by `rest`, built from the front without a buffer.
#[inline]
fn collect(items: impl Iterator<Item = JetResult>, rest: Noun) -> JetResult {
    let mut list = Noun::ZERO;
    let mut end = &mut list;
    for item in items {
        *end = Noun::cell(item?, Noun::ZERO);
        end = end.as_cell_mut().ok_or(Stop::Punt)?.1;
    }
    *end = rest;
    Ok(list)
}

fn copy<'a>(context: &Context, items: impl Iterator<Item = &'a Noun>, rest: Noun) -> JetResult {
    collect(items.map(|item| Ok(context.budget.spend(1).map(|()| item.clone())?)), rest)
}

/// The list without its first `count` items, or `~` if it has fewer.
fn skip<'a>(context: &Context, list: &'a Noun, count: usize) -> JetResult<&'a Noun> {
    let mut items = list.items();
    let skipped = items.by_ref().take(count).count();
    context.budget.spend(skipped as u64)?;
    if skipped < count && !items.rest().is_zero() { punt() } else { Ok(items.rest()) }
}

/// The first `count` items, followed by `rest`.
fn take(context: &Context, list: &Noun, count: usize, rest: Noun) -> JetResult {
    skip(context, list, count)?;
    copy(context, list.items().take(count), rest)
}

/// The first `most` places where one list occurs in another. The empty list occurs nowhere.
fn occurrences(context: &Context, needle: &Noun, haystack: &Noun, most: usize) -> JetResult<Vec<Noun>> {
    let mut found = Vec::new();
    let mut rest = haystack.items();
    for place in 0u64.. {
        let (mut wanted, mut candidates) = (needle.items(), rest.clone());
        let is_match = loop {
            context.budget.spend(1)?;
            match (wanted.next(), candidates.next()) {
                (Some(left), Some(right)) if left != right => break false,
                (Some(_), Some(_)) if wanted.rest().is_zero() => break true,
                (Some(_), Some(_)) => {}
                (None, _) if wanted.rest().is_zero() => return Ok(found),
                (Some(_), None) if candidates.rest().is_zero() => return Ok(found),
                _ => return punt(),
            }
        };
        found.extend(is_match.then(|| Noun::from(place)));
        if found.len() == most {
            break;
        }
        rest.next();
    }
    Ok(found)
}

fn find_all(context: &Context, needle: &Noun, haystack: &Noun) -> JetResult {
    Ok(Noun::list(occurrences(context, needle, haystack, usize::MAX)?))
}

fn find_first(context: &Context, needle: &Noun, haystack: &Noun) -> JetResult {
    Ok(Noun::unit(occurrences(context, needle, haystack, 1)?.pop()))
}

fn reverse(context: &Context, list: &Noun) -> JetResult {
    Ok(items(context.budget, list)?.fold(Noun::ZERO, |rest, item| Noun::cell(item.clone(), rest)))
}

fn count(context: &Context, list: &Noun) -> JetResult {
    Ok(Noun::from(length(context.budget, list)? as u64))
}

/// Gives `WANTED` if the gate does for some item, and its opposite otherwise.
fn search<const WANTED: bool>(context: &Context, list: &Noun, gate: &Noun) -> JetResult {
    let (gate, mut items) = (context.gate(gate), list.items());
    for item in items.by_ref() {
        if read::<bool>(&gate.call(item.clone())?)? == WANTED {
            return Ok(Noun::loobean(WANTED));
        }
    }
    if items.rest().is_zero() { Ok(Noun::loobean(!WANTED)) } else { punt() }
}

pub(super) fn map(context: &Context, list: &Noun, gate: &Noun) -> JetResult {
    let gate = context.gate(gate);
    collect(items(context.budget, list)?.map(|item| Ok(gate.call(item.clone())?)), Noun::ZERO)
}

fn filter_map(context: &Context, list: &Noun, gate: &Noun) -> JetResult {
    let gate = context.gate(gate);
    let kept = |item: &Noun| Ok(read::<Option<&Noun>>(&gate.call(item.clone())?)?.cloned());
    collect(items(context.budget, list)?.filter_map(|item| kept(item).transpose()), Noun::ZERO)
}

fn filter<const WANTED: bool>(context: &Context, list: &Noun, gate: &Noun) -> JetResult {
    let gate = context.gate(gate);
    let kept = |item: &Noun| Ok((read::<bool>(&gate.call(item.clone())?)? == WANTED).then(|| item.clone()));
    collect(items(context.budget, list)?.filter_map(|item| kept(item).transpose()), Noun::ZERO)
}

fn partition(context: &Context, list: &Noun, gate: &Noun) -> JetResult {
    let gate = context.gate(gate);
    let (mut passed, mut failed) = (Noun::ZERO, Noun::ZERO);
    for item in reverse(context, list)?.items() {
        let side = if read(&gate.call(item.clone())?)? { &mut passed } else { &mut failed };
        *side = Noun::cell(item.clone(), std::mem::take(side));
    }
    Ok(Noun::cell(passed, failed))
}

/// A quicksort on the first item. The gate need not be an order, so no other algorithm gives the same answers.
fn sort(context: &Context, list: &Noun, gate: &Noun) -> JetResult {
    let gate = context.gate(gate);
    let mut items: Vec<&Noun> = items(context.budget, list)?.collect();
    let (mut before, mut after) = (Vec::new(), Vec::new());
    let mut unsorted = vec![(0, items.len())];
    while let Some((start, end)) = unsorted.pop() {
        let Some((&pivot, others)) = items[start..end].split_first() else { continue };
        for &item in others.iter().rev() {
            if read(&gate.call_pair(item.clone(), pivot.clone())?)? { &mut before } else { &mut after }.push(item);
        }
        let middle = start + before.len();
        let arranged = before.drain(..).rev().chain([pivot]).chain(after.drain(..).rev());
        items[start..end].iter_mut().zip(arranged).for_each(|(place, item)| *place = item);
        unsorted.extend([(middle + 1, end), (start, middle)]);
    }
    Ok(Noun::list(items.into_iter().cloned()))
}

/// Folds a list from its first item, starting with `state`.
pub(super) fn fold(context: &Context, list: &Noun, state: Noun, gate: &Noun) -> JetResult {
    let gate = context.gate(gate);
    Ok(items(context.budget, list)?.try_fold(state, |state, item| gate.call_pair(item.clone(), state))?)
}

fn fold_left(context: &Context, list: &Noun, gate: &Noun) -> JetResult {
    fold(context, list, seed(gate)?, gate)
}

fn fold_right(context: &Context, list: &Noun, gate: &Noun) -> JetResult {
    fold_left(context, &reverse(context, list)?, gate)
}

fn map_with_state(context: &Context, list: &Noun, (state, gate): (&Noun, &Noun)) -> JetResult {
    let (gate, mut state) = (context.gate(gate), state.clone());
    let mapped = items(context.budget, list)?.map(|item| {
        let product = gate.call_pair(item.clone(), std::mem::take(&mut state))?;
        let [item, next] = read(&product)?;
        state = next.clone();
        Ok(item.clone())
    });
    Ok(Noun::cell(collect(mapped, Noun::ZERO)?, state))
}

fn map_with_own_state(context: &Context, list: &Noun, gate: &Noun) -> JetResult {
    read_at::<&Noun>(&map_with_state(context, list, (&seed(gate)?, gate))?, 2).cloned()
}

fn repeat(context: &Context, count: usize, item: &Noun) -> JetResult {
    context.budget.check_cells(count)?;
    copy(context, std::iter::repeat_n(item, count), Noun::ZERO)
}

fn range(context: &Context, first: &Atom, last: &Atom) -> JetResult {
    let Some((first, last)) = first.as_small().zip(last.as_small()).filter(|(first, last)| first <= last) else {
        return punt();
    };
    context.budget.check_cells((last - first) as usize)?;
    collect((first..=last).map(|number| Ok(context.budget.spend(1).map(|()| number.into())?)), Noun::ZERO)
}

fn last(context: &Context, list: &Noun) -> JetResult {
    items(context.budget, list)?.last().cloned().ok_or(Stop::Punt)
}

fn all_but_last(context: &Context, list: &Noun) -> JetResult {
    copy(context, list.items().take(length(context.budget, list)?.saturating_sub(1)), Noun::ZERO)
}

fn prefix(context: &Context, count: usize, list: &Noun) -> JetResult {
    take(context, list, count, Noun::ZERO)
}

fn suffix(context: &Context, count: usize, list: &Noun) -> JetResult {
    skip(context, list, count).cloned()
}

fn index(context: &Context, place: usize, list: &Noun) -> JetResult {
    skip(context, list, place)?.head().cloned().ok_or(Stop::Punt)
}

fn remove(context: &Context, (start, count): (usize, usize), list: &Noun) -> JetResult {
    take(context, list, start, suffix(context, start.saturating_add(count), list)?)
}

/// Puts an item at an index, in place of `REPLACED` others.
fn splice<const REPLACED: usize>(context: &Context, list: &Noun, (place, item): (usize, &Noun)) -> JetResult {
    take(context, list, place, cell![item, skip(context, list, place.saturating_add(REPLACED))?])
}

fn append(context: &Context, front: &Noun, back: &Noun) -> JetResult {
    take(context, front, usize::MAX, back.clone())
}

fn flatten(context: &Context, lists: &Noun) -> JetResult {
    let lengths = items(context.budget, lists)?.map(|list| length(context.budget, list));
    context.budget.check_cells(lengths.sum::<JetResult<usize>>()?)?;
    copy(context, lists.items().flat_map(Noun::items), Noun::ZERO)
}
