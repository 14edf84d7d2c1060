//! The quick estimate.

use crate::{assert_close, warns};
use serde_json::{Value, json};
use windtally_emissions::{Scenario, estimate::estimate, example, ledger::Mass};

fn six(turbines: u32, depth_m: u32) -> Value {
    json!({ "turbines": turbines, "turbine_mw": 15, "depth_m": depth_m, "port_km": 60, "shore_km": 40 })
}

fn amount(scenario: &Scenario, id: &str) -> Option<f64> {
    scenario.get(&format!("activities.{id}.amount"))?.as_f64()
}

#[test]
fn it_sizes_by_the_rules() {
    let fixed = estimate(&six(10, 30)).unwrap();
    let amounts = ["turbines", "towers", "monopiles", "scour", "substations"].map(|id| amount(&fixed, id).unwrap());
    assert_eq!(amounts, [10.7, 10_700.0, 18_200.0, 31_300.0, 1500.0]);
    assert_eq!(amount(&estimate(&six(10, 100)).unwrap(), "moorings"), Some(5160.0));
    assert!(fixed.evaluate().warnings.iter().all(|warning| warning.path.starts_with("factors.")));
}

#[test]
fn the_corners_of_what_it_takes_all_give_a_total() {
    for corner in 0..8 {
        let end = |bit: u32, low: f64, high: f64| if corner >> bit & 1 == 0 { low } else { high };
        let answers = json!({
            "turbines": end(0, 1.0, 500.0), "turbine_mw": end(0, 1.0, 30.0), "depth_m": end(1, 1.0, 1500.0),
            "port_km": end(2, 1.0, 500.0), "shore_km": end(2, 0.1, 500.0),
        });
        assert_eq!(estimate(&answers).unwrap().evaluate().problems, [], "{answers}");
    }
    let paths: Vec<_> = estimate(&json!({ "turbines": 2.5 })).unwrap_err().0.into_iter().map(|p| p.path).collect();
    assert_eq!(paths, ["turbines", "turbine_mw", "depth_m", "port_km", "shore_km"]);
}

#[test]
fn new_numbers_change_only_what_the_user_has_not_edited() {
    let mut untouched = estimate(&six(10, 30)).unwrap();
    let mut edited = Scenario::read(untouched.write().as_bytes()).unwrap();
    untouched.change_estimate(&six(20, 200)).unwrap();
    assert_eq!(untouched, estimate(&six(20, 200)).unwrap());

    edited.enter("activities.towers.amount", Some(5000.into()));
    edited.enter("activities.remove-turbines.steps.1.hours", Some(2.into()));
    edited.enter("farm.turbines", Some(12.into()));
    edited.remove_item("activities", "switchgear");
    assert!(warns(&edited.evaluate(), "still sized for 10"));
    edited.change_estimate(&six(20, 30)).unwrap();
    assert_eq!([amount(&edited, "towers"), amount(&edited, "monopiles")], [Some(5000.0), Some(36_400.0)]);
    let kept = ["activities.remove-turbines.steps.1.hours", "activities.remove-turbines.units", "farm.turbines"];
    assert_eq!(kept.map(|path| edited.get(path).unwrap().clone()), [2, 20, 20]);
    for gone in ["activities.switchgear", "activities.towers.sources", "uncertainty.activities.towers.amount"] {
        assert_eq!(edited.get(gone), None, "{gone}");
    }
    assert_eq!(edited.evaluate().problems, []);
}

#[test]
fn replacing_an_assumption_takes_its_rows_out_of_the_share() {
    let mut scenario = example("lincs-average").unwrap();
    assert_eq!(scenario.evaluate().assumptions(), None);
    scenario.set_source("activities.jack-up.site_h", "Assumed for now");
    let ledger = scenario.evaluate();
    let assumptions = ledger.assumptions().unwrap();
    let kg_per_h = 0.583 * (3114.0 + 41.0 * 0.35 / 3.6 * (0.01 * 29.8 + 0.04 * 273.0));
    assert_close(assumptions.share, 2253.62 * kg_per_h / ledger.total(Mass::Co2e).unwrap());
    assert_eq!(assumptions.to_replace[0].path, "activities.jack-up.site_h");
    scenario.enter("activities.jack-up.site_h", Some(2000.into()));
    assert_eq!(scenario.evaluate().assumptions(), None);
}
