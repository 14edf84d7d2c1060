//! The report's text follows from the scenario.

use crate::{hostile_scenario, written};
use windtally_emissions::{EXAMPLES, Scenario, example, present::escape};
use windtally_files::export::{self, Format, Layout, Options};

fn report(scenario: &Scenario, layout: Layout) -> String {
    let options = Options { layout: Some(layout), base: Some("https://example.org/".into()), ..Options::default() };
    String::from_utf8(export::write(scenario, Format::Html, &options).unwrap()).unwrap().replace('\u{a0}', " ")
}

#[test]
fn it_states_the_result_the_working_and_the_gaps() {
    let mut lincs = example("lincs-average").unwrap();
    let html = report(&lincs, Layout::Uk);
    let expected = [
        "emit 4,346 t of CO₂ equivalent (CO₂e), by IPCC AR6, 100 years",
        "C1–C3 Removal",
        "In 9 of 10 Monte Carlo draws",
        "Fuel burnt [t] = On site [h] × Fuel on site [t/h]",
        "2,253.62 h × 0.583 t/h = 1,313.86 t",
        "van Gaalen 2024 table 3.2",
        "The scenario has nothing for pre-construction, materials, construction and operation.",
        "Black carbon, Lead",
        "Vessel: Jack-up, large",
        "Auxiliary engine: Auxiliary engine on HFO",
        env!("CARGO_PKG_VERSION"),
    ];
    expected.iter().for_each(|text| assert!(html.contains(text), "{text}"));
    assert!(!html.contains("Helicopter") && !html.contains("Changed and added factors"));

    lincs.set("factors.fuels.hfo", serde_json::json!({ "co2_kg_per_t": 3000, "source": "Assumed: a blend" }));
    let html = report(&lincs, Layout::Us);
    for text in [
        "Changed and added factors",
        "3,114 kg/t",
        "CO₂ 3,000 kg/t (assumed)",
        "<li>Assumed: a blend</li>",
        "(short tons unless marked)",
    ] {
        assert!(html.contains(text), "{text}");
    }
}

#[test]
fn every_report_is_self_contained_lists_what_is_assumed_and_reopens() {
    for scenario in EXAMPLES.iter().map(|example| example.scenario()).chain([hostile_scenario(), Scenario::empty("")]) {
        for layout in [Layout::Uk, Layout::Us] {
            let html = report(&scenario, layout);
            assert!(
                ["<script", "<link", "<img", "src=", "url(", "NaN", "\0"].iter().all(|text| !html
                    .split("href=")
                    .next()
                    .unwrap()
                    .contains(text))
            );
            let link = html.split("href=\"").nth(1).unwrap().split('"').next().unwrap();
            assert_eq!(Scenario::from_link(link).unwrap(), scenario);
            let ledger = scenario.evaluate();
            let totals: Vec<_> = ledger.totals.get(Default::default()).into_iter().collect();
            for input in ledger.graph.inputs_behind(&totals).into_iter().map(|number| &ledger.inputs[number]) {
                assert!(html.contains(&escape(&input.source)), "{}", input.name);
            }
        }
    }
}

#[test]
fn nothing_is_exported_from_an_incomplete_scenario_and_csv_keeps_names_as_text() {
    let mut scenario = hostile_scenario();
    let csv = String::from_utf8(written(&scenario, Format::Csv)).unwrap();
    assert!(csv.starts_with("\u{feff}Activity,") && csv.contains("\n'=1+1,") && csv.contains("\n'@cmd,"));
    scenario.set("activities.a0.site_h", -1);
    assert_eq!(
        export::write(&scenario, Format::Html, &Options::default()).unwrap_err().0[0].path,
        "activities.a0.site_h"
    );
}
