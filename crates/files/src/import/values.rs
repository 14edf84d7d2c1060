//! Cells as figures: numbers in either notation, durations, and a unit typed after the number.

use super::{
    ask::{Asker, Guess, choices},
    job::Skip,
    layout::Sheet,
    units::{self, Dimension},
};
use crate::grid::{Cell, Delimiter, NumberColumn, Row};
use serde_json::Value;
use windtally_figures::{DecimalMark, NotANumber, parse};

pub(super) struct Figure<'c> {
    pub value: f64,
    /// Empty unless the cell names one.
    pub unit: &'c str,
}

/// A cell's text, without the apostrophe that keeps a spreadsheet from running it.
pub(super) fn label(cell: &Cell) -> String {
    let text = cell.to_string().split_whitespace().collect::<Vec<_>>().join(" ");
    text.strip_prefix('\'').filter(|rest| rest.starts_with(['=', '+', '-', '@'])).map(String::from).unwrap_or(text)
}

/// Turns a cell that was typed in the wide letters and digits of East Asian keyboards into plain ones.
pub(super) fn narrow(cell: &mut Cell) {
    let plain = |c: char| if ('！'..='～').contains(&c) { char::from((c as u32 - 0xfee0) as u8) } else { c };
    if !cell.text().is_ascii() && cell.text().chars().all(|c| plain(c).is_ascii()) {
        *cell = Cell::Text(cell.text().chars().map(plain).collect::<String>().into());
    }
}

/// Without the marks of footnotes and of emphasis.
fn bare(text: &str) -> &str {
    let mark = |c: char| c.is_whitespace() || "*†‡¹²³⁴⁵⁶⁷⁸⁹".contains(c);
    if text.ends_with("m³") { text } else { text.trim_end_matches(mark).trim_start_matches(['*', '\'']) }
}

/// Whether the cell says that there is nothing. One that says “unknown” or “TBC” does not.
pub(super) fn is_blank(cell: &Cell) -> bool {
    let Cell::Text(text) = cell else { return cell.is_empty() };
    let text = bare(text);
    text.chars().all(|c| "-–—:".contains(c))
        || ["n/a", "n.a.", "nil", "none", "not applicable"].iter().any(|word| text.eq_ignore_ascii_case(word))
}

/// The number that a text starts with, and the rest.
fn split(text: &str) -> (&str, &str) {
    let exponent = |at: usize| text[at + 1..].trim_start_matches(['+', '-']).starts_with(|c: char| c.is_ascii_digit());
    let numeric = |&(at, c): &(usize, char)| {
        c.is_ascii_digit() || c.is_whitespace() || ".,'’+-−".contains(c) || "eE".contains(c) && at > 0 && exponent(at)
    };
    let (number, rest) =
        text.split_at(text.char_indices().find(|pair| !numeric(pair)).map_or(text.len(), |pair| pair.0));
    (number.trim_end(), rest)
}

pub(super) fn is_figure(cell: &Cell) -> bool {
    let (number, rest) = split(bare(cell.text()));
    let has_unit = || rest.is_empty() || rest.starts_with(':') || units::exactly(&units::words(rest), &[]).is_some();
    matches!(cell, Cell::Number(_) | Cell::Hours(_)) || parse(number, DecimalMark::Point).is_ok() && has_unit()
}

/// The decimal mark that some cells show, if they agree on one.
pub(super) fn mark_of<'c>(cells: impl Iterator<Item = &'c Cell<'c>>) -> Option<DecimalMark> {
    let mut column = NumberColumn::default();
    for cell in cells.filter(|cell| cell.text().contains(['.', ','])) {
        column.push(&Cell::Text(split(bare(cell.text())).0.into()));
    }
    column.mark()
}

/// What settles a number such as `1,250` in each column: the column's other cells, or else the other columns'.
pub(super) fn marks(
    rows: &[&Row<'static>],
    numeric: &[bool],
    elsewhere: Option<DecimalMark>,
) -> Vec<Option<DecimalMark>> {
    let own = |column| mark_of(rows.iter().map(|row| row.cell(column))).or(elsewhere);
    numeric.iter().enumerate().map(|(column, numeric)| numeric.then(|| own(column)).flatten()).collect()
}

/// `None` for a blank cell.
pub(super) fn read<'c>(
    cell: &'c Cell,
    mark: Option<DecimalMark>,
    sheet: &Sheet,
    asker: &mut Asker,
) -> Result<Option<Figure<'c>>, Skip> {
    let text = match *cell {
        Cell::Number(value) => return Ok(Some(Figure { value, unit: "" })),
        Cell::Hours(value) => return Ok(Some(Figure { value, unit: "h" })),
        Cell::Date(date) => return Err(Skip::Fault(format!("{} is a date, not a number.", date.date()))),
        _ if is_blank(cell) => return Ok(None),
        _ => bare(cell.text()),
    };
    if let Some(value) = duration(text) {
        return Ok(Some(Figure { value, unit: "h" }));
    }
    let (number, unit) = split(text);
    let value = match parse(number, DecimalMark::Comma) {
        Ok(value) => value,
        Err(NotANumber::Ambiguous { decimal, .. }) if number.contains(['e', 'E']) => decimal,
        Err(NotANumber::Ambiguous { decimal, thousands }) => {
            let own = if number.contains('.') { DecimalMark::Point } else { DecimalMark::Comma };
            if settle(number, mark, sheet, asker)? == own { decimal } else { thousands }
        }
        Err(_) => return Err(not_a_number(cell)),
    };
    Ok(Some(Figure { value, unit }))
}

pub(super) fn not_a_number(cell: &Cell) -> Skip {
    Skip::Fault(format!(
        "“{}” is not a number in a unit that fits here.",
        cell.text().chars().take(40).collect::<String>()
    ))
}

fn settle(number: &str, shown: Option<DecimalMark>, sheet: &Sheet, asker: &mut Asker) -> Result<DecimalMark, Skip> {
    // Where commas are decimal, they do not separate the cells.
    let shown =
        shown.or((sheet.delimiter == Some(Delimiter::Comma) && number.contains('.')).then_some(DecimalMark::Point));
    if let Some(mark) = shown.filter(|_| !asker.options.answers.contains_key("decimal")) {
        return Ok(mark);
    }
    let answer = asker.ask("decimal", "", || {
        let usual = if sheet.delimiter == Some(Delimiter::Semicolon) { "comma" } else { "point" };
        let marks = choices([("point", "A point, as in 1,250.5"), ("comma", "A comma, as in 1.250,5")]);
        (
            format!("“{number}” can be read in two ways. Which is the decimal mark?"),
            marks,
            Guess::Suggested(usual.into()),
        )
    })?;
    Ok(if answer == "point" { DecimalMark::Point } else { DecimalMark::Comma })
}

/// The hours in `12:30`, `1 day, 2:30:00`, `12h30` or `2 d 4 h`. A single number with its unit is not read here.
fn duration(text: &str) -> Option<f64> {
    let whole = |digits: &str| digits.bytes().all(|byte| byte.is_ascii_digit()).then(|| digits.parse::<f64>().ok())?;
    let (mut rest, mut hours, mut last) = (text, 0.0, f64::INFINITY);
    for part in 0.. {
        let (number, after) = rest.split_at(rest.find(|c: char| !c.is_ascii_digit()).unwrap_or(rest.len()));
        let number = whole(number)?;
        if let Some(clock) = after.strip_prefix(':').filter(|_| last > 1.0) {
            let clock =
                ["hours", "hrs", "h"].iter().find_map(|unit| clock.strip_suffix(unit)).unwrap_or(clock).trim_end();
            let (minutes, seconds) = clock.split_once(':').unwrap_or((clock, "0"));
            let seconds = seconds.parse().ok().filter(|seconds| (0.0..60.0).contains(seconds));
            let minutes = whole(minutes).filter(|count| *count < 60.0 && minutes.len() == 2);
            return Some(hours + number + minutes? / 60.0 + seconds.map(|seconds: f64| seconds / 3600.0)?);
        }
        let (name, next) = after.split_at(after.find(|c: char| c.is_ascii_digit()).unwrap_or(after.len()));
        let size = match name.trim() {
            _ if part == 0 && next.is_empty() => return None,
            "" | "m" if last == 1.0 && number < 60.0 => 1.0 / 60.0,
            name => units::exactly(&units::words(name), &[Dimension::Time])?.0.size,
        };
        (rest, hours, last) = (next, hours + number * size, Some(size).filter(|size| *size < last)?);
        if rest.is_empty() {
            break;
        }
    }
    Some(hours)
}

/// A number for the scenario: whole if it is, and without the noise that a change of unit leaves.
pub(super) fn stored(value: f64) -> Value {
    let short = (value * 1e6).round() / 1e6;
    let value = if (short - value).abs() <= 4.0 * f64::EPSILON * value.abs() { short } else { value };
    if value.fract() == 0.0 && value.abs() < 1e15 { (value as i64).into() } else { value.into() }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn durations_are_read_in_their_usual_forms() {
        let forms = [
            ("12:30", 12.5),
            ("120:15:00", 120.25),
            ("12h30", 12.5),
            ("12 h 30 min", 12.5),
            ("2d 4h", 52.0),
            ("1 day, 2:30:00", 26.5),
            ("0:45 h", 0.75),
        ];
        for (text, hours) in forms {
            assert_eq!(duration(text), Some(hours), "{text}");
        }
        for text in
            ["12", "12 h", "12.5", "1 250", "12:75", "12:5", "4h 2d", "2:30 PM", "10-12", "12:30:", "1,5:30", "5 m3"]
        {
            assert_eq!(duration(text), None, "{text}");
        }
    }
}
