//! Text to rows.

use super::{Cell, Delimiter, Error, MAX_COLUMNS, Row, Settings, decode::decode};
use std::{borrow::Cow, ops::ControlFlow};

pub(super) struct Text<'a> {
    text: Cow<'a, str>,
    pub delimiter: Delimiter,
    pub assumed_encoding: Option<&'static str>,
    declares_delimiter: bool,
}

impl<'a> Text<'a> {
    pub fn new(bytes: Cow<'a, [u8]>, settings: &Settings) -> Result<Self, Error> {
        let (text, assumed_encoding) = decode(bytes, settings.encoding.as_deref())?;
        if Cell::from_text(&text).is_empty() {
            return Err(Error::Empty);
        }
        // No table has such a line, and splitting it would take many times its size in memory.
        if text.as_bytes().chunks_exact(64 * MAX_COLUMNS).any(|run| !run.contains(&b'\n') && !run.contains(&b'\r')) {
            return Err(Error::TooManyCells);
        }
        let declared = text.split(['\n', '\r']).next().and_then(Delimiter::declared);
        let delimiter = settings.delimiter.or(declared).unwrap_or_else(|| Delimiter::detect(&text));
        Ok(Self { text, delimiter, assumed_encoding, declares_delimiter: declared.is_some() })
    }

    pub fn visit(&self, visit: &mut dyn FnMut(&Row) -> ControlFlow<()>) -> Result<(), Error> {
        let text = self.text.trim_start_matches('\u{feff}');
        let mut each = |number, cells: Vec<Cell>| {
            if cells.len() > MAX_COLUMNS {
                return Err(Error::TooManyCells);
            }
            let row = Row { number, cells };
            let framing = number == 1 && self.declares_delimiter || row.cell(0).text().starts_with("```");
            Ok(!framing && visit(&row).is_break())
        };
        let Some(delimiter) = self.delimiter.byte() else {
            for (number, line) in (1..).zip(text.lines().flat_map(|line| line.split('\r'))) {
                if each(number, self.delimiter.split_spaces(line).into_iter().map(Cell::from_text).collect())? {
                    break;
                }
            }
            return Ok(());
        };

        let bytes = text.as_bytes();
        let mut reader =
            csv::ReaderBuilder::new().delimiter(delimiter).has_headers(false).flexible(true).from_reader(bytes);
        let (mut record, mut line, mut counted, mut end) = (csv::StringRecord::new(), 1, 0, 0);
        while reader.read_record(&mut record).map_err(Error::damaged)? {
            // The reader's own line count misses blank lines before a record, and old Mac line ends.
            let start = end + bytes[end..].iter().take_while(|byte| matches!(byte, b'\n' | b'\r')).count();
            line += line_ends(&bytes[counted..start]);
            (counted, end) = (start, reader.position().byte() as usize);
            let raw = bytes[start..end.max(start)].trim_ascii_end();
            if end == bytes.len() && line_ends(raw) > 0 && raw.iter().filter(|&&byte| byte == b'"').count() % 2 == 1 {
                return Err(Error::UnclosedQuote { line });
            }
            if each(line, record.iter().take(MAX_COLUMNS + 1).map(unquoted).collect())? {
                break;
            }
        }
        Ok(())
    }
}

/// The CSV reader keeps the quotes of a cell that follows a space: `1, "a"`.
fn unquoted(field: &str) -> Cell<'_> {
    let inside = field.strip_prefix(' ').and_then(|rest| rest.trim().strip_prefix('"')?.strip_suffix('"'));
    Cell::from_text(inside.unwrap_or(field))
}

fn line_ends(bytes: &[u8]) -> u32 {
    memchr::memchr2_iter(b'\n', b'\r', bytes).filter(|&at| !bytes[at..].starts_with(b"\r\n")).count() as u32
}
