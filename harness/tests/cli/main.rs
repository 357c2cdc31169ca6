//! The command line, run as a user runs it.

#[cfg(unix)]
mod children;
mod evaluation;
#[cfg(unix)]
mod reports;
mod sandbox;
mod suites;
