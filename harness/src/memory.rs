//! How much memory one job may hold by default, given any cap that the system has put on the process.

use hoon_interp::limits::Limits;

/// Two jobs at their limit, and as much again for what the limit does not count, then fit under the cap.
const SHARES_OF_CAP: u64 = 4;

pub(crate) fn for_one_job() -> usize {
    let shares = address_space().into_iter().chain(container()).map(|cap| cap / SHARES_OF_CAP);
    shares.filter_map(|share| usize::try_from(share).ok()).fold(Limits::default().memory_bytes, usize::min)
}

/// What `ulimit -v` sets.
#[cfg(unix)]
fn address_space() -> Option<u64> {
    rustix::process::getrlimit(rustix::process::Resource::As).current
}

#[cfg(not(unix))]
fn address_space() -> Option<u64> {
    None
}

/// What `docker --memory` sets, in either version of Linux's control groups.
fn container() -> Option<u64> {
    let read = |path| std::fs::read_to_string(path).ok()?.trim().parse().ok();
    read("/sys/fs/cgroup/memory.max").or_else(|| read("/sys/fs/cgroup/memory/memory.limit_in_bytes"))
}
