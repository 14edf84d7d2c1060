//! Properties of whole random scenarios. `WINDTALLY_SEEDS=2000` tries more of them.

use crate::generate::Dice;
use serde_json::Value;
use std::sync::LazyLock;
use windtally_charts::{installation, inventory, lifetime};
use windtally_emissions::{
    EXAMPLES, Example, Ledger, Scenario,
    cross_check::CrossCheck,
    kinds::KINDS,
    ledger::{By, Figure, Mass},
    scenario::{Field, Type},
};
use windtally_figures::System;
use windtally_files::export::{self, Format, Options};

static SOUND: LazyLock<Vec<Scenario>> = LazyLock::new(|| {
    let seeds = std::env::var("WINDTALLY_SEEDS").map_or(24, |seeds| seeds.parse().unwrap());
    (0..seeds).map(|seed| Dice::new(seed).sound()).collect()
});

/// Tables and charts as people would read them.
fn shown(scenario: &Scenario, ledger: &Ledger) -> String {
    let (system, all) = (System::Us, Vec::new());
    let mut charts =
        vec![inventory::by(ledger, By::Activity, Mass::Co2e, &all, system), inventory::by_gas(ledger, system)];
    charts.extend(lifetime::by_year(ledger, Mass::Co2e, &all, system));
    charts.extend(lifetime::payback(ledger, system).into_iter().chain(lifetime::intensity(ledger)));
    for own in &ledger.installations {
        charts.extend(
            [installation::trip_power, installation::crane_power, installation::running_energy].map(|chart| chart(own)),
        );
        charts.push(installation::energy_by_stage(own, own.table_of_stages(ledger, system)));
    }
    let mut tables = vec![ledger.table_of_rows(system), ledger.table_of_pollutants(system)];
    tables.extend(ledger.schemes().map(|scheme| ledger.table_of_trading(scheme)));
    let checks = ledger.activities.iter().filter_map(|activity| CrossCheck::of(scenario, ledger, &activity.key));
    tables.extend(checks.map(|check| check.table(system)));
    let pictures = charts.iter().map(|chart| chart.svg(600) + &chart.table.to_csv(b','));
    pictures.chain(tables.iter().map(|table| table.title.clone() + &table.to_csv(b','))).collect()
}

fn assert_all_figures_are_numbers(seed: usize, scenario: &Scenario) {
    let ledger = scenario.evaluate();
    let masses = ledger.rows.iter().map(|row| &row.masses).chain([&ledger.totals]);
    for id in masses.flat_map(|masses| Mass::ALL.map(|mass| masses.get(mass))).flatten() {
        assert!(ledger.value(id).is_finite() && ledger.value(id) >= 0.0, "seed {seed}: {}", ledger.value(id));
    }
    assert!(ledger.derived.iter().all(|entry| ledger.value(entry.1).is_finite()), "seed {seed}");
    assert_eq!(ledger.working(&Figure::total(Mass::Co2e)).value.is_some(), ledger.total(Mass::Co2e).is_some());
    let messages = ledger.problems.iter().chain(&ledger.warnings).map(|problem| problem.message.clone() + " ");
    assert_no_odd_number(seed, &(shown(scenario, &ledger) + &messages.collect::<String>()));
}

fn assert_no_odd_number(seed: usize, text: &str) {
    // A link may have any letters, but has no spaces.
    let words = |part: &str| part.split(|c: char| !c.is_alphabetic()).any(|word| matches!(word, "NaN" | "inf"));
    let odd = text.split_whitespace().find(|part| !part.contains("#s=") && words(part));
    assert_eq!(odd, None, "seed {seed}");
}

/// Those of `fields` that none of `records` has, also within groups and lists.
fn lacking(fields: &[Field], records: &[&Value]) -> Vec<String> {
    let within = |field: &Field| {
        let values: Vec<&Value> = records.iter().filter_map(|record| record.get(field.key)).collect();
        let inner = match field.ty {
            _ if values.is_empty() => return vec![field.key.to_string()],
            Type::Group(fields) => lacking(fields, &values),
            Type::List(fields, _) => {
                lacking(fields, &values.iter().filter_map(|list| list.as_array()).flatten().collect::<Vec<_>>())
            }
            _ => Vec::new(),
        };
        inner.iter().map(|key| format!("{}.{key}", field.key)).collect()
    };
    fields.iter().flat_map(within).collect()
}

#[test]
fn the_scenarios_are_sound_and_hold_nearly_every_field_of_every_kind() {
    assert!(SOUND.iter().all(|scenario| scenario.evaluate().problems.is_empty()));
    for kind in KINDS {
        let activities = SOUND.iter().flat_map(|scenario| scenario.list("activities"));
        let own: Vec<&Value> = activities.filter(|activity| activity["kind"] == kind.key).collect();
        // By chance a rare one may be missed, and which one changes with every new field.
        let lacking = lacking(kind.fields, &own);
        assert!(2 * own.len() > SOUND.len() && lacking.len() <= 2, "{}: {lacking:?}", kind.key);
    }
}

#[test]
fn every_figure_is_a_number() {
    SOUND.iter().enumerate().for_each(|(seed, scenario)| assert_all_figures_are_numbers(seed, scenario));
}

#[test]
fn odd_values_anywhere_neither_panic_nor_spoil_the_other_figures() {
    let examples = EXAMPLES.iter().map(Example::scenario);
    for (seed, scenario) in SOUND.iter().cloned().chain(examples).enumerate() {
        let mut dice = Dice::new(seed as u64);
        (0..4).for_each(|_| assert_all_figures_are_numbers(seed, &dice.damaged(scenario.clone())));
    }
}

#[test]
fn the_range_of_the_total_is_in_order() {
    for (seed, scenario) in SOUND.iter().enumerate() {
        let drawn = crate::json(&["uncertainty", "-", "--draws", "200"], scenario.write().as_bytes());
        let [p5, p50, p95] = ["p5", "p50", "p95"].map(|key| drawn["co2e_kg"][key].as_f64().unwrap_or(f64::NAN));
        assert!(0.0 <= p5 && p5 <= p50 && p50 <= p95, "seed {seed}: {}", drawn["co2e_kg"]);
    }
}

#[test]
fn files_and_links_give_back_the_same_scenario() {
    for (seed, scenario) in SOUND.iter().enumerate() {
        assert!(Scenario::read(scenario.write().as_bytes()).as_ref() == Ok(scenario), "seed {seed}");
        assert!(Scenario::from_link(&scenario.link("")).as_ref() == Ok(scenario), "seed {seed}");
    }
}

#[test]
fn a_workbook_gives_back_the_same_scenario_and_a_report_has_only_numbers() {
    for (seed, scenario) in SOUND.iter().enumerate() {
        let write =
            |format| export::write(scenario, format, &Options { us_units: seed % 2 == 0, ..Options::default() });
        let opened = windtally_files::open(&write(Format::Xlsx).unwrap()).unwrap();
        assert_eq!(opened.notes, [""; 0], "seed {seed}");
        assert!(opened.scenario == *scenario, "seed {seed}");
        assert_no_odd_number(seed, &String::from_utf8(write(Format::Html).unwrap()).unwrap());
    }
}
