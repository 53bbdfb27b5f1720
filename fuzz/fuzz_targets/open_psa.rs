#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| bitproof::cli::fuzzing::file(bitproof::Format::OpenPsa, bytes));
