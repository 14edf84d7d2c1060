//! The import dialog: a table as it was understood, before anything changes.

use super::{
    files::{self, MAX_BYTES, XLSX},
    questions::{self, Answers, Choice, Question},
};
use crate::{
    app::{App, Dialog, Notice, Screen},
    browser, ui,
    worker::{self, Status},
};
use gloo::timers::callback::Timeout;
use js_sys::Uint8Array;
use leptos::{prelude::*, task::spawn_local};
use serde::Deserialize;
use serde_json::json;
use std::sync::Arc;
use wasm_bindgen::JsValue;
use windtally_emissions::{
    Scenario,
    present::{Column, Table},
};
use windtally_figures::{Unit, fixed};

const PAUSE_MS: u32 = 300;
const TEMPLATES: [(&str, &str); 6] = [
    ("hours", "Vessel hours"),
    ("trips", "Trips and days"),
    ("fuel", "Fuel"),
    ("quantities", "Quantities"),
    ("vessels", "Vessel factors"),
    ("materials", "Material factors"),
];

/// A file's name, or none for pasted cells, and the bytes.
type Offered = Option<Arc<(String, Vec<u8>)>>;

thread_local! {
    /// A table may be dropped before the dialog exists.
    static OFFERED: ArcRwSignal<Offered> = ArcRwSignal::default();
}

#[derive(Default, Deserialize)]
pub struct Preview {
    ready: bool,
    pub activities: usize,
    pub factors: usize,
    co2e_kg: Option<f64>,
    pub questions: Vec<Question>,
    pub choices: Vec<Vec<Choice>>,
    lines: Vec<Line>,
    notes: Vec<String>,
}

impl Preview {
    fn changes_something(&self) -> bool {
        self.ready && self.activities + self.factors > 0
    }
}

#[derive(Deserialize)]
struct Line {
    sheet: String,
    line: usize,
    status: String,
    text: String,
    detail: String,
}

pub fn is_open(app: App) -> bool {
    matches!(app.dialog.get_untracked(), Some(Dialog::Import { .. }))
}

pub fn offer(app: App, name: String, bytes: Vec<u8>) {
    OFFERED.with(|offered| offered.set(Some(Arc::new((name, bytes)))));
    if !is_open(app) {
        app.dialog.set(Some(Dialog::Import { as_new: app.dialog.get_untracked().is_some() }));
    }
}

/// The body of the dialog.
pub fn import(app: App, as_new: bool) -> AnyView {
    let table = RwSignal::from(OFFERED.with(Clone::clone));
    on_cleanup(|| OFFERED.with(|offered| *offered.write_untracked() = None));
    let (status, answers, as_new) = (Status::default(), Answers::default(), RwSignal::new(as_new));
    let (preview, result) = (RwSignal::new(Arc::<Preview>::default()), StoredValue::new_local(JsValue::NULL));
    Effect::new(move |before: Option<Offered>| {
        let offered = table.get();
        // Answers carry over to the next table only if it has the same name, as a mended file has.
        if before.flatten().map(|before| before.0.clone()) != offered.as_ref().map(|now| now.0.clone()) {
            answers.write_untracked().clear();
        }
        let options = worker::to_js(&json!({ "answers": *answers.read(), "accept_suggestions": true }));
        match offered.as_deref() {
            Some((name, bytes)) => {
                let into = worker::source(&starting_point(app, as_new.get(), name));
                status.call("previewTable", vec![Uint8Array::from(&bytes[..]).into(), options, into], move |read| {
                    preview.set(Arc::new(worker::from_js(read.clone()).unwrap_or_default()));
                    result.set_value(read);
                });
            }
            None => {
                status.cancel();
                status.problems.set(Vec::new());
                preview.set(Arc::default());
            }
        }
        offered
    });
    let shown = Memo::new(move |_| {
        status.problems.read().is_empty() && table.read().is_some() && {
            let preview = preview.read();
            preview.lines.len() + preview.questions.len() > 0
        }
    });
    let ready = move || preview.with(|preview| preview.changes_something()) && status.progress.read().is_none();
    let take = move |_| match result.with_value(files::scenario_in) {
        _ if !untrack(ready) => {}
        Ok(scenario) => finish(app, scenario, as_new.get_untracked(), &preview.get_untracked()),
        Err(problem) => status.problems.set(vec![problem]),
    };
    let understood = move |shown: bool| {
        if !shown {
            return templates();
        }
        let places = vec![(false, "Add to this scenario"), (true, "Start a new scenario")];
        view! {
            {questions::list(preview, answers)}
            {ui::live(move || preview.read().notes.iter().map(|note| view! { <p class="aside">{note.clone()}</p> }).collect_view())}
            {lines(app, preview, "faulty", "Rows that cannot be read", "Why")}
            {lines(app, preview, "read", "Rows as understood", "Understood as")}
            {lines(app, preview, "left_out", "Rows left out", "Why")}
            {lines(app, preview, "unchanged", "Rows that change nothing", "Why")}
            {lines(app, preview, "waiting", "Rows that wait for an answer", "Why")}
            <div class="confirm">
                <p role="status">{ui::live(move || summary(app, &preview.read()))}</p>
                {ui::choice("Where to", places, move || as_new.get(), move |to| as_new.set(to))}
                <button type="button" class="primary" aria-disabled=move || (!ready()).to_string() on:click=take>"Confirm and import"</button>
            </div>
        }
        .into_any()
    };
    view! { <div class="import stack">{chooser(app, table)}{ui::progress(status)}{ui::keyed(move || shown.get(), understood)}</div> }.into_any()
}

fn starting_point(app: App, as_new: bool, file: &str) -> Arc<Scenario> {
    if !as_new {
        return untrack(|| app.scenario());
    }
    let mut scenario = Scenario::empty(file.rsplit_once('.').map_or("Imported table", |parts| parts.0));
    untrack(|| app.defaults()).iter().for_each(|defaults| scenario.adopt(defaults));
    scenario.into()
}

fn finish(app: App, scenario: Scenario, as_new: bool, preview: &Preview) {
    if as_new {
        app.open_new(scenario);
    } else {
        app.edit(|open| *open = scenario);
        app.dialog.set(None);
        app.go(if preview.activities > 0 { Screen::Inventory } else { Screen::Factors });
    }
    app.notify(Notice::plain(format!(
        "Imported {}.{}",
        counts(preview),
        if as_new { "" } else { " Undo takes it all back." }
    )));
}

fn chooser(app: App, table: RwSignal<Offered>) -> AnyView {
    let pause = StoredValue::new_local(None);
    let typed = move |event: web_sys::Event| {
        let text = event_target_value(&event);
        let pasted = move || table.set((!text.trim().is_empty()).then(|| Arc::new((String::new(), text.into_bytes()))));
        pause.set_value(Some(Timeout::new(PAUSE_MS, pasted)));
    };
    let choose = move |files: Vec<web_sys::File>| {
        spawn_local(async move {
            let Some(file) = files.into_iter().next() else { return };
            let name = file.name();
            match browser::read_file(file, MAX_BYTES).await {
                Ok(bytes) => offer(app, name, bytes),
                Err(message) => app.notify(Notice::warning(message)),
            }
        });
    };
    let pasted = table
        .get_untracked()
        .filter(|table| table.0.is_empty())
        .map(|table| String::from_utf8_lossy(&table.1).into_owned());
    let name = move || table.get().map(|table| table.0.clone()).filter(|name| !name.is_empty());
    view! {
        <div class="actions">
            {ui::file_button("Choose a file", false, choose)}
            <span class="hint">{ui::live(move || name().unwrap_or("Or drop one here: CSV, TSV, xlsx, xls or ods. It stays on this device.".into()))}</span>
        </div>
        <textarea aria-label="Pasted cells" placeholder="Or paste cells here, with their headings" rows="3" wrap="off" hidden=move || name().is_some() on:input=typed>{pasted}</textarea>
    }
    .into_any()
}

fn templates() -> AnyView {
    let status = Status::default();
    let template = |(name, label): (&'static str, &'static str)| {
        let save = move |bytes| files::save(&format!("windtally-{name}.xlsx"), XLSX, bytes);
        ui::button(label, "small", move || status.call("template", vec![name.into()], save))
    };
    view! {
        {ui::hint("A table of activities (hours, trips and days, fuel, or quantities) or of factors. Columns are matched by their headings, in any order. You will see every row as it is understood before anything changes.")}
        <h3>"Or download a template to fill in"</h3>
        {ui::actions(TEMPLATES.map(template).into())}
        {ui::progress(status)}
    }
    .into_any()
}

fn lines(
    app: App,
    preview: RwSignal<Arc<Preview>>,
    status: &'static str,
    title: &'static str,
    detail: &'static str,
) -> AnyView {
    let count = Memo::new(move |_| preview.read().lines.iter().filter(|line| line.status == status).count());
    let table = move || {
        let preview = preview.get();
        let sheets = preview.lines.iter().any(|line| line.sheet != preview.lines[0].sheet);
        let row = |line: &Line| {
            let place = if sheets { format!("{} {}", line.sheet, line.line) } else { line.line.to_string() };
            vec![place.into(), (&line.text).into(), (&line.detail).into()]
        };
        let columns = ["Row", if status == "read" { "Name" } else { "Its cells" }, detail].map(Column::text);
        Table::new(title, columns.into(), preview.lines.iter().filter(|line| line.status == status).map(row))
    };
    ui::keyed(
        move || count.get() > 0,
        move |any| {
            let heading = move || format!("{title} ({})", fixed(count.get() as f64, 0));
            any.then(|| view! { <details class=status open=!matches!(status, "waiting" | "unchanged")><summary>{ui::live(heading)}</summary>{ui::table(app, table)}</details> }).into_any()
        },
    )
}

fn counts(preview: &Preview) -> String {
    let kinds = [(preview.activities, "activity", "activities"), (preview.factors, "library entry", "library entries")];
    let count = |(count, one, many): (usize, &str, &str)| {
        format!("{} {}", fixed(count as f64, 0), if count == 1 { one } else { many })
    };
    kinds.into_iter().filter(|kind| kind.0 > 0).map(count).collect::<Vec<_>>().join(" and ")
}

fn summary(app: App, preview: &Preview) -> String {
    let open = preview.questions.iter().filter(|question| question.standing == "open").count();
    let emitted = preview.co2e_kg.map(|kg| format!(", emitting {} CO₂e", Unit::for_mass(kg, app.system()).text(kg)));
    match open {
        0 if preview.changes_something() => format!("{}{}", counts(preview), emitted.unwrap_or_default()),
        0 => "There is nothing to import.".into(),
        1 => "One question needs an answer.".into(),
        _ => format!("{open} questions need an answer."),
    }
}
