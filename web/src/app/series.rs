//! The user's weather series. Local storage holds a scenario with its simulated hours in the place of the series,
//! and IndexedDB holds the series, under its checksum.

use super::{App, Notice};
use leptos::{prelude::*, task::spawn_local};
use std::{cell::RefCell, sync::Arc};
use wasm_bindgen::prelude::*;
use windtally_emissions::Scenario;

#[wasm_bindgen(js_namespace = windtallyShell)]
extern "C" {
    #[wasm_bindgen(js_name = keepSeries, catch)]
    pub(super) async fn keep(id: &str, packed: &str) -> Result<JsValue, JsValue>;
    #[wasm_bindgen(js_name = findSeries, catch)]
    async fn find_series(id: &str) -> Result<JsValue, JsValue>;
}

thread_local! {
    /// The series that this tab last tried to keep.
    static KEPT: RefCell<String> = const { RefCell::new(String::new()) };
}

pub(super) async fn find(id: &str) -> Option<String> {
    find_series(id).await.ok()?.as_string()
}

/// `scenario` with its series, if it lacks one that this device has.
pub async fn with_series(mut scenario: Scenario) -> Scenario {
    if let Some(id) = scenario.missing_series()
        && let Some(packed) = find(id).await
    {
        scenario.restore_series(&packed);
    }
    scenario
}

impl App {
    pub(super) fn keep_series(self, scenario: &Scenario) {
        let Some((id, packed)) = scenario.series().filter(|(id, _)| KEPT.replace(id.clone()) != *id) else { return };
        let packed = packed.to_string();
        spawn_local(async move {
            if keep(&id, &packed).await.is_err() {
                let text = "The browser would not store your weather. The figures are kept, but to change a campaign \
                            later you will need the weather file, or this scenario as a file.";
                let save = move || crate::browser::save_scenario(&self.scenario.get_untracked());
                self.notify(Notice::warning(text).action("Save to file", save));
            }
        });
    }

    /// Gives the open scenario its series back. That changes no figure, so it is no edit.
    pub(super) fn find_series(self) {
        let Some(id) = self.scenario.read_untracked().missing_series().map(String::from) else { return };
        spawn_local(async move {
            let Some(packed) = find(&id).await else { return };
            let mut scenario = Scenario::clone(&self.scenario.get_untracked());
            if scenario.restore_series(&packed) {
                self.scenario.set(Arc::new(scenario));
                self.settle();
            }
        });
    }
}
