//! A table of results, and its forms as text.

use crate::ledger::{Amount, Figure};
use windtally_figures::{Unit, rounded};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Table {
    pub title: String,
    pub columns: Vec<Column>,
    pub rows: Vec<Vec<Cell>>,
    /// The last row is the sum of the others.
    pub has_total: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Column {
    pub name: String,
    /// `None` for a column of text.
    pub unit: Option<String>,
}

impl Column {
    pub fn text(name: impl Into<String>) -> Self {
        Self { name: name.into(), unit: None }
    }

    pub fn numbers(name: impl Into<String>, unit: &str) -> Self {
        Self { name: name.into(), unit: Some(unit.into()) }
    }

    pub fn heading(&self) -> String {
        match self.unit.as_deref() {
            None | Some("") => self.name.clone(),
            Some(unit) => format!("{} ({unit})", self.name),
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Cell {
    Text(String),
    /// In its column's unit. `partial` if some of what it sums is not estimated.
    Number {
        value: f64,
        partial: bool,
        figure: Option<Figure>,
    },
    NotEstimated,
    /// Does not apply.
    Blank,
}

impl Cell {
    pub fn number(value: f64) -> Self {
        Self::Number { value, partial: false, figure: None }
    }

    pub fn optional(value: Option<f64>) -> Self {
        value.map_or(Self::Blank, Self::number)
    }

    pub fn amount(amount: Amount, unit: Unit, figure: Figure) -> Self {
        match amount.kg {
            Some(kg) => Self::Number { value: unit.shown(kg), partial: amount.lacking, figure: Some(figure) },
            None if amount.lacking => Self::NotEstimated,
            None => Self::Blank,
        }
    }

    /// As it is shown to people.
    pub fn text(&self) -> String {
        match self {
            Self::Text(text) => text.clone(),
            Self::Number { value, partial, .. } => format!("{}{}", if *partial { "≥ " } else { "" }, rounded(*value)),
            Self::NotEstimated => "n.e.".into(),
            Self::Blank => "–".into(),
        }
    }
}

impl<T: Into<String>> From<T> for Cell {
    fn from(text: T) -> Self {
        Self::Text(text.into())
    }
}

/// A spreadsheet runs text that starts like a formula, unless an apostrophe comes first.
fn inert(text: &str) -> String {
    let risky = text.trim_start_matches(' ').starts_with(['=', '+', '-', '@', '\t', '\r']);
    if risky { format!("'{text}") } else { text.into() }
}

/// Text as it must stand in HTML, also within an attribute's quotation marks.
pub fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

impl Table {
    pub fn new(title: impl Into<String>, columns: Vec<Column>, rows: impl IntoIterator<Item = Vec<Cell>>) -> Self {
        Self { title: title.into(), columns, rows: rows.into_iter().collect(), has_total: false }
    }

    /// What the marks in the cells mean, if any are used.
    pub fn legend(&self) -> Option<&'static str> {
        let marked = |cell: &Cell| matches!(cell, Cell::NotEstimated | Cell::Number { partial: true, .. });
        (self.rows.iter().flatten().any(marked))
            .then_some("n.e.: not estimated, for want of a factor. ≥: some of the sources are not estimated.")
    }

    /// With every digit. `separator` is a comma for a file, or a tab for pasting.
    pub fn to_csv(&self, separator: u8) -> String {
        let mut writer = csv::WriterBuilder::new().delimiter(separator).flexible(true).from_writer(Vec::new());
        let partial = |row: &[Cell]| -> Vec<&str> {
            let cells = row.iter().zip(&self.columns);
            cells.filter(|(cell, _)| matches!(cell, Cell::Number { partial: true, .. })).map(|c| &*c.1.name).collect()
        };
        // Numbers stay numbers, so a last column says which of them are too low.
        let any_partial = self.rows.iter().any(|row| !partial(row).is_empty());
        let headings = self.columns.iter().map(|column| inert(&column.heading()));
        let _ = writer.write_record(headings.chain(any_partial.then(|| "Only partly estimated".into())));
        for row in &self.rows {
            let cells = row.iter().map(|cell| match cell {
                Cell::Text(text) => inert(text),
                Cell::Number { value, .. } => value.to_string(),
                Cell::NotEstimated => "not estimated".into(),
                Cell::Blank => String::new(),
            });
            let _ = writer.write_record(cells.chain(any_partial.then(|| inert(&partial(row).join("; ")))));
        }
        String::from_utf8_lossy(&writer.into_inner().unwrap_or_default()).into()
    }

    /// With the byte-order mark that makes Excel read UTF-8.
    pub fn to_csv_file(&self) -> String {
        format!("\u{feff}{}", self.to_csv(b','))
    }

    /// A `<table>`, rounded as on the page. For `pasting`, it has borders, and tells spreadsheets
    /// each number in full, whatever their decimal mark.
    pub fn to_html(&self, pasting: bool) -> String {
        let align = |column: &Column| if column.unit.is_some() { " align=\"right\"" } else { " align=\"left\"" };
        let mut html =
            String::from(if pasting { "<table border=\"1\" cellspacing=\"0\" cellpadding=\"4\">" } else { "<table>" });
        let text = |text: String| escape(&if pasting { inert(&text) } else { text });
        html += "<thead><tr>";
        for column in &self.columns {
            html += &format!("<th scope=\"col\"{}>{}</th>", align(column), text(column.heading()));
        }
        html += "</tr></thead><tbody>";
        for (place, row) in self.rows.iter().enumerate() {
            let (bold, plain) = if self.has_total && place + 1 == self.rows.len() { ("<b>", "</b>") } else { ("", "") };
            html += "<tr>";
            for (cell, column) in row.iter().zip(&self.columns) {
                let full = match cell {
                    Cell::Number { value, partial: false, .. } if pasting => {
                        format!(" x:num=\"{value}\" sdval=\"{value}\"")
                    }
                    _ => String::new(),
                };
                html += &format!("<td{}{full}>{bold}{}{plain}</td>", align(column), text(cell.text()));
            }
            html += "</tr>\n";
        }
        html += "</tbody></table>";
        html + &self.legend().map_or_else(String::new, |legend| format!("<p class=\"note\">{legend}</p>"))
    }

    /// In aligned columns, for a terminal.
    pub fn to_text(&self) -> String {
        let printable = |text: String| text.replace(char::is_control, " ");
        let headings = self.columns.iter().map(|column| printable(column.heading())).collect();
        let body = self.rows.iter().map(|row| row.iter().map(|cell| printable(cell.text())).collect());
        let lines: Vec<Vec<String>> = std::iter::once(headings).chain(body).collect();
        let width = |place: usize| lines.iter().map(|line| line[place].chars().count()).max().unwrap_or(0).min(120);
        let widths: Vec<usize> = (0..self.columns.len()).map(width).collect();
        let mut text = format!("{}\n", printable(self.title.clone()));
        for line in &lines {
            let cells = line.iter().zip(&self.columns).zip(&widths).map(|((cell, column), width)| match column.unit {
                Some(_) => format!("  {cell:>width$}"),
                None => format!("  {cell:<width$}"),
            });
            text += cells.collect::<String>().trim_end();
            text += "\n";
        }
        text + &self.legend().map_or_else(String::new, |legend| format!("  {legend}\n"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_stay_text_and_gaps_stay_visible_in_csv() {
        let partial = Cell::Number { value: 2.5, partial: true, figure: None };
        let rows = [vec!["=1+1".into(), partial], vec!["a, \"b\"".into(), Cell::NotEstimated]];
        let table = Table::new("", vec![Column::text("Name"), Column::numbers("NOx", "t")], rows);
        let expected = "Name,NOx (t),Only partly estimated\n'=1+1,2.5,NOx\n\"a, \"\"b\"\"\",not estimated,\n";
        assert_eq!(table.to_csv(b','), expected);
    }

    #[test]
    fn markup_stays_text_and_a_pasted_number_keeps_its_digits() {
        let rows = [vec!["=<b>&".into(), Cell::number(1234.5)]];
        let table = Table::new("", vec![Column::text("Name"), Column::numbers("NOx", "t")], rows);
        assert!(table.to_html(false).contains(r#"<td align="left">=&lt;b&gt;&amp;</td><td align="right">1,234</td>"#));
        assert!(table.to_html(true).contains(r#">'=&lt;b&gt;&amp;</td><td align="right" x:num="1234.5""#));
    }
}
