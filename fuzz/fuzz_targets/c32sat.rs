#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| bitproof::cli::fuzzing::c32sat_formula(bytes));
