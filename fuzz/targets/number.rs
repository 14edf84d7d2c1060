//! Typed numbers. One that is read is finite, and one that needs no locale is the same in both.
#![no_main]

use windtally_figures::{DecimalMark, parse};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let [point, comma] = [DecimalMark::Point, DecimalMark::Comma].map(|mark| parse(text, mark));
    assert!(point.is_err() || point.is_ok_and(f64::is_finite));
    assert!(comma.is_err() || comma == point);
});
