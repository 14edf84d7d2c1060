//! The charts of the analyses can be drawn for any result, and stay within their axes.

use serde_json::json;
use windtally_analysis::{Sensitivity, compare, sensitivity, uncertainty};
use windtally_charts::{Axis, Chart, Shape, compare as sides, uncertainty as ranges};
use windtally_emissions::{Scenario, example};
use windtally_figures::System;

fn check(chart: Chart) {
    let holds = |axis: &Axis, value: f64| (-1e-6..=1.0 + 1e-6).contains(&((value - axis.from) / (axis.to - axis.from)));
    for mark in &chart.marks {
        let points = match &mark.shape {
            Shape::Box(a, b) | Shape::Region(a, b) => vec![*a, *b],
            Shape::Line(points) | Shape::Area(points) => points.clone(),
            Shape::Dot(point) | Shape::Note(point, _) => vec![*point],
        };
        assert!(points.iter().all(|&(x, y)| holds(&chart.x, x) && holds(&chart.y, y)), "{}: {mark:?}", chart.title);
    }
    assert!(!chart.svg(360).contains("NaN"), "{}", chart.title);
}

#[test]
fn ordinary_fixed_and_zero_results_are_drawn() {
    let steel = |amount: f64| {
        let activity =
            json!({ "id": "a", "kind": "quantity", "phase": "materials", "factor": "steel", "amount": amount });
        let fixed = json!({ "unit_factors.steel.co2e_kg_per_unit": "fixed" });
        Scenario::from_json(json!({ "format": 1, "activities": [activity], "uncertainty": fixed })).unwrap()
    };
    let scenarios = [example("lincs-average").unwrap(), example("machairwind").unwrap(), steel(1.0), steel(0.0)];
    for (scenario, system) in scenarios.iter().zip([System::Metric, System::Us].into_iter().cycle()) {
        let drawn =
            uncertainty(scenario, &json!({ "by": "source", "budget_kg": 4.5e6, "draws": 2000 }), &|_| ()).unwrap();
        check(ranges::histogram(&drawn, system));
        check(ranges::violins(&drawn, system));
        let input = scenario.evaluate().inputs.pop().unwrap().name;
        for options in
            [json!({}), json!({ "method": "sobol", "draws": 1024 }), json!({ "method": "sweep", "input": input })]
        {
            check(match sensitivity(scenario, &options, &|_| ()).unwrap() {
                Sensitivity::Oat(found) => ranges::tornado(&found, system),
                Sensitivity::Sobol(found) => ranges::indices(&found, false),
                Sensitivity::Sweep(found) => ranges::sweep(&found, system),
            });
        }
    }
    let compared = compare(&[&scenarios[..], &[steel(0.0)]].concat(), &json!({ "draws": 500 }), &|_| ()).unwrap();
    check(sides::sides(&compared, System::Metric));
    compared.pairs.iter().for_each(|pair| check(sides::waterfall(&compared, pair, System::Metric)));
}
