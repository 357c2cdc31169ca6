//! The command line, run as a user runs it.

mod auras;
mod blessing;
#[cfg(unix)]
mod children;
#[cfg(unix)]
mod claims;
mod coverage;
mod dojo;
mod evaluation;
mod following;
mod ford_cases;
mod fuzzing;
mod kernels;
#[cfg(unix)]
mod levels;
#[cfg(target_os = "linux")]
mod limits;
#[cfg(unix)]
mod reports;
mod reproducers;
mod sandbox;
mod suites;
mod transcripts;
mod unchecked;
mod unit;
