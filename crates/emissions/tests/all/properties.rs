//! Seeded properties over random scenarios.

use crate::*;
use proptest::{prelude::*, sample::select, test_runner::RngSeed};
use windtally_emissions::{
    EXAMPLES,
    ledger::{By, Figure, PHASES, Period},
    library::Table,
};
use windtally_figures::System;

fn id_in(table: Table) -> impl Strategy<Value = String> {
    select(table.built_ins().iter().map(|entry| entry.id.clone()).collect::<Vec<_>>())
}

fn activity() -> impl Strategy<Value = Value> {
    let (size, phase) = (|| 0.0..5000.0f64, || select(PHASES).prop_map(|phase| phase.0));
    let own = prop_oneof![
        (id_in(Table::Vessels), size(), size())
            .prop_map(|(v, a, b)| json!({ "kind": "vessel_hours", "vessel": v, "transit_h": a, "port_h": b })),
        (id_in(Table::Vessels), size(), id_in(Table::Fuels)).prop_map(|(v, a, fuel)| json!({ "kind": "vessel_trips",
            "vessel": v, "port": "far", "round_trips": a, "site_days": a, "switch_fuel": fuel })),
        (id_in(Table::Helicopters), size()).prop_map(|(h, a)| json!({ "kind": "helicopter", "helicopter": h,
            "port": "far", "round_trips": a, "per_year": true })),
        (id_in(Table::Engines), size()).prop_map(|(e, a)| json!({ "kind": "generator", "engine": e, "hours": a })),
        (id_in(Table::Fuels), size()).prop_map(|(f, a)| json!({ "kind": "fuel", "fuel": f, "mass_t": a })),
        (id_in(Table::UnitFactors), size()).prop_map(|(f, a)| json!({ "kind": "quantity", "factor": f, "amount": a })),
        (id_in(Table::Cables), size())
            .prop_map(|(c, a)| json!({ "kind": "cable", "cable": c, "length_km": a, "landfill_share": 0.05 })),
        size().prop_map(|a| json!({ "kind": "sf6", "stock_kg": a })),
        phase().prop_map(|of| json!({ "kind": "mirror", "of": of })),
        (0.0..0.05).prop_map(|share| json!({ "kind": "share", "share": share })),
    ];
    (own, phase(), select(&["", "Array", "Grid"][..])).prop_map(|(mut activity, phase, stage)| {
        (activity["phase"], activity["stage"]) = (phase.into(), stage.into());
        activity
    })
}

fn whole(activities: &[Value]) -> Scenario {
    let dates: serde_json::Map<_, _> = PHASES
        .iter()
        .zip(2030..)
        .map(|(phase, year)| (phase.0.into(), json!({ "start_year": year, "years": 1.5 })))
        .collect();
    let ports = json!([{ "id": "far", "distance_km": 200 }]);
    scenario(json!({ "farm": { "life_years": 25 }, "ports": ports, "phases": dates }), activities.into())
}

fn paths(value: &Value, path: &str, found: &mut Vec<String>) {
    let children: Vec<(String, &Value)> = match value {
        Value::Object(fields) => fields.iter().map(|(key, child)| (key.clone(), child)).collect(),
        Value::Array(items) => items.iter().enumerate().map(|(at, item)| (format!("#{}", at + 1), item)).collect(),
        _ => Vec::new(),
    };
    for (key, child) in children {
        found.push(windtally_emissions::scenario::join(path, &key));
        paths(child, &found.last().unwrap().clone(), found);
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 64, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn every_grouping_sums_to_the_total(activities in prop::collection::vec(activity(), 1..15)) {
        let ledger = whole(&activities).evaluate();
        prop_assert_eq!(&ledger.problems, &[]);
        for mass in Mass::ALL {
            let total = ledger.total(mass).unwrap_or(0.0);
            for by in By::ALL {
                let groups = ledger.group(&ledger.rows, by).into_iter();
                assert_close(groups.filter_map(|group| ledger.sum(group.rows, mass).kg).sum::<f64>(), total);
            }
            let years = ledger.calendar_years().filter_map(|y| ledger.sum_in(&ledger.rows, mass, Period::CalendarYear(y)).kg);
            assert_close(years.sum::<f64>(), total);
        }
        let gases = Mass::ALL.map(|mass| ledger.derived(windtally_emissions::ledger::Derived::Weighted(mass)));
        assert_close(gases.into_iter().flatten().sum::<f64>(), ledger.total(Mass::Co2e).unwrap_or(0.0));
    }

    #[test]
    fn the_order_of_activities_does_not_matter(
        (activities, shuffled) in prop::collection::vec(activity(), 1..15).prop_flat_map(|a| (Just(a.clone()), Just(a).prop_shuffle()))
    ) {
        let (one, other) = (whole(&activities).evaluate(), whole(&shuffled).evaluate());
        for mass in Mass::ALL {
            prop_assert_eq!(one.total(mass).is_some(), other.total(mass).is_some());
            assert_close(one.total(mass).unwrap_or(0.0), other.total(mass).unwrap_or(0.0));
        }
    }

    #[test]
    fn files_and_links_are_exact(activities in prop::collection::vec(activity(), 0..8), name in ".*") {
        let mut scenario = whole(&activities);
        scenario.set("name", name);
        prop_assert_eq!(&Scenario::read(scenario.write().as_bytes()).unwrap(), &scenario);
        prop_assert_eq!(&Scenario::from_link(&scenario.link("")).unwrap(), &scenario);
    }

    #[test]
    fn no_value_anywhere_panics_or_gives_a_figure_that_is_not_finite(
        example in select(EXAMPLES),
        changes in prop::collection::vec((any::<prop::sample::Index>(), 0..12usize), 1..6),
    ) {
        let odd = json!([null, 0, -1, 1e-300, 1e300, 1, "", "é", true, [], {}, [{}]]);
        let (mut scenario, mut found) = (example.scenario(), Vec::new());
        paths(scenario.json(), "", &mut found);
        changes.into_iter().for_each(|(path, value)| scenario.set(&found[path.index(found.len())], odd[value].clone()));
        let ledger = scenario.evaluate();
        prop_assert!(Mass::ALL.into_iter().filter_map(|mass| ledger.total(mass)).all(f64::is_finite));
        prop_assert!(ledger.derived.iter().all(|entry| ledger.value(entry.1).is_finite()));
        prop_assert_eq!(ledger.working(&Figure::total(Mass::Co2e)).value.is_some(), ledger.total(Mass::Co2e).is_some());
        prop_assert!(!ledger.table_of_pollutants(System::Us).to_text().contains("NaN"));
    }
}
