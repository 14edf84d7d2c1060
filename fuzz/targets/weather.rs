//! Weather files of any kind.
#![no_main]

use windtally_files::weather::{Options, read};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let _ = read(&[("", bytes)], &Options::default());
});
