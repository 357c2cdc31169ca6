//! The command line, run as a user runs it.

#[cfg(unix)]
mod children;
#[cfg(unix)]
mod reports;
mod sandbox;
