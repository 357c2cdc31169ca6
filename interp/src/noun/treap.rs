//! The shape of Hoon's maps and sets: trees of `[item left right]`, sorted by [`key_order`] from left to right and by
//! [`priority_order`] from top to bottom. The keys alone decide the shape.

use super::{Noun, key_order, priority_order};

/// Builds a treap from the bottom up out of items already sorted by [`key_order`], without repeats.
pub fn fold<Item, Tree>(
    sorted: impl IntoIterator<Item = Item>,
    key: impl Fn(&Item) -> &Noun,
    mut node: impl FnMut(Item, Option<Tree>, Option<Tree>) -> Tree,
) -> Option<Tree> {
    // The right spine so far: each item with its finished left subtree.
    let mut spine: Vec<(Item, Option<Tree>)> = Vec::new();
    for item in sorted {
        let mut below = None;
        while let Some((lower, left)) = spine.pop_if(|(last, _)| priority_order(key(&item), key(last)).is_lt()) {
            below = Some(node(lower, left, below));
        }
        spine.push((item, below));
    }
    spine.into_iter().rfold(None, |right, (item, left)| Some(node(item, left, right)))
}

/// The set of these nouns.
pub fn set(items: impl IntoIterator<Item = Noun>) -> Noun {
    set_of(items.into_iter().collect())
}

fn set_of(mut items: Vec<Noun>) -> Noun {
    items.sort_unstable_by(key_order);
    items.dedup();
    fold(items, |item| item, node).unwrap_or_default()
}

/// The map of these keys and values. Of two values for one key, the later is kept.
pub fn map(entries: impl IntoIterator<Item = (Noun, Noun)>) -> Noun {
    map_of(entries.into_iter().collect())
}

fn map_of(mut entries: Vec<(Noun, Noun)>) -> Noun {
    entries.reverse();
    entries.sort_by(|left, right| key_order(&left.0, &right.0));
    entries.dedup_by(|earlier, later| earlier.0 == later.0);
    fold(entries, |entry| &entry.0, |(key, value), left, right| node(Noun::cell(key, value), left, right))
        .unwrap_or_default()
}

fn node(item: Noun, left: Option<Noun>, right: Option<Noun>) -> Noun {
    Noun::cell(item, Noun::cell(left.unwrap_or_default(), right.unwrap_or_default()))
}

/// The items from left to right, the reverse of `+tap`. Gives nothing unless this is a tree whose keys strictly
/// ascend, which also refuses a tree made huge by sharing.
pub fn items(tree: &Noun, key: impl Fn(&Noun) -> Option<&Noun>) -> Option<Vec<&Noun>> {
    items_while(tree, &|earlier, item| {
        key(item).is_some_and(|next| {
            earlier.last().and_then(|last| key(last)).is_none_or(|last| key_order(last, next).is_lt())
        })
    })
}

/// As [`items`], whatever the keys, but only for a tree of modest size, since sharing can make one huge.
pub(crate) fn items_in_any_order(tree: &Noun) -> Option<Vec<&Noun>> {
    const MOST_ITEMS: usize = 1 << 12;
    items_while(tree, &|earlier, _| earlier.len() < MOST_ITEMS)
}

fn items_while<'a>(mut tree: &'a Noun, may_follow: &dyn Fn(&[&Noun], &Noun) -> bool) -> Option<Vec<&'a Noun>> {
    let (mut items, mut ancestors) = (Vec::new(), Vec::new());
    loop {
        while !tree.is_zero() {
            let [item, left, right] = tree.as_tuple()?;
            ancestors.push((item, right));
            tree = left;
        }
        let Some((item, right)) = ancestors.pop() else { return Some(items) };
        if !may_follow(&items, item) {
            return None;
        }
        items.push(item);
        tree = right;
    }
}
