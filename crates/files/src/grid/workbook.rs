//! Spreadsheets to rows. A formula gives its cached value.

use super::{Cell, Error, MAX_CELLS_HELD, MAX_COLUMNS, Row, unpack::Archive};
use calamine::{Data, ExcelDateTime, Ods, Reader, SheetType, Sheets, Xls, XlsOptions, Xlsx};
use jiff::{SignedDuration, civil::DateTime};
use quick_xml::events::{BytesStart, Event};
use std::{
    borrow::Cow,
    io::{BufRead, BufReader, Cursor},
    ops::ControlFlow,
};

/// Counting the empty cells before each filled one, which cost time but take no room in the file.
const MAX_CELLS_STREAMED: usize = 100_000_000;

pub(super) struct Workbook<'a>(Sheets<Cursor<Cow<'a, [u8]>>>);

impl<'a> Workbook<'a> {
    pub fn xlsx(bytes: Cow<'a, [u8]>) -> Result<Self, Error> {
        Ok(Self(Sheets::Xlsx(Xlsx::new(Cursor::new(bytes)).map_err(Error::damaged)?)))
    }

    pub fn xls(bytes: Cow<'a, [u8]>) -> Result<Self, Error> {
        let mut options = XlsOptions::default();
        options.max_cells = MAX_CELLS_HELD;
        Ok(Self(Sheets::Xls(Xls::new_with_options(Cursor::new(bytes), options).map_err(Error::damaged)?)))
    }

    pub fn ods(mut archive: Archive<'a>) -> Result<Self, Error> {
        if ods_cells(BufReader::new(archive.reader("content.xml")?))? > MAX_CELLS_HELD {
            return Err(Error::TooManyCells);
        }
        Ok(Self(Sheets::Ods(Ods::new(Cursor::new(archive.into_bytes())).map_err(Error::damaged)?)))
    }

    pub fn sheets(&self) -> Vec<String> {
        let sheets = self.0.sheets_metadata().iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
        sheets.map(|sheet| sheet.name.clone()).collect()
    }

    pub fn visit(&mut self, sheet: &str, visit: &mut dyn FnMut(&Row) -> ControlFlow<()>) -> Result<(), Error> {
        let (mut row, mut spanned) = (Row::default(), 0);
        // Tells whether to stop.
        let mut add = |(index, column): (u32, u32), data: &Data| {
            let (number, column) = (index.saturating_add(1), column as usize);
            if number != row.number {
                if visit(&row).is_break() {
                    return Ok(true);
                }
                spanned += row.cells.len();
                row.number = number;
                row.cells.clear();
            }
            let cell = cell(data);
            if !cell.is_empty() {
                if column >= MAX_COLUMNS || spanned > MAX_CELLS_STREAMED {
                    return Err(Error::TooManyCells);
                }
                row.cells.resize(row.cells.len().max(column + 1), Cell::Empty);
                row.cells[column] = cell;
            }
            Ok(false)
        };
        if let Sheets::Xlsx(xlsx) = &mut self.0 {
            let mut reader = xlsx.worksheet_cells_reader(sheet).map_err(Error::damaged)?;
            while let Some(cell) = reader.next_cell().map_err(Error::damaged)? {
                if add(cell.get_position(), &cell.get_value().clone().into())? {
                    return Ok(());
                }
            }
        } else {
            let range = self.0.worksheet_range(sheet).map_err(Error::damaged)?;
            let (top, left) = range.start().unwrap_or_default();
            for (down, across, data) in range.used_cells() {
                if add((top + down as u32, left + across as u32), data)? {
                    return Ok(());
                }
            }
        }
        let _ = visit(&row);
        Ok(())
    }
}

fn cell(data: &Data) -> Cell<'static> {
    let text = |text: &str| Cell::from_text(text).owned();
    match data {
        Data::Empty => Cell::Empty,
        Data::Int(number) => Cell::Number(*number as f64),
        Data::Float(number) if number.is_finite() => Cell::Number(*number),
        Data::String(string) => text(string),
        Data::DateTime(serial) => dated(serial).unwrap_or_else(|| text(&serial.as_f64().to_string())),
        Data::DateTimeIso(iso) => iso.parse().map_or_else(|_| text(iso), Cell::Date),
        Data::DurationIso(iso) => {
            iso.parse().map_or_else(|_| text(iso), |time: SignedDuration| Cell::Hours(time.as_secs_f64() / 3600.0))
        }
        Data::Float(_) | Data::Bool(_) | Data::Error(_) => text(&data.to_string()),
    }
}

fn dated(serial: &ExcelDateTime) -> Option<Cell<'static>> {
    const YEAR_9990: f64 = 2_954_814.0;
    let days = Some(serial.as_f64()).filter(|days| days.abs() < YEAR_9990)?;
    // A duration in a time-of-day format passes for a date in the first weeks of 1900.
    if serial.is_duration() || days < 61.0 {
        return Some(Cell::Hours(days * 24.0));
    }
    let (year, month, day, hour, minute, second, milli) = serial.to_ymd_hms_milli();
    let midnight = DateTime::new(year as i16, month as i8, day as i8, 0, 0, 0, 0).ok()?;
    let seconds = i64::from(hour) * 3600 + i64::from(minute) * 60 + i64::from(second) + i64::from(milli >= 500);
    midnight.checked_add(SignedDuration::from_secs(seconds)).ok().map(Cell::Date)
}

/// The cells in the rectangles that calamine would allocate. An ods file of a few kB can ask for gigabytes.
fn ods_cells(content: impl BufRead) -> Result<usize, Error> {
    let repeats = |element: &BytesStart, name: &str| {
        let attribute = element.try_get_attribute(name).ok().flatten();
        attribute.and_then(|attribute| attribute.value.parse::<usize>().ok()).unwrap_or(1)
    };
    let (mut reader, mut buffer) = (quick_xml::Reader::from_reader(content), Vec::new());
    let (mut earlier, mut rows, mut columns, mut height, mut width) = (0usize, 0usize, 0usize, 0usize, 0usize);
    loop {
        buffer.clear();
        let so_far = earlier.saturating_add(height.saturating_mul(width));
        let element = match reader.read_event_into(&mut buffer).map_err(Error::damaged)? {
            Event::Start(element) | Event::Empty(element) => element,
            Event::Eof => return Ok(so_far),
            _ => continue,
        };
        match element.name().as_ref() {
            "table:table" => (earlier, rows, height, width) = (so_far, 0, 0, 0),
            "table:table-row" => {
                (rows, columns) = (rows.saturating_add(repeats(&element, "table:number-rows-repeated")), 0)
            }
            "table:table-cell" | "table:covered-table-cell" => {
                columns = columns.saturating_add(repeats(&element, "table:number-columns-repeated"));
                let mut attributes = element.attributes().flatten();
                if attributes
                    .any(|attribute| ["value", "formula"].iter().any(|word| attribute.key.as_ref().contains(word)))
                {
                    (height, width) = (rows, width.max(columns));
                }
            }
            _ => {}
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_ods_sheet_is_measured_to_its_last_filled_cell() {
        let content = r#"<table:table><table:table-row table:number-rows-repeated="90000">
            <table:table-cell table:number-columns-repeated="999"/><table:table-cell office:value="1"/>
            <table:table-cell table:number-columns-repeated="5000"/></table:table-row>
            <table:table-row table:number-rows-repeated="900000"><table:table-cell/></table:table-row></table:table>"#;
        assert_eq!(ods_cells(content.as_bytes()), Ok(90_000_000));
    }
}
