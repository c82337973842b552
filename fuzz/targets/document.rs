#![no_main]

#[path = "../../crates/document/tests/fuzzed/document.rs"]
mod document;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| document::check(bytes));
