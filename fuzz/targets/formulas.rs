#![no_main]
libfuzzer_sys::fuzz_target!(|text: &str| nencho::fuzzing::formulas(text));
