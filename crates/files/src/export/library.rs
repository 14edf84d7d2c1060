//! The factor library as a workbook, a sheet for each table, in the form that the import reads.

use super::xlsx::{Style, Writer};
use crate::import::NO_VALUE;
use serde_json::Value;
use windtally_emissions::{
    library::{Entry, Library, Table},
    present::Column,
    scenario::Field,
};

pub(super) fn write(library: &Library) -> Vec<u8> {
    let mut book = Writer::new(Table::ALL.map(Table::label).into());
    for table in Table::ALL {
        let figures =
            table.figures().map(|field| (Column::numbers(field.label, field.unit).heading(), field.bounds().is_some()));
        let text = |heading: &str| (heading.to_string(), false);
        let after = ["Starts from", "Assumed figures", "Source", "Caution"].map(text);
        let widths = [vec![38, 24], vec![15; table.figures().count() + 1], vec![24, 80, 60]].concat();
        book.sheet(table.label(), &widths, true, |sheet| {
            sheet.headings(["Name", "Identifier"].map(text).into_iter().chain(figures).chain(after));
            library.entries(table).for_each(|entry| line(sheet, table, entry));
        });
    }
    book.finish()
}

fn line(sheet: &mut Writer, table: Table, entry: &Entry) {
    sheet.row();
    sheet.text(entry.name());
    sheet.text(&entry.id);
    for field in table.figures() {
        match entry.values.get(field.key) {
            Some(Value::String(text)) => sheet.text(text),
            Some(Value::Object(mix)) => {
                sheet.text(&mix.iter().map(|(id, weight)| format!("{id}: {weight}")).collect::<Vec<_>>().join("; "))
            }
            Some(value) => sheet.number(value.as_f64().unwrap_or(f64::NAN), Style::Plain),
            None if entry.base.is_some_and(|base| base.values.contains_key(field.key)) => sheet.text(NO_VALUE),
            None => sheet.skip(),
        }
    }
    sheet.text(entry.base.map(|base| base.id.as_str()).filter(|base| *base != entry.id).unwrap_or_default());
    let assumed = table.figures().filter(|field| entry.is_assumed(field.key)).map(|field| field.label);
    sheet.text(&assumed.collect::<Vec<_>>().join(", "));
    sheet.text(&source(table, entry));
    sheet.text(entry.text("note").unwrap_or_default());
}

/// The source of the figures that the scenario sets, a line for each if they differ. Otherwise the library's.
fn source(table: Table, entry: &Entry) -> String {
    let changed: Vec<&Field> = table.figures().filter(|field| entry.changed.contains_key(field.key)).collect();
    let first = entry.source(changed.first().map_or("", |field| field.key));
    if changed.iter().all(|field| entry.source(field.key) == first) {
        return first.into();
    }
    let line = |field: &&Field| format!("{}: {}", field.label, entry.source(field.key).replace('\n', " "));
    changed.iter().map(line).collect::<Vec<_>>().join("\n")
}
