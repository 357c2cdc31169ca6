#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| hooncheck::fuzz::guided("naming-spec", bytes));
