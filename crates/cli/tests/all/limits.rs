//! Each limit in `docs/limits.md`, tried from both sides. Those that are slow without optimisation run with
//! `cargo test --release -p windtally-cli limits -- --include-ignored`.

use crate::{finish, root};
use serde_json::{Value, json};
use std::{fmt::Write, process::Command};
use windtally_figures::exact;

const MEMORY_CAP_KB: usize = 1_500_000;

/// Only Linux enforces the cap.
fn capped(arguments: &[&str], input: &[u8]) -> Result<String, String> {
    let program = env!("CARGO_BIN_EXE_windtally");
    let mut command = Command::new(if cfg!(target_os = "linux") { "sh" } else { program });
    if cfg!(target_os = "linux") {
        command.args(["-c", &format!("ulimit -v {MEMORY_CAP_KB} && exec \"$0\" \"$@\""), program]);
    }
    finish(command, arguments, input)
}

/// `attempt` must pass at the limit, and be refused one beyond it with a message that has `words`.
#[track_caller]
fn holds(name: &str, limit: usize, words: &str, attempt: impl Fn(usize) -> Result<String, String>) {
    let line = format!("| {name} | {} |", exact(limit as f64));
    assert!(std::fs::read_to_string(root().join("docs/limits.md")).unwrap().contains(&line), "the docs lack {line}");
    assert_eq!(attempt(limit).err(), None, "{name}");
    let refusal = attempt(limit + 1).err().unwrap_or_else(|| panic!("{name}: one too many passed"));
    assert!(refusal.contains(words), "{name}: {refusal}");
}

/// A scenario of `activities` with further top-level `fields`.
fn file(mut fields: Value, activities: impl IntoIterator<Item = Value>) -> Vec<u8> {
    let listed = |(place, mut activity): (usize, Value)| {
        (activity["id"], activity["phase"]) = (json!(format!("a{place}")), json!("construction"));
        activity
    };
    (fields["format"], fields["activities"]) = (json!(1), activities.into_iter().enumerate().map(listed).collect());
    fields.as_object_mut().unwrap().entry("ports").or_insert(json!([{ "id": "port", "distance_km": 20 }]));
    fields.to_string().into_bytes()
}

fn run(fields: Value, activities: impl IntoIterator<Item = Value>) -> Result<String, String> {
    capped(&["run", "-"], &file(fields, activities))
}

fn fuel() -> Value {
    json!({ "kind": "fuel", "fuel": "mgo", "mass_t": 1 })
}

/// One unit of one step, but for `changes`.
fn campaign(changes: Value) -> Value {
    let mut campaign = json!({ "kind": "campaign", "direction": "install", "start": "04-01", "port": "port", "units": 1,
        "main": { "vessel": "us-jack-up", "capacity": 1 }, "steps": [{ "hours": 0.01, "cargo": true }] });
    changes.as_object().unwrap().iter().for_each(|(key, value)| campaign[key] = value.clone());
    campaign
}

#[test]
fn of_a_scenario() {
    holds("Bytes in a scenario, as a file or an unpacked link", 20_000_000, "larger than 20 MB", |bytes| {
        let mut padded = file(json!({}), [fuel()]);
        padded.resize(bytes, b' ');
        capped(&["run", "-"], &padded)
    });
    holds("Activities", 10_000, "the limit is 10,000", |count| run(json!({}), vec![fuel(); count]));
    holds("Ports", 1000, "Keep it to 1000", |count| {
        let ports: Value = (0..count).map(|n| json!({ "id": format!("p{n}"), "distance_km": 1 })).collect();
        run(json!({ "ports": ports }), [fuel()])
    });
    holds("Activities of the kind `share`", 50, "may have 50 shares", |count| {
        run(json!({}), [vec![fuel()], vec![json!({ "kind": "share", "share": 0.001 }); count]].concat())
    });
}

#[test]
fn of_the_ledger() {
    let mirrored = |mirrors: usize, singles: usize| {
        let mirror = json!({ "kind": "mirror", "of": "construction", "stages": ["Many"] });
        let many = json!({ "kind": "vessel_hours", "vessel": "us-tug", "site_h": 1, "stage": "Many" });
        run(json!({}), [vec![many; 1000], vec![mirror; mirrors], vec![fuel(); singles]].concat())
    };
    holds("Rows in the ledger", 100_000, "more than 100,000 rows", |rows| mirrored(99, rows - 100_000));
    // These ask for ten million rows, and for one million.
    assert!(mirrored(9000, 0).unwrap_err().contains("100,000 rows"));
    let long = campaign(json!({ "steps": vec![json!({ "hours": 1 }); 200] }));
    assert!(run(json!({}), vec![long; 5000]).unwrap_err().contains("100,000 rows"));
}

#[test]
fn of_factors() {
    let generator = |count: usize, link: fn(String) -> Value| {
        let next = |n: usize| if n + 1 < count { format!("e{}", n + 1) } else { "us-cat3".into() };
        let engines = Value::from_iter((0..count).map(|n| (format!("e{n}"), link(next(n)))));
        run(json!({ "factors": { "engines": engines } }), [json!({ "kind": "generator", "hours": 1, "engine": "e0" })])
    };
    holds("Entries in a chain of `like`", 50, "more than 50 in a row", |n| {
        generator(n, |next| json!({ "like": next }))
    });
    holds("Fleet mixes within one another", 8, "more than 8 deep", |n| {
        generator(n, |next| json!({ "mix": { next: 1 } }))
    });
}

#[test]
fn of_an_installation() {
    let with = |path: &str, value: Value| {
        let mut preset = windtally_emissions::example("installation-15-mw").unwrap();
        preset.set(&format!("activities.install.{path}"), value);
        capped(&["run", "-"], preset.write().as_bytes())
    };
    let lift = json!({ "mass_t": 1, "site_height_m": 1, "quay_height_m": 1, "slew_deg": 1, "boom_deg": 1 });
    holds("Turbines in an installation", 5000, "at most 5,000", |count| with("turbines", count.into()));
    holds("Turbines on each trip", 100, "at most 100", |count| with("per_trip", count.into()));
    holds("Lifts", 20, "Keep it to 20", |count| with("crane.lifts", vec![lift.clone(); count].into()));
}

#[test]
fn of_a_campaign() {
    let with = |changes| run(json!({}), [campaign(changes)]);
    holds("Units in a campaign", 5000, "at most 5,000", |count| with(json!({ "units": count })));
    holds("Feeders", 50, "at most 50", |count| {
        with(json!({ "units": 60, "feeders": { "vessel": "us-tug", "capacity": 1, "count": count } }))
    });
    for (name, limit, key, item) in [
        ("Steps", 200, "steps", json!({ "hours": 1 })),
        ("Support vessels", 20, "support", json!({ "vessel": "us-tug", "site_h_per_day": 1 })),
        ("Closed seasons", 50, "closed_seasons", json!({ "from": "01-01", "to": "01-02" })),
    ] {
        holds(name, limit, "too long", |count| with(json!({ key: vec![item.clone(); count] })));
    }
    // Two million and one is 3 × 666,667.
    holds("Steps over all units and repeats", 2_000_000, "2 million", |tasks| {
        let units = if tasks % 3 == 0 { 3 } else { 2000 };
        let repeats = (0..tasks / units).step_by(10_000).map(|done| (tasks / units - done).min(10_000));
        let steps: Value = repeats.map(|repeat| json!({ "hours": 0.001, "repeat": repeat })).collect();
        with(json!({ "units": units, "steps": steps }))
    });
    holds("Years of a built-in climate", 100, "at most 100", |years| {
        run(json!({ "weather": { "climate": "north-sea-scotland", "years": years } }), [campaign(json!({}))])
    });
}

#[test]
fn of_a_comparison() {
    holds("Scenarios in a comparison", 6, "two to six", |count| {
        capped(&[vec!["compare"], vec!["tests/cases/lincs-average.json"; count]].concat(), b"")
    });
}

/// `rows` of weather from the start of 1950, `minutes` apart.
fn weather(rows: usize, minutes: usize) -> Vec<u8> {
    let mut text = String::from("time,wind speed (m/s)\n");
    let days = (1950..).flat_map(|year| {
        let lengths = [31, if year % 4 == 0 { 29 } else { 28 }, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
        (1..).zip(lengths).flat_map(move |(month, days)| (1..=days).map(move |day| (year, month, day)))
    });
    let times = days.flat_map(|day| (0..1440).step_by(minutes).map(move |minute| (day, minute / 60, minute % 60)));
    for (row, ((year, month, day), hour, minute)) in times.take(rows).enumerate() {
        writeln!(text, "{year}-{month:02}-{day:02} {hour:02}:{minute:02},{}", 3 + row % 7).unwrap();
    }
    text.into_bytes()
}

#[test]
#[ignore = "slow without optimisation"]
fn of_weather_files() {
    let read = |bytes: &[u8]| capped(&["weather", "-"], bytes);
    holds("Hours from the first to the last of a weather series", 876_624, "100 years", |hours| {
        read(&weather(hours, 60))
    });
    holds("Rows in a weather file", 5_500_000, "5.5 million", |rows| read(&weather(rows, 5)));
    holds("Bytes of weather files in all, packed or unpacked", 200_000_000, "200 MB", |bytes| {
        let mut padded = String::from_utf8(weather(200_000, 60)).unwrap().replace('\n', &format!("{:1000}\n", ""));
        padded.truncate(padded[..bytes - 100].rfind('\n').unwrap());
        read((padded.clone() + &" ".repeat(bytes - padded.len())).as_bytes())
    });
}

#[test]
#[ignore = "slow without optimisation"]
fn of_imported_tables() {
    let log = |rows: usize| {
        let line = "Turbines,\"Jack-up, large\",Construction,On site,1\n";
        format!("Activity,Vessel,Phase,Mode,Hours\n{}", line.repeat(rows - 1)).into_bytes()
    };
    let import = |bytes: &[u8]| capped(&["import", "-"], bytes);
    holds("Rows in an imported table, with its headings", 200_000, "more than 200000 rows", |rows| import(&log(rows)));
    holds("Bytes in a table or workbook", 50_000_000, "50 MB", |bytes| {
        let mut padded = String::from_utf8(log(100_000)).unwrap().replace('\n', &format!("{:450}\n", "")).into_bytes();
        padded.pop();
        let rest = (padded.len()..bytes).map(|at| if at % 1000 == 0 { b'\n' } else { b' ' });
        import(&padded.iter().copied().chain(rest).collect::<Vec<u8>>())
    });
}

#[test]
#[ignore = "slow without optimisation"]
fn of_draws() {
    holds("Draws", 10_000_000, "10,000,000", |draws| {
        capped(&["uncertainty", "tests/cases/lincs-average.json", "--draws", &draws.to_string()], b"")
    });
}
