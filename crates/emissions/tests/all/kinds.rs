//! Zones, modules, mirrors and shares.

use crate::*;
use windtally_emissions::ledger::By;

fn headings(ledger: &Ledger, by: By) -> Vec<&str> {
    ledger.rows.iter().map(|row| ledger.heading(row, by).0).collect()
}

#[test]
fn a_leg_is_split_at_the_site_radius() {
    let ports = json!({ "site_radius_km": 18.52, "ports": [{ "id": "far", "distance_km": 92.6 }] });
    let trips = json!([{ "kind": "vessel_trips", "vessel": "us-tug", "port": "far", "round_trips": 3, "count": 2,
        "speed_kn": 10, "total_days": 2 }]);
    let ledger = ledger(ports, trips);
    assert_eq!(headings(&ledger, By::Zone), ["site", "far", "site"]);
    assert_eq!(headings(&ledger, By::Module), ["A4", "A4", "A5"]);
    ledger.rows.iter().zip([12.0, 48.0, 36.0]).for_each(|(row, hours)| assert_close(ledger.hours([row]), hours));
}

#[test]
fn quantities_fall_in_their_modules() {
    let ledger = ledger(
        json!({ "farm": { "life_years": 10 } }),
        json!([
            { "kind": "quantity", "phase": "materials", "factor": "lead", "amount": 10, "landfill_share": 0.5 },
            { "kind": "quantity", "factor": "freight-road", "amount": 1000 },
            { "kind": "quantity", "factor": "landfill-wood", "amount": 1 },
            { "kind": "sf6", "phase": "operation", "stock_kg": 100 },
            { "kind": "fuel", "fuel": "mgo", "volume_m3": 1, "module": "A4", "zone": "NY" },
        ]),
    );
    assert_eq!(headings(&ledger, By::Module), ["A1-A3", "C4", "A4", "C4", "B1", "A4"]);
    assert_eq!(headings(&ledger, By::Phase)[..2], ["materials", "decommissioning"]);
    assert_eq!(headings(&ledger, By::Zone)[3..], ["supply chain", "site", "NY"]);
    let expected = [16_700.0, 2605.0, 79.26, 925.0, 5.0 * 24_300.0, 0.854 * (3206.0 + 0.05 * 29.8 + 0.18 * 273.0)];
    row_values(&ledger, Mass::Co2e).into_iter().zip(expected).for_each(|(kg, expected)| assert_close(kg, expected));
}

#[test]
fn shares_are_shares_of_the_final_total_of_their_stages() {
    let concrete = |stage| json!({ "kind": "quantity", "factor": "concrete", "amount": 7, "stage": stage });
    let ledger = ledger(
        json!({}),
        json!([
            { "kind": "share", "share": 0.1, "stages": ["Array"] },
            { "kind": "share", "share": 0.2 },
            { "kind": "mirror", "phase": "decommissioning", "of": "construction", "ratio": 0.5, "stages": ["Grid"] },
            concrete("Array"),
            concrete("Grid"),
        ]),
    );
    // The array ends at 700 / 0.7 = 1,000, and the rest at 1,050 / 0.8 = 1,312.5.
    let expected = [100.0, 200.0 + 262.5, 350.0, 700.0, 700.0];
    row_values(&ledger, Mass::Co2e).into_iter().zip(expected).for_each(|(kg, expected)| assert_close(kg, expected));
}

#[test]
fn an_expert_would_remark_on_these() {
    let doubtful = ledger(
        json!({ "farm": { "life_years": 2 }, "factors": { "vessels": { "us-tug": { "main_engine": "uk-mgo-as-printed" } } } }),
        json!([
            { "kind": "vessel_hours", "vessel": "us-tug", "site_h": 20_000 },
            { "kind": "generator", "hours": 9000, "per_year": true, "load": 1.2 },
            { "kind": "vessel_hours", "vessel": "heavy-lift", "site_h": 1 },
        ]),
    );
    for words in ["the farm's life allows", "a year has", "a load above 1", "2.4 times too low", "Rates borrowed"] {
        assert!(warns(&doubtful, words), "{words}");
    }
}

#[test]
fn machairwind_gives_the_cable_landfill_of_its_table_1_10() {
    let ledger = windtally_emissions::example("machairwind").unwrap().evaluate();
    let landfill =
        |id: &str| ledger.sum(ledger.select(&[(By::Activity, id.into()), (By::Module, "C4".into())]), Mass::Co2e).kg;
    assert_close(landfill("export-cable-within-the-array"), (450.0 + 130.0 + 200.0 + 40.0) * 8.98 + 180.0 * 521.0);
    assert_close(landfill("array-cables"), 0.05 * (11_440.0 + 6864.0 + 27_456.0 + 14_300.0) * 8.98);
    let trips = ledger.activities.iter().filter(|activity| activity.kind.unwrap().key == "vessel_trips");
    assert_eq!(trips.count(), 5 + 30 + 6, "the rows of tables 1.5, 1.6 and 1.7");
}
