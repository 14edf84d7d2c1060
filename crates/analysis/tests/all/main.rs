//! The analyses of whole scenarios, against closed forms and published tables.

mod compare;
mod monte_carlo;
mod sensitivity;
mod weather;

use serde_json::{Value, json};
use windtally_analysis::{Uncertainty, uncertainty};
use windtally_emissions::{Scenario, example};

const JACK_UP_RATE: &str = "vessels.jack-up-large.site_t_per_h";
const STEEL: &str = "unit_factors.steel.co2e_kg_per_unit";

fn lincs() -> Scenario {
    example("lincs-average").unwrap()
}

/// `tonnes` of steel at 2,340 kg/t.
fn steel(tonnes: f64, uncertainty: Value) -> Scenario {
    let activity =
        json!({ "id": "steel", "kind": "quantity", "phase": "materials", "factor": "steel", "amount": tonnes });
    Scenario::from_json(json!({ "format": 1, "activities": [activity], "uncertainty": uncertainty })).unwrap()
}

fn drawn(scenario: &Scenario, options: Value) -> Uncertainty {
    uncertainty(scenario, &options, &|_| ()).unwrap()
}

#[track_caller]
fn assert_near(found: f64, expected: f64, fraction: f64) {
    assert!((found - expected).abs() <= fraction * expected.abs(), "{found} is not within {fraction} of {expected}");
}
