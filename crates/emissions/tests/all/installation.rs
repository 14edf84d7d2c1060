//! Installation from physics: the thesis's slopes, and each equation worked by hand.

use crate::*;
use std::f64::consts::PI;
use windtally_emissions::{
    example,
    installation::{Motion, PRESETS, Stage},
    kinds::Kind,
    ledger::{Mode, Phase},
};

const G: f64 = 9.80665;

#[test]
fn the_six_slopes_of_burrichter_table_4_6_come_out() {
    for (path, low, high, published) in [
        ("activities.install.install_h", 10.0, 25.0, 2.3135),
        ("activities.install.load_h", 20.0, 35.0, 0.4164),
        ("activities.install.ship.jack_site_m", 10.0, 25.0, 1.1664),
        ("activities.install.ship.speed_m_per_s", 4.0, 8.0, 6.1786),
        ("activities.install.ship.resistance_coefficient", 0.004, 0.010, 1680.8684),
        ("ports.port.distance_km", 15.0, 50.0, 0.4700),
    ] {
        let fuel_t = |value: f64| {
            let mut thesis = example("burrichter").unwrap();
            thesis.set(path, value);
            thesis.evaluate().total(Mass::Fuel).unwrap() / 1000.0
        };
        let slope = (fuel_t(high) - fuel_t(low)) / (high - low);
        assert!((slope / published - 1.0).abs() < 0.005, "{path}: {slope} is not {published}");
    }
}

/// Three turbines in two trips, each a single lift of 100 t with a boom of 100 m at 30°.
fn worked(changes: &[(&str, Value)]) -> Ledger {
    let lift = json!({ "mass_t": 100, "site_height_m": 50, "quay_height_m": 10, "slew_deg": 180, "boom_deg": 30 });
    let crane = json!({ "lifts": [lift], "boom_mass_t": 400, "boom_length_m": 100, "boom_centre_m": 40,
        "main_block_t": 15, "whip_block_t": 5, "main_speed_m_per_s": 0.2, "whip_speed_m_per_s": 1,
        "luff_speed_deg_per_s": 1.8, "slew_speed_deg_per_s": 3.6, "inertia_t_m2": 250_000, "friction_knm": 1000,
        "heel_deg": 2, "hoist_factor": 1.2, "efficiency": 0.8 });
    let ship = json!({ "engine": "burrichter-mdo", "mass_t": 8000, "speed_m_per_s": 5, "resistance_coefficient": 0.01,
        "hotel_kw": 100, "jack_site_m": 18, "jack_port_m": 9, "jack_speed_m_per_s": 0.01, "jack_efficiency": 0.5 });
    let mut scenario = scenario(
        json!({ "ports": [{ "id": "p", "distance_km": 90, "region": "Ashore" }] }),
        json!([{ "kind": "installation", "port": "p", "turbines": 3, "per_trip": 2, "rotor_diameter_m": 225,
            "install_h": 10, "load_h": 20, "ship": ship, "crane": crane }]),
    );
    changes.iter().for_each(|(path, value)| scenario.set(&format!("activities.a0.{path}"), value.clone()));
    let ledger = scenario.evaluate();
    assert_eq!(ledger.problems, []);
    ledger
}

fn crane_kj(ledger: &Ledger, stage: Stage, motion: Motion) -> f64 {
    ledger.installations[0].crane_kwh(stage, motion).unwrap() * 3600.0
}

/// The boom's centre rises 20 m and the blocks 50 m; they move at 0.4π and π m/s.
const BOOM_UP_KJ: f64 = 400.0 * G * 20.0 + 20.0 * G * 50.0;
const LUFF_KJ: f64 = (0.5 * 400.0 * 0.16 * PI * PI + 0.5 * 20.0 * PI * PI + BOOM_UP_KJ) / 0.8;

#[test]
fn luffing_raises_boom_and_blocks_at_each_turbine_and_once_a_port_call() {
    let ledger = worked(&[]);
    assert_close(crane_kj(&ledger, Stage::Installing, Motion::Luffing), LUFF_KJ);
    assert_close(crane_kj(&ledger, Stage::Loading, Motion::Luffing), LUFF_KJ * 2.0 / 3.0);
}

#[test]
fn luffing_down_between_lifts_costs_nothing() {
    let lift = |angle| json!({ "mass_t": 1, "site_height_m": 1, "quay_height_m": 1, "slew_deg": 0, "boom_deg": angle });
    let ledger = worked(&[("crane.lifts", json!([lift(30), lift(0)]))]);
    assert_close(crane_kj(&ledger, Stage::Installing, Motion::Luffing), LUFF_KJ);
    // At the quay the boom must now come up again for every turbine.
    assert_close(crane_kj(&ledger, Stage::Loading, Motion::Luffing), LUFF_KJ);
}

#[test]
fn hoisting_lifts_load_and_block_with_the_hoist_factor_only_at_sea() {
    let main = worked(&[]);
    assert_close(crane_kj(&main, Stage::Installing, Motion::MainHoist), (2.3 + 1.2 * 115.0 * G * 50.0) / 0.8);
    assert_close(crane_kj(&main, Stage::Loading, Motion::MainHoist), (2.3 + 115.0 * G * 10.0) / 0.8);

    let whip = worked(&[("crane.lifts.0.hoist", json!("whip")), ("crane.lifts.0.count", json!(3))]);
    assert_close(crane_kj(&whip, Stage::Installing, Motion::WhipHoist), 3.0 * (52.5 + 1.2 * 105.0 * G * 50.0) / 0.8);
    assert_eq!(whip.installations[0].crane_kwh(Stage::Installing, Motion::MainHoist), None);
}

/// The load adds 100 t × (86.6 m)² to the inertia. The moments are 28,000 and 18,000 t m.
fn slew_kj(swing_rad: f64) -> f64 {
    let (kinetic, heel) =
        (0.5 * (1_000_000.0 + 250_000.0) * (PI / 50.0).powi(2), 0.866_025_403_784 * 0.034_899_496_703);
    (kinetic + (1000.0 + G * 28_000.0 * heel) * swing_rad + (1000.0 + G * 18_000.0 * heel) * swing_rad) / 0.8
}

#[test]
fn slewing_is_half_with_the_load_and_half_without() {
    for stage in [Stage::Loading, Stage::Installing] {
        assert_close(crane_kj(&worked(&[]), stage, Motion::Slewing), slew_kj(PI / 2.0));
    }
}

#[test]
fn the_calibration_adds_slewing_and_sixteen_luffs_on_site() {
    let ledger = worked(&[("crane.calibrated", json!(true))]);
    let extra = 16.0 * (400.0 * 40.0 + 20.0 * 100.0) * G * (0.984_807_753_012 - 0.939_692_620_786) / 0.8;
    assert_close(crane_kj(&ledger, Stage::Installing, Motion::Luffing), LUFF_KJ + extra);
    assert_close(crane_kj(&ledger, Stage::Installing, Motion::Slewing), slew_kj(0.9 * PI));
    assert_close(crane_kj(&ledger, Stage::Loading, Motion::Slewing), slew_kj(PI / 2.0));
    assert!(warns(&worked(&[("crane.extra_luffs", json!(4))]), "only when the calibration is on"));
}

#[test]
fn only_what_comes_down_again_is_recovered() {
    let (plain, ledger) =
        (worked(&[]), worked(&[("crane.recovery_share", json!(0.5)), ("ship.recovery_share", json!(0.25))]));
    let saved = |stage, motion| crane_kj(&plain, stage, motion) - crane_kj(&ledger, stage, motion);
    assert_close(saved(Stage::Installing, Motion::Luffing), 0.5 * BOOM_UP_KJ);
    assert_close(saved(Stage::Installing, Motion::MainHoist), 0.5 * 15.0 * G * 50.0);
    assert_close(saved(Stage::Loading, Motion::MainHoist), 0.5 * 115.0 * G * 10.0);
    assert_close(saved(Stage::Installing, Motion::Slewing), 0.0);
    let jacking = |ledger: &Ledger| ledger.installations[0].effective_kwh(Stage::Jacking) * 3600.0;
    assert_close(jacking(&plain) - jacking(&ledger), 0.25 * 8000.0 * G * 72.0);
}

#[test]
fn measured_energy_replaces_the_model_where_it_is_given() {
    let ledger = worked(&[("crane.install_kwh", json!(500))]);
    assert_close(ledger.installations[0].effective_kwh(Stage::Installing), 1500.0);
    assert_close(crane_kj(&ledger, Stage::Loading, Motion::Slewing), slew_kj(PI / 2.0));
    assert!(warns(&worked(&[("crane.install_kwh", json!(500)), ("crane.load_kwh", json!(9))]), "do not count"));
}

#[test]
fn the_ship_sails_jacks_and_keeps_house() {
    let ledger = worked(&[]);
    let installation = &ledger.installations[0];
    // Four legs of 90 km and one hop of 1.8 km, in SI units: (8,000,000 kg)^⅔ is 40,000.
    let transit_j = 5.0 * 8e6 * 25.0 + 0.01 * 1025f64.cbrt() * 40_000.0 * 25.0 * 361_800.0;
    assert_close(installation.effective_kwh(Stage::Transit), transit_j / 3.6e6);
    assert_close(installation.output_kwh(Stage::Transit), transit_j / 3.6e6 / 0.72023);
    assert_close(installation.effective_kwh(Stage::Jacking), (5.0 * 400.0 + 8e6 * G * 72.0) / 0.5 / 3.6e6);

    let hours = |mode| ledger.hours(ledger.rows.iter().filter(|row| row.mode == Some(mode)));
    assert_close(hours(Mode::Transit), 20.1);
    assert_close(hours(Mode::Site), 31.5);
    assert_close(hours(Mode::Port), 40.5);
    assert_close(installation.duration_h(), 92.1);
    assert_close(installation.output_kwh(Stage::Hotel), 9210.0 / 0.912);
    // Ashore are the port calls, and the 43.7 km of each leg that are beyond the site radius.
    assert_close(ledger.hours(ledger.rows.iter().filter(|row| &*row.zone == "Ashore")), 40.5 + 4.0 * 43.7 / 18.0);
    assert_close(ledger.total(Mass::Fuel), Stage::ALL.map(|stage| installation.output_kwh(stage) * 0.2).iter().sum());
    assert!(["per_trip", "turbines"].iter().all(|key| ledger.input(&format!("activities.a0.{key}")).unwrap().discrete));
}

#[test]
fn a_preset_says_where_each_figure_comes_from_and_leaves_the_project_alone() {
    let mut thesis = example("burrichter").unwrap();
    let id = thesis.start_activity(Kind::named("installation").unwrap(), Phase::Construction);
    thesis.set(&format!("activities.{id}.turbines"), 7);
    for preset in PRESETS {
        thesis.apply_preset(&id, preset);
        let ledger = thesis.evaluate();
        assert_eq!((&ledger.problems, ledger.installations[1].turbines), (&vec![], 7));
        let own = ledger.inputs.iter().filter(|input| input.name.starts_with(&format!("activities.{id}.")));
        let unsourced: Vec<_> = own.filter(|input| input.source.is_empty()).map(|input| input.field.key).collect();
        assert_eq!(unsourced, ["turbines", "count", "count"]);
        assert!(ledger.input(&format!("activities.{id}.ship.hotel_kw")).unwrap().assumed);
        assert!(ledger.assumptions().unwrap().to_replace[0].path.ends_with("ship.hotel_kw"));
    }
}

#[test]
fn sources_follow_their_lifts() {
    let (mut preset, lifts) = (example("installation-15-mw").unwrap(), "activities.install.crane.lifts");
    preset.enter(&format!("{lifts}.1.site_height_m"), Some(json!(120)));
    let assumed = |preset: &Scenario, place| preset.source(&format!("{lifts}.{place}.site_height_m")).is_some();
    preset.shift(lifts, "1", true);
    assert_eq!([0, 1, 2].map(|place| assumed(&preset, place)), [true, true, false]);
    preset.remove_item(lifts, "0");
    assert_eq!([0, 1].map(|place| assumed(&preset, place)), [true, false]);
}

#[test]
fn the_docs_give_the_preset_crane_as_it_is() {
    let docs = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/installation.md")).unwrap();
    for motion in &Motion::ALL[..4] {
        let cells = [false, true].map(|calibrated| {
            let mut preset = example("installation-9-5-mw").unwrap();
            preset.set("activities.install.crane.calibrated", calibrated);
            (crane_kj(&preset.evaluate(), Stage::Installing, *motion) / 3600.0).round()
        });
        let line = format!("| {} | {} | {} |", motion.label(), cells[0], cells[1]);
        assert!(docs.contains(&line), "docs/installation.md lacks {line}");
    }
}
