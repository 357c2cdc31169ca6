//! How the memory that the system allows this process is shared among its jobs.

use std::num::NonZeroUsize;
use std::sync::LazyLock;

use hoon_interp::limits::{self, Limits};

/// Jobs may hold half of what there is. The rest is for what they do not count, such as a vector that is doubling.
const OVERHEAD: usize = 2;
/// Under a cap, fewer jobs run rather than have less than this each.
const SMALLEST_SHARE: usize = 256 << 20;
/// A text is copied as it grows and as it is reported, and under a cap there may be one for each job.
const TEXTS_PER_CAP: usize = 32;
const TEXTS_PER_MACHINE: usize = 8;

static SUPPLY: LazyLock<Supply> = LazyLock::new(|| Supply {
    cap: address_space().into_iter().chain(container()).min().unwrap_or(usize::MAX),
    available: available().unwrap_or(usize::MAX),
});

/// In bytes, and the largest number where there is no bound or it is not known.
#[derive(Clone, Copy)]
struct Supply {
    /// What the process may never exceed.
    cap: usize,
    /// What the machine had free when the process started.
    available: usize,
}

impl Supply {
    fn most_jobs(self) -> NonZeroUsize {
        NonZeroUsize::new(self.cap / OVERHEAD / SMALLEST_SHARE).unwrap_or(NonZeroUsize::MIN)
    }

    /// How busy the machine is never changes a result under the default limit.
    fn share(self, jobs: usize) -> usize {
        (self.cap / OVERHEAD / jobs).min((self.available / OVERHEAD / jobs).max(Limits::default().memory_bytes))
    }
}

/// The default limit, which two jobs may reach at once.
pub(crate) fn for_one_job() -> usize {
    SUPPLY.share(2).min(Limits::default().memory_bytes)
}

/// Gives each job an equal share from now on, and says how many of those wanted may run.
pub(crate) fn share_among(jobs: NonZeroUsize) -> NonZeroUsize {
    let jobs = jobs.min(SUPPLY.most_jobs());
    limits::set_memory_ceiling(SUPPLY.share(jobs.get()));
    jobs
}

/// The highest limits on sources and answers that the system has room for. Those texts are held outside any budget.
pub(crate) fn highest_text_limits() -> Limits {
    let (most, usual) = ((SUPPLY.cap / TEXTS_PER_CAP).min(SUPPLY.available / TEXTS_PER_MACHINE), Limits::default());
    Limits { source_bytes: most.max(usual.source_bytes), output_bytes: most.max(usual.output_bytes), ..usual }
}

/// What `ulimit -v` or `ulimit -d` sets.
#[cfg(unix)]
fn address_space() -> Option<usize> {
    use rustix::process::{Resource, getrlimit};
    [Resource::As, Resource::Data].into_iter().filter_map(|resource| getrlimit(resource).current?.try_into().ok()).min()
}

#[cfg(not(unix))]
fn address_space() -> Option<usize> {
    None
}

/// What `docker --memory` sets, in either version of Linux's control groups.
fn container() -> Option<usize> {
    let read = |path| std::fs::read_to_string(path).ok()?.trim().parse().ok();
    read("/sys/fs/cgroup/memory.max").or_else(|| read("/sys/fs/cgroup/memory/memory.limit_in_bytes"))
}

/// What Linux can give without swapping.
fn available() -> Option<usize> {
    let table = std::fs::read_to_string("/proc/meminfo").ok()?;
    let row = table.lines().find_map(|line| line.strip_prefix("MemAvailable:"))?;
    row.trim().strip_suffix(" kB")?.parse::<usize>().ok()?.checked_mul(1024)
}

#[cfg(test)]
mod tests {
    use super::*;

    const GIB: usize = 1 << 30;

    #[test]
    fn jobs_share_half_of_a_cap_and_are_fewer_under_a_small_one() {
        let capped = Supply { cap: 4 * GIB, available: 64 * GIB };
        assert_eq!([1, 2, 8].map(|jobs| capped.share(jobs)), [2 * GIB, GIB, GIB / 4]);
        assert_eq!(capped.most_jobs().get(), 8);
        assert_eq!(Supply { cap: GIB / 8, ..capped }.most_jobs().get(), 1);
    }

    #[test]
    fn without_a_cap_jobs_share_half_of_the_machine_but_keep_the_default() {
        let machine = Supply { cap: usize::MAX, available: 16 * GIB };
        assert_eq!([1, 4, 64].map(|jobs| machine.share(jobs)), [8 * GIB, 2 * GIB, GIB]);
    }

    #[test]
    #[cfg(target_os = "linux")]
    fn linux_says_what_is_available() {
        assert!(available().is_some_and(|bytes| bytes > 1 << 20));
    }
}
