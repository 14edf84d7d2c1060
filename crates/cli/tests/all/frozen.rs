//! What released versions have stored. Nothing in `tests/frozen/` is ever rewritten to make these pass.

use crate::{json, root};
use serde_json::Value;
use std::collections::HashMap;

/// Whether all of `frozen` is in `now`, which may have gained fields.
fn assert_within(frozen: &Value, now: &Value, path: &str) {
    match (frozen, now.as_f64()) {
        (Value::Object(fields), _) => {
            fields.iter().for_each(|(key, value)| assert_within(value, &now[key], &format!("{path}.{key}")));
        }
        (Value::Number(was), Some(is)) => {
            assert!((was.as_f64().unwrap() - is).abs() <= 1e-12 * is.abs(), "{path} was {was}, and is {is}");
        }
        _ => assert_eq!(frozen, now, "{path}"),
    }
}

#[test]
fn files_links_and_workbooks_give_the_results_that_they_did() {
    let folder = root().join("tests/frozen/format-1");
    let results: Value = serde_json::from_slice(&std::fs::read(folder.join("results.json")).unwrap()).unwrap();
    let mut checked = 0;
    for entry in std::fs::read_dir(folder.join("scenarios")).unwrap() {
        let path = entry.unwrap().path();
        let frozen = results.get(path.file_stem().unwrap().to_str().unwrap()).unwrap();
        assert_within(frozen, &json(&["run", path.to_str().unwrap()], b""), &path.display().to_string());
        checked += 1;
    }
    assert_eq!(checked, 7);
}

#[test]
fn a_built_in_factor_keeps_its_values() {
    let rows = |path: std::path::PathBuf| -> Vec<HashMap<String, String>> {
        csv::Reader::from_path(path).unwrap().deserialize().map(Result::unwrap).collect()
    };
    for entry in std::fs::read_dir(root().join("tests/frozen/factors")).unwrap() {
        let entry = entry.unwrap();
        let now = rows(root().join("crates/emissions/factors").join(entry.file_name()));
        for was in rows(entry.path()) {
            let is = now.iter().find(|row| row["id"] == was["id"]).expect(&was["id"]);
            was.iter().for_each(|(column, value)| assert_eq!(&is[column], value, "{} {column}", was["id"]));
        }
    }
}

/// A change of the six numbers finds the user's edits by building the old estimate again.
#[test]
fn an_estimate_is_still_built_as_it_was() {
    let frozen = std::fs::read(root().join("tests/frozen/format-1/scenarios/estimate.json")).unwrap();
    let frozen: Value = serde_json::from_slice(&frozen).unwrap();
    let now = windtally_emissions::estimate::estimate(&frozen["estimate"]).unwrap();
    assert_eq!(now.json()["activities"], frozen["activities"]);
}
