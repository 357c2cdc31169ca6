//! Interning: equal values share one allocation, so comparing and hashing them costs one pointer.
//!
//! Each thread has one pool for all kinds of value, which is swept of the unused ones each time it has at least
//! doubled. So dropping never recurses.
//!
//! Most values are built on a part that was made just before, and that few others are ever built on. Such a value is
//! found through a short chain of that part's *holders*, in memory that is already at hand. Only the holders of a
//! crowded part, and values with no part, need the pool's hash table.

#[allow(unsafe_code)]
mod node;

use std::cell::{Cell, OnceCell};
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::Deref;

pub(crate) use node::AnyInterned;
pub use node::{Anchor, Interned, leak_at_end};

use crate::noun::Noun;

/// A typical value with its anchor, its places in the pool and the lists that it owns.
pub(crate) const BYTES_PER_VALUE: usize = 160;

/// A value that can be interned. Comparing or hashing one must not intern another.
pub trait Intern: Hash + Eq + Sized + 'static {
    /// The interned part to find this value through. Equal values must choose alike, and the newest part is the best
    /// choice. Having one only makes interning faster.
    fn newest_part(&self) -> Option<&Anchor> {
        None
    }
}

/// An estimate of the memory held by this thread's interned values.
pub(crate) fn live_bytes() -> usize {
    node::pool_size() * BYTES_PER_VALUE
}

impl<T> Interned<T> {
    /// Where the value's noun is kept once it has been made.
    #[inline]
    pub(crate) fn noun_slot(&self) -> &OnceCell<Noun> {
        &self.anchor().noun
    }

    /// Where the mug of that noun is kept. It is zero until then, since no mug is.
    #[inline]
    pub(crate) fn mug_slot(&self) -> &Cell<u32> {
        &self.anchor().mug
    }
}

impl<T: Intern> From<T> for Interned<T> {
    #[inline]
    fn from(value: T) -> Interned<T> {
        Interned::new(value)
    }
}

impl<T> Deref for Interned<T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        self.kind()
    }
}

impl<T> PartialEq for Interned<T> {
    #[inline]
    fn eq(&self, other: &Interned<T>) -> bool {
        self.as_any() == other.as_any()
    }
}

impl<T> Eq for Interned<T> {}

impl<T> Hash for Interned<T> {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.as_any().hash(state);
    }
}

impl<T: fmt::Debug> fmt::Debug for Interned<T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.kind().fmt(formatter)
    }
}

/// A cache by interned value that needs no hashing, since each value knows its own row. A value knows only one row, so
/// putting it in another table makes this one forget it.
pub(crate) struct SideTable<T, Answer>(Vec<(Interned<T>, Answer)>);

impl<T, Answer> SideTable<T, Answer> {
    #[inline]
    pub(crate) fn get(&self, key: &Interned<T>) -> Option<&Answer> {
        self.0.get(key.anchor().row.get() as usize).filter(|(owner, _)| owner == key).map(|(_, answer)| answer)
    }

    pub(crate) fn insert(&mut self, key: &Interned<T>, answer: Answer) {
        key.anchor().row.set(self.0.len() as u32);
        self.0.push((key.clone(), answer));
    }

    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }
}

impl<T, Answer> Default for SideTable<T, Answer> {
    fn default() -> Self {
        SideTable(Vec::new())
    }
}

#[cfg(test)]
mod tests {
    use super::node::{LONGEST_CHAIN, SMALLEST_SWEEP};
    use super::*;

    #[derive(PartialEq, Eq, Hash)]
    struct Chain(usize, Option<Interned<Chain>>);

    impl Intern for Chain {
        fn newest_part(&self) -> Option<&Anchor> {
            self.1.as_ref().map(Interned::anchor)
        }
    }

    fn chain(start: usize, length: usize) -> Option<Interned<Chain>> {
        (start..start + length).fold(None, |rest, index| Some(Chain(index, rest).into()))
    }

    #[test]
    fn values_in_use_survive_sweeps_and_the_rest_are_freed() {
        let kept = chain(0, 10);
        for round in 1..12 {
            chain(round, SMALLEST_SWEEP / 2);
        }
        assert!(kept == chain(0, 10));
        assert!(kept != chain(1, 10));
        assert!(live_bytes() <= 4 * SMALLEST_SWEEP * BYTES_PER_VALUE);
    }

    #[test]
    fn a_value_is_found_again_however_many_holders_its_part_has_had() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut held = vec![Interned::new(Chain(0, None))];
        for round in 0..20_000 {
            let part = held[random.usize(..held.len())].clone();
            held.push(Chain(random.usize(..2 * LONGEST_CHAIN), Some(part)).into());
            if held.len() > 200 {
                held.swap_remove(random.usize(..held.len()));
            }
            if round % 100 == 0 {
                node::sweep();
                assert!(held.iter().all(|value| *value == Chain(value.kind().0, value.1.clone()).into()));
            }
        }
    }

    #[test]
    fn holders_of_different_kinds_are_never_taken_for_each_other() {
        #[derive(PartialEq, Eq, Hash)]
        struct Other(usize, Option<Interned<Chain>>);

        impl Intern for Other {
            fn newest_part(&self) -> Option<&Anchor> {
                self.1.as_ref().map(Interned::anchor)
            }
        }

        let part = chain(0, 1);
        for index in 0..2 * LONGEST_CHAIN {
            let (one, other) = (Interned::new(Chain(index, part.clone())), Interned::new(Other(index, part.clone())));
            assert!(one.as_any() != other.as_any() && one.as_any().downcast::<Other>().is_none());
            assert!(other == Other(index, part.clone()).into() && one == Chain(index, part.clone()).into());
        }
    }

    #[test]
    fn two_side_tables_never_give_each_others_answers() {
        let [first, second] = [1, 2].map(|index| Interned::new(Chain(index, None)));
        let (mut one, mut other) = (SideTable::default(), SideTable::default());
        one.insert(&first, "one");
        other.insert(&second, "other");
        assert_eq!([one.get(&first), one.get(&second), other.get(&first)], [Some(&"one"), None, None]);
    }
}
