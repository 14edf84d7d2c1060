//! Finding the tables on a sheet: their headers, and what is above and between them.

use super::{
    activities, factors,
    job::{Job, Skip},
    units::{self, Heading},
    values::{is_blank, is_figure},
};
use crate::grid::{Cell, Delimiter, Row};

/// How far down the first header is looked for.
const SEARCHED_ROWS: usize = 200;
const MOST_COLUMNS: usize = 200;
/// What the lower row of a header in two rows is made of, beside units.
const SUBHEADINGS: &str = "in, on, at, sea, transit, sailing, site, working, waiting, standby, weather, port, total, type, name, main, aux, auxiliary, co 2 e, co 2, no, number, year, vessel";

pub(super) struct Sheet {
    pub name: String,
    pub rows: Vec<Row<'static>>,
    pub delimiter: Option<Delimiter>,
    pub assumed_encoding: Option<&'static str>,
    pub blocks: Vec<Block>,
    /// The rows above the first header are the first this many.
    pub titles: usize,
    /// The rows that hold a header other than the first.
    later_headers: Vec<usize>,
}

/// A header, and the places of the rows below it.
pub(super) struct Block {
    pub headings: Vec<Heading>,
    pub shape: Shape,
    pub rows: Vec<usize>,
    /// Of the header's line, with its empty cells.
    cells: usize,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Shape {
    Activities,
    Factors,
    /// The user must say what the columns mean.
    Unknown,
}

impl Sheet {
    pub fn new(
        name: String,
        rows: Vec<Row<'static>>,
        delimiter: Option<Delimiter>,
        assumed_encoding: Option<&'static str>,
    ) -> Self {
        let mut sheet =
            Self { name, rows, delimiter, assumed_encoding, blocks: Vec::new(), titles: 0, later_headers: Vec::new() };
        let searched = || 0..sheet.rows.len().min(SEARCHED_ROWS);
        let first = searched().find_map(|at| Some((at, sheet.header_at(at, true)?)));
        let Some((top, (block, height))) =
            first.or_else(|| searched().find_map(|at| Some((at, (sheet.unknown_header_at(at)?, 1)))))
        else {
            return sheet;
        };
        (sheet.titles, sheet.blocks) = (top, vec![block]);
        let mut at = top + height;
        while at < sheet.rows.len() {
            let (header, last) = (sheet.header_at(at, false), sheet.blocks.len() - 1);
            let words = |block: &Block| block.headings.iter().map(|heading| heading.words.clone()).collect::<Vec<_>>();
            let height = header.as_ref().map_or(1, |header| header.1);
            match header {
                None if sheet.rows[at].cells != sheet.rows[top].cells => sheet.blocks[last].rows.push(at),
                Some((block, _)) if words(&block) != words(&sheet.blocks[last]) => {
                    sheet.blocks.push(block);
                    sheet.later_headers.extend(at..at + height);
                }
                _ => sheet.later_headers.extend(at..at + height),
            }
            at += height;
        }
        sheet
    }

    /// The header that starts in a row, and how many rows it takes.
    fn header_at(&self, at: usize, is_first: bool) -> Option<(Block, usize)> {
        let row = Some(&self.rows[at]).filter(|row| may_be_header(row))?;
        let known = |texts: Vec<String>| {
            let headings: Vec<Heading> = texts.iter().map(|text| Heading::new(text)).collect();
            let shape = match activities::recognise(&headings, is_first) {
                Some(true) => Shape::Activities,
                _ if factors::recognise(&headings) => Shape::Factors,
                found => found.map(|_| Shape::Activities)?,
            };
            Some(Block { headings, shape, rows: Vec::new(), cells: row.cells.len() })
        };
        let below = self.rows.get(at + 1).filter(|below| below.number == row.number + 1 && is_lower_header(below));
        below.and_then(|below| Some((known(joined(row, below))?, 2))).or_else(|| Some((known(texts(row))?, 1)))
    }

    fn unknown_header_at(&self, at: usize) -> Option<Block> {
        let (row, below) = (&self.rows[at], self.rows.get(at + 1)?);
        let headings = || texts(row).iter().map(|text| Heading::new(text)).collect();
        (may_be_header(row) && below.cells.iter().any(is_figure)).then(|| Block {
            headings: headings(),
            shape: Shape::Unknown,
            rows: Vec::new(),
            cells: row.cells.len(),
        })
    }

    /// Lists the rows that belong to no table.
    pub fn list_framing(&self, job: &mut Job) {
        let width = self.blocks[0].headings.iter().filter(|heading| !heading.text.is_empty()).count();
        for row in &self.rows[..self.titles] {
            let full = row.cells.iter().filter(|cell| !cell.is_empty()).count() >= width.max(3);
            let skip = match full && row.cells.iter().any(is_figure) {
                true => Skip::Fault("It has figures, but stands above the first header that was recognised.".into()),
                false => Skip::Left("Above the header.".into()),
            };
            job.skip(self, row, skip);
        }
        self.later_headers.iter().for_each(|&at| job.skip(self, &self.rows[at], Skip::Left("A header.".into())));
    }

    pub fn rows_of(&self, block: &Block) -> Vec<&Row<'static>> {
        block.rows.iter().map(|&at| &self.rows[at]).collect()
    }

    /// Refuses a row whose cells may have slipped out of their columns.
    pub fn check_alignment(&self, block: &Block, row: &Row) -> Result<(), Skip> {
        let (filled, width) = (row.filled(), block.cells.max(block.headings.len()));
        let unsplit = || {
            let parts = row.cell(0).text().split([';', '\t', '|', ',']);
            filled == 1
                && parts.clone().count() >= block.headings.len()
                && parts.skip(1).any(|part| is_figure(&Cell::Text(part.trim().into())))
        };
        let fault = match self.delimiter {
            _ if unsplit() => "Its cells are not separated as the header's are.",
            _ if !row.cells.iter().any(is_figure) => return Ok(()),
            Some(Delimiter::Comma | Delimiter::Semicolon) if filled > width => {
                "It has more cells than the header. Put quotation marks around a cell that holds the separator."
            }
            Some(Delimiter::Spaces | Delimiter::Aligned) if filled != width => {
                "It has not as many cells as the header, so their columns are unknown."
            }
            _ => return Ok(()),
        };
        Err(Skip::Fault(fault.into()))
    }
}

fn may_be_header(row: &Row) -> bool {
    let filled = || row.cells.iter().filter(|cell| !cell.is_empty());
    filled().count() > 1
        && row.filled() <= MOST_COLUMNS
        && !filled().any(is_figure)
        && !row.cell(0).text().starts_with("# ")
}

fn is_lower_header(row: &Row) -> bool {
    let fits = |cell: &Cell| {
        is_blank(cell)
            || !is_figure(cell)
                && units::without_units(&units::words(cell.text()).without(SUBHEADINGS)).iter().next().is_none()
    };
    row.filled() <= MOST_COLUMNS && row.cells.iter().all(fits) && !row.cells.iter().all(is_blank)
}

fn texts(row: &Row) -> Vec<String> {
    row.cells[..row.filled()].iter().map(ToString::to_string).collect()
}

/// A heading that is merged over several columns stands only in the first.
fn joined(upper: &Row, lower: &Row) -> Vec<String> {
    let mut above = "";
    let heading = |column| {
        let (own, below) =
            (upper.cell(column).text(), Some(lower.cell(column)).filter(|cell| !is_blank(cell)).map_or("", Cell::text));
        above = if own.is_empty() && !below.is_empty() { above } else { own };
        match below {
            "" => above.into(),
            _ if above.is_empty() || below.starts_with(['(', '[']) => format!("{above} {below}"),
            _ => format!("{above} ({below})"),
        }
    };
    (0..upper.filled().max(lower.filled())).map(heading).collect()
}
