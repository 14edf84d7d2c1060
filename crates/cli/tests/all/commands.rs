//! The commands, used together.

use crate::{assert_current, json, windtally};

#[test]
fn every_example_runs_and_its_link_gives_the_same_results() {
    for name in json(&["example"], b"").as_array().unwrap() {
        let scenario = windtally(&["example", name.as_str().unwrap()], b"").unwrap();
        let link = windtally(&["link", "-", "--base", "https://example.org/tools/"], scenario.as_bytes()).unwrap();
        assert!(link.starts_with("https://example.org/tools/#s="));
        assert_eq!(json(&["run", link.trim()], b""), json(&["run", "-"], scenario.as_bytes()));
    }
}

#[test]
fn the_lincs_link_is_short() {
    let example = windtally(&["example", "lincs-average"], b"").unwrap();
    assert!(windtally(&["link", "-"], example.as_bytes()).unwrap().len() < 700);
}

#[test]
fn tables_and_csv_show_the_result() {
    let table = windtally(&["run", "tests/cases/lincs-average.json"], b"").unwrap();
    assert!(table.contains("4,346 t CO₂e (IPCC AR6, 100 years)"), "{table}");
    let csv = windtally(&["run", "tests/cases/verification.json", "--format", "csv"], b"").unwrap();
    assert_eq!(csv.lines().count(), 3);
    assert!(csv.contains("\"Jack-up, large\",On site,,At the site,35000,") && csv.contains("not estimated"), "{csv}");
}

#[test]
fn the_schema_and_the_field_reference_are_current() {
    assert_current("docs/scenario.schema.json", &windtally(&["schema"], b"").unwrap());
    assert_current("docs/fields.md", &windtally_emissions::scenario::reference());
}
