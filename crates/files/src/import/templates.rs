//! Tables to fill in. Their rows are made up, to show the form.

use crate::export::xlsx::{Style, Writer};

#[derive(Clone, Copy, Debug)]
pub struct Template {
    pub name: &'static str,
    pub csv: &'static str,
}

macro_rules! templates {
    ($($name:literal),*) => {
        &[$(Template { name: $name, csv: include_str!(concat!("templates/", $name, ".csv")) }),*]
    };
}

pub const TEMPLATES: &[Template] = templates!["hours", "trips", "fuel", "quantities", "vessels", "materials"];

impl Template {
    pub fn named(name: &str) -> Option<Self> {
        TEMPLATES.iter().copied().find(|template| template.name == name)
    }

    /// A workbook opens in columns whatever the spreadsheet's language, which a CSV file does not.
    pub fn xlsx(self) -> Vec<u8> {
        let mut book = Writer::new(vec![self.name]);
        let records = csv::ReaderBuilder::new().has_headers(false).from_reader(self.csv.as_bytes()).into_records();
        book.sheet(self.name, &[28, 24, 18, 18, 18, 18, 18, 18, 18], true, |sheet| {
            for record in records.flatten() {
                let style = if sheet.row() == 1 { Style::Heading } else { Style::Plain };
                for cell in &record {
                    match cell.parse() {
                        Ok(number) => sheet.number(number, style),
                        Err(_) => sheet.styled(cell, style),
                    }
                }
            }
        });
        book.finish()
    }
}
