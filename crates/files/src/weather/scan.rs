//! One pass over the rows, keeping only the stamps and the chosen columns.

use super::{
    Error, FileOptions,
    clock::Clock,
    error::excerpt,
    layout::{Layout, is_number, line, rejoined},
    names::{Meaning, meaning},
    stamp::Stamp,
};
use crate::grid::{Cell, NumberColumn, Row, Sheet};
use crate::words::Words;
use std::{borrow::Cow, ops::ControlFlow};

/// A hundred years of ten-minute values, and some to spare.
const MAX_ROWS: usize = 5_500_000;
const MAX_ROWS_LEFT_OUT: usize = 100_000;
const MISSING_WORDS: [&str; 22] = [
    "mm", "m", "nan", "-nan", "na", "n/a", "n.a.", "<na>", "null", "none", "nil", "missing", "nodata", "no data",
    "#n/a", "#nv", "#value!", "#div/0!", "#ref!", "#num!", "#name?", "#null!",
];

/// How often something happened, and where first.
#[derive(Default)]
pub(super) struct Tally {
    pub count: usize,
    first: String,
}

impl Tally {
    pub fn add(&mut self, line: u32, text: impl FnOnce() -> String) {
        if self.count == 0 {
            self.first = format!("line {line}, \"{}\"", excerpt(&text()));
        }
        self.count += 1;
    }

    pub fn report(&self, what: &str) -> Option<String> {
        (self.count > 0).then(|| format!("{what}: {} (first: {}).", self.count, self.first))
    }
}

#[derive(Default)]
pub(super) struct Scan {
    pub lines: Vec<u32>,
    pub stamps: Vec<Stamp>,
    /// One for each of the columns asked for.
    pub numbers: Vec<NumberColumn>,
    /// Whether any stamp came from a spreadsheet's date cell.
    pub date_cells: bool,
    pub rows_left_out: Tally,
    pub cells_left_out: Tally,
    pub marked_missing: Tally,
}

struct Scanner<'a> {
    layout: &'a Layout,
    clock: &'a Clock,
    time_columns: Vec<usize>,
    columns: &'a [usize],
    options: &'a FileOptions,
    text_file: bool,
    scan: Scan,
}

impl Scan {
    pub fn of(
        sheet: &mut Sheet,
        layout: &Layout,
        clock: &Clock,
        columns: &[usize],
        options: &FileOptions,
    ) -> Result<Self, Error> {
        let scan = Self { numbers: vec![NumberColumn::default(); columns.len()], ..Self::default() };
        let text_file = sheet.delimiter().is_some();
        let mut scanner = Scanner { layout, clock, time_columns: clock.columns(), columns, options, text_file, scan };
        let refusal = sheet.visit(|row| match scanner.take(row) {
            Ok(()) => ControlFlow::Continue(()),
            Err(error) => ControlFlow::Break(error),
        })?;
        refusal.map_or(Ok(scanner.scan), Err)
    }
}

impl Scanner<'_> {
    fn take(&mut self, row: &Row) -> Result<(), Error> {
        if row.number < self.layout.first.number {
            return Ok(());
        }
        let width = self.layout.columns.len();
        let row = if self.layout.spaced { rejoined(row, width) } else { Cow::Borrowed(row) };
        let Some(stamp) = self.clock.stamp(&row).filter(|_| !is_comment(&row)) else { return self.undated(&row) };
        if self.text_file && (row.filled() > width || self.layout.spaced && row.cells.len() < width) {
            let message =
                format!("This row has {} cells and the header has {width}, so they cannot be matched.", row.filled());
            return self.bad_row(&row, Error::new(message).at(row.number, line(&row)));
        }
        if self.scan.stamps.len() == MAX_ROWS {
            return Err(Error::new("The file has more than 5.5 million rows. Average it to hourly values first."));
        }
        self.scan.lines.push(row.number);
        self.scan.stamps.push(stamp);
        self.scan.date_cells |= matches!(row.cell(self.time_columns[0]), Cell::Date(_));
        for (&column, numbers) in self.columns.iter().zip(&mut self.scan.numbers) {
            let cell = row.cell(column);
            if numbers.push(cell) || cell.is_empty() {
                continue;
            }
            if says_missing(cell.text(), self.options) {
                self.scan.marked_missing.add(row.number, || cell.to_string());
            } else if self.options.skips() {
                self.scan.cells_left_out.add(row.number, || cell.to_string());
            } else {
                let message = format!("This is not a number, in column \"{}\".", self.layout.columns[column].name);
                return Err(Error::new(message).at(row.number, cell).offer_to_skip());
            }
        }
        Ok(())
    }

    /// A repeated header, a note, a total, or a row whose time is wrong.
    fn undated(&mut self, row: &Row) -> Result<(), Error> {
        let text = line(row);
        if self.layout.headers.iter().any(|header| Words::new(&line(header)) == Words::new(&text)) {
            return Ok(());
        }
        if self.is_other_header(row, &text) {
            let message = "A different header begins here. Give each table as a file of its own.";
            return Err(Error::new(message).at(row.number, text));
        }
        if self.scan.rows_left_out.count > MAX_ROWS_LEFT_OUT {
            return Err(Error::new("More than 100,000 rows have no date and time.").at(row.number, text));
        }
        let time: Vec<String> = self.time_columns.iter().map(|&column| row.cell(column).to_string()).collect();
        let has_values = self.columns.iter().any(|&column| is_number(row.cell(column)));
        if !is_comment(row) && has_values && time[0].contains(|c: char| c.is_numeric()) {
            return self.bad_row(row, Error::new("This is not a date and time.").at(row.number, time.join(" ")));
        }
        self.scan.rows_left_out.add(row.number, || text);
        Ok(())
    }

    /// The rows under it would be read from the wrong columns, or in the wrong unit.
    fn is_other_header(&self, row: &Row, text: &str) -> bool {
        let words = |column: usize| Words::new(row.cell(column).text());
        let names_time = |column| words(column).is("time, date, datetime, date time, timestamp, yy, yyyy, yr, year");
        let same_time = words(self.time_columns[0]) == Words::new(&self.layout.columns[self.time_columns[0]].name);
        let names_variable =
            |column| matches!(meaning(&words(column)), Meaning::Wind | Meaning::Hs | Meaning::Eastward);
        let states_unit = |&column: &usize| words(column).is("m s, kn, kt, kts, knots, km h, mph, m, ft, cm");
        // A note that mentions the wind is one cell, unless spaces split it.
        let in_columns = !self.layout.spaced && !is_comment(row);
        let like_header = same_time
            || (0..row.cells.len()).any(names_time)
            || in_columns && ((1..row.cells.len()).any(names_variable) || self.columns.iter().any(states_unit));
        // Files joined end to end repeat their notes too.
        let labels = self.layout.columns.iter().flat_map(|column| column.labels.iter().cloned());
        let seen = || labels.chain(self.layout.notes.iter().map(line)).any(|note| note == text);
        like_header
            && row.filled() > 1
            && !row.cells.iter().any(|cell| is_number(cell) || Stamp::parse(cell.text()).is_some())
            && !seen()
    }

    fn bad_row(&mut self, row: &Row, error: Error) -> Result<(), Error> {
        if !self.options.skips() {
            return Err(error.offer_to_skip());
        }
        self.scan.rows_left_out.add(row.number, || line(row));
        Ok(())
    }
}

/// A spreadsheet's error value also begins with `#`.
fn is_comment(row: &Row) -> bool {
    let first = row.cell(0).text();
    first.starts_with('#') && !MISSING_WORDS.iter().any(|word| word.eq_ignore_ascii_case(first))
}

fn says_missing(text: &str, options: &FileOptions) -> bool {
    let mut words = MISSING_WORDS.into_iter().chain(options.missing.iter().map(|word| word.trim()));
    !text.is_empty()
        && (text.chars().all(|c| "-–—/*?.".contains(c)) || words.any(|word| word.eq_ignore_ascii_case(text)))
}
