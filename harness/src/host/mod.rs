//! The machine that the program runs on: files, encodings, the terminal, threads, memory and other programs.

#[allow(unsafe_code)]
pub mod allocator;
pub(crate) mod child;
pub mod files;
pub(crate) mod memory;
pub(crate) mod process_group;
pub(crate) mod runner;
pub(crate) mod terminal;
pub(crate) mod text;
pub(crate) mod version;
pub(crate) mod words;
