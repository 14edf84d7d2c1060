//! Avoided emissions, payback and calendar years.

use crate::*;
use windtally_emissions::ledger::{Derived, Period};

/// A farm that avoids 8,760 t in its first year, after emitting `years` times that.
fn farm(years: f64, decline: f64) -> Ledger {
    let fields = json!({
        "farm": { "turbines": 2, "turbine_mw": 1, "capacity_factor": 0.5, "transmission_loss": 0, "life_years": 3.5,
            "grid": "coal", "grid_decline_per_year": decline },
        "factors": { "grids": { "coal": { "co2_g_per_mwh": 9e5, "co2e_g_per_mwh": 1e6 } } },
    });
    ledger(fields, json!([{ "kind": "quantity", "factor": "concrete", "amount": years * 87_600.0 }]))
}

#[test]
fn payback_is_where_the_running_sum_crosses_the_total() {
    let flat = farm(1.6, 0.0);
    assert_close(flat.derived(Derived::AvoidedPerYear(Mass::Co2e)), 8_760_000.0);
    assert_close(flat.derived(Derived::Intensity), 1600.0 / 3.5);
    assert_close(flat.derived(Derived::Payback), 1.6);
    assert_eq!(flat.derived(Derived::AvoidedPerYear(Mass::Nox)), None);

    // The years avoid 1, 0.5, 0.25 and, in half a year, 0.0625.
    let cleaner = farm(1.6, 0.5);
    assert_close(cleaner.derived(Derived::Payback), 2.4);
    assert_close(cleaner.derived(Derived::AvoidedOverLife(Mass::Co2e)), 1.8125 * 8_760_000.0);
    let end = *cleaner.balance().last().unwrap();
    assert_close(end.avoided, 1.8125 * 8_760_000.0);
    assert_close(end.emitted, 1.6 * 8_760_000.0);
    assert_eq!([1.9, 2.0, 3.0].map(|years| farm(years, 0.5).derived(Derived::Payback)), [None; 3]);
}

#[test]
fn a_capacity_factor_in_percent_gives_a_warning_and_no_wrong_figure() {
    let fields = json!({ "farm": { "turbines": 2, "turbine_mw": 1, "capacity_factor": 45, "grid": "uk-2026" } });
    let ledger = ledger(fields, json!([]));
    assert!(warns(&ledger, "enter 0.45"));
    assert_eq!(ledger.derived, []);
    assert!(warns(&farm(1.6, 0.0), "far outside the published 5 to 33"));
}

#[test]
fn phases_spread_evenly_over_their_dates() {
    let dates = json!({ "construction": { "start_year": 2030, "years": 2.5 }, "operation": { "start_year": 2031 } });
    let activities = json!([
        { "kind": "quantity", "factor": "concrete", "amount": 10 },
        { "kind": "quantity", "factor": "concrete", "amount": 1, "phase": "operation", "per_year": true },
    ]);
    let dated = ledger(json!({ "farm": { "life_years": 3 }, "phases": dates }), activities.clone());
    assert_eq!(dated.calendar_years(), 2030..2034);
    for (year, kg) in (2030..).zip([400.0, 500.0, 300.0, 100.0]) {
        assert_close(dated.sum_in(&dated.rows, Mass::Co2e, Period::CalendarYear(year)).kg, kg);
    }
    assert_eq!(dated.peak_year(&dated.select(&[]), Mass::Co2e), Some((2031, 500.0)));
    assert_close(dated.sum_in(&dated.rows, Mass::Co2e, Period::YearOfOperation).kg, 100.0);

    let half = json!({ "farm": { "life_years": 3 }, "phases": { "operation": { "start_year": 2031 } } });
    assert!(ledger(half, activities).calendar_years().is_empty());
}
