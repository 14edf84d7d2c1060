//! Campaigns in the ledger, their templates, and the user's weather in files and links.

use crate::{assert_close, ledger, scenario, warns};
use serde_json::{Value, json};
use windtally_campaign::{CLIMATES, Series};
use windtally_emissions::{
    Scenario, example,
    ledger::{Mass, Mode},
    templates::Template,
};

/// Two units of 10 h in one load, 2 h from port.
fn campaign(mut fields: Value) -> Value {
    let plain = json!({
        "kind": "campaign", "port": "p", "direction": "install", "units": 2, "port_h_per_unit": 1, "move_h": 0.5,
        "main": { "vessel": "jack-up-large", "speed_kn": 10, "capacity": 2 },
        "steps": [{ "name": "Lift", "hours": 10, "max_hs_m": 2 }],
    });
    plain
        .as_object()
        .unwrap()
        .iter()
        .for_each(|(key, value)| _ = fields.as_object_mut().unwrap().entry(key).or_insert(value.clone()));
    fields
}

fn port() -> Value {
    json!({ "ports": [{ "id": "p", "distance_km": 37.04, "region": "Fife" }], "site_radius_km": 9.26 })
}

/// 2021 and 2022, calm but for waves of 3 m in the first `rough_h` hours of 2022.
fn weather(rough_h: usize) -> String {
    let hs: Vec<_> =
        (0..2 * 8760).map(|hour| Some(if (8760..8760 + rough_h).contains(&hour) { 3.0 } else { 1.0 })).collect();
    Series::new(18_628 * 24, &vec![Some(5.0); hs.len()], &hs).unwrap().pack()
}

fn total(scenario: &Scenario) -> f64 {
    scenario.evaluate().complete().unwrap().total(Mass::Co2e).unwrap()
}

#[test]
fn hours_go_to_the_ledger_by_mode_step_and_zone() {
    let support = json!([{ "vessel": "tug-lead", "site_h_per_day": 12 }]);
    let ledger = ledger(port(), json!([campaign(json!({ "support": support }))]));
    let hours =
        |mode, zone: &str| ledger.hours(ledger.rows.iter().filter(|row| row.mode == Some(mode) && &*row.zone == zone));
    assert_close(hours(Mode::Port, "Fife"), 2.0);
    assert_close(hours(Mode::Transit, "Fife"), 3.0);
    assert_close(hours(Mode::Transit, "site"), 1.0 + 0.5);
    assert_close(hours(Mode::Site, "site"), 20.0 + 26.5 / 2.0);
    assert_close(ledger.total(Mass::Fuel), 1000.0 * (4.5 * 1.83 + 22.0 * 0.583 + 13.25 * 0.016));
}

#[test]
fn the_ledger_holds_the_case_asked_for() {
    for (case, waiting_h) in [("mean", Some(13.0)), ("worst", Some(26.0)), ("best", Some(0.0)), ("perfect", None)] {
        let mut scenario = scenario(port(), json!([campaign(json!({ "start": "01-01", "case": case }))]));
        scenario.set_series("two years", &weather(30));
        let ledger = scenario.evaluate();
        assert_eq!(ledger.hours(ledger.rows.iter().filter(|row| row.mode == Some(Mode::Waiting))), waiting_h, "{case}");
    }
}

#[test]
fn a_follower_starts_when_the_campaign_before_it_ends() {
    let both = json!([campaign(json!({ "after": "a1" })), campaign(json!({ "start": "01-01" }))]);
    let mut scenario = scenario(port(), both);
    scenario.set_series("two years", &weather(30));
    let results = scenario.evaluate().results().unwrap();
    let durations =
        |id: &str| [0, 1].map(|year| results["campaigns"][id]["years"][year]["duration_h"].as_f64().unwrap());
    assert_eq!([durations("a1"), durations("a0")], [[26.5, 52.5], [26.5, 26.5]]);

    let mut circle = scenario.clone();
    circle.enter("activities.a1.after", Some("a0".into()));
    assert!(circle.evaluate().problems[0].message.contains("circle"));
    scenario.remove_item("activities", "a1");
    assert_eq!((scenario.text("activities.a0.start"), scenario.evaluate().problems), (Some("01-01"), vec![]));
}

#[test]
fn a_year_that_bad_weather_keeps_from_finishing_is_named() {
    let mut scenario = scenario(port(), json!([campaign(json!({ "start": "01-01" }))]));
    scenario.set_series("two years", &weather(8760));
    assert!(warns(&scenario.evaluate(), "left out: 2022") && warns(&scenario.evaluate(), "toward good years"));
}

#[test]
fn waiting_out_a_season_a_barge_without_a_tug_and_idle_limits_are_warned_of() {
    let fields = json!({
        "start": "04-01", "closed_seasons": [{ "from": "04-01", "to": "04-10" }],
        "feeders": { "vessel": "barge", "capacity": 2 },
        "steps": [{ "hours": 10, "max_hs_m": 2, "cargo": true, "stops_in_closed_season": true }],
    });
    let ledger = ledger(port(), json!([campaign(fields)]));
    for words in ["closed season at sea for 9.", "feeders emit nothing", "no limit holds"] {
        assert!(warns(&ledger, words), "{words}");
    }
}

#[test]
fn a_link_gives_the_same_figures_without_the_series() {
    for (id, years) in [("lincs-campaign", 3), ("lincs-removal", 60)] {
        let (mut scenario, packed) = (example(id).unwrap(), CLIMATES[0].synthesize(years, 7).unwrap().pack());
        scenario.set_series("buoy.csv", &packed);
        assert_eq!(Scenario::read(scenario.write().as_bytes()).as_ref(), Ok(&scenario));
        let link = scenario.link("");
        let mut received = Scenario::from_link(&link).unwrap();
        assert!(link.len() < 8100, "{}", link.len());
        assert_eq!(total(&received), total(&scenario));
        assert_eq!(received.evaluate().campaigns[0].years().is_empty(), years == 60);

        received.set("activities.0.units", 40);
        assert!(received.evaluate().problems[0].message.contains("needs the weather file, “buoy.csv”"));
        assert!(received.restore_series(&packed) && total(&received) < total(&scenario));
    }
}

#[test]
fn every_choice_of_a_template_gives_a_sound_scenario_of_its_own() {
    for template in [Template::Install, Template::Remove] {
        let given = json!({ "turbines": 20, "turbine_mw": 8, "port_km": 30, "met_masts": 1 });
        let build = |answers: &Value| {
            let mut scenario = Scenario::empty("");
            template.add_to(&mut scenario, answers).unwrap();
            scenario.set("weather.years", 1);
            total(&scenario)
        };
        for question in template.questions(&given) {
            let windtally_emissions::scenario::Type::Choice(options) = question.ty else { continue };
            let with = |option: &(&str, &str)| {
                let mut answers = given.clone();
                answers[question.key] = option.0.into();
                build(&answers).to_bits()
            };
            let totals: std::collections::HashSet<u64> = options.iter().map(with).collect();
            // The two surveys are the same work.
            let alike = usize::from((template, question.key) == (Template::Remove, "stage"));
            assert_eq!(totals.len() + alike, options.len(), "{}", question.key);
        }
    }
}

#[test]
fn the_templates_turbine_stages_have_the_published_hours() {
    let site_h = |template: Template, mw| {
        let mut scenario = Scenario::empty("");
        template
            .add_to(&mut scenario, &json!({ "stage": "turbines", "turbines": 75, "turbine_mw": mw, "port_km": 50 }))
            .unwrap();
        scenario.set_climate(None);
        let ledger = scenario.evaluate();
        ledger.hours(ledger.rows.iter().filter(|row| row.mode == Some(Mode::Site) && &*row.source == "jack-up-large"))
    };
    // van Gaalen 2024 table 5.6, and ORBIT's tasks in `tests/cases/orbit-turbines.json` with jacking to 0.01 h.
    assert_close(site_h(Template::Remove, 3.6), 225.0 + 450.0 + 450.0 + 187.5 + 450.0 + 75.0);
    assert_close(site_h(Template::Install, 15.0), 75.0 * (52.75 + 2.0 * 0.43));
}
