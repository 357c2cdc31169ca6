//! Choosing which checks to run, and running them on several threads.

use std::num::NonZeroUsize;
use std::str::FromStr;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use anyhow::Result;
use hoon_interp::nock::UncheckedJets;

use super::memory;

/// One of several equal parts of a run, for spreading it over machines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shard {
    /// From 1 to `count`.
    number: usize,
    count: usize,
}

impl Shard {
    /// Whether the check at this place in the whole run belongs to the shard.
    pub fn holds(self, index: usize) -> bool {
        index % self.count + 1 == self.number
    }
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Shard, Self::Err> {
        let parse = || {
            let (number, count) = text.split_once('/')?;
            let (number, count) = (number.parse().ok()?, count.parse().ok()?);
            (1..=count).contains(&number).then_some(Shard { number, count })
        };
        parse().ok_or("expected I/N with I from 1 to N, such as 2/4")
    }
}

/// Applies `work` to every item and returns the results in the items' order.
///
/// Each thread makes its own worker with `start`, so a worker may hold an interpreter, which cannot change threads.
/// The unchecked jets that it leaves in its record pass to the caller's.
pub fn run_in_parallel<Item: Sync, Worker, Product: Send>(
    items: &[Item],
    jobs: NonZeroUsize,
    start: impl Fn() -> Result<Worker> + Sync,
    work: impl Fn(&mut Worker, &Item) -> Product + Sync,
) -> Result<Vec<Product>> {
    let next = AtomicUsize::new(0);
    let take_items = || -> Result<Vec<(usize, Product)>> {
        let mut worker = start().inspect_err(|_| next.store(items.len(), Ordering::Relaxed))?;
        let indices = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        Ok(indices.map_while(|index| Some((index, work(&mut worker, items.get(index)?)))).collect())
    };
    let jobs = NonZeroUsize::new(jobs.get().min(items.len())).map_or(0, |jobs| memory::share_among(jobs).get());
    let mut products = Vec::with_capacity(items.len());
    thread::scope(|scope| -> Result<()> {
        let spawn =
            |_| thread::Builder::new().stack_size(8 << 20).spawn_scoped(scope, || UncheckedJets::during(take_items));
        let threads: Result<Vec<_>, _> = (0..jobs).map(spawn).collect();
        for thread in threads? {
            let (taken, unchecked_jets) = thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
            unchecked_jets.note();
            products.extend(taken?);
        }
        Ok(())
    })?;
    products.sort_unstable_by_key(|(index, _)| *index);
    Ok(products.into_iter().map(|(_, product)| product).collect())
}
