//! Files that are opened, dropped, pasted or downloaded.

use super::import;
use crate::{
    app::{App, Notice, Screen},
    browser, ui,
    worker::{self, Status},
};
use gloo::{
    events::{EventListener, EventListenerOptions},
    utils::document,
};
use js_sys::{JSON, Uint8Array};
use leptos::{prelude::*, task::spawn_local};
use serde_json::json;
use wasm_bindgen::prelude::*;
use windtally_emissions::{Problem, Scenario, scenario::link::is_link};

/// The worker's limit for a table or a workbook.
pub const MAX_BYTES: usize = 50_000_000;
const TABLE_ENDINGS: [&str; 7] = [".csv", ".tsv", ".tab", ".txt", ".md", ".gz", ".xls"];
pub const XLSX: &str = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

/// Called once. Cells that are pasted outside any field start an import too.
pub fn listen_for_drops(app: App) {
    let listen = |kind: &'static str, handle: Box<dyn Fn(&web_sys::Event)>| {
        EventListener::new_with_options(&document(), kind, EventListenerOptions::enable_prevent_default(), handle)
            .forget();
    };
    // The Weather screen takes its own files, unless the import dialog is over it.
    let wanted = move || app.screen.get_untracked() != Screen::Weather || import::is_open(app);
    let dragged = move |event: &web_sys::Event| {
        let data = event.unchecked_ref::<web_sys::DragEvent>().data_transfer();
        let Some(data) = data.filter(|data| wanted() && data.types().includes(&"Files".into(), 0)) else { return };
        event.prevent_default();
        event.stop_immediate_propagation();
        if event.type_() == "drop" {
            open_files(app, ui::files_of(data.files()));
        }
    };
    listen("dragover", Box::new(dragged));
    listen("drop", Box::new(dragged));
    listen(
        "paste",
        Box::new(move |event| {
            let typing =
                document().active_element().is_some_and(|element| matches!(&*element.tag_name(), "INPUT" | "TEXTAREA"));
            let text = event
                .unchecked_ref::<web_sys::ClipboardEvent>()
                .clipboard_data()
                .and_then(|data| data.get_data("text/plain").ok());
            if let Some(text) = text.filter(|text| wanted() && !typing && text.contains('\t')) {
                import::offer(app, String::new(), text.into_bytes());
            }
        }),
    );
}

/// A scenario or an exported workbook opens as a new scenario. A table starts an import.
pub fn open_files(app: App, files: Vec<web_sys::File>) {
    spawn_local(async move {
        for file in files {
            let name = file.name();
            match browser::read_file(file, MAX_BYTES).await {
                Ok(bytes) if bytes.starts_with(b"PK") || bytes.starts_with(b"\xD0\xCF") => {
                    open_workbook(app, name, bytes)
                }
                Ok(bytes) => {
                    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(4096)]);
                    let is_table = TABLE_ENDINGS.iter().any(|ending| name.to_lowercase().ends_with(ending));
                    match is_table && !is_link(&start) && !start.contains("\"format\":") {
                        true => import::offer(app, name, bytes),
                        false => open(app, &name, Scenario::read(&bytes)),
                    }
                }
                Err(message) => app.notify(Notice::warning(message)),
            }
        }
    });
}

fn open(app: App, name: &str, read: Result<Scenario, Problem>) {
    match read {
        Ok(scenario) => app.open_new(scenario),
        Err(problem) => app.notify(Notice::warning(format!("{name}: {}", problem.message))),
    }
}

fn open_workbook(app: App, name: String, bytes: Vec<u8>) {
    let (status, file) = (Status::default(), name.clone());
    Effect::new(move || status.problems.get().into_iter().take(1).for_each(|problem| open(app, &file, Err(problem))));
    status.call("openWorkbook", vec![Uint8Array::from(&bytes[..]).into()], move |opened| {
        if opened.is_null() {
            return import::offer(app, name.clone(), bytes.clone());
        }
        open(app, &name, scenario_in(&opened));
        let notes: Vec<String> = worker::from_js(worker::get(&opened, "notes")).unwrap_or_default();
        if !notes.is_empty() {
            let more = if notes.len() > 5 { format!("\nAnd {} more.", notes.len() - 5) } else { String::new() };
            app.notify(Notice::warning(notes[..notes.len().min(5)].join("\n") + &more));
        }
    });
}

pub fn scenario_in(result: &JsValue) -> Result<Scenario, Problem> {
    let json = JSON::stringify(&worker::get(result, "scenario")).ok().and_then(|text| text.as_string());
    Scenario::read(json.unwrap_or_default().as_bytes())
}

/// The arguments of `exportAs` for the open scenario.
pub fn exporting(app: App, format: &str, layout: Option<&str>) -> Vec<JsValue> {
    // A path on this disk would mean nothing to the reader, and would show them its folders.
    let base = gloo::utils::window().location().href().ok().filter(|own| own.starts_with("http"));
    let options = json!({ "us_units": untrack(|| app.system()) == windtally_figures::System::Us, "layout": layout, "base": base });
    vec![worker::source(&untrack(|| app.scenario())), format.into(), worker::to_js(&options)]
}

/// Has the worker write the open scenario in `format`, and downloads it.
pub fn download(app: App, status: Status, format: &'static str, layout: Option<&str>) {
    let scenario = untrack(|| app.scenario());
    let (name, mime) = match format {
        "library" => ("windtally-factors.xlsx".into(), XLSX),
        "xlsx" => (browser::file_name(scenario.name(), format), XLSX),
        "csv" => (browser::file_name(scenario.name(), format), "text/csv"),
        _ => (browser::file_name(scenario.name(), format), "text/html"),
    };
    status.call("exportAs", exporting(app, format, layout), move |bytes| save(&name, mime, bytes));
}

pub fn save(name: &str, mime: &str, bytes: JsValue) {
    browser::download(name, mime, &bytes.unchecked_into::<Uint8Array>().to_vec());
}
