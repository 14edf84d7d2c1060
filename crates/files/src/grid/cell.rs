//! Rows and their cells.

use jiff::civil::DateTime;
use std::{borrow::Cow, fmt};

/// Text files give only `Empty` and `Text`.
#[derive(Clone, Debug, PartialEq)]
pub enum Cell<'a> {
    Empty,
    /// Trimmed, and never empty. A spreadsheet's error value is text too: `#N/A`.
    Text(Cow<'a, str>),
    Number(f64),
    Date(DateTime),
    /// A time of day or a duration.
    Hours(f64),
}

impl<'a> Cell<'a> {
    pub(super) fn from_text(text: &'a str) -> Self {
        // Files that were joined end to end have byte-order marks in the middle.
        match text.trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}' || c == '\u{200b}') {
            "" => Self::Empty,
            text => Self::Text(text.into()),
        }
    }

    /// Empty unless the cell is text.
    pub fn text(&self) -> &str {
        if let Self::Text(text) = self { text } else { "" }
    }

    pub fn is_empty(&self) -> bool {
        matches!(self, Self::Empty)
    }

    pub fn owned(&self) -> Cell<'static> {
        match *self {
            Self::Empty => Cell::Empty,
            Self::Text(ref text) => Cell::Text(text.to_string().into()),
            Self::Number(number) => Cell::Number(number),
            Self::Date(date) => Cell::Date(date),
            Self::Hours(hours) => Cell::Hours(hours),
        }
    }
}

impl fmt::Display for Cell<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Empty => Ok(()),
            Self::Text(text) => f.write_str(text),
            Self::Number(number) => write!(f, "{number}"),
            Self::Date(date) => write!(f, "{date}"),
            Self::Hours(hours) => {
                let (sign, minutes) = (if *hours < 0.0 { "-" } else { "" }, (hours.abs() * 60.0).round() as u64);
                write!(f, "{sign}{}:{:02}", minutes / 60, minutes % 60)
            }
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Row<'a> {
    /// The line on which it begins, or its row in the sheet, from 1.
    pub number: u32,
    /// From the first column, or column A.
    pub cells: Vec<Cell<'a>>,
}

impl<'a> Row<'a> {
    /// Empty beyond the end of the row.
    pub fn cell(&self, column: usize) -> &Cell<'a> {
        self.cells.get(column).unwrap_or(&Cell::Empty)
    }

    /// The number of columns up to the last that is not empty.
    pub fn filled(&self) -> usize {
        self.cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
    }

    pub fn owned(&self) -> Row<'static> {
        Row { number: self.number, cells: self.cells.iter().map(Cell::owned).collect() }
    }
}

/// `A` for column 0, `AA` for column 26.
pub fn column_letters(column: usize) -> String {
    let before = if column < 26 { String::new() } else { column_letters(column / 26 - 1) };
    format!("{before}{}", char::from(b'A' + (column % 26) as u8))
}
