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

/// A result: four significant digits from 1,000 up, and three below. No factor is known better than that.
pub fn rounded(value: f64) -> String {
    significant(value, if value.abs() < 1000.0 { 3 } else { 4 })
}

/// An input or a step of the working: digits enough to check the arithmetic by hand.
pub fn exact(value: f64) -> String {
    if (1e7..1e15).contains(&value.abs()) { fixed(value, 0) } else { significant(value, 7) }
}

/// The ends of a range, each rounded at the last of the first `digits` digits of its width.
pub fn between(low: f64, high: f64, digits: usize) -> [String; 2] {
    [low, high]
        .map(|end| if high > low { significant(end, kept(end, high - low, digits).max(2)) } else { rounded(end) })
}

/// A range in few characters, such as `3,700–5,100` or `5.2–8.6 million`.
pub fn span(low: f64, high: f64) -> String {
    let (size, word) = if low >= 1e6 && high - low >= 1e4 { (1e6, " million") } else { (1.0, "") };
    between(low / size, high / size, 2).join("–") + word
}

/// A result that has a range: four significant digits, or more if the range is narrow enough to bear them.
pub fn fitting(value: f64, width: Option<f64>) -> String {
    match width.map_or(4, |width| kept(value, width, 2).max(4)) {
        digits if value.abs() >= 10f64.powi(digits as i32) => significant(value, digits),
        _ => rounded(value),
    }
}

/// How many significant digits of `value` reach as far as the first `digits` of `width`.
fn kept(value: f64, width: f64, digits: usize) -> usize {
    ((value.abs().log10().floor() - width.log10().floor() + digits as f64) as usize).min(12)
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
        assert_eq!(shown, ["4,346,000", "78.1", "0.0123", "0", "−1,234", "100"]);
        assert_eq!(significant(4346.0, 2), "4,300");
        assert_eq!(exact(2253.62), "2,253.62");
        assert_eq!(typed(46.3 / 1.852), "25");
        assert_eq!(fixed(-0.001, 1), "0.0");
    }

    #[test]
    fn a_range_sets_how_many_digits_mean_something() {
        assert_eq!(between(3708.2, 5096.9, 2), ["3,700", "5,100"]);
        assert_eq!(between(4308.2, 4396.9, 2), ["4,308", "4,397"]);
        assert_eq!(between(0.523, 312.0, 2), ["0.52", "310"]);
        assert_eq!(between(0.0, 0.0, 2), ["0", "0"]);
        assert_eq!([span(3708.2, 5096.9), span(5.21e6, 8.63e6)], ["3,700–5,100", "5.2–8.6 million"]);
        let shown = [None, Some(2e6), Some(500.0), Some(0.0)].map(|width| fitting(5_123_456.0, width));
        assert_eq!(shown, ["5,123,000", "5,123,000", "5,123,460", "5,123,000"]);
        assert_eq!([4345.8, 78.149].map(|value| fitting(value, Some(1400.0))), ["4,346", "78.1"]);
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
