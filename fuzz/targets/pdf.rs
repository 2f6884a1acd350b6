#![no_main]
libfuzzer_sys::fuzz_target!(|bytes: &[u8]| nencho::fuzzing::read_back("notice.pdf", bytes));
