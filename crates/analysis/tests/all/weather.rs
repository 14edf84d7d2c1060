//! Campaigns: their weather years, and the inputs behind their simulation.

use crate::{
    compare::compared,
    sensitivity::{oat, sobol, sweep},
    *,
};
use windtally_analysis::{Basis, Spread};
use windtally_emissions::{ledger::Mass, scenario::Distribution};

const STEP_HOURS: &str = "activities.removal.steps.0.hours";

/// The Lincs campaign, and a copy of it in each of `phases`, with nothing drawn but the weather year.
fn campaigns(phases: &[&str]) -> Scenario {
    let mut scenario = example("lincs-campaign").unwrap();
    scenario.set("weather.years", 8);
    for &phase in phases {
        let id = scenario.duplicate_activity("removal", "Second").unwrap();
        scenario.set(&format!("activities.{id}.phase"), phase);
    }
    for input in scenario.evaluate().inputs.iter().filter(|input| input.by_year.is_none()) {
        scenario.set_distribution(&input.name, Some(Distribution::Fixed));
    }
    scenario
}

#[test]
fn a_draw_is_one_whole_weather_year() {
    let scenario = campaigns(&[]);
    let years: Vec<f64> = scenario.evaluate().campaigns[0].years().iter().map(|year| year.1.co2e_kg).collect();
    let mean = years.iter().sum::<f64>() / years.len() as f64;
    let sd = (years.iter().map(|kg| (kg - mean).powi(2)).sum::<f64>() / years.len() as f64).sqrt();
    let found = drawn(&scenario, json!({ "draws": 200_000 }));
    assert_near(found.whole.kg.mean, mean, 1e-3);
    assert_near(found.whole.kg.sd, sd, 0.01);
    assert_near(found.percentiles[8].kg, years.iter().copied().fold(0.0, f64::max), 1e-3);
    assert_eq!(found.covers.brief, "weather years only");
}

#[test]
fn campaigns_of_one_phase_meet_the_same_year_and_those_of_another_do_not() {
    let sd = |scenario: &Scenario| drawn(scenario, json!({ "draws": 100_000 })).whole.kg.sd;
    let one = sd(&campaigns(&[]));
    assert_near(sd(&campaigns(&["decommissioning"])), 2.0 * one, 1e-9);
    assert_near(sd(&campaigns(&["construction"])), 2f64.sqrt() * one, 0.015);
}

#[test]
fn the_weather_year_has_an_index_but_is_not_advised_for_measuring() {
    let found = sobol(&campaigns(&[]), json!({}));
    assert_eq!((found.inputs.len(), found.inputs[0].input.as_deref()), (1, Some("weather.decommissioning")));
    assert_near(found.inputs[0].total, 1.0, 0.01);
    assert_eq!((found.advice.input, found.advice.beyond_measuring.is_some()), (None, true));
}

#[test]
fn an_input_behind_the_simulation_is_simulated_again_or_shown_as_fixed() {
    let mut scenario = campaigns(&[]);
    let swing = oat(&scenario, json!({})).inputs.into_iter().find(|swing| swing.input == STEP_HOURS).unwrap();
    let mut longer = scenario.clone();
    longer.set(STEP_HOURS, swing.high);
    let simulated = longer.evaluate().total(Mass::Co2e).unwrap();
    assert!(simulated > scenario.evaluate().total(Mass::Co2e).unwrap());
    assert_near(swing.at_high_kg.unwrap(), simulated, 1e-12);
    let swept = sweep(&scenario, json!({ "input": STEP_HOURS, "to": swing.high, "steps": 1 }));
    assert_eq!(swept.points[1].kg, swing.at_high_kg);

    scenario.set_distribution(STEP_HOURS, Some(Distribution::Lognormal(0.5)));
    let ledger = scenario.evaluate();
    assert_eq!(Spread::of(&scenario, &ledger, ledger.input(STEP_HOURS).unwrap()).basis, Basis::Discrete);
    assert!(drawn(&scenario, json!({})).warnings.iter().any(|warning| warning.message.contains("is not drawn")));
}

#[test]
fn compared_scenarios_meet_the_same_year_only_of_the_same_weather() {
    let mut larger = campaigns(&[]);
    larger.set("activities.removal.count", 1.01);
    assert_eq!(compared(&[larger.clone(), campaigns(&[])]).pairs[0].chance_lower, 1.0);
    // The same years, but the comparison cannot know that.
    larger.set("weather.seed", 1);
    assert!((0.5..0.8).contains(&compared(&[larger, campaigns(&[])]).pairs[0].chance_lower));
}
