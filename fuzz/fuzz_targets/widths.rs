#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| bitproof::cli::fuzzing::unknown_widths(bytes));
