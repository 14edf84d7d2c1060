use crate::*;
use windtally_analysis::{OneAtATime, Sensitivity, Sobol, Sweep, sensitivity};
use windtally_emissions::ledger::Mass;

fn run(scenario: &Scenario, method: &str, mut options: Value) -> Sensitivity {
    options["method"] = method.into();
    sensitivity(scenario, &options, &|_| ()).unwrap()
}

pub fn oat(scenario: &Scenario, options: Value) -> OneAtATime {
    let Sensitivity::Oat(found) = run(scenario, "oat", options) else { unreachable!() };
    found
}

pub fn sobol(scenario: &Scenario, options: Value) -> Sobol {
    let Sensitivity::Sobol(found) = run(scenario, "sobol", options) else { unreachable!() };
    found
}

pub fn sweep(scenario: &Scenario, options: Value) -> Sweep {
    let Sensitivity::Sweep(found) = run(scenario, "sweep", options) else { unreachable!() };
    found
}

/// van Gaalen 2024, tables D.1 to D.6, at −20, −10, −5, 5, 10 and 20 %: CO₂ in t, CH₄ and N₂O in kg, and CO₂e over
/// 20 and 100 years in t.
#[test]
fn van_gaalens_tables_are_reproduced() {
    let co2 = [3427.0, 3856.0, 4070.0, 4499.0, 4713.0, 5141.0];
    let ch4 = [44.15, 49.67, 52.43, 57.95, 60.71, 66.22];
    let n2o = [175.27, 197.18, 208.13, 230.04, 241.00, 262.90];
    let (same_co2, same_ch4, same_n2o) = ([4284.0; 6], [55.19; 6], [219.09; 6]);
    let tonnes = |row: [u16; 6]| row.map(f64::from);
    let of_energy = [[4336, 4342, 4346, 4352, 4355, 4362], [4333, 4340, 4343, 4349, 4352, 4358]];
    #[rustfmt::skip]
    let tables = [
        ("fuel_rates", [co2, ch4, n2o], [[3479, 3914, 4131, 4566, 4784, 5219], [3477, 3911, 4128, 4563, 4780, 5215]]),
        ("calorific_values", [same_co2, ch4, n2o], of_energy),
        ("efficiencies", [same_co2, ch4, n2o], of_energy),
        ("co2_factors", [co2, same_ch4, same_n2o], [[3492, 3920, 4135, 4563, 4777, 5206], [3489, 3917, 4132, 4560, 4774, 5203]]),
        ("ch4_factors", [same_co2, ch4, same_n2o], [[4348, 4348, 4349, 4349, 4349, 4350], [4345, 4346, 4346, 4346, 4346, 4346]]),
        ("n2o_factors", [same_co2, same_ch4, n2o], [[4337, 4343, 4346, 4352, 4355, 4361], [4334, 4340, 4343, 4349, 4352, 4358]]),
    ];
    let mut twenty_years = lincs();
    twenty_years.set("gwp", "van-gaalen-20");
    let columns = [(lincs(), "co2"), (lincs(), "ch4"), (lincs(), "n2o"), (twenty_years, "co2e"), (lincs(), "co2e")];
    for (column, (scenario, mass)) in columns.iter().enumerate() {
        let found = oat(scenario, json!({ "mass": mass }));
        for (family, gases, co2e) in tables {
            // A family that the gas does not depend on is not listed.
            let own = found.families.iter().find(|own| own.family == family);
            let printed = if column < 3 { gases[column] } else { tonnes(co2e[column - 3]) };
            for (step, printed) in printed.into_iter().enumerate() {
                let kg = own.map_or(found.base_kg, |own| own.kg[step].unwrap());
                match *mass {
                    "ch4" | "n2o" => assert_near(kg, printed, 2e-4),
                    _ => assert!((kg / 1000.0 - printed).abs() <= 1.0, "{family}, {mass}: {kg} for {printed}"),
                }
            }
        }
    }
}

#[test]
fn the_tornado_equals_evaluating_each_changed_scenario() {
    let scenario = example("us-air-inventory").unwrap();
    let (found, ledger) = (oat(&scenario, json!({ "percent": 20 })), scenario.evaluate());
    assert!(found.inputs.len() > 20);
    for swing in &found.inputs {
        let mut changed = scenario.clone();
        changed.set(&ledger.input(&swing.input).unwrap().path(), swing.low);
        assert_near(swing.at_low_kg.unwrap(), changed.evaluate().total(Mass::Co2e).unwrap(), 1e-12);
    }
}

/// As in van Gaalen 2024, figures 5.11 to 5.15.
#[test]
fn the_jack_ups_site_rate_leads_lincs() {
    for mass in ["co2e", "co2", "ch4", "n2o"] {
        let found = sobol(&lincs(), json!({ "mass": mass }));
        assert_eq!(found.inputs[0].input.as_deref(), Some(JACK_UP_RATE), "{mass}");
        assert_eq!((&*found.families[0].family, found.advice.input.as_deref()), ("fuel_rates", Some(JACK_UP_RATE)));
        assert!(found.inputs.iter().all(|index| index.first_interval[0] >= 0.0 && index.first >= 0.0));
    }
}

/// Of a product of lognormals, a factor's first-order index is (e^σ² − 1) / (e^Σσ² − 1).
#[test]
fn indices_and_advice_match_a_product_of_lognormals() {
    let found = sobol(&steel(1.0, json!({ "activities.steel.amount": { "lognormal": 0.4 } })), json!({}));
    let [amount, factor] = [0.16f64, 0.04].map(|variance| variance.exp_m1() / 0.2f64.exp_m1());
    for (index, exact) in found.inputs.iter().zip([[amount, 1.0 - factor], [factor, 1.0 - amount]]) {
        assert!((index.first - exact[0]).abs() < 0.01 && (index.total - exact[1]).abs() < 0.01, "{index:?}");
    }
    assert_near(found.advice.narrowed_kg[1], 2340.0 * (0.2 * 1.644854f64).exp(), 0.01);
    assert!(found.advice.sentence(Default::default()).starts_with("“Steel: Amount” is most worth measuring."));
}

#[test]
fn an_input_with_no_effect_cannot_be_told_from_zero() {
    let found = sobol(&steel(0.0, json!({})), json!({}));
    assert_eq!(found.inputs[0].texts(), ["≈ 0 (under 0.001)"; 2]);
    assert_eq!(found.advice.input, None);
    assert_eq!(sobol(&steel(1.0, json!({ STEEL: "fixed" })), json!({})).inputs, []);
}

#[test]
fn a_sweep_gives_the_slope_and_the_standardised_slope() {
    let found = sweep(&lincs(), json!({ "input": JACK_UP_RATE, "from": 0.4, "to": 0.9, "mass": "co2" }));
    assert_near(found.slope.unwrap(), 2253.62 * 3114.0, 1e-9);
    assert_near(found.standardised_slope.unwrap(), 2253.62 * 3114.0 * 0.5 / 4_284_000.0, 2e-4);
    assert_eq!((found.points.len(), found.points[20].value), (21, 0.9));
}

#[test]
fn a_port_swept_past_the_site_radius_adds_nothing_more_to_the_site() {
    let trips = json!({ "id": "a", "kind": "vessel_trips", "phase": "operation", "vessel": "survey", "port": "p", "round_trips": 9, "site_days": 0 });
    let scenario =
        Scenario::from_json(json!({ "format": 1, "ports": [{ "id": "p", "distance_km": 20 }], "activities": [trips] }));
    let options = json!({ "input": "ports.p.distance_km", "from": 50, "to": 90, "within": { "zone": "site" } });
    assert_eq!(sweep(&scenario.unwrap(), options).slope, Some(0.0));
}
