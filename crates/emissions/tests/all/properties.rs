//! Seeded properties over random scenarios.

use crate::*;
use proptest::{prelude::*, sample::select, test_runner::RngSeed};
use windtally_emissions::{
    ledger::{By, PHASES, Period},
    library::Table,
};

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
}
