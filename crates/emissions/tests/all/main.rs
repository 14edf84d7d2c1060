//! Hand-worked cases and properties of the ledger.

mod burning;
mod campaigns;
mod cross_check;
mod editing;
mod estimates;
mod farm;
mod installation;
mod kinds;
mod properties;
mod stored;
mod trading;

use serde_json::{Value, json};
use windtally_emissions::{Ledger, Scenario, ledger::Mass};

/// A scenario of `activities`, each given an id and a phase if it lacks one, with further top-level `fields`.
fn scenario(mut fields: Value, mut activities: Value) -> Scenario {
    for (place, activity) in activities.as_array_mut().unwrap().iter_mut().enumerate() {
        let activity = activity.as_object_mut().unwrap();
        activity.entry("id").or_insert(json!(format!("a{place}")));
        activity.entry("phase").or_insert(json!("construction"));
    }
    fields["format"] = json!(1);
    fields["activities"] = activities;
    Scenario::from_json(fields).unwrap()
}

fn ledger(fields: Value, activities: Value) -> Ledger {
    let ledger = scenario(fields, activities).evaluate();
    assert_eq!(ledger.problems, []);
    ledger
}

#[track_caller]
fn assert_close(computed: impl Into<Option<f64>>, expected: f64) {
    let computed = computed.into().expect("a value");
    assert!((computed - expected).abs() <= 1e-9 * expected.abs(), "{computed} is not {expected}");
}

fn row_values(ledger: &Ledger, mass: Mass) -> Vec<f64> {
    ledger.rows.iter().filter_map(|row| ledger.sum([row], mass).kg).collect()
}

fn warns(ledger: &Ledger, words: &str) -> bool {
    ledger.warnings.iter().any(|warning| warning.message.contains(words))
}
