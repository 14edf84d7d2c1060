//! `weather`, `plan`, `estimate` and `cuts`.

use crate::{assert_current, json, root, windtally};
use serde_json::{Value, json};
use std::fmt::Write;
use windtally_emissions::{Scenario, estimate, example, ledger::Derived};
use windtally_figures::significant;

fn total(scenario: &Scenario) -> f64 {
    scenario.evaluate().results().unwrap()["totals"]["co2e_kg"].as_f64().unwrap()
}

#[track_caller]
fn assert_close(computed: &Value, expected: f64) {
    assert!((computed.as_f64().unwrap() / expected - 1.0).abs() < 1e-7, "{computed} is not {expected}");
}

#[test]
fn weather_says_what_it_read_and_asks_what_it_cannot_know() {
    let file = b"time,wind speed (knots),Hs (m)\n2020-01-01 00:00,10,1\n2020-01-01 01:00,20,2\n";
    let reading = json(&["weather", "-"], file);
    assert_close(&reading["wind"]["mean_m_per_s"], 15.0 * 1.852 / 3.6);
    assert_eq!(reading["hs"], json!({ "values": 2, "mean_m": 1.5 }));

    let unclear = b"date,wind (m/s)\n01/02/2020 00:00,5\n01/02/2020 01:00,6\n";
    assert!(windtally(&["weather", "-"], unclear).unwrap_err().contains("Set date_order to"));
    assert_eq!(json(&["weather", "-", "--weather-option", "date_order=dmy"], unclear)["first"], "2020-02-01T00:00");
}

#[test]
fn each_plan_has_the_emissions_that_the_scenario_gives_with_it() {
    let mut scenario = example("lincs-removal").unwrap();
    scenario.set("weather.years", 3);
    let plan = json(&["plan", "-", "--campaign", "remove-turbines"], scenario.write().as_bytes());
    assert_eq!(
        (&plan["includes"][0], plan["candidates"].as_array().unwrap().len()),
        (&json!("remove-survey"), 365 * 4)
    );
    assert_close(&plan["current"]["co2e_kg"]["mean"], total(&scenario));
    let median = |candidate: &Value| candidate["co2e_kg"]["median"].as_f64().unwrap();
    assert!(plan["candidates"].as_array().unwrap().iter().all(|other| median(other) >= median(&plan["best_median"])));
    for candidate in [&plan["best_median"], &plan["candidates"][1001], &plan["candidates"][1459]] {
        scenario.set("activities.remove-survey.start", candidate["start"].clone());
        scenario.set("activities.remove-turbines.feeders.count", candidate["feeders"].clone());
        assert_close(&candidate["co2e_kg"]["mean"], total(&scenario));
    }
}

#[test]
fn day_rates_give_a_cost() {
    let mut scenario = example("lincs-campaign").unwrap();
    scenario.set("weather.years", 2);
    scenario.set("activities.removal.main.day_rate", 240);
    assert_eq!(json(&["plan", "-"], scenario.write().as_bytes())["cheapest"], Value::Null);
    scenario.set("activities.removal.feeders.day_rate", 24);
    let plan = json(&["plan", "-"], scenario.write().as_bytes());
    let pendulum = &plan["candidates"][0];
    assert_close(&pendulum["cost"]["mean"], 10.0 * pendulum["duration_h"]["mean"].as_f64().unwrap());
}

#[test]
fn each_cut_saves_what_its_copy_does() {
    let six = "estimate --turbines 10 --turbine-mw 15 --depth-m 30 --port-km 60 --shore-km 40";
    let mut scenario = Scenario::read(windtally(&six.split(' ').collect::<Vec<_>>(), b"").unwrap().as_bytes()).unwrap();
    scenario.set("weather.years", 3);
    let cuts = json(&["cuts", "-"], scenario.write().as_bytes());
    let cuts = cuts.as_array().unwrap();
    for cut in cuts {
        assert_close(
            &cut["saved_co2e_kg"],
            total(&scenario) - total(&Scenario::from_json(cut["scenario"].clone()).unwrap()),
        );
    }
    assert!(cuts.is_sorted_by_key(|cut| -cut["saved_co2e_kg"].as_f64().unwrap()));
    for words in ["best day", "strategy", "nearer port", "Switch fuel: HVO", "steel", "SF₆", "cables in place"] {
        assert!(cuts.iter().any(|cut| cut["title"].as_str().unwrap().contains(words)), "{words}");
    }
    let gas = cuts.iter().find(|cut| cut["title"].as_str().unwrap().contains("SF₆")).unwrap();
    // 3,080 kg leak 0.5 % a year for 30 years, and spares are 3.7 % of the total.
    assert_close(&gas["saved_co2e_kg"], 3080.0 * 0.005 * 30.0 * 24_300.0 / (1.0 - 0.037));
}

/// `page` with what lies between the marks of `name` replaced.
fn with_part(page: &str, name: &str, part: &str) -> String {
    let (start, end) = (format!("<!-- {name} -->\n"), format!("<!-- /{name} -->"));
    format!("{}{start}{part}{end}{}", page.split_once(&start).unwrap().0, page.split_once(&end).unwrap().1)
}

#[test]
fn the_estimates_page_has_the_rules_and_where_projects_fall() {
    let mut table =
        String::from("| Project | Turbines | Depth | To port | To shore | g CO₂e/kWh |\n|---|---|--:|--:|--:|--:|\n");
    let projects = [
        ("100 MW", 25, 4, 15, 20, 10),
        ("300 MW", 30, 10, 25, 50, 30),
        ("1 GW", 67, 15, 35, 80, 60),
        ("3 GW", 200, 15, 45, 200, 150),
        ("100 MW, floating", 10, 10, 100, 50, 25),
        ("1 GW, floating", 67, 15, 800, 60, 40),
    ];
    for (name, turbines, mw, depth, port, shore) in projects {
        let six =
            json!({ "turbines": turbines, "turbine_mw": mw, "depth_m": depth, "port_km": port, "shore_km": shore });
        let ledger = estimate::estimate(&six).unwrap().evaluate();
        let g = significant(ledger.complete().unwrap().derived(Derived::Intensity).unwrap(), 2);
        writeln!(table, "| {name} | {turbines} × {mw} MW | {depth} m | {port} km | {shore} km | {g} |").unwrap();
    }
    let page = std::fs::read_to_string(root().join("docs/estimate.md")).unwrap().replace("\r\n", "\n");
    assert_current(
        "docs/estimate.md",
        &with_part(&with_part(&page, "rules", &estimate::rules_table()), "projects", &table),
    );
}
