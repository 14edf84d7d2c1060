use crate::*;
use windtally_analysis::{Basis, Spread, range};
use windtally_emissions::{EXAMPLES, ledger::Mass, scenario::Distribution};

#[test]
fn each_distribution_has_its_mean_and_spread() {
    let lognormal_mean = 100.0 * 0.125f64.exp();
    let cases = [
        (json!({ "normal": 5 }), 100.0, 5.0),
        (json!({ "lognormal": 0.5 }), lognormal_mean, lognormal_mean * 0.25f64.exp_m1().sqrt()),
        (json!({ "uniform": [70, 160] }), 115.0, 90.0 / 12f64.sqrt()),
        (json!({ "triangular": [70, 100, 160] }), 110.0, 350f64.sqrt()),
        (json!({ "normal_between": [90, 130] }), 110.0, 20.0 / 1.644854),
        // Cut off at 0, one standard deviation below its mean: φ(1) / Φ(1) is 0.2876.
        (json!({ "normal": 100 }), 128.76, 79.353),
    ];
    for (distribution, mean, sd) in cases {
        let scenario = steel(100.0, json!({ STEEL: "fixed", "activities.steel.amount": distribution }));
        let kg = drawn(&scenario, json!({ "draws": 1e6 })).whole.kg;
        assert!((kg.mean / 2340.0 - mean).abs() < 4.0 * sd / 1000.0, "{distribution}: {kg:?}");
        assert_near(kg.sd / 2340.0, sd, 0.004);
    }
}

/// CO₂ is Σ factor × Σ hours × rate, with one factor for each fuel: the tugs share theirs.
#[test]
fn lincs_co2_has_its_closed_form() {
    let (mean_rate, variance_rate) = (0.005f64.exp(), 0.01f64.exp() * 0.01f64.exp_m1());
    let moments = |factor: f64, tonnes: &[f64]| {
        let mean = mean_rate * tonnes.iter().sum::<f64>();
        let variance = variance_rate * tonnes.iter().map(|t| t * t).sum::<f64>();
        (factor * mean, factor * factor * (1.0001 * (variance + mean * mean) - mean * mean))
    };
    let hfo = moments(3114.0, &[8.39 * 1.83, 2253.62 * 0.583]);
    let mgo = moments(3206.0, &[61.16 * 0.086, 1167.25 * 0.016, 57.84 * 0.086, 1023.3 * 0.016]);
    let kg = drawn(&lincs(), json!({ "mass": "co2", "draws": 1e6 })).whole.kg;
    assert_near(kg.mean, hfo.0 + mgo.0, 3e-4);
    assert_near(kg.sd, (hfo.1 + mgo.1).sqrt(), 3e-3);
}

#[test]
fn sampling_errors_hold_the_true_percentile_and_chance_19_times_in_20() {
    let (scenario, p95) = (steel(1.0, json!({})), 2340.0 * (0.2 * 1.644854f64).exp());
    let runs: Vec<_> =
        (0..200).map(|seed| drawn(&scenario, json!({ "draws": 3000, "seed": seed, "budget_kg": p95 }))).collect();
    let percentiles = runs.iter().filter(|run| (run.percentiles[7].kg - p95).abs() < run.percentiles[7].error_kg);
    let chances =
        runs.iter().map(|run| run.budget.unwrap().interval).filter(|[low, high]| (*low..*high).contains(&0.05));
    for held in [percentiles.count(), chances.count()] {
        assert!((180..=197).contains(&held), "{held} of 200");
    }
}

#[test]
fn a_factor_is_drawn_once_for_all_the_rows_that_use_it() {
    let mut halves = steel(50.0, json!({}));
    halves.duplicate_activity("steel", "Steel");
    let [halves, whole] = [halves, steel(100.0, json!({}))].map(|scenario| drawn(&scenario, json!({})).whole.kg);
    assert_near(halves.sd, whole.sd, 1e-9);
}

#[test]
fn parts_groups_and_the_headline_see_the_same_draws() {
    let scenario = example("machairwind").unwrap();
    let all = drawn(&scenario, json!({ "by": "phase" }));
    let headline = range(&scenario, &scenario.evaluate()).unwrap();
    assert_eq!((headline.low_kg, headline.high_kg, &headline.covers), (all.whole.kg.p5, all.whole.kg.p95, &all.covers));
    assert_near(all.groups.iter().map(|group| group.kg.mean).sum(), all.whole.kg.mean, 1e-9);
    let part = drawn(&scenario, json!({ "within": { "phase": all.groups[1].key } }));
    assert_eq!(part.whole.kg, all.groups[1].kg);
    assert_ne!(drawn(&scenario, json!({ "seed": 2 })).whole.kg, all.whole.kg);
}

#[test]
fn assumed_values_get_a_wider_spread_that_says_so() {
    let spread = |scenario: &Scenario, name: &str| {
        let ledger = scenario.evaluate();
        let spread = Spread::of(scenario, &ledger, ledger.input(name).unwrap());
        (spread.distribution, spread.basis)
    };
    let mut scenario = lincs();
    assert_eq!(spread(&scenario, JACK_UP_RATE), (Distribution::Lognormal(0.1), Basis::Published));
    assert_eq!(spread(&scenario, "fuels.hfo.lcv_mj_per_kg"), (Distribution::Normal(0.5), Basis::Published));
    assert_eq!(spread(&scenario, "gwp.ar6-20.ch4"), (Distribution::Normal(12.15), Basis::Published));
    assert_eq!(spread(&scenario, "activities.jack-up.site_h"), (Distribution::Fixed, Basis::Exact));
    scenario.set("activities.jack-up.sources.site_h", "Assumed: a guess");
    scenario.set("factors.vessels.jack-up-large", json!({ "site_t_per_h": 0.6, "source": "Assumed" }));
    for name in [JACK_UP_RATE, "activities.jack-up.site_h"] {
        assert_eq!(spread(&scenario, name), (Distribution::Lognormal(0.3), Basis::Widened));
    }
}

#[test]
fn impossible_combinations_are_left_out_and_counted() {
    let share = json!({ "uniform": [0, 0.75] });
    let mut scenario = steel(1.0, json!({ "activities.a.share": share, "activities.b.share": share }));
    for id in ["a", "b"] {
        scenario.push("activities", json!({ "id": id, "kind": "share", "phase": "operation", "share": 0.2 }));
    }
    let found = drawn(&scenario, json!({}));
    // The corner in which the shares pass 1 is 2/9 of their square.
    assert_near(found.draws as f64, 20_000.0 * 7.0 / 9.0, 0.015);
    assert!(found.percentiles[0].kg > 0.0 && found.warnings[0].message.contains("impossible"));
    let refused = windtally_analysis::sensitivity(&scenario, &json!({ "method": "sobol" }), &|_| ()).unwrap_err();
    assert_eq!(refused.0[0].path, "uncertainty");
}

#[test]
fn with_nothing_to_draw_the_range_is_the_result() {
    for scenario in [steel(0.0, json!({})), steel(3.0, json!({ STEEL: "fixed" }))] {
        let (found, kg) =
            (drawn(&scenario, json!({ "draws": 2 })).whole.kg, scenario.evaluate().total(Mass::Co2e).unwrap());
        assert_eq!([found.mean, found.p5, found.p95, found.sd], [kg, kg, kg, 0.0]);
    }
}

/// A number that is not finite would be written as null.
#[test]
fn every_example_gives_finite_figures_with_every_input_at_its_widest() {
    for example in EXAMPLES {
        let mut scenario = example.scenario();
        for input in scenario.evaluate().inputs.iter().filter(|input| input.field.key != "share") {
            scenario.set_distribution(&input.name, Some(Distribution::Lognormal(3.0)));
        }
        let found = drawn(&scenario, json!({ "draws": 3000, "by": "phase" }));
        let text = json!([found.masses, found.percentiles, found.groups]).to_string();
        assert!(!text.contains("null"), "{}: {text}", example.id);
    }
}

#[test]
fn a_distribution_follows_its_activity_to_a_new_id() {
    let mut scenario = steel(1.0, json!({ STEEL: "fixed", "activities.steel.amount": { "uniform": [0, 2] } }));
    scenario.rename_item("activities", "steel", "towers");
    assert_near(drawn(&scenario, json!({})).whole.kg.p95, 1.9 * 2340.0, 0.01);
}
