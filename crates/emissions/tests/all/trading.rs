//! Emissions trading, worked by hand.

use crate::*;

/// t CO₂e for a tonne of fuel, by the regulation's factors at weights of 28 and 265.
const HFO: f64 = 3.114 + 0.000_05 * 28.0 + 0.000_18 * 265.0;
const MGO: f64 = 3.206 + 0.000_05 * 28.0 + 0.000_18 * 265.0;

fn trading(fields: Value, activities: Value) -> Value {
    ledger(fields, activities).results().unwrap()["trading"].clone()
}

/// 583 t of heavy fuel oil, with further `fields`.
fn jack_up(mut fields: Value) -> Value {
    (fields["kind"], fields["vessel"], fields["site_h"]) = (json!("vessel_hours"), json!("jack-up-large"), json!(1000));
    fields
}

#[test]
fn duties_turn_on_tonnage_year_and_scheme() {
    for (scheme, year, tonnage, expected) in [
        ("eu", 2024, Some(9000), ["no", "no"]),
        ("eu", 2025, Some(399), ["no", "no"]),
        ("eu", 2025, Some(400), ["yes", "no"]),
        ("eu", 2026, Some(9000), ["yes", "no"]),
        ("eu", 2027, Some(4999), ["yes", "no"]),
        ("eu", 2027, Some(5000), ["yes", "yes"]),
        ("eu", 2027, None, ["unknown", "unknown"]),
        ("uk", 2026, Some(9000), ["no", "no"]),
        ("uk", 2027, Some(4999), ["no", "no"]),
        ("uk", 2027, Some(5000), ["yes", "yes"]),
    ] {
        let activity = jack_up(tonnage.map_or(json!({}), |tonnage| json!({ "gross_tonnage": tonnage })));
        let vessel =
            &trading(json!({ "trading": { "scheme": scheme, "year": year } }), json!([activity]))["vessels"][0];
        assert_eq!([&vessel["reports"], &vessel["pays"]], expected, "{scheme} {year} {tonnage:?}");
    }
}

#[test]
fn allowances_use_the_regulations_factors_and_each_schemes_price() {
    let terms = json!({ "year": 2027, "covered_share": 0.5, "price_eur_per_t": 80, "price_gbp_per_t": 50 });
    let british = json!({ "gross_tonnage": 9000, "count": 2, "trading": { "scheme": "uk", "covered_share": 1 } });
    let activities = json!([jack_up(json!({ "gross_tonnage": 9000 })), jack_up(british),
        { "kind": "generator", "hours": 10 }, { "kind": "vessel_hours", "vessel": "barge", "site_h": 10 }]);
    let results = trading(json!({ "trading": terms, "gwp": "ar6-20", "include_upstream": true }), activities);
    assert_eq!(results["vessels"].as_array().unwrap().len(), 2);
    assert_close(results["schemes"]["eu"]["allowances_t"].as_f64(), 583.0 * HFO / 2.0);
    assert_close(results["schemes"]["eu"]["cost"].as_f64(), 583.0 * HFO * 40.0);
    assert_close(results["schemes"]["uk"]["cost"].as_f64(), 1166.0 * HFO * 50.0);
}

#[test]
fn what_is_unknown_is_asked_for_and_never_counted_as_nothing() {
    let lng = json!({ "kind": "fuel", "fuel": "lng", "mass_t": 10, "gross_tonnage": 9000 });
    let activities = json!([jack_up(json!({ "gross_tonnage": 9000 })), jack_up(json!({})), lng]);
    let ledger = ledger(json!({ "trading": { "year": 2027 } }), activities);
    let wanted: Vec<_> = ledger.trading_wants().iter().map(|wanted| wanted.path.as_str()).collect();
    assert_eq!(wanted, ["trading.price_eur_per_t", "activities.a1.gross_tonnage", "factors.fuels.lng.traded_as"]);
    assert_eq!(ledger.trading_finding(ledger.schemes().next().unwrap()), "EU ETS: at least 1,844 allowances");
    let results = &ledger.results().unwrap()["trading"];
    assert!(results["schemes"]["eu"]["allowances_t"].is_null() && results["vessels"][1]["allowances_t"].is_null());

    let undated = trading(json!({ "trading": {} }), json!([jack_up(json!({ "gross_tonnage": 9000 }))]));
    assert_eq!([&undated["vessels"][0]["pays"], &undated["wanted"][0]["path"]], ["unknown", "trading.year"]);
    assert!(trading(json!({}), json!([jack_up(json!({}))])).is_null());
}

#[test]
fn certified_fuel_is_free_of_its_co2_alone_and_slip_is_paid_for() {
    let burn = |fuel: &str, certified: f64| {
        let activity = json!({ "kind": "fuel", "fuel": fuel, "mass_t": 100, "gross_tonnage": 9000 });
        let terms = json!({ "trading": { "year": 2030, "certified_share": certified } });
        trading(terms, json!([activity]))["vessels"][0]["allowances_t"].as_f64()
    };
    assert_close(burn("hvo", 0.0), 311.5 + 4.91);
    assert_close(burn("hvo", 1.0), 4.91);
    assert_close(burn("lng-otto-medium", 0.0), 96.9 * (2.75 + 0.000_11 * 265.0) + 3.1 * 28.0);
}

#[test]
fn only_the_years_that_pay_are_paid_for() {
    let fields = json!({ "trading": {}, "farm": { "life_years": 10 },
        "phases": { "construction": { "start_year": 2026, "years": 2.5 }, "decommissioning": { "start_year": 2050 } },
        "factors": { "vessels": { "jack-up-large": { "gross_tonnage": 9000 } } } });
    let yearly = jack_up(json!({ "phase": "operation", "per_year": true, "trading": { "year": 2025 } }));
    let mirror = json!({ "kind": "mirror", "phase": "decommissioning", "of": "construction", "ratio": 0.5 });
    let vessels = &trading(fields, json!([jack_up(json!({})), yearly, mirror]))["vessels"];
    for (place, share) in [1.5 / 2.5, 8.0, 0.5].into_iter().enumerate() {
        assert_close(vessels[place]["allowances_t"].as_f64(), 583.0 * HFO * share);
    }
    assert_eq!([&vessels[0]["first_year"], &vessels[0]["last_year"]], [2026, 2028]);
}

#[test]
fn each_engines_fuel_counts_as_what_it_is() {
    let vessel = json!({ "main_kw": 1000, "aux_kw": 500, "loads": "boem", "gross_tonnage": 9000,
        "main_engine": "heavy", "aux_engine": "us-cat2-tier0" });
    let factors =
        json!({ "vessels": { "own": vessel }, "engines": { "heavy": { "fuel": "hfo", "sfc_g_per_kwh": 200 } } });
    let activities = json!([{ "kind": "vessel_hours", "vessel": "own", "site_h": 1000 }]);
    let results = trading(json!({ "trading": { "year": 2027 }, "factors": factors }), activities);
    assert_close(results["vessels"][0]["allowances_t"].as_f64(), 40.0 * HFO + 101.5 * MGO);
}

#[test]
fn each_vessel_of_a_campaign_has_its_own_tonnage() {
    let support = json!([{ "vessel": "tug-lead", "site_h_per_day": 24 }]);
    let campaign = json!({ "kind": "campaign", "direction": "install", "start": "04-01", "port": "p", "units": 10,
        "main": { "vessel": "jack-up-large", "capacity": 10 }, "steps": [{ "hours": 100 }], "support": support });
    let fields = json!({ "trading": { "year": 2027 }, "ports": [{ "id": "p", "distance_km": 0 }],
        "factors": { "vessels": { "jack-up-large": { "gross_tonnage": 9000 } } } });
    let results = trading(fields, json!([campaign]));
    assert_close(results["vessels"][0]["allowances_t"].as_f64(), 583.0 * HFO);
    assert_eq!(results["vessels"][1]["pays"], "unknown");
    assert_eq!(results["wanted"][1]["path"], "factors.vessels.tug-lead.gross_tonnage");
}

#[test]
fn what_is_assumed_is_named_beside_the_cost() {
    let mut preset = windtally_emissions::example("installation-15-mw").unwrap();
    let assumed = |preset: &Scenario| preset.evaluate().results().unwrap()["trading"]["vessels"][0]["assumed"].clone();
    assert_eq!(assumed(&preset), json!(["gross_tonnage", "covered_share", "price_eur_per_t"]));
    preset.enter("activities.install.gross_tonnage", Some(json!(30_000)));
    preset.enter("trading.price_eur_per_t", Some(json!(70)));
    assert_eq!(assumed(&preset), json!(["covered_share"]));
}
