//! What was understood of the user's weather files, to check and correct before it is used.

use super::file::Files;
use crate::{app::App, form::local::Answers, ui};
use leptos::prelude::*;
use serde_json::{Value, json};
use windtally_emissions::{
    Problems,
    scenario::{Field, Options, Type, problems_of},
};
use windtally_figures::{fixed, rounded};

const FILES_SHOWN: usize = 12;
const GAPS_SHOWN: usize = 5;

const WIND_UNITS: Options = &[
    ("m/s", "m/s"),
    ("kn", "knots"),
    ("km/h", "km/h"),
    ("mph", "mph"),
    ("ft/s", "ft/s"),
    ("0.1 m/s", "0.1 m/s"),
    ("0.1 kn", "0.1 knots"),
    ("cm/s", "cm/s"),
];
const HS_UNITS: Options = &[("m", "m"), ("ft", "ft"), ("0.1 m", "0.1 m"), ("cm", "cm"), ("mm", "mm")];
const DATE_ORDERS: Options = &[("ymd", "Year, month, day"), ("dmy", "Day, month, year"), ("mdy", "Month, day, year")];
const OTHER_CHOICES: Options = &[
    ("true", "Yes"),
    ("false", "No"),
    ("*", "All of them"),
    ("none", "Leave it out"),
    ("point", "A decimal point"),
    ("comma", "A decimal comma"),
];
const TYPED: [Field; 3] = [
    Field::number("wind_height_m", "Wind measured at", "m", 1.0, 1000.0),
    Field::number("utc_offset_h", "Clock ahead of UTC by", "h", -14.0, 14.0),
    Field::new("missing", "Code for a missing value", Type::Text).help("Besides the usual ones, such as −999."),
];

fn text(value: &Value) -> String {
    value.as_str().unwrap_or_default().into()
}

fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

fn label(choice: &str) -> String {
    let known =
        [WIND_UNITS, HS_UNITS, DATE_ORDERS, OTHER_CHOICES].into_iter().flatten().find(|known| known.0 == choice);
    known.map_or(choice, |known| known.1).into()
}

pub fn cards(app: App, files: Files) -> AnyView {
    let accept = move || {
        let Some(reading) = files.job.result.get_untracked() else { return };
        app.edit(|scenario| {
            scenario.set_series(&text(&reading["weather"]["name"]), &text(&reading["weather"]["series"]))
        });
        files.discard();
    };
    let plot = move || {
        let reading = files.job.result.get()?;
        let point = |point: &Value| (text(&point["date"]), [point["wind_m_per_s"].as_f64(), point["hs_m"].as_f64()]);
        let points: Vec<_> = list(&reading["plot"]["points"]).iter().map(point).collect();
        Some(windtally_charts::weather::reading(&text(&reading["plot"]["period"]), &points))
    };
    let removals = move || {
        let names = Some(files.names.get()).filter(|names| names.len() > 1).unwrap_or_default();
        let offer = |name: String| ui::button(format!("Remove {name}"), "link", move || files.remove(&name));
        names.into_iter().take(FILES_SHOWN).map(offer).collect_view()
    };
    let cards = move |any: bool| {
        let cards = || {
            view! {
                <section class="card reading" id="reading" tabindex="-1" aria-label="Weather file">
                    <h2>{ui::live(move || format!("Check the reading of {}", files.names.read().join(", ")))}</h2>
                    {ui::progress(files.job.status)}
                    {ui::live(move || files.job.status.question.get().map(|question| ask(files, &question)))}
                    {ui::keyed(move || files.job.result.get(), move |reading| reading.map(|reading| understood(app, files, &reading)).into_any())}
                    <div class="actions">
                        {ui::live(move || files.job.result.read().is_some().then(|| ui::button("Use this weather", "primary", accept)))}
                        {ui::file_button("Add another file", true, move |more| files.take(more))}
                        {ui::live(removals)}
                        {ui::button("Discard", "", move || files.discard())}
                    </div>
                </section>
                {ui::chart_card(app, plot)}
            }
        };
        any.then(cards).into_any()
    };
    ui::keyed(move || !files.names.read().is_empty(), cards)
}

fn ask(files: Files, question: &Value) -> AnyView {
    let offer = |choice: &Value| {
        let (file, option, choice) =
            (question["file"].as_str().map(String::from), text(&question["option"]), text(choice));
        let name = if option == "skip_bad_values" { "Leave such values out".into() } else { label(&choice) };
        let answer = match &*option {
            "skip_bad_values" | "nines_are_missing" | "wind_height_m" | "utc_offset_h" => {
                serde_json::from_str(&choice).unwrap_or_default()
            }
            "missing" => json!([choice]),
            _ => choice.into(),
        };
        ui::button(name, "small", move || files.correct(file.as_deref(), json!({ &option: answer })))
    };
    ui::actions(list(&question["choices"]).iter().map(offer).collect())
}

fn understood(app: App, files: Files, reading: &Value) -> AnyView {
    let summary = |name: &str, own: &Value, mean: &str, unit: &str| match own[mean].as_f64() {
        Some(mean) => {
            format!("{name}: {} values, mean {} {unit}", fixed(own["values"].as_f64().unwrap_or(0.0), 0), rounded(mean))
        }
        None => format!("{name}: none"),
    };
    let time = |value: &Value| text(value).replace('T', " ");
    let mut lines = vec![
        format!("From {} to {} UTC", time(&reading["first"]), time(&reading["last"])),
        summary("Wind", &reading["wind"], "mean_m_per_s", "m/s"),
        summary("Waves", &reading["hs"], "mean_m", "m"),
    ];
    lines.extend(list(&reading["assumed"]).iter().map(text));
    lines.extend(list(&reading["gaps"]).iter().take(GAPS_SHOWN).map(|gap| {
        let variable = if gap["variable"] == "hs" { "waves" } else { "wind" };
        format!("No {variable} for {} h from {}", fixed(gap["hours"].as_f64().unwrap_or(0.0), 0), time(&gap["from"]))
    }));
    let gaps = reading["gap_count"].as_f64().filter(|gaps| *gaps > 0.0);
    lines.extend(
        gaps.map(|gaps| format!("Gaps in all: {}. A year whose campaign meets one is left out.", fixed(gaps, 0))),
    );
    let each = list(&reading["files"]).iter().take(FILES_SHOWN).enumerate();
    view! {
        <ul class="prose">{lines.into_iter().map(|line| view! { <li>{line}</li> }).collect_view()}</ul>
        {each.map(|(place, file)| corrections(app, files, place, file)).collect_view()}
    }
    .into_any()
}

fn corrections(app: App, files: Files, place: usize, file: &Value) -> AnyView {
    let name = text(&file["file"]);
    let menu = |title: &'static str, option: &'static str, mut choices: Vec<String>, chosen: &Value| {
        let (name, chosen) = (name.clone(), chosen.as_str().unwrap_or("none").to_string());
        let mut seen = std::collections::HashSet::new();
        choices.retain(|choice| seen.insert(choice.clone()));
        let options = move || choices.iter().map(|choice| (choice.clone(), label(choice))).collect();
        ui::menu(
            title,
            options,
            move || chosen.clone(),
            move |choice| files.correct(Some(&name), json!({ option: choice })),
        )
    };
    let columns = |likely: &str| {
        list(&file[likely]).iter().chain(list(&file["columns"])).map(text).chain(["none".into()]).collect()
    };
    let keys = |options: Options| options.iter().map(|option| option.0.to_string()).collect();
    let optional =
        |title, option, options, chosen: &Value| chosen.is_string().then(|| menu(title, option, keys(options), chosen));
    let menus = [
        Some(menu("Wind", "wind_column", columns("wind_choices"), &file["wind"]["column"])),
        optional("Wind unit", "wind_unit", WIND_UNITS, &file["wind"]["unit"]),
        Some(menu("Waves", "hs_column", columns("hs_choices"), &file["hs"]["column"])),
        optional("Wave unit", "hs_unit", HS_UNITS, &file["hs"]["unit"]),
        optional("Dates", "date_order", DATE_ORDERS, &file["date_order"]),
    ];
    let shown = [("wind_height_m", &file["wind"]["height_m"]), ("utc_offset_h", &file["utc_offset_h"])];
    let shown: Value =
        shown.into_iter().filter(|entry| !entry.1.is_null()).map(|(key, value)| (key, value.clone())).collect();
    let (own, before) = (name.clone(), shown.clone());
    let confirm = move |typed: &Value| {
        let problems = problems_of(typed, &TYPED);
        let changed = typed.as_object().into_iter().flatten().filter(|(key, value)| before.get(key) != Some(value));
        let changed =
            changed.map(|(key, value)| (key.clone(), if key == "missing" { json!([value]) } else { value.clone() }));
        problems.is_empty().then(|| files.correct(Some(&own), changed.collect())).ok_or(Problems(problems))
    };
    let typed = Answers::new(app, &format!("file-{place}"), shown).form(
        Box::new(|_| TYPED.into()),
        "Read again",
        Box::new(confirm),
    );
    view! { <h3>{name}</h3><div class="controls">{menus}</div>{ui::fold("Height, time zone and missing values", typed)} }.into_any()
}
