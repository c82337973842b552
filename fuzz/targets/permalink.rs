#![no_main]

#[path = "../../crates/document/tests/fuzzed/permalink.rs"]
mod permalink;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| permalink::check(bytes));
