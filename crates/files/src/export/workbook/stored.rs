//! The scenario within a workbook, and opening it again.
//!
//! It is stored as gzip in base64, over as many cells as it needs. No spreadsheet program alters such text, and
//! gzip's checksum shows whether a person has.

use super::{
    FACTORS, INPUTS, SCENARIO,
    inputs::{EXPORTED, PATH, VALUE},
};
use crate::{
    export::xlsx::Writer,
    grid::{self, Book, Cell, Row, Settings},
};
use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use flate2::{Compression, read::GzDecoder, read::GzEncoder};
use std::{io::Read, ops::ControlFlow};
use windtally_emissions::{Problem, Scenario, scenario::MAX_BYTES};
use windtally_figures::exact;

const MARK: &str = "windtally scenario. The cells below let windtally open this file again: leave them as they are.";
const CELL_CHARS: usize = 8000;
/// Each change is a search through the scenario.
const MOST_CHANGES: usize = 20_000;

pub(super) fn write(book: &mut Writer, scenario: &Scenario) {
    let mut packed = Vec::new();
    GzEncoder::new(scenario.json().to_string().as_bytes(), Compression::fast())
        .read_to_end(&mut packed)
        .expect("packing in memory cannot fail");
    book.sheet(SCENARIO, &[100], false, |sheet| {
        for text in
            [MARK.into()].into_iter().chain(packed.chunks(CELL_CHARS / 4 * 3).map(|part| URL_SAFE_NO_PAD.encode(part)))
        {
            sheet.row();
            sheet.text(&text);
        }
    });
}

pub(crate) fn marks_scenario(row: &Row) -> bool {
    row.cell(0).text() == MARK
}

#[derive(Clone, Debug, PartialEq)]
pub struct Opened {
    pub scenario: Scenario,
    /// What was changed in the workbook, and whether the scenario has taken it over. Tell the user.
    pub notes: Vec<String>,
}

/// The scenario in a workbook that windtally exported, or `None` for any other file.
pub fn open(bytes: &[u8]) -> Result<Option<Opened>, Problem> {
    if !grid::is_packed(bytes) {
        return Ok(None);
    }
    let mut book = Book::open(bytes, &Settings::default())?;
    let Some(index) = book.sheet_names().iter().position(|name| name == SCENARIO) else { return Ok(None) };
    let mut sheet = book.sheet(index)?;
    if sheet.visit(|row| ControlFlow::Break(marks_scenario(row)))? != Some(true) {
        return Ok(None);
    }
    let damaged = || {
        Problem::general(
            "The workbook's Scenario sheet has been altered, so it cannot be opened. Ask for the file as it was exported.",
        )
    };
    let text: String =
        sheet.rows(MAX_BYTES / CELL_CHARS * 2)?.iter().skip(1).map(|row| row.cell(0).to_string()).collect();
    let packed = URL_SAFE_NO_PAD.decode(text).map_err(|_| damaged())?;
    let mut json = Vec::new();
    GzDecoder::new(&packed[..]).take(MAX_BYTES as u64 + 1).read_to_end(&mut json).map_err(|_| damaged())?;

    let mut opened = Opened { scenario: Scenario::read(&json)?, notes: Vec::new() };
    for name in [INPUTS, FACTORS] {
        if !opened.take_changes(&mut book, name)? {
            opened
                .notes
                .push(format!("The sheet {name} or its headings were altered, so no change on it was taken over."));
        }
    }
    Ok(Some(opened))
}

impl Opened {
    /// Tells whether the sheet still has its shape.
    fn take_changes(&mut self, book: &mut Book, name: &str) -> Result<bool, grid::Error> {
        let Some(index) = book.sheet_names().iter().position(|sheet| sheet == name) else { return Ok(false) };
        let mut columns = None;
        book.sheet(index)?
            .visit(|row| {
                let find = |heading| row.cells.iter().position(|cell| cell.text() == heading);
                match (columns, [VALUE, EXPORTED, PATH].map(find)) {
                    (None, [Some(value), Some(exported), Some(path)]) => columns = Some([value, exported, path]),
                    (Some(columns), _) => self.take_change(row, columns),
                    _ => {}
                }
                if self.notes.len() > MOST_CHANGES { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
            })?
            .map_or(Ok(columns.is_some()), |()| Err(grid::Error::TooManyRows { max_rows: MOST_CHANGES }))
    }

    fn take_change(&mut self, row: &Row, columns: [usize; 3]) {
        let [now, &Cell::Number(before), path] = columns.map(|column| row.cell(column)) else { return };
        let (value, shown): (serde_json::Value, _) = match *now {
            // A spreadsheet saves 15 digits.
            Cell::Number(now) if (now - before).abs() <= 1e-14 * before.abs() => return,
            Cell::Number(now) => (now.into(), exact(now)),
            // The scenario keeps it as text, and then says at its field that it is no number.
            _ => (now.to_string().into(), format!("“{now}”")),
        };
        let change =
            format!("{}: {} was changed in the workbook from {} to {shown}.", row.cell(0), row.cell(1), exact(before));
        // A path is a few keys deep, and setting one takes a call for each.
        if path.is_empty() || path.text().split('.').count() > 12 {
            return self
                .notes
                .push(change + " windtally works this figure out itself, so the change is not taken over.");
        }
        self.scenario.set(path.text(), value);
        self.scenario.set_source(path.text(), "Changed in the exported workbook");
        self.notes.push(change);
    }
}
