//! The parser never panics: any bytes give a tree, an error or a limit.

#![no_main]

use hoon_interp::limits::{Budget, Limits};
use hoon_interp::syntax::{ParseOptions, parse};

libfuzzer_sys::fuzz_target!(|source: &[u8]| {
    let budget = Budget::new(Limits { fuel: 10_000_000, ..Limits::default() });
    let _outcome = parse(source, &ParseOptions::default(), &budget);
});
