//! The workbook as a file: what it holds, and opening it again.

use crate::{HOSTILE, hostile_scenario, written};
use serde_json::json;
use std::io::{Cursor, Read, Write};
use windtally_emissions::{EXAMPLES, Scenario, example};
use windtally_files::{
    export::Format,
    grid::{Book, Row, Settings},
    import, open,
};

pub fn sheet(workbook: &[u8], name: &str) -> Vec<Row<'static>> {
    let mut book = Book::open(workbook, &Settings::default()).unwrap();
    let index = book.sheet_names().iter().position(|sheet| sheet == name).unwrap();
    book.sheet(index).unwrap().rows(1_000_000).unwrap()
}

/// The workbook with each of its parts put through `edit`.
pub fn edited(workbook: &[u8], mut edit: impl FnMut(&str, String) -> String) -> Vec<u8> {
    let (mut from, mut to) =
        (zip::ZipArchive::new(Cursor::new(workbook)).unwrap(), zip::ZipWriter::new(Cursor::new(Vec::new())));
    for index in 0..from.len() {
        let (mut part, mut xml) = (from.by_index(index).unwrap(), String::new());
        part.read_to_string(&mut xml).unwrap();
        let name = part.name().unwrap().to_string();
        to.start_file(&name, zip::write::SimpleFileOptions::default().compression_level(Some(1))).unwrap();
        to.write_all(edit(&name, xml).as_bytes()).unwrap();
    }
    to.finish().unwrap().into_inner()
}

/// The workbook with `value` typed over the input at `path`.
pub fn with_input(workbook: &[u8], path: &str, value: f64) -> Vec<u8> {
    let (name, number) = if path.starts_with("factors.") { ("Factors", 8) } else { ("Inputs", 7) };
    let row = sheet(workbook, name).iter().find(|row| row.cell(8).text() == path).unwrap().number;
    edited(workbook, |part, mut xml| {
        if part.ends_with(&format!("sheet{number}.xml")) {
            // The value is the row's third cell.
            let from = xml.find(&format!("<row r=\"{row}\">")).unwrap();
            let start = from + xml[from..].match_indices("<v>").nth(2).unwrap().0 + 3;
            xml.replace_range(start..start + xml[start..].find('<').unwrap(), &value.to_string());
        }
        xml
    })
}

#[test]
fn every_example_comes_back_as_it_left() {
    let mut long = hostile_scenario();
    let mut noise =
        std::iter::successors(Some(1u32), |seed| Some(seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223)));
    long.set(
        "notes",
        noise.by_ref().take(60_000).map(|seed| char::from(32 + (seed >> 24) as u8 % 95)).collect::<String>()
            + "\u{1}😀",
    );
    assert!(sheet(&written(&long, Format::Xlsx), "Scenario").len() > 5);
    for scenario in EXAMPLES.iter().map(|example| example.scenario()).chain([long, Scenario::empty("")]) {
        let opened = open(&written(&scenario, Format::Xlsx)).unwrap();
        assert_eq!((opened.scenario, opened.notes), (scenario, vec![]));
    }
}

#[test]
fn a_change_in_the_workbook_comes_back_and_is_told() {
    let workbook = written(&example("lincs-average").unwrap(), Format::Xlsx);
    let changed = with_input(
        &with_input(&workbook, "activities.jack-up.site_h", 2000.0),
        "factors.fuels.hfo.co2_kg_per_t",
        3000.0,
    );
    let opened = open(&changed).unwrap();
    assert_eq!(opened.scenario.get("activities.jack-up.site_h"), Some(&json!(2000)));
    assert_eq!(
        opened.scenario.evaluate().input("fuels.hfo.co2_kg_per_t").unwrap().provenance(),
        "Changed from the library's 3,114. Changed in the exported workbook."
    );
    assert!(opened.notes.len() == 2 && opened.notes[0].contains("from 2,253.62 to 2,000"), "{:?}", opened.notes);
}

#[test]
fn an_altered_or_foreign_workbook_is_refused_with_the_remedy() {
    let workbook = written(&example("lincs-average").unwrap(), Format::Xlsx);
    let stored = sheet(&workbook, "Scenario")[1].cell(0).to_string();
    let altered = edited(&workbook, |_, xml| xml.replace(&stored[40..60], "AAAAAAAAAAAAAAAAAAAA"));
    assert!(open(&altered).unwrap_err().message.contains("has been altered"));
    assert!(open(&import::TEMPLATES[0].xlsx()).unwrap_err().message.contains("import it"));
    assert!(
        import::read(&workbook, &Scenario::empty(""), &Default::default()).unwrap_err().message.contains("Open it")
    );
}

#[test]
fn names_stay_text_and_the_unknown_is_no_zero() {
    let workbook = written(&hostile_scenario(), Format::Xlsx);
    let ledger = sheet(&workbook, "Ledger");
    assert_eq!(ledger[1..8].iter().map(|row| row.cell(0).text()).collect::<Vec<_>>(), HOSTILE);
    let lead = ledger[0].cells.iter().position(|cell| cell.text() == "Lead (kg)").unwrap();
    assert!(ledger[1..].iter().all(|row| row.cell(lead).text() == "n.e."));
    edited(&workbook, |part, xml| {
        assert!(!part.contains("worksheets") || !xml.contains("1+1") && !xml.contains("cmd"));
        xml
    });
}

#[test]
fn what_decides_a_simulation_is_fixed_and_its_hours_are_not() {
    let inputs = sheet(&written(&example("lincs-campaign").unwrap(), Format::Xlsx), "Inputs");
    let marks = |wanted: &dyn Fn(&Row) -> bool| {
        inputs
            .iter()
            .filter(|row| wanted(row))
            .map(|row| &row.cell(5).text()[..3])
            .collect::<std::collections::BTreeSet<_>>()
    };
    assert_eq!(marks(&|row| row.cell(8).text().contains(".steps.")), ["Fix"].into());
    assert_eq!(marks(&|row| row.cell(6).text().contains("imulated")), ["Yes"].into());
}
