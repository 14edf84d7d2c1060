//! Bytes to rows of cells, for any table: delimited text, pasted cells, gzip, zip, xlsx, xls and ods.
//! The kind of file is told from its content, never from its name.
//!
//! ```
//! use windtally_files::grid::{Book, Cell, Settings};
//!
//! let mut book = Book::open("Vessel;Hours\nTug;12,5".as_bytes(), &Settings::default())?;
//! let rows = book.sheet(0)?.rows(100)?;
//! assert_eq!((rows[1].number, rows[1].cell(1)), (2, &Cell::Text("12,5".into())));
//! # Ok::<(), windtally_files::grid::Error>(())
//! ```

mod cell;
mod decode;
mod delimiter;
mod error;
mod numbers;
mod text;
mod unpack;
mod workbook;

pub use cell::{Cell, Row, column_letters};
pub use delimiter::Delimiter;
pub use error::Error;
pub use numbers::{Doubt, NumberColumn};

use std::{borrow::Cow, ops::ControlFlow};
use text::Text;
use workbook::Workbook;

/// As in Excel.
const MAX_COLUMNS: usize = 16_384;
/// For formats that cannot be streamed, and for [`Sheet::rows`].
const MAX_CELLS_HELD: usize = 5_000_000;

const ZIP: &[u8] = b"PK\x03\x04";
const XLS: &[u8] = b"\xD0\xCF\x11\xE0";

/// Whether it starts as a workbook or a zip file does.
pub fn is_packed(bytes: &[u8]) -> bool {
    bytes.starts_with(ZIP) || bytes.starts_with(XLS)
}

#[derive(Clone, Debug, PartialEq)]
pub struct Settings {
    pub max_bytes: usize,
    pub max_unpacked_bytes: usize,
    /// A label such as `shift_jis`, for text that does not mark its own encoding.
    pub encoding: Option<String>,
    pub delimiter: Option<Delimiter>,
}

impl Default for Settings {
    fn default() -> Self {
        Self { max_bytes: crate::MAX_BYTES, max_unpacked_bytes: 200_000_000, encoding: None, delimiter: None }
    }
}

/// A file with one or more sheets. Text is one sheet without a name; each member of a zip file is a sheet.
pub struct Book<'a> {
    names: Vec<String>,
    content: Content<'a>,
    settings: Settings,
    unpacked_bytes: usize,
}

enum Content<'a> {
    Text(Cow<'a, [u8]>),
    Archive(unpack::Archive<'a>),
    Workbook(Box<Workbook<'a>>),
}

impl<'a> Book<'a> {
    pub fn open(bytes: &'a [u8], settings: &Settings) -> Result<Self, Error> {
        if bytes.len() > settings.max_bytes {
            return Err(Error::TooLarge { max_bytes: settings.max_bytes, unpacked: false });
        }
        let bytes = unpack::gunzip(bytes, settings.max_unpacked_bytes)?;
        let mut unpacked_bytes = bytes.len();
        let content = if bytes.starts_with(ZIP) {
            let mut archive = unpack::Archive::open(bytes)?;
            unpacked_bytes = archive.measure(settings.max_unpacked_bytes)?;
            if archive.has("xl/workbook.bin") {
                return Err(Error::NotATable("a binary Excel workbook (xlsb)"));
            } else if archive.has("word/document.xml") {
                return Err(Error::NotATable("a Word document"));
            } else if archive.has("[Content_Types].xml") {
                Content::Workbook(Workbook::xlsx(archive.into_bytes())?.into())
            } else if archive.has("content.xml") {
                Content::Workbook(Workbook::ods(archive)?.into())
            } else {
                Content::Archive(archive)
            }
        } else if bytes.starts_with(XLS) {
            Content::Workbook(Workbook::xls(bytes)?.into())
        } else {
            Content::Text(bytes)
        };
        let names = match &content {
            Content::Text(_) => vec![String::new()],
            Content::Archive(archive) => archive.members(),
            Content::Workbook(workbook) => workbook.sheets(),
        };
        if names.is_empty() {
            return Err(Error::Empty);
        }
        Ok(Self { names, content, settings: settings.clone(), unpacked_bytes })
    }

    pub fn sheet_names(&self) -> &[String] {
        &self.names
    }

    pub fn unpacked_bytes(&self) -> usize {
        self.unpacked_bytes
    }

    pub fn sheet(&mut self, index: usize) -> Result<Sheet<'_, 'a>, Error> {
        let name = self.names.get(index).ok_or(Error::NoSuchSheet)?;
        Ok(Sheet(match &mut self.content {
            Content::Text(bytes) => Source::Text(Text::new(Cow::Borrowed(bytes), &self.settings)?),
            Content::Archive(archive) => Source::Text(Text::new(archive.read(name)?.into(), &self.settings)?),
            Content::Workbook(workbook) => Source::Workbook(workbook, name),
        }))
    }
}

pub struct Sheet<'book, 'a>(Source<'book, 'a>);

enum Source<'book, 'a> {
    Text(Text<'book>),
    Workbook(&'book mut Workbook<'a>, &'book str),
}

impl Sheet<'_, '_> {
    /// Shows `visit` each row that is not blank, from the top, until it breaks. Only one row is held at a time.
    pub fn visit<B>(&mut self, mut visit: impl FnMut(&Row) -> ControlFlow<B>) -> Result<Option<B>, Error> {
        let mut result = None;
        let mut each = |row: &Row| match row.filled() {
            0 => ControlFlow::Continue(()),
            _ => visit(row).map_break(|value| result = Some(value)),
        };
        match &mut self.0 {
            Source::Text(text) => text.visit(&mut each)?,
            Source::Workbook(workbook, name) => workbook.visit(name, &mut each)?,
        }
        Ok(result)
    }

    /// Every row that is not blank. More than `max_rows` is an error.
    pub fn rows(&mut self, max_rows: usize) -> Result<Vec<Row<'static>>, Error> {
        let (mut rows, mut cells) = (Vec::new(), 0);
        let refusal = self.visit(|row| {
            cells += row.cells.len();
            if rows.len() == max_rows {
                return ControlFlow::Break(Error::TooManyRows { max_rows });
            } else if cells > MAX_CELLS_HELD {
                return ControlFlow::Break(Error::TooManyCells);
            }
            rows.push(row.owned());
            ControlFlow::Continue(())
        })?;
        refusal.map_or(Ok(rows), Err)
    }

    /// `None` for a spreadsheet.
    pub fn delimiter(&self) -> Option<Delimiter> {
        if let Source::Text(text) = &self.0 { Some(text.delimiter) } else { None }
    }

    /// The encoding, if the text did not show it and it had to be assumed. Tell the user.
    pub fn assumed_encoding(&self) -> Option<&'static str> {
        if let Source::Text(text) = &self.0 { text.assumed_encoding } else { None }
    }

    /// For a message: `line 7, column 2` or `cell B7`. Columns are counted from 0.
    pub fn place(&self, row: u32, column: usize) -> String {
        match self.0 {
            Source::Text(_) => format!("line {row}, column {}", column + 1),
            Source::Workbook(..) => format!("cell {}{row}", column_letters(column)),
        }
    }
}
