//! Reading a number as someone typed it: `1 250,5`, `1,250.5`, `1e3`.

/// The decimal mark that the writer's locale uses. It only matters for text like `1,250`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DecimalMark {
    Point,
    Comma,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum NotANumber {
    Empty,
    Unreadable,
    /// The one mark could set off decimals or thousands; these are the two readings.
    Ambiguous {
        decimal: f64,
        thousands: f64,
    },
}

/// Reads a finite number. Where decimal commas are usual, `1,250` and `1.250` are ambiguous, because people
/// there meet both conventions daily.
pub fn parse(text: &str, locale: DecimalMark) -> Result<f64, NotANumber> {
    let text = text.trim();
    if text.is_empty() {
        return Err(NotANumber::Empty);
    }
    if let Ok(number) = text.parse::<f64>()
        && (locale == DecimalMark::Point || !text.contains('.'))
    {
        return if number.is_finite() { Ok(number) } else { Err(NotANumber::Unreadable) };
    }
    match (read(text, '.'), read(text, ',')) {
        (Some(point), Some(comma)) if point != comma && locale == DecimalMark::Comma => {
            let (decimal, thousands) = if text.contains('.') { (point, comma) } else { (comma, point) };
            Err(NotANumber::Ambiguous { decimal, thousands })
        }
        (Some(number), _) | (None, Some(number)) => Ok(number),
        (None, None) => Err(NotANumber::Unreadable),
    }
}

/// The reading in which `mark` sets off the decimals, if the thousands are then grouped properly.
fn read(text: &str, mark: char) -> Option<f64> {
    let (sign, text) = match text.strip_prefix(['-', '−']) {
        Some(rest) => ("-", rest),
        None => ("", text.strip_prefix('+').unwrap_or(text)),
    };
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once(mark).unwrap_or((mantissa, ""));
    let groups: Vec<&str> = whole.split(|c: char| c.is_whitespace() || ".,'’".contains(c)).collect();
    let digits = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
    let grouped = groups.len() == 1
        || (1..=3).contains(&groups[0].len())
            && !groups[0].starts_with('0')
            && groups[1..].iter().all(|group| group.len() == 3);
    if !grouped || !digits(fraction) || !groups.iter().all(|group| digits(group)) {
        return None;
    }
    let number: f64 = format!("{sign}{}.{fraction}e{exponent}", groups.concat()).parse().ok()?;
    number.is_finite().then_some(number)
}

#[cfg(test)]
mod tests {
    use super::{DecimalMark::*, *};

    #[test]
    fn unambiguous_forms_read_the_same_in_every_locale() {
        let forms = [
            ("1 250,5", 1250.5),
            ("1\u{202f}250,5", 1250.5),
            ("1,250.5", 1250.5),
            ("1.250,5", 1250.5),
            ("1'250.5", 1250.5),
            ("1.250.000", 1_250_000.0),
            ("1e3", 1000.0),
            ("1,5E3", 1500.0),
            ("0,583", 0.583),
            ("0.583", 0.583),
            ("2253,62", 2253.62),
            (" −4 ", -4.0),
            (",5", 0.5),
            ("12.", 12.0),
        ];
        for (text, number) in forms {
            assert_eq!((parse(text, Point), parse(text, Comma)), (Ok(number), Ok(number)), "{text}");
        }
    }

    #[test]
    fn one_mark_before_three_digits_is_asked_about_where_commas_are_decimal() {
        assert_eq!((parse("1,250", Point), parse("1.250", Point)), (Ok(1250.0), Ok(1.25)));
        for text in ["1,250", "1.250"] {
            assert_eq!(parse(text, Comma), Err(NotANumber::Ambiguous { decimal: 1.25, thousands: 1250.0 }));
        }
    }

    #[test]
    fn other_text_is_refused() {
        for text in ["abc", "NaN", "inf", "1e999", "1,2,3", "12 5", "1..2", "-", ".", "1e", "5 h", "--1"] {
            assert_eq!(parse(text, Point), Err(NotANumber::Unreadable), "{text}");
        }
        assert_eq!(parse("  ", Point), Err(NotANumber::Empty));
    }
}
