//! Every figure of `tests/cases/expected.csv`, and the validation page that lists them.

use crate::{assert_current, json, root, shared};
use serde_json::Value;
use std::{collections::HashMap, fmt::Write};
use windtally_figures::{exact, significant};

/// Reads `a.b`, `a.list.b where key=value`, or `sum of list.b where key=value`.
fn figure(results: &Value, name: &str) -> f64 {
    let at = |path: &str| results.pointer(&format!("/{}", path.replace('.', "/"))).expect(name);
    let Some((path, condition)) = name.trim_start_matches("sum of ").split_once(" where ") else {
        return at(name).as_f64().expect(name);
    };
    let ((list, field), (key, wanted)) = (path.rsplit_once('.').unwrap(), condition.split_once('=').unwrap());
    let items = at(list).as_array().unwrap().iter().filter(|item| item[key].to_string().trim_matches('"') == wanted);
    items.filter_map(|item| item[field].as_f64()).reduce(|a, b| a + b).expect(name)
}

#[test]
fn every_case_gives_its_expected_figures() {
    let mut page = String::from(
        "# Validation\n\nEach figure in `tests/cases/expected.csv`, beside what `windtally run` gives for the scenario of \
         that name in `tests/cases/`. The tests write this page and fail if a figure is outside its tolerance.\n\n\
         | Case | Figure | Expected | Computed | Difference | Tolerance | Origin |\n|---|---|--:|--:|--:|--:|---|\n",
    );
    let (mut results, shared) = (HashMap::new(), shared());
    for record in csv::Reader::from_path(root().join("tests/cases/expected.csv")).unwrap().records() {
        let record = record.unwrap();
        let [case, weather, name, expected, tolerance, origin] = record.iter().collect::<Vec<_>>()[..] else {
            panic!()
        };
        let mut arguments = vec!["run".into(), format!("tests/cases/{case}.json")];
        let case = if weather.is_empty() { case.into() } else { format!("{case} in {weather}") };
        if !weather.is_empty() {
            let Some(shared) = &shared else { continue };
            arguments.push(format!("--weather={}/weather/{weather}.csv.gz", shared.display()));
        }
        let run = || json(&arguments.iter().map(String::as_str).collect::<Vec<_>>(), b"");
        let results = results.entry(case.clone()).or_insert_with(run);
        let (computed, expected, tolerance) =
            (figure(results, name), expected.parse::<f64>().unwrap(), tolerance.parse::<f64>().unwrap());
        let difference = (computed / expected - 1.0).abs();
        assert!(difference <= tolerance, "{case} {name}: {computed} is not {expected} ({origin})");
        let percent =
            |share: f64| if share < 1e-8 { "none".into() } else { format!("{} %", significant(share * 100.0, 2)) };
        let (expected, computed, difference, tolerance) =
            (exact(expected), exact(computed), percent(difference), percent(tolerance));
        writeln!(page, "| {case} | `{name}` | {expected} | {computed} | {difference} | {tolerance} | {origin} |")
            .unwrap();
    }
    if shared.is_some() {
        assert_current("docs/validation.md", &page);
    }
}
