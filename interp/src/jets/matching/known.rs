//! The fingerprints of the arms that each jet is known to equal, and the hashes of all arms in the same kernels.

use std::collections::BTreeSet;
use std::fmt;

use crate::nock::Trust;

/// Hashes of an arm's source that ignore comments, positions and the layout of cores.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Fingerprint {
    /// Of the arm, and of the doors around it apart from their other arms.
    pub own: u64,
    /// Of every arm that it may reach.
    pub reach: u64,
}

/// The tables in `known.tsv` and `known_zuse.tsv`: a jet's name and a fingerprint on each line.
#[derive(Default)]
pub struct Known<'a> {
    /// Sorted, and without repeats.
    rows: Vec<(&'a str, Fingerprint)>,
}

impl<'a> Known<'a> {
    pub fn committed() -> Known<'static> {
        Known::read(concat!(include_str!("known.tsv"), include_str!("known_zuse.tsv")))
    }

    pub fn read(table: &'a str) -> Known<'a> {
        let row = |line: &'a str| {
            let mut fields = line.split('\t');
            let name = fields.next()?;
            let mut hash = || u64::from_str_radix(fields.next()?, 16).ok();
            Some((name, Fingerprint { own: hash()?, reach: hash()? }))
        };
        table.lines().filter_map(row).collect()
    }

    /// Nothing for an arm that must have no jet.
    pub(super) fn trust(&self, name: &str, fingerprint: Fingerprint) -> Option<Trust> {
        let start = self.rows.partition_point(|(other, _)| *other < name);
        let mut versions = self.rows[start..].iter().take_while(|(other, _)| *other == name).map(|(_, known)| *known);
        if versions.clone().any(|known| known == fingerprint) {
            return Some(Trust::Full);
        }
        versions.any(|known| known.own == fingerprint.own).then_some(Trust::Probation)
    }
}

impl<'a> FromIterator<(&'a str, Fingerprint)> for Known<'a> {
    fn from_iter<Rows: IntoIterator<Item = (&'a str, Fingerprint)>>(rows: Rows) -> Known<'a> {
        let mut rows: Vec<_> = rows.into_iter().collect();
        rows.sort_unstable();
        rows.dedup();
        Known { rows }
    }
}

impl fmt::Display for Known<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.rows
            .iter()
            .try_for_each(|(name, known)| writeln!(formatter, "{name}\t{:016x}\t{:016x}", known.own, known.reach))
    }
}

/// The table in `known_arms.txt`. It only serves to name an edited arm, so half of each hash is enough.
#[derive(Default)]
pub struct KnownArms(BTreeSet<u32>);

impl KnownArms {
    pub(super) fn committed() -> KnownArms {
        let hashes = include_str!("known_arms.txt").split_whitespace();
        KnownArms(hashes.filter_map(|hash| u32::from_str_radix(hash, 16).ok()).collect())
    }

    pub(super) fn contains(&self, hash: u64) -> bool {
        self.0.contains(&(hash as u32))
    }

    pub fn include(&mut self, others: KnownArms) {
        self.0.extend(others.0);
    }
}

impl FromIterator<u64> for KnownArms {
    fn from_iter<Hashes: IntoIterator<Item = u64>>(hashes: Hashes) -> KnownArms {
        KnownArms(hashes.into_iter().map(|hash| hash as u32).collect())
    }
}

impl fmt::Display for KnownArms {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let hashes: Vec<_> = self.0.iter().map(|hash| format!("{hash:08x}")).collect();
        hashes.chunks(13).try_for_each(|line| writeln!(formatter, "{}", line.join(" ")))
    }
}
