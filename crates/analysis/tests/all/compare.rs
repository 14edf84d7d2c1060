use crate::*;
use windtally_analysis::{Comparison, compare};

pub fn compared(scenarios: &[Scenario]) -> Comparison {
    compare(scenarios, &json!({}), &|_| ()).unwrap()
}

#[test]
fn a_shared_factor_is_drawn_once_so_a_small_saving_is_sure() {
    let found = compared(&[steel(100.0, json!({})), steel(99.0, json!({})), steel(99.0, json!({}))]);
    assert_eq!([(0, 1), (1, 0), (1, 2)].map(|(from, to)| found.pair(from, to).unwrap().chance_lower), [1.0, 0.0, 0.0]);
    assert_eq!(found.scenarios.iter().map(|side| side.chance_lowest).collect::<Vec<_>>(), [0.0, 0.5, 0.5]);
    assert_eq!(found.scenarios[0].kg.p95, drawn(&steel(100.0, json!({})), json!({})).whole.kg.p95);
    assert_eq!((found.steps(0, 1), &*found.scenarios[2].name), (vec![("Steel", -2340.0)], "Untitled (3)"));
}

/// The logarithm of their ratio is normal, with mean ln 0.9 and σ 0.2 × √2: Φ(0.3725) is 0.6452.
#[test]
fn a_factor_that_differs_is_drawn_for_each() {
    let mut greener = steel(100.0, json!({}));
    greener.set(&format!("factors.{STEEL}"), 2106);
    let found = compared(&[steel(100.0, json!({})), greener]);
    assert_near(found.pairs[0].chance_lower, 0.6452, 0.015);
    assert_eq!(
        (found.inputs.len(), &*found.inputs[0].unit, json!(found.inputs[0].values)),
        (1, "kg/t", json!([2340.0, 2106.0]))
    );
}

#[test]
fn differences_and_unlike_boundaries_are_listed_and_the_steps_add_up() {
    let mut other = lincs();
    other.remove_item("activities", "tug-2");
    other.push("activities", steel(10.0, json!({})).list("activities")[0].clone());
    other.set("activities.jack-up.vessel", "jack-up-medium");
    other.set("activities.jack-up.name", "Renamed");
    other.set("activities.tug-1.count", 2);
    other.set("gwp", "ar5-100");
    other.set("include_upstream", true);
    let found = compared(&[lincs(), other]);
    let lines: Vec<_> = found.inputs.iter().map(|input| (&*input.input, &input.values)).collect();
    let expected = json!([
        ["gwp", ["IPCC AR6, 100 years", "IPCC AR5, 100 years"]],
        ["activities.jack-up.vessel", ["Jack-up, large", "Jack-up, medium"]],
        ["activities.tug-2", ["Included", null]],
        ["activities.tug-1.count", [1.0, 2.0]],
        ["activities.steel", [null, "Included"]],
        ["include_upstream", ["No", "Yes"]],
    ]);
    assert_eq!(json!(lines), expected);
    assert_eq!(
        found.warnings.iter().map(|note| &*note.path).collect::<Vec<_>>(),
        ["gwp", "include_upstream", "activities"]
    );
    assert_near(found.steps(0, 1).iter().map(|step| step.1).sum(), found.pairs[0].base_kg, 1e-12);
}
