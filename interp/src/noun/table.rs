//! A hash table keyed by nouns, which stays fast however many of them have one mug.
//!
//! Keys are filed by their mugs, which cells keep and so cost nothing. Those that crowd one place are filed again by
//! their fingerprints.

use std::hash::{Hash, Hasher};

use hashbrown::HashTable;
use rustc_hash::{FxHashSet, FxHasher};

use super::Noun;
use super::fingerprint::fingerprint;

/// Two keys meet by chance in any large table, and a first fingerprint reads the whole of a key.
const MOST_KEYS_PER_HASH: usize = 2;

/// A map whose keys are `N` nouns.
pub(crate) struct NounTable<const N: usize, Value> {
    entries: HashTable<TableEntry<N, Value>>,
    /// The quick hashes whose keys are filed by their sure ones.
    crowded: FxHashSet<u64>,
}

struct TableEntry<const N: usize, Value> {
    hash: u64,
    key: [Noun; N],
    value: Value,
}

impl<const N: usize, Value> TableEntry<N, Value> {
    #[inline]
    fn is_for(&self, hash: u64, key: [&Noun; N]) -> bool {
        self.hash == hash && self.key.iter().zip(key).all(|(own, other)| own == other)
    }
}

impl<const N: usize, Value> Default for NounTable<N, Value> {
    fn default() -> Self {
        NounTable { entries: HashTable::new(), crowded: FxHashSet::default() }
    }
}

impl<const N: usize, Value> NounTable<N, Value> {
    pub(crate) fn len(&self) -> usize {
        self.entries.len()
    }

    #[inline]
    pub(crate) fn get(&self, key: [&Noun; N]) -> Option<&Value> {
        let hash = self.hash_of(key);
        Some(&self.entries.find(hash, |entry| entry.is_for(hash, key))?.value)
    }

    pub(crate) fn remove(&mut self, key: [&Noun; N]) -> Option<Value> {
        let hash = self.hash_of(key);
        Some(self.entries.find_entry(hash, |entry| entry.is_for(hash, key)).ok()?.remove().0.value)
    }

    /// The value for a key, which is `value` unless the key already had one.
    pub(crate) fn get_or_insert(&mut self, key: [&Noun; N], value: Value) -> &Value {
        let mut hash = self.hash_of(key);
        if self.entries.iter_hash(hash).filter(|entry| entry.hash == hash).count() >= MOST_KEYS_PER_HASH {
            self.disperse(quick_hash(key));
            hash = sure_hash(key);
        }
        let entry = self.entries.entry(hash, |entry| entry.is_for(hash, key), |entry| entry.hash);
        &entry.or_insert_with(|| TableEntry { hash, key: key.map(Noun::clone), value }).into_mut().value
    }

    #[inline]
    fn hash_of(&self, key: [&Noun; N]) -> u64 {
        let hash = quick_hash(key);
        if self.crowded.contains(&hash) { sure_hash(key) } else { hash }
    }

    #[cold]
    fn disperse(&mut self, crowded: u64) {
        self.crowded.insert(crowded);
        let mut crowd = Vec::new();
        while let Ok(found) = self.entries.find_entry(crowded, |entry| entry.hash == crowded) {
            crowd.push(found.remove().0);
        }
        for entry in crowd {
            let hash = sure_hash(entry.key.each_ref());
            self.entries.insert_unique(hash, TableEntry { hash, ..entry }, |entry| entry.hash);
        }
    }
}

#[inline]
fn quick_hash<const N: usize>(key: [&Noun; N]) -> u64 {
    let mut hasher = FxHasher::default();
    key.iter().for_each(|noun| noun.hash(&mut hasher));
    hasher.finish()
}

#[cold]
fn sure_hash<const N: usize>(key: [&Noun; N]) -> u64 {
    let mut hasher = FxHasher::default();
    key.iter().for_each(|noun| hasher.write_u64(fingerprint(noun)));
    hasher.finish()
}
