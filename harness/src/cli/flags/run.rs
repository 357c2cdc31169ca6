//! The flags that choose which checks run, and how many at once.

use std::num::NonZeroUsize;

use anyhow::{Result, ensure};

use crate::host::runner::Shard;

#[derive(Clone, Debug, clap::Args)]
pub struct RunFlags {
    /// Run only what has this text in its name; may be repeated
    #[arg(long, short, value_name = "TEXT")]
    filter: Vec<String>,
    /// Leave out what has this text in its name; may be repeated
    #[arg(long, value_name = "TEXT")]
    skip: Vec<String>,
    /// Run only part I of N equal parts
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    /// How many checks run at once [default: the number of cores]
    #[arg(long, short, value_name = "N")]
    jobs: Option<NonZeroUsize>,
}

impl RunFlags {
    pub fn jobs(&self) -> NonZeroUsize {
        jobs_or_cores(self.jobs)
    }

    pub fn selects_all(&self) -> bool {
        self.filter.is_empty() && self.skip.is_empty() && self.shard.is_none()
    }

    /// The items that the filters and the shard leave. Filters that leave nothing are a mistake, not a success.
    pub fn select<T>(&self, mut items: Vec<T>, name_of: impl Fn(&T) -> &str) -> Result<Vec<T>> {
        let was_empty = items.is_empty();
        items.retain(|item| self.admits(name_of(item)));
        ensure!(was_empty || !items.is_empty(), "no name matches the filters");
        Ok(self.shard(items))
    }

    pub fn skips(&self, name: &str) -> bool {
        self.skip.iter().any(|text| name.contains(text))
    }

    pub fn admits(&self, name: &str) -> bool {
        (self.filter.is_empty() || self.filter.iter().any(|text| name.contains(text))) && !self.skips(name)
    }

    pub fn shard<T>(&self, items: Vec<T>) -> Vec<T> {
        let in_shard = |(index, item)| self.shard.is_none_or(|shard| shard.holds(index)).then_some(item);
        items.into_iter().enumerate().filter_map(in_shard).collect()
    }
}

pub fn jobs_or_cores(jobs: Option<NonZeroUsize>) -> NonZeroUsize {
    jobs.or_else(|| std::thread::available_parallelism().ok()).unwrap_or(NonZeroUsize::MIN)
}
