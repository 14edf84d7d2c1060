//! The burn rule, both kinds of vessel, and the library's overrides.

use crate::*;
use windtally_emissions::ledger::{Figure, Origin};

fn hours(vessel: &str) -> Value {
    json!([{ "kind": "vessel_hours", "vessel": vessel, "transit_h": 1, "site_h": 10, "waiting_h": 100, "port_h": 1000 }])
}

#[test]
fn a_fuel_rate_vessel_waits_and_lies_in_port_at_its_site_rate_unless_told_otherwise() {
    let plain = ledger(json!({}), hours("jack-up-large"));
    assert_close(plain.total(Mass::Fuel), 1830.0 + 1110.0 * 583.0);
    // Main engine: 1.83 t × 41 GJ/t × 0.5 / 3.6 MWh at 15.3 g/kWh.
    assert_close(row_values(&plain, Mass::Nox)[0], 1.83 * 41.0 * 0.5 / 3.6 * 15.3);

    let own = json!({ "factors": { "vessels": { "jack-up-large": { "port_t_per_h": 0.1 } } } });
    assert_close(ledger(own, hours("jack-up-large")).total(Mass::Fuel), 1830.0 + 110.0 * 583.0 + 100_000.0);
}

#[test]
fn an_engine_power_vessel_runs_only_its_auxiliary_in_port() {
    let kwh = [2053.0 * 0.82 + 238.0, 10.0 * (2053.0 * 0.2 + 238.0), 100.0 * (2053.0 * 0.2 + 238.0), 1000.0 * 238.0];
    let tug = ledger(json!({}), hours("us-tug"));
    row_values(&tug, Mass::Co2).into_iter().zip(kwh).for_each(|(kg, kwh)| assert_close(kg, kwh * 0.6482));
    assert_close(tug.hours(&tug.rows), 1111.0);
}

#[test]
fn what_has_no_factor_is_absent_and_what_one_engine_lacks_is_marked() {
    let results = ledger(json!({}), hours("tug-lead")).results().unwrap();
    assert!(results["totals"].get("pb_kg").is_none());
    assert_eq!(results["not_estimated"], json!({ "bc": ["a0"], "pb": ["a0"] }));

    let own = json!({ "factors": { "vessels": { "us-tug": { "aux_engine": "uk-mgo" } } } });
    let mixed = ledger(own, json!([{ "kind": "vessel_hours", "vessel": "us-tug", "transit_h": 1 }]));
    let nox = mixed.sum(&mixed.rows, Mass::Nox);
    assert_close(nox.kg, 2053.0 * 0.82 * 0.01055);
    assert!(nox.lacking);
}

#[test]
fn plain_lng_is_flagged_for_its_missing_methane() {
    let lng = ledger(json!({}), json!([{ "kind": "fuel", "fuel": "lng", "mass_t": 1 }]));
    assert_eq!(lng.total(Mass::Ch4), None);
    assert!(lng.totals.gaps.contains(Mass::Co2e) && warns(&lng, "methane slip"));
}

#[test]
fn a_switch_burns_the_same_energy_and_upstream_joins_only_on_request() {
    let switched = json!([{ "kind": "fuel", "fuel": "mgo", "mass_t": 19.9, "switch_fuel": "methanol" }]);
    let direct = 42.6 * (1375.0 + 0.05 * 29.8 + 0.18 * 273.0);
    let without = ledger(json!({}), switched.clone());
    assert_close(without.total(Mass::Co2e), direct);
    assert!(warns(&without, "upstream"));
    let with = ledger(json!({ "include_upstream": true }), switched);
    assert_close(with.total(Mass::Co2e), direct + 42.6 * 622.87);
    assert!(!warns(&with, "upstream"));
}

#[test]
fn a_gwp_set_may_weigh_any_pollutant_and_has_its_other_horizon_beside_it() {
    let own = json!({ "gwp": "soot", "factors": { "gwp": { "soot": { "like": "ar5-100", "bc": 900 } } } });
    let one_mwh = ledger(own, json!([{ "kind": "generator", "hours": 1, "power_kw": 1000 }]));
    assert_close(one_mwh.total(Mass::Co2e), 648.2 + 0.004 * 28.0 + 0.031 * 265.0 + 0.0847 * 900.0);
    assert_close(one_mwh.total(Mass::Co2eBeside), 648.2 + 0.004 * 84.0 + 0.031 * 264.0);
}

#[test]
fn a_mix_drops_what_any_part_lacks() {
    let own = json!({ "factors": { "engines": { "fleet": { "mix": { "us-cat3": 3, "medium-mgo": 1 } } } } });
    let one_mwh = ledger(own, json!([{ "kind": "generator", "hours": 1, "power_kw": 1000, "engine": "fleet" }]));
    assert_close(one_mwh.total(Mass::Nox), 0.75 * 14.7 + 0.25 * 10.5);
    assert_close(one_mwh.total(Mass::Fuel), 0.75 * 185.0 + 0.25 * 3600.0 / 42.6 / 0.45);
    assert_eq!(one_mwh.total(Mass::Bc), None);
}

#[test]
fn a_new_way_of_burning_replaces_the_inherited_one() {
    let own = json!({ "factors": {
        "vessels": { "by-power": { "like": "tug-lead", "main_kw": 1000, "aux_estimate": "bulk-carrier", "loads": "boem",
            "aux_engine": "lean" } },
        "engines": { "lean": { "like": "uk-mgo", "efficiency": 0.5 } },
    } });
    let port = ledger(own, json!([{ "kind": "vessel_hours", "vessel": "by-power", "port_h": 1 }]));
    assert_close(port.total(Mass::Fuel), 222.0 * 3.6 / 42.569 / 0.5);
    assert!(port.input("vessels.by-power.aux_estimate").unwrap().assumed);
}

#[test]
fn the_working_reaches_every_input_with_its_source() {
    let own = json!({ "factors": { "fuels": { "hfo": { "co2_kg_per_t": 3000, "source": "Bunker analysis" } } } });
    let ledger = ledger(own, json!([{ "kind": "vessel_hours", "vessel": "jack-up-large", "site_h": 10 }]));
    let working = ledger.working(&Figure::total(Mass::Co2e));
    let names: Vec<_> = working.steps.iter().map(|step| step.label.name).collect();
    assert_eq!(names, ["Fuel burnt", "Engine output", "CO₂", "CH₄", "N₂O", "CO₂e"]);
    let changed = ledger.input("fuels.hfo.co2_kg_per_t").unwrap();
    assert_eq!(changed.origin, Origin::Changed(Some(3114.0)));
    assert_eq!(changed.provenance(), "Changed from the library's 3,114. Bunker analysis.");
    assert!(ledger.input("fuels.hfo.lcv_mj_per_kg").unwrap().source.contains("van Gaalen 2024"));
}
