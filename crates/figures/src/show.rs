//! Writing numbers for people: a decimal point, and commas between thousands.

/// `decimals` places, with thousands grouped.
pub fn fixed(value: f64, decimals: usize) -> String {
    group(&format!("{value:.decimals$}"))
}

/// Rounded to `digits` significant digits: 4,346 to two is `4,300`.
pub fn significant(value: f64, digits: usize) -> String {
    let value = round(value, digits);
    if value != 0.0 && !(1e-6..1e15).contains(&value.abs()) {
        return format!("{value:e}");
    }
    group(&value.to_string())
}

/// A result: whole numbers from 100 up, and three significant digits below.
pub fn rounded(value: f64) -> String {
    if (100.0..1e15).contains(&value.abs()) { fixed(value, 0) } else { significant(value, 3) }
}

/// An input or a step of the working: digits enough to check the arithmetic by hand.
pub fn exact(value: f64) -> String {
    if (1e7..1e15).contains(&value.abs()) { fixed(value, 0) } else { significant(value, 7) }
}

/// A number for an editable field: no grouping, and none of the noise that a change of unit leaves.
pub fn typed(value: f64) -> String {
    let value = round(value, 10);
    if value != 0.0 && !(1e-6..1e15).contains(&value.abs()) { format!("{value:e}") } else { value.to_string() }
}

/// A share of a whole. Nearly nothing and nearly all are never shown as 0 % or 100 %.
pub fn percent(share: f64) -> String {
    match share * 100.0 {
        part if part > 0.0 && part < 0.1 => "< 0.1 %".into(),
        part if part > 99.9 && part < 100.0 - 1e-9 => "> 99.9 %".into(),
        part if part.abs() < 10.0 || (part > 99.0 && part <= 99.9) => {
            format!("{} %", fixed(part, 1).trim_end_matches(".0"))
        }
        part => format!("{} %", fixed(part, 0)),
    }
}

/// Rounds in decimal, so that the result prints with no more digits than asked for.
fn round(value: f64, digits: usize) -> f64 {
    let places = digits.saturating_sub(1);
    // Adding zero turns a negative zero into a plain one.
    format!("{value:.places$e}").parse().unwrap_or(value) + 0.0
}

fn group(plain: &str) -> String {
    let digits = plain.trim_start_matches('-');
    let whole = digits.find('.').unwrap_or(digits.len());
    let negative = digits.len() < plain.len() && digits.contains(|c| !"0.".contains(c));
    let mut text = String::from(if negative { "−" } else { "" });
    for (place, digit) in digits.char_indices() {
        if place > 0 && place < whole && (whole - place).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{DecimalMark, parse};
    use proptest::{prelude::*, test_runner::RngSeed};

    #[test]
    fn results_keep_a_readable_number_of_digits() {
        let shown = [4_345_912.4, 78.149, 0.012345, 0.0, -1234.5, 99.96].map(rounded);
        assert_eq!(shown, ["4,345,912", "78.1", "0.0123", "0", "−1,234", "100"]);
        assert_eq!(significant(4346.0, 2), "4,300");
        assert_eq!(exact(2253.62), "2,253.62");
        assert_eq!(typed(46.3 / 1.852), "25");
        assert_eq!(fixed(-0.001, 1), "0.0");
    }

    #[test]
    fn shares_do_not_round_to_nothing_or_to_all() {
        let shown = [0.0, 0.0004, 0.018, 0.05, 0.954, 0.996, 0.9999, 1.0].map(percent);
        assert_eq!(shown, ["0 %", "< 0.1 %", "1.8 %", "5 %", "95 %", "99.6 %", "> 99.9 %", "100 %"]);
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..Default::default() })]
        #[test]
        fn what_is_shown_reads_back(mantissa in -10.0..10.0f64, exponent in -12..18) {
            let value = mantissa * 10f64.powi(exponent);
            for (text, tolerance) in [(typed(value), 1e-9), (exact(value), 1e-6), (rounded(value), 5e-3)] {
                let read = parse(&text, DecimalMark::Point).unwrap();
                prop_assert!((read - value).abs() <= tolerance * value.abs(), "{text}");
            }
        }
    }
}
