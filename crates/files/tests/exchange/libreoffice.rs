//! LibreOffice works out each workbook from its formulas alone, and must get what windtally does.

use crate::{
    hostile_scenario, skip,
    workbook::{edited, sheet, with_input},
    written,
};
use serde_json::json;
use std::{fs, path::Path, process::Command};
use windtally_emissions::{EXAMPLES, Scenario, ledger::Mass, ledger::Origin};
use windtally_files::{export::Format, grid::Cell, open};

const COMPUTED: [&str; 8] =
    ["Summary", "By phase", "By module", "By zone", "By activity", "By pollutant", "Ledger", "Working"];

/// A share of hundreds of rows that do not lie together, and a mix of mixes: both outgrow a single formula.
fn sprawling() -> Scenario {
    let row = |n: usize| json!({ "id": format!("a{n}"), "kind": "vessel_hours", "phase": "construction", "vessel": "us-tug", "site_h": 1 + n, "stage": if n % 5 < 2 { "A" } else { "B" } });
    let share = json!({ "id": "spares", "kind": "share", "phase": "operation", "share": 0.1, "stages": ["A"] });
    let mix = |parts: [&str; 2]| json!({ "mix": { parts[0]: 1, parts[1]: 2, "us-cat3": 3 } });
    let engines = json!({ "m1": mix(["us-cat2-tier0", "us-cat2-tier1"]), "m2": mix(["m1", "us-cat2-tier2"]), "m3": mix(["m1", "m2"]), "m4": mix(["m2", "m3"]), "m5": mix(["m3", "m4"]) });
    let activities: Vec<_> = (0..400).map(row).chain([share]).collect();
    let factors = json!({ "engines": engines, "vessels": { "us-tug": { "main_engine": "m5" } } });
    Scenario::from_json(json!({ "format": 1, "name": "Sprawling", "factors": factors, "activities": activities }))
        .unwrap()
}

/// The scenario and its workbook after one input and one factor are made a little larger.
fn changed(scenario: &Scenario, workbook: &[u8]) -> (Scenario, Vec<u8>) {
    let (ledger, mut scenario, mut workbook) = (scenario.evaluate(), scenario.clone(), workbook.to_vec());
    let behind = ledger.graph.inputs_behind(&[ledger.totals.get(Mass::Co2e).unwrap()]);
    // A campaign picks its best or worst year by the factors, so only a small change is sure to keep that year.
    for of_library in [false, true] {
        let inputs = behind.iter().map(|number| &ledger.inputs[*number]);
        let mut free = inputs.filter(|input| {
            input.table.is_some() == of_library && !input.discrete && input.origin != Origin::WorkedOut
        });
        if let Some(input) = free.rfind(|input| {
            input.value > 0.0
                && input.field.bounds().is_some_and(|bounds| !bounds.whole && input.value * 1.01 <= bounds.max)
        }) {
            scenario.set(&input.path(), input.value * 1.01);
            workbook = with_input(&workbook, &input.path(), input.value * 1.01);
        }
    }
    assert_ne!(scenario.evaluate().total(Mass::Co2e), ledger.total(Mass::Co2e), "{}", scenario.name());
    (scenario, workbook)
}

fn without_cached_values(workbook: &[u8]) -> Vec<u8> {
    edited(workbook, |_, xml| {
        let mut parts = xml.split("</f><v>");
        let first = parts.next().unwrap().to_string();
        assert!(xml.split("<f>").skip(1).all(|formula| formula.find('<').unwrap() < 8192));
        parts.fold(first, |xml, part| xml + "</f>" + part.split_once("</v>").unwrap().1)
    })
}

#[test]
fn every_example_is_recalculated_to_the_same_figures_before_and_after_a_change() {
    if Command::new("soffice").arg("--version").output().is_err() {
        return skip("LibreOffice Calc (soffice)", &["CI", "WINDTALLY_REQUIRE_SHARED"]);
    }
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("libreoffice");
    let _ = fs::remove_dir_all(folder.join("out"));
    fs::create_dir_all(&folder).unwrap();
    let mut cases = Vec::new();
    for scenario in EXAMPLES.iter().map(|example| example.scenario()).chain([hostile_scenario(), sprawling()]) {
        let workbook = written(&scenario, Format::Xlsx);
        cases.push(changed(&scenario, &workbook));
        cases.push((scenario, workbook));
    }
    let names: Vec<String> = (0..cases.len()).map(|number| format!("{number}.xlsx")).collect();
    names
        .iter()
        .zip(&cases)
        .for_each(|(name, case)| fs::write(folder.join(name), without_cached_values(&case.1)).unwrap());
    // A profile of its own, so that a LibreOffice that is already open does not take the job.
    let profile = format!(
        "-env:UserInstallation=file:///{}/profile",
        folder.display().to_string().trim_start_matches('/').replace('\\', "/").replace(' ', "%20")
    );
    let mut convert = Command::new("soffice");
    let output = convert
        .args([&profile, "--headless", "--convert-to", "xlsx", "--outdir", "out"])
        .args(&names)
        .current_dir(&folder)
        .output()
        .unwrap();

    for (name, (scenario, _)) in names.iter().zip(&cases) {
        let theirs = fs::read(folder.join("out").join(name)).unwrap_or_else(|_| panic!("{output:?}"));
        let (ours, total) = (written(scenario, Format::Xlsx), scenario.evaluate().total(Mass::Co2e).unwrap());
        let close = |a: f64, b: f64| (a - b).abs() <= 1e-9 * b.abs();
        assert!(
            matches!(sheet(&theirs, "Summary")[3].cell(1), Cell::Number(tonnes) if close(tonnes * 1000.0, total)),
            "{}",
            scenario.name()
        );
        for sheet_name in COMPUTED {
            let (theirs, ours) = (sheet(&theirs, sheet_name), sheet(&ours, sheet_name));
            for (place, row) in ours.iter().enumerate() {
                for (column, cell) in row.cells.iter().enumerate() {
                    let Cell::Number(expected) = cell else { continue };
                    let found = theirs[place].cell(column);
                    assert!(
                        matches!(found, Cell::Number(found) if close(*found, *expected)),
                        "{}, {sheet_name}, row {}, column {column}: {found} for {expected}",
                        scenario.name(),
                        row.number
                    );
                }
            }
        }
        // What LibreOffice saved opens again, with the changes.
        assert!(close(open(&theirs).unwrap().scenario.evaluate().total(Mass::Co2e).unwrap(), total));
    }
}
