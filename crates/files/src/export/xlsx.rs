//! Writing xlsx files, a row at a time.
//!
//! A large ledger has over half a million formulas. The spreadsheet crates hold every cell until the end, which a
//! browser has no room for, so each row goes straight into the zip file here.

use crate::grid::column_letters;
use std::{
    collections::HashMap,
    fmt::Write as _,
    io::{Cursor, Write as _},
};
use zip::{ZipWriter, write::SimpleFileOptions};

const DECLARATION: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n";
const SCHEMAS: &str = "http://schemas.openxmlformats.org";
const IN_MEMORY: &str = "writing to memory cannot fail";
const BUFFER_BYTES: usize = 1 << 16;
/// Excel's limit is 32,767 UTF-16 units.
const LONGEST_TEXT: usize = 16_000;

/// In the order of `cellXfs` in `styles.xml`.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Style {
    Plain,
    /// Text that stays text when its cell is edited, though it starts like a formula.
    Literal,
    Title,
    Heading,
    NumberHeading,
    Bold,
    Editable,
    Fixed,
    Figure,
    /// A figure after “≥”.
    Partial,
    Total,
    PartialTotal,
    /// A mark in a column of figures.
    Mark,
}

pub(crate) struct Writer {
    zip: ZipWriter<Cursor<Vec<u8>>>,
    sheets: Vec<&'static str>,
    strings: HashMap<String, usize>,
    xml: String,
    /// The current row, from 1, and the next column, from 0.
    row: u32,
    column: usize,
    /// A cell that follows another needs no address.
    follows: bool,
}

impl Writer {
    /// The sheets appear in this order, and may be written in any.
    pub fn new(sheets: Vec<&'static str>) -> Self {
        let zip = ZipWriter::new(Cursor::new(Vec::new()));
        Self { zip, sheets, strings: HashMap::new(), xml: String::new(), row: 0, column: 0, follows: false }
    }

    /// Writes one sheet. `widths` are in characters. With `frozen`, the first row and column stay in view.
    pub fn sheet(&mut self, name: &str, widths: &[u8], frozen: bool, rows: impl FnOnce(&mut Self)) {
        let number = 1 + self.sheets.iter().position(|sheet| *sheet == name).expect("every sheet is declared");
        self.begin(&format!("xl/worksheets/sheet{number}.xml"));
        let pane = r#"<pane xSplit="1" ySplit="1" topLeftCell="B2" activePane="bottomRight" state="frozen"/>"#;
        let _ = write!(
            self.xml,
            r#"<worksheet xmlns="{SCHEMAS}/spreadsheetml/2006/main"><sheetViews><sheetView workbookViewId="0">{}</sheetView></sheetViews><cols>"#,
            if frozen { pane } else { "" }
        );
        for (column, width) in (1..).zip(widths) {
            let _ = write!(self.xml, r#"<col min="{column}" max="{column}" width="{width}" customWidth="1"/>"#);
        }
        self.xml += "</cols><sheetData>";
        self.row = 0;
        rows(self);
        self.xml += if self.row > 0 { "</row></sheetData></worksheet>" } else { "</sheetData></worksheet>" };
    }

    /// Starts the next row, and returns its number.
    pub fn row(&mut self) -> u32 {
        if self.xml.len() > BUFFER_BYTES {
            self.flush();
        }
        self.xml += if self.row > 0 { "</row>" } else { "" };
        (self.row, self.column, self.follows) = (self.row + 1, 0, false);
        let _ = write!(self.xml, r#"<row r="{}">"#, self.row);
        self.row
    }

    /// A row of headings, each with whether it stands over figures.
    pub fn headings<T: AsRef<str>>(&mut self, headings: impl IntoIterator<Item = (T, bool)>) {
        self.row();
        for (text, numeric) in headings {
            self.styled(text.as_ref(), if numeric { Style::NumberHeading } else { Style::Heading });
        }
    }

    pub fn skip(&mut self) {
        (self.column, self.follows) = (self.column + 1, false);
    }

    pub fn text(&mut self, text: &str) {
        self.styled(text, if text.starts_with(['=', '+', '-', '@']) { Style::Literal } else { Style::Plain });
    }

    pub fn styled(&mut self, text: &str, style: Style) {
        if text.is_empty() {
            return self.skip();
        }
        let number = self.strings.get(text).copied().unwrap_or_else(|| {
            self.strings.insert(text.into(), self.strings.len());
            self.strings.len() - 1
        });
        self.open_cell(style);
        self.xml.extend([r#" t="s"><v>"#, itoa::Buffer::new().format(number), "</v></c>"]);
    }

    pub fn number(&mut self, value: f64, style: Style) {
        self.open_cell(style);
        self.xml.push('>');
        self.close_with(value);
    }

    /// `formula` is ours, never a user's text, and has nothing that XML must escape.
    pub fn formula(&mut self, formula: &str, cached: f64, style: Style) {
        self.open_cell(style);
        self.xml.extend(["><f>", formula, "</f>"]);
        self.close_with(cached);
    }

    fn open_cell(&mut self, style: Style) {
        self.xml += "<c";
        if !self.follows {
            self.xml.extend([" r=\"", &column_letters(self.column), itoa::Buffer::new().format(self.row), "\""]);
        }
        if style != Style::Plain {
            self.xml.extend([" s=\"", itoa::Buffer::new().format(style as u8), "\""]);
        }
        (self.column, self.follows) = (self.column + 1, true);
    }

    fn close_with(&mut self, value: f64) {
        if value.is_finite() {
            self.xml.extend(["<v>", zmij::Buffer::new().format_finite(value), "</v>"]);
        }
        self.xml += "</c>";
    }

    fn flush(&mut self) {
        if !self.xml.is_empty() {
            self.zip.write_all(self.xml.as_bytes()).expect(IN_MEMORY);
            self.xml.clear();
        }
    }

    fn begin(&mut self, path: &str) {
        self.flush();
        self.zip.start_file(path, SimpleFileOptions::default().compression_level(Some(1))).expect(IN_MEMORY);
        self.xml += DECLARATION;
    }

    fn part(&mut self, path: &str, xml: &str) {
        self.begin(path);
        self.xml += xml;
    }

    pub fn finish(mut self) -> Vec<u8> {
        let mut strings: Vec<_> = std::mem::take(&mut self.strings).into_iter().collect();
        strings.sort_unstable_by_key(|string| string.1);
        self.part("xl/sharedStrings.xml", &format!(r#"<sst xmlns="{SCHEMAS}/spreadsheetml/2006/main">"#));
        for (text, _) in strings {
            self.xml += r#"<si><t xml:space="preserve">"#;
            escape(&text, &mut self.xml);
            self.xml += "</t></si>";
        }
        self.xml += "</sst>";
        self.part("xl/styles.xml", include_str!("styles.xml"));
        self.describe_parts();
        self.flush();
        self.zip.finish().expect(IN_MEMORY).into_inner()
    }

    fn describe_parts(&mut self) {
        let office = format!("{SCHEMAS}/officeDocument/2006/relationships");
        let link =
            |id, kind: &str, to: &str| format!(r#"<Relationship Id="rId{id}" Type="{office}/{kind}" Target="{to}"/>"#);
        let links = |links: String| {
            format!(r#"<Relationships xmlns="{SCHEMAS}/package/2006/relationships">{links}</Relationships>"#)
        };
        let typed = |path: &str, kind: &str| {
            let family = "application/vnd.openxmlformats-officedocument.spreadsheetml";
            format!(r#"<Override PartName="/xl/{path}" ContentType="{family}.{kind}+xml"/>"#)
        };
        let sheets = (1..=self.sheets.len()).map(|number| (format!("worksheets/sheet{number}.xml"), "worksheet"));
        let parts: Vec<_> =
            sheets.chain(["styles", "sharedStrings"].map(|kind| (format!("{kind}.xml"), kind))).collect();
        let listed: String = (1..)
            .zip(&self.sheets)
            .map(|(id, name)| format!(r#"<sheet name="{name}" sheetId="{id}" r:id="rId{id}"/>"#))
            .collect();
        let workbook = format!(
            r#"<workbook xmlns="{SCHEMAS}/spreadsheetml/2006/main" xmlns:r="{office}"><bookViews><workbookView/></bookViews><sheets>{listed}</sheets><calcPr fullCalcOnLoad="1"/></workbook>"#
        );
        let types = format!(
            r#"<Types xmlns="{SCHEMAS}/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/>{}{}</Types>"#,
            typed("workbook.xml", "sheet.main"),
            parts.iter().map(|(path, kind)| typed(path, kind)).collect::<String>()
        );
        self.part("xl/workbook.xml", &workbook);
        let within = (1..).zip(&parts).map(|(id, (path, kind))| link(id, kind, path)).collect();
        self.part("xl/_rels/workbook.xml.rels", &links(within));
        self.part("_rels/.rels", &links(link(1, "officeDocument", "xl/workbook.xml")));
        self.part("[Content_Types].xml", &types);
    }
}

fn escape(text: &str, xml: &mut String) {
    for (at, c) in text.char_indices().take(LONGEST_TEXT) {
        match c {
            '&' => *xml += "&amp;",
            '<' => *xml += "&lt;",
            '>' => *xml += "&gt;",
            // A spreadsheet reads `_x0041_` as a character's code.
            '_' if text[at..].starts_with("_x") && text.as_bytes().get(at + 6) == Some(&b'_') => *xml += "_x005F_",
            '\n' | '\t' => xml.push(c),
            '\0'..' ' | '\u{fffe}' | '\u{ffff}' => xml.push(' '),
            _ => xml.push(c),
        }
    }
}
