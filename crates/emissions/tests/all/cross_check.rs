//! The same hours under each method, and rates from measured fuel.

use crate::*;
use windtally_emissions::{cross_check::CrossCheck, example};

fn jack_up(vessel: &str, cross_check: Value) -> Scenario {
    let activity =
        json!({ "kind": "vessel_hours", "vessel": vessel, "transit_h": 10, "site_h": 100, "cross_check": cross_check });
    scenario(json!({}), json!([activity]))
}

fn check(scenario: &Scenario, key: &str) -> CrossCheck {
    CrossCheck::of(scenario, &scenario.evaluate(), key).unwrap()
}

#[test]
fn the_same_hours_are_set_under_each_method_and_leave_the_total_alone() {
    let ledger = jack_up("jack-up-large", json!({ "transit_t": 20, "site_t": 90 })).evaluate();
    let results = ledger.results().unwrap();
    let estimates = results["cross_checks"]["a0"]["estimates"].as_array().unwrap();
    assert_eq!(
        estimates.iter().map(|own| &own["method"]).collect::<Vec<_>>(),
        ["fuel_rate", "engine_power", "measured"]
    );
    // BOEM's jack-up: 3,215 kW at 82 % and 20 %, and 895 kW in full, at 203 g/kWh.
    let by_power = (10.0 * (3215.0 * 0.82 + 895.0) + 100.0 * (3215.0 * 0.2 + 895.0)) * 0.203;
    for (estimate, kg) in estimates.iter().zip([76_600.0, by_power, 110_000.0]) {
        assert_close(estimate["fuel_kg"].as_f64(), kg);
        assert_close(estimate["mean_t_per_h"].as_f64(), kg / 110_000.0);
    }
    assert_close(ledger.total(Mass::Fuel), 76_600.0);
    assert!(ledger.inputs.iter().all(|input| !input.name.contains("us-jack-up")));
}

#[test]
fn physics_is_set_beside_both_kinds_of_vessel() {
    let check = check(&example("burrichter").unwrap(), "install");
    let tonnes: Vec<_> =
        check.estimates.iter().map(|own| (own.method.key(), check.tonnes(own).unwrap().round())).collect();
    // 26 h in transit, 778 h on site and 226 h in port.
    assert_eq!(tonnes, [("physics", 98.0), ("fuel_rate", 633.0), ("engine_power", 303.0)]);
}

#[test]
fn a_vessel_made_from_measurements_burns_what_was_measured() {
    for (vessel, measured, fuel_t) in [
        ("jack-up-large", json!({ "fuel_t": 153.2 }), 153.2),
        ("us-jack-up", json!({ "fuel_t": 50, "transit_t": 10 }), 50.0),
        ("jack-up-large", json!({ "site_t": 9, "site_h": 10 }), 90.0 + 18.3),
    ] {
        let mut scenario = jack_up(vessel, measured);
        let id = scenario.adopt_measured_rates(&check(&scenario, "a0")).unwrap();
        let ledger = scenario.evaluate();
        assert_eq!((&ledger.problems, &*ledger.rows[0].source), (&vec![], &*id));
        assert_close(ledger.total(Mass::Fuel), fuel_t * 1000.0);
        // Only a total that had to be shared among modes gives assumed rates.
        assert_eq!(ledger.input(&format!("vessels.{id}.site_t_per_h")).unwrap().assumed, fuel_t == 153.2);
    }
}

#[test]
fn an_installation_gives_a_vessel_with_its_engine() {
    let mut thesis = example("burrichter").unwrap();
    thesis.set("activities.install.cross_check.fuel_t", 500);
    let id = thesis.adopt_measured_rates(&check(&thesis, "install")).unwrap();
    thesis.set("activities.install.cross_check.rate_vessel", id);
    let check = check(&thesis, "install");
    assert_close(check.tonnes(&check.estimates[1]), 500.0);
}

#[test]
fn measurements_that_do_not_add_up_are_not_used() {
    for (measured, field, words) in [
        (json!({ "port_t": 5 }), "port_t", "has no hours"),
        (json!({ "fuel_t": 5, "site_t": 6 }), "fuel_t", "comes to 6 t, not 5 t"),
        (json!({ "site_t": 58_300 }), "site_t", "583 t/h is more than any vessel burns"),
    ] {
        let ledger = jack_up("jack-up-large", measured).evaluate();
        assert!(warns(&ledger, words) && ledger.warnings.iter().any(|own| own.path.ends_with(field)), "{words}");
        assert_eq!(ledger.cross_checks[0].measured(), None);
    }
}
