//! Tables in; workbooks and reports out.

mod activities;
mod damage;
mod factors;
mod libreoffice;
mod published;
mod report;
mod rows;
mod workbook;

use serde_json::Value;
use windtally_emissions::Scenario;
use windtally_files::{
    export::{self, Format},
    import::{self, Options, Preview, Standing, Status},
};

fn preview_into(scenario: &Scenario, table: impl AsRef<[u8]>, answers: &[(&str, &str)]) -> Preview {
    let answers = answers.iter().map(|(key, answer)| (key.to_string(), answer.to_string())).collect();
    import::read(table.as_ref(), scenario, &Options { answers, accept_suggestions: true }).unwrap()
}

fn preview(table: impl AsRef<[u8]>, answers: &[(&str, &str)]) -> Preview {
    preview_into(&Scenario::empty(""), table, answers)
}

/// Some fields of each activity, as `site_h` `2` or `-`, separated by spaces. The import must be complete.
fn fields(preview: &Preview, keys: &str) -> Vec<String> {
    let scenario = preview.settled(true).unwrap_or_else(|problems| panic!("{problems}"));
    assert_eq!(scenario.evaluate().problems, []);
    let text = |value: &Value| match value {
        Value::Null => "-".into(),
        Value::String(text) => text.clone(),
        _ => value.as_f64().map_or(value.to_string(), windtally_figures::typed),
    };
    let line = |activity: &Value| keys.split(' ').map(|key| text(&activity[key])).collect::<Vec<_>>().join(" ");
    scenario.list("activities").iter().map(line).collect()
}

/// The keys of the questions that a user must answer or confirm.
fn asked(preview: &Preview) -> Vec<&str> {
    let open =
        preview.questions.iter().filter(|question| matches!(question.standing, Standing::Open | Standing::Suggested));
    open.map(|question| question.key.as_str()).collect()
}

fn lines(preview: &Preview, status: Status) -> Vec<u32> {
    preview.lines.iter().filter(|line| line.status == status).map(|line| line.line).collect()
}

fn written(scenario: &Scenario, format: Format) -> Vec<u8> {
    export::write(scenario, format, &export::Options::default()).unwrap()
}

/// Shows that a test was skipped, past the test runner's capture. Where the variable is set, as in CI, it fails.
fn skip(lacking: &str, unless_set: &[&str]) {
    assert!(unless_set.iter().all(|name| std::env::var_os(name).is_none()), "{lacking} is required, but absent");
    let message = format!("SKIPPED {}: it needs {lacking}\n", std::thread::current().name().unwrap_or_default());
    std::io::Write::write_all(&mut std::io::stderr(), message.as_bytes()).unwrap();
}

/// Names that a spreadsheet, a browser or XML could take for something else.
const HOSTILE: [&str; 7] = ["=1+1", "+SUM(A1)", "-2", "@cmd", "<script>alert(\"x\")</script> & 'co'", "_x0041_", "*"];

fn hostile_scenario() -> Scenario {
    let activity = |(number, name): (usize, &str)| {
        serde_json::json!({ "id": format!("a{number}"), "name": name, "stage": name, "zone": name, "kind": "vessel_hours",
            "phase": "construction", "vessel": "own", "site_h": 10 + number, "sources": { "site_h": name } })
    };
    let own = serde_json::json!({ "like": "tug-lead", "name": HOSTILE[4], "site_t_per_h": 0.5, "source": HOSTILE[0] });
    let activities: Vec<_> = HOSTILE.into_iter().enumerate().map(activity).collect();
    let json = serde_json::json!({ "format": 1, "name": HOSTILE[4], "notes": HOSTILE[4], "factors": { "vessels": { "own": own } }, "activities": activities });
    Scenario::from_json(json).unwrap()
}
