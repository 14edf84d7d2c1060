//! The built-in entries, read once from the CSV files in `factors/`.

use super::{Entry, Table};
use serde_json::Value;
use std::{collections::HashMap, sync::LazyLock};

/// The rows of one of our own CSV files, each without its empty cells.
pub(crate) fn rows(text: &str) -> Vec<Vec<(String, String)>> {
    let mut records = csv::ReaderBuilder::new().has_headers(false).from_reader(text.as_bytes()).into_records();
    let mut next = || records.next().map(|record| record.expect("built-in CSV files are well formed"));
    let header = next().unwrap_or_default();
    let row = |record: csv::StringRecord| {
        let cells = header.iter().zip(&record).filter(|(_, cell)| !cell.is_empty());
        cells.map(|(key, cell)| (key.to_string(), cell.to_string())).collect()
    };
    std::iter::from_fn(next).map(row).collect()
}

fn read(table: Table) -> Vec<Entry> {
    let entry = |cells: Vec<(String, String)>| {
        let mut entry = Entry::default();
        for (key, cell) in cells {
            match key.as_str() {
                "id" => entry.id = cell,
                "assumed" => entry.assumed = cell.split(' ').map(String::from).collect(),
                _ => drop(entry.values.insert(key, cell.parse::<f64>().map_or(Value::String(cell), Value::from))),
            }
        }
        entry
    };
    rows(table.description().csv).into_iter().map(entry).collect()
}

static ENTRIES: LazyLock<[Vec<Entry>; Table::ALL.len()]> = LazyLock::new(|| Table::ALL.map(read));
static BY_ID: LazyLock<[HashMap<&str, &Entry>; Table::ALL.len()]> = LazyLock::new(|| {
    Table::ALL.map(|table| table.built_ins().iter().map(|entry| (entry.id.as_str(), entry)).collect())
});

impl Table {
    pub fn built_ins(self) -> &'static [Entry] {
        &ENTRIES[self as usize]
    }

    pub fn built_in(self, id: &str) -> Option<&'static Entry> {
        BY_ID[self as usize].get(id).copied()
    }
}

/// The grids of the US subregions that a ZIP code may lie in, the likeliest subregion first.
pub fn grids_for_zip(zip: &str) -> Vec<&'static Entry> {
    let Some(prefix) = zip.trim().get(..3).filter(|prefix| prefix.bytes().all(|byte| byte.is_ascii_digit())) else {
        return Vec::new();
    };
    let ranges = rows(include_str!("../../factors/zip_prefixes.csv"));
    let subregions = ranges.iter().find_map(|row| match &row[..] {
        [(_, first), (_, last), (_, subregions)] if (first.as_str()..=last).contains(&prefix) => Some(subregions),
        _ => None,
    });
    // The table lists older editions first.
    let newest_first = Table::Grids.built_ins().iter().rev();
    let grids = |subregion| newest_first.clone().filter(move |grid| grid.text("subregion") == Some(subregion));
    subregions.into_iter().flat_map(|subregions| subregions.split(' ')).flat_map(grids).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Scenario, library::Library, scenario::check::Checker};

    #[test]
    fn every_built_in_entry_is_valid_and_has_a_source() {
        let (scenario, library) = (Scenario::empty(""), Library::default());
        let mut checker = Checker { scenario: &scenario, library: &library, problems: Vec::new() };
        for table in Table::ALL {
            for entry in table.built_ins() {
                checker.record(&table.path(&entry.id), &entry.values.clone().into(), &[&table.fields()]);
                assert!(entry.text("source").is_some(), "{} has no source", entry.id);
                assert!(entry.assumed.iter().all(|key| entry.values.contains_key(key)), "{}", entry.id);
            }
        }
        assert_eq!(checker.problems, []);
    }

    #[test]
    fn a_zip_code_suggests_its_subregions_commonest_first() {
        let ids = |zip| grids_for_zip(zip).iter().map(|grid| grid.id.as_str()).collect::<Vec<_>>();
        assert_eq!(ids("02740"), ["egrid-2023-newe", "boem-2017-newe"]);
        assert_eq!(ids("11050-1234")[..3], ["egrid-2023-nyli", "boem-2017-nyli", "egrid-2023-nycw"]);
        assert!(ids("AB1 2CD").is_empty() && ids("é1").is_empty() && ids("00001").is_empty());
    }
}
