//! `import` and `export`. The reading and writing themselves are tested in `windtally-files`.

use crate::{json, windtally};

fn scratch(name: &str) -> String {
    format!("{}/{name}", env!("CARGO_TARGET_TMPDIR"))
}

#[test]
fn import_names_what_is_ambiguous_and_takes_the_answers() {
    let table = b"Vessel,Round trips,Days on site\nWTIV,2,10\nTotal,2,10";
    let refusal = windtally(&["import", "-"], table).unwrap_err();
    for text in ["vessel:WTIV: Which vessel is “WTIV”? Suggested: jack-up-large.", "distance_km: How far", "--answer"]
    {
        assert!(refusal.contains(text), "{refusal}");
    }
    assert!(windtally(&["import", "-", "--accept-suggestions"], table).is_err());
    let scenario =
        json(&["import", "-", "--answer", "vessel:wtiv=jack-up-medium", "--answer", "distance_km=64.82"], table);
    // 2 × 35 nmi × 2 / 7 kn at 1.464 t/h, and 240 h at 0.466 t/h.
    let fuel_kg = json(&["run", "-"], scenario.to_string().as_bytes())["totals"]["fuel_kg"].as_f64().unwrap();
    assert!((fuel_kg - 141_120.0).abs() < 1e-6, "{fuel_kg}");
}

#[test]
fn a_template_imports_into_a_scenario() {
    let template = windtally(&["import", "--template", "hours"], b"").unwrap();
    let scenario = json(&["import", "-", "--into", "tests/cases/lincs-average.json"], template.as_bytes());
    assert_eq!(scenario["activities"].as_array().unwrap().len(), 3 + 2);
}

#[test]
fn export_writes_what_the_ending_names_and_a_workbook_is_a_scenario_file() {
    let export = |name: &str, more: &[&str]| {
        windtally(&[&["export", "tests/cases/us-air-inventory.json", "--to", &scratch(name)], more].concat(), b"")?;
        Ok::<_, String>(String::from_utf8_lossy(&std::fs::read(scratch(name)).unwrap()).into_owned())
    };
    export("case.xlsx", &[]).unwrap();
    assert_eq!(json(&["run", &scratch("case.xlsx")], b""), json(&["run", "tests/cases/us-air-inventory.json"], b""));
    assert!(export("case.csv", &["--us-units"]).unwrap().contains("NOx (lb)"));
    assert!(export("case.html", &["--layout", "us"]).unwrap().contains("Air emissions inventory"));
    export("library.xlsx", &["--library"]).unwrap();
    assert_eq!(json(&["import", &scratch("library.xlsx")], b"")["activities"], serde_json::json!([]));
    assert!(export("case.pdf", &[]).unwrap_err().contains(".xlsx, .csv or .html"));
    assert!(export("no/such/folder.csv", &[]).unwrap_err().contains("cannot be written"));
}
