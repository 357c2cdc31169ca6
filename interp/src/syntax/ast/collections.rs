//! The containers that the tree uses.

use std::cmp::Ordering;
use std::ops::Deref;

use super::{Arms, Documentation, Hoon};
use crate::intern::{Anchor, Interned};
use crate::noun::{Noun, Term, key_order, treap};
use crate::syntax::noun_form::{Decoder, NounForm, tuple_mug};
use crate::syntax::walk::{Branches, Replace, branching_struct};

/// A list with at least one item (`$lest`).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct NonEmpty<T>(Vec<T>);

impl<T> NonEmpty<T> {
    pub fn new(items: Vec<T>) -> Option<NonEmpty<T>> {
        (!items.is_empty()).then_some(NonEmpty(items))
    }

    pub fn starting_with(first: T, rest: impl IntoIterator<Item = T>) -> NonEmpty<T> {
        NonEmpty(std::iter::once(first).chain(rest).collect())
    }

    pub fn first(&self) -> &T {
        &self.0[0]
    }

    /// The last item, and those before it.
    pub(crate) fn split_last(&self) -> (&T, &[T]) {
        let last = self.0.len() - 1;
        (&self.0[last], &self.0[..last])
    }

    pub fn map<U>(&self, convert: impl FnMut(&T) -> U) -> NonEmpty<U> {
        NonEmpty(self.0.iter().map(convert).collect())
    }
}

impl<T> Deref for NonEmpty<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl<T: NounForm> NounForm for NonEmpty<T> {
    fn to_noun(&self) -> Noun {
        self.0.to_noun()
    }

    fn noun_mug(&self) -> u32 {
        self.0.noun_mug()
    }

    fn decode(noun: &Noun, decoder: &mut Decoder) -> Option<NonEmpty<T>> {
        NonEmpty::new(decoder.read(noun)?)
    }
}

impl<T: Branches> Branches for NonEmpty<T> {
    fn replace_nodes(&mut self, replace: &mut Replace) {
        self.0.replace_nodes(replace);
    }

    fn newest_node(&self) -> Option<&Anchor> {
        self.0.newest_node()
    }
}

/// A `(map term V)`, kept in the left-to-right order of its treap.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct TermMap<V>(Vec<(Term, V)>);

fn name_order(left: &Term, right: &Term) -> Ordering {
    key_order(left.as_noun(), right.as_noun())
}

impl<V> TermMap<V> {
    pub fn single(name: Term, value: V) -> TermMap<V> {
        TermMap(vec![(name, value)])
    }

    pub fn get(&self, name: &Term) -> Option<&V> {
        // Comparing names is much cheaper than ordering them.
        if self.0.len() <= 16 {
            return self.0.iter().find(|entry| entry.0 == *name).map(|entry| &entry.1);
        }
        self.position(name).ok().map(|index| &self.0[index].1)
    }

    /// Adds an entry, and returns the value that it replaces.
    pub fn insert(&mut self, name: Term, value: V) -> Option<V> {
        match self.position(&name) {
            Ok(index) => Some(std::mem::replace(&mut self.0[index].1, value)),
            Err(index) => {
                self.0.insert(index, (name, value));
                None
            }
        }
    }

    pub fn map<U>(&self, mut convert: impl FnMut(&V) -> U) -> TermMap<U> {
        TermMap(self.0.iter().map(|(name, value)| (name.clone(), convert(value))).collect())
    }

    /// The index of each entry, by name.
    pub(crate) fn indices(&self) -> TermMap<usize> {
        TermMap(self.0.iter().map(|(name, _)| name.clone()).zip(0..).collect())
    }

    fn sorted(mut entries: Vec<(Term, V)>) -> TermMap<V> {
        entries.reverse();
        entries.sort_by(|left, right| name_order(&left.0, &right.0));
        entries.dedup_by(|earlier, later| earlier.0 == later.0);
        TermMap(entries)
    }

    /// Builds something in the shape of the treap, from the bottom up.
    pub(crate) fn fold_tree<'a, T>(
        &'a self,
        mut node: impl FnMut(&'a (Term, V), Option<T>, Option<T>) -> T,
    ) -> Option<T> {
        match self.0.as_slice() {
            [only] => Some(node(only, None, None)),
            entries => treap::fold(entries, |entry| entry.0.as_noun(), node),
        }
    }

    fn position(&self, name: &Term) -> Result<usize, usize> {
        self.0.binary_search_by(|entry| name_order(&entry.0, name))
    }
}

impl<V> Default for TermMap<V> {
    fn default() -> TermMap<V> {
        TermMap(Vec::new())
    }
}

impl<V> Deref for TermMap<V> {
    type Target = [(Term, V)];

    fn deref(&self) -> &[(Term, V)] {
        &self.0
    }
}

/// Of two values for one name, the later is kept.
impl<V> FromIterator<(Term, V)> for TermMap<V> {
    fn from_iter<I: IntoIterator<Item = (Term, V)>>(entries: I) -> TermMap<V> {
        TermMap::sorted(entries.into_iter().collect())
    }
}

impl<V: NounForm> NounForm for TermMap<V> {
    fn to_noun(&self) -> Noun {
        let node = |entry: &(Term, V), left: Option<Noun>, right: Option<Noun>| {
            crate::cell![entry.to_noun(), left.unwrap_or_default(), right.unwrap_or_default()]
        };
        self.fold_tree(node).unwrap_or_default()
    }

    fn noun_mug(&self) -> u32 {
        let or_empty = |tree: Option<u32>| tree.unwrap_or(Noun::MUG_OF_ZERO);
        or_empty(self.fold_tree(|entry, left, right| tuple_mug(&[entry.noun_mug(), or_empty(left), or_empty(right)])))
    }

    fn decode(noun: &Noun, decoder: &mut Decoder) -> Option<TermMap<V>> {
        treap::items(noun, Noun::head)?.into_iter().map(|entry| decoder.read(entry)).collect::<Option<_>>().map(TermMap)
    }
}

impl<V: Branches> Branches for TermMap<V> {
    fn replace_nodes(&mut self, replace: &mut Replace) {
        self.0.replace_nodes(replace);
    }

    fn newest_node(&self) -> Option<&Anchor> {
        self.0.newest_node()
    }
}

branching_struct! {
    /// The arms under one `+|` heading (`$tome`).
    Chapter { documentation: Documentation, arms: Arms }
}

/// The source of a core's arms, by chapter. Arms under no heading are in the chapter `$`.
pub type Chapters = Interned<TermMap<Chapter>>;

impl Chapters {
    /// A core with no headings.
    pub fn of_arms(arms: TermMap<Hoon>) -> Chapters {
        TermMap::single(Term::ZERO, Chapter { documentation: None, arms: arms.into() }).into()
    }
}
