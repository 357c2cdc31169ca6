//! Maps and sets: the arms of the doors `+by` and `+in`, which differ only in where an item keeps its key.
//!
//! A tree of the right type need not be sorted or balanced. Each jet takes the same turns as its Hoon, so they agree on
//! those too.

use std::cmp::Ordering;
use std::mem::take;

use super::Entry;
use super::argument::{items, read};
use super::lists::seed;
use crate::cell;
use crate::limits::Budget;
use crate::nock::{Context, InPlace, JetResult, Shortcut, Stop};
use crate::noun::{Noun, depth_order, key_order, priority_order};

/// An arm whose product is the door's own tree, changed.
macro_rules! changing {
    ($name:expr, $change:expr, $($probe:tt)*) => {
        inner!($name, on_a_copy($change), $($probe)*).with(Shortcut::InPlace($change))
    };
}

fn on_a_copy(change: InPlace) -> impl Fn(&Context, &Noun, &Noun) -> JetResult {
    move |context, tree, sample| {
        let mut tree = tree.clone();
        change(context, &mut tree, sample).map(|()| tree)
    }
}

pub(super) const JETS: &[Entry] = &[
    inner!("in/all", search::<Sets, false>, "(~(all in a) |=(x=* !=(x b)))", [Set, Key]),
    inner!("in/any", search::<Sets, true>, "(~(any in a) |=(x=* =(x b)))", [Set, Key]),
    inner!("in/apt", is_valid::<Sets>, "~(apt in a)", [Set]),
    inner!("in/bif", bifurcate::<Sets>, "(~(bif in a) b)", [Set, Key]),
    changing!("in/del", delete::<Sets>, "(~(del in a) b)", [Set, Key]),
    inner!("in/dif", merge(Sets::difference), "(~(dif in a) b)", [Set, Set]),
    inner!("in/gas", put_all::<Sets>, "(~(gas in a) b)", [Set, Keys]),
    inner!("in/has", has::<Sets>, "(~(has in a) b)", [Set, Key]),
    inner!("in/int", merge(Sets::intersection), "(~(int in a) b)", [Set, Set]),
    changing!("in/put", put::<Sets>, "(~(put in a) b)", [Set, Key]),
    inner!("in/rep", fold, "(~(rep in a) |=([x=* y=*] [y x]))", [Set]),
    inner!("in/run", map_set, "(~(run in a) |=(x=* (mod (mug x) 9)))", [Set]),
    inner!("in/tap", to_list, "~(tap in a)", [Set]),
    inner!("in/uni", merge(Sets::union), "(~(uni in a) b)", [Set, Set]),
    parts!("in/wyt", [14], count, "~(wyt in a)", [Set]),
    inner!("by/all", search::<Maps, false>, "(~(all by a) |=(x=* !=(x b)))", [Map, Key]),
    inner!("by/any", search::<Maps, true>, "(~(any by a) |=(x=* =(x b)))", [Map, Key]),
    inner!("by/apt", is_valid::<Maps>, "~(apt by a)", [Map]),
    inner!("by/bif", bifurcate::<Maps>, "(~(bif by a) b)", [Map, Key]),
    changing!("by/del", delete::<Maps>, "(~(del by a) b)", [Map, Key]),
    inner!("by/dif", merge(Maps::difference), "(~(dif by a) b)", [Map, Map]),
    inner!("by/gas", put_all::<Maps>, "(~(gas by a) b)", [Map, Pairs]),
    inner!("by/get", get, "(~(get by a) b)", [Map, Key]),
    inner!("by/has", has::<Maps>, "(~(has by a) b)", [Map, Key]),
    inner!("by/int", merge(Maps::intersection), "(~(int by a) b)", [Map, Map]),
    inner!("by/jab", update, "(~(jab by (~(put by a) b 0)) c |=(x=* [x x]))", [Map, Key, Key]),
    inner!("by/key", keys, "~(key by a)", [Map]),
    changing!("by/put", put::<Maps>, "(~(put by a) b c)", [Map, Key, Noun]),
    inner!("by/rep", fold, "(~(rep by a) |=([x=* y=*] [y x]))", [Map]),
    inner!("by/run", map_values(Maps::value), "(~(run by a) |=(x=* [x x]))", [Map]),
    inner!("by/tap", to_list, "~(tap by a)", [Map]),
    inner!("by/uni", merge(Maps::union), "(~(uni by a) b)", [Map, Map]),
    inner!("by/urn", map_values(Sets::value), "(~(urn by a) |=([x=* y=*] [y x]))", [Map]),
    parts!("by/wyt", [14], count, "~(wyt by a)", [Map]),
];

const FUEL_PER_NODE: u64 = 4;

/// The item and the two subtrees, or nothing for the empty tree. This also pays for the keys compared on the way here.
#[inline(always)]
fn open<'a>(budget: &Budget, tree: &'a Noun) -> JetResult<Option<[&'a Noun; 3]>> {
    budget.pay_for_comparisons(FUEL_PER_NODE)?;
    if tree.is_zero() {
        return Ok(None);
    }
    let parts: [&Noun; 3] = read(tree)?;
    // A large tree is not in the processor's cache. The subtrees can be on their way while the key is hashed.
    parts[1..].iter().copied().for_each(Noun::prefetch);
    Ok(Some(parts))
}

/// The same for a tree that is not empty, to be changed. Only the cells that others can see are copied.
#[inline(always)]
fn open_mut(tree: &mut Noun) -> JetResult<[&mut Noun; 3]> {
    let (item, subtrees) = tree.as_cell_mut().ok_or(Stop::Punt)?;
    let (left, right) = subtrees.as_cell_mut().ok_or(Stop::Punt)?;
    [&*left, &*right].into_iter().for_each(Noun::prefetch);
    Ok([item, left, right])
}

#[inline]
fn subtree(tree: &mut Noun, is_left: bool) -> JetResult<&mut Noun> {
    open_mut(tree).map(|[_, left, right]| if is_left { left } else { right })
}

/// Lifts the root of one subtree above the root of the tree.
fn rotate(tree: &mut Noun, is_left: bool) -> JetResult<()> {
    let mut risen = take(subtree(tree, is_left)?);
    let inner = subtree(&mut risen, !is_left)?;
    *subtree(tree, is_left)? = take(inner);
    *inner = take(tree);
    *tree = risen;
    Ok(())
}

pub(super) struct Sets;
struct Maps;

impl Treaps for Sets {
    fn key(item: &Noun) -> JetResult<&Noun> {
        Ok(item)
    }

    fn value(item: &Noun) -> JetResult<&Noun> {
        Ok(item)
    }
}

impl Treaps for Maps {
    fn key(item: &Noun) -> JetResult<&Noun> {
        read(item).map(|[key, _]: [&Noun; 2]| key)
    }

    fn value(item: &Noun) -> JetResult<&Noun> {
        read(item).map(|[_, value]: [&Noun; 2]| value)
    }
}

pub(super) trait Treaps {
    fn key(item: &Noun) -> JetResult<&Noun>;

    /// What `+all` and `+any` show to their gate.
    fn value(item: &Noun) -> JetResult<&Noun>;

    /// Whether one item belongs above another, or has the same key.
    fn outranks(upper: &Noun, lower: &Noun) -> JetResult<bool> {
        Ok(priority_order(Self::key(upper)?, Self::key(lower)?).is_le())
    }

    fn find<'a>(budget: &Budget, mut tree: &'a Noun, key: &Noun) -> JetResult<Option<&'a Noun>> {
        while let Some([item, left, right]) = open(budget, tree)? {
            match key_order(key, Self::key(item)?) {
                Ordering::Equal => return Ok(Some(item)),
                order => tree = if order.is_lt() { left } else { right },
            }
        }
        Ok(None)
    }

    fn with(budget: &Budget, mut tree: Noun, new: &Noun) -> JetResult {
        Self::insert(budget, &mut tree, new, Self::key(new)?.mug()).map(|_| tree)
    }

    /// Gives the priority of the new root, so that no key is hashed twice. It can only fail on the way down, when
    /// nothing has been changed.
    fn insert(budget: &Budget, tree: &mut Noun, new: &Noun, new_mug: u32) -> JetResult<u32> {
        let priority = |mug: u32| Noun::mug_of_word(mug.into());
        budget.pay_for_comparisons(FUEL_PER_NODE)?;
        if tree.is_zero() {
            *tree = cell![new, 0, 0];
            return Ok(priority(new_mug));
        }
        let [item, left, right] = open_mut(tree)?;
        let (new_key, key) = (Self::key(new)?, Self::key(item)?);
        let mug = key.mug();
        let (order, own) = (new_mug.cmp(&mug).then_with(|| depth_order(new_key, key)), priority(mug));
        if order.is_eq() {
            *item = new.clone();
            return Ok(own);
        }
        let side = if order.is_lt() { left } else { right };
        let other = budget.descend(|| Self::insert(budget, side, new, new_mug))?;
        if own < other || (own == other && Self::outranks(item, read::<[&Noun; 2]>(side)?[0])?) {
            return Ok(own);
        }
        rotate(tree, order.is_lt()).map(|()| other)
    }

    /// Joins two trees, where the keys of the first come before those of the second.
    fn join(budget: &Budget, first: &Noun, second: &Noun) -> JetResult {
        let Some([first_item, first_left, first_right]) = open(budget, first)? else { return Ok(second.clone()) };
        let Some([second_item, second_left, second_right]) = open(budget, second)? else { return Ok(first.clone()) };
        budget.descend(|| {
            Ok(if Self::outranks(first_item, second_item)? {
                cell![first_item, first_left, Self::join(budget, first_right, second)?]
            } else {
                cell![second_item, Self::join(budget, first, second_left)?, second_right]
            })
        })
    }

    /// The subtree whose root has a key, or the empty one where that would be.
    fn place_of<'a>(budget: &Budget, mut tree: &'a mut Noun, key: &Noun) -> JetResult<&'a mut Noun> {
        let mug = key.mug();
        while let Some([item, ..]) = open(budget, tree)? {
            let other = Self::key(item)?;
            match mug.cmp(&other.mug()).then_with(|| depth_order(key, other)) {
                Ordering::Equal => break,
                order => tree = subtree(tree, order.is_lt())?,
            }
        }
        Ok(tree)
    }

    /// The items before a key and those after it.
    fn split(budget: &Budget, tree: &Noun, key: &Noun) -> JetResult<(Noun, Noun)> {
        let Some([item, left, right]) = open(budget, tree)? else { return Ok((Noun::ZERO, Noun::ZERO)) };
        let order = key_order(key, Self::key(item)?);
        if order.is_eq() {
            return Ok((left.clone(), right.clone()));
        }
        let (before, after) = budget.descend(|| Self::split(budget, if order.is_lt() { left } else { right }, key))?;
        Ok(if order.is_lt() { (before, cell![item, after, right]) } else { (cell![item, left, before], after) })
    }

    fn difference(budget: &Budget, tree: &Noun, unwanted: &Noun) -> JetResult {
        let Some([item, left, right]) = open(budget, unwanted)? else { return Ok(tree.clone()) };
        let (before, after) = Self::split(budget, tree, Self::key(item)?)?;
        budget.descend(|| {
            Self::join(budget, &Self::difference(budget, &before, left)?, &Self::difference(budget, &after, right)?)
        })
    }

    /// Where both trees have a key, the item of the second is kept.
    fn union(budget: &Budget, first: &Noun, second: &Noun) -> JetResult {
        let Some([item, left, right]) = open(budget, second)? else { return Ok(first.clone()) };
        let Some([own, own_left, own_right]) = open(budget, first)? else { return Ok(second.clone()) };
        if first.is(second) {
            return Ok(first.clone());
        }
        let union = |first: &Noun, second: &Noun| budget.descend(|| Self::union(budget, first, second));
        let order = key_order(Self::key(item)?, Self::key(own)?);
        if order.is_eq() {
            return Ok(cell![item, union(own_left, left)?, union(own_right, right)?]);
        }
        // The lower root and its outer subtree sink into one side of the higher; its inner subtree is merged after.
        match (Self::outranks(own, item)?, order.is_lt()) {
            (true, true) => union(&cell![own, union(own_left, &cell![item, left, 0])?, own_right], right),
            (true, false) => union(&cell![own, own_left, union(own_right, &cell![item, 0, right])?], left),
            (false, false) => union(own_right, &cell![item, union(&cell![own, own_left, 0], left)?, right]),
            (false, true) => union(own_left, &cell![item, left, union(&cell![own, 0, own_right], right)?]),
        }
    }

    /// The items of the second tree whose keys are in the first.
    fn intersection(budget: &Budget, first: &Noun, second: &Noun) -> JetResult {
        let Some([item, left, right]) = open(budget, second)? else { return Ok(Noun::ZERO) };
        let Some([own, own_left, own_right]) = open(budget, first)? else { return Ok(Noun::ZERO) };
        let common = |first: &Noun, second: &Noun| budget.descend(|| Self::intersection(budget, first, second));
        let order = key_order(Self::key(item)?, Self::key(own)?);
        if order.is_eq() {
            return Ok(cell![item, common(own_left, left)?, common(own_right, right)?]);
        }
        let (outer, inner) = match (Self::outranks(own, item)?, order.is_lt()) {
            (true, true) => (common(own_left, &cell![item, left, 0])?, common(first, right)?),
            (true, false) => (common(own_right, &cell![item, 0, right])?, common(first, left)?),
            (false, false) => (common(&cell![own, own_left, 0], left)?, common(own_right, second)?),
            (false, true) => (common(&cell![own, 0, own_right], right)?, common(own_left, second)?),
        };
        Self::union(budget, &outer, &inner)
    }

    /// Whether a tree is balanced and sorted, with its keys strictly between those given.
    fn is_valid(budget: &Budget, tree: &Noun, above: Option<&Noun>, below: Option<&Noun>) -> JetResult<bool> {
        let Some([item, left, right]) = open(budget, tree)? else { return Ok(true) };
        let key = Self::key(item)?;
        if above.is_some_and(|above| key_order(above, key).is_ge())
            || below.is_some_and(|below| key_order(key, below).is_ge())
        {
            return Ok(false);
        }
        for (child, above, below) in [(left, above, Some(key)), (right, Some(key), below)] {
            let Some([lower, ..]) = open(budget, child)? else { continue };
            if Self::outranks(lower, item)? || !budget.descend(|| Self::is_valid(budget, child, above, below))? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// Shows each item to `visit`, a node before its left and then its right subtree, until that gives a product.
fn find_in_preorder(
    budget: &Budget,
    mut tree: &Noun,
    mut visit: impl FnMut(&Noun) -> JetResult<Option<Noun>>,
) -> JetResult<Option<Noun>> {
    let mut later = Vec::new();
    loop {
        while let Some([item, left, right]) = open(budget, tree)? {
            if let Some(product) = visit(item)? {
                return Ok(Some(product));
            }
            later.push(right);
            tree = left;
        }
        let Some(next) = later.pop() else { return Ok(None) };
        tree = next;
    }
}

fn fold_in_preorder(
    budget: &Budget,
    tree: &Noun,
    start: Noun,
    mut step: impl FnMut(Noun, &Noun) -> JetResult,
) -> JetResult {
    let mut state = start;
    find_in_preorder(budget, tree, |item| {
        state = step(take(&mut state), item)?;
        Ok(None)
    })?;
    Ok(state)
}

fn search<T: Treaps, const WANTED: bool>(context: &Context, tree: &Noun, gate: &Noun) -> JetResult {
    let gate = context.gate(gate);
    let found = find_in_preorder(context.budget, tree, |item| {
        Ok((read::<bool>(&gate.call(T::value(item)?.clone())?)? == WANTED).then_some(Noun::ZERO))
    })?;
    Ok(Noun::loobean(found.is_some() == WANTED))
}

fn is_valid<T: Treaps>(context: &Context, tree: &Noun, (below, above): (Option<&Noun>, Option<&Noun>)) -> JetResult {
    Ok(Noun::loobean(T::is_valid(context.budget, tree, above, below)?))
}

fn bifurcate<T: Treaps>(context: &Context, tree: &Noun, key: &Noun) -> JetResult {
    T::split(context.budget, tree, key).map(|(before, after)| Noun::cell(before, after))
}

fn delete<T: Treaps>(context: &Context, tree: &mut Noun, key: &Noun) -> JetResult<()> {
    let place = T::place_of(context.budget, tree, key)?;
    if let Some([_, left, right]) = open(context.budget, place)? {
        *place = T::join(context.budget, left, right)?;
    }
    Ok(())
}

fn update(context: &Context, tree: &Noun, (key, gate): (&Noun, &Noun)) -> JetResult {
    let mut tree = tree.clone();
    let [item, ..] = open_mut(Maps::place_of(context.budget, &mut tree, key)?)?;
    *item = cell![key, context.slam(gate, Maps::value(item)?.clone())?];
    Ok(tree)
}

fn merge(operation: fn(&Budget, &Noun, &Noun) -> JetResult) -> impl Fn(&Context, &Noun, &Noun) -> JetResult {
    move |context, tree, other| operation(context.budget, tree, other)
}

fn put<T: Treaps>(context: &Context, tree: &mut Noun, item: &Noun) -> JetResult<()> {
    T::insert(context.budget, tree, item, T::key(item)?.mug()).map(drop)
}

/// A later item may make this punt, so it works on a copy, whose cells are its own after the first few items.
fn put_all<T: Treaps>(context: &Context, tree: &Noun, list: &Noun) -> JetResult {
    items(context.budget, list)?.try_fold(tree.clone(), |tree, item| T::with(context.budget, tree, item))
}

fn has<T: Treaps>(context: &Context, tree: &Noun, key: &Noun) -> JetResult {
    Ok(Noun::loobean(T::find(context.budget, tree, key)?.is_some()))
}

fn get(context: &Context, tree: &Noun, key: &Noun) -> JetResult {
    Ok(Noun::unit(Maps::find(context.budget, tree, key)?.map(Maps::value).transpose()?.cloned()))
}

fn fold(context: &Context, tree: &Noun, gate: &Noun) -> JetResult {
    let (start, gate) = (seed(gate)?, context.gate(gate));
    fold_in_preorder(context.budget, tree, start, |state, item| Ok(gate.call_pair(item.clone(), state)?))
}

fn map_set(context: &Context, tree: &Noun, gate: &Noun) -> JetResult {
    let (budget, gate) = (context.budget, context.gate(gate));
    fold_in_preorder(budget, tree, Noun::ZERO, |set, item| Sets::with(budget, set, &gate.call(item.clone())?))
}

fn keys(context: &Context, tree: &Noun, start: &Noun) -> JetResult {
    let budget = context.budget;
    fold_in_preorder(budget, tree, start.clone(), |set, item| Sets::with(budget, set, Maps::key(item)?))
}

/// Replaces each value by what the gate gives for the part of its entry that `argument` picks.
fn map_values(argument: fn(&Noun) -> JetResult<&Noun>) -> impl Fn(&Context, &Noun, &Noun) -> JetResult {
    fn rebuild(budget: &Budget, tree: &Noun, new_value: &dyn Fn(&Noun) -> JetResult) -> JetResult {
        let Some([item, left, right]) = open(budget, tree)? else { return Ok(Noun::ZERO) };
        let entry = cell![Maps::key(item)?, new_value(item)?];
        budget.descend(|| Ok(cell![entry, rebuild(budget, left, new_value)?, rebuild(budget, right, new_value)?]))
    }
    move |context, tree, gate| {
        let gate = context.gate(gate);
        rebuild(context.budget, tree, &|item| Ok(gate.call(argument(item)?.clone())?))
    }
}

fn to_list(context: &Context, mut tree: &Noun, start: &Noun) -> JetResult {
    let mut list = start.clone();
    let mut ancestors = Vec::new();
    loop {
        while let Some([item, left, right]) = open(context.budget, tree)? {
            ancestors.push((item, right));
            tree = left;
        }
        let Some((item, right)) = ancestors.pop() else { return Ok(list) };
        list = Noun::cell(item.clone(), list);
        tree = right;
    }
}

fn count(context: &Context, tree: &Noun) -> JetResult {
    let mut count = 0u64;
    find_in_preorder(context.budget, tree, |_| {
        count += 1;
        Ok(None)
    })?;
    Ok(count.into())
}
