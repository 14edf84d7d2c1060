//! Tables in, and the Report screen with its downloads.

use crate::{app::Notice, browser};
use leptos::task::spawn_local;
use windtally_emissions::{Scenario, scenario::MAX_BYTES};
use crate::{app::App, frame::Panes};
use leptos::prelude::*;

pub fn panes(_app: App) -> Panes {
    Panes { inputs: ().into_any(), answers: ().into_any() }
}

/// The body of the import dialog.
pub fn import(_app: App, _as_new: bool) -> AnyView {
    ().into_any()
}

/// Called once.
pub fn listen_for_drops(_app: App) {}

pub fn open_files(app: App, files: Vec<web_sys::File>) {
    spawn_local(async move {
        for file in files {
            let name = file.name();
            match browser::read_file(file, MAX_BYTES).await.and_then(|bytes| Scenario::read(&bytes).map_err(|p| p.message)) {
                Ok(scenario) => app.open_new(scenario),
                Err(message) => app.notify(Notice::warning(format!("{name}: {message}"))),
            }
        }
    });
}
