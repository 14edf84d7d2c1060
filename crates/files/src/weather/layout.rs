//! Finding the header among the notes, and what the top of a sheet says about each column.

use super::{
    Error,
    clock::{Clock, DateColumns, names_time},
    names::{Meaning, meaning},
    stamp::Stamp,
};
use crate::grid::{Cell, Delimiter, Row, Sheet};
use crate::words::Words;
use std::{borrow::Cow, ops::ControlFlow};
use windtally_figures::{DecimalMark, parse};

/// How far down the header may be.
const HEAD_ROWS: usize = 500;
const HEAD_CELLS: usize = 50_000;
const MAX_COLUMNS: usize = 2000;
/// Rows of units and the like between the header and the data.
const MAX_SUBHEADERS: usize = 6;

pub(super) struct Column {
    /// No other column has it.
    pub name: String,
    pub meaning: Meaning,
    /// Its name, the cells beneath and above that, and the notes that begin with its name.
    pub labels: Vec<String>,
}

pub(super) struct Layout {
    pub columns: Vec<Column>,
    /// At least one.
    pub clocks: Vec<Clock>,
    /// The rows above the header, less those that describe one column.
    pub notes: Vec<Row<'static>>,
    /// The header, then the rows between it and the data. Empty if there is no header.
    pub headers: Vec<Row<'static>>,
    pub first: Row<'static>,
    /// Whether spaces separate the cells, so that a row of another width cannot be matched to the header.
    pub spaced: bool,
}

pub(super) fn is_number(cell: &Cell) -> bool {
    matches!(cell, Cell::Number(_)) || parse(cell.text(), DecimalMark::Point).is_ok()
}

pub(super) fn line(row: &Row) -> String {
    row.cells.iter().filter(|cell| !cell.is_empty()).map(Cell::to_string).collect::<Vec<_>>().join(" ")
}

/// Where spaces separate cells they also split `Hs (m)`, a leading `#`, and a date from its time.
pub(super) fn rejoined<'r, 'a>(row: &'r Row<'a>, width: usize) -> Cow<'r, Row<'a>> {
    if row.cells.len() <= width {
        return Cow::Borrowed(row);
    }
    let mut cells: Vec<Cell> = Vec::new();
    for cell in row.cells.iter().skip(usize::from(matches!(row.cell(0).text(), "#" | "%"))) {
        let (before, text) = (cells.last().map_or("", Cell::text), cell.text());
        let unit =
            text.starts_with(['(', '[']) && before.starts_with(char::is_alphabetic) && !before.ends_with([')', ']']);
        let joined = format!("{before} {text}");
        let time = (text.contains(':') || text.starts_with(char::is_alphabetic))
            && Stamp::parse(before).is_some()
            && Stamp::parse(&joined).is_some();
        if unit || time {
            cells.pop();
        }
        cells.push(if unit || time { Cell::Text(joined.into()) } else { cell.clone() });
    }
    Cow::Owned(Row { number: row.number, cells })
}

impl Layout {
    pub fn has_weather(sheet: &mut Sheet) -> bool {
        let known = |column: &Column| matches!(column.meaning, Meaning::Wind | Meaning::Eastward | Meaning::Hs);
        Self::find(sheet).is_ok_and(|layout| layout.columns.iter().any(known))
    }

    pub fn find(sheet: &mut Sheet) -> Result<Self, Error> {
        let (mut head, mut cells) = (Vec::new(), 0);
        sheet.visit(|row| {
            head.push(row.owned());
            cells += row.cells.len();
            if head.len() < HEAD_ROWS && cells < HEAD_CELLS {
                ControlFlow::Continue(())
            } else {
                ControlFlow::Break(())
            }
        })?;
        if head.iter().any(|row| row.cells.len() > MAX_COLUMNS) {
            return Err(Error::new("The table has more than 2,000 columns. Each time must have a row of its own."));
        }
        let spaced = matches!(sheet.delimiter(), Some(Delimiter::Spaces | Delimiter::Aligned));
        // Of equals, `max_by_key` takes the last.
        let headed = (0..head.len()).rev().filter_map(|at| Self::under(&head, at, spaced)).max_by_key(Self::score);
        headed.or_else(|| Self::headless(&head, spaced)).ok_or_else(|| {
            Error::new(
                "No rows with a date and time were found. A weather table has a header, and under it a row for \
                 each time, with its date as 2024-03-01 12:00 or in columns for year, month, day and hour.",
            )
        })
    }

    /// The layout if `head[at]` is the header.
    fn under(head: &[Row<'static>], at: usize, spaced: bool) -> Option<Self> {
        let is_name = |cell: &Cell| !cell.text().is_empty() && !is_number(cell) && Stamp::parse(cell.text()).is_none();
        let filled = || head[at].cells.iter().filter(|cell| !cell.is_empty());
        if filled().count() < 2 - usize::from(head[at].cell(0).is_empty()) || !filled().all(is_name) {
            return None;
        }
        let header = if spaced { rejoined(&head[at], 0).into_owned() } else { head[at].clone() };
        let width = header.cells.len();
        let fitted = |row: &Row<'static>| if spaced { rejoined(row, width).into_owned() } else { row.clone() };
        let below: Vec<Row> = head[at + 1..].iter().take(30).map(fitted).collect();
        let names: Vec<Words> = header.cells.iter().map(|cell| Words::new(cell.text())).collect();
        let mut tried =
            (0..below.len().min(MAX_SUBHEADERS + 1)).map(|skipped| (skipped, Clock::all(&names, &below[skipped..])));
        let (skipped, clocks) = tried.find(|(_, clocks)| !clocks.is_empty())?;
        // A row whose date begins with a digit is data, even if it cannot be read.
        let date = clocks[0].columns()[0];
        let has_date = |row: &Row| row.cell(date).to_string().starts_with(|c: char| c.is_ascii_digit());
        let skipped = below[..skipped].iter().position(has_date).unwrap_or(skipped);

        let mut notes = head[..at].to_vec();
        let groups = notes.pop_if(|above| above.number + 1 == header.number && is_groups(above, spaced));
        let mut notes: Vec<_> = notes.into_iter().map(|note| (Words::new(&line(&note)), note)).collect();
        let mut columns: Vec<Column> = Vec::new();
        for (index, words) in names.iter().enumerate() {
            let name = header.cell(index).text().trim_start_matches(['#', '%', ' ']);
            let group = groups
                .iter()
                .flat_map(|row| row.cells.iter().take(index + 1))
                .map(Cell::text)
                .rfind(|text| !text.is_empty());
            let beneath = below[..skipped]
                .iter()
                .filter(|row| !spaced || row.cells.len() == width)
                .map(|row| row.cell(index).to_string());
            let mut labels: Vec<String> = [name.to_owned()].into_iter().chain(beneath).collect();
            let described = notes.extract_if(.., |(note, _)| note.starts_with(words));
            let described: Vec<String> = described.map(|(_, note)| line(&note)).collect();
            let meaning = column_meaning(words, group, &labels[1..], &described);
            let group = group.filter(|group| Words::new(group).has_part("wind, wave"));
            labels.extend(described.into_iter().chain(group.map(String::from)));
            let name = match names.iter().filter(|&other| other == words).count() {
                _ if name.is_empty() => format!("column {}", index + 1),
                1 => name.into(),
                _ => format!("{name} (column {})", index + 1),
            };
            columns.push(Column { name, meaning, labels });
        }
        let notes = notes.into_iter().map(|(_, note)| note).chain(groups).collect();
        let headers = [&[header], &below[..skipped]].concat();
        Some(Self { columns, clocks, notes, headers, first: below[skipped].clone(), spaced })
    }

    fn headless(head: &[Row<'static>], spaced: bool) -> Option<Self> {
        (0..head.len()).find_map(|at| {
            let width = head[at].cells.len();
            let clocks = Clock::all(&vec![Words::new(""); width], &head[at..]);
            let column =
                |index| Column { name: format!("column {}", index + 1), meaning: Meaning::Unknown, labels: Vec::new() };
            (!clocks.is_empty() && head[at].cells.iter().any(is_number)).then(|| {
                let (columns, notes, first) = ((0..width).map(column).collect(), head[..at].to_vec(), head[at].clone());
                Self { columns, clocks, notes, headers: Vec::new(), first, spaced }
            })
        })
    }

    /// How much it looks like a header, and not like a note or a row of units.
    fn score(&self) -> impl Ord + use<> {
        let header = &self.headers[0];
        let own = |index: usize| meaning(&Words::new(header.cell(index).text()));
        let times = self.clocks[0].columns();
        let has = |wanted: &[Meaning]| {
            (0..self.columns.len()).any(|index| !times.contains(&index) && wanted.contains(&own(index)))
        };
        let named = |clock: &Clock| {
            matches!(clock.date, DateColumns::Split(_))
                || names_time(&Words::new(header.cell(clock.columns()[0]).text()))
        };
        let variables = u8::from(has(&[Meaning::Wind, Meaning::Eastward])) + u8::from(has(&[Meaning::Hs]));
        let fits = if self.spaced {
            header.cells.len() == self.first.cells.len()
        } else {
            header.filled() >= self.first.filled()
        };
        let plain = !header.cell(0).text().starts_with('#');
        let names = header.cells.iter().filter(|cell| !cell.is_empty()).count();
        (2 * u8::from(self.clocks.iter().any(named)) + variables + u8::from(fits), plain, names)
    }
}

/// A row such as `Wind, , Waves`, whose names span the columns beneath.
fn is_groups(row: &Row, spaced: bool) -> bool {
    let names = row.cells.iter().filter(|cell| !cell.is_empty()).count();
    let short = row.cells.iter().all(|cell| !is_number(cell) && cell.text().len() <= 30);
    !spaced && short && !row.cell(0).text().starts_with('#') && (names > 1 || row.cell(0).is_empty())
}

fn column_meaning(name: &Words, group: Option<&str>, beneath: &[String], described: &[String]) -> Meaning {
    let own = meaning(name);
    let group = Words::new(group.unwrap_or_default());
    let angle_or_extreme =
        |label: &String| Words::new(label).has("deg, degrees, degree, max, min, std") || label == "°";
    if group.has_part("swell, gust, current, wind sea, wind wave") || beneath.iter().any(angle_or_extreme) {
        return Meaning::LookAlike;
    }
    // A short code can mean anything, so a note that explains it has the last word.
    let explained =
        described.iter().map(|note| meaning(&Words::new(note))).find(|&meaning| meaning != Meaning::Unknown);
    let generic = name.has("speed, spd, height, u, v, mean, avg, significant");
    match (own, explained) {
        (Meaning::Unknown | Meaning::MaybeWind, Some(explained)) => explained,
        (Meaning::Wind | Meaning::Hs, Some(Meaning::LookAlike)) if name.iter().map(str::len).sum::<usize>() <= 2 => {
            Meaning::LookAlike
        }
        (Meaning::Unknown | Meaning::MaybeWind, None) if generic => {
            meaning(&Words::new(&group.iter().chain(name.iter()).collect::<Vec<_>>().join(" ")))
        }
        _ => own,
    }
}
